"""What a thing was when a person chose it. A choice stands for as long as the thing still means that."""

import hashlib
from collections.abc import Mapping
from functools import lru_cache

import msgspec

from ddfair.household.records.terms import Terms
from ddfair.names import name_key


class Meaning(msgspec.Struct, frozen=True, array_like=True):
    """`name`, `note` and `pricing` are digests. `pricing` is that of the shares and the currency, where people pay."""

    name: str
    note: str
    photo: int | None
    value: str
    pricing: str

    def replaced_by(self, now: "Meaning") -> bool:
        """A first note or photo only tells more. Another name, note, photo or price may make it another thing."""
        told_otherwise = self.note not in ("", now.note) or self.photo not in (None, now.photo)
        return self.name != now.name or told_otherwise or (bool(now.pricing) and self.value != now.value)


class Basis(msgspec.Struct, frozen=True):
    """The meaning behind each saved choice, and the things whose choice was set aside and is not yet made again.

    `note` is for the person alone, until they say that they have read it.
    """

    meanings: dict[int, Meaning] = {}
    again: tuple[int, ...] = ()
    note: str = ""


def meanings(terms: Terms) -> Mapping[int, Meaning]:
    """Every tap needs them, and they seldom change."""
    return _meanings(msgspec.json.encode(terms))


@lru_cache(8)
def _meanings(encoded: bytes) -> Mapping[int, Meaning]:
    terms = msgspec.json.decode(encoded, type=Terms)
    pricing = _digest(repr([sorted(terms.shares.items()), terms.currency])) if terms.money == "pay" else ""
    return {
        k: Meaning(_digest(name_key(x.name)), x.note and _digest(x.note), x.photo, terms.value(k), pricing)
        for k, x in terms.items.items()
    }


def _digest(text: str) -> str:
    return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()
