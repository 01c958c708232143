"""Compare `as_published=True` with the authors' results. Give the folder of their four CSV files."""

import math
import sys
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pandas as pd

from benchmarks.measure import finish, goal
from ddfair.simulation import engine
from ddfair.simulation.plan import Cell, Plan

NAMES = {"round-robin": "ABCCBA", "baseline": "Baseline"}
OURS, THEIRS = 20_000, 1000


def z_scores(row: "pd.Series[float]") -> list[tuple[str, float]]:
    """Differences in standard errors. Our run has far more trials, so it gives the spread of one trial."""
    cell = Cell(int(row["Items per agent"]), row["Noise size"])
    plan = Plan(int(row["Agents"]), (cell,), OURS, as_published=True)
    results, scores = engine.run(plan), []
    for ours in engine.table(plan, results).to_dict("records"):
        name, sums = NAMES.get(ours["criterion"], ours["criterion"]), results[cell][ours["criterion"]]
        count_se = math.sqrt((sums.cc / OURS - (sums.c / OURS) ** 2) / (OURS - 1))
        figures = [("recall", ours["recall"], row[f"{name} exists"], ours["recall_se"])]
        figures += [("mean count", ours["mean_count"], row[name], count_se)]
        if row[name]:
            figures += [("precision", ours["precision"], row[f"{name} and fair"] / row[name], ours["precision_se"])]
        # Where trials do not vary, one in a thousand is the finest difference that the published run resolves.
        scores += [(what, (a - b) / max(se * math.sqrt(1 + OURS / THEIRS), 1 / THEIRS)) for what, a, b, se in figures]
    return scores


if __name__ == "__main__":
    files = sorted(Path(sys.argv[1]).glob("*.csv"))
    scores = [score for path in files for _, row in pd.read_csv(path).iterrows() for score in z_scores(row)]
    # Chance alone passes this bound somewhere among all the comparisons in one run of a hundred.
    bound = NormalDist().inv_cdf(1 - 0.005 / len(scores))
    for measure in ("recall", "mean count", "precision"):
        z = np.abs([score for name, score in scores if name == measure])
        goal(
            z.max() < bound,
            f"{measure}: {len(z)} figures, {np.mean(z < 2):.1%} within 2 errors, largest {z.max():.2f} of {bound:.2f}",
        )
    finish()
