import random
from collections import Counter
from itertools import accumulate, combinations, pairwise

import pytest

from ddfair import InputError, Instance, check, compare, divide, find
from ddfair.examples.census import census
from ddfair.examples.reduction import cover_in, read_triples, reduce_cover
from ddfair.examples.worked import LESSONS, OPENING_CASE
from ddfair.fairness.relations import against_person
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.walks import level_walk
from ddfair.model import make_allocation
from ddfair.rules.paper.obstacles import Obstacle, matching_obstacle
from ddfair.rules.paper.round_robin import take_turns
from tests import oracles

BY_SOURCE = {lesson.source: lesson for lesson in LESSONS}


def lesson(source):
    found = BY_SOURCE[source]
    return found.case, make_allocation(found.case, found.bundles)


def strongest(case, family="PR"):
    return Counter(entry.strongest for entry in census(case, family))


def test_example_4_3():
    comparison = against_person(*lesson("Example 4.3"), "A", "B")
    assert not comparison.necessarily(Assumption.DD)
    assert level_walk(comparison)[1].total == -1
    assert comparison.worth({str(v): v * v for v in range(1, 9)}) == (84, 85)


def test_example_4_4():
    comparison = against_person(*lesson("Example 4.4"), "A", "B")
    assert comparison.necessarily(Assumption.DD) and not comparison.necessarily(Assumption.ANY)
    has, needs = comparison.worth({str(v): v**0.5 for v in range(1, 9)})
    assert has < needs


def test_example_4_6():
    assert check(*lesson("Example 4.6"), "PosPR").holds
    assert check(*lesson("Example 4.6"), "PDDPR").witness.agent == "B"


def test_the_condition_in_example_4_6_is_exactly_when_b_is_content():
    assert "exactly when u₂ − u₁ ≥ (u₆ − u₄) + (u₅ − u₃)" in BY_SOURCE["Example 4.6"].shows
    middle, rng, lowest_is_largest = compare([6, 5, 4, 3, 2, 1], [4, 3, 2], agents=2), random.Random(0), set()
    drawn = (accumulate(rng.choice([1, 1, 2, 9, 12]) for _ in range(6)) for _ in range(400))
    for numbers in ([100, 104, 105, 106, 107, 108], [100, 200, 692, 693, 694, 695], *drawn):
        u = dict(enumerate(numbers, 1))
        content, gaps = middle.utilities(u)[-1] >= 0, [b - a for a, b in pairwise(u.values())]
        assert content == (u[2] - u[1] >= (u[6] - u[4]) + (u[5] - u[3]))
        if content:
            assert gaps[0] > max(gaps[2:])
            lowest_is_largest.add(gaps[0] == max(gaps))
    assert lowest_is_largest == {True, False}


def test_example_5_2():
    case, allocation = lesson("Example 5.2")
    assert (strongest(case)["NecPR"], strongest(case)["NDDPR"]) == (0, 4)
    assert find(case, "NecPR").status == "impossible"
    assert find(case, "NDDPR").allocation == allocation
    for ranking in case.rankings.values():
        assert not any(compare(ranking, pair, agents=2).nec for pair in combinations(case.items, 2))
        assert not any(compare(ranking, [*pair, "1"], agents=2).nec for pair in combinations("23456", 2))


def test_example_7_3():
    case, allocation = lesson("Example 7.3")
    assert strongest(case)["NecPR"] + strongest(case)["NDDPR"] == 6
    assert not strongest(case, "EF")["NDDEF"] and find(case, "NDDEF").status == "impossible"
    assert check(case, allocation, "NDDPR").holds and check(case, allocation, "NDDEF").witness.other == "C"
    for fair in (entry.allocation for entry in census(case, "PR") if entry.strongest in ("NecPR", "NDDPR")):
        holder = next(agent for agent, bundle in fair.items() if "3" in bundle)
        (rival,) = (a for a, r in case.rankings.items() if a != holder and set(r.order[1:3]) == set(fair[holder]))
        envy = compare(case.rankings[rival], fair[rival], fair[holder])
        assert envy.pdd and not envy.ndd


