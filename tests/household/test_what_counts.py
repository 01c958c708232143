"""Your latest saved choice for each thing counts, and a change puts only that thing before you again."""

from fractions import Fraction

import pytest

from ddfair import InputError
from ddfair.household.choosing import ranking
from ddfair.household.choosing.commenting import comment
from ddfair.household.preparing import inventory, organiser, pictures, splitting
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.pieces import shown_name
from ddfair.household.storage.tables import Tables
from ddfair.household.views.comments import comments
from ddfair.household.views.naming import things
from ddfair.household.views.news import news
from ddfair.household.views.progress import progress
from ddfair.languages import speaking, stored_language
from tests.household.family import Family, jpeg

UNORDERED = {"ordered": ("treasure",)}


def awaited(family):
    return [person for person, own in family.organise(progress).items() if own.awaited]


def test_an_heir_who_stops_gets_her_treasure_and_not_what_nobody_chose(family):
    family.save("Ana", treasure=["Clock"], declined=["Books"], **UNORDERED)
    for person in ("Ben", "Zoë"):
        family.confirm(person, ["Piano", "Quilt", "Clock"], declined=["Rug"])
    assert (awaited(family), family.organise(progress)["Ana"].sorted) == (["Ana"], 2)
    with pytest.raises(InputError, match="waiting for Ana"):
        family.close()
    family.close("Ana")
    assert "Clock" in family.holdings()["Ana"] and family.holdings()[None] == ["Rug", "Books"]
    ana = family.outcome("Ana")
    assert ana.opening(1) == "You get the one thing that you chose." and ana.places["Rug"] == "Not sorted"
    assert ana.caveat(1) and not family.outcome("Ben").caveat(1)


def test_a_no_thanks_after_being_done_counts(family):
    family.price(Piano="900")
    for person in family.passes:
        family.confirm(person, ["Piano"] * (person == "Ana") + ["Rug"])
    family.save("Ana", ["Rug"], declined=["Piano"])
    family.close()
    assert "Piano" in family.holdings()[None] and not family.seen().payments()


def test_someone_with_no_choices_shares_in_what_others_wanted_and_is_promised_nothing(family):
    for person in ("Ana", "Ben"):
        family.confirm(person, ["Piano", "Clock", "Quilt", "Rug"])
    family.close("Zoë")
    assert set() < set(family.holdings()["Zoë"]) <= {"Piano", "Clock", "Quilt", "Rug"}
    assert not family.outcome("Zoë").rounds[1].account.promise
    assert "who made choices" in family.agreement() and "with no guarantee" in family.agreement()


def test_a_first_note_asks_nothing_and_another_asks_about_that_thing_alone(family):
    family.finish()
    family.describe("Piano", note="Upright")
    assert not awaited(family)
    family.declare("Ana", ranking.acknowledge)
    family.describe("Piano", note="Broken")
    own = family.own("Ana")
    assert own.finished and own.choices.again == {family.id("Piano")} and len(own.draft.take) == 5
    family.save("Ana", ["Clock"])
    family.describe("Piano", note="Upright")
    assert awaited(family) == ["Ana"]
    family.save("Ana", ["Piano", "Clock"])
    assert not awaited(family)


def test_a_tap_that_waited_offline_is_of_the_old_price(family):
    family.price(Piano="900")
    then = family.own("Ana").meanings
    family.price(Piano="90000")
    own = family.own("Ana")
    family.act("Ana", ranking.save, 1, family.piles(["Piano", "Rug"]), 0, own.overview.terms, then)
    assert family.own("Ana").draft == family.piles(["Rug"]) and family.own("Ana").choices.again == {family.id("Piano")}


def test_new_shares_hold_priced_choices_back_until_they_are_read(family):
    family.price(Piano="900", Clock="300")
    for person, wanted in (("Ana", "Piano"), ("Ben", "Clock"), ("Zoë", "Rug")):
        family.confirm(person, [wanted, "Quilt"])
    family.share({"Ana": Fraction(1), "Ben": Fraction(1), "Zoë": Fraction(8)})
    family.declare("Ben", ranking.acknowledge)
    family.days_pass(7)
    family.close(*awaited(family))
    assert family.holdings()[None] == ["Piano"] and "Clock" in family.holdings()["Ben"]


