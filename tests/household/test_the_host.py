import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import date, timedelta

import pytest
from icalendar import Calendar

from ddfair import InputError
from ddfair.household.entry import access, devices, pins
from ddfair.household.entry.access import NoEntry, Pass
from ddfair.household.papers.invitations import invitation, reminder
from ddfair.household.papers.open_round import calendar_entry, sorting_sheet
from ddfair.household.preparing import inventory, inviting, organiser, pictures
from ddfair.household.storage import store as storage
from ddfair.household.storage.store import Store, erasure_waits
from tests.household.family import Family, html_text, jpeg
from tests.household.test_privacy import handed_over, on_disk


def host(store, *arguments):
    env = os.environ | {"DDFAIR_DATA": str(store.path.parent), "DDFAIR_URL": "https://example.org"}
    command = [sys.executable, "-m", "ddfair", "host", *map(str, arguments)]
    return subprocess.run(command, env=env, capture_output=True, encoding="utf-8")


def test_the_host_lists_copies_and_deletes_and_sees_no_list_or_link(store, family, tmp_path):
    other = Family(store, "Übriges")
    other.organise(pictures.add_photo, "Piano.jpg", jpeg((400, 300)))
    family.finish()
    listed, table = json.loads(host(store, "list", "--json").stdout), host(store, "list").stdout
    assert [sorted(row) for row in listed] == [["id", "last_change", "name", "size"]] * 2
    assert listed[1]["size"] > 30_000 > listed[0]["size"] and listed[0]["last_change"].endswith("UTC")
    assert "Übriges" in table and "Piano" not in table and family.organiser.link not in table
    (folder := tmp_path / "copy").mkdir()
    with store.writing():
        assert host(store, "copy", folder / "ddfair.sqlite3").returncode == 0
    assert "exists" in host(store, "copy", folder / "ddfair.sqlite3").stderr
    assert host(store, "delete", listed[1]["id"]).stdout == "“Übriges” has been deleted.\n"
    assert "Übriges".encode() not in on_disk(store) and host(store, "delete", 99).returncode == 2
    assert Family(Store(folder), link=other.organiser.link).seen().name == "Übriges"


def test_a_new_link_shows_no_ranking_and_breaks_no_heirs_link(store, family):
    family.finish()
    old, before = family.organiser, {name: family.own(name).choices.piles for name in family.passes}
    handed_over(family)
    printed = host(store, "new-link", 1).stdout
    assert printed.startswith("https://example.org/private#link=") and printed.count("\n") == 1
    family.organiser = Pass(printed.strip().partition("=")[2])
    with pytest.raises(NoEntry, match="replaced this organiser's link"):
        access.holder(store, old)
    for name, entry in family.passes.items():
        family.passes[name] = pins.unlock(store, Pass(entry.link), "2468")
        assert family.own(name).choices.piles == before[name]
    assert family.organise(organiser.links) == {}
    with pytest.raises(InputError, match="older than yours"):
        handed_over(family)
    family.close()
    assert "gave the organiser's page a new link" in family.agreement() and "a new link" in " ".join(family.log())
    assert not family.copy().outcome("Ana").rounds
    family.organise(organiser.reset_link, family.id("Ben"))
    assert list(family.organise(organiser.links)) == ["Ben"]


def test_a_reader_holds_up_no_deletion_and_the_erasure_is_finished_later(store, family, caplog, monkeypatch):
    doomed = Family(store, "A secret name")
    monkeypatch.setattr(storage, "PATIENCE", -1)
    # A wait for the reader would show as a call of SQLite's busy handler, which this setting rules out.
    assert store._anchor.execute("PRAGMA busy_timeout").fetchone() == (0,)
    with closing(sqlite3.connect(store.path)) as tool:
        tool.execute("BEGIN")
        tool.execute("SELECT * FROM divisions").fetchall()
        doomed.organise(organiser.delete)
        family.confirm("Ana")
        store.scrub()
        assert erasure_waits(store.path.parent) and b"A secret name" in on_disk(store)
        assert "Another program is reading" in caplog.text
    Store(store.path.parent).scrub()
    assert not erasure_waits(store.path.parent) and b"A secret name" not in on_disk(store)


def test_a_date_is_told_to_all_and_closes_nothing(store):
    family, day = Family(store, "Mum's; house,\\n"), date.today() + timedelta(20)
    with pytest.raises(InputError, match="has passed"):
        family.organise(inviting.set_due, date(2020, 1, 1))
    family.organise(inviting.set_due, day)
    seen, words = family.outcome("Ana").overview, f"{day:%A}, {day.day} {day:%B %Y}"
    assert all(
        words in text
        for text in (invitation(seen, "Ana", "url"), reminder(seen, seen.people[0], None), family.log()[-1])
    )
    (event,) = Calendar.from_ical(entry := family.paper(calendar_entry)).walk("VEVENT")
    assert event.decoded("dtstart") == day and "Mum's; house," in event["summary"] and b"link=" not in entry
    assert family.copy().seen().due == day
    family.organise(inviting.set_due, None)
    with pytest.raises(InputError, match="No date"):
        family.paper(calendar_entry)


def test_a_moved_date_replaces_its_calendar_entry(family):
    events = []
    for days in (20, 30, 10, 20):
        family.organise(inviting.set_due, date.today() + timedelta(days))
        events += Calendar.from_ical(family.paper(calendar_entry)).walk("VEVENT")
    sequences = [event["sequence"] for event in events]
    assert sequences == sorted(set(sequences)) and len({event["uid"] for event in events}) == 1


@pytest.mark.parametrize(("count", "kind", "boxes"), [(20, "goods", 5), (4, "goods", 2), (20, "chores", 1)])
def test_the_sorting_sheet_asks_what_the_page_would(store, count, kind, boxes):
    family = Family(store, items=[f"<i>Thing {k}" for k in range(count)], kind=kind)
    family.organise(pictures.set_photo, family.id("<i>Thing 1"), jpeg())
    if kind == "goods":
        family.price(**{"<i>Thing 2": "70"})
        family.organise(inventory.set_for_sale, family.id("<i>Thing 3"), True)
    sheet = family.paper(sorting_sheet)
    assert sheet.count(b'<td class="mark">') == boxes * (count - (kind == "goods")) and b"<i>" not in sheet
    assert sheet.count(b"data:image/jpeg") == 1 and ("Pay the difference" in html_text(sheet)) == (kind == "goods")


def test_the_agreement_says_whose_list_came_from_paper(store, family):
    tablet = family.organiser._replace(device="tablet")
    devices.set_organiser_pin(store, tablet, "1357")
    family.organiser = tablet
    for name, from_paper in (("Ben", False), ("Zoë", True), ("Ana", True)):
        entry = Pass(devices.hand_over(store, tablet, family.id(name), from_paper), device="tablet")
        assert access.own_divisions(store, [tablet.link], "tablet") == {}
        for _ in range(2 * (name != "Zoë")):
            pins.unlock(store, entry, "2468")
        devices.unlock_organiser(store, tablet, "1357")
    assert access.own_divisions(store, [tablet.link, entry.link], "tablet") == {tablet.link: "Estate"}
    family.finish()
    family.close()
    assert [line for line in family.log() if "paper" in line] == [
        "The list of Ana for round 1 came from paper, and was entered on the organiser's device."
    ]
    assert "The list of Ana for round 1 came from paper" in family.agreement()
