"""Small tables with nothing but rankings in them, which scripts have long loaded with no options."""

import pytest

from tests.formats.test_layouts import case_of, lines

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize(
    "text",
    [
        "Ana,Cups,Tue,No,Mon,Table / Ben,Mon,Tue,Cups,Table",
        "Ana,Yes,No / Ben,Yes,No / Cy,No,Yes / Dee,Yes",
        "Ana,45,77,58,2,204 / Ben,45,58,2,204,12",
        "Ana,10 / Ben,10,5 / Cy,10 / Dee,5,10",
        "Ana,1,2,5 / Ben,1 / Cy,3,1,2 / Dee,3,2,1",
        "Ana,9,2,58,77,7,101,204 / Ben,9,2,58,77,101,7,204 / Cy,9,58,2,77,7,101,204 / Dee,9,2,77,58,7,101,204",
        "Ana,Bike,Car,Rug,Book / Ben,Car,Bike,Rug,Sofa / Cy,Car,Bike,Rug,Sofa",
        "Ana,b / Ben,a / Cy,a,b,c,d,e / Dee,a,b,c / Eli,a / Fay,a,b,c,d,e,f / Gus,a,b / Hal,a,b,c,e,d / Ida,a,b",
    ],
)
def test_a_row_without_headings_is_a_name_and_a_list(text, read):
    rows = (row.split(",") for row in text.split(" / "))
    assert read(lines(text)) == case_of(" | ".join(f"{name}: {' > '.join(items)}" for name, *items in rows))


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("Name,a,b,c,d / Ana,190,167,, / Ben,,,171,192", "Ana: a > b | Ben: d > c"),
        (
            "Al,Bo,Cy / a,b,c / c,d; e, / b,, / f,, / g,, / d; e,,",
            "Al: a > c > b > f > g > d; e | Bo: b > d; e | Cy: c",
        ),
        ("Name,1st,2nd / Al,Thu 9,Mon 9 / Bo,Thu 14,Mon 9", "Al: Thu 9 > Mon 9 | Bo: Thu 14 > Mon 9"),
        ("person,item,rank / Al,a 1,1 / Al,b 1,2 / Bo,b 2,1 / Bo,a 1,2", "Al: a 1 > b 1 | Bo: b 2 > a 1"),
        ("Kuka,1,10,13 / Al,1,2, / Bo,,,1 / Cy,1,2,3", "Al: 1 > 10 | Bo: 13 | Cy: 1 > 10 > 13"),
        ("Item,Ana,Ben / a,1,1 / b,,", "Ana: a > b | Ben: a > b"),
        ("Name,1,2 / Ana,1, / Ben,1, / Cy,1,", "Ana: 1 > 2 | Ben: 1 > 2 | Cy: 1 > 2"),
        ("Ana,Ben,Cy / 8,9,9 / 9,8,8", "Ana: 8 > 9 | Ben: 9 > 8 | Cy: 9 > 8"),
        (
            "Name,a,b,c,d,e,f,g / Ana,136,124,167,85,183,149,105 / Ben,169,184,121,104,136,151,86",
            "Ana: e > c > f > a > b > g > d | Ben: b > a > f > e > c > d > g",
        ),
        ('Name,1st,2nd / Al,a, / Bo,a,b / Cy,a,b / Di,a,"a, b"', "Al: a | Bo: a > b | Cy: a > b | Di: a > a, b"),
    ],
)
def test_a_pattern_by_chance_changes_nothing(text, reading, read):
    assert read(lines(text)) == case_of(reading)
