"""Small and odd tables, where the cells outweigh a heading or a chance pattern, and a doubt is said aloud."""

import pytest

from ddfair import Instance
from ddfair.formats.readers.options import Ambiguous, Options
from ddfair.formats.readers.reader import parse
from ddfair.formats.readers.tables.decoding import decode
from tests.formats.test_layouts import case_of, lines, notes_on

# A table, its reading, and a part of the note that must come with it.
READ = {
    "Max ties everything": ("Item,Ana,Max / a,1,1 / b,2,1 / c,3,1", "Ana: a > b > c | Max: a = b = c", 'C ("Max")'),
    "limits": (
        "Item,Min,Max,Ana,Ben / a,1,4,1,3 / b,1,4,3,1 / c,1,4,2,2",
        "Ana: a > c > b | Ben: b > c > a",
        'C ("Max") was not used',
    ),
    "Max has the longest list": ("Estate,Max,Eli / a,,1st / b,1st, / c,2nd,", "Max: b > c | Eli: a", ""),
    "Max lists numbers": ("Max,2,1,3 / Ida,3,1 = 2,", "Max: 2 > 1 > 3 | Ida: 3 > 1 = 2", ""),
    "an item called Seats": ("Item,Ana,Ben / a,1,3 / b,3,2 / Seats,2,1", "Ana: a > Seats > b | Ben: Seats > b > a", ""),
    "a row of seats": ("Name,a,b / Ana,1,2 / Ben,2,1 / Seats,4,6", "Ana: a > b | Ben: b > a", 'row 4 ("Seats")'),
    "ties by chance": ("Name,a,b,c / Ana,1,2,1 / Ben,1,2,3", "Ana: a = c > b | Ben: a > b > c", 'D ("c")'),
    "holes under numbers": ("Name,1,2,3 / Ana,,2,1 / Ben,1,,", "Ana: 3 > 2 | Ben: 1", ""),
    "lists that nearly agree": (
        "Ana,1,3,2,4 / Ben,1,2,3,4",
        "Ana: 1 > 3 > 2 > 4 | Ben: 1 > 2 > 3 > 4",
        "names of items",
    ),
    "a square of lists": ("Ana,Ben,Cy / 2,1,3 / 1,3,2 / 3,2,1", "Ana: 2 > 1 > 3 | Ben: 1 > 3 > 2 | Cy: 3 > 2 > 1", ""),
    "lists padded with 0": ("71,1,2,3 / 72,3,1,0 / 73,2,0,0", "71: 1 > 2 > 3 | 72: 3 > 1 | 73: 2", "names of items"),
    "everyone gives the top mark": (
        "Name,a,b,c / Ana,5,5,3 / Ben,2,5,2 / Cy,1,4,5 / Dee,5,4,4",
        "Ana: a = b > c | Ben: b > a = c | Cy: c > b > a | Dee: a > b = c",
        "read as scores",
    ),
    "first is no first name": ("name,first,second / Ana,a,b / Ben,b,a", "Ana: a > b | Ben: b > a", ""),
    "a mark before numbered items": (
        "Al,3.5,2,5,7 / Bo,3.1,5,1,2 / Cy,2.9,7,2,4 / Di,3.9,1,7,5",
        "Al: 2 > 5 > 7 | Bo: 5 > 1 > 2 | Cy: 7 > 2 > 4 | Di: 1 > 7 > 5",
        "Column B was not used",
    ),
    "ticks": ("Name,a,b / Al,1,0 / Bo,0,1 / Cy,1,1", "Al: a | Bo: b | Cy: a = b", "read as scores"),
    "yes and no": ("Name,a,b,c / Al,Yes,No,Yes / Bo,No,No,Yes", "Al: a = c > b | Bo: c > a = b", "Yes, No"),
    "an instruction in brackets": (
        "Name,1st choice (do not pick your own),2nd choice (do not pick your own) / Ana,a,b / Ben,b,a",
        "Ana: a > b | Ben: b > a",
        "",
    ),
    "likes in a long table": (
        "doctor_id,code,preference / 1,a,like / 1,b,dislike / 2,a,dislike / 2,b,like",
        "1: a > b | 2: b > a",
        "like, dislike",
    ),
    "an order with a gap": (
        "teacher_code,subject_code,preference_order / s,a,1 / s,b,2 / t,a,2 / u,b,1",
        "s: a > b | t: a | u: b",
        "",
    ),
    "crossed out": ("Slot,Ana,Ben / a,1,X / b,X,1 / c,2,X / d,3,2", "Ana: a > c > d | Ben: b > d", '"X"'),
    "two ticks for one place": (
        'Name,1st,2nd / Al,a,b / Bo,b,a / Cy,c,"a, b"',
        "Al: a > b | Bo: b > a | Cy: c > a = b",
        "“a, b”",
    ),
    "commas in names": (
        'Name,Eka,Toka / Al,"Mon, 9","Tue, 10" / Bo,"Tue, 10","Mon, 9" / Cy,"Mon, 9",Wed / Di,Wed,"Tue, 9, lab"',
        "Al: Mon, 9 > Tue, 10 | Bo: Tue, 10 > Mon, 9 | Cy: Mon, 9 > Wed | Di: Wed > Tue, 9, lab",
        "from left to right",
    ),
    "groups of items": (
        'Name,Love,Okay,No / Al,"a, b, c",d,e / Bo,e,"a, d","b, c" / Cy,"c, d","b, e",a',
        "Al: a = b = c > d > e | Bo: e > a = d > b = c | Cy: c = d > b = e > a",
        "groups of items",
    ),
    "ticked boxes": (
        'Name,Year,Tick two / Al,Y1,"a, b" / Bo,Y1,"a, c" / Cy,Y2,"b, d" / Di,Y2,"c, d"',
        "Al: a = b | Bo: a = c | Cy: b = d | Di: c = d",
        "ticked boxes",
    ),
    "a winner and a runner-up": (
        "name,winner,runner up,3rd,4th / Al,a,b,c,d / Bo,d,c,a,b / Cy,b,a,d,c",
        "Al: a > b > c > d | Bo: d > c > a > b | Cy: b > a > d > c",
        "",
    ),
    "a misspelt heading": ("Name,pref1,pref2,prf3 / Al,a,b,c / Bo,c,a,b", "Al: a > b > c | Bo: c > a > b", ""),
    "marks that no list shares": (
        "Al,812,1,2,3 / Bo,455,2,4,1 / Cy,630,3,1,5 / Di,978,5,3,2 / Ed,701,4,5,1 / Fay,150,1,4,2",
        "Al: 1 > 2 > 3 | Bo: 2 > 4 > 1 | Cy: 3 > 1 > 5 | Di: 5 > 3 > 2 | Ed: 4 > 5 > 1 | Fay: 1 > 4 > 2",
        "Column B was not used",
    ),
    "minus one for no rank": (
        ",a,b,c / Al,1,2,3 / Bo,3,1,2 / Cy,-1,1,2 / Di,-1,-1,1",
        "Al: a > b > c | Bo: b > c > a | Cy: b > c | Di: c",
        "-1 was read as not ranked",
    ),
    "a scale in the form's own words": (
        "Name,Days [a],Days [b],Days [c] / Al,Only as a last resort,Great for me!,Great for me!"
        " / Bo,It is okay,Does not work,Only as a last resort",
        "Al: b = c > a | Bo: a > c > b",
        "Great for me!, It is okay, Only as a last resort, Does not work",
    ),
    "a question for each day": (
        "Name,Mon [a],Mon [b],Tue [a],Tue [b],Wed [a],Wed [b] / Al,Prefer,Prefer,Neutral,Dislike,Prefer,Prefer"
        " / Bo,Dislike,Neutral,Prefer,Prefer,Neutral,Neutral",
        {
            "Al": [["Mon: a", "Mon: b", "Wed: a", "Wed: b"], "Tue: a", "Tue: b"],
            "Bo": [["Tue: a", "Tue: b"], ["Mon: b", "Wed: a", "Wed: b"], "Mon: a"],
        },
        "one grid",
    ),
    "a repeat in a long table": (
        "Student,Class,Rank,Workshop / Al,1A,1,a / Al,1A,2,b / Al,1A,3,a / Bo,1B,1,b / Bo,1B,2,a",
        "Al: a > b | Bo: b > a",
        "Al ranked a more than once",
    ),
    "sections between the items": (
        "Code,Title,Al,Bo / Art,,, / a,Oils,1,5 / b,Clay,2,4 / c,Inks,3,3 / Law,,, / d,Tort,4,2 / e,Land,5,1",
        "Al: a > b > c > d > e | Bo: e > d > c > b > a",
        'headings: rows 2 ("Art") and 6 ("Law")',
    ),
    "two attempts at a quiz": (
        "氏名,開始,解答 / 甲,2026年 3月 2日 9:00,{a} {b} {c} / 甲,2026年 3月 4日 8:10,{b} {a} {c}"
        " / 乙,2026年 3月 5日 7:30,{c} {b} {}",
        "甲: b > a > c | 乙: c > b",
        "answered twice",
    ),
    "a set beside its parts": (
        'Name,1st,2nd,3rd / Al,a,b,"a, b" / Bo,b,a, / Cy,a,b,',
        "Al: a > b > a, b | Bo: b > a | Cy: a > b",
        "",
    ),
    "scores with holes under numbers": (
        "Name,1,2,3 / Al,,83,66 / Bo,83,49, / Cy,83,49,66 / Di,66,83,49 / Ed,49,66,83",
        "Al: 2 > 3 | Bo: 1 > 2 | Cy: 1 > 3 > 2 | Di: 2 > 1 > 3 | Ed: 3 > 2 > 1",
        "",
    ),
    "one numbered item each": ("Al,101 / Bo,101 / Cy,7", "Al: 101 | Bo: 101 | Cy: 7", ""),
    "a filler in any language": (
        "Name,1st,2nd,3rd / Al,a,b,c / Bo,b,TYHJÄ,TYHJÄ / Cy,c,TYHJÄ,TYHJÄ / Di,a,a,a",
        "Al: a > b > c | Bo: b | Cy: c | Di: a",
        '"TYHJÄ" was read as no choice',
    ),
    "an item called No": ("Name,Yes,No,Maybe / Al,1,3,2 / Bo,2,1,3", "Al: Yes > Maybe > No | Bo: No > Yes > Maybe", ""),
    "numbered people over numbered items": (
        "1,2,3,4 / 7,7,9,9 / 9,5,7,7 / 5,9,5,5",
        "1: 7 > 9 > 5 | 2: 7 > 5 > 9 | 3: 9 > 7 > 5 | 4: 9 > 7 > 5",
        "",
    ),
    "a heading over lists": ('Group,Priority List / G1,"1,2,3" / G2,"3,1,2"', "G1: 1 > 2 > 3 | G2: 3 > 1 > 2", ""),
    "an item in two parts": (
        "no,preference,school,course / s,1,X,Art / s,2,Y,Art / s,3,X,Law / t,1,Y,Art / t,2,X,Art / t,3,Y,Law",
        "s: X Art > Y Art > X Law | t: Y Art > X Art > Y Law",
        'C ("school") and D ("course")',
    ),
}


