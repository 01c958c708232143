"""Lower bounds on the largest shortfall: values that it reaches in every allocation that keeps the promises."""

import math
from collections import Counter
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ddfair.deadline import Deadline
from ddfair.fairness.utilities import Assumption
from ddfair.rules.paper.obstacles import contested_favourites
from ddfair.rules.recommended.aims import largest_fraction
from ddfair.rules.search.profile import Array, Goal, Profile


class Bound(NamedTuple):
    """`matched` has the owners, or −1, of a matching that meets the demands which a shortfall of `value` makes."""

    value: Fraction
    matched: Array | None = None


def plain_bound(profile: Profile) -> Fraction:
    """What counting shows."""
    columns = profile.columns(Assumption.DD)
    everyone = np.arange(profile.people)[:, None]
    best_bundles = profile.allowed[:, :-1] if profile.sign > 0 else profile.promised == everyone
    missed = profile.fair_shares(columns) - profile.whole * profile.sums(columns, best_bundles)
    bounds = [largest_fraction(missed, np.maximum(1, columns.at(profile.tops))) / profile.whole, _count_bound(profile)]
    if profile.sign > 0:
        # All but one of the rivals for a favourite go without it.
        part = dict(zip(profile.case.agents, profile.parts.tolist(), strict=True))
        contests = contested_favourites(profile.case).values()
        bounds += [Fraction(sorted(part[agent] for agent in rivals)[-2], profile.whole) for rivals in contests]
    return max(bounds)


def matching_bound(profile: Profile, low: Fraction, reached: Fraction, deadline: Deadline) -> Bound:
    """The least shortfall from the bound `low` up that no matching refutes, by bisection. `reached` is possible."""
    high, trial, best = reached, low, None
    while low < high:
        deadline.check()
        goal = profile.proportional(Assumption.DD, trial)
        if (matched := _match(profile, goal)) is None:
            # The floors stay as they are until the first of them can be missed by one.
            low = _least_shortfall(profile, goal, goal.floors - 1)
        else:
            high, best = max(low, _largest_shortfall(profile, goal)), matched
        trial = (low + high) / 2
    return Bound(low, best)


def _missed(profile: Profile, goal: Goal, sums: Array) -> tuple[Array, Array]:
    peaks = goal.columns.at(profile.tops)
    return (profile.fair_shares(goal.columns) - profile.whole * sums)[peaks > 0], peaks[peaks > 0]


def _least_shortfall(profile: Profile, goal: Goal, sums: Array) -> Fraction:
    missed, peaks = _missed(profile, goal, sums)
    return 1 / largest_fraction(peaks, missed) / profile.whole


def _largest_shortfall(profile: Profile, goal: Goal) -> Fraction:
    return largest_fraction(*_missed(profile, goal, goal.floors)) / profile.whole


def _count_bound(profile: Profile) -> Fraction:
    """Items are whole. Round every quota in its owner's favour; those who lose least by it give items back."""
    wanted = profile.height[:, :-1] > 0
    sizes = (profile.sign * profile.parts * wanted.sum(axis=1)).tolist()
    quotas = [Fraction(size, profile.whole) for size in sizes]
    promised = profile.promised == np.arange(profile.people)[:, None]
    held = (profile.sign * (promised & wanted).sum(axis=1)).tolist()
    free = int((profile.promised < 0).sum())
    # Signed numbers of free items: the fewest goods that each must get, or minus the most chores that each can take.
    needs = [math.ceil(quota) - own for quota, own in zip(quotas, held, strict=True)]
    needs = [max(0, need) if profile.sign > 0 else need for need in needs]
    excess = sum(needs) - profile.sign * free
    if excess <= 0:
        return Fraction(0)
    losses: Counter[Fraction] = Counter()
    for (quota, need), people in Counter(zip(quotas, needs, strict=True)).items():
        for given_back in range(1, 1 + (min(need, excess) if profile.sign > 0 else excess)):
            losses[quota - math.ceil(quota) + given_back] += people
    return next(loss for loss in sorted(losses) if (excess := excess - losses[loss]) <= 0)


