"""What a walk shows, in words."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ddfair.explain import proofs
from ddfair.explain.words import amount, noun
from ddfair.fairness.relations import Comparison
from ddfair.fairness.shortfall import worst_case
from ddfair.fairness.utilities import Assumption, Flaw
from ddfair.fairness.walks import first_dip, level_walk
from ddfair.languages import isolated
from ddfair.model import Kind
from ddfair.notation import listing
from ddfair.translation import _, number, sentences


def level_sentence(comparison: Comparison) -> str:
    """What the L walk proves."""
    if not comparison.top:
        # Translators: A "walk" is a line in the chart that steps up and down. A "bundle" is the things that one gets.
        return _("This person declines everything, so every bundle is worth 0 to them and there is no walk.")
    if not comparison.mine and not comparison.theirs:
        return _("Neither side has anything that counts for this person, so they are level and there is no walk.")
    if comparison.necessarily(Assumption.ANY):
        return _("No step goes down, so this bundle is at least as good whatever the values.")
    if comparison.necessarily(Assumption.DD):
        if comparison.kind == "goods":
            # Translators: L and U are the names of two lines in the chart. Keep these letters.
            return _(
                "L steps down but never below zero, so this bundle is at least as good under all values with "
                "diminishing differences."
            )
        return _(
            "L steps down but never below zero, so this bundle is at least as good under all costs with increasing "
            "differences."
        )
    loss = worst_case(comparison)[0]
    return sentences(proofs.why_worse(comparison), proofs.largest_loss(comparison.kind, loss))


def utility_sentence(comparison: Comparison, values: Mapping[str, Fraction]) -> str:
    """Where the U walk ends."""
    has, needs = comparison.worth(values)
    outcome = proofs.outcome_by_numbers(comparison.kind, has, needs)
    if comparison.my_copies == 1 or has == needs:
        return outcome
    return sentences(outcome, proofs.end_of_copies(comparison.my_copies, has - needs))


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
    return [
        name if times == 1 else f"{isolated(name)} ×{number(times)}" for name, times in zip(names, copies, strict=True)
    ]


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
        return _("These numbers fit the list and the assumption about gaps.")
    first, *rest = flaw.items
    match flaw.rule:
        case "declined":
            return _(
                "These numbers break the assumption, so the guarantee does not cover them: {thing} is declined, so "
                "its number must be 0.",
                thing=first,
            )
        case "positive":
            return _(
                "These numbers break the assumption, so the guarantee does not cover them: {thing} needs a number "
                "above 0.",
                thing=first,
            )
        case "tie":
            return _(
                "These numbers break the assumption, so the guarantee does not cover them: {first} and {second} are "
                "tied in the list but have different numbers.",
                first=first,
                second=rest[0],
            )
        case "order" if kind == "goods":
            # Translators: "Its number" is that of {first}.
            return _(
                "These numbers break the assumption, so the guarantee does not cover them: the list has {first} above "
                "{second}, but its number is not larger.",
                first=first,
                second=rest[0],
            )
        case "order":
            return _(
                "These numbers break the assumption, so the guarantee does not cover them: the list has {first} as "
                "harder than {second}, but its number is not larger.",
                first=first,
                second=rest[0],
            )
    return _(
        "These numbers break the assumption, so the guarantee does not cover them: the gap between {first} and "
        "{second} is smaller than the gap between {second} and {third}.",
        first=first,
        second=rest[0],
        third=rest[1],
    )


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
