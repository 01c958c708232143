"""Whatever else a sheet holds, and however it is headed, the reader gives the same case or asks."""

import csv
import io
import random

import pytest

from ddfair import InputError, Instance
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import parse
from tests.formats.made_up import REMARKS

PEOPLE = ["Ana", "Ben", "Cy", "Zoë", "Dee", "Eli", "Fay", "Gus", "Hal", "Ida"]
ITEMS = ["Piano", "Clock", "Rug", "Vase", "Books", "Café table", "Quilt", "Lamp"]
# Each has a heading that we know, or one that we do not, and a cell for the k-th row.
UNRELATED = [
    ("Timestamp", lambda r, k: f"2026/03/{k + 1:02} 9:{r.randint(10, 59)}:00"),
    ("Email", lambda r, k: f"p{k}@example.org"),
    ("ID", lambda r, k: k + 1),
    ("Student number", lambda r, k: r.randint(2_000_000, 2_999_999)),
    ("Phone", lambda r, k: f"555-01{k:02}-{r.randint(1000, 9999)}"),
    ("Year of birth", lambda r, k: r.randint(1941, 1999)),
    ("Class", lambda r, k: ("7A", "7B")[k % 2]),
    ("How many do you need?", lambda r, k: (1, 2, 1, 3)[k % 4]),
    ("Can you drive?", lambda r, k: ("Yes", "No")[k % 2]),
    ("Remarks", lambda r, k: REMARKS[k % len(REMARKS)]),
    ("Photo", lambda r, k: f"https://example.org/{k}.jpg"),
    ("Updated", lambda r, k: f"2026-02-{r.randint(10, 28)}"),
]
CHOICES = ["Choice {}", "pref_{}", "Wunsch {}", "Toive {}", "{}. valinta", "What would you like as number {}?"]


def nonsense(r):
    return "".join(r.choice("bdgklmrvz") + r.choice("aeiou") for _ in range(4)).title()


def sheet(shape, r, lists):
    """The columns, each from its heading down. A heading in a list is one that may be renamed."""
    people, items = list(lists), sorted({item for listed in lists.values() for item in listed})
    longest = max(map(len, lists.values()))
    names = [["Name"], *people]

    def number(person, item):
        listed = lists[person]
        if item not in listed or "ranks" in shape:
            return listed.index(item) + 1 if item in listed else ""
        weights = [2 * k + 1 for k in range(len(listed) - 1, 0, -1)]
        return [1000 - 10 * sum(weights), *(10 * weight for weight in weights)][listed.index(item)]

    def padded(listed):
        return listed + [""] * (longest - len(listed))

    if shape == "choices":
        heading = r.choice(CHOICES)
        return [names, *([heading.format(k + 1), *(padded(lists[p])[k] for p in people)] for k in range(longest))]
    if shape == "lists in cells":
        separator = r.choice([";", " > ", ", "])
        return [names, [["Ranking"], *(separator.join(lists[person]) for person in people)]]
    if shape == "lists in columns":
        return [[person, *padded(listed)] for person, listed in lists.items()]
    if shape == "long ranks":
        rows = [(person, item, number(person, item)) for person in people for item in lists[person]]
        return [[[heading], *cells] for heading, *cells in zip(("Person", "Item", "Rank"), *rows, strict=True)]
    if shape.endswith("rows"):
        return [names, *([item, *(number(person, item) for person in people)] for item in items)]
    return [[["Item"], *items], *([person, *(number(person, item) for item in items)] for person in people)]


def disguised(shape, seed):
    r = random.Random(f"{shape} {seed}")
    items, short = r.sample(ITEMS, r.randint(4, 8)), r.random() < 0.3
    lists = {
        p: r.sample(items, r.randint(3, len(items)) if short else len(items))
        for p in r.sample(PEOPLE, r.randint(4, 10))
    }
    columns = sheet(shape, r, lists)
    for heading, cell in r.sample(UNRELATED, r.randint(1, 3)):
        # Under a strange heading, 1, 2, 3 beside people's columns of ranks is one more person to any reader.
        fixed = shape == "ranks in columns" and heading in ("ID", "How many do you need?")
        columns.append([heading if fixed else [heading], *(cell(r, k) for k in range(len(columns[0]) - 1))])
    r.shuffle(columns)
    for column in columns:
        if isinstance(column[0], list):
            column[0] = r.choice([column[0][0], nonsense(r)])
    output = io.StringIO()
    csv.writer(output).writerows(zip(*columns, strict=True))
    return output.getvalue(), Instance(lists)


SHAPES = ["choices", "lists in cells", "lists in columns", "long ranks"]
SHAPES += [f"{numbers} in {people}" for numbers in ("ranks", "points") for people in ("rows", "columns")]


@pytest.mark.parametrize("shape", SHAPES)
def test_other_columns_give_the_same_case_or_a_question(shape):
    asked = 0
    for seed in range(100):
        text, case = disguised(shape, seed)
        try:
            assert parse(text, "a.csv", Options(points=False)).case(None, Options()) == case, text
        except InputError:
            asked += 1
    assert asked < 100
