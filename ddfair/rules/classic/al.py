"""The AL procedure (Brams, Kilgour and Klamler, 2014), for two people with strict rankings of goods."""

import math

from ddfair.model import Allocation, Instance, allocation_from_owners


def al(case: Instance) -> Allocation:
    """Both name their best remaining item. What is given out is NecEF, and the rest is the *contested pile*.

    If they name different items, each gets theirs. If they name the same, one gets it and the other their next best,
    provided that the other ranks that above something which the first then holds. The first person is tried first.
    Where it works for neither, the item is contested, and is in no bundle.
    """
    first, second = case.agents
    levels = {agent: ranking.levels for agent, ranking in case.rankings.items()}
    # Each list has its best item last, where it is cheap to take off.
    remaining = {agent: dict.fromkeys(reversed(ranking.order)) for agent, ranking in case.rankings.items()}
    # In each person's eyes, the level of the worst item that the other holds.
    worst_of_other = dict.fromkeys(case.agents, math.inf)
    owners = {}

    def best(agent: str) -> str:
        return next(reversed(remaining[agent]))

    def remove(item: str) -> None:
        for own in remaining.values():
            own.pop(item, None)

    def give(item: str, agent: str, other: str) -> None:
        remove(item)
        owners[item] = agent
        worst_of_other[other] = min(worst_of_other[other], levels[other][item])

    while len(remaining[first]) > 1:
        wish, other_wish = best(first), best(second)
        if wish != other_wish:
            give(wish, first, second)
            give(other_wish, second, first)
            continue
        remove(wish)
        for winner, loser in ((first, second), (second, first)):
            consolation = best(loser)
            if levels[loser][consolation] > worst_of_other[loser]:
                give(wish, winner, loser)
                give(consolation, loser, winner)
                break
    return allocation_from_owners(case, owners)
