import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest

from ddfair import InputError, check, divide, simulate
from ddfair.deadline import Deadline
from ddfair.formats.readers.options import Options
from ddfair.simulation import splits, trials
from ddfair.simulation.counting import count_allocations
from ddfair.simulation.plan import Cell, Plan
from ddfair.simulation.specimens import OUTCOMES, find_specimen
from ddfair.simulation.values import read_values, value_table
from tests import oracles
from tests.test_cli import ddfair


def bids(seed, people=6, items=9):
    """Tenths, whose float sums are not exact, with many ties and zeros. The first person wants nothing."""
    rng = random.Random(seed)
    rows = [[rng.choice([0, 0, 0.1, 0.2, 0.3, 0.4, 0.7, 1.5]) for _ in range(items)] for _ in range(people - 1)]
    return pd.DataFrame([[0] * items, *rows], [f"P{k}" for k in range(people)], [f"x{k}" for k in range(items)])


def exact(table, kind):
    sign = 1 if kind == "goods" else -1
    return {person: {x: sign * Fraction(str(v)) for x, v in row.items()} for person, row in table.iterrows()}


def truly_fair(values, case, allocation, family):
    def worth(agent, items):
        return sum(values[agent][item] for item in items)

    if family == "PR":
        return all(len(case.agents) * worth(a, allocation[a]) >= worth(a, case.items) for a in case.agents)
    return all(worth(a, allocation[a]) >= worth(a, allocation[b]) for a in case.agents for b in case.agents)


@pytest.mark.parametrize("kind", ["goods", "chores"])
@pytest.mark.parametrize("family", ["PR", "EF"])
@pytest.mark.parametrize(("agents", "each", "count"), [(2, 3, 6), (3, 2, 3), (4, 1, 4)])
def test_the_table_is_what_check_and_divide_give(agents, each, count, family, kind):
    source, cell = bids(agents), Cell(each, 0)
    values = exact(source, kind)
    plan = Plan(agents, (cell,), count, family, 1, kind=kind, values=value_table(source))
    met, fair = np.zeros((2, count, 4), int)
    convex = broken = divided_fairly = 0
    for trial, case in enumerate(trials.trial_cases(plan, cell, 0, count)):
        for owners in set(permutations(case.agents * each)):
            allocation = oracles.bundles_of(case, owners)
            holding = np.array([check(case, allocation, name).holds for name in plan.criteria])
            met[trial] += holding
            fair[trial] += holding * truly_fair(values, case, allocation, family)
        division = divide(case, trial)
        divided_fairly += truly_fair(values, case, division.allocation, family)
        for agent in case.agents:
            own = {item: values[agent][item] for item in case.items}
            tiers = [{own[item] for item in tier} for tier in case.rankings[agent].tiers]
            assert tiers == [{v} for v in sorted(set(own.values()), reverse=True) if v or kind == "chores"]
            gaps = [b - a for a, b in pairwise(sorted(abs(v) for tier in tiers for v in tier))]
            convex += gaps == sorted(gaps)
            missing = sum(own.values()) / agents - sum(own[item] for item in division.allocation[agent])
            broken += missing > division.shortfalls[agent] * max(map(abs, own.values()))
    table = simulate(agents, each, trials=count, family=family, seed=1, kind=kind, values=source)
    assert table["recall"][:4].tolist() == (met > 0).mean(axis=0).tolist()
    assert table["mean_count"][:4].tolist() == met.mean(axis=0).tolist()
    assert table["precision"][:4].fillna(0).tolist() == (fair.sum(axis=0) / np.maximum(1, met.sum(axis=0))).tolist()
    last = table.iloc[-1]
    assert (last["criterion"], last["precision"]) == ("recommended", divided_fairly / count)
    assert (last["exact_dd"], last["bound_broken"]) == (convex / (agents * count), broken / (agents * count))
    assert table["noise"].isna().all()


def test_a_bound_is_broken_only_by_values_outside_the_assumption():
    rng = np.random.default_rng(0)
    heights = rng.permuted(np.tile(np.arange(1, 5), (8, 1)), axis=1)
    inside, outside = (
        simulate(2, 2, trials=60, values=np.array(u)[heights - 1]) for u in ([1, 2, 4, 8], [1, 8, 9, 10])
    )
    assert (inside["exact_dd"][0], inside["bound_broken"][0], inside["precision"][1]) == (1, 0, 1)
    assert outside["exact_dd"][0] == 0 < outside["bound_broken"][0] and outside["precision"][1] < 1


@pytest.mark.parametrize(("agents", "each", "family"), [(2, 7, "PR"), (3, 5, "PR"), (4, 3, "PR"), (3, 4, "EF")])
def test_without_ties_the_generators_count_what_the_kernels_count(agents, each, family):
    cell = Cell(each, 0.6)
    utilities = trials.draw_trials(Plan(agents, (cell,)), cell, 0, 2).utilities
    counts = [splits.count_splits(table, family, "goods") for table in utilities]
    assert (counts == count_allocations(utilities, family, False)).all()


def test_sizes_past_counting_have_recall_and_the_bound():
    table = simulate(5, 1, trials=6, values=bids(0))
    assert table["precision"][:4].isna().all() and table["recall"].notna().all() and table["exact_dd"].notna().all()


