"""Choose among the candidates, lay the user's corrections over the best, and say what is left in doubt."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.marks import CORNERS
from ddfair.formats.readers.layout import ANSWERS, IGNORE, RANKING_ROLES, Layout, Role, corrected_roles
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.proposing import obstacles, telling
from ddfair.formats.readers.proposing.cells.settling import settle_answers
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import CellFacts, Column, answered_twice, profile
from ddfair.formats.readers.proposing.people import naming_roles
from ddfair.formats.readers.proposing.rows import margins
from ddfair.formats.readers.proposing.rows.frame import find_frame
from ddfair.formats.readers.proposing.rows.header import given_rows
from ddfair.formats.readers.proposing.rows.stacked import misfit, stack_candidate, without_items
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, all_as
from ddfair.formats.readers.proposing.shapes.contest import best_candidate
from ddfair.formats.readers.rankings.own_sheet import is_own_cell
from ddfair.formats.readers.tables.table import Table
from ddfair.names import name_key


class Proposal(NamedTuple):
    """There is always a layout to show. It must not be applied while there is an `obstacle`, such as a question."""

    layout: Layout
    notes: list[Note]
    obstacle: InputError | None


def propose(table: Table, options: Options) -> Proposal:
    """Raises InputError only for a correction that does not fit the table."""
    facts, notes = CellFacts(options.blank), list[Note]()
    unwanted, kept = given_rows(table, options.skip), given_rows(table, options.keep)
    own, header, start, header_known, stack = find_frame(table, options, facts, unwanted)
    left_out = {} if own else margins.margins(table, header, start)
    left_out |= without_items(table, stack) if stack else {}
    skipped = unwanted | (left_out.keys() - kept)
    body = [row for row in range(start, min(len(table.rows), start + 100_000)) if row not in skipped]
    columns = profile(table, header, body, facts)
    texts = [(column.heading.label, *column.heading.texts) for column in columns]
    by_index = corrected_roles(table, texts, options.columns, RANKING_ROLES)
    given = {columns[k]: role for k, role in by_index.items()}
    if own:
        candidate, question = _own_candidate(columns), None
    elif stack:
        candidate, question = stack_candidate(table, stack, columns), misfit(stack, by_index)
    else:
        candidate, question = best_candidate(columns, given, options, header_known)
    roles, name_question = _with_corrections(candidate, given, columns, named_by_rows=bool(stack))
    grid = [column for column, role in roles.items() if role.kind == "rank"]
    days = {column.heading.question for column in grid} - {""}
    namesakes = _namesakes(grid)
    with_question = len(days) > 1 and all(map(headings.WHEN.search, days))
    with_question = with_question or any(answered_twice([column] for column in alike) for alike in namesakes)
    if copies := len(namesakes) > 1 and bool(header) and not with_question and options.twice != "apart":
        names = listing([alike[0].heading.label for alike in namesakes], 6)
        said = f"{names} each have several columns, of which nobody filled in two. Each is one item."
        notes.append(Note("columns", said, "twice", {"apart": "They are different items"}))
    layout = Layout(
        tuple(roles.get(column, IGNORE) for column in columns),
        tuple(_name_of(column, own, not header or column in given, with_question) for column in columns),
        header,
        start,
        frozenset(unwanted),
        stack.heads if stack else (),
        several=candidate.several,
        twice=options.twice or ("latest" if _answered_again(roles, given) else None),
        copies=copies,
        own=own,
    )
    left_out |= margins.strays(table, body, layout, columns) if body and not own else {}
    # Of lists side by side, one's total may stand beside another's people.
    left_out = {} if layout.blocks else {row: why for row, why in left_out.items() if row not in kept}
    layout = replace(layout, skipped=frozenset(unwanted | left_out.keys()))
    steered = given or options.people or options.shape or options.numbers or own or stack
    doubts = [doubt for column, doubt in candidate.doubts.items() if column not in given]
    named_above = candidate.people == "columns" and not all(c.heading.label.isdecimal() for c in candidate.answers)
    stops = [
        obstacles.too_large(table, layout, options) if question is None else None,
        obstacles.no_data(table, columns) if not body and not own else None,
        obstacles.not_rankings(columns, candidate) if not steered else None,
        question,
        obstacles.ask_header(table, header[0]) if not (header_known or named_above) else None,
        *(doubt for doubt in doubts if isinstance(doubt, Ambiguous)),
        name_question,
        obstacles.ask_unheaded(table, layout, columns),
    ]
    notes += [
        *margins.explained(table, {row: why for row, why in left_out.items() if row not in unwanted}),
        *(telling.on_header(table, layout, columns, unwanted) if not (options.header or own or stack) else ()),
        *(doubt for doubt in doubts if isinstance(doubt, Note)),
        *(candidate.notes if not given else ()),
        *telling.on_unused([c for c in columns if c not in roles and c not in given], layout, columns),
        *telling.on_names(roles, given, columns),
    ]
    if not header and not given and candidate.kind == "rank" and not candidate.has_items:
        first, last = candidate.answers[0], candidate.answers[-1]
        said = f"Columns {first} to {last} have no headings, and each was read as an item with its numbers."
        notes.append(Note("rows", said, "header", {table.down[start]: f"Row {table.down[start]} holds headings"}))
    if (obstacle := next(filter(None, stops), None)) is None:
        layout, obstacle = settle_answers(table, layout, columns, options, notes)
    return Proposal(layout, notes, obstacle)


def _own_candidate(columns: Sequence[Column]) -> Candidate:
    items = next(c for c in columns if c.heading.texts[0].casefold() in map(str.casefold, CORNERS.values()))
    rest = [column for column in columns if column is not items]
    people = [c for c in rest if c.heading.texts[0] and 2 * sum(map(is_own_cell, c.examples)) >= len(c.examples)]
    return Candidate({items: Role("item"), **all_as(people or rest, "person")}, Evidence.STRONG)


def _with_corrections(
    candidate: Candidate, given: Mapping[Column, Role], columns: Sequence[Column], named_by_rows: bool
) -> tuple[dict[Column, Role], Ambiguous | None]:
    """The roles of all the columns that are used, and any question about the names."""
    replaced = {role.kind for role in given.values() if role.kind not in ANSWERS and role.number < 2}
    replaced |= {role.kind for role in given.values()} & {"list"}
    roles = {column: role for column, role in candidate.roles.items() if role.kind not in replaced}
    for column, role in given.items():
        # A bare "choice" keeps the number that its heading gave it.
        if role != Role("choice") or roles.get(column, IGNORE).kind != "choice":
            roles[column] = role
    question = None
    kinds = {role.kind for role in roles.values()}
    if "person" not in kinds and not kinds >= {"item", "choice"} and not named_by_rows:
        named = any(role.kind == "name" and role.number < 2 for role in roles.values())
        naming, question = naming_roles([column for column in columns if column not in roles], named)
        roles |= {column: role for column, role in naming.items() if role.kind not in replaced}
    return _numbered({column: roles[column] for column in columns if roles.get(column, IGNORE) != IGNORE}), question


def _numbered(roles: dict[Column, Role]) -> dict[Column, Role]:
    """A choice without a number comes just after the choice to its left."""
    if Role("choice") not in roles.values():
        return roles
    keys, key = {}, (0, 0)
    for column, role in roles.items():
        if role.kind == "choice":
            keys[column] = key = (role.number, 0) if role.number else (key[0], key[1] + 1)
    places = {key: place for place, key in enumerate(sorted(set(keys.values())), 1)}
    return roles | {column: Role("choice", places[key]) for column, key in keys.items()}


def _answered_again(roles: Mapping[Column, Role], given: Mapping[Column, Role]) -> bool:
    """On a form, a name that recurs is someone's second answer, unless many do and they may be no names."""
    names = [column for column, role in roles.items() if role.kind == "name"]
    guessed = len(names) == 1 and not names[0].words and names[0].sort == "text" and names[0] not in given
    return Role("time") in roles.values() and not (guessed and names[0].repeats > max(2, names[0].filled / 5))


def _namesakes(grid: Sequence[Column]) -> list[list[Column]]:
    """Columns that share a label. They are one item unless someone answered in two of them."""
    alike: dict[str, list[Column]] = {}
    for column in grid:
        alike.setdefault(name_key(column.heading.label), []).append(column)
    return [own for own in alike.values() if own[1:]]


def _name_of(column: Column, own: str | None, by_letter: bool, with_question: bool) -> str:
    """`with_question` tells "Monday [Lunch]" from "Tuesday [Lunch]"."""
    name = column.heading.texts[0] if own else column.heading.label
    above = column.heading.texts[0] if len(column.heading.texts) == 2 and column.heading.texts[0] != name else ""
    if with_question and name and (question := column.heading.question.strip("[]") or above):
        name = f"{question[:60]}: {name}"
    return name or (f"Column {column.letter}" if by_letter else "")
