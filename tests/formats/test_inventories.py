import csv
import io
import itertools
from pathlib import Path

import openpyxl
import pytest

from ddfair import InputError, load
from ddfair.formats.readers.inventories.entries import Entry
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import NotRankings, Question
from tests.formats.readings import taps_to_things

HOUSE = Path(__file__).parents[1] / "samples" / "house" / "inventory.csv"


def entries(text, **options):
    return list(read_inventory(text, Options(**options)).entries)


def test_the_house_adds_up_to_its_own_total():
    house = read_inventory(HOUSE.read_bytes())
    by_name = {entry.name: entry for entry in house.entries}
    assert (len(by_name), house.currency) == (60, "$")
    assert sum(entry.cents or 0 for entry in house.entries) == 33_875_00
    assert by_name["Car"] == Entry("Car", "Garage", 18_500_00, "Keys are in the hall")
    assert by_name["Oil painting of the lake house"].cents == 300_00
    assert "about 300" in by_name["Oil painting of the lake house"].note
    assert (by_name["Family Bible"].cents, by_name["Fax machine"].cents) == (None, 0)
    assert {"Bedside lamp (Bedroom)", "Bedside lamp (Spare room)"} < by_name.keys()


def test_the_house_is_the_same_in_any_order_of_columns_and_in_any_language():
    _, known, *rows = csv.reader(io.StringIO(HOUSE.read_text("utf-8")))
    expected = entries(HOUSE.read_bytes())
    for order, header in itertools.product(
        itertools.permutations(range(4)), (known, ["Esine", "Huone", "Arvo", "Muu"])
    ):
        output = io.StringIO()
        csv.writer(output, delimiter=";").writerows([row[k] for k in order] for row in [header, *rows])
        things = [(entry.name, entry.room, entry.cents and entry.cents // 100) for entry in expected]
        assert taps_to_things(things, output.getvalue()) <= (0 if header is known else 2), (order, header)


@pytest.mark.parametrize(
    "text", [HOUSE.read_text("utf-8"), "Item\nPiano\nRug", "Name,Price when new,Sale price\nPiano,900,70\nRug,40,9"]
)
def test_an_inventory_is_not_taken_for_rankings(text, tmp_path):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    with pytest.raises(NotRankings, match="list of things"):
        load(tmp_path / "a.csv")


@pytest.mark.parametrize(
    "text",
    [
        'Piano\nChairs, set of 6\n55" TV',
        'Items\n\n- Piano\n- Chairs, set of 6\n- 55" TV\n',
        '1. Piano\n2. Chairs, set of 6\n3) 55" TV',
        'Item\nPiano\n"Chairs, set of 6"\n"55"" TV"',
        '#,Description\n1,Piano\n2,"Chairs, set of 6"\n3,"55"" TV"',
    ],
)
def test_a_single_column_of_names(text):
    assert entries(text) == [Entry("Piano"), Entry("Chairs, set of 6"), Entry('55" TV')]


def test_a_line_of_its_own_can_name_the_room():
    expected = [Entry("Kettle", "Kitchen"), Entry("Clock", "Hall")]
    assert (
        entries("Kitchen:\n• Kettle\n\nHall:\n• Clock")
        == entries("Room,Item\nKitchen,\n,Kettle\nHall,\n,Clock")
        == expected
    )


def test_columns_are_known_by_their_cells_and_can_be_corrected():
    text = "Piano\tHall\t€1.200,50\tC:\\photos\\IMG_1.JPG\nRug\tKitchen\t40 EUR\trug.heic"
    assert entries(text) == [
        Entry("Piano", "Hall", 1200_50, "", "IMG_1.JPG"),
        Entry("Rug", "Kitchen", 40_00, "", "rug.heic"),
    ]
    text = "Item,Year,Bought for,Appraised value\nPiano,1920,100,900"
    assert entries(text) == [Entry("Piano", cents=900_00)]
    assert entries(text, columns={"bought for": "value", "B": "note"}) == [Entry("Piano", "", 100_00, "1920")]


def test_things_with_one_name_are_told_apart():
    names = [entry.name for entry in entries("Item,Room\nLamp,Hall\nlamp,Hall\nLamp,Attic\nCup,\nCup,\nCup 1,")]
    assert names == ["Lamp (Hall) 1", "lamp (Hall) 2", "Lamp (Attic)", "Cup 2", "Cup 3", "Cup 1"]


def test_a_quantity_is_one_lot_or_several_items():
    text = "Item,Qty,Value\nChair,3,100\nCup,2,5 each\nRug,1,40"
    with pytest.raises(Question, match="3 × Chair"):
        entries(text)
    lots = [(entry.name, entry.cents) for entry in entries(text, quantities="lot")]
    assert lots == [("Chair (× 3)", 100_00), ("Cup (× 2)", 10_00), ("Rug", 40_00)]
    assert [entry.cents for entry in entries(text, quantities="items")] == [33_34, 33_33, 33_33, 5_00, 5_00, 40_00]
    assert entries(text.replace("Value", "Unit price"), quantities="lot")[0].cents == 300_00


def test_a_second_currency_is_asked_about():
    text = "Item,Value (USD)\nCar,$900\nRing,£40\nRug,7"
    with pytest.raises(Question, match='USD and £, as in "£40"'):
        entries(text)
    assert entries(text, currency="USD")[1] == Entry("Ring", note="Value given as: £40")
    assert [entry.cents for entry in entries(text, currency="£")] == [None, 40_00, None]
    assert [entry.cents for entry in entries(text, currency="all")] == [900_00, 40_00, 7_00]


@pytest.mark.parametrize(
    ("cell", "cents", "plain"),
    [
        ("1,200", 1200_00, True),
        ("1.200,5 €", 1200_50, True),
        ("CHF 1'200.-", 1200_00, True),
        ("₹1,25,000", 125_000_00, True),
        ("$2.5k", 2500_00, True),
        ("~$300?", 300_00, False),
        ("200-300", 250_00, False),
        ("2 to 3k", 2500_00, False),
        *((cell, None, False) for cell in ("priceless", "-40", "12,34,5", "3/4", "1e9", "9" * 30)),
    ],
)
def test_amounts_as_people_type_them(cell, cents, plain):
    amount = read_amount(cell)
    assert ((amount.value() * 100, not amount.rough) if amount else (None, False)) == (cents, plain)


def test_a_workbooks_decimals_are_never_thousands():
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in (["Item", "Value"], ["Spoon", 1.125]):
        book.active.append(row)
    book.save(output)
    assert entries(output.getvalue()) == [Entry("Spoon", cents=113)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join(f"Thing {k}" for k in range(1001)), "1,001 items"),
        ("Item,Qty\nSpoon,999999", "limit is 1,000"),
        ("Item,Room", "no items"),
        ("Item,Room\n" + "x" * 201 + ",Hall", "Row 2, column A"),
    ],
)
def test_a_refusal_names_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        entries(text, quantities="items")


def test_a_thousand_items_fit():
    assert len(entries("Item,Room\n" + "\n".join(f"Thing {k},Attic" for k in range(1000)) + "\nTotal,")) == 1000
