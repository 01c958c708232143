"""A limit on paying is kept to the smallest unit, and acts as further declines."""

import random
from fractions import Fraction

import pytest

from ddfair import Instance, divide
from ddfair.deadline import Deadline
from ddfair.model import has_room, owners_in, with_declined, with_limits
from ddfair.rules.recommended.paying import dividing
from ddfair.rules.recommended.paying.purses import Purses
from tests import oracles
from tests.rules.test_at_most import is_permitted, random_limits, shortfall


def purses_for(case, prices, can_pay, cash=0):
    def payments(totals):
        everything = sum(totals.values()) + cash
        return {agent: totals[agent] - int(everything * oracles.share(case, agent)) for agent in case.agents}

    return Purses(case.agents, prices, can_pay, payments)


def divided(case, purses, seed=0, first_choices=False):
    division, misses = dividing.divide_within_means(case, purses, seed, first_choices, Deadline())
    forgone = {agent: [miss.item for miss in own if miss.cause == "payment"] for agent, own in misses.items()}
    return division, forgone


@pytest.mark.parametrize("repeats", [0, dividing.MAX_REPEATS])
@pytest.mark.parametrize("seed", range(50))
def test_only_a_promise_makes_anyone_pay_more_than_they_can(seed, repeats, monkeypatch):
    monkeypatch.setattr(dividing, "MAX_REPEATS", repeats)
    rng = random.Random(f"purses {seed}")
    case = oracles.estate(seed, people=(2, 4), items=(3, 8) if seed % 10 else (19, 24), strengths=True)
    limits = random_limits(case, seed) if seed % 2 else {}
    prices = {item: rng.choice([1, 7, 20, 50, 400]) for item in case.items if rng.random() < 0.8}
    can_pay = {agent: rng.choice([0, 0, 5, 30]) for agent in case.agents if rng.random() < 0.8}
    purses = purses_for(case, prices, can_pay, rng.choice([0, 40]))
    division, forgone = divided(with_limits(case, limits), purses, seed, seed % 3 == 0)

    totals = {agent: sum(prices.get(item, 0) for item in own) for agent, own in division.allocation.items()}
    for agent, limit in can_pay.items():
        promised = sum(prices.get(item, 0) for item in case.promised.get(agent, ()))
        assert purses.payments(totals)[agent] <= limit or totals[agent] == promised
    assert all(agent in can_pay and item in prices for agent, own in forgone.items() for item in own)
    owners, limited = owners_in(division.allocation), with_limits(case, limits)
    for agent, own in forgone.items():
        for item in set(own) - owners.keys():
            with_it = purses.payments(totals | {agent: totals[agent] + prices[item]})
            fits = has_room(limited.rankings[agent], division.allocation[agent], item)
            assert with_it[agent] > can_pay[agent] or not fits
    rest = with_declined(case, forgone)
    assert is_permitted(rest, limits, division.allocation)
    for agent, bundle in division.allocation.items():
        assert float(division.shortfalls[agent]) == pytest.approx(shortfall(rest, limits, agent, bundle), abs=1e-7)
    if division.optimal and not division.first_choices and len(case.items) < 9:
        least = divide(rest, at_most=limits)
        assert max(division.shortfalls.values()) == max(least.shortfalls.values())


@pytest.mark.parametrize("seed", range(10))
def test_a_limit_that_the_division_keeps_changes_nothing(seed):
    case = oracles.estate(seed, people=(2, 3), items=(4, 8))
    prices = {item: 10 * k for k, item in enumerate(case.items)}
    plain, unlimited = divide(case, seed), purses_for(case, prices, {})
    paid = unlimited.payments(unlimited.totals(owners_in(plain.allocation)))
    division, forgone = divided(case, purses_for(case, prices, {x: max(0, paid[x]) for x in case.agents}), seed)
    assert division == plain
    assert not any(forgone.values())


def test_it_costs_the_thing_that_matters_least():
    lists = {"Ana": ["Piano", "Lamp", "Rug", "Vase"], "Ben": ["Vase", "Rug", "Lamp", "Piano"]}
    case, prices = Instance(lists), {"Piano": 100, "Lamp": 100, "Vase": 100}
    division, forgone = divided(case, purses_for(case, prices, {"Ana": 49}))
    assert forgone == {"Ana": ["Lamp"], "Ben": []}
    assert "Piano" in division.allocation["Ana"]
    assert division.shortfalls["Ana"] <= Fraction(1, 2)


@pytest.mark.parametrize("repeats", [0, dividing.MAX_REPEATS])
def test_whoever_must_do_without_the_piano_gets_the_ring_after_all(repeats, monkeypatch):
    monkeypatch.setattr(dividing, "MAX_REPEATS", repeats)
    lists = {"Dee": ["Piano", "Ring"], "Ed": ["Clock", "Rug"]}
    prices = {"Piano": 2000, "Ring": 1500, "Clock": 900, "Rug": 400}
    case = Instance(lists, list(prices), declined={"Dee": lists["Ed"], "Ed": lists["Dee"]})
    division, forgone = divided(case, purses_for(case, prices, {"Dee": 300}))
    assert division.allocation["Dee"] == ("Ring",)
    assert forgone == {"Dee": ["Piano"], "Ed": []}
