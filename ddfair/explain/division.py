"""A division explained to the people in it, with no mathematical term."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ddfair.explain.words import amount, listing, noun, ordinal, places_in, portion
from ddfair.fairness.criteria import for_kind
from ddfair.fairness.relations import against_person, against_share, up_to_one
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import CONSTANT, Assumption
from ddfair.model import Allocation, Bundle, Instance, parts, weight
from ddfair.rules.recommended.division import Division


@dataclass(frozen=True)
class Account:
    """What one person reads. `items` pairs each of theirs with where they ranked it."""

    agent: str
    items: tuple[tuple[str, str], ...]
    assured: bool
    promise: str
    certainty: str
    comparisons: tuple[str, ...]


def account(case: Instance, allocation: Allocation, agent: str) -> Account:
    share = against_share(case, agent, allocation[agent])
    short, cause = worst_case(share)
    regardless = worst_case(share, Assumption.ANY)[0] <= short
    certainty = "This holds even without the assumption below." if regardless else "This rests on the assumption below."
    if cause == CONSTANT:
        alike = "items were worth about the same to you" if case.kind == "goods" else "chores were about equally hard"
        certainty += f" That worst case is if all the {alike}."
    return Account(
        agent,
        _places(case, agent, allocation[agent]),
        not short,
        _promise(case, agent, short),
        certainty,
        tuple(_comparison(case, allocation, agent, other) for other in case.agents if other != agent),
    )


def headline(case: Instance, division: Division) -> str:
    """The guarantee for everyone together. It reveals nobody's list."""
    worst = max(division.shortfalls.values())
    if case.kind == "goods":
        if not worst:
            return "Everyone gets at least a fair share."
        bound = f"{portion(worst)} what their favourite item is worth to them"
        return f"At worst, someone falls short of a fair share by {bound}."
    if not worst:
        return "Nobody does more than a fair share."
    return f"At worst, someone goes over a fair share by {portion(worst)} the effort of their hardest chore."


def assured_sentence(division: Division) -> str:
    """How many are sure of a fair share, when some are and some are not."""
    sure, everyone = sum(not short for short in division.shortfalls.values()), len(division.shortfalls)
    return f"{sure} of the {everyone} can be sure of a fair share." if 0 < sure < everyone else ""


def further_guarantees(case: Instance, division: Division) -> list[str]:
    """What else is proved for everyone."""
    lines = []
    if max(division.shortfalls.values()):
        proved = "No other division can make that worst case smaller."
        lines.append(proved if division.optimal else "A division with a smaller worst case may exist.")
    if len(case.agents) > 1 and for_kind("NDDEF", case.kind) in division.guarantees:
        lines.append("Nobody has reason to envy anyone else.")
    elif len(case.agents) > 1 and for_kind("NDDEF1", case.kind) in division.guarantees:
        lines.append(f"Any envy comes down to a single {noun(case.kind)}.")
    if "NecPR" in division.guarantees:
        lines.append("The fair share holds even without the assumption below.")
    return lines


def draw_sentence(division: Division) -> str:
    """What the seed decided, or nothing."""
    if not division.drawn:
        return ""
    return f"Several divisions were equally good, so a draw decided who gets {listing(division.drawn, 6)}."


def set_aside_warning(items: Bundle) -> str:
    return (
        f"The guarantee leaves out {listing(items)}. It is about the rest, ranked afresh as a shorter list, "
        "so check that the assumption about gaps fits that list too."
    )


def true_share_sentence(case: Instance, agent: str, bundle: Bundle, sizes: Mapping[str, Fraction]) -> str:
    """How a person fares by their own numbers: values of goods, or efforts of chores."""
    own, whole = sum((sizes[item] for item in bundle), Fraction(0)), sum(sizes.values(), Fraction(0))
    due = whole * weight(case, agent)
    if not whole:
        return "All your numbers are 0, so there is nothing to compare."
    side = "exactly" if own == due else f"{amount(own - due)} {'more' if own > due else 'less'} than"
    return (
        f"By your numbers everything comes to {amount(whole)}, and your fair share is {amount(due)}. "
        f"Your {noun(case.kind)}s come to {amount(own)}, which is {side} your share."
    )


def _places(case: Instance, agent: str, bundle: Bundle) -> tuple[tuple[str, str], ...]:
    ranking = case.rankings[agent]
    place = places_in(ranking.listed)
    places = {x: f"{'joint ' * (len(tier) > 1)}{ordinal(place[x])} choice" for tier in ranking.listed for x in tier}
    promised = case.promised.get(agent, ())
    return tuple((x, places.get(x, "no preference") + (", promised" if x in promised else "")) for x in bundle)


def _promise(case: Instance, agent: str, short: Fraction) -> str:
    tiers = case.rankings[agent].tiers
    if case.kind == "goods":
        if not short:
            return "You get at least your fair share."
        unit = tiers[0][0] if len(tiers[0]) == 1 else "one of your top items"
        return f"At worst you are short by {portion(short)} what {unit} is worth to you."
    if not short:
        return "You do no more than your fair share."
    unit = tiers[-1][0] if len(tiers[-1]) == 1 else "one of your hardest chores"
    return f"At worst you go over your fair share by {portion(short)} the effort of {unit}."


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
