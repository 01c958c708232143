"""Whatever the reader makes of a table, corrections lead to the right reading."""

import inspect

import pytest
from typer.main import get_command

from ddfair import InputError, Instance, load
from ddfair.cli import cli
from tests.formats.readings import case_of, lines
from tests.formats.test_layouts import FIELD, TWO

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
ODD = lines("Made in March,by Cy,v2,,x / Seat,Kuka,Toka,Eka,Vanha / 14,Ana,b,a,z / 9,Ben,d,c,z / 2,Test,e,f,z")


def test_any_table_is_read_with_corrections(read):
    expected = case_of("Ana: a > b | Ben: c > d")
    assert read(ODD, header=2, skip=[5], columns={"kuka": "name", "Eka": "choice 1", "C": "choice 2"}) == expected
    assert read(ODD, header=2, skip=range(5, 6), columns={"C:D": "choice"}).rankings["Ana"].order[:2] == ("b", "a")
    parts = lines("No,Order,School,Course / Ana,1,X,Art / Ana,2,Y,Art / Ben,1,Y,Art")
    assert read(parts, columns={"A": "name", "B": "rank", "C:D": "item"}) == case_of("Ana: X Art > Y Art | Ben: Y Art")
    assert read(lines("Who,What / Ana,Piano / Ana,Rug / Ben,Rug"), columns={"A": "name", "B": "item"}) == case_of(TWO)


CORRECTED = {
    "a number for no choice": ("Name,1st,2nd / Al,4,33 / Bo,7,4", {"blank": ["33"]}, "Al: 4 | Bo: 7 > 4"),
    "a word for no rank": ("Name,a,b,c / Al,1,Pass,2 / Bo,2,1,3", {"blank": ["pass"]}, "Al: a > c | Bo: b > a > c"),
    "a filler in a list": ("Name,Ranking / Al,a;Other;b / Bo,b;a", {"blank": ["Other"]}, "Al: a > b | Bo: b > a"),
    "a number among words": (
        "Name,a,b,c / Al,-1,Hyvä,Huono / Bo,Huono,-1,Hyvä",
        {"blank": ["-1"], "answers": ["Hyvä", "Huono"]},
        "Al: b > c | Bo: c > a",
    ),
    "mostly zeros among ranks": (
        "Name,a,b,c,d / Al,0,4,0,2 / Bo,3,0,0,0 / Cy,0,0,4,0",
        {"numbers": "ranks"},
        "Al: d > b | Bo: a | Cy: c",
    ),
    "ties": ("Name,1st,2nd / Al,a;b,c / Bo,d,a", {"several": "tie"}, "Al: a = b > c | Bo: d > a"),
    "the rest in order": (
        "Name,1st,2nd / Al,a,c+b / Bo,b,a",
        {"several": "order", "separator": "+"},
        "Al: a > c > b | Bo: b > a",
    ),
    "a comma in a name": (
        'Name,1st,2nd / Al,a,b / Bo,b,a / Cy,c,"a, b"',
        {"several": "whole"},
        "Al: a > b | Bo: b > a | Cy: c > a, b",
    ),
    "an order among ticks": (
        'Name,Year,Tick two / Al,Y1,"a, b" / Bo,Y1,"a, c" / Cy,Y2,"b, c"',
        {"several": "order"},
        "Al: a > b | Bo: a > c | Cy: b > c",
    ),
    "a list for each year": (
        "Name,Juniors,Seniors / Al,a;b, / Bo,,d;c",
        {"columns": {"B:C": "list"}},
        "Al: a > b | Bo: d > c",
    ),
    "a repeat down a column": ("Ana,Ben / a,b / b,a / a,c", {"twice": "first"}, "Ana: a > b | Ben: b > a > c"),
    "numbered by hand": ("Al,Bo / 1. Rug,1. Urn / 2. Urn,", {"people": "columns"}, "Al: Rug > Urn | Bo: Urn"),
    "numbers that belong to the names": (
        "Name,1st,2nd / Al,1. Mai,2. Mai / Bo,1. Juni,",
        {"several": "whole"},
        "Al: 1. Mai > 2. Mai | Bo: 1. Juni",
    ),
    "names among the items": (
        "Al,, / a,9,old / b,, / Bo,, / c,5, / a,9,",
        {"name_rows": [1, 4]},
        "Al: a > b | Bo: c > a",
    ),
    "names above numbered lists that share nothing": (
        "Al:,, / 2,a,old / 1,b, / Bo:,, / 1,c, / 2,d,",
        {"name_rows": [1, 4]},
        "Al: b > a | Bo: c > d",
    ),
    "rounds that are no people": (
        "Spring, / Al,a / Bo,b / Autumn, / Al,a / Bo,a",
        {"name_rows": [], "header": 0, "skip": [1, 4], "twice": "latest", "columns": {"A": "name", "B": "choice"}},
        "Al: a | Bo: a",
    ),
    "two names for one thing": (
        "Name,1st,2nd,3rd / Al,Telly,Rug,TV / Bo,Box,Rug, / Cy,Rug,TV,",
        {"same": {"box": "Telly", "Telly": "TV"}},
        "Al: TV > Rug | Bo: TV > Rug | Cy: Rug > TV",
    ),
    "a column that ties": (
        "Name,1st,2nd,Sama,3rd,Myös / Al,a,b,x,c,no / Bo,b,c,,a,yes / Cy,c,a,x,d,x",
        {"columns": {"D": "tie", "F": "tie"}},
        "Al: a = b > c | Bo: b > c = a > d | Cy: c = a = d",
    ),
    "lines in a cell": (
        'Name,1st,2nd / Al,"a\nb",c / Bo,d,a',
        {"several": "tie", "separator": "\n"},
        "Al: a = b > c | Bo: d > a",
    ),
    "an item called Total": ("Item,Al,Bo / a,9,30 / Total,50,20", {"keep": [3]}, "Al: Total > a | Bo: a > Total"),
    "the first answer": ("Name,1st,2nd / Al,a,b / Bo,b,a / Al,b,a", {"twice": "first"}, "Al: a > b | Bo: b > a"),
    "names beside each item": (
        "What,1st,2nd / a,Al,Bo / b,Bo,Al / c,Cy,",
        {"columns": {"A": "item"}},
        "Al: a > b | Bo: b > a | Cy: c",
    ),
    "classes side by side": (
        "7A,1,2,7B,1,2 / Al,4,5,Bo,5,4 / Cy,6,4,Total,1,1",
        {"header": 1, "blank": ["Total"], "columns": {"A": "name", "B:C": "choice", "D": "name", "E:F": "choice"}},
        "Al: 4 > 5 | Cy: 6 > 4 | Bo: 5 > 4",
    ),
    "a name in two columns": (
        "Name,Day,Hour,Day,Hour / Al,Mon,9,Tue,10 / Bo,Tue,9,,",
        {"several": "part", "columns": {"B:C": "choice 1", "D:E": "choice 2"}},
        "Al: Mon 9 > Tue 10 | Bo: Tue 9",
    ),
    "two items with one name": (
        "Name,a,b,a / Al,1,2,3 / Bo,3,1,2",
        {"twice": "apart"},
        "Al: a (column B) > b > a (column D) | Bo: b > a (column D) > a (column B)",
    ),
}


