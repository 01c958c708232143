"""The log and the amendments, in sentences. A line that was stored as a sentence stays as it is."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ddfair.currencies import Currency, money
from ddfair.household.entry.access import Pass, as_anyone
from ddfair.household.records.account import Booking
from ddfair.household.records.log import Event, local_time, read_event
from ddfair.household.records.money import currency_of
from ddfair.household.records.results import (
    FATES,
    Amendment,
    Correction,
    Disposal,
    Rebooking,
    Release,
    Restated,
    RoundClosed,
    Swap,
)
from ddfair.household.records.terms import need_consent
from ddfair.household.storage.rows import DivisionRow, LogRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.changes import booking_words, change_sentence, change_sentences, rebooking_sentence
from ddfair.household.views.naming import people, things
from ddfair.household.views.particulars import restated_sentences
from ddfair.languages import isolated
from ddfair.notation import day_name, listing
from ddfair.translation import _


class Line(NamedTuple):
    """`at` is in the organiser's time zone."""

    at: str
    text: str


def history(store: Store, entry: Pass) -> list[Line]:
    """The whole log. Edits to things in one minute, as from a pile of photos, make one line."""
    with store.reading() as db:
        division = as_anyone(db, entry)
        rows = db.all(LogRow, division=division.id)
    lines = []
    events = ((row, read_event(row.event) if row.event else None) for row in rows)
    for minute, run in groupby(events, _minute_of_small_edit):
        pairs = list(run)
        if minute:
            changes = (change for _row, event in pairs if event for change in event.changes)
            lines.append(Line(local_time(minute, division.zone), " ".join(change_sentences(changes))))
        else:
            lines += worded((row for row, _event in pairs), division)
    return lines


def _minute_of_small_edit(entry: tuple[LogRow, Event | None]) -> str:
    """Empty for anything else. A change that needs consent keeps its own line, so that the order stays true."""
    row, event = entry
    return row.at if event and event.changes and not need_consent(event.changes) else ""


def read_log(db: Tables, division: DivisionRow, **where: str) -> list[Line]:
    return worded(db.all(LogRow, division=division.id, **where), division)


def worded(rows: Iterable[LogRow], division: DivisionRow) -> list[Line]:
    currency, pays = currency_of(division), division.money == "pay"
    return [
        Line(
            local_time(r.at, division.zone), event_sentence(read_event(r.event), currency, pays) if r.event else r.text
        )
        for r in rows
    ]


def event_sentence(event: Event, currency: Currency, at_a_price: bool) -> str:
    person, number = isolated(event.person), event.number
    match event.what:
        case "created":
            return "The division was created, and its draw was sealed."
        case "edited":
            return " ".join(map(change_sentence, event.changes))
        case "pin set" if event.details:
            return f"{person}'s link was opened and given a PIN on the organiser's device."
        case "pin set":
            return f"{person}'s link was opened and given a PIN."
        case "paused" if person:
            return f"{person}'s link was paused after {number} wrong PINs."
        case "paused":
            return f"Handing a device back to the organiser was paused after {number} wrong PINs."
        case "removed" if event.details:
            return f"The organiser removed {person}, which erased their PIN and any list of theirs."
        case "removed":
            return f"The organiser removed {person}."
        case "renamed":
            return f"The organiser renamed {people(event.names)} as {person}, who kept the same link, PIN and list."
        case "reset":
            return _reset(event)
        case "opened" if event.names:
            return f"The organiser opened round {number}, with {things(event.names)} from the left-overs."
        case "opened":
            return f"The organiser opened round {number}."
        case "called off":
            held = things(event.names) or "nothing"
            return f"The organiser called round {number} off before its close. It held {held}."
        case "closed":
            closed = "The organiser closed the division." if number == 1 else f"The organiser closed round {number}."
            return f"{closed} It did not wait for {people(event.names)}." if event.names else closed
        case "signed":
            return (
                f"{person} objected: “{isolated(event.words)}”" if event.words else f"{person} accepted the division."
            )
        case "asked":
            return f"{person} asked for {things(event.names)} to be in a further round."
        case "date" if event.day:
            return f"The organiser asked everyone to be done by {day_name(event.day)}."
        case "date":
            return "The organiser took the date away."
        case "new link":
            return "Whoever runs the server gave the organiser's page a new link, and the old one stopped working."
        case "paper":
            return (
                f"The list of {person} for round {number} came from paper, and was entered on the organiser's device."
            )
        case "disowned":
            where = ", on the organiser's device," if event.details else ""
            return (
                f"Someone with {person}'s link said{where} that its PIN had not been set by {person}. "
                f"That erased any open list and any acceptance in {person}'s name."
            )
        case "restarted":
            return f"Whoever opened {person}'s new link erased the sealed list, to start again."
        case "disputed":
            return _(
                "{person} disputed the value of {thing}: “{reason}”",
                person=event.person,
                thing=things(event.names),
                reason=event.words,
            )
        case "restored":
            return _restored(event)
    if event.amendment is None:
        raise ValueError("The event is about no amendment.")
    if event.what == "amended":
        return amendment_sentence(event.amendment, currency, at_a_price)
    proposal = motion_sentence(event.amendment, currency)
    if event.what == "moved":
        return proposal
    if event.what != "refused":
        return f"{proposal} That was withdrawn."
    refusal = f"{proposal} {person} refused."
    if _is_about_a_bill(event.amendment):
        return " ".join([refusal, _("So no money was set aside for that. A refusal does not cancel a bill.")])
    return refusal


