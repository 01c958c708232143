"""Find a case in which some things hold and others fail."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ddfair.examples.case_search import Example, Query, random_cases, smallest_case
from ddfair.examples.claims import answer_sentences
from ddfair.examples.search_report import found_sentences, nothing_sentences
from ddfair.explain.rules import numbers_sentence
from ddfair.ui import explore
from ddfair.ui.explore import search_form
from ddfair.ui.explore.arriving import open_case
from ddfair.ui.shared import state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.text import notice, say, show, tag

SMALLEST, RANDOM = "Smallest", "Random"


def find_view(form: DeltaGenerator) -> None:
    with form:
        query = search_form.ask_query()
        wanted = st.segmented_control("Which example", required=True, **state.one_of("wanted", [SMALLEST, RANDOM]))
        size = search_form.ask_size(at_most=wanted == SMALLEST)
        draws = search_form.ask_draws() if wanted == RANDOM else None
    work = partial(random_cases, query, size, *draws, 1) if draws else partial(smallest_case, query, size)
    findings = search_form.search("find-case", (query, size, draws), work)
    if findings is None:
        return
    if not findings.examples:
        notice("warn" if findings.complete else "info", *nothing_sentences(query, findings))
        return
    example = findings.examples[0]
    notice("good", *found_sentences(example, smallest=draws is None))
    _show_example(query, example)
    with st.container(horizontal=True):
        st.button("Explore this case", type="primary", on_click=_explore, args=[example])
        if draws:
            search_form.another_button("Another", draws)
        if st.button("Open in Divide"):
            open_case(example.setting.case)
            state.go_to("divide", source="result")


def _show_example(query: Query, example: Example) -> None:
    show(lists_tag(example.setting.case, {}, most=15))
    for answer in example.answers:
        verdict, *reasons = answer_sentences(example.setting, answer)
        show(tag("p", tag("b", verdict), " ", " ".join(reasons)))
    if any(claim.by_numbers for claim in query.claims):
        say(numbers_sentence(example.setting), quiet=True)


def _explore(example: Example) -> None:
    open_case(example.setting.case)
    state.session().view[explore.VIEW] = explore.RULES
