"""One person's list as it is stored: items by their ids, in piles, so that it survives a renaming."""

from collections.abc import Collection, Mapping
from typing import Literal, NamedTuple

import msgspec

from ddfair.errors import InputError
from ddfair.explain import glossary
from ddfair.model import Bundle, Tiers

Pile = Literal["treasure", "want", "take"]
Ids = tuple[tuple[int, ...], ...]
PILES: tuple[Pile, ...] = ("treasure", "want", "take")
PILE_NAMES = dict(zip((*PILES, "declined"), glossary.PILE_NAMES, strict=True))


class Piles(msgspec.Struct, frozen=True):
    """Each pile has tiers, best first, but is one tie unless it is `ordered`.

    An item in no pile is unsorted. It ties with "take", or comes after it if that is ordered. So a plain ranking
    is an ordered "take" pile.
    """

    treasure: Ids = ()
    want: Ids = ()
    take: Ids = ()
    declined: tuple[int, ...] = ()
    ordered: tuple[Pile, ...] = ("treasure",)

    def members(self, pile: str) -> list[int]:
        return list(self.declined) if pile == "declined" else [k for tier in getattr(self, pile) for k in tier]

    def pile_of(self) -> dict[int, str]:
        return {k: pile for pile in PILE_NAMES for k in self.members(pile)}

    def renumbered(self, new: Mapping[int, int]) -> "Piles":
        """Items that get no new id drop out."""
        treasure, want, take = (
            tuple(kept for tier in getattr(self, pile) if (kept := tuple(new[k] for k in tier if k in new)))
            for pile in PILES
        )
        declined = tuple(new[k] for k in self.declined if k in new)
        return Piles(treasure, want, take, declined, tuple(sorted(set(self.ordered))))

    def keeping(self, ids: Collection[int]) -> "Piles":
        return self.renumbered({k: k for k in ids})

    def declining(self, ids: Collection[int]) -> "Piles":
        """With those of `ids` that are unsorted declined."""
        placed = self.pile_of()
        return msgspec.structs.replace(self, declined=(*self.declined, *(k for k in ids if k not in placed)))


class Wishes(NamedTuple):
    """A list as an Instance takes it."""

    tiers: Tiers = ()
    piles: tuple[int, int] = (0, 0)
    declined: Bundle = ()


def wishes(piles: Piles, names: Mapping[int, str]) -> Wishes:
    """Items that are not in `names` drop out."""
    piles = piles.keeping(names)
    tiers: list[tuple[int, ...]] = []
    for pile in PILES:
        if pile in piles.ordered:
            tiers += getattr(piles, pile)
        elif pile != "take" and (members := piles.members(pile)):
            tiers.append(tuple(members))
    return Wishes(
        tuple(tuple(names[k] for k in tier) for tier in tiers),
        (len(piles.members("treasure")), len(piles.members("want"))),
        tuple(names[k] for k in piles.declined),
    )


def checked(piles: Piles, ids: Collection[int], goods: bool) -> Piles:
    """A list from outside, without the items that are not among `ids`, which may have just been removed."""
    repeated = len(piles.pile_of()) < sum(len(piles.members(pile)) for pile in PILE_NAMES)
    if repeated or (not goods and (piles.treasure or piles.want or piles.declined)):
        raise InputError("That list does not fit the items, so it was not saved. Reload the page.")
    return piles.keeping(ids)


def pack(piles: Piles) -> str:
    return msgspec.json.encode(piles).decode()


def unpack(stored: str | None) -> Piles | None:
    return None if stored is None else msgspec.json.decode(stored, type=Piles)
