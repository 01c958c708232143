"""Whether lists draw on one stock of items, as the lists of people who divide the same things do."""

from collections.abc import Iterable, Sequence

from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Sheet
from ddfair.formats.readers.layouts.lines import runs_like_ranks


def sharing_groups(columns: Sequence[Column]) -> list[list[Column]]:
    """The groups, of two columns or more, that are linked by texts which they have in common."""
    groups: list[tuple[set[str], list[Column]]] = []
    for column in columns:
        linked = [group for group in groups if not group[0].isdisjoint(column.stock)]
        if not linked:
            groups.append((set(column.stock), [column]))
            continue
        stock, members = linked[0]
        stock |= column.stock
        members.append(column)
        for other in linked[1:]:
            stock |= other[0]
            members += other[1]
            groups.remove(other)
    return [sorted(members, key=lambda column: column.index) for _, members in groups if len(members) > 1]


def are_lists(lists: Iterable[Sequence[str]]) -> bool:
    """Whether these could be rankings: most name nothing twice. A slip here and there is for the reader to name."""
    count = repeating = 0
    for listed in lists:
        count += bool(listed)
        repeating += len(set(listed)) < len(listed)
    return 2 * repeating <= count


def rows_across(columns: Sequence[Column], most: int = 500) -> list[list[str]]:
    """What the first rows hold in these columns, as names are compared, without blanks."""
    facts = columns[0].facts
    rows = zip(*(column.cells[:most] for column in columns), strict=True)
    return [[facts.key[cell] for cell in row if facts.sort[cell] != "blank"] for row in rows]


def stock_of(columns: Iterable[Column]) -> set[str]:
    return set().union(*(column.keys for column in columns))


def possible_lists(sheet: Sheet) -> list[list[Column]]:
    """The largest groups of columns that share items. If none do, the columns of text, which may still be lists."""
    unplaced = sheet.unplaced("question", "choice", "choices")
    bare = [column for column in unplaced if column.sort != "blank" and not column.question]
    if place_column(sheet) in bare and any(column.sort == "text" for column in bare):
        bare = bare[1:]
    largest = sorted(sharing_groups(bare), key=len, reverse=True)[:2]
    texts = [column for column in bare if column.sort == "text" and not column.meaning]
    return [group for group in largest or [texts] if group]


def place_column(sheet: Sheet) -> Column | None:
    """The column that numbers the places in everyone's lists. Unless it is given, it is the first."""
    given, first = sheet.headed("place"), sheet.columns[0]
    if given:
        return given[0]
    if first in sheet.given or first.sort != "number":
        return None
    if first.meaning in ("rank", "number", "choice") or not first.heading:
        return first
    numbers = [number for number in first.numbers if number is not None]
    return first if numbers == sorted(numbers) and runs_like_ranks(numbers) else None
