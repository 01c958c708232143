import hashlib
import io
import json
import random
from fractions import Fraction
from pathlib import Path

import pytest
from PIL import Image

from ddfair import InputError, Instance, divide
from ddfair.household import access, closing, money, organiser, ranking
from ddfair.household.access import Pass
from ddfair.household.backup import backup, restore
from ddfair.household.overview import overview, photos
from ddfair.household.papers.agreement import agreement
from ddfair.household.papers.invitations import address
from ddfair.household.photos import MAX_STORED, clean_photo
from ddfair.household.storage import store as storage
from tests.cases import HEIRLOOMS as OPENING_CASE

SAMPLES = Path(__file__).parents[1] / "samples"


def jpeg(size=(1600, 1200), **options):
    output = io.BytesIO()
    Image.frombytes("RGB", size, random.Random(0).randbytes(size[0] * size[1] * 3)).save(output, "JPEG", **options)
    return output.getvalue()


def test_the_result_is_divide_with_the_committed_seed(store, family):
    before = family.seen()
    assert before.seed is None
    family.finish()
    closing.close(store, family.link)
    after = family.seen()
    assert hashlib.sha256(after.seed.encode()).hexdigest() == before.commitment
    expected = divide(OPENING_CASE, int(after.seed)).allocation
    assert after.result.bundles == {a: [x for x in OPENING_CASE.items if x in expected[a]] for a in expected}
    assert [item for item, _ in family.sheet("Ben").account.items] == list(expected["Ben"])


def test_each_person_starts_from_a_shuffle_of_their_own(store):
    case = Instance({"Ana": [], "Ben": []}, [f"x{k}" for k in range(15)])
    links = organiser.links(store, organiser.create(store, "Flat", case)).values()
    ana, ben = (ranking.sheet(store, access.set_pin(store, link, "0000")).draft for link in links)
    assert ana != ben and sorted(ana) == sorted(ben) == sorted((item,) for item in case.items)


def test_changed_items_keep_the_order_and_ask_for_confirmation(store, family):
    family.finish()
    items = ["Grand piano", "Clock", "Quilt", "Café table", "Books", "Lamp"]
    organiser.revise(store, family.link, Instance({"Ana": [], "Ben": [], "Zoë": []}, items), 1)
    sheet = family.sheet("Ben")
    assert [item for (item,) in sheet.draft] == ["Clock", "Books", "Grand piano", "Quilt", "Café table"]
    assert not sheet.finished and "Rug was removed. Lamp was added." in sheet.overview.log[-1][1]
    with pytest.raises(ranking.Outdated):
        ranking.save(store, family.passes["Ben"], sheet.draft, sheet.revision, 1, confirm=True)
    with pytest.raises(InputError, match="another window"):
        organiser.revise(store, family.link, OPENING_CASE, 1)
    with pytest.raises(InputError, match="waiting for Ana, Ben and Zoë"):
        closing.close(store, family.link)


def test_a_replacement_inherits_nothing(store, family):
    family.finish()
    organiser.describe_item(store, family.link, family.seen().items[0].id, "Steinway", "9000")
    case = Instance({"Dave": [], "Ben": [], "Zoë": []}, ["Toaster", *OPENING_CASE.items[1:]])
    organiser.revise(store, family.link, case, 1, renaming=False)
    assert family.seen().items[0][1:4] == ("Toaster", "", None)
    assert not access.door(store, organiser.links(store, family.link)["Dave"]).has_pin
    with pytest.raises(access.NoEntry):
        family.sheet("Ana")


def test_shares_and_promises_are_logged_and_kept(store, family):
    case = Instance(OPENING_CASE.rankings, shares={"Ana": 4, "Ben": 1, "Zoë": 1}, promised={"Ben": ["Piano"]})
    organiser.revise(store, family.link, case, 1)
    assert "Ana 4" in family.seen().log[-1][1] and "Piano is now promised to Ben" in family.seen().log[-1][1]
    family.finish()
    closing.close(store, family.link)
    assert family.seen().result.bundles["Ben"] == ["Piano"] and len(family.seen().result.bundles["Ana"]) == 4


def test_only_a_confirmed_list_counts_and_closing_early_is_recorded(store, family):
    family.confirm("Ana")
    ranking.save(store, family.passes["Ana"], (("Books",),), 1, 1)
    family.confirm("Ben")
    with pytest.raises(InputError, match="waiting for Ana"):
        closing.close(store, family.link, without=frozenset({"Zoë"}))
    closing.close(store, family.link, without=frozenset({"Ana", "Zoë"}))
    assert "Piano" in family.seen().result.bundles["Ana"]
    assert "Zoë had not finished" in agreement(store, Pass(family.link)).decode()


def test_the_agreement_stands_alone_and_keeps_text_as_text(store, make_family):
    family = make_family("<script>x</script>")
    piano = family.seen().items[0].id
    organiser.describe_item(store, family.link, piano, "<i>Upright</i>", "1.000,10")
    organiser.set_photo(store, family.link, piano, jpeg((60, 40)))
    with pytest.raises(InputError, match="no agreement"):
        agreement(store, Pass(family.link))
    family.finish()
    closing.close(store, family.link)
    text = agreement(store, family.passes["Ben"]).decode()
    assert "&lt;i&gt;Upright" in text and "<script" not in text and "data:image/jpeg" in text
    assert "http:" not in text and "https:" not in text and "1st choice" not in text
    assert family.seen().result.payments == [["Ana", "Zoë", 33336], ["Ana", "Ben", 33337]][::-1]


