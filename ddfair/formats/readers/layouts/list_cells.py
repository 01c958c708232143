"""What the cells of lists mean: one item, several, or no answer."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import chain

from ddfair.formats.readers.layouts.columns import Cells
from ddfair.formats.readers.layouts.layout import Layout
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.cells import is_dash
from ddfair.formats.readers.tables.table import LINE_BREAK, Table
from ddfair.formats.readers.texts.lists import check_commas, unusual_separator
from ddfair.names import name_key

_BETWEEN_ITEMS = re.compile(rf"\s*(?:[,;/+&>，、،{LINE_BREAK}]| and )\s*")


def settle_lists(answers: Table, layout: Layout, options: Options, facts: Cells) -> Layout:
    """The layout with the meaning of the cells filled in. Raises a Question where that is not plain.

    `answers` has a row for each person, whose cells name items.
    """
    texts = [text for text in dict.fromkeys(chain.from_iterable(answers.rows)) if text]
    blanks = {text for text in texts if facts.sort[text] == "blank" and not _is_an_item(text, answers, options, facts)}
    texts = [text for text in texts if text not in blanks]
    layout = replace(layout, placeholders=frozenset(blanks).union(options.blank), separator=options.separator)
    if layout.splits_cells:
        if options.separator is None:
            cells = [answers.unfolded.get(text, text) for text in texts]
            check_commas(cells, options)
            return replace(layout, separator=unusual_separator(cells) if layout.columns("list") else None)
        return layout
    if options.typos != "keep":
        _check_fillers(answers, blanks, facts)
        _check_subheadings(answers, texts)
    if layout.several is None:
        _check_several(answers, texts, facts)
        return replace(layout, numbered=_are_numbered(answers, blanks))
    return layout


def _is_an_item(placeholder: str, answers: Table, options: Options, facts: Cells) -> bool:
    """ "None" is an item if everyone ranks it once, and someone puts another item after it."""
    key = facts.key[placeholder]
    if is_dash(placeholder) or key in map(name_key, options.blank):
        return False
    is_followed = False
    for row in answers.rows:
        keys = [facts.key[cell] for cell in row]
        if keys.count(key) != 1:
            return False
        is_followed = is_followed or any(facts.sort[cell] != "blank" for cell in row[keys.index(key) :])
    return is_followed


def _check_fillers(answers: Table, blanks: Collection[str], facts: Cells) -> None:
    """Ask about a text that only ever fills up the ends of lists, such as "0" or a "none" that we do not know."""
    padding: Counter[str] = Counter()
    lists = [[cell for cell in row if cell and cell not in blanks] for row in answers.rows[:2000]]
    for listed in filter(None, lists):
        number = facts.number[listed[-1]]
        if number is not None and number <= 0:
            padding[listed[-1]] += 2
        elif listed[-2:-1] == listed[-1:]:
            padding[listed[-1]] += 1
    for filler in [text for text, count in padding.most_common(3) if count > 1]:
        ends = (listed[listed.index(filler) :] for listed in lists if filler in listed)
        if all(len(set(end)) == 1 for end in ends):
            choices = [Answer("It means no choice", {"blank": [filler]}), Answer("It is an item", {"typos": "keep"})]
            raise Question(f"{answers.first_of({filler})} stands only at the ends of lists.", choices)


def _check_subheadings(answers: Table, texts: Sequence[str]) -> None:
    """Ask about a cell such as "Don't want:", which changes what the cells after it mean."""
    headings = {text for text in texts if text.endswith(":")}
    if headings:
        cause = f"{answers.first_of(headings)} looks like a heading inside a list, which must hold only what is wanted."
        raise Question(
            f"{cause} Take it out of the file, with anything unwanted.", [Answer("It is an item", {"typos": "keep"})]
        )


def _check_several(answers: Table, texts: Sequence[str], facts: Cells) -> None:
    """Ask about a cell such as "Clock, Rug", if its parts are items elsewhere. Otherwise it is one name."""
    splittable = [text for text in texts if text in answers.unfolded or _BETWEEN_ITEMS.search(text)]
    if not splittable:
        return
    alone = {facts.key[text] for text in texts}
    for text in splittable:
        cell = answers.unfolded.get(text, text)
        parts = _BETWEEN_ITEMS.split(cell)
        if any(name_key(part) in alone for part in parts if part != text):
            separator = _separator_correction(_BETWEEN_ITEMS.findall(cell)[0])
            choices = [
                Answer("Several items that tie", {"several": "tie", **separator}),
                Answer("Several items, best first", {"several": "order", **separator}),
                Answer("One item", {"several": "whole"}),
            ]
            raise Question(f"{answers.first_of({text})} could be one item or several.", choices)


def _separator_correction(mark: str) -> dict[str, str]:
    """Only an unusual mark needs naming. "and" keeps its spaces, since it is also part of words."""
    if mark.strip() in (",", ";", ">", LINE_BREAK):
        return {}
    return {"separator": mark if mark.strip() == "and" else mark.strip()}


def _are_numbered(answers: Table, blanks: Collection[str]) -> bool:
    """Whether people wrote each item's place in front of it, as in "1. Piano" and "2. Rug"."""
    for row in answers.rows:
        listed = [cell for cell in row if cell and cell not in blanks]
        if not all(cell.startswith((f"{place}. ", f"{place}) ")) for place, cell in enumerate(listed, 1)):
            return False
    return True
