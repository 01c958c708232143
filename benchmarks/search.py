"""`find` on random cases, against a plain CP-SAT model of the generators, and then near_identical.py."""

from collections import Counter
from itertools import count, islice, permutations
from statistics import median

from ortools.sat.python import cp_model

import ddfair
from benchmarks import near_identical
from benchmarks.measure import goal, peak_megabytes, timed
from ddfair import random_instance
from ddfair.rules.paper.obstacles import contested_favourites

SIZES = (3, 30), (5, 50), (8, 80), (10, 200)


def cases(people: int, items: int, kind: str) -> list[ddfair.Instance]:
    drawn = (random_instance(people, items, 0.3, seed, kind) for seed in count())
    return list(islice((case for case in drawn if kind == "chores" or not contested_favourites(case)), 20))


def plain_model(case: ddfair.Instance) -> bool:
    """One linear constraint for each generator and each agent or pair, with the solver's defaults and 10 s."""
    model, n, m = cp_model.CpModel(), len(case.agents), len(case.items)
    holds = [[model.new_bool_var("") for _ in range(m)] for _ in range(n)]
    for item in range(m):
        model.add_exactly_one(row[item] for row in holds)
    levels = [[ranking.levels[item] for item in case.items] for ranking in case.rankings.values()]
    total = cp_model.LinearExpr.weighted_sum
    for cut in range(m):
        if case.kind == "goods":
            for i, j in permutations(range(n), 2):
                values = [max(0, level - cut) if cut else 1 for level in levels[i]]
                model.add(total(holds[i], values) >= total(holds[j], values))
        else:
            for i in range(n):
                costs = [max(0, m + 1 - level - cut) if cut else 1 for level in levels[i]]
                model.add(n * total(holds[i], costs) <= sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = 10
    return bool(solver.solve(model) != cp_model.UNKNOWN)


if __name__ == "__main__":
    medians, decided = {}, []
    for criterion, kind in (("NDDEF", "goods"), ("NIDPR", "chores")):
        for size in SIZES:
            times, answers = zip(*(timed(ddfair.find, case, criterion) for case in cases(*size, kind)), strict=True)
            medians[kind, size] = median(times)
            decided += [answer.status != "unknown" for answer in answers]
            methods = dict(Counter(answer.method for answer in answers))
            print(f"{criterion} {size}: median {median(times):.4f} s, longest {max(times):.3f} s, {methods}")
    goal(sum(decided) >= 0.95 * len(decided), f"{sum(decided)} of {len(decided)} decided")
    goal(peak_megabytes() < 1000, f"{peak_megabytes():.0f} MB")
    for kind in ("goods", "chores"):
        times, settled = zip(*(timed(plain_model, case) for case in cases(8, 80, kind)), strict=True)
        ratio = median(times) / medians[kind, (8, 80)]
        plain = f"median {median(times):.1f} s, {sum(settled)} of 20 decided"
        goal(ratio >= 20, f"{kind} at 8 × 80: {ratio:,.0f} times faster than the plain model ({plain})")
    near_identical.main()
