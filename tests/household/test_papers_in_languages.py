"""Which language each paper is in. No test here knows a translation's wording."""

import asyncio
import html
import io
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from urllib.parse import urlencode

import openpyxl
import pytest
from icalendar import Calendar
from starlette.requests import Request

from ddfair.household.entry import access
from ddfair.household.papers import margins
from ddfair.household.papers.agreement import POINT_LENGTH, _shortened
from ddfair.household.papers.invitations import invitation, invitation_sheet, reminder, subject
from ddfair.household.papers.spreadsheet import sheet_names, spreadsheet
from ddfair.household.preparing import inviting, organiser, splitting
from ddfair.household.preparing.particulars import set_particulars
from ddfair.household.records.results import Particulars
from ddfair.languages import language_for, offered, speaking
from ddfair.translation import _
from ddfair.ui.family.routes import downloads
from tests.household.family import Family, html_text

HEBREW, SPANISH = language_for("he"), language_for("es")
NOTICE, LINE_TO_SIGN = 'class="box translation"', 'class="sign"'
MARKS = re.compile("[\u200e\u200f\u2066-\u2069]")


@pytest.fixture
def fetch(family, monkeypatch):
    """Asks the route for a paper, as a browser in the language `reader` would."""
    monkeypatch.setattr(downloads, "store", lambda: family.store)

    async def no_body():
        return {"type": "http.request"}

    def fetched(name, reader="en", **query):
        scope = {
            "type": "http",
            "method": "GET",
            "headers": [(b"accept-language", reader.encode())],
            "path_params": {"name": name},
            "query_string": urlencode({"ticket": family.organise(access.ticket)} | query).encode(),
        }
        with ThreadPoolExecutor(1) as thread:
            # Playwright may have left a loop running on this thread.
            return thread.submit(asyncio.run, downloads.paper(Request(scope, no_body))).result()

    return fetched


@pytest.fixture
def spanish(settled):
    settled.organise(set_particulars, Particulars(clauses=("Ana keeps the keys.",), language="es-MX"), {})
    return settled


def root(page):
    return re.search(r'<html lang="(.*?)" dir="(.*?)">', page).groups()


def margin_boxes(page):
    return re.findall(r"@(bottom-\w+) \{ content: (.*?);", page)


def sums(page):
    """The digits in each cell of the first page's tables."""
    first_page = page.partition("<section>")[0]
    return [
        re.sub(r"\D", "", html.unescape(cell)) for cell in re.findall(r'<td class="amount.*?>(.*?)</td>', first_page)
    ]


@pytest.mark.parametrize("query", [{}, {"language": "es"}, {"language": "es-AR"}])
def test_the_agreement_has_the_divisions_language_whoever_opens_it(spanish, fetch, query):
    page = fetch("agreement.html", reader="he", **query).body.decode()
    assert root(page) == ("es-MX", "ltr") and NOTICE not in page and page.count(LINE_TO_SIGN) == 4
    assert [box for box, _content in margin_boxes(page)] == ["bottom-right"]


@pytest.mark.parametrize("language", [each for each in offered() if each != SPANISH], ids=lambda each: each.tag)
def test_a_translation_says_so_has_the_same_sums_and_cannot_be_signed(spanish, fetch, language):
    original = fetch("agreement.html").body.decode()
    page = fetch("agreement.html", language=language.tag).body.decode()
    assert root(page) == (language.tag, language.direction) and LINE_TO_SIGN not in page
    assert sums(page) == sums(original) and "90000" in sums(page)
    assert "<li><bdi>Ana keeps the keys.</bdi></li>" in page
    name = SPANISH.locale.get_display_name(language.locale)
    assert name in page.partition(NOTICE)[2].partition("</div>")[0]
    (number_side, number), (_side, line) = margin_boxes(page)
    assert number_side == ("bottom-left" if language == HEBREW else "bottom-right")
    assert "counter(page)" in number and "counter(pages)" in number and name in line


def test_the_links_lead_to_each_language_and_a_file_has_none(spanish, fetch):
    page = fetch("agreement.html", reader="he-IL").body.decode()
    own, *row = re.findall(r'<a href="\?ticket=[^&"]+(?:&amp;language=([\w-]+))?".*?>(.*?)</a>', page)
    with speaking(HEBREW):
        assert own == ("he-IL", _("Read this in {language}", language="עברית"))
    assert row == [("" if each == SPANISH else each.tag, each.name) for each in offered()]
    assert re.search(r'Español</a>\s*<span class="original">', page) and page.count('class="original"') == 1
    assert 'class="own"' not in fetch("agreement.html", reader="es").body.decode()
    file = fetch("agreement.html", reader="he", language="de", download="").body.decode()
    assert "<a " not in file and "ticket" not in file and NOTICE in file


def test_a_refusal_is_in_the_readers_language(family, fetch):
    family.organise(set_particulars, Particulars(language="he"), {})
    assert fetch("agreement.html").body == b"There is no agreement until the division is closed."
    family.finish()
    family.close()
    for tag in ("xx", "ja", "<b>", "e" * 5000):
        answer = fetch("agreement.html", language=tag)
        assert answer.status_code == 400 and answer.body.startswith(b"ddfair does not have that language.")
    assert fetch("will.html").status_code == 400


