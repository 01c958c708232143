"""Lower bounds on the largest shortfall: values that it reaches in every allocation that keeps the promises.

People's limits count here only in their shares. To ignore them otherwise allows more, so a bound still holds.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ddfair.deadline import Deadline
from ddfair.fairness.utilities import Assumption
from ddfair.rules.paper.obstacles import contested_favourites
from ddfair.rules.recommended.aims import largest_fraction
from ddfair.rules.search.profile import Array, Goal, Profile

# The search for the matching bound follows so many guesses, and after that only halves what is left.
GUESSES = 20
# A guess is moved by this much, so that it falls on the intended side of the shortfall that it aims at.
HAIR = Fraction(1, 10**12)


class Bound(NamedTuple):
    """A lower bound `value` on the largest shortfall.

    `matched` has each item's owner, or −1, in a matching that meets the quotas which that shortfall sets, if one was
    found.
    """

    value: Fraction
    matched: Array | None = None


class Flow(NamedTuple):
    """The owners, or −1, of a matching. If there is none, `spare` marks the items on the source's side of a least cut.

    Those are goods that the people who fall short cannot use, or chores that are too many for everyone's quotas.
    """

    owners: Array | None
    spare: Array | None = None


def plain_bound(profile: Profile) -> Fraction:
    """A shortfall that someone has in every allocation, found with no search.

    It is the largest of three: what a person misses even with the best bundle that they may hold, what is lost because
    items are whole, and what the loser of a contested favourite misses.
    """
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
    """A lower bound on the largest shortfall: the least from `low` up that no maximum flow rules out.

    `low` must be a lower bound already, and some allocation must have `reached`. Only flows move these two ends.
    Guesses choose where to try next, so they save time and cannot alter the answer.
    """
    high, best = reached, None
    trial = guess = low
    tries = 0
    while low < high:
        deadline.check()
        tries += 1
        goal = profile.proportional(Assumption.DD, trial)
        quota = _quotas(profile, goal)
        flow = Flow(None) if quota is None else _match(profile, quota)
        if flow.owners is None:
            # The floors stay as they are until the first of them can be missed by one.
            low = guess = _least_shortfall(profile, goal, goal.floors - 1)
            if low < high and quota is not None and flow.spare is not None:
                guess = max(low, _easing_shortfall(profile, goal, quota, flow.spare))
            # What has been reached is often the best, and one refutation just below it shows that.
            trial = high if tries == 1 else (guess + high) / 2
        else:
            high, best = max(low, _largest_shortfall(profile, goal)), flow.owners
            trial = guess + HAIR if guess < high + HAIR else (low + high) / 2
        if tries > GUESSES:
            trial = (low + high) / 2
        trial = max(low, min(trial, high - HAIR))
    return Bound(low, best)


def _easing_shortfall(profile: Profile, goal: Goal, quota: Array, spare: Array) -> Fraction:
    """About the least shortfall at which the quotas that a cut shows to clash have eased enough. It is only a guess.

    Each person has one quota in the clash. It eases by one item whenever the shortfall grows by a certain step.
    """
    columns, free = goal.columns, _free(profile)
    heights = profile.height[:, :-1]
    if profile.sign > 0:
        lowest = np.where(free & spare, heights, 0).max(axis=1) + 1
        worth = columns.at(np.where(free, heights, 0).max(axis=1)) * (columns.cut >= lowest[:, None] - 1)
        contested = ~spare
    else:
        lowest = np.where(free & spare, heights, profile.top + 1).min(axis=1)
        worth = columns.at(lowest)
        contested = spare
    people = np.flatnonzero((lowest <= profile.top) & worth.any(axis=1))
    needs = profile.sign * quota[people, lowest[people] - 1]
    excess = needs.sum() - profile.sign * (contested & (profile.promised < 0)).sum()

    worth, peaks = worth[people], np.maximum(1, columns.at(profile.tops[people]))
    unpromised = (profile.fair_shares(columns) / profile.whole - profile.own_sums(columns, profile.promised))[people]
    after_one = np.where(worth > 0, (unpromised - (needs[:, None] - 1) * worth) / peaks, -np.inf)
    binding = np.arange(len(people)), after_one.argmax(axis=1)
    further = np.arange(excess)
    shortfalls = after_one[binding][:, None] + further * (worth[binding] / peaks[binding])[:, None]
    if profile.sign > 0:
        shortfalls = shortfalls[further < needs[:, None]]
    return Fraction(np.partition(shortfalls, excess - 1, axis=None)[excess - 1])


def _missed(profile: Profile, goal: Goal, sums: Array) -> tuple[Array, Array]:
    peaks = goal.columns.at(profile.tops)
    return (profile.fair_shares(goal.columns) - profile.whole * sums)[peaks > 0], peaks[peaks > 0]


def _least_shortfall(profile: Profile, goal: Goal, sums: Array) -> Fraction:
    missed, peaks = _missed(profile, goal, sums)
    return 1 / largest_fraction(peaks, missed) / profile.whole


def _largest_shortfall(profile: Profile, goal: Goal) -> Fraction:
    return largest_fraction(*_missed(profile, goal, goal.floors)) / profile.whole


def _count_bound(profile: Profile) -> Fraction:
    """The shortfall that someone must have because people hold whole numbers of items.

    Every quota is rounded in its owner's favour, and then those who lose least by it give items back.
    """
    wanted = profile.height[:, :-1] > 0
    sizes = (profile.sign * profile.parts * profile.claimed.sum(axis=1)).tolist()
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
    # Giving back k items loses k less what the rounding gained, which is below 1. So losses are in order of k first.
    gains = [math.ceil(quota) - quota for quota in quotas]
    given_back = 1
    while True:
        able = [gain for gain, need in zip(gains, needs, strict=True) if profile.sign < 0 or need >= given_back]
        if excess <= len(able):
            return given_back - sorted(able, reverse=True)[excess - 1]
        excess -= len(able)
        given_back += 1


def _free(profile: Profile) -> Array:
    """Entry [i, x] says whether item x is not promised and person i may hold it."""
    return profile.allowed[:, :-1] & (profile.promised < 0)


def _quotas(profile: Profile, goal: Goal) -> Array | None:
    """Entry [i, h − 1] counts i's free items of height h or more: at least so many goods, or at most so many chores.

    None if someone misses a floor whatever free items they get.
    """
    rest = goal.floors - profile.own_sums(goal.columns, profile.promised)
    if profile.sign < 0:
        return None if (rest > 0).any() else _most_chores(profile, -rest)
    peaks = goal.columns.at(np.where(_free(profile), profile.height[:, :-1], 0).max(axis=1, initial=0))
    if ((rest > 0) & (peaks == 0)).any():
        return None
    fewest = np.maximum(0, -(-rest // np.maximum(1, peaks)))
    return np.maximum.accumulate(fewest[:, ::-1], axis=1)[:, ::-1]


def _match(profile: Profile, quota: Array) -> Flow:
    """A maximum flow that meets all the nested quotas of goods, or finds every chore a place within the quotas."""
    from ortools.graph.python.max_flow import SimpleMaxFlow

    people, size = profile.people, profile.size
    # One node for each person and each range of heights with the same quota, from the lowest up.
    padded = np.pad(quota, ((0, 0), (1, 1)), constant_values=((0, 0), (-1, 0)))
    opens = quota != (padded[:, 2:] if profile.sign > 0 else padded[:, :-2])
    node_person, node_height = np.nonzero(opens)
    nodes, source, sink = size + np.arange(len(node_person)), size + len(node_person), size + len(node_person) + 1
    ranks = np.cumsum(opens, axis=1)
    person, item = np.nonzero(_free(profile))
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
        return Flow(np.full(size, -1))
    network = SimpleMaxFlow()
    tails, heads, capacities = np.hstack([np.broadcast_arrays(*arc) for arc in arcs])
    network.add_arcs_with_capacity(tails, heads, capacities)
    if network.solve(source, sink) != network.OPTIMAL:
        raise RuntimeError("The flow solver failed.")
    if network.optimal_flow() < needed:
        inside = np.zeros(sink + 1, bool)
        inside[network.get_source_side_min_cut()] = True
        if not inside[source] or inside[sink] or capacities[inside[tails] & ~inside[heads]].sum() >= needed:
            raise RuntimeError("The flow solver's cut fails the recount.")
        return Flow(None, inside[:size])
    used = np.flatnonzero(network.flows(np.arange(len(item))))
    owners = np.full(size, -1)
    owners[item[used]] = person[used]
    return Flow(owners)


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
