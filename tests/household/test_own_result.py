"""What a person reads of their own result, and of the papers."""

import re
from fractions import Fraction

import pytest

from ddfair import InputError
from ddfair.household.entry import access
from ddfair.household.entry.access import Pass
from ddfair.household.papers.agreement import collection_lists
from ddfair.household.papers.open_round import sorting_sheet
from ddfair.household.preparing import inviting, organiser, splitting
from ddfair.household.settling import proposals
from ddfair.household.views import standing
from ddfair.household.views.missed import missed
from ddfair.household.views.ordering import ordering
from ddfair.household.views.overview import overview
from ddfair.household.views.own_money import own_money
from ddfair.ui.heir import screens
from tests.household.family import Family, html_text

pytestmark = pytest.mark.usefixtures("quick_pins")
BOOKS = [f"Book {k}" for k in range(20)]


@pytest.fixture
def screen(store, monkeypatch):
    """The HTML of a person's view."""
    monkeypatch.setattr(screens, "store", lambda: store)

    def screen(family, person, view="yours"):
        entry = family.passes[person]
        return screens.own_screen(entry, access.holder(store, entry), view, stays=False)

    return screen


def in_view(html):
    """The text that shows without a tap."""
    innermost = r"<details(?:(?!<details).)*?<summary[^>]*>((?:(?!<details).)*?)</summary>(?:(?!<details).)*?</details>"
    while "<details" in html:
        html = re.sub(innermost, r"\1 ", html, flags=re.DOTALL)
    return html_text(f"<main>{html}".encode())


def lines(family, person):
    return {line.item.name: line.line for line in missed(family.outcome(person))}


@pytest.mark.parametrize(
    ("cards", "people", "asked"),
    [(15, 2, "one list"), (16, 2, "every pile"), (17, 2, "treasures"), (40, 6, "every pile"), (41, 6, "treasures")],
)
def test_every_pile_is_ordered_up_to_eight_things_each_and_forty_in_all(cards, people, asked, store):
    assert ordering("goods", cards, people) == asked and ordering("chores", cards, people) == "one list"
    family = Family(store, people=list("ABCDEF"[:people]), items=[f"Thing {k}" for k in range(cards)])
    assert family.own("A").ordering == asked
    assert ("number all that you would take" in html_text(family.paper(sorting_sheet))) == (asked == "every pile")


def test_the_result_has_the_things_then_the_money_then_fairness_and_no_trade_or_seal(settled, screen):
    text = in_view(screen(settled, "Zoë"))
    parts = ["These 2 things are yours", "Quilt", "You receive 400.00.", "fair share", "Who has the rest", "Ana has 2"]
    places = [text.index(part) for part in parts]
    assert places == sorted(places)
    assert not re.search(r"you would|[0-9a-f]{64}|\d/\d|third|half", text)


def test_a_missed_treasure_gets_one_line_with_its_holder_and_a_known_cause(store):
    family = Family(store, people=["Ana", "Ben"], items=["Ring", "Car", "Chair", *BOOKS])
    family.organise(splitting.split, family.id("Chair"), 12)
    family.promise({"Ring": "Ben"})
    chairs = [item.name for item in family.seen().items if item.name.startswith("Chair")]
    for person in family.passes:
        family.confirm(person, [], treasure=["Ring", "Car", *chairs], ordered=())
    family.close()
    mine = len(set(chairs) & set(family.holdings()["Ana"]))
    found = lines(family, "Ana")
    assert found.pop("Ring") == "Ben has it. That was promised beforehand."
    assert found.pop("Chair (all 12)") == f"You have {mine}. Ben has {12 - mine}."
    assert set(found) == {"Car"} - set(family.holdings()["Ana"])


def test_things_that_were_never_sorted_get_no_line(store):
    family = Family(store, people=["Ana", "Ben"], items=["Ring", "Car", "Lamp", "Rug"])
    family.confirm("Ben", ["Ring", "Car", "Lamp", "Rug"])
    family.confirm("Ana", [], declined=["Rug", "Lamp"])
    family.close()
    assert family.outcome("Ana").rounds[1].misses and lines(family, "Ana") == {}


