"""A language is added with one file, in which every Latin letter is Cyrillic. Any Latin word left was not marked."""

import io
import re
import shutil
import string
from functools import partial
from pathlib import Path
from urllib.request import Request, urlopen

import pytest
from openpyxl import load_workbook

import catalogues
import ddfair
from benchmarks.harness import Server
from ddfair.household.entry import access
from ddfair.languages import offered
from ddfair.locations import APP_FOLDER
from tests.translation import walk

_LETTERS = "абцдефгхийклмнопярстувшжыз"
CYRILLIC = str.maketrans(string.ascii_letters, _LETTERS + _LETTERS.upper())
# Every word on a page, through shadow roots, and our own labels for screen readers. Streamlit's cannot be changed.
WORDS = """() => {
    const found = [document.querySelector("body > main") ? document.title : ""];
    const read = (node) => {
        if (node.nodeType === Node.TEXT_NODE) {
            const parent = node.parentElement;
            if (!parent || getComputedStyle(parent).fontSize !== "0px") found.push(node.data);
            return;
        }
        if (node.matches?.('style, script, code, [data-testid="stIconMaterial"]')) return;
        if (node.checkVisibility && !node.checkVisibility() && !node.matches("option, optgroup")
            && getComputedStyle(node).display !== "contents") return;
        const isOurs = node.getRootNode().host || node.closest?.("body > main, .sheet, .dd");
        const spoken = isOurs ? ["aria-label", "title", "alt", "label", "data-empty"] : [];
        for (const name of spoken) found.push(node.getAttribute?.(name) ?? "");
        if (node.matches?.("input[type=text], input:not([type]), textarea")) found.push(node.value || node.placeholder);
        for (const child of [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes]) read(child);
    };
    read(document.querySelector(".st-key-family") ?? document.body);
    return found.join("\\n");
}"""
# Addresses, seals, and the hidden name that Streamlit gives an icon.
NO_SENTENCES = re.compile(r"(?m)http\S+|\b[0-9a-f]{32,}\b|^\w+ icon$")
# Codes, and the headings of the file that the organiser uploads.
NOT_OURS = {"UTC", "EUR", "csv", "PNG", "SVG", *re.findall("[A-Za-z]+", walk.UNCLEAR_INVENTORY)}


def pseudo(sentence):
    return re.sub(r"\{\w+\}|[A-Za-z]+", lambda x: x[0] if "{" in x[0] else x[0].translate(CYRILLIC), sentence)


def add_a_language(path):
    """As docs/development.md says."""
    path.write_text("")
    marked = catalogues.marked_sentences()
    catalogue = catalogues.updated(path, marked)
    for message in filter(lambda message: message.id, catalogue):
        plural = pseudo(catalogues.forms(message.id)[-1])
        message.string = (plural,) * catalogue.num_plurals if message.pluralizable else plural
    assert catalogues.faults(catalogue, marked) == []
    catalogues.write(path, catalogue)


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    """Of a copy of the app, which has the one more file."""
    copy = tmp_path_factory.mktemp("app")
    shutil.copytree(Path(ddfair.__file__).parent, copy / "ddfair")
    shutil.copy(APP_FOLDER / "app.py", copy)
    for folder in ("pages", ".streamlit"):
        shutil.copytree(APP_FOLDER / folder, copy / folder)
    add_a_language(copy / "ddfair" / "locales" / "ru.po")
    server = Server(tmp_path_factory.mktemp("data"), PYTHONPATH=str(copy))
    yield server
    server.stop()
    assert "Traceback" not in server.log.read_text()


@pytest.fixture
def unmarked():
    """For each screen, its Latin words."""
    return {}


@pytest.fixture
def see(unmarked):
    languages = set(re.findall("[A-Za-z]+", " ".join(language.name for language in offered())))

    def see(page, name):
        text = NO_SENTENCES.sub("", page.evaluate(WORDS))
        assert len(re.findall("[а-я]{3,}", text)) > 5, name
        words = set(re.findall("[A-Za-z]{2,}", text)) - NOT_OURS - languages
        unmarked.update({name: words} if words else {})

    return see


def test_a_house_is_divided_with_no_unmarked_word(visit, server, see, unmarked):
    family = walk.divide_a_house(partial(visit, locale="ru"), server, see, "ru")
    assert not unmarked, str(unmarked)
    address = f"{server.url}/api/paper/estate.xlsx?ticket={family.organise(access.ticket)}"
    with urlopen(Request(address, headers={"accept-language": "ru"})) as answer:
        book = load_workbook(io.BytesIO(answer.read()))
    cells = [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]
    assert len(cells) > 50
    assert set(re.findall("[A-Za-z]{2,}", " ".join([*book.sheetnames, *cells]))) <= NOT_OURS


def test_chores_are_divided_with_no_unmarked_word(visit, server, see, unmarked):
    walk.divide_chores(partial(visit, locale="ru"), server, see, "ru")
    assert not unmarked, str(unmarked)


def test_a_student_meets_no_unmarked_word(visit, server, see, unmarked):
    walk.attend_a_class(partial(visit, locale="ru"), server, see)
    assert not unmarked, str(unmarked)


def test_the_menu_offers_the_new_language_and_an_unmarked_word_would_be_found(visit, see, unmarked):
    page = visit("private#link=unknown", locale="ru")
    assert page.locator(".languages option:checked").inner_text() == "Русский"
    page.locator("h1").evaluate("heading => heading.append(' Forgotten')")
    see(page, "shut")
    assert unmarked == {"shut": {"Forgotten"}}
