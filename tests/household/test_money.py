import io
import random
import re
from pathlib import Path

import openpyxl
import pytest

from ddfair import InputError
from ddfair.currencies import Currency, currency_named, figure, money
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.household.choosing import disputing, limiting
from ddfair.household.papers.spreadsheet import spreadsheet
from ddfair.household.preparing import bookkeeping, inventory, organiser, splitting
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.money import read_cents
from ddfair.household.settling import proposals
from ddfair.household.views.disputes import standing_disputes
from ddfair.languages import Language, speaking
from tests.household.family import Family

LOCALES = ["de", "de-CH", "fr", "fr-CA", "es", "es-MX", "es-PE", "he", "zh-CN", "en-IN", "en-US"]
CURRENCIES = [
    *("JPY", "XOF", "¥"),
    *("", "USD", "CAD", "EUR", "CHF", "ILS", "INR", "CNY", "PEN", "$", "K", "Fr.", "ש״ח", "marbles"),
    *("KWD", "TND"),
]


@pytest.mark.parametrize(
    ("name", "text", "cents", "shown"),
    [
        ("", "1.200,5", 1200_50, "1,200.50"),
        ("", "1’200", 1200_00, "1,200.00"),
        ("€", "€ 0.07", 7, "€0.07"),
        ("INR", "1,20,000", 120_000_00, "₹120,000.00"),
        ("¥", "¥1200", 1200, "¥1,200"),
        ("jpy", "1.200", 1200, "¥1,200"),
        ("KWD", "12.500", 12_500, "KWD\u00a012.500"),
        ("KWD", "1,200.250 KWD", 1200_250, "KWD\u00a01,200.250"),
        ("KWD", "12,500", 12_500_000, "KWD\u00a012,500.000"),
        ("CAD", "$5", 5_00, "CA$5.00"),
        ("marbles", "3 marbles", 3_00, "marbles\u00a03.00"),
    ],
)
def test_a_sum_is_read_and_shown_in_its_currency(name, text, cents, shown):
    currency = currency_named(name)
    assert (read_cents(text, currency), money(cents, currency)) == (cents, shown)
    assert read_cents(shown, currency) == cents


@pytest.mark.parametrize(
    ("text", "message"),
    [*((text, "not an amount") for text in ("-5", "1,200,50", "lots", "100-200")), ("0.5", "decimals"), ("€5", "in €")],
)
def test_a_doubtful_sum_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_cents(text, currency_named("JPY"))


@pytest.mark.parametrize(("code", "text"), [("SEK", "480 kr"), ("INR", "Rs. 480"), ("SGD", "$480"), ("CNY", "¥480")])
def test_a_sign_is_taken_in_every_currency_that_it_can_mean(code, text):
    assert read_cents(text, currency_named(code)) == 480_00


@pytest.mark.parametrize(
    ("code", "text", "message"),
    [("USD", "5000 MXN", "in MXN"), ("CNY", "5000 JPY", "in JPY"), ("EUR", "12.500", "Write 12500 or 12.50")],
)
def test_another_currency_or_an_unclear_mark_is_refused(code, text, message):
    with pytest.raises(InputError, match=message):
        read_cents(text, currency_named(code))


@pytest.mark.parametrize("tag", LOCALES)
def test_every_sum_that_is_shown_reads_back_the_same(tag):
    chance = random.Random(tag)
    with speaking(Language(tag, "en")):
        for currency in map(currency_named, CURRENCIES):
            sums = [chance.randrange(10**length) for length in range(1, 13 + currency.digits) for _turn in range(3)]
            for cents in (0, 1000, 1200, 12_500, 1_200_000, *sums):
                for shown in (money(cents, currency), figure(cents, currency)):
                    assert read_cents(shown, currency) == read_cents(f"\u2068{shown}\u2069", currency) == cents, shown


