"""Sums of money, as people type them: a figure or a range, with a currency and a few words around it."""

import re
from decimal import Decimal
from typing import NamedTuple

from ddfair.formats.readers.numbers import either_number, western_digits

_FIGURE = r"(?:[0-9](?:[0-9.,'’]*[0-9])?(?: [0-9]{3}(?![0-9]))*(?:[.,][0-9]+)?(?:e[-+][0-9]+)?|[.,][0-9]+)"
# Up to two words or symbols. Whether they name a currency is for `currencies.py` to say.
# A full stop belongs to a word, as in "Rs.50". Between a symbol and digits, as in "$.50", it is a decimal mark.
_SIGN = r"(?:[^\s\d.,()?+*~≈<>=/:;#%-]{1,12}(?:(?<=\w)\.|\.(?![0-9]))?)"
_ROUGHLY = r"(?:about|approximately|approx|around|roughly|circa|ca|estimated|est|maybe|perhaps|etwa|environ)\b(?!\$)\.?"
_BEFORE = re.compile(rf"(?i)(?:{_ROUGHLY}|(?:at least|up to|over|under)\b|c\.|[~≈<>]) ?")
_AFTER = re.compile(r"(?i) ?(?:[?+*]+|\([^()]*\)|-?ish|or so|\best\.?|\bapprox\.?)$")
_EACH = re.compile(r"(?i) ?\b(?:each|ea\.?|apiece|per (?:item|piece))$")
_RANGE = re.compile(r"(?i)(?<=\S) ?(?:[-–]| to ) ?(?=\D{0,5}[0-9])")
_SUM = re.compile(
    rf"(?i)(?P<before>{_SIGN}(?: {_SIGN})?)? ?(?P<figure>{_FIGURE})(?P<thousands> ?k(?!\w))?"
    rf"(?:[.,:]?[-–]+|/-|\.)? ?(?P<after>{_SIGN}(?: {_SIGN})?)?"
)
_LONGEST = 100
# No sum is this large.
TOO_LARGE = 10**12


class Amount(NamedTuple):
    """What a cell says, before anything is decided about its decimal mark or its currency.

    Attributes:
        figures: the one figure, or the two ends of a range, as they are written.
        scales: for each figure, 1,000 if it has a "k", and otherwise 1.
        sign: whatever stands where a currency would.
        rough: whether it says more than one exact sum, as "about 300" does.
        each: whether it says that it is the value of one.
    """

    figures: tuple[str, ...]
    scales: tuple[int, ...]
    sign: str
    rough: bool
    each: bool

    def value(self, decimal: str | None = None) -> Decimal | None:
        """A range is its middle. In a figure such as 1.250, only `decimal` is a decimal mark."""
        ends = []
        for figure, scale in zip(self.figures, self.scales, strict=True):
            number = either_number(figure, decimal)
            if number is None or number * scale >= TOO_LARGE:
                return None
            ends.append(number * scale)
        low, high = ends[0], ends[-1]
        # In "2 to 3k", the k counts for both.
        if self.scales == (1, 1000) and low * 1000 < high:
            low *= 1000
        # "2-300" is more likely short for 200 to 300 than what it says.
        is_a_range = low <= high and (high <= 20 * low or low == 0)
        return (low + high) / 2 if is_a_range else None


def read_amount(cell: str) -> Amount | None:
    """None for a cell that gives no sum.

    >>> amount = read_amount("about $1,200")
    >>> amount.value(), amount.sign, amount.rough
    (Decimal('1200'), '$', True)
    """
    if len(cell) > _LONGEST:
        return None
    text, each = _EACH.subn("", " ".join(western_digits(cell).split()))
    text, qualified = _AFTER.subn("", text)
    roughly = _BEFORE.match(text)
    if roughly:
        text = text[roughly.end() :]
    ends = [_SUM.fullmatch(end) for end in _RANGE.split(text)]
    sums = [end for end in ends if end]
    signs = {sign for end in sums for sign in end.group("before", "after") if sign}
    if len(sums) < len(ends) or len(sums) > 2:
        return None
    figures = tuple(end["figure"] for end in sums)
    scales = tuple(1000 if end["thousands"] else 1 for end in sums)
    rough = bool(roughly or qualified or len(sums) == 2)
    amount = Amount(figures, scales, " ".join(sorted(signs)), rough, bool(each))
    return amount if amount.value() is not None else None
