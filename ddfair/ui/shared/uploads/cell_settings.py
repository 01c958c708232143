"""What the cells of a table's answers mean: ranks or scores, one item or several, or no answer at all."""

import re
from collections import Counter
from collections.abc import Mapping

import streamlit as st

from ddfair.formats.readers.layouts.layout import ANSWERS, Layout
from ddfair.formats.readers.options import MAX_SEPARATOR
from ddfair.formats.readers.tables.table import Table
from ddfair.ui.shared.text import literal
from ddfair.ui.shared.uploads.source import Source

_MEANINGS = {"ranks": "Ranks: 1 is best", "scores": "Scores: high is best"}
_SEVERAL = {"whole": "One item", "tie": "Items that tie", "order": "Items in order, best first"}
_PART = {"part": "Part of a name that runs over several columns"}
_IN_A_GRID = {"whole": "Answers", "part": "Ticked boxes, each an item with its heading"}
_SAMPLED, _OFFERED = 200, 100


def number_setting(source: Source, meaning: str) -> None:
    _choose(source, "numbers", "The numbers are", _MEANINGS, meaning)


def cell_settings(source: Source, table: Table, layout: Layout) -> None:
    frequent = _frequent_answers(table, layout)
    if not layout.is_grid and not layout.columns("item"):
        several = layout.several or "whole"
        choices = [layout.roles[column] for column in layout.columns("choice")]
        offered = _SEVERAL | (_PART if several == "part" or len(set(choices)) < len(choices) else {})
        example = next((text for text in frequent if re.search("[,;+/&>]", text)), "Table, chairs")
        _choose(source, "several", f"A cell such as “{literal(example)}” is", offered, several)
    elif layout.columns("rank") and not (layout.numbers or layout.columns("item")):
        _choose(source, "several", "The words in the cells are", _IN_A_GRID, layout.several or "whole")
    left, right = st.columns(2)
    blank_key = f"{source.key}-blank-{hash(tuple(source.options.blank)):x}"
    separator_key = f"{source.key}-separator-{layout.separator}"
    left.multiselect(
        "Answers to treat as blank",
        list(dict.fromkeys([*source.options.blank, *frequent])),
        source.options.blank,
        key=blank_key,
        placeholder="Such as 0 or Other",
        accept_new_options=True,
        on_change=lambda: source.set("blank", st.session_state[blank_key]),
    )
    if layout.splits_cells:
        right.text_input(
            "Between the items in a cell",
            layout.separator or "",
            MAX_SEPARATOR,
            separator_key,
            placeholder="A comma, a semicolon or >",
            on_change=lambda: source.set("separator", st.session_state[separator_key] or None),
        )


def _choose(source: Source, option: str, label: str, choices: Mapping[str, str], chosen: str) -> None:
    key, values = f"{source.key}-{option}-{chosen}", list(choices)
    st.radio(
        label,
        values,
        values.index(chosen),
        choices.__getitem__,
        key,
        horizontal=True,
        on_change=lambda: source.set(option, st.session_state[key]),
    )


def _frequent_answers(table: Table, layout: Layout) -> list[str]:
    columns = layout.columns(*ANSWERS)[:_SAMPLED]
    counts = Counter(table.rows[row][column] for row in layout.body(table)[:_SAMPLED] for column in columns)
    return [text for text, _ in counts.most_common(_OFFERED) if 0 < len(text) < 80 and text not in layout.placeholders]
