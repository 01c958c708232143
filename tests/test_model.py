import pickle
import subprocess
import sys
from fractions import Fraction

import pytest

from ddfair import InputError, Instance, check
from ddfair.languages import Language, speaking
from ddfair.model import left_over, read_share, with_promised, without_items


def test_short_lists_are_tied_last():
    case = Instance({"Ana": ["Piano", ["Clock", "Vase"], "Rug"], "Ben": ["Rug", "Piano"], "Cy": []})
    assert case.rankings["Ana"].tiers == (("Piano",), ("Clock", "Vase"), ("Rug",))
    assert case.rankings["Ben"].tiers == (("Rug",), ("Piano",), ("Clock", "Vase"))
    assert case.rankings["Cy"].tiers == (case.items,)


def test_names_match_regardless_of_case_spacing_and_normal_form():
    case = Instance({"Ana": ["Café table"], "Ben": [" CAFE\u0301\u00a0 table"]})
    assert case.items == ("Café table",)
    assert check(case, {"ana": ["café table"]}, "PosPR").witness.agent == "Ben"


def test_an_instance_is_a_frozen_value():
    case = Instance({"A": [["x", "y"]], "B": ["y"]}, shares={"A": "50%", "B": "25%"})
    same = Instance({"B": ["y", "x"], "A": []}, shares={"A": 2, "B": 1})
    assert case == same == pickle.loads(pickle.dumps(case)) and hash(case) == hash(same)
    assert case != Instance(case.rankings) and case.shares["B"] == Fraction(1, 4)
    with pytest.raises(AttributeError):
        case.kind = "chores"
    with pytest.raises(TypeError):
        case.rankings["C"] = None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rankings": {}}, "no people"),
        ({"rankings": [["x"]]}, "map each person"),
        ({"rankings": {"A": []}}, "no items"),
        ({"rankings": {"A": "xy"}}, "must be a list"),
        ({"rankings": {"A": {"x", "y"}}}, "no order"),
        ({"rankings": {"A": ["x", "y", "X"]}}, 'A lists "x" twice, in places 1 and 3'),
        ({"rankings": {"A": ["x"], "a": ["x"]}}, "appears twice"),
        ({"rankings": {"A": ["x", []]}}, "empty tie"),
        ({"rankings": {"A": [[["x"]]]}}, "must be text"),
        ({"rankings": {" ": ["x"]}}, "empty"),
        ({"rankings": {"A": ["x\0"]}}, "unprintable"),
        ({"rankings": {"A": ["z"]}, "items": ["x"]}, '"z" is not one of the items'),
        ({"rankings": {"A": ["x"]}, "kind": "bads"}, "goods"),
        ({"rankings": {"A": ["x"], "B": []}, "shares": {"A": 1}}, "leave out B"),
        ({"rankings": {"A": ["x"], "B": []}, "shares": {"A": "50%", "B": 1}}, "percentages"),
        ({"rankings": {"A": ["x"]}, "shares": {"Z": 1}}, "not one of the people"),
        *(({"rankings": {"A": ["x"]}, "shares": {"A": bad}}, "above 0") for bad in (0, -1, "1/0", None, float("inf"))),
        ({"rankings": {"A": ["x"], "B": []}, "shares": {"A": 1, "B": 10**7}}, "finer"),
        ({"rankings": {"A": ["x"], "B": []}, "promised": {"A": ["x"], "B": ["x"]}}, "again to B"),
        ({"rankings": {"A": ["x" * 201]}}, "limit is 200"),
        ({"rankings": {str(k): ["x"] for k in range(1001)}}, "limit is 1,000"),
        ({"rankings": {"A": range(10_001)}}, "10,000"),
        ({"rankings": {str(k): [] for k in range(201)}, "items": range(10_000)}, "2,000,000"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        Instance(**arguments)


@pytest.mark.parametrize(
    ("allocation", "message"),
    [({"A": ["x"]}, "to nobody"), ({"A": ["x", "y"], "B": ["y"]}, "again"), ({"A": ["x", "y", "z"]}, "not one of")],
)
def test_an_allocation_gives_every_item_to_one_person(allocation, message):
    with pytest.raises(InputError, match=message):
        check(Instance({"A": ["x", "y"], "B": []}), allocation)


def test_importing_loads_no_heavy_library():
    code = "import ddfair, sys; print(sorted({'streamlit', 'pandas', 'plotly', 'numba', 'ortools'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


LISTS = {"Ana": ["Piano", ["Clock", "Vase"], "Rug"], "Ben": ["Rug", "Piano"]}
ITEMS = ["Piano", "Clock", "Vase", "Rug", "Mop"]


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"declined": {"Ana": ["rug"]}}, 'Ana both ranks and declines "Rug"'),
        ({"declined": {"Ana": ["Sofa"]}}, 'Ana.s declined items: "Sofa" is not one of the items'),
        ({"declined": {"Ana": "Mop"}}, "Ana.s declined items must be a list"),
        ({"declined": {"Cy": ["Mop"]}}, '"Cy" is not one of the people'),
        ({"declined": {"Ana": ["Mop"]}, "kind": "chores"}, 'Ana declines "Mop", but only goods'),
        ({"piles": {"Ana": (2, 0)}}, 'Ana.s Treasure pile ends between "Clock" and "Vase"'),
        ({"piles": {"Ben": (1, 2)}}, 'Ben.s Want pile ends between "Clock" and "Vase"'),
        ({"piles": {"Ana": (1, 4)}, "declined": {"Ana": ["Mop"]}}, "Ana.s piles hold more items than the 4"),
        ({"piles": {"Ana": (1, -1)}}, "Ana.s piles must be two whole numbers"),
        ({"piles": {"Ana": 1}}, "Ana.s piles must be two whole numbers"),
        ({"piles": {"Ana": (1, 0)}, "kind": "chores"}, "Ana has piles, which are for goods"),
        ({"points": {"Ben": {"Rug": 3, "Piano": 7}}}, 'Ben ranks "Rug" above "Piano", but gives it fewer'),
        ({"points": {"Ben": {"Rug": 7}}}, 'Ben.s points leave out "Piano"'),
        ({"points": {"Ben": {"Rug": 7, "Piano": 3, "Mop": 1}}}, 'Ben has "Vase" and "Mop" tied or unranked'),
        ({"points": {"Ben": {"Rug": float("nan")}}}, 'Ben.s points for "Rug" must be a number'),
        ({"points": {"Ben": {"Rug": -1}}}, 'Ben.s points for "Rug" must be a number'),
        ({"points": {"Ben": {"Mop": 1}}, "declined": {"Ben": ["Mop"]}}, 'Ben declines "Mop" and also gives it points'),
        ({"points": {"Ben": {"Rug": 7, "Piano": 3}}, "piles": {"Ben": (1, 0)}}, "Ben gives both piles and points"),
        ({"points": {"Ben": dict.fromkeys(ITEMS, 1) | {"Rug": 2}}, "kind": "chores"}, 'Ben ranks "Rug" as easier'),
    ],
)
def test_a_contradiction_is_refused_by_person_and_item(terms, words):
    with pytest.raises(InputError, match=words):
        Instance(LISTS, ITEMS, **terms)


