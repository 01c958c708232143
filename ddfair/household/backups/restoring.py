"""Make a new division from a backup. A backup can be edited, so all of it is checked, and the copy says what it is."""

import zipfile
import zlib
from collections.abc import Callable, Mapping
from typing import IO, Any

import msgspec
from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.backups.content import CONTENT_FILE, FORMAT, MARK, Backup, SavedItem
from ddfair.household.backups.older import from_format_1, from_format_2_or_3
from ddfair.household.backups.soundness import check_sound
from ddfair.household.preparing.inventory import clean_room
from ddfair.household.preparing.inviting import clean_welcome
from ddfair.household.preparing.organiser import clean_currency, insert_division
from ddfair.household.preparing.particulars import cleaned, optional_name
from ddfair.household.preparing.photos import MAX_UPLOAD, kept_photo
from ddfair.household.records.draws import insert_round
from ddfair.household.records.log import Event, clean_note, kind_of_line, log
from ddfair.household.records.piles import pack
from ddfair.household.records.results import read_fraction, stored
from ddfair.household.storage import rows
from ddfair.household.storage.spool import Spool, spooling
from ddfair.household.storage.store import Store
from ddfair.household.storage.tables import Tables
from ddfair.model import read_share
from ddfair.translation import _, deferred

MAX_BYTES, MAX_JSON = 150_000_000, 50_000_000
_NOT_A_BACKUP = deferred("This is not a backup of a private division. Choose the file from “Download a backup”.")


def restore(store: Store, file: IO[bytes]) -> str:
    """With new links. Returns the organiser's."""
    with spooling() as photos:
        try:
            content, read_photo = _opened(file)
            check_sound(content)
            # The photos are checked before the write begins, so that nobody else waits for that.
            for name in {x.photo for x in content.items} - {""}:
                photos.put(name, msgspec.msgpack.encode(kept_photo(read_photo(name))))
        except InputError:
            raise
        except (
            ValueError,
            ArithmeticError,
            TypeError,
            LookupError,
            AttributeError,
            RuntimeError,
            zipfile.BadZipFile,
            zlib.error,
        ):
            raise InputError(_("The backup is damaged, so nothing was restored. Download it again.")) from None
        with store.writing() as db:
            return _write(db, content, photos)


def _opened(file: IO[bytes]) -> tuple[Backup, Callable[[str], bytes]]:
    file.seek(0)
    zipped = file.read(2) == b"PK"
    file.seek(0)
    archive = zipfile.ZipFile(file) if zipped else None
    if archive and CONTENT_FILE not in archive.namelist():
        raise InputError(_(_NOT_A_BACKUP))
    try:
        text = (archive.open(CONTENT_FILE) if archive else file).read(MAX_JSON).removeprefix(b"\xef\xbb\xbf")
        plain = msgspec.json.decode(text)
    except (msgspec.DecodeError, UnicodeError):
        if MARK.encode() in text[:100]:
            raise
        raise InputError(_(_NOT_A_BACKUP)) from None
    if not isinstance(plain, dict) or MARK not in plain:
        raise InputError(_(_NOT_A_BACKUP))
    if plain[MARK] not in range(1, FORMAT + 1):
        raise InputError(_("This backup was made by a newer ddfair. Upgrade ddfair to restore it."))
    if plain[MARK] == 1:
        plain, photos = from_format_1(plain)
        return _content(plain), photos.__getitem__
    if archive is None:
        raise InputError(_("This is only a part of a backup. Choose the whole ZIP file."))
    return _content(plain), lambda name: archive.open(name).read(MAX_UPLOAD + 1)


def _content(plain: dict[str, Any]) -> Backup:
    current = plain if plain[MARK] == FORMAT else from_format_2_or_3(plain)
    return msgspec.json.decode(msgspec.json.encode(current), type=Backup, dec_hook=read_fraction)


