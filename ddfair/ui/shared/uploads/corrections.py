"""Questions about a file, the role menus over its columns, and the order of answers in words."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.errors import InputError
from ddfair.formats.readers.layout import Layout, Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous, NeedsRoles, Options, parse_rows
from ddfair.formats.readers.proposing.rows.header import given_rows
from ddfair.formats.readers.tables.decoding import ENCODINGS
from ddfair.formats.readers.tables.table import Table
from ddfair.ui.shared import components
from ddfair.ui.shared.text import literal, notice, notice_tag, say, show, tag
from ddfair.ui.shared.uploads.source import Source, T

_ROWS, _COLUMNS, _NOTES, _DOUBTS = 60, 400, 4, 12


def show_obstacle(source: Source, obstacle: InputError, has_menus: bool) -> None:
    """A question with a button for each answer, or why the file cannot be read."""
    if not isinstance(obstacle, Ambiguous):
        lead = "This cannot be read yet." if has_menus else "This could not be read."
        notice(
            "bad",
            f"{lead} Your work is unchanged.",
            obstacle.cause if isinstance(obstacle, NeedsRoles) else str(obstacle),
        )
    elif obstacle.option == "answers":
        notice("warn", obstacle.question)
        (words,) = obstacle.choices
        order_answers(source, words, source.options.no_thanks, settled=False)
    else:
        notice("warn", obstacle.question)
        _buttons(source, source.key, obstacle.option, obstacle.choices)


def _buttons(source: Source, key: str, option: str, choices: Mapping[Any, str]) -> None:
    with st.container(horizontal=True):
        for k, (value, label) in enumerate(choices.items()):
            st.button(literal(label), f"{key}-{k}", on_click=source.answer, args=[option, value], wrap=True)


def show_notes(source: Source, notes: Sequence[Note]) -> None:
    """Each doubt with a button for the other reading, and below them the notes that need no answer."""
    # The encoding has a menu of its own.
    doubts = [note for note in notes if note.choices and note.kind != "encoding"][:_DOUBTS]
    if doubts:
        lead = tag("b", "Please check these guesses." if doubts[1:] else "Please check this guess.")
        show(tag("p", lead, " Press a button only if its guess is wrong."))
    for doubt in doubts:
        with st.container(key=(key := f"doubt-{source.key}-{hash(doubt.text):x}"), gap="xsmall"):
            say(doubt.text)
            _buttons(source, key, doubt.option, doubt.choices)
    if rest := [tag("p", note.text, cls="quiet") for note in notes[:200] if note not in doubts]:
        more = rest[_NOTES:]
        folded = tag("details", tag("summary", f"{len(more):,} more"), more) if more else ""
        show(tag("div", rest[:_NOTES], folded, role="group", aria_label="Notes"))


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
    roles = [role for role, _ in menu]
    extra = [role for role in dict.fromkeys(layout.roles[:_COLUMNS]) if role not in roles]
    roles, words = roles + extra, [label for _, label in menu] + [role.words for role in extra]
    body = layout.body(table)
    data = {
        "menu": words,
        "roles": [roles.index(layout.roles[k]) for k in shown],
        "letters": [table.letter(k) for k in shown],
        "headings": [layout.headings[k][:80] if layout.header else "" for k in shown],
        "rows": [[str(table.down[r]), *(cell[:60] for cell in table.rows[r][:_COLUMNS])] for r in body[:_ROWS]],
        "count": len(body),
        "spreads": [k for k, role in enumerate(roles) if role.kind in ("choice", "rank", "person", "ignore")],
    }

    def changed(value: dict[str, Any]) -> None:
        first, last, role = (value.get(part) for part in ("first", "last", "role"))
        if (
            type(first) is type(last) is type(role) is int
            and 0 <= first <= last < len(shown)
            and 0 <= role < len(roles)
        ):
            last = len(table.across) - 1 if last == shown[-1] > first else last
            # A bare letter could also be a heading.
            one, run = (f"{table.letter(first)}:{table.letter(end)}" for end in (first, last))
            source.answer("columns", {run: roles[role].kind, one: str(roles[role])})

    say("The menu over each column says how it is read. Change any that is wrong.", quiet=True)
    _mount("roles", f"{source.key}-roles", data, changed)


def row_settings(source: Source, table: Table, layout: Layout) -> None:
    """Which row holds the headings, and which are left out."""
    numbers = [0, *table.down[:12]]
    header = table.down[layout.header[-1]] if layout.header else 0

    def row_words(number: int) -> str:
        cells = table.rows[table.down.index(number)] if number else ()
        return f"Row {number}: {', '.join(filter(None, cells))[:50]}" if number else "No row: there are no headings"

    left, right = st.columns(2)
    key = f"{source.key}-header-{header}"
    left.selectbox(
        "The headings are in",
        choices := list(dict.fromkeys([*numbers, header])),
        choices.index(header),
        row_words,
        key,
        on_change=lambda: source.answer("header", st.session_state[key]),
    )
    with right:
        _rows_box(source, table, "skip", "Rows to leave out", source.options.skip or (), "7, 12-15")
        guessed = sorted(layout.skipped - {*layout.heads, *given_rows(table, source.options.skip)})
        if guessed or source.options.keep:
            hint = ", ".join(str(table.down[row]) for row in guessed[:10])
            _rows_box(source, table, "keep", "Rows to keep after all", source.options.keep, hint)


def name_rows(source: Source, table: Table, layout: Layout) -> None:
    label = "If the lists stand below each other: the rows with the people's names"
    _rows_box(source, table, "name_rows", label, [table.down[row] for row in layout.heads], "1, 9, 17")


def _rows_box(source: Source, table: Table, option: str, label: str, rows: Sequence[int], hint: str) -> None:
    text = ", ".join(map(str, rows))
    key = f"{source.key}-{option}-{hash(text):x}"

    def changed() -> None:
        try:
            given_rows(table, said := parse_rows(st.session_state[key]))
        except InputError as error:
            source.fault = str(error)
        else:
            source.answer(option, said, in_full=True)

    st.text_input(label, text, key=key, placeholder=hint, on_change=changed)


def join_names(source: Source, items: Sequence[str]) -> None:
    """People who type their lists may call one thing by two names."""
    key, names = f"{source.key}-same-{len(source.options.same)}", sorted(items, key=str.casefold)
    with st.expander("Two names for one thing?", key=f"{source.key}-same"):
        left, right = st.columns(2)
        other = left.selectbox("This name", names, None, key=f"{key}-other")
        kept = right.selectbox("means the same as", names, None, key=f"{key}-kept")
        ready = other and kept and other != kept
        st.button("Make them one", key, on_click=source.answer, args=["same", {other: kept}], disabled=not ready)


def encoding_menu(source: Source, notes: Sequence[Note]) -> None:
    """Offered once a code page had to be guessed."""
    if source.options.encoding or any(note.kind == "encoding" for note in notes):
        key = f"{source.key}-encoding"
        st.selectbox(
            "If letters look wrong, choose the file's encoding",
            list(ENCODINGS),
            list(ENCODINGS).index(source.options.encoding) if source.options.encoding in ENCODINGS else None,
            ENCODINGS.__getitem__,
            key,
            on_change=lambda: source.answer("encoding", st.session_state[key]),
        )


def start_again(source: Source) -> None:
    def forget() -> None:
        source.options, source.key = Options(), f"{source.key}-"

    if source.options != Options():
        st.button(
            "Undo my corrections", f"{source.key}-again", icon=":material/undo:", type="tertiary", on_click=forget
        )


def order_answers(source: Source, words: Sequence[str], no_thanks: str | None, settled: bool) -> None:
    """Drag the answers into order. Until they are `settled`, nothing counts before a button is pressed."""
    words = list(dict.fromkeys([*words, *([no_thanks] if no_thanks else [])]))

    def changed(value: dict[str, Any]) -> None:
        order, refusal = value.get("order"), value.get("refusal")
        if value.get("words") == words and isinstance(order, list) and sorted(map(str, order)) == sorted(words):
            source.answer("answers", tuple(order))
            source.answer("no_thanks", refusal if refusal in words else "")

    _mount("answers", f"{source.key}-answers", {"words": words, "refusal": no_thanks, "settled": settled}, changed)


def _mount(name: str, key: str, data: dict[str, Any], on_change: Callable[[dict[str, Any]], None]) -> None:
    def changed() -> None:
        if isinstance(value := st.session_state[key].get("said"), dict):
            on_change(value)

    here = Path(__file__).parent
    script = components.source("elements.js", "drag.js", here / f"{name}.js")
    component = st.components.v2.component(name, js=script, css=components.source("drag.css", here / "uploads.css"))
    component(key=key, data=data, on_said_change=changed)
