import csv
import io
import warnings
from pathlib import Path

import openpyxl
import pytest
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from ddfair import InputError, Instance, load

INPUTS = Path(__file__).parents[1] / "samples" / "inputs"
ESTATE = load(INPUTS / "estate.json")
ACCEPTED = sorted(path.name for path in INPUTS.iterdir() if not path.name.startswith("refuse-"))
TABLES = [name for name in ACCEPTED if name.endswith((".csv", ".xlsx"))]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def rows_of(name):
    if name.endswith(".xlsx"):
        return [[str(cell) for cell in row] for row in openpyxl.load_workbook(INPUTS / name).active.values]
    european = "european" in name
    text = (INPUTS / name).read_text("cp1252" if european else "utf-8")
    return list(csv.reader(io.StringIO(text), delimiter=";" if european else ","))


def as_csv(rows, separator=",", end="\n"):
    output = io.StringIO()
    csv.writer(output, delimiter=separator, lineterminator=end).writerows(rows)
    return output.getvalue()


def lowered(case):
    return {a.casefold(): [{x.casefold() for x in tier} for tier in r.tiers] for a, r in case.rankings.items()}


@pytest.mark.parametrize("name", ACCEPTED)
def test_every_sample_gives_the_estate(name):
    assert load(INPUTS / name, points=False) == ESTATE


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("refuse-item-twice.csv", "Ana lists Piano twice, in rows 2 and 4"),
        ("refuse-likely-typo.csv", '"Paino" is only in Ben\'s list, which lacks "Piano": is it the same item?'),
        ("refuse-ranks-or-points.csv", r"(?s)ranks \(1 is best\) or scores \(high is best\).*--numbers ranks"),
    ],
)
def test_doubtful_samples_are_refused(name, message):
    with pytest.raises(InputError, match=message):
        load(INPUTS / name)


def test_an_argument_settles_each_doubt():
    assert load(INPUTS / "refuse-ranks-or-points.csv", numbers="ranks").rankings["Ana"].tiers[0] == ("Rug",)
    assert load(INPUTS / "refuse-ranks-or-points.csv", numbers="scores").rankings["Ana"].tiers[0] == ("Piano", "Clock")
    assert "Paino" in load(INPUTS / "refuse-likely-typo.csv", typos="keep").items
    with pytest.warns(UserWarning, match="Paino"):
        assert load(INPUTS / "refuse-likely-typo.csv", typos="merge").rankings["Ben"].order[1] == "Piano"


