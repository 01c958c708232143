import random
from collections import Counter
from fractions import Fraction

import pytest

from ddfair import InputError, Instance, divide
from ddfair.explain.accounts import divide_and_explain
from ddfair.explain.division import even_sentence
from ddfair.model import owners_in
from tests import oracles


def gap(case, allocation, prices):
    totals = {agent: sum(prices[item] for item in bundle) for agent, bundle in allocation.items()}
    whole = sum(totals.values())
    return max(abs(totals[a] / (oracles.share(case, a) * whole) - 1) for a in case.agents) if whole else 0


def priced(seed, people, items):
    case = (
        oracles.estate(seed, people, items, strengths=True)
        if seed % 2
        else oracles.random_case(seed, people, items, promises=True)
    )
    rng = random.Random(seed)
    return case, {item: rng.choice([0, 10, 10, 20, rng.randint(1, 40)]) for item in case.items}


def test_even_value_equals_brute_force():
    seen = Counter()
    for seed in range(60):
        case, prices = priced(seed, (2, 3), (3, 6))
        division, options = divide(case, seed, even_value=prices), list(oracles.all_allocations(case))
        allowed = max(Fraction(1, 20), min(gap(case, option, prices) for option in options))
        best = oracles.Brute(case).best([option for option in options if gap(case, option, prices) <= allowed])
        assert {a: tuple(x for x in case.items if x in own) for a, own in division.allocation.items()} in best, seed
        even = division.evenness
        assert (even.gap, even.within, even.least) == (
            gap(case, division.allocation, prices),
            allowed == Fraction(1, 20),
            True,
        )
        assert division.optimal and "None" not in even_sentence(division)
        assert set(division.drawn) == {x for other in best for a in other for x in other[a] if x not in best[0][a]}
        seen[even.hindrance] += 1
    assert len(seen) == 5


def test_a_large_case_is_even_and_its_draw_is_true():
    for seed in (0, 2, 3, 7):
        case, prices = priced(seed, (3, 4), (24, 30))
        divisions = [divide(case, draw, even_value=prices) for draw in range(2)]
        even = divisions[0].evenness
        assert even.gap == gap(case, divisions[0].allocation, prices) and (even.within or even.hindrance == "declines")
        first, second = (owners_in(division.allocation) for division in divisions)
        assert {item for item in first if first[item] != second[item]} <= set(divisions[0].drawn)
        assert all(oracles.wants(case, a, x) or x in case.promised.get(a, ()) for x, a in first.items())


def test_the_item_that_is_worth_too_much_is_named():
    case = Instance({"Ana": ["Car", "Ring", "Rug", "Lamp"], "Ben": ["Ring", "Rug", "Lamp"]}, declined={"Ben": ["Car"]})
    division, accounts = divide_and_explain(case, 0, even_value={"car": 9000, "Ring": "700.50", "Rug": 299.5})
    assert (division.evenness.cause, division.evenness.totals) == ("Car", {"Ana": 9000, "Ben": 1000})
    assert even_sentence(division) == (
        "The appraised totals cannot all be within 5% of the shares, because whoever gets Car has more than their "
        "share. The furthest is 80% from that person's share. No division comes nearer."
    )
    assert dict(accounts["Ana"].why_not)["Ring"].endswith("would make the appraised totals too uneven.")


@pytest.mark.parametrize(
    ("values", "words"), [([1], "by item"), ({"y": 1}, '"y" is not one'), ({"x": -1}, 'of "x" must')]
)
def test_bad_values_are_refused(values, words):
    with pytest.raises(InputError, match=words):
        divide(Instance({"A": ["x"]}), even_value=values)
