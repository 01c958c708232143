"""Sheets as people make them are read rightly, or asked about. None is ever misread."""

import json
import random
import re
from pathlib import Path

import pytest

from ddfair import InputError, Instance, load
from ddfair.formats.readers.questions import Question
from tests.formats.readings import ORDER_ONLY, case_of, lines, reading, taps_to

SAMPLES = Path(__file__).parents[1] / "samples"
FIELD = SAMPLES / "field"
TWO = "Ana: Piano > Rug | Ben: Rug > Piano"
ODD_SHEETS = re.findall(r"(?ms)^## (\w+): (.*?)\n(.*?)\n=> (.*?)$", (SAMPLES / "odd-sheets.txt").read_text("utf-8"))
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

# The files of the field that take one answer. The others need none.
ASKED = {"06", "10", "12", "16", "17", "18", "19", "20", "21", "23", "24", "31", "33"}
# Where the expected file only says to ask, one of the readings that an answer must give.
ONE_READING = {
    "12": "Ana: Dishes > Laundry > Bins | Ben: Laundry = Bins > Dishes",
    "33": "Sam: Kettle > Sofa > Bicycle | Ida: Sofa > Kettle > Bicycle | Sam (row 4): Bicycle > Sofa > Kettle",
}


@pytest.mark.parametrize("expected", sorted(FIELD.glob("*.expected")), ids=lambda path: path.stem)
def test_each_file_of_the_field_gives_its_reading(expected):
    path, number = expected.with_suffix(""), expected.name[:2]
    case = case_of(ONE_READING.get(number) or expected.read_text("utf-8").removeprefix("ASK OR "))
    assert taps_to(case, path.read_bytes(), path.name) == (1 if number in ASKED else 0)


def test_most_files_of_the_field_need_no_question():
    assert 2 * len(ASKED) < len(list(FIELD.glob("*.expected")))


@pytest.mark.parametrize(
    ("outcome", "text", "right"), [(a, c, d) for a, _, c, d in ODD_SHEETS], ids=[x[1] for x in ODD_SHEETS]
)
def test_an_odd_sheet_is_read_or_asked_about(outcome, text, right):
    if outcome == "STOPPED":
        with pytest.raises(InputError):
            reading(text, name="a.txt")
    else:
        assert (taps_to(case_of(right), text, "a.txt") > 0) == (outcome == "ASKED")


def test_a_question_names_the_flags_and_the_arguments_of_each_answer():
    path = FIELD / "23-square-grid-with-tie-read-sideways.csv"
    with pytest.raises(InputError, match=r"rows or in the columns") as asked:
        load(path)
    readings = [load(path, **answer.corrections).agents for answer in asked.value.answers[:2]]
    assert sorted(readings) == [("Ida", "Omar", "Pia"), ("Kettle", "Sofa", "Bicycle")]
    assert '--people rows (in Python, people="rows")' in str(asked.value)


FORM = "Timestamp,Email address,Your name,{},Can you collect things yourself?,How many boxes do you need?,Anything else"
ROW = "2026/03/0{0} 9:15:00 AM,p{0}@example.org,{1},{2},Yes,{0},Thanks!"


@pytest.mark.parametrize(
    ("question", "answers"),
    [
        ("Rank the things [Piano],Rank the things [Rug]", ("1,2", "2,1")),
        ("Things [Piano],Things [Rug]", ("1st choice,2nd choice", "2nd choice,1st choice")),
        ("Things [First choice],Things [Second choice]", ("Piano,Rug", "Rug,Piano")),
        ("What is your 1st choice?,What is your 2nd choice?", ("Piano,Rug", "Rug,Piano")),
        ("Which do you want most?", ("Piano;Rug;", "Rug;Piano;")),
        ("Piano,Rug", ("1,2", "2,1")),
    ],
)
def test_a_form_with_other_questions_needs_no_question(question, answers):
    rows = [ROW.format(k, name, cells) for k, name, cells in zip((1, 2), ("Ana", "Ben"), answers, strict=True)]
    assert taps_to(case_of(TWO), "\n".join([FORM.format(question), *rows])) == 0


@pytest.mark.parametrize("comma", ",，、،;；")
@pytest.mark.parametrize("colon", ":：")
def test_typed_lists_take_the_commas_and_colons_of_any_script(comma, colon):
    assert taps_to(case_of(TWO), f"Ana{colon}Piano{comma}Rug\nBen{colon} Rug{comma} Piano", "") == 0


