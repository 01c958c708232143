"""The estate's account: its cash, sales, debts and expenses, and what follows from them for everyone."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct, json
from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.names import name_key
from ddfair.translation import _, ngettext

MAX_BOOKINGS = 100
BookingKind = Literal["cash", "sale", "expense", "debt"]


class Booking(Struct, frozen=True, omit_defaults=True):
    """A line of the account, known by its `label`. An expense was `paid_by` an heir or anyone else, by name.

    A "sale" is of something that is not on the list, such as the house. What left-overs sell for is recorded with them.
    """

    kind: BookingKind
    label: str
    cents: Annotated[int, Meta(gt=0, lt=10**17)]
    paid_by: str = ""


Bookings = tuple[Booking, ...]
read_bookings = json.Decoder(Bookings).decode


class Reckoning(NamedTuple):
    """Where the money goes. `money_in` is the cash and the sales, and equals all that is `repaid`, `kept` and shared.

    Expenses are paid back first, then money is kept for the debts, and the rest is `to_share`. What they come to beyond
    the money is `uncovered`, and is billed to nobody.
    """

    money_in: int
    repaid: dict[str, int]
    kept: int
    to_share: int
    uncovered: int


def reckon(bookings: Collection[Booking], proceeds: int) -> Reckoning:
    """`proceeds` are from left-overs. If the money does not cover the expenses, the same part of each is repaid."""
    money_in = proceeds + total_of(bookings, "cash") + total_of(bookings, "sale")
    expenses, debts = total_of(bookings, "expense"), total_of(bookings, "debt")
    paid: dict[str, Fraction] = {}
    for booking in bookings:
        if booking.kind == "expense":
            paid[booking.paid_by] = paid.get(booking.paid_by, Fraction(0)) + booking.cents
    for_expenses = min(money_in, expenses)
    kept = min(money_in - for_expenses, debts)
    return Reckoning(
        money_in,
        repaid=dues(for_expenses, paid),
        kept=kept,
        to_share=money_in - for_expenses - kept,
        uncovered=expenses + debts - for_expenses - kept,
    )


def total_of(bookings: Iterable[Booking], kind: BookingKind) -> int:
    return sum(booking.cents for booking in bookings if booking.kind == kind)


def dues(total: int, shares: Mapping[str, Fraction]) -> dict[str, int]:
    """Each person's share of `total`. The odd cents go to the largest remainders."""
    all_shares = sum(shares.values())
    exact = {person: total * share / all_shares for person, share in shares.items()}
    whole = {person: int(amount) for person, amount in exact.items()}
    for person in sorted(exact, key=lambda person: whole[person] - exact[person])[: total - sum(whole.values())]:
        whole[person] += 1
    return whole


def costs_anyone(before: Reckoning, after: Reckoning) -> bool:
    """Whether someone gets less. So they do if more is uncovered, since that would be taken from the next sale."""
    is_repaid_less = any(after.repaid.get(person, 0) < cents for person, cents in before.repaid.items())
    return is_repaid_less or after.to_share < before.to_share or after.uncovered > before.uncovered


def rebooked(bookings: Bookings, old: Booking | None, new: Booking | None) -> Bookings:
    """With `new` in the place of `old`. Either may be None. Raises InputError if that does not fit the account."""
    if old is not None and old not in bookings:
        raise InputError(_("“{label}” has just been changed or removed, so nothing was done.", label=old.label))
    others = [booking for booking in bookings if booking != old]
    if new is None:
        return tuple(others)
    if any(name_key(booking.label) == name_key(new.label) for booking in others):
        raise InputError(
            _("The account has “{label}” already. Change that line, or use another name.", label=new.label)
        )
    if len(others) >= MAX_BOOKINGS:
        raise InputError(
            ngettext(
                "The account has its limit of {count} line. Enter small sums as one.",
                "The account has its limit of {count} lines. Enter small sums as one.",
                MAX_BOOKINGS,
            )
        )
    others.insert(len(others) if old is None else bookings.index(old), new)
    return tuple(others)


def in_digits(bookings: Bookings, digits: int, wanted: int) -> Bookings:
    """The same sums in a unit with the `wanted` number of decimals, rounded down."""
    return tuple(replace(booking, cents=booking.cents * 10**wanted // 10**digits) for booking in bookings)