@pytest.mark.parametrize(
    ("tag", "name", "text", "cents"),
    [
        ("de", "EUR", "1.200", 1200_00),
        ("de", "EUR", "1.200,50", 1200_50),
        ("de", "EUR", "12,5", 12_50),
        ("de", "EUR", "12.5", 12_50),
        ("de", "EUR", "1,200.50", 1200_50),
        ("de", "EUR", "1.200,- €", 1200_00),
        ("de", "EUR", "1,5k", 1500_00),
        ("de", "JPY", "1.200", 1200),
        ("de", "JPY", "1,200", 1200),
        ("de", "KWD", "12,500", 12_500),
        ("de", "KWD", "12.500", 12_500_000),
        ("de-CH", "CHF", "Fr. 1’200.50", 1200_50),
        ("de-CH", "CHF", "1'200.–", 1200_00),
        ("fr", "EUR", "1 200,5 euros", 1200_50),
        ("fr", "USD", "1\u202f200 $US", 1200_00),
        ("fr", "KWD", "1 234,567", 1234_567),
        ("fr-CA", "USD", "12,50 $US", 12_50),
        ("es", "USD", "US$ 1.200", 1200_00),
        ("es-MX", "MXN", "$1,200", 1200_00),
        ("es-PE", "PEN", "S/ 1,200.50", 1200_50),
        ("he", "ILS", "\u200f1,200 \u200f₪", 1200_00),
        ("zh-CN", "JPY", "JP¥1,200", 1200),
        ("zh-CN", "CNY", "１２００元", 1200_00),
        ("en-IN", "INR", "₹15,00,000", 1_500_000_00),
        ("en-US", "USD", "$.50", 50),
        ("en-US", "Fr", "Fr.50", 50_00),
    ],
)
def test_a_sum_is_typed_as_the_locale_writes_it(tag, name, text, cents):
    with speaking(Language(tag, "en")):
        assert read_cents(text, currency_named(name)) == cents


@pytest.mark.parametrize(
    ("tag", "name", "text", "message"),
    [
        ("de", "EUR", "1,200", "Write 1200 or 1,20."),
        ("es", "EUR", "1.2000", "is not an amount"),
        ("en-US", "EUR", "1.200", "Write 1200 or 1.20."),
        ("es-MX", "MXN", "1.200", "Write 1200 or 1.20."),
        ("fr", "EUR", "1.200", "Write 1200 or 1,20."),
        ("fr", "KWD", "12.500", "Write 12500 or 12,500."),
        ("de-CH", "CHF", "1,200", "Write 1200 or 1.20."),
        ("en-US", "EUR", "1 234,500", "Write 1234500 or 1,234.50."),
        ("en-US", "JPY", "1.250k", "Write 1250000 or 1,250."),
        ("de", "JPY", "12,5", "sums here have none"),
        ("de", "EUR", "0,125", "sums here have 2"),
        ("de", "EUR", "1.20,5", "like 1200 or 1.200,00."),
        ("fr-CA", "CAD", "5 CA$ US", "not an amount"),
        ("fr-CA", "CAD", "5 US$", "is in US$"),
        ("de", "EUR", "1.000.000.000.000", "not an amount"),
    ],
)
def test_no_locale_guesses_what_a_sum_means(tag, name, text, message):
    with speaking(Language(tag, "en")), pytest.raises(InputError, match=re.escape(message)):
        read_cents(text, currency_named(name))


def test_what_is_typed_in_one_locale_means_the_same_in_another(family):
    family.organise(organiser.set_currency, "KWD")
    family.price("pay")
    piano = family.id("Piano")
    with speaking(Language("de", "en")):
        family.organise(inventory.describe, piano, "value", "1.200", "")
        family.organise(bookkeeping.book, None, bookkeeping.TypedBooking("cash", "Bank", "12,500"))
        family.act("Ana", limiting.set_can_pay, "2.500")
        family.act("Ben", disputing.dispute, piano, "Too high")
        assert inventory.shown_text(family.seen().by_name["Piano"], "value", family.seen().currency) == "1.200,000"
    seen = family.seen()
    assert (seen.by_name["Piano"].cents, seen.bookings[0].cents) == (1_200_000, 12_500)
    assert family.own("Ana").draft.can_pay == 2_500_000
    assert [dispute.person for dispute in standing_disputes(seen)] == ["Ben"]
    family.organise(inventory.describe, piano, "value", "1.200", "1,200.000")
    assert family.seen().by_name["Piano"].cents == 1_200


