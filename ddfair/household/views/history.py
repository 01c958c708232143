"""The log, in sentences. A line that was stored as a sentence stays as it is."""

from collections.abc import Collection, Iterable
from itertools import groupby
from typing import NamedTuple

from ddfair.currencies import Currency
from ddfair.household.entry.access import Pass, as_anyone
from ddfair.household.records.log import Event, local_time, read_event
from ddfair.household.records.money import currency_of
from ddfair.household.records.results import Amendment, Rebooking
from ddfair.household.records.terms import need_consent
from ddfair.household.storage.rows import DivisionRow, LogRow
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.amendments import amendment_sentence, motion_sentence
from ddfair.household.views.changes import change_sentence, change_sentences
from ddfair.household.views.naming import people, things
from ddfair.household.views.stored import stored_sentence
from ddfair.notation import day_name
from ddfair.translation import _, ngettext, sentences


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
            lines.append(Line(local_time(minute, division.zone), sentences(*change_sentences(changes))))
        else:
            lines += worded((row for row, _event in pairs), division)
    return lines


def _minute_of_small_edit(entry: tuple[LogRow, Event | None]) -> str:
    """Empty for anything else. A change that needs consent keeps its own line, so that the order stays true."""
    row, event = entry
    return row.at if event and event.changes and not need_consent(event.changes) else ""


def read_log(db: Tables, division: DivisionRow, names: Collection[str] = (), **where: str) -> list[Line]:
    return worded(db.all(LogRow, division=division.id, **where), division, names)


def worded(rows: Iterable[LogRow], division: DivisionRow, names: Collection[str] = ()) -> list[Line]:
    """In a line that was stored as a sentence, the `names` keep their own direction."""
    currency, pays = currency_of(division), division.money == "pay"
    lines = []
    for row in rows:
        text = event_sentence(read_event(row.event), currency, pays) if row.event else stored_sentence(row.text, names)
        lines.append(Line(local_time(row.at, division.zone), text))
    return lines


