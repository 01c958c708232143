"""What stops a proposed layout from being applied, whichever candidate it came from."""

from collections.abc import Sequence

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.layout import ANSWERS, Layout
from ddfair.formats.readers.options import Ambiguous, NotRankings, Options
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.inventory.roles import is_room, looks_like_inventory
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import check_size
from ddfair.names import name_key


def too_large(table: Table, layout: Layout, options: Options) -> InputError | None:
    """Said before any question, since no answer would help."""
    across, down = len(layout.columns(*ANSWERS)), len(table.rows) - layout.start - len(layout.skipped)
    people, items = across, down
    if layout.people == "rows":
        # A long table repeats its names, and a form may have two answers from one person.
        named = [set(table.column(k)[layout.start :]) for k in layout.columns("name")[-1:] if not layout.skipped]
        people, items = len({name_key(name) for name in named[0]}) if named else 1, across
    try:
        check_size(people if options.everyone else 1, items - bool(layout.own))
    except InputError as error:
        return error
    return None


def no_data(table: Table, columns: Sequence[Column]) -> InputError:
    if any(column.is_stamp for column in columns):
        return InputError("The form has no answers yet. Export it again when people have answered.")
    if len(table.rows) > 1:
        return InputError("No row is left below the headings. Say which row is the header, or skip fewer.")
    return InputError(f"Row {table.down[0]} is the only row. Put people's names in it, and their items below them.")


def not_rankings(columns: Sequence[Column], candidate: Candidate) -> NotRankings | None:
    rated = candidate.answers if candidate.evidence >= Evidence.FAIR and len(columns) > 1 else []
    if rated and candidate.has_items and candidate.kind == "choice":
        return None
    long = candidate.has_items and candidate.kind == "rank"
    if long and any(role.kind == "name" and not is_room(column) for column, role in candidate.roles.items()):
        return None
    if not looks_like_inventory(columns, rated):
        return None
    return NotRankings(
        "This is a list of things, with nobody's preferences. Open it in the app, where people can rank them, or add "
        "a column of ranks for each person."
    )


def ask_header(table: Table, top: int) -> Ambiguous:
    cells = listing([cell[:30] for cell in table.rows[top] if cell], 4)
    question = f"Row {table.down[top]} ({cells}) could hold headings, or the first person's list."
    return Ambiguous(question, "header", {table.down[top]: "It holds headings", 0: "It is a person's list"})


def ask_unheaded(table: Table, layout: Layout, columns: Sequence[Column]) -> Ambiguous | None:
    long = layout.columns("rank") and layout.columns("item")
    for column in () if long else layout.columns("person", "rank"):
        if not layout.headings[column]:
            letter, address, kind = columns[column].letter, columns[column].address, layout.roles[column].kind
            what = "person" if kind == "person" else "item"
            question = f"{table.place(layout.header[-1], column)} is empty, where the {what}'s name should be."
            named = {f"{address}={kind}": f'Call the {what} "Column {letter}"'}
            return Ambiguous(question, "columns", {f"{address}=ignore": "Ignore that column"} | named)
    return None
