"""Grids: the people along one edge, the items along the other, and a rank, a score or a word in each cell."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Fit, Proof, Sheet, all_as
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.layouts.lines import (
    Line,
    are_ranks,
    budget_of,
    lines_of,
    rule_out_chance,
    runs_like_ranks,
    spend_a_budget,
    stands_out,
)
from ddfair.formats.readers.layouts.scales import MOST_WORDS, known_order
from ddfair.formats.readers.layouts.stocks import sharing_groups

Columns = list[Column]
# Down a column under these headings, numbers often run like ranks, and never are any.
_COUNTING = ("number", "rank", "quantity", "total", "choice")
# In a wide grid, other columns are looked for only at its ends.
_EDGE = 12


def grid_fits(sheet: Sheet) -> Iterator[Fit]:
    for columns in _numeric_blocks(sheet):
        yield from _fits_of_numbers(sheet, columns)
    if sheet.frame.header:
        yield from _fits_of_words(sheet)


def _numeric_blocks(sheet: Sheet) -> list[Columns]:
    """The columns of numbers under each of a form's questions, and those under none."""
    by_question: dict[str, Columns] = {}
    for column in sheet.open_columns:
        if column.sort in ("number", "blank") and not column.place and not sheet.meaning(column):
            by_question.setdefault(column.question, []).append(column)
    everything = sorted((column for block in by_question.values() for column in block), key=lambda c: c.index)
    blocks = [block for block in by_question.values() if len(block) > 1]
    # Several questions may together hold one ranking, as when a form branches or asks about each day.
    is_one_ranking = len(by_question) > 1 and (not blocks or are_ranks(lines_of(everything, "rows")))
    asked = [column for column in everything if column.question]
    if is_one_ranking or (len(everything) == 1 and sheet.headed("item")):
        blocks.append(everything)
    elif len({column.question for column in asked}) > 1:
        blocks.append(asked)
    if not blocks:
        blocks.append([column for column in sheet.headed("question") if column.sort == "number"] + everything)
    return [block for block in blocks if any(column.sort == "number" for column in block)]


def _fits_of_numbers(sheet: Sheet, block: Columns) -> Iterator[Fit]:
    if not sheet.frame.header:
        if len(block) > 1 and all(column.facts.sort[column.cells[0]] != "text" for column in block):
            yield Fit(sheet, all_as(block, "rank"), Proof.NONE, "The columns have no headings.")
        return
    readings = {people: _column_sets(sheet, block, people) for people in ("columns", "rows")}
    running = set()
    for people, sets in readings.items():
        if any(2 * len(columns) >= len(block) and _runs(columns, people) for columns in sets):
            running.add(people)
    said = _directions_said(sheet, block)
    for people, sets in readings.items():
        proof, flaw = _proof(sheet, block, people, said, running)
        if proof == Proof.NONE and said and people not in said:
            continue
        for columns in sets if proof else [sets[0], sets[-1]]:
            yield from _with_labels(sheet, columns, people, proof, flaw)


def _directions_said(sheet: Sheet, block: Columns) -> set[str]:
    """Where the headings put the people: in "rows", in "columns", or, if they disagree, in both."""
    said = set()
    if sheet.names_people or all(column.question for column in block):
        said.add("rows")
    if sheet.headed("item"):
        said.add("columns")
    return said


def _proof(
    sheet: Sheet, block: Columns, people: str, said: Collection[str], running: Collection[str]
) -> tuple[Proof, str]:
    """What speaks for people in this direction. `running` has those in which the numbers run like ranks or a budget."""
    are_numbers = all(column.facts.sort[column.heading] == "number" for column in block if column.heading)
    if are_numbers and not sheet.frame.known:
        return Proof.NONE, "The first row holds numbers, like the rest."
    if len(block) == 1 or any(column.meaning == "question" for column in block):
        return Proof.NONE, "Nothing says that these numbers are people's wishes."
    if not said and not any(column.sort != "number" for column in sheet.columns if column not in block):
        return Proof.NONE, "No column names the people or the items, and the numbers could be items or ranks."
    if len(said) != 1:
        if people in running and any(rule_out_chance(lines_of(block, people)) for people in running):
            return Proof.CELLS, ""
        return Proof.NONE, "Nothing says whether the people are in the rows or in the columns."
    is_contradicted = bool(running) and not set(said) & set(running) and not block[0].question
    if people in said:
        is_plain = people in running or bool(block[0].question) or is_contradicted
        return (Proof.HEADINGS if is_plain else Proof.CELLS), ""
    return (Proof.HEADINGS if is_contradicted else Proof.NONE), ""


