import math
import pickle
import random
import threading
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

from benchmarks.near_identical import near_identical
from ddfair import InputError, Instance, check, find, random_instance
from ddfair.api import find_within
from ddfair.deadline import Deadline
from ddfair.fairness.criteria import CRITERIA, FINDABLE, for_kind
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import judge_person
from ddfair.rules.search import decide, solver, top_tiers
from ddfair.rules.search.profile import Goal, Profile
from ddfair.rules.search.violations import Trades, Violations
from tests import oracles


@pytest.mark.parametrize("name", FINDABLE)
def test_find_equals_brute_force_and_every_example_is_true(name):
    criterion, seen = CRITERIA[name], Counter()
    for seed in range(260 if "goods" in criterion.kinds else 130):
        kind = criterion.kinds[seed % len(criterion.kinds)]
        case = oracles.random_case(seed, (1, 3), (1, 6), kind, promises=seed % 5 == 0, even=seed % 7 > 0)
        case = case if seed < 130 else oracles.estate(seed, (2, 3), (2, 6))
        brute, found = oracles.Brute(case), find(case, name)
        assert found.status == ("found" if brute.count(name) else "impossible"), seed
        seen[found.status] += 1
        if found.allocation:
            assert brute.meets(found.allocation, name)
            given = {a: tuple(x for x in case.items if x in bundle) for a, bundle in found.allocation.items()}
            assert given in oracles.all_allocations(case)
        assert bool(found.reasons) == (found.status == "impossible")
        for reason in found.reasons:
            assert str(reason).endswith(".") and reason.fix
            assert bool(reason.values) == bool(reason.example)
            for agent, values in reason.values.items():
                assert oracles.in_class(case, agent, values, criterion.assumption is Assumption.DD)
            for allocation in oracles.all_allocations(case) if reason.values else ():
                assert any(
                    sum(u[x] for x in allocation[a]) < oracles.share(case, a) * sum(u.values())
                    for a, u in reason.values.items()
                ), seed
    assert min(seen.values()) > 15


@pytest.mark.parametrize("name", ["NecEF", "NDDEF", "NIDEF"])
def test_the_check_of_envy_among_many_people_equals_brute_force(name, monkeypatch):
    monkeypatch.setattr(decide, "MAX_PAIRED_PEOPLE", 0)
    kinds, seen = CRITERIA[name].kinds, set()
    for seed in range(80):
        case = oracles.random_case(seed, (2, 3), (2, 6), kinds[seed % len(kinds)], promises=True, even=True)
        if case.kind == "goods" and seed % 4 < 2:
            case = oracles.estate(seed, (2, 3), (2, 6))
        brute, found = oracles.Brute(case), find(case, name)
        assert found.status == ("found" if brute.count(name) else "impossible"), seed
        assert found.allocation is None or brute.meets(found.allocation, name)
        seen.add(found.status)
    assert seen == {"found", "impossible"}


def test_an_example_is_a_plain_value_before_it_is_read():
    case = Instance({name: list("abcde") for name in "ABCDEF"}, shares=dict(zip("ABCDEF", range(1, 7), strict=True)))
    reason = find(case).reasons[0]
    copied = pickle.loads(pickle.dumps(reason))
    assert copied == reason and hash(copied) == hash(reason)
    assert repr(reason.values["F"]) == repr(dict(reason.values["F"]))


def test_an_example_gives_one_row_of_numbers_only_if_everyone_has_them():
    seen = set()
    for seed in range(200):
        for reason in find(oracles.random_case(seed, (2, 4), (2, 7)), "NecPR").reasons:
            if len(reason.values) > 1:
                alike = len({tuple(values.values()) for values in reason.values.values()}) == 1
                assert alike == ("from the top of their own list down" in reason.example)
                seen.add(alike)
    assert seen == {True, False}


