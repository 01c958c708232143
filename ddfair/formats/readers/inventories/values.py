"""What the figures in an inventory's column of values mean: their decimal mark, their scale and their currency."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal

from ddfair.currencies import currency_named, is_code, is_currency_sign, same_currency
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.money import Amount, read_amount
from ddfair.formats.readers.numbers import shown_mark, unclear_mark
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.quoting import quoted
from ddfair.formats.readers.tables.table import Table
from ddfair.notation import listing
from ddfair.translation import _

# The largest comes first, since "000,000s" also holds "000s".
_SCALES = {
    1_000_000: re.compile(r"(?i)millions?|\bmio\b|000[,.' ]?000|(?<![a-z'’])mn?(?![a-z²])"),
    100_000: re.compile(r"(?i)\bla(kh|c)s?\b"),
    10_000: re.compile("[万萬]"),
    1000: re.compile(
        r"(?i)thousands?|tausend|\btsd\b|milliers|\bt(eur|kr)\b|千|(?<![0-9])(1[,. ]?)?000|(?<![a-z])k(?![^\W\d])"
    ),
}


def sums_in(column: Column) -> list[Decimal | None]:
    """For each cell its sum, if it has one, before anything is settled about marks and currencies."""
    return [amount.value() if amount else None for amount in map(read_amount, column.cells)]


def holds_sums(column: Column) -> bool:
    """Whether most of its cells are sums. "Box 3" is none, since only a currency may stand before a figure."""
    amounts = [(cell, read_amount(cell)) for cell in column.examples]
    sums = [cell for cell, amount in amounts if amount and (not amount.sign or is_currency_sign(amount.sign))]
    return column.sort != "time" and 2 * len(sums) > len(amounts)


def shows_currency(column: Column) -> bool:
    signs = (amount.sign for amount in map(read_amount, column.examples) if amount)
    return bool(currency_in(column.heading)) or any(map(is_currency_sign, filter(None, signs)))


def multiplies(price: Column, count: Column, total: Column) -> bool:
    """Whether quantity × price = total in every row, to the cent, and some quantity is above 1."""
    if len({price, count, total}) < 3 or not any(number and number > 1 for number in count.numbers):
        return False
    rows = [row for row in zip(sums_in(price), count.numbers, sums_in(total), strict=True) if row[0]]
    for one, quantity, whole in rows:
        times = Decimal(quantity or 1)
        if abs((whole or 0) - (one or 0) * times) > times / 200:
            return False
    return any(quantity and quantity > 1 for _one, quantity, _whole in rows)


def currency_in(heading: str) -> str:
    """The currency that a heading names, as in "Value (EUR)" or "Price in £", or nothing."""
    for symbol in re.findall(r"(?:\b[A-Z]{1,2})?[^\w\s()\[\]]", heading[:200]):
        if unicodedata.category(symbol[-1]) == "Sc":
            return str(symbol)
    # "ALL" and "TOP" are codes too, so a word counts only in brackets, after "in", or at the end in capitals.
    words = re.findall(r"(?:[(\[]|\bin )(?:[0-9',. ]|000s)*([^\W\d]+)|[a-z][ _]([A-Z]{3})$", heading[:200])
    return next((word for pair in words for word in pair if word and is_currency_sign(word)), "")


def scale_in(heading: str) -> int:
    """What a heading such as "Value (£000s)" multiplies its figures by."""
    return next((scale for scale, pattern in _SCALES.items() if pattern.search(heading[:200])), 1)


def check_split(table: Table, value: Column, columns: Sequence[Column], given: Mapping[Column, Role]) -> None:
    """In a typed file, the comma in 2,500 also parts two cells."""
    for beside in columns[value.index + 1 : value.index + 2]:
        if table.separator != "," or beside in given or (beside.heading and beside.meaning not in ("note", "room")):
            return
        for pair in map(",".join, zip(value.cells, beside.cells, strict=True)):
            if re.fullmatch(r"\D*[0-9]{1,3},([0-9]{3}(\.[0-9]+)?|[0-9]{2}(?= ?€))[^\d,]{0,4}", pair):
                cause = _(
                    '"{text}" is split over two columns. If it is one sum, take such commas out of the file.', text=pair
                )
                apart = Answer(_("They are two separate cells"), {"columns": {beside.address: "note"}})
                raise Question(cause, [apart])


def decimal_mark(table: Table, value: Column, options: Options, assumed: str) -> str | None:
    """The mark that has decimals after it in a figure such as 1.250, or None. One decision holds for the column."""
    if options.decimal:
        return None if options.decimal == "none" else options.decimal
    amounts = [amount for amount in map(read_amount, value.filled) if amount]
    figures = [figure for amount in amounts for figure in amount.figures]
    unclear = {unclear_mark(figure): figure for figure in reversed(figures)}
    unclear.pop(None, None)
    if not unclear:
        return None
    mark, example = next(iter(unclear.items()))
    shown = set(filter(None, map(shown_mark, figures)))
    named = next((amount.sign for amount in amounts if amount.sign), "") or currency_in(value.heading) or assumed
    digits = currency_named(named).digits
    is_scaled = scale_in(value.heading) > 1
    if len(unclear) == 1:
        # A workbook's own numbers have a point, no sign, and no 0 at the end.
        is_exact = table.exact and example in value.cells and not example.endswith("0")
        if mark == "." and "," not in shown and (is_exact or digits == 3):
            return mark
        # English puts a comma between thousands, and the languages that part cells with ";" a point.
        is_usual = mark == "," or table.separator == ";" or digits == 0 or bool(shown)
        if is_usual and mark not in shown and digits < 3 and not (is_scaled and not shown):
            return None
    # Translators: The answer that the mark in a figure such as 1.250 parts thousands.
    answers = [Answer(_("Thousands"), {"decimal": "none"})]
    for own, figure in unclear.items():
        answers.append(Answer(_('Decimals, as in "{figure}"', figure=figure), {"decimal": own}))
    cause = _('In column {column}, "{figure}" could have thousands or decimals.', column=str(value), figure=example)
    raise Question(cause, answers)


def check_understood(
    cells: Mapping[str, str], amounts: Mapping[str, Amount | None], options: Options, assumed: str
) -> None:
    """A cell with digits that gives no sum is a question, and never a thing with no value.

    `cells` has the place of each distinct cell.
    """

    def is_known(sign: str) -> bool:
        named = filter(None, (options.currency, assumed))
        return not sign or any(same_currency(sign, currency) for currency in named) or is_currency_sign(sign)

    unread = [
        cell for cell, amount in amounts.items() if re.search(r"\d", cell) and not (amount and is_known(amount.sign))
    ]
    if not unread:
        return
    answers = []
    first = amounts[unread[0]]
    signs = {amount.sign for amount in amounts.values() if amount and amount.sign}
    if first and signs == {first.sign} and options.currency is None:
        answers.append(Answer(_('"{sign}" is the currency', sign=first.sign), {"currency": first.sign}))
    some = listing((quoted(cell[:30]) for cell in unread), 4)
    answers.append(Answer(_("Give no value, and keep {cells} as a note", cells=some), {"blank": unread}))
    place, text = cells[unread[0]], unread[0][:40]
    # Translators: {place} is such as "Row 3, column B".
    cause = _('{place}: "{cell}" is not a plain sum. Correct it, or say what it means.', place=place, cell=text)
    raise Question(cause, answers)


def main_currency(signs: Mapping[str, str], heading: str, chosen: str | None) -> str:
    """The currency that counts. `signs` has the sign in each distinct cell, and `heading` the column's own, if any."""
    if chosen and chosen != "all":
        return chosen
    by_count = [sign for sign, _count in Counter(signs.values()).most_common()]
    # A code says more than a sign: "$" fits both USD and MXN, which cannot be added up.
    named = sorted(filter(None, [heading, *by_count]), key=lambda sign: not is_code(sign))
    distinct: list[str] = []
    for sign in named:
        if not any(same_currency(sign, other) for other in distinct):
            distinct.append(sign)
    if len(distinct) > 1 and chosen is None:
        odd = next(cell for cell, sign in signs.items() if sign and not same_currency(sign, heading or distinct[0]))
        answers = [
            Answer(_("Use {currency}, and keep the others as notes", currency=sign), {"currency": sign})
            for sign in distinct[:5]
        ]
        answers.append(Answer(_("They all mean {currency}", currency=distinct[0]), {"currency": "all"}))
        cause = _(
            'The values are in {currencies}, as in "{cell}". They cannot be added up.',
            currencies=listing(distinct),
            cell=odd,
        )
        raise Question(cause, answers)
    return distinct[0] if distinct else ""
