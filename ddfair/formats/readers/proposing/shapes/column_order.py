"""Choices that no heading numbers, read from left to right: where they begin and end."""

from collections.abc import Sequence

from ddfair.explain.words import listing
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column, shared_parts, vocabulary
from ddfair.formats.readers.proposing.clues.questions import topic
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, as_choices, ask_about, doubt_about


def in_column_order(group: list[Column], columns: Sequence[Column], evidence: Evidence, headed: bool) -> Candidate:
    """Columns that no heading puts in order. A neighbour may share no item with them and still be a choice."""
    items, stamped = vocabulary(group), any(column.is_stamp and column.filled > 7 for column in columns[:200])
    members, taken, doubtful, joined = set(group), set(items), [], []
    sparse = len(items) > 0.6 * sum(member.filled for member in group)
    for column in (*columns[group[0].index :], *columns[group[0].index : 0 : -1]):
        beside = any(neighbour in members for neighbour in columns[max(0, column.index - 1) : column.index + 2])
        if column in members or not beside or not column.filled or not _could_be_choice(column, group):
            continue
        before = column.index < group[0].index
        # Everyone may have one favourite, and the ends of long lists are thinly filled.
        thin = not column.repeats or column.filled < 4
        agreed = len(column.counts) == 1 or (column.index > group[0].index and thin)
        akin = before and column.repeats and not taken.isdisjoint(column.counts)
        inside = not headed and group[0].index < column.index < group[-1].index
        said = column.mentions(headings.CHOICE_WORD) or column.is_headed(headings.SPARE)
        said = said and (sparse or column.filled < 5 or not items.isdisjoint(column.counts) or column.repeats > 0)
        if said or (not column.words and (agreed or sparse or inside or akin)):
            members.add(column)
            taken |= column.counts.keys()
            joined.append(column)
        elif not sparse and before and column.filled > 4 and not column.repeats:
            continue  # Such as surnames.
        elif sparse or not (column.words or stamped) or (len(column.counts) == 1 < column.filled and before):
            doubtful.append(column)
    if headed:
        doubtful += _unasked(sorted(members, key=lambda column: column.index))
    if columns[1] in members and is_common_favourite(columns[0]):
        members.add(columns[0])
    group = [column for column in columns if column in members]
    candidate = Candidate(as_choices(group), evidence)
    for column in doubtful:
        reason = "Its heading does not ask for one." if column in members else "It shares no item with the others."
        candidate.doubts[column] = ask_about(column, reason, "choice", "a choice")
    if headed:
        letters = listing([column.letter for column in group], 6)
        candidate.notes.append(Note("columns", f"Columns {letters} were read as choices, from left to right."))
    elif joined:
        text = f"Read as choices, though no item is shared with the other columns: {listing(list(map(str, joined)))}."
        candidate.notes.append(doubt_about(joined, text))
    first = group[0]
    if first.index == 0 and not first.repeats and first.filled == len(first.cells):
        _settle_first_column(candidate, first, shared_parts(group)[first], len(group) == len(columns) or not headed)
    return candidate


def _settle_first_column(candidate: Candidate, first: Column, shared: float, needs_names: bool) -> None:
    """People who rank each other look like unsigned lists, but many people seldom all differ on a favourite."""
    if len(candidate.roles) > 2 and (shared < 0.5 or first.filled > 5) and needs_names:
        rest = [column for column in candidate.roles if column is not first]
        candidate.roles = as_choices(rest)
        said = f"Column {first} was read as the people, and the others as their choices from left to right."
        candidate.notes = [doubt_about([first], said, "choice 1", "It holds first choices")]
    elif needs_names:
        question = f"Column {first} could hold the people's names or their first choices."
        choices = {f"{first.address}=name": "Names", f"{first.address}=choice 1": "First choices"}
        candidate.doubts[first] = Ambiguous(question, "columns", choices)


def _unasked(group: Sequence[Column]) -> list[Column]:
    """Where a form's headings ask for choices, the ones at either end that do not, such as what people have now."""
    asking = [k for k, c in enumerate(group) if topic(c.heading.label) > 0 or c.place or c.mentions(headings.SPARE)]
    if len(asking) < 2:
        return []
    has_first = not (group[asking[0]].place or group[asking[0]].mentions(headings.SPARE))
    return [*group[: asking[0] * has_first], *group[asking[-1] + 1 :]]


def is_common_favourite(first: Column) -> bool:
    """Without headings, one word all down the first column is nobody's name."""
    return not first.words and first.sort == "text" and len(first.counts) == 1 and first.filled > 2


def _could_be_choice(column: Column, group: Sequence[Column]) -> bool:
    known = column.is_headed(*headings.NAMING, headings.FACT, headings.ID) or column.is_remark
    unlike = column.sort != group[-1].sort and not any(column.sort == column.facts.sort(x) for x in group[-1].examples)
    # Typeform has a column for each box, which repeats its heading when it is ticked.
    known = known or column.counts.keys() == {column.facts.key(column.heading.label)}
    known = known or (column.is_yes_or_no and column.filled > 2 and len(vocabulary(group)) > len(group))
    return not (known or unlike or column.is_against or column.is_prose > group[-1].is_prose)