def test_every_form_of_a_table_and_any_workers_give_the_same(tmp_path):
    source = bids(1)
    source.to_csv(tmp_path / "named.csv")
    source.to_csv(tmp_path / "european.csv", sep=";", decimal=",", index=False, encoding="utf-16")
    source.to_csv(tmp_path / "bare.csv", header=False, index=False)
    source.reset_index(drop=True).rename_axis("Participant").to_excel(tmp_path / "numbered.xlsx")
    forms = [source.to_numpy(), source.to_numpy().tolist(), source.to_dict("index"), source.reset_index()]
    for form in (*forms, *tmp_path.iterdir()):
        assert value_table(form).digest == value_table(source).digest
    assert value_table(tmp_path / "named.csv") == value_table(source)
    with ThreadPoolExecutor(3) as pool:
        table = simulate(2, [2, 3], trials=20, values=source, executor=pool)
    done = ddfair("simulate", "--items-per-agent", "2,3", "--trials", 20, "--values", tmp_path / "named.csv")
    assert done.stdout.splitlines() == table.to_csv(index=False).splitlines()


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([[1, 2, 3, 4, 5, 6]] * 2, "too small: it has 2 people"),
        ([[1, 2, 3, 4, 5]] * 3, "too small: it has 5 items .* need 6. Choose at most 1 each"),
        ([], "too small"),
        (pd.DataFrame(), "too small"),
        ([[1, 2], [3, -4]], "Row 2, column 2 of the values is negative: -4"),
        (pd.DataFrame({"Pen": [1, 2], "Mug": [3, "lots"]}), r'Row 2, column 2 of the values \("Mug"\) is not a number'),
        ([[1, float("nan")], [1, 2]], "Row 1, column 2 of the values is empty"),
        ([[1, float("inf")], [1, 2]], "finite"),
        ([[1, 10**400], [1, 2]], "out of range"),
        ([[1, True], [1, 2]], "not a number"),
        ([[1, 2], [1]], "Row 2 of the values has 1 entries"),
        ([1, 2, 3], "must be a table"),
        (7, "must be a table"),
        ("missing.csv", "Cannot open"),
    ],
)
def test_a_table_that_cannot_serve_is_refused_with_the_cause(values, message):
    with pytest.raises(InputError, match=message):
        simulate(3, 2, values=values)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Pen,Mug\n1,2\n3,n/a", 'Row 3, column B \\("Mug"\\) is not a number: "n/a"'),
        ("Name,Pen,Mug\nAna,1,\nBen,3,4", "Row 2, column C .* is empty"),
        ("Name,Pen,Mug\nAna,1,2\nBen,3,4\nCy,1,1\nYht,5,7", "looks like a total"),
        ("Item,Ana,Ben\nPen,1,2\nMug,3,4", "a row for each item"),
        ("Pen,Mug\n", "too small"),
    ],
)
def test_a_file_is_refused_with_the_cell(text, message):
    with pytest.raises(InputError, match=message):
        read_values(text.encode())


@pytest.mark.parametrize("heading", ["Student ID", "Email", "Age"])
def test_a_column_about_the_people_is_no_item(heading, tmp_path):
    source = bids(1)
    labelled = source.reset_index(drop=True)
    labelled.insert(2, heading, range(2_048_113, 2_048_113 + len(source)))
    text = "Our class\n\n" + labelled.to_csv(index=False)
    for table in (read_values(text.encode()), value_table(labelled)):
        assert table.digest == value_table(source).digest and heading in table.notes[-1]


def test_an_odd_column_under_an_unknown_heading_is_asked_about(tmp_path):
    source = bids(1)
    source.assign(Matrikel=range(2_048_113, 2_048_113 + len(source))).to_csv(path := tmp_path / "values.csv")
    with pytest.raises(InputError, match='(?s)"Matrikel".*--column .=ignore'):
        simulate(2, 2, trials=5, values=path)
    expected = simulate(2, 2, trials=5, values=source)
    assert simulate(2, 2, trials=5, values=path, columns={"Matrikel": "ignore"}).equals(expected)
    done = ddfair("simulate", "--items-per-agent", 2, "--trials", 5, "--values", path, "--column", "Matrikel=ignore")
    assert done.stdout.splitlines() == expected.to_csv(index=False).splitlines()
    assert value_table(path, Options(columns={"Matrikel": "score"})).items[-1] == "Matrikel"


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize(("agents", "each", "family"), [(2, 4, "PR"), (3, 3, "EF"), (5, 1, "PR")])
def test_a_trial_behind_a_point_is_what_it_is_said_to_be(agents, each, family, real):
    cell, seen = Cell(each, 0 if real else 0.5), set()
    plan = Plan(agents, (cell,), 12, family, recommended=agents == 2, values=value_table(bids(3)) if real else None)
    for line in plan.lines[1:3] + plan.lines[4:]:
        for wanted in OUTCOMES:
            found = find_specimen(plan, cell, line, wanted, 0, Deadline())
            case, seen = found.case, seen | {(found.outcome, wanted)}
            values = exact(pd.DataFrame(found.sizes, case.agents, case.items), "goods")
            if line in plan.criteria:
                assert check(case, found.allocation, line).holds == (found.outcome != "none")
            if found.outcome != "none":
                assert truly_fair(values, case, found.allocation, family) == (found.outcome == "fair")
    assert {("unfair", "unfair"), ("none", "none")} <= seen
