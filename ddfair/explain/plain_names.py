"""Criteria under names that need no glossary."""

from ddfair.fairness.criteria import CRITERIA, ladder
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import meets
from ddfair.model import Kind

_CLAIMS = {
    "PR": "fair",
    "PR1": "fair but for one item",
    "EF": "envy-free",
    "EF1": "envy-free but for one item",
    "EFX": "envy-free but for any item",
    "MMS": "as good as cutting and choosing last",
    "PE": "efficient",
}


def condition(kind: Kind) -> str:
    """The assumption, to follow a claim."""
    return "if top gaps are biggest" if kind == "goods" else "if the hardest gaps are biggest"


def plain_title(name: str, kind: Kind) -> str:
    """Such as "Fair for sure" for NecPR, and "Fair if top gaps are biggest" for NDDPR."""
    criterion = CRITERIA[name]
    claim = _CLAIMS[criterion.family] + " pair by pair" * criterion.weak
    scope = {
        Assumption.ANY: "for sure" * criterion.necessary,
        Assumption.DD: condition(kind),
        Assumption.BINARY: "with yes-or-no values",
        Assumption.NUMBERS: "by the numbers",
    }[criterion.assumption]
    return f"{claim.capitalize() if criterion.necessary else f'Could be {claim}'} {scope}".strip()


def rung_of(comparison: Comparison) -> int:
    """The strongest relation that holds, from 0 for "necessarily" to 3 for "possibly", or 4 if none does."""
    return next((k for k, name in enumerate(ladder("PR", comparison.kind)) if meets(comparison, CRITERIA[name])), 4)


def pair_verdict(rung: int, family: str, kind: Kind) -> str:
    """What a rung says of one person against their share (PR), or against one other person (EF)."""
    if family == "EF":
        good, doubt, bad = "No envy", "May envy", "Envies"
    else:
        good, doubt, bad = ("Fair", "May be short", "Short") if kind == "goods" else ("Fair", "May be over", "Over")
    when = condition(kind)
    # "No envy for sure" could be read as "not sure".
    sure = "Certainly no envy" if family == "EF" else f"{good} for sure"
    return (sure, f"{good} {when}", doubt, f"{bad} {when}", f"{bad} for sure")[rung]


def condition_sentence(kind: Kind) -> str:
    gaps, first = ("Top", "a first choice beats") if kind == "goods" else ("The hardest", "the hardest chore exceeds")
    return (
        f"“For sure” means whatever values lie behind the rankings. “{gaps} gaps are biggest” means that {first} the "
        "second by at least as much as the second does the third, and so on. “Efficient” means that no other "
        "division is better for someone and worse for no one."
    )
