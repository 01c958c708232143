"""A person sets or lifts their limits. They are saved as part of the list, and are as private."""

from collections.abc import Sequence

from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.choosing import ranking
from ddfair.household.entry.access import Pass
from ddfair.household.records.money import read_cents
from ddfair.household.records.piles import Piles
from ddfair.household.storage.store import Store
from ddfair.household.views.own_list import OwnList, own_list
from ddfair.translation import _


def set_at_most(store: Store, entry: Pass, items: Sequence[int], most: int | None) -> None:
    """Take at most so many of these things, in place of any limit on the very same ones. None lifts that limit."""
    own = own_list(store, entry)
    if most is not None and len(set(items)) <= most:
        raise InputError(_("That would limit nothing. Choose more things than you would take of them."))
    piles = _saved(own)
    groups = [(ids, count) for ids, count in piles.at_most if set(ids) != set(items)]
    if most is not None:
        groups.append((tuple(dict.fromkeys(items)), most))
    _save(store, entry, own, replace(piles, at_most=tuple(groups)))


def set_can_pay(store: Store, entry: Pass, amount: str) -> None:
    """The largest payment that the person can make, as they typed it. Nothing lifts the limit."""
    own = own_list(store, entry)
    cents = read_cents(amount, own.overview.currency)
    if cents is not None and own.overview.money != "pay":
        raise InputError(_("Under these terms nobody pays anything, so you need no limit."))
    _save(store, entry, own, replace(_saved(own), can_pay=cents))


def _saved(own: OwnList) -> Piles:
    """A limit says nothing of the order that a short list was dealt in, so that is not saved with it."""
    if own.choices.piles is not None:
        return own.choices.piles
    return replace(own.draft, take=()) if own.dealt else own.draft


def _save(store: Store, entry: Pass, own: OwnList, piles: Piles) -> None:
    ranking.save(store, entry, len(own.overview.rounds), piles, own.revision, own.overview.terms)
