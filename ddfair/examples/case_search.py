"""Search for cases in which some claims hold and others fail: a smallest one, or several at random.

The cases have strict lists and equal shares, and their items are in the order of the first person's list.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from ddfair.deadline import Deadline, Stopped
from ddfair.errors import InputError
from ddfair.examples.all_cases import Order, all_profiles, standard_form
from ddfair.examples.claims import Answer, Claim, implies, settle
from ddfair.examples.random_cases import item_names, market_values, person_names
from ddfair.fairness.numbers import numbers_of
from ddfair.model import Instance, Kind
from ddfair.rules.needs import Need
from ddfair.rules.registry import RULES, Setting

Profile = Sequence[Order]
# The names of a profile's people and items.
Naming = Callable[[Profile, Kind], tuple[Sequence[str], Sequence[str]]]
# A size with no more cases than this is searched completely, once so many random draws have not given enough.
FEW_CASES, DRAWS = 20_000, 300


class Size(NamedTuple):
    people: int
    items: int


@dataclass(frozen=True)
class Query:
    """`curve` gives the numbers. The `opposite` query wants the cases that this one would turn down."""

    holds: tuple[Claim, ...] = ()
    fails: tuple[Claim, ...] = ()
    kind: Kind = "goods"
    curve: str = "Borda"
    opposite: bool = False

    @property
    def claims(self) -> tuple[Claim, ...]:
        return self.holds + self.fails

    @property
    def for_two(self) -> bool:
        return any(claim.rule and Need.TWO in RULES[claim.rule].needs for claim in self.claims)


class Example(NamedTuple):
    setting: Setting
    answers: tuple[Answer, ...]


@dataclass
class Findings:
    """`cleared` has the sizes of which every case was tried. The search is `complete` unless time ran out."""

    examples: list[Example] = field(default_factory=list)
    # The examples' standard forms.
    forms: set[tuple[Order, ...]] = field(default_factory=set)
    cleared: list[Size] = field(default_factory=list)
    tried: int = 0
    complete: bool = False


def numbered(profile: Profile, kind: Kind) -> tuple[Sequence[str], Sequence[str]]:
    return person_names(len(profile)), item_names(len(profile[0]), kind)


def smallest_case(query: Query, largest: Size, deadline: Deadline) -> Findings:
    """The first example by people × items, among two or more people with at least an item each. Raises InputError."""
    if largest.people < 2 or largest.items < 2:
        raise InputError("A search needs room for at least 2 people and 2 items.")
    most_people = 2 if query.for_two else largest.people
    sizes = [Size(n, m) for n in range(2, most_people + 1) for m in range(n, largest.items + 1)]
    findings = Findings()
    try:
        for size in sorted(sizes, key=lambda size: (math.prod(size), size)):
            deadline.check(f"Trying {size.people} people and {size.items} items")
            _collect(findings, 1, query, _every_profile(query, size), numbered, deadline)
            if findings.examples:
                break
            findings.cleared.append(size)
    except Stopped:
        return findings
    findings.complete = True
    return findings


def random_cases(
    query: Query,
    size: Size,
    noise: float,
    seed: int,
    count: int,
    deadline: Deadline,
    naming: Naming = numbered,
    earlier: Findings | None = None,
) -> Findings:
    """Up to `count` examples from the paper's model, no two alike but for names. A seed gives the same ones again.

    With no claims, the first has the lists of `random_instance`. `earlier` examples are kept, and count toward the
    number. Raises InputError.
    """
    if query.for_two and size.people != 2:
        raise InputError("AL is for two people. Set the number of people to 2, or leave AL out.")
    findings = Findings(list(earlier.examples), set(earlier.forms)) if earlier else Findings()
    try:
        _collect(findings, count, query, _drawn_profiles(query, size, noise, seed), naming, deadline)
    except Stopped:
        return findings
    if len(findings.examples) < count:
        findings.cleared.append(size)
    findings.complete = True
    return findings


def _collect(
    findings: Findings, count: int, query: Query, profiles: Iterable[Profile], naming: Naming, deadline: Deadline
) -> None:
    """Add examples until there are `count`, or the profiles end. Raises Stopped."""
    if set(query.holds) & set(query.fails):
        raise InputError("The same thing cannot both hold and fail. Take it out of one of the two boxes.")
    for stronger, weaker in product(query.holds, query.fails):
        if implies(stronger, weaker, query.kind):
            raise InputError(f"None exists at any size, because {stronger.criterion} implies {weaker.criterion}.")
    for profile in profiles:
        deadline.check()
        example = _example(query, _case(profile, query.kind, naming), deadline)
        findings.tried += 1
        if example is None:
            continue
        form = standard_form(profile)
        if form in findings.forms:
            continue
        findings.forms.add(form)
        findings.examples.append(example)
        if len(findings.examples) == count:
            return


def _case(profile: Profile, kind: Kind, naming: Naming) -> Instance:
    people, items = naming(profile, kind)
    lists = {person: [items[x] for x in order] for person, order in zip(people, profile, strict=True)}
    return Instance(lists, kind=kind)


def _example(query: Query, case: Instance, deadline: Deadline) -> Example | None:
    setting = Setting(case, numbers_of(case, query.curve), query.curve)
    answers, fits = [], True
    for claim in query.claims:
        answers.append(settle(claim, setting, deadline))
        fits &= answers[-1].true == (claim in query.holds)
        if not fits and not query.opposite:
            return None
    return Example(setting, tuple(answers)) if fits != query.opposite else None


def _every_profile(query: Query, size: Size) -> Iterator[Profile]:
    """Whether something exists does not depend on the order of the people. What a rule gives does."""
    if not any(claim.rule for claim in query.claims):
        return all_profiles(*size)
    return _in_every_order((tuple(range(size.items)),), size)


def _in_every_order(start: tuple[Order, ...], size: Size) -> Iterator[Profile]:
    """The profiles that begin with these lists. Nothing is listed in advance."""
    if len(start) == size.people:
        yield start
        return
    for order in permutations(range(size.items)):
        yield from _in_every_order((*start, order), size)


def _drawn_profiles(query: Query, size: Size, noise: float, seed: int) -> Iterator[Profile]:
    """Random ones without end, or at a small size some random ones and then all, in a random order."""
    rng = np.random.default_rng(seed)
    few = math.factorial(size.items) ** (size.people - 1) <= FEW_CASES
    drawn = 0
    while not few or drawn < DRAWS:
        values = market_values(rng, size.people, size.items, noise)
        orders = np.argsort(-values if query.kind == "goods" else values, axis=1, kind="stable")
        yield [tuple(order) for order in orders.tolist()]
        drawn += 1
    every = list(_every_profile(query, size))
    yield from (every[position] for position in rng.permutation(len(every)))
