"""Every rule against brute force or its stated guarantee."""

import math
from dataclasses import replace
from itertools import cycle, islice, product

import pandas as pd
import pytest

from ddfair import InputError, Instance, allocate, check, compare_rules, divide, random_instance
from ddfair.deadline import Deadline
from ddfair.exploring import make_setting
from ddfair.rules import table
from ddfair.rules.classic.sequence import read_sequence
from ddfair.rules.registry import RULES
from ddfair.rules.welfare import search
from tests.oracles import (
    Brute,
    all_allocations,
    bundles_of,
    by_numbers,
    estate,
    level,
    random_case,
    share,
    value,
    wants,
    with_points,
)


def cases():
    for seed in range(240):
        if seed % 4 == 0:
            case = random_case(seed, (2, 3), (2, 6), "goods", ties=False, shares=False, even=seed % 8 == 0)
        elif seed % 4 == 1:
            case = estate(seed, (1, 4), (1, 5), promises=seed % 8 == 1)
            case = case if seed % 3 == 0 else Instance(case.rankings, case.items, promised=case.promised)
        else:
            case = random_case(seed, (1, 4), (1, 5), promises=True)
        yield with_points(case, seed)


def as_sets(allocation):
    return {agent: set(bundle) for agent, bundle in allocation.items()}


def is_plain(case):
    return len(set(case.shares.values())) == 1 and not case.promised


def picked(case, order):
    """By hand: each takes their best item in turn, and of tied ones the first."""
    free, bundles = list(case.items), {agent: set() for agent in case.agents}
    for agent in islice(cycle(order), len(free)):
        best = max(free, key=lambda item: level(case, agent, item))
        free.remove(best)
        bundles[agent].add(best)
    return bundles


def recommended(case, allocation):
    brute = Brute(case)
    assert allocation == divide(case).allocation
    if len(case.items) <= 4:
        assert brute.safety(allocation) == max(map(brute.safety, all_allocations(case)))


def balanced(case, allocation):
    if is_plain(case) and not case.declined:
        assert as_sets(allocation) == picked(case, case.agents + case.agents[::-1])
        if case.kind == "goods" and all(len(r.tiers) == len(case.items) for r in case.rankings.values()):
            assert Brute(case).meets(allocation, "NDDPR") == bool(Brute(case).count("NDDPR"))


def round_robin(case, allocation):
    if is_plain(case) and not case.declined:
        assert as_sets(allocation) == picked(case, case.agents)
    if is_plain(case) and case.kind == "goods":
        assert Brute(case).meets(allocation, "NecEF1")


def sequence(case, allocation):
    if not case.promised and not case.declined:
        assert as_sets(allocation) == picked(case, order_for(case))


def envy_cycles(case, allocation):
    assert by_numbers(case, allocation, "EF1")


def nash_key(case, allocation):
    positive = [worth for agent, bundle in allocation.items() if (worth := value(case, agent, bundle))]
    return len(positive), math.prod(positive)


def leximin_key(case, allocation):
    dues = {agent: abs(share(case, agent) * value(case, agent, case.items)) for agent in case.agents}
    return sorted(value(case, agent, bundle) / dues[agent] for agent, bundle in allocation.items() if dues[agent])


def first_best(case, key):
    """`max` keeps the first of equals, and the allocations come in the order of people and items."""
    return as_sets(max(all_allocations(case), key=lambda allocation: key(case, allocation)))


def nash(case, allocation):
    assert as_sets(allocation) == first_best(case, nash_key)
    if not case.promised:
        assert by_numbers(case, allocation, "EF1")
        for other in all_allocations(case):
            gains = [value(case, agent, other[agent]) - value(case, agent, allocation[agent]) for agent in case.agents]
            assert min(gains) < 0 or max(gains) == 0


def leximin(case, allocation):
    assert as_sets(allocation) == first_best(case, leximin_key)
    assert by_numbers(case, allocation, "PROP") == any(by_numbers(case, x, "PROP") for x in all_allocations(case))


def al(case, allocation):
    """Its authors also prove that no NecEF allocation gives out more."""
    brute = Brute(case)
    partial = (bundles_of(case, owners) for owners in product([*case.agents, None], repeat=len(case.items)))
    most = max(sum(map(len, other.values())) for other in partial if brute.meets(other, "NecEF"))
    assert brute.meets(allocation, "NecEF") and sum(map(len, allocation.values())) == most


def order_for(case):
    return case.agents[-1], *case.agents[:2]


@pytest.mark.parametrize("name", RULES)
def test_each_rule_keeps_its_guarantee_and_the_terms(name):
    guarantee, tried = globals()[name.replace("-", "_")], 0
    for case in cases():
        order = order_for(case) if name == "sequence" else None
        if RULES[name].unmet(make_setting(case, sequence=order)):
            with pytest.raises(InputError, match="does not fit"):
                allocate(case, name, sequence=order)
            continue
        allocation = allocate(case, name, sequence=order)
        if name != "al":
            assert not check(case, allocation).broken_promises
        for agent, bundle in allocation.items():
            assert all(wants(case, agent, item) or item in case.promised.get(agent, ()) for item in bundle)
        guarantee(case, allocation)
        tried += 1
    assert tried >= 30


