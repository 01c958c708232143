"""The criteria that go by each person's numbers: PROP, PROP1, EF, EF1, EFX and MMS."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from ddfair.deadline import Deadline
from ddfair.fairness.criteria import Family
from ddfair.fairness.maximin import better_cut
from ddfair.fairness.numbers import Number, Numbers
from ddfair.fairness.witnesses import Cut, Shortage
from ddfair.model import Allocation, Bundle, Frozen, Instance, in_whole_numbers, parts, weight

Values = Mapping[str, Number]


def find_complaint(
    case: Instance, allocation: Allocation, family: Family, numbers: Numbers, deadline: Deadline
) -> Shortage | Cut | None:
    """The evidence of the first person for whom the criterion fails, or None if it holds. MMS may raise Stopped."""
    if family == "MMS":
        return _find_cut(case, allocation, numbers, deadline)
    compare = _against_share if family in ("PR", "PR1") else _against_others
    for agent in case.agents:
        for comparison in compare(case, allocation, family, agent, Frozen(numbers[agent])):
            if comparison.has < comparison.needs:
                return comparison
    return None


def worth(values: Values, bundle: Bundle) -> Fraction:
    return Fraction(sum(values[item] for item in bundle))


def fair_share(case: Instance, agent: str, values: Values) -> Fraction:
    return weight(case, agent) * sum(values.values())


def _against_share(
    case: Instance, allocation: Allocation, family: Family, agent: str, values: Values
) -> Iterator[Shortage]:
    """PROP1 adds the best good that the person lacks, or takes their hardest chore away."""
    mine = allocation[agent]
    has, needs = worth(values, mine), fair_share(case, agent, values)
    if family == "PR":
        yield Shortage(agent, None, values, has, needs)
    elif case.kind == "goods":
        held = set(mine)
        best = _decisive(values, tuple(item for item in values if item not in held), family)
        yield Shortage(agent, None, values, has + _value(values, best), needs, plus=best)
    else:
        hardest = _decisive(values, mine, family)
        yield Shortage(agent, None, values, has - _value(values, hardest), needs, without=hardest)


def _against_others(
    case: Instance, allocation: Allocation, family: Family, agent: str, values: Values
) -> Iterator[Shortage]:
    """EF1 and EFX take one good from the other's bundle, or one chore from the person's own."""
    mine = allocation[agent]
    my_chore = _decisive(values, mine, family) if case.kind == "chores" else None
    has = worth(values, mine) - _value(values, my_chore)
    for other, theirs in allocation.items():
        if other != agent:
            their_good = _decisive(values, theirs, family) if case.kind == "goods" else None
            scale = Fraction(parts(case)[agent], parts(case)[other])
            needs = scale * (worth(values, theirs) - _value(values, their_good))
            yield Shortage(agent, other, values, has, needs, without=my_chore or their_good)


def _decisive(values: Values, bundle: Bundle, family: Family) -> str | None:
    """For "up to one" the item that matters most, and for EFX the one that matters least, of those that matter."""
    if family == "EF":
        return None
    sizes = {item: max(values[item], -values[item]) for item in bundle if values[item]}
    choose = min if family == "EFX" else max
    return choose(sizes, key=sizes.__getitem__, default=None)


def _value(values: Values, item: str | None) -> Number:
    return 0 if item is None else values[item]


def _find_cut(case: Instance, allocation: Allocation, numbers: Numbers, deadline: Deadline) -> Cut | None:
    """Whoever is furthest below a fair share is tried first, since their search is the easiest."""
    lacks = {}
    for agent, bundle in allocation.items():
        due = fair_share(case, agent, numbers[agent])
        has = worth(numbers[agent], bundle)
        if has < due:
            lacks[agent] = (due - has) / abs(due)
    for agent in sorted(lacks, key=lacks.__getitem__, reverse=True):
        values = numbers[agent]
        whole = in_whole_numbers(values)
        bundles = better_cut(whole, len(case.agents), sum(whole[item] for item in allocation[agent]), deadline)
        if bundles is None:
            continue
        has, least = worth(values, allocation[agent]), min(worth(values, bundle) for bundle in bundles)
        if least <= has:
            raise RuntimeError("The cut fails the exact check.")
        return Cut(agent, bundles, Frozen(values), has, least)
    return None
