"""A round's result and everyone's explanation, from the lists that count."""

from collections.abc import Iterable, Mapping

from ddfair.deadline import Deadline
from ddfair.explain.accounts import divide_with_misses
from ddfair.explain.summary import summarise
from ddfair.household.dividing.limits import purses_of
from ddfair.household.records.log import now
from ddfair.household.records.piles import Piles, named_limits, wishes
from ddfair.household.records.results import Result, Standing
from ddfair.household.views.overview import Item, Overview
from ddfair.model import Bundle, with_limits
from ddfair.names import name_key
from ddfair.rules.recommended.paying.dividing import divide_within_means
from ddfair.rules.recommended.why_not import Miss

# The result, and the facts behind each person's "why not?".
Divided = tuple[Result, dict[str, tuple[Miss, ...]]]


def divided(seen: Overview, lists: Mapping[str, Piles], seed: int, standings: Mapping[str, Standing]) -> Divided:
    carried = _carried_totals(seen) if seen.money == "even" else []
    items = [*seen.in_play, *carried]
    names, extra = {item.id: item.name for item in items}, [item.id for item in carried]
    case = seen.case(items, {person: wishes(piles.declining(extra), names) for person, piles in lists.items()})
    values = {item.name: item.cents for item in items if item.cents is not None and seen.money == "even"}
    case = with_limits(case, {person: named_limits(piles, names) for person, piles in lists.items()})
    purses = purses_of(seen, lists)
    if purses:
        division, misses = divide_within_means(case, purses, seed, seen.first_choices, Deadline())
    else:
        division, misses = divide_with_misses(case, seed, seen.first_choices, values if any(values.values()) else None)
    # Another draw could put someone over what they can pay. This must not tell whether anyone has such a limit.
    may_cascade = seen.money == "pay" and any(item.cents for item in seen.in_play)

    def in_list_order(some: Iterable[str]) -> Bundle:
        wanted = set(some)
        return tuple(item.name for item in seen.items if item.name in wanted)

    for_sale, silent = tuple(item.name for item in seen.for_sale), [p for p, own in standings.items() if not own.sorted]
    result = Result(
        now(),
        {agent: in_list_order(bundle) for agent, bundle in division.allocation.items()},
        left_over=in_list_order((*division.left_over, *for_sale)),
        promised=tuple(item.name for item in seen.in_play if item.promised),
        # Only a limit can make a left-over depend on the draw, so naming one would tell of it.
        drawn=in_list_order(set(division.drawn) - set(division.left_over)),
        standings={name: own for name, own in standings.items() if _is_remarkable(own)},
        summary=summarise(case, division, silent, may_cascade),
        for_sale=for_sale,
    )
    return result, {person: () if person in silent else own for person, own in misses.items()}


def _is_remarkable(own: Standing) -> bool:
    """Whether there is more to say than that a finished list counted."""
    return own.awaited or bool(own.changes) or not own.sorted or own.sealed or own.on_loan


def _carried_totals(seen: Overview) -> list[Item]:
    """What each person has from earlier rounds, as an item that is promised to them and that everyone declines.

    It counts in their appraised total, and in nothing else.
    """
    taken, carried = set(map(name_key, seen.by_name)), []
    for k, (person, balance) in enumerate(seen.balances().items(), 1):
        name = f"{person[:150]}'s part of the earlier rounds"
        while name_key(name) in taken:
            name += "*"
        taken.add(name_key(name))
        carried.append(Item(-k, name, "", "", balance.held, person, None, 0, ()))
    return [item for item in carried if item.cents]
