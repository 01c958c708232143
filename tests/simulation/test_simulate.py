import importlib
import math
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

from ddfair import InputError, check, simulate
from ddfair.deadline import Deadline, Stopped
from ddfair.rules.paper.round_robin import take_turns
from ddfair.rules.search.profile import Profile
from ddfair.simulation import engine, plan, trials
from ddfair.simulation.counting import count_allocations
from ddfair.simulation.plan import Cell, Plan
from tests import oracles
from tests.test_cli import ddfair


def truly_fair(utilities, owners, family):
    worth = [
        [sum(u for u, o in zip(row, owners, strict=True) if o == j) for j in range(len(utilities))] for row in utilities
    ]
    return all(row[i] >= (sum(row) / len(row) if family == "PR" else max(row)) for i, row in enumerate(worth))


SMALL = [(2, 1, 3), (2, 2, 34), (2, 4, 2), (3, 1, 34), (3, 2, 3)]
LARGER = [(2, 6, 1, "PR", "chores"), (3, 3, 1, "EF", "goods"), (4, 2, 1, "PR", "goods"), (4, 2, 1, "EF", "chores")]


@pytest.mark.parametrize(
    ("agents", "each", "count", "family", "kind"),
    [(*size, family, kind) for size in SMALL for family in ("PR", "EF") for kind in ("goods", "chores")] + LARGER,
)
def test_the_kernels_count_what_check_finds(agents, each, count, family, kind):
    cell = Cell(each, 0.8)
    run = Plan(agents, (cell,), count, family, 3, kind=kind)
    utilities = trials.draw_trials(run, cell, 0, count).utilities
    splits = [()]
    for _ in range(agents * each):
        splits = [(*split, agent) for split in splits for agent in range(agents) if split.count(agent) < each]
    expected = np.zeros((count, 4, 2), int)
    for trial in range(count):
        case = trials.trial_case(run, cell, trial)
        for owners in splits:
            allocation = oracles.bundles_of(case, [case.agents[owner] for owner in owners])
            # Each rung implies those after it.
            for rung in (3, 2, 1, 0):
                if not check(case, allocation, run.criteria[rung]).holds:
                    break
                expected[trial, rung] += 1, truly_fair(utilities[trial], owners, family)
    assert expected.any() and (count_allocations(utilities, family, False) == expected).all()


@pytest.mark.parametrize(
    ("agents", "each", "family"), [(2, 9, "PR"), (3, 6, "PR"), (4, 4, "PR"), (3, 5, "EF"), (4, 3, "EF")]
)
def test_no_count_overflows_at_the_largest_sizes(agents, each, family):
    """Reordering the agents and the items sends every split down another path, and must change no count."""
    cell = Cell(each, 1.0)
    utilities = trials.draw_trials(Plan(agents, (cell,)), cell, 0, 4).utilities
    counts = count_allocations(np.concatenate([utilities, np.roll(utilities, (1, 5), (1, 2))]), family, False)
    assert (counts[:4] == counts[4:]).all() and counts.max() > 255
    assert (np.diff(counts, axis=1) >= 0).all() and (counts[:, 0, 0] == counts[:, 0, 1]).all()


@pytest.mark.parametrize(
    ("each", "kind", "as_published"), [(1, "goods", False), (4, "chores", False), (5, "goods", True)]
)
def test_before_the_kernels_are_loaded_the_counts_are_the_same(each, kind, as_published, monkeypatch):
    cell = Cell(each, 0.5)
    utilities = trials.draw_trials(Plan(2, (cell,), kind=kind), cell, 0, 200).utilities
    name = importlib.import_module("ddfair.simulation.kernels").__name__
    compiled = count_allocations(utilities, "PR", as_published)
    monkeypatch.delitem(sys.modules, name)
    monkeypatch.delattr(name)
    assert (count_allocations(utilities, "PR", as_published) == compiled).all() and name not in sys.modules


def test_the_rules_are_the_librarys():
    for kind in ("goods", "chores"):
        run, cell = Plan(3, (Cell(3, 0.5),), kind=kind), Cell(3, 0.5)
        drawn = trials.draw_trials(run, cell, 60, 80)
        differ = trials.favourites_differ(drawn.utilities)
        for k, (turns, dealt) in enumerate(
            zip(trials.round_robin(drawn.utilities), trials.baseline(drawn), strict=True)
        ):
            case = trials.trial_case(run, cell, 60 + k)
            assert (turns == Profile(case).owners(take_turns(case)[0])).all()
            assert np.bincount(dealt).tolist() == [3, 3, 3]
            assert not differ[k] or dealt[drawn.utilities[k].argmax(axis=1)].tolist() == [0, 1, 2]


