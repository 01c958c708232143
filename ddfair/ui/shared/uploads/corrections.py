"""The menus and boxes that correct how a file is read."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import ANSWERS, Layout, Role
from ddfair.formats.readers.layouts.roles import with_role
from ddfair.formats.readers.options import EXAMPLE_ROWS, Options, parse_rows
from ddfair.formats.readers.tables.decoding import CODE_PAGES, RARE_CODE_PAGES, detected_encoding
from ddfair.formats.readers.tables.table import Table
from ddfair.translation import _, ngettext
from ddfair.ui.shared import components, state
from ddfair.ui.shared.text import notice_tag, say, show
from ddfair.ui.shared.uploads.source import Source, T

_ROWS, _COLUMNS = 60, 400


def show_fault(source: Source) -> None:
    if source.fault:
        show(notice_tag("bad", source.fault))
        source.fault = ""


def accept_button(source: Source, label: str, on_open: Callable[[T], None], result: T) -> None:
    st.button(label, f"{source.key}-use", type="primary", on_click=source.accept, args=[on_open, result])
    if source.refusal:
        show(notice_tag("bad", source.refusal))
        source.refusal = ""


def role_menus(source: Source, table: Table, layout: Layout, menu: Sequence[tuple[Role, str]]) -> None:
    """The first rows, with a menu over each column. `menu` has each role that it offers, with its words."""
    shown = range(min(len(table.across), _COLUMNS))
    roles = [role for role, _label in menu]
    extra = [role for role in dict.fromkeys(layout.roles[:_COLUMNS]) if role not in roles]
    roles, words = roles + extra, [label for _role, label in menu] + [role.words for role in extra]
    body = layout.body(table)
    letters = [table.letter(k) for k in shown]
    headings = [layout.headings[k][:80] if layout.header else "" for k in shown]
    data = {
        "menu": words,
        "roles": [roles.index(layout.roles[k]) for k in shown],
        "letters": letters,
        "headings": headings,
        "rows": [[str(table.down[r]), *(cell[:60] for cell in table.rows[r][:_COLUMNS])] for r in body[:_ROWS]],
        "spreads": [k for k, role in enumerate(roles) if role.kind in ("choice", "rank", "person", "ignore")],
        **_words_of_role_menus(letters, headings, len(body)),
    }

    def changed(value: dict[str, Any]) -> None:
        first, last, role = (value.get(part) for part in ("first", "last", "role"))
        if not (type(first) is int and type(last) is int and type(role) is int):
            return
        if 0 <= first <= last < len(shown) and 0 <= role < len(roles):
            # A run to the last column that is shown goes on to the end of the table.
            last = len(table.across) - 1 if last == shown[-1] > first else last
            source.options = with_role(source.options, table, layout, range(first, last + 1), roles[role])

    if layout.columns(*ANSWERS, "item"):
        say(_("The menu over each column says how it is read. Change any that is wrong."), quiet=True)
    else:
        say(_("You can also say what each column holds, in the menu over it."), quiet=True)
    _mount("roles", f"{source.key}-roles", data, changed)


def _words_of_role_menus(letters: Sequence[str], headings: Sequence[str], rows: int) -> dict[str, str | list[str]]:
    """For roles.js, which cannot import a catalogue. A list has a sentence for each column."""

    def label(letter: str, heading: str) -> str:
        if heading:
            return _("Role of column {column}, {heading}", column=letter, heading=heading)
        return _("Role of column {column}", column=letter)

    def only_changed(letter: str) -> str:
        return _(
            "Only column {column} has changed. To treat the next ones alike, choose the last of them:", column=letter
        )

    if rows > _ROWS:
        show_more = ngettext("Show {some} of the {count} row", "Show {some} of the {count} rows", rows, some=_ROWS)
    else:
        show_more = ngettext("Show all {count} row", "Show all {count} rows", rows)
    return {
        "labels": list(map(label, letters, headings)),
        "onlyChanged": list(map(only_changed, letters)),
        "lastColumn": _("Last column to change"),
        # Translators: "Those" are columns of a table.
        "applyToo": _("Apply to those too"),
        "firstRows": _("The first rows of the file"),
        "showMore": show_more,
        "showFewer": _("Show fewer rows"),
        "scroll": ngettext(
            "Scroll sideways for all {count} column.", "Scroll sideways for all {count} columns.", len(letters)
        ),
    }


def row_settings(source: Source, table: Table, layout: Layout) -> None:
    """Which row holds the headings, and which are left out."""
    numbers = [0, *table.down[:12]]
    header = table.down[layout.header[-1]] if layout.header else 0

    def row_words(number: int) -> str:
        if not number:
            return _("No row: there are no headings")
        cells = ", ".join(filter(None, table.rows[table.down.index(number)]))
        return _("Row {row}: {cells}", row=str(number), cells=cells[:50])

    left, right = st.columns(2)
    key = f"{source.key}-header-{header}"
    choices = list(dict.fromkeys([*numbers, header]))
    left.selectbox(
        # Translators: The label of a menu of a table's rows.
        _("The headings are in"),
        choices,
        choices.index(header),
        row_words,
        key,
        on_change=lambda: source.answer({"header": st.session_state[key]}),
    )
    with right:
        _rows_box(source, table, "skip", _("Rows to leave out"), source.options.skip, EXAMPLE_ROWS)
        left_out = [table.down[row] for row in sorted(layout.skipped - set(layout.heads))]
        unasked = [number for number in left_out if number not in source.options.skip]
        if unasked or source.options.keep:
            hint = ", ".join(map(str, unasked[:10]))
            _rows_box(source, table, "keep", _("Rows to keep after all"), source.options.keep, hint)


def name_rows(source: Source, table: Table, layout: Layout) -> None:
    label = "If the lists stand below each other: the rows with the people's names"
    _rows_box(source, table, "name_rows", label, [table.down[row] for row in layout.heads], "1, 9, 17")


def _rows_box(source: Source, table: Table, option: str, label: str, rows: Sequence[int], hint: str) -> None:
    text = ", ".join(map(str, rows))
    key = f"{source.key}-{option}-{hash(text):x}"

    def changed() -> None:
        try:
            numbers = parse_rows(st.session_state[key])
            table.rows_numbered(numbers)
        except InputError as error:
            source.fault = str(error)
        else:
            source.set(option, numbers)

    st.text_input(label, text, key=key, placeholder=hint, on_change=changed)


def join_names(source: Source, items: Sequence[str]) -> None:
    """People who type their lists may call one thing by two names."""
    key, names = f"{source.key}-same-{len(source.options.same)}", sorted(items, key=str.casefold)
    with st.expander("Two names for one thing?", key=f"{source.key}-same"):
        left, right = st.columns(2)
        other = left.selectbox("This name", names, None, key=f"{key}-other")
        kept = right.selectbox("means the same as", names, None, key=f"{key}-kept")
        ready = other and kept and other != kept
        st.button("Make them one", key, on_click=source.answer, args=[{"same": {other: kept}}], disabled=not ready)


def encoding_menu(source: Source) -> None:
    """Offered for a file that is not in Unicode."""
    data = source.data
    detected = source.kept("encoding", None, lambda: detected_encoding(data)) if isinstance(data, bytes) else None
    if detected not in CODE_PAGES:
        return
    names = {encoding: _(name) for encoding, name in (CODE_PAGES | RARE_CODE_PAGES).items()}
    key = f"{source.key}-encoding"
    st.selectbox(
        _("If letters look wrong, choose the file's encoding"),
        list(names),
        format_func=names.__getitem__,
        on_change=lambda: source.set("encoding", st.session_state[key]),
        **state.hold(key, source.options.encoding or detected),
    )


def start_again(source: Source) -> None:
    def forget() -> None:
        source.options, source.key = Options(), f"{source.key}-"

    if source.options != Options():
        st.button(
            _("Undo my corrections"), f"{source.key}-again", icon=":material/undo:", type="tertiary", on_click=forget
        )


def order_answers(source: Source, words: Sequence[str], no_thanks: str | None, settled: bool) -> None:
    """Drag the answers into order. Until they are `settled`, nothing counts before a button is pressed."""
    words = list(dict.fromkeys([*words, *([no_thanks] if no_thanks else [])]))

    def changed(value: dict[str, Any]) -> None:
        order, refusal = value.get("order"), value.get("refusal")
        if value.get("words") == words and isinstance(order, list) and sorted(map(str, order)) == sorted(words):
            source.answer({"answers": tuple(order), "no_thanks": refusal if refusal in words else ""})

    _mount("answers", f"{source.key}-answers", {"words": words, "refusal": no_thanks, "settled": settled}, changed)


def _mount(name: str, key: str, data: dict[str, Any], on_change: Callable[[dict[str, Any]], None]) -> None:
    def changed() -> None:
        value = st.session_state[key].get("said")
        if isinstance(value, dict):
            on_change(value)

    here = Path(__file__).parent
    script = components.dragging_script(here / f"{name}.js")
    component = st.components.v2.component(name, js=script, css=components.source("drag.css", here / "uploads.css"))
    component(key=key, data=data, on_said_change=changed)
