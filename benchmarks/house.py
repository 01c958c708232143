"""Made-up photos, and a stored division to load. The benchmarks and the browser tests share this."""

import io
import random
from fractions import Fraction
from itertools import cycle

from PIL import Image, ImageFilter
from playwright.sync_api import Browser, Page

from benchmarks.harness import Server
from ddfair.household.entry import pins
from ddfair.household.entry.access import Pass
from ddfair.household.papers.invitations import address_at
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.preparing.photos import clean_photo
from ddfair.household.storage.rows import ItemRow, PhotoRow
from ddfair.household.storage.store import Store

PIN = "2468"
# From sending the PIN until the first card's picture is there.
_OPEN = """async button => {
    const start = performance.now(), card = () => document.querySelector(".thing");
    button.click();
    while (!card() || card().querySelector("img")?.naturalWidth === 0) await new Promise(done => setTimeout(done, 5));
    return performance.now() - start;
}"""


def photo(seed: int, size: tuple[int, int] = (1200, 900)) -> bytes:
    """Blotches with grain on them, which compress about as badly as a cluttered room."""
    rng = random.Random(seed)
    blotches = Image.frombytes("RGB", (16, 12), rng.randbytes(16 * 12 * 3)).resize(size, Image.Resampling.BICUBIC)
    grain = Image.frombytes("L", (300, 225), rng.randbytes(300 * 225)).filter(ImageFilter.SMOOTH).resize(size)
    output = io.BytesIO()
    Image.blend(blotches, grain.convert("RGB"), 0.5).save(output, "JPEG", quality=85)
    return output.getvalue()


def division(store: Store, people: int, items: int, photos: bool = False) -> tuple[Pass, list[Pass]]:
    """The organiser's pass and everyone's. A room holds 50 things."""
    entry = Pass(organiser.create(store, "A house", {f"Person {i}": Fraction(1) for i in range(people)}))
    things = [NewItem(f"Item {k}", f"Room {k // 50}", 100 * (k % 97), "A note" * (k % 3 == 0)) for k in range(items)]
    inventory.add_items(store, entry, things)
    # Twenty different photos, stored directly, save minutes. Each still has an address of its own.
    cleaned = [clean_photo(photo(k, (800, 600))) for k in range(20 * photos)]
    with store.writing() as db:
        for item, (image, thumbnail) in zip(db.all(ItemRow, photo=None), cycle(cleaned), strict=False):
            db.update(item, photo=db.insert(PhotoRow(item=item.id, thumbnail=thumbnail, image=image)).id)
    return entry, [pins.set_pin(store, Pass(link), PIN) for link in organiser.links(store, entry).values()]


def heirs_page(browser: Browser, server: Server, entry: Pass) -> tuple[Page, float]:
    """On a new phone, past the PIN, with the milliseconds that the first card took after that."""
    context = browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    context.set_default_timeout(120_000)
    page = context.new_page()
    page.goto(address_at(server.url, entry.link))
    page.locator("input[type=password]").fill(PIN)
    return page, page.get_by_role("button", name="Open my list").evaluate(_OPEN)
