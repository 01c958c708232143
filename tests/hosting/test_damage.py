"""A damaged database is named as such, with its remedy, wherever it is met."""

import sqlite3
from contextlib import closing

import pytest

from ddfair.household.storage.faults import Damaged, explaining_faults
from ddfair.household.storage.store import Store, database_path
from ddfair.household.views.history import history
from tests.driving import PATIENCE, press, settle, shows
from tests.hosting.hosts import QUICK, add, ask, command, damage, filled, names, restore
from tests.household.browser.visiting import enter
from tests.household.family import Family

CAUSE, REMEDY = "database file is damaged", "ddfair host restore FILE"


@pytest.mark.parametrize("how", ["header", "cut short", "divisions", "comments"])
def test_damage_fails_the_health_check_takes_no_writes_and_is_cured_by_a_copy(how, own_server, tmp_path):
    backup = filled(tmp_path, "Early", photos=2)
    with closing(Store(tmp_path)) as store:
        store.copy(tmp_path / "copy")
    damage(tmp_path, how)
    damaged = database_path(tmp_path).read_bytes()
    server = own_server(**QUICK)
    for status, body in (ask(server, "/api/health"), restore(server, backup)):
        assert status == 503 and CAUSE in body.decode() and REMEDY in body.decode() and b"unchanged" not in body
    assert CAUSE in server.log.read_text()
    assert CAUSE in command(tmp_path, "host", "copy", tmp_path / "second copy").stderr
    server.stop()
    assert command(tmp_path, "host", "restore", tmp_path / "copy").returncode == 0
    assert names(tmp_path) == ["Early"]
    assert [kept.read_bytes() for kept in tmp_path.glob("replaced*.sqlite3")] == [damaged]


def test_damage_that_comes_while_the_server_runs_is_found(tmp_path, monkeypatch):
    monkeypatch.setattr("ddfair.household.storage.store.REST_AFTER_CHECK", 0)
    with closing(Store(tmp_path)) as store:
        add(store, "Early")
        store.check()
        damage(tmp_path, "comments")
        with pytest.raises(Damaged):
            store.check()


def test_a_division_that_the_damage_spared_can_still_be_backed_up(tmp_path):
    with closing(Store(tmp_path)) as store:
        family = Family(store)
    damage(tmp_path, "seats")
    with closing(Store(tmp_path)) as family.store:
        assert family.backup().startswith(b"PK")


@pytest.mark.parametrize("garbled", ["'{\"wh'", "CAST(x'a5a5' AS TEXT)"])
def test_a_garbled_text_is_damage_too(garbled, tmp_path):
    with closing(Store(tmp_path)) as store:
        organiser = add(store, "Early")
        with closing(sqlite3.connect(store.path, isolation_level=None)) as db:
            db.execute(f"UPDATE log SET event = {garbled}")
        # Every route and every page that uses the database runs within this.
        with pytest.raises(Damaged), explaining_faults():
            history(store, organiser)


def test_every_page_that_needs_the_database_names_the_damage(browser, own_server, tmp_path):
    with closing(Store(tmp_path)) as store:
        link = add(store, "Early").link
    damage(tmp_path, "header")
    server = own_server(DDFAIR_PASSWORD="open sesame", **QUICK)
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE)
        context.add_cookies([{"name": "ddfair-own", "value": link, "url": server.url}])
        page = context.new_page()
        for path in ("family", f"family?link={link}", "host", "classroom"):
            page.goto(f"{server.url}/{path}")
            if path == "host":
                enter(page, "open sesame", "Go on")
            if path == "classroom":
                press(page, "Live class")
            shows(page, REMEDY)
            settle(page)
