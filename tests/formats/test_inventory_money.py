"""An inventory decides money: rival columns, quantities, decimal marks, and rows that are no things."""

import csv
import io
import random
from decimal import Decimal
from pathlib import Path

import pytest

from ddfair import InputError
from ddfair.currencies import same_currency
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.formats.readers.money import read_amount
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Question
from tests.formats.readings import LOTS, after_answers, lines, taps_to_things, things_in

SAMPLES = Path(__file__).parents[1] / "samples" / "inventories"
# The samples that take one answer. The others need none.
ASKED = {"01", "03", "11"}


def values(text, assumed="", **options):
    return [value for *_, value in things_in(lines(text), Options(quantities="lot", **options), assumed)]


def values_after_answers(text, assumed=""):
    """Each list of values that some answers lead to. The text must raise a question."""
    results = list(after_answers(lambda options: things_in(lines(text), options, assumed), LOTS))
    assert all(count for _, count in results)
    return [[value for *_, value in things] for things, _ in results]


@pytest.mark.parametrize("number", ["01", "02", "03", "04", "05", "06", "11", "12", "14"])
def test_each_sample_gives_its_things(number):
    (expected,) = SAMPLES.glob(f"{number}*.expected")
    rows = (line.split("|") for line in expected.read_text("utf-8").splitlines() if line[0] != "#")
    things = [(name.strip(), room.strip(), Decimal(value.split()[0])) for name, room, value in rows]
    assert taps_to_things(things, expected.with_suffix("").read_bytes()) == (1 if number in ASKED else 0)


def test_the_first_sample_asks_about_its_lamps_and_keeps_its_descriptions():
    data, priced = (SAMPLES / "01-homebox-headings.csv").read_bytes(), {"columns": {"F": "each"}}
    with pytest.raises(Question, match="2 × Brass lamp"):
        read_inventory(data, Options(**priced))
    assert read_inventory(data, LOTS.answered(priced)).entries[0].note == "Beech with a cane seat"


def test_a_file_of_numbers_is_refused_by_name():
    with pytest.raises(InputError, match="Numbers.*export it to Excel or CSV"):
        read_inventory((SAMPLES / "13-apple-numbers.numbers").read_bytes())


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
        asked += taps_to_things(listed, text) > 0
    assert 100 < asked < 380


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("Product,Name,Value / Piano,Steinway,9 / Rug,Ikea,4", "names could be in column A .* or B"),
        ("Item,Description,Value / A-1,Piano,9 / A-2,Rug,4", "names could be"),
        ("Piano,Steinway,9 / Rug,Ikea,4", "names could be in column A or B"),
        ("Item,Qty,Price,Total / Cup,2,5,10 / Rug,3,4,13", "values could be"),
        ("Item,Value / Piano,$2,500 / Rug,$300", '"\\$2,500" is split'),
        ("Item,Vuosi,Arvo / Piano,1920,900 / Rug,1987,40", "values could be"),
        ("Item,Qty,Price / Cup,2,5 / Rug,3,4", "for one of each thing, or for all"),
        ("Item,Qty,Value / Cup,a few,5 / Rug,1,4", '"a few" is not a quantity'),
        ("Piano, 900 / Rug, 40", "one name, or a name and a value"),
    ],
)
def test_a_rival_that_the_table_does_not_settle_is_asked_about(text, question):
    with pytest.raises(Question, match=question):
        things_in(lines(text))


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("KWD 85.500 / KWD 0.750", ["85.50", "0.75"]),
        ("1.200 / 12,50", ["1200", "12.50"]),
        ("$1,200 / $12.50", ["1200", "12.50"]),
        ("1.200 / 300", ["1200", "300"]),
    ],
)
def test_one_decimal_mark_holds_for_the_column(column, expected):
    text = "Item;Value / " + " / ".join(f"x{k};{cell}" for k, cell in enumerate(column.split(" / ")))
    assert values(text) == list(map(Decimal, expected))


