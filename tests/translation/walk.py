"""A walk through all of Family that reads no label, so that it can be taken in any language.

`see(page, name)` is called on every screen. All that people type is Greek, to tell it from ddfair's words.
"""

import re
from datetime import date, timedelta

from msgspec.structs import replace
from playwright.sync_api import expect

from benchmarks.house import photo
from ddfair.classes import attending, teaching
from ddfair.classes.answers import SETS, made_up
from ddfair.classes.teaching import Stage
from ddfair.household.choosing import commenting, disputing, limiting
from ddfair.household.entry import access
from ddfair.household.papers.invitations import address_at
from ddfair.household.preparing import bookkeeping, inventory, inviting, organiser, splitting
from ddfair.household.preparing.particulars import set_particulars
from ddfair.household.preparing.pictures import add_photo
from ddfair.household.records.results import Particulars
from ddfair.household.settling import amending, motions, proposals
from ddfair.household.storage.store import Store
from tests.driving import settle
from tests.household.browser.visiting import stored

PEOPLE = ANA, BEN, ZOE = "Άννα", "Βασίλης", "Ζωή"
PIANO, RING, CLOCK, RUG, CHAIR, VASE = "Πιάνο", "Δαχτυλίδι", "Ρολόι", "Χαλί", "Καρέκλα", "Βάζο"
BOOKS = [f"Βιβλίο {k}" for k in range(1, 15)]
CHORES = ["Πιάτα", "Σκούπα", "Ψώνια", "Κήπος", "Ρούχα"]
# Two columns of values, and a total that does not add up.
UNCLEAR_INVENTORY = "Item,Room,Value,Insured value,Qty\nΚανάτα,Σάλα,1.250,30,2\nΛάμπα,Σάλα,40,50,1\nTotal,,99,80,\n"
_FOLDED = ":is(.st-key-family, main, .sheet) details:not([open]) > summary:visible"


def unfold_all(page):
    """Those within others too, and those that a panel brings."""
    while page.locator(_FOLDED).count():
        page.locator(_FOLDED).first.click()
        settle(page)


def house(server, language):
    """An open round with every kind of term. Ana has not opened her link, and the others are done."""
    family, links = stored(server, name="Το σπίτι", people=PEOPLE, items=[PIANO, RING, CLOCK, RUG, CHAIR, VASE, *BOOKS])
    family.organise(organiser.set_currency, "EUR")
    family.price(**{PIANO: "12500.50", CLOCK: "300", RUG: "80", CHAIR: "200", BOOKS[0]: "20"})
    family.organise(splitting.split, family.id(CHAIR), 4)
    family.organise(add_photo, f"{PIANO}.jpg", photo(3))
    for item in (PIANO, RING, CLOCK):
        family.describe(item, room="Σάλα")
    family.describe(CLOCK, note="Του παππού")
    family.organise(inventory.join, [family.id(name) for name in BOOKS[-2:]], "Λεξικό")
    family.promise({RING: BEN})
    family.share({ANA: 2, BEN: 1, ZOE: 1})
    family.book("cash", "Τράπεζα", "40000")
    family.book("expense", "Κηδεία", "3000", BEN)
    family.book("debt", "Φόρος", "1000")
    family.organise(bookkeeping.set_gift, family.id(VASE), "Ελένη")
    family.organise(inviting.set_welcome, "", "Με την ησυχία σας.")
    family.organise(inviting.set_due, date.today() + timedelta(9))
    details = Particulars("Μαρία", "Νίκος", "Εκτελεστής", "Εκτίμηση", date(2030, 1, 15), "Λογαριασμός 11")
    details = replace(details, clauses=("Ο κήπος μένει όπως είναι.",), language=language)
    family.organise(set_particulars, details, {BEN: "Βασίλης Π."})
    for person in (BEN, ZOE):
        family.confirm(person, BOOKS[1:9], treasure=[RING, CLOCK], declined=[PIANO, *BOOKS[9:12]])
    family.act(BEN, disputing.dispute, family.id(CLOCK), "Είναι αντίγραφο.")
    family.act(BEN, limiting.set_can_pay, "500")
    family.act(ZOE, commenting.comment, family.id(PIANO), "Παίζει;")
    family.organise(organiser.reset_link, family.id(ANA))
    return family, links | {ANA: address_at(server.url, family.organise(organiser.links)[ANA])}


