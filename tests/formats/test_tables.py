import csv
import io
from fractions import Fraction

from ddfair import Instance, check, lottery, random_instance
from ddfair.deadline import Deadline
from ddfair.examples.answer_key import answer_key
from ddfair.examples.case_search import Query, Size
from ddfair.examples.claims import Claim
from ddfair.examples.exercise_sheet import sheet
from ddfair.examples.exercises import make_exercises
from ddfair.exploring import make_setting
from ddfair.formats.writers import scorecards
from ddfair.formats.writers.handout import handout
from ddfair.formats.writers.tables import Section, Table, as_csv, as_latex, latex_document
from ddfair.rules.table import RuleTable
from tests.latex import assert_compiles

ITEMS = ["50% off", "R&D_lab", "[1] $5 #2", r"\input{x} ^~", '*a--b <<"c">> !`', "=1+1", "钢琴 🎹"]
AWKWARD = Instance({"[Zoë] & Łukasz_": ITEMS, "*שרה 100%": ITEMS[::-1]})


def tables(case):
    rules = RuleTable(make_setting(case, "Square root", "AB"))
    rules.fill(0.2, Deadline())
    allocation, made = rules.rows["round-robin"].allocation, lottery(case)
    verdicts = [check(case, allocation, name, curve="Borda") for name in rules.criteria]
    return [
        scorecards.rules_table(rules),
        scorecards.envy_table(case, allocation, scorecards.envy_rungs(case, allocation)),
        scorecards.verdicts_table(case, allocation, verdicts),
        scorecards.chances_table(case, made),
        scorecards.outcomes_table(case, made),
    ]


def test_every_table_compiles_with_awkward_names_and_when_long(tmp_path):
    for case in (AWKWARD, random_instance(7, 60)):
        assert_compiles(latex_document("All", [Section(table.title, [table]) for table in tables(case)]), tmp_path)
    document = as_latex(tables(AWKWARD)[0])
    assert_compiles(document, tmp_path)
    assert r"50\% off" in document and r"R\&D\_lab" in document and r"\input" not in document


def test_every_letter_up_to_the_symbols_compiles(tmp_path):
    letters = [chr(code) for code in (*range(0x21, 0x7F), *range(0xA1, 0x250), *range(0x2010, 0x2028))]
    assert_compiles(as_latex(Table("Letters", ["Name"], [[letter] for letter in letters])), tmp_path)


def test_a_sheet_and_its_key_compile(tmp_path):
    query = Query((Claim("nash", "EF1"), Claim("round-robin", "NDDEF1")), (Claim(None, "NecEF"),))
    examples = make_exercises(query, Size(3, 6), 0.3, 0, 3, Deadline()).examples
    assert_compiles(latex_document("Both", [*sheet(query, examples), *answer_key(query, examples, 0)]), tmp_path)


def test_a_spreadsheet_gets_no_formula_and_no_fraction_to_take_for_a_date():
    table = Table("T", ["Name", "Part", "Holds", "Known"], [["=1+1", Fraction(1, 2), True, None]], ["A note."])
    rows = list(csv.reader(io.StringIO(as_csv(table).decode("utf-8-sig"))))
    assert rows[1:] == [["'=1+1", "0.5", "yes", "unknown"], ["A note.", "", "", ""]]


def test_a_handout_keeps_text_as_text():
    page = handout("<i>", [Section("<i>", ["<i>", Table("T", ["<i>"], [["<i>"]])])])
    assert "<i>" not in page and page.count("&lt;i&gt;") == 6
