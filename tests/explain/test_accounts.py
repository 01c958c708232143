import random
import re
from collections import Counter
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from ddfair import Instance, divide, load
from ddfair.explain.accounts import account
from ddfair.explain.division import first_choices_hint
from ddfair.explain.portions import portion
from ddfair.explain.words import amount, ordinal
from ddfair.fairness.utilities import find_flaw, sign
from ddfair.model import make_allocation
from ddfair.notation import listing
from tests import oracles


def test_an_account_claims_only_what_the_definitions_give():
    for seed in range(120):
        case = oracles.random_case(seed, (2, 2), (2, 8), even=seed % 2)
        allocation = make_allocation(case, oracles.random_allocation(case, seed))
        told, (mine, theirs) = account(case, allocation, "p0"), allocation.values()
        share = oracles.share_row(case, "p0", mine)
        assert told.assured == oracles.rows_hold(case.kind, "NDD", [share]) != told.promise.startswith("At worst")
        if told.assured:
            assert ("even without" in told.certainty) == oracles.rows_hold(case.kind, "Nec", [share])
        (line,) = told.comparisons
        assert ("might prefer" not in line) == oracles.rows_hold(
            case.kind, "NDD", [oracles.envy_row(case, "p0", "p1", mine, theirs)]
        )
        if "but only" in line:
            mine, theirs = ([x for x in bundle if not line.endswith(f" {x}.")] for bundle in (mine, theirs))
            assert oracles.rows_hold(case.kind, "NDD", [oracles.envy_row(case, "p0", "p1", mine, theirs)])


def test_an_account_gives_places_and_the_shortfall_in_words():
    case = Instance({"Ana": ["Piano", ["Rug", "Vase"]], "Ben": ["Piano"], "Cy": ["Lamp", "Urn", "Fan"]})
    told = account(
        case, make_allocation(case, {"Ana": ["Vase", "Urn"], "Ben": ["Piano", "Rug"], "Cy": ["Lamp", "Fan"]}), "Ana"
    )
    assert told.items == (("Vase", "joint 2nd choice"), ("Urn", "no preference"))
    assert told.promise == "At worst you are short of a fair share by part of what Piano is worth to you."
    assert told.exactly == "You cannot be short by more than a third of what Piano is worth to you."


def test_the_bound_is_measured_in_the_least_thing_that_covers_it():
    seen = Counter()
    for seed in range(150):
        case = (oracles.estate if seed % 2 else oracles.random_case)(seed, (2, 3), (3, 8))
        allocation = make_allocation(case, oracles.random_allocation(case, seed))
        told, goods = account(case, allocation, "p0"), case.kind == "goods"
        if told.assured:
            continue
        count = int(found[1]) if (found := re.search(r"by (\d+) ", told.promise)) else 1
        promise = told.promise.replace("the bottom", case.rankings["p0"].wanted[-1])
        (named,) = (x for x in case.items if re.search(rf" {x}\b", promise))

        def covers(item, times, assumption="NDD", case=case, bundle=allocation["p0"], goods=goods):
            row, nothing, one = (np.array(oracles.share_row(case, "p0", x)) for x in (bundle, [], [item]))
            return oracles.rows_hold(
                case.kind, assumption, [list(row + (1 if goods else -1) * times * (one - nothing))]
            )

        lesser = (
            x
            for x in case.rankings["p0"].wanted
            if (oracles.level(case, "p0", x) - oracles.level(case, "p0", named)) * (1 if goods else -1) < 0
        )
        assert covers(named, count) and not any(covers(x, count) for x in lesser)
        assert not any(covers(x, count - 1) for x in case.rankings["p0"].wanted)
        assert "even without" not in told.certainty or covers(named, count, "Nec")
        seen[goods, count > 1] += 1
    assert len(seen) == 4


@pytest.mark.parametrize(
    ("fraction", "words"),
    [("2/3", "two thirds"), ("1/8", "an eighth"), ("1/11", "10%"), ("7/3", "2.34")],
)
def test_a_worst_case_is_never_rounded_down(fraction, words):
    assert portion(Fraction(fraction)) == words


def test_small_words():
    assert [ordinal(n) for n in (1, 12, 23, 111)] == ["1st", "12th", "23rd", "111th"]
    assert [amount(Fraction(n)) for n in ("1000", "-5/2", "1/3", "0")] == ["1,000", "2.5", "about 0.33", "0"]
    assert listing("abcde", 3) == "a, b and 3 more"


def test_own_numbers_are_checked_against_the_class():
    verdicts = []
    for seed in range(300):
        case, rng = oracles.random_case(seed, (1, 1), (2, 4)), random.Random(seed)
        ranking = case.rankings["p0"]
        sizes = dict(
            zip(
                ranking.order,
                sorted(rng.choices(range(9), k=len(case.items)), reverse=case.kind == "goods"),
                strict=True,
            )
        )
        verdicts.append(find_flaw(ranking, case.kind, sizes) is None)
        assert verdicts[-1] == oracles.in_class(case, "p0", {x: sign(case.kind) * v for x, v in sizes.items()}, True)
    assert 30 < sum(verdicts) < 270


def test_whoever_alone_put_an_item_first_and_lost_it_is_pointed_to_the_draw():
    case = load(Path(__file__).parents[1] / "samples" / "house" / "rankings.json")
    assert first_choices_hint(case, divide(case)).startswith("Only Ben put Car first.")
    assert first_choices_hint(case, divide(case, first_choices=True)) == ""
