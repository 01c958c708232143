"""Small pieces of English."""

import math
from collections.abc import Mapping
from fractions import Fraction

from ddfair.model import Kind, Tiers
from ddfair.notation import listing

_COUNTS = ["", "a", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
_PARTS = {3: "third", 4: "quarter", 5: "fifth", 6: "sixth", 7: "seventh", 8: "eighth", 9: "ninth", 10: "tenth"}


def counted(count: int, noun: str) -> str:
    plural = "people" if noun == "person" else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def noun(kind: Kind) -> str:
    return "item" if kind == "goods" else "chore"


def ordinal(number: int) -> str:
    suffix = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{suffix}"


def place_name(place: int, kind: Kind) -> str:
    return f"{ordinal(place)} choice" if kind == "goods" else f"{ordinal(place)} easiest".removeprefix("1st ")


def places_in(tiers: Tiers) -> dict[str, int]:
    """Each item's place from the top. Tied items share one, as in 1, 2, 2, 4."""
    places: dict[str, int] = {}
    for tier in tiers:
        places |= dict.fromkeys(tier, len(places) + 1)
    return places


def amount(value: Fraction | int) -> str:
    """A size, exactly if two decimals can do it."""
    size = abs(Fraction(value))
    if size >= 10**15:
        return f"about {float(size):.3g}"
    whole, cents = divmod(round(size * 100), 100)
    text = f"{whole:,}.{cents:02}".rstrip("0").rstrip(".")
    return text if 100 % size.denominator == 0 else f"about {text}"


def fraction_text(fraction: Fraction) -> str:
    """Such as "2/3". One that would be hard to read is rounded, and says so."""
    return str(fraction) if fraction.denominator < 1000 else f"≈{float(fraction):.3g}"


def portion(fraction: Fraction, round_up: bool = True) -> str:
    """Words to put before "what it is worth". An awkward fraction is rounded up, unless it is a lower bound."""
    if fraction == 1:
        return "all of"
    if fraction == Fraction(1, 2):
        return "half of"
    if fraction < 1 and fraction.denominator in _PARTS:
        plural = "s" if fraction.numerator > 1 else ""
        count = "an" if fraction == Fraction(1, 8) else _COUNTS[fraction.numerator]
        return f"{count} {_PARTS[fraction.denominator]}{plural} of"
    percent = (math.ceil if round_up else math.floor)(100 * fraction)
    return f"{percent}% of" if fraction < 1 else f"{amount(Fraction(percent, 100))} times"


def percentages(shares: Mapping[str, Fraction]) -> str:
    whole = sum(shares.values())
    return listing((f"{person} {amount(100 * share / whole)}%" for person, share in shares.items()), len(shares))


def valuation(values: Mapping[str, int | Fraction], most: int = 8) -> str:
    """ "Piano 7, Clock 3 and Rug 1", with the middle left out of a long list."""
    pairs = [f"{item} at {_in_full(value)}" for item, value in values.items()]
    if len(pairs) > most:
        return f"{', '.join(pairs[: most - 3])}, and so on to {listing(pairs[-2:])}"
    return listing(pairs, most)


def _in_full(value: int | Fraction) -> str:
    """A witness's whole numbers are never rounded, or it might stop being one."""
    return f"{abs(value.numerator):,}" if value.denominator == 1 else amount(value)