@pytest.mark.parametrize(("name", "key"), [("nash", nash_key), ("leximin", leximin_key)])
def test_pruning_loses_neither_the_optimum_nor_the_order_of_ties(name, key, monkeypatch):
    monkeypatch.setattr(search, "NARROW", 2)
    monkeypatch.setattr(search, "SAMPLE", 2)
    for seed in range(40):
        kind = "chores" if name == "leximin" and seed % 3 == 0 else "goods"
        people, items = [(2, 9), (3, 6), (4, 5), (5, 3)][seed % 4]
        lists = random_case(seed, (people, people), (items, items), kind, shares=None if name == "leximin" else False)
        case = with_points(lists, seed, most=[4, 30][seed % 5 < 2])
        assert as_sets(allocate(case, name)) == first_best(case, key), seed


def test_a_cycle_of_envy_passes_its_bundles_round():
    points = {"A": {"a": 5, "b": 4, "c": 4, "d": 0}, "B": {"a": 9, "b": 2, "c": 2, "d": 1}}
    case = Instance({"A": ["a", ["b", "c"], "d"], "B": ["a", ["b", "c"], "d"]}, points=points)
    # B takes b and c while envying a. Then each envies the other, they swap, and A picks again.
    assert allocate(case, "envy-cycles") == {"A": ("b", "c", "d"), "B": ("a",)}


def test_envy_cycles_stay_ef1_where_declined_items_are_passed_round():
    for seed in range(300):
        lists = estate(seed, (3, 5), (8, 14), promises=False)
        case = with_points(Instance(lists.rankings, lists.items), seed)
        allocation = allocate(case, "envy-cycles")
        assert by_numbers(case, allocation, "EF1") and check(case, allocation, "EF1")
        assert all(wants(case, agent, item) for agent, bundle in allocation.items() for item in bundle)


@pytest.mark.parametrize(
    "typed", ["BAAC", "b a a c", "2113", "2, 1, 1, 3", "Ben, ana,Ana; Cy Li", "B-A-A-C", [2, 1, 1, 3]]
)
def test_a_picking_order_is_read_as_people_type_it(typed):
    case = Instance({"Ana": ["a"], "Ben": ["a"], "Cy Li": ["a"]})
    assert read_sequence(case, typed) == ("Ben", "Ana", "Ana", "Cy Li")


def test_names_come_before_positions_and_a_bad_order_says_why():
    assert read_sequence(Instance({"B": ["a"], "A": ["a"]}), "AAB") == ("A", "A", "B")
    assert read_sequence(Instance({"Ana": ["a"], "Zoë": ["a"]}), "zaz") == ("Zoë", "Ana", "Zoë")
    case = Instance({"Ana": ["a"], "Ben": ["a"]})
    for typed, message in (("ABC", '"C" in the picking order'), (" ", "empty"), ("Ana, B", "mixes"), (5, "must be")):
        with pytest.raises(InputError, match=message):
            read_sequence(case, typed)


def test_the_table_is_what_allocate_and_check_say():
    for case in list(cases())[:24]:
        frame = compare_rules(case, sequence="A")
        assert {*frame.index, *frame.attrs["misfits"]} == set(RULES) and all(frame.dtypes == "bool")
        for name in frame.index.drop("al", errors="ignore"):
            allocation = allocate(case, name, sequence="A" if name == "sequence" else None)
            assert frame.loc[name].to_dict() == {one: check(case, allocation, one).holds for one in frame.columns}


def test_without_points_the_numbers_come_only_from_a_curve_that_is_asked_for():
    case = random_instance(3, 6)
    frame = compare_rules(case)
    assert list(frame.index) == ["recommended", "balanced", "round-robin"] and "EFX" not in frame
    assert "a curve" in frame.attrs["misfits"]["nash"]
    frame = compare_rules(case, curve="Borda")
    assert frame.loc["nash", "EF1"] and "made up" in frame.attrs["numbers"]


def test_a_contested_pile_counts_against_shares_and_efficiency():
    row = compare_rules(Instance({"A": list("abc"), "B": list("acb")})).loc["al"]
    assert row["NecEF"] and not row["PosPE"] and not row["NDDPR"]


def test_a_rule_that_runs_out_of_time_is_unknown():
    case = random_instance(3, 9)
    with pytest.raises(TimeoutError):
        allocate(case, "nash", curve="Borda", time_limit=0)
    frame = compare_rules(case, curve="Borda", time_limit=0)
    assert frame.loc["nash", "NDDPR"] is pd.NA and frame.loc["round-robin", "EF1"]


def test_a_slow_row_comes_last_and_holds_up_no_other(monkeypatch):
    def endless(_, deadline):
        while True:
            deadline.check()

    monkeypatch.setitem(RULES, "balanced", replace(RULES["balanced"], run=endless))
    monkeypatch.setattr(table, "FIRST_TRIES", (0.2,))
    rules = table.RuleTable(make_setting(Instance({"A": list("ab"), "B": list("ba")})))
    *others, last = rules.filling(0.5, Deadline())
    assert (last.name, last.allocation, last.final) == ("balanced", None, True)
    assert len(others) == 3 and all(row.holds("NecEF") for row in others)
