"""Sign-up sheets as people make them: what each column is taken for, what is asked, and how it is corrected."""

import json
import random
import warnings
from pathlib import Path

import pytest

from ddfair import Instance, load
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.reader import parse

FIELD = Path(__file__).parents[1] / "samples" / "field"
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def case_of(text):
    """From "Ana: Piano > Clock = Rug | Ben: Rug"."""
    lists = dict(own.strip().split(": ", 1) for own in text.split("|"))
    return Instance({name: [tier.split(" = ") for tier in listed.split(" > ")] for name, listed in lists.items()})


def lines(text):
    return text.replace(" / ", "\n")


def notes_on(text, **options):
    """The notes' texts, in order."""
    return [note.text for note in parse(text, "a.csv", Options(**options)).read(None, Options(**options)).notes]


# The sheets that get a question, and the answer that gives their reading.
ANSWERS = {"16": ("numbers", "scores"), "18": ("people", "rows"), "19": ("people", "rows"), "21": ("header", 0)}


@pytest.mark.parametrize("expected", sorted(FIELD.glob("*.expected")), ids=lambda path: path.stem)
def test_each_kind_of_sheet_gives_its_reading(expected):
    reading = expected.read_text("utf-8")
    if reading.startswith("ASK:"):
        with pytest.raises(Ambiguous, match=r"words \(Happy to, If I must, Rather not\), and their order is not given"):
            load(expected.with_suffix(""))
    elif expected.name[:2] in ANSWERS:
        option, answer = ANSWERS[expected.name[:2]]
        with pytest.raises(Ambiguous) as asked:
            load(expected.with_suffix(""))
        assert reading.startswith("ASK OR") and asked.value.option == option and answer in asked.value.choices
        assert load(expected.with_suffix(""), points=False, **{option: answer}) == case_of(
            reading.removeprefix("ASK OR ")
        )
    else:
        assert load(expected.with_suffix(""), points=False) == case_of(reading.removeprefix("ASK OR "))


