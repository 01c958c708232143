import json
import random
from dataclasses import replace
from pathlib import Path

import pytest

from ddfair import InputError, Instance, divide, load, random_instance
from ddfair.deadline import Deadline
from ddfair.explain.accounts import account
from ddfair.explain.division import exact_headline, headline
from ddfair.explain.summary import summarise
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import parse
from ddfair.model import Frozen, whole_case
from ddfair.workspace import draft as drafts
from ddfair.workspace.answers import full_answer, remedies, waiting_sentences
from ddfair.workspace.numbers import read_sizes
from ddfair.workspace.storing import make_link, read_link, resume, save_file, tiers_from_ids
from tests import oracles
from tests.cases import HEIRLOOMS as OPENING_CASE
from tests.cases import SORTED

SAMPLES = Path(__file__).parents[1] / "samples"
ESTATE = drafts.draft_of(OPENING_CASE, seed=0)
TERMS = drafts.with_share(drafts.with_promises(ESTATE, "Ben", ["Rug"]), "Zoë", "3/2")
BUSY = replace(TERMS, aside=("Books",), seed=4, redraws=4)


def order(draft, person):
    return [item for tier in draft.lists[person] for item in tier]


def accepted(draft):
    return drafts.with_lists(draft, list(draft.lists.values()), [()] * len(draft.people))


def reopened(data):
    return resume(parse(data, "", Options()).case(None, Options()), data)


def test_adding_removing_and_reordering_keep_everyones_order():
    edited = drafts.with_items(ESTATE, ["Lamp", "books", "Piano", "Clock", "Quilt", "Rug"])
    assert order(edited, "Ben") == ["Clock", "books", "Piano", "Rug", "Quilt", "Lamp"]
    assert waiting_sentences(edited) == ["Ana, Ben and Zoë have yet to place Lamp."]
    assert drafts.with_items(edited, edited.items[1:]).case
    edited = drafts.with_people(BUSY, ["Dan", "Ana", "Ben", "zoë"])
    assert order(edited, "Ben") == order(ESTATE, "Ben") and order(edited, "Dan") == list(ESTATE.items)
    assert (edited.promised, edited.shares) == ({"Rug": "Ben"}, {"zoë": 1.5})
    assert waiting_sentences(edited) == ["Dan has yet to rank."]


def test_names_typed_over_a_case_inherit_nothing_from_it():
    things = ["Sofa", "Lamp", "Desk", "Bike", "Vase", "Tent"]
    typed = drafts.with_items(drafts.with_people(BUSY, ["Tom", "Una", "Val"]), things)
    assert typed.case is None and not (typed.promised or typed.shares or typed.aside)
    assert all(order(typed, person) == things for person in typed.people)
    assert drafts.with_items(BUSY, things).case is None


def test_renaming_keeps_the_lists_and_the_terms():
    renamed = drafts.with_item_renamed(drafts.with_person_renamed(BUSY, "Ben", "Benjamin"), "Rug", " Red  rug")
    assert order(renamed, "Benjamin") == ["Clock", "Books", "Piano", "Red rug", "Quilt", "Café table"]
    assert renamed.case.promised == {"Benjamin": ("Red rug",)}
    with pytest.raises(InputError, match='there is already a "ana"'):
        drafts.with_person_renamed(BUSY, "Ben", "ana")


def test_whoever_left_their_column_blank_has_yet_to_rank():
    draft = reopened("Item,Ana,Ben,Cy\nPiano,1,,2\nRug,2,,1\nVase,3,,3")
    assert waiting_sentences(draft) == ["Ben has yet to rank."]


def test_scores_that_were_read_as_wishes_do_not_count_as_efforts_unseen():
    chores = drafts.with_kind(drafts.draft_of(SORTED), "chores")
    assert waiting_sentences(chores) == ["Ben has yet to rank."]


