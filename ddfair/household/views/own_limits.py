"""What one person alone reads about the limits that they set."""

from collections.abc import Iterable

from ddfair.currencies import money
from ddfair.household.records.piles import Piles
from ddfair.household.views.naming import things
from ddfair.household.views.overview import Overview
from ddfair.model import Bundle, Limit
from ddfair.translation import _, ngettext

# Things in one list of a sentence.
NAMED = 8


def at_most_lines(limits: Iterable[Limit], bundle: Bundle) -> list[str]:
    """Each limit, whether the `bundle` that the round gave passes it, and what that means for the person's bound."""
    lines = []
    for items, most in limits:
        lines.append(
            ngettext(
                "You asked for only one of these: {things}.",
                "You asked for at most {count} of these: {things}.",
                most,
                things=things(items, NAMED),
            )
        )
        if len(set(items) & set(bundle)) > most:
            lines.append(_("You got more than that, because they were promised to you."))
    if lines:
        lines.append(
            _("Your fair share, and what anyone's things are worth to you, count only as many as you would take.")
        )
    return lines


def can_pay_lines(seen: Overview, piles: Piles, forgone: Bundle) -> list[str]:
    """The limit on paying, and the things that were `forgone` for it. It counts only where people pay."""
    if piles.can_pay is None or seen.money != "pay":
        return []
    limit = _("You said that you can pay at most {amount}.", amount=money(piles.can_pay, seen.currency))
    if not forgone:
        return [limit, _("That cost you nothing on your list.")]
    cost = ngettext(
        "To keep to that, this counted as “No thanks”: {things}.",
        "To keep to that, these {count} counted as “No thanks”: {things}.",
        len(forgone),
        things=things(forgone),
    )
    return [limit, cost, _("What you are told of your fair share is about the rest.")]


def passes_a_limit(limits: Iterable[Limit], held: Bundle, gain: Bundle, lose: Bundle) -> bool:
    """Whether an exchange would add to a group and leave the person with more of it than they asked for."""
    after = {*held, *gain} - set(lose)
    return any(len(after.intersection(items)) > max(most, len(set(held) & set(items))) for items, most in limits)
