"""Small and odd tables, where the cells outweigh a heading or a chance pattern, and a doubt is said aloud."""

import pytest

from ddfair.formats.reading.options import Ambiguous, Options
from ddfair.formats.reading.reader import parse
from ddfair.formats.reading.tables.decoding import decode
from tests.formats.test_layouts import case_of, lines

# A table, its reading, and a part of the note that must come with it.
READ = {
    "Max ties everything": ("Item,Ana,Max / a,1,1 / b,2,1 / c,3,1", "Ana: a > b > c | Max: a = b = c", 'C ("Max")'),
    "limits": (
        "Item,Min,Max,Ana,Ben / a,1,4,1,3 / b,1,4,3,1 / c,1,4,2,2",
        "Ana: a > c > b | Ben: b > c > a",
        'B ("Min") and C ("Max")',
    ),
    "Max has the longest list": ("Estate,Max,Eli / a,,1st / b,1st, / c,2nd,", "Max: b > c | Eli: a", ""),
    "Max lists numbers": ("Max,2,1,3 / Ida,3,1 = 2,", "Max: 2 > 1 > 3 | Ida: 3 > 1 = 2", ""),
    "an item called Seats": ("Item,Ana,Ben / a,1,3 / b,3,2 / Seats,2,1", "Ana: a > Seats > b | Ben: Seats > b > a", ""),
    "a row of seats": ("Name,a,b / Ana,1,2 / Ben,2,1 / Seats,4,6", "Ana: a > b | Ben: b > a", 'Row 4 ("Seats")'),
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
        "Column B is no ranking",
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
    "an item in two parts": (
        "no,preference,school,course / s,1,X,Art / s,2,Y,Art / s,3,X,Law / t,1,Y,Art / t,2,X,Art / t,3,Y,Law",
        "s: X Art > Y Art > X Law | t: Y Art > X Art > Y Law",
        'C ("school") and D ("course")',
    ),
}


@pytest.mark.parametrize(("text", "reading", "note"), READ.values(), ids=READ)
def test_the_likelier_reading_is_taken_and_the_doubt_is_named(text, reading, note):
    parsed = parse(lines(text), "a.csv", Options())
    assert parsed.case(None, Options()) == case_of(reading)
    assert note in " ".join(parsed.notes)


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


def test_lists_full_of_repeats_are_asked_about():
    with pytest.raises(Ambiguous, match="column B"):
        parse('Name,Ranking\nAna,"6,d,6,a,4,a"\nBen,"4,a,6,a,4,d"\nCy,"4,d,6,d,4,a"', "a.csv", Options())


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("gbk", "张伟,钢琴\n"),
        ("gbk", "李娜,地毯,时钟\n王芳,时钟,地毯\n"),
        ("cp949", "김민수,피아노,시계\n"),
        ("cp1251", "Анна,стол,часы\n"),
    ],
)
def test_a_tiny_file_in_a_code_page(encoding, text):
    assert decode(text.encode(encoding), None, []) == text
