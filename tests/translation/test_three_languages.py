"""Three heirs share one server, each in a language of their own."""

import re

from playwright.sync_api import expect

import catalogues
from ddfair.household.entry import devices
from ddfair.household.preparing import inviting, organiser
from ddfair.languages import CATALOGUES, language_for, speaking
from ddfair.translation import _
from tests.driving import assert_accessible, fill, press, settle, shows
from tests.household.browser.visiting import stored
from tests.translation.walk import put, sign_in, tap, unfold_all

LANGUAGES = {"Abuela": "es", "דנה": "he", "Ben": "en"}
THINGS = ["Steinway", "שעון", "Alfombra", *(f"Tomo {k}" for k in range(1, 16))]


def said(language, sentence, **gaps):
    with speaking(language_for(language)):
        return _(sentence, **gaps)


def sentences_of(language):
    """Those with no gap, and long enough to be in no other language."""
    messages = catalogues.read(CATALOGUES / f"{'es' if language == 'en' else language}.po")
    texts = [message.id if language == "en" else message.string for message in messages if message.id != message.string]
    return {text for text in texts if isinstance(text, str) and "{" not in text and text.count(" ") >= 2}


def assert_each_reads_their_own(phones, known):
    for person, page in phones.items():
        text, own = page.locator("main").text_content(), LANGUAGES[person]
        found = {language for language, sentences in known.items() if any(x in text for x in sentences)}
        assert found == {own}
        assert page.locator("html").get_attribute("dir") == ("rtl" if own == "he" else "ltr")
        assert_accessible(page)


def at_once(phones, selector):
    """Nobody waits for another's answer, so the requests overlap."""
    for page in phones.values():
        page.locator(selector).first.dispatch_event("click")
    for page in phones.values():
        settle(page)


def cents_in(page, selector):
    return [int(re.sub(r"\D", "", text) or 0) for text in page.locator(selector).all_inner_texts()]


def test_from_the_pin_to_the_signature_in_spanish_hebrew_and_english(visit, server):
    known = {language: sentences_of(language) for language in LANGUAGES.values()}
    family, links = stored(server, name="1948", people=list(LANGUAGES), items=THINGS)
    family.organise(organiser.set_currency, "EUR")
    family.price(Steinway="12500.50", שעון="300", Alfombra="80")
    family.book("cash", "BBVA", "9000")
    browsers = {"Abuela": "es-ES", "דנה": "en-US", "Ben": "en-GB"}
    phones = {person: visit(links[person], phone=True, locale=locale) for person, locale in browsers.items()}
    abuela, dana, ben = phones.values()
    dana.get_by_label("Language").select_option(label="עברית")
    shows(dana, said("he", "Model-translated from English. It may have mistakes."))
    assert_each_reads_their_own(phones, known)

    for page, favourite in zip(phones.values(), THINGS, strict=False):
        sign_in(page)
        put(page, favourite, "treasure")
    assert_each_reads_their_own(phones, known)
    at_once(phones, ".steps button >> nth=2")
    unfold_all(abuela)
    abuela.locator("[inputmode=decimal]").fill("10.000,50")
    abuela.locator("[inputmode=decimal]").press("Enter")
    expect(abuela.locator(".limit")).to_contain_text("10.000,50\u00a0€")
    assert family.own("Abuela").draft.can_pay == 10_000_50
    at_once(phones, ".finish > .primary")
    for page in phones.values():
        expect(page.locator(".finish .notice.good")).to_be_visible()
    assert_each_reads_their_own(phones, known)

    family.close()
    for page in phones.values():
        expect(page.locator("#your-things")).to_be_visible()
    for view in ("yours", "everyone", "swap", "sign_off"):
        at_once(phones, f'.tabs [data-view="{view}"]')
        assert_each_reads_their_own(phones, known)
    # The things come to 12,880.50 and the cash to 9,000, so each is due 7,293.50.
    nets = [12_500_50 - 7_293_50, 7_293_50 - 300_00, 7_293_50 - 80_00]
    for page in phones.values():
        assert cents_in(page, ".balance p b + b") == nets
        assert cents_in(page, ".balance dd, .account td") == cents_in(ben, ".balance dd, .account td")
    shows(abuela, "5.207,00\u00a0€")
    shows(ben, "€5,207.00")

    at_once(phones, "#accept button")
    thanks = "Thank you. You have accepted, and will be asked again if anything changes."
    for person, page in phones.items():
        expect(page.locator("#said")).to_have_text(said(LANGUAGES[person], thanks))
    assert [person.sign_off for person in family.seen().people] == ["accepted"] * 3

    dana.reload()
    expect(dana.get_by_text(said("he", "Enter your PIN."))).to_be_visible()
    sign_in(dana)
    tap(dana, '.tabs [data-view="sign_off"]')
    dana.goto(dana.get_by_role("link", name=said("he", "Read the whole agreement")).evaluate("link => link.href"))
    assert dana.locator("html").get_attribute("dir") == "rtl"
    assert "5,207.00" in dana.locator(".statement").inner_text()


def test_the_organisers_language_stays_on_family(visit, server):
    spanish, german = visit("family", locale="es-MX"), visit("family", locale="de")
    for page, language in ((spanish, "es"), (german, "de")):
        page.get_by_role("button", name=said(language, "Create the division")).click()
        shows(page, said(language, "Give the division a name, such as “Grandmother's house”."))
    spanish.get_by_label(said("es", "Language")).select_option(label="עברית")
    expect(spanish.locator(".st-key-family")).to_have_css("direction", "rtl")
    spanish.get_by_role("link", name="Divide").first.click()
    shows(spanish, "fair share")
    assert not re.search("[א-ת]", spanish.locator(".stMain").inner_text())
    expect(spanish.locator("h1")).to_have_css("direction", "ltr")
    expect(spanish.locator("html")).to_have_attribute("lang", "en")


def test_the_first_form_outlasts_a_change_of_language(visit):
    page = visit("family")
    fill(page, "A name for this division", "La casa")
    fill(page, "People", "Marta\nAbuela")
    page.get_by_label("Language").select_option(label="Español")
    expect(page.get_by_role("textbox", name=said("es", "A name for this division"))).to_have_value("La casa")
    expect(page.locator("html")).to_have_attribute("lang", "es")
    press(page, said("es", "Create the division"))
    shows(page, said("es", "Keep this organiser's link"))
    tap(page, ".st-key-family-steps [role=radio] >> nth=0")
    expect(page.locator(".st-key-step-People textarea")).to_have_value("Marta\nAbuela")


def test_a_persons_own_language_is_a_tap_away_and_is_remembered(visit, server):
    family, links = stored(server)
    family.organise(inviting.set_language, "Ana", "he")
    phone = visit(links["Ana"], phone=True)
    press(phone, "עברית")
    shows(phone, said("he", "Enter your PIN."))
    phone.goto(links["Ben"])
    shows(phone, said("he", "Hello {person}.", person="Ben"))


def test_a_borrowers_language_does_not_stay_on_the_organisers_device(visit, server):
    family, links = stored(server, device="another")
    laptop = visit(links["organiser"], locale="es")
    family.organise(devices.set_organiser_pin, "1357")
    laptop.goto(links["Ana"])
    laptop.get_by_label(said("es", "Language")).select_option(label="Français")
    shows(laptop, said("fr", "Enter your PIN."))
    sign_in(laptop)
    tap(laptop, "[data-lock]")
    laptop.get_by_label(said("fr", "The organiser's PIN")).fill("1357")
    laptop.get_by_role("button", name=said("fr", "Open the organiser's page")).click()
    shows(laptop, said("es", "Keep this organiser's link"))
