"""Cash, debts, expenses and gifts, and one payment for each person."""

import io
import re
from fractions import Fraction

import openpyxl
import pytest

from ddfair import InputError
from ddfair.household.choosing import limiting
from ddfair.household.papers.agreement import collection_lists
from ddfair.household.papers.spreadsheet import spreadsheet
from ddfair.household.preparing import bookkeeping, inventory, organiser, particulars, splitting
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.results import Particulars
from ddfair.household.settling import amending, motions, proposals, rounds
from ddfair.household.views.account import account_lines
from ddfair.household.views.own_money import own_money
from tests.household.family import Family, html_text

pytestmark = pytest.mark.usefixtures("quick_pins")
WANTED = {"Ana": "Piano", "Ben": "Clock", "Cleo": "Rug"}


def example(store, term="pay"):
    """Ana has a half. The things that they take are worth 6,000, 3,000 and 1,000."""
    family = Family(store, people=WANTED, items=[*WANTED.values(), "Boat", "Watch", "Teapot"])
    family.share({"Ana": Fraction(2), "Ben": Fraction(1), "Cleo": Fraction(1)})
    family.price(term, Piano="6000", Clock="3000", Rug="1000", Boat="2500", Watch="1500")
    family.organise(inventory.set_for_sale, family.id("Boat"), True)
    family.organise(bookkeeping.set_gift, family.id("Watch"), "cleo")
    family.organise(bookkeeping.set_gift, family.id("Teapot"), "Mrs Lee")
    family.book("cash", "Bank", "40,000")
    family.book("expense", "Funeral", "3000", "Ben")
    family.book("debt", "Tax", "1000")
    for person, thing in WANTED.items():
        family.confirm(person, [thing], declined=[other for other in WANTED.values() if other != thing])
    family.close()
    family.organise(motions.dispose, ["Boat"], "sell", "2000")
    return family


def accept_all(family):
    for person in family.passes:
        family.act(person, amending.sign_off, len(family.seen().amendments))


@pytest.mark.parametrize(
    ("term", "to_share", "received"),
    [
        ("pay", 48_000, [18_000, 12_000, 11_000]),
        *((term, 38_000, [19_000, 12_500, 9_500]) for term in ("information", "even")),
    ],
)
def test_the_worked_estate_has_one_payment_each_and_so_has_its_copy(term, to_share, received, store):
    family = example(store, term)
    for seen in (family.seen(), family.copy().seen()):
        assert account_lines(seen)[-1].cents == 100 * to_share and seen.reckoning().kept == 1000_00
        assert seen.payouts() == {person: 100 * amount for person, amount in zip(WANTED, received, strict=True)}
        assert not seen.payments() and {x.name: x.gift for x in seen.gifts} == {"Watch": "Cleo", "Teapot": "Mrs Lee"}


def test_every_sum_on_the_first_page_follows_from_the_others(store):
    family = example(store)
    account, parts = re.findall(
        r'<table class="(?:account|parts)[^"]*">(.*?)</table>', family.paper().decode(), re.DOTALL
    )

    def sums(row):
        return [
            int(f"{'-' * len(minus)}{figure.replace(',', '')}")
            for minus, figure in re.findall(r"(−?)([\d,]+)\.00", row)
        ]

    *lines, money, things, everything = sums(account)
    assert lines == [40_000, 2_000, -3_000, -1_000] and sum(lines) == money and money + things == everything
    rows = [sums(row) for row in parts.split("<tr>")[2:]]
    for share, (held, due, cash, repaid, net) in zip((2, 1, 1), rows, strict=True):
        assert (4 * due, 4 * cash, net) == (share * things, share * money, due - held + cash + repaid)
    assert sum(row[0] for row in rows) == things
    for sentence in ("keeps 1,000.00 to pay the debts", "A gift to Mrs Lee, outside the shares: Teapot."):
        assert sentence in family.first_page()


