"""Whatever the organiser could do to shape the result, the papers say."""

import io
from datetime import date

import openpyxl
import pytest

from ddfair import InputError
from ddfair.household.choosing import ranking
from ddfair.household.entry.access import NoEntry
from ddfair.household.papers.agreement import collection_lists
from ddfair.household.papers.spreadsheet import spreadsheet
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.particulars import set_particulars, set_zone
from ddfair.household.preparing.pictures import set_photo
from ddfair.household.records import log
from ddfair.household.records.results import Particulars
from ddfair.household.settling import amending, motions
from ddfair.household.views.changes import change_sentences
from ddfair.household.views.guarantee import report
from ddfair.household.views.own_list import own_list
from tests.cases import HEIRLOOMS
from tests.household.family import Family, html_text, jpeg

PEOPLE = list(HEIRLOOMS.agents)


def test_a_reset_is_in_the_agreement_and_the_old_link_says_what_happened(family):
    family.finish()
    old = family.passes["Ben"]
    family.organise(organiser.reset_link, family.id("Ben"))
    family.sign_in("Ben")
    family.act("Ben", ranking.start_again)
    family.confirm("Ben", ["Books"])
    family.close()
    assert "The organiser reset Ben's link" in family.agreement()
    with pytest.raises(NoEntry, match=r"reset this link on \d+ \w+ 20.* made a list in your name.* is closed"):
        own_list(family.store, old)


def test_removing_and_renaming_people_are_in_the_agreement_too(family):
    family.finish()
    family.organise(organiser.set_people, PEOPLE, ["Ana", "Ben"])
    family.organise(organiser.set_people, ["Ana", "Ben"], ["Ana", "Zoë"])
    family.days_pass(7)
    family.close("Ana", "Zoë")
    assert "removed Zoë, which erased" in family.agreement() and "renamed Ben as Zoë" in family.agreement()


def test_two_items_swapped_by_renaming_lose_their_places(family):
    family.finish()
    for old, new in (("Piano", "x"), ("Rug", "Piano"), ("x", "Rug")):
        family.describe(old, name=new)
    family.close(*PEOPLE)
    assert set(family.outcome("Ana").rounds[1].case.rankings["Ana"].tiers[-1]) == {"Rug", "Piano"}
    text = family.agreement()
    assert "Ana, Ben and Zoë had not read these changes: Piano was renamed Rug. Rug was renamed Piano." in text
    assert "Rug and Piano had changed since Ana sorted them, so they counted as not sorted." in text


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda f: f.describe("Piano", value="90000"), "The value of Piano changed from none to 90,000.00."),
        (lambda f: f.describe("Piano", note="Broken"), "The note on Piano changed from none to “Broken”."),
        (lambda f: f.organise(set_photo, f.id("Piano"), jpeg()), "The photo of Piano was added."),
        (lambda f: f.organise(inventory.move, [f.id("Piano")], "Hall"), "The room of Piano changed from none to Hall."),
        (lambda f: f.organise(organiser.set_first_choices, True), "First choices now go by draw."),
        (lambda f: f.organise(organiser.set_currency, "¥"), "The currency changed from none to ¥."),
        (lambda f: f.price(), "The term for money changed from “For information” to “Pay the difference”."),
    ],
)
def test_any_change_is_shown_and_only_one_to_the_terms_undoes_being_done(family, change, told):
    family.finish()
    change(family)
    of_terms = told.startswith(("First choices", "The term"))
    assert [person.finished for person in family.seen().people] == [not of_terms] * 3
    assert change_sentences(family.own("Ben").choices.changes) == [told]
    family.confirm("Ana")
    assert family.own("Ana").finished and not family.own("Ana").choices.changes
    family.days_pass(7)
    family.close("Ben", "Zoë")
    assert report(family.seen(), family.seen().results[1]).unread == {"Ben": (told,), "Zoë": (told,)}
    assert told in family.agreement()


def test_a_raised_appraisal_bills_nobody_who_had_not_seen_it(family):
    family.price(Piano="900")
    family.finish()
    family.price(Piano="90000")
    family.close(*PEOPLE)
    assert family.holdings()[None] == ["Piano"] and family.seen().payments() == []
    assert "Piano had changed since you sorted it, so it counted as not sorted." in family.outcome("Ana").remarks[0]


