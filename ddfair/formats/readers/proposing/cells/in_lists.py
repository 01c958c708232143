"""What cells that name items mean: one item, several, or no choice."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, pairwise

from ddfair.explain.words import listing
from ddfair.formats.readers.layout import Layout
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.clues.separators import best_separator, names_with_commas, other_separators
from ddfair.formats.readers.proposing.shapes.lists import is_ticked
from ddfair.formats.readers.rankings.people import name_parts
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.table import LINE_BREAK, Table
from ddfair.names import name_key


def with_several(layout: Layout, used: Sequence[Column], options: Options, notes: list[Note]) -> Layout:
    """Whether the cells name several items each, and what parts them."""
    several, lists = options.several or layout.several, bool(layout.columns("list"))
    if not several and lists and is_ticked(used[0]):
        said = f"Column {used[0]} holds ticked boxes, so each person's items tie."
        notes.append(Note("cells", said, "several", {"order": "They are in order, best first"}))
        several = "tie"
    several = several or ("order" if lists or options.separator else "whole")
    if several in ("whole", "part"):
        return replace(layout, several="part" if several == "part" else None)
    examples = [text for column in used[:50] for text in column.written]
    # Most cells of choices name one item, which may have spaces in it.
    seldom = max(f";,+/&{LINE_BREAK}", key=lambda mark: sum(mark in x for x in examples) * (100 if mark == ";" else 1))
    given = LINE_BREAK if options.separator in ("\n", "\\n") else options.separator
    separator = given or (best_separator(examples) if lists else seldom)
    others = other_separators(examples, separator)
    whole = names_with_commas(examples, several == "tie") if separator == "," else frozenset()
    notes += [Note("cells", f"“{name}” was read as one item.") for name in sorted(whole)[:6]]
    return replace(layout, several=several, separators=(separator, *others), whole=whole)


def find_placeholders(answers: Table, texts: Sequence[str], people: str, notes: list[Note]) -> frozenset[str]:
    """ "N/A" and its like stand for no choice, unless everyone ranks one as they would an item."""
    blanks = {text for text in texts if cells.is_blank(text) or text in ("0", "-1")}
    blanks |= _fillers(answers) if people == "rows" else set()
    if not blanks:
        return frozenset()
    lists = [list(filter(None, row)) for row in (answers.flip() if people == "columns" else answers).rows if any(row)]
    ranked_by: Counter[str] = Counter()
    above_an_item: set[str] = set()
    for listed in lists:
        own = Counter(name_key(cell) for cell in listed if cell in blanks)
        ranked_by.update(key for key, count in own.items() if count == 1)
        above_an_item |= own.keys() if listed[-1] not in blanks else set()
    items = {key for key, count in ranked_by.items() if count == len(lists) and any(map(str.isalpha, key))}
    found = {text for text in blanks if name_key(text) not in items & {*above_an_item, "none", "na", "nan", "null"}}
    # Among numbered items, 0 pads a short list only if it is repeated there and never comes before an item.
    padding = [listed[listed.index("0") :] for listed in lists if "0" in listed]
    padded = all(len(set(p)) == 1 for p in padding) and any(p[1:] for p in padding)
    if all(map(str.isdigit, texts[:50])) and not padded:
        found -= {"0"}
    if spoken := sorted(f'"{text}"' for text in found if any(map(str.isalnum, text))):
        notes.append(Note("cells", f"{listing(spoken)} {'was' if len(spoken) == 1 else 'were'} read as no choice."))
    return frozenset(found)


def _fillers(answers: Table) -> set[str]:
    """Words that we do not know, which several people repeat to fill up their lists and nobody puts before an item."""
    lists = [[cell for cell in row[:50] if cell] for row in answers.rows[:2000]]
    repeated = Counter(own[-1] for own in lists if len(own) > 1 and own[-1] == own[-2])
    before_another = {cell for own in lists for cell, later in pairwise(own) if later != cell} if repeated else set()
    return {cell for cell, people in repeated.items() if people > 1 and cell not in before_another}


def is_numbered(lists: Table) -> bool:
    """People may number their own lists, as in "1. Piano" and "2. Clock"."""
    return len(lists.across) > 1 and all(
        cell.startswith((f"{k}. ", f"{k}) ")) for row in lists.rows for k, cell in enumerate(row, 1) if cell
    )


def lone_items(answers: Table, layout: Layout) -> list[Note]:
    """Where many people choose among a few things, what only one of them wrote may be a remark."""
    if len(answers.rows) > 500:
        return []
    chosen = [cell for row in answers.rows for cell in row[:50] if cell]
    counts = Counter(name_key(cell) for cell in chosen if cell not in layout.placeholders)
    lone = [cell for cell in chosen if counts[name_key(cell)] == 1]
    if not 0 < 4 * len(lone) <= len(counts) < counts.total() / 3:
        return []
    return [Note("cells", f'Only one person chose "{x[:40]}".', "blank", {(x,): "It is not an item"}) for x in lone[:6]]


def find_ties(answers: Table, texts: Sequence[str], notes: list[Note]) -> frozenset[str]:
    """A form that lets people tick two items for one place writes "Clock, Rug". Each is chosen more often alone."""
    joined = {text: parts for text in texts if len(parts := cells.ticked(text)) > 1}
    counts = Counter(chain.from_iterable(answers.rows if joined else ()))
    ties = [text for text, parts in joined.items() if all(counts[part] >= 2 * counts[text] for part in parts)]
    # Someone who lists both a table and "Table, chairs" means two things.
    lists, repeating = [set(row) for row in answers.rows[: 2000 * bool(ties)]], all if len(ties) > 1 else any
    ties = [x for x in ties[:50] if not any(x in own and repeating(part in own for part in joined[x]) for own in lists)]
    if ties:
        said = f"Read as ties between items that others chose singly: {listing([f'“{tie}”' for tie in ties])}."
        notes.append(Note("cells", said, "several", {"whole": "Each cell is one item"}))
    return frozenset(ties)


def ask_side(table: Table, layout: Layout, answers: Table) -> Ambiguous | None:
    """A file for matching may list one side's choices and then the other's, such as students' and then schools'."""
    parts = name_parts(layout)
    if layout.people != "rows" or not parts or not 4 <= len(answers.rows) <= 5000:
        return None
    names = [table.rows[row][parts[0]].partition(":")[0] for row in layout.body(table)]
    places = {name: place for place, name in enumerate(names)}
    chosen = [[places[cell] for cell in row[:50] if cell in places] for row in answers.rows]
    turn = next((place for place, own in enumerate(chosen) if own and max(own) < place), 0)
    upper, lower = (list(chain.from_iterable(side)) for side in (chosen[:turn], chosen[turn:]))
    if not (turn > 1 and upper and min(upper) >= turn > max(lower)):
        return None
    first, second = range(answers.down[0], answers.down[turn]), range(answers.down[turn], answers.down[-1] + 1)
    question = f"The rows from {answers.down[turn]} on rank those above, and are ranked by them. Which are the people?"
    above, below = (f"The people are {listing(side, 3)}" for side in (names[:turn], names[turn:]))
    return Ambiguous(question, "skip", {second: above, first: below})