def test_the_spreadsheet_and_the_collection_lists_have_the_account_and_the_gifts(store):
    family = example(store)
    family.book("cash", "=1+1", "4")
    book = openpyxl.load_workbook(io.BytesIO(family.paper(spreadsheet)))
    assert list(book["Account"].values)[1:3] == [("Cash: Bank", 40_000), ("Cash: =1+1", 4)]
    assert sum(amount for payer, _, amount in list(book["Payments"].values)[1:]) == 42_004
    assert ("Teapot", "Gift to Mrs Lee") in [(row[0], row[3]) for row in book["Things"].values]
    assert re.search("Cleo .* Watch A gift ☐ Mrs Lee .* Teapot", html_text(family.paper(collection_lists)))


def test_a_family_with_only_things_reads_nothing_of_an_account(settled):
    assert not re.search("account|organiser pays|Share of the money|Paid back|[Gg]ift", settled.agreement())
    assert "Account" not in openpyxl.load_workbook(io.BytesIO(settled.paper(spreadsheet)))


def test_debts_beyond_the_money_are_said_plainly_and_billed_to_nobody(family):
    family.book("cash", "Purse", "900")
    family.book("expense", "Funeral", "2000", "Ben")
    family.book("expense", "Locksmith", "1000", "Mrs Lee")
    family.book("debt", "Tax", "500")
    family.finish()
    family.close()
    assert family.seen().payouts() == {"Ben": 600_00} and own_money(family.seen(), "Ana")[0] == "You pay nothing."
    for sentence in ("come to 2,600.00 more than", "Ben is still owed 1,400.00", "Mrs Lee is paid back 300.00"):
        assert sentence in family.first_page()
    assert "Of the debts, 500.00 stays unpaid." in family.first_page()


def test_after_the_close_more_money_counts_at_once_and_less_waits_for_everyone(store):
    family = example(store)
    accept_all(family)
    before = family.seen().payouts()
    assert not family.book("debt", "Plumber", "400") and family.seen().payouts() == before
    assert [person.sign_off for person in family.seen().people] == ["accepted"] * 3
    assert family.book("cash", "Under the mattress", "800") and family.seen().payouts()["Ana"] == before["Ana"] + 400_00
    assert [person.sign_off for person in family.seen().people] == ["stale"] * 3
    (waiting,) = family.seen().motions
    for person in family.passes:
        assert len(family.seen().bookings) == 4
        family.act(person, proposals.answer, waiting, True)
    assert family.seen().payouts()["Ana"] == before["Ana"] + 200_00


@pytest.mark.parametrize(
    "change", [("cash", "Bank", ""), ("expense", "Funeral", "3000", "Ana"), ("debt", "Funeral", "3000")]
)
def test_a_refused_change_to_the_account_is_in_the_agreement(change, store):
    family = example(store)
    before = family.seen().payouts()
    assert not family.book(*change)
    family.act("Ben", proposals.answer, *family.seen().motions, False)
    assert family.seen().payouts() == before
    assert all(
        re.search("The organiser proposed to .* Ben refused", each.first_page()) for each in (family, family.copy())
    )


def test_a_debt_cannot_be_slipped_in_while_there_is_no_money_yet(settled):
    assert not settled.book("debt", "To my friend", "5000")


def test_the_close_waits_for_less_money_or_a_gift_to_be_read_but_not_for_more_money(family):
    family.book("cash", "Bank", "100")
    family.finish()
    family.book("cash", "Bank", "200")
    assert all(person.finished for person in family.seen().people)
    family.book("cash", "Bank", "50")
    with pytest.raises(InputError, match="The terms changed"):
        family.close(*family.passes)
    family.book("cash", "Bank", "100")
    family.organise(bookkeeping.set_gift, family.id("Piano"), "Ana")
    with pytest.raises(InputError, match="The terms changed"):
        family.close(*family.passes)
    family.organise(bookkeeping.set_gift, family.id("Piano"), "")
    family.close()


