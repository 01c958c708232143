import io
import json
import zipfile
from pathlib import Path

import pytest

from ddfair import InputError
from ddfair.household.backups.restoring import restore
from ddfair.household.choosing import ranking
from ddfair.household.choosing.commenting import comment
from ddfair.household.entry import access
from ddfair.household.preparing import inventory, inviting
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.preparing.pictures import add_photo, picture
from ddfair.household.settling import amending, motions, proposals, rounds
from ddfair.household.views.comments import comments
from ddfair.languages import Language, speaking
from tests.household.family import Family, jpeg

SAMPLES = Path(__file__).parents[1] / "samples"


def content_of(data):
    return json.loads(zipfile.ZipFile(io.BytesIO(data)).read("backup.json"))


def with_content(data, content):
    old = zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(output := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, json.dumps(content) if name == "backup.json" else old.read(name))
    return output.getvalue()


def eventful(family):
    """Two closed rounds, each kind of amendment, and one of each kind of proposal waiting."""
    family.act("Ana", proposals.offer, "Ben", ["Café table"], ["Rug"])
    family.act("Ben", proposals.answer, family.outcome("Ben").offers[0].id, True)
    family.act("Zoë", motions.release, ["Quilt", "Books"])
    family.organise(motions.dispose, ["Books"], "sell", "30")
    family.organise(motions.correct, "Quilt", "5")
    family.organise(rounds.open_another)
    family.organise(inventory.add_items, [NewItem("Cup", "Kitchen", 600, "Chipped"), NewItem("Saucer")])
    family.organise(add_photo, "cup.jpg", jpeg())
    family.organise(inventory.join, [family.id("Cup"), family.id("Saucer")], "Tea set")
    for person in family.passes:
        family.confirm(person, ["Tea set"] * (person == "Ben"))
    family.close()
    family.act("Ana", proposals.request, ["Quilt"])
    family.organise(motions.correct, "Piano", "1000")
    family.act("Ana", proposals.offer, "Ben", ["Rug"], [])
    family.act("Ana", proposals.offer, "Zoë", ["Rug"], [])
    family.act("Zoë", amending.sign_off, len(family.seen().amendments), "Not yet")
    for person in ("Ana", "Ben"):
        family.act(person, ranking.set_consent, True)
    return family


def test_a_backup_carries_the_language_of_the_division_and_of_each_person(store, quick_pins):
    # This server need not have the division's language.
    with speaking(Language("sw-KE", "en")):
        family = Family(store)
    family.organise(inviting.set_language, "Ben", "en_in")
    with pytest.raises(InputError, match="does not have that language"):
        family.organise(inviting.set_language, "Ana", "tlh")
    content = content_of(family.copy().backup())
    assert content["particulars"]["language"] == "sw-KE"
    assert [person["language"] for person in content["people"]] == ["", "en-IN", ""]


def assert_eventful(copy, released=False):
    """What was `released` keeps its payments between heirs, although there is money from a sale."""
    assert copy.holdings() == {
        "Ana": ["Piano", "Rug"],
        "Ben": ["Clock", "Café table", "Tea set"],
        "Zoë": [],
        None: ["Quilt", "Books"],
    }
    seen = copy.seen()
    if released:
        assert seen.payments() == [("Ana", "Zoë", 402_00), ("Ana", "Ben", 96_00)]
        assert seen.payouts() == {"Ana": 10_00, "Ben": 10_00, "Zoë": 10_00}
    else:
        assert not seen.payments() and seen.payouts() == {"Ana": -488_00, "Ben": 106_00, "Zoë": 412_00}
    assert (len(seen.motions), len(seen.requests), seen.people[2].sign_off) == (1, 1, "objected")
    assert picture(copy.store, copy.organise(access.ticket), seen.by_name["Tea set"].photo, True)[:2] == b"\xff\xd8"
    assert copy.outcome("Ben").places["Clock"] == "No. 1 on your list" and list(copy.outcome("Ben").rounds) == [1, 2]


