"""An inventory decides money: rival columns, quantities, decimal marks, and rows that are no things."""

import csv
import io
import random
from decimal import Decimal
from pathlib import Path

import pytest

from ddfair import InputError
from ddfair.formats.readers.inventory import read_inventory
from ddfair.formats.readers.options import Ambiguous, Options
from tests.formats.test_layouts import lines

SAMPLES = Path(__file__).parents[1] / "samples" / "inventories"
LOTS = Options(quantities="lot")


def things(text, options=LOTS):
    found = read_inventory(text, "a.csv", options)
    return [(x.name, x.room, x.cents and Decimal(x.cents).scaleb(-found.digits)) for x in found.entries]


def values(text, **options):
    return [value for *_, value in things(lines(text), Options(quantities="lot", **options))]


def after_each_answer(text, options=LOTS):
    """Every reading that some answers lead to."""
    try:
        return [things(text, options)]
    except Ambiguous as asked:
        return [x for value in asked.choices for x in after_each_answer(text, options.answered(asked.option, value))]


def mended(text):
    """The reading after the button of its last doubt."""
    *_, doubt = (note for note in read_inventory(text, "a.csv", LOTS).notes if note.choices)
    (value,) = doubt.choices
    return things(text, LOTS.answered(doubt.option, value))


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("0[1-6]*.csv")), ids=lambda path: path.stem)
def test_each_sample_gives_its_things(path):
    rows = (
        line.split("|") for line in path.with_suffix(".csv.expected").read_text("utf-8").splitlines() if line[0] != "#"
    )
    expected = [(name.strip(), room.strip(), Decimal(value.split()[0])) for name, room, value in rows]
    # Nothing in the first file says that its prices are for one, so that takes the button of a doubt.
    assert (mended if path.name < "02" else things)(path.read_bytes()) == expected


def test_the_first_sample_asks_about_its_lamps_and_keeps_its_descriptions():
    data = (SAMPLES / "01-homebox-headings.csv").read_bytes()
    with pytest.raises(Ambiguous, match="2 × Brass lamp"):
        read_inventory(data)
    assert read_inventory(data, "", LOTS).entries[0].note == "Beech with a cane seat"


NAMES = ["Piano", "Wall clock", "Rug", "Armchair", "Sea chest", "Lamp", "Mirror", "Canoe", "Bookcase", "Tea set"]
ROOMS = ["Kitchen", "Hall", "Garage", "Living room", "Upstairs", "Barn"]
OWN = {
    "name": ["Item", "Name", "Thing", "Title", "Description", "app.name"],
    "room": ["Room", "Location", "Where"],
    "value": ["Value", "Appraised value", "Estimate", "Price", "Worth", "Current value"],
}
RIVALS = [
    (["Item", "Name", "Title", "Object"], lambda r: r.choice(["Oak", "Old", "Blue"]) + " " + r.choice(NAMES).lower()),
    (["Where bought", "Location", "Area", "Storage location"], lambda r: r.choice(["Online", "Top shelf", "Box"])),
    (
        ["Purchase price", "Original price", "Replacement cost", "Insured value", "Price", "Cost", "Value", "Total"]
        + ["Market value", "High estimate", "Amount", "Sold price", "Shipping cost"],
        lambda r: r.randint(1, 900),
    ),
]


def with_rivals(seed):
    """A table, and the things that it lists."""
    r = random.Random(seed)
    listed = [(name, r.choice(ROOMS), r.randint(1, 900)) for name in r.sample(NAMES, r.randint(3, 10))]
    columns = [[r.choice(OWN[role]), *cells] for role, cells in zip(OWN, zip(*listed, strict=True), strict=True)]
    for (headings, cell), (own, *_) in zip(RIVALS, list(columns), strict=True):
        # Beside a heading such as "Item", a description is no rival: it is the note.
        if own != "Description" and r.random() < 0.6:
            columns.append([r.choice(headings), *(cell(r) for _ in listed)])
    if r.random() < 0.3:
        counts = [r.randint(1, 4) for _ in listed]
        columns += [["Qty", *counts], ["Unit price", *columns[2][1:]]]
        columns[2][1:] = [value * n for (*_, value), n in zip(listed, counts, strict=True)]
        listed = [(f"{x} (× {n})" if n > 1 else x, room, v * n) for (x, room, v), n in zip(listed, counts, strict=True)]
    r.shuffle(columns)
    csv.writer(text := io.StringIO()).writerows(zip(*columns, strict=True))
    return text.getvalue(), listed


