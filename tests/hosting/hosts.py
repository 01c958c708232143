"""What a host does to a server and its files, and what a visitor asks of it."""

import http.client
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from fractions import Fraction
from typing import NamedTuple

from ddfair.household import host
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import organiser
from ddfair.household.storage.rows import ItemRow, PhotoRow
from ddfair.household.storage.store import Store, database_path
from tests.household.family import Family, jpeg

# Spares a test's server the compiling of kernels that it never runs.
QUICK = {"DDFAIR_COMPILED": "1"}


class Answer(NamedTuple):
    status: int
    body: bytes


def ask(server, path, body=None, **headers):
    """A GET, or with a body a POST. An underscore in a header's name stands for a hyphen."""
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request("GET" if body is None else "POST", path, body, named)
        response = connection.getresponse()
        return Answer(response.status, response.read())


def restore(server, backup, key=""):
    return ask(server, "/api/restore", backup, x_link="-", x_key=key)


def command(folder, *arguments):
    """Run ddfair on the data in this folder."""
    env = os.environ | {"DDFAIR_DATA": str(folder)}
    words = [sys.executable, "-m", "ddfair", *map(str, arguments)]
    return subprocess.run(words, env=env, capture_output=True, encoding="utf-8", timeout=120)


def add(store, name, photos=0):
    """A division with so many photos of about 80 kB. Returns the organiser's pass."""
    things = [f"Thing {k}" for k in range(max(2, photos))]
    link = organiser.create(store, name, {"Ana": Fraction(1), "Ben": Fraction(1)}, "goods", things)
    division = host.divisions(store)[-1].id
    image = jpeg((360, 360))
    with store.writing() as db:
        for item in db.all(ItemRow, division=division)[:photos]:
            photo = db.insert(PhotoRow(item=item.id, thumbnail=jpeg(), image=image))
            db.update(item, photo=photo.id)
    return Pass(link)


def filled(folder, *divisions, photos=0):
    """Add these divisions, and close the database again. Returns a backup of the last."""
    with closing(Store(folder)) as store:
        links = [add(store, name, photos).link for name in divisions]
        return Family(store, link=links[-1]).backup()


def names(folder):
    """Of the divisions in a database, which must be sound."""
    with closing(Store(folder)) as store, closing(sqlite3.connect(store.path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return [division.name for division in host.divisions(store)]


def database_files(folder):
    return sorted(path.name for path in folder.glob("ddfair.sqlite3*"))


def damage(folder, how):
    """Overwrite the file's header or the page of one table, or cut the file short."""
    path = database_path(folder)
    with closing(sqlite3.connect(path)) as db:
        pages = dict(db.execute("SELECT name, rootpage FROM sqlite_master"))
        page_size = db.execute("PRAGMA page_size").fetchone()[0]
    with path.open("r+b") as file:
        if how == "cut short":
            file.truncate(path.stat().st_size // 2)
        else:
            file.seek(0 if how == "header" else (pages[how] - 1) * page_size)
            file.write(b"\xa5" * page_size)
