"""The house under "pay the difference": one heir stops, one changes his mind, and one gives a thing up."""

from playwright.sync_api import expect

from ddfair.currencies import Currency
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from tests.driving import assert_accessible, press, shows, unfold
from tests.household.browser.visiting import (
    HOUSE,
    LISTS,
    check,
    choice,
    enter,
    has_result,
    own_things,
    status,
    step,
    stored,
)

FOUND = read_inventory((HOUSE / "inventory.csv").read_bytes())
WATCH, PAINT, MATTRESS = (
    next(x.name for x in FOUND.entries if word in x.name.lower()) for word in ("watch", "paint can", "mattress")
)


def tap(page, item, pile):
    page.get_by_role("searchbox").fill(item)
    choice(page, item, pile).tap()
    status(page, "Saved, and it counts")


def test_nobody_pays_for_stopping_or_for_anothers_act(visit, server):
    family, links = stored(server, items=[])
    things = [NewItem(x.name, x.room, x.cents, x.note) for x in FOUND.entries]
    family.organise(inventory.add_items, things, Currency(FOUND.currency))
    family.organise(organiser.set_money, "pay")
    for person in ("Ben", "Zoë"):
        wanted = ["Car", *(x for x in LISTS[person][:30] if x not in ("Car", PAINT, MATTRESS))]
        family.confirm(person, wanted[2:], treasure=wanted[:2], declined=[MATTRESS], ordered=("treasure",))
    ana, ben, zoe = pages = [visit(links[person], phone=True) for person in ("Ana", "Ben", "Zoë")]
    for page in pages:
        enter(page)
    tap(ana, WATCH, "Treasure")
    expect(ana.locator(".bar")).to_contain_text("So far this could cost you up to $1,000.00.")
    tap(ana, PAINT, "No thanks")
    step(ben, "Sort")
    tap(ben, "Car", "No thanks")

    family.describe(next(x.name for x in FOUND.entries if not x.note), note="It was a wedding present.")
    page = visit(links["organiser"])
    expect(page.get_by_text("✓ Done")).to_have_count(2)
    shows(page, "Not done, with 2 of 60 sorted")
    assert WATCH not in page.locator(".stMain").inner_text()
    press(page, "Close and divide")
    press(page, "Yes, close without them")

    shows(ana, "counted with the 2 of 60 sorted so far.")
    assert WATCH in own_things(ana) and not {PAINT, MATTRESS} & set(own_things(ana))
    shows(ana, "ddfair knows only part of what matters to you.")
    expect(ana.locator(".assured")).to_have_count(0)
    assert_accessible(ana)
    has_result(ben)
    has_result(zoe)
    assert "Car" not in own_things(ben) and "Car" in own_things(zoe)

    before = family.seen().balances()
    step(zoe, "Swap")
    unfold(zoe, "Put things of yours with the left-overs")
    check(zoe, "no longer want", "Car")
    press(zoe, "Give them up")
    shows(ben, "A change that moves money is waiting for your answer.")
    assert family.seen().balances() == before
    step(ben, "Swap")
    shows(ben, "If nobody takes it and everyone accepts, it is left over. In all you would")
    assert_accessible(ben)
    press(ben, "Take it at its price")
    assert "Car" in own_things(ben) and family.seen().balances()["Ana"] == before["Ana"]
