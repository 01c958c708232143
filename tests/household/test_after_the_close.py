import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

from ddfair import InputError
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records.results import Swap
from ddfair.household.settling import amending, motions, proposals, rounds
from ddfair.household.views import guarantee


def offer(family, proposer, other, gives, gets=()):
    family.act(proposer, proposals.offer, other, gives, gets)
    return family.outcome(proposer).offers[-1].id


def give_up(family, person, item):
    family.act(person, motions.release, [item])
    (k,) = family.seen().motions
    for other in family.passes.keys() - {person}:
        family.act(other, proposals.answer, k, True)


def sign(family, person, objection=None):
    family.act(person, amending.sign_off, len(family.seen().amendments), objection)


def at_once(*actions):
    """What each said: None, or its message."""
    start = threading.Barrier(len(actions))
    with ThreadPoolExecutor(len(actions)) as pool:
        runs = [pool.submit(lambda action=action: (start.wait(), action())) for action in actions]
    assert all(isinstance(run.exception(), InputError | None) for run in runs)
    return [run.exception() and str(run.exception()) for run in runs]


def test_a_swap_takes_effect_on_acceptance_and_the_money_follows(settled):
    computed, before = settled.seen().results, settled.holdings()
    assert settled.seen().payments() == [("Ana", "Zoë", 400_00), ("Ana", "Ben", 100_00)]
    waiting = offer(settled, "Ana", "Ben", ["Piano"], ["Clock"])
    assert settled.holdings() == before and not settled.outcome("Zoë").offers
    for person in ("Ana", "Zoë"):
        with pytest.raises(InputError, match="not yours to answer"):
            settled.act(person, proposals.answer, waiting, True)
    ben, swap = settled.outcome("Ben"), settled.outcome("Ben").offers[0].swap
    assert ben.swap_meaning(swap) == "By your own list, this would leave you worse off."
    assert ben.money_meaning(swap) == "In all you would pay 500.00, where now you receive 100.00."
    settled.act("Ben", proposals.answer, waiting, True)
    assert settled.holdings()["Ben"] == ["Piano", "Rug"] and settled.seen().results == computed
    assert settled.seen().payments() == [("Ben", "Zoë", 400_00), ("Ben", "Ana", 100_00)]
    assert "Ana gave Piano to Ben, for Clock. Both agreed, and each pays for what they got" in settled.agreement()


def test_a_list_says_only_what_it_proves_about_a_swap(settled):
    meaning = settled.outcome("Ana").swap_meaning
    assert "does not settle" in meaning(Swap("Ana", "Ben", ("Piano",), ("Clock", "Rug")))
    assert meaning(Swap("Ben", "Ana", ("Rug",), ())).endswith("better off.")


def test_a_refused_or_withdrawn_offer_leaves_no_trace_for_others(settled):
    before = settled.seen()
    settled.act("Ben", proposals.answer, refused := offer(settled, "Ana", "Ben", ["Piano"]), False)
    settled.act("Ana", proposals.withdraw, withdrawn := offer(settled, "Ana", "Ben", ["Piano"]))
    for late, message in ((refused, "already been refused"), (withdrawn, "has been withdrawn")):
        with pytest.raises(InputError, match=message):
            settled.act("Ben", proposals.answer, late, True)
    with pytest.raises(InputError, match="Clock is not Ana's"):
        offer(settled, "Ana", "Zoë", ["Clock"])
    assert settled.seen() == before


def test_of_two_offers_for_one_item_accepted_at_once_one_stands(settled):
    for _ in range(10):
        to_ben, to_zoe = (offer(settled, "Ana", other, ["Piano"]) for other in ("Ben", "Zoë"))
        said = at_once(
            lambda k=to_ben: settled.act("Ben", proposals.answer, k, True),
            lambda k=to_zoe: settled.act("Zoë", proposals.answer, k, True),
        )
        winner = ("Ben", "Zoë")[said.index(None)]
        assert settled.seen().estate.owners["Piano"] == winner and "has lapsed" in (said[0] or said[1])
        settled.act("Ana", proposals.answer, offer(settled, winner, "Ana", ["Piano"]), True)


