"""Limits of the form "at most k of these", held against brute force and the linear programs."""

import random
from fractions import Fraction
from itertools import permutations, product

import pytest

from ddfair import InputError, Instance, divide
from ddfair.explain.accounts import account, divide_with_misses
from ddfair.explain.exchanges import exchange_sentence
from ddfair.model import owners_in, with_limits
from tests import oracles

SOFAS = ["Green sofa", "Blue sofa"]


def random_limits(case, seed):
    """Most people have one or two. Now and then all have one on the same items, so that some are left over."""
    rng, limits = random.Random(f"limits {seed}"), {}
    common = rng.sample(case.items, len(case.items))
    for agent in case.agents:
        items = common if seed % 3 == 0 else rng.sample(case.items, len(case.items))
        first, second = sorted(rng.randint(1, len(items)) for _ in range(2))
        groups = [group for group in (items[:first], items[first:second]) if group]
        if seed % 3 == 0 or rng.random() < 0.7:
            limits[agent] = [(group, rng.randint(1, max(1, len(group) // 2))) for group in groups]
    return limits


def trimmed(case, limits, agent, bundle):
    kept = set(bundle)
    for items, most in limits.get(agent, ()):
        best_first = sorted(kept.intersection(items), key=lambda item: -oracles.level(case, agent, item))
        kept -= set(best_first[most:])
    return sorted(kept)


def share_row(case, limits, agent, bundle):
    mine, whole = (oracles.counts(case, agent, trimmed(case, limits, agent, some)) for some in (bundle, case.items))
    return mine - float(oracles.share(case, agent)) * whole


def shortfall(case, limits, agent, bundle):
    return oracles._largest_loss(tuple(share_row(case, limits, agent, bundle)), "goods")


def breaks_a_limit(case, limits, agent, bundle):
    promised = set(case.promised.get(agent, ()))
    groups = limits.get(agent, ())
    return any(len(set(items) & set(bundle)) > max(most, len(promised & set(items))) for items, most in groups)


def is_permitted(case, limits, allocation):
    """Promises, declines and limits are kept, and nothing is left over that someone would take and has room for."""
    left = set(case.items) - set(owners_in(allocation))
    for agent, bundle in allocation.items():
        promised = set(case.promised.get(agent, ()))
        if not promised <= set(bundle) or breaks_a_limit(case, limits, agent, bundle):
            return False
        if not all(oracles.wants(case, agent, item) for item in set(bundle) - promised):
            return False
        wanted = [item for item in left if oracles.wants(case, agent, item)]
        if not all(breaks_a_limit(case, limits, agent, (*bundle, item)) for item in wanted):
            return False
    return True


def permitted_allocations(case, limits):
    everyone = (oracles.bundles_of(case, owners) for owners in product([*case.agents, None], repeat=len(case.items)))
    return [allocation for allocation in everyone if is_permitted(case, limits, allocation)]


def worst(case, limits, allocation):
    return max(shortfall(case, limits, agent, bundle) for agent, bundle in allocation.items())


def meets(case, limits, allocation, name):
    prefix = "Nec" if name.startswith("Nec") else "NDD"
    if name.endswith("PR"):
        return all(oracles.rows_hold("goods", prefix, [share_row(case, limits, *own)]) for own in allocation.items())
    for agent, other in permutations(case.agents, 2):
        mine, theirs = (trimmed(case, limits, agent, allocation[holder]) for holder in (agent, other))
        if name.endswith("1"):
            mine, theirs = oracles.without_one(case, agent, mine, theirs)
        if not oracles.rows_hold("goods", prefix, [oracles.envy_row(case, agent, other, mine, theirs)]):
            return False
    return True


def random_terms(case, seed):
    rng = random.Random(f"terms {seed}")
    values = {item: rng.choice([0, 10, 25, 40, 300]) for item in case.items if rng.random() < 0.7}
    return {"first_choices": seed % 2 == 0, "even_value": values if seed % 5 < 3 else None}


@pytest.mark.parametrize("seed", range(120))
def test_a_small_case_agrees_with_brute_force(seed):
    case = oracles.estate(seed, items=(2, 5), strengths=True)
    limits = random_limits(case, seed)
    division = divide(case, seed, at_most=limits)
    assert is_permitted(case, limits, division.allocation)
    assert set(division.left_over) == set(case.items) - set(owners_in(division.allocation))
    for agent, bundle in division.allocation.items():
        assert float(division.shortfalls[agent]) == pytest.approx(shortfall(case, limits, agent, bundle), abs=1e-7)
    for name in ("NecPR", "NDDPR", "NecEF", "NDDEF", "NDDEF1"):
        assert name not in division.guarantees or meets(case, limits, division.allocation, name)
    least = min(worst(case, limits, allocation) for allocation in permitted_allocations(case, limits))
    assert division.optimal
    assert float(max(division.shortfalls.values())) == pytest.approx(least, abs=1e-7)


@pytest.mark.parametrize("seed", range(60))
def test_local_search_claims_optimal_only_where_brute_force_agrees(seed, monkeypatch):
    monkeypatch.setattr("ddfair.rules.recommended.exhaustive.MAX_BUNDLES", 0)
    monkeypatch.setattr("ddfair.rules.recommended.leftovers.MAX_CHOICES", 0)
    case = oracles.estate(seed, people=(2, 3), items=(4, 5))
    limits = random_limits(case, seed)
    division = divide(case, seed, at_most=limits)
    assert is_permitted(case, limits, division.allocation)
    if division.optimal:
        least = min(worst(case, limits, allocation) for allocation in permitted_allocations(case, limits))
        assert float(max(division.shortfalls.values())) == pytest.approx(least, abs=1e-7)


@pytest.mark.parametrize(("seed", "items"), [*product(range(40), [(3, 7)]), *product(range(40, 52), [(19, 26)])])
def test_limits_hold_under_every_term_and_in_every_alternative(seed, items):
    case = oracles.estate(seed, people=(2, 4), items=items, strengths=True)
    limits = random_limits(case, seed)
    division, misses = divide_with_misses(with_limits(case, limits), seed, **random_terms(case, seed))
    assert is_permitted(case, limits, division.allocation)
    for agent, bundle in division.allocation.items():
        assert float(division.shortfalls[agent]) == pytest.approx(shortfall(case, limits, agent, bundle), abs=1e-7)
        for miss in misses[agent]:
            assert miss.holder == owners_in(division.allocation).get(miss.item, "")
            otherwise = {*bundle, miss.item, *miss.gets} - set(miss.gives)
            if miss.cause == "limit":
                assert breaks_a_limit(case, limits, agent, otherwise)
            elif miss.cause not in ("", "promise", "first choice", "first-choice draw", "draw", "totals"):
                assert not breaks_a_limit(case, limits, agent, otherwise)


@pytest.mark.parametrize("seed", range(30))
def test_an_item_outside_drawn_has_the_same_fate_under_every_seed(seed):
    case = oracles.estate(seed, people=(2, 3), items=(3, 6))
    limits, terms = random_limits(case, seed), random_terms(case, seed)
    divisions = [divide(case, draw, at_most=limits, **terms) for draw in range(5)]
    fates = [owners_in(division.allocation) for division in divisions]
    moved = {item for item in case.items if len({fate.get(item) for fate in fates}) > 1}
    for division in divisions:
        assert is_permitted(case, limits, division.allocation)
        assert moved <= set(division.drawn)


@pytest.mark.parametrize("seed", range(15))
def test_the_order_of_entry_does_not_count(seed):
    case = oracles.estate(seed, people=(2, 3), items=(4, 7))
    limits = random_limits(case, seed)
    rankings = dict(reversed(list(case.rankings.items())))
    backwards = Instance(rankings, case.items[::-1], shares=case.shares, promised=case.promised)
    reversed_limits = {agent: [(items[::-1], most) for items, most in own[::-1]] for agent, own in limits.items()}
    one, other = divide(case, at_most=limits), divide(backwards, at_most=reversed_limits)
    assert owners_in(one.allocation) == owners_in(other.allocation)


@pytest.mark.parametrize("seed", range(10))
def test_a_limit_that_cannot_be_reached_changes_nothing(seed):
    case = oracles.estate(seed, people=(2, 3), items=(4, 9))
    assert divide(case, seed, at_most={case.agents[0]: [(case.items, len(case.items))]}) == divide(case, seed)


def test_four_chairs_and_one_sofa():
    chairs = [f"Chair {k}" for k in range(12)]
    case = Instance({"Clare": [*SOFAS, chairs, "Rug"], "Dan": ["Rug", chairs]}, declined={"Dan": SOFAS})
    limited = with_limits(case, {"Clare": [(chairs, 4), (SOFAS, 1)]})
    division, misses = divide_with_misses(limited, 0)
    assert len(set(chairs) & set(division.allocation["Clare"])) <= 4
    assert division.left_over == ("Blue sofa",)
    assert not any(division.shortfalls.values())
    answer = account(limited, division.allocation, "Clare", misses["Clare"]).why_not[0]
    assert answer.text == "Blue sofa was left over. You got as many such things as your own limit allows."


def test_nobody_is_handed_the_worse_sofa_only_so_that_both_are_taken():
    others = [f"Thing {k}" for k in range(24)]
    lists = {"Clare": ["Green sofa", *others, "Blue sofa"], "Dan": [*others[::-1], "Green sofa"]}
    division = divide(Instance(lists, declined={"Dan": ["Blue sofa"]}), at_most={"Clare": [(SOFAS, 1)]})
    assert "Green sofa" in division.allocation["Clare"]
    assert division.left_over == ("Blue sofa",)


def test_only_a_promise_breaks_a_limit_and_then_leaves_no_first_choice():
    sofas = [*SOFAS, "Red sofa"]
    case = Instance({"Clare": ["Red sofa", *SOFAS], "Dan": sofas}, promised={"Clare": SOFAS})
    division = divide(case, first_choices=True, at_most={"Clare": [(sofas, 1)]})
    assert division.allocation == {"Clare": tuple(SOFAS), "Dan": ("Red sofa",)}
    assert division.shortfalls["Clare"] == Fraction(1, 2)


def test_a_second_sofa_is_no_gain():
    case = with_limits(Instance({"Clare": [*SOFAS, "Rug"]}), {"Clare": [(SOFAS, 1)]})
    sentence = exchange_sentence(case.rankings["Clare"], ("Blue sofa",), ("Rug",), held=("Green sofa", "Rug"))
    assert sentence == "By your own list, this would leave you worse off."


@pytest.mark.parametrize(
    ("at_most", "message"),
    [
        ({"Zoe": [(SOFAS, 1)]}, "Zoe"),
        ({"Clare": [(["Green sofa", "Harp"], 1)]}, "Harp"),
        ({"Clare": [(SOFAS, 1), (["blue sofa", "Rug"], 1)]}, '"Blue sofa" twice'),
        ({"Clare": [([], 1)]}, "no items"),
        *(({"Clare": [(SOFAS, most)]}, "whole number") for most in (0, -1, 1.5, "1", True, None)),
        *(({"Clare": shape}, "list") for shape in ((SOFAS, 1), [("Rug", 1)], [SOFAS], [(SOFAS,)], 1, "Rug")),
        ([(SOFAS, 1)], "The limits"),
    ],
)
def test_bad_limits_are_refused(at_most, message):
    with pytest.raises(InputError, match=message):
        divide(Instance({"Clare": [*SOFAS, "Rug"]}), at_most=at_most)


def test_chores_cannot_be_limited():
    with pytest.raises(InputError, match="only goods"):
        divide(Instance({"Clare": ["Mop", "Dust"]}, kind="chores"), at_most={"Clare": [(["Mop", "Dust"], 1)]})
