"""What is left out is named, and what the user says of rows and numbers is obeyed."""

import pytest

from ddfair import load
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Question
from ddfair.formats.readers.reader import parse
from tests.formats.readings import case_of, lines, notes_on
from tests.formats.test_layouts import FIELD

TWO = "Ana: a > b | Ben: b > a"


def reading(text, options):
    return parse(text, "a.txt", options).read(None, options)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("01-extra-column-in-lists.csv", 'B \\("Class"\\) and F \\("Anything else'),
        ("13-repeated-choice.csv", "Ben chose Rug more than once"),
        ("27-central-european-code-page.csv", 'Central European.*"Jiří"'),
    ],
)
def test_load_warns_of_each_note(name, said):
    with pytest.warns(UserWarning, match=said):
        load(FIELD / name)


def test_reading_some_people_adds_nothing_to_the_files_notes():
    parsed = parse(lines("Name,1st,2nd / Ana,a,a / Ben,b,a"), "a.csv", Options())
    assert [len(parsed.read(agents, Options()).notes) for agents in (["Ana"], ["Ben"], None)] == [1, 0, 1]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Aunt May / Name,1st,2nd / Ana,a,b / Ben,b,a", "Aunt May"),
        ("Aunt May: / Ana: a > b / Ben: b > a", "Aunt May"),
        ("Item,Ana,Ben / a,70,30 / b,30,70 / Sum,1,1", "Sum"),
        ("Name,a,b,Total / Ana,70,30,100 / Ben,40,60,100", "Total"),
        ("Name,a,b,Class / Ana,1,2,7A / Ben,2,1,7B", "Class"),
        ("Name,1st,2nd / Ana,a,b / Ben,b,N/A", "N/A"),
        ("Name,a,b / Ana,1,2 / Ben,2,1 / Cy,,", "Cy"),
    ],
)
def test_what_is_left_out_is_named(text, name):
    assert name in " ".join(notes_on(lines(text)))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Old,x,y / Name,1st,2nd / Ana,a,b / Ben,b,a", {"skip": [1]}),
        ("Name,Then,Now / Name,1st,2nd / Ana,a,b / Ben,b,a", {"header": 2}),
        ("Name,1st,2nd / Ana,a,b / Ben,b,a", {"skip": [1]}),
        ("Name,1st,2nd / Ana,a,b / Ben,b,a", {"skip": [1], "header": 1}),
        ("Ana: a > b / Cy: c / Ben: b > a", {"skip": [2]}),
        ("Rule: best first / Ana: a > b / Ben: b > a", {"header": 1}),
    ],
)
def test_header_and_skip_are_obeyed(text, options):
    assert reading(lines(text), Options(**options)).case == case_of(TWO)


@pytest.mark.parametrize("options", [{"header": 2}, {"skip": [1]}])
def test_counts_above_the_headings_can_be_passed_over(options):
    text = (FIELD / "17-counts-above-the-headings.csv").read_text()
    assert reading(text, Options(points=False, **options)).case == case_of(
        (FIELD / "17-counts-above-the-headings.csv.expected").read_text().removeprefix("ASK OR ")
    )
    assert not notes_on(text, **options)


@pytest.mark.parametrize("entry", ["{} {}", "{} ({})", "{}={}", "{} - {} pts"])
@pytest.mark.parametrize("line", ["{}: {}, {}", "{},{},{}"])
def test_numbers_after_the_items_may_be_ranks_scores_or_names(entry, line):
    lists = {"Ana": [("Rug", 2), ("Cup", 1)], "Ben": [("Rug", 1), ("Cup", 2)]}
    rows = [line.format(name, *(entry.format(*pair) for pair in own)) for name, own in lists.items()]
    text = "\n".join(["Name,1st,2nd"] * (":" not in line) + rows)
    with pytest.raises(Question, match="numbers after the items"):
        reading(text, Options())
    assert reading(text, Options(numbers="ranks")).case == case_of("Ana: Cup > Rug | Ben: Rug > Cup")
    assert reading(text, Options(numbers="scores")).case == case_of("Ana: Rug > Cup | Ben: Cup > Rug")
    assert len(reading(text, Options(numbers="names")).case.items) == 4


def test_points_may_follow_a_numbered_name_and_end_with_their_total():
    text = lines("Ann / 1. Rug - 40 / 2. Table 2 - 60 / Total 100 / Bob / 1. Rug - 80 / 2. Cup - 20 / Total 100")
    assert reading(text, Options(numbers="scores")).case == case_of("Ann: Table 2 > Rug | Bob: Rug > Cup")


def test_answers_in_both_copies_of_a_grid_are_never_run_together_however_far_down():
    items, ranks = [f"{a}ug {b}ot" for a in "BHJMR" for b in "CDGHJLNPRT"], [str(k + 1) for k in range(50)]
    header = ["Name", *(f"{question} [{item}]" for question in ("Rank", "Order") for item in items)]
    rows = [[f"p{k}", *([*ranks, *[""] * 50] if k % 2 else [*[""] * 50, *ranks])] for k in range(500)]
    text = "\n".join(map(",".join, [header, *rows, ["Last", *ranks, *ranks]]))
    assert len(reading(text, Options(columns={"B:CW": "rank"})).case.items) == 100
    assert len(reading(text, Options(columns={"B:CW": "rank"}, skip=[502])).case.items) == 50
