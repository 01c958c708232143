"""Open a file or pasted text, after a preview."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import counted, noun
from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.reader import parse
from ddfair.limits import PAGE_PEOPLE
from ddfair.ui.shared import state
from ddfair.ui.shared.text import literal, notice, say, show, table_tag
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import resume

MAX_OFFERED = 5000


def opener(on_open: Callable[[Draft], None] = state.open_draft) -> None:
    turn = st.session_state.setdefault("opened", 0)
    left, right = st.columns(2)
    upload = left.file_uploader("A spreadsheet, a form's export, a saved file or a PrefLib file", key=f"upload-{turn}")
    pasted = right.text_area(
        "Or paste rankings, from a message or a spreadsheet",
        placeholder="Ana: Piano > Clock = Vase > Rug\nBen: Rug, Piano",
        key=f"paste-{turn}",
        persist_state="session",
    )
    right.button("Read the text")
    data = upload.getvalue() if upload else pasted
    if not upload and not pasted.strip():
        return
    if st.session_state.get("open-data") != hash(data):
        st.session_state.update({"open-data": hash(data), "open-options": Options(), "open-parsed": None})
    try:
        draft = _preview(data, upload.name if upload else "")
    except Ambiguous as doubt:
        _ask(doubt)
    except InputError as error:
        notice("bad", "This could not be read. Your work is unchanged.", str(error))
    else:

        def accept() -> None:
            assert draft
            st.session_state.update({"opened": turn + 1, "open-panel": False})
            on_open(draft)

        st.button("Use these rankings", type="primary", on_click=accept, disabled=draft is None)
    if st.session_state["open-options"] != Options():
        st.button("Ask me again", on_click=lambda: st.session_state.pop("open-data"))


def _ask(doubt: Ambiguous) -> None:
    def answer(value: str) -> None:
        st.session_state["open-options"] = replace(st.session_state["open-options"], **{doubt.option: value})
        st.session_state["open-parsed"] = None

    notice("warn", doubt.question)
    with st.container(horizontal=True):
        for value, label in doubt.choices.items():
            st.button(literal(label), key=f"answer-{value}", on_click=answer, args=[value])


def _preview(data: bytes | str, name: str) -> Draft | None:
    options = st.session_state["open-options"]
    parsed = st.session_state["open-parsed"] = st.session_state["open-parsed"] or parse(data, name, options)
    chosen = _who_takes_part(parsed)
    if chosen == []:
        return None
    case = parsed.case(chosen, options)
    draft = resume(case, data)
    size = f"{counted(len(case.agents), 'person')} and {counted(len(case.items), noun(case.kind))}"
    say(f"Read as {parsed.shape}: {size}.")
    for note in list(dict.fromkeys(parsed.notes))[:10]:
        notice("warn", note)
    lists = [
        (agent, " > ".join(" = ".join(tier) for tier in ranking.listed)) for agent, ranking in case.rankings.items()
    ]
    show(table_tag("Preview", ["Person", "Best first"], [(a, t if len(t) < 400 else t[:400] + "…") for a, t in lists]))
    return draft


def _who_takes_part(parsed: Parsed) -> list[int] | None:
    if parsed.count <= 6:
        return None
    offered = range(1, min(parsed.count, MAX_OFFERED) + 1)
    everyone = parsed.count <= PAGE_PEOPLE and not isinstance(parsed.people, int)
    return st.multiselect(
        f"Who takes part? The file has {parsed.count:,} people, and up to {PAGE_PEOPLE} can.",
        offered,
        list(offered if everyone else offered[:3]),
        format_func=lambda position: parsed.name(position - 1),
        max_selections=PAGE_PEOPLE,
    )