def _with_labels(sheet: Sheet, columns: Columns, people: str, proof: Proof, flaw: str) -> Iterator[Fit]:
    """With people in the columns, there is a fit for each column that could name the items."""
    if people == "rows":
        if len(columns) > 1:
            yield Fit(sheet, all_as(columns, "rank"), proof, flaw)
        return
    used = set(columns)
    if len(columns) == 1 and not sheet.headed("item"):
        return
    labels = [column for column in sheet.headed("item") if column not in used]
    if not any(column.sort == "text" for column in labels):
        labels = sheet.headed("description")[:1] or labels
    if not labels:
        spare = [column for column in sheet.columns[:50] if column not in used and column not in sheet.given]
        texts = [
            c for c in spare if c.sort in ("text", "time") and not c.is_remark and c.meaning not in ("room", "fact")
        ]
        labels = [column for column in texts if not column.repeats and len(column.filled) == len(column.cells)] or texts
    given = [column for column in labels if column in sheet.given]
    for label in [given] if given else [[column] for column in labels[:3]]:
        yield Fit(sheet, all_as(label, "item") | all_as(columns, "person"), proof, flaw)
    if not labels and len(columns) > 2:
        roles = {columns[0]: Role("item")} | all_as(columns[1:], "person")
        yield Fit(sheet, roles, Proof.NONE, "No column names the items.")


def _runs(columns: Columns, people: str) -> bool:
    return len(columns) > 1 and (are_ranks(lines_of(columns, people)) or spend_a_budget(lines_of(columns, people)))


def _column_sets(sheet: Sheet, block: Columns, people: str) -> list[Columns]:
    """The block, and each way to add or drop columns that the numbers suggest. The likeliest comes first."""
    if all(column.question for column in block):
        return [block]
    # The first column of a table that a program wrote may be its row numbers, under no heading.
    block = [column for column in block if column.heading or column.index or not column.is_counter]
    facts = [c for c in sheet.open_columns if c.sort == "number" and sheet.meaning(c)]
    if people == "columns":
        facts = [column for column in facts if sheet.meaning(column) not in _COUNTING]
    # Someone may be called Price, and a thing may be called Notes.
    for column in [column for column in facts if column not in block and column.meaning != "question"][:_EDGE]:
        widened = sorted([*block, column], key=lambda column: column.index)
        if _runs(widened, people) and _is_like_the_rest(column, block, people):
            return [widened, block] if _runs(block, people) or people == "columns" else [widened]
    empty = [column for column in block if column.sort == "blank"]
    filled = [column for column in block if column.sort != "blank"]
    odd_groups = _odd_among_people(sheet, filled) if people == "columns" else _odd_among_items(filled)
    # An empty column may be a question that nobody answered. Where lists are short, it may be an item in none of them.
    if empty and (people == "columns" or all(len(column.filled) == len(column.cells) for column in filled)):
        odd_groups = [empty + odd for odd in odd_groups] + [empty] + odd_groups
    distinct = dict.fromkeys(frozenset(odd) for odd in odd_groups if odd)
    narrowed = [[column for column in block if column not in odd] for odd in distinct]
    return [columns for columns in narrowed if columns][:4] + [block]


def _is_like_the_rest(column: Column, block: Columns, people: str) -> bool:
    """Whether a column under a heading such as "Class" takes part in the ranks, and does not merely fit among them."""
    if people == "columns":
        return 2 * len(column.keys) > len(column.filled)
    if not _runs(block, people):
        return True
    return are_ranks(lines_of(block, people)) and not column.is_counter and not _mostly_ties(column, block)


def _odd_among_people(sheet: Sheet, block: Columns) -> list[Columns]:
    """Groups of columns that may be facts about the items, and no people."""
    lines = {column: line for column in block for line in lines_of([column], "columns")}
    ranking = [column for column, line in lines.items() if runs_like_ranks(line)]
    if ranking:
        ranking += [column for column in lines if column not in ranking and _has_a_slip(lines[column], column)]
    scoring = [column for column in lines if column not in ranking]
    first_label = min((column.index for column in sheet.columns if column.sort == "text"), default=0)
    counters = [column for column in ranking if column.index < first_label and column.is_counter]
    among_ranks, among_scores = [], []
    if ranking and 2 * len(ranking) >= len(scoring):
        # A count of things runs 1, 2, 1, 1, 3. So does a person with many ties, but seldom as the only one.
        counts = [column for column in ranking if _is_a_count(lines[column])]
        among_ranks += [scoring + counters + counts] if 2 * len(counts) <= len(ranking) else []
        among_ranks += [scoring + counters, scoring]
    if len(scoring) > 1:
        budgets = [budget_of(lines[column]) for column in scoring]
        budget = max(budgets, key=budgets.count)
        if budget and 2 * budgets.count(budget) > len(budgets):
            among_scores.append(
                ranking + [column for column, own in zip(scoring, budgets, strict=True) if own != budget]
            )
        else:
            among_scores += [ranking + odd for odd in groups_that_stand_out(scoring)]
    return among_scores + among_ranks if len(scoring) >= len(ranking) else among_ranks + among_scores


