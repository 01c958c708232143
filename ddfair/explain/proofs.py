"""The sentences of which `level_sentence` and `utility_sentence` in walks.py are made."""

from fractions import Fraction

from ddfair.explain.portions import portion
from ddfair.explain.words import amount
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.walks import first_dip, level_walk
from ddfair.model import Kind
from ddfair.translation import _, ngettext


def why_worse(comparison: Comparison) -> str:
    """How the L walk fails, for a bundle that is worse under some or all of the values that fit the assumption."""
    goods = comparison.kind == "goods"
    # A dip proves only "some". It takes all three conditions of Thm 4.5 to prove "all".
    if not comparison.possibly(Assumption.DD):
        if goods:
            # Translators: "No more items on this side": it has at most as many as the other side.
            return _(
                "L never rises above zero and ends below it, with no more items on this side, so this bundle is worse "
                "under all values with diminishing differences."
            )
        return _(
            "L never rises above zero and ends below it, with no fewer chores on this side, so this bundle is worse "
            "under all costs with increasing differences."
        )
    dip = first_dip(level_walk(comparison))
    if dip:
        if goods:
            # Translators: Keep "some": under other such values it may be better. The letter k counts the steps.
            return _(
                "L first dips below zero at k = {step}, so this bundle is worse under some values with diminishing "
                "differences.",
                step=dip,
            )
        return _(
            "L first dips below zero at k = {step}, so this bundle is worse under some costs with increasing "
            "differences.",
            step=dip,
        )
    mine, theirs = len(comparison.mine) * comparison.my_copies, len(comparison.theirs) * comparison.their_copies
    if goods:
        return ngettext(
            "L stays up, but this side has {count} item against {other}, so this bundle is worse under some values "
            "with diminishing differences.",
            "L stays up, but this side has {count} items against {other}, so this bundle is worse under some values "
            "with diminishing differences.",
            mine,
            other=theirs,
        )
    return ngettext(
        "L stays up, but this side has {count} chore against {other}, so this bundle is worse under some costs with "
        "increasing differences.",
        "L stays up, but this side has {count} chores against {other}, so this bundle is worse under some costs with "
        "increasing differences.",
        mine,
        other=theirs,
    )


def largest_loss(kind: Kind, loss: Fraction) -> str:
    if kind == "goods":
        if loss < 1:
            return _("The loss is at most {portion} of the favourite item's value.", portion=portion(loss))
        if loss == 1:
            return _("The loss is at most the favourite item's value.")
        return _("The loss is at most {number} times the favourite item's value.", number=portion(loss))
    if loss < 1:
        return _("The loss is at most {portion} of the hardest chore's cost.", portion=portion(loss))
    if loss == 1:
        return _("The loss is at most the hardest chore's cost.")
    return _("The loss is at most {number} times the hardest chore's cost.", number=portion(loss))


def outcome_by_numbers(kind: Kind, has: Fraction, needs: Fraction) -> str:
    """`has` and `needs` are the worth of the two sides, which for chores is negative."""
    own, other = amount(has), amount(needs)
    if kind == "goods":
        if has < needs:
            return _(
                "With these numbers the bundle is worth {own} against {other}, so it is worse.", own=own, other=other
            )
        if has == needs:
            return _(
                "With these numbers the bundle is worth {own} against {other}, so it is exactly as good.",
                own=own,
                other=other,
            )
        return _("With these numbers the bundle is worth {own} against {other}, so it is better.", own=own, other=other)
    if has < needs:
        return _("With these numbers the bundle costs {own} against {other}, so it is worse.", own=own, other=other)
    if has == needs:
        return _(
            "With these numbers the bundle costs {own} against {other}, so it is exactly as good.", own=own, other=other
        )
    return _("With these numbers the bundle costs {own} against {other}, so it is better.", own=own, other=other)


def end_of_copies(copies: int, lead: Fraction) -> str:
    """Why U does not end at the bundle's `lead` itself."""
    distance = amount(copies * lead)
    if lead < 0:
        return ngettext(
            "U counts {count} copy, so it ends at {count} times the difference: {distance} below zero.",
            "U counts {count} copies, so it ends at {count} times the difference: {distance} below zero.",
            copies,
            distance=distance,
        )
    return ngettext(
        "U counts {count} copy, so it ends at {count} times the difference: {distance} above zero.",
        "U counts {count} copies, so it ends at {count} times the difference: {distance} above zero.",
        copies,
        distance=distance,
    )
