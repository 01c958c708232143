import random
from collections import Counter

import pytest

from ddfair import InputError, Instance, divide, random_instance
from ddfair.deadline import Deadline
from ddfair.model import owners_in
from ddfair.rules.recommended import division as recommended
from ddfair.rules.recommended import division as rule
from ddfair.rules.recommended import draw
from tests import oracles


def moved_by_the_seed(divisions):
    owners = [owners_in(division.allocation) for division in divisions]
    return {item for item in owners[0] if len({each[item] for each in owners}) > 1}


@pytest.mark.parametrize("first_choices", [False, True])
def test_no_item_outside_drawn_changes_hands(first_choices):
    moves = 0
    for number in range(12):
        case = oracles.estate(number, (3, 4), (18, 22) if number % 3 == 0 else (4, 7), strengths=number % 2)
        case = Instance({**case.rankings, "twin": case.rankings["p0"]}) if number % 4 == 1 else case
        divisions = [divide(case, seed, first_choices) for seed in range(5)]
        assert len({division.drawn for division in divisions}) == 1
        assert moved_by_the_seed(divisions) <= set(divisions[0].drawn) == set(divisions[0].headlines)
        moves += bool(moved_by_the_seed(divisions))
    assert moves > 1


def test_drawn_stays_true_when_there_are_too_many_draws_to_follow(monkeypatch):
    monkeypatch.setattr(recommended, "MAX_DRAWS", 1)
    case = Instance({"A": list("abcde"), "B": list("acbd"), "C": list("dbac")}, declined={"B": ["e"], "C": ["e"]})
    divisions = [divide(case, seed, True) for seed in range(8)]
    assert "a" in moved_by_the_seed(divisions) <= set(divisions[0].drawn) == set("abc") and not divisions[0].traced


def test_people_who_mirror_each_other_both_have_a_chance_in_a_large_case():
    left, right = ([f"{side}{k}" for k in range(10)] for side in "lr")
    case = Instance({"Ana": ["Car", *left, *right], "Ben": ["Car", *right, *left]})
    divisions = [divide(case, seed) for seed in range(16)]
    assert "Car" in moved_by_the_seed(divisions) == set(divisions[0].drawn)
    assert not {"l0", "r0"} & set(divisions[0].drawn)


def test_twins_are_shuffled_even_where_other_symmetries_are_not_followed_up(monkeypatch):
    monkeypatch.setattr(draw, "MAX_WORK", 0)
    ring = {f"p{k}": [[f"x{k}", f"x{(k + 1) % 5}"]] for k in range(5)}
    case = Instance({**ring, "Ana": ["Car"], "Ben": ["Car"]}, [*(f"x{k}" for k in range(20)), "Car"])
    divisions = [divide(case, seed) for seed in range(10)]
    assert "Car" in moved_by_the_seed(divisions) <= set(divisions[0].drawn)
    assert len({tuple(sorted(division.shortfalls.values())) for division in divisions}) == 1


def test_rivals_win_a_first_choice_by_their_shares_whatever_else_they_list():
    items, shares, seeds = list("abcde"), {"Ana": 1, "Ben": 2, "Cy": 1}, range(90)
    full = Instance({"Ana": items, "Ben": items, "Cy": ["b"]}, items, shares=shares)
    short = Instance({"Ana": ["a"], "Ben": items, "Cy": ["b", "a"]}, items, shares=shares, declined={"Ana": items[1:]})
    winners = [[owners_in(divide(case, seed, True).allocation) for seed in seeds] for case in (full, short)]
    assert [owners["a"] for owners in winners[0]] == [owners["a"] for owners in winners[1]]
    assert abs(Counter(owners["a"] for owners in winners[0])["Ana"] - 30) < 3 * (90 * 2 / 9) ** 0.5
    assert {owners["b"] for owners in winners[0]} == {"Cy"}


def test_first_choices_count_as_promises_and_yield_to_them():
    case = Instance({"A": list("abcd"), "B": list("bacd"), "C": [["c", "d"]]}, promised={"C": ["b"]})
    division = divide(case, 0, first_choices=True)
    promised = divide(Instance(case.rankings, promised={"A": ["a"], "C": ["b"]}))
    assert division.first_choices == {"a": "A"} and division.shortfalls == promised.shortfalls
    with pytest.raises(InputError, match="first_choices"):
        divide(case, 0, "yes")


@pytest.mark.parametrize("size", [4, 20])
def test_everyone_wins_a_contested_item_about_equally_often(size, monkeypatch, seeds=300):
    case = Instance({name: [f"x{k}" for k in range(size)] for name in ("Ana", "Ben", "Cy")})
    # The search does not see the seed, so one serves for all.
    searched = rule._search(case, None, Deadline())
    monkeypatch.setattr(rule, "_search", lambda *_: searched)
    divisions = [divide(case, seed) for seed in range(seeds)]
    wins = Counter(a for division in divisions for a, bundle in division.allocation.items() if "x0" in bundle)
    assert all(abs(wins[agent] - seeds / 3) < 3 * (seeds * 2 / 9) ** 0.5 for agent in case.agents)
    assert all("x0" in division.drawn for division in divisions)


@pytest.mark.parametrize("items", [(4, 7), (20, 24)])
def test_the_order_of_entry_never_decides(items):
    for seed in range(5):
        case, rng = oracles.random_case(seed, (2, 4), items), random.Random(seed)
        lists = {a: [rng.sample(t, len(t)) for t in case.rankings[a].tiers] for a in reversed(case.agents)}
        again = Instance(lists, case.items[::-1], case.kind, case.shares)
        first, second = divide(case, seed).allocation, divide(again, seed).allocation
        assert all(set(first[a]) == set(second[a]) for a in case.agents)


def test_names_do_not_decide():
    for seed in range(3):
        case = random_instance(3, 22, 0.3, seed)
        renamed = Instance({f"z{a[::-1]}": [x[::-1] for x in r.order] for a, r in case.rankings.items()})
        assert [[x[::-1] for x in bundle] for bundle in divide(renamed).allocation.values()] == [
            list(bundle) for bundle in divide(case).allocation.values()
        ]
