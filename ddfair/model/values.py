"""The plain values that a case is made of."""

import math
from collections.abc import ItemsView, Iterable, Iterator, Mapping, ValuesView
from fractions import Fraction
from typing import Any, Literal, TypeVar

from ddfair.errors import InputError
from ddfair.names import Names

Kind = Literal["goods", "chores"]
Bundle = tuple[str, ...]
Tiers = tuple[Bundle, ...]
Allocation = Mapping[str, Bundle]
V = TypeVar("V")
Key = TypeVar("Key")


class Frozen(Mapping[str, V]):
    """A read-only mapping that can be hashed and pickled, and equals a dict with the same content."""

    def __init__(self, content: Mapping[str, V] | Iterable[tuple[str, V]] = ()) -> None:
        self._content = dict(content)

    def __getitem__(self, key: str) -> V:
        return self._content[key]

    def __contains__(self, key: object) -> bool:
        return key in self._content

    def __iter__(self) -> Iterator[str]:
        return iter(self._content)

    def __len__(self) -> int:
        return len(self._content)

    # The views that Mapping supplies would make a Python call for every entry.
    def items(self) -> ItemsView[str, V]:
        return self._content.items()

    def values(self) -> ValuesView[V]:
        return self._content.values()

    def __hash__(self) -> int:
        return hash(frozenset(self._content.items()))

    def __repr__(self) -> str:
        return repr(self._content)


def items_in(tiers: Tiers) -> Bundle:
    items: list[str] = []
    for tier in tiers:
        items += tier
    return tuple(items)


def owners_in(bundles: Allocation) -> dict[str, str]:
    return {item: agent for agent, bundle in bundles.items() for item in bundle}


def in_whole_numbers(numbers: Mapping[Key, int | Fraction]) -> dict[Key, int]:
    """The smallest whole numbers with the same ratios."""
    scale = math.lcm(*(number.denominator for number in numbers.values()))
    whole = {key: number.numerator * scale // number.denominator for key, number in numbers.items()}
    common = math.gcd(*whole.values()) or 1
    return {key: number // common for key, number in whole.items()}


def as_list(value: object, place: str) -> list[Any]:
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(f'{place} must be a list of names, as in ["Piano", "Rug"].')
    return list(value)


def by_person(given: object, people: Names, place: str) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise InputError(f'{place} must be given by person, as in {{"{people.names[0]}": …}}.')
    return {
        people.require(name, place, "people"): value
        for name, value in zip(Names(given, place).names, given.values(), strict=True)
    }
