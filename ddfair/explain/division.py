"""A division explained to the people in it, with no mathematical term."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ddfair.explain.summary import Summary
from ddfair.explain.words import amount, noun, portion
from ddfair.fairness.criteria import for_kind
from ddfair.model import Bundle, Instance, trim, weight
from ddfair.notation import listing
from ddfair.rules.recommended.division import Division
from ddfair.rules.recommended.draw import first_choice_rivals


def headline(summary: Summary) -> str:
    """The guarantee for everyone together, in whole things."""
    if summary.choosers == "nobody":
        return "Nobody made any choices, so nothing is guaranteed."
    who, count = " who made choices" * (summary.choosers == "some"), math.ceil(summary.worst)
    if summary.kind == "goods":
        if not count:
            return f"Everyone{who} gets at least a fair share."
        if count == 1:
            return f"Everyone{who} gets a fair share, or is at most one favourite thing short of it."
        return f"At worst, someone{who} is {count:,} things short of a fair share."
    if not count:
        return f"Nobody{who} does more than a fair share."
    if count == 1:
        return f"Nobody{who} goes over a fair share by more than one hard chore."
    return f"At worst, someone{who} goes over a fair share by {count:,} chores."


def exact_headline(summary: Summary) -> str:
    """The same as a fraction, or nothing if nobody can miss their share."""
    if not summary.worst:
        return ""
    who, part = " who made choices" * (summary.choosers == "some"), portion(summary.worst)
    if summary.kind == "goods":
        return f"At worst, someone{who} falls short of a fair share by {part} what their favourite is worth to them."
    return f"At worst, someone{who} goes over a fair share by {part} the effort of their hardest chore."


def assured_sentence(division: Division) -> str:
    """How many are sure of a fair share, when some are and some are not."""
    sure, everyone = sum(not short for short in division.shortfalls.values()), len(division.shortfalls)
    return f"{sure} of the {everyone} can be sure of a fair share." if 0 < sure < everyone else ""


def further_guarantees(summary: Summary, besides: str | None = None) -> list[str]:
    """What else is proved for everyone. `besides` is a criterion that has been named, and then these are named too."""
    lines, kind, held = [], summary.kind, summary.criteria

    def add(sentence: str, name: str) -> None:
        if name != besides:
            lines.append(f"{sentence} ({name})." if besides else f"{sentence}.")

    if summary.choosers != "all":
        return []
    if summary.worst:
        terms = ["gives out the first choices in this way"] * summary.first_choices
        if summary.totals:
            terms.append("keeps the totals within 5%" if summary.totals.within else "keeps the totals as even")
        given = f" that {listing(terms)}" if terms else ""
        proved = f"No other division{given} can make that worst case smaller."
        lines.append(proved if summary.optimal else "A division with a smaller worst case may exist.")
    envy_free, nearly = for_kind("NDDEF", kind), for_kind("NDDEF1", kind)
    if besides == envy_free and "NecPR" not in held:
        add("Everyone has a fair share too", for_kind("NDDPR", kind))
    if summary.people > 1 and envy_free in held:
        add("Nobody has reason to envy anyone else", "NecEF" if besides == "NecEF" else envy_free)
    elif summary.people > 1 and nearly in held:
        add(f"Any envy comes down to a single {noun(kind)}", nearly)
    if "NecPR" in held:
        add("The fair share holds even without the assumption below", "NecPR")
    return lines


def draw_sentence(summary: Summary, drawn: Sequence[str], most: int = 6) -> str:
    """What the seed decided, or nothing."""
    if not drawn:
        return ""
    items = listing(drawn, most)
    nothing_to_add = summary.all_drawn or summary.may_cascade
    rest = "" if nothing_to_add else " Everything else goes to the same person under any draw."
    if not summary.traced:
        return f"A draw settled contested first choices. Through that it may have decided who gets {items}.{rest}"
    if summary.first_choices:
        return f"A draw decided who gets {items}.{rest}"
    return f"Several divisions were equally good, so a draw decided who gets {items}.{rest}"


def even_sentence(summary: Summary, all_answered: bool = True) -> str:
    """How near the appraised totals came to the shares, and if not within 5%, why.

    Unless `all_answered`, what limits a person may be a gap in their list, and no refusal of theirs.
    """
    if not (totals := summary.totals):
        return ""
    if totals.within:
        return "Everyone's appraised total is within 5% of their share."
    such_as = f", such as {totals.cause}," if totals.cause else ""
    why = {
        "large item": f"whoever gets {totals.cause} has more than their share",
        "promises": f"what one person is already sure of{such_as} comes to more than their share",
        "declines": "what one person would take is worth less than their share",
    }
    if not all_answered:
        why["declines"] = "the things that could go to one person are worth less than their share"
    if totals.hindrance in why:
        opening = f"The appraised totals cannot all be within 5% of the shares, because {why[totals.hindrance]}."
    else:
        opening = (
            f"The appraised totals {'cannot' if totals.least else 'could not'} be brought within 5% of the shares: "
            f"some amounts{such_as} are too large to balance."
        )
    lines = [opening, f"The furthest is {math.ceil(1000 * totals.gap) / 10:,g}% from that person's share."]
    lines += ["No division comes nearer."] * totals.least
    lines += ["The others' totals are within 5% of their common level."] * totals.rest_level
    return " ".join([*lines, "A fair share goes by the lists, and not by these totals."])


def first_choices_hint(case: Instance, division: Division) -> str:
    """If someone missed an item that they alone put first. It names their rank, so it is not for private lists."""
    first = "highest of what is not set aside" if case.aside else "first"
    missed = [
        f"Only {rivals[0]} put {item} {first}."
        for item, rivals in first_choice_rivals(case).items()
        if len(rivals) == 1 and item not in division.allocation[rivals[0]]
    ]
    if not missed or case.kind != "goods":
        return ""
    return f"{' '.join(missed[:3])} If you agree that first choices come before all else, use “First choices by draw”."


def left_over_sentence(division: Division, most: int = 6) -> str:
    if not division.left_over:
        return ""
    verb = "it is" if len(division.left_over) == 1 else "they are"
    items = listing(division.left_over, most, "or")
    return f"Nobody wanted {items}, so {verb} left over, to sell, give away or throw out."


def true_share_sentence(case: Instance, agent: str, bundle: Bundle, sizes: Mapping[str, Fraction]) -> str:
    """How a person fares by their own numbers: values of goods, or efforts of chores. Their limits trim both sums."""
    ranking = case.rankings[agent]
    own = sum((sizes[item] for item in trim(ranking, bundle, sizes)), Fraction(0))
    whole = sum((sizes[item] for item in trim(ranking, tuple(sizes), sizes)), Fraction(0))
    due = whole * weight(case, agent)
    if not whole:
        return "All your numbers are 0, so there is nothing to compare."
    side = "exactly" if own == due else f"{amount(own - due)} {'more' if own > due else 'less'} than"
    everything = "everything that your limits allow" if ranking.at_most else "everything"
    return (
        f"By your numbers {everything} comes to {amount(whole)}, and your fair share is {amount(due)}. "
        f"Your {noun(case.kind)}s come to {amount(own)}, which is {side} your share."
    )
