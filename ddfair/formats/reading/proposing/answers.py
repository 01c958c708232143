"""Once the roles are known: what the cells that hold the answers mean."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.reading.layout import ANSWERS, Layout
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.proposing import headings, numbers, words
from ddfair.formats.reading.proposing.columns import Column
from ddfair.formats.reading.proposing.lists import best_separator
from ddfair.formats.reading.proposing.long_tables import lines_by_person
from ddfair.formats.reading.tables import cells
from ddfair.formats.reading.tables.table import Table
from ddfair.limits import MAX_CELLS, check_size
from ddfair.names import name_key

MAX_WORDS = 20


def settle_answers(
    table: Table, layout: Layout, columns: Sequence[Column], options: Options, notes: list[str]
) -> tuple[Layout, InputError | None]:
    """The layout with as much settled as can be, and the question or fault that stops the rest."""
    used, body = [columns[k] for k in layout.columns(*ANSWERS)], layout.body(table)
    try:
        if options.everyone and len(used) * len(body) > 1.2 * MAX_CELLS:
            check_size(*((len(used), len(body)) if layout.people == "columns" else (len(body), len(used))))
        if layout.own or not used:
            return replace(layout, numbers="ranks" if layout.own else None), None
        if layout.columns("list"):
            return replace(layout, separator=best_separator(used[0])), None
        answers = table.keep_rows(body).keep_columns([column.index for column in used])
        texts = [text for text in dict.fromkeys(chain.from_iterable(answers.rows)) if text]
        if not layout.is_grid:
            return replace(layout, placeholders=_placeholders(answers, texts, layout.people, notes)), None
        layout = _with_words(layout, answers, texts, options, notes)
        return _with_numbers(layout, table, columns, texts, options, notes), None
    except InputError as obstacle:
        return layout, obstacle


def _placeholders(answers: Table, texts: Sequence[str], people: str, notes: list[str]) -> frozenset[str]:
    """ "N/A" and its like stand for no choice, unless everyone ranks one as they would an item."""
    blanks = {text for text in texts if cells.is_blank(text)}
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
    if spoken := sorted(f'"{text}"' for text in found if any(map(str.isalpha, text))):
        notes.append(f"{listing(spoken)} {'was' if len(spoken) == 1 else 'were'} read as no choice.")
    return frozenset(found)


def _with_words(layout: Layout, answers: Table, texts: Sequence[str], options: Options, notes: list[str]) -> Layout:
    blanks = {text for text in texts if cells.is_blank(text)}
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
    if options.answers is not None:
        order = words.given_order(options.answers, ranked)
    elif numeric and all(map(words.is_refusal, ranked)):
        order, blanks = [], blanks | {text for text in spoken if name_key(text) != name_key(no_thanks or "")}
        notes += [f'"{word}" was read as not ranked.' for word in ranked]
    elif not numeric and options.kind != "chores" and (known := words.known_order(ranked)):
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
    labels = [columns[k] for k in layout.columns("item", "name")]
    lines, size = _lines(layout, table, used, columns)
    # Titles, the question, and the heading of the names or of a long table's numbers may all say what numbers mean.
    titles = [cell for row in table.rows[: layout.header[0] if layout.header else layout.start] for cell in row]
    said = [used[0].heading.question, *titles, *(column.heading.label for column in labels)]
    if layout.columns("item") and layout.columns("rank"):
        said = [used[0].heading.label + (" rank" if used[0].is_headed(headings.RANK) else "")]
    meaning = options.numbers
    if meaning is None:
        meaning, note = numbers.meaning(lines, numeric, size, " ; ".join(said), options.kind == "chores")
        notes += [note] if note else []
    if not meaning:
        odd = next((line for line in lines if not numbers.rank_style(line)), lines[0])
        raise numbers.ask_meaning(f"one person gave {', '.join(f'{number:g}' for number in odd[:8])}")
    unranked = set()
    if meaning == "ranks":
        zero = numbers.zero_is_blank(lines)
        unranked = {text for text in numeric if (n := used[0].facts.number(text)) == -1 or (zero and n == 0)}
        unranked = (
            unranked if all(line[0] >= -1 for line in lines) and (zero or not any(0 in x for x in lines)) else set()
        )
        notes += [f"A rank of {min(unranked)} was read as not ranked."] if unranked else []
    return replace(layout, numbers=meaning, placeholders=layout.placeholders | unranked)


def _lines(
    layout: Layout, table: Table, used: Sequence[Column], columns: Sequence[Column]
) -> tuple[list[numbers.Line], int]:
    """The numbers of the first people, each person's whole, and how many items there are."""
    number, body = used[0].facts.number, layout.body(table)
    if layout.people == "columns":
        people = used[: max(3, 200_000 // len(body))]
        return numbers.sorted_lines((number(table.rows[row][c.index]) for row in body) for c in people), len(body)
    if not (layout.columns("item") and layout.columns("name")):
        return numbers.by_row(used, len(used[0].cells)), len(used)
    person, item, key = layout.columns("name")[-1], layout.columns("item")[0], used[0].facts.key
    first = set(list(columns[person].counts)[:200])
    rows = [table.rows[row] for row in body if key(table.rows[row][person]) in first]
    lines = lines_by_person([key(row[person]) for row in rows], [number(row[used[0].index]) for row in rows])
    return lines, len({row[item] for row in rows})


def _place_of(answers: Table, text: str) -> str:
    return next(answers.place(r, row.index(text)) for r, row in enumerate(answers.rows) if text in row)
