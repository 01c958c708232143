"""What a layout passes over or takes on trust, whichever candidate it came from. Nothing is dropped unnamed."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import ANSWERS, Layout, Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column, vocabulary
from ddfair.formats.readers.proposing.clues.series import adds_items
from ddfair.formats.readers.tables.table import Table

_AS = {"rank": "an item", "person": "a person", "choice": "a choice"}


def on_header(table: Table, layout: Layout, columns: Sequence[Column], unwanted: Collection[int]) -> Iterator[Note]:
    """The rows above the data, any of which may be a person's."""
    header, used = layout.header, [columns[k] for k in layout.columns(*ANSWERS)]
    if titles := [row for row in range(header[0] if header else layout.start) if row not in unwanted]:
        kept = {} if header else {tuple(table.down[row] for row in titles): "It is a person's row"}
        yield Note("rows", f"Left out as titles: {table.named_rows(titles)}.", "keep", kept)
    said = f"Read as headings: {table.named_rows(header)}."
    known = any(column.is_headed(*headings.NAMING, headings.ITEM) or column.is_stamp for column in columns[:200])
    alike = all(column.facts.sort(column.heading.label) == column.sort and not column.place for column in used[:200])
    if header[1:]:
        sure = known or not table.rows[header[1]][0]
        yield Note("rows", said, "header", {} if sure else {table.down[header[0]]: "Only the first holds headings"})
    elif header and layout.people == "rows" and alike and not known and table.rows[header[0]][0]:
        yield Note("rows", said, "header", {0: "It is a person's row"})


def on_unused(unused: Sequence[Column], layout: Layout, columns: Sequence[Column]) -> Iterator[Note]:
    """Nobody needs telling about a column that counts the rows or holds a form's clock, or an empty one in lists."""
    used = [columns[k] for k in layout.columns(*ANSWERS)]
    long = layout.people == "rows" and layout.columns("item")
    kind = layout.roles[used[0].index].kind if used and not long else ""
    items, sorts = vocabulary(used if kind == "choice" else ()), {column.sort for column in used}
    top = max((max(column.given, default=0) for column in used[:200] if unused), default=0)
    told = [
        column
        for column in unused
        if (column.counts.keys() - {"anonymous"} or (column.words and kind in ("rank", "person")))
        if not (column.is_stamp or (column.is_counter and (not column.words or column.is_headed(headings.ID))))
    ]

    def could_answer(column: Column) -> bool:
        known = column.is_remark or column.is_against or column.is_headed(headings.TOTAL, headings.ID)
        fits = items & column.counts.keys() and adds_items(column, used) if kind == "choice" else column.sort in sorts
        fact = column.is_headed(headings.FACT) and (" " in column.words or max(column.given, default=0) > 2 * top)
        return bool(fits) and kind in _AS and not (known or fact)

    doubted = list(filter(could_answer, told))[:4]
    for column in doubted:
        # Several columns with roles would stand for themselves, so one of those in use goes with them.
        other = {f"{used[0].address}={kind};" * bool(doubted[1:]) + f"{column.address}={kind}": f"It is {_AS[kind]}"}
        yield Note("columns", f"Column {column} was not used.", "columns", other)
    if rest := [str(column) for column in told if column not in doubted]:
        said = f"Columns {listing(rest, len(rest))} were not used." if rest[1:] else f"Column {rest[0]} was not used."
        yield Note("columns", said)


def on_names(roles: Mapping[Column, Role], given: Mapping[Column, Role], columns: Sequence[Column]) -> Iterator[Note]:
    """Names are in doubt when no heading says that they are names, and another column could hold them."""
    for column in (column for column, role in roles.items() if role == Role("name") and column not in given):
        said = column.mentions(headings.NAME_WORD, headings.PERSON_WORD) or column.sort == "email"
        spare = (other for other in columns[:200] if other not in roles and other not in given and other.filled)
        rivals = [c for c in spare if c.index < column.index or (c.sort == "text" and not (c.words or c.repeats))]
        if rivals and not (said or column.is_headed(*headings.NAMING)):
            others = {f"{rival.address}=name": f"Use column {rival}" for rival in rivals[:3]}
            yield Note("people", f"Column {column} was read as the people's names.", "columns", others)
