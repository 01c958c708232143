"""The agreement to print and sign: one HTML file that needs nothing else. It is built from the overview alone."""

import base64
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ddfair.errors import InputError
from ddfair.household.access import Pass
from ddfair.household.money import money
from ddfair.household.overview import Overview, overview, photos
from ddfair.household.storage.store import Store


def agreement(store: Store, entry: Pass) -> bytes:
    seen = overview(store, entry)
    if seen.result is None:
        raise InputError("There is no agreement until the division is closed.")
    template = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    ).from_string(Path(__file__).with_name("agreement.html").read_text("utf-8"))
    whole = sum(person.share for person in seen.people)
    return template.render(
        seen=seen,
        result=seen.result,
        items={item.name: item for item in seen.items},
        shares={p.name: p.share / whole for p in seen.people} if len({p.share for p in seen.people}) > 1 else {},
        photos={name: base64.b64encode(photo).decode() for name, photo in photos(store, entry).items()},
        money=lambda cents: money(cents, seen.currency),
        caveat=payments_caveat(seen),
    ).encode()


def payments_caveat(seen: Overview) -> str:
    missing = sum(item.cents is None for item in seen.items)
    unvalued = f" Items with no appraised value ({missing} of {len(seen.items)}) count as 0." if missing else ""
    return f"These sums use the appraised values alone. They are a suggestion, and no part of the guarantee.{unvalued}"
