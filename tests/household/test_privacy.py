import base64
import inspect
import io
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

from ddfair import InputError
from ddfair.household.backups import writing
from ddfair.household.choosing import commenting, disputing, limiting, ranking
from ddfair.household.dividing import closing
from ddfair.household.entry import access, devices, pins
from ddfair.household.entry.access import NoEntry, Pass
from ddfair.household.papers import invitations
from ddfair.household.papers.agreement import agreement, collection_lists
from ddfair.household.papers.spreadsheet import spreadsheet
from ddfair.household.preparing import bookkeeping, inventory, inviting, organiser, particulars, pictures, splitting
from ddfair.household.records import draws
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Particulars
from ddfair.household.settling import amending, motions, proposals, rounds
from ddfair.household.views import comments, history, offers, progress
from ddfair.household.views.outcome import outcome
from ddfair.household.views.overview import overview
from ddfair.household.views.own_list import is_sealed, own_list
from tests.household.family import Family, jpeg

ORGANISER_CALLS = {
    organiser.links: [],
    organiser.delete: [],
    organiser.set_people: [[], ["A", "B"]],
    organiser.set_shares: [{}, {"A": Fraction(1)}],
    organiser.set_promises: [{}, {}],
    organiser.set_money: ["pay"],
    organiser.set_currency: ["€"],
    organiser.set_first_choices: [True],
    organiser.reset_link: [1],
    inventory.add_items: [[]],
    inventory.describe: [1, "note", "", ""],
    inventory.move: [[1], ""],
    inventory.remove: [[1]],
    inventory.join: [[1, 2]],
    splitting.split: [1],
    inventory.set_for_sale: [1, True],
    pictures.add_photo: ["a.jpg", b""],
    pictures.set_photo: [1, None],
    devices.set_organiser_pin: ["0000"],
    devices.hand_over: [1],
    devices.lock_organiser: [],
    progress.progress: [],
    inventory.put_photo: [1, 2],
    particulars.set_particulars: [Particulars(), {}],
    particulars.set_zone: ["UTC"],
    inviting.set_due: [None],
    inviting.set_welcome: ["", "Hello"],
    bookkeeping.book: [None, None],
    bookkeeping.set_gift: [1, "Neighbour"],
    disputing.keep_value: [1],
    splitting.make_sets: [1, 2],
    inviting.set_language: ["Ana", "en-US"],
    inviting.note_address: [""],
    closing.close: [],
    rounds.open_another: [],
    rounds.cancel: [],
    motions.correct: ["Piano", "1"],
    motions.dispose: [["Piano"], "sell"],
    writing.backup: [io.BytesIO()],
    invitations.invitation_sheet: [""],
}
PERSON_CALLS = {
    own_list: [],
    ranking.save: [1, Piles(), 0, 1],
    ranking.acknowledge: [1, 0, 1],
    ranking.start_again: [],
    limiting.set_at_most: [[1, 2], 1],
    limiting.set_can_pay: ["5"],
    disputing.dispute: [1, "Too high"],
    disputing.withdraw: [1],
    is_sealed: [],
    offers.offers: [],
    motions.take: [1, ["Piano"]],
    ranking.set_consent: [True],
    outcome: [],
    pins.prolong: [],
    proposals.offer: ["Ben", ["Piano"], []],
    proposals.request: [["Piano"]],
    proposals.answer: [1, True],
    motions.release: [["Piano"]],
    amending.sign_off: [1],
}
ANYONES_CALLS = {overview: [], access.ticket: [], history.history: [], comments.comments: []}
ANYONES_CALLS |= {commenting.comment: [None, "Hello"], proposals.withdraw: [1]}


def on_disk(store):
    return b"".join(path.read_bytes() for path in store.path.parent.glob("ddfair.sqlite3*"))


def handed_over(family, person="Ana"):
    """The organiser's pass and the person's, on the organiser's tablet."""
    tablet = family.organiser._replace(device="tablet")
    devices.set_organiser_pin(family.store, tablet, "1357")
    family.organiser = family.organiser._replace(device="laptop")
    devices.unlock_organiser(family.store, family.organiser, "1357")
    return tablet, Pass(devices.hand_over(family.store, tablet, family.id(person)), device="tablet")