def test_a_line_follows_a_swap_and_then_gives_no_cause(store):
    family = Family(store, items=["Ring", "Car", "Lamp"])
    family.promise({"Ring": "Ben"})
    for person in family.passes:
        family.confirm(person, ["Car", "Lamp"], treasure=["Ring"])
    family.close()
    family.act("Ben", proposals.offer, "Zoë", ["Ring"], [])
    family.act("Zoë", proposals.answer, family.outcome("Zoë").offers[0].id, True)
    assert [lines(family, person).get("Ring") for person in family.passes] == ["Zoë has it.", None, None]


def test_chores_have_a_hardest_one_and_no_collection_lists(store, screen):
    chores = [f"Chore {k}" for k in range(8)]
    family = Family(store, people=["Ana", "Ben"], items=chores, kind="chores")
    for person in family.passes:
        family.confirm(person, chores)
    family.close()
    places = family.outcome("Ana").places
    assert [places[chores[k]] for k in (0, 3, 4, 7)] == [
        "Your easiest",
        "One of your easier ones",
        "One of your harder ones",
        "Your hardest",
    ]
    assert "Collection lists" not in screen(family, "Ana", "sign_off")
    with pytest.raises(InputError, match="no collection lists"):
        family.paper(collection_lists)


def test_each_persons_money_is_their_net_amount_and_its_payments(settled):
    seen = settled.seen()
    assert own_money(seen, "Ana") == [
        "You pay 500.00.",
        "Your things are appraised at 900.00, and your share of the things is 400.00.",
        "You pay Zoë 400.00.",
        "You pay Ben 100.00.",
    ]
    assert own_money(seen, "Ben")[::2] == ["You receive 100.00.", "Ana pays you 100.00."]


def test_peoples_own_text_stays_text_on_every_screen(store, screen):
    odd = "<img src=x onerror=alert(1)>{0}{name}%s"
    family = Family(store, name=odd, people=["Ana", f'Ben"{odd}'], items=[odd, f"Other {odd}"])
    for person in family.passes:
        family.confirm(person, [], treasure=[odd])
    family.close()
    for person, held in list(family.holdings().items())[:2]:
        other = next(name for name in family.passes if name != person)
        family.act(person, proposals.offer, other, held, [])
    for view in ("yours", "everyone", "swap", "sign_off"):
        for person in family.passes:
            html = screen(family, person, view)
            assert "<img src=x" not in html and odd in in_view(html)


def test_edits_from_before_anyone_was_invited_are_not_among_the_points_to_know(store):
    shares = dict.fromkeys(["Ana", "Ben", "Typo", "Zoë"], Fraction(1))
    entry = Pass(organiser.create(store, "Estate", shares, items=["Piano"]))
    organiser.set_people(store, entry, list(shares), ["Ana", "Ben", "Zoë"])
    organiser.reset_link(store, entry, overview(store, entry).people[0].id)
    assert standing.to_know(overview(store, entry)) == []
    inviting.note_address(store, entry, "https://example.org/family")
    organiser.set_people(store, entry, ["Ana", "Ben", "Zoë"], ["Ana", "Ben"])
    (point,) = standing.to_know(overview(store, entry))
    assert point.endswith("The organiser removed Zoë.")


def test_a_welcome_keeps_its_lines_goes_into_a_backup_and_is_not_overwritten_unseen(family):
    family.organise(inviting.set_welcome, "", "  Dear all,\r\n\r\ntake   your time.\n")
    assert family.copy().seen().welcome == "Dear all,\ntake your time."
    for before, text, reason in (("", "Mine", "another window"), (family.seen().welcome, "word\n" * 101, "up to 500")):
        with pytest.raises(InputError, match=reason):
            family.organise(inviting.set_welcome, before, text)