def test_a_floor_is_the_least_whole_sum_within_the_shortfall():
    for seed in range(40):
        case = oracles.random_case(seed, (2, 4), (2, 8))
        profile = Profile(case)
        hair = Fraction(seed % 3 - 1, 10**30)
        shortfall = Fraction(1 + seed % 5, 4) + hair
        loose, strict = (profile.proportional(Assumption.DD, shortfall, strictly).floors for strictly in (False, True))
        for i, agent in enumerate(case.agents):
            heights = profile.height[i, :-1].tolist()
            for cut in range(max(heights)):
                worth = [max(0, height - cut) if cut else 1 for height in heights]
                least = profile.sign * oracles.share(case, agent) * sum(worth) - shortfall * max(worth)
                assert (loose[i, cut], strict[i, cut]) == (math.ceil(least), math.floor(least) + 1)


@pytest.mark.parametrize("name", FINDABLE)
def test_the_solver_alone_equals_brute_force_and_relaxing_loses_nothing(name):
    criterion = CRITERIA[name]
    for seed in range(40):
        case = oracles.random_case(seed, (2, 3), (3, 6), criterion.kinds[seed % len(criterion.kinds)], even=True)
        case = oracles.estate(seed, (2, 3), (3, 6)) if case.kind == "goods" and seed % 4 < 2 else case
        profile, brute = Profile(case), oracles.Brute(case)
        floors = profile.proportional(criterion.assumption)
        goal = Goal(floors.columns, floors.floors, criterion.assumption if criterion.family == "EF" else None)
        answer = solver.solve(profile, goal, Deadline())
        assert (answer.status == "found") == bool(brute.count(name))
        if answer.status == "found":
            assert brute.meets(profile.allocation(answer.owners), name)
        statuses = [top_tiers.solve(profile, goal, Deadline(), 10, depth).status for depth in (2, profile.top)]
        assert statuses[-1] == answer.status and (answer.status != "found" or set(statuses) == {"found"})


@pytest.mark.parametrize("name", ["NDDEF", "NIDEF", "NDDPR"])
def test_the_demands_of_some_people_alone_equal_brute_force(name):
    criterion, seen = CRITERIA[name], set()
    for seed in range(14):
        case = oracles.random_case(seed, (3, 3), (3, 4), criterion.kinds[0], promises=seed % 2)
        profile = Profile(case)
        goal = replace(profile.proportional(Assumption.DD), envy=Assumption.DD if criterion.family == "EF" else None)
        possible = any(
            all(judge_person(case, allocation, criterion, agent).holds for agent in case.agents[1:])
            for allocation in oracles.all_allocations(case)
        )
        assert (top_tiers.solve(profile, goal, Deadline(), 10, profile.top, [1, 2]).status == "found") == possible
        seen.add(possible)
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("kind", "noise", "seed", "status"),
    [("goods", 0.03, 1, "impossible"), ("goods", 0.01, 4, "found")],
)
def test_rankings_that_nearly_agree_are_decided_at_the_top_of_the_lists(kind, noise, seed, status, monkeypatch):
    monkeypatch.setattr(solver, "MAX_TERMS", 0)
    case = near_identical(10, 200, kind, noise, seed)
    assert find(case, for_kind("NDDEF", kind), time_limit=600).status == status


def test_naming_fewer_people_gets_no_more_work_than_the_proof(monkeypatch):
    work, solve = {True: 0, False: 0}, top_tiers.solve

    def counted(profile, goal, deadline, limit, depth, people=None):
        answer = solve(profile, goal, deadline, limit, depth, people)
        work[people is None] += answer.work
        return answer

    monkeypatch.setattr(top_tiers, "solve", counted)
    assert find(near_identical(8, 40, "goods", 0.05, 3), "NDDEF", time_limit=600).status == "impossible"
    assert 0 < work[False] <= 1.2 * work[True]


def test_theorem_5_1_equals_brute_force():
    for seed in range(150):
        case = oracles.random_case(seed, (2, 3), (2, 6), "goods", ties=False, shares=False, even=seed % 3)
        favourites = {ranking.tiers[0] for ranking in case.rankings.values()}
        expected = len(case.items) % len(case.agents) == 0 and len(favourites) == len(case.agents)
        found = find(case, "NDDPR")
        assert expected == bool(oracles.Brute(case).count("NDDPR")) == (found.status == "found")
        assert found.method == ("round-robin" if expected else "Theorem 5.1")