@pytest.mark.parametrize(("text", "reading", "note"), READ.values(), ids=READ)
def test_the_likelier_reading_is_taken_and_the_doubt_is_named(text, reading, note):
    parsed = parse(lines(text), "a.csv", Options(points=False))
    assert parsed.case(None, Options()) == (case_of(reading) if isinstance(reading, str) else Instance(reading))
    assert note in " ".join(notes_on(lines(text)))


@pytest.mark.parametrize(
    "text",
    [
        "Name,Ikä,a,b,c / Ana,34,50,20,85 / Ben,61,10,70,45 / Cy,47,95,30,15",
        "Name,Rivi,a,b,c / Ana,1,2,1,3 / Ben,2,2,3,1 / Cy,3,1,3,2",
        "Nimi,Rivi,Item,Ana,Ben / x,1,a,2,3 / x,2,b,1,1 / x,3,c,3,2",
    ],
)
def test_an_age_or_a_counter_under_a_strange_heading_is_asked_about(text):
    with pytest.raises(Ambiguous, match="Is column B"):
        parse(lines(text), "a.csv", Options())


@pytest.mark.parametrize(
    ("text", "question"),
    [
        ("a,b,c,d,e / ,2,4,5,3 / ,1,5,,3 / 4,2,3,,5 / 3,2,5,,4 / 5,,4,2,3 / 2,,5,4,3", "ranks .* or scores"),
        ("a,b,c,d / 1,2,3, / 2,3,1, / 4,,, / 4,2,, / 1,2,3,4", "names of items"),
        ("Name,1st,2nd,Sonst / Al,a,b,c / Bo,b,a,c / Cy,c,a,d / Di,a,d,b / Ed,d,c,a", "Is column D"),
        ('Name,Eka,Toka / Al,"a, b, c",d / Bo,e,"a, d" / Cy,"c, d","b, e"', "from best to worst"),
        (" / ".join(f"{60 + k},{7 + k // 4},{k % 4 + 7},{k * 37 % 90}" for k in range(12)), "Little shows"),
    ],
)
def test_what_a_stranger_could_not_tell_is_asked_about(text, question):
    with pytest.raises(Ambiguous, match=question):
        parse(lines(text), "a.csv", Options())