def test_a_stored_name_is_the_same_in_every_language(family):
    family.organise(inventory.add_items, [NewItem("כיסא")])
    with speaking(Language("he", "en")):
        family.organise(splitting.split, family.id("כיסא"), 8, 4)
    assert "כיסא, set of 4 (1 of 2)" in family.seen().by_name


@pytest.mark.parametrize(("name", "thirds"), [("¥", ("¥3,333", 3333)), ("KWD", ("3,333.333", 3333.333))])
def test_payments_are_in_the_currencys_digits_and_values_outlast_a_change_of_it(name, thirds, family):
    family.price(Piano="10000")
    family.organise(organiser.set_currency, name)
    family.finish()
    family.close()
    assert f"{thirds[0]}." in family.agreement() and family.copy().seen().payments() == family.seen().payments()
    book = openpyxl.load_workbook(io.BytesIO(family.paper(spreadsheet)))
    assert {row[2] for row in list(book["Payments"].values)[1:]} >= {thirds[1]} and book["Things"]["C2"].value == 10000


def test_a_currency_that_cannot_hold_a_value_is_refused(family):
    family.price(Piano="33.33")
    with pytest.raises(InputError, match="Piano is valued at 33.33"):
        family.organise(organiser.set_currency, "JPY")
    assert family.seen().currency == Currency()


def test_an_import_brings_its_currency(family):
    found = read_inventory("Item,Value (KWD)\nLamp,12.500\nDesk,3\n")
    items, currency = [NewItem(x.name, cents=x.cents) for x in found.entries], Currency(found.currency, found.digits)
    family.price(Piano="0.25")
    family.organise(inventory.add_items, items, currency)
    assert [family.seen().by_name[name].cents for name in ("Lamp", "Desk", "Piano")] == [12_500, 3_000, 250]
    with pytest.raises(InputError, match="file's values are in €"):
        family.organise(inventory.add_items, [NewItem("Urn", cents=1)], Currency("€"))


def test_an_inventory_in_yen_gives_payments_in_whole_yen(store, quick_pins):
    sample = Path(__file__).parents[1] / "samples" / "inventories" / "10-currency-without-cents.csv"
    found, family = read_inventory(sample.read_bytes()), Family(store, people="ABC", items=[])
    items = [NewItem(x.name, cents=x.cents) for x in found.entries]
    family.organise(inventory.add_items, items, Currency(found.currency, found.digits))
    family.price()
    for person, item in zip("ABC", items, strict=True):
        family.confirm(person, [item.name], declined=[x.name for x in items if x != item])
    family.close()
    paid = {(payer, payee): amount for payer, payee, amount in family.seen().payments()}
    assert paid == pytest.approx({("A", "C"): 39_333, ("A", "B"): 20_333}, abs=1)
    assert "¥39,333" in family.agreement() and not re.search(r"¥[\d,]+\.\d", family.agreement())


def test_right_to_left_names_are_isolated_in_every_sentence(store, quick_pins):
    dana, ben, clock = "דנה", "בן", "שעון"
    family = Family(store, people=[dana, ben], items=[clock, "Rug"])
    family.price(**{clock: "100"})
    family.confirm(dana, [clock])
    family.close(ben)
    family.act(dana, proposals.offer, ben, [clock], [])
    family.act(ben, proposals.answer, family.outcome(ben).offers[0].id, True)
    for text in (family.paper().decode().partition("<main>")[2], " ".join(family.log())):
        for name in (dana, ben, clock):
            assert text.count(name) == text.count(f"\u2068{name}\u2069") + text.count(f"<bdi>{name}</bdi>") > 0