def test_a_change_that_is_put_back_asks_nothing(family):
    family.finish()
    family.describe("Piano", name="Pianola")
    family.confirm("Ana", ["Pianola"])
    family.describe("Pianola", name="Piano")
    assert [bool(family.own(person).choices.again) for person in PEOPLE] == [True, False, False]


def test_a_copy_of_an_open_division_says_so_and_so_does_its_copy(family):
    copy = family.copy()
    copy.finish()
    copy.close()
    for text in (copy.agreement(), copy.copy().agreement()):
        assert "This is a copy" in text and "a new draw was sealed" in text


def test_the_first_page_is_what_an_executor_files(settled, monkeypatch):
    monkeypatch.setattr(amending, "now", lambda: "2027-07-01 23:30 UTC")
    given = Particulars("Rosa Example", "Dan", "executor", "An appraisal", date(2027, 8, 1))
    settled.organise(set_zone, "Asia/Tokyo")
    settled.act("Ben", motions.release, ["Rug"])
    settled.organise(motions.dispose, ["Rug"], "sell", "90")
    settled.act("Ana", amending.sign_off, 3)
    settled.organise(set_particulars, given, {"Ana": "Anastasia Example"})
    first, rest = settled.agreement().split("Who has what now")
    for text in ("Estate of Rosa Example", "Dan, executor", "An appraisal", "1 August 2027", "Dan, as the organiser"):
        assert text in first
    assert "Anastasia Example (Ana) 1/3 2 900.00 400.00 30.00 Pays 470.00" in first and "Receives 430.00" in first
    assert "We accept" in first and "seal" not in first and rest.index("Piano") < rest.index("seal")
    assert "Ana had accepted on 2 Jul 2027, 08:30 JST, and has not answered since" in rest
    assert settled.copy().seen().particulars == given
    settled.act("Zoë", amending.sign_off, 4, "No")
    assert "We accept" not in settled.agreement()
    settled.act("Ana", motions.release, ["Café table"])
    assert "We accept" not in settled.agreement() and "objection stands" in settled.agreement()


def test_a_time_that_cannot_be_converted_stays_as_it_is():
    assert log.local_time("2027-01-01 00:00 UTC", "Nowhere/Else") == "2027-01-01 00:00 UTC"
    assert log.local_time("2027-01-01 00:00 UTC", "Asia/Kathmandu") == "1 Jan 2027, 05:45 UTC+0545"


def test_the_papers_stand_alone_and_keep_text_as_text(store, quick_pins):
    family = Family(store, "<script>x</script>")
    family.price(Piano="1.000,10")
    family.describe("Piano", note="<i>Upright</i>")
    family.describe("Rug", note="=1+1")
    family.organise(inventory.move, [family.id("Piano"), family.id("Clock")], "Hall")
    family.organise(set_photo, family.id("Piano"), jpeg())
    with pytest.raises(InputError, match="no agreement"):
        family.paper()
    family.finish()
    family.close()
    family.act("Ben", motions.release, ["Rug"])
    for text in (family.paper().decode(), family.paper(collection_lists).decode()):
        assert "&lt;i&gt;Upright" in text and "<script>x" not in text and "data:image/jpeg" in text
        assert "http:" not in text and "https:" not in text and "1st choice" not in text
    assert "Hall Piano <i>Upright</i> ☐ Elsewhere Café table ☐ Ben" in html_text(family.paper(collection_lists))
    book = openpyxl.load_workbook(io.BytesIO(family.paper(spreadsheet)))
    things = {row[0].value: row for row in book["Things"].iter_rows(min_row=2)}
    assert [cell.value for cell in things["Piano"][1:4]] == ["Hall", 1000.1, "Ana"]
    assert [cell.value for cell in things["Rug"][3:6:2]] == ["Left over", "Ben"] and things["Rug"][7].data_type == "s"
    assert list(book["Payments"].values)[1:] == [("Ana", "Ben", 333.37), ("Ana", "Zoë", 333.36)]
