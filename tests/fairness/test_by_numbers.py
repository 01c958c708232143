from collections import Counter

import pytest

from ddfair import InputError, Instance, check
from ddfair.explain.verdicts import evidence
from ddfair.fairness.criteria import CRITERIA
from tests import oracles
from tests.oracles import by_numbers, estate, random_allocation, random_case, value, with_points

BY_NUMBERS = [name for name, criterion in CRITERIA.items() if criterion.by_numbers]


def cases(kind, equal_shares):
    for seed in range(150):
        case = random_case(seed, (2, 3), (2, 6), kind, shares=False if equal_shares else None)
        if kind == "goods" and seed % 3 == 0:
            lists = estate(seed, (2, 3), (2, 6), promises=False)
            case = Instance(lists.rankings, lists.items, shares=None if equal_shares else lists.shares)
        yield seed, with_points(case, seed)


@pytest.mark.parametrize("kind", ["goods", "chores"])
@pytest.mark.parametrize("name", BY_NUMBERS)
def test_each_criterion_is_its_definition_and_its_witness_adds_up(name, kind):
    seen = Counter()
    for seed, case in cases(kind, equal_shares=name == "MMS"):
        allocation = random_allocation(case, seed)
        verdict = check(case, allocation, name)
        assert verdict.holds == by_numbers(case, allocation, name), (seed, case)
        seen[verdict.holds] += 1
        if verdict.holds:
            continue
        witness = verdict.witness
        agent, mine = witness.agent, set(allocation[witness.agent])
        assert witness.has < witness.needs and agent in evidence(case, verdict)
        if name == "MMS":
            assert sorted(sum(witness.bundles, ())) == sorted(case.items) and len(witness.bundles) == len(case.agents)
            assert witness.needs == min(value(case, agent, bundle) for bundle in witness.bundles)
        else:
            mine = (mine | {witness.plus}) - {witness.without}
            theirs = set(allocation[witness.other]) - {witness.without} if witness.other else case.items
            scale = oracles.share(case, agent) / (oracles.share(case, witness.other) if witness.other else 1)
            assert witness.needs == scale * value(case, agent, theirs)
        assert witness.has == value(case, agent, mine)
    assert min(seen[True], seen[False]) >= 5, seen


def alike(numbers, people, kind="goods"):
    points = {f"x{k}": number for k, number in enumerate(numbers)}
    order = sorted(points, key=points.get, reverse=kind == "goods")
    return Instance(dict.fromkeys(people, order), kind=kind, points=dict.fromkeys(people, points))


def test_a_maximin_share_is_found_where_the_greedy_cut_misses_it():
    for kind in ("goods", "chores"):
        case = alike([3, 3, 2, 2, 2], "AB", kind)
        assert not check(case, {"A": ["x0", "x2", "x3"], "B": ["x1", "x4"]}, "MMS")
        assert check(case, {"A": ["x0", "x1"], "B": ["x2", "x3", "x4"]}, "MMS")


def test_a_maximin_share_that_runs_out_of_time_is_neither_true_nor_false():
    case = alike([3, 3, 2, 2, 2], "AB")
    verdict = check(case, {"A": ["x0", "x2", "x3"], "B": ["x1", "x4"]}, "MMS", time_limit=0)
    assert verdict.holds is None and verdict.witness is None
    with pytest.raises(ValueError, match="neither true nor false"):
        bool(verdict)


def test_numbers_are_never_made_up_unasked():
    case = Instance({"Ana": ["a", "b", "c"], "Ben": ["a", "b", "c"]}, points={"Ana": {"a": 9, "b": 2, "c": 1}})
    allocation = {"Ana": ["a"], "Ben": ["b", "c"]}
    with pytest.raises(InputError, match="none for Ben"):
        check(case, allocation, "EF")
    assert check(case, allocation, "EF", curve="borda")
    assert check(case, allocation, "EF", curve="Squared").witness.values == {"a": 9, "b": 4, "c": 1}
    with pytest.raises(InputError, match="not a curve"):
        check(case, allocation, "EF", curve="steep")
    with pytest.raises(InputError, match="equal shares"):
        check(Instance(case.rankings, shares={"Ana": 2, "Ben": 1}), allocation, "MMS", curve="Borda")