def _write(db: Tables, content: Backup, photos: Spool) -> str:
    shares = {person.name: read_share(person.share, person.name) for person in content.people}
    link, division = insert_division(db, content.name, shares, content.kind)
    currency = clean_currency(content.currency)
    db.update(division, currency=currency, money=content.money, first_choices=int(content.first_choices))
    db.update(
        division, digits=content.digits, zone=content.zone[:100], particulars=stored(cleaned(content.particulars))
    )
    db.update(division, welcome=clean_welcome(content.welcome))
    db.update(division, account=stored(content.account), direct_payments=int(content.direct_payments))
    people = {}
    for row, saved in zip(db.all(rows.PersonRow, division=division.id), content.people, strict=True):
        consent = int(any(saved.name in round.lists for round in content.rounds))
        objection = clean_note(saved.objection)
        db.update(row, signed=saved.signed, signed_at=saved.signed_at, objection=objection, consent=consent)
        db.update(
            row, legal_name=optional_name(saved.legal_name, _("A legal name")), signed_on_loan=int(saved.signed_on_loan)
        )
        db.update(row, language=saved.language)
        people[row.name] = row.id
    numbers = dict(enumerate(_write_items(db, division.id, content.items, people, photos)))
    for number, round in enumerate(content.rounds, 1):
        closed = db.insert(
            rows.RoundRow(division=division.id, number=number, seed=round.seed, result=stored(round.result))
        )
        for name, own in round.lists.items():
            draft = pack(own.own.renumbered(numbers)) if own.own else None
            row_of_list = rows.ListRow(
                person=people[name],
                round=closed.id,
                terms=1,
                draft=draft,
                confirmed=pack(own.piles.renumbered(numbers)),
                account=stored(own.account) if own.account else None,
                misses=None if own.account else stored(own.misses),
            )
            db.insert(row_of_list)
    for at, amendment in content.amendments:
        db.insert(rows.AmendmentRow(division=division.id, at=at, content=stored(amendment)))
    for at, proposed in content.proposals:
        db.insert(rows.ProposalRow(division=division.id, at=at, content=stored(proposed)))
    for line in content.log:
        event = stored(line.event) if line.event else None
        kind = kind_of_line(line.event) if line.event else line.kind
        db.insert(rows.LogRow(division=division.id, at=line.at, text=line.text, kind=kind, event=event))
    ids = {item.name: numbers[k] for k, item in enumerate(content.items)}
    for said in content.comments:
        item, person = ids.get(said.item or ""), people.get(said.person or "")
        comment = rows.CommentRow(
            division=division.id, item=item, person=person, at=said.at, text=clean_note(said.text)
        )
        db.insert(
            replace(comment, disputes=int(bool(said.disputed_value)), value=said.disputed_value, answer=said.answer)
        )
    if content.is_open:
        db.update(insert_round(db, division.id, len(content.rounds) + 1), due=content.due and content.due.isoformat())
    log(db, division.id, Event("restored", details=("open round",) if content.is_open else ()))
    return link


def _write_items(
    db: Tables, division: int, items: list[SavedItem], people: Mapping[str, int], photos: Spool
) -> list[int]:
    """Returns their ids."""
    written = {
        item.name: db.insert(
            rows.ItemRow(
                division=division,
                position=position,
                name=item.name,
                round=item.round,
                room=clean_room(item.room),
                note=clean_note(item.note),
                cents=item.cents,
                promised=people[item.promised] if item.promised else None,
                photo_file=clean_note(item.photo_file),
                for_sale=int(item.for_sale),
                gift=optional_name(item.gift, _("A gift")),
            )
        )
        for position, item in enumerate(items)
    }
    photo_ids: dict[str, int] = {}
    # Parts come first, since a set may borrow the photo of one.
    for item in sorted(items, key=lambda item: item.part_of is None):
        row = written[item.name]
        if item.photo and item.photo not in photo_ids:
            image, thumbnail = msgspec.msgpack.decode(photos.get(item.photo))
            photo_ids[item.photo] = db.insert(rows.PhotoRow(item=row.id, thumbnail=thumbnail, image=image)).id
        db.update(row, photo=photo_ids.get(item.photo), part_of=written[item.part_of].id if item.part_of else None)
    return [row.id for row in written.values()]
