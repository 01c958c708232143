"""Exports of forms, in which the ranking is one question among many, and sheets kept by hand."""

import pytest

from ddfair import Instance
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.reader import parse
from tests.formats.test_layouts import case_of, lines, notes_on

PEOPLE = ["Al", "Bo", "Cy", "Di", "Ed", "Fay", "Gus", "Hal", "Ida"]


def form(headings, *answers):
    """A time and a name, and then each person's cells, parted by "|"."""
    rows = [f"2026/03/0{k + 1} 9:00|{PEOPLE[k]}|{cells}" for k, cells in enumerate(answers)]
    return "\n".join([f"Timestamp|Name|{headings}", *rows]).replace("|", "\t")


def tiers(case):
    return {name: list(map(set, ranking.listed)) for name, ranking in case.rankings.items()}


SLOTS = [f"4/3/17 {hour}:30 AM" for hour in range(1, 6)]
THREE = "Al: a > b > c | Bo: b > c > a | Cy: c > a > b"
# A table, its reading, and a part of the note that must come with it.
READ = {
    "a grid that was reworded halfway": (
        form("Rank [a]|Rank [b]|Rank [c]|Order [a]|Order [b]|Order [c]", "1|2|3|||", "3|1|2|||", "|||2|3|1"),
        THREE,
        "Each is one item",
    ),
    "items with a number in front": (
        form(
            "Your first choice|Your second choice", "17 - Data|3 - Apps", "3 - Apps|22 - Cloud", "22 - Cloud|17 - Data"
        ),
        "Al: 17 - Data > 3 - Apps | Bo: 3 - Apps > 22 - Cloud | Cy: 22 - Cloud > 17 - Data",
        "",
    ),
    "a last resort after the ranks": (
        form("Rank [a]|Rank [b]|Rank [c]", "Choice 1|Last resort|Can not teach", "Last resort|Choice 1|Choice 2"),
        "Al: a > b | Bo: b > c > a",
        "below every number",
    ),
    "days ticked under hours": (
        form("Free [early]|Free [late]", "Mon;Sat|Mon", "Sat|", "|Mon;Sat", "Mon;Sat|Mon;Sat", "Mon;Sat|"),
        "Al: Mon early = Sat early = Mon late | Bo: Sat early | Cy: Mon late = Sat late"
        " | Di: Mon early = Sat early = Mon late = Sat late | Ed: Mon early = Sat early",
        "ticked box",
    ),
    "a poll with days above hours": (
        lines(",Mon,Mon,Tue,Tue / ,Early,Late,Early,Late / Al,Yes,Ifneedbe,No,No / Bo,No,No,Yes,Ifneedbe"),
        "Al: Mon: Early > Mon: Late > Tue: Early = Tue: Late | Bo: Tue: Early > Tue: Late > Mon: Early = Mon: Late",
        "",
    ),
    "a poll with one slot on some day": (
        lines(",Mon 3,,Tue 4,Wed 5, / ,9:00,11:00,9:30,8:00,10:00 / Al,OK,,OK,,OK / Bo,,OK,,OK,OK"),
        "Al: Mon 3: 9:00 = Tue 4: 9:30 = Wed 5: 10:00 | Bo: Mon 3: 11:00 = Wed 5: 8:00 = Wed 5: 10:00",
        "one grid",
    ),
    "a poll with its times down the side": (
        "\n".join([",Free,Al,Bo", *(f"{x},1,{'Yes,Maybe' if x in SLOTS[:2] else 'No,Yes'}" for x in SLOTS)]),
        "Al: {0} = {1} > {2} = {3} = {4} | Bo: {2} = {3} = {4} > {0} = {1}".format(*SLOTS),
        '"Free"',
    ),
    "a subject is no name": (
        "\n".join(["Major,a,b,c", *["Maths,1,2,3"] * 4]),
        " | ".join(f"Row {row}: a > b > c" for row in range(2, 6)),
        '"Major"',
    ),
    "a few ticks under each degree": (
        form("Shifts you prefer|Could do but rather not|Cannot do", "a;b|c|d", "c;d|a;b|", "b|a;d|c", "a;d|c|b"),
        "Al: a = b > c > d | Bo: c = d > a = b | Cy: b > a = d > c | Di: a = d > c > b",
        "groups of items",
    ),
    "a list for each year": (
        form("Juniors' choices|Seniors' choices", "a;b|", "b;a|", "|c;d", "|d;c"),
        "Al: a > b | Bo: b > a | Cy: c > d | Di: d > c",
        "read as one",
    ),
    "one item on each line": (
        form("Your choices in order|Year", '"a\nb\nc"|1', '"1. b\n2. c\n3. a"|1', '"- c,\n- a,\n- b"|2'),
        THREE,
        '"Year"',
    ),
    "choices that are said to be equal": (
        form("Choice 1|Choice 2|Are 1 and 2 equal?|Choice 3", "a|b|Yes|c", "b|c|No|a", "c|a||b"),
        "Al: a = b > c | Bo: b > c > a | Cy: c > a > b",
        "ties two choices",
    ),
    "choices by letter": (form("Lab choice A|Lab choice B|Lab choice C", "a|b|c", "b|c|a", "c|a|b"), THREE, ""),
    "a list beside the office's ticks": (
        form("Wants (in order)|Test|Badge|School|Bus", "a/b/c|x|due|N|1", "b/c/a|due|x|S|1", "c/a/b|x|due|N|2"),
        THREE,
        '"Badge"',
    ),
    "skills beside interest": (
        form("Your skill [x]|Your skill [y]|How interested? [a]|How interested? [b]", "1|2|5|3", "2|1|2|4", "2|2|5|1"),
        "Al: a > b | Bo: b > a | Cy: a > b",
        '"x"',
    ),
    "yes and no are no items": (
        form(
            "Been before?|Shifts [a]|Shifts [b]|Car?",
            "Yes|Ideal|Can't|No",
            "No|If I must|Ideal|No",
            "No|Can't|Ideal|Yes",
        ),
        "Al: a > b | Bo: b > a | Cy: b > a",
        "Ideal, If I must, Can't",
    ),
    "no preference is the middle answer": (
        form(
            "Jobs [a]|Jobs [b]|Jobs [c]",
            "Love it|Don't mind|No way",
            "No way|Love it|Don't mind",
            "Don't mind|No way|Love it",
        ),
        THREE,
        "Love it, Don't mind, No way",
    ),
    "a question about each item": (
        form(
            "|".join(f'How keen are you on "{x}"? (1 = no way, 3 = love it)' for x in "abc"), "3|2|1", "1|3|2", "2|1|3"
        ),
        THREE,
        "",
    ),
    "Moodle's arrows": (form("Q01_Jobs->a|Q01_Jobs->b|Q01_Jobs->c", "1|2|3", "3|1|2", "2|3|1"), THREE, ""),
    "ranks in French": (
        form(
            "Sujets [a]|Sujets [b]|Sujets [c]",
            "1er vœu|2e vœu|3e vœu",
            "3e vœu|1er vœu|2e vœu",
            "2e vœu|3e vœu|1er vœu",
        ),
        THREE,
        "",
    ),
    "only the second has a number": (
        form("Which job?|Why?|Second choice|And a backup?|Got", "a|fun|b|c|a", "b|near|c|a|c", "c||a|b|c"),
        THREE,
        '"Got"',
    ),
    "instructions in the headings": (
        form(
            "1st choice (see notes)|2nd choice. Do not repeat|3rd choice (least preferred)", "a|b|c", "b|c|a", "c|a|b"
        ),
        THREE,
        "",
    ),
    "Roman numerals": (form("Preference - II|Preference - I|Preference - III", "b|a|c", "c|b|a", "a|c|b"), THREE, ""),
    "Chinese, without spaces": (
        lines("序号,姓名,第二志愿导师,第一志愿导师 / 1,甲,b,a / 2,乙,a,b"),
        "甲: a > b | 乙: b > a",
        "",
    ),
    "what people have now": (
        form("Lab you are currently in|Lab you want|Backup lab", "c|a|b", "a|b|c", "b|c|a"),
        "Al: a > b | Bo: b > c | Cy: c > a",
        "currently",
    ),
    "everyone types another separator": (
        form("List three in order", "4, 7, 9", "7; 9; 4", "9-4-7", "4, 9 and 7", "no preference"),
        {"Al": ["4", "7", "9"], "Bo": ["7", "9", "4"], "Cy": ["9", "4", "7"], "Di": ["4", "9", "7"], "Ed": []},
        "",
    ),
    "ticked boxes with commas": (
        form("Which can you do?", "Mon, 9am, Tue, 9am", "Mon, 9am, Wed", "Tue, 9am, Wed", "Mon, 9am"),
        "Al: Mon, 9am = Tue, 9am | Bo: Mon, 9am = Wed | Cy: Tue, 9am = Wed | Di: Mon, 9am",
        "“Mon, 9am”",
    ),
    "a favourite, and ticks for the rest": (
        form("Which would you like?|Which others would you like?", "A|B, C", "B|A, C, D", "C|A, D", "D|B"),
        "Al: A > B = C | Bo: B > A = C = D | Cy: C > A = D | Di: D > B",
        "groups of items",
    ),
    "a trial and a scribble": (
        form("1st|2nd", *["a|b", "b|a"] * 3) + "\n2026/03/09 9:00\ttest\ta\tb\n\tnb\tring\tJo",
        " | ".join(f"{name}: {'b > a' if k % 2 else 'a > b'}" for k, name in enumerate(PEOPLE[:6])),
        "trials of the form: rows 8",
    ),
    "what only one person wrote": (
        form("1st|2nd", *["a|b", "b|c", "c|a"] * 2, "a|huh"),
        "Al: a > b | Bo: b > c | Cy: c > a | Di: a > b | Ed: b > c | Fay: c > a | Gus: a > huh",
        'Only one person chose "huh"',
    ),
    "one ranking over two questions": (form("[a]|Rank these [b]|Rank these [c]", "1|2|3", "3|1|2", "2|3|1"), THREE, ""),
    "an item in two columns": (
        form("Wish 1 (site)|Wish 1 (ward)|Wish 2 (site)|Wish 2 (ward)", "X|eye|X|ear", "X|eye|Z|eye", "Z|ear|X|eye"),
        "Al: X eye > X ear | Bo: X eye > Z eye | Cy: Z ear > X eye",
        "named by two columns",
    ),
    "a quote that is left open": (
        form("1st|2nd|3rd|Why?", 'a|b|c|"I like it', "b|c|a|", 'c|a|b|"Two\nlines"'),
        THREE,
        "Line 2 has a quotation mark",
    ),
    "inches are no quotes": (form("1st|2nd|Height", 'a|b|70"', "b|a|"), "Al: a > b | Bo: b > a", ""),
    "yes or no to each item": (
        form(
            "|".join(f"Would you like to have {x}?" for x in "abc") + "|Shoes",
            "Yes|No|No|8",
            "Yes|Yes|No|9",
            "No|No|Yes|5",
        ),
        "Al: a > b = c | Bo: a = b > c | Cy: c > a = b",
        "Yes, No",
    ),
    "a teacher is not the pupil": (
        lines("Uimari,Teacher,1st,2nd / Al,Ode,a,b / Bo,Ode,b,a / Cy,Ode,a,b"),
        "Al: a > b | Bo: b > a | Cy: a > b",
        '"Teacher"',
    ),
    "a password is no name": (
        lines("Passwort,Wer,1st,2nd / abc,Al,a,b / def,Bo,b,a"),
        "Al: a > b | Bo: b > a",
        "",
    ),
    "Doodle": (
        lines(
            "Poll,,, / ,Wed,,Thu, / ,9 – 10,10 – 11,9 – 10,10 – 11 / Al,OK,,(OK),OK"
            " / Bo,(OK),OK,,(OK) / Count,1:1:0,1:0:1,0:1:1,1:1:0"
        ),
        {
            "Al": [["Wed: 9 – 10", "Thu: 10 – 11"], "Thu: 9 – 10"],
            "Bo": ["Wed: 10 – 11", ["Wed: 9 – 10", "Thu: 10 – 11"]],
        },
        "one grid",
    ),
    "hours down the side": (
        lines("Time,Al,Bo,Cy / Mon 4pm,1,0,1 / Mon 5pm,0,1,1 / Tue 4pm,1,0,0"),
        "Al: Mon 4pm = Tue 4pm | Bo: Mon 5pm | Cy: Mon 4pm = Mon 5pm",
        "",
    ),
    "names beside each item": (
        lines('Event,1st choice,2nd choice / a,"Al, Di",Cy / b,Bo,"Al, Di" / c,"Cy, Ed",Bo'),
        "Al: a > b | Di: a > b | Bo: b > c | Cy: c > a | Ed: c",
        "",
    ),
    "rent beside the people": (
        lines("Room,Rent pcm,Al,Bo,Cy / a,530,1,3,2 / b,610,2,1,3 / c,480,3,2,1"),
        THREE,
        "Rent pcm",
    ),
    "a row above the places": (
        lines(",Al,Bo,Cy / Year,Jr,Sr,Jr / 1st,a,b,c / 2nd,b,c,a / 3rd,c,a,b"),
        THREE,
        '"Year"',
    ),
    "a tally below the ranks": (
        lines(
            "Kuka,a,b,c,d / "
            + " / ".join(f"{p},{'1,2,3,' if p < 'D' else ',1,2,3'}" for p in PEOPLE[:6])
            + " / Yht,3,3,0,0"
        ),
        " | ".join(f"{p}: {'a > b > c' if p < 'D' else 'b > c > d'}" for p in PEOPLE[:6]),
        "limits: row 8",
    ),
    "classes side by side": (
        lines("4A,,,,4B,, / Name,1st,2nd,,Name,1st,2nd / Al,a,b,,Bo,b,a / Cy,c,a,,,,"),
        "Al: a > b | Cy: c > a | Bo: b > a",
        "columns A and E",
    ),
    "a database's wide rows": (
        "\n".join(
            ["Student Name,Wish Order,Company," + ",".join(f"f{letter}" for letter in "abcdefghijk")]
            + [
                f"{p},{k},{x}{',z' * 11}"
                for p, own in zip(PEOPLE, ("abc", "bca", "cab"), strict=False)
                for k, x in enumerate(own)
            ]
        ),
        THREE,
        'taken from column C ("Company")',
    ),
}


