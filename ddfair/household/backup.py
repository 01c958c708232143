"""A division as one JSON file, and back. It never holds a link, a PIN, or the seed of an open division."""

import base64
import json
import sqlite3
from dataclasses import asdict, replace
from typing import Any

from ddfair.errors import InputError
from ddfair.explain.accounts import Account
from ddfair.formats.reading.saved import parse_json
from ddfair.household.access import as_organiser
from ddfair.household.organiser import clean_note, insert_division
from ddfair.household.overview import Result, pack, read_overview, unpack
from ddfair.household.photos import clean_photo
from ddfair.household.storage.store import Store, log
from ddfair.limits import check_page_size
from ddfair.model import Instance, make_allocation

FORMAT = 1
MAX_BYTES = 50_000_000
_RESTORED = "This is a copy, restored from the organiser's backup file."


def backup(store: Store, link: str) -> bytes:
    """Rankings and explanations go in only after the close, and only for those who agreed."""
    with store.reading() as db:
        division = as_organiser(db, link)
        seen, here = read_overview(db, division), (division["id"],)
        photos = dict(
            map(tuple, db.execute("SELECT id, photo FROM items WHERE division = ? AND photo IS NOT NULL", here))
        )
        query = "SELECT name, confirmed, account FROM people WHERE division = ? AND consent AND account IS NOT NULL"
        agreed = db.execute(query, here).fetchall() if seen.result else []
    content = {
        "ddfair backup": FORMAT,
        "name": seen.name,
        "kind": seen.kind,
        "currency": seen.currency,
        "shares": {person.name: str(person.share) for person in seen.people},
        "items": [
            {"name": x.name, "note": x.note, "cents": x.cents, "promised": x.promised}
            | {"photo": base64.b64encode(photos.get(x.id, b"")).decode()}
            for x in seen.items
        ],
        "log": seen.log,
        "seed": seen.seed,
        "result": seen.result and asdict(seen.result),
        "rankings": {name: unpack(stored or "[]", seen.items) for name, stored, _ in agreed},
        "accounts": {name: json.loads(account) for name, _, account in agreed},
    }
    return json.dumps(content, ensure_ascii=False).encode()


def restore(store: Store, data: bytes) -> str:
    """A new division with new links. Returns the organiser's."""
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is larger than {MAX_BYTES // 10**6} MB, so it is not a ddfair backup.")
    content = parse_json(data.decode("utf-8-sig", "replace"))
    if not isinstance(content, dict) or "ddfair backup" not in content:
        raise InputError("This is not a backup of a private division. Choose the file from “Download a backup”.")
    if content["ddfair backup"] != FORMAT:
        raise InputError("This backup was made by a newer ddfair. Upgrade ddfair to restore it.")
    try:
        return _restore(store, content)
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, AttributeError):
        raise InputError("The backup is damaged, so nothing was restored. Download it again.") from None


def _restore(store: Store, content: dict[str, Any]) -> str:
    items, people = content["items"], content["shares"]
    lists = {name: content["rankings"].get(name, ()) for name in people}
    promised = {name: [item["name"] for item in items if item["promised"] == name] for name in people}
    case = Instance(lists, [item["name"] for item in items], content["kind"], people, promised)
    check_page_size(len(case.agents), len(case.items))
    details = [
        (clean_note(x["note"]), None if x["cents"] is None else _cents(x["cents"]), _photo(x["photo"])) for x in items
    ]
    with store.writing() as db:
        link, division = insert_division(db, content["name"], case, content["currency"])
        query = "UPDATE items SET note = ?, cents = ?, photo = ? WHERE division = ? AND position = ?"
        db.executemany(query, [(*row, division, position) for position, row in enumerate(details)])
        lines = [(division, *_texts([at, text])) for at, text in content["log"]]
        db.executemany("INSERT INTO log (division, at, text) VALUES (?, ?, ?)", lines)
        if content["result"] is None:
            log(db, division, f"{_RESTORED} Everyone ranks afresh, and a new draw was sealed.")
        else:
            _restore_result(db, link, case, content)
            log(db, division, _RESTORED)
    return link


def _restore_result(db: sqlite3.Connection, link: str, case: Instance, content: dict[str, Any]) -> None:
    result, seed = Result(**content["result"]), content["seed"]
    make_allocation(case, result.bundles)
    _texts([result.closed, result.headline, result.assumption, result.method, *result.guarantees, *result.remarks])
    for payer, payee, cents in result.payments:
        _texts([payer, payee])
        _cents(cents)
    totals = {name: [_cents(held), _cents(due)] for name, (held, due) in result.totals.items()}
    names = {item for bundle in result.bundles.values() for item in bundle}
    if not seed.isdecimal() or tuple(result.bundles) != case.agents or names != set(case.items):
        raise ValueError
    result = replace(result, totals=totals, remarks=list(dict.fromkeys([*result.remarks, _RESTORED])))
    division = as_organiser(db, link)
    db.execute(
        "UPDATE divisions SET seed = ?, result = ? WHERE id = ?", (seed, json.dumps(asdict(result)), division["id"])
    )
    seen = read_overview(db, division)
    for person in seen.people:
        if person.name in content["accounts"]:
            account = Account(**content["accounts"][person.name])
            remarks = [text for item, place in account.items for text in (item, place)]
            _texts([account.agent, account.promise, account.certainty, *account.comparisons, *remarks])
            row = pack(case.rankings[person.name].listed, seen.items), json.dumps(asdict(account)), person.id
            db.execute(
                "UPDATE people SET confirmed = ?, confirmed_terms = 1, account = ?, consent = 1 WHERE id = ?", row
            )


def _texts(values: list[Any]) -> list[str]:
    return [value.encode().decode() for value in values]


def _cents(value: object) -> int:
    if type(value) is not int or not 0 <= value < 10**17:
        raise ValueError
    return value


def _photo(encoded: str) -> bytes | None:
    return clean_photo(base64.b64decode(encoded)) if encoded else None
