"""Whether numbers are ranks or scores, and which columns of numbers do not belong with the rest."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import combinations
from statistics import median

from ddfair.formats.readers.lexicon import plain
from ddfair.formats.readers.options import MEANINGS, Ambiguous
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.clues.words import keyed_direction
from ddfair.formats.readers.tables import cells

# One person's numbers, sorted.
Line = Sequence[float]
_PEOPLE = 40


def sorted_lines(lines: Iterable[Iterable[float | None]]) -> list[Line]:
    """Without blanks, and without the people who gave nothing."""
    return [numbers for line in lines if (numbers := sorted(n for n in line if n is not None))]


def by_row(columns: Sequence[Column], people: int = _PEOPLE) -> list[Line]:
    return sorted_lines(zip(*(column.numbers[:people] for column in columns), strict=True))


def rank_style(numbers: Line) -> str | None:
    """ "standard" if they run like 1 2 2 4 or 1 2.5 2.5 4, and "dense" if like 1 2 2 3."""
    if numbers[0] < 1 or numbers[-1] > len(numbers):
        return None
    spans = {n: (bisect_left(numbers, n) + 1, bisect_right(numbers, n)) for n in dict.fromkeys(numbers)}
    if all(n in (first, (first + last) / 2) for n, (first, last) in spans.items()):
        return "standard"
    return "dense" if list(spans) == list(range(1, len(spans) + 1)) else None


def counts_from(first: int, line: Line) -> bool:
    """Whether the numbers go up by one from `first`, with no tie and no gap."""
    return list(line) == list(range(first, first + len(line)))


def one_budget(lines: Sequence[Line]) -> bool:
    totals = {round(sum(numbers), 6) for numbers in lines}
    total = totals.pop() if len(totals) == 1 < len(lines) and max(map(len, lines)) > 1 else 0
    return total == 1 or (total > 0 and total % 10 == 0)


def is_budget(total: float) -> bool:
    """A total that a few people would not share by chance."""
    return round(total, 6) in (1, 10, 20) or (total > 0 and not round(total, 6) % 50)


def sense(lines: Sequence[Line]) -> int:
    """3 if all the lines are rankings or budgets of points, 2 if most are rankings, 1 if all are dense ones, else 0."""
    styles = [rank_style(numbers) for numbers in lines]
    if set(styles) == {"standard"} or one_budget(lines):
        return 3
    from_zero = count_from_zero(lines) and min(map(len, lines)) > 2
    return 2 if _mostly_ranks(lines) or from_zero else int(bool(lines) and None not in styles)


def count_from_zero(lines: Sequence[Line]) -> bool:
    """Whether every line runs 0, 1, 2, as a program numbers a list."""
    return bool(lines) and all(counts_from(0, line) for line in lines)


def core(columns: Sequence[Column]) -> list[Column] | None:
    """The most columns that make every row a ranking or one budget, if all of them together do not."""
    suspects = list(columns) if len(columns) <= 12 else [*columns[:4], *columns[-4:]]
    far = [column for column in columns if column.given and not 1 <= median(column.given[:_PEOPLE]) <= len(columns)]
    near = [column for column in suspects if column not in far]
    most = 3 if len(columns) < 200 else 1
    drops: list[Sequence[Column]] = [drop for size in range(1, most + 1) for drop in combinations(suspects, size)]
    drops += [[*far, *drop] for size in range(most) for drop in combinations(near, size)] if far else []
    for drop in sorted(drops, key=len):
        dropped = set(drop)
        kept = [column for column in columns if column not in dropped]
        if len(kept) > 1 and _is_whole(by_row(kept, 3)) and _is_whole(lines := by_row(kept)):
            # Among many ways to drop columns, two people's points reach one total by chance.
            chance = len(lines) < 3 and one_budget(lines) and (len(drop) > 1 or math.log10(sum(lines[0])) % 1)
            return None if chance else kept
    return None


def _is_whole(lines: Sequence[Line]) -> bool:
    if not lines or max(map(len, lines)) < 2:
        return False
    ranks = all(rank_style(numbers) == "standard" for numbers in lines) or _mostly_ranks(lines, 0.8)
    return ranks or (one_budget(lines) and is_budget(sum(lines[0])))


def _mostly_ranks(lines: Sequence[Line], part: float = 0.6) -> bool:
    """Forms let people slip, with two seconds and no third. Ratings hardly ever run 1, 2, 3 without a repeat."""
    strict = sum(len(line) > 2 and counts_from(1, line) for line in lines)
    long = sum(len(line) > 2 or rank_style(line) is None for line in lines)
    dense = strict > 2 and all(map(rank_style, lines))
    return strict > 1 and strict >= (part - 0.2 * dense) * long


def ranks_with_gaps(lines: Sequence[Line], size: int) -> bool:
    """Whole numbers up to the number of items, with far fewer repeats in a line than ratings would have."""
    if not all(line[0] >= 1 and line[-1] <= size and not any(n % 1 for n in line) for line in lines):
        return False
    strict = [line for line in lines if len(set(line)) == len(line)]
    pairs = sum(len(line) * (len(line) - 1) // 2 for line in strict)
    return len(strict) >= 0.9 * len(lines) > 2 and pairs > 5 * size


def stands_out(column: Column, others: Sequence[Column]) -> bool:
    """Whether a column of numbers is on another scale than all the rest: a quota, a year, a phone number."""
    rest = [other.given for other in others if other is not column and other.given]
    if len(column.given) < 2 or len(rest) < 2 or any(number % 1 for number in column.given):
        return False
    low, high = min(column.given), max(column.given)
    tiny = 0 < high <= 12 and 4 * high < min(map(median, rest))
    uneven = any(number % 10 for number in column.given) and high < 2 * low or high >= 100_000
    # Two people may well agree on a favourite.
    uneven = uneven and (len(column.given) > 2 or low > 1900)
    return tiny or (low > 2 * max(map(max, rest)) and (uneven or max(map(max, rest)) <= 10))


def outside_the_series(columns: Sequence[Column]) -> list[Column]:
    """The few columns at either end of a long run with numbers in its headings, such as quotas after the hours."""
    numbered = [k for k, column in enumerate(columns) if any(map(str.isdigit, column.heading.label))]
    if len(numbered) < max(8, 0.8 * len(columns)) or numbered[-1] - numbered[0] >= len(numbered):
        return []
    return [*columns[: numbered[0]], *columns[numbered[-1] + 1 :]]


def zero_is_blank(lines: Sequence[Line]) -> bool:
    """Whether ranks run 1, 2, 3 with 0 for all that were not ranked."""
    rest = [[number for number in line if number] for line in lines]
    several = sum(line.count(0) > 1 for line in lines)
    return 2 * several >= len(lines) > 0 and sense([line for line in rest if line]) >= 2


def minus_one_is_blank(lines: Sequence[Line]) -> bool:
    """Whether ranks run 1, 2, 3 with -1 for all that were not ranked."""
    rest = [kept for line in lines if (kept := [number for number in line if number != -1])]
    return any(line[0] == -1 for line in lines) and sense(rest) >= 2 and max(line[-1] for line in rest) > 2


def meaning(lines: Sequence[Line], texts: Iterable[str], size: int, heading: str, chores: bool) -> tuple[str, bool]:
    """ "ranks", "scores" or "", and whether there is room for doubt. `texts` are the cells as they were written."""
    ordinals = [text for text in texts if cells.ordinal_of(text)]
    if stated := headings.stated_direction(heading) or keyed_direction(heading):
        return stated, False
    labelled = [text for text in ordinals if text[0].isdigit() and text.lstrip("0123456789")[:1] in " (-"]
    if labelled and (stated := headings.stated_direction(key := " ; ".join(labelled)) or keyed_direction(key)):
        return stated, False
    if len(ordinals) > len(labelled):
        return "ranks", False
    hint, styles = headings.hinted_meaning(heading), [rank_style(numbers) for numbers in lines]
    if hint == "values" and set(styles) == {"standard"}:
        return "", False
    hint = "scores" if hint == "values" else hint
    if all(styles) and hint != "scores":
        if hint or "standard" in styles or not lines:
            return "ranks", False
        return ("ranks", True) if all(2 * numbers[-1] > len(numbers) for numbers in lines) else ("", False)
    within = all(numbers[0] > 0 and numbers[-1] <= size for numbers in lines)
    if hint == "ranks" and (
        zero_is_blank(lines) or count_from_zero(lines) or all(line[0] > 0 and line[-1] <= 2 * size for line in lines)
    ):
        return "ranks", False
    if hint != "scores" and ((within and _mostly_ranks(lines)) or minus_one_is_blank(lines)):
        return "ranks", True
    # A high number for a chore could mean welcome or hard.
    if not chores and (hint == "scores" or ("standard" not in styles and _like_scores(lines, size))):
        return "scores", False
    if not chores and hint is None and _for_and_against(lines):
        return "scores", True
    if hint is None and not chores and (favoured := _from_words(lines, heading) or _favoured_end(lines, size)):
        return favoured, True
    return "", False


def _from_words(lines: Sequence[Line], heading: str) -> str:
    """Ticks as 1 and 0, and degrees of interest."""
    words, used = plain(heading), {number for line in lines for number in line}
    liking = headings.LIKING.search(words) and not headings.CHOICE_WORD.search(words)
    return "scores" if (used == {0, 1} and len(lines) > 2) or liking else ""


def _favoured_end(lines: Sequence[Line], size: int) -> str:
    """Nearly everyone gives something the best mark, and fewer use the worst. A 0 is no mark."""
    marks = [kept for line in lines if (kept := [number for number in line if number])]
    if len(marks) < 4 or any(number % 1 or not 0 < number <= max(10, size) for line in marks for number in line):
        return ""
    top = max(line[-1] for line in marks)
    no_one, no_top = sum(line[0] > 1 for line in marks), sum(line[-1] < top for line in marks)
    if ranks_with_gaps(lines, size):
        # Ratings would repeat in a row.
        return "ranks" if no_top and no_one <= no_top else ""
    if no_one - no_top >= max(2, len(marks) / 5) and no_one >= 2 * no_top:
        return "scores"
    return "ranks" if 10 * no_one <= len(marks) and no_top - no_one >= max(2, len(marks) / 3) else ""


def ask_meaning(person: str, line: Line) -> Ambiguous:
    example = f"{person} has {', '.join(f'{number:g}' for number in (line if len(line) <= 8 else sorted({*line})[:8]))}"
    question = f"These numbers could be ranks (1 is best) or scores (high is best): {example}."
    return Ambiguous(question, "numbers", MEANINGS)


def _like_scores(lines: Sequence[Line], size: int) -> bool:
    # 99 or 999 may only stand for "not ranked".
    padded = sense([kept for line in lines if (kept := [n for n in line if n <= size])]) >= 2
    if padded and len({n for line in lines for n in line if n > size}) == 1 and not one_budget(lines):
        return False
    beyond_ranks = sum(numbers[-1] > 2 * size or any(n % 0.5 for n in numbers) for numbers in lines)
    return 2 * beyond_ranks > len(lines) or one_budget(lines)


def _for_and_against(lines: Sequence[Line]) -> bool:
    """A lone -1 may only stand for "not ranked"."""
    below = {number for line in lines for number in line if number < 0}
    return bool(below - {-1, -99, -999}) or (bool(below) and {n for line in lines for n in line} == {-1, 0, 1})
