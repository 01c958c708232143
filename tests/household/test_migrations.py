"""A database of every version opens whole."""

import json
import sqlite3
from contextlib import closing as closed_after
from pathlib import Path

import pytest

from ddfair import InputError
from ddfair.household.choosing import ranking
from ddfair.household.entry import access, devices
from ddfair.household.entry.access import NoEntry, Pass
from ddfair.household.papers.agreement import agreement
from ddfair.household.preparing import organiser, pictures
from ddfair.household.records.piles import wishes
from ddfair.household.storage import schema
from ddfair.household.storage import store as storage
from ddfair.household.storage.faults import StorageError
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import overview
from ddfair.languages import ENGLISH, offered, speaking
from tests.cases import HEIRLOOMS
from tests.household.family import Family, html_text
from tests.household.test_backups import assert_eventful
from tests.household.test_durability import query

SAMPLES = Path(__file__).parents[1] / "samples"


def sample(folder, name):
    with closed_after(sqlite3.connect(folder / "ddfair.sqlite3")) as db:
        db.executescript((SAMPLES / f"{name}.sql").read_text("utf-8"))
    return json.loads((SAMPLES / f"{name}-links.json").read_text("utf-8"))


def test_a_closed_division_of_version_1_opens_whole(tmp_path):
    links = sample(tmp_path, "database-1")
    with closed_after(sqlite3.connect(tmp_path / "ddfair.sqlite3")) as db:
        old = json.loads(db.execute("SELECT result FROM divisions").fetchone()[0])
        photo = db.execute("SELECT photo FROM items WHERE name = 'Piano'").fetchone()[0]
    with closed_after(Store(tmp_path)) as store:
        family = Family(store, link=links.pop("organiser"))
        assert family.organise(organiser.links) == links and query(store, "PRAGMA journal_mode") == "wal"
        own, seen = family.outcome("Ben").rounds[1], family.seen()
        assert own.case.rankings["Ben"] == HEIRLOOMS.rankings["Ben"] and own.account.assured
        assert family.holdings() == old["bundles"] | {None: []} and old["headline"] in family.agreement()
        assert [list(payment) for payment in seen.payments()] == old["payments"] != []
        ticket = family.organise(access.ticket)
        assert pictures.picture(store, ticket, seen.by_name["Piano"].photo, False) == photo
        assert pictures.picture(store, ticket, seen.by_name["Piano"].photo, True)[:2] == b"\xff\xd8"


def test_an_open_division_of_version_1_keeps_its_lists_and_their_standing(tmp_path):
    """Ana confirmed before Rug was renamed Carpet. Ben confirmed after it. Zoë was reset, and has only a draft.

    Version 1 did not keep the terms that Ana had read, so the close waits for her as if any of them had changed.
    """
    links = sample(tmp_path, "database-1-open")
    with closed_after(Store(tmp_path)) as store:
        family = Family(store, link=links["organiser"])
        names = {item.id: item.name for item in family.seen().items}
        assert {person: wishes(family.own(person).draft, names).tiers for person in family.passes} == {
            "Ana": (("Piano", "Clock"),),
            "Ben": (("Clock", "Books"),),
            "Zoë": (("Quilt",),),
        }
        assert [person.finished for person in family.seen().people] == [False, True, False]
        assert family.own("Ana").choices.again == {family.id("Carpet")}
        family.days_pass(7)
        family.close("Ana", "Zoë")
        assert family.outcome("Ana").rounds[1].case.rankings["Ana"].listed == (("Piano", "Clock"),)
        assert "Rug was renamed Carpet" in family.agreement() and "reset Zoë's link" in family.agreement()


@pytest.mark.parametrize("looks", [False, True])
def test_an_open_round_of_version_2_loses_neither_list(looks, tmp_path):
    """Ana confirmed, and then put Books first and declined Piano. Ben confirmed. Zoë has only a draft. It is in yen."""
    links = sample(tmp_path, "database-2-open")
    with closed_after(Store(tmp_path)) as store:
        family = Family(store, link=links["organiser"])
        assert [person.finished for person in family.seen().people] == [False, True, False]
        note = family.own("Ana").choices.note
        assert note.index("Books") < note.index("Clock") < note.index("Quilt") < note.index("Piano")
        if looks:
            family.declare("Ana", ranking.acknowledge)
        family.close("Ana", "Zoë")
        confirmed = HEIRLOOMS.rankings["Ana"].order
        counted = sum(family.outcome("Ana").rounds[1].case.rankings["Ana"].listed, ())
        assert counted == confirmed[1:]
        assert "Quilt" in family.holdings()["Zoë"] and "Books" not in family.holdings()["Zoë"]
        assert "¥10,000" in family.agreement() and ".33" not in family.agreement()
        assert "Ben told the organiser: “Where is the ring?”" in family.agreement()


