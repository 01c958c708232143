"""Small pieces of sentences. `amount`, `percentages` and `valuation` follow the language, and the rest are English."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from ddfair.model import Kind, Tiers
from ddfair.notation import decimal, decimal_mark, listing, percent
from ddfair.translation import _, pgettext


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
        figure = f"{float(size):.3g}".replace(".", decimal_mark())
    else:
        figure = decimal(_to_hundredths(size))
        if _fits_hundredths(size):
            return figure
    # Translators: A rounded number. It stands wherever a sentence has a gap for an amount, as in "come to about 3.33".
    return _("about {number}", number=figure)


def _to_hundredths(size: Fraction) -> Decimal:
    return Decimal(round(size * 100)).scaleb(-2)


def _fits_hundredths(size: Fraction) -> bool:
    return 100 % size.denominator == 0


def fraction_text(fraction: Fraction) -> str:
    """Such as "2/3". One that would be hard to read is rounded, and says so."""
    return str(fraction) if fraction.denominator < 1000 else f"≈{float(fraction):.3g}"


def percentage(hundredths: Fraction) -> str:
    """Such as "12.5%" or "about 33.33%"."""
    figure = percent(_to_hundredths(hundredths))
    return figure if _fits_hundredths(hundredths) else _("about {number}", number=figure)


def percentages(shares: Mapping[str, Fraction]) -> str:
    """Such as "Ana 75% and Ben 25%"."""
    whole = sum(shares.values())
    entries = [_share_of(person, Fraction(100 * share, whole)) for person, share in shares.items()]
    return listing(entries, len(shares))


def _share_of(person: str, hundredths: Fraction) -> str:
    # Translators: One entry in a list of people's shares, as in "Ana 75% and Ben 25%".
    return _("{person} {percent}", person=person, percent=percentage(hundredths))


def valuation(values: Mapping[str, int | Fraction], most: int = 8) -> str:
    """ "Piano at 7, Clock at 3 and Rug at 1", with the middle left out of a long list."""
    pairs = list(values.items())
    if len(pairs) <= most:
        return listing((_valued(*pair) for pair in pairs), most)
    first = pgettext("between names", ", ").join(_valued(*pair) for pair in pairs[: most - 3])
    last = listing(_valued(*pair) for pair in pairs[-2:])
    # Translators: A long list without its middle: "Piano at 9, Clock at 8, and so on to Rug at 2 and Lamp at 1".
    return _("{first}, and so on to {last}", first=first, last=last)


def _valued(item: str, value: int | Fraction) -> str:
    """A witness's whole numbers are never rounded, or it might stop being one."""
    size = abs(value.numerator) if value.denominator == 1 else amount(value)
    # Translators: A thing and the number that it is given, in the list of "The sample numbers put {values}."
    return _("{thing} at {number}", thing=item, number=size)
