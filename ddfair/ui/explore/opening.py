"""Open an allocation from Explore in Walks or Check."""

from typing import Any

from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.verdicts import Verdict
from ddfair.fairness.witnesses import Shortage
from ddfair.model import Allocation, Instance
from ddfair.rules.table import OWN
from ddfair.ui.shared import state
from ddfair.ui.walks.choosing import SHARE
from ddfair.workspace.answers import shortest
from ddfair.workspace.numbers import WITNESS, WORST
from ddfair.workspace.rows import view_opening


def open_in_check(case: Instance, allocation: Allocation, origin: str, verdict: Verdict | None = None) -> None:
    view = _view(case, allocation, origin)
    if verdict is not None:
        view["verdict"] = verdict.criterion
    state.go_to("check", **view)


def open_in_walks(case: Instance, allocation: Allocation, origin: str, verdict: Verdict | None) -> None:
    """On the witness's walk if there is one, and otherwise on that of whoever can be shortest."""
    if verdict is not None and isinstance(verdict.witness, Shortage):
        person, other = verdict.witness.agent, verdict.witness.other
        utility = "Borda" if CRITERIA[verdict.criterion].by_numbers else WITNESS
    else:
        short = shortest(case, allocation)
        person, other = short or case.agents[0], None
        utility = WORST if short else "Squared"
    rival = SHARE if other is None else case.agents.index(other)
    state.go_to("walks", person=person, rival=rival, utility=utility, **_view(case, allocation, origin))


def _view(case: Instance, allocation: Allocation, origin: str) -> dict[str, Any]:
    return {"source": "hand"} if origin == OWN else view_opening(case, allocation, origin)
