"""A sheet of exercises from a search, and its answer key."""

from collections.abc import Sequence
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.examples.answer_key import answer_key
from ddfair.examples.exercise_sheet import cases_table, sheet
from ddfair.examples.exercises import MAX_EXERCISES, make_exercises
from ddfair.examples.search_report import by_hand_sentence, nothing_sentences, sheet_sentences
from ddfair.formats.writers.handout import handout
from ddfair.formats.writers.tables import Section, Table, latex_document, plain_cell
from ddfair.ui.divide.saving import print_page
from ddfair.ui.explore import search_form
from ddfair.ui.shared import state
from ddfair.ui.shared.downloads import file_buttons, table_buttons
from ddfair.ui.shared.text import notice, show, table_tag, tag


def exercises_view(form: DeltaGenerator) -> None:
    with form:
        query = search_form.ask_query()
        count = int(st.number_input("Cases on the sheet", **state.between("exercises", 1, MAX_EXERCISES, 10)))
        mixed = st.toggle("Give half of them other answers", **state.switch("mixed", False))
        size, draws = search_form.ask_size(), search_form.ask_draws()
    work = partial(make_exercises, query, size, *draws, count, mixed=mixed)
    findings = search_form.search("exercises", (query, size, draws, count, mixed), work)
    if findings is None:
        return
    if not findings.examples:
        notice("warn" if findings.complete else "info", *nothing_sentences(query, findings))
        return
    notice("good" if len(findings.examples) == count else "warn", *sheet_sentences(findings, count, draws.seed))
    if warning := by_hand_sentence(findings):
        notice("info", warning)
    questions, answers = sheet(query, findings.examples), answer_key(query, findings.examples, draws.seed)
    _offer("Sheet", "Exercises in fair division", questions)
    _offer("Key", "Answer key", answers)
    table_buttons("Cases", cases_table(findings.examples))
    search_form.another_button("Another sheet", draws)
    st.header("The questions")
    _preview(questions[0].parts)
    st.header("The first case, as the key has it")
    _preview(answers[1].parts)


def _offer(what: str, title: str, sections: Sequence[Section]) -> None:
    page, name = handout(title, sections), what.lower()
    with st.container(horizontal=True, key=f"handout-{name}"):
        print_page(f"Print the {name}", page, f"print-{name}")
        latex = latex_document(title, sections)
        file_buttons(
            [(f"{what} as HTML", f"{name}.html", page.encode()), (f"{what} as LaTeX", f"{name}.tex", latex.encode())]
        )


def _preview(parts: Sequence[str | Table]) -> None:
    for part in parts:
        if isinstance(part, Table):
            show(table_tag(part.title, part.header, ([str(plain_cell(cell)) for cell in row] for row in part.rows)))
        else:
            show(tag("p", part))
