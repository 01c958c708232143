import math
import random
from collections import Counter
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest

from ddfair import InputError, Instance, divide, load
from ddfair.explain.accounts import account, divide_with_misses
from ddfair.explain.division import even_sentence
from ddfair.explain.summary import summarise
from ddfair.formats.readers.inventories.appraisals import read_appraisals
from ddfair.formats.readers.options import Options
from ddfair.model import owners_in
from ddfair.names import name_key
from tests import oracles

HOUSE = Path(__file__).parents[1] / "samples" / "house"
LOW, HIGH = Fraction(95, 100), Fraction(105, 100)


def ratios(case, allocation, prices):
    totals = {agent: sum(prices.get(item, 0) for item in bundle) for agent, bundle in allocation.items()}
    whole = sum(totals.values())
    return {a: Fraction(totals[a]) / (oracles.share(case, a) * whole) if whole else 1 for a in case.agents}


def gap(case, allocation, prices):
    return max(abs(ratio - 1) for ratio in ratios(case, allocation, prices).values())


def priced(seed, people, items):
    case = (
        oracles.estate(seed, people, items, strengths=True)
        if seed % 2
        else oracles.random_case(seed, people, items, promises=True)
    )
    rng = random.Random(seed)
    prices = {item: rng.choice([None, 0, 10, 10, 20, rng.randint(1, 40)]) for item in case.items}
    return case, {item: price for item, price in prices.items() if price is not None}


def with_a_car(seed):
    rng = random.Random(seed)
    items = ["Car", *"abcdefg"[: rng.randint(5, 6)]]
    lists = {name: rng.sample(items, len(items)) for name in "ABC"}
    declined = {name: [own.pop()] for name, own in lists.items() if own[-1] != "Car"}
    prices = dict(zip(items, [500, 100, rng.randint(95, 105), rng.randint(0, 5)], strict=False))
    return Instance(lists, items, declined=declined), prices


def even_enough(case, prices):
    """The allocations that the term allows, as docs/guarantees.md states it."""
    options = list(oracles.all_allocations(case))
    rising = [sorted(ratios(case, option, prices).values()) for option in options]
    ideal = min(rising, key=lambda own: (sorted((abs(r - 1) for r in own), reverse=True), own[::-1]))
    if ideal[0] >= LOW and ideal[-1] <= HIGH:
        return [option for option, own in zip(options, rising, strict=True) if own[0] >= LOW and own[-1] <= HIGH]

    def fits(own, best):
        level = sum(best) / len(best)
        if len(best) == 1:
            return min(level, LOW) <= own[0] <= max(level, HIGH)
        if all(LOW * level <= ratio <= HIGH * level for ratio in best):
            return all(LOW * level <= ratio <= HIGH * level for ratio in own)
        cut = max(range(1, len(best)), key=lambda k: best[k] - best[k - 1])
        return fits(own[:cut], best[:cut]) and fits(own[cut:], best[cut:])

    level = [option for option, own in zip(options, rising, strict=True) if fits(own, ideal)]
    return [option for option in level if shares_keepsakes(case, option, prices)]


def over_due(case, prices, allocation):
    return {agent for agent, ratio in ratios(case, allocation, prices).items() if ratio > HIGH}


def shares_keepsakes(case, allocation, prices):
    over = over_due(case, prices, allocation)
    free = [x for x in case.items if x not in owners_in(case.promised)]
    wanted = [x for x in free if any(oracles.wants(case, other, x) for other in set(case.agents) - over)]
    for agent, value in ((agent, value) for agent in over for value in (None, 0)):
        both = {x for x in wanted if prices.get(x) == value and oracles.wants(case, agent, x)}
        if len(both & set(allocation[agent])) > math.ceil(oracles.share(case, agent) * len(both)):
            return False
    return True


def test_even_value_equals_brute_force():
    seen = Counter()
    for seed in range(90):
        case, prices = priced(seed, (2, 3), (3, 6)) if seed < 75 else with_a_car(seed)
        division, best = (
            divide(case, seed, even_value=prices),
            oracles.Brute(case, partial(over_due, case, prices)).best(even_enough(case, prices)),
        )
        assert {a: tuple(x for x in case.items if x in own) for a, own in division.allocation.items()} in best, seed
        even, least = division.evenness, min(gap(case, option, prices) for option in oracles.all_allocations(case))
        assert (even.gap, even.within) == (gap(case, division.allocation, prices), least <= Fraction(1, 20))
        assert even.least == (even.within or even.gap == least)
        assert division.optimal and "None" not in even_sentence(summarise(case, division))
        assert set(division.drawn) == {x for other in best for a in other for x in other[a] if x not in best[0][a]}
        seen[even.hindrance] += 1
    assert len(seen) == 5


