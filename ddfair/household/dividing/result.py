"""A round's result and everyone's explanation, from the lists that count."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ddfair.explain import division as words
from ddfair.explain.accounts import Account, divide_and_explain
from ddfair.explain.glossary import assumption_sentence, method_sentence
from ddfair.household.records.log import now
from ddfair.household.records.piles import Piles, wishes
from ddfair.household.records.results import RESULT_VERSION, Result, Standing
from ddfair.household.views.naming import group_name, together
from ddfair.household.views.overview import Item, Overview
from ddfair.model import Bundle, Instance
from ddfair.names import name_key
from ddfair.rules.recommended.division import Division


def divided(
    seen: Overview, lists: Mapping[str, Piles], seed: int, standings: Mapping[str, Standing]
) -> tuple[Result, dict[str, Account]]:
    carried = _carried_totals(seen) if seen.money == "even" else []
    items = [*seen.in_play, *carried]
    names, extra = {item.id: item.name for item in items}, [item.id for item in carried]
    case = seen.case(items, {person: wishes(piles.declining(extra), names) for person, piles in lists.items()})
    values = {item.name: item.cents for item in items if item.cents and seen.money == "even"}
    division, accounts = divide_and_explain(case, seed, seen.first_choices, values or None)

    def in_list_order(some: Iterable[str]) -> Bundle:
        wanted = set(some)
        return tuple(item.name for item in seen.in_play if item.name in wanted)

    # Naming the most wanted first would tell something of the lists.
    dearest = tuple(sorted(in_list_order(division.drawn), key=lambda item: -(seen.by_name[item].cents or 0)))
    drawn = tuple(map(group_name, together(dearest, str, lambda _: None)))
    headline, *further = _guarantees(case, division, [name for name, own in standings.items() if own.sorted])
    if any(own.awaited and 0 < own.sorted < own.things for own in standings.values()):
        further.insert(0, "That is by the lists as they counted, and not all were complete.")
    result = Result(
        now(),
        {agent: in_list_order(bundle) for agent, bundle in division.allocation.items()},
        headline,
        tuple(dict.fromkeys(filter(None, [*further, words.even_sentence(division)]))),
        assumption_sentence(case.kind),
        method_sentence(case.kind, seen.first_choices),
        (),
        in_list_order(division.left_over),
        tuple(item.name for item in seen.in_play if item.promised),
        words.draw_sentence(replace(division, headlines=drawn)),
        in_list_order(division.drawn),
        version=RESULT_VERSION,
        standings={name: own for name, own in standings.items() if own.awaited or own.changes or not own.sorted},
    )
    return result, {
        person: replace(account, items=tuple(pair for pair in account.items if pair[0] in seen.by_name))
        if standings[person].sorted
        else Account(person, (), False, "", "", ())
        for person, account in accounts.items()
    }


def _guarantees(case: Instance, division: Division, choosers: Sequence[str]) -> list[str]:
    """Nothing is promised to someone who made no choices."""
    if len(choosers) == len(case.agents):
        return [words.headline(case, division), *words.further_guarantees(case, division)]
    if not choosers:
        return ["Nobody made any choices, so nothing is guaranteed."]
    theirs = replace(division, shortfalls={name: division.shortfalls[name] for name in choosers})
    return [words.headline(case, theirs, " who made choices")]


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
