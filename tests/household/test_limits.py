"""An heir's limits: how they are kept, what they do at the close, and who can learn of them."""

import io
import zipfile
from fractions import Fraction

import pytest
from msgspec.structs import replace

from ddfair.errors import InputError
from ddfair.household.choosing import ranking
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.piles import MAX_CAN_PAY, Piles, checked, unpack
from ddfair.household.records.results import Swap, stored
from ddfair.household.settling import motions, proposals, rounds
from ddfair.household.views.missed import missed
from ddfair.household.views.progress import progress
from tests.household.family import Family

SOFAS = ["Green sofa", "Blue sofa"]
THINGS = [*SOFAS, "Piano", "Rug", "Lamp", "Vase"]


@pytest.fixture
def heirs(store, quick_pins):
    return Family(store, people=["Clare", "Dan"], items=THINGS)


def save(family, person, take, at_most=(), can_pay=None, **named):
    groups = tuple((tuple(map(family.id, names)), most) for names, most in at_most)
    piles, own = replace(family.piles(take, **named), at_most=groups, can_pay=can_pay), family.own(person)
    family.act(person, ranking.save, len(own.overview.rounds), piles, own.revision, own.overview.terms)
    family.declare(person, ranking.acknowledge, done=True)


def counted(family, person):
    return family.own(person).choices.counted


def one_sofa(family):
    save(family, "Clare", THINGS[2:], [(SOFAS, 1)], treasure=SOFAS)
    save(family, "Dan", THINGS[:1:-1], declined=SOFAS)
    family.close()


def a_dear_piano(family, can_pay):
    """Without a limit Clare gets the piano, and pays 450."""
    family.price(Piano="1000", Vase="100")
    save(family, "Clare", [*SOFAS, "Rug", "Lamp", "Vase"], can_pay=can_pay, treasure=["Piano"])
    save(family, "Dan", ["Vase", "Lamp", "Rug", *SOFAS, "Piano"])
    family.close()


def test_an_older_list_has_no_limits():
    assert unpack('{"treasure":[[1]],"want":[],"take":[],"declined":[],"ordered":["treasure"]}') == Piles(((1,),))


@pytest.mark.parametrize(
    "limits",
    [
        {"at_most": (((1, 2), 1), ((2, 3), 1))},
        {"at_most": (((1, 1), 1),)},
        {"at_most": (((1, 2), 0),)},
        {"at_most": (((1, 2), 10**9),)},
        {"can_pay": -1},
        {"can_pay": MAX_CAN_PAY + 1},
    ],
)
def test_a_limit_that_makes_no_sense_is_refused(limits):
    with pytest.raises(InputError):
        checked(Piles(**limits), {1, 2, 3}, goods=True)


def test_chores_have_no_limits():
    with pytest.raises(InputError, match="Chores"):
        checked(Piles(at_most=(((1, 2), 1),)), {1, 2}, goods=False)


def test_a_thing_that_is_gone_leaves_its_limit():
    piles = Piles(at_most=(((1, 2, 3), 1), ((4,), 1)), can_pay=0)
    assert checked(piles, {1, 3}, goods=True) == Piles(at_most=(((1, 3), 1),), can_pay=0)
    assert piles.renumbered({1: 7, 2: 8}).at_most == (((7, 8), 1),)


def test_a_limit_outlasts_a_choice_that_is_set_aside(heirs):
    heirs.price(**{"Blue sofa": "50"})
    save(heirs, "Clare", THINGS, [(SOFAS, 1)], 500)
    before = counted(heirs, "Clare")
    heirs.describe("Blue sofa", value="80")
    heirs.share({"Clare": Fraction(2), "Dan": Fraction(1)})
    heirs.declare("Clare", ranking.acknowledge)
    after = counted(heirs, "Clare")
    assert heirs.id("Blue sofa") not in after.pile_of()
    assert (after.at_most, after.can_pay) == (before.at_most, 500)