def test_on_the_house_those_without_the_car_are_level_and_the_keepsakes_are_shared():
    case, file = load(HOUSE / "rankings.json"), HOUSE / "inventory.csv"
    prices, _ = read_appraisals(file.read_bytes(), file.name, case.items, Options())
    division, misses = divide_with_misses(case, 0, even_value=prices)
    assert all(any(miss.large == "Car" for miss in own) for own in misses.values())
    *others, holder = sorted(case.agents, key=division.evenness.totals.get)
    assert division.evenness.totals[holder] == 18_500
    assert all(abs(division.evenness.totals[name] / Fraction(33_875 - 18_500, 2) - 1) <= 0.05 for name in others)
    keepsakes = {item for item in case.items if name_key(item) not in map(name_key, prices)}
    assert len(keepsakes) == 5 and len(keepsakes.intersection(division.allocation[holder])) <= 2
    assert "are within 5% of their common level." in even_sentence(summarise(case, division))


@pytest.mark.parametrize("size", [6, 30, 1500])
@pytest.mark.parametrize("keen", "ABC")
def test_the_large_thing_follows_the_lists_and_the_rest_are_level(size, keen):
    rest = [f"x{k}" for k in range(size)]
    lists = {name: random.Random(name).sample(rest, size) for name in "ABC"}
    case = Instance({name: ["Car", *own] if name == keen else [*own, "Car"] for name, own in lists.items()})
    totals = dict(divide(case, even_value={"Car": 100 * size} | dict.fromkeys(rest, 10)).evenness.totals)
    assert totals.pop(keen) == 100 * size and all(abs(total / (5 * size) - 1) <= 0.05 for total in totals.values())


def test_a_large_case_is_even_and_its_draw_is_true():
    for seed in (0, 2, 3, 7):
        case, prices = priced(seed, (3, 4), (24, 30))
        divisions = [divide(case, draw, even_value=prices) for draw in range(2)]
        even = divisions[0].evenness
        assert even.gap == gap(case, divisions[0].allocation, prices) and even.within == (seed != 7)
        assert shares_keepsakes(case, divisions[0].allocation, prices)
        first, second = (owners_in(division.allocation) for division in divisions)
        assert {item for item in first if first[item] != second[item]} <= set(divisions[0].drawn)
        assert all(oracles.wants(case, a, x) or x in case.promised.get(a, ()) for x, a in first.items())


def test_totals_are_blamed_for_a_miss_exactly_when_no_allowed_division_avoids_it():
    seen = Counter()
    for seed in range(40):
        case, prices = priced(seed, (2, 3), (3, 6)) if seed % 4 else with_a_car(seed)
        options, goods = even_enough(case, prices), case.kind == "goods"
        for agent, misses in divide_with_misses(case, seed, even_value=prices)[1].items():
            for miss in (miss for miss in misses if miss.cause not in ("promise", "")):
                possible = any((miss.item in option[agent]) == goods for option in options)
                assert miss.proved and possible == (miss.cause != "totals"), seed
                seen[possible] += 1
    assert min(seen[True], seen[False]) > 10


def test_the_item_that_is_worth_too_much_is_named():
    case = Instance({"Ana": ["Car", "Ring", "Rug", "Lamp"], "Ben": ["Ring", "Rug", "Lamp"]}, declined={"Ben": ["Car"]})
    division, misses = divide_with_misses(case, 0, even_value={"car": 9000, "Ring": "700.50", "Rug": 299.5})
    assert (division.evenness.cause, division.evenness.totals) == ("Car", {"Ana": 9000, "Ben": 1000})
    assert even_sentence(summarise(case, division)) == (
        "The appraised totals cannot all be within 5% of the shares, because whoever gets Car has more than their "
        "share. The furthest is 80% from that person's share. No division comes nearer. "
        "A fair share goes by the lists, and not by these totals."
    )
    assert account(case, division.allocation, "Ana", misses["Ana"]).why_not[0].text == (
        "Ring went to Ben. There is no way to give it to you and keep the totals as even."
    )


@pytest.mark.parametrize(
    ("values", "words"), [([1], "by item"), ({"y": 1}, '"y" is not one'), ({"x": -1}, 'of "x" must')]
)
def test_bad_values_are_refused(values, words):
    with pytest.raises(InputError, match=words):
        divide(Instance({"A": ["x"]}), even_value=values)
