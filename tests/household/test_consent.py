"""The division is fair to the others without relying on the organiser's good will."""

import time
from datetime import date
from fractions import Fraction

import pytest

from ddfair import InputError
from ddfair.household import host
from ddfair.household.choosing import ranking
from ddfair.household.entry import access, devices, pins
from ddfair.household.entry.access import NoEntry, Pass
from ddfair.household.papers.agreement import agreement
from ddfair.household.preparing import inventory, organiser, particulars
from ddfair.household.records.results import Particulars
from ddfair.household.settling import amending, motions, proposals
from ddfair.household.settling.disowning import disown
from ddfair.household.views.overview import overview
from ddfair.household.views.progress import progress

LATE_EDITS = {
    "a promise": lambda family: family.promise({"Piano": "Ben"}),
    "a share": lambda family: family.share({"Ana": Fraction(1), "Ben": Fraction(5), "Zoë": Fraction(1)}),
    "the people": lambda family: family.organise(organiser.set_people, ["Ana", "Ben", "Zoë"], ["Ana", "Ben"]),
    "the term for money": lambda family: family.organise(organiser.set_money, "even"),
    "the draw": lambda family: family.organise(organiser.set_first_choices, True),
    "a sale": lambda family: family.organise(inventory.set_for_sale, family.id("Piano"), True),
}


def awaited(family):
    return [person for person, own in family.organise(progress).items() if own.awaited]


def accept(family, *people):
    for person in people or family.passes:
        family.act(person, amending.sign_off, len(family.seen().amendments))


def accepted(family):
    return [person.name for person in family.seen().people if person.sign_off == "accepted"]


@pytest.mark.parametrize("edit", LATE_EDITS)
def test_the_close_waits_until_a_late_change_has_been_read(edit, family):
    family.finish()
    LATE_EDITS[edit](family)
    assert not any(person.finished for person in family.seen().people)
    for person in [name for name in family.seen().shares if name != "Ana"]:
        family.declare(person, ranking.acknowledge)
    with pytest.raises(InputError, match="The terms changed after Ana had made choices"):
        family.close("Ana")
    family.declare("Ana", ranking.acknowledge)
    family.close()
    assert "had not read" not in family.agreement()


def test_a_change_can_be_taken_back_or_waited_out_and_then_the_first_page_says_so(family):
    family.finish()
    family.promise({"Piano": "Ben"})
    family.describe("Rug", room="Hall")
    family.promise({})
    assert not awaited(family)
    family.promise({"Books": "Ben"})
    family.days_pass(7)
    family.promise({"Books": "Ben", "Piano": "Ben"})
    family.days_pass(6)
    with pytest.raises(InputError, match="From .* UTC you can close even if"):
        family.close(*family.passes)
    family.days_pass(1)
    family.declare("Ben", ranking.acknowledge)
    for _ in range(5):
        family.organise(organiser.reset_link, family.id("Zoë"))
    family.close("Ana", "Zoë")
    assert "closed on terms that Ana and Zoë had not read" in family.first_page()


def test_an_edit_that_nobody_can_see_changes_nothing(family):
    family.organise(organiser.set_currency, "£")
    family.price(Piano="900")
    family.finish()
    log = family.log()
    family.organise(organiser.set_currency, "GBP")
    family.share(dict.fromkeys(family.passes, Fraction(50)))
    assert not awaited(family) and family.log() == log
    family.close()
    assert "Piano" not in family.holdings()[None] and "British Pound (GBP)" in family.first_page()


@pytest.mark.parametrize("answer", [{"declined": ["Piano"]}, {}], ids=["no thanks", "left unsorted"])
def test_nobody_is_billed_for_a_promised_thing_that_they_did_not_choose(answer, family):
    family.price(Piano="19525")
    family.promise({"Piano": "Ben"})
    family.finish()
    family.confirm("Ben", ["Clock"], **answer)
    assert (family.own("Ben").unaccepted, family.own("Ben").most_cost) == (("Piano",), 0)
    with pytest.raises(InputError, match="Ben has not agreed to pay for what is promised to them: Piano"):
        family.close("Ben")
    family.confirm("Ben", ["Piano"])
    family.close()
    assert "Piano" in family.holdings()["Ben"]


