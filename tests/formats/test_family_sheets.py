"""A sheet that one relative set up by hand: things down the side, and the family among prices and sums."""

import pytest

from ddfair import InputError
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.reader import parse
from tests.formats.test_layouts import case_of, lines, notes_on

RANKS = {"a": "1,3,2", "b": "2,1,6", "c": "3,2,5", "d": "4,6,1", "e": "5,4,3", "f": "6,5,4"}
FAMILY = "Al: a > b > c > d > e > f | Bo: b > c > a > e > f > d | Cy: d > a > e > f > c > b"


def sheet(header, row):
    """`row` is a pattern for each thing's line."""
    ranks = {item: list(map(int, own.split(","))) for item, own in RANKS.items()}
    rows = [row.format(item=item, ranks=RANKS[item], n=k + 1, r=ranks[item]) for k, item in enumerate(RANKS)]
    return "\n".join([header, *rows])


def with_column(text, *cells):
    return "\n".join(f"{line},{cell}" for line, cell in zip(text.split("\n"), cells, strict=True))


PLAIN = sheet("Item,Al,Bo,Cy", "{item},{ranks}")
# A sheet, and a part of the note that must come with it.
READ = {
    "a price under an unknown word": (sheet("Item,hinta,Al,Bo,Cy", "{item},{n}35,{ranks}"), '"hinta"'),
    "a number before the things": (sheet("#,Piece,Metal,Al,Bo,Cy", "{n},{item},9ct,{ranks}"), '"Metal"'),
    "lots and their descriptions": (sheet("Lot,Description,Al,Bo,Cy", "{n},{item},{ranks}"), ""),
    "a sum": (with_column(PLAIN, "Yht", 6, 9, 10, 11, 12, 15), '"Yht"'),
    "an average": (with_column(PLAIN, "Ka", 2, 3, 3.33, 3.67, 4, 5), '"Ka"'),
    "a table of sums at the side": (
        with_column(sheet("Item,Value,Al,Bo,Cy", "{item},{n}0,{ranks}"), "Name", "Al", "Bo", "Cy", "", "", ""),
        '"Name"',
    ),
    "a count below": (PLAIN + "\n# picked,6,6,6", '"# picked"'),
    "rules below": (PLAIN + "\n,,,\nRules:,,,\nNobody may pick for another,,,", "as remarks"),
    "rooms between the things": (
        PLAIN.replace("\na,", "\nHall:,,,\na,").replace("\nd,", "\nShed:,,,\nd,"),
        "Shed:",
    ),
    "the header again": (PLAIN.replace("\nd,", "\nPaintings,Al,Bo,Cy\nd,"), ""),
    "feelings after a rank": (PLAIN.replace("a,1,", "a,1!!,").replace("f,6,", "f,6?,"), ""),
    "a reason beside each rank": (
        sheet("Item,Al,,Bo,,Cy,\n,Rank,Why,Rank,Why,Rank,Why", "{item},{r[0]},,{r[1]},nice,{r[2]},"),
        "",
    ),
    "remarks above the header": (
        "the list to use now,,,updated by our Al,\n" + sheet("Item,Room,Al,Bo,Cy", "{item},Hall,{ranks}"),
        "",
    ),
}


@pytest.mark.parametrize(("text", "note"), READ.values(), ids=READ)
def test_the_family_is_found_among_the_other_rows_and_columns(text, note):
    parsed = parse(text, "a.csv", Options())
    assert parsed.case(None, Options()) == case_of(FAMILY)
    assert note in " ".join(notes_on(text))


@pytest.mark.parametrize("points", [(30, 20, 15, 15, 10, 10), (45, 20, 15, 8, 3, 1)])
def test_an_heir_who_spent_points_while_the_others_ranked_is_not_dropped(points):
    with pytest.raises(Ambiguous, match='"Di"'):
        parse(with_column(PLAIN, "Di", *points), "a.csv", Options())


def test_an_heir_with_a_measure_for_a_name_may_rank_only_a_few_things():
    parsed = parse(with_column(PLAIN, "Worth", 2, "", 1, "", "", ""), "a.csv", Options())
    assert parsed.case(None, Options()) == case_of(FAMILY + " | Worth: c > a")
    assert '"Worth"' in parsed.notes[0].text


def test_things_are_not_taken_for_people():
    text = lines('Item,Queue / a,"Al, Bo" / b,"Bo, Al" / c,"Bo, Cy"')
    with pytest.raises(Ambiguous, match="Little shows"):
        parse(text, "a.csv", Options())


def test_an_inventory_in_rooms_is_no_stack_of_lists():
    with pytest.raises(InputError):
        parse(lines("Kitchen, / 1,Lamp / 2,Stove / Study, / 1,Lamp / 2,Desk"), "a.csv", Options())