def test_rival_columns_give_the_same_things_and_total_or_a_question_that_leads_to_them():
    asked = 0
    for seed in range(400):
        text, listed = with_rivals(seed)
        readings = after_each_answer(text)
        assert listed in readings, text
        asked += len(readings) > 1
    assert 100 < asked < 380


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Product,Description,Value / Piano,Needs tuning,9 / Rug,Red,4", "names could be in column B .* or A"),
        ("Item,Description,Value / A-1,Piano,9 / A-2,Rug,4", "names could be"),
        ("Piano,Steinway,9 / Rug,Ikea,4", "names could be in column A or B"),
        ("Item,Qty,Price,Total / Cup,2,5,10 / Rug,3,4,13", "values could be"),
        ("Item,Value / Piano,$2,500 / Rug,$300", '"\\$2,500" is split'),
        ("Esine,Vuosi,Arvo / Piano,1920,900 / Rug,1987,40", "values could be"),
    ],
)
def test_a_rival_that_the_table_does_not_settle_is_asked_about(text, question):
    with pytest.raises(Ambiguous, match=question):
        things(lines(text))


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("85.500 / 0.750", ["85.50", "0.75"]),
        ("85,500 / 0,750", ["85.50", "0.75"]),
        ("1.200 / 12,50", ["1200", "12.50"]),
        ("$1,200 / $12.50", ["1200", "12.50"]),
        ("1.200 / 300", ["1200", "300"]),
    ],
)
def test_one_decimal_mark_holds_for_the_column(column, expected):
    text = "Item;Value / " + " / ".join(f"x{k};{cell}" for k, cell in enumerate(column.split(" / ")))
    assert values(text) == list(map(Decimal, expected))


@pytest.mark.parametrize("other", ["12.50", "1,200", "€1234.567"])
def test_a_column_that_shows_both_meanings_of_a_mark_is_asked_about(other):
    text = f"Item;Value / Piano;1.250 / Rug;{other}"
    with pytest.raises(Ambiguous, match="thousands or decimals"):
        values(text)
    assert (values(text, decimal="none")[0], values(text, decimal=".")[0]) == (1250, Decimal("1.25"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Item;Value / Piano;1.250 / Rug;3", [Decimal("1.25"), 3]),
        ("Item,Value / a,10 / b,20 / c,5 / Upstairs,35 / d,7", [10, 20, 5, 7]),
        ("Item,Value / HALL, / a,10 / Hall total,10 / b,20 / c,5 / Bedroom,40", [10, 20, 5]),
        ("Item,Value / Dim sum,10 / b,20", [10, 20]),
        ("Item,Value,Status / a,10,Sold / b,20,", [10, 20]),
        ("Item,Arvo / a,10 / b,25", [10, 25]),
        ("Item,Value,Price when new / a,10,70 / b,25,90", [70, 90]),
        ("Piano / Object / Rug", [None] * 3),
    ],
)
def test_a_doubt_has_a_button_for_the_other_reading(text, expected):
    assert values(text) != [value for *_, value in mended(lines(text))] == expected


def test_headings_over_groups_of_columns_and_other_digits_change_nothing():
    assert things(lines("Details,,Value / Item,Qty,Price / Cup,２,７０ / Rug,2E+00,9")) == [
        ("Cup (× 2)", "", 70),
        ("Rug (× 2)", "", 9),
    ]


def test_a_product_shows_the_value_under_any_heading():
    assert values("Item,Qty,Stk,Alles / Cup,6,50,300 / Ring,1,900,900") == [300, 900]


@pytest.mark.parametrize("options", [{"skip": [1]}, {"header": 2}])
def test_header_and_skip_are_obeyed(options):
    assert values("Contents,Room / Item,Value / a,10", **options) == [10]


@pytest.mark.parametrize("text", [b"", b" \n", b",,\n,,\n"])
def test_an_empty_inventory_is_told_so(text):
    with pytest.raises(InputError, match="empty") as refused:
        read_inventory(text, "a.csv")
    assert "person" not in str(refused.value)