def test_every_call_refuses_every_pass_but_its_own(store, family):
    ana, ben, stranger = family.passes["Ana"], family.passes["Ben"], Family(store).passes["Ana"]
    tablet, _ = handed_over(family)
    for call, given in ORGANISER_CALLS.items():
        for entry in (ana, tablet, *map(Pass, (ana.key, "", "wrong", "' OR 1=1 --"))):
            with pytest.raises(NoEntry):
                call(store, entry, *given)
    forged = [Pass(ana.link), Pass(ana.link, "2468"), Pass(ana.link, ben.key), Pass(ana.link, stranger.key), Pass("é")]
    for call, given in (PERSON_CALLS | ANYONES_CALLS).items():
        for entry in [*forged, tablet] + [Pass(family.organiser.link, ana.key)] * (call in PERSON_CALLS):
            with pytest.raises(NoEntry):
                call(store, entry, *given)
    with pytest.raises(NoEntry, match="already has a PIN"):
        pins.set_pin(store, ana, "9999")


def test_no_call_is_missing_from_that_test():
    modules = amending, closing, inventory, invitations, organiser, pictures, proposals, ranking, rounds, writing
    modules += commenting, comments, history, inviting, motions, offers, particulars, progress
    modules += bookkeeping, disputing, limiting, splitting
    functions = {
        f for module in modules for name, f in inspect.getmembers(module, inspect.isfunction) if name[0] != "_"
    }
    calls = {f for f in functions if list(inspect.signature(f).parameters)[:2] == ["store", "entry"]}
    assert {f.__name__ for f in calls - {*ORGANISER_CALLS, *PERSON_CALLS, *ANYONES_CALLS}} == {"editing"}


def test_pictures_and_papers_need_a_ticket_of_that_division(store, family):
    family.organise(pictures.add_photo, "Piano.jpg", jpeg())
    family.finish()
    family.close()
    photo, ticket = family.seen().items[0].photo, family.act("Ana", access.ticket)
    assert pictures.picture(store, ticket, photo, True) and agreement(store, ticket)
    with pytest.raises(NoEntry):
        pictures.picture(store, Family(store).organise(access.ticket), photo, True)
    with pytest.raises(NoEntry):
        own_list(store, Pass(family.passes["Ana"].link, ticket))
    others = [family.act("Ben", access.ticket)[:-1], f"d{ticket[1:]}", "", "p", "d1.", "p²", family.passes["Ana"].link]
    family.organise(organiser.reset_link, family.id("Ana"))
    for shown in (ticket, *others):
        for call in (agreement, collection_lists, spreadsheet, lambda s, t: pictures.picture(s, t, photo, False)):
            with pytest.raises(NoEntry):
                call(store, shown)


def test_an_organiser_cannot_touch_another_division(store, family):
    other, seen = Family(store, "Other"), family.seen()
    for action, given in (
        (organiser.reset_link, [seen.people[0].id]),
        (devices.hand_over, [seen.people[0].id]),
        (inventory.describe, [seen.items[0].id, "note", "mine", ""]),
        (commenting.comment, [seen.items[0].id, "mine"]),
        (inventory.remove, [[seen.items[0].id]]),
        (pictures.set_photo, [seen.items[0].id, None]),
    ):
        with pytest.raises(InputError, match="not in this division"):
            other.organise(action, *given)
    other.organise(organiser.delete)
    assert family.seen() == seen


def test_a_handed_over_device_opens_nothing_until_the_organisers_pin(store, family):
    bens = pins.unlock(store, family.passes["Ben"]._replace(device="tablet"), "2468", stay=True)
    tablet, ana = handed_over(family)
    assert not access.holder(store, bens).signed_in and not access.holder(store, tablet).signed_in
    assert access.holder(store, family.organiser).signed_in and family.own("Ben")
    with pytest.raises(NoEntry, match="Nobody can stay signed in"):
        pins.unlock(store, ana, "2468", stay=True)
    ana = pins.unlock(store, ana, "2468")
    for entry, pin in ((ana, "2468"), (ana._replace(device="another"), "1357")):
        with pytest.raises(NoEntry):
            devices.unlock_organiser(store, entry, pin)
    assert tablet.link.encode() not in on_disk(store)
    family.organise(devices.set_organiser_pin, "9999")
    assert devices.unlock_organiser(store, ana, "9999") == tablet.link
    assert access.holder(store, tablet).signed_in and not access.holder(store, ana).signed_in


def test_a_key_ends_with_a_lock_on_its_device_or_with_time(store, family, monkeypatch):
    phone = family.passes["Ana"]
    tab, laptop, kept = (
        pins.unlock(store, phone._replace(device=device), "2468", device == "own")
        for device in (phone.device, "laptop", "own")
    )
    pins.lock(store, phone)
    assert [access.holder(store, entry).signed_in for entry in (phone, tab, laptop)] == [False, False, True]
    later = time.time() + pins.VISIT + 1
    monkeypatch.setattr(time, "time", lambda: later)
    assert [access.holder(store, entry).signed_in for entry in (laptop, kept)] == [False, True]


