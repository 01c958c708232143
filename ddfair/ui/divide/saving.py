"""Save the rankings or a result."""

from pathlib import Path

import streamlit as st

from ddfair.formats.writing.preflib import preflib_type, write_preflib
from ddfair.formats.writing.printout import printout
from ddfair.formats.writing.rank_sheet import rankings_csv, template
from ddfair.formats.writing.results import result_csv, result_json
from ddfair.model import Instance
from ddfair.rules.recommended.division import Division
from ddfair.ui.shared import components
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import save_file


def panel(draft: Draft, division: Division | None) -> None:
    expander = st.expander("Save and download", key="save-panel", on_change="rerun")
    if expander.open:
        with expander:
            _downloads(draft, division)


def _downloads(draft: Draft, division: Division | None) -> None:
    case = draft.case
    assert case
    groups = {
        "The rankings": [
            ("Save as JSON, to reopen", "rankings.json", save_file(draft)),
            ("CSV", "rankings.csv", rankings_csv(case)),
            ("PrefLib", f"rankings.{preflib_type(case)}", write_preflib(case)),
        ],
        "A spreadsheet to send round": [
            ("Blank", "to-rank.xlsx", _template(case, False)),
            ("Filled in", "rankings.xlsx", _template(case, True)),
        ],
    }
    if division:
        groups["The result"] = [
            ("Result as CSV", "result.csv", result_csv(case, division.allocation, draft.aside)),
            ("One page to print", "result.html", printout(case, division, draft.aside).encode()),
            ("Result as JSON", "result.json", result_json(division).encode()),
        ]
    for title, files in groups.items():
        st.caption(title)
        with st.container(horizontal=True):
            for label, name, content in files:
                st.download_button(label, content, name, on_click="ignore", icon=":material/download:")


def print_button(draft: Draft, division: Division) -> None:
    assert draft.case
    script = components.source("elements.js", Path(__file__).with_name("print.js"))
    data = {"label": "Print who has what", "page": printout(draft.case, division, draft.aside)}
    st.components.v2.component("print_result", js=script)(key="print-result", data=data)


def _template(case: Instance, filled: bool) -> bytes:
    """A workbook holds the time of its making, so it is kept, lest its download address change on every run."""
    made = st.session_state.get(f"template-{filled}")
    if not made or made[0] is not case:
        made = st.session_state[f"template-{filled}"] = case, template(case, filled)
    return bytes(made[1])
