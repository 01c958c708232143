"""The question for a table that fits several layouts: its cause, and an answer for each."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ddfair.formats.readers.layouts.columns import Column, named_columns
from ddfair.formats.readers.layouts.contest import is_settled, narrowed
from ddfair.formats.readers.layouts.fits import Fit, Proof, left_to_right
from ddfair.formats.readers.layouts.layout import IGNORE
from ddfair.formats.readers.layouts.roles import as_correction
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.notation import listing

_MOST_ANSWERS = 8


def layout_question(left: Sequence[Fit], fits: Sequence[Fit], options: Options) -> Question:
    """A question with an answer for each fit that is `left`, and for the others too if no heading spoke."""
    offered = list(left)
    if left[0].proof < Proof.HEADINGS:
        offered += [fit for fit in fits if fit not in left]
    # Where there are too many, each kind of reading gets its turn.
    turns: Counter[object] = Counter()
    turn_of = {}
    for fit in offered:
        kind = fit.people, fit.shape, fit.sheet.frame.header, bool(fit.having("list"))
        turn_of[fit] = turns[kind] // 2
        turns[kind] += 1
    offered = sorted(offered, key=turn_of.__getitem__)[:_MOST_ANSWERS]
    frames_differ = len({fit.sheet.frame.header for fit in offered if not fit.heads}) > 1
    answers = []
    for fit in offered:
        words = f"{fit.words}. {_header_words(fit)}" if frames_differ and not fit.heads else fit.words
        answers.append(Answer(words, _corrections(fit, fits, options)))
    request = "Which reading is right?" if len(answers) > 1 else "Is this reading right?"
    return Question(f"{_cause(left)} {request}", answers)


def _header_words(fit: Fit) -> str:
    header, table = fit.sheet.frame.header, fit.sheet.table
    if not header:
        return "No headings"
    if len(header) == 1:
        return f"Headings in row {table.down[header[0]]}"
    return f"Headings down to row {table.down[header[-1]]}"


def _cause(left: Sequence[Fit]) -> str:
    first = left[0]
    if first.flaw and not first.proof:
        return first.flaw
    if len({fit.sheet.frame.header for fit in left}) > 1 or len(left) == 1:
        return "It is not plain which rows hold the headings."
    if len({fit.people for fit in left}) > 1:
        return "The people could be in the rows or in the columns."
    if len({fit.shape for fit in left}) > 1:
        return "The cells could name the items, or rank them."
    everywhere = set.intersection(*(set(fit.roles) for fit in left))
    anywhere = set[Column]().union(*(fit.roles for fit in left))
    disputed = left_to_right(anywhere - everywhere)
    if everywhere and disputed and first.shape == "grid" and disputed[0].sort == "number":
        examples = listing(disputed[0].examples[:4])
        return f"The numbers in {named_columns(disputed, 4)}, such as {examples}, may be no part of the rankings."
    if everywhere and disputed and all(column.sort == "blank" for column in disputed):
        return f"Nothing is filled in under {named_columns(disputed, 4)}."
    if everywhere and disputed:
        return f"It is not plain whether the rankings take in {named_columns(disputed, 4, 'or')}."
    return "The rankings could be in more than one place."


def _corrections(fit: Fit, fits: Sequence[Fit], options: Options) -> dict[str, Any]:
    """The fewest corrections that leave only this fit."""
    table, frame = fit.sheet.table, fit.sheet.frame
    if fit.heads:
        return {"name_rows": [table.down[row] for row in fit.heads]}
    same_frame = [other for other in fits if other.sheet is fit.sheet]
    corrections: dict[str, Any] = {}
    if any(other.several != fit.several and other.roles == fit.roles for other in same_frame):
        corrections["several"] = fit.several
    for few in ({"people": fit.people}, {"shape": fit.shape}, {"people": fit.people, "shape": fit.shape}):
        steered = options.answered(corrections | few)
        left = narrowed(fits, steered)
        if is_settled(left, steered):
            return corrections | few
    if not frame.known or len(same_frame) < len(fits):
        corrections["header"] = table.down[frame.header[-1]] if frame.header else 0
        if fit.proof and len(same_frame) == 1:
            return corrections
    rivals = {column for other in same_frame for column in other.answers if column not in fit.roles}
    rivals = {column for column in rivals if not _may_name_people(column, fit)}
    return corrections | {"columns": as_correction(dict.fromkeys(rivals, IGNORE) | dict(fit.roles))}


def _may_name_people(column: Column, fit: Fit) -> bool:
    """Whether a column that holds answers in another reading may be needed for the names in this one."""
    return fit.people == "rows" and not fit.sheet.has_names and column.sort == "text" and not column.repeats
