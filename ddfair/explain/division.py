"""A division explained to the people in it, with no mathematical term."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from ddfair.explain import headlines
from ddfair.explain.summary import Summary, Totals
from ddfair.explain.words import amount
from ddfair.fairness.criteria import for_kind
from ddfair.model import Bundle, Instance, Kind, trim, weight
from ddfair.notation import listing, percent
from ddfair.rules.recommended.division import Division
from ddfair.rules.recommended.draw import first_choice_rivals
from ddfair.translation import _, deferred, sentences


def headline(summary: Summary) -> str:
    """The guarantee for everyone together, in whole things."""
    if summary.choosers == "nobody":
        return _("Nobody made any choices, so nothing is guaranteed.")
    worded = headlines.things_short if summary.kind == "goods" else headlines.chores_over
    return worded(math.ceil(summary.worst), only_choosers=summary.choosers == "some")


def exact_headline(summary: Summary) -> str:
    """The same as a fraction, or nothing if nobody can miss their share."""
    if not summary.worst:
        return ""
    worded = headlines.portion_short if summary.kind == "goods" else headlines.portion_over
    return worded(summary.worst, only_choosers=summary.choosers == "some")


def assured_sentence(division: Division) -> str:
    """How many are sure of a fair share, when some are and some are not."""
    sure, everyone = sum(not short for short in division.shortfalls.values()), len(division.shortfalls)
    return f"{sure} of the {everyone} can be sure of a fair share." if 0 < sure < everyone else ""


def further_guarantees(summary: Summary, besides: str | None = None) -> list[str]:
    """What else is proved for everyone.

    `besides` is a criterion that has been named, and then these are named too. Only the English pages name criteria.
    """
    lines, kind, held = [], summary.kind, summary.criteria

    def add(english: str, name: str) -> None:
        if not besides:
            lines.append(_(english))
        elif name != besides:
            lines.append(f"{english.removesuffix('.')} ({name}).")

    if summary.choosers != "all":
        return []
    if summary.worst:
        lines.append(_optimality_sentence(summary))
    envy_free, nearly = for_kind("NDDEF", kind), for_kind("NDDEF1", kind)
    if besides == envy_free and "NecPR" not in held:
        add("Everyone has a fair share too.", for_kind("NDDPR", kind))
    if summary.people > 1 and envy_free in held:
        add(deferred("Nobody has reason to envy anyone else."), "NecEF" if besides == "NecEF" else envy_free)
    elif summary.people > 1 and nearly in held:
        if kind == "goods":
            add(deferred("Any envy comes down to a single item."), nearly)
        else:
            add(deferred("Any envy comes down to a single chore."), nearly)
    if "NecPR" in held:
        add(deferred("The fair share holds even without the assumption below."), "NecPR")
    return lines


def _optimality_sentence(summary: Summary) -> str:
    """Whether the worst case is proved to be the smallest that the terms allow."""
    if not summary.optimal:
        return _("A division with a smaller worst case may exist.")
    if summary.first_choices:
        if not summary.totals:
            return _("No other division that gives out the first choices in this way can make that worst case smaller.")
        if summary.totals.within:
            return _(
                "No other division that gives out the first choices in this way and keeps the totals within 5% can "
                "make that worst case smaller."
            )
        return _(
            "No other division that gives out the first choices in this way and keeps the totals as even can make "
            "that worst case smaller."
        )
    if not summary.totals:
        return _("No other division can make that worst case smaller.")
    if summary.totals.within:
        return _("No other division that keeps the totals within 5% can make that worst case smaller.")
    # Translators: "As even" means as even as the appraised totals are in this division.
    return _("No other division that keeps the totals as even can make that worst case smaller.")


def draw_sentence(summary: Summary, drawn: Sequence[str], most: int = 6) -> str:
    """What the seed decided, or nothing."""
    if not drawn:
        return ""
    items = listing(drawn, most)
    if not summary.traced:
        decided = _(
            "A draw settled contested first choices. Through that it may have decided who gets {things}.", things=items
        )
    elif summary.first_choices:
        decided = _("A draw decided who gets {things}.", things=items)
    else:
        decided = _("Several divisions were equally good, so a draw decided who gets {things}.", things=items)
    if summary.all_drawn or summary.may_cascade:
        return decided
    return sentences(decided, _("Everything else goes to the same person under any draw."))


def even_sentence(summary: Summary, all_answered: bool = True) -> str:
    """How near the appraised totals came to the shares, and if not within 5%, why.

    Unless `all_answered`, what limits a person may be a gap in their list, and no refusal of theirs.
    """
    totals = summary.totals
    if not totals:
        return ""
    if totals.within:
        return _("Everyone's appraised total is within 5% of their share.")
    furthest = percent(Decimal(math.ceil(1000 * totals.gap)).scaleb(-1))
    lines = [
        _hindrance_sentence(totals, all_answered),
        # Translators: Of all the people's appraised totals, the one that is furthest from its owner's share.
        _("The furthest is {percent} from that person's share.", percent=furthest),
    ]
    if totals.least:
        lines.append(_("No division comes nearer."))
    if totals.rest_level:
        lines.append(_("The others' totals are within 5% of their common level."))
    return sentences(*lines, _("A fair share goes by the lists, and not by these totals."))


def _hindrance_sentence(totals: Totals, all_answered: bool) -> str:
    """Why the totals are not all within 5% of the shares."""
    thing = totals.cause or ""
    match totals.hindrance:
        case "large item":
            return _(
                "The appraised totals cannot all be within 5% of the shares, because whoever gets {thing} has more "
                "than their share.",
                thing=thing,
            )
        case "promises" if thing:
            return _(
                "The appraised totals cannot all be within 5% of the shares, because what one person is already sure "
                "of, such as {thing}, comes to more than their share.",
                thing=thing,
            )
        case "promises":
            return _(
                "The appraised totals cannot all be within 5% of the shares, because what one person is already sure "
                "of comes to more than their share."
            )
        case "declines" if all_answered:
            return _(
                "The appraised totals cannot all be within 5% of the shares, because what one person would take is "
                "worth less than their share."
            )
        case "declines":
            return _(
                "The appraised totals cannot all be within 5% of the shares, because the things that could go to one "
                "person are worth less than their share."
            )
    if totals.least:
        if thing:
            return _(
                "The appraised totals cannot be brought within 5% of the shares: some amounts, such as {thing}, are "
                "too large to balance.",
                thing=thing,
            )
        # Translators: "Cannot" says that it is proved to be impossible.
        return _(
            "The appraised totals cannot be brought within 5% of the shares: some amounts are too large to balance."
        )
    if thing:
        return _(
            "The appraised totals could not be brought within 5% of the shares: some amounts, such as {thing}, may "
            "be too large to balance.",
            thing=thing,
        )
    # Translators: "Could not" says only that the search did not manage it. It may still be possible.
    return _(
        "The appraised totals could not be brought within 5% of the shares: some amounts may be too large to balance."
    )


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
        return _("All your numbers are 0, so there is nothing to compare.")
    if ranking.at_most:
        share = _(
            "By your numbers everything that your limits allow comes to {total}, and your fair share is {share}.",
            total=amount(whole),
            share=amount(due),
        )
    else:
        share = _(
            "By your numbers everything comes to {total}, and your fair share is {share}.",
            total=amount(whole),
            share=amount(due),
        )
    return sentences(share, _own_total_sentence(case.kind, own, due))


def _own_total_sentence(kind: Kind, own: Fraction, due: Fraction) -> str:
    total, gap = amount(own), amount(own - due)
    if kind == "goods":
        if own == due:
            return _("Your items come to {total}, which is exactly your fair share.", total=total)
        if own > due:
            return _("Your items come to {total}, which is {gap} more than your fair share.", total=total, gap=gap)
        return _("Your items come to {total}, which is {gap} less than your fair share.", total=total, gap=gap)
    if own == due:
        return _("Your chores come to {total}, which is exactly your fair share.", total=total)
    if own > due:
        return _("Your chores come to {total}, which is {gap} more than your fair share.", total=total, gap=gap)
    return _("Your chores come to {total}, which is {gap} less than your fair share.", total=total, gap=gap)
