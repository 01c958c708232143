"""`divide` on groups of real voters. Give a folder of PrefLib files."""

import random
import sys
from pathlib import Path
from statistics import mean, median

import ddfair
from benchmarks.measure import finish, goal, peak_megabytes, timed
from ddfair.formats.readers.texts.preflib import EXTENSIONS

GROUPS_OF_EACH_SIZE = 10

if __name__ == "__main__":
    proved: list[bool] = []
    print("file | items | groups | NDDPR | largest shortfall: mean, most | NDDEF1 | proved optimal | median, longest")
    for path in sorted(path for path in Path(sys.argv[1]).iterdir() if path.suffix in EXTENSIONS):
        everyone, rng = ddfair.load(path), random.Random(0)
        sizes = [size for size in range(2, 7) if size <= len(everyone.agents)] * GROUPS_OF_EACH_SIZE
        cases = [ddfair.load(path, rng.sample(everyone.agents, size)) for size in sizes]
        times, divisions = zip(*(timed(ddfair.divide, case) for case in cases), strict=True)
        for case, division in zip(cases, divisions, strict=True):
            assert ddfair.check(case, division.allocation).holds == ("NDDPR" in division.guarantees)
        worst = [float(max(division.shortfalls.values())) for division in divisions]
        exists = mean(ddfair.find(case).status == "found" for case in cases)
        ef1, optimal = mean("NDDEF1" in d.guarantees for d in divisions), [d.optimal for d in divisions]
        proved += optimal if len(everyone.items) <= 60 else []
        print(
            f"{path.name} | {len(everyone.items)} | {len(cases)} | {exists:.0%} | "
            f"{mean(worst):.2f}, {max(worst):.2f}"
            f" | {ef1:.0%} | {mean(optimal):.0%} | {median(times):.2f} s, {max(times):.2f} s"
        )
    goal(mean(proved) >= 0.95, f"{sum(proved)} of {len(proved)} proved optimal up to 60 items")
    goal(peak_megabytes() < 1000, f"{peak_megabytes():.0f} MB")
    finish()