def test_round_robin_records_its_picks_in_balanced_order():
    found = find(Instance({"A": list("abcdef"), "B": list("bacdef"), "C": list("cabdef")}))
    assert found.picks == tuple(zip("ABCCBA", "abcdef", strict=True))


def test_every_reason_is_given_with_names():
    lists = {"Ana": "abcdefg", "Ben": "acbdefg", "Cy": "bacdefg", "Di": "bcadefg"}
    assert [str(reason) for reason in find(Instance({a: list(x) for a, x in lists.items()})).reasons] == [
        "7 items cannot be split evenly among 4 people.",
        "Ana and Ben both rank a first.",
        "Cy and Di both rank b first.",
    ]


def test_two_people_hand_over_their_worst_chores():
    for seed in range(60):
        case = oracles.random_case(seed, (2, 2), (2, 30), "chores", ties=False, shares=False, even=True)
        differ = len({ranking.tiers[-1] for ranking in case.rankings.values()}) == 2
        assert find(case, "NIDPR").method == ("Theorem A.11" if differ else "Theorem A.10")


def test_three_people_who_nearly_agree_are_dealt_chores_in_threes():
    rest = [f"c{k}" for k in range(12)]
    for second in permutations("xyz"):
        for third in permutations("xyz"):
            case = Instance({"A": [*rest, *"xyz"], "B": [*rest, *second], "C": [*rest, *third]}, kind="chores")
            assert find(case).method == ("Theorem A.10" if second[-1] == third[-1] == "z" else "Theorem A.12")


def test_a_conflict_names_only_the_people_in_it():
    lists = {"A": "653421", "B": "543621", "C": "463521"}
    case = Instance({**{a: [*order, "7", "8"] for a, order in lists.items()}, "D": ["7", "8"]}, promised={"D": ["6"]})
    (reason,) = find(case, "NDDPR").reasons
    assert reason.agents == ("A",) and "promises" in str(reason)


def test_no_time_means_unknown_and_never_impossible():
    case = Instance({"A": list("653421"), "B": list("543621"), "C": list("463521")})
    assert find(case, "NDDEF").status == "impossible"
    found = find(case, "NDDEF", time_limit=0)
    assert (found.status, found.method, found.allocation, found.reasons) == ("unknown", "time limit", None, ())


def test_a_search_can_be_cancelled():
    deadline = Deadline(600)
    threading.Timer(0.3, deadline.cancelled.set).start()
    assert find_within(random_instance(20, 300, 0.07, 5, "chores"), "NIDEF", deadline).method == "cancelled"


@pytest.mark.parametrize("limit", [-1, "soon", float("nan")])
def test_a_bad_time_limit_is_refused(limit):
    with pytest.raises(InputError, match="time limit"):
        find(Instance({"A": ["x"]}), time_limit=limit)


def test_violations_foresee_each_trade_and_agree_with_the_checker():
    rng = np.random.default_rng(0)
    for seed in range(80):
        case = oracles.random_case(seed, (2, 4), (3, 9))
        profile, up_to_one = Profile(case), random.Random(seed).random() < 0.5
        floors = profile.proportional(Assumption.DD, 99 if up_to_one else 0)
        goal = Goal(floors.columns, floors.floors, Assumption.DD, up_to_one)
        violations = Violations(profile, goal, profile.owners(oracles.random_allocation(case, seed)))
        for _ in range(5):
            who = rng.permutation(profile.people)[:2]
            gives = [rng.choice([*np.flatnonzero(violations.owners == i), profile.size]) for i in who]
            trade = Trades(who[None], np.array([gives]))
            foreseen = violations.misses_after(trade, violations.own_after(trade))[0]
            violations.apply(trade)
            assert foreseen == pytest.approx(Violations(profile, goal, violations.owners).misses)
            name = for_kind("NDDEF1" if up_to_one else "NDDEF", case.kind)
            assert check(case, profile.allocation(violations.owners), name).holds != violations.misses.any()
