"""Appraised values, and the payments that would even them out. Sums count in the smallest unit, called cents here."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from ddfair.currencies import Currency, figure, is_currency_sign, local_sign, same_currency
from ddfair.errors import InputError
from ddfair.formats.readers.money import TOO_LARGE, Amount, read_amount
from ddfair.formats.readers.numbers import parse_number, unclear_mark
from ddfair.household.storage.rows import DivisionRow, MoneyTerm
from ddfair.names import tidy, visible
from ddfair.notation import decimal_mark, group_mark
from ddfair.translation import _, deferred


class Wording(NamedTuple):
    title: str
    meaning: str


# Pass a title or a meaning through `_` to show it.
MONEY_TERMS: Mapping[MoneyTerm, Wording] = {
    "information": Wording(
        deferred("For information"), deferred("Values and totals are shown. Nobody pays for what they get.")
    ),
    "pay": Wording(
        deferred("Pay the difference"),
        deferred(
            "If your things come to more than your share of all that is taken, you pay the difference, and otherwise "
            "you receive it. So choose each thing at its price. A priced thing that you do not sort counts as "
            "“No thanks”. Left-overs are in nobody's total, and later swaps and rounds change the payments."
        ),
    ),
    "even": Wording(
        deferred("Keep totals even"),
        deferred(
            "Nobody pays for what they get. Everyone's total is first brought within 5% of their share, or as near as "
            "can be found, so you may miss a thing that you ranked high."
        ),
    ),
    "suggested": Wording(
        deferred("Suggest payments"),
        deferred("Payments that would even out the totals are suggested. Nobody is bound by them."),
    ),
}
# The terms under which payments are worked out.
WITH_PAYMENTS = ("pay", "suggested")
# The point in "$.50" starts the figure, and the one in "Fr.50" ends the sign.
_BARE_FIGURE = r"(?:(?<!\w)[.,])?[0-9](?:[0-9.,'’ ]*[0-9])?"
# It parts thousands wherever it stands.
_APOSTROPHE = re.compile(r"['’](?=[0-9]{3}(?![0-9]))")


def read_cents(text: str, currency: Currency) -> int | None:
    """One exact sum, as the reader's locale writes it, or in any other form that can be read in one way only.

    Nothing gives None. What `money` and `figure` write reads back as the same sum. Raises InputError.
    """
    text = tidy(visible(text))
    if not text:
        return None
    cents = _value(text, _amount(text, currency), currency).scaleb(currency.digits)
    if not cents % 1:
        return int(cents)
    if not currency.digits:
        raise InputError(_('"{text}" has too many decimals: sums here have none.', text=text[:30]))
    raise InputError(
        _('"{text}" has too many decimals: sums here have {digits}.', text=text[:30], digits=currency.digits)
    )


def _amount(text: str, currency: Currency) -> Amount:
    """What the text says, if that is one exact sum in this currency."""
    if bare := _without_local_sign(text, currency):
        return Amount((bare,), (1,), sign="", rough=False, each=False)
    amount = read_amount(text)
    if amount is None or amount.rough or amount.each:
        raise _no_amount(text, currency)
    if amount.sign and not same_currency(amount.sign, currency.name):
        if not is_currency_sign(amount.sign):
            raise _no_amount(text, currency)
        if currency.name:
            raise InputError(
                _(
                    '"{text}" is in {given}, and the values are in {currency}. Convert it.',
                    text=text[:30],
                    given=amount.sign,
                    currency=currency.name,
                )
            )
    return amount


def _without_local_sign(text: str, currency: Currency) -> str | None:
    """The figure, if the text holds nothing else but the sign that the reader is shown, such as "$ US" or "S/"."""
    sign = tidy(visible(local_sign(currency.name)))
    # A sign with a digit in it could not be told from the figure.
    words = [] if re.search(r"\d", sign) else sign.split()
    written = " ?".join(map(re.escape, words))
    match = re.fullmatch(rf"(?:{written} ?)?({_BARE_FIGURE})(?: ?{written})?", text)
    return match[1] if match else None


def _value(text: str, amount: Amount, currency: Currency) -> Decimal:
    """A figure such as 1.200 has two readings. One is taken only where the locale and the currency leave no doubt."""
    digits, scale = _APOSTROPHE.sub("", amount.figures[0]), amount.scales[0]
    numbers = {parse_number(digits, mark) for mark in ".,"}
    readings = sorted(number * scale for number in numbers if number is not None)
    # "1.2000" is more likely a slip for 12,000 than a way to write 1.20.
    is_slip = scale == 1 and currency.digits < 4 and re.search(r"[.,][0-9]{4,}$", digits)
    if not readings or is_slip:
        raise _no_amount(text, currency)
    as_decimals, as_thousands = readings[0], readings[-1]
    if len(readings) == 1 or (currency.digits >= 3 and decimal_mark() in digits):
        value = as_decimals
    elif _parts_thousands(digits, can_have_decimals=currency.digits > 0 or scale > 1):
        value = as_thousands
    else:
        # Translators: The two gaps are the two sums that may be meant, such as 1200 and 1.20.
        message = _(
            '"{text}" could have thousands or decimals. Write {thousands} or {decimals}.',
            text=text[:30],
            thousands=str(int(as_thousands)),
            decimals=figure(int(as_decimals.scaleb(currency.digits)), currency),
        )
        raise InputError(message)
    if value >= TOO_LARGE:
        raise _no_amount(text, currency)
    return value


def _parts_thousands(digits: str, can_have_decimals: bool) -> bool:
    """Whether the one mark in a figure such as 1.200 surely parts thousands, as it does in German but not in French."""
    mark = unclear_mark(digits)
    return mark is not None and (not can_have_decimals or mark == group_mark())


def _no_amount(text: str, currency: Currency) -> InputError:
    example = figure(1200 * 10**currency.digits, currency)
    return InputError(_('"{text}" is not an amount. Write it like 1200 or {example}.', text=text[:30], example=example))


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
