"""One person's list as it is stored: items by their ids, in piles, so that it survives a renaming."""

from collections.abc import Collection, Mapping
from typing import Literal, NamedTuple

import msgspec

from ddfair.errors import InputError
from ddfair.limits import MAX_ITEMS
from ddfair.model import Bundle, Limit, Tiers
from ddfair.translation import _

Pile = Literal["treasure", "want", "take"]
Ids = tuple[tuple[int, ...], ...]
# Some items, and the most of them that a person will take.
Group = tuple[tuple[int, ...], int]
PILES: tuple[Pile, ...] = ("treasure", "want", "take")
_ALL_PILES = (*PILES, "declined")
# The largest limit on paying, in the smallest unit. A browser's numbers hold it exactly.
MAX_CAN_PAY = 10**15


class Piles(msgspec.Struct, frozen=True):
    """Each pile has tiers, best first, but is one tie unless it is `ordered`.

    An item in no pile is unsorted. It ties with "take", or comes after it if that is ordered. So a plain ranking
    is an ordered "take" pile.

    The person's limits are part of the list, and so as private. `at_most` has groups of items that do not overlap,
    which need not be sorted. `can_pay` is the largest payment that they can make, in the currency's smallest unit.
    """

    treasure: Ids = ()
    want: Ids = ()
    take: Ids = ()
    declined: tuple[int, ...] = ()
    ordered: tuple[Pile, ...] = ("treasure",)
    at_most: tuple[Group, ...] = ()
    can_pay: int | None = None

    def members(self, pile: str) -> list[int]:
        return list(self.declined) if pile == "declined" else [k for tier in getattr(self, pile) for k in tier]

    def pile_of(self) -> dict[int, str]:
        return {k: pile for pile in _ALL_PILES for k in self.members(pile)}

    def renumbered(self, new: Mapping[int, int]) -> "Piles":
        """Items that get no new id drop out, and so does a limit that has no item left."""
        treasure, want, take = (
            tuple(kept for tier in getattr(self, pile) if (kept := tuple(new[k] for k in tier if k in new)))
            for pile in PILES
        )
        declined = tuple(new[k] for k in self.declined if k in new)
        groups = [(tuple(new[k] for k in ids if k in new), most) for ids, most in self.at_most]
        at_most = tuple((ids, most) for ids, most in groups if ids)
        return Piles(treasure, want, take, declined, tuple(sorted(set(self.ordered))), at_most, self.can_pay)

    def keeping(self, ids: Collection[int]) -> "Piles":
        return self.renumbered({k: k for k in ids})

    def unsorting(self, ids: Collection[int]) -> "Piles":
        """With these items in no pile. The limits stay as they are, those on these items too."""
        rest = self.keeping(self.pile_of().keys() - set(ids))
        return msgspec.structs.replace(rest, at_most=self.at_most)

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


def named_limits(piles: Piles, names: Mapping[int, str]) -> list[Limit]:
    """The list's `at_most`, as `with_limits` takes it. Items that are not in `names` drop out."""
    groups = [(tuple(names[k] for k in ids if k in names), most) for ids, most in piles.at_most]
    return [Limit(items, most) for items, most in groups if items]


def checked(piles: Piles, ids: Collection[int], goods: bool) -> Piles:
    """A list from outside, without the items that are not among `ids`, which may have just been removed."""
    repeated = len(piles.pile_of()) < sum(len(piles.members(pile)) for pile in _ALL_PILES)
    if repeated or (not goods and (piles.treasure or piles.want or piles.declined)):
        raise InputError(_("That list does not fit the items, so it was not saved. Reload the page."))
    _check_limits(piles, goods)
    return piles.keeping(ids)


def _check_limits(piles: Piles, goods: bool) -> None:
    if not goods and (piles.at_most or piles.can_pay is not None):
        raise InputError(_("Chores cannot have limits, so the list was not saved. Reload the page."))
    limited = [k for ids, _most in piles.at_most for k in ids]
    if len(set(limited)) < len(limited):
        raise InputError(_("A thing can be in only one of your limits. Take it out of the other first."))
    if any(not 1 <= most <= MAX_ITEMS for _ids, most in piles.at_most):
        raise InputError(
            _("A limit must be a number from 1 to {largest}. To get none of them, say No thanks.", largest=MAX_ITEMS)
        )
    if piles.can_pay is not None and piles.can_pay < 0:
        raise InputError(_("The most that you can pay must be 0 or more."))
    if piles.can_pay is not None and piles.can_pay > MAX_CAN_PAY:
        raise InputError(_("That sum is too large. If you can pay any sum, leave it empty."))


class _Unit(msgspec.Struct):
    """Stored beside a draft's `can_pay`: how many decimals the currency had when it was saved."""

    digits: int | None = None


def pack(piles: Piles, digits: int | None = None) -> str:
    """The list as it is stored. Give the currency's `digits` while the currency can still change."""
    if digits is None or piles.can_pay is None:
        return msgspec.json.encode(piles).decode()
    return msgspec.json.encode({**msgspec.structs.asdict(piles), "digits": digits}).decode()


def unpack(stored: str | None, digits: int | None = None) -> Piles | None:
    """The stored list. With `digits`, its `can_pay` is the same figure in that many decimals, rounded down."""
    if stored is None:
        return None
    piles = msgspec.json.decode(stored, type=Piles)
    if digits is None or piles.can_pay is None:
        return piles
    saved_digits = msgspec.json.decode(stored, type=_Unit).digits
    if saved_digits is None:
        return piles
    can_pay = piles.can_pay * 10**digits // 10**saved_digits
    return msgspec.structs.replace(piles, can_pay=min(can_pay, MAX_CAN_PAY))
