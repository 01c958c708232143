"""Write a backup. Photos pass through one at a time."""

import zipfile
from typing import IO

import msgspec

from ddfair.explain.accounts import Account
from ddfair.household.backups.content import (
    CONTENT_FILE,
    FORMAT,
    Backup,
    SavedComment,
    SavedItem,
    SavedLine,
    SavedList,
    SavedPerson,
    SavedRound,
)
from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.log import read_event
from ddfair.household.records.piles import Piles, unpack
from ddfair.household.records.results import Swap, read_misses, read_proposed, stored
from ddfair.household.storage import rows
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.household.views.overview import read_overview


def backup(store: Store, entry: Pass, file: IO[bytes]) -> None:
    """Lists go in only for closed rounds, and only of those who agreed. An open offer needs that of both sides."""
    with store.reading() as db, zipfile.ZipFile(file, "w") as archive:
        division = as_organiser(db, entry)
        items = db.all(rows.ItemRow, division=division.id)
        photos = {k: f"photos/{n}.jpg" for n, k in enumerate(dict.fromkeys(x.photo for x in items if x.photo), 1)}
        content = stored(_content(db, division, items, photos))
        archive.writestr(zipfile.ZipInfo(CONTENT_FILE), content, zipfile.ZIP_DEFLATED)
        for photo, name in photos.items():
            archive.writestr(zipfile.ZipInfo(name), db.one(rows.PhotoRow, id=photo).image)


def _content(db: Tables, division: rows.DivisionRow, items: list[rows.ItemRow], photos: dict[int, str]) -> Backup:
    seen, people = read_overview(db, division), db.all(rows.PersonRow, division=division.id)
    names, item_names = ({row.id: row.name for row in table} for table in (people, items))
    agreed = {person.id: person.name for person in people if person.consent}
    numbers = {item.id: k for k, item in enumerate(items)}

    def lists(round: rows.RoundRow) -> dict[str, SavedList]:
        return {
            agreed[own.person]: SavedList(
                (unpack(own.confirmed) or Piles()).renumbered(numbers),
                msgspec.json.decode(own.account, type=Account) if own.account else None,
                (chosen := unpack(own.draft)) and chosen.renumbered(numbers),
                read_misses(own.misses or "[]"),
            )
            for own in db.all(rows.ListRow, round=round.id)
            if own.person in agreed and (own.account or own.misses)
        }

    waiting = [(p.at, read_proposed(p.content)) for p in db.all(rows.ProposalRow, division=division.id, state="open")]
    return Backup(
        FORMAT,
        seen.name,
        seen.kind,
        seen.currency.name,
        seen.money,
        seen.first_choices,
        [
            SavedPerson(
                p.name, p.share, p.signed, p.signed_at, p.objection, p.legal_name, bool(p.signed_on_loan), p.language
            )
            for p in people
        ],
        [
            SavedItem(
                x.name,
                x.note,
                x.cents,
                names.get(x.promised or 0),
                photos.get(x.photo or 0, ""),
                x.room,
                x.round,
                item_names.get(x.part_of or 0),
                x.photo_file,
                bool(x.for_sale),
                x.gift,
            )
            for x in items
        ],
        [
            SavedLine(x.at, x.text, x.kind, read_event(x.event) if x.event else None)
            for x in db.all(rows.LogRow, division=division.id)
        ],
        [
            SavedRound(round.seed, seen.results[round.number], lists(round))
            for round in db.all(rows.RoundRow, division=division.id)
            if round.result
        ],
        seen.open_round is not None,
        list(seen.amendments),
        [(at, p) for at, p in waiting if not isinstance(p, Swap) or {p.proposer, p.other} <= set(agreed.values())],
        division.digits,
        seen.zone,
        seen.particulars,
        [
            SavedComment(item_names.get(x.item or 0), names.get(x.person or 0), x.at, x.text, x.value, x.answer)
            for x in db.all(rows.CommentRow, division=division.id)
        ],
        seen.due,
        seen.welcome,
        seen.bookings,
        seen.direct_payments,
    )
