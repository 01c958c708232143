"""How often each rule is truly fair on people's own numbers, with Nash welfare as the peer.

Give the folder that has bids.csv and its three rounds, and a checkout of an earlier version to have a row for it.
"""

import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks.earlier import divisions_in
from benchmarks.measure import finish, goal
from benchmarks.real_values import (
    DECLINES,
    FAMILY,
    RANKINGS,
    arguments,
    entered,
    groups,
    holdings,
    nash,
    own_lists,
    read_bids,
    truly_fair,
)
from ddfair import divide
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.search.profile import Array

# People, items, groups, and whether they enter from round 1 and are judged by rounds 2 and 3.
SIZES = ((3, 10, 2000, False), (3, 10, 2000, True), (4, 22, 300, False), (4, 22, 1200, True), (3, 30, 120, False))
NASH = "Nash welfare"


def compare(given: Sequence[Array], true: Sequence[Array], earlier: Path | None) -> dict[str, Array]:
    """Print a row for each rule, which sees what `given` leads to. Returns each group's two verdicts."""
    items, broken = given[0].shape[1], {}
    outcomes = {"round-robin": [holdings(take_turns(entered(values, RANKINGS))[0], items) for values in given]}
    for form in (RANKINGS, DECLINES, FAMILY):
        divisions = [divide(entered(values, form), seed) for seed, values in enumerate(given)]
        outcomes[form] = [holdings(division.allocation, items) for division in divisions]
        bounds = np.array([list(division.shortfalls.values()) for division in divisions], float)
        missed = np.sum(true, axis=2) / len(given[0]) - (np.array(true) * outcomes[form]).sum(axis=2)
        broken[form] = f" | {(missed > bounds * np.max(true, axis=2) + 1e-9).sum()} of {bounds.size} bounds broken"
        if earlier and form != DECLINES:
            cases = [arguments(own_lists(values, form), items) for values in given]
            outcomes[f"{form}, earlier"] = [holdings(found, items) for found in divisions_in(earlier, cases)]
    outcomes[NASH] = [nash(values) for values in given]
    verdicts = {rule: np.array(list(map(truly_fair, true, held)), float) for rule, held in outcomes.items()}
    for rule, fair in verdicts.items():
        proportional, envy_free = 100 * fair.mean(axis=0)
        print(f"  {rule}: {proportional:.1f} / {envy_free:.1f}{broken.get(rule, '')}", flush=True)
    return verdicts


def hold_against(verdicts: dict[str, Array], ours: str, theirs: str, required: bool) -> None:
    """Level means within two standard errors of the paired difference."""
    lead = 100 * (verdicts[ours] - verdicts[theirs])
    means, errors = lead.mean(axis=0), lead.std(axis=0) / len(lead) ** 0.5
    text = f"{ours} against {theirs}: {means[0]:+.1f} ± {errors[0]:.1f} / {means[1]:+.1f} ± {errors[1]:.1f}"
    if required:
        goal((means >= -2 * errors).all(), text)
    else:
        print(f"  {text}")


if __name__ == "__main__":
    folder, earlier = Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else None
    bids, first, *later = (read_bids(folder / f"bids{end}.csv") for end in ("", "-round-1", "-round-2", "-round-3"))
    print("Percent truly proportional / truly envy-free")
    for people, items, count, retest in SIZES:
        print(f"{people} × {items}, {count} groups{', retest' * retest}")
        given, true = (first, np.mean(later, axis=0)) if retest else (bids, bids)
        chosen = list(groups(given, people, items, count))
        verdicts = compare([given[group] for group in chosen], [true[group] for group in chosen], earlier)
        hold_against(verdicts, FAMILY, NASH, items == 10 or retest)
        for form in (RANKINGS, FAMILY) if earlier else ():
            hold_against(verdicts, form, f"{form}, earlier", items == 10 or form == RANKINGS)
    finish()
