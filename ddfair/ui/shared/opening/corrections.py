"""Questions about a file, the role menus over its columns, and the order of answers in words."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.errors import InputError
from ddfair.formats.reading.layout import ANSWERS, Layout, Role
from ddfair.formats.reading.options import Ambiguous, NeedsRoles, Options, parse_rows
from ddfair.formats.reading.proposing.rows.header import given_rows
from ddfair.formats.reading.tables.decoding import ENCODINGS, NOT_UTF8
from ddfair.formats.reading.tables.table import Table
from ddfair.ui.shared import components
from ddfair.ui.shared.opening.source import Source, T
from ddfair.ui.shared.text import literal, notice, notice_tag, say, show, tag

_ROWS, _COLUMNS, _NOTES = 60, 400, 4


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
        with st.container(horizontal=True):
            for k, (value, label) in enumerate(obstacle.choices.items()):
                key, answer = f"{source.key}-{k}", [obstacle.option, value]
                st.button(literal(label), key, on_click=source.answer, args=answer, wrap=True)


def show_notes(notes: Sequence[str]) -> None:
    notes = list(dict.fromkeys(notes))
    if notes:
        more = [tag("p", note) for note in notes[_NOTES:200]]
        folded = tag("details", tag("summary", f"{len(notes) - _NOTES:,} more"), more) if more else ""
        lines = (tag("p", note) for note in notes[:_NOTES])
        show(tag("div", lines, folded, cls="notice info", role="status"))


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
    right.text_input(
        "Rows to leave out",
        placeholder="7, 12-15",
        key=f"{source.key}-skip",
        on_change=_say_rows,
        args=[source, table, "skip", None],
    )
    guessed = [
        table.down[row] for row in sorted(layout.skipped - {*layout.heads, *given_rows(table, source.options.skip)})
    ]
    if (guessed or source.options.keep) and layout.columns(*ANSWERS):
        label, hint = "Rows to keep after all", ", ".join(map(str, guessed[:10]))
        right.text_input(
            label, placeholder=hint, key=f"{source.key}-keep", on_change=_say_rows, args=[source, table, "keep", ()]
        )


def name_rows(source: Source, table: Table, layout: Layout) -> None:
    st.text_input(
        "If the lists stand below each other: the rows with the people's names",
        ", ".join(str(table.down[row]) for row in layout.heads),
        key=f"{source.key}-name_rows",
        placeholder="1, 9, 17",
        on_change=_say_rows,
        args=[source, table, "name_rows", ()],
    )


def _say_rows(source: Source, table: Table, option: str, nothing: object) -> None:
    try:
        rows = parse_rows(st.session_state[f"{source.key}-{option}"])
        given_rows(table, rows)
    except InputError as error:
        source.fault = str(error)
    else:
        source.answer(option, rows or nothing)


def join_names(source: Source, items: Sequence[str]) -> None:
    """People who type their lists may call one thing by two names."""
    key, names = f"{source.key}-same-{len(source.options.same)}", sorted(items, key=str.casefold)
    with st.expander("Two names for one thing?", key=f"{source.key}-same"):
        left, right = st.columns(2)
        other = left.selectbox("This name", names, None, key=f"{key}-other")
        kept = right.selectbox("means the same as", names, None, key=f"{key}-kept")
        ready = other and kept and other != kept
        same = {**source.options.same, str(other): str(kept)}
        st.button("Make them one", key, on_click=source.answer, args=["same", same], disabled=not ready)


def encoding_menu(source: Source, notes: Sequence[str]) -> None:
    """Offered once a code page had to be guessed."""
    if source.options.encoding or any(note.startswith(NOT_UTF8) for note in notes):
        key = f"{source.key}-encoding"
        st.selectbox(
            "If letters look wrong, choose the file's encoding",
            list(ENCODINGS),
            None,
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
    component = st.components.v2.component(name, js=script, css=components.source("drag.css", here / "opening.css"))
    component(key=key, data=data, on_said_change=changed)
