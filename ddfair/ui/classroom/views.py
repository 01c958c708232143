"""The view that Classroom opens on, and the reduction."""

from dataclasses import replace

import streamlit as st

from ddfair.api import find_within
from ddfair.errors import InputError
from ddfair.examples.reduction import cover_in, read_triples, reduce_cover
from ddfair.model import Allocation, Frozen, Instance, owners_in
from ddfair.notation import listing
from ddfair.ui.shared import jobs, own_case, state
from ddfair.ui.shared.cards import lists_tag
from ddfair.ui.shared.text import notice, show
from ddfair.workspace.draft import draft_of

SEARCH_SECONDS = 60
_TRIPLES = {3: "1 2 3", 6: "1 2 3\n2 4 5\n4 5 6", 9: "1 2 3\n3 4 7\n4 5 6\n7 8 9"}


def settle_view() -> None:
    """Write the view that opens into the address. A link that names none is from when the examples came first."""
    current, query = state.session(), st.query_params
    if "class view" in current.view:
        return
    if "class" in query:
        current.view["class view"] = "Live class"
    else:
        current.view["class view"] = "Examples" if current.by_link else "Tour"
    if "step" in query:
        current.view["step"] = query["step"]
    st.session_state["class-link"] = query.get("class", "")
    st.rerun()


def open_button(label: str, case: Instance, allocation: Allocation | None = None) -> None:
    if st.button(label):
        own_case.stand_in(replace(draft_of(case), board=Frozen(owners_in(allocation or {}))), "example")
        state.go_to("divide", source="hand" if allocation else "result")


def reduction_view() -> None:
    left, right = st.columns([1, 2], gap="medium")
    with left:
        st.markdown("Can some of these triples cover every element exactly once? Appendix C turns that into NDDEF.")
        elements = st.segmented_control("Elements", required=True, **state.one_of("elements", [3, 6, 9], 6))
        text = st.text_area(
            "Triples, one on each line", height=130, **state.text(f"triples {elements}", _TRIPLES[elements])
        )
        st.button("Build and solve", on_click=jobs.forget, args=["reduction"])
        st.caption(
            "Each triple has three agents T and three dummies d. Items m are the elements, and x are spares for unused "
            "triples. Agent S, with s and z, is our addition: without it a triple can mix m and x items free of envy."
        )
    with right:
        try:
            triples = read_triples(text, elements)
        except InputError as error:
            notice("bad", str(error))
            return
        case = reduce_cover(elements, triples)
        running = jobs.job(
            "reduction", case, lambda deadline: find_within(case, "NDDEF", deadline), True, SEARCH_SECONDS
        )
        if not running.done.is_set():
            jobs.await_job(running, "Searching.", "Cancel")
        found = running.result
        if found is not None and found.allocation:
            cover = listing(f"{{{a}, {b}, {c}}}" for a, b, c in cover_in(found.allocation, triples))
            notice(
                "good",
                f"An NDDEF allocation exists ({found.method}). The triples that hold m items are a cover: {cover}.",
            )
        elif found is not None and found.status == "impossible":
            notice("warn", f"No NDDEF allocation exists ({found.method}), so there is no exact cover.")
        elif running.done.is_set():
            notice("info", "The search was stopped, so the answer is unknown.")
        allocation = None if found is None else found.allocation
        show(lists_tag(case, allocation or {}, most=11))
        open_button("Open in Divide", case, allocation)
