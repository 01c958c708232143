"""Save the rankings or a result."""

from collections.abc import Iterable
from pathlib import Path

import streamlit as st

from ddfair.explain.terms import Origin
from ddfair.formats.writers.preflib import preflib_type, write_preflib
from ddfair.formats.writers.printout import printout
from ddfair.formats.writers.rank_sheet import rankings_csv, template
from ddfair.formats.writers.results import result_csv, result_json
from ddfair.model import Instance
from ddfair.rules.recommended.division import Division
from ddfair.ui.shared import components
from ddfair.ui.shared.downloads import file_buttons
from ddfair.workspace.answers import origin
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import save_file


def panel(draft: Draft, division: Division | None) -> None:
    expander = st.expander("Save and download", key="save-panel", on_change="rerun")
    if expander.open:
        with expander:
            _downloads(draft, division)


def _downloads(draft: Draft, division: Division | None) -> None:
    """The files hold only what people have said. Whatever someone has yet to place is left blank."""
    case = draft.said
    assert case
    rankings = [("Save as JSON, to reopen", "rankings.json", save_file(draft))]
    if not draft.unplaced:
        # These formats cannot say that a list is unfinished, so it would reopen as one that counts.
        rankings.append(("CSV", "rankings.csv", rankings_csv(case)))
        rankings.append(("PrefLib", f"rankings.{preflib_type(case)}", write_preflib(case)))
    _buttons("The rankings", rankings)
    sheets = [("Blank", "to-rank.xlsx", _template(case, False)), ("Filled in", "rankings.xlsx", _template(case, True))]
    _buttons("A spreadsheet to send round", sheets)
    if division:
        result_downloads("The result", case, division, origin(draft))


def result_downloads(title: str, case: Instance, division: Division, made: Origin) -> None:
    files = [
        ("Result as CSV", "result.csv", result_csv(case, division, made)),
        ("One page to print", "result.html", printout(case, division, made).encode()),
        ("Result as JSON", "result.json", result_json(case, division, made).encode()),
    ]
    _buttons(title, files)


def _buttons(title: str, files: Iterable[tuple[str, str, bytes]]) -> None:
    st.caption(title)
    file_buttons(files)


def print_button(draft: Draft, division: Division) -> None:
    assert draft.case
    print_page("Print who has what", printout(draft.case, division, origin(draft)), "print-result")


def print_page(label: str, page: str, key: str) -> None:
    """A button that opens a whole HTML page in a tab of its own, and prints it."""
    script = components.source("elements.js", Path(__file__).with_name("print.js"))
    st.components.v2.component("print_result", js=script)(key=key, data={"label": label, "page": page})


def _template(case: Instance, filled: bool) -> bytes:
    """A workbook holds the time of its making, so it is kept, lest its download address change on every run."""
    made = st.session_state.get(f"template-{filled}")
    if not made or made[0] is not case:
        made = st.session_state[f"template-{filled}"] = case, template(case, filled)
    return bytes(made[1])