RESAVED = {
    **{e: lambda rows, e=e: as_csv(rows).encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    **{repr(s): lambda rows, s=s: as_csv(rows, s) for s in ";\t|"},
    **{repr(e): lambda rows, e=e: as_csv(rows, end=e) for e in ("\r\n", "\r", "\r\r\n")},
    "sep line": lambda rows: "sep=;\n" + as_csv(rows, ";"),
    "upper": lambda rows: as_csv(rows).upper(),
    "lower": lambda rows: as_csv(rows).lower(),
    "title": lambda rows: "Estate of Mrs Lee\n" + as_csv(rows),
    "title with a comma": lambda rows: "Estate: the flat, March\n\n" + as_csv(rows),
    "margins": lambda rows: as_csv([[], *(["", row[0], "", *row[1:], ""] for row in rows), [], ["", ""]]),
    "empty rows": lambda rows: as_csv([*rows[:3], [], [""] * 3, *rows[3:]]),
    "spaces": lambda rows: as_csv([f" {cell.replace(' ', chr(160))}\u00a0" for cell in row] for row in rows),
    "code block": lambda rows: f"```csv\n{as_csv(rows)}```\n",
    "decomposed": lambda rows: as_csv(rows).replace("é", "e\u0301"),
}


@pytest.mark.parametrize("name", TABLES)
def test_every_table_survives_being_saved_again(name, read):
    for way, save in RESAVED.items():
        assert lowered(read(save(rows_of(name)))) == lowered(ESTATE), way


def workbook(extension, sheets):
    output = io.BytesIO()
    book = {"xlsx": openpyxl.Workbook, "xls": xlwt.Workbook, "ods": OpenDocumentSpreadsheet}[extension]()
    for title, rows in sheets.items():
        rows = [[int(cell) if cell.isdigit() else cell for cell in row] for row in rows]
        if extension == "xlsx":
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        elif extension == "xls":
            sheet = book.add_sheet(title)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    sheet.write(r, c, cell)
        else:
            book.spreadsheet.addElement(sheet := Table(name=title))
            for row in rows:
                sheet.addElement(line := TableRow())
                for cell in row:
                    line.addElement(box := TableCell(valuetype="string"))
                    box.addElement(P(text=str(cell)))
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_workbooks_and_the_choice_of_sheet(extension, read):
    assert read(workbook(extension, {"Only": rows_of("points-grid.csv")}), f"a.{extension}") == ESTATE
    two = workbook(extension, {"Old": [["A", "B"], ["x", "y"], ["y", "x"]], "New": rows_of("rank-grid.csv")})
    with pytest.raises(InputError, match="(?s)several sheets.*--sheet"):
        read(two, f"a.{extension}")
    assert read(two, f"a.{extension}", sheet="new") == ESTATE
    with pytest.raises(InputError, match="Old and New"):
        read(two, f"a.{extension}", sheet="Lost")


TIED = Instance({"Ana": ["Piano", ["Clock", "Vase"], "Rug"], "Ben": ["Rug", "Piano"]})


@pytest.mark.parametrize(
    "text",
    [
        "Item,Ana,Ben\nPiano,1,2\nClock,2,\nVase,2,-\nRug,4,1",
        "Item;Ana;Ben\nPiano;1,0;2,0\nClock;2,5;\nVase;2,5;\nRug;4,0;1,0",
        "Who,Piano,Clock,Vase,Rug\nAna,#1,#2,#2,#3\nBen,Second choice,,,First choice",
        "Item;Ana;Ben\nPiano;50,5;30\nClock;20;0\nVase;20;\nRug;9,5;70\nSum;100;100",
        "Person,Piano,Clock,Vase,Rug,Total\nAna,50%,20%,20%,10%,100%\nBen,30%,0%,0%,70%,100%",
        "#,Item,Ana,Ben\n1,Piano,1,2\n2,Clock,2,\n3,Vase,2,\n4,Rug,4,1",
        "Ana,Ben,Item\n1,2,Piano\n2,,Clock\n2,,Vase\n4,1,Rug",
        "Item,Ana,Ben\nTotal,100,100\nPiano,50,30\nClock,20,0\nVase,20,\nRug,10,70",
        "Rank,Ana,Ben\n1,Piano,Rug\n2,Clock = Vase,Piano\n3,Rug,",
        ",Ana,Ben\n1st,Piano,Rug\n2nd,Clock,Piano\n2nd,Vase,\n4th,Rug,",
        "Ana,Piano,Clock = Vase,Rug\nBen,Rug,Piano",
        "person,item,rank\nAna,Piano,1\nAna,Clock,2\nAna,Vase,2\nAna,Rug,3\nBen,Piano,2\nBen,Rug,1",
        "Points,Item,Name\n9,Piano,Ana\n3,Clock,Ana\n3,Vase,Ana\n1,Rug,Ana\n2,Piano,Ben\n3,Rug,Ben",
        "Name,Ranking\nAna,Piano > Clock = Vase > Rug\nBen,Rug > Piano",
        "Our lists\n\nAna: Piano > Clock = Vase > Rug\nBen: rug, piano.",
        "Ana: 1. Piano 2. Clock = Vase 3. Rug\nBen: 1) rug, 2) piano",
        "[12/03/2026, 10:15] Ana: piano, clock = vase, rug\n3/12/26, 9:05 PM - Ben: rug, piano".title(),
        "[10:15, 12/03/2026] Ana: Piano > Clock = Vase > Rug\n[10:16, 12/03/2026] Ben: Rug > Piano",
        "Ana - Piano, Clock = Vase, Rug\nBen – Rug > Piano",
        "Ana,Ben,Item\n50,30,Piano\n20,0,Clock\n20,,Vase\n10,70,Rug\n100,100,Total",
        "Ana: Piano>Clock=Vase>Rug\nBen:Rug -> Piano",
        "Ana\n1) Piano\n2) Clock\n2) Vase\n4) Rug\n\nBen\n• Rug\n• Piano",
        "Ana:\nPiano\nClock = Vase\nRug\n\nBen:\n- Rug\n- Piano",
        "- Ana: Piano > Clock = Vase >\n  Rug\n- Ben: Rug; Piano",
    ],
)
def test_ties_and_short_lists_in_every_shape(text, read):
    assert read(text, "file.txt") == TIED


@pytest.mark.parametrize(
    "text",
    [
        "Rank,Ana,Ben\n1,NA,007\n2,None,1984\n3,007,None\n4,1984,NA",
        "Item,Ana,Ben\nNA,1,4\nNone,2,3\n007,3,1\n1984,4,2",
        "Ana: NA, None, 007, 1984\nBen: 007 > 1984 > None > NA",
    ],
)
def test_names_that_look_like_nothing_or_like_numbers(text, read):
    assert read(text) == Instance({"Ana": ["NA", "None", "007", "1984"], "Ben": ["007", "1984", "None", "NA"]})


def test_numbered_items_could_be_a_grid_unless_the_lists_have_places(read):
    assert read("Rank,A,B\n1,3,1\n2,2,3\n3,1,2").rankings["B"].order == ("1", "3", "2")
    with pytest.raises(InputError, match="--people columns"):
        read("A,B\n3,1\n2,3\n1,2")
    assert read("A,B\n1,2\n2,3\n3,1", shape="lists").agents == ("A", "B")


def test_people_who_could_be_rows_or_columns_are_asked_about(read):
    text = ",a,b\nc,1,2\nd,2,1"
    with pytest.raises(InputError, match="(?s)--people columns.*--people rows"):
        read(text)
    assert (read(text, people="rows").agents, read(text, people="columns").agents) == (("c", "d"), ("a", "b"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Item,Ana,Ben\nPiano,1,2\nRug,two?,1\nVase,3,3", 'Row 3, column B: "two\\?"'),
        ("Item,Ana,Ben\nPiano,1,2\nRug,2,1\nVase,33,3", "column B .* such as 1, 2 and 33"),
        ("Item,Ana,Ben\nPiano,1,2\nRug,2,1\nVase,4,4", "ranks .* or scores"),
        ("Item;Ana;Ben\nPiano;1.250;300\nRug;400;900\nVase;20;50", "Row 2, column B.*thousands"),
        ("Item,Ana,Ben\nPiano,1,2\npiano,2,1", "twice, in rows 2 and 3"),
        ("Ana,ana\nx,y\ny,x", "twice, in columns A and B"),
        ("Ana,,Cy\nx,y,x\ny,x,y", "Row 1, column B is empty"),
        ('Ana,Ben\nx,"y\ny,x\nz,z\n', "quotation mark"),
        ("Ana,Ben", "only row"),
        ("Ana: a\tb\tc\nBen: c\ta\tb\nCy: b\tc\ta", 'a name and an item in one cell, as in "Ana: a"'),
        ("Ana: a > b\nAna: b > a", "lines 1 and 2"),
        ("Ana: a < b", "best item first"),
        ("Piano > Rug", "no person"),
        ('{"rankings": {"A": ["x"], "A": ["y"]}}', "twice"),
        ('{"format": 99, "rankings": {}}', "Upgrade"),
        ('{"rankings": {"A": ["x"]}, "share": {}}', "unknown key"),
        ('{"rankings": {"A": ["x",]}}', "Line 1, column"),
        ("", "empty"),
    ],
)
def test_an_error_names_its_place(text, message, read):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_final_and_parts_items_that_stand_alone_elsewhere_but_not_a_pair(read):
    lists = "Ana: Mum's ring, clock and rug\nBen: salt and pepper, rug, clock, and Mum’s ring\nCy: rug, salt and pepper"
    assert read(lists, "a.txt").items == ("Mum's ring", "clock", "rug", "salt and pepper")


def test_a_column_of_values_or_notes_is_not_a_person(read):
    with pytest.warns(UserWarning, match="Value.*Notes"):
        assert read("Item,Value,Ana,Ben,Notes\nPiano,900,1,2,old\nClock,5,2,,\nVase,9,2,,\nRug,7,4,1,red") == TIED


def test_short_lists_and_different_names_are_no_typos(read):
    case = read("Ana,Ben\nRug,Mug\nChair 1,Chair 2\nLamp A,Lamp B\nPiano,Piano\nRing,")
    assert len(case.items) == 8


def test_the_later_of_two_answers_counts(read):
    rows = rows_of("google-forms.csv")
    early = ["2026/02/01 1:00:00 PM", "ana", "1st", "2nd", "3rd", "4th", "5th", "6th"]
    for order in ([rows[0], early, *rows[1:]], [*rows, early]):
        with pytest.warns(UserWarning, match="answered twice"):
            assert lowered(read(as_csv(order), twice="latest")) == lowered(ESTATE)
        with_emails = [[*order[0], "Email"], *([*row, f"{row[1].lower()}@example.org"] for row in order[1:])]
        assert lowered(read(as_csv(with_emails))) == lowered(ESTATE)


def test_a_form_with_a_question_for_each_choice(read):
    text = "Timestamp,Name,Pick [First choice],Pick [Second choice]\n1/2/26 9:00,Ana,x,y\n1/2/26 9:05,Ben,y,x"
    assert read(text) == read(text.replace("Pick [", "").replace("]", "")) == Instance({"Ana": ["x"], "Ben": ["y"]})


@pytest.mark.parametrize(
    ("encoding", "names"),
    [("cp1251", ["Пианино", "Старинные часы", "Ковёр"]), ("cp1255", ["שעון קיר", "פסנתר", "שטיח"])],
)
def test_a_code_page_is_guessed_aloud_and_can_be_given(encoding, names, read):
    data = as_csv([["A", "B"], *zip(names, names[::-1], strict=True)]).encode(encoding)
    with pytest.warns(UserWarning, match="not UTF-8.*another encoding"):
        assert len(read(data).items) == 3
    with warnings.catch_warnings(action="error"):
        assert read(data, encoding=encoding).items == tuple(names)


def test_agents_are_picked_by_name_or_position():
    assert load(INPUTS / "rank-grid.csv", agents=["zoë", 1]).agents == ("Zoë", "Ana")
    for agents, message in (([4], "from 1 to 3"), (["Al"], "not among"), ([1, "Ana"], "twice"), ([], "no people")):
        with pytest.raises(InputError, match=message):
            load(INPUTS / "rank-grid.csv", agents=agents)


def test_a_missing_file_is_bad_input(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        load(tmp_path / "lost.csv")