def test_what_a_list_could_cost_takes_the_account_in(family):
    family.price(Piano="900")
    family.save("Ana", ["Piano"])
    assert family.own("Ana").most_cost == 600_00
    family.book("cash", "Bank", "3000")
    assert family.own("Ana").most_cost == -400_00


def test_the_account_follows_a_renamed_heir_and_a_new_currency(family):
    family.book("cash", "Bank", "100")
    family.book("expense", "Flowers", "40.50", "ben")
    family.organise(bookkeeping.set_gift, family.id("Rug"), "Ben")
    family.organise(organiser.set_people, ["Ana", "Ben", "Zoë"], ["Ana", "Benny", "Zoë"])
    with pytest.raises(InputError, match="Flowers is valued at 40.50"):
        family.organise(organiser.set_currency, "JPY")
    family.organise(organiser.set_currency, "KWD")
    assert family.seen().balances()["Benny"].repaid == 40_500 and family.seen().gifts[0].gift == "Benny"


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        (("cash", " ", "5"), "Say what it is"),
        (("cash", "Purse", "0"), "more than 0"),
        (("debt", "Tax", "-5"), "not an amount"),
        (("expense", "Taxi", "5"), "Say who paid"),
        (("debt", "BANK", "5"), "already"),
    ],
)
def test_a_bad_line_is_refused_with_its_cause(typed, reason, family):
    family.book("cash", "Bank", "100")
    with pytest.raises(InputError, match=reason):
        family.book(*typed)
    assert len(family.seen().bookings) == 1


def test_clauses_and_how_to_pay_are_on_the_first_page_and_need_accepting_again(settled):
    accept_all(settled)
    given = Particulars(how_to_pay="IBAN 123", clauses=("The <b>albums</b> are copied for all.", " "))
    settled.organise(particulars.set_particulars, given, {})
    assert "IBAN 123" in settled.first_page() and "The <b>albums</b> are copied for all." in settled.copy().first_page()
    assert [person.sign_off for person in settled.seen().people] == ["stale"] * 3


def test_another_language_for_the_agreement_is_named_and_needs_accepting_again(settled):
    accept_all(settled)
    settled.organise(particulars.set_particulars, Particulars(language="es"), {})
    assert "The agreement's language was English, and is now Español." in settled.log()[-1]
    assert [person.sign_off for person in settled.seen().people] == ["stale"] * 3


@pytest.mark.parametrize("at_once", [True, False])
def test_twelve_chairs_become_three_sets_of_four_on_one_card(at_once, store):
    family = Family(store, items=["Chair"])
    family.price(Chair="100.01")
    if at_once:
        family.organise(splitting.split, family.id("Chair"), 12, 4)
    else:
        family.organise(splitting.split, family.id("Chair"), 12)
        with pytest.raises(InputError, match="12 pieces do not make whole sets of 5"):
            family.organise(splitting.make_sets, family.id("Chair (7 of 12)"), 5)
        family.organise(splitting.make_sets, family.id("Chair (7 of 12)"), 4)
    (card,) = family.own("Ana").cards
    assert [(x.name, x.cents) for x in card] == [(f"Chair, set of 4 ({k} of 3)", 33_34 - (k == 3)) for k in (1, 2, 3)]


def test_a_limit_on_paying_is_still_there_in_a_further_round(family):
    family.price(Piano="900")
    family.act("Ana", limiting.set_can_pay, "50")
    assert family.own("Ana").dealt and not family.own("Ana").choices.counted.pile_of()
    family.close(*family.passes)
    family.organise(rounds.open_another)
    family.organise(inventory.add_items, [NewItem("Boat", cents=6000_00), NewItem("Cup"), NewItem("Mug")])
    family.act("Ana", limiting.set_at_most, [family.id("Cup"), family.id("Mug")], 1)
    assert [family.own(person).draft.can_pay for person in family.passes] == [50_00, None, None]
    assert family.own("Ana").choices.counted.can_pay == 50_00
