"""Creating a division, its people, their links and its terms, and deleting it."""

import secrets
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ddfair.errors import InputError, Overtaken
from ddfair.household.entry.access import Pass, as_organiser, digest, new_secret, person_link
from ddfair.household.preparing.bookkeeping import follow_names
from ddfair.household.preparing.currency import adopt_currency
from ddfair.household.preparing.editing import Editor, editing
from ddfair.household.preparing.inventory import NewItem, insert_items
from ddfair.household.preparing.inviting import anyone_invited
from ddfair.household.records.draws import insert_round
from ddfair.household.records.log import Detail, Event, log, note_change, now
from ddfair.household.records.money import MONEY_TERMS
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import Particulars, stored
from ddfair.household.settling.proposals import erase_offers
from ddfair.household.storage import store as storage
from ddfair.household.storage.deleting import delete_division
from ddfair.household.storage.rows import (
    DivisionRow,
    ItemRow,
    ListRow,
    MoneyTerm,
    PersonRow,
    RetiredLinkRow,
    RoundRow,
    SignInRow,
)
from ddfair.household.storage.store import Store, require_room
from ddfair.household.storage.tables import Tables
from ddfair.languages import current
from ddfair.limits import check_page_size
from ddfair.model import Instance, Kind
from ddfair.names import Names, clean_name, name_key, successors
from ddfair.translation import _, ngettext

MAX_CURRENCY = 8


def create(
    store: Store,
    name: str,
    shares: Mapping[str, Fraction],
    kind: Kind = "goods",
    items: Sequence[str] = (),
    promised: Mapping[str, str] | None = None,
    first_choices: bool = False,
) -> str:
    """`shares` has all the people, and `promised` maps items to them. Returns the organiser's link.

    The division's language starts as the one that the organiser is reading.
    """
    with store.writing() as db:
        link, division = insert_division(db, name, shares, kind)
        db.update(division, particulars=stored(Particulars(language=current().tag)))
        division = db.update(division, first_choices=int(first_choices and kind == "goods"))
        editor = Editor(db, division, insert_round(db, division.id, 1))
        insert_items(editor, [NewItem(item) for item in items])
        _change_promises(editor, {}, promised or {})
        log(db, division.id, Event("created"))
    return link


def insert_division(db: Tables, name: str, shares: Mapping[str, Fraction], kind: Kind) -> tuple[str, DivisionRow]:
    if not name.strip():
        raise InputError(_("Give the division a name, such as “Grandmother's house”."))
    name, people = clean_name(name, _("The division")), _checked_people(list(shares))
    _check_shares(shares)
    require_room(db)
    if db.count(DivisionRow) >= storage.MAX_DIVISIONS:
        raise InputError(
            ngettext(
                "This server holds its limit of {count} division. Delete a finished one first.",
                "This server holds its limit of {count} divisions. Delete a finished one first.",
                storage.MAX_DIVISIONS,
            )
        )
    link = new_secret()
    division = db.insert(DivisionRow(link_hash=digest(link), name=name, kind=kind, currency=""))
    for position, (person, share) in enumerate(zip(people, shares.values(), strict=True)):
        _insert_person(db, division.id, link, position, person, share)
    return link, division


def links(store: Store, entry: Pass) -> dict[str, str]:
    """Each person's link. It shows nothing of theirs without their PIN.

    One that was made from an earlier link of the organiser's still works, but cannot be worked out again.
    """
    with store.reading() as db:
        people = db.all(PersonRow, division=as_organiser(db, entry).id)
    derived = ((person, person_link(entry.link, person.salt)) for person in people)
    return {person.name: link for person, link in derived if digest(link) == person.link_hash}


def set_people(store: Store, entry: Pass, before: Sequence[str], names: Sequence[str], renaming: bool = True) -> None:
    """`before` are the people as the organiser saw them. Without `renaming`, a changed name is someone new."""
    names = _checked_people(names)
    with editing(store, entry) as editor:
        db, division, _round = _before_any_close(editor)
        people = db.all(PersonRow, division=division.id)
        if [person.name for person in people] != list(before):
            raise Overtaken(_("The people were changed in another window, so this change was not made. Make it again."))
        now_called = {a: b for a, b in successors(before, names).items() if renaming or name_key(a) == name_key(b)}
        invited = anyone_invited(db, division)
        for person in people:
            if (name := now_called.get(person.name)) is None:
                _retire_link(db, person)
                db.delete(PersonRow, id=person.id)
                if invited:
                    log(db, division.id, Event("removed", person.name, details=("pin",) if person.pin_hash else ()))
                continue
            db.update(person, name=name, position=names.index(name))
            if person.pin_hash and name_key(name) != name_key(person.name):
                log(db, division.id, Event("renamed", name, (person.name,)))
        for position, name in enumerate(names):
            if name not in now_called.values():
                _insert_person(db, division.id, entry.link, position, name, Fraction(1))
        follow_names(editor, now_called)


def set_shares(store: Store, entry: Pass, before: Mapping[str, Fraction], shares: Mapping[str, Fraction]) -> None:
    """`before` are the shares as the organiser saw them."""
    _check_shares(shares)
    with editing(store, entry) as editor:
        people = _before_any_close(editor).db.all(PersonRow, division=editor.division.id)
        if {person.name: Fraction(person.share) for person in people} != before or before.keys() != shares.keys():
            raise Overtaken(_("The shares were changed in another window, so this change was not made. Make it again."))
        for person in people:
            editor.db.update(person, share=str(shares[person.name]))


