"""Once the roles are known: what the cells that hold the answers mean."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.applying.long_tables import owners_of_rows
from ddfair.formats.reading.applying.people import name_in, name_parts
from ddfair.formats.reading.layout import ANSWERS, Layout
from ddfair.formats.reading.lexicon import INDIFFERENT, NOBODY, plain
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.proposing import headings, numbers, words
from ddfair.formats.reading.proposing.columns import Column
from ddfair.formats.reading.proposing.lists import is_ticked
from ddfair.formats.reading.proposing.questions import topic
from ddfair.formats.reading.proposing.separators import best_separator, names_with_commas, other_separators
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import LINE_BREAK, Table
from ddfair.names import name_key

MAX_WORDS = 20


def settle_answers(
    table: Table, layout: Layout, columns: Sequence[Column], options: Options, notes: list[str]
) -> tuple[Layout, InputError | None]:
    """The layout with as much settled as can be, and the question or fault that stops the rest."""
    used, body = [columns[k] for k in layout.columns(*ANSWERS)], layout.body(table)
    try:
        if layout.own or not used:
            return replace(layout, numbers="ranks" if layout.own else None), None
        if layout.columns("item") and layout.columns("choice"):
            signed = {table.rows[row][column.index] for row in body for column in used}
            if nobody := sorted(text for text in signed if NOBODY.fullmatch(name_key(text))):
                notes.append(f"Read as wanted by nobody: {listing([f'“{text}”' for text in nobody])}.")
            blanks = {*filter(used[0].facts.is_blank, signed), *nobody, *options.blank}
            return replace(layout, placeholders=frozenset(blanks)), None
        if not layout.is_grid:
            layout = _with_several(layout, used, options, notes)
        if layout.columns("list"):
            return replace(layout, placeholders=frozenset(options.blank)), None
        answers = table.keep_rows(body).keep_columns([column.index for column in used])
        texts = [text for text in dict.fromkeys(chain.from_iterable(answers.rows)) if text]
        if not layout.is_grid:
            texts = [text for text in texts if not used[0].facts.is_said_blank(text)]
            layout = replace(
                layout, placeholders=_placeholders(answers, texts, layout.people, notes) | {*options.blank}
            )
            if options.several is None and _is_numbered(answers.flip() if layout.people == "columns" else answers):
                notes.append('The numbers in front of the items, as in "1. ", were read as their places.')
                layout = replace(layout, numbered=True)
            notes += _lone_items(answers, layout) if layout.people == "rows" and not layout.splits_cells else []
            if layout.header and layout.people == "rows" and not (layout.splits_cells or options.several):
                layout = replace(layout, ties=_ties(answers, texts, notes))
            return layout, None if options.skip is not None else _ask_side(table, layout, answers)
        if layout.people == "rows" and not layout.columns("item") and _completes_headings(texts, options, notes):
            return replace(layout, several="part", placeholders=frozenset(filter(used[0].facts.is_blank, texts))), None
        layout = _with_words(layout, answers, texts, used[0], options, notes)
        return _with_numbers(layout, table, columns, texts, options, notes), None
    except InputError as obstacle:
        return layout, obstacle


def _with_several(layout: Layout, used: Sequence[Column], options: Options, notes: list[str]) -> Layout:
    """Whether the cells name several items each, and what parts them."""
    several, lists = options.several or layout.several, bool(layout.columns("list"))
    if not several and lists and is_ticked(used[0]):
        notes.append(f"Column {used[0]} holds ticked boxes, so each person's items tie.")
        several = "tie"
    several = several or ("order" if lists or options.separator else "whole")
    if several in ("whole", "part"):
        return replace(layout, several="part" if several == "part" else None)
    examples = [text for column in used[:50] for text in column.written]
    # Most cells of choices name one item, which may have spaces in it.
    seldom = max(
        f";,+/&{LINE_BREAK}", key=lambda mark: sum(mark in text for text in examples) * (100 if mark == ";" else 1)
    )
    given = LINE_BREAK if options.separator in ("\n", "\\n") else options.separator
    separator = given or (best_separator(examples) if lists else seldom)
    others = other_separators(examples, separator)
    whole = names_with_commas(examples, several == "tie") if separator == "," else frozenset()
    notes += [f"Read as one item each: {listing([f'“{name}”' for name in sorted(whole)], 6)}."] if whole else []
    return replace(layout, several=several, separators=(separator, *others), whole=whole)


def _placeholders(answers: Table, texts: Sequence[str], people: str, notes: list[str]) -> frozenset[str]:
    """ "N/A" and its like stand for no choice, unless everyone ranks one as they would an item."""
    blanks = {text for text in texts if cells.is_blank(text) or text in ("0", "-1")}
    blanks |= _fillers(answers) if people == "rows" else set()
    if not blanks:
        return frozenset()
    lists = [[cell for cell in row if cell] for row in (answers.flip() if people == "columns" else answers).rows]
    lists = [listed for listed in lists if listed]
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
    if all(map(str.isdigit, texts[:50])) and not (
        all(len(set(p)) == 1 for p in padding) and any(p[1:] for p in padding)
    ):
        found -= {"0"}
    if spoken := sorted(f'"{text}"' for text in found if any(map(str.isalnum, text))):
        notes.append(f"{listing(spoken)} {'was' if len(spoken) == 1 else 'were'} read as no choice.")
    return frozenset(found)


def _fillers(answers: Table) -> set[str]:
    """Words that we do not know, which several people repeat to fill up their lists and nobody puts before an item."""
    lists = [[cell for cell in row[:50] if cell] for row in answers.rows[:2000]]
    repeated = Counter(own[-1] for own in lists if len(own) > 1 and own[-1] == own[-2])
    before_another = {cell for own in lists for cell, later in pairwise(own) if later != cell} if repeated else set()
    return {cell for cell, people in repeated.items() if people > 1 and cell not in before_another}


def _is_numbered(lists: Table) -> bool:
    """People may number their own lists, as in "1. Piano" and "2. Clock"."""
    return len(lists.across) > 1 and all(
        cell.startswith((f"{k}. ", f"{k}) ")) for row in lists.rows for k, cell in enumerate(row, 1) if cell
    )


def _lone_items(answers: Table, layout: Layout) -> list[str]:
    """Where many people choose among a few things, what only one of them wrote may be a remark."""
    if len(answers.rows) > 500:
        return []
    chosen = [cell for row in answers.rows for cell in row[:50] if cell]
    counts = Counter(name_key(cell) for cell in chosen if cell not in layout.placeholders)
    lone = [cell for cell in chosen if counts[name_key(cell)] == 1]
    if not 0 < 4 * len(lone) <= len(counts) < counts.total() / 3:
        return []
    named = listing([f'"{cell[:40]}"' for cell in lone], 6)
    return [f"Only one person chose {named}. If that is no item, treat it as blank."]


def _ties(answers: Table, texts: Sequence[str], notes: list[str]) -> frozenset[str]:
    """A form that lets people tick two items for one place writes "Clock, Rug". Each is chosen more often alone."""
    joined = {text: parts for text in texts if len(parts := cells.ticked(text)) > 1}
    counts = Counter(chain.from_iterable(answers.rows if joined else ()))
    ties = [text for text, parts in joined.items() if all(counts[part] >= 2 * counts[text] for part in parts)]
    # Someone who lists both a table and "Table, chairs" means two things.
    lists, repeating = [set(row) for row in answers.rows[: 2000 * bool(ties)]], all if len(ties) > 1 else any
    ties = [
        text
        for text in ties[:50]
        if not any(text in own and repeating(part in own for part in joined[text]) for own in lists)
    ]
    if len(ties) > 2:
        # Then the form had boxes to tick, and rarer items are tied too.
        ties = [text for text, parts in joined.items() if all(counts[part] for part in parts) or text in ties]
    if ties:
        notes.append(f"Read as ties between items that others chose singly: {listing([f'“{tie}”' for tie in ties])}.")
    return frozenset(ties)


def _ask_side(table: Table, layout: Layout, answers: Table) -> Ambiguous | None:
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
    return Ambiguous(
        f"The rows from {answers.down[turn]} on rank those above, and are ranked by them. Which are the people?",
        "skip",
        {second: f"The people are {listing(names[:turn], 3)}", first: f"The people are {listing(names[turn:], 3)}"},
    )


def _completes_headings(texts: Sequence[str], options: Options, notes: list[str]) -> bool:
    """Whether a grid's cells hold ticked boxes that name items with their headings, as days do under hours."""
    if options.several or options.answers:
        return options.several == "part"
    parts = [part for text in texts[:200] for part in cells.ticked(text)]
    if len(parts) > len(texts[:200]) and all(headings.WHEN.match(f"{part} 1") for part in parts):
        notes.append("Each ticked box was read as an item with its column's heading. Each person's items tie.")
        return True
    return False


