import pytest
from playwright.sync_api import expect

from benchmarks.house import photo
from ddfair.household.preparing.particulars import set_particulars
from ddfair.household.records.results import Particulars
from tests.driving import fill, go, pick, press, settle, shows, unfold
from tests.household.browser.visiting import enter, invited, step, stored


def answering(page, label, text=None):
    """A browser's own prompt would be dismissed, and nothing would happen."""
    press(page, label)
    if text is not None:
        page.locator(".question input").first.fill(text)
    page.locator(".question .primary").click()


def test_things_are_photographed_named_joined_and_split_in_one_table(visit, server):
    family, links = stored(server, items=["Table"])
    page = visit(links["organiser"], phone=True)
    step(page, "Things")
    files = [{"name": f"IMG_000{k}.jpg", "mimeType": "image/jpeg", "buffer": photo(k, (80, 60))} for k in (1, 2)]
    page.get_by_label("Add photos").set_input_files(files)
    shows(page, "2 to name")
    page.get_by_label("Room for the next photos").fill("Attic")
    page.get_by_label("Add photos").set_input_files(files[0] | {"name": "image.jpg", "buffer": photo(3, (80, 60))})
    expect(page.get_by_label("Room of image")).to_have_value("Attic")
    for name in ("Table", "image"):
        page.get_by_label(f"Choose {name}").check()
    answering(page, "Put the photo on the other")
    shows(page, "3 things, 3 with a photo, 2 to name")
    step(page, "Invite")
    shows(page, "Everyone would read IMG_0001 and IMG_0002")
    step(page, "Things")
    page.get_by_label("Name of IMG_0001").focus()
    page.keyboard.type("Chairs\nchairs\n")
    shows(page, 'There is already a thing called "chairs"')
    expect(page.get_by_label("Name of IMG_0002")).to_have_value("chairs")
    fill(page, "Name of IMG_0002", "<i>Lamp</i>")
    page.context.set_offline(True)
    fill(page, "Value of Chairs", "100")
    shows(page, "Not saved. ddfair cannot be reached.")
    page.context.set_offline(False)
    expect(page.get_by_label("Value of Chairs")).to_have_value("100.00")
    for name in ("Table", "Chairs"):
        page.get_by_label(f"Choose {name}").check()
    answering(page, "Join into a set", "Dining set")
    shows(page, "A set: Table and Chairs")
    page.get_by_label("Choose Dining set").check()
    press(page, "Split")
    page.get_by_label("Choose Chairs").check()
    answering(page, "Split", "2")
    page.get_by_label("Choose <i>Lamp</i>").check()
    answering(page, "Move to a room", "Hall")
    expect(page.get_by_label("Room of <i>Lamp</i>")).to_have_value("Hall")
    assert [(x.name, x.cents, bool(x.photo)) for x in family.seen().items] == [
        ("Table", None, True),
        ("Chairs (1 of 2)", 50_00, True),
        ("Chairs (2 of 2)", 50_00, True),
        ("<i>Lamp</i>", None, True),
    ]


def test_people_shares_and_promises_are_edited_as_on_divide(visit, server):
    family, links = stored(server)
    page = visit(links["organiser"])
    step(page, "People")
    fill(page, "People", "Anna\nBen\nZoë")
    shows(page, "You changed Ana to Anna.")
    assert "Ana" in family.seen().shares
    press(page, "The same")
    fill(page, "People", "Anna\nBen\nZoë\nDan")
    step(page, "Terms")
    unfold(page, "Unequal shares")
    fill(page, "Dan's share", "none")
    shows(page, "Dan's share must be a number above 0")
    fill(page, "Dan's share", "2")
    pick(page, "Promised to Ben", "Quilt")
    page.get_by_text("First choices go by draw").click()
    shows(page, "Dan 40%")
    step(page, "Invite")
    fill(page, "A welcome in your own words", "No hurry, <Anna>.")
    heir = visit(links["Ana"])
    enter(heir)
    for text in ("You are Anna", "Your share: 20%", "First choices by draw", "Promised to Ben", "No hurry, <Anna>."):
        shows(heir, text)
    unfold(heir, "How it works")
    shows(heir, "Dan 40%")


