"""What the browser needs to draw a simulation's curves. It takes the table's rows, finished or not."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ddfair.charts.style import SERIES
from ddfair.explain.plain_names import plain_title
from ddfair.simulation.plan import BOUND_BROKEN, EXACT_DD, RECOMMENDED, Cell, Plan

Row = Mapping[str, Any]
TITLES = {"noise": "Noise A", "items_per_agent": "Items per agent", "recall": "Recall", "precision": "Precision"}
READING = {
    "recall": "Recall is how often some division meets the criterion. Higher means easier to satisfy.",
    "precision": "Precision is the share of those divisions that are truly fair. Higher means safer to trust.",
}
_RULES = {"round-robin": "Taking turns", "baseline": "Favourites, then at random", RECOMMENDED: "Divide's rule"}
_QUESTIONS = {"recall": "How often can it be met", "precision": "How often is it then truly fair"}
_ALONG = {"noise": "as tastes grow apart", "items_per_agent": "as items are added"}
_NOISE = "Noise A is how far tastes differ: each person ranks by a market value of 1 to 2, give or take up to A."
_UNEVEN = (
    "Divide's rule is scored on every trial, and the other two rules only on the easier ones where all favourites "
    "differ. So a lower line does not show that it is the worse rule."
)


def line_title(plan: Plan, line: str) -> str:
    return _RULES.get(line) or plain_title(line, plan.kind)


def cell_label(plan: Plan, cell: Cell) -> str:
    return f"{cell.items_each} items each" + ("" if plan.values else f", noise {cell.noise:g}")


def sweeps_data(plan: Plan, rows: Sequence[Row], crossing: Cell) -> dict[str, Any]:
    """The paper's Figures 2 and 3: recall and precision along each sweep through `crossing`."""
    sweeps = {} if plan.values else {"noise": [cell for cell in plan.cells if cell.items_each == crossing.items_each]}
    sweeps["items_per_agent"] = [cell for cell in plan.cells if cell.noise == crossing.noise]
    held = {"noise": f"With {crossing.items_each} items each.", "items_per_agent": f"At noise {crossing.noise:g}."}

    def note(x: str, y: str) -> str:
        parts = held[x] * (not plan.values), READING[y], _NOISE * ((x, y) == ("noise", "recall"))
        return " ".join(filter(None, [*parts, _UNEVEN * (plan.divides and y == "precision")]))

    panels = [
        _panel(plan, rows, cells, x, y, f"{_QUESTIONS[y]}, {_ALONG[x]}?", note(x, y))
        for y in READING
        for x, cells in sweeps.items()
    ]
    return _chart(plan, panels + (_people_panels(plan, rows) if plan.values else []))


def tradeoff_data(plan: Plan, rows: Sequence[Row], crossing: Cell) -> dict[str, Any]:
    cells = [cell for cell in plan.cells if plan.values or cell.items_each == crossing.items_each]
    along = "items are added" if plan.values else f"noise grows, at {crossing.items_each} items each"
    note = f"A line follows a criterion as {along}. Top right is best. {_UNEVEN * plan.divides}"
    return _chart(plan, [_panel(plan, rows, cells, "recall", "precision", "Easy to meet, and safe to trust", note)])


def _chart(plan: Plan, panels: list[dict[str, Any]]) -> dict[str, Any]:
    series = [
        {"name": line, "title": line_title(plan, line), "colour": SERIES[number], "rule": line in _RULES}
        for number, line in enumerate(plan.lines)
    ]
    return {"series": series, "panels": panels, "cells": [cell_label(plan, cell) for cell in plan.cells]}


def _panel(
    plan: Plan, rows: Sequence[Row], cells: Iterable[Cell], x: str, y: str, title: str, note: str
) -> dict[str, Any]:
    """A point names its line and its cell by their places in the plan."""
    cells = sorted(cells)
    by_place = {(row["criterion"], row["items_per_agent"], 0 if plan.values else row["noise"]): row for row in rows}
    points = [
        {"line": number, "cell": plan.cells.index(cell), "x": row[x], "y": row[y]}
        | {"dx": _known(row.get(f"{x}_se", 0)), "dy": _known(row.get(f"{y}_se", 0))}
        for number, line in enumerate(plan.lines)
        for cell in cells
        if (row := by_place.get((line, *cell))) and not math.isnan(row[y])
    ]
    marks = {"recall": [0, 0.25, 0.5, 0.75, 1], "noise": [cell.noise for cell in cells]}
    xs = marks.get(x, [cell.items_each for cell in cells])
    axes = {"xs": xs, "xTitle": TITLES[x], "yTitle": TITLES.get(y, "Share of people"), "top": 1}
    return {"title": title, "note": note.strip(), "points": points} | axes


def _people_panels(plan: Plan, rows: Sequence[Row]) -> list[dict[str, Any]]:
    """With real values: how often the assumption is true, and how often it matters."""
    gaps = "diminishing" if plan.kind == "goods" else "increasing"
    texts = {
        EXACT_DD: (f"Who has {gaps} differences exactly?", "Of the people drawn, on the items drawn with them."),
        BOUND_BROKEN: (
            "Whose bound is broken?",
            "The bound is the most by which Divide says that a person can miss their share, if the assumption holds. "
            "These people miss it by more.",
        ),
    }
    divided = [row for row in rows if row["criterion"] == RECOMMENDED]
    exact, broken = (_panel(plan, divided, plan.cells, "items_per_agent", y, *text) for y, text in texts.items())
    return [exact, broken | {"top": min(1, max([0.04, *(1.3 * row[BOUND_BROKEN] for row in divided)]))}]


def _known(error: float) -> float:
    return 0 if math.isnan(error) else error