def _with_words(
    layout: Layout, answers: Table, texts: Sequence[str], first: Column, options: Options, notes: list[str]
) -> Layout:
    blanks = set(filter(first.facts.is_blank, texts))
    if not any(map(cells.is_number, texts)):
        # Among answers in words, "No preference" is the middle one.
        blanks -= {text for text in blanks if INDIFFERENT.fullmatch(name_key(text)) and text not in options.blank}
        blanks -= {"*"} if "**" in texts else set()
    spoken = [text for text in texts if text not in blanks and not cells.is_number(text)]
    numeric = len(spoken) + len(blanks) < len(texts)
    found = list({name_key(text): text for text in reversed(spoken)}.values())[::-1]
    if len(found) > MAX_WORDS:
        raise InputError(
            f'{_place_of(answers, found[0])}: "{found[0][:40]}" is not a rank or a number, and there are too many such '
            "words to put in order. If these columns name items, they are choices and not ranks."
        )
    no_thanks = _no_thanks(found, options)
    ranked = [word for word in found if word != no_thanks]
    only_answers = len(answers.across) > 2 and not layout.columns("ignore") and "?" not in "".join(layout.headings)
    question = first.heading.question
    only_answers = only_answers or (topic(question) > 0 and not headings.AGAINST.search(plain(question)))
    if options.answers is not None:
        order = words.given_order(options.answers, ranked)
    elif numeric and (last := words.last_resort([x for x in ranked if not _crosses_out(x, answers)])) is not None:
        order = last
        blanks |= {text for text in spoken if name_key(text) not in map(name_key, [*order, no_thanks or ""])}
        notes += [f'"{word}" was read as {"below every number" if word in order else "not ranked"}.' for word in ranked]
    elif not numeric and options.kind != "chores" and (known := words.known_order(ranked, only_answers)):
        order = known
        notes.append(f"The answers were put in this order, best first: {', '.join(order)}.")
    elif ranked:
        problem = f"The answers are words ({', '.join(ranked)}), and their order is not given."
        if numeric:
            problem = (
                f'{_place_of(answers, ranked[0])}: "{ranked[0][:40]}" is not a rank or a number like the others. '
                "Write a number such as 1, 2nd or 250, or put the words in order, to come after the numbers."
            )
        raise Ambiguous(problem, "answers", {tuple(words.likely_order(ranked)): "Use this order"})
    else:
        order = []
    return replace(layout, answers=tuple(order), no_thanks=no_thanks, placeholders=frozenset(blanks))


