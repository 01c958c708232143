"""What a family does in the browser."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

from ddfair.household.papers.invitations import address_at
from ddfair.household.storage.store import Store
from tests.driving import fill, press, settle
from tests.household.family import Family

HOUSE = Path(__file__).parents[2] / "samples" / "house"
LISTS = json.loads((HOUSE / "rankings.json").read_text("utf-8"))["rankings"]


def enter(page, pin="2468", button="Open my list"):
    expect(page.get_by_role("button", name=button)).to_be_visible()
    settle(page)
    for box in page.locator("input[type=password]:visible").all():
        box.fill(pin)
    press(page, button)


def step(page, name):
    """The organiser's step, or an heir's view."""
    organisers = page.locator(".st-key-family-steps").get_by_role("radio", name=name, exact=True)
    organisers.or_(page.locator(".tabs").get_by_role("button", name=re.compile(f"{name}$"))).click()
    settle(page)


def invited(page):
    """Everyone's address, from the organiser's Invite step."""
    texts = page.locator(".invitation .text").filter(has_text="Hello")
    expect(texts.first).to_be_visible()
    # The others' invitations may be drawn a moment after the first.
    settle(page)
    return dict(re.match(r"Hello (.*?), .*\n(http\S+)", text).groups() for text in texts.all_inner_texts())


def choice(page, item, pile):
    return page.get_by_role("radiogroup", name=item, exact=True).get_by_role("radio", name=pile, exact=True)


def status(page, text):
    expect(page.locator(".bar .status")).to_contain_text(text)


def in_pile(page, pile):
    return page.locator(f'[data-zone="{pile}"] bdi')


def confirm(page):
    step(page, "Finish")
    page.get_by_role("button", name="I'm done").click()
    expect(page.get_by_text("The organiser can see that you are done.")).to_be_visible()


def stored(server, **given):
    """A division in the server's own store, and everyone's address. Their PINs are set."""
    family = Family(Store(server.folder), **given)
    passes = family.passes | {"organiser": family.organiser}
    return family, {name: address_at(server.url, entry.link) for name, entry in passes.items()}


def check(page, group, name):
    """Tick a thing in one of the pickers on Swap."""
    page.get_by_role("group", name=group).get_by_text(name, exact=True).click()
    settle(page)


def own_things(page):
    step(page, "Yours")
    return page.locator("#your-things .tiles b").all_text_contents()


def has_result(page):
    expect(page.locator("#your-things")).to_be_visible()


def put_away(page, minutes):
    """As a phone whose screen is off. It takes no real time."""
    page.evaluate(
        """minutes => {
            const now = Date.now;
            for (const hidden of [true, false]) {
                Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
                document.dispatchEvent(new Event("visibilitychange"));
                Date.now = () => now() + minutes * 60000;
            }
        }""",
        minutes,
    )


def is_locked(page, asking="Enter your PIN"):
    expect(page.get_by_text(asking)).to_be_visible()
    expect(page.locator("[data-id], .invitation")).to_have_count(0)


def create(page, name, *people):
    fill(page, "A name for this division", name)
    fill(page, "People", "\n".join(people))
    page.get_by_role("button", name="Create the division").click()