def test_an_acceptance_that_races_a_withdrawal_tells_both_the_truth(settled):
    for _ in range(10):
        giver = settled.seen().estate.owners["Piano"]
        taker = "Ben" if giver == "Ana" else "Ana"
        k = offer(settled, giver, taker, ["Piano"])
        accepting, withdrawing = at_once(
            lambda k=k, p=taker: settled.act(p, proposals.answer, k, True),
            lambda k=k, p=giver: settled.act(p, proposals.withdraw, k),
        )
        if settled.seen().estate.owners["Piano"] == taker:
            assert accepting is None and "already been accepted" in withdrawing
        else:
            assert withdrawing is None and "has been withdrawn" in accepting


def test_a_correction_that_moves_money_needs_everyone(settled):
    assert not settled.organise(motions.correct, "Piano", "1200")
    ((k, _),) = settled.seen().motions.items()
    for person in ("Ana", "Ana", "Ben"):
        settled.act(person, proposals.answer, k, True)
    assert settled.seen().by_name["Piano"].cents == 900_00 and "It waits for Zoë" in settled.agreement()
    waiting = offer(settled, "Ana", "Ben", ["Piano"])
    settled.act("Zoë", proposals.answer, k, True)
    assert settled.seen().payments() == [("Ana", "Zoë", 500_00), ("Ana", "Ben", 200_00)]
    with pytest.raises(InputError, match="lapsed"):
        settled.act("Ben", proposals.answer, waiting, True)
    settled.organise(motions.correct, "Clock", "1")
    settled.act("Ana", proposals.answer, *settled.seen().motions, False)
    assert settled.seen().by_name["Clock"].cents == 300_00 and not settled.seen().motions


def test_a_priced_thing_is_offered_to_the_others_and_leaves_only_if_all_accept(settled):
    before = settled.seen().payments()
    assert not settled.act("Ana", motions.release, ["Piano", "Café table"])
    ((k, waiting),) = settled.seen().motions.items()
    assert settled.holdings()[None] == ["Café table"] and settled.seen().payments() == before
    assert settled.outcome("Ben").money_meaning(waiting) == "In all you would pay 200.00, where now you receive 100.00."
    settled.act("Zoë", proposals.answer, k, True)
    settled.act("Ben", proposals.answer, k, False)
    assert [refused.items for refused in settled.outcome("Ana").refused] == [("Piano",)]
    assert settled.holdings()["Ana"] == ["Piano"] and settled.seen().payments() == before
    settled.act("Ana", motions.release, ["Piano"])
    (k,) = settled.seen().motions
    with pytest.raises(InputError, match="not yours"):
        settled.act("Ana", motions.take, k, ["Piano"])
    settled.act("Zoë", motions.take, k, ["Piano"])
    assert settled.seen().payments() == [("Zoë", "Ana", 400_00), ("Zoë", "Ben", 100_00)] and not settled.seen().motions
    give_up(settled, "Zoë", "Piano")
    assert "Zoë put Piano with the left-overs. Ana, Ben and Zoë accepted." in settled.agreement()


def test_a_sale_is_lowered_only_if_all_accept(settled):
    settled.act("Ben", motions.release, ["Rug"])
    assert settled.organise(motions.dispose, ["Rug"], "sell", "30") and settled.organise(
        motions.dispose, ["Rug"], "sell", "60"
    )
    assert not settled.organise(motions.dispose, ["Rug"], "give")
    (k,) = settled.seen().motions
    for person in settled.passes:
        assert settled.seen().estate.proceeds == 60_00
        settled.act(person, proposals.answer, k, True)
    assert settled.seen().estate.proceeds == 0


def test_left_overs_are_in_no_total_and_their_proceeds_are_split_by_the_shares(family):
    family.share({"Ana": Fraction(2), "Ben": Fraction(1), "Zoë": Fraction(1)})
    family.price(Piano="900", Rug="10")
    for person in family.passes:
        family.confirm(person, ["Clock"], declined=["Books"])
    family.close()
    assert family.holdings()[None] == ["Piano", "Rug", "Books"] and not family.seen().payments()
    assert family.organise(motions.correct, "Piano", "800")
    family.organise(motions.dispose, ["Books"], "discard")
    family.organise(motions.dispose, ["Piano", "Rug"], "sell", "1000.01")
    assert [balance.cash for balance in family.seen().balances().values()] == [500_01, 250_00, 250_00]
    for action, message in (
        (lambda: family.act("Ana", proposals.request, ["Rug"]), "has been sold"),
        (lambda: family.organise(motions.dispose, ["Rug"], "give"), "sold for one sum"),
        (lambda: family.organise(motions.dispose, ["Clock"], "give"), "not among the left-overs"),
    ):
        with pytest.raises(InputError, match=message):
            action()
    assert "Sold in a lot of 2, for 1,000.01 in all" in family.agreement() and "Books Throw out" in family.agreement()


