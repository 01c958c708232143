from collections import Counter
from fractions import Fraction
from itertools import chain, combinations, product

import numpy as np
import pytest

from ddfair import InputError, Instance, check, divide, find, random_instance
from ddfair.deadline import Deadline
from ddfair.fairness.criteria import for_kind, ladder
from ddfair.model import without_items
from ddfair.rules.recommended import bounds, exhaustive
from ddfair.rules.recommended.aims import Aims
from ddfair.rules.recommended.bounds import matching_bound, plain_bound
from ddfair.rules.recommended.cycles import trade_cycles
from ddfair.rules.recommended.division import assess, starting_point
from ddfair.rules.recommended.estimates import estimates
from ddfair.rules.recommended.remedies import items_to_set_aside, lot_suggestion
from ddfair.rules.search import envy
from ddfair.rules.search.envy import envy_free
from ddfair.rules.search.profile import Profile
from tests import oracles


def small_cases(count):
    for seed in range(count):
        yield oracles.random_case(seed, (1, 3), (1, 6), promises=True, even=seed % 3 == 0)
        yield oracles.estate(seed, (2, 3), (1, 6), strengths=True)


def score(case, allocation):
    profile = Profile(case)
    return Aims(profile).score(profile.owners(allocation))


def in_item_order(case, allocation):
    return {agent: tuple(x for x in case.items if x in allocation[agent]) for agent in case.agents}


def test_divide_equals_brute_force_on_the_aims():
    seen = Counter()
    for case in [*small_cases(40), *(oracles.random_case(seed, (4, 4), (3, 5)) for seed in range(5))]:
        brute, division = oracles.Brute(case), divide(case)
        best = brute.best()
        assert in_item_order(case, division.allocation) in best
        assert division.shortfalls == {a: brute.shortfall(a, bundle) for a, bundle in division.allocation.items()}
        assert division.optimal
        names = [*ladder("PR", case.kind), *(for_kind(name, case.kind) for name in ("NecEF", "NDDEF", "NDDEF1"))]
        assert list(division.guarantees) == [name for name in names if check(case, division.allocation, name).holds]
        open_items = {x for other in best for a in case.agents for x in other[a] if x not in division.allocation[a]}
        assert set(division.drawn) == open_items
        assert set(division.left_over) == set(case.items).difference(*best[0].values())
        takers = [sum(oracles.wants(case, agent, item) for agent in case.agents) for item in case.items]
        seen.update(left_over=0 in takers, one_taker=1 in takers, promised=bool(case.promised and case.declined))
        seen.update(declines_all=any(not ranking.tiers for ranking in case.rankings.values()))
    assert min(seen.values()) > 2


def test_the_search_for_large_cases_proves_the_first_aim(monkeypatch):
    expected = [(case, score(case, divide(case).allocation)) for case in small_cases(35)]
    monkeypatch.setattr(exhaustive, "MAX_BUNDLES", 0)
    matches = 0
    for case, best in expected:
        division = divide(case)
        assert division.optimal and max(division.shortfalls.values()) == -best.safety
        assert in_item_order(case, division.allocation) in oracles.all_allocations(case)
        matches += score(case, division.allocation) == best
    assert matches >= 0.9 * len(expected)


def test_guesses_save_matchings_and_never_change_the_bound(monkeypatch):
    matchings, match = Counter(), bounds._match

    def counted(profile, quota):
        matchings[bounds.GUESSES] += 1
        return match(profile, quota)

    monkeypatch.setattr(bounds, "_match", counted)
    cases = [random_instance(12, 30, 0.05, seed, kind) for seed in range(10) for kind in ("goods", "chores")]
    cases += [oracles.random_case(seed, (2, 9), (2, 20), promises=True) for seed in range(150)]
    cases += [oracles.estate(seed, (2, 9), (2, 20)) for seed in range(150)]
    for profile in map(Profile, cases):
        found = []
        for guesses in (0, 20):
            monkeypatch.setattr(bounds, "GUESSES", guesses)
            bound = matching_bound(profile, Fraction(0), Fraction(20), Deadline())
            found.append((bound.value, bound.matched.tolist()))
        assert found[0] == found[1]
    assert matchings[20] < matchings[0]