def test_a_correction_that_moves_money_waits_for_everyone(visit, server):
    family, links = stored(server, people=["Ana", "Ben"])
    family.price(Piano="900")
    family.finish()
    family.close()
    page = visit(links["organiser"])
    step(page, "Changes")
    page.get_by_role("combobox", name="The thing").fill("Piano")
    page.get_by_role("option", name="Piano").click()
    fill(page, "Its right value", "1000")
    press(page, "Correct it")
    shows(page, "it waits until all accept it")
    for person in ("Ana", "Ben"):
        assert family.seen().by_name["Piano"].cents == 900_00
        heir = visit(links[person], phone=True)
        enter(heir)
        step(heir, "Swap")
        shows(heir, "500.00, where now you")
        press(heir, "Accept the change")
    step(heir, "Yours")
    shows(heir, "Ana pays you 500.00.")
    unfold(heir, "What this means")
    unfold(heir, "Try your own numbers")
    press(heir, "Use these numbers")
    shows(heir, "These are still the made-up figures.")
    fill(heir, "What each thing is worth", "\n".join(f"{item.name}: 10" for item in family.seen().items))
    press(heir, "Use these numbers")
    shows(heir, "By your numbers everything comes to 60, and your fair share is 30.")


@pytest.mark.parametrize("place", ["organiser's link", "invitation", "Divide"])
def test_copying_works_without_https(place, visit, server):
    page = visit()
    page.context.add_init_script("delete Navigator.prototype.clipboard")
    links = stored(server)[1]
    page.goto(server.url if place == "Divide" else links["organiser"])
    if place == "Divide":
        press(page, "Link")
        wanted = page.locator("code").inner_text()
        page.locator("code").hover()
        page.get_by_role("button", name="Copy").click()
        page.keyboard.press("Escape")
    elif place == "invitation":
        step(page, "Invite")
        wanted = invited(page)["Ben"]
        press(page, "Copy Ben's link")
    else:
        wanted = links["organiser"]
        unfold(page, "Keep this organiser's link")
        page.get_by_role("button", name="Copy the organiser's link").press("Enter")
        shows(page, "Copied.")
    page.evaluate("document.body.prepend(Object.assign(document.createElement('textarea'), {id: 'pasted'}))")
    page.locator("#pasted").press("ControlOrMeta+V")
    assert page.locator("#pasted").input_value().endswith(wanted)


def test_the_offer_to_sell_a_large_thing_is_made_before_anyone_sorts(visit, server):
    family, links = stored(server)
    family.price("even", Piano="9000", Clock="100", Rug="100")
    page = visit(links["organiser"])
    step(page, "Terms")
    shows(page, "Piano is 98% of the appraised total.")
    press(page, "Take it out, to be sold")
    shows(page, "Piano is to be sold.")
    assert [item.name for item in family.seen().for_sale] == ["Piano"]
    press(page, "Put it back on the list")
    shows(page, "Piano is 98% of the appraised total.")
    assert not family.seen().for_sale


def test_the_agreement_and_each_person_are_given_a_language(visit, server):
    family, links = stored(server)
    family.organise(set_particulars, Particulars(language="es-MX"), {})
    page = visit(links["organiser"])
    step(page, "Terms")
    unfold(page, "Details and clauses")
    fill(page, "Your role", "Executor")
    assert family.seen().particulars == Particulars(role="Executor", language="es-MX")
    pick(page, "Language of the agreement", "Français", escape=False)
    assert family.seen().particulars.language == "fr"
    step(page, "Invite")
    unfold(page, "A language for each person")
    pick(page, "Language for Ben", "Deutsch", escape=False)
    for position, language in enumerate(("fr", "de", "fr")):
        expect(page.locator("[class*=st-key-invitation-] .text").nth(position)).to_have_attribute("lang", language)
    sheet = page.get_by_role("link", name="Sorting sheet for Ben").evaluate("link => link.href")
    assert 'lang="de"' in page.request.get(sheet).text()
    pick(page, "Language for Ben", "As the agreement: Français", escape=False)
    assert not any(person.language for person in family.seen().people)


def test_hebrew_mirrors_family_and_no_other_page(visit):
    page = visit("family")
    page.locator(".languages select").select_option("he")
    expect(page.locator("html")).to_have_attribute("lang", "he")
    settle(page)
    expect(page.locator("h1")).to_have_css("direction", "rtl")
    page.locator("textarea").first.fill("Ana")
    expect(page.get_by_test_id("InputInstructions").locator("visible=true")).to_have_count(0)
    go(page, "Divide")
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(page.locator("h1")).to_have_css("direction", "ltr")