def test_each_new_case_has_a_draw_of_its_own():
    case = Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]})
    for start in (lambda: drafts.Draft(), lambda: drafts.draft_of(case), lambda: reopened("Ana: Piano\nBen: Piano")):
        # All 40 go one way by chance once in 2³⁹ runs.
        assert {divide(case, start().seed).allocation["Ana"] for _ in range(40)} == {("Piano",), ("Rug",)}


def test_what_is_set_aside_keeps_its_place_in_what_people_read():
    case = drafts.with_aside(ESTATE, ["Piano"]).case
    told = account(case, {"Ana": ("Clock", "Rug"), "Ben": ("Books",), "Zoë": ("Quilt", "Café table")}, "Ana")
    assert told.items == (("Clock", "2nd choice"), ("Rug", "5th choice")) and "first choice" not in told.top
    (_, clash) = full_answer(case, "NDDPR", 0, Deadline()).reasons
    assert clash.text == "Of what is not set aside, Ana and Ben both rank Clock highest."


def test_an_item_is_never_both_promised_and_set_aside():
    with pytest.raises(InputError, match="Rug is promised to Ben"):
        drafts.with_aside(BUSY, ["Rug"])
    assert drafts.with_promises(BUSY, "Ana", ["Books"]).aside == ()


def test_names_are_typed_on_lines_or_between_commas():
    assert drafts.typed_names("Ana, Ben,", "People") == ("Ana", "Ben")
    assert drafts.typed_names("Table, oak\n\nRug", "Items") == ("Table, oak", "Rug")


@pytest.mark.parametrize(("kind", "place"), [("goods", 0), ("chores", 3)])
def test_a_lot_stands_where_its_weightiest_item_stood(kind, place):
    joined = drafts.with_lot(replace(ESTATE, kind=kind), ["Piano", "Rug"])
    assert waiting_sentences(joined) == ["Ana, Ben and Zoë have yet to place Piano + Rug."]
    assert order(joined, "Ana").index("Piano + Rug") == place and len(accepted(joined).case.items) == 5


def test_each_remedy_delivers_the_guarantee_that_it_showed():
    draft = drafts.draft_of(Instance({"A": list("abcdefg"), "B": list("acbdefg"), "C": list("adbcefg")}))
    offered = remedies(draft, full_answer(draft.case, draft.method, 0, Deadline()).division, Deadline())
    assert [remedy.action for remedy in offered][:2] == ["Set aside", "Join into a lot"]
    for remedy in offered:
        after = accepted(remedy.draft)
        summary = summarise(after.case, full_answer(after.case, after.method, after.seed, Deadline()).division)
        assert (exact_headline(summary) or headline(summary)) in remedy.guarantee


def test_links_and_files_bring_a_draft_back():
    cases = (
        [oracles.random_case(seed, promises=True) for seed in range(40)]
        + [oracles.estate(seed, strengths=True) for seed in range(40)]
        + [random_instance(30, 300, 1, 0)]
    )
    for draft in [BUSY, replace(ESTATE, board=Frozen({"Rug": "Ana"}), method="NecEF"), *map(drafts.draft_of, cases)]:
        assert read_link(make_link(draft, {"view": "é"})) == (draft, {"view": "é"})
        data = save_file(draft)
        assert resume(parse(data, "", Options()).case(None, Options()), data) == draft
    assert read_link(make_link(drafts.Draft(seed=1), {}))[0] == drafts.Draft(seed=1)


def test_format_1_of_links_and_of_the_page_key_still_opens():
    assert read_link((SAMPLES / "link-1.text").read_text().strip()) == (BUSY, {"person": "Ben"})
    data = (SAMPLES / "format-1-page.json").read_bytes()
    assert resume(parse(data, "", Options()).case(None, Options()), data) == BUSY


def test_format_2_of_links_still_opens():
    draft, _ = read_link((SAMPLES / "link-2.text").read_text().strip())
    assert draft.case == SORTED and draft.first_choices