@pytest.mark.parametrize(
    "stamp",
    [
        "[12/03/2026, 10:15:02] ",
        "3/12/26, 9:05\u202fPM - ",
        "12.03.26, 9.05 - ",
        "\u200e[2026/3/12 下午9:05] ",
        "[9:05] ",
    ],
)
def test_a_chats_stamps_are_skipped(stamp):
    assert taps_to(case_of(TWO), f"{stamp}Ana: Piano, Rug\n{stamp}Ben: Rug, Piano", "") == 0


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (
            "Ana: Rug, Chairs, oak, Lamp / Ben: Chairs, oak, Lamp, Rug",
            "Ana: Rug > Chairs, oak > Lamp | Ben: Chairs, oak > Lamp > Rug",
        ),
        ("Ana: Chairs, Oak > Rug / Ben: Rug, Chairs, Oak", "Ana: Chairs, Oak > Rug | Ben: Rug > Chairs, Oak"),
        ("Ana: a, b and c / Ben: b, a", "Ana: a > b > c | Ben: b > a"),
        ("Ana: a, b and c / Ben: b, a", "Ana: a > b and c | Ben: b > a"),
        ("Ana: Big TV > b / Ben: b > TV", "Ana: Big TV > b | Ben: b > Big TV"),
        ("Ana: a 20, b 5 / Ben: c 1, b 9", "Ana: a > b | Ben: b > c"),
        ("Ana: a > b / Ben: b > a / Ana: b > a", "Ana: b > a | Ben: b > a"),
        ("Ana: Rug Lamp, Urn / Ben: Lamp, Urn, Rug", "Ana: Rug Lamp > Urn | Ben: Lamp > Urn > Rug"),
    ],
)
def test_typed_text_that_could_mean_two_things_is_asked_about(text, right):
    assert taps_to(case_of(right), lines(text), "") > 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Item,Ana,Ben / a,1,3 / b,1,2 / c,2,2 / d,3,1 / e,3,1", "ranks .* or scores"),
        ("Name,Keen? (3 = love it) [a],Keen? (3 = love it) [b] / Ana,1,2 / Ben,2,1", "ranks .* or scores"),
        ("Name,Nro,a,b / Ana,2048113,50,20 / Ben,2051877,10,70", 'column B .*"Nro"'),
        ("Item,Ana,Ben,Di / a,1,3,45 / b,2,1,35 / c,3,2,20", 'column D .*"Di"'),
        ("Item,Ana,Ben / a,70,10 / b,20,60 / c,40,5 / Yht,130,75", "add up"),
        ("Item;Ana;Ben / Piano;1.250;300 / Rug;400;900 / Vase;20;50", "Row 2, column B.*thousands"),
        ("Name,Email,1st,2nd / Ana,a@x.org,a,b / Ana,,b,a", "appears twice"),
    ],
)
def test_what_a_stranger_could_not_tell_is_asked_about(text, cause):
    with pytest.raises(Question, match=cause):
        reading(lines(text))


def test_scores_for_chores_are_asked_about():
    text = lines("Chore,Ana,Ben / Dishes,70,20 / Bins,30,80")
    with pytest.raises(Question) as asked:
        reading(text, ORDER_ONLY.answered({"kind": "chores"}))
    effort = ORDER_ONLY.answered({"kind": "chores", **asked.value.answers[0].corrections})
    assert "effort" in asked.value.answers[0].words and reading(text, effort).case.rankings["Ana"].order[0] == "Bins"


def test_numbered_items_under_numbered_headings_take_one_answer():
    rows = [random.Random(person).sample(range(1, 9), 5) for person in range(10)]
    text = "\n".join(f"s{k},{','.join(map(str, row))}" for k, row in enumerate(rows))
    expected = Instance({f"s{k}": row for k, row in enumerate(rows)})
    assert taps_to(expected, f"user_id,project_1,project_2,project_3,project_4,project_5\n{text}") == 1


def test_people_may_rank_each_other():
    names = ["Emil", "Mila", "Jens", "Pia", "Leo", "Otto", "Clara"]
    lists = {name: [names[(k + step) % 7] for step in (1, 3)] for k, name in enumerate(names)}
    assert taps_to(Instance(lists), "\n".join(",".join([name, *listed]) for name, listed in lists.items())) == 1


@pytest.mark.parametrize(
    "content",
    [
        {"Ana": ["Piano", "Rug"], "Ben": ["Rug", "Piano"]},
        {"Ana": {"Piano": 60, "Rug": 40}, "Ben": {"Piano": 5, "Rug": 80}},
        {"valuations": {"Ana": [2, 1], "Ben": [1, 2]}, "items": ["Piano", "Rug"], "agent_capacities": {"Ana": 1}},
        [{"id": 1, "name": "Ana", "preferences": ["Piano", "Rug"]}, {"id": 2, "name": "Ben", "preferences": ["Rug"]}],
    ],
)
def test_other_programs_json(content, read):
    assert read(json.dumps(content), "a.json") == case_of(TWO)


def test_a_placeholder_is_an_item_only_when_everyone_ranks_it(read):
    assert read(lines("Name,1st,2nd / Ana,None,Rug / Ben,Rug,None")).items == ("None", "Rug")
    assert read(lines("Name,1st,2nd / Ana,Mop,Rug / Ben,Rug,None / Cy,Mop,skipped")).items == ("Mop", "Rug")
    assert read(lines("Name,1st,2nd / Ana,Mop,N/A / Ben,Rug,N/A")).items == ("Mop", "Rug")