def test_a_column_of_counts_among_strict_rankings_is_named():
    assert '"Boxes"' in notes_on(with_column(PLAIN, "Boxes", 1, 2, 3, 1, 2, 3))[0]


def test_a_first_column_that_counts_under_a_name_is_named():
    assert '"Ana"' in notes_on(lines("Ana,Ben,Cy / 1,1,1 / 2,, / 3,, / 4,,"))[0]


def test_what_stacked_lists_leave_out_is_named():
    notes = notes_on(lines("Ours, / Al, / a, / Cy, / Bo, / b,"), name_rows=[2, 4, 5])
    assert notes[:2] == ['Left out as titles: row 1 ("Ours").', 'Left out as names with no list: row 4 ("Cy").']


def test_a_name_that_stands_beside_one_thing_only_is_named():
    notes = notes_on(lines("Who wants it,Item / Al,a / Al,b / Al,c / Al.,d / Bo,e / Bo,f"))
    assert notes[-1] == '"Al." is named only once, and was read as a person.'


def test_loose_names_for_one_thing_are_asked_about_or_named():
    with pytest.raises(Ambiguous, match='"Dads watch".*"the rug"'):
        parse("Al: Dad's watch > Rug\nBo: Dads watch > the rug", "", Options()).case(None, Options())
    first, second = notes_on("Al: Big TV > Record collection > Red chair\nBo: records > TV > Blue chair")
    assert '"records" and "Record collection"' in first and '"TV" and "Big TV"' in second


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("Who,Priority,Item / Al,1,a / ,2,b / Bo,1,b / ,2,a", "Al: a > b | Bo: b > a"),
        ("Kuka,Mikä,Sija / Al,a,1 / ,b,2 / Bo,b,1 / ,c,2", "Al: a > b | Bo: b > c"),
        (
            "Our lists,, / Al,,value / 1,a,200 / 2,b,50 / ,total,250 / Bo:,,value / 1,b,50 / 2,c,10 / ,total,60",
            "Al: a > b | Bo: b > c",
        ),
        ("Our lists /  / Al / a / b /  / Bo / b / c", "Al: a > b | Bo: b > c"),
        ("Al's list, / a, / b,30 / Bo's list, / b,30 / c,5", "Al: a > b | Bo: b > c"),
        (
            "Item,Who wants it / a,Al / b,everyone / c,Bo? / d,nobody / e,charity / f,Al / g,Bo",
            "Al: a = b = f > c = d = e = g | Bo: b = c = g > a = d = e = f",
        ),
        ("Item,Al,Bo / a,3,1 / b,2,2 / c,1,3 / ,, / 3 = love it; 1 = no thanks,,", "Al: a > b > c | Bo: c > b > a"),
        ("Al, / ,a / ,b / Bo, / ,b / ,c", "Al: a > b | Bo: b > c"),
        (
            'Item,Value,Who wants it / a,$5,"Al, Bo" / b,$9,Bo & Cy / c,$7,Al / d,$1,',
            "Al: a = c > b = d | Bo: a = b > c = d | Cy: b",
        ),
        ('Item,Wanted by / a,"Al (2), Bo (1)" / b,Bo (2) / c,Al #1', "Al: c > a | Bo: a > b"),
        ("Thing,Al,Bo / a,***,* / b,**,*** / c,*,** / d,*,*", "Al: a > b > c = d | Bo: b > c > a = d"),
        (
            "Thing,Al,Bo,Cy / a,A,B,A / b,B,A,A / c,C,B,B / d,C,C,B",
            "Al: a > b > c = d | Bo: b > a = c > d | Cy: a = b > c = d",
        ),
        ("Cousin,a,b,c / Room,Hall,Hall,Shed / Al,1,2,3 / Bo,3,1,2", "Al: a > b > c | Bo: b > c > a"),
        (
            "Item,Al,Bo / Points used,100,100 / a,40,5 / b,30,10 / c,15,15 / d,10,30 / e,5,40",
            "Al: a > b > c > d > e | Bo: e > d > c > b > a",
        ),
        ("Item,Appraisal,Al,Bo / a,350,345,310 / b,650,225,390 / c,90,95,600", "Al: a > b > c | Bo: c > b > a"),
        ("Item,Al,Bo,Notes / a,90,20, / b,10,70,never used / c,35,45,left", "Al: a > c > b | Bo: b > c > a"),
        ('Painting,Al,Bo / a,"$1,175",$700 / b,$925,"$1,300"', "Al: a > b | Bo: b > a"),
    ],
)
def test_other_ways_to_write_wishes(text, reading):
    assert parse(lines(text), "a.csv", Options(points=False)).case(None, Options()) == case_of(reading)