def test_an_heirs_link_in_the_organisers_browser_is_a_hand_over_and_the_agreement_says_so(store, family):
    laptop = family.organiser._replace(device="laptop")
    before = pins.unlock(store, family.passes["Ana"]._replace(device="laptop"), "2468")
    devices.note_device(store, laptop)
    assert not access.holder(store, before).signed_in
    for call in (lambda: pins.unlock(store, before, "2468"), lambda: devices.hand_over_by_link(store, before)):
        with pytest.raises(NoEntry, match="handed over"):
            call()
    devices.set_organiser_pin(store, laptop, "1357")
    devices.hand_over_by_link(store, before)
    assert not access.holder(store, laptop).signed_in
    family.organiser = family.organiser._replace(device="phone")
    devices.unlock_organiser(store, family.organiser, "1357")
    family.passes["Ana"] = pins.unlock(store, before, "2468")
    family.finish()
    family.close()
    accept(family)
    for words in ("entered for Ana on the organiser's device", "The acceptance of Ana was given on the organiser's"):
        assert words in family.first_page() and words in family.copy().first_page()


@pytest.mark.parametrize("closed", [False, True])
def test_this_was_not_me_needs_only_the_link_and_stays_on_the_first_page_until_a_reset(closed, store, family):
    family.price(Piano="900")
    family.finish()
    if closed:
        family.close()
        accept(family)
        family.organise(motions.correct, "Piano", "1")
        family.act("Ana", proposals.answer, *family.seen().motions, True)
    impostor, ticket = family.passes["Ana"], family.act("Ana", access.ticket)
    disown(store, Pass(impostor.link))
    for call in (lambda: overview(store, impostor), lambda: pins.unlock(store, impostor, "2468")):
        with pytest.raises(NoEntry):
            call()
    if closed:
        assert accepted(family) == ["Ben", "Zoë"] and [m.accepted for m in family.seen().motions.values()] == [()]
    else:
        assert awaited(family) == ["Ana"] and not family.organise(progress)["Ana"].sorted
        family.close("Ana")
    with pytest.raises(NoEntry):
        agreement(store, ticket)
    page = family.first_page()
    assert "that someone else had set the PIN on their link" in page and "not an agreement to sign" in page
    family.organise(organiser.reset_link, family.id("Ana"))
    family.sign_in("Ana")
    accept(family)
    assert "not an agreement to sign" not in family.first_page() and "had not been set by Ana" in family.agreement()


def test_a_list_outlives_a_forgotten_pin_sealed(family):
    family.finish()
    family.confirm("Ana", treasure=["Rug"], take=["Clock"], declined=["Books", "Piano"])
    family.organise(organiser.reset_link, family.id("Ana"))
    family.sign_in("Ana")
    own = family.own("Ana")
    assert own.sealed and own.finished and (own.choices.piles, own.choices.basis) == (None, {})
    with pytest.raises(InputError, match="sealed"):
        family.save("Ana", ["Books"])
    family.declare("Ana", ranking.acknowledge, done=True)
    family.act("Ana", ranking.set_consent, True)
    family.close()
    assert "Rug" in family.holdings()["Ana"] and not {"Books", "Piano"} & set(family.holdings()["Ana"])
    for each in (family, family.copy()):
        result = each.outcome("Ana")
        assert (result.rounds, result.places, result.why_not()) == ({}, {}, [])
    assert "went on counting, sealed" in family.agreement()


def test_starting_again_erases_the_sealed_list(family):
    family.finish()
    with pytest.raises(InputError, match="no sealed list"):
        family.act("Ana", ranking.start_again)
    family.organise(organiser.reset_link, family.id("Ana"))
    family.sign_in("Ana")
    family.act("Ana", ranking.start_again)
    assert awaited(family) == ["Ana"]
    family.confirm("Ana", ["Books"])
    family.close()
    assert family.outcome("Ana").places["Books"] == "No. 1 on your list"
    assert "erased the sealed list" in family.agreement()