@pytest.mark.parametrize(("text", "corrections", "reading"), CORRECTED.values(), ids=CORRECTED)
def test_what_the_cells_mean_can_be_said(text, corrections, reading, read):
    assert read(lines(text), **corrections) == case_of(reading)


@pytest.mark.parametrize(
    ("corrections", "message"),
    [
        ({"columns": {"Lost": "name"}}, "No column is headed or lettered"),
        ({"columns": {"A": "boss"}}, "not a role"),
        ({"columns": {"C": "choice", "D": "rank"}}, "different ways"),
        ({"columns": ["A"]}, "must be a mapping"),
        ({"blank": "0"}, "must be a list"),
        ({"several": "many"}, '"order", "tie", "whole" or "part"'),
        ({"separator": ""}, "between the items"),
        ({"header": 9}, "Row 9 cannot be the header"),
        ({"skip": [9]}, "Row 9 is not there"),
        ({"name_rows": [9]}, "Row 9 is not there"),
        ({"name_rows": [1, 3], "columns": {"B": "person"}}, "one column of items"),
        ({"same": ["a"]}, "must be a mapping"),
        ({"header": 2, "columns": {"C:D": "choice"}, "same": {"a": "q"}}, 'No item is called "q"'),
    ],
)
def test_a_correction_that_does_not_fit_is_refused(corrections, message, read):
    with pytest.raises(InputError, match=message):
        read(ODD, **corrections)


def test_answers_in_words_take_an_order_and_one_may_decline():
    path, order = FIELD / "12-answers-in-words.csv", ["happy to", "If I must"]
    case = load(path, answers=order, no_thanks="Rather not")
    assert case == Instance(
        {"Ana": ["Dishes", "Laundry"], "Ben": [["Laundry", "Bins"]]}, declined={"Ana": ["Bins"], "Ben": ["Dishes"]}
    )
    with pytest.raises(InputError, match='lacks "Rather not"'):
        load(path, answers=order)


def test_no_thanks_among_ranks_declines(read):
    assert read(lines("Item,Ana,Ben / Piano,1,No thanks / Rug,2,1")).declined == {"Ben": ("Piano",)}


def test_points_are_kept_for_goods_unless_only_the_order_is_asked_for(read):
    text = lines("Item;Ana;Ben / Piano;70,5;0 / Rug;29,5;100")
    assert not read(text).points and not read(text, points=True, kind="chores", numbers="scores").points
    assert read(text, points=True).points == {"Ana": {"Piano": 70.5, "Rug": 29.5}, "Ben": {"Piano": 0, "Rug": 100}}
    assert list(read(text, points=True, agents=["Ben"]).points) == ["Ben"]


def test_the_layout_is_printed_in_the_words_that_correct_it(capsys):
    path = FIELD / "07-first-and-last-name.csv"
    case = load(path, layout=True)
    printed = capsys.readouterr().out.splitlines()
    roles = {line[:3].strip(): line[5:15].strip() for line in printed if line.startswith(" ")}
    assert roles == {"A": "time", "B": "name 1", "C": "name 2", "D": "rank", "E": "rank", "F": "rank"}
    assert "header: 1" in printed and load(path, columns=roles, header=1) == case


def test_load_and_the_command_line_take_every_correction():
    released = {"kind", "sheet", "encoding", "shape", "people", "numbers", "typos", "columns", "header", "skip", "keep"}
    released |= {"name_rows", "same", "answers", "no_thanks", "twice", "blank", "several", "separator", "points"}
    assert released | {"agents", "layout"} <= inspect.signature(load).parameters.keys()
    flags = {flag for parameter in get_command(cli).commands["divide"].params for flag in parameter.opts}
    assert {"--" + name.replace("_", "-").replace("columns", "column") for name in released} <= flags
    with pytest.raises(TypeError, match="colums"):
        load(FIELD / "07-first-and-last-name.csv", colums={})
