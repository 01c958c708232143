"""Keeping appraised totals even, on real values with random prices: the gap reached, and its cost in fairness and time.

Give the folder that has bids.csv.
"""

import sys
from pathlib import Path

import numpy as np

from benchmarks.measure import cpu_timed, finish, goal
from benchmarks.real_values import PILES, entered, groups, holdings, read_bids, truly_fair
from ddfair import divide

SIZES = ((3, 10, 300), (4, 22, 80), (3, 36, 50))

if __name__ == "__main__":
    bids, rng = read_bids(Path(sys.argv[1]) / "bids.csv"), np.random.default_rng(0)
    divide(entered(bids[:4, :22], PILES), even_value={"0": 1, "1": 1})
    print("size | groups | within 5% | median gap of the rest | gap without the term | PR / EF without, with")
    for people, items, count in SIZES:
        seconds, fair, gaps, plain_gaps, proved = np.zeros(2), [], [], [], 0
        for group in groups(bids, people, items, count):
            # A few things are worth far more than the rest, as in a house.
            prices = np.rint(100 * rng.lognormal(0, 1, items)).astype(int)
            case, amounts = entered(bids[group], PILES), {str(x): price for x, price in enumerate(prices)}
            times, divisions = zip(*(cpu_timed(divide, case, even_value=v) for v in (None, amounts)), strict=True)
            held = [holdings(division.allocation, items) for division in divisions]
            seconds += times
            fair.append([truly_fair(bids[group], each) for each in held])
            plain_gap, gap = (np.abs(each @ prices / (each @ prices).mean() - 1).max() for each in held)
            even = divisions[1].evenness
            assert even and abs(gap - even.gap) < 1e-9
            gaps.append(gap)
            proved += not even.within and even.least
            plain_gaps.append(plain_gap)
        missed = [gap for gap in gaps if gap > 0.05 + 1e-9]
        rates = ", ".join(f"{pr:.0f} / {ef:.0f}" for pr, ef in 100 * np.mean(fair, axis=0))
        rest = f"{np.median(missed):.0%}, {proved} of {len(missed)} proved least" if missed else "-"
        within, without = 1 - len(missed) / count, np.median(plain_gaps)
        print(f"{people} × {items} | {count} | {within:.0%} | {rest} | {without:.0%} | {rates}")
        goal(
            seconds[1] <= 3 * seconds[0],
            f"{seconds[1] / seconds[0]:.1f} times plain divide's {seconds[0] / count:.3f} s",
        )
    finish()
