"""The paper's question in plain words, with its term: can everyone be sure of a fair share?"""

from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.utilities import Assumption
from ddfair.model import Instance


def _claim(case: Instance, name: str) -> str:
    criterion = CRITERIA[name]
    if criterion.family == "EF":
        wish = "sure to envy nobody"
    else:
        wish = "sure of a fair share" if case.kind == "goods" else "sure to do no more than a fair share"
    return wish + " whatever the values" * (criterion.assumption is Assumption.ANY)


def met_sentence(case: Instance, name: str) -> str:
    return f"Everyone is {_claim(case, name)} ({name})."


def impossible_sentence(case: Instance, name: str) -> str:
    return f"Not everyone can be {_claim(case, name)}: no {sought(case, name)} exists."


def sought(case: Instance, name: str) -> str:
    """What a search for the criterion `name` looks for. Finding none proves nothing about other allocations."""
    return f"{name} allocation that keeps the promises" if case.promised else f"{name} allocation"


def missed_sentence(case: Instance, name: str) -> str:
    return f"Everyone could be {_claim(case, name)} ({name}), but not in this division."


def unknown_sentence(case: Instance, name: str) -> str:
    return f"It is not proved either way whether everyone can be {_claim(case, name)} ({name})."


def pending_sentence(case: Instance, name: str) -> str:
    return f"Working out whether everyone can be {_claim(case, name)} ({name})."