def test_older_links_and_files_say_who_had_yet_to_rank():
    links = json.loads((SAMPLES / "links-1-unranked.json").read_text())
    waiting = {name: list(read_link(link)[0].unplaced) for name, link in links.items()}
    assert waiting == {"nobody has ranked": ["Ana", "Ben"], "only Ana has ranked": ["Ben"], "both kept the order": []}
    draft = reopened((SAMPLES / "format-1-unranked.json").read_bytes())
    assert (list(draft.unplaced), draft.method, order(draft, "Ana")[0]) == (["Ben"], "turns", "Bike")


def test_a_file_that_was_saved_with_no_seed_keeps_its_result():
    assert reopened((SAMPLES / "format-1-no-page.json").read_bytes()).seed == 0


def test_format_3_opens():
    saved = replace(TERMS, aside=("Piano",), seed=123457, redraws=1)
    assert reopened((SAMPLES / "format-3.json").read_bytes()) == saved
    with_dan = drafts.with_people(saved, [*saved.people, "Dan"])
    assert read_link((SAMPLES / "link-3.text").read_text().strip()) == (with_dan, {"person": "Ben"})
    for name in ("format-3.json", "format-3.csv", "format-3.soc"):
        case = load(SAMPLES / name)
        assert (case, case.aside, whole_case(case)) == (saved.case, ("Piano",), TERMS.case)


def test_declines_piles_and_points_follow_edits():
    draft = drafts.draft_of(SORTED)
    edited = drafts.with_items(draft, ["Piano", "Vase", "Rug", "Mop"])
    edited = drafts.with_person_renamed(drafts.with_item_renamed(edited, "Mop", "Mops"), "Ana", "Anna").case
    assert (edited.piles, edited.declined) == ({"Anna": (1, 1)}, {"Anna": ("Mops",), "Ben": ("Mops",)})
    assert edited.points["Ben"]["Rug"] == 70.5
    joined = accepted(drafts.with_lot(draft, ["Clock", "Mop"])).case
    assert (joined.declined, joined.piles) == ({"Ben": ("Clock + Mop",)}, {"Ana": (1, 2)})
    assert not replace(draft, kind="chores").case.declined
    moved = drafts.with_lists(draft, [draft.lists["Ana"], draft.lists["Ben"][::-1]], [(), ()])
    assert not moved.case.points and drafts.with_lists(moved, list(draft.lists.values()), [(), ()]).case == SORTED


def test_a_file_edited_by_hand_wins_over_its_page_key():
    content = json.loads(save_file(BUSY))
    content["rankings"]["Ana"].reverse()
    assert order(reopened(json.dumps(content)), "Ana")[:2] == ["Books", "Rug"]


def test_damaged_and_oversized_links_are_refused():
    link, rng = make_link(BUSY, {}), random.Random(0)
    for cut in range(len(link) - 1):
        with pytest.raises(InputError, match="damaged"):
            read_link(link[:cut])
    with pytest.raises(InputError, match="newer"):
        read_link("4" + link[1:])
    with pytest.raises(InputError, match="too large for a link"):
        make_link(drafts.Draft(items=tuple(rng.randbytes(100).hex() + "é" for _ in range(2000))), {})


@pytest.mark.parametrize("raw", [None, [0], [[]], [[0], [0]], [[2]], [[-1]], [["0"]], [[True]]])
def test_ids_from_the_browser_are_validated(raw):
    with pytest.raises(InputError):
        tiers_from_ids(raw, ["a", "b"])


@pytest.mark.parametrize(("text", "message"), [("a: 1", "no number for b"), ("a: x", "Line 1"), ("c: 1", "not one of")])
def test_own_numbers_name_what_is_wrong(text, message):
    with pytest.raises(InputError, match=message):
        read_sizes(text, Instance({"A": ["a", "b"]}).rankings["A"])
