"""Grids of numbers: the people along one edge, the items along the other, and a rank or a score in each cell."""

from collections.abc import Iterator, Sequence

from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import NUMBERS_UNCLEAR, Fit, Proof, Sheet, all_as, left_to_right
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.layouts.lines import are_ranks, lines_of, rule_out_chance, run_well
from ddfair.formats.readers.layouts.odd_columns import possible_column_sets

Columns = list[Column]


def grid_fits(sheet: Sheet) -> Iterator[Fit]:
    for block in _blocks(sheet):
        if sheet.frame.header:
            yield from _fits_of_block(sheet, block)
        elif len(block) > 1 and all(column.facts.sort[column.cells[0]] != "text" for column in block):
            yield sheet.offer(all_as(block, "rank"), "The columns have no headings.")


def _blocks(sheet: Sheet) -> list[Columns]:
    """The columns of numbers under each of a form's questions, and those under none."""
    numeric = [
        column for column in sheet.unplaced() if column.sort == "number" or (column.sort == "blank" and column.heading)
    ]
    by_question: dict[str, Columns] = {}
    for column in numeric:
        by_question.setdefault(column.question, []).append(column)
    blocks = [block for block in by_question.values() if len(block) > 1]
    # Several questions may together hold one ranking, as when a form branches or asks about each day.
    is_one_ranking = len(by_question) > 1 and (not blocks or are_ranks(lines_of(numeric, "rows")))
    if is_one_ranking or (len(numeric) == 1 and sheet.headed("item")):
        blocks.append(numeric)
    elif len(by_question.keys() - {""}) > 1:
        blocks.append([column for column in numeric if column.question])
    if not blocks:
        # A form may ask a question of its own about each item.
        asked = [column for column in sheet.headed("question") if column.sort == "number"]
        blocks.append(left_to_right(numeric, asked))
    return [block for block in blocks if any(column.sort == "number" for column in block)]


def _fits_of_block(sheet: Sheet, block: Columns) -> Iterator[Fit]:
    """The people may be in the "columns" or in the "rows". The headings and the numbers each speak for some."""
    column_sets = {people: possible_column_sets(sheet, block, people) for people in ("columns", "rows")}
    by_headings = directions_said(sheet, block)
    by_numbers = set()
    for people, sets in column_sets.items():
        if any(2 * len(columns) >= len(block) and run_well(columns, people) for columns in sets):
            by_numbers.add(people)
    block_flaw = _flaw(sheet, block, bool(by_headings))
    for people, sets in column_sets.items():
        proof = Proof.NONE if block_flaw else _proof(block, people, by_headings, by_numbers)
        if proof:
            for columns in sets:
                yield from with_labels(sheet, columns, people, proof, "")
        elif people in by_headings or not by_headings:
            flaw = block_flaw or "Nothing says whether the people are in the rows or in the columns."
            for columns in (sets[0], sets[-1]):
                yield from with_labels(sheet, columns, people, proof, flaw)


def directions_said(sheet: Sheet, block: Sequence[Column]) -> set[str]:
    """Where the headings put the people: in "rows", in "columns", or, if they disagree, in both."""
    said = set()
    if sheet.names_people or all(column.question for column in block):
        said.add("rows")
    if sheet.headed("item"):
        said.add("columns")
    return said


def _flaw(sheet: Sheet, block: Columns, is_headed: bool) -> str:
    """Why the block may be no grid in either direction, if it may not."""
    headings = [column.facts.sort[column.heading] for column in block if column.heading]
    if set(headings) <= {"number"} and not sheet.frame.known:
        return "The first row holds numbers, like the rest."
    if len(block) == 1 or any(column.meaning == "question" for column in block):
        return "The headings do not say what the numbers stand for."
    if not is_headed and all(column.sort == "number" for column in sheet.columns):
        return NUMBERS_UNCLEAR
    return ""


def _proof(block: Columns, people: str, by_headings: set[str], by_numbers: set[str]) -> Proof:
    """What speaks for people in this direction."""
    if len(by_headings) != 1:
        is_no_chance = any(rule_out_chance(lines_of(block, direction)) for direction in by_numbers)
        return Proof.CELLS if people in by_numbers and is_no_chance else Proof.NONE
    is_forms_grid = bool(block[0].question)
    if by_numbers and by_numbers.isdisjoint(by_headings) and not is_forms_grid:
        # The heading and the numbers contradict each other, so neither direction may win.
        return Proof.HEADINGS
    if people not in by_headings:
        return Proof.NONE
    return Proof.HEADINGS if people in by_numbers or is_forms_grid else Proof.CELLS


def with_labels(sheet: Sheet, columns: Columns, people: str, proof: Proof, flaw: str) -> Iterator[Fit]:
    """The fits of a grid in these columns. With the people in them, there is one for each way to name the items."""
    fewest = 1 if people == "columns" and sheet.headed("item") else 2
    if len(columns) < fewest:
        return
    if people == "rows":
        yield sheet.fit(all_as(columns, "rank"), proof, flaw)
        return
    labels = _possible_labels(sheet, set(columns))
    given = [column for column in labels if column in sheet.given]
    # Several columns that were given the role are the parts of one name.
    for parts in [given] if given else [[column] for column in labels[:3]]:
        yield sheet.fit(all_as(parts, "item") | all_as(columns, "person"), proof, flaw)
    if not labels and len(columns) > 2:
        yield sheet.offer({columns[0]: Role("item")} | all_as(columns[1:], "person"), "No column names the items.")


def _possible_labels(sheet: Sheet, used: set[Column]) -> Columns:
    """The columns that could name the items: those that a heading names, or else those with a text for each row."""
    headed = [column for column in sheet.headed("item") if column not in used]
    if any(column.sort == "text" for column in headed):
        return headed
    # Under "Lot" may stand numbers, with the names under "Description".
    if sheet.headed("description") or headed:
        return sheet.headed("description")[:1] or headed
    spare = [column for column in sheet.columns[:50] if column not in used and column not in sheet.given]
    texts = [column for column in spare if column.sort in ("text", "time") and not column.is_remark]
    texts = [column for column in texts if column.meaning not in ("room", "fact")]
    return [column for column in texts if len(column.keys) == len(column.cells)] or texts
