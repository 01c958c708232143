"""An inventory may be headed in any language that ddfair speaks, and is read alike whichever the organiser reads."""

from dataclasses import replace
from gettext import NullTranslations
from pathlib import Path

import pytest

from ddfair import InputError, translation
from ddfair.formats.readers.inventories.entries import Entry
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.formats.readers.options import Options, parse_rows
from ddfair.languages import offered, speaking, stored_language
from tests.formats.readings import LOTS, after_answers, lines, things_in

HOUSE = Path(__file__).parents[1] / "samples" / "house" / "inventory.csv"
# The note, room, quantity, photo, thing and value, in an order that gives none away, and then the label of the total.
HEADINGS = [
    ("Notas;Habitación;Cantidad;Foto;Cosa;Valor", "Total"),
    ("Observación;Ubicación;Unidades;Imagen;Artículos;Tasación", "Suma"),
    ("Remarque;Pièce;Quantité;Photo;Objet;Valeur", "Total"),
    ("Notes;Emplacement;Qté;Image;Désignation;Estimation", "Total général"),
    ("Notiz;Zimmer;Anzahl;Foto;Gegenstand;Wert", "Summe"),
    ("Bemerkung;Standort;Stückzahl;Bild;Sache;Zeitwert", "Insgesamt"),
    ("הערות;חדר;כמות;תמונה;חפץ;שווי", 'סה"כ'),
    ("הערה;חדר;כמות;צילום;שם הפריט;ערך", "סך הכול"),
    ("备注;房间;数量;照片;物品;价值", "合计"),
    ("说明;存放位置;件数;图片;物品名称;估价", "总计"),
]
AWKWARD = [
    "Item;Value;Qty / Cup;about 10;2 / שטיח;בערך;some / Cup;€5;1 / Vase;$7;1 / Total;90;",
    "Mum's house / Product;Name;Cost;Price;Age / Piano;Steinway;1.250;9;4 / Rug;Ikea;4;2,5;7",
    "Kitchen / Kettle, 30 / Pan, 12",
]


class Bracketed(NullTranslations):
    """Changes every message, so that whatever depends on one is seen to."""

    def gettext(self, message):
        return f"[{message}]"

    def ngettext(self, singular, plural, count):
        return f"[{plural}]"

    def pgettext(self, context, message):
        return f"[{message}]"


@pytest.mark.parametrize(("headings", "total"), HEADINGS)
def test_ordinary_headings_need_no_question(headings, total):
    found = read_inventory(lines(f"{headings} / Old;Loft;2;a1;Cup;10 / Torn;Porch;1;a2;Rug;40 / ;;;;{total};50"), LOTS)
    assert found.entries == (Entry("Cup (× 2)", "Loft", 10_00, "Old", "a1"), Entry("Rug", "Porch", 40_00, "Torn", "a2"))
    assert len(found.notes) == 1 and found.notes[0].startswith("Left out as totals:")


@pytest.mark.parametrize("heading", ["Valor unitario", "Valeur unitaire", "Wert pro Stück", "שווי ליחידה", "每件价值"])
def test_the_value_of_one_is_multiplied_by_the_quantity(heading):
    assert things_in(lines(f"Item;Qty;{heading} / Cup;3;10 / Rug;1;40")) == [("Cup (× 3)", "", 30), ("Rug", "", 40)]


def test_an_english_piece_is_no_room():
    assert things_in(lines("Piece;Value;Note / Vase;10;Old / Rug;40;")) == [("Vase", "", 10), ("Rug", "", 40)]


def test_rows_can_be_typed_on_a_chinese_keyboard():
    assert parse_rows("７，12－14、20") == [7, 12, 13, 14, 20]


def readings(data):
    """What each way of answering gives, without the notes, which are in the organiser's language."""
    found = after_answers(lambda options: read_inventory(data, options), Options(), taps=5)
    return [([replace(entry, note="") for entry in each.entries], each.currency, taps) for each, taps in found]


@pytest.mark.parametrize("data", [HOUSE.read_bytes(), *map(lines, AWKWARD)], ids=range(1 + len(AWKWARD)))
def test_the_organisers_language_changes_no_reading(data, monkeypatch):
    in_english = readings(data)
    assert in_english
    monkeypatch.setattr(translation, "_translations", Bracketed)
    for language in offered():
        with speaking(language):
            assert readings(data) == in_english


def test_a_stored_note_has_no_marks_of_direction(monkeypatch):
    monkeypatch.setattr(translation, "_translations", Bracketed)
    with speaking(stored_language("he")):
        (rug,) = read_inventory(lines("Item;Value / Rug;about 300")).entries
    assert rug.note == "[Value given as: about 300]"


def test_a_workbook_that_fails_in_the_child_process_is_refused_in_the_organisers_language(monkeypatch):
    monkeypatch.setattr(translation, "_translations", Bracketed)
    with pytest.raises(InputError, match=r"^\[This workbook is damaged"):
        read_inventory(b"\xd0\xcf\x11\xe0" + bytes(600))