def test_someone_whose_every_choice_was_held_back_is_told_no_guarantee(family):
    family.price(Piano="900")
    family.save("Ana", ["Piano"])
    family.organise(organiser.set_currency, "€")
    family.confirm("Ben")
    family.close("Ana", "Zoë")
    assert not family.outcome("Ana").has_bound(1) and "no choices that counted" in family.outcome("Ana").remarks[0]


def test_twelve_chairs_are_one_card_and_one_row(store, quick_pins):
    family = Family(store, items=["Chair"])
    family.describe("Chair", value="100")
    family.organise(splitting.split, family.id("Chair"), 12)
    assert [len(card) for card in family.own("Ana").cards] == [12]
    for person in family.passes:
        own = family.own(person)
        family.act(person, ranking.save, 1, own.draft, 0, own.overview.terms)
    family.close(*family.passes)
    assert family.agreement().count("Chair (4 of the 12)") >= 6 and "of 12)" not in family.agreement()
    assert family.log()[-2].count("added") == 1


@pytest.mark.parametrize(
    ("names", "text"),
    [
        (["Glass (1 of 2)", "Rug", "Glass (2 of 2)"], "Glass (all 2) and Rug"),
        (["Dining chairs (3 of 6)"], "Dining chairs (no. 3 of 6)"),
        (["Bottle of wine (1 of 9)", "Bottle of wine (5 of 9)"], "Bottle of wine (2 of the 9)"),
        (
            ["Knife (1 of 3)", "Knife (1 of 2)", "Teddy (2 of 2)"],
            "Knife (no. 1 of 3), Knife (no. 1 of 2) and Teddy (no. 2 of 2)",
        ),
    ],
)
def test_pieces_are_named_together(names, text):
    assert things(names) == text


def test_a_question_follows_its_thing_and_stays_out_of_the_agreement(family):
    family.finish()
    family.act("Ben", comment, family.id("Clock"), "Does it still run?")
    family.organise(comment, family.id("Clock"), "It does.")
    assert not awaited(family)
    family.organise(inventory.join, [family.id("Clock"), family.id("Rug")], "Hall set")
    said = [(x.item, x.author) for x in family.act("Zoë", comments)]
    assert said == [(family.id("Hall set"), author) for author in ("Ben", "The organiser")]
    family.close(*family.passes)
    assert "still run" not in family.agreement()


def test_a_stray_photo_goes_on_its_thing_and_a_removed_one_leaves_no_name_behind(family):
    family.organise(pictures.add_photo, "image.jpg", jpeg(), "Hall")
    family.organise(inventory.put_photo, family.id("image"), family.id("Clock"))
    clock = family.seen().by_name["Clock"]
    assert clock.photo and clock.room == "Hall" and "image" not in family.seen().by_name
    family.organise(pictures.set_photo, clock.id, None)
    assert family.organise(pictures.add_photo, "image.jpg", jpeg(seed=1)) == ("image", "new")
    family.organise(inventory.add_items, [NewItem("Ring", note="Gold")])
    with pytest.raises(InputError, match="not just a photo"):
        family.organise(inventory.put_photo, family.id("Ring"), clock.id)
    family.organise(inventory.join, [family.id("Ring"), family.id("image")])
    family.describe("image + Ring", name="Ring")
    assert len(family.seen().by_name["Ring"].parts) == 2


def test_an_heirs_poll_reads_no_ordinary_line_of_the_log(family, monkeypatch):
    family.finish()
    family.describe("Piano", note="Upright")
    read, rows = Tables.all, []
    monkeypatch.setattr(Tables, "all", lambda *given, **where: (found := read(*given, **where), rows.extend(found))[0])
    family.own("Ana")
    family.outcome("Ana")
    assert rows and not [row for row in rows if row.table == "log"] and len(family.log()) > 3


def test_only_a_piece_is_shown_under_another_name():
    assert shown_name("Chair (3 of 12)") == "Chair (no. 3 of 12)"
    assert shown_name("Chair (one of two)") == "Chair (one of two)"


def test_a_stored_sentence_runs_left_to_right_on_a_hebrew_page(family):
    seen = family.seen()
    assert seen.isolating("Ana gets Piano.") == "Ana gets Piano."
    with speaking(stored_language("he")):
        assert seen.isolating("Ana gets Piano.") == "\u2066Ana gets Piano.\u2069"
        assert seen.isolating("") == ""


def test_the_news_is_the_same_in_every_language(settled):
    in_english = news(settled.seen())
    with speaking(stored_language("he")):
        assert news(settled.seen()) == in_english