def test_what_someone_can_pay_stays_the_same_figure_in_another_currency(heirs):
    heirs.price(Piano="1000")
    save(heirs, "Clare", THINGS, can_pay=500_50)
    for currency, can_pay in (("KWD", 500_500), ("JPY", 500), ("GBP", 500_50)):
        heirs.organise(organiser.set_currency, currency)
        assert counted(heirs, "Clare").can_pay == can_pay


def test_one_sofa_is_kept_to_and_explained(heirs):
    one_sofa(heirs)
    assert heirs.holdings()[None] == ["Blue sofa"]
    clare = heirs.outcome("Clare")
    assert clare.limit_lines(1)[0] == "You asked for only one of these: Green sofa and Blue sofa."
    assert missed(clare)[0].line == "It is left over. You got as many such things as your own limit allows."
    assert "Blue sofa" not in clare.share_comparison(1).theirs
    sizes = dict(zip(THINGS, map(Fraction, (30, 40, 4, 3, 2, 1)), strict=True))
    assert "comes to 50, and your fair share is 25" in clare.true_share(1, sizes)
    assert heirs.outcome("Dan").limit_lines(1) == []


def test_a_swap_for_a_second_sofa_is_no_gain(heirs):
    save(heirs, "Clare", THINGS, [(SOFAS, 1)])
    save(heirs, "Dan", THINGS[::-1])
    heirs.close()
    held = heirs.holdings()
    assert "Green sofa" in held["Clare"]
    meaning = heirs.outcome("Clare").swap_meaning(Swap("Clare", "Dan", (held["Clare"][-1],), ("Blue sofa",)))
    assert "worse off" in meaning
    assert meaning.endswith("more of these than the limit that you set.")


@pytest.mark.parametrize(("can_pay", "has_piano"), [(450_00, True), (449_99, False)])
def test_a_limit_on_paying_holds_to_the_cent(heirs, can_pay, has_piano):
    a_dear_piano(heirs, can_pay)
    assert ("Piano" in heirs.holdings()["Clare"]) == has_piano
    assert -heirs.seen().balances()["Clare"].net(paying=True) <= can_pay
    clare = heirs.outcome("Clare")
    if has_piano:
        assert clare.limit_lines(1)[1:] == ["That cost you nothing on your list."]
    else:
        assert clare.limit_lines(1)[1] == "To keep to that, this counted as “No thanks”: Piano."
        assert "Piano" not in clare.share_comparison(1).theirs
        assert missed(clare)[0].line == "Dan has it. You went without, so as not to pay more than you said you can."


def test_an_offer_beyond_what_someone_can_pay_says_so(heirs):
    a_dear_piano(heirs, 100_00)
    offer = Swap("Dan", "Clare", ("Piano",), ())
    assert heirs.outcome("Clare").money_meaning(offer).endswith("more than the 100.00 that you said you can pay.")
    assert "you can pay" not in heirs.outcome("Dan").money_meaning(offer)


def test_a_thing_that_was_too_dear_keeps_its_place_in_the_list(heirs):
    heirs.price(Piano="1000")
    save(heirs, "Clare", [], can_pay=0, treasure=["Piano", "Rug"], ordered=("treasure",))
    save(heirs, "Dan", ["Vase", "Lamp", "Rug", *SOFAS, "Piano"])
    heirs.close()
    places = heirs.outcome("Clare").places
    assert "Piano" in heirs.holdings()["Dan"]
    assert (places["Piano"], places["Rug"]) == ("Treasure, no. 1", "Treasure, no. 2")


def test_a_limit_on_paying_counts_only_where_people_pay(heirs):
    heirs.price("suggested", Piano="1000")
    save(heirs, "Clare", ["Piano", *SOFAS], can_pay=0)
    save(heirs, "Dan", ["Vase", "Lamp", "Rug", *SOFAS, "Piano"])
    heirs.close()
    assert "Piano" in heirs.holdings()["Clare"]
    assert heirs.outcome("Clare").limit_lines(1) == []