def test_footnote_9():
    case, _ = lesson("Footnote 9")
    levels = case.rankings["A"].levels
    assert (sum(levels[x] for x in take_turns(case)[0]["A"]), sum(levels.values())) == (10, 21)
    assert strongest(case)["NecPR"] + strongest(case)["NDDPR"] == 8
    assert check(case, {"A": list("acdz"), "B": list("bwxy")}).holds and find(case).status == "found"


def test_example_a_8():
    case = lesson("Example A.8")[0]
    assert all(len({ranking.order[end] for ranking in case.rankings.values()}) == 4 for end in (0, -1))
    assert all(min(compare(r, ["y"], agents=4, kind="chores").levels) < 0 for r in case.rankings.values())
    found = find(case, "NIDPR")
    assert (found.status, found.method, found.reasons[0].items) == ("impossible", "Theorem A.10", ("y",))


def test_example_a_9():
    case, shown = lesson("Example A.9")
    assert shown == {"A": ("y",), "B": ("x",), "C": ("z",)} and check(case, shown, "NIDPR").holds
    assert take_turns(case)[0] == {"A": ("x",), "B": ("z",), "C": case.rankings["C"].tiers[-1]}
    assert find(case).status == "found"


def test_the_conditions_of_theorem_a_10_are_not_enough():
    case, _ = lesson("Beyond the paper")
    assert not isinstance(matching_obstacle(case, Assumption.DD), Obstacle)
    assert (find(case).status, find(case).method) == ("impossible", "CP-SAT")
    assert oracles.Brute(case).count("NIDPR") == 0

    def can_take(agent, chores):
        return compare(case.rankings[agent], list(chores), agents=4, kind="chores").ndd

    assert [(agent, x) for agent in case.agents for x in "gh" if can_take(agent, x)] == [("C", "g"), ("C", "h")]
    assert not can_take("C", "gh")


def test_the_reduction_agrees_with_a_direct_search_for_a_cover():
    seen = Counter()
    for seed in range(15):
        rng = random.Random(seed)
        triples = [tuple(rng.sample(range(1, 7), 3)) for _ in range(rng.randint(2, 3))]
        if seed % 3 == 0:
            triples[-1] = tuple(set(range(1, 7)) - set(triples[0]))
        exists = any(len({*a, *b}) == 6 for a, b in combinations(triples, 2))
        found = find(reduce_cover(6, triples), "NDDEF", time_limit=120)
        assert found.status == ("found" if exists else "impossible")
        if exists:
            assert sorted(e for triple in cover_in(found.allocation, triples) for e in triple) == [1, 2, 3, 4, 5, 6]
        seen[exists] += 1
    assert min(seen.values()) >= 5


def test_the_reduction_needs_its_repairs():
    no_cover = [(2, 4, 1), (1, 5, 6), (3, 5, 1)]
    case = reduce_cover(6, no_cover, repaired=False)
    assert oracles.Brute(case).meets(find(case, "NDDEF", time_limit=120).allocation, "NDDEF")
    assert find(reduce_cover(6, no_cover), "NDDEF", time_limit=120).status == "impossible"


@pytest.mark.parametrize("text", ["1 2", "1 2 2\n4 5 6", "1 2 9\n4 5 6", "a b c", "1 2 3", ""])
def test_bad_triples_are_refused(text):
    with pytest.raises(InputError):
        read_triples(text, 6)


def test_the_opening_case_is_fair_only_with_the_assumption():
    assert "NDDPR" in divide(OPENING_CASE).guarantees
    assert find(OPENING_CASE, "NecPR").status == "impossible"


def test_the_map_keeps_promises():
    case = Instance({"A": list("abc"), "B": list("abc")}, promised={"B": ["a"]})
    assert sorted(entry.allocation["B"] for entry in census(case, "PR")) == [
        ("a",),
        ("a", "b"),
        ("a", "b", "c"),
        ("a", "c"),
    ]
