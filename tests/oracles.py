"""The definitions, written without the package's mechanism: linear programs over utilities, and brute force."""

import math
import random
from fractions import Fraction
from functools import cache
from itertools import accumulate, product

import numpy as np
from scipy.optimize import linprog

from ddfair import Instance
from ddfair.rules.recommended.estimates import estimates


def random_case(seed, people=(1, 3), items=(1, 6), kind=None, ties=None, shares=None, promises=False, even=False):
    rng = random.Random(seed)
    n, m = rng.randint(*people), rng.randint(*items)
    ties = rng.random() < 0.5 if ties is None else ties
    shares = rng.random() < 0.3 if shares is None else shares
    parts = [rng.randint(1, 2 if even else 3) if shares else 1 for _ in range(n)]
    if even:
        parts = parts if sum(parts) <= items[1] else [1] * n
        m = max(1, m // sum(parts)) * sum(parts)
    names = [f"x{k}" for k in range(m)]
    lists = {}
    for i in range(n):
        tiers = []
        for item in rng.sample(names, rng.randint(0, m) if ties and rng.random() < 0.3 else m):
            if tiers and ties and rng.random() < 0.35:
                tiers[-1].append(item)
            else:
                tiers.append([item])
        lists[f"p{i}"] = tiers
    promised = {rng.choice(list(lists)): [rng.choice(names)]} if promises and rng.random() < 0.4 else None
    return Instance(
        lists, names, kind or rng.choice(["goods", "chores"]), dict(zip(lists, parts, strict=True)), promised
    )


def estate(seed, people=(1, 3), items=(1, 6), promises=True, strengths=False):
    """Goods with declines among ties, shares and promises. Now and then somebody declines everything."""
    plain, rng = random_case(seed, people, items, "goods", promises=promises), random.Random(f"estate {seed}")
    lists, declined, piles, points = {}, {}, {}, {}
    for agent, ranking in plain.rankings.items():
        rate = rng.choice([0, 0.2, 0.2, 0.4, 0.4, 0.6, 0.6, 1])
        declined[agent] = [item for item in plain.items if rng.random() < rate]
        lists[agent] = [kept for tier in ranking.tiers if (kept := [x for x in tier if x not in declined[agent]])]
        if strengths and rng.random() < 0.4:
            first, second = sorted(rng.choices([0, *accumulate(map(len, lists[agent]))], k=2))
            piles[agent] = first, second - first
        elif strengths and rng.random() < 0.5:
            numbers = sorted(rng.sample(range(1, 500), len(lists[agent])), reverse=True)
            points[agent] = {x: number for tier, number in zip(lists[agent], numbers, strict=True) for x in tier}
    return Instance(lists, plain.items, "goods", plain.shares, plain.promised, declined, piles, points)


def random_allocation(case, seed):
    rng = random.Random(seed)
    owners = [case.agents[k % len(case.agents)] for k in range(len(case.items))]
    owners = rng.sample(owners, len(owners)) if rng.random() < 0.7 else rng.choices(case.agents, k=len(owners))
    return bundles_of(case, owners)


def bundles_of(case, owners):
    return {a: tuple(x for x, o in zip(case.items, owners, strict=True) if o == a) for a in case.agents}


def all_allocations(case):
    """Promises are kept, nobody else gets what they declined, and what nobody may get goes to nobody."""
    promised = {item: [agent] for agent, bundle in case.promised.items() for item in bundle}
    takers = [promised.get(x) or [a for a in case.agents if level(case, a, x)] or [None] for x in case.items]
    return (bundles_of(case, owners) for owners in product(*takers))


def wants(case, agent, item):
    return item not in case.declined.get(agent, ())


def level(case, agent, item):
    tiers = case.rankings[agent].tiers
    return len(tiers) - next(k for k, tier in enumerate(tiers) if item in tier) if wants(case, agent, item) else 0


def share(case, agent):
    return case.shares[agent] / sum(case.shares.values())


def counts(case, agent, bundle):
    """How many items of each level, worst first."""
    row = np.zeros(len(case.rankings[agent].tiers))
    for item in bundle:
        if wants(case, agent, item):
            row[level(case, agent, item) - 1] += 1
    return row


def share_row(case, agent, bundle):
    """u(bundle) − w·u(all), as a row over the utilities of the levels."""
    return counts(case, agent, bundle) - float(share(case, agent)) * counts(case, agent, case.items)


def envy_row(case, agent, other, mine, theirs):
    return counts(case, agent, mine) / float(case.shares[agent]) - counts(case, agent, theirs) / float(
        case.shares[other]
    )


def cone(top, kind, differences):
    """Rows that must be positive, and rows that must not be negative, for a utility of the class."""
    eye = np.eye(top)
    steps = [eye[v + 1] - eye[v] for v in range(top - 1)]
    bends = [steps[v + 1] - steps[v] for v in range(top - 2)] if differences else []
    return ([eye[0], *steps], bends) if kind == "goods" else ([-eye[-1], *steps], [-bend for bend in bends])


def exists_utility(kind, differences, at_least_zero=(), below_zero=()):
    return _exists_utility(kind, differences, *(tuple(map(tuple, rows)) for rows in (at_least_zero, below_zero)))


@cache
def _exists_utility(kind, differences, at_least_zero, below_zero):
    top = len([*at_least_zero, *below_zero][0])
    strict, weak = cone(top, kind, differences)
    strict, weak = [*strict, *(-np.array(row) for row in below_zero)], [*weak, *at_least_zero]
    result = linprog(np.zeros(top), -np.array(strict + weak), [-1] * len(strict) + [0] * len(weak), bounds=(None, None))
    assert result.status in (0, 2)
    return result.status == 0


def binary_utilities(top, kind):
    ones = [np.arange(top) >= t for t in range(top)]
    return [u.astype(float) if kind == "goods" else -u[::-1].astype(float) for u in ones]


def rows_hold(kind, prefix, rows):
    """Whether all the rows are at least zero, necessarily or possibly."""
    if not rows or not len(rows[0]):
        return True
    if prefix.endswith("BIN"):
        wins = [all(row @ u > -1e-9 for row in rows) for u in binary_utilities(len(rows[0]), kind)]
        return all(wins) if prefix == "NBIN" else any(wins)
    differences = prefix not in ("Nec", "Pos")
    if prefix.startswith("N"):
        return not any(exists_utility(kind, differences, below_zero=[row]) for row in rows)
    return exists_utility(kind, differences, at_least_zero=rows)


def without_one(case, agent, mine, theirs):
    def drop(bundle, pick):
        return sorted(bundle, key=lambda item: pick * level(case, agent, item))[:-1]

    return (mine, drop(theirs, 1)) if case.kind == "goods" else (drop(mine, -1), theirs)


def by_definition(case, allocation, name):
    weak, name = name.startswith("Weak"), name.removeprefix("Weak")
    family = next(f for f in ("PR", "EF1", "EF") if name.endswith(f))
    for agent, mine in allocation.items():
        rows = [share_row(case, agent, mine)] if family == "PR" else []
        for other, theirs in allocation.items():
            if family != "PR" and other != agent:
                pair = without_one(case, agent, mine, theirs) if family == "EF1" else (mine, theirs)
                rows.append(envy_row(case, agent, other, *pair))
        groups = [[row] for row in rows] if weak else [rows]
        if not all(rows_hold(case.kind, name.removesuffix(family), group) for group in groups):
            return False
    return True


def shortfall_by_program(case, agent, bundle):
    return _largest_loss(tuple(share_row(case, agent, bundle)), case.kind)


@cache
def _largest_loss(row, kind):
    if not row:
        return 0
    strict, weak = cone(len(row), kind, True)
    unit = np.eye(len(row))[-1] if kind == "goods" else -np.eye(len(row))[0]
    result = linprog(row, -np.array(strict + weak), np.zeros(len(strict + weak)), [unit], [1], bounds=(None, None))
    return max(0, -result.fun)


def in_class(case, agent, values, differences):
    tiers = case.rankings[agent].tiers
    if any(values[item] for item in case.declined.get(agent, ())):
        return False
    if not tiers:
        return True
    u = np.array([values[tier[0]] for tier in reversed(tiers)])
    strict, weak = cone(len(u), case.kind, differences)
    tied = all(values[item] == values[tier[0]] for tier in tiers for item in tier)
    return tied and all(row @ u > 0 for row in strict) and all(row @ u >= 0 for row in weak)


class Brute:
    """Every allocation of a case, judged by the paper's sorted-list tests (Algorithm 1, Remark 4.2, Thm A.5)."""

    def __init__(self, case, over=lambda allocation: ()):
        """`over` gives the people whose appraised total is over their due."""
        self.case, self.over = case, over
        self.parts = {agent: int(value) for agent, value in case.shares.items()}
        self.beats, self.shortfall = cache(self._beats), cache(self._shortfall)

    def _beats(self, agent, mine, my_copies, theirs, their_copies, differences):
        goods = self.case.kind == "goods"
        x, y = (
            sorted(
                (level(self.case, agent, item) for item in bundle * copies if wants(self.case, agent, item)),
                reverse=goods,
            )
            for bundle, copies in ((mine, my_copies), (theirs, their_copies))
        )
        steps = [a - b for a, b in zip(x, y, strict=False)]
        enough = len(x) >= len(y) if goods else len(x) <= len(y)
        return enough and min(accumulate(steps) if differences else steps, default=0) >= 0

    def meets(self, allocation, name):
        differences, whole = not name.startswith("Nec"), sum(self.parts.values())
        if name.endswith("PR"):
            return all(
                self.beats(a, x, whole, self.case.items, self.parts[a], differences) for a, x in allocation.items()
            )
        for a, b in product(allocation, repeat=2):
            pair = allocation[a], allocation[b]
            mine, theirs = map(tuple, without_one(self.case, a, *pair) if name.endswith("1") else pair)
            if a != b and not self.beats(a, mine, self.parts[b], theirs, self.parts[a], differences):
                return False
        return True

    def count(self, name):
        return sum(self.meets(allocation, name) for allocation in all_allocations(self.case))

    def _shortfall(self, agent, bundle):
        return Fraction(shortfall_by_program(self.case, agent, bundle)).limit_denominator(1000)

    def envy(self, allocation):
        return 2 if self.meets(allocation, "NDDEF") else int(self.meets(allocation, "NDDEF1"))

    def safety(self, allocation):
        return -max(self.shortfall(a, bundle) for a, bundle in allocation.items())

    def guarantees(self, allocation):
        """Aims 1 to 3."""
        return self.safety(allocation), self.envy(allocation), self.meets(allocation, "NecPR")

    def estimates(self, agent, allocation):
        """The agent's estimated share of each bundle."""
        case, ranking = self.case, self.case.rankings[agent]
        worth = dict(zip(ranking.wanted, estimates(ranking, case.kind), strict=True))
        unit = sum(worth.values()) * (1 if case.kind == "goods" else -1)
        return {a: sum(worth.get(x, 0) for x in own) / share(case, a) / unit for a, own in allocation.items()}

    def merit(self, allocation):
        """Aim 4, as docs/guarantees.md states it."""
        case, divided = self.case, sum(map(len, allocation.values()))
        caution = math.sqrt(max(1, 10 * len(case.agents) / max(1, divided)))
        margins, leads, welfare = [0.3 * caution], [0.2 * caution], 0
        goods = case.kind == "goods"
        for agent in (agent for agent, ranking in case.rankings.items() if ranking.tiers):
            seen = self.estimates(agent, allocation)
            own = seen.pop(agent)
            if agent not in self.over(allocation):
                leads.append(own - max(seen.values(), default=-9))
                margins.append(leads[-1] + own - (1 if goods else -1))
            welfare += len(case.agents) * share(case, agent) * (math.log(max(own, 1 / 1024)) if goods else own)
        return round(float(30 * min(margins) + 10 * min(leads)) + welfare, 8)

    def betters(self, one, other):
        pairs = [
            (self.beats(a, one[a], 1, other[a], 1, False), self.beats(a, other[a], 1, one[a], 1, False)) for a in one
        ]
        return all(ahead for ahead, _ in pairs) and not all(behind for _, behind in pairs)

    def best(self, allocations=None):
        """The best by aims 1 to 3; of those the ones that no other betters; and of those the best by aim 4."""
        proved = all_best(all_best(allocations or list(all_allocations(self.case)), self.safety), self.guarantees)
        return all_best([x for x in proved if not any(self.betters(other, x) for other in proved)], self.merit)


def all_best(options, merit):
    merits = list(map(merit, options))
    most = max(merits)
    return [option for option, own in zip(options, merits, strict=True) if own == most]


def after_cycles(case, allocation):
    """The allocation after each trading cycle among different people that leaves the promises alone."""
    free = {a: [x for x in bundle if x not in case.promised.get(a, ())] for a, bundle in allocation.items()}
    levels = {(a, x): level(case, a, x) for a in case.agents for x in case.items}

    def rings(path):
        agent, item = path[-1]
        if len(path) > 1 and levels[agent, path[0][1]] > levels[agent, item]:
            yield path
        for other in free.keys() - dict(path).keys():
            for wanted in free[other]:
                if levels[agent, wanted] >= levels[agent, item]:
                    yield from rings([*path, (other, wanted)])

    for ring in (ring for agent, bundle in free.items() for item in bundle for ring in rings([(agent, item)])):
        gets = {gives: ring[(k + 1) % len(ring)][1] for k, (_, gives) in enumerate(ring)}
        yield {agent: tuple(gets.get(x, x) for x in bundle) for agent, bundle in allocation.items()}


def with_points(case, seed, most=12):
    """The case with points that agree with its lists. Now and then they are 0, fractions, or long decimals."""
    rng, points = random.Random(f"points {seed}"), {}
    for agent, ranking in case.rankings.items():
        draw = rng.choice([rng.randint] * 4 + [rng.uniform, lambda low, high: Fraction(rng.randint(low, high), 3)])
        numbers = sorted((draw(0, most) for _ in ranking.tiers), reverse=True)
        numbers[:1] = [number + 1 for number in numbers[:1]]
        numbers = numbers if case.kind == "goods" else numbers[::-1]
        points[agent] = {item: number for tier, number in zip(ranking.tiers, numbers, strict=True) for item in tier}
    return Instance(case.rankings, case.items, case.kind, case.shares, case.promised, points=points)


def value(case, agent, bundle):
    """By the agent's points. Chores are negative."""
    total = sum(case.points.get(agent, {}).get(item, 0) for item in bundle)
    return total if case.kind == "goods" else -total


def maximin_share(case, agent):
    cuts = (bundles_of(case, owners) for owners in product(case.agents, repeat=len(case.items)))
    return max(min(value(case, agent, bundle) for bundle in cut.values()) for cut in cuts)


def by_numbers(case, allocation, name):
    """The criteria by the numbers, with "some item" and "any item" tried one by one."""

    def content(agent, mine, theirs, other):
        return value(case, agent, mine) / share(case, agent) >= value(case, agent, theirs) / share(case, other)

    def less(bundle, item):
        return [x for x in bundle if x != item]

    def holds_for(agent, mine):
        due = share(case, agent) * value(case, agent, case.items)
        if name == "MMS":
            return value(case, agent, mine) >= maximin_share(case, agent)
        if name.startswith("PROP"):
            changed = [less(mine, x) for x in mine] + [{*mine, x} for x in case.items] if name == "PROP1" else []
            return any(value(case, agent, bundle) >= due for bundle in [mine, *changed])
        for other, theirs in allocation.items():
            source = theirs if case.kind == "goods" else mine
            eased = [content(agent, less(mine, x), less(theirs, x), other) for x in source if value(case, agent, [x])]
            excused = {"EF": False, "EF1": any(eased), "EFX": all(eased) and bool(eased)}[name]
            if not (content(agent, mine, theirs, other) or excused):
                return False
        return True

    return all(holds_for(agent, mine) for agent, mine in allocation.items())
