"""Save the rankings or a result."""

import streamlit as st

from ddfair.formats.writing.preflib import preflib_type, write_preflib
from ddfair.formats.writing.rank_sheet import rankings_csv, template
from ddfair.formats.writing.results import result_csv, result_json
from ddfair.model import Instance
from ddfair.rules.recommended.division import Division
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import save_file


def saver(draft: Draft, division: Division | None) -> None:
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
            ("Result as JSON", "result.json", result_json(division).encode()),
        ]
    for title, files in groups.items():
        st.caption(title)
        with st.container(horizontal=True):
            for label, name, content in files:
                st.download_button(label, content, name, on_click="ignore", icon=":material/download:")


def _template(case: Instance, filled: bool) -> bytes:
    """A workbook holds the time of its making, so it is kept, lest its download address change on every run."""
    made = st.session_state.get(f"template-{filled}")
    if not made or made[0] is not case:
        made = st.session_state[f"template-{filled}"] = case, template(case, filled)
    return bytes(made[1])
