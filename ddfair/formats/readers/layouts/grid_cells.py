"""What the cells of a grid mean: ranks, scores, words on a scale, or no answer."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import chain, permutations
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.headings import mentions, place_of
from ddfair.formats.readers.layouts.columns import Cells
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.layouts.lines import Line, are_free_scores, are_ranks, may_be_a_scale, spend_a_budget
from ddfair.formats.readers.layouts.scales import MOST_WORDS, given_order, known_order
from ddfair.formats.readers.numbers import other_mark, shown_mark, unclear_mark
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import RANKS, SCORES, Answer, Question
from ddfair.formats.readers.tables.cells import declines, figure_in, is_indifferent
from ddfair.formats.readers.tables.table import Memo, Table
from ddfair.names import name_key
from ddfair.notation import listing

# A key to the numbers: a small one beside words for an end of the scale, as in "3 = love it" or "Give 4 to the best".
_KEY = re.compile(r"(?i)(?<![\w.])[0-9]{1,2}\b(?: ?=| (?:is|being|means) |.{0,40}\b(?:most|best|worst|least)\b)")
_USUAL_KEY = re.compile(
    r"(?i)(?<![\w.])1 ?(?:=|is|being|means|for|to) ?(?:the |your )?"
    r"(?:best|easiest|first|top|favou?rite|most(?! hat| dis))"
)


class Wording(NamedTuple):
    """The texts that may say what a grid's numbers mean.

    Attributes:
        headings: those over the numbers themselves, which can settle it.
        nearby: titles, remarks and the like, which can only cast doubt.
    """

    headings: Sequence[str]
    nearby: Sequence[str]


def settle_grid(
    answers: Table, layout: Layout, options: Options, said: Wording, facts: Cells, owners: Sequence[str] | None
) -> Layout:
    """The layout with the meaning of the cells filled in. Raises a Question where that is not plain.

    `answers` has a row for each person and a column for each item.
    A table with a row for each person and item has one column of answers instead, and `owners` says whose each is.
    """
    texts = [text for text in dict.fromkeys(chain.from_iterable(answers.rows)) if text]
    no_thanks = next(filter(declines, texts), None) if options.no_thanks is None else options.no_thanks or None
    refusal = name_key(no_thanks or "")
    texts = [text for text in texts if facts.key[text] != refusal]
    ordered = set(map(name_key, options.answers or ()))
    numbers = [text for text in texts if facts.number[text] is not None and facts.key[text] not in ordered]
    blanks = {
        text for text in texts if _is_no_answer(text, bool(numbers), options, facts) and facts.key[text] not in ordered
    }
    taken = blanks.union(numbers)
    words = list({facts.key[text]: text for text in reversed(texts) if text not in taken}.values())[::-1]
    layout = replace(layout, no_thanks=no_thanks, placeholders=frozenset(blanks))
    if layout.several == "part":
        return layout
    if words and options.answers is not None:
        layout = replace(layout, answers=tuple(given_order(options.answers, words)))
    elif words and numbers:
        raise _ask_about_strays(answers, words, layout, facts)
    elif words:
        layout = replace(layout, answers=tuple(_order_of(answers, words)))
    if not numbers:
        return layout
    layout = replace(layout, decimal=decimal_mark(answers, numbers, options))
    value_of = {text: facts.number[text] or 0.0 for text in numbers}
    rows = answers.rows if owners is None else _by_owner(answers, owners)
    lines = [sorted(map(value_of.__getitem__, filter(value_of.__contains__, row))) for row in rows]
    lines = list(filter(None, lines))
    items = max(map(len, rows))
    meaning = options.numbers
    if meaning not in ("ranks", "scores"):
        meaning = _meaning(lines, numbers, items, said, options.kind == "chores")
    if meaning == "ranks":
        # No list has two best items at 0, and none has a place below 0.
        zeros_pad = any(line.count(0) > 1 for line in lines)
        blanks |= {text for text, value in value_of.items() if value < 0 or (value == 0 and zeros_pad)}
    return replace(layout, numbers=meaning, placeholders=frozenset(blanks))


def _by_owner(answers: Table, owners: Sequence[str]) -> list[list[str]]:
    keys = Memo(name_key)
    cells: dict[str, list[str]] = {}
    for owner, row in zip(owners, answers.rows, strict=True):
        cells.setdefault(keys[owner], []).append(row[0])
    return list(cells.values())


def _is_no_answer(text: str, among_numbers: bool, options: Options, facts: Cells) -> bool:
    """Among words, "No preference" is an answer like the others. So is "No thanks", if it is said not to decline."""
    if facts.key[text] in map(name_key, options.blank):
        return True
    return facts.sort[text] == "blank" and not declines(text) and (among_numbers or not is_indifferent(text))


def _ask_about_strays(answers: Table, words: Sequence[str], layout: Layout, facts: Cells) -> InputError:
    cause = f"{answers.first_of(words)} is not a rank or a number like the others."
    if len(words) > MOST_WORDS:
        return InputError(f"{cause} Write one such as 1, 2nd or 250, or leave that row or column out.")
    quoted = listing((f'"{word[:30]}"' for word in words), 4)
    choices = [Answer(f"Read {quoted} as no answer", {"blank": list(words)})]
    if len(words) == 1 and layout.no_thanks is None:
        choices.append(Answer(f"Read {quoted} as No thanks", {"no_thanks": words[0]}))
    choices.append(Answer(f"Put {quoted} below every number", {"answers": list(words)}))
    by_row = answers.flip() if answers.flipped else answers
    strays = set(words)
    rows = [k for k, row in enumerate(by_row.rows) if not strays.isdisjoint(row)]
    if all(facts.number[cell] is None for k in rows for cell in by_row.rows[k]):
        numbers = [by_row.down[k] for k in rows]
        noun = "rows" if len(numbers) > 1 else "row"
        choices.insert(0, Answer(f"Leave out {noun} {listing(map(str, numbers))}", {"skip": numbers}))
    return Question(f"{cause} Correct it in the file, or say what it means.", choices)


def _order_of(answers: Table, words: Sequence[str]) -> list[str]:
    if len(words) > MOST_WORDS:
        raise InputError(
            f"{answers.first_of(words)} is not a rank or a number, and there are {len(words):,} different such "
            "answers. If they name items, give their columns the role of choices."
        )
    order = known_order(words)
    if order:
        return order
    orders = list(permutations(words)) if len(words) <= 3 else [tuple(words), tuple(reversed(words))]
    choices = [Answer(" > ".join(word[:40] for word in order), {"answers": list(order)}) for order in orders]
    if len(words) == 1:
        choices = [Answer(f'"{words[0][:40]}" marks what is wanted', {"answers": list(words)})]
        choices.append(Answer(f'"{words[0][:40]}" means No thanks', {"no_thanks": words[0]}))
    if any(part.strip() in words for word in words for part in re.split("[,;]", word) if part != word):
        choices.insert(0, Answer("They are ticked boxes, and each is an item with its heading", {"several": "part"}))
    named = ", ".join(word[:40] for word in words)
    raise Question(f"The answers are words ({named}), and their order is not given. Which comes first?", choices)


def decimal_mark(answers: Table, numbers: Collection[str], options: Options) -> str | None:
    """The mark that has decimals after it in a number such as 1.250, or None if such a mark parts thousands."""
    if options.decimal:
        return None if options.decimal == "none" else options.decimal
    figures = {text: figure_in(text) for text in numbers if "." in text or "," in text}
    unclear = {text: unclear_mark(figure) or "" for text, figure in figures.items() if unclear_mark(figure)}
    if not unclear:
        return None
    marks = set(unclear.values())
    shown = set(filter(None, map(shown_mark, figures.values())))
    if not shown and (answers.exact or answers.separator == ","):
        shown = {"."}
    if len(marks) == len(shown) == 1:
        return shown.pop()
    example, mark = next(iter(unclear.items()))
    choices = [Answer("Thousands", {"decimal": "none" if len(marks) > 1 else other_mark(mark)})]
    choices.append(Answer("Decimals", {"decimal": mark}))
    raise Question(f"{answers.first_of({example})} could have thousands or decimals.", choices)


def _meaning(lines: Sequence[Line], numbers: Collection[str], items: int, said: Wording, for_chores: bool) -> str:
    """ "ranks" or "scores", if the numbers and the words around them agree on one. Otherwise raises a Question."""
    if all(place_of(text) for text in numbers):
        return "ranks"
    texts = [*said.headings, *said.nearby]
    for key in texts:
        if _KEY.search(key) and not _USUAL_KEY.search(key):
            raise _ranks_or_scores(lines, for_chores, f' The file says: "{key[:120]}".')
    says_ranks = any(mentions(text, "rank") for text in said.headings) or any(map(_USUAL_KEY.search, texts))
    says_scores = any(mentions(text, "score") for text in said.headings)
    hints_at_scores = any(mentions(text, "score", "degree", "against") for text in texts)
    values = {number for line in lines for number in line}
    if says_ranks and not says_scores and min(values) >= 1 and max(values) <= 2 * items:
        return "ranks"
    run_like_ranks = are_ranks(lines)
    if run_like_ranks and not hints_at_scores and not may_be_a_scale(lines):
        return "ranks"
    run_like_scores = not run_like_ranks and (
        spend_a_budget(lines) or are_free_scores(lines, items) or values == {0, 1}
    )
    is_reversed = any(mentions(text, "against") for text in texts)
    if (says_scores or run_like_scores) and not (says_ranks or for_chores or is_reversed):
        return "scores"
    raise _ranks_or_scores(lines, for_chores)


def _ranks_or_scores(lines: Sequence[Line], for_chores: bool, key: str = "") -> Question:
    choices = [RANKS, SCORES]
    if for_chores:
        low = Answer("Low is easiest: ranks, or the effort that a chore takes", RANKS.corrections)
        choices = [low, Answer("High is easiest: scores for how willing someone is", SCORES.corrections)]
    elif any(0 in line for line in lines) and not any(line.count(0) > 1 for line in lines):
        unranked = Answer("Ranks, where 1 is best and 0 is not ranked", {"numbers": "ranks", "blank": ["0"]})
        choices = [unranked, Answer("Ranks, where 0 is best", RANKS.corrections), SCORES]
    return Question(f"The numbers could be ranks (1 is best) or scores (high is best).{key}", choices)
