"""Tables with a row for each person and item, and lists that stand below each other."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from ddfair.errors import InputError
from ddfair.formats.readers.headings import meaning_of, mentions
from ddfair.formats.readers.layouts.columns import Cells, Column, columns_of
from ddfair.formats.readers.layouts.fits import Fit, Proof, Sheet, all_as
from ddfair.formats.readers.layouts.frames import Frame
from ddfair.formats.readers.layouts.layout import RANKING_ROLES, Role
from ddfair.formats.readers.layouts.lines import Line, are_ranks, rule_out_chance, spend_a_budget
from ddfair.formats.readers.layouts.roles import given_roles
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.table import Table

_SAMPLED = 20_000


def long_fits(sheet: Sheet) -> Iterator[Fit]:
    """A fit for each three columns that could hold the person, the item and the rank."""
    texts = [column for column in sheet.unexplained if column.sort == "text"]
    names = _rivals(sheet, "name", "person") or sheet.headed("id", "email")[:1]
    items = _rivals(sheet, "item")
    ranks = _headed_ranks(sheet)
    are_headed = bool(names and items)
    numbers = ranks or [column for column in sheet.unexplained if column.sort == "number"]
    if len(numbers) > 3 or (len(texts) > 4 and not are_headed):
        # So many columns are a grid's or a list's.
        return
    pairs = [
        (name, item) for name, item in permutations(names + items + texts[:4], 2) if _fit(name, names, item, items)
    ]
    for name, item in pairs:
        owners = _owners(name)
        entries = list(zip(owners, map(item.facts.key.__getitem__, item.cells[:_SAMPLED]), strict=True))
        has_lists = len(set(owners)) < len(owners)
        # Someone may name an item twice by a slip. A table in which many do is something else.
        has_items = are_headed or all(item.cells[:_SAMPLED])
        if not (has_lists or are_headed) or not has_items or 5 * (len(entries) - len(set(entries))) > len(entries):
            continue
        roles = {name: Role("name"), item: Role("item")}
        for rank in numbers:
            if sheet.frame.known or _starts_as_framed(sheet, rank):
                yield _with_rank(sheet, roles, rank, entries, are_headed and bool(ranks))
        if are_headed and not ranks:
            yield Fit(sheet, roles, Proof.NONE, "No column plainly holds the ranks.")


def _rivals(sheet: Sheet, *meanings: str) -> list[Column]:
    """The first columns with such a heading. Several that were given the role are parts of one name, and no rivals."""
    headed = sheet.headed(*meanings)
    return headed[:1] if headed and headed[0] in sheet.given else headed[:2]


def _headed_ranks(sheet: Sheet) -> list[Column]:
    given = [column for column, role in sheet.given.items() if role.kind == "rank"]
    headed = [c for c in sheet.headed("rank", "score", "choice", "value") if c not in sheet.given]
    plain = [column for column in headed if column.meaning != "value"]
    mentioning = [c for c in sheet.unexplained if c.sort == "number" and mentions(c.heading, "rank", "score", "choice")]
    return given or plain or mentioning[:3] or headed


def _fit(name: Column, names: Sequence[Column], item: Column, items: Sequence[Column]) -> bool:
    """Whether the headings allow this column for the people and that one for the items."""
    return (name in names if names else name not in items) and (item in items if items else item not in names)


def _owners(names: Column) -> list[str]:
    """Whose each row is. A name may be written once, beside the first item."""
    owners: list[str] = []
    for cell in names.cells[:_SAMPLED]:
        owners.append(names.facts.key[cell] or (owners[-1] if owners else ""))
    return owners


def _starts_as_framed(sheet: Sheet, rank: Column) -> bool:
    """Whether the top of a column of numbers is a word if the frame has a header, and a number if it has none."""
    if sheet.frame.header:
        return rank.facts.sort[rank.heading] != "number"
    return rank.facts.sort[rank.cells[0]] == "number"


def _with_rank(
    sheet: Sheet, roles: dict[Column, Role], rank: Column, entries: Sequence[tuple[str, str]], is_headed: bool
) -> Fit:
    """`entries` has the person and the item of each of the first rows."""
    roles = roles | {rank: Role("rank")}
    owners, things = zip(*entries, strict=True)
    shares_items = len(set(things)) < len(set(entries))
    if is_headed and (shares_items or rank.meaning != "value"):
        return sheet.fit(roles, Proof.HEADINGS)
    by_owner, by_item = _lines_by_owner(owners, rank), _lines_by_owner(things, rank)
    run_well = rule_out_chance(by_owner) and (are_ranks(by_owner) or spend_a_budget(by_owner))
    # Ranks that also run along each item leave it open which column has the people.
    if shares_items and run_well and not are_ranks(by_item):
        return sheet.fit(roles, Proof.CELLS)
    return sheet.offer(roles, "The headings do not say what the numbers stand for.")


def _lines_by_owner(owners: Sequence[str], rank: Column) -> list[Line]:
    lines: dict[str, Line] = {}
    for owner, cell in zip(owners, rank.cells, strict=False):
        number = rank.facts.number[cell]
        if number is not None:
            lines.setdefault(owner, []).append(number)
    if len(owners) < len(rank.cells):
        # The sample may end inside someone's list.
        lines.pop(owners[-1], None)
    return [sorted(line) for line in lines.values()]


def stacked_fit(table: Table, options: Options, facts: Cells) -> Fit | None:
    """Lists below each other, each under a row with its person's name. Without `name_rows`, it is only offered."""
    heads = sorted(table.rows_numbered(options.name_rows)) if options.name_rows else _possible_heads(table)
    if not heads:
        return None
    unwanted = table.rows_numbered(options.skip) | set(heads)
    rows = [row for row in range(heads[0], len(table.rows)) if row not in unwanted]
    columns = columns_of(table, (), rows, facts)
    given = given_roles(columns, options.columns, RANKING_ROLES)
    if any(role.kind in ("person", "choice", "list", "name") for role in given.values()):
        raise InputError(
            "Lists below each other have one column of items, and perhaps one of ranks. Give only those roles."
        )
    texts = [column for column in columns if column.sort == "text" and column not in given]
    items = [column for column, role in given.items() if role.kind == "item"]
    items = items or sorted(texts or columns, key=lambda column: -len(column.filled))[:1]
    left_out = {row: "titles" for row in range(heads[0]) if row not in unwanted}
    left_out |= {row: "rows with no item" for row in rows if not _names_an_item(table.rows[row][items[0].index])}
    body = [row for row in rows if row not in left_out]
    if not body or (not options.name_rows and not items[0].repeats):
        return None
    frame = Frame((), heads[0], body, True, left_out)
    columns = columns_of(table, (), body, facts)
    given = {columns[column.index]: role for column, role in given.items()}
    items = [columns[column.index] for column in items]
    roles = all_as(items, "item") | all_as([column for column, role in given.items() if role.kind == "rank"], "rank")
    if not given and items[0].index and columns[0].sort == "number" and columns[0].examples.count("1") > 1:
        roles[columns[0]] = Role("rank")
    proof = Proof.HEADINGS if options.name_rows else Proof.NONE
    return Fit(
        Sheet(table, frame, columns, given), roles, proof, "The lists may stand below each other.", None, tuple(heads)
    )


def _names_an_item(cell: str) -> bool:
    return bool(cell) and meaning_of(cell) != "total"


def _possible_heads(table: Table) -> list[int]:
    """The rows that end in a colon, or else those that an empty row sets apart, or else those with one word or name."""
    if len(table.rows) > 2000 or len(table.across) > 4:
        return []
    rows = range(len(table.rows) - 1)
    firsts = table.column(0)
    with_colon = [row for row in rows if firsts[row].endswith(":")]
    set_apart = [row for row in rows if (row == 0 or table.follows_gap(row)) and not table.follows_gap(row + 1)]
    alone = [row for row in rows if firsts[row] and not any(table.rows[row][1:]) and any(table.rows[row + 1][1:])]
    return next((heads for heads in (with_colon, set_apart, alone) if len(heads) > 1), [])
