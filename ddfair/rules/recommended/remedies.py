"""Changes to a case that can make a fully fair division possible."""

import math
from typing import NamedTuple

from ddfair.deadline import Deadline
from ddfair.fairness.criteria import CRITERIA, for_kind
from ddfair.model import Bundle, Instance, left_over, owners_in, parts, weight, without_items
from ddfair.rules.paper.obstacles import contested_favourites, plain_obstacles
from ddfair.rules.paper.round_robin import popularity
from ddfair.rules.recommended.division import drawn_order
from ddfair.rules.search.decide import decide

MAX_ROUNDS = 20


class SetAside(NamedTuple):
    """Items without which everyone can have their share of the rest, ranked afresh, and whether no fewer would do."""

    items: Bundle
    fewest: bool


def items_to_set_aside(case: Instance, seed: int, deadline: Deadline) -> SetAside | None:
    """Items to remove so that everyone can be sure of their share of the rest.

    None when this way would remove everything, or a promised item. A contested favourite stays an obstacle until it is
    removed, and what is left must divide. For goods with strict rankings and equal shares that is also enough (Thm
    5.1). Otherwise more is removed until a quick search succeeds, and the result may not be the fewest.
    """
    case = drawn_order(case, seed)
    if case.declined:
        return _set_aside_with_declines(case, deadline)
    criterion = CRITERIA[for_kind("NDDPR", case.kind)]
    promised = set(owners_in(case.promised))
    whole = sum(parts(case).values())
    removed: list[str] = []
    needed = 0
    while len(removed) + whole <= len(case.items) and promised.isdisjoint(removed):
        deadline.check()
        rest = without_items(case, removed)
        spare = [item for item in _most_expendable(rest) if item not in promised]
        if forced := _forced_out(rest):
            # Only favourites contested before any free choice have to go in every solution.
            needed += len(forced) if case.kind == "goods" and needed == len(removed) else 0
            removed += forced
            continue
        extra = len(rest.items) % whole
        if not extra:
            outcome = decide(rest, criterion, deadline, quick=True)
            if outcome.status == "found":
                return SetAside(tuple(removed), len(removed) == needed + (len(case.items) - needed) % whole)
            blamed = {item for obstacle in outcome.obstacles for item in obstacle.items}
            spare.sort(key=lambda item: item not in blamed)
        if len(spare) < max(1, extra):
            break
        removed += spare[: max(1, extra)]
    return None


def _set_aside_with_declines(case: Instance, deadline: Deadline) -> SetAside | None:
    """The items to set aside when people decline some, or None if none were found.

    Contested favourites go first, and then the least wanted items whose removal lowers the most people's quotas.
    """
    promised, removed = owners_in(case.promised), list[str]()
    for _ in range(MAX_ROUNDS):
        deadline.check()
        if promised.keys() & removed or len(removed) + len(left_over(case)) >= len(case.items):
            break
        rest = without_items(case, removed)
        if forced := _forced_out(rest):
            removed += forced
            continue
        if decide(rest, CRITERIA["NDDPR"], deadline, quick=True).status == "found":
            return SetAside(tuple(removed), fewest=False)
        # One item fewer lowers a person's quota only if that was rounded up by almost a whole item.
        due = {agent: (weight(rest, agent), len(ranking.wanted)) for agent, ranking in rest.rankings.items()}
        eased = [rest.rankings[a] for a, (w, size) in due.items() if math.ceil(w * (size - 1)) < math.ceil(w * size)]
        kept = {*promised, *left_over(rest)}
        if not (spare := [item for item in _most_expendable(rest) if item not in kept]):
            break
        removed.append(max(spare, key=lambda item: sum(ranking.levels[item] > 0 for ranking in eased)))
    return None


def lot_suggestion(case: Instance, seed: int = 0) -> Bundle:
    """The least wanted goods, or the easiest chores, that as one lot make the number of items divide."""
    if case.declined:
        # Then no one number has to divide.
        return ()
    whole = sum(parts(case).values())
    promised = set(owners_in(case.promised))
    wanted = popularity(drawn_order(case, seed))
    free = sorted((x for x in wanted if x not in promised), key=wanted.__getitem__, reverse=case.kind == "chores")
    extra = len(case.items) % whole
    return tuple(free[: extra + 1]) if extra and len(case.items) > whole and len(free) > extra else ()


def _forced_out(case: Instance) -> list[str]:
    if case.kind == "goods":
        return list(contested_favourites(case))
    obstacles = plain_obstacles(case, CRITERIA["NIDPR"].assumption)
    return [item for obstacle in obstacles for item in obstacle.items][:1]


def _most_expendable(case: Instance) -> list[str]:
    """All the items, the least wanted first. Favourites come last, since removing one can start a new contest."""
    favourites = {
        ranking.tiers[0][0] for ranking in case.rankings.values() if ranking.tiers and len(ranking.tiers[0]) == 1
    }
    wanted = popularity(case)
    return sorted(case.items, key=lambda item: (case.kind == "goods" and item in favourites, wanted[item]))