def test_a_further_round_has_its_own_draw_and_the_money_runs_across(settled):
    first = settled.seen().rounds[0]
    give_up(settled, "Ben", "Clock")
    settled.act("Zoë", proposals.request, ["Clock"])
    with pytest.raises(InputError, match="Zoë has asked for Clock"):
        settled.organise(motions.dispose, ["Clock"], "discard")
    settled.organise(rounds.open_another)
    settled.organise(inventory.add_items, [NewItem("Ring", cents=600_00)])
    for action, given in (
        (inventory.describe, [settled.id("Clock"), "value", "1", ""]),
        (organiser.set_money, ["even"]),
    ):
        with pytest.raises(InputError, match="earlier round|fixed by the first close"):
            settled.organise(action, *given)
    assert [settled.own(person).draft.take for person in ("Ana", "Zoë")] == [(), ((settled.id("Clock"),),)]
    assert "round 2 is still open" in settled.agreement() and settled.holdings()[None] == []
    for person, wanted in (("Ana", []), ("Ben", ["Ring"]), ("Zoë", ["Clock"])):
        settled.confirm(person, wanted)
    settled.close()
    seen = settled.seen()
    assert seen.rounds[0] == first and seen.rounds[1].seed != first.seed
    assert seen.results[2].bundles == {"Ana": (), "Ben": ("Ring",), "Zoë": ("Clock",)}
    assert seen.payments() == [("Ana", "Zoë", 300_00)]
    assert "No one list" in settled.outcome("Ben").swap_meaning(Swap("Ben", "Ana", ("Ring",), ("Piano",)))


def test_a_round_can_be_called_off(settled):
    give_up(settled, "Ben", "Clock")
    settled.act("Zoë", proposals.request, ["Clock"])
    before = settled.holdings()
    settled.organise(rounds.open_another)
    settled.organise(inventory.add_items, [NewItem("Ring")])
    settled.organise(rounds.cancel)
    assert settled.holdings() == before and "Ring" not in settled.seen().by_name
    assert "called round 2 off before its close. It held Clock and Ring." in settled.agreement()


def test_a_later_change_asks_for_the_sign_off_again(settled):
    sign(settled, "Ana")
    sign(settled, "Ben", "The clock is worth less")
    assert "Ben objects. Not yet accepted by Zoë." in settled.agreement()
    assert "“The clock is worth less”" in settled.agreement()
    for person in ("Ben", "Zoë"):
        sign(settled, person)
    assert "Everyone has accepted" in settled.agreement()
    settled.act("Ben", motions.release, ["Rug"])
    assert [person.sign_off for person in settled.seen().people] == ["stale"] * 3
    with pytest.raises(InputError, match="has just changed"):
        settled.act("Ana", amending.sign_off, 1)
    sign(settled, "Ben", "No")
    settled.organise(organiser.reset_link, settled.id("Ben"))
    assert "objection “No” was erased." in settled.agreement()


def test_totals_are_kept_even_across_rounds(family):
    family.price("even", Piano="300", Clock="100", Quilt="100")
    family.finish()
    family.close()
    assert "cannot all be within 5%" in family.agreement() and "whoever gets Piano" in family.agreement()
    family.organise(rounds.open_another)
    family.organise(inventory.add_items, [NewItem(name, cents=200_00) for name in ("Ring", "Watch")])
    for person in family.passes:
        family.confirm(person, ["Ring", "Watch"])
    family.close()
    seen = family.seen()
    assert [balance.held for balance in seen.balances().values()] == [300_00] * 3 and not seen.payments()
    assert "within 5% of their share" in guarantee.report(seen, seen.results[2]).further
    assert sorted(seen.results[2].items) == ["Ring", "Watch"]
