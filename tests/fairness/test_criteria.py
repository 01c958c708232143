import random
from collections import Counter
from functools import cache, partial
from itertools import pairwise, product

import pytest

from ddfair import InputError, Instance, check
from ddfair.explain.verdicts import evidence
from ddfair.fairness import simplex
from ddfair.fairness.criteria import CRITERIA, for_kind, ladder
from ddfair.fairness.exchange import find_exchange
from ddfair.fairness.relations import Comparison, against_share
from ddfair.fairness.shortfall import shortfall
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.walks import first_dip, level_walk
from ddfair.fairness.witnesses import Dilemma, Shortage
from ddfair.model import make_allocation
from ddfair.rules.paper.round_robin import take_turns
from tests import oracles

COMPARING = [name for name, criterion in CRITERIA.items() if criterion.family != "PE" and not criterion.by_numbers]


@pytest.mark.parametrize("name", COMPARING)
def test_checker_equals_the_definition_and_its_evidence_is_true(name):
    criterion, seen = CRITERIA[name], Counter()
    for seed in range(50 if "goods" in criterion.kinds else 28):
        kind = criterion.kinds[seed % len(criterion.kinds)]
        case = (
            oracles.random_case(seed, (1, 4), (1, 9), kind, even=seed % 3 > 0)
            if seed < 28
            else oracles.estate(seed, (1, 4), (1, 9))
        )
        allocation = oracles.random_allocation(case, seed) if seed % 4 else take_turns(case)[0]
        verdict = check(case, allocation, name)
        assert verdict.holds == oracles.by_definition(case, allocation, name), seed
        assert (verdict.witness is None) == verdict.holds
        assert evidence(case, verdict).endswith(".")
        seen[verdict.holds] += 1
        shown = dict(verdict.values)
        if isinstance(found := verdict.witness, Shortage):
            shown = {found.agent: found.values}
            mine = set(allocation[found.agent]) - {found.without}
            theirs = set(allocation[found.other]) - {found.without} if found.other else case.items
            scale = oracles.share(case, found.agent) / (oracles.share(case, found.other) if found.other else 1)
            assert found.has == sum(found.values[x] for x in mine) < found.needs
            assert found.needs == scale * sum(found.values[x] for x in theirs)
        for agent, values in shown.items():
            assert all(type(value) is int for value in values.values())
            if criterion.assumption is not Assumption.BINARY:
                assert oracles.in_class(case, agent, values, criterion.assumption is Assumption.DD)
        for agent, values in verdict.values.items():
            worth = {a: sum(values[x] for x in allocation[a]) / oracles.share(case, a) for a in case.agents}
            assert worth[agent] >= (sum(values.values()) if criterion.family == "PR" else max(worth.values()))
    assert seen[True] and seen[False]


