"""A bound as a portion of one thing's worth, such as "two thirds". It is rounded up, so that it stays a bound."""

import math
from fractions import Fraction

from ddfair.explain.words import amount
from ddfair.notation import percent
from ddfair.translation import pgettext

# Fractions down to tenths have names.
_SMALLEST_PART = 10


def portion(fraction: Fraction) -> str:
    """Below 1, the words before "of", such as "half" or "40%". Above 1, the figure before "times", such as "2.34".

    A sentence has one form for each of these, and a third for exactly 1.
    """
    shown = rounded_up(fraction)
    if fraction >= 1:
        return amount(shown)
    if fraction.denominator <= _SMALLEST_PART:
        return _fraction_names()[fraction.numerator, fraction.denominator]
    # Translators: A percentage, with its sign, for the gap {portion} in "short by {portion} of what Piano is worth".
    # Add an article if the named fractions have one.
    return pgettext("portion", "{percent}", percent=percent(int(100 * shown)))


def rounded_up(fraction: Fraction) -> Fraction:
    """The value that `portion` puts into words: a fraction that has a name, or else the next hundredth."""
    if fraction < 1 and fraction.denominator <= _SMALLEST_PART:
        return fraction
    return Fraction(math.ceil(100 * fraction), 100)


def _fraction_names() -> dict[tuple[int, int], str]:
    """By numerator and denominator."""
    return {
        # Translators: This and the other fractions fill the gap {portion}, as in "short by {portion} of what Piano is
        # worth to you". Include the article, and leave out "of". Figures such as "2/3" will do if words do not fit.
        (1, 2): pgettext("portion", "half"),
        (1, 3): pgettext("portion", "a third"),
        (2, 3): pgettext("portion", "two thirds"),
        (1, 4): pgettext("portion", "a quarter"),
        (3, 4): pgettext("portion", "three quarters"),
        (1, 5): pgettext("portion", "a fifth"),
        (2, 5): pgettext("portion", "two fifths"),
        (3, 5): pgettext("portion", "three fifths"),
        (4, 5): pgettext("portion", "four fifths"),
        (1, 6): pgettext("portion", "a sixth"),
        (5, 6): pgettext("portion", "five sixths"),
        (1, 7): pgettext("portion", "a seventh"),
        (2, 7): pgettext("portion", "two sevenths"),
        (3, 7): pgettext("portion", "three sevenths"),
        (4, 7): pgettext("portion", "four sevenths"),
        (5, 7): pgettext("portion", "five sevenths"),
        (6, 7): pgettext("portion", "six sevenths"),
        (1, 8): pgettext("portion", "an eighth"),
        (3, 8): pgettext("portion", "three eighths"),
        (5, 8): pgettext("portion", "five eighths"),
        (7, 8): pgettext("portion", "seven eighths"),
        (1, 9): pgettext("portion", "a ninth"),
        (2, 9): pgettext("portion", "two ninths"),
        (4, 9): pgettext("portion", "four ninths"),
        (5, 9): pgettext("portion", "five ninths"),
        (7, 9): pgettext("portion", "seven ninths"),
        (8, 9): pgettext("portion", "eight ninths"),
        (1, 10): pgettext("portion", "a tenth"),
        (3, 10): pgettext("portion", "three tenths"),
        (7, 10): pgettext("portion", "seven tenths"),
        (9, 10): pgettext("portion", "nine tenths"),
    }