def test_an_open_round_of_version_3_keeps_its_lists_its_prices_and_its_hand_over(tmp_path):
    """It is in GBP, with shares of 2, 1 and 1. Quilt was promised to Zoë after Ana was done, and before Ben was.

    The organiser has a PIN, and has handed a tablet over. The result is the one that 0.3.0 gives.
    """
    link = sample(tmp_path, "database-3-open")["organiser"]
    with closed_after(Store(tmp_path)) as store:
        for device in ("tablet", "laptop"):
            with pytest.raises(NoEntry):
                overview(store, Pass(link, device=device))
        devices.unlock_organiser(store, laptop := Pass(link, device="laptop"), "1357")
        family = Family(store, link=link, device=laptop.device)
        assert [person.finished for person in family.seen().people] == [False, True, False]
        assert family.own("Zoë").draft == family.piles(["Books", "Quilt"])
        with pytest.raises(InputError, match="The terms changed after Ana had made choices"):
            family.close("Ana", "Zoë")
        family.confirm("Ana", ["Piano", "Rug"], declined=["Books"])
        family.close("Zoë")
        assert family.holdings() == {
            "Ana": ["Piano", "Rug"],
            "Ben": ["Clock", "Café table"],
            "Zoë": ["Quilt", "Books"],
            None: [],
        }
        assert family.seen().payments() == [("Ana", "Zoë", 300_00)] and "£300.00" in family.agreement()
        assert devices.unlock_organiser(store, Pass(family.passes["Ben"].link, device="tablet"), "1357") == link


def test_an_open_round_of_version_4_keeps_its_account_its_limits_and_its_dispute(tmp_path):
    links = sample(tmp_path, "database-4-open")
    with closed_after(Store(tmp_path)) as store:
        family = Family(store, link=links["organiser"])
        own = family.own("Ana")
        assert (own.draft.can_pay, own.draft.at_most) == (50_00, (((family.id("Quilt"), family.id("Books")), 1),))
        assert own.overview.welcome == "Take your time."
        family.close(*family.passes)
        for words in ("Money to share €300.00", "Funeral, paid by Ben", "A gift to Mrs Lee", "“It is a copy.”"):
            assert words in family.first_page()


def test_a_correction_that_was_refused_in_version_3_reaches_the_agreement(tmp_path):
    links = sample(tmp_path, "database-3")
    correction = {"type": "Correction", "item": "Clock", "old": 30000, "new": 100, "accepted": []}
    event = json.dumps({"what": "refused", "person": "Ben", "amendment": correction})
    with closed_after(sqlite3.connect(tmp_path / "ddfair.sqlite3")) as db, db:
        db.execute("INSERT INTO log (division, at, text, event) VALUES (1, '2026-12-01 10:00 UTC', '', ?)", [event])
    with closed_after(Store(tmp_path)) as store:
        assert "from 300.00 to 1.00. Ben refused." in Family(store, link=links["organiser"]).agreement()


def add_migration(monkeypatch, steps):
    migrations = [*schema.MIGRATIONS, steps]
    for module in (schema, storage):
        monkeypatch.setattr(module, "MIGRATIONS", migrations)


@pytest.mark.parametrize("version", [2, 3, 4])
def test_a_later_database_opens_whole_and_migrates(version, tmp_path, monkeypatch):
    links = sample(tmp_path, f"database-{version}")
    add_migration(monkeypatch, ["ALTER TABLE items ADD colour TEXT"])
    with closed_after(Store(tmp_path)) as store:
        assert_eventful(Family(store, link=links["organiser"]), released=version < 4)
        assert query(store, "SELECT colour FROM items") is None


def test_a_failed_migration_changes_nothing(tmp_path, monkeypatch):
    sample(tmp_path, "database-1")
    add_migration(monkeypatch, ["DROP TABLE log", "nonsense"])
    with pytest.raises(StorageError):
        Store(tmp_path)
    monkeypatch.undo()
    with closed_after(Store(tmp_path)) as store:
        assert query(store, "SELECT count(*) FROM log")


def test_a_newer_database_is_refused_untouched(tmp_path, monkeypatch):
    with closed_after(sqlite3.connect(tmp_path / "ddfair.sqlite3")) as db:
        db.execute("PRAGMA user_version = 99")
    before = {path: path.read_bytes() for path in tmp_path.glob("ddfair.sqlite3*")}
    monkeypatch.setenv("DDFAIR_DATA", str(tmp_path))
    with pytest.raises(StorageError, match="newer ddfair"):
        Store()
    assert {path: path.read_bytes() for path in tmp_path.glob("ddfair.sqlite3*")} == before


@pytest.mark.parametrize("name", ["database-1", "database-2", "database-3"])
def test_a_released_agreement_stays_english_and_a_translation_keeps_its_stored_sentences(tmp_path, name):
    links = sample(tmp_path, name)
    with closed_after(Store(tmp_path)) as store:
        ticket = access.ticket(store, Pass(links["organiser"]))
        seen = overview(store, Pass(links["organiser"]))
        written = [result.written.headline for result in seen.results.values() if result.written]
        assert seen.language == ENGLISH and (written or name == "database-3")
        for language in offered():
            with speaking(language):
                assert b'<html lang="en"' in agreement(store, ticket)
                translation = html_text(agreement(store, ticket, language.tag))
            assert all(headline in translation for headline in written)