def sign_in(page):
    for box in page.locator("[type=password]").all():
        box.fill("2468")
    tap(page, '[data-sends="sign-in"]')
    expect(page.locator("[data-ticket]")).to_be_visible()
    settle(page)


def tap(page, selector):
    page.locator(selector).first.click()
    settle(page)


def put(page, item, pile):
    page.get_by_role("radiogroup", name=item).first.locator(f'[value="{pile}"]').click()


def make_a_list(page, see):
    see(page, "new PIN")
    page.locator("[name=pin]").fill("2468")
    page.locator("[name=again]").fill("1357")
    tap(page, '[data-sends="sign-in"]')
    expect(page.locator(".notice.bad")).to_be_visible()
    see(page, "PINs differ")
    sign_in(page)
    expect(page.locator(".thing").first).to_be_visible()
    see(page, "sort")
    piles = {PIANO: "treasure", RING: "treasure", CLOCK: "treasure", RUG: "want", CHAIR: "take", BOOKS[9]: "declined"}
    for item, pile in piles.items():
        put(page, item, pile)
    unfold_all(page)
    see(page, "sort, with the terms")
    tap(page, ".thing .photo")
    unfold_all(page)
    see(page, "closer look")
    page.go_back()
    tap(page, ".steps button >> nth=1")
    see(page, "order")
    tap(page, ".bar .line > button >> nth=1")
    unfold_all(page)
    page.locator("[inputmode=decimal]").fill("πολλά")
    page.locator("[inputmode=decimal]").press("Enter")
    expect(page.locator(".limits .notice.bad")).to_be_visible()
    see(page, "finish")
    tap(page, ".finish > .primary")
    expect(page.locator(".finish .notice.good")).to_be_visible()
    see(page, "done")


def try_own_numbers(page):
    box = page.locator("#fairness textarea")
    box.fill(re.sub(r"(?m)\d+$", "7", box.input_value()))
    tap(page, "[data-asks]")
    expect(page.locator("[data-panel=true_share] .notice:not(.bad)")).to_have_count(2)


def every_view(page, see, name):
    for view in ("yours", "everyone", "swap", "sign_off"):
        tap(page, f'.tabs [data-view="{view}"]')
        see(page, f"{name}, {view}")
        unfold_all(page)
        if page.locator(".proof").count():
            expect(page.locator(".proof .scatterlayer path").first).to_be_attached()
        if view == "yours":
            try_own_numbers(page)
        see(page, f"{name}, {view}, unfolded")


def every_step(desk, see, name):
    steps = desk.locator(".st-key-family-steps").get_by_role("radio")
    for number in range(steps.count()):
        steps.nth(number).click()
        settle(desk)
        unfold_all(desk)
        see(desk, f"{name}, step {number + 1}")


def import_an_unclear_list(desk, see):
    tap(desk, ".st-key-family-steps [role=radio] >> nth=1")
    unfold_all(desk)
    file = {"name": "λίστα.csv", "mimeType": "text/csv", "buffer": UNCLEAR_INVENTORY.encode()}
    desk.get_by_test_id("stFileUploaderDropzoneInput").set_input_files(file)
    expect(desk.locator(".st-key-step-Things").get_by_text("Insured value").first).to_be_attached()
    settle(desk)
    unfold_all(desk)
    see(desk, "import")