TWO = "Ana: Piano > Rug | Ben: Rug > Piano"
NUMBERED = "Ana: 14 > 2 > 7 | Ben: 7 > 14 > 2"
READ = {
    "SurveyMonkey": (
        "Respondent ID,Start Date,Your name,Rank these,,Anything else / ,,Open-Ended Response,Piano,Rug,Response"
        " / 11,03/01/2026,Ana,1,2, / 12,03/02/2026,Ben,2,1,No",
        TWO,
    ),
    "a heading over several people": ("Things,Heirs, / Item,Ana,Ben / Piano,1,2 / Rug,2,1", TWO),
    "a row of dashes": ("Person,Piano,Rug / ,-,- / Ana,1,2 / Ben,2,1", TWO),
    "Markdown": ("|Name|1st|2nd| / |---|---|---| / |Ana|Piano|Rug| / |Ben|Rug|Piano|", TWO),
    "comments": ("# Format: name,1st,2nd / # Made in March / Ana,Piano,Rug / Ben,Rug,Piano", TWO),
    "a total beside remarks": ("Item,Ana,Ben,Remarks / Piano,70,40,old / Rug,30,60, / Total,100,100,checked", TWO),
    "choices out of order": ("Name,Zweitwunsch,Erstwunsch / Ana,Rug,Piano / Ben,Piano,Rug", TWO),
    "no words that we know": ("Kuka,Eka,Toka / Ana,a,b / Ben,b,a / Cy,a,b", "Ana: a > b | Ben: b > a | Cy: a > b"),
    "why, and what not": (
        "Name,Top choice,Why this first choice?,Choice #2,Least favourite"
        " / Ana,Piano,I play,Rug,Mop / Ben,Rug,Warm,Piano,Mop",
        TWO,
    ),
    "a branching form": ("Name,1st choice,2nd choice,1st choice,2nd choice / Ana,Piano,Rug,, / Ben,,,Rug,Piano", TWO),
    "a list after a comma": ("Ana,14;2;7 / Ben,7;14;2", NUMBERED),
    "a program's lists": ("name,skills,prefs / Ana,\"a,b\",\"[14, 2, 7]\" / Ben,b,\"['7', '14', '2']\"", NUMBERED),
    "typed numbers": ("Ana: 14 2 7 / Ben: 7 14 2", NUMBERED),
    "numbered items": ("Name,Pref 1,Pref 2,Pref 3,Pref 4,Pref 5 / Ana,14,2,7,0,0 / Ben,7,14,2,-1,", NUMBERED),
    "a long table of IDs": (
        "CollegeID,PrefNumber,UniqueID / 7,2,51 / 8,1,51 / 9,2,52 / 8,1,52 / 9,1,53 / 8,2,53",
        "51: 8 > 7 | 52: 8 > 9 | 53: 9 > 8",
    ),
    "unsigned ballots": ("a / a / a / b,a / b,a", "Row 1: a | Row 2: a | Row 3: a | Row 4: b > a | Row 5: b > a"),
    "only emails": (
        "Email,1st,2nd / a@x.org,Piano,Rug / b@x.org,Rug,Piano",
        TWO.replace("Ana", "a@x.org").replace("Ben", "b@x.org"),
    ),
    "namesakes with two emails": (
        "Name,Email,1st,2nd / Ana,a@x.org,Piano,Rug / Ana,b@x.org,Rug,Piano",
        TWO.replace("Ben", "Ana (b@x.org)"),
    ),
    "namesakes in two classes": (
        "Timestamp,Name,Class,1st,2nd / 1/2/26 9:00,Ana,7A,Piano,Rug / 1/2/26 9:05,Ana,7B,Rug,Piano",
        TWO.replace("Ben", "Ana (7B)"),
    ),
    "a row pasted twice": ("Name,1st,2nd / Ana,Piano,Rug / Ben,Rug,Piano / Ben,Rug,Piano", TWO),
    "names that look like headings": (
        "Item,David,Max / Phone,700,20 / Notes,30,400",
        "David: Phone > Notes | Max: Notes > Phone",
    ),
    "a key at the side": (
        "Course,Ana,Ben,Key / Piano,3,0,0 = not at all / Rug,1,2,3 = very keen",
        "Ana: Piano > Rug | Ben: Rug",
    ),
    "labelled ratings": (
        "Name,How keen? [Piano],How keen? [Rug] / Ana,5 - Very keen,1 - Not keen / Ben,2,5 - Very keen",
        TWO,
    ),
    "a known scale": ("Name,Piano,Rug / Ana,High,Low / Ben,Low,Medium", TWO),
    "for and against": ("name,slots,Piano,Rug / Ana,1,2,-5 / Ben,2,1,2", TWO),
    "one favourite for all": ("e,a,b / e,b,a / e,a,b", "Row 1: e > a > b | Row 2: e > b > a | Row 3: e > a > b"),
    "ticks are no names": (
        "Voter Number,Rank Ballot,Approval / 1,a;b;c,YES;NO;NO / 2,b;a;c,NO;YES;NO / 3,c;b;a,NO;NO;YES",
        "1: a > b > c | 2: b > a > c | 3: c > b > a",
    ),
    "people by letter": (
        "Slot,Person D,Person E / Mon,1,2 / Tue,2,3 / Wed,3,1",
        "Person D: Mon > Tue > Wed | Person E: Wed > Mon > Tue",
    ),
    "one character apart": ("名前,第1希望 / 甲,木曜日 / 乙,金曜日", "甲: 木曜日 | 乙: 金曜日"),
}


@pytest.mark.parametrize(("text", "reading"), READ.values(), ids=READ)
def test_sheets_that_need_no_question(text, reading, read):
    assert read(lines(text), "file.txt") == case_of(reading)


def test_numbers_that_no_row_repeats_name_items(read):
    rows = [random.Random(person).sample(range(1, 9), 5) for person in range(10)]
    text = "\n".join(f"s{k},{','.join(map(str, row))}" for k, row in enumerate(rows))
    expected = Instance({f"s{k}": row for k, row in enumerate(rows)})
    assert read(f"user_id,project_1,project_2,project_3,project_4,project_5\n{text}") == expected


