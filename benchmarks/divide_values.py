"""How often each rule is truly fair on people's own numbers, with Nash welfare as the peer.

Give the folder that has bids.csv and its three rounds, and a checkout of an earlier version to have a row for it.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.earlier import divisions_in
from benchmarks.measure import finish, goal
from benchmarks.real_values import DECLINES, PILES, RANKINGS, entered, groups, holdings, nash, read_bids, truly_fair
from ddfair import divide
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.search.profile import Array

SIZES = ((3, 10, 2000), (4, 22, 200))
NASH = "Nash welfare"


def compare(given: Sequence[Array], true: Sequence[Array], earlier: Path | None) -> dict[str, Array]:
    """Print a row for each rule, which sees what `given` leads to. Returns each group's two verdicts."""
    items, plain = given[0].shape[1], [entered(values, RANKINGS) for values in given]
    outcomes = {"round-robin": [holdings(take_turns(case)[0], items) for case in plain]}
    if earlier:
        lists = [{agent: ranking.tiers for agent, ranking in case.rankings.items()} for case in plain]
        outcomes["the earlier divide"] = [holdings(found, items) for found in divisions_in(earlier, lists)]
    broken = {}
    for form in (RANKINGS, DECLINES, PILES):
        divisions = [divide(entered(values, form), seed) for seed, values in enumerate(given)]
        outcomes[form] = [holdings(division.allocation, items) for division in divisions]
        bounds = np.array([list(division.shortfalls.values()) for division in divisions], float)
        missed = np.sum(true, axis=2) / len(given[0]) - (np.array(true) * outcomes[form]).sum(axis=2)
        broken[form] = f" | {(missed > bounds * np.max(true, axis=2) + 1e-9).sum()} of {bounds.size} bounds broken"
    outcomes[NASH] = [nash(values) for values in given]
    verdicts = {rule: np.array(list(map(truly_fair, true, held)), float) for rule, held in outcomes.items()}
    for rule, fair in verdicts.items():
        proportional, envy_free = 100 * fair.mean(axis=0)
        print(f"  {rule}: {proportional:.1f} / {envy_free:.1f}{broken.get(rule, '')}", flush=True)
    return verdicts


if __name__ == "__main__":
    folder, earlier = Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else None
    bids, first, *later = (read_bids(folder / f"bids{end}.csv") for end in ("", "-round-1", "-round-2", "-round-3"))
    print("Percent truly proportional / truly envy-free")
    for people, items, count in SIZES:
        print(f"{people} × {items}, {count} groups, entered from and judged by bids.csv")
        tables = [bids[group] for group in groups(bids, people, items, count)]
        verdicts = compare(tables, tables, earlier)
        lead = 100 * (verdicts[PILES] - verdicts[NASH])
        (proportional, envy_free), errors = lead.mean(axis=0), lead.std(axis=0) / count**0.5
        text = f"piles lead Nash welfare by {proportional:.1f} ± {errors[0]:.1f} / {envy_free:.1f} ± {errors[1]:.1f}"
        goal(proportional >= -1 and envy_free > 0, text)
        print(f"{people} × {items}, {count // 2} groups, entered from round 1 and judged by rounds 2 and 3")
        chosen = list(groups(first, people, items, count // 2))
        compare([first[group] for group in chosen], [np.mean(later, axis=0)[group] for group in chosen], earlier)
    finish()
