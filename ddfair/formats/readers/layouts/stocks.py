"""Whether lists draw on one stock of items, as the lists of people who divide the same things do."""

from collections.abc import Iterable, Sequence

from ddfair.formats.readers.layouts.columns import Column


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
