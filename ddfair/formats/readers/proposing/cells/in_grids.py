"""What a grid's cells mean: ranks, scores, words in some order, or ticked boxes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.layout import ANSWERS, Layout
from ddfair.formats.readers.lexicon import INDIFFERENT, plain
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import MEANINGS, Ambiguous, Options
from ddfair.formats.readers.proposing.clues import headings, numbers, words
from ddfair.formats.readers.proposing.clues.columns import Column
from ddfair.formats.readers.proposing.clues.questions import topic
from ddfair.formats.readers.rankings.long_tables import owners_of_rows
from ddfair.formats.readers.rankings.people import name_in, name_parts
from ddfair.formats.readers.tables import cells
from ddfair.formats.readers.tables.table import Table
from ddfair.names import name_key

MAX_WORDS = 20


def completes_headings(texts: Sequence[str], options: Options, notes: list[Note]) -> bool:
    """Whether a grid's cells hold ticked boxes that name items with their headings, as days do under hours."""
    if options.several or options.answers:
        return options.several == "part"
    parts = [part for text in texts[:200] for part in cells.ticked(text)]
    if len(parts) > len(texts[:200]) and all(headings.WHEN.match(f"{part} 1") for part in parts):
        said = "Each ticked box was read as an item with its column's heading. Each person's items tie."
        notes.append(Note("cells", said, "several", {"whole": "The cells are answers"}))
        return True
    return False


def with_words(
    layout: Layout, answers: Table, texts: Sequence[str], first: Column, options: Options, notes: list[Note]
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
        cause = f"{answers.first_of(found)} is not a rank or a number, and such words are too many to put in order"
        raise InputError(f"{cause}. If these columns name items, they are choices and not ranks.")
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
        for word in ranked:
            notes.append(Note("cells", f'"{word}" was read as {"below every number" if word in order else "blank"}.'))
    elif not numeric and options.kind != "chores" and (known := words.known_order(ranked, only_answers)):
        order = known
        said = f"The answers were put in this order, best first: {', '.join(order)}."
        notes.append(Note("cells", said, "answers", {tuple(order[::-1]): "Reverse it"} if order[1:] else {}))
    elif ranked:
        problem = f"The answers are words ({', '.join(ranked)}), and their order is not given."
        if numeric:
            problem = f"{answers.first_of(ranked)} is not a rank or a number like the others. Write a number such as "
            problem += "1, 2nd or 250, or put the words in order, to come after the numbers."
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


def with_numbers(
    layout: Layout, table: Table, columns: Sequence[Column], texts: Sequence[str], options: Options, notes: list[Note]
) -> Layout:
    used = [columns[k] for k in layout.columns(*ANSWERS)]
    numeric = [text for text in texts if used[0].facts.number(text) is not None]
    if not numeric:
        return layout
    by_person, size = _lines(layout, table, used)
    lines = [line for _, line in by_person]
    meaning = options.numbers
    if meaning not in MEANINGS:
        said = _explanations(layout, table, columns)
        meaning, guessed = numbers.meaning(lines, numeric, size, said, options.kind == "chores")
        other = {name: words for name, words in MEANINGS.items() if name != meaning}
        notes += [Note("numbers", f"The numbers were read as {meaning}.", "numbers", other)] if guessed else []
    if not meaning:
        raise numbers.ask_meaning(*max(by_person, key=lambda own: (not numbers.rank_style(own[1]), len(set(own[1])))))
    unranked = _unranked(lines, {text: used[0].facts.number(text) for text in numeric}) if meaning == "ranks" else set()
    notes += [Note("numbers", f"A rank of {min(unranked)} was read as not ranked.")] if unranked else []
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
        ranks = first.is_headed(headings.RANK) or first.words.endswith(" order")
        return f"{first.heading.label} rank" if ranks else first.heading.label
    titles = [cell for row in table.rows[: layout.header[0] if layout.header else layout.start] for cell in row]
    labels = [columns[k].heading.label for k in layout.columns("item", "name")]
    key = [cell for k in layout.columns("ignore")[:50] for cell in columns[k].examples if re.match(r"\d+ ?= ?\D", cell)]
    key += [cell for row in sorted(layout.skipped)[-20:] for cell in table.rows[row] if re.search(r"\d ?= ?\D", cell)]
    key += re.findall(r"\(([0-9]+ ?=[^()]*)\)", first.heading.label)
    return " ; ".join(filter(None, [first.heading.question, *titles, *labels, *key]))


def _lines(layout: Layout, table: Table, used: Sequence[Column]) -> tuple[list[tuple[str, numbers.Line]], int]:
    """The first people's names, each with all their numbers, and how many items there are."""
    body = layout.body(table)
    number, rows = used[0].facts.number, [table.rows[row] for row in body]
    parts, items = name_parts(layout), layout.columns("item")
    given: Iterable[tuple[str, Iterable[str]]]
    if layout.people == "columns":
        people, size = used[: max(3, 200_000 // len(rows))], len(rows)
        given = ((layout.headings[column.index], [row[column.index] for row in rows]) for column in people)
    elif items and (parts or layout.heads):
        own: dict[str, list[str]] = {}
        for name, row in zip(owners_of_rows(table, layout, body), rows, strict=True):
            if (key := used[0].facts.key(name)) in own or len(own) < 200:
                own.setdefault(key, []).append(row[used[0].index])
        given, size = ((name.title(), texts) for name, texts in own.items()), len({row[items[0]] for row in rows})
    else:
        first, size = rows[: len(used[0].cells)], len(used)
        given = ((name_in(row, parts) or "one person", [row[column.index] for column in used]) for row in first)
    return [(name, line) for name, texts in given for line in numbers.sorted_lines([map(number, texts)])], size
