"""Every criterion, described once. The checker, the menus, the glossary and the tests read this table."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from ddfair.errors import InputError
from ddfair.fairness.utilities import Assumption
from ddfair.model import Kind

Family = Literal["PR", "PR1", "EF", "EF1", "EFX", "MMS", "PE"]
GOODS: tuple[Kind, ...] = ("goods",)
CHORES: tuple[Kind, ...] = ("chores",)
BOTH = GOODS + CHORES


@dataclass(frozen=True)
class Criterion:
    """`necessary` asks for every utility of the class, and otherwise for some. `weak` may use one for each pair."""

    name: str
    family: Family
    assumption: Assumption
    necessary: bool
    kinds: tuple[Kind, ...]
    weak: bool = False

    @property
    def by_numbers(self) -> bool:
        """Whether it goes by people's numbers, and not by their rankings."""
        return self.assumption is Assumption.NUMBERS


_PREFIXES = {
    "Nec": (Assumption.ANY, True, BOTH),
    "NDD": (Assumption.DD, True, GOODS),
    "NID": (Assumption.DD, True, CHORES),
    "PDD": (Assumption.DD, False, GOODS),
    "PID": (Assumption.DD, False, CHORES),
    "Pos": (Assumption.ANY, False, BOTH),
    "NBIN": (Assumption.BINARY, True, BOTH),
    "PBIN": (Assumption.BINARY, False, BOTH),
}

_BY_NUMBERS: dict[str, Family] = {"PROP": "PR", "PROP1": "PR1", "EF": "EF", "EF1": "EF1", "EFX": "EFX", "MMS": "MMS"}

CRITERIA = {
    criterion.name: criterion
    for criterion in (
        *(Criterion(f"{prefix}PR", "PR", *row) for prefix, row in _PREFIXES.items()),
        *(Criterion(f"{prefix}EF", "EF", *row) for prefix, row in _PREFIXES.items()),
        *(Criterion(f"Weak{prefix}EF", "EF", *row, weak=True) for prefix, row in _PREFIXES.items() if not row[1]),
        *(Criterion(f"{prefix}EF1", "EF1", *_PREFIXES[prefix]) for prefix in ("NDD", "NID")),
        Criterion("NecPE", "PE", Assumption.ANY, True, GOODS),
        Criterion("NDDPE", "PE", Assumption.DD, True, GOODS),
        Criterion("PDDPE", "PE", Assumption.DD, False, GOODS),
        Criterion("PosPE", "PE", Assumption.ANY, False, BOTH),
        *(Criterion(name, family, Assumption.NUMBERS, True, BOTH) for name, family in _BY_NUMBERS.items()),
    )
}

FINDABLE = ("NecPR", "NDDPR", "NIDPR", "NecEF", "NDDEF", "NIDEF")
_MAIN = ("NecPR", "NDDPR", "NIDPR", "PDDPR", "PIDPR", "NecEF", "NDDEF", "NIDEF", "NDDEF1", "NIDEF1", "NecPE", "PosPE")


def main_criteria(among: Collection[str]) -> list[str]:
    """Those that a table shows unasked: the best known by the rankings, and then all by the numbers."""
    return [name for name in (*_MAIN, *_BY_NUMBERS) if name in among]


def for_kind(name: str, kind: Kind) -> str:
    """The name of a criterion's counterpart for goods or for chores: NDDPR and NIDPR, say."""
    return name.replace("DD", "ID") if kind == "chores" else name.replace("ID", "DD")


def ladder(family: str, kind: Kind) -> list[str]:
    """A family's criteria from the strongest down: each implies the next."""
    return [for_kind(prefix + family, kind) for prefix in ("Nec", "NDD", "PDD", "Pos")]


def criterion_for(name: object, kind: Kind, among: tuple[str, ...] = tuple(CRITERIA)) -> Criterion:
    """Look a criterion up, whatever its letter case, and make sure that it applies to this kind of item.

    None stands for the default: NDDPR, or NIDPR for chores.
    """
    name = for_kind("NDDPR", kind) if name is None else name
    fitting = [known for known in among if kind in CRITERIA[known].kinds]
    match = next((known for known in among if known.lower() == str(name).strip().lower()), None)
    if match is None:
        raise InputError(f'"{name}" is not a criterion that can be used here. Choose from {", ".join(fitting)}.')
    if match not in fitting:
        counterpart = for_kind(match, kind)
        choices = counterpart if counterpart in fitting else "one of " + ", ".join(fitting)
        raise InputError(f"{match} is for {CRITERIA[match].kinds[0]}, and these are {kind}. Use {choices}.")
    return CRITERIA[match]
