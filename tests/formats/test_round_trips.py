import contextlib
import csv
import io
import json
import zipfile
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from preflibtools.instances import CategoricalInstance, OrdinalInstance

from ddfair import InputError, Instance, divide, load
from ddfair.formats.readers.allocation import read_allocation
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import parse
from ddfair.formats.writers.preflib import preflib_type, write_preflib
from ddfair.formats.writers.rank_sheet import rankings_csv, template
from ddfair.formats.writers.results import result_csv, result_json
from ddfair.formats.writers.saved import write_saved
from ddfair.names import name_key
from tests import oracles
from tests.cases import SORTED

SAMPLES = Path(__file__).parents[1] / "samples"
SHARED = Path(__file__).parents[3] / "shared" / "data" / "preflib"
AWKWARD = [
    "=1+1",
    "+1",
    "-x",
    "@a",
    "'=a",
    "'",
    "Total",
    "NA",
    "007",
    "1st",
    "a;b",
    'a,"b"',
    "a = b",
    "a: b",
    "# x",
    "שעון",
]
names = st.sampled_from(AWKWARD) | st.text(st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=8)
seeded = settings(derandomize=True, deadline=None, database=None)


@st.composite
def cases(draw):
    people, items = (draw(st.lists(names, min_size=1, max_size=size, unique_by=name_key)) for size in (3, 6))
    lists = {}
    for person in people:
        ranks = {item: draw(st.integers(0, 4)) for item in items}
        lists[person] = [tier for rank in range(4) if (tier := [x for x in items if ranks[x] == rank])]
    shares = draw(st.none() | st.fixed_dictionaries(dict.fromkeys(people, st.sampled_from([1, 2, Fraction(1, 3)]))))
    promised = draw(st.none() | st.just({people[0]: items[:1]}))
    return Instance(lists, items, draw(st.sampled_from(["goods", "chores"])), shares, promised)


def read(data, name="", **options):
    return parse(data, name, Options(**options)).case(None, Options(**options))


@settings(seeded, max_examples=300)
@given(cases())
def test_every_text_format_reads_back_equal(case):
    assert read(write_saved(case), "a.json") == case
    assert read(rankings_csv(case), "a.csv") == case
    assert read(write_preflib(case), "a.toc") == case


@settings(seeded, max_examples=25)
@given(cases())
def test_templates_and_results_read_back_equal(case):
    assert read(template(case, filled=True)) == case
    blank = Instance(dict.fromkeys(case.agents, ()), case.items, case.kind, case.shares, case.promised)
    assert read(template(case, filled=False)) == blank
    division = divide(case)
    assert read_allocation(case, result_csv(case, division)) == division.allocation
    assert read_allocation(case, result_json(case, division).encode()) == division.allocation


def test_declines_piles_and_points_read_back_equal():
    for seed in range(100):
        case = oracles.estate(seed, strengths=True)
        assert read(write_saved(case), "a.json") == case
        assert json.loads(write_saved(case))["format"] == 1 + bool(case.declined or case.piles or case.points)
        assert read(rankings_csv(case), "a.csv") == case
        assert read(write_preflib(case), f"a.{preflib_type(case)}") == case
        if seed < 10:
            assert read(template(case, filled=True)) == case
            division = divide(case)
            assert read_allocation(case, result_csv(case, division)) == division.allocation


def test_saved_format_2_still_opens():
    for name in ("format-2.json", "format-2.csv", "format-2.toi"):
        assert load(SAMPLES / name) == SORTED


def test_a_stored_name_keeps_its_invisible_marks():
    case = Instance({"Ana": ["\u200eKettle", "Kettle"], "Ben": ["Kettle"]})
    assert read(rankings_csv(case), "a.csv") == read(template(case, filled=True)) == read(write_saved(case)) == case


def test_no_name_becomes_a_formula():
    case = Instance({"=A": AWKWARD, "@B": []})
    for data in (rankings_csv(case), result_csv(case, divide(case))):
        assert data.startswith(b"\xef\xbb\xbf")
        cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row]
        assert "'=1+1" in cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)
    sheet = openpyxl.load_workbook(io.BytesIO(template(case, True))).active
    assert {cell.data_type for row in sheet.iter_rows() for cell in row} == {"s", "n"}


def test_saved_format_1_still_opens():
    lists = {"Ana": ["Piano", ["Clock", "Vase"], "Rug"], "Ben": ["Rug"]}
    expected = Instance(
        lists, [*["Piano", "Clock", "Vase", "Rug", "Books"]], "chores", {"Ana": "1/2", "Ben": 2}, {"Ben": ["Vase"]}
    )
    for name in ("format-1.json", "format-1.csv", "format-1.toc"):
        assert load(SAMPLES / name) == expected