def test_the_bound_from_counting_is_the_best_that_whole_numbers_of_items_allow():
    for seed in range(150):
        case = oracles.random_case(seed, (2, 3), (1, 6), promises=True) if seed % 2 else oracles.estate(seed, (2, 3))
        profile, direction = Profile(case), 1 if case.kind == "goods" else -1
        misses = []
        for takers in product(case.agents, repeat=int((profile.promised < 0).sum())):
            worst = 0
            for agent, ranking in case.rankings.items():
                held = takers.count(agent) + len(set(case.promised.get(agent, ())) & set(ranking.wanted))
                worst = max(worst, direction * (oracles.share(case, agent) * len(ranking.wanted) - held))
            misses.append(worst)
        assert bounds._count_bound(profile) == min(misses), seed


def test_no_lower_bound_passes_the_best_shortfall():
    reached = Counter()
    for seed in range(160):
        case = (
            oracles.estate(seed, (2, 4), (2, 8))
            if seed % 2
            else oracles.random_case(seed, (2, 4), (2, 8), promises=True)
        )
        if (profile := Profile(case)).size:
            best, plain = max(divide(case).shortfalls.values()), plain_bound(profile)
            matched = matching_bound(profile, plain, Fraction(20), Deadline()).value
            assert plain <= matched <= best, seed
            reached.update(plain=plain == best, matched=matched == best)
    assert reached["matched"] > reached["plain"] > 40


def test_the_test_of_all_pairs_at_once_equals_the_checker():
    seen = Counter()
    for seed in range(250):
        case = (oracles.estate if seed % 2 else oracles.random_case)(seed, (2, 4), (2, 9))
        allocation = starting_point(case, 0) if seed % 3 else oracles.random_allocation(case, seed)
        names = [for_kind(name, case.kind) for name in ("NecEF", "NDDEF", "NDDEF1")]
        expected = [name for name in names if check(case, allocation, name).holds]
        assert [name for name in assess(case, allocation).guarantees if "EF" in name] == expected, seed
        seen[len(expected)] += 1
    assert len(seen) == 4


def test_after_a_trade_only_the_pairs_with_a_trader_need_testing(monkeypatch):
    monkeypatch.setattr(envy, "MANY", 0)
    seen, rng = Counter(), np.random.default_rng(0)
    for seed in range(150):
        case = (oracles.estate if seed % 2 else oracles.random_case)(seed, (3, 5), (6, 14))
        profile, name = Profile(case), for_kind("NDDEF1", case.kind)
        owners = profile.owners(before := starting_point(case, 0))
        if profile.size > 1 and check(case, before, name).holds:
            items = rng.choice(profile.size, 2, replace=False)
            owners[items] = owners[items[::-1]]
            holds = envy_free(profile, owners, up_to_one=True, changed=np.unique(owners[items]))
            assert holds == check(case, profile.allocation(owners), name).holds, seed
            seen[holds, case.kind] += 1
    assert len(seen) == 4


def test_calling_everything_a_treasure_wins_nothing_where_everyone_has_enough():
    rng, gains = np.random.default_rng(0), []
    for _ in range(12):
        values = rng.random((3, 24)) ** 3
        lists = {name: np.argsort(-row).astype(str).tolist() for name, row in zip("ABC", values, strict=True)}
        treasures = {name: int((row >= row.max() / 2).sum()) for name, row in zip("ABC", values, strict=True)}
        worth = []
        for claimed in (treasures["A"], 24):
            piles = {name: (count, 0) for name, count in (treasures | {"A": claimed}).items()}
            bundle = divide(Instance(lists, piles=piles)).allocation["A"]
            worth.append(3 * values[0, list(map(int, bundle))].sum() / values[0].sum())
        gains.append(worth[1] - worth[0])
    assert np.mean(gains) < 0.04


def large_cases(count):
    for seed in range(count):
        yield oracles.random_case(seed, (3, 5), (20, 30), promises=True)
        yield oracles.estate(seed, (3, 4), (20, 30), strengths=True)


def test_a_large_division_repeats_and_is_no_worse_than_its_start():
    for seed, case in enumerate(large_cases(4)):
        division = divide(case, seed)
        assert division == divide(case, seed)
        assert score(case, division.allocation)[:3] >= score(case, starting_point(case, seed))[:3]
        assert sorted([*chain(*division.allocation.values()), *division.left_over]) == sorted(case.items)
        for agent, bundle in division.allocation.items():
            assert set(bundle) - set(case.rankings[agent].wanted) <= set(case.promised.get(agent, ())) <= set(bundle)


