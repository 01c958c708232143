"""The rows of a simulation, with what a chart must know to lay them out."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ddfair.errors import InputError
from ddfair.fairness.criteria import CRITERIA
from ddfair.model import Kind
from ddfair.notation import listing
from ddfair.simulation.plan import RECOMMENDED, RULES, Cell, Plan

Row = Mapping[str, Any]
_NEEDED = ("agents", "items_per_agent", "noise", "criterion", "recall", "precision")


@dataclass(frozen=True)
class Experiment:
    """One number of agents and one family. `rows` need not yet cover all the `cells`.

    The sweep of the noise and the sweep of the items both go through `crossing`. `real` values have no noise.
    """

    agents: int
    family: str
    kind: Kind
    real: bool
    lines: Sequence[str]
    cells: Sequence[Cell]
    crossing: Cell
    rows: Sequence[Row]

    @property
    def sweeps(self) -> dict[str, list[Cell]]:
        """The cells along each column that varies. A lone cell counts as a sweep of the items."""
        noise = sorted({cell for cell in self.cells if cell.items_each == self.crossing.items_each})
        items = sorted({cell for cell in self.cells if cell.noise == self.crossing.noise})
        found = {"noise": noise} if not set(noise) <= set(items) else {}
        return found | ({"items_per_agent": items} if not found or not set(items) <= set(noise) else {})


def of_plan(plan: Plan, rows: Sequence[Row], crossing: Cell) -> Experiment:
    return Experiment(plan.agents, plan.family, plan.kind, bool(plan.values), plan.lines, plan.cells, crossing, rows)


def of_table(table: Any) -> list[Experiment]:
    """The experiments in a table from `simulate`, or in several joined. Raises InputError."""
    import pandas as pd

    if not isinstance(table, pd.DataFrame):
        raise InputError(
            "The table must be a DataFrame, as ddfair.simulate() returns it or pandas.read_csv() reads it."
        )
    if missing := [column for column in _NEEDED if column not in table.columns]:
        raise InputError(f"The table has no column {listing(missing, last='or')}. Use one from ddfair.simulate().")
    if table.empty:
        raise InputError("The table has no rows, so there is nothing to plot.")
    if strange := set(table["criterion"]) - {*CRITERIA, *RULES, RECOMMENDED}:
        raise InputError(f'"{min(map(str, strange))}" in the column criterion is neither a criterion nor a rule.')
    table = table.reset_index(drop=True)
    for column in (c for c in (*_NEEDED, "recall_se", "precision_se") if c in table.columns and c != "criterion"):
        try:
            table[column] = pd.to_numeric(table[column])
        except (TypeError, ValueError):
            raise InputError(f"The column {column} must hold numbers.") from None
    if table[["agents", "items_per_agent"]].isna().any(axis=None):
        raise InputError("Every row needs a number in the columns agents and items_per_agent.")
    # A rule's row belongs with the criteria above it.
    families = table["criterion"].map({name: criterion.family for name, criterion in CRITERIA.items()})
    families = table["family"] if "family" in table.columns else families.ffill().bfill().fillna("PR")
    groups: dict[tuple[int, str, bool], list[Any]] = defaultdict(list)
    for row, family in zip(table.to_dict("records"), families, strict=True):
        groups[int(row["agents"]), family, math.isnan(row["noise"])].append(row)
    return [_experiment(*key, rows) for key, rows in groups.items()]


def cell_of(row: Row) -> Cell:
    return Cell(int(row["items_per_agent"]), 0 if math.isnan(row["noise"]) else row["noise"])


def _experiment(agents: int, family: str, real: bool, rows: list[Row]) -> Experiment:
    (line, cell), times = Counter((row["criterion"], cell_of(row)) for row in rows).most_common(1)[0]
    if times > 1:
        raise InputError(
            f"The table has {times} rows for {line} with {agents} agents and {cell.items_each} items each at the same "
            "noise. Plot one run at a time."
        )
    lines, cells = list(dict.fromkeys(row["criterion"] for row in rows)), list(dict.fromkeys(map(cell_of, rows)))
    kind: Kind = "chores" if any("ID" in line for line in lines) else "goods"
    # The longest sweeps, and among equally long ones those nearest to the paper's.
    sizes, noises = Counter(cell.items_each for cell in cells), Counter(cell.noise for cell in cells)
    size = max(sizes, key=lambda size: (sizes[size], -abs(size - (5 if agents == 2 else 4))))
    noise = max(noises, key=lambda noise: (noises[noise], -abs(noise - 0.5)))
    return Experiment(agents, family, kind, real, lines, cells, Cell(size, noise), rows)
