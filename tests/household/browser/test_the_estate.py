"""An executor settles the house with a bank account, a funeral bill, gifts, limits and a disputed value."""

import re

from playwright.sync_api import expect

from ddfair.currencies import Currency
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from tests.driving import assert_accessible, fill, press, settle, shows, unfold
from tests.household.browser.visiting import HOUSE, LISTS, check, choice, confirm, enter, has_result, step, stored

FOUND = read_inventory((HOUSE / "inventory.csv").read_bytes())
SOFAS = ["Sofa", "Blue sofa"]


def name_in(page, label, name):
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(name)
    box.press("Enter")
    settle(page)


def book(page, kind, label, amount, payer=None):
    page.get_by_text(kind, exact=True).click()
    settle(page)
    fill(page, "What is it?", label)
    fill(page, "Amount", amount)
    if payer:
        name_in(page, "Who paid it?", payer)
    press(page, "Add it to the account")


def set_up(visit, server):
    family, links = stored(server, name="Mom's house", items=[])
    things = [NewItem(x.name, x.room, x.cents, x.note) for x in FOUND.entries]
    things += [NewItem("Chair", "Dining room", 600_00), NewItem("Blue sofa", "Living room", 200_00)]
    family.organise(inventory.add_items, things, Currency(FOUND.currency))
    family.organise(organiser.set_money, "pay")
    desk = visit(links["organiser"])
    step(desk, "Things")
    desk.get_by_role("searchbox").fill("Chair")
    desk.get_by_label("Choose Chair", exact=True).check()
    press(desk, "Split")
    desk.get_by_label("Pieces").fill("12")
    desk.get_by_label("Kept in sets of").fill("4")
    press(desk, "Split it")
    step(desk, "Terms")
    unfold(desk, "Cash, debts and expenses")
    book(desk, "Cash", "Bank account", "40,000")
    book(desk, "An expense", "Funeral", "3000", payer="Ana")
    expect(desk.locator(".account .total")).to_contain_text("$37,000.00")
    unfold(desk, "Gifts outside the shares")
    for thing, person in (("Teapot (blue)", "Mrs Lee"), ("Dad's watch", "Zoë")):
        name_in(desk, "The gift", thing)
        name_in(desk, "For whom?", person)
        press(desk, "Make it a gift")
        shows(desk, f"{thing} is a gift to {person}.")
    unfold(desk, "Details and clauses")
    fill(desk, "How to pay", "Account 11")
    desk.get_by_label("Clauses in your own words").fill("The garden stays as it is.")
    assert_accessible(desk)
    press(desk, "Next: Invite")
    assert family.seen().particulars.clauses == ("The garden stays as it is.",)
    return family, links, desk


def ben_sets_limits_and_disputes(ben):
    enter(ben)
    for item in ("Car", "Chair, set of 4 (all 3)", *SOFAS, "Upright piano"):
        ben.get_by_role("searchbox").fill(item[:5])
        choice(ben, item, "Treasure").click()
    ben.get_by_role("searchbox").fill("Chair")
    ben.get_by_label("How many of Chair").select_option(label="At most 1")
    settle(ben)
    ben.get_by_role("searchbox").fill("Upright")
    press(ben, "Ask or dispute")
    unfold(ben, "I dispute this value")
    fill(ben, "Why is it wrong", "It needs new strings.")
    press(ben, "Dispute it")
    shows(ben, "Ben disputed the value of Upright piano, $1,200.00")
    assert_accessible(ben)
    press(ben, "Close")
    step(ben, "Finish")
    shows(ben, "This list could cost you at most $")
    unfold(ben, "The terms, in full")
    expect(ben.get_by_text("The garden stays as it is.").filter(visible=True)).to_have_count(1)
    unfold(ben, "Limit what you can pay")
    fill(ben, "I can pay at most", "500")
    press(ben, "Set this limit")
    shows(ben, "This list could cost you at most $500.00.")
    unfold(ben, "Take only one of some things")
    for sofa in SOFAS:
        check(ben, "Tick things", sofa)
    assert_accessible(ben)
    press(ben, "Set this limit")
    expect(ben.locator(".limit")).to_have_count(3)
    expect(ben.locator(".notice.bad")).to_have_count(0)
    confirm(ben)


def test_the_whole_estate_from_the_account_to_the_agreement(visit, server):
    family, links, desk = set_up(visit, server)
    ben = visit(links["Ben"], phone=True)
    ben_sets_limits_and_disputes(ben)
    listed = [item.name for item in family.seen().in_play]
    for person in ("Ana", "Zoë"):
        wanted = [name for name in LISTS[person][:30] if name in listed and name not in SOFAS]
        family.confirm(person, wanted[4:], treasure=wanted[:4], ordered=("treasure",))
    step(desk, "Close")
    shows(desk, "It needs new strings.")
    assert "500" not in desk.locator(".stMain").inner_text()
    press(desk, "Keep the value")
    press(desk, "Close and divide")
    press(desk, "Yes, close and divide")

    has_result(ben)
    got = family.holdings()["Ben"]
    assert sum(name.startswith("Chair") for name in got) == 1 and len(set(SOFAS) & set(got)) == 1
    assert family.seen().payouts()["Ben"] >= -500_00 and not family.seen().payments()
    shows(ben, "Your share of the estate's money is $12,333.3")
    shows(ben, "Only you can see")
    step(desk, "Changes")
    unfold(desk, "Cash, debts and expenses")
    book(desk, "A debt", "Tax", "900")
    assert not family.seen().motions
    press(desk, "Yes, that is right")
    shows(desk, "it waits until all accept it")
    step(ben, "Swap")
    shows(ben, "The organiser proposed to add a line to the account")
    press(ben, "Refuse it")
    step(ben, "Sign off")
    assert_accessible(ben)
    shows(ben, "A refusal does not cancel a bill.")
    press(ben, "I accept this division")
    step(desk, "Result")
    unfold(desk, "Details and clauses")
    desk.get_by_label("How to pay, such as").fill("Account 22")
    press(desk, "Save the details")
    step(ben, "Sign off")
    shows(ben, "How to pay was “Account 11”, and is now “Account 22”.")
    press(ben, "I accept this division")

    ben.goto(ben.get_by_role("link", name="Agreement: print").evaluate("link => link.href"))
    first_page = ben.locator(".statement").inner_text()
    for words in (
        "Funeral, paid by Ana",
        "A gift to Mrs Lee",
        "the dispute stands",
        "Ben refused",
        "All money passes through the organiser",
    ):
        assert words in first_page
    assert not re.search("limit|at most|500.00\\b", first_page)
    for amount in ben.locator(".parts .net").all():
        box = amount.bounding_box()
        assert box["x"] + box["width"] <= ben.viewport_size["width"]