def test_no_trading_cycle_is_left_that_costs_no_guarantee():
    found = 0
    for case in [*large_cases(8), *(random_instance(4, 24, 0.3, seed) for seed in range(6))]:
        allocation, brute = divide(case).allocation, oracles.Brute(case)
        for traded in oracles.after_cycles(case, allocation):
            assert brute.envy(traded) < brute.envy(allocation)
        found += any(True for _ in oracles.after_cycles(case, starting_point(case, 0)))
    assert found


def test_cycles_are_carried_out_one_by_one_where_together_they_would_cause_envy():
    singly = 0
    for seed in range(1500):
        case = oracles.random_case(seed, (3, 4), (6, 9), shares=False)
        profile, brute, start = Profile(case), oracles.Brute(case), oracles.random_allocation(case, seed)
        if level := brute.envy(start):
            owners = trade_cycles(profile, profile.owners(start), level, Deadline())
            after = in_item_order(case, profile.allocation(owners))
            left = [brute.envy(traded) for traded in oracles.after_cycles(case, after)]
            assert brute.envy(after) >= level > max(left, default=-1)
            singly += bool(left)
    assert singly


def test_estimates_follow_the_slope_of_each_pile():
    lists = {"A": ["a", "b", "c", ["d", "e"]], "B": ["a", ["b", "c"]], "C": ["a", "b"]}
    case = Instance(lists, piles={"A": (2, 1)}, points={"C": {"a": 0.75, "b": 0.5}}, declined={"C": ["e"]})
    piled, ranked, scored = (estimates(ranking, "goods") for ranking in case.rankings.values())
    low = (4**-0.25 + 4**-0.75) / 8
    assert [value / piled[0] for value in piled] == pytest.approx([1, 0.5**0.5, 0.5**1.5, low, low], abs=1e-6)
    assert (ranked, scored) == ([10, 7, 7, 3, 3], [3, 2, 0, 0])


def test_when_everyone_declines_everything_it_is_all_left_over():
    case = Instance({"A": [], "B": []}, declined={"A": ["x", "y"], "B": ["x", "y"]})
    division = divide(case, first_choices=True)
    assert (division.allocation, division.left_over, division.optimal) == ({"A": (), "B": ()}, ("x", "y"), True)
    assert find(case, "NecEF").allocation == division.allocation


def test_one_person_and_too_few_items_get_an_answer():
    assert divide(Instance({"Ana": ["Piano"]})).allocation == {"Ana": ("Piano",)}
    division = divide(Instance({name: ["Piano"] for name in "ABC"}))
    assert sorted(division.shortfalls.values()) == [0, Fraction(1, 3), Fraction(1, 3)]


def test_a_bad_seed_or_case_is_refused():
    with pytest.raises(InputError, match="seed"):
        divide(Instance({"A": ["x"]}), seed=0.5)
    with pytest.raises(InputError, match="Instance"):
        divide({"A": ["x"]})


def test_setting_aside_works_and_is_fewest_whenever_it_says_so():
    proved = 0
    for seed in range(120):
        case = oracles.random_case(seed, (2, 3), (3, 7), ties=seed % 2 == 0)
        plan = items_to_set_aside(case, 0, Deadline())
        if plan is None:
            continue
        assert find(without_items(case, plan.items)).status == "found"
        if case.kind == "goods" and seed % 2 and len(set(case.shares.values())) == 1:
            assert plan.fewest
        if plan.fewest and plan.items:
            proved += 1
            fewer = (gone for size in range(len(plan.items)) for gone in combinations(case.items, size))
            assert all(find(without_items(case, gone)).status == "impossible" for gone in fewer)
    assert proved > 30


def test_identical_lists_leave_nothing_to_keep():
    assert items_to_set_aside(Instance({name: list("abcd") for name in "AB"}), 0, Deadline()) is None


def test_the_suggested_lot_is_the_least_wanted_items():
    assert set(lot_suggestion(Instance({"A": list("abcde"), "B": list("baced")}))) == {"d", "e"}


def test_setting_aside_works_with_declines():
    plans = 0
    for seed in range(60):
        case = oracles.estate(seed, (2, 3), (3, 8))
        if (plan := items_to_set_aside(case, 0, Deadline())) and plan.items:
            assert find(without_items(case, plan.items)).status == "found"
            plans += 1
    assert plans > 10