def test_numbered_headings_among_other_numbers_hold_choices(read):
    rows = [random.Random(person).sample(range(1, 9), 4) for person in range(12)]
    text = "\n".join(f"s{k},{k % 3},{k % 2},{','.join(map(str, row))}" for k, row in enumerate(rows))
    assert read(f"dancer,yr,g,c1,c2,c3,c4\n{text}") == Instance({f"s{k}": row for k, row in enumerate(rows)})


def test_people_may_rank_each_other(read):
    names = ["Emil", "Mila", "Jens", "Pia", "Leo", "Otto", "Clara"]
    lists = {name: [names[(k + step) % 7] for step in (1, 3)] for k, name in enumerate(names)}
    assert read("\n".join(",".join([name, *listed]) for name, listed in lists.items())) == Instance(lists)


HOURS = ",".join(f"Mon {hour}" for hour in range(9, 17))
ASKED = {
    "two questions": (
        "Name,AM 1st choice,AM 2nd choice,PM 1st choice,PM 2nd choice / Ana,Piano,Rug,a,b / Ben,Rug,Piano,b,a",
        TWO,
    ),
    "two columns of names": ("Kuka,Koira,1st,2nd / Ana,Rex,Piano,Rug / Ben,Fido,Rug,Piano", TWO),
    "a name twice": ("Name,1st,2nd / Ana,Piano,Rug / Ben,Piano,Rug / Ben,Rug,Piano", TWO),
    "two sides": ("Name,1st,2nd / Ana,Piano,Rug / Ben,Rug,Piano / Piano,Ben,Ana / Rug,Ana,Ben", TWO),
    "a heading or a person": ("Kuka,Eka,Toka / Ana,a,b / Ben,c,a / Cy,c,d", "Ana: a > b | Ben: c > a | Cy: c > d"),
    "remarks among lists": ("Ana,Ben,Muu / Piano,Rug,Old / Rug,Piano,Red", TWO),
    "ranks padded with 0": ("Student,a,b,c,d,e / Ana,1,2,3,0,0 / Ben,0,0,3,2,1", "Ana: a > b > c | Ben: e > d > c"),
    "a quota after the hours": (
        f"Name,{HOURS},TT / Ana,3.1,2.1,0,0,0,0,0,0,2 / Ben,0,0,2.1,2.1,2.1,2.1,2.1,3.1,1",
        "Ana: Mon 9 > Mon 10 | Ben: Mon 16 > Mon 11 = Mon 12 = Mon 13 = Mon 14 = Mon 15",
    ),
    "a heading that is a letter": ("Item,C,A,B / x,1,2,1950 / y,2,1,1987", "C: x > y | A: y > x"),
    "an item twice": (
        "Item,Ana,Ben / Cup,1,2 / Cup,2,1",
        "Ana: Cup (row 2) > Cup (row 3) | Ben: Cup (row 3) > Cup (row 2)",
    ),
    "two parts of JSON": (
        json.dumps({"heirs": {"Ana": ["Piano", "Rug"], "Ben": ["Rug", "Piano"]}, "x": {"a": ["b"]}}),
        TWO,
    ),
}


@pytest.mark.parametrize(("text", "reading"), ASKED.values(), ids=ASKED)
def test_a_question_whose_first_answer_gives_the_reading(text, reading):
    with pytest.raises(Ambiguous) as asked:
        parse(lines(text), "", Options())
    options = Options(points=False).answered(asked.value.option, next(iter(asked.value.choices)))
    assert parse(lines(text), "", options).case(None, options) == case_of(reading)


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


def test_what_is_left_out_or_guessed_is_said():
    with warnings.catch_warnings(record=True, action="always") as said:
        for name in ("01-extra-column-in-lists.csv", "13-repeated-choice.csv", "04-placeholder-becomes-item.csv"):
            load(FIELD / name)
    columns, repeat, placeholders, silent = (str(warning.message) for warning in said)
    assert 'B ("Class") and F ("Anything else?")' in columns and "Ben chose Rug more than once" in repeat
    assert '"N/A" and "No preference"' in placeholders and silent.startswith("No choices were found for")