@pytest.mark.parametrize(("text", "reading", "note"), READ.values(), ids=READ)
def test_the_ranking_is_found_among_the_rest(text, reading, note):
    parsed = parse(text, "a.csv", Options())
    case, expected = parsed.case(None, Options()), case_of(reading) if isinstance(reading, str) else Instance(reading)
    assert tiers(case) == tiers(expected)
    assert note in " ".join(notes_on(lines(text)))


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (form("Rank days [a]|Rank days [b]|Rank jobs [c]|Rank jobs [d]", "1|2|2|1", "2|1|1|2"), "could be in"),
        (form("Which do you want?|And a backup?|Viime vuosi", "a|b|c", "b|c|a", "c|a|b", "a|c|b"), "Is column E"),
        (lines("Name,Bid 1,Bid 2 / Al,101,203 / Bo,203,101 / Cy,203,304 / Di,304,101"), "names of items"),
        (form("Interested?|Leader?", "a;b|a", "b;c|b;c", "a;c|a;b;d"), "could be in"),
        ("\n".join(f"5/9/19 20:3{k},{'ab'[k % 2]},{'ba'[k % 2]},Land{'XYZUVWT'[k % 7]}" for k in range(10)), "twice"),
    ],
)
def test_two_plausible_readings_of_a_form_are_asked_about(text, question):
    with pytest.raises(Ambiguous, match=question):
        parse(text, "a.csv", Options())
