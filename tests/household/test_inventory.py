import io
from pathlib import Path

import pillow_heif
import pytest
from PIL import Image

from ddfair import InputError
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.household.entry import access
from ddfair.household.preparing import inventory, photos, splitting
from ddfair.household.preparing.inventory import NewItem, needs_a_name
from ddfair.household.preparing.photos import MAX_STORED, MAX_THUMBNAIL, clean_photo
from ddfair.household.preparing.pictures import add_photo, picture
from ddfair.household.records.pieces import typed_name
from ddfair.languages import offered, speaking
from tests.household.family import jpeg

SAMPLES = Path(__file__).parents[1] / "samples"


def encoded(image, kind, **options):
    image.save(output := io.BytesIO(), kind, **options)
    return output.getvalue()


def middle(data):
    photo = Image.open(io.BytesIO(clean_photo(data).image))
    return photo.getpixel((photo.width // 2, photo.height // 2))


def test_photos_are_upright_small_and_without_metadata():
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x010F: "SecretCamera"})
    for cleaned, most in zip(
        clean_photo(jpeg((1600, 1200), exif=exif, comment="SecretPlace")), (MAX_STORED, MAX_THUMBNAIL), strict=True
    ):
        photo = Image.open(io.BytesIO(cleaned))
        assert photo.width < photo.height <= 800 and len(cleaned) <= most
        assert not photo.getexif() and b"Secret" not in cleaned
    for data, message in (
        (b"<svg/>", "not a photo"),
        (jpeg((600, 400))[:5000], "not a photo"),
        (bytes(40_000_001), "40 MB"),
        (encoded(Image.new("1", (9000, 9000)), "PNG"), "pixels"),
    ):
        with pytest.raises(InputError, match=message):
            clean_photo(data)


@pytest.mark.parametrize(
    ("mode", "size", "colour", "kind"),
    [
        ("L", (9248, 6936), 128, "JPEG"),
        ("L", (16320, 12240), 128, "JPEG"),
        ("I;16", (1000, 900), 128 * 257, "PNG"),
        ("CMYK", (90, 90), (127, 127, 127, 0), "JPEG"),
        ("LA", (90, 90), (0, 127), "PNG"),
        ("RGB", (90, 90), (128, 128, 128), "WEBP"),
    ],
)
def test_a_grey_stays_grey_in_every_kind_of_photo(mode, size, colour, kind):
    assert middle(encoded(Image.new(mode, size, colour), kind)) == pytest.approx((128, 128, 128), abs=3)


def test_heic_is_read():
    assert middle((SAMPLES / "red.heic").read_bytes()) == pytest.approx((200, 30, 30), abs=6)


def test_a_photo_joins_the_item_that_its_name_matches_or_becomes_one(family):
    family.organise(inventory.add_items, [NewItem('55" TV', photo_file="C:\\pics\\DSC0007.JPG")])
    files = [("cafe\u0301_table.JPG", 0), ("dsc0007.heic", 1), ("image.jpg", 2), ("image.jpg", 3), ("image.jpg", 3)]
    placed = [tuple(family.organise(add_photo, name, jpeg(seed=seed))) for name, seed in files]
    assert placed == [
        ("Café table", "matched"),
        ('55" TV', "matched"),
        ("image", "new"),
        ("image (2)", "new"),
        ("image (2)", "duplicate"),
    ]
    shown = picture(family.store, family.act("Ana", access.ticket), family.seen().by_name["image"].photo, small=False)
    assert shown == clean_photo(jpeg(seed=2)).image


def test_a_wide_colour_profile_is_converted_in_every_kind_of_photo():
    data = (SAMPLES / "inventories" / "09-colour-profile-dropped.jpg").read_bytes()
    photo = Image.open(io.BytesIO(data))
    pillow_heif.from_pillow(photo).save(heic := io.BytesIO(), icc_profile=photo.info["icc_profile"], quality=95)
    for kind in (data, heic.getvalue(), encoded(photo, "PNG", icc_profile=photo.info["icc_profile"])):
        assert middle(kind) == pytest.approx((20, 160, 70), abs=8)
    assert middle(encoded(photo, "JPEG", icc_profile=b"broken")) == pytest.approx(photo.getpixel((1, 1)), abs=3)


def imported(family, text):
    family.organise(inventory.add_items, [NewItem(x.name, photo_file=x.photo) for x in read_inventory(text).entries])


def test_a_photo_that_two_things_share_is_sent_once(family):
    imported(family, (SAMPLES / "inventories" / "08-photo-shared-or-several.csv").read_bytes())
    before, ticket = len(family.seen().items), family.organise(access.ticket)
    for seed, name in enumerate(["study-wall.jpg", "stand.jpg"]):
        assert family.organise(add_photo, name, jpeg(seed=seed)).outcome == "matched"
    things = family.seen().by_name
    for name, seed in (("Left bookcase", 0), ("Right bookcase", 0), ("Hat stand", 1)):
        assert picture(family.store, ticket, things[name].photo, small=False) == clean_photo(jpeg(seed=seed)).image
    assert len(things) == before