def _crosses_out(word: str, answers: Table) -> bool:
    """An X here and there among numbers. A single one may be a slip."""
    return word in ("x", "X") and sum(row.count(word) for row in answers.rows) > 2


def _no_thanks(found: Sequence[str], options: Options) -> str | None:
    if options.no_thanks is None:
        return next((w for w in found if options.kind != "chores" and words.NO_THANKS.fullmatch(name_key(w))), None)
    word = next((word for word in found if name_key(word) == name_key(options.no_thanks)), None)
    if options.no_thanks and word is None:
        raise InputError(f'Nobody answered "{options.no_thanks[:40]}". The answers are {listing(found) or "numbers"}.')
    return word


def _with_numbers(
    layout: Layout, table: Table, columns: Sequence[Column], texts: Sequence[str], options: Options, notes: list[str]
) -> Layout:
    used = [columns[k] for k in layout.columns(*ANSWERS)]
    numeric = [text for text in texts if used[0].facts.number(text) is not None]
    if not numeric:
        return layout
    by_person, size = _lines(layout, table, used)
    lines = [line for _, line in by_person]
    meaning = options.numbers
    if meaning is None:
        said = _explanations(layout, table, columns)
        meaning, note = numbers.meaning(lines, numeric, size, said, options.kind == "chores")
        notes += [note] if note else []
    if not meaning:
        raise numbers.ask_meaning(*max(by_person, key=lambda own: (not numbers.rank_style(own[1]), len(set(own[1])))))
    unranked = _unranked(lines, {text: used[0].facts.number(text) for text in numeric}) if meaning == "ranks" else set()
    notes += [f"A rank of {min(unranked)} was read as not ranked."] if unranked else []
    return replace(layout, numbers=meaning, placeholders=layout.placeholders | unranked)