PIECES = [
    *',;\t|"\n\n\n:>=#{}[]-',
    "Ana",
    "Ben",
    "x",
    "y",
    "1",
    "2",
    "1st",
    "1,5",
    " ",
    "Item",
    "Name",
    "rank",
    "Total",
]
PIECES += [
    "Timestamp",
    "q [x]",
    "q [y]",
    "1. ",
    "sep=",
    '"rankings"',
    "# NUMBER ALTERNATIVES: 2\n",
    "Item (rank 1 is best)",
]
CHOICES = {
    "kind": ("goods", "chores"),
    "shape": ("lists", "grid"),
    "people": ("columns", "rows"),
    "numbers": ("ranks", "scores", "names"),
    "typos": ("merge", "keep"),
    "twice": ("latest", "first", "apart"),
    "several": ("order", "tie", "whole", "part"),
    "decimal": (".", ",", "none"),
    "header": (0, 1, 2),
}
options = st.fixed_dictionaries({}, optional={name: st.sampled_from(values) for name, values in CHOICES.items()})
tables = st.lists(st.lists(st.sampled_from(["", *PIECES[14:]]), max_size=4).map(",".join), max_size=6).map("\n".join)
texts = st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | tables


@settings(seeded, max_examples=1500)
@given(st.binary() | texts, st.sampled_from(["", "a.csv", "a.json", "a.soc"]), options)
def test_arbitrary_input_raises_only_input_error(data, name, options):
    with contextlib.suppress(InputError):
        assert read(data, name, **options).items


@settings(seeded, max_examples=400)
@given(
    st.sampled_from(sorted(p for p in SAMPLES.rglob("*.*") if p.suffix in (".csv", ".json", ".txt", ".toc"))), st.data()
)
def test_damaged_samples_raise_only_input_error(path, data):
    content = path.read_bytes()
    start = data.draw(st.integers(0, len(content)))
    content = (
        content[:start]
        + data.draw(st.sampled_from(["", *PIECES])).encode()
        + content[start + data.draw(st.integers(0, 30)) :]
    )
    with contextlib.suppress(InputError):
        assert read(content, path.name).items


@pytest.mark.parametrize(
    "data", [b"PK\x03\x04junk", b"\xd0\xcf\x11\xe0" + bytes(600), template(Instance({"A": ["x"]}), True)[:900]]
)
def test_a_damaged_workbook_is_bad_input(data):
    with pytest.raises(InputError, match="damaged"):
        read(data)


def far_off_cell():
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(output)
    return output.getvalue()


def unpacks_huge():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101_000_000))
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"x" * 10_000_001, "10 MB"),
        (far_off_cell, "XFD1048576"),
        (unpacks_huge, "100 MB"),
        (lambda: b'{"rankings": ' + b"[" * 500_000, "nested too deeply"),
        (lambda: b"# NUMBER ALTERNATIVES: 2\n999999999999: 1,2", "limit is 1,000"),
        (lambda: b"# NUMBER ALTERNATIVES: 999999999\n1: 1", "limit is 10,000"),
        (lambda: b"# NUMBER ALTERNATIVES: 5000\n500: 1", "2,000,000"),
        (lambda: "Name,1st,2nd\n" + "\n".join(f"p{k},x,y" for k in range(1001)), "limit is 1,000"),
        (lambda: "A\n" + "\n".join(f"x{k}" for k in range(10_001)), "10,000"),
        (lambda: "A: " + "x" * 201, "limit is 200"),
    ],
)
def test_each_limit_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        read(make(), everyone=True)


def test_a_few_voters_can_be_picked_from_a_huge_election():
    parsed = parse(b"# NUMBER ALTERNATIVES: 2\n999999999999: 1,2\n1: 2,1", "", Options())
    assert parsed.case([1, 10**12], Options()).rankings["Voter 1000000000000"].order == ("Item 2", "Item 1")


def agrees_with_preflibtools(path):
    theirs = CategoricalInstance(str(path)) if path.suffix == ".cat" else OrdinalInstance(str(path))
    orders = theirs.preferences if path.suffix == ".cat" else theirs.orders
    expected = [
        [{theirs.alternatives_name[k] for k in tier} for tier in order if tier]
        for order in orders
        for _ in range(theirs.multiplicity[order])
    ]
    return [[set(tier) for tier in ranking.listed] for ranking in load(path).rankings.values()] == expected


def test_preflibtools_reads_what_we_write_as_we_do(tmp_path):
    for seed in range(40):
        case = oracles.random_case(seed, (1, 6), (2, 4))
        path = tmp_path / f"case.{preflib_type(case)}"
        path.write_bytes(write_preflib(case))
        assert agrees_with_preflibtools(path)


@pytest.mark.parametrize(
    ("kind", "orders"), [("soi", "2: 3,1\n1: 2"), ("toi", "2: {1, 3}\n1: 2, 1"), ("cat", "2: {},{1,3}\n1: 2,{1,3}")]
)
def test_short_lists_and_categories_agree_with_preflibtools(kind, orders, tmp_path):
    header = [f"DATA TYPE: {kind}", "NUMBER ALTERNATIVES: 3", *(f"ALTERNATIVE NAME {k}: Thing {k}" for k in (1, 2, 3))]
    path = tmp_path / f"case.{kind}"
    path.write_text("".join(f"# {line}\n" for line in header) + orders + "\n")
    assert agrees_with_preflibtools(path)


@pytest.mark.parametrize("path", sorted(SHARED.glob("0*")) or [SAMPLES / "format-1.toc"], ids=lambda path: path.name)
def test_files_on_disk_agree_with_preflibtools(path):
    assert agrees_with_preflibtools(path)