def test_no_translation_can_leave_the_string_in_the_margin(monkeypatch):
    hostile = '{pages}"; }} </style>\\\n{page}'
    monkeypatch.setattr(margins, "_", lambda _sentence, **gaps: hostile.format(**gaps))
    assert re.fullmatch(r'counter\(pages\) "(\\[0-9a-f]+ |[a-z ])*" counter\(page\)', margins.page_number())


@pytest.mark.parametrize("point", ["It sold for 1,234,567.00 in all. " * 20, "这件物品卖了1,234,567.00元。" * 40])
@pytest.mark.parametrize("lead", range(0, 30, 3))
def test_a_long_point_is_cut_near_the_limit_and_never_within_a_sum(point, lead):
    short = _shortened("x" * lead + " " + point)
    assert POINT_LENGTH / 2 < len(short) <= POINT_LENGTH + 1 and short.endswith("…")
    assert set(re.findall(r"\d[\d,.]*", short)) == {"1,234,567.00"}


def test_an_invitation_is_in_its_persons_language_with_a_bare_address(family):
    family.organise(set_particulars, Particulars(language="es"), {})
    family.organise(inviting.set_language, "Ben", "he")
    seen, url = family.seen(), "https://example.org/private#link=abc"
    for person, language in zip(seen.people, (SPANISH, HEBREW, SPANISH), strict=True):
        invited, reminded = invitation(seen, person.name, url), reminder(seen, person, url)
        with speaking(language):
            assert subject(seen, person.name) == _("Your private link for “{division}”", division="Estate")
            assert invited.endswith(_("Keep the link to yourself.") + f"\n{url}")
            assert reminded.endswith(_("Here is your own link again.") + f"\n{url}")
        assert bool(MARKS.search(invited)) == (language == HEBREW)
    sheet = family.organise(invitation_sheet, "https://example.org/family").decode()
    assert root(sheet) == ("en", "ltr")
    assert re.findall(r'<section lang="(.*?)" dir="(.*?)">', sheet) == [("es", "ltr"), ("he", "rtl"), ("es", "ltr")]


def test_a_sorting_sheet_is_in_its_persons_language_or_else_the_readers(store, family, fetch):
    family.organise(inviting.set_language, "Ben", "he")
    own = fetch("sorting-sheet.html", reader="de", person=family.id("Ben")).body
    assert root(own.decode()) == ("he", "rtl") and "Ben" in html_text(own)
    blank = fetch("sorting-sheet.html", reader="de").body
    assert root(blank.decode()) == ("de", "ltr") and '<span class="name"><bdi></bdi>' in blank.decode()
    for stranger in (Family(store).id("Ben"), "Ben", "9" * 5000):
        assert fetch("sorting-sheet.html", person=stranger).status_code == 400


def test_the_calendar_entry_is_in_the_readers_language(family, fetch):
    family.organise(inviting.set_due, date.today() + timedelta(5))
    (event,) = Calendar.from_ical(fetch("date.ics", reader="he").body).walk("VEVENT")
    with speaking(HEBREW):
        assert event["summary"] == _("Finish your list for “{division}”", division="Estate")


@pytest.mark.parametrize("language", offered(), ids=lambda each: each.tag)
def test_lists_and_the_spreadsheet_are_in_the_readers_language(spanish, fetch, language):
    assert root(fetch("collection-lists.html", reader=language.tag).body.decode()) == (language.tag, language.direction)
    book = openpyxl.load_workbook(io.BytesIO(fetch("estate.xlsx", reader=language.tag).body))
    assert {bool(sheet.sheet_view.rightToLeft) for sheet in book} == {language == HEBREW}
    things, _people, payments, *_rest = book
    assert ("Piano", 900, "Ana") in [(row[0], row[2], row[3]) for row in things.values]
    assert set(list(payments.values)[1:]) == {("Ana", "Ben", 100), ("Ana", "Zoë", 400)}


def test_names_and_headings_in_the_spreadsheet_have_no_marks_of_direction(store, quick_pins):
    family = Family(store, items=["כיסא (1 of 2)", "כיסא (2 of 2)", "שעון"])
    family.organise(organiser.set_currency, "שח")
    for person in family.passes:
        family.confirm(person, ["שעון"])
    family.close()
    things = openpyxl.load_workbook(io.BytesIO(family.paper(spreadsheet)))["Things"]
    assert things["C1"].value == "Value (שח)" and not MARKS.search("".join(map(str, sum(things.values, ()))))


def test_any_titles_become_names_that_excel_accepts():
    names = sheet_names(["x" * 40, "X" * 35, "[a]:*?/\\b", "'quoted'", "", "History", "y" * 30 + "'s"])
    assert len({name.casefold() for name in names} - {"history"}) == 7
    assert all(re.fullmatch(r"(?!')[^\[\]:*?/\\]{1,31}(?<!')", name) for name in names)


def test_a_hebrew_spreadsheet_has_no_marks_of_direction_in_its_headings_and_names(family, fetch):
    family.organise(organiser.set_currency, "EUR")
    family.organise(splitting.split, family.id("Rug"), 2)
    for person in family.passes:
        family.confirm(person, ["Piano"])
    family.close()
    things = openpyxl.load_workbook(io.BytesIO(fetch("estate.xlsx", reader="he").body)).worksheets[0]
    texts = [cell.value for cell in (*things[1], *things["A"])]
    assert sum("Rug" in text for text in texts) == 2 and any("EUR" in text for text in texts)
    assert not re.search("[\u200e\u200f\u2066-\u2069]", "".join(texts))
