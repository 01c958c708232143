"""No guess is used unseen: a doubt leads to another reading, and what is left out is named."""

import pytest

from ddfair import InputError
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.reader import parse
from tests.formats import test_doubts, test_family_sheets, test_forms, test_layouts
from tests.formats.test_layouts import FIELD, case_of, lines, notes_on

TABLES = {
    name: lines(text)
    for module in (test_doubts, test_family_sheets, test_forms, test_layouts)
    for name, (text, *_) in module.READ.items()
}
TWO = "Ana: a > b | Ben: b > a"


def reading(text, options):
    return parse(text, "a.txt", options).read(None, options)


def test_each_button_of_each_doubt_leads_to_another_reading_or_a_question():
    pressed, dead = set(), []
    for name, text in TABLES.items():
        first = reading(text, Options())
        for note, value in ((x, value) for x in first.notes for value in x.choices):
            pressed.add(note.option)
            try:
                if reading(text, Options().answered(note.option, value)).case == first.case:
                    dead.append((name, note.text, value))
            except Ambiguous:
                pass
            except InputError as error:
                dead.append((name, note.text, str(error)))
    assert not dead
    assert pressed >= {"columns", "keep", "numbers", "several", "shape", "blank", "answers", "twice", "people"}


@pytest.mark.parametrize(
    ("text", "kind", "right"),
    [
        ("Name,Ana,Ben / a,190,10 / b,40,140", "people", TWO),
        ("Item,Ana,Worth / a,50,0 / b,47,60", "columns", "Ana: a > b | Worth: b"),
        ("Item,Ana,Ben / a,9,30 / Count,50,20", "rows", "Ana: Count > a | Ben: a > Count"),
        ("Ana,, / Ben,a,b / Cy,b,a / Di,a,b", "rows", "Ana: a = b | Ben: a > b | Cy: b > a | Di: a > b"),
        ("Ana: a 20, b 5 / Ben: c 1, b 9", "numbers", "Ana: a > b | Ben: b > c"),
        ("Ana: Big TV > b / Ben: b > TV", "names", "Ana: Big TV > b | Ben: b > Big TV"),
        ("Ana: a, b and c / Ben: b, a", "cells", "Ana: a > b and c | Ben: b > a"),
    ],
)
def test_a_wrong_guess_is_mended_by_its_doubt(text, kind, right):
    first = reading(lines(text), Options(points=False))
    doubt = next(note for note in first.notes if note.kind == kind and note.choices)
    others = [reading(lines(text), Options(points=False).answered(doubt.option, value)) for value in doubt.choices]
    mended = next(other for other in others if other.case == case_of(right))
    assert first.case != mended.case and doubt not in mended.notes


def test_a_correction_to_one_column_leaves_the_doubt_about_another():
    text = lines("Item,Ana,Max,Note / a,1,1,x / b,2,1, / c,3,1,")
    assert '"Max"' in notes_on(text, columns={"Note": "ignore"})[0]
    assert not notes_on(text, columns={"Note": "ignore", "Max": "person"})


def test_two_columns_that_were_passed_over_are_taken_back_one_after_the_other():
    text, options = lines("Item,Ana,Price,Worth / a,50,9,0 / b,47,80,60"), Options(points=False)
    for _ in range(2):
        doubt = next(note for note in reading(text, options).notes if "not used" in note.text)
        options = options.answered(doubt.option, *doubt.choices)
    assert reading(text, options).case == case_of("Ana: a > b | Price: b > a | Worth: b")


def test_reading_some_people_adds_nothing_to_the_files_notes():
    parsed = parse(lines("Name,1st,2nd / Ana,a,a / Ben,b,a"), "a.csv", Options())
    assert [len(parsed.read(agents, Options()).notes) for agents in (["Ana"], ["Ben"], None)] == [1, 0, 1]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Aunt May / Name,1st,2nd / Ana,a,b / Ben,b,a", "Aunt May"),
        ("Aunt May: / Ana: a > b / Ben: b > a", "Aunt May"),
        ("Item,Ana,Ben / a,7,3 / b,3,70 / Sum,1,1", "Sum"),
        ("Name,a,b,Total / Ana,70,30,100 / Ben,40,60,100", "Total"),
        ("Name,a,b,Class,Size / Ana,1,2,7A, / Ben,2,1,7B,", "Size"),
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
    assert reading(text, Options(**options)).case == reading(text, Options()).case
    assert not notes_on(text, **options)


@pytest.mark.parametrize("entry", ["{} {}", "{} ({})", "{}={}", "{} - {} pts"])
@pytest.mark.parametrize("line", ["{}: {}, {}", "{},{},{}"])
def test_numbers_after_the_items_may_be_ranks_scores_or_names(entry, line):
    lists = {"Ana": [("Rug", 2), ("Cup", 1)], "Ben": [("Rug", 1), ("Cup", 2)]}
    rows = [line.format(name, *(entry.format(*pair) for pair in own)) for name, own in lists.items()]
    text = "\n".join(["Name,1st,2nd"] * (":" not in line) + rows)
    with pytest.raises(Ambiguous, match="numbers after the items"):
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
    with pytest.raises(InputError, match="Row 502"):
        reading(text, Options())