def set_promises(store: Store, entry: Pass, before: Mapping[str, str], promised: Mapping[str, str]) -> None:
    """Both map items to people. Only what differs from `before`, which the organiser saw, is changed."""
    with editing(store, entry) as editor:
        _change_promises(editor, before, promised)


def set_money(store: Store, entry: Pass, term: MoneyTerm) -> None:
    with editing(store, entry) as editor:
        if term not in MONEY_TERMS or editor.division.kind != "goods":
            raise InputError(_("That term for money does not fit this division."))
        _before_any_close(editor).db.update(editor.division, money=term)


def set_currency(store: Store, entry: Pass, currency: str) -> None:
    with editing(store, entry) as editor:
        adopt_currency(_before_any_close(editor).db, editor.division, clean_currency(currency))


def set_first_choices(store: Store, entry: Pass, by_draw: bool) -> None:
    with editing(store, entry) as editor:
        if editor.division.kind != "goods":
            raise InputError(_("First choices go by draw only for things that people want."))
        editor.db.update(editor.division, first_choices=int(by_draw))


def reset_link(store: Store, entry: Pass, person: int) -> None:
    """Give a person a new link, with no PIN. Whoever opens it can read nothing that was said through the old one.

    Their list in an open round goes on counting, sealed. Those of closed rounds are erased.
    """
    with store.writing() as db:
        division = as_organiser(db, entry)
        if (row := db.find(PersonRow, id=person, division=division.id)) is None:
            raise InputError(_("That person is not in this division."))
        invited = anyone_invited(db, division)
        details = _seal_or_erase_lists(db, row)
        if row.pin_hash:
            details.append("pin")
        if row.signed is not None:
            details.append("objection" if row.objection else "acceptance")
        _retire_link(db, row)
        db.delete(SignInRow, person=person)
        erase_offers(db, row)
        salt = secrets.token_hex(16)
        db.update(row, salt=salt, link_hash=digest(person_link(entry.link, salt)), pin_hash=None, consent=0)
        db.update(row, wrong_pins=0, locked_until=0, signed=None, signed_at="", objection="", disowned_at="")
        event = Event("reset", row.name, words=row.objection, details=tuple(details))
        if invited:
            log(db, division.id, event, despite_limit=bool(row.pin_hash))
        note_change(db, division.id)


def _seal_or_erase_lists(db: Tables, person: PersonRow) -> list[Detail]:
    """Returns what was done, for the log."""
    round, done = db.find(RoundRow, division=person.division, result=None), list[Detail]()
    for own in db.all(ListRow, person=person.id):
        if round and own.round == round.id:
            db.update(own, sealed=1)
            done.append("sealed list")
        else:
            db.delete(ListRow, id=own.id)
            done.append("list")
    return list(dict.fromkeys(done))


def delete(store: Store, entry: Pass) -> None:
    """Erase the division for good."""
    with store.reading() as db:
        division = as_organiser(db, entry)
    delete_division(store, division.id)


def clean_currency(text: str) -> str:
    currency = clean_name(text, _("The currency")) if text.strip() else ""
    if len(currency) > MAX_CURRENCY:
        raise InputError(
            ngettext(
                "The currency can have up to {count} character, such as € or USD.",
                "The currency can have up to {count} characters, such as € or USD.",
                MAX_CURRENCY,
            )
        )
    return currency


def _before_any_close(editor: Editor) -> Editor:
    if editor.round.number > 1:
        raise InputError(_("The people, their shares and the terms for money were fixed by the first close."))
    return editor


def _checked_people(names: Sequence[str]) -> list[str]:
    check_page_size(len(names), 0)
    if len(names) < 2:
        raise InputError(_("A private division needs at least two people. Add another."))
    return Names(names, _("The people")).names


def _check_shares(shares: Mapping[str, Fraction]) -> None:
    Instance(dict.fromkeys(shares, ()), ["anything"], shares=shares)


def _insert_person(db: Tables, division: int, link: str, position: int, name: str, share: Fraction) -> None:
    salt = secrets.token_hex(16)
    link_hash = digest(person_link(link, salt))
    db.insert(
        PersonRow(division=division, position=position, name=name, salt=salt, link_hash=link_hash, share=str(share))
    )


def _retire_link(db: Tables, person: PersonRow) -> None:
    db.insert(RetiredLinkRow(division=person.division, link_hash=person.link_hash, person=person.id, at=now()))


def _change_promises(editor: Editor, before: Mapping[str, str], promised: Mapping[str, str]) -> None:
    db, division, round = editor
    people = {person.name: person.id for person in db.all(PersonRow, division=division.id)}
    listed = db.all(ItemRow, division=division.id, round=round.number, part_of=None, for_sale=0, gift="")
    items = {item.name: item for item in listed}
    changed = [name for name in {**before, **promised} if before.get(name) != promised.get(name)]
    for name in changed:
        if name not in items or (name in promised and promised[name] not in people):
            raise Overtaken(_("The people or the items were changed in another window. Make the promise again."))
        if items[name].promised != people.get(before.get(name, "")):
            thing = shown_name(name)
            raise Overtaken(
                _("The promise of {thing} was changed in another window, so this change was not made.", thing=thing)
            )
        db.update(items[name], promised=people.get(promised.get(name, "")))