def test_one_utility_must_beat_all_bundles_at_once():
    dilemmas = 0
    for seed in range(1500):
        rng = random.Random(seed)
        items = [str(k) for k in range(rng.randint(6, 12))]
        kind = rng.choice(["goods", "chores"])
        mine = rng.sample(items, len(items) // 3)
        rest = rng.sample(sorted(set(items) - set(mine)), len(items) - len(mine))
        cut = rng.randint(1, len(rest) - 1)
        b, c = rest[:cut], rest[cut:]
        # B and C rank their own bundles first, so that only A's comparisons are in doubt.
        case = Instance({"A": items, "B": [b], "C": [c]}, items, kind)
        allocation, name = {"A": mine, "B": b, "C": c}, for_kind(rng.choice(["PDDEF", "PosEF"]), kind)
        if check(case, allocation, f"Weak{name}").holds:
            verdict = check(case, allocation, name)
            if not verdict.holds or seed % 20 == 0:
                assert verdict.holds == oracles.by_definition(case, allocation, name)
            if not verdict.holds:
                assert verdict.witness == Dilemma("A", ("B", "C"))
                dilemmas += 1
    assert dilemmas > 3


def test_simplex_agrees_with_scipy():
    outcomes = Counter()
    for seed in range(300):
        rng = random.Random(seed)
        width, count = rng.randint(1, 6), rng.randint(1, 7)
        rows = [[rng.randint(-2, 2) for _ in range(width)] for _ in range(count)]
        constants = [rng.randint(-2, 2) for _ in range(count)]
        feasible = oracles.linprog([0] * width, -oracles.np.array(rows), constants).status == 0
        assert isinstance(simplex.solve(rows, constants), simplex.Solution) == feasible
        outcomes[feasible] += 1
    assert min(outcomes.values()) > 50


def test_stronger_criteria_imply_weaker_ones():
    for seed in range(120):
        case = oracles.random_case(seed, (2, 4), (2, 9), even=True)
        allocation = oracles.random_allocation(case, seed) if seed % 2 else take_turns(case)[0]
        names = [name for name, c in CRITERIA.items() if case.kind in c.kinds and not c.by_numbers]
        met = {name: check(case, allocation, name).holds for name in names}
        implications = [
            *pairwise(ladder("PR", case.kind)),
            *pairwise(ladder("EF", case.kind)),
            *zip(ladder("EF", case.kind), ladder("PR", case.kind), strict=True),
            ("NDDEF", "NDDEF1"),
            ("PDDEF", "WeakPDDEF"),
            ("PosEF", "WeakPosEF"),
            ("NecPR", "NBINPR"),
            ("NBINEF", "NecEF"),
        ]
        for strong, weak in implications:
            assert met[for_kind(strong, case.kind)] <= met[for_kind(weak, case.kind)], (seed, strong, weak)


def test_chores_are_goods_under_the_reversed_ranking():
    """Lemma A.4."""
    for seed in range(200):
        case = oracles.random_case(seed, (2, 2), (2, 8), "chores")
        x, y = oracles.random_allocation(case, seed).values()
        reverse = Instance({"A": case.rankings["p0"].tiers[::-1]}).rankings["A"]
        chores, goods = Comparison(case.rankings["p0"], "chores", x, y), Comparison(reverse, "goods", y, x)
        assert chores.necessarily(Assumption.DD) == goods.necessarily(Assumption.DD)
        assert chores.possibly(Assumption.DD) == goods.possibly(Assumption.DD)


def test_the_walk_is_algorithm_1():
    for seed in range(300):
        case = oracles.random_case(seed, (2, 4), (2, 9), even=seed % 2) if seed % 3 else oracles.estate(seed)
        comparison = against_share(case, "p0", oracles.random_allocation(case, seed)["p0"])
        steps = level_walk(comparison)
        rises = [step.rise for step in steps for _ in range(step.copies)]
        dips = [k + 1 for k in range(len(rises)) if sum(rises[: k + 1]) < 0]
        assert first_dip(steps) == min(dips, default=None)
        outnumbered = any((step.mine if case.kind == "goods" else step.theirs) is None for step in steps)
        assert comparison.necessarily(Assumption.DD) == (not dips and not outnumbered)


def test_shortfall_equals_the_linear_program():
    for seed in range(200):
        case = (oracles.random_case if seed % 2 else oracles.estate)(seed, (1, 4), (1, 10))
        bundle = oracles.random_allocation(case, seed)["p0"]
        assert float(shortfall(case, "p0", bundle)) == pytest.approx(oracles.shortfall_by_program(case, "p0", bundle))


def test_possibly_binary_is_not_possibly():
    ranking = Instance({"A": ["2", "1"]}).rankings["A"]
    comparison = Comparison(ranking, "goods", ("1",), ("2",))
    assert comparison.possibly(Assumption.BINARY) and not comparison.possibly(Assumption.ANY)


def test_a_witness_uses_the_smallest_weight():
    case = Instance({name: list("abcd") for name in "AB"})
    witness = check(case, {"A": list("bcd"), "B": ["a"]}, "NDDPR").witness
    assert (witness.agent, dict(witness.values)) == ("A", {"a": 7, "b": 3, "c": 2, "d": 1})


@pytest.mark.parametrize(
    ("kind", "name", "advice"), [("chores", "NDDPR", "NIDPR"), ("goods", "PIDEF", "PDDEF"), ("goods", "fair", "NecPR")]
)
def test_a_criterion_that_does_not_fit_is_refused_with_one_that_does(kind, name, advice):
    with pytest.raises(InputError, match=advice):
        check(Instance({"A": ["x"]}, kind=kind), {"A": ["x"]}, name)


def improvable(case, allocation, prefix):
    """Whether some other allocation is necessarily, or possibly, a Pareto improvement."""
    for other in oracles.all_allocations(case):
        rows = [oracles.counts(case, a, other[a]) - oracles.counts(case, a, allocation[a]) for a in case.agents]
        rows = [row for row in rows if len(row)]
        tails = [row[::-1].cumsum() if case.kind == "goods" else -row.cumsum() for row in rows]
        if prefix == "Nec":
            weakly, strictly = [t.min() >= 0 for t in tails], [t.min() >= 0 < t.max() for t in tails]
        else:
            weakly, strictly = [t.max() > 0 or not t.any() for t in tails], [t.max() > 0 for t in tails]
        if all(weakly) and any(strictly):
            return True
    return False


@pytest.mark.parametrize(
    ("name", "kind"), [*product(["NecPE", "NDDPE", "PDDPE", "PosPE"], ["goods"]), ("PosPE", "chores")]
)
def test_efficiency_equals_a_search_for_improvements(name, kind):
    seen = Counter()
    for seed in range(120):
        case = oracles.random_case(seed, (2, 3), (2, 5), kind)
        allocation = oracles.random_allocation(case, seed)
        verdict = check(case, allocation, name)
        assert verdict.holds != improvable(case, allocation, "Pos" if name.startswith("N") else "Nec"), seed
        assert evidence(case, verdict).endswith(".")
        seen[verdict.holds] += 1
        if trades := getattr(verdict.witness, "trades", None):
            gains = [oracles.level(case, t.agent, t.gets) - oracles.level(case, t.agent, t.gives) for t in trades]
            assert min(gains) >= 0 < gains[0]
            assert all(t.gives in allocation[t.agent] for t in trades)
            assert sorted(t.gives for t in trades) == sorted({t.gets for t in trades})
        elif swap := verdict.witness:
            assert swap.gets in allocation[swap.other] and set(swap.gives) <= set(allocation[swap.agent])
            assert all(
                oracles.level(case, swap.agent, swap.gets) > oracles.level(case, swap.agent, x) for x in swap.gives
            )
    assert min(seen.values()) > 10


def possible_gain(case, agent, before, after, differences):
    """1 if some utility of the class makes `after` better, else 0 if one makes it as good, else −1."""
    row = oracles.counts(case, agent, after) - oracles.counts(case, agent, before)
    if not row.any():
        return 0
    if oracles.exists_utility("goods", differences, below_zero=[-row]):
        return 1
    return oracles.exists_utility("goods", differences, at_least_zero=[row]) - 1


@pytest.mark.parametrize("name", ["NecPE", "NDDPE"])
def test_necessary_efficiency_with_declines_equals_the_definition(name):
    seen = Counter()
    for seed in range(40):
        case = oracles.estate(seed, (2, 3), (3, 5), promises=False)
        efficient = [x for x in oracles.all_allocations(case) if check(case, x, "PosPE").holds]
        allocation = random.Random(seed).choice(efficient) if seed % 6 else oracles.random_allocation(case, seed)
        gain = cache(partial(possible_gain, case, differences=name == "NDDPE"))
        gains = ([gain(a, allocation[a], other[a]) for a in case.agents] for other in oracles.all_allocations(case))
        verdict = check(case, allocation, name)
        assert verdict.holds != any(min(each) >= 0 < max(each) for each in gains), seed
        assert evidence(case, verdict).endswith(".")
        if seed % 6:
            assert verdict.holds == (
                find_exchange(case, make_allocation(case, allocation), CRITERIA[name].assumption) is None
            )
        seen[type(verdict.witness).__name__] += 1
    assert min(seen[kind] for kind in ("NoneType", "Swap", "Exchange")) > 1


def test_possible_efficiency_with_declines_equals_a_search_for_sure_improvements():
    for seed in range(200):
        case = oracles.estate(seed, (2, 3), (2, 5), promises=False)
        allocation = random.Random(seed).choice([*oracles.all_allocations(case), oracles.random_allocation(case, seed)])
        assert check(case, allocation, "PosPE").holds != improvable(case, allocation, "Nec"), seed


def test_an_improvement_may_have_to_pass_through_a_third_person():
    lists = {"A": ["x", "y", "z"], "B": ["x", "y", "w"], "C": [["z", "w"]]}
    case = Instance(lists, declined={"A": ["w"], "B": ["z"], "C": ["x", "y"]})
    allocation = {"A": ["y", "z"], "B": ["x"], "C": ["w"]}
    assert check(case, allocation, "PosPE").holds
    moves = check(case, allocation, "NDDPE").witness.moves
    assert set(moves) == {("x", "B", "A"), ("y", "A", "B"), ("z", "A", "C"), ("w", "C", "B")}