def test_cousins_stay_two_people_and_a_yes_after_the_choices_is_no_item():
    names = [("Ode", "Al"), ("Ode", "Bo"), *((f"{letter}ay", f"{letter}im") for letter in "DFGHJKLMR")]
    rows = [",".join([*name, *["abc", "bda", "cad"][k // 2 % 3], "Ja"]) for k, name in enumerate(names)]
    case = parse("\n".join(rows), "a.csv", Options()).case(None, Options())
    assert case.agents == tuple(map(" ".join, names)) and set(case.items) == set("abcd")


def test_lists_full_of_repeats_are_asked_about():
    with pytest.raises(Ambiguous, match="column B"):
        parse('Name,Ranking\nAna,"6,d,6,a,4,a"\nBen,"4,a,6,a,4,d"\nCy,"4,d,6,d,4,a"', "a.csv", Options())


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("gbk", "张伟,钢琴\n"),
        ("gbk", "李娜,地毯,时钟\n王芳,时钟,地毯\n"),
        ("cp949", "김민수,피아노,시계\n"),
        ("cp932", "10月シフト\n日程,ji,Koki\n17:00,○,×\n"),
        ("cp1251", "Анна,стол,часы\n"),
    ],
)
def test_a_tiny_file_in_a_code_page(encoding, text):
    assert decode(text.encode(encoding), None, []) == text
