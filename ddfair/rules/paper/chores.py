"""The paper's two linear algorithms for chores, with strict rankings and equal shares."""

from itertools import permutations

from ddfair.model import Allocation, Instance, allocation_from_owners


def hand_over(case: Instance) -> Allocation:
    """The allocation in which two people take turns to hand their worst remaining chore to the other (Thm A.11).

    The turns go A B B A A B…
    """
    worst_first = [reversed(ranking.order) for ranking in case.rankings.values()]
    owners: dict[str, str] = {}
    for turn in range(len(case.items)):
        giver = (turn + 1) // 2 % 2
        owners[next(chore for chore in worst_first[giver] if chore not in owners)] = case.agents[1 - giver]
    return allocation_from_owners(case, owners)


def deal_in_threes(case: Instance) -> Allocation | None:
    """An NIDPR allocation for three people who agree except on the order of the three worst chores (Thm A.12).

    None if the lists differ elsewhere, the chores do not divide by three, or the three worst cannot be shared fairly.
    """
    orders = [ranking.order for ranking in case.rankings.values()]
    if len(case.items) % 3 or len({order[:-3] for order in orders}) > 1:
        return None
    for worst in permutations(orders[0][-3:]):
        levels = [case.rankings[agent].levels[chore] for agent, chore in zip(case.agents, worst, strict=True)]
        if min(levels) > 1 and max(levels) == 3:
            break
    else:
        return None
    owners = dict(zip(worst, case.agents, strict=True))
    credit = {agent: 3 * level - 6 for agent, level in zip(case.agents, levels, strict=True)}
    rest = orders[0][:-3][::-1]
    for start in range(0, len(rest), 3):
        richest_first = sorted(case.agents, key=credit.__getitem__, reverse=True)
        for agent, chore, change in zip(richest_first, rest[start : start + 3], (-3, 0, 3), strict=True):
            owners[chore] = agent
            credit[agent] += change
    return allocation_from_owners(case, owners)
