"""What a walk shows, in words."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ddfair.explain.words import amount, counted, noun, portion
from ddfair.fairness.relations import Comparison
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import Assumption, Flaw
from ddfair.fairness.walks import first_dip, level_walk
from ddfair.model import Kind
from ddfair.notation import listing


def level_sentence(comparison: Comparison) -> str:
    """What the L walk proves."""
    goods = comparison.kind == "goods"
    values = "values with diminishing differences" if goods else "costs with increasing differences"
    if not comparison.top:
        return "This person declines everything, so every bundle is worth 0 to them and there is no walk."
    if not comparison.mine and not comparison.theirs:
        return "Neither side has anything that counts for this person, so they are level and there is no walk."
    if comparison.necessarily(Assumption.ANY):
        return "No step goes down, so this bundle is at least as good whatever the values."
    if comparison.necessarily(Assumption.DD):
        return f"L steps down but never below zero, so this bundle is at least as good under all {values}."
    if not comparison.possibly(Assumption.DD):
        # A dip proves only "some". It takes all three conditions of Thm 4.5 to prove "all".
        count = "no more items" if goods else "no fewer chores"
        scope, cause = "all", f"L never rises above zero and ends below it, with {count} on this side"
    elif dip := first_dip(level_walk(comparison)):
        scope, cause = "some", f"L first dips below zero at k = {dip}"
    else:
        mine, theirs = len(comparison.mine) * comparison.my_copies, len(comparison.theirs) * comparison.their_copies
        scope = "some"
        cause = f"L stays up, but this side has {counted(mine, noun(comparison.kind))} against {theirs:,}"
    unit, loss = "the favourite item's value" if goods else "the hardest chore's cost", worst_case(comparison)[0]
    bound = unit if loss == 1 else f"{portion(loss)} {unit}"
    return f"{cause}, so this bundle is worse under {scope} {values}. The loss is at most {bound}."


def utility_sentence(comparison: Comparison, values: Mapping[str, Fraction]) -> str:
    """Where the U walk ends."""
    has, needs = comparison.worth(values)
    verb = "is worth" if comparison.kind == "goods" else "costs"
    outcome = "worse" if has < needs else "exactly as good" if has == needs else "better"
    text = f"With these numbers the bundle {verb} {amount(has)} against {amount(needs)}, so it is {outcome}."
    if (copies := comparison.my_copies) > 1 and has != needs:
        end = f"{amount(copies * (has - needs))} {'below' if has < needs else 'above'} zero"
        text += f" U counts {copies:,} copies, so it ends at {copies:,} times the difference: {end}."
    return text


def below_zero_sentence(comparison: Comparison) -> str:
    """What to add to `level_sentence` when U ends below zero although L proves that it cannot."""
    if comparison.necessarily(Assumption.ANY):
        return "But these numbers do not follow the ranking, and U ends below zero."
    if comparison.necessarily(Assumption.DD):
        return "But these numbers break that assumption, and U ends below zero."
    return ""


def sides_sentence(comparison: Comparison) -> str:
    """Which two multi-bundles meet."""
    ranking = comparison.ranking

    def side(items: Sequence[str], copies: int) -> str:
        text = f"all the {noun(comparison.kind)}s" if len(items) == len(ranking.wanted) > 0 else listing(items)
        return f"{copies:,} copies of {text}" if text and copies > 1 else text or "nothing"

    mine, theirs = side(comparison.mine, comparison.my_copies), side(comparison.theirs, comparison.their_copies)
    declined = " What this person declines is worth 0, and takes no step." * bool(ranking.declined)
    return f"Comparing {mine} with {theirs}.{declined}"


def question_sentence(comparison: Comparison, agent: str, other: str | None) -> str:
    """Why these two sides meet."""
    things = f"{noun(comparison.kind)}s"

    def copies(count: int, whose: str) -> str:
        return whose if count == 1 else f"{count:,} copies of {whose}"

    mine = copies(comparison.my_copies, f"{agent}'s {things}")
    theirs = copies(comparison.their_copies, f"all the {things}" if other is None else f"{other}'s")
    question = f"Does {agent} have a fair share?" if other is None else f"Does {agent} envy {other}?"
    return f"{question} Compare {mine} with {theirs}."


def side_names(comparison: Comparison, names: Sequence[str]) -> list[str]:
    copies = comparison.my_copies, comparison.their_copies
    return [name if times == 1 else f"{name} ×{times:,}" for name, times in zip(names, copies, strict=True)]


def chart_words(comparison: Comparison) -> dict[str, Any]:
    """The text of the chart. The browser picks a `challenge`, a tone and two lines, as the curve is dragged."""
    goods = comparison.kind == "goods"
    assumption = "diminishing differences" if goods else "increasing differences"
    dare = "Try to make U end below zero."
    if comparison.necessarily(Assumption.DD):
        cause, free = "", "Drag the points of the curve."
        held = "With the switch on you cannot, as L never goes below zero."
        if comparison.necessarily(Assumption.ANY):
            free = held = "No curve can, as no step goes down. Move an item, and try again."
        outside = f"It took breaking {assumption}: L never goes below zero, so nothing else could."
    else:
        count = "this side has fewer items" if goods else "this side has more chores"
        cause = count if first_dip(level_walk(comparison)) is None else "L goes below zero"
        free = held = f"You need not break the assumption, because {cause}. The utility “Witness” shows how."
        outside = f"This curve breaks {assumption}. One that keeps them can do it too, because {cause}."
    won = "U ends below zero."
    return {
        "curve": "What each item is worth" if goods else "What each chore costs",
        "hold": f"Hold to {assumption}",
        "reshaped": "The switch reshaped the curve: the same gaps, in order of size.",
        "gap": f"The gap below it breaks {assumption}",
        "broken": "A smaller gap than one further left",
        "challenge": {
            "open": ("info", dare, free),
            "held": ("info", dare, held),
            "outside": ("warn", won, outside),
            "inside": ("bad", won, f"The curve keeps {assumption}. It can do this only because {cause}."),
        },
    }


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


def key_sentences(kind: Kind) -> str:
    """What L, U, a level and the assumption are."""
    if kind == "goods":
        return (
            "L adds up the bundle's lead in levels (the last choice is level 1, the next 2, and so on), and U its "
            "lead in value. “Diminishing differences” means that top gaps are biggest: first beats second by at "
            "least as much as second beats third, and so on."
        )
    return (
        "L adds up the bundle's lead in levels (the easiest chore is level 1, the next 2, and so on), and U the effort "
        "saved. “Increasing differences” means that each step to a harder chore adds at least as much cost as the "
        "step before."
    )


def reading_guide(kind: Kind) -> str:
    """How the walks come about, and why L decides."""
    order, end = ("best", "runs out of items first") if kind == "goods" else ("hardest", "has chores left over")
    return (
        f"Both sides are sorted {order} first and paired off, one pair a step. Under the assumption, "
        "the row “U per level” never grows. So every step down is paid for by an earlier step up: "
        f"if L stays at or above zero, so does U. A bundle also fails if it {end}."
    )


def truth_sentence(
    short: tuple[str, str | None, Fraction, Fraction] | None, family: str, kind: Kind
) -> tuple[str, str]:
    """A division under a trial's true values. `short` is who loses, against whom, and what they have and need."""
    claim = "fair" if family == "PR" else "envy-free"
    lead = f"By this trial's true values, the division is {'not ' * bool(short)}{claim}."
    if short is None:
        return lead, ""
    agent, other, has, needs = short
    mine = f"{agent}'s items are worth" if kind == "goods" else f"{agent}'s chores cost"
    target = "a fair share" if other is None else f"{other}'s"
    return lead, f"{mine} {amount(has)}, and {target} {amount(needs)}. The walk below shows where it goes wrong."