def _unranked(lines: Sequence[numbers.Line], values: Mapping[str, float | None]) -> set[str]:
    """The cells that hold a 0 or a -1 which stands for no rank, and not for one better than 1."""
    lowest = {number for line in lines for number in line if number < 1}
    # Nobody has more first choices than all their others together.
    crowded = 2 * sum(line.count(0) for line in lines) > sum(map(len, lines))
    zero = lowest == {0} and (crowded or numbers.zero_is_blank(lines))
    marks = {0} if zero else {-1} if lowest in ({-1}, {-1, 0}) else set()
    return {text for text, number in values.items() if number in marks}


def _explanations(layout: Layout, table: Table, columns: Sequence[Column]) -> str:
    """What may say what the numbers mean: titles, the question, the heading of the names, and a key at the side."""
    first = columns[layout.columns(*ANSWERS)[0]]
    if layout.columns("item") and layout.columns("rank"):
        return first.heading.label + (
            " rank" if first.is_headed(headings.RANK) or first.words.endswith(" order") else ""
        )
    titles = [cell for row in table.rows[: layout.header[0] if layout.header else layout.start] for cell in row]
    labels = [columns[k].heading.label for k in layout.columns("item", "name")]
    key = [cell for k in layout.columns("ignore")[:50] for cell in columns[k].examples if re.match(r"\d+ ?= ?\D", cell)]
    key += [cell for row in sorted(layout.skipped)[-20:] for cell in table.rows[row] if re.search(r"\d ?= ?\D", cell)]
    key += re.findall(r"\(([0-9]+ ?=[^()]*)\)", first.heading.label)
    return " ; ".join(filter(None, [first.heading.question, *titles, *labels, *key]))


def _lines(layout: Layout, table: Table, used: Sequence[Column]) -> tuple[list[tuple[str, numbers.Line]], int]:
    """The first people's names, each with all their numbers, and how many items there are."""
    number, rows = used[0].facts.number, [table.rows[row] for row in layout.body(table)]
    parts, items = name_parts(layout), layout.columns("item")
    given: Iterable[tuple[str, Iterable[str]]]
    if layout.people == "columns":
        people, size = used[: max(3, 200_000 // len(rows))], len(rows)
        given = ((layout.headings[column.index], [row[column.index] for row in rows]) for column in people)
    elif items and (parts or layout.heads):
        own: dict[str, list[str]] = {}
        for name, row in zip(owners_of_rows(table, layout), rows, strict=True):
            if (key := used[0].facts.key(name)) in own or len(own) < 200:
                own.setdefault(key, []).append(row[used[0].index])
        given, size = ((name.title(), texts) for name, texts in own.items()), len({row[items[0]] for row in rows})
    else:
        first, size = rows[: len(used[0].cells)], len(used)
        given = ((name_in(row, parts) or "one person", [row[column.index] for column in used]) for row in first)
    return [(name, line) for name, texts in given for line in numbers.sorted_lines([map(number, texts)])], size


def _place_of(answers: Table, text: str) -> str:
    return next(answers.place(r, row.index(text)) for r, row in enumerate(answers.rows) if text in row)