def _match(profile: Profile, goal: Goal) -> Array | None:
    """Owners for some items, from a maximum flow, or None if that shows that no allocation meets the floors.

    A floor for goods takes so many items from above its cut, and these nested demands must all be met. The floors for
    chores limit how many a person takes from each height up, and every chore must find a place.
    """
    from ortools.graph.python.max_flow import SimpleMaxFlow

    people, size = profile.people, profile.size
    free = profile.allowed[:, :-1] & (profile.promised < 0)
    rest = goal.floors - profile.own_sums(goal.columns, profile.promised)
    # quota[i, h − 1] counts i's items of height h or more: at least so many goods, or at most so many chores.
    if profile.sign > 0:
        peaks = goal.columns.at(np.where(free, profile.height[:, :-1], 0).max(axis=1, initial=0))
        if ((rest > 0) & (peaks == 0)).any():
            return None
        quota = np.maximum.accumulate(np.maximum(0, -(-rest // np.maximum(1, peaks)))[:, ::-1], axis=1)[:, ::-1]
    else:
        if (rest > 0).any():
            return None
        quota = _most_chores(profile, -rest)
    # One node for each person and each range of heights with the same quota, from the lowest up.
    padded = np.pad(quota, ((0, 0), (1, 1)), constant_values=((0, 0), (-1, 0)))
    opens = quota != (padded[:, 2:] if profile.sign > 0 else padded[:, :-2])
    node_person, node_height = np.nonzero(opens)
    nodes, source, sink = size + np.arange(len(node_person)), size + len(node_person), size + len(node_person) + 1
    ranks = np.cumsum(opens, axis=1)
    person, item = np.nonzero(free)
    rank = ranks[person, profile.height[person, item] - 1]
    person, item, rank = person[rank > 0], item[rank > 0], rank[rank > 0]
    lowest = np.searchsorted(node_person, np.arange(people))
    is_lowest, own = nodes - size == lowest[node_person], quota[node_person, node_height]

    # Items flow from the source to a person's node for their height, on down, and to the sink.
    arcs: list[tuple[Array | int, ...]] = [(item, size + lowest[person] + rank - 1, 1), (source, np.arange(size), 1)]
    if profile.sign > 0:
        demands = own - padded[node_person, node_height + 2]
        arcs += [(nodes[~is_lowest], nodes[~is_lowest] - 1, size), (nodes, sink, demands)]
        needed = int(demands.sum())
    else:
        arcs.append((nodes, np.where(is_lowest, sink, nodes - 1), own))
        needed = int((profile.promised < 0).sum())
    if not needed:
        return np.full(size, -1)
    network = SimpleMaxFlow()
    network.add_arcs_with_capacity(*np.hstack([np.broadcast_arrays(*arc) for arc in arcs]))
    if network.solve(source, sink) != network.OPTIMAL:
        raise RuntimeError("The flow solver failed.")
    if network.optimal_flow() < needed:
        inside = np.zeros(sink + 1, bool)
        inside[network.get_source_side_min_cut()] = True
        tails, heads, capacities = np.hstack([np.broadcast_arrays(*arc) for arc in arcs])
        if not inside[source] or inside[sink] or capacities[inside[tails] & ~inside[heads]].sum() >= needed:
            raise RuntimeError("The flow solver's cut fails the recount.")
        return None
    used = np.flatnonzero(network.flows(np.arange(len(item))))
    owners = np.full(size, -1)
    owners[item[used]] = person[used]
    return owners


def _most_chores(profile: Profile, room: Array) -> Array:
    """How many chores of each height or more fit into `room`, which has the constant first and then each hinge.

    Every hinge gives a valid limit. A few are tried for each height, ever further below it, and all of them for the
    heights at which a single chore is too much.
    """
    quota = np.repeat(room[:, :1], profile.top, axis=1)
    drop = 1
    while drop < profile.top:
        np.minimum(quota[:, drop:], room[:, 1 : profile.top - drop + 1] // drop, out=quota[:, drop:])
        drop += 1 + drop // (64 if profile.people * profile.top < 20_000 else 2)
    bearable = (np.arange(profile.top) + room)[:, 1:].min(axis=1, initial=profile.top)
    quota[np.arange(profile.top) >= bearable[:, None]] = 0
    return np.minimum.accumulate(quota, axis=1)