def event_sentence(event: Event, currency: Currency, at_a_price: bool) -> str:
    person, number = event.person, event.number
    match event.what:
        case "created":
            return _("The division was created, and its draw was sealed.")
        case "edited":
            return sentences(*map(change_sentence, event.changes))
        case "pin set" if event.details:
            return _("{person}'s link was opened and given a PIN on the organiser's device.", person=person)
        case "pin set":
            return _("{person}'s link was opened and given a PIN.", person=person)
        case "paused":
            return _paused(event)
        case "removed" if event.details:
            return _("The organiser removed {person}, which erased their PIN and any list of theirs.", person=person)
        case "removed":
            return _("The organiser removed {person}.", person=person)
        case "renamed":
            return _(
                "The organiser renamed {old} as {person}, who kept the same link, PIN and list.",
                old=people(event.names),
                person=person,
            )
        case "reset":
            return _reset(event)
        case "opened" if event.names:
            return _(
                "The organiser opened round {number}, with {things} from the left-overs.",
                number=number,
                things=things(event.names),
            )
        case "opened":
            return _("The organiser opened round {number}.", number=number)
        case "called off" if event.names:
            return _(
                "The organiser called round {number} off before its close. It held {things}.",
                number=number,
                things=things(event.names),
            )
        case "called off":
            return _("The organiser called round {number} off before its close. It held nothing.", number=number)
        case "closed":
            return _closed(event)
        case "signed" if event.words:
            return _("{person} objected: “{reason}”", person=person, reason=event.words)
        case "signed":
            return _("{person} accepted the division.", person=person)
        case "asked":
            return ngettext(
                "{person} asked for {things} to be in a further round.",
                "{person} asked for {things} to be in a further round.",
                len(event.names),
                person=person,
                things=things(event.names),
            )
        case "date" if event.day:
            return _("The organiser asked everyone to be done by {day}.", day=day_name(event.day))
        case "date":
            return _("The organiser took the date away.")
        case "new link":
            return _("Whoever runs the server gave the organiser's page a new link, and the old one stopped working.")
        case "paper":
            return _(
                "The list of {person} for round {number} came from paper, and was entered on the organiser's device.",
                person=person,
                number=number,
            )
        case "disowned":
            return _disowned(event)
        case "restarted":
            return _("Whoever opened {person}'s new link erased the sealed list, to start again.", person=person)
        case "disputed":
            return _(
                "{person} disputed the value of {thing}: “{reason}”",
                person=person,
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
        return sentences(proposal, _("That was withdrawn."))
    refusal = sentences(proposal, _("{person} refused.", person=person))
    if _is_about_a_bill(event.amendment):
        return sentences(refusal, _("So no money was set aside for that. A refusal does not cancel a bill."))
    return refusal


def _is_about_a_bill(amendment: Amendment) -> bool:
    return isinstance(amendment, Rebooking) and amendment.new is not None and amendment.new.kind in ("debt", "expense")


def _paused(event: Event) -> str:
    if event.person:
        return ngettext(
            "{person}'s link was paused after {count} wrong PIN.",
            "{person}'s link was paused after {count} wrong PINs.",
            event.number,
            person=event.person,
        )
    return ngettext(
        "Handing a device back to the organiser was paused after {count} wrong PIN.",
        "Handing a device back to the organiser was paused after {count} wrong PINs.",
        event.number,
    )


def _closed(event: Event) -> str:
    if event.number == 1:
        closed = _("The organiser closed the division.")
    else:
        closed = _("The organiser closed round {number}.", number=event.number)
    if not event.names:
        return closed
    # Translators: "It" is the closing.
    return sentences(closed, _("It did not wait for {people}.", people=people(event.names)))


def _disowned(event: Event) -> str:
    person = event.person
    if event.details:
        said = _(
            "Someone with {person}'s link said, on the organiser's device, that its PIN had not been set by {person}.",
            person=person,
        )
    else:
        said = _("Someone with {person}'s link said that its PIN had not been set by {person}.", person=person)
    return sentences(said, _("That erased any open list and any acceptance in {person}'s name.", person=person))


def _reset(event: Event) -> str:
    person, lines = event.person, [_erased_by_reset(event)]
    if "acceptance" in event.details:
        lines.append(_("{person}'s acceptance was erased.", person=person))
    if "objection" in event.details:
        lines.append(_("{person}'s objection “{reason}” was erased.", person=person, reason=event.words))
    if "sealed list" in event.details:
        lines.append(_("The list that {person} had made went on counting, sealed.", person=person))
    return sentences(*lines, _("Whoever opened the new link acted as {person}.", person=person))


def _erased_by_reset(event: Event) -> str:
    """Says that a link was reset, and whether that erased the PIN or any list."""
    person, details = event.person, event.details
    has_pin, has_list = "pin" in details, "list" in details
    has_earlier_lists = has_list and "sealed list" in details
    if has_earlier_lists and has_pin:
        return _(
            "The organiser reset {person}'s link, which erased {person}'s lists of earlier rounds and the PIN.",
            person=person,
        )
    if has_earlier_lists:
        return _("The organiser reset {person}'s link, which erased {person}'s lists of earlier rounds.", person=person)
    if has_list and has_pin:
        return _("The organiser reset {person}'s link, which erased {person}'s list and the PIN.", person=person)
    if has_list:
        return _("The organiser reset {person}'s link, which erased {person}'s list.", person=person)
    if has_pin:
        return _("The organiser reset {person}'s link, which erased the PIN.", person=person)
    if "acceptance" in details or "objection" in details:
        return _("The organiser reset {person}'s link.", person=person)
    return _("The organiser reset {person}'s link, which had not been opened.", person=person)


def _restored(event: Event) -> str:
    copy = _(
        "This is a copy, restored from the organiser's backup file. A backup can be edited, and all links are new."
    )
    if not event.details:
        return copy
    afresh = _(
        "A round was open, so everyone ranked afresh and a new draw was sealed. "
        "The original may have been closed with another result."
    )
    return sentences(copy, afresh)