def _has_a_slip(line: Line, column: Column) -> bool:
    """Whether numbers are ranks but for a gap or a typo, as in 1, 2, 4. Those are asked about by themselves."""
    are_whole = not any(number % 1 for number in line)
    return (
        are_whole
        and line[0] == 1
        and line[-1] <= len(column.cells) + 2
        and len(set(line)) >= len(line) - len(line) // 4
    )


def _is_a_count(line: Line) -> bool:
    return line[-1] == len(set(line)) <= min(3, len(line) - 3)


def _odd_among_items(block: Columns) -> list[Columns]:
    """Groups of columns that may be facts about the people, and no items."""
    near_ends = _near_ends(block)

    def without(odd: Columns) -> Columns:
        return [column for column in block if column not in odd]

    if are_ranks(lines_of(block, "rows")):
        ties = [column for column in near_ends if _mostly_ties(column, without([column]))]
        candidates = [ties] + [[column] for column in ties if len(ties) > 1]
    elif spend_a_budget(lines_of(block, "rows")):
        # A small count hides in the rounding.
        candidates = groups_that_stand_out(block)
    else:
        too_large = [c for c in near_ends if any(n is not None and not 1 <= n <= len(block) for n in c.numbers)]
        ties = [column for column in near_ends if _mostly_ties(column, without([column]))]
        candidates = [too_large + ties, too_large, *groups_that_stand_out(block), *([column] for column in near_ends)]
        candidates += [[*too_large, column] for column in near_ends]
        if len(block) == len(near_ends):
            candidates += map(list, combinations(block, 2))
        return [odd for odd in candidates if odd and _runs(without(odd), "rows")] or groups_that_stand_out(block)
    return [odd for odd in candidates if odd and _runs(without(odd), "rows")]


def _near_ends(block: Columns) -> Columns:
    return block if len(block) <= 2 * _EDGE else block[:_EDGE] + block[-_EDGE:]


def groups_that_stand_out(block: Columns) -> list[Columns]:
    """All the columns that look like no scores, and then each by itself."""
    odd = [
        column for column in _near_ends(block) if stands_out(column, [other for other in block if other is not column])
    ]
    return [odd] + ([[column] for column in odd] if len(odd) > 1 else [])


def _mostly_ties(column: Column, others: Columns) -> bool:
    """Whether in most rows its number is also that of another column, as a small count among ranks would be."""
    given = [(row, number) for row, number in enumerate(column.numbers[:200]) if number is not None]
    if not (column.is_counter or all(number <= 5 for _, number in given)):
        return False
    ties = sum(any(other.numbers[row] == number for other in others) for row, number in given)
    return ties > 1 and 2 * ties > len(given)


def _fits_of_words(sheet: Sheet) -> Iterator[Fit]:
    """Grids of answers such as "Love it" and "Rather not"."""
    worded = [
        c for c in sheet.open_columns if c.sort == "text" and not c.place and sheet.meaning(c) in (None, "question")
    ]
    worded = [column for column in worded if len(set(column.examples)) <= 2 * MOST_WORDS]
    by_question: dict[str, Columns] = {}
    for column in sheet.open_columns:
        if column.question and not column.place and column.sort in ("text", "blank"):
            by_question.setdefault(column.question, []).append(column)
    asked = [block for block in by_question.values() if len(block) > 1 and any(c.sort == "text" for c in block)]
    if len(asked) > 1:
        asked.append([column for block in asked for column in block])
    for block in asked:
        yield Fit(sheet, all_as(block, "rank"), Proof.HEADINGS)
    bare = [column for column in worded if not column.question]
    on_a_scale = [column for column in bare if known_order(column.keys)]
    blocks = [on_a_scale] if on_a_scale and known_order(_words_in(on_a_scale)) else []
    blocks += [block for block in sharing_groups(bare) if len(_words_in(block)) <= MOST_WORDS]
    for block in blocks:
        yield from _fits_of_bare_words(sheet, block)


def _fits_of_bare_words(sheet: Sheet, block: Columns) -> Iterator[Fit]:
    """Words under headings that are no form's grid. They could as well name items, unless a scale shows otherwise."""
    rest = [column for column in sheet.unexplained if column not in block]
    said = _directions_said(sheet, block)
    if not (rest or said) or sheet.starts_with_data(block):
        return
    empty = [c for c in sheet.open_columns if c.sort == "blank" and not (c.meaning or c.place or c.question)]
    block = sorted([*block, *empty], key=lambda column: column.index)
    stands_alone = not (said and rest) and not any(c.meaning == "question" for c in block)
    for people in sorted(said or {"rows", "columns"}):
        if stands_alone and len(block) > 1 and len(said) == 1:
            yield from _with_labels(sheet, block, people, Proof.CELLS, "")
        else:
            yield from _with_labels(
                sheet, block, people, Proof.NONE, "Nothing says that these words are people's wishes."
            )


def _words_in(columns: Sequence[Column]) -> set[str]:
    return set().union(*(column.keys for column in columns))
