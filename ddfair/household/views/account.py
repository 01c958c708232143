"""The estate's account and its payments, in words. The pages and the papers say the same."""

from typing import NamedTuple

from ddfair.currencies import money
from ddfair.household.records.account import Booking, total_of
from ddfair.household.views.naming import things
from ddfair.household.views.overview import Item, Overview
from ddfair.translation import _


class Line(NamedTuple):
    """What goes out is negative. A line that `is_total` is the sum of those above it, from the last total on."""

    text: str
    cents: int
    is_total: bool = False


def has_account(seen: Overview) -> bool:
    return bool(seen.bookings or seen.estate.proceeds)


def account_lines(seen: Overview) -> list[Line]:
    """From the cash down to what is shared. Empty for a family with only things."""
    if not has_account(seen):
        return []
    reckoning = seen.reckoning()
    lines = [Line(_title(x), x.cents) for kind in ("cash", "sale") for x in seen.bookings if x.kind == kind]
    if seen.estate.proceeds:
        sold = things((item.name for item in seen.items if seen.estate.sold(item.name)), 3)
        lines.append(Line(_("Sale: {label}", label=sold), seen.estate.proceeds))
    lines += [Line(_title(x), -x.cents) for kind in ("expense", "debt") for x in seen.bookings if x.kind == kind]
    if reckoning.uncovered:
        lines.append(Line(_("Not covered, and billed to nobody"), reckoning.uncovered))
    lines.append(Line(_("Money to share"), reckoning.to_share, is_total=True))
    if seen.money == "pay" and seen.results:
        taken = sum(balance.held for balance in seen.balances().values())
        lines.append(Line(_("Things taken, at their appraised values"), taken))
        lines.append(Line(_("To share, things included"), reckoning.to_share + taken, is_total=True))
    return lines


def _title(booking: Booking) -> str:
    match booking.kind:
        case "cash":
            return _("Cash: {label}", label=booking.label)
        case "sale":
            return _("Sale: {label}", label=booking.label)
        case "expense":
            return _("Expense: {label}, paid by {person}", label=booking.label, person=booking.paid_by)
        case "debt":
            return _("Debt: {label}", label=booking.label)


def repaid_to_others(seen: Overview) -> dict[str, int]:
    """The expenses that are paid back to people who are not heirs."""
    repaid = seen.reckoning().repaid
    return {person: cents for person, cents in repaid.items() if person not in seen.shares and cents}


def other_outgoings(seen: Overview) -> list[str]:
    """What the organiser pays to anyone but the heirs, and what stays unpaid."""
    reckoning, lines = seen.reckoning(), []
    for person, cents in repaid_to_others(seen).items():
        lines.append(_("{person} is paid back {sum}.", person=person, sum=money(cents, seen.currency)))
    if reckoning.kept:
        lines.append(_("The organiser keeps {sum} to pay the debts.", sum=money(reckoning.kept, seen.currency)))
    return lines + shortage(seen)


def shortage(seen: Overview) -> list[str]:
    """Where the debts and expenses pass the cash and the sales."""
    reckoning = seen.reckoning()
    if not reckoning.uncovered:
        return []
    lines = [
        _(
            "The debts and expenses come to {sum} more than the cash and the sales. No heir is billed for that.",
            sum=money(reckoning.uncovered, seen.currency),
        )
    ]
    for person, repaid in reckoning.repaid.items():
        owed = sum(booking.cents for booking in seen.bookings if booking.paid_by == person) - repaid
        if owed:
            lines.append(_("{person} is still owed {sum}.", person=person, sum=money(owed, seen.currency)))
    if unpaid := total_of(seen.bookings, "debt") - reckoning.kept:
        lines.append(_("Of the debts, {sum} stays unpaid.", sum=money(unpaid, seen.currency)))
        lines.append(_("Creditors may have a claim on the things, so take advice before anything is handed over."))
    return lines


def gifts_by_recipient(seen: Overview) -> dict[str, list[Item]]:
    gifts: dict[str, list[Item]] = {}
    for item in seen.gifts:
        gifts.setdefault(item.gift, []).append(item)
    return gifts


def gift_sentences(seen: Overview) -> list[str]:
    return [
        _(
            "A gift to {person}, outside the shares: {things}.",
            person=recipient,
            things=things(item.name for item in gifts),
        )
        for recipient, gifts in gifts_by_recipient(seen).items()
    ]