def test_further_photos_of_one_thing_become_no_things(family):
    imported(family, 'Item,Photos\nDesk,"IMG_1.jpg, old/IMG_2.JPG"\nUrn,urn one.png')
    names = ["IMG_2.jpg", "IMG_1.jpg", "urn one.png"]
    placed = [tuple(family.organise(add_photo, name, jpeg(seed=seed))) for seed, name in enumerate(names)]
    assert placed == [("Desk", "matched"), ("Desk", "spare"), ("Urn", "matched")]


def test_a_photo_named_after_a_thing_that_has_none_joins_it(family):
    for k in (1, 2):
        family.organise(add_photo, f"IMG_000{k}.jpg", jpeg(seed=k))
    family.describe("IMG_0001", name="rug")
    with pytest.raises(InputError, match="already a thing"):
        family.describe("IMG_0002", name="Rug")
    seen = family.seen()
    assert "IMG_0001" not in seen.by_name
    shown = picture(family.store, family.organise(access.ticket), seen.by_name["Rug"].photo, small=False)
    assert shown == clean_photo(jpeg(seed=1)).image


def test_only_a_cameras_names_ask_for_a_name():
    assert all(map(needs_a_name, ["IMG_0042", "PXL_20260101_101010123", "image (2)", "DSC01234", "20260101_101010"]))
    assert not any(map(needs_a_name, ["Piano", "1987 diary", "Photo albums", "Vase 2", "Ford 1965", "Diary 1944"]))


def test_a_set_is_one_item_and_splits_back_into_its_parts(family):
    family.price(Piano="900", Clock="0.05")
    family.organise(add_photo, "Clock.jpg", jpeg())
    before = family.seen().items
    family.organise(inventory.join, [family.id("Piano"), family.id("Clock")])
    family.organise(inventory.join, [family.id("Piano + Clock"), family.id("Rug")], "The parlour")
    whole = family.seen().items[0]
    assert (whole.name, whole.cents, whole.photo) == ("The parlour", 900_05, before[1].photo)
    assert [name for name, _ in whole.parts] == ["Piano", "Clock", "Rug"] and len(family.seen().items) == 4
    assert family.copy().seen().items[0].parts[1][0] == "Clock"
    family.organise(splitting.split, whole.id)
    assert family.seen().items == before
    family.organise(splitting.split, family.id("Clock"), 2)
    assert [(x.name, x.cents, bool(x.photo)) for x in family.seen().items[1:3]] == [
        ("Clock (1 of 2)", 3, True),
        ("Clock (2 of 2)", 2, True),
    ]


def test_bad_edits_name_their_cause_and_change_nothing(family):
    family.promise({"Piano": "Ana", "Rug": "Ben"})
    before = family.seen()
    for action, given, message in (
        (inventory.describe, [family.id("Rug"), "name", " piano", "Rug"], 'already a thing called "piano"'),
        (inventory.describe, [family.id("Rug"), "value", "lots", ""], "not an amount"),
        (inventory.join, [[family.id("Piano"), family.id("Rug")]], "promised to different people"),
        (splitting.split, [family.id("Rug"), 1], "2 to 50 pieces"),
        (inventory.add_items, [[NewItem(str(k)) for k in range(995)]], "1,001 things"),
    ):
        with pytest.raises(InputError, match=message):
            family.organise(action, *given)
    assert family.seen() == before
    assert family.organise(inventory.add_items, [NewItem("rug"), NewItem("Lamp")]) == ["rug"]


def test_a_photo_is_decoded_under_caps_on_memory_and_time(monkeypatch):
    heic, colour = io.BytesIO(), (200, 30, 30)
    large = Image.new("RGB", (3000, 2400), colour)
    pillow_heif.from_pillow(large).save(heic, enc_params={"preset": "ultrafast"}, thumbnails=[320])
    assert max(Image.open(io.BytesIO(clean_photo(heic.getvalue()).image)).size) == 800
    assert middle(heic.getvalue()) == pytest.approx(colour, abs=6)
    monkeypatch.setenv("DDFAIR_MEMORY", "1")
    assert max(Image.open(io.BytesIO(clean_photo(heic.getvalue()).image)).size) == 320
    assert middle(encoded(large, "JPEG")) == pytest.approx(colour, abs=6)
    with pytest.raises(InputError, match="more memory than this server has"):
        clean_photo(encoded(Image.new("1", (6000, 6000)), "PNG"))
    monkeypatch.setattr(photos, "SECONDS", 0)
    with pytest.raises(InputError, match="took over 0 seconds"):
        clean_photo(jpeg())


@pytest.mark.parametrize("language", offered(), ids=lambda language: language.tag)
def test_a_piece_is_renamed_in_the_organisers_language_and_stays_a_piece(family, language):
    family.organise(splitting.split, family.id("Rug"), 2)
    with speaking(language):
        family.describe("Rug (1 of 2)", name=typed_name("Rug (1 of 2)").replace("Rug", "Kilim"))
        family.describe("Rug (2 of 2)", name="Mat")
    assert {"Kilim (1 of 2)", "Mat"} <= set(family.seen().by_name)
