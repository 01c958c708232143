"""The organiser is an heir, and the others do not have to trust them."""

from fractions import Fraction

from playwright.sync_api import expect

from ddfair.household.papers.invitations import address_at
from ddfair.household.preparing import organiser
from tests.driving import assert_accessible, fill, press, shows, unfold
from tests.household.browser.visiting import confirm, enter, in_pile, is_locked, status, step, stored


def test_the_close_waits_until_a_late_promise_has_been_read(visit, server):
    family, links = stored(server)
    family.finish()
    family.promise({"Piano": "Ana"})
    for person in ("Ana", "Zoë"):
        family.confirm(person)
    page = visit(links["organiser"])
    step(page, "Close")
    shows(page, "The terms changed after Ben had made choices.")
    expect(page.get_by_role("button", name="Close and divide")).to_have_count(0)
    ben = visit(links["Ben"], phone=True)
    enter(ben)
    shows(ben, "Piano is now promised to Ana")
    confirm(ben)
    press(page, "Close and divide…")
    shows(page, "Everyone has finished.")


def test_an_heir_reports_a_pin_that_they_never_set(visit, server):
    family, links = stored(server)
    family.finish()
    page = visit(links["Ben"], phone=True)
    unfold(page, "I never set a PIN")
    press(page, "This was not me")
    is_locked(page, "This link is shut")
    assert_accessible(page)
    other = visit(links["Ana"])
    enter(other)
    shows(other, "someone else had set the PIN")
    assert [person.finished for person in family.seen().people] == [True, False, True]


def test_a_sealed_list_counts_and_is_never_on_the_page(visit, server):
    family, _ = stored(server)
    family.finish()
    family.organise(organiser.reset_link, family.id("Ana"))
    page = visit(address_at(server.url, family.organise(organiser.links)["Ana"]), phone=True)
    enter(page)
    is_locked(page, "It is sealed")
    assert "Piano" not in page.locator("main").inner_html()
    assert_accessible(page)
    unfold(page, "Start again")
    press(page, "Erase it and start again")
    expect(in_pile(page, "take")).to_have_count(6)
    assert not family.seen().people[0].finished


def test_an_heirs_link_in_the_organisers_browser_is_a_hand_over(visit, server):
    family, links = stored(server)
    page = visit(links["organiser"])
    unfold(page, "The organiser's PIN")
    enter(page, "1357", "Save this PIN")
    shows(page, "Your link now needs this PIN")
    page.goto(links["Ben"])
    shows(page, "The agreement will say that you used it.")
    page.goto(links["organiser"])
    is_locked(page, "This device has been handed over.")


def test_a_second_tab_asks_before_it_replaces_a_note(visit, server):
    family, links = stored(server, items=["Table"])
    page = visit(links["organiser"])
    step(page, "Things")
    page.get_by_label("Note of Table").fill("Oak")
    family.describe("Table", note="Scratched")
    fill(page, "Note of Table", "Oak")
    shows(page, "This was changed in another window, to “Scratched”.")
    assert family.seen().items[0].note == "Scratched"
    press(page, "Replace it with mine")
    expect(page.get_by_text("Not saved")).to_have_count(0)
    assert family.seen().items[0].note == "Oak"


def test_no_thanks_alone_does_not_make_the_dealt_order_count(visit, server):
    family, links = stored(server)
    page = visit(links["Ana"], phone=True)
    enter(page)
    press(page, "Rug: No thanks")
    status(page, "The order counts once you move something")
    assert family.own("Ana").choices.counted.pile_of() == {family.id("Rug"): "declined"}
    shown = in_pile(page, "take").all_inner_texts()
    page.reload()
    enter(page)
    expect(in_pile(page, "take")).to_have_text(shown)
    confirm(page)
    assert family.own("Ana").choices.counted.take == tuple((family.id(name),) for name in shown) and len(shown) == 5


def test_a_share_that_a_second_tab_could_not_save_leaves_its_box(visit, server):
    family, links = stored(server)
    page = visit(links["organiser"])
    step(page, "Terms")
    unfold(page, "Unequal shares and promised items")
    page.get_by_label("Ben's share").fill("3")
    family.share({"Ana": Fraction(2), "Ben": Fraction(1), "Zoë": Fraction(1)})
    page.get_by_label("Ben's share").press("Enter")
    shows(page, "The shares were changed in another window")
    expect(page.get_by_label("Ben's share")).to_have_value("1")
    assert family.seen().shares["Ana"] == 2