def test_payments_even_out_to_the_cent():
    for seed in range(200):
        rng = random.Random(seed)
        held = {name: rng.randrange(10 ** rng.randint(1, 9)) for name in "abcde"[: rng.randint(2, 5)]}
        shares = {name: Fraction(rng.randint(1, 5), 3) for name in held}
        total, after = sum(held.values()), dict(held)
        made = money.payments(held, money.dues(total, shares))
        for payer, payee, cents in made:
            after[payer] -= cents
            after[payee] += cents
        assert len(made) < len(held) and all(cents > 0 for *_, cents in made)
        assert all(abs(after[name] - total * shares[name] / sum(shares.values())) < 1 for name in held)


def test_amounts_are_read_exactly():
    texts = {"1200": 120000, "1,200": 120000, "1.200,5": 120050, "€ 0.07": 7, "1 200.50": 120050, " ": None}
    assert {text: money.read_cents(text) for text in texts} == texts
    for text in ("-5", "1.2345", "1,200,50", "lots"):
        with pytest.raises(InputError, match="not an amount"):
            money.read_cents(text)


def test_photos_are_upright_small_and_without_metadata():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "SecretCamera"})
    cleaned = clean_photo(jpeg(exif=exif, comment="SecretPlace"))
    photo = Image.open(io.BytesIO(cleaned))
    assert photo.width < photo.height <= 800 and len(cleaned) <= MAX_STORED
    assert not photo.getexif() and b"Secret" not in cleaned
    huge = io.BytesIO()
    Image.new("1", (9000, 9000)).save(huge, "PNG")
    for data, message in (
        (b"<svg/>", "not a photo"),
        (jpeg()[:5000], "not a photo"),
        (bytes(15_000_001), "15 MB"),
        (huge.getvalue(), "pixels"),
    ):
        with pytest.raises(InputError, match=message):
            clean_photo(data)


def test_a_backup_restores_elsewhere_with_only_the_agreed_rankings(store, family, tmp_path):
    organiser.set_photo(store, family.link, family.seen().items[0].id, jpeg((60, 40)))
    family.finish()
    ranking.set_consent(store, family.passes["Ben"], True)
    early = backup(store, family.link)
    closing.close(store, family.link)
    late, seen = backup(store, family.link), family.seen()
    assert json.loads(early)["rankings"] == {} and seen.seed.encode() not in early
    assert list(json.loads(late)["rankings"]) == list(json.loads(late)["accounts"]) == ["Ben"]

    elsewhere = storage.Store(tmp_path / "elsewhere")
    assert overview(elsewhere, Pass(restore(elsewhere, early))).commitment != seen.commitment
    link = restore(elsewhere, late)
    copy = overview(elsewhere, Pass(link))
    assert (copy.result.bundles, copy.commitment, copy.log[:-1]) == (seen.result.bundles, seen.commitment, seen.log)
    assert list(photos(elsewhere, Pass(link))) == ["Piano"] and b"restored" in agreement(elsewhere, Pass(link))
    sheets = {
        p: ranking.sheet(elsewhere, access.set_pin(elsewhere, own, "1111"))
        for p, own in organiser.links(elsewhere, link).items()
    }
    assert sheets["Ben"].confirmed == OPENING_CASE.rankings["Ben"].tiers and sheets["Ana"].confirmed is None


def test_backup_format_1_still_restores_and_damage_is_refused(store):
    data = (SAMPLES / "backup-1.json").read_bytes()
    assert overview(store, Pass(restore(store, data))).result.bundles["Ana"] == ["Piano", "Café table"]
    content = json.loads(data)
    damaged = [content | {key: wrong} for key in content for wrong in (7, [[1]], {"a": 1})]
    damaged += [content | {"result": content["result"] | {key: 7}} for key in content["result"]]
    for bad in [b"", b"[]", data[:200], *(json.dumps(entry).encode() for entry in damaged)]:
        try:
            link = restore(store, bad)
        except InputError:
            continue
        assert b"Signatures" in agreement(store, Pass(link))
    with pytest.raises(InputError, match="newer"):
        restore(store, json.dumps(content | {"ddfair backup": 2}).encode())


def test_the_limits_on_divisions_and_storage(store, family, monkeypatch):
    monkeypatch.setattr(storage, "MAX_DIVISIONS", 1)
    with pytest.raises(InputError, match="limit of 1 divisions"):
        organiser.create(store, "Another", OPENING_CASE)
    monkeypatch.setattr(storage, "MAX_BYTES", 1)
    with pytest.raises(InputError, match="holds its limit"):
        organiser.set_photo(store, family.link, family.seen().items[0].id, jpeg((9, 9)))
    family.confirm("Ana")
    assert family.sheet("Ana").finished


def test_a_public_address_replaces_the_organisers_own(monkeypatch):
    monkeypatch.setenv("DDFAIR_URL", "https://divide.example.org/")
    assert address("abc", "http://localhost:8501/family") == "https://divide.example.org/family?link=abc"
