"""One person's account of a division: what they get, what they are sure of, and why not more."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any

from ddfair.deadline import Deadline
from ddfair.explain.exchanges import exchange_sentence
from ddfair.explain.why_not import WhyNot, why_not_answer
from ddfair.explain.words import counted, noun, place_name, places_in, portion
from ddfair.fairness.relations import Comparison, against_person, against_share, up_to_one
from ddfair.fairness.shortfall import cover, worst_case
from ddfair.fairness.utilities import CONSTANT, Assumption
from ddfair.model import Allocation, Bundle, Instance, parts, read_amounts, weight, whole_case
from ddfair.notation import listing
from ddfair.rules.recommended.best import top_places
from ddfair.rules.recommended.division import Division, deliberate
from ddfair.rules.recommended.why_not import Miss, why_not


@dataclass(frozen=True)
class Account:
    """What one person reads. `top` opens it, `promise` is the bound, and `exactly` is that as a fraction.

    `items` pairs each of theirs with where they ranked it, and `why_not` each missed favourite with the reason.
    """

    agent: str
    items: tuple[tuple[str, str], ...]
    assured: bool
    promise: str
    certainty: str
    comparisons: tuple[str, ...]
    top: str = ""
    why_not: tuple[WhyNot, ...] = ()
    exactly: str = ""


def divide_with_misses(
    case: Instance, seed: int, first_choices: bool = False, even_value: Mapping[str, Any] | None = None
) -> tuple[Division, dict[str, tuple[Miss, ...]]]:
    """The recommended division, and the facts behind everyone's "why not?"."""
    values = None if even_value is None else read_amounts(even_value, case.items)
    made = deliberate(case, seed, Deadline(), first_choices, values)
    return made.division, why_not(made, Deadline())


def account(case: Instance, allocation: Allocation, agent: str, misses: Iterable[Miss] = ()) -> Account:
    """The account of any allocation. Of the lists it reads only this person's."""
    if not case.rankings[agent].tiers:
        items = _places(case, agent, allocation[agent])
        return Account(
            agent, items, True, "So you are short of nothing.", "", (), 'You said "No thanks" to everything.'
        )
    share = against_share(case, agent, allocation[agent])
    short, cause = worst_case(share)
    regardless = worst_case(share, Assumption.ANY)[0] <= short and cover(share, Assumption.ANY) == cover(share)
    weigh = partial(exchange_sentence, case.rankings[agent], held=allocation[agent])
    certainty = "This holds even without the assumption below." if regardless else "This rests on the assumption below."
    return Account(
        agent,
        _places(case, agent, allocation[agent]),
        not short,
        _promise(share, short),
        certainty,
        tuple(_comparison(case, allocation, agent, other) for other in case.agents if other != agent),
        _top(case, agent, set(allocation[agent])),
        tuple(why_not_answer(case.kind, miss, weigh) for miss in misses),
        _exactly(case, agent, short, cause == CONSTANT),
    )


def _top(case: Instance, agent: str, bundle: set[str]) -> str:
    """How much of the end of the list that matters. That end is about a fair share long, and never cuts a tie."""
    aside, case = case.aside, whole_case(case)
    ranking, goods = case.rankings[agent], case.kind == "goods"
    order, tiers = (ranking.wanted, ranking.tiers) if goods else (ranking.wanted[::-1], ranking.tiers[::-1])
    got = len(bundle.intersection(order))
    if len(tiers) == 1:
        whole = counted(len(order), noun(case.kind)) + (" that you would take" if ranking.declined else "")
        return (
            f"You get {got or 'none'} of the {whole}."
            if len(order) > 1
            else f"You {'get' if got else 'do not get'} {order[0]}."
        )
    aim = top_places(weight(case, agent), len(case.items))
    size = max((end for end in accumulate(map(len, tiers)) if end <= aim), default=len(tiers[0]))
    got = len(bundle.intersection(order[:size]))
    if size == 1 and order[0] in aside:
        return "Your first choice is set aside." if goods else "Your hardest chore is set aside."
    if not goods:
        return (
            f"You are spared {size - got or 'none'} of your {size} hardest chores."
            if size > 1
            else f"You {'get' if got else 'are spared'} your hardest chore."
        )
    if size == 1:
        line = f"You {'get' if got else 'do not get'} your first choice."
    elif got == size:
        line = f"You get {'both' if size == 2 else 'all'} of your top {size}."
    else:
        first = ", including your first choice" if len(tiers[0]) == 1 and order[0] in bundle else ""
        line = f"You get {got or 'none'} of your top {size}{first}."
    treasure, want = ranking.piles
    piles = (("Treasure", order[:treasure]), ("Want", order[treasure : treasure + want]))
    told = [_of_pile(len(bundle.intersection(pile)), len(pile), name) for name, pile in piles if pile]
    return f"{line} In all you get {listing(told)}." if told else line