def test_declines_piles_and_points_belong_to_the_case_and_survive_its_changes():
    terms = {"declined": {"Ana": ["Mop"], "Ben": ["Mop"]}, "piles": {"Ana": (1, 2)}}
    case = Instance(LISTS, **terms, points={"Ben": {"Rug": 0.7, "Piano": "1/3"}})
    assert case.rankings["Ben"].tiers == (("Rug",), ("Piano",), ("Clock", "Vase"))
    assert case.points == {"Ben": {"Rug": Fraction(7, 10), "Piano": Fraction(1, 3), "Clock": 0, "Vase": 0}}
    assert Instance(case.rankings) == case != Instance(LISTS, **terms) != Instance(LISTS, ITEMS)
    assert left_over(case) == ("Mop",) and not left_over(with_promised(case, {"Mop": "Ana"}))
    rest = without_items(case, ["Piano", "Vase"])
    assert (rest.piles, rest.declined, list(rest.points["Ben"])) == ({"Ana": (0, 1)}, case.declined, ["Rug", "Clock"])


def test_a_repeat_is_placed_whether_or_not_its_spelling_was_met_before():
    with pytest.raises(InputError, match='B lists "x" twice, in places 2 and 3'):
        Instance({"A": ["x", "y", "z"], "B": ["y", "x", ["z", "x"]]})
    with pytest.raises(InputError, match="must be text, not bool"):
        Instance({"A": [1, "2"], "B": [True]})


@pytest.mark.parametrize(
    ("tag", "text", "share"),
    [
        ("de", "33,3", "33.3"),
        ("de", "33.3", "33.3"),
        ("fr", "33,3\u202f%", "0.333"),
        ("es", ",5", "1/2"),
        ("de", "1/3", "1/3"),
    ],
)
def test_a_share_may_have_the_locales_decimal_comma(tag, text, share):
    with speaking(Language(tag, "en")):
        assert read_share(text, "Ana") == Fraction(share)


@pytest.mark.parametrize(("tag", "text"), [("en", "33,3"), ("es-MX", "1,000"), ("de", "1.000"), ("de", "1.000,5")])
def test_a_share_with_the_locales_mark_for_thousands_is_refused(tag, text):
    with speaking(Language(tag, "en")), pytest.raises(InputError, match="must be a number above 0"):
        read_share(text, "Ana")
