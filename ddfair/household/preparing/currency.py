"""Giving a division another currency, whose smallest unit may differ."""

from decimal import Decimal

from msgspec import json

from ddfair.currencies import Currency, currency_named, figure
from ddfair.errors import InputError
from ddfair.household.records.account import in_digits, read_bookings
from ddfair.household.records.pieces import shown_name
from ddfair.household.storage.rows import DivisionRow, ItemRow
from ddfair.household.storage.tables import Tables
from ddfair.translation import _, ngettext, sentences


def adopt_currency(db: Tables, division: DivisionRow, name: str) -> DivisionRow:
    """Store the sums in the digits of this currency. Every value stays what it was, or nothing changes."""
    old, new = Currency("", division.digits), currency_named(name)
    valued = [item for item in db.all(ItemRow, division=division.id) if item.cents and old.digits != new.digits]
    bookings = read_bookings(division.account)
    sums = [(item.name, item.cents or 0) for item in valued] + [(x.label, x.cents) for x in bookings]

    def in_new_unit(cents: int) -> Decimal:
        return old.decimal(cents).scaleb(new.digits)

    for label, cents in sums:
        if in_new_unit(cents) % 1:
            raise InputError(_too_fine(shown_name(label), figure(cents, old), new))
    for item in valued:
        db.update(item, cents=int(in_new_unit(item.cents or 0)))
    account = json.encode(in_digits(bookings, old.digits, new.digits)).decode()
    return db.update(division, currency=name, digits=new.digits, account=account)


def _too_fine(thing: str, value: str, new: Currency) -> str:
    """Why a value does not fit the `new` currency."""
    if not new.name:
        reason = ngettext(
            "{thing} is valued at {value}, and a sum with no currency has {count} decimal.",
            "{thing} is valued at {value}, and a sum with no currency has {count} decimals.",
            new.digits,
            thing=thing,
            value=value,
        )
    elif new.digits:
        reason = ngettext(
            "{thing} is valued at {value}, and {currency} has {count} decimal.",
            "{thing} is valued at {value}, and {currency} has {count} decimals.",
            new.digits,
            thing=thing,
            value=value,
            currency=new.name,
        )
    else:
        reason = _(
            "{thing} is valued at {value}, and {currency} has no decimals.", thing=thing, value=value, currency=new.name
        )
    advice = _("If you mean yuan, write CNY.") if new.name == "¥" else ""
    # Translators: "It" is a value that has too many decimals.
    return sentences(reason, _("Round it first, and any like it."), advice)