# Means and standard errors from github.com/erelsgl/fair-diminishing-differences (MIT), at noise 0.5.
@pytest.mark.parametrize(
    ("agents", "each", "criterion", "column", "mean", "error"),
    [
        (2, 2, "PDDPR", "recall", 0.561, 0.0157),
        (2, 2, "round-robin", "recall", 0.472, 0.0158),
        (2, 5, "NDDPR", "mean_count", 17.419, 0.383),
        (2, 5, "baseline", "mean_count", 32.723, 0.690),
        (3, 4, "NecPR", "recall", 0.239, 0.0135),
        (3, 4, "PDDPR", "mean_count", 4627.45, 26.8),
    ],
)
def test_as_published_agrees_with_the_published_figures(agents, each, criterion, column, mean, error):
    table = simulate(agents, [each], [0.5], as_published=True).set_index("criterion")
    assert abs(table.loc[criterion, column] - mean) < 3 * math.sqrt(2) * error


def test_by_the_theorem_two_items_each_are_always_possibly_fair():
    assert simulate(2, 2, 0.5).set_index("criterion").loc["PDDPR", "recall"] == 1


def test_standard_errors_match_the_spread_over_seeds():
    rows = pd.concat(simulate(2, 4, 0.3, 200, seed=seed) for seed in range(120)).query("criterion == 'NDDPR'")
    for measure in ("recall", "precision"):
        assert rows[f"{measure}_se"].mean() == pytest.approx(rows[measure].std(), rel=0.2)


def test_precision_is_undefined_where_nothing_meets_the_criterion():
    row = simulate(2, 3, 0.0, 50).set_index("criterion").loc["NDDPR"]
    assert row["recall"] == 0 and math.isnan(row["precision"])


@pytest.mark.parametrize("kind", ["goods", "chores"])
def test_the_guarantee_never_fails_when_utilities_are_truly_dd(kind):
    precision = simulate(3, 3, 0.5, 300, kind=kind, model="dd")["precision"]
    assert precision[1] == 1 > precision[2]


@pytest.mark.parametrize(("family", "kind"), [("PR", "goods"), ("EF", "goods"), ("PR", "chores")])
def test_recall_by_search_equals_recall_by_counting(family, kind, monkeypatch):
    counted = simulate(3, 3, 0.4, 60, family, kind=kind)
    monkeypatch.setitem(plan.COUNTED, family, {})
    searched = simulate(3, 3, 0.4, 60, family, kind=kind)
    assert searched["recall"][:2].tolist() == counted["recall"][:2].tolist()
    assert (searched["recall"] <= counted["recall"]).all()
    assert (counted["recall"] <= searched["recall"] + searched["unknown"] + 1e-9).all()
    assert searched["precision"][:4].isna().all() and "Too many splits" in searched["note"][0]
    pd.testing.assert_frame_equal(searched[4:], counted[4:])


def test_the_recommended_line_always_answers():
    row = simulate(2, 3, 0.3, 20, recommended=True).set_index("criterion").loc["recommended"]
    assert row["recall"] == 1 and row["precision"] > 0.5


def test_threads_and_dask_give_identical_tables():
    with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(2) as two:
        table = simulate(3, [2, 4], [0.2, 0.7], 200, "EF", executor=one)
        pd.testing.assert_frame_equal(table, simulate(3, [2, 4], [0.2, 0.7], 200, "EF", executor=two), check_exact=True)
    local = {
        "processes": False,
        "protocol": "tcp://",
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(
        n_workers=2, threads_per_worker=1, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}, **local
    ) as cluster:
        flags = "--agents 3 --items-per-agent 2,4 --noise 0.2,0.7 --trials 200 --family EF"
        done = ddfair("simulate", *flags.split(), "--scheduler", cluster.scheduler_address)
        values = np.random.default_rng(0).integers(0, 9, (7, 10))
        with Client(cluster) as client:
            real = simulate(3, [2, 3], trials=20, values=values, executor=client.get_executor(pure=False))
    pd.testing.assert_frame_equal(real, simulate(3, [2, 3], trials=20, values=values), check_exact=True)
    assert done.stdout.splitlines() == table.to_csv(index=False).splitlines()


def test_a_run_reports_cells_as_they_finish_and_can_be_cancelled():
    deadline, heard = Deadline(), []

    def report(fraction, results):
        heard.append(len(results))
        if results:
            deadline.cancelled.set()

    with pytest.raises(Stopped):
        engine.run(Plan(3, plan.grid([2, 5], 0.5), 3000, "EF"), None, report, deadline)
    assert heard[-1] == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"agents": 11}, "from 2 to 10"),
        ({"items_per_agent": [21]}, "from 1 to 20"),
        ({"items_per_agent": []}, "combinations"),
        ({"noise": [1.5]}, "from 0 to 1"),
        ({"trials": 0}, "trials"),
        ({"family": "PE"}, "PR"),
        ({"agents": 5, "as_published": True}, "exact counts"),
        ({"agents": 10, "items_per_agent": 20, "trials": 10**7}, "trials would fit"),
    ],
)
def test_a_run_that_does_not_fit_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        simulate(**arguments)