def test_an_accepted_promise_passes_both_limits(heirs):
    heirs.price(**{"Green sofa": "300", "Blue sofa": "300", "Piano": "100"})
    heirs.promise(dict.fromkeys(SOFAS, "Clare"))
    save(heirs, "Clare", THINGS, [(SOFAS, 1)], 0)
    save(heirs, "Dan", THINGS[::-1])
    heirs.close()
    assert {*SOFAS} <= set(heirs.holdings()["Clare"])
    assert "Piano" in heirs.holdings()["Dan"]
    assert "You got more than that, because they were promised to you." in heirs.outcome("Clare").limit_lines(1)


def test_a_limit_holds_in_a_later_round_for_what_is_not_sorted_anew(heirs):
    one_sofa(heirs)
    heirs.act("Dan", proposals.request, ["Blue sofa"])
    heirs.organise(rounds.open_another)
    heirs.organise(inventory.add_items, [NewItem("Clock")])
    save(heirs, "Clare", ["Clock"])
    save(heirs, "Dan", ["Clock"])
    heirs.close()
    assert "Blue sofa" in heirs.outcome("Clare").rounds[2].case.rankings["Clare"].declined
    assert "Blue sofa" in heirs.holdings()["Dan"]


@pytest.mark.parametrize(("proceeds", "has_clock"), [("1200", True), ("1199.98", False)])
def test_a_payment_is_over_all_rounds_and_after_the_sales(heirs, proceeds, has_clock):
    """Clare owes 500 for the piano, and the clock would add 100."""
    heirs.price(Piano="1000")
    save(heirs, "Clare", ["Piano"], declined=SOFAS)
    save(heirs, "Dan", ["Vase", "Lamp", "Rug"], declined=SOFAS)
    heirs.close()
    heirs.organise(motions.dispose, SOFAS, "sell", proceeds)
    heirs.organise(rounds.open_another)
    heirs.organise(inventory.add_items, [NewItem("Clock", "", 200_00)])
    save(heirs, "Clare", ["Clock"], can_pay=0)
    save(heirs, "Dan", [], declined=["Clock"])
    heirs.close()
    assert ("Clock" in heirs.holdings()["Clare"]) == has_clock
    assert heirs.seen().balances()["Clare"].net(paying=True) >= 0


def backup_text(family):
    with zipfile.ZipFile(io.BytesIO(family.backup())) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".json"))


def test_nobody_else_can_read_of_a_limit(heirs):
    heirs.price(Piano="1000")
    save(heirs, "Dan", THINGS[:1:-1], declined=SOFAS)
    save(heirs, "Clare", ["Piano", *SOFAS])
    unlimited = heirs.organise(progress)
    save(heirs, "Clare", ["Piano", *SOFAS], [(SOFAS, 1)], 123_45)
    assert heirs.organise(progress) == unlimited
    before = backup_text(heirs)
    heirs.close()
    dan = heirs.outcome("Dan")
    assert heirs.outcome("Clare").limit_lines(1)
    shown = [before, backup_text(heirs), stored(heirs.seen().results[1]), *heirs.log(), heirs.agreement()]
    shown += [repr(dan.rounds), *(answer.text for answer in dan.why_not())]
    for trace in ("12345,", "12345}", "123.45", "your own limit", '"limit"', '"payment"', '"at_most"', "can pay"):
        assert not any(trace in text for text in shown)


def test_limits_travel_in_a_backup_with_the_list(heirs):
    heirs.price(Piano="1000")
    save(heirs, "Clare", ["Piano", *SOFAS], [(SOFAS, 1)], 100_00)
    save(heirs, "Dan", THINGS[:1:-1], declined=SOFAS)
    heirs.close()
    heirs.act("Clare", ranking.set_consent, True)
    lines = heirs.outcome("Clare").limit_lines(1)
    assert len(lines) == 5
    assert heirs.copy().outcome("Clare").limit_lines(1) == lines