def _of_pile(got: int, size: int, name: str) -> str:
    if size == 1:
        return f"your one {name}" if got else f"no {name}"
    if got == size:
        return f"both your {name}s" if size == 2 else f"all {size:,} of your {name}s"
    return f"{got or 'none'} of your {size:,} {name}s"


def _places(case: Instance, agent: str, bundle: Bundle) -> tuple[tuple[str, str], ...]:
    ranking = whole_case(case).rankings[agent]
    place = places_in(ranking.listed)
    places = {
        x: f"{'joint ' * (len(tier) > 1)}{place_name(place[x], case.kind)}" for tier in ranking.listed for x in tier
    }
    places |= dict.fromkeys(ranking.declined, "no thanks")
    promised = case.promised.get(agent, ())
    return tuple((x, places.get(x, "no preference") + (", promised" if x in promised else "")) for x in bundle)


def _promise(share: Comparison, short: Fraction) -> str:
    """The bound, measured in the least of a person's own things that is sure to cover it."""
    goods, tiers = share.kind == "goods", share.ranking.tiers
    if not short:
        return "You get at least your fair share." if goods else "You do no more than your fair share."
    count, height = cover(share)
    item = tiers[-height if goods else height - 1][0]
    if goods and height == 1 < share.top and tiers[-1][1:]:
        return f"At worst you are short of a fair share by {count:,} of the things at the bottom of your list."
    if count > 1:
        return (
            f"At worst you are short of a fair share by {count:,} things, none better than {item}."
            if goods
            else f"At worst you go over a fair share by {count:,} chores, none harder than {item}."
        )
    part = "part of " * (height == share.top and short < 1)
    return (
        f"At worst you are short of a fair share by {part}what {item} is worth to you."
        if goods
        else f"At worst you go over a fair share by {part}the effort of {item}."
    )


def _exactly(case: Instance, agent: str, short: Fraction, if_alike: bool) -> str:
    tiers = case.rankings[agent].tiers
    if not short:
        return ""
    if case.kind == "goods":
        unit = tiers[0][0] if len(tiers[0]) == 1 else "one of your top items"
        bound = f"You cannot be short by more than {portion(short)} what {unit} is worth to you."
        things = "items that you would take" if agent in case.declined else "items"
        worst = f"That worst case is if all the {things} were worth about the same to you."
    else:
        unit = tiers[-1][0] if len(tiers[-1]) == 1 else "one of your hardest chores"
        bound = f"You cannot go over by more than {portion(short)} the effort of {unit}."
        worst = "That worst case is if all the chores were about equally hard."
    return f"{bound} {worst}" if if_alike and tiers[1:] else bound


def _comparison(case: Instance, allocation: Allocation, agent: str, other: str) -> str:
    comparison = against_person(case, allocation, agent, other)
    goods = case.kind == "goods"
    scaled = "" if parts(case)[agent] == parts(case)[other] else "Allowing for your shares, "
    if comparison.necessarily(Assumption.DD):
        text = (
            f"your items are worth at least as much to you as {other}'s."
            if goods
            else f"your chores are no harder for you than {other}'s."
        )
    else:
        less, item = up_to_one(comparison)
        text = f"you might prefer {other}'s {noun(case.kind)}s, "
        if less.necessarily(Assumption.DD):
            text += f"but only because of {item}." if goods else f"but only because you have {item}."
        else:
            text += f"and by more than one {noun(case.kind)}."
    return scaled + text if scaled else text[0].upper() + text[1:]
