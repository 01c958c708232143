"""Changes to the terms, in sentences. A long run of one kind is summed up."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from ddfair.currencies import Currency, currency_named, money
from ddfair.explain.words import percentages
from ddfair.household.records.account import Booking
from ddfair.household.records.disputes import cents_in
from ddfair.household.records.money import MONEY_TERMS
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.terms import Change
from ddfair.household.views.naming import things
from ddfair.household.views.stored import stored_sentence
from ddfair.translation import _, ngettext

LONG_RUN = 4
_RUNS = {"added", "removed", "room", "first photo", "photo"}
# Summing these up loses what they were and what they became.
_DETAILED_RUNS = {"name", "note", "value", "promise"}


def change_sentences(changes: Iterable[Change], in_full: bool = False) -> list[str]:
    """`in_full` names every thing, and gives every old and new name, note and value."""
    runs: dict[str, list[Change]] = {}
    for change in changes:
        runs.setdefault("first photo" if change.what == "photo" and not change.old else change.what, []).append(change)
    summed = _RUNS if in_full else _RUNS | _DETAILED_RUNS
    lines = []
    for what, run in runs.items():
        names = list(dict.fromkeys(change.name for change in run))
        if what in summed and len(names) >= LONG_RUN:
            lines.append(_summary(what, len(names), things(names, 10_000 if in_full else 6)))
        else:
            lines += map(change_sentence, run)
    return lines


def _summary(what: str, count: int, names: str) -> str:
    match what:
        case "added":
            return ngettext(
                "{count} thing was added: {things}.", "{count} things were added: {things}.", count, things=names
            )
        case "removed":
            return ngettext(
                "{count} thing was removed: {things}.", "{count} things were removed: {things}.", count, things=names
            )
        case "room":
            return ngettext(
                "{count} thing changed rooms: {things}.", "{count} things changed rooms: {things}.", count, things=names
            )
        case "first photo":
            return ngettext(
                "{count} thing got a photo: {things}.", "{count} things got a photo: {things}.", count, things=names
            )
        case "photo":
            return ngettext(
                "The photo of {count} thing was replaced or removed: {things}.",
                "The photos of {count} things were replaced or removed: {things}.",
                count,
                things=names,
            )
        case "name":
            return ngettext(
                "{count} thing was renamed, and is now {things}.",
                "{count} things were renamed, and are now {things}.",
                count,
                things=names,
            )
        case "note":
            return ngettext(
                "The note on {count} thing changed: {things}.",
                "The notes on {count} things changed: {things}.",
                count,
                things=names,
            )
        case "value":
            return ngettext(
                "The value of {count} thing changed: {things}.",
                "The values of {count} things changed: {things}.",
                count,
                things=names,
            )
        case "promise":
            return ngettext(
                "The promise of {count} thing changed: {things}.",
                "The promises of {count} things changed: {things}.",
                count,
                things=names,
            )
    raise ValueError("Such changes are not summed up.")


def change_sentence(change: Change) -> str:
    thing, old, new = shown_name(change.name), change.old, change.new
    match change.what:
        case "added" if new:
            return _("{thing} was added, valued at {sum}.", thing=thing, sum=_amount(new, change.currency))
        case "added":
            return _("{thing} was added.", thing=thing)
        case "removed":
            return _("{thing} was removed.", thing=thing)
        case "for sale":
            return _("{thing} was taken off the list to be sold, with the proceeds split by the shares.", thing=thing)
        case "name":
            return _("{old} was renamed {thing}.", old=shown_name(old), thing=thing)
        case "room":
            return _room_changed(thing, old, new)
        case "note":
            return _note_changed(thing, old, new)
        case "photo":
            return _photo_changed(thing, old, new)
        case "value":
            return _value_changed(thing, _amount(old, change.currency), _amount(new, change.currency))
        case "promise" if new:
            return _("{thing} is now promised to {person}.", thing=thing, person=new)
        case "promise":
            return _("{thing} is now promised to nobody.", thing=thing)
        case "gift":
            return _("{thing} is now a gift to {person}, outside the shares.", thing=thing, person=new)
        case "joined":
            return _("{person} was added to the people.", person=change.name)
        case "left":
            return _("{person} was removed from the people.", person=change.name)
        case "renamed":
            return _("{old} was renamed {person}.", old=old, person=change.name)
        case "shares":
            shares = {person: Fraction(share) for person, share in change.shares.items()}
            return _("The shares are now {shares}.", shares=shares_in_percent(shares))
        case "money":
            titles = {str(term): _(wording.title) for term, wording in MONEY_TERMS.items()}
            return _("The term for money changed from “{old}” to “{new}”.", old=titles[old], new=titles[new])
        case "currency":
            return _currency_changed(old, new)
        case "draw":
            return _("First choices now go by draw.") if new else _("First choices no longer go by draw.")
        case "booking":
            return rebooking_sentence(change.was, change.now, Currency(change.currency, change.digits))
        case "less money":
            return _("That leaves less money for some or all of you.")
        case "described":
            return stored_sentence(new)


def _room_changed(thing: str, old: str, new: str) -> str:
    if not old:
        return _("The room of {thing} changed from none to {new}.", thing=thing, new=new)
    if not new:
        return _("The room of {thing} changed from {old} to none.", thing=thing, old=old)
    return _("The room of {thing} changed from {old} to {new}.", thing=thing, old=old, new=new)


def _note_changed(thing: str, old: str, new: str) -> str:
    if not old:
        return _("The note on {thing} changed from none to “{new}”.", thing=thing, new=new)
    if not new:
        return _("The note on {thing} changed from “{old}” to none.", thing=thing, old=old)
    return _("The note on {thing} changed from “{old}” to “{new}”.", thing=thing, old=old, new=new)


def _photo_changed(thing: str, old: str, new: str) -> str:
    if not old:
        return _("The photo of {thing} was added.", thing=thing)
    if not new:
        return _("The photo of {thing} was removed.", thing=thing)
    return _("The photo of {thing} was replaced.", thing=thing)


def _value_changed(thing: str, old: str, new: str) -> str:
    if not old:
        return _("The value of {thing} changed from none to {new}.", thing=thing, new=new)
    if not new:
        return _("The value of {thing} changed from {old} to none.", thing=thing, old=old)
    return _("The value of {thing} changed from {old} to {new}.", thing=thing, old=old, new=new)


def _currency_changed(old: str, new: str) -> str:
    if not old:
        return _("The currency changed from none to {new}.", new=new)
    if not new:
        return _("The currency changed from {old} to none.", old=old)
    return _("The currency changed from {old} to {new}.", old=old, new=new)


def rebooking_sentence(old: Booking | None, new: Booking | None, currency: Currency) -> str:
    was, now = (booking_words(booking, currency) if booking else "" for booking in (old, new))
    if was and now:
        # Translators: {old} and {new} are lines of the account, such as: a debt of €50.00 (“Tax”).
        return _("A line of the account was changed. Before: {old}. After: {new}.", old=was, new=now)
    if now:
        return _("A line was added to the account: {line}.", line=now)
    return _("A line was taken out of the account: {line}.", line=was)


def booking_words(booking: Booking, currency: Currency) -> str:
    """A line of the account. It stands after a colon, so that no sentence has to bend it."""
    label, amount = booking.label, money(booking.cents, currency)
    match booking.kind:
        case "cash":
            return _("cash of {sum} (“{label}”)", label=label, sum=amount)
        case "sale":
            return _("a sale for {sum} (“{label}”)", label=label, sum=amount)
        case "expense":
            return _(
                "an expense of {sum} that {person} paid (“{label}”)", label=label, sum=amount, person=booking.paid_by
            )
        case "debt":
            return _("a debt of {sum} (“{label}”)", label=label, sum=amount)


def shares_in_percent(shares: Mapping[str, Fraction]) -> str:
    return percentages(shares)


def _amount(value: str, currency: str) -> str:
    if not value:
        return ""
    digits = max(currency_named(currency).digits, len(value.partition(".")[2]))
    unit = Currency(currency, digits)
    return money(cents_in(value, unit), unit)
