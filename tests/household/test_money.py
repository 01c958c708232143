import io
import re
from pathlib import Path

import openpyxl
import pytest

from ddfair import InputError
from ddfair.currencies import Currency, currency_named, money
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.household.papers.spreadsheet import spreadsheet
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.money import read_cents
from ddfair.household.settling import proposals
from tests.household.family import Family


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