@pytest.mark.parametrize("other", ["12.50", "0.750", "1,200", "€1234.567"])
def test_a_column_that_shows_both_meanings_of_a_mark_is_asked_about(other):
    text = f"Item;Value / Piano;1.250 / Rug;{other}"
    with pytest.raises(Question, match="thousands or decimals"):
        values(text)
    assert (values(text, decimal="none")[0], values(text, decimal=".")[0]) == (1250, Decimal("1.25"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Item,Value / Piano,1.250 / Rug,3", [Decimal("1.25"), 3]),
        ("Item,Value / a,10 / b,20 / c,5 / Upstairs,35 / d,7", [10, 20, 5, 7]),
        ("Item,Value / HALL, / a,10 / Hall total,10 / b,20 / c,5 / Bedroom,40", [10, 20, 5, 40]),
        ("Item,Value / Dim sum,10 / b,20", [10, 20]),
        ("Item,Arvo / a,10 / b,25", [10, 25]),
        ("Item,Value,Price when new / a,10,70 / b,25,90", [70, 90]),
        ("Item,Value / a,bought 1987 / b,25", [None, 25]),
        ("Item,Value / a,12 or 15 / b,25", [None, 25]),
        ("Item,Value / a,500 лв / b,25 лв", [500, 25]),
        ("Item,Value,Currency / a,1200,GBP / b,30000,JPY", [1200, None]),
        ("Item,Value / a,£2-300 / b,£80", [None, 80]),
        ("Item,Value / a,12 / b,3 / Carried forward,15 / Brought forward,15 / c,8 / Total,23", [12, 3, 8]),
        ("Item,Value / a,12 / b,3 / Total,150", [12, 3]),
        ("Item,Value / a,5000 MXN / b,25 USD", [None, 25]),
    ],
)
def test_what_could_change_a_sum_is_asked_about(text, expected):
    assert expected in values_after_answers(text)


@pytest.mark.parametrize(
    ("heading", "scale"),
    [
        ("Value (£000s)", 1000),
        ("Value in thousands", 1000),
        ("Wert (k€)", 1000),
        ("Value ($m)", 10**6),
        ("Value 2000", 1),
    ],
)
def test_a_headings_scale_is_applied(heading, scale):
    assert values(f"Item,{heading} / Caravan,12 / Piano,2.5") == [12 * scale, Decimal("2.5") * scale]


@pytest.mark.parametrize(
    ("sign", "code", "fits"),
    [
        *(
            (sign, code, True)
            for sign, code in [("kr", "SEK"), ("kr.", "DKK"), ("Rs.", "INR"), ("$", "SGD"), ("¥", "CNY")]
        ),
        *((sign, code, True) for sign, code in [("euros", "EUR"), ("zł", "PLN"), ("Ft", "HUF"), ("dollars", "$")]),
        *(
            (sign, code, False)
            for sign, code in [("MXN", "USD"), ("JPY", "CNY"), ("kr", "EUR"), ("R$", "USD"), ("£", "$")]
        ),
    ],
)
def test_a_sign_fits_the_currencies_that_are_written_with_it(sign, code, fits):
    assert same_currency(sign, code) == same_currency(code, sign) == fits


def test_headings_over_groups_of_columns_and_other_digits_change_nothing():
    assert things_in(lines("Details,,Value / Item,Qty,Worth / Cup,２,７０ / Rug,2E+00,9")) == [
        ("Cup (× 2)", "", 70),
        ("Rug (× 2)", "", 9),
    ]


def test_lists_side_by_side_are_refused():
    with pytest.raises(InputError, match="side by side"):
        values("Item,Value,Item,Value / Piano,1200,Rug,80 / Clock,300,Vase,40")


def test_a_product_shows_the_value_under_any_heading():
    assert values("Item,Qty,Stk,Alles / Cup,6,50,300 / Ring,1,900,900") == [300, 900]


@pytest.mark.parametrize("options", [{"skip": [1]}, {"header": 2}])
def test_header_and_skip_are_obeyed(options):
    assert values("Contents,Room / Item,Value / a,10", **options) == [10]


@pytest.mark.parametrize("text", [b"", b" \n", b",,\n,,\n"])
def test_an_empty_inventory_is_told_so(text):
    with pytest.raises(InputError, match="empty") as refused:
        read_inventory(text)
    assert "person" not in str(refused.value)


def test_a_point_after_a_symbol_is_a_decimal_mark_and_after_a_word_is_not():
    values = [str(read_amount(cell).value()) for cell in ("$.50", "Rs.50", "50 €.")]
    assert values == ["0.50", "50", "50"]
