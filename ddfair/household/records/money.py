"""Appraised values, and the payments that would even them out. Sums count in the smallest unit, called cents here."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from msgspec import json

from ddfair.currencies import Currency, currency_named, is_currency_sign, money, same_currency
from ddfair.errors import InputError
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.numbers import unclear_mark
from ddfair.household.records.account import in_digits, read_bookings
from ddfair.household.storage.rows import DivisionRow, ItemRow, MoneyTerm
from ddfair.household.storage.tables import Tables


class Wording(NamedTuple):
    title: str
    meaning: str


MONEY_TERMS: Mapping[MoneyTerm, Wording] = {
    "information": Wording("For information", "Values and totals are shown. Nobody pays for what they get."),
    "pay": Wording(
        "Pay the difference",
        "If your things come to more than your share of all that is taken, you pay the difference, and otherwise you "
        "receive it. So choose each thing at its price. A priced thing that you do not sort counts as “No thanks”. "
        "Left-overs are in nobody's total, and later swaps and rounds change the payments.",
    ),
    "even": Wording(
        "Keep totals even",
        "Nobody pays for what they get. Everyone's total is first brought within 5% of their share, or as near as can "
        "be found, so you may miss a thing that you ranked high.",
    ),
    "suggested": Wording(
        "Suggest payments", "Payments that would even out the totals are suggested. Nobody is bound by them."
    ),
}
# The terms under which payments are worked out.
WITH_PAYMENTS = ("pay", "suggested")


def read_cents(text: str, currency: Currency) -> int | None:
    """One exact sum, in any form that an import reads. Nothing gives None."""
    if not text.strip():
        return None
    amount = read_amount(text)
    decimal = "." if currency.digits == 3 else None
    value = amount.value(decimal) if amount else None
    example = money(1200 * 10**currency.digits, currency._replace(name=""))
    no_amount = InputError(f'"{text[:30]}" is not an amount. Write it like 1200 or {example}.')
    if amount is None or value is None or amount.rough or amount.each:
        raise no_amount
    if amount.sign and not same_currency(amount.sign, currency.name):
        if not is_currency_sign(amount.sign):
            raise no_amount
        if currency.name:
            raise InputError(f'"{text[:30]}" is in {amount.sign}, and the values are in {currency.name}. Convert it.')
    figure = amount.figures[0]
    if unclear_mark(figure) == "." and currency.digits == 2:
        thousands, decimals = figure.replace(".", ""), figure[:-1]
        raise InputError(f'"{text[:30]}" could have thousands or decimals. Write {thousands} or {decimals}.')
    cents = value.scaleb(currency.digits)
    if cents % 1:
        raise InputError(f'"{text[:30]}" has too many decimals: sums here have {currency.digits or "none"}.')
    return int(cents)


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
            advice = " If you mean yuan, write CNY." if name == "¥" else ""
            raise InputError(
                f"{label} is valued at {money(cents, old)}, and {name or 'a sum with no currency'} has "
                f"{new.digits or 'no'} decimals. Round it first, and any like it.{advice}"
            )
    for item in valued:
        db.update(item, cents=int(in_new_unit(item.cents or 0)))
    account = json.encode(in_digits(bookings, old.digits, new.digits)).decode()
    return db.update(division, currency=name, digits=new.digits, account=account)


def currency_of(division: DivisionRow) -> Currency:
    return Currency(division.currency, division.digits)


def payments(held: Mapping[str, int], due: Mapping[str, int]) -> list[tuple[str, str, int]]:
    """Who pays whom how much. There are fewer payments than people."""
    surplus = {person: held[person] - due[person] for person in held}
    made = []
    while any(surplus.values()):
        payer, payee = max(surplus, key=surplus.__getitem__), min(surplus, key=surplus.__getitem__)
        amount = min(surplus[payer], -surplus[payee])
        surplus[payer] -= amount
        surplus[payee] += amount
        made.append((payer, payee, amount))
    return made
