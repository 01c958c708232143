"""Whether the parts of a backup fit together."""

from collections.abc import Collection

from ddfair.currencies import Currency
from ddfair.errors import InputError
from ddfair.explain.why_not import why_not_answer
from ddfair.household.backups.content import Backup
from ddfair.household.choosing.commenting import MAX_COMMENTS
from ddfair.household.preparing.inventory import MAX_ITEMS
from ddfair.household.records.account import MAX_BOOKINGS, rebooked
from ddfair.household.records.draws import MAX_ROUNDS
from ddfair.household.records.estate import Estate, estate_of
from ddfair.household.records.piles import checked
from ddfair.household.records.results import (
    Amendment,
    Correction,
    Disposal,
    Proposed,
    Rebooking,
    Release,
    Request,
    RoundClosed,
    Swap,
)
from ddfair.household.views.changes import change_sentences
from ddfair.household.views.history import event_sentence
from ddfair.names import Names


def check_sound(content: Backup) -> None:
    """Raises ValueError unless every name is known and every item has exactly one place."""
    try:
        _check(content)
    except InputError as error:
        raise ValueError from error


def _check(content: Backup) -> None:
    people, names = [person.name for person in content.people], [item.name for item in content.items]
    whole = {item.name: item for item in content.items if item.part_of is None}
    _require(Names(people).names == people and Names(names).names == names)
    _require(len(names) - len({item.part_of for item in content.items} - {None}) <= MAX_ITEMS >= len(whole))
    _require(1 <= len(content.rounds) + content.is_open <= MAX_ROUNDS)
    _require(all(x.promised in (None, *people) and (x.part_of is None or x.part_of in whole) for x in content.items))
    for round in content.rounds:
        items = round.result.items
        _require(list(round.result.bundles) == people and set(round.lists) <= set(people))
        _require(bool(round.result.summary or round.result.written))
        _require(len(set(items)) == len(items) > 0 and set(items) <= set(whole))
        _require(set(round.result.for_sale) <= set(round.result.left_over) and set(round.result.drawn) <= set(items))
        for own in round.lists.values():
            _require(all({miss.item, *miss.gives, *miss.gets} <= set(items) for miss in own.misses))
            checked(own.piles, (), content.kind == "goods")
    amendments = [amendment for _, amendment in content.amendments]
    closes = [amendment.number for amendment in amendments if isinstance(amendment, RoundClosed)]
    _require(closes == list(range(1, len(content.rounds) + 1)))
    estate = estate_of({k: round.result for k, round in enumerate(content.rounds, 1)}, amendments)
    for item in whole.values():
        in_play = content.is_open and item.round == len(content.rounds) + 1
        if item.gift:
            _require(item.name not in estate.owners and not item.promised and not item.for_sale)
        elif in_play:
            _require(estate.owners.get(item.name) is None)
        else:
            _require(item.name in estate.owners and item.round in closes)
    _check_account(content)
    for amendment in amendments:
        _require(_people_in(amendment) <= set(people))
    for _, proposed in content.proposals:
        _check_waiting(proposed, estate, people)
    _require(len(content.comments) <= MAX_COMMENTS)
    _require(all(said.item in (None, *names) and said.person in (None, *people) for said in content.comments))
    _require(all(said.item and said.person for said in content.comments if said.disputed_value))
    # Facts that cannot be worded would break every page that shows them.
    for line in content.log:
        if line.event:
            event_sentence(line.event, Currency(), False)
    for round in content.rounds:
        for miss in (miss for own in round.lists.values() for miss in own.misses):
            why_not_answer(content.kind, miss, lambda gain, lose: "")
        change_sentences((change for own in round.result.standings.values() for change in own.changes), in_full=True)


def _check_account(content: Backup) -> None:
    labels = [booking.label for booking in content.account]
    _require(Names(labels).names == labels and len(labels) <= MAX_BOOKINGS)
    _require(all((booking.kind == "expense") == bool(booking.paid_by) for booking in content.account))
    for _at, proposed in content.proposals:
        if isinstance(proposed, Rebooking):
            rebooked(content.account, proposed.old, proposed.new)


def _check_waiting(proposed: Proposed, estate: Estate, people: Collection[str]) -> None:
    _require(_people_in(proposed) <= set(people))
    if isinstance(proposed, Request):
        estate.require([proposed.item], None)
    else:
        Estate(dict(estate.owners)).apply(proposed, {})


def _people_in(record: Amendment | Proposed) -> set[str]:
    match record:
        case Swap(proposer, other):
            return {proposer, other}
        case Request(person):
            return {person}
        case Release(person, accepted=accepted):
            return {person, *accepted}
        case Correction(accepted=accepted) | Disposal(accepted=accepted) | Rebooking(accepted=accepted):
            return set(accepted)
    return set()


def _require(holds: bool) -> None:
    if not holds:
        raise ValueError