def test_acceptances_outlast_only_what_moves_no_money_and_no_things(family):
    family.price(Piano="900", Rug="50", Books="9")
    family.organise(inventory.set_for_sale, family.id("Rug"), True)
    for person in family.passes:
        family.confirm(person, ["Piano", "Clock", "Quilt"], declined=["Books"])
    family.close()
    accept(family, "Ana", "Ben")
    family.organise(motions.dispose, ["Books"], "discard")
    family.organise(motions.correct, "Books", "1")
    family.organise(particulars.set_particulars, Particulars(estate="Rosa"), {})
    assert accepted(family) == accepted(family.copy()) == ["Ana", "Ben"]
    for change in (
        lambda: family.organise(motions.dispose, ["Books"], "sell", "30"),
        lambda: family.organise(motions.dispose, ["Rug"], "give"),
        lambda: family.organise(particulars.set_particulars, Particulars(pay_by=date(2030, 1, 1)), {}),
    ):
        accept(family)
        change()
        family.organise(motions.correct, "Books", str(len(family.log())))
        assert not accepted(family)


def test_a_second_tab_erases_nothing_that_it_has_not_seen(family):
    piano, equal = family.id("Piano"), family.seen().shares
    family.promise({"Piano": "Ana"})
    family.describe("Piano", note="Upright")
    family.share(equal | {"Ana": Fraction(2)})
    family.organise(organiser.set_promises, {}, {"Rug": "Ben"})
    for action, given in (
        (organiser.set_promises, [{}, {"Piano": "Ben"}]),
        (organiser.set_shares, [equal, equal | {"Ben": Fraction(3)}]),
        (inventory.describe, [piano, "note", "Out of tune", ""]),
    ):
        with pytest.raises(InputError, match="changed in another window"):
            family.organise(action, *given)
    assert family.promises() == {"Piano": "Ana", "Rug": "Ben"} and family.seen().shares["Ana"] == 2
    assert family.seen().by_name["Piano"].note == "Upright"


def test_once_the_organiser_has_a_pin_their_link_needs_it_everywhere(store, settled, monkeypatch):
    laptop, other = (settled.organiser._replace(device=name) for name in ("laptop", "other"))
    ticket = settled.organise(access.ticket)
    devices.note_device(store, other)
    devices.set_organiser_pin(store, laptop, "1357")
    for entry in (other, other._replace(device="private window"), other._replace(device="")):
        with pytest.raises(NoEntry, match="organiser's PIN"):
            organiser.links(store, entry)
    with pytest.raises(NoEntry):
        agreement(store, ticket)
    with pytest.raises(NoEntry, match="new-link"):
        devices.unlock_organiser(store, other, "0000")
    devices.unlock_organiser(store, other, "1357", stay=True)
    later = time.time() + pins.VISIT + 1
    monkeypatch.setattr(time, "time", lambda: later)
    assert [access.holder(store, entry).signed_in for entry in (laptop, other)] == [False, True]
    devices.lock_organiser(store, other)
    assert not access.holder(store, other).signed_in
    fresh = Pass(host.new_link(store, host.divisions(store)[0].id), device="laptop")
    devices.set_organiser_pin(store, fresh, "9999")
    devices.hand_over_by_link(store, ana := settled.passes["Ana"]._replace(device="laptop"))
    assert devices.unlock_organiser(store, ana, "9999") == fresh.link


def test_a_pause_ends_when_the_clock_is_put_back(store, family, monkeypatch):
    now, ana = time.time(), family.passes["Ana"]
    monkeypatch.setattr(time, "time", lambda: now + 365 * 86_400)
    for _ in range(pins.FREE_TRIES):
        with pytest.raises(NoEntry, match="not the PIN"):
            pins.unlock(store, ana, "0000")
    with pytest.raises(NoEntry, match="Try again in 1 minute"):
        pins.unlock(store, ana, "2468")
    monkeypatch.setattr(time, "time", lambda: now)
    assert pins.unlock(store, ana, "2468").key


def test_each_change_that_needs_consent_has_its_own_line_in_the_log(family):
    family.promise({"Piano": "Ana"})
    family.promise({})
    family.promise({"Rug": "Ben"})
    assert family.log()[-3:] == [
        "Piano is now promised to Ana.",
        "Piano is now promised to nobody.",
        "Rug is now promised to Ben.",
    ]


def test_the_first_page_names_a_priced_left_over_that_is_to_be_thrown_out(family):
    family.price(Piano="900")
    for person in family.passes:
        family.confirm(person, ["Rug"])
    family.close()
    family.organise(motions.dispose, ["Piano"], "discard", "")
    assert "appraised at 900.00, to be thrown out: Piano." in family.first_page()