@pytest.mark.parametrize("closed", [False, True])
def test_what_others_can_get_does_not_depend_on_a_ranking(closed, store, quick_pins, monkeypatch):
    """Two divisions differ only in how Zoë orders what she does not get."""
    for module in ("records.log", "dividing.result", "settling.amending", "papers.printing"):
        monkeypatch.setattr(f"ddfair.household.{module}.now", lambda: "today")
    monkeypatch.setattr(draws.secrets, "randbits", lambda bits: 5)
    views = []
    for rest in (["Clock", "Rug"], ["Rug", "Clock"]):
        family = Family(store)
        family.finish()
        family.confirm("Zoë", ["Quilt", "Books", "Piano", "Café table", *rest])
        far = family.organise(progress.progress)
        if closed:
            family.close()
        seen, accounts = family.seen(), [own.account for own in family.outcome("Ana").rounds.values()]
        documents = [family.backup(), closed and family.paper()]
        views.append([seen.rounds, family.log(), far, [p[1:] for p in seen.people], accounts, documents])
    assert views[0] == views[1]


@pytest.mark.parametrize("closed", [False, True])
def test_a_reset_shows_its_new_holder_nothing_and_is_logged(closed, family):
    family.finish()
    if closed:
        family.close()
        family.act("Ben", proposals.offer, "Ana", ["Rug"], [])
    family.organise(organiser.reset_link, family.id("Ana"))
    with pytest.raises(NoEntry, match="Ask the organiser"):
        family.outcome("Ana")
    family.sign_in("Ana")
    assert not family.outcome("Ana").rounds and not family.outcome("Ana").offers
    if not closed:
        taken_over = family.own("Ana")
        assert (taken_over.choices.piles, taken_over.sealed) == (None, True)
        assert taken_over.draft.take == tuple((card[0].id,) for card in taken_over.cards)
    assert any("reset Ana's link" in text for _, text in family.act("Ben", history.history))


@pytest.mark.parametrize("handing_back", [False, True])
def test_wrong_pins_are_rate_limited_even_in_parallel(handing_back, store, family, monkeypatch):
    entry, enter, right = (
        (handed_over(family)[1], devices.unlock_organiser, "1357")
        if handing_back
        else (family.passes["Ana"], pins.unlock, "2468")
    )

    def guess(pin):
        with pytest.raises(NoEntry) as refusal:
            enter(store, entry, pin)
        return str(refusal.value)

    with ThreadPoolExecutor(12) as pool:
        assert sum("not the PIN" in message for message in pool.map(guess, map(str, range(12)))) == 5
    assert "Try again in 1 minute" in guess(right) and "paused after 5 wrong PINs" in family.log()[-1]
    later = time.time() + 61
    monkeypatch.setattr(time, "time", lambda: later)
    assert enter(store, entry, right)


def test_links_are_long_and_nothing_secret_is_stored(store):
    link = organiser.create(store, "Flat", {"Ana": Fraction(1), "Ben": Fraction(1)})
    entry = pins.set_pin(store, Pass(organiser.links(store, Pass(link))["Ana"], device="a-cookie"), "hedgehog")
    assert all(len(base64.urlsafe_b64decode(secret)) >= 16 for secret in (link, entry.link, entry.key))
    assert not any(secret.encode() in on_disk(store) for secret in (link, *entry, "hedgehog"))


@pytest.mark.parametrize(
    "erase",
    [
        lambda family: family.organise(pictures.set_photo, family.id("Piano"), None),
        lambda family: family.organise(pictures.set_photo, family.id("Piano"), jpeg(seed=1)),
        lambda family: family.organise(inventory.remove, [family.id("Piano")]),
        lambda family: family.organise(organiser.delete),
    ],
    ids=["removed", "replaced", "item removed", "deleted"],
)
def test_an_erased_photo_leaves_nothing_on_the_disk(erase, store, family):
    family.organise(pictures.add_photo, "Piano.jpg", jpeg())
    trace = pictures.picture(store, family.organise(access.ticket), family.seen().items[0].photo, False)[-300:-260]
    assert trace in on_disk(store)
    erase(family)
    assert trace not in on_disk(store)


def test_deleting_leaves_nothing_on_the_disk(store, settled):
    assert "Café table".encode() in on_disk(store)
    settled.organise(organiser.delete)
    assert "Café table".encode() not in on_disk(store)
    for entry in (settled.organiser, settled.passes["Ana"]):
        with pytest.raises(NoEntry, match="deleted"):
            access.holder(store, entry)
