"""Open an allocation from Explore in Walks or Check, without losing a division that was made by hand."""

import streamlit as st

from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.verdicts import Verdict
from ddfair.fairness.witnesses import Shortage
from ddfair.model import Allocation, Bundle, owners_in
from ddfair.ui.shared import own_case, state
from ddfair.ui.walks.choosing import SHARE
from ddfair.workspace.answers import shortest
from ddfair.workspace.numbers import WITNESS, WORST
from ddfair.workspace.rows import draft_holding

# In the session: the board that Explore last opened, and what it is.
_OPENED = "opened-board"


def put_on_board(allocation: Allocation, title: str, contested: Bundle = ()) -> None:
    """Where that would replace the visitor's work, their case is kept, and the pages offer the way back."""
    draft = state.session().draft
    if draft.board == owners_in(allocation) and not contested:
        return
    changed = draft_holding(draft, allocation, contested)
    if contested or (draft.board and not opened_title()):
        own_case.stand_in(changed, "division")
    else:
        state.edit(lambda _: changed)
    st.session_state[_OPENED] = changed.board, title


def opened_title() -> str:
    """What the board holds, if it came from Explore and nothing has been moved since."""
    board, title = st.session_state.get(_OPENED, (None, ""))
    return str(title) if board == state.session().draft.board else ""


def go_to_check(verdict: Verdict | None = None) -> None:
    state.go_to("check", source="hand", **({} if verdict is None else {"verdict": verdict.criterion}))


def go_to_walks(allocation: Allocation, verdict: Verdict | None) -> None:
    """To the witness's walk if there is one, and otherwise to that of whoever can be shortest."""
    case = state.session().draft.case
    assert case
    witness = None if verdict is None else verdict.witness
    if verdict is not None and isinstance(witness, Shortage):
        rival = SHARE if witness.other is None else case.agents.index(witness.other)
        utility = "Borda" if CRITERIA[verdict.criterion].by_numbers else WITNESS
        state.go_to("walks", source="hand", person=witness.agent, rival=rival, utility=utility)
    short = shortest(case, allocation)
    state.go_to(
        "walks", source="hand", person=short or case.agents[0], rival=SHARE, utility=WORST if short else "Squared"
    )
