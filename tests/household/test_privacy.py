import base64
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from ddfair import InputError
from ddfair.household import access, closing, organiser, ranking
from ddfair.household.access import NoEntry, Pass
from ddfair.household.backup import backup
from ddfair.household.overview import overview, photos
from ddfair.household.papers.agreement import agreement
from tests.cases import HEIRLOOMS as OPENING_CASE

ORGANISER_CALLS = [
    organiser.links,
    organiser.delete,
    closing.close,
    backup,
    lambda store, link: organiser.revise(store, link, OPENING_CASE, 1),
    lambda store, link: organiser.describe_item(store, link, 1, "", ""),
    lambda store, link: organiser.set_photo(store, link, 1, None),
    lambda store, link: organiser.reset_link(store, link, 1),
]
PERSON_CALLS = [
    ranking.sheet,
    lambda store, entry: ranking.save(store, entry, (), 0, 1),
    lambda store, entry: ranking.set_consent(store, entry, True),
]


def on_disk(store):
    return b"".join(path.read_bytes() for path in store.path.parent.glob("ddfair.sqlite3*"))


def test_every_call_refuses_every_pass_but_its_own(store, family, make_family):
    ana, ben, stranger = family.passes["Ana"], family.passes["Ben"], make_family().passes["Ana"]
    for call in ORGANISER_CALLS:
        for link in (ana.link, ana.key, "", "wrong", "' OR 1=1 --"):
            with pytest.raises(NoEntry):
                call(store, link)
    forged = [Pass(ana.link), Pass(ana.link, "2468"), Pass(ana.link, ben.key), Pass(ana.link, stranger.key), Pass("é")]
    for call in [*PERSON_CALLS, overview, photos, agreement]:
        for entry in forged + [Pass(family.link, ana.key)] * (call in PERSON_CALLS):
            with pytest.raises(NoEntry):
                call(store, entry)
    with pytest.raises(NoEntry, match="already has a PIN"):
        access.set_pin(store, ana.link, "9999")


def test_an_organiser_cannot_touch_another_division(store, family, make_family):
    other, seen = make_family("Other"), family.seen()
    for call in (
        lambda: organiser.reset_link(store, other.link, seen.people[0].id),
        lambda: organiser.describe_item(store, other.link, seen.items[0].id, "mine", ""),
        lambda: organiser.set_photo(store, other.link, seen.items[0].id, None),
    ):
        with pytest.raises(InputError, match="not in this division"):
            call()
    organiser.delete(store, other.link)
    assert family.seen() == seen


@pytest.mark.parametrize("closed", [False, True])
def test_what_others_can_get_does_not_depend_on_a_ranking(closed, store, make_family, monkeypatch):
    """Two divisions differ only in how Zoë orders what she does not get."""
    for module in ("ddfair.household.storage.store", "ddfair.household.closing"):
        monkeypatch.setattr(f"{module}.now", lambda: "today")
    monkeypatch.setattr(organiser.secrets, "randbits", lambda bits: 5)
    views = []
    for rest in (["Clock", "Rug"], ["Rug", "Clock"]):
        family = make_family()
        family.finish()
        family.confirm("Zoë", tuple((item,) for item in ["Quilt", "Books", "Piano", "Café table", *rest]))
        if closed:
            closing.close(store, family.link)
        seen, sheet = family.seen(), family.sheet("Ana")
        documents = [backup(store, family.link), closed and agreement(store, family.passes["Ana"])]
        views.append([seen.result, seen.log, [p[1:] for p in seen.people], sheet.account, sheet.confirmed, documents])
    assert views[0] == views[1]


@pytest.mark.parametrize("closed", [False, True])
def test_a_reset_erases_the_ranking_and_is_logged(closed, store, family):
    family.finish()
    if closed:
        closing.close(store, family.link)
    organiser.reset_link(store, family.link, family.seen().people[0].id)
    with pytest.raises(NoEntry, match="Ask the organiser"):
        family.sheet("Ana")
    taken_over = ranking.sheet(store, access.set_pin(store, organiser.links(store, family.link)["Ana"], "0000"))
    assert (taken_over.confirmed, taken_over.account, taken_over.finished) == (None, None, False)
    assert taken_over.draft == tuple((item,) for item in taken_over.shuffled)
    assert any("reset Ana's link" in text for _, text in family.sheet("Ben").overview.log)


def test_wrong_pins_are_rate_limited_even_in_parallel(store, family, monkeypatch):
    link = family.passes["Ana"].link

    def guess(pin):
        with pytest.raises(NoEntry) as refusal:
            access.unlock(store, link, pin)
        return str(refusal.value)

    with ThreadPoolExecutor(12) as pool:
        assert sum("not the PIN" in message for message in pool.map(guess, map(str, range(12)))) == 5
    assert "Try again in 1 minute" in guess("2468")
    later = time.time() + 61
    monkeypatch.setattr(access.time, "time", lambda: later)
    assert access.unlock(store, link, "2468") == family.passes["Ana"]


def test_links_are_long_and_nothing_secret_is_stored(store, family):
    entry = access.set_pin(
        store, organiser.links(store, organiser.create(store, "Flat", OPENING_CASE))["Ana"], "hedgehog"
    )
    assert all(len(base64.urlsafe_b64decode(link)) >= 16 for link in (family.link, entry.link))
    assert not any(secret.encode() in on_disk(store) for secret in (family.link, entry.link, entry.key, "hedgehog"))


def test_deleting_leaves_nothing_on_the_disk(store, family):
    family.finish()
    assert "Café table".encode() in on_disk(store)
    organiser.delete(store, family.link)
    assert "Café table".encode() not in on_disk(store)
    for link in (family.link, family.passes["Ana"].link):
        with pytest.raises(NoEntry, match="deleted"):
            access.door(store, link)
