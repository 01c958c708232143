import random
from collections import Counter
from fractions import Fraction
from itertools import accumulate, zip_longest

import pytest

from ddfair import InputError, Instance, compare
from tests import oracles

EIGHT = [8, 7, 6, 5, 4, 3, 2, 1]
SQUARES = {item: item**2 for item in EIGHT}


def by_hand(case, mine, theirs, number):
    """Algorithm 1: sort both sides, pair them off, and add up the differences."""
    way = 1 if case.kind == "goods" else -1
    sides = (
        sorted((x for x in side if oracles.wants(case, "p0", x)), key=lambda x: -way * oracles.level(case, "p0", x))
        for side in (mine, theirs)
    )
    pairs = zip_longest(*(map(number, side) for side in sides), fillvalue=0)
    return tuple(accumulate((a - b for a, b in pairs), initial=0))


@pytest.mark.parametrize("kind", ["goods", "chores", "declined goods"])
def test_it_agrees_with_the_definitions(kind):
    seen = Counter()
    for seed in range(600):
        rng = random.Random(seed)
        if kind == "declined goods":
            case = oracles.estate(seed, (1, 1), (2, 9), promises=False)
        else:
            case = oracles.random_case(seed, (1, 1), (2, 9), kind)
        ranking = case.rankings["p0"]
        given = ranking if seed % 2 or case.declined else [list(tier) for tier in ranking.tiers]
        size = rng.randint(0, 4)
        mine, theirs = (rng.choices(case.items, k=size + (rng.random() < 0.2)) for _ in range(2))
        if rng.random() < 0.3:
            one, mine, theirs = compare(given, mine, agents=3, kind=case.kind), mine * 3, case.items
        else:
            one = compare(given, mine, theirs, kind=case.kind)
        row = oracles.counts(case, "p0", mine) - oracles.counts(case, "p0", theirs)
        expected = tuple(oracles.rows_hold(case.kind, prefix, [row]) for prefix in ("Nec", "NDD", "PDD", "Pos"))
        assert (one.nec, one.ndd, one.pdd, one.pos) == expected
        seen[sum(expected)] += 1

        mirror = 0 if case.kind == "goods" else len(ranking.tiers) + 1
        levels = {x: oracles.level(case, "p0", x) - mirror for x in case.items}
        assert one.levels == by_hand(case, mine, theirs, levels.__getitem__)
        assert (one.witness is None) == one.nec
        if one.witness:
            assert oracles.in_class(case, "p0", one.witness, differences=not one.ndd)
            walk = one.utilities(one.witness)
            assert walk == by_hand(case, mine, theirs, one.witness.__getitem__) and walk[-1] < 0
    assert set(seen) == {0, 1, 2, 3, 4}


def test_the_papers_examples():
    more = compare(EIGHT, [8, 4, 2], [7, 6])
    assert (more.ndd, more.levels, more.utilities(SQUARES)) == (False, (0, 1, -1, 1), (0, 15, -5, -1))
    middle = compare(EIGHT[2:], {4, 3, 2}, agents=2)
    assert (middle.pdd, middle.pos) == (False, True)


def test_values_are_exact_and_chores_take_costs():
    one = compare(["a", "b", "c"], ["a"], ["b", "c"])
    assert one.utilities({"a": 0.3, "b": 0.2, "c": "1/10"}) == (0, Fraction(1, 10), 0)
    assert one.utilities({"a": 2**200, "b": 2**199, "c": 2**199 + 1})[-1] == -1
    chores = compare(["Dust", "Mop"], ["Dust"], ["Mop"], kind="chores")
    assert chores.utilities({"Dust": 1, "Mop": 5}) == chores.utilities({"Dust": -1, "Mop": -5}) == (0, 4)


def test_the_figure_draws_both_walks_and_names_as_text():
    one = compare(EIGHT, [8, 4, 2], [7, 6])
    for figure, walk in ((one.figure(), (0, 15, -5, -1)), (one.figure({x: x for x in EIGHT}), (0, 1, -1, 1))):
        drawn = {trace.name: trace for trace in figure.data}
        assert (drawn["Lₖ"].y, drawn["Uₖ"].y, drawn["first dip"].x) == (one.levels, walk, (2,))
    assert "<a" not in compare(["<a href=x>", "b"], ["<a href=x>"], ["b"]).figure().to_dict()["data"][0]["hovertext"][1]
    assert compare(["a"], [], []).figure().data[0].y == (0,)


def test_a_comparison_has_no_truth_of_its_own():
    with pytest.raises(TypeError, match="nec"):
        bool(compare(EIGHT, [8], [7]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: compare(EIGHT, [8]), "either the other bundle"),
        (lambda: compare(EIGHT, [8], [7], agents=2), "either the other bundle"),
        (lambda: compare(EIGHT, [8], agents=0), "whole number"),
        (lambda: compare(EIGHT, [9], [7]), 'My bundle: "9" is not one of'),
        (lambda: compare(EIGHT, [8], "76"), "Their bundle must be a list"),
        (lambda: compare(set(EIGHT), [8], [7]), "no order"),
        (lambda: compare([], [], []), "empty"),
        (lambda: compare([1, 1], [1], []), "twice"),
        (lambda: compare(EIGHT, [8], [7], kind="bads"), "goods"),
        (lambda: compare(Instance({"A": [1]}, declined={"A": [2]}).rankings["A"], [1], [], kind="chores"), "declines"),
        (lambda: compare(EIGHT, [8], [7]).utilities({8: 1}), "leave out 7"),
        (lambda: compare(EIGHT, [8], [7]).utilities({8: 1, 7: -1}), 'value of "7"'),
        (lambda: compare(EIGHT, [8], [7]).utilities([2, 1]), "by item"),
        (lambda: compare(EIGHT, [8], [7]).figure({8: 10**400, 7: 1}), "too large"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