def after_the_close(family):
    """A swap, a sale, an objection, and one of each kind of proposal waiting."""
    held = family.holdings()
    family.act(BEN, proposals.offer, ZOE, held[BEN][-1:], [])
    family.act(ZOE, proposals.answer, family.outcome(ZOE).offers[0].id, True)
    family.organise(motions.dispose, held[None][:1], "sell", "30")
    family.act(BEN, amending.sign_off, len(family.seen().amendments))
    family.act(ZOE, amending.sign_off, len(family.seen().amendments), "Όχι ακόμη")
    family.act(BEN, proposals.offer, ANA, [RING], [PIANO])
    family.organise(motions.correct, PIANO, "13000")
    family.book("debt", "Ρεύμα", "90")


def every_paper(visit, family, see):
    ticket = family.organise(access.ticket)
    for paper in ("agreement", "collection-lists"):
        see(visit(f"api/paper/{paper}.html?ticket={ticket}"), paper)


def divide_a_house(visit, server, see, language):
    family, links = house(server, language)
    start = visit("family")
    see(start, "start")
    desk = visit(links["organiser"])
    every_step(desk, see, "open")
    import_an_unclear_list(desk, see)
    tap(desk, ".st-key-family-steps [role=radio] >> nth=3")
    see(visit(f"api/paper/sorting-sheet.html?ticket={family.organise(access.ticket)}"), "sorting sheet")
    with desk.expect_popup() as codes:
        tap(desk, 'a[href^="api/invitations"]')
    see(codes.value, "invitations")
    phone = visit(links[ANA], phone=True)
    make_a_list(phone, see)
    family.sign_in(ANA)
    family.describe(RUG, value="90")
    expect(phone.locator("#list .notice.warn")).to_be_visible()
    see(phone, "changed")
    family.close(ANA)
    see(visit(f"api/paper/agreement.html?ticket={family.organise(access.ticket)}"), "agreement to sign")
    after_the_close(family)
    expect(phone.locator('[data-view="swap"]').first).to_be_visible()
    every_view(phone, see, "result")
    desk.reload()
    settle(desk)
    every_step(desk, see, "closed")
    every_paper(visit, family, see)
    tap(phone, "[data-lock]")
    expect(phone.locator("#pin")).to_be_visible()
    unfold_all(phone)
    see(phone, "locked")
    return family


def divide_chores(visit, server, see, language):
    """Their agreement is in English, and is read as a translation."""
    family, links = stored(server, name="Το διαμέρισμα", people=PEOPLE, items=CHORES, kind="chores")
    phone = visit(links[ANA], phone=True)
    sign_in(phone)
    expect(phone.locator("li[data-id]").first).to_be_visible()
    see(phone, "chores")
    for person in PEOPLE:
        family.confirm(person, CHORES)
    family.close()
    expect(phone.locator("#your-things")).to_be_visible()
    every_view(phone, see, "chores")
    see(visit(f"api/paper/agreement.html?ticket={family.organise(access.ticket)}&language={language}"), "translation")


def attend_a_class(visit, server, see):
    store, things = Store(server.folder), SETS["6 treats"]
    code = teaching.start(store, "desk", things)
    for seat, numbers in enumerate(made_up(things, 5).rows):
        attending.attend(store, f"phone {seat}", code)
        attending.answer(store, f"phone {seat}", code, numbers)
    phone = visit(f"c/{code}", phone=True)
    expect(phone.locator("li[data-id]").first).to_be_visible()
    see(phone, "student, order")
    tap(phone, "button.primary")
    tap(phone, "button.primary")
    see(phone, "student, no numbers")
    for box, number in zip(phone.locator("main input").all(), (90, 60, 40, 20, 10, 5), strict=True):
        box.fill(str(number))
    tap(phone, "button.primary")
    expect(phone.locator("main input")).to_have_count(0)
    see(phone, "student, waiting")
    teaching.show(store, "desk", code, max(Stage))
    expect(phone.locator("main svg")).to_be_visible()
    see(phone, "student, result")
