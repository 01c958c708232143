"""The house under "pay the difference": one heir stops, one changes his mind, and one gives a thing up."""

from playwright.sync_api import expect

from ddfair.currencies import Currency
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from tests.driving import assert_accessible, pick, press, shows, unfold
from tests.household.browser.visiting import HOUSE, LISTS, choice, enter, status, step, stored

FOUND = read_inventory((HOUSE / "inventory.csv").read_bytes())
WATCH, PAINT, MATTRESS = (
    next(x.name for x in FOUND.entries if word in x.name.lower()) for word in ("watch", "paint can", "mattress")
)


def tap(page, item, pile):
    page.get_by_role("searchbox").fill(item)
    choice(page, item, pile).tap()
    status(page, "Saved, and it counts")


def tiles(page):
    step(page, "Yours")
    return page.locator(".tiles").first.locator("b").all_inner_texts()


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
    tap(ana, PAINT, "No thanks")
    press(ben, "1. Sort")
    tap(ben, "Car", "No thanks")

    family.describe(next(x.name for x in FOUND.entries if not x.note), note="It was a wedding present.")
    page = visit(links["organiser"])
    expect(page.get_by_text("✓ Done")).to_have_count(2)
    shows(page, "Not done, with 2 of 60 sorted")
    assert WATCH not in page.locator(".stMain").inner_text()
    press(page, "Close and divide")
    press(page, "Yes, close without them")

    shows(ana, "counted with the 2 of 60 sorted so far.")
    assert WATCH in tiles(ana) and not {PAINT, MATTRESS} & set(tiles(ana))
    shows(ana, "ddfair knows only part of what matters to you.")
    expect(ana.locator(".notice.good")).to_have_count(0)
    assert_accessible(ana)
    shows(ben, "Your things")
    shows(zoe, "Your things")
    assert "Car" not in tiles(ben) and "Car" in tiles(zoe)

    before = family.seen().balances()
    step(zoe, "Swap")
    unfold(zoe, "Put things of yours with the left-overs")
    pick(zoe, "no longer want", "Car")
    press(zoe, "Give them up")
    shows(ben, "A thing that is being given up is waiting for your answer.")
    assert family.seen().balances() == before
    step(ben, "Swap")
    shows(ben, "If nobody takes it and everyone accepts, it is left over. In all you would")
    assert_accessible(ben)
    press(ben, "Take it at its price")
    assert "Car" in tiles(ben) and family.seen().balances()["Ana"] == before["Ana"]
