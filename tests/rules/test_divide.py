import random
from collections import Counter
from fractions import Fraction
from itertools import combinations

import pytest

from ddfair import InputError, Instance, check, divide, find
from ddfair.examples.random_cases import random_case
from ddfair.fairness.criteria import for_kind, ladder
from ddfair.model import without_items
from ddfair.rules.deadline import Deadline
from ddfair.rules.recommended import exhaustive
from ddfair.rules.recommended.aims import lower_bound, score
from ddfair.rules.recommended.division import starting_point
from ddfair.rules.recommended.remedies import items_to_set_aside, lot_suggestion
from tests import oracles


def small_cases(count):
    return (oracles.random_case(seed, (1, 3), (1, 6), promises=True, even=seed % 3 == 0) for seed in range(count))


def test_divide_equals_brute_force_on_the_aims():
    for case in [*small_cases(90), *(oracles.random_case(seed, (4, 4), (3, 5)) for seed in range(8))]:
        brute, division = oracles.Brute(case), divide(case)
        scored = [(brute.aims(allocation), allocation) for allocation in oracles.all_allocations(case)]
        best = max(aims for aims, _ in scored)
        assert brute.aims(division.allocation) == best
        assert division.optimal and lower_bound(case) <= -best[0]
        assert division.shortfalls == {a: brute.shortfall(a, bundle) for a, bundle in division.allocation.items()}
        names = [*ladder("PR", case.kind), *(for_kind(name, case.kind) for name in ("NecEF", "NDDEF", "NDDEF1"))]
        assert list(division.guarantees) == [name for name in names if check(case, division.allocation, name).holds]
        tied = [allocation for aims, allocation in scored if aims == best]
        open_items = {x for other in tied for a in case.agents for x in other[a] if x not in division.allocation[a]}
        assert set(division.drawn) == open_items


def test_the_search_for_large_cases_proves_the_first_aim(monkeypatch):
    expected = [(case, score(case, divide(case).allocation)) for case in small_cases(120)]
    monkeypatch.setattr(exhaustive, "MAX_BUNDLES", 0)
    matches = 0
    for case, best in expected:
        division = divide(case)
        assert division.optimal and max(division.shortfalls.values()) == -best.safety
        assert all(set(bundle) <= set(division.allocation[a]) for a, bundle in case.promised.items())
        matches += score(case, division.allocation)[:4] == best[:4]
    assert matches >= 0.9 * len(expected)


def test_a_large_division_repeats_and_is_no_worse_than_its_start():
    for seed in range(8):
        case = oracles.random_case(seed, (3, 5), (20, 30), promises=True)
        division = divide(case, seed)
        assert division == divide(case, seed)
        assert score(case, division.allocation) >= score(case, starting_point(case, seed))
        assert sorted(x for bundle in division.allocation.values() for x in bundle) == sorted(case.items)


@pytest.mark.parametrize(("size", "seeds"), [(4, 300), (20, 60)])
def test_everyone_wins_a_contested_item_about_equally_often(size, seeds):
    case = Instance({name: [f"x{k}" for k in range(size)] for name in ("Ana", "Ben", "Cy")})
    divisions = [divide(case, seed) for seed in range(seeds)]
    wins = Counter(a for division in divisions for a, bundle in division.allocation.items() if "x0" in bundle)
    assert all(abs(wins[agent] - seeds / 3) < 3 * (seeds * 2 / 9) ** 0.5 for agent in case.agents)
    assert all("x0" in division.drawn for division in divisions)


@pytest.mark.parametrize("items", [(4, 7), (20, 24)])
def test_the_order_of_entry_never_decides(items):
    for seed in range(8):
        case, rng = oracles.random_case(seed, (2, 4), items), random.Random(seed)
        lists = {a: [rng.sample(t, len(t)) for t in case.rankings[a].tiers] for a in reversed(case.agents)}
        again = Instance(lists, case.items[::-1], case.kind, case.shares)
        first, second = divide(case, seed).allocation, divide(again, seed).allocation
        assert all(set(first[a]) == set(second[a]) for a in case.agents)


def test_names_do_not_decide():
    for seed in range(6):
        case = random_case(3, 22, 0.3, seed)
        renamed = Instance({f"z{a[::-1]}": [x[::-1] for x in r.order] for a, r in case.rankings.items()})
        assert [[x[::-1] for x in bundle] for bundle in divide(renamed).allocation.values()] == [
            list(bundle) for bundle in divide(case).allocation.values()
        ]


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
