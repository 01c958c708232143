"""What a walk shows, in words."""

from collections.abc import Mapping
from fractions import Fraction

from ddfair.explain.words import amount, counted, noun, portion
from ddfair.fairness.relations import Comparison
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import Assumption, Flaw
from ddfair.fairness.walks import first_dip, level_walk
from ddfair.model import Kind


def level_sentence(comparison: Comparison) -> str:
    """What the L walk proves."""
    goods = comparison.kind == "goods"
    values = "values with diminishing differences" if goods else "costs with increasing differences"
    if comparison.necessarily(Assumption.ANY):
        return "No step goes down, so this bundle is at least as good whatever the values."
    if comparison.necessarily(Assumption.DD):
        return f"L never goes below zero, so this bundle is at least as good under all {values}."
    dip = first_dip(level_walk(comparison))
    cause = f"L first dips below zero at k = {dip}"
    if dip is None:
        mine, theirs = len(comparison.mine) * comparison.my_copies, len(comparison.theirs) * comparison.their_copies
        cause = f"L stays up, but this side has {counted(mine, noun(comparison.kind))} against {theirs:,}"
    unit = "the favourite's value" if goods else "the worst chore's cost"
    scope = "some" if comparison.possibly(Assumption.DD) else "all"
    return f"{cause}, so it is worse under {scope} {values}: by at most {portion(worst_case(comparison)[0])} {unit}."


def utility_sentence(comparison: Comparison, values: Mapping[str, Fraction]) -> str:
    """Where the U walk ends."""
    has, needs = comparison.worth(values)
    verb = "is worth" if comparison.kind == "goods" else "costs"
    outcome = "worse" if has < needs else "exactly as good" if has == needs else "better"
    return f"With these numbers the bundle {verb} {amount(has)} against {amount(needs)}, so it is {outcome}."


def flaw_sentence(flaw: Flaw | None, kind: Kind) -> str:
    """Whether a person's own numbers meet the assumption."""
    if flaw is None:
        return "These numbers fit the list and the assumption about gaps."
    first, *rest = flaw.items
    if flaw.rule == "declined":
        cause = f"{first} is declined, so its number must be 0"
    elif flaw.rule == "positive":
        cause = f"{first} needs a number above 0"
    elif flaw.rule == "tie":
        cause = f"{first} and {rest[0]} are tied in the list but have different numbers"
    elif flaw.rule == "order":
        place = "above" if kind == "goods" else "as harder than"
        cause = f"the list has {first} {place} {rest[0]}, but its number is not larger"
    else:
        cause = f"the gap between {first} and {rest[0]} is smaller than the gap between {rest[0]} and {rest[1]}"
    return f"These numbers break the assumption, so the guarantee does not cover them: {cause}."