def _is_about_a_bill(amendment: Amendment) -> bool:
    return isinstance(amendment, Rebooking) and amendment.new is not None and amendment.new.kind in ("debt", "expense")


def _reset(event: Event) -> str:
    person = isolated(event.person)
    words = {"list": f"{person}'s list", "pin": "the PIN", "acceptance": "the acceptance"}
    words["objection"] = f"the objection “{isolated(event.words)}”"
    sealed = ""
    if "sealed list" in event.details:
        words["list"] = f"{person}'s lists of earlier rounds"
        sealed = f" The list that {person} had made went on counting, sealed."
    erased = listing(words[detail] for detail in event.details if detail in words)
    effect = f"which erased {erased}" if erased else "which had not been opened"
    return f"The organiser reset {person}'s link, {effect}.{sealed} Whoever opened the new link acted as {person}."


def _restored(event: Event) -> str:
    copy = "This is a copy, restored from the organiser's backup file. A backup can be edited, and all links are new."
    afresh = (
        "A round was open, so everyone ranked afresh and a new draw was sealed. "
        "The original may have been closed with another result."
    )
    return f"{copy} {afresh}" if event.details else copy


def motion_sentence(motion: Amendment, currency: Currency) -> str:
    """An amendment that waits for everyone, because it moves money."""
    match motion:
        case Correction(item, old, new):
            was, now = _amount(old, currency), _amount(new, currency)
            return f"The organiser proposed to change the value of {isolated(item)} from {was} to {now}."
        case Release(person, items):
            return f"{isolated(person)} proposed to give up {things(items)}."
        case Disposal(items, _fate, None):
            return f"The organiser proposed to strike the sale of {things(items)} from the record."
        case Disposal(items, _fate, proceeds):
            return f"The organiser proposed to record that {things(items)} sold for only {_amount(proceeds, currency)}."
        case Rebooking(was_booked, now_booked):
            return _proposed_rebooking(was_booked, now_booked, currency)
    raise ValueError("Nobody is asked to accept that.")


def _proposed_rebooking(old: Booking | None, new: Booking | None, currency: Currency) -> str:
    was, now = (booking_words(booking, currency) if booking else "" for booking in (old, new))
    if was and now:
        return _("The organiser proposed to change {old} in the account to {new}.", old=was, new=now)
    if now:
        return _("The organiser proposed to add {new} to the account.", new=now)
    return _("The organiser proposed to take {old} out of the account.", old=was)


def amendment_sentence(amendment: Amendment, currency: Currency, at_a_price: bool) -> str:
    """With `at_a_price`, people pay the difference."""
    match amendment:
        case RoundClosed(number):
            return f"Round {number} was closed and divided."
        case Restated():
            return " ".join(restated_sentences(amendment))
        case Swap(proposer, other, gives, gets):
            gave = f"{isolated(proposer)} gave {things(gives)} to {isolated(other)}"
            act = f"{gave}, for {things(gets)}." if gets else f"{gave}, with no thing in return."
            price = "Both agreed, and each pays for what they got at its appraised value."
            return f"{act} {price if at_a_price else 'Both agreed.'}"
        case Release(person, items):
            act = f"{isolated(person)} put {things(items)} with the left-overs."
        case Correction(item, old, new, accepted):
            was, now = _amount(old, currency), _amount(new, currency)
            act = f"The organiser corrected the value of {isolated(item)} from {was} to {now}."
            act = act if accepted else f"{act} That moved no money."
        case Rebooking(was_booked, now_booked):
            act = rebooking_sentence(was_booked, now_booked, currency)
        case Disposal(items, fate, None):
            act = f"The organiser marked {things(items)} “{FATES[fate]}”."
        case Disposal(items, _fate, proceeds):
            act = f"The organiser recorded that {things(items)} sold for {_amount(proceeds, currency)}."
    return f"{act} {people(amendment.accepted)} accepted." if amendment.accepted else act


def _amount(cents: int | None, currency: Currency) -> str:
    return "none" if cents is None else money(cents, currency)