def test_a_backup_carries_everything_but_lists_and_offers_without_consent(settled):
    before = eventful(settled).seen()
    settled.act("Ana", comment, settled.id("Piano"), "It was tuned in May.")
    assert_eventful(copy := settled.copy())
    after = copy.seen()
    assert (after.rounds, after.amendments, copy.log()[: len(settled.log())]) == (
        before.rounds,
        before.amendments,
        settled.log(),
    )
    assert not copy.outcome("Zoë").rounds and [offer.swap.other for offer in copy.outcome("Ana").offers] == ["Ben"]
    assert "This is a copy" in copy.agreement()
    assert [(x.item, x.author, x.text) for x in copy.organise(comments)] == [
        (copy.id("Piano"), "Ana", "It was tuned in May.")
    ]
    photos = {zipfile.ZipFile(io.BytesIO(each.backup())).read("photos/1.jpg") for each in (settled, copy)}
    assert len(photos) == 1


def test_an_open_round_is_backed_up_without_its_lists_or_seed(family):
    family.finish()
    family.act("Ben", ranking.set_consent, True)
    data = family.backup()
    family.close()
    assert content_of(data)["rounds"] == [] and family.seen().rounds[0].seed not in json.dumps(content_of(data))
    assert family.copy(data).seen().rounds[0].seal != family.seen().rounds[0].seal


def test_format_1_restores_whole_with_its_suggested_payments(family):
    old = json.loads(data := (SAMPLES / "backup-1.json").read_bytes())
    copy = family.copy(data)
    seen = copy.seen()
    assert copy.holdings() == old["result"]["bundles"] | {None: []} and seen.rounds[0].seed == old["seed"]
    assert [list(payment) for payment in seen.payments()] == old["result"]["payments"] != []
    assert [(x.name, x.note, x.cents, bool(x.photo)) for x in seen.items] == [
        (x["name"], x["note"], x["cents"], bool(x["photo"])) for x in old["items"]
    ]
    for name, tiers in old["rankings"].items():
        assert list(map(list, copy.outcome(name).rounds[1].case.rankings[name].listed)) == tiers
    assert "would pay" in copy.agreement() and copy.copy().seen().payments() == seen.payments()
    still_open = family.copy(json.dumps(old | {"result": None, "seed": None, "rankings": {}, "accounts": {}}).encode())
    assert len(still_open.seen().in_play) == len(old["items"])


@pytest.mark.parametrize("version", [2, 3, 4])
def test_later_formats_restore_whole(version, family):
    data = (SAMPLES / f"backup-{version}.zip").read_bytes()
    assert_eventful(copy := family.copy(data), released=version < 4)
    assert all(line[1] in copy.log() for line in content_of(data)["log"] if line[1])


def test_damage_is_refused_or_harmless(family):
    old, new = (SAMPLES / "backup-1.json").read_bytes(), (SAMPLES / "backup-3.zip").read_bytes()

    def damaged(content):
        yield from (content | {key: wrong} for key in content for wrong in (7, [[1]], {"a": 1}, []))
        yield from (content | {key: part[1:]} for key, part in content.items() if isinstance(part, list))

    files = [b"", b"[]", b"\xff", old[:200], new[:200], new[:-30], new.replace(b"photos/1", b"photos/9")]
    files += [json.dumps(content).encode() for content in damaged(json.loads(old))]
    files += [with_content(new, content) for content in damaged(content_of(new))]
    refused = 0
    for file in files:
        try:
            copy = family.copy(file or b" ")
        except InputError:
            refused += 1
        else:
            assert copy.seen().open_round or "signatures" in copy.agreement() and copy.outcome("Ben")
    assert refused > len(files) / 2
    with pytest.raises(InputError, match="newer"):
        restore(family.store, io.BytesIO(with_content(new, content_of(new) | {"ddfair backup": 5})))
