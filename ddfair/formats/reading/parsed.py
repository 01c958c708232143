"""What every shape is read into, and how that becomes a case."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.typos import corrections
from ddfair.limits import MAX_ITEMS, check_size
from ddfair.model import Instance
from ddfair.names import Names, name_key, tidy

RawList = Sequence[Sequence[str]]
_TERMS = ("shares", "promised", "declined", "piles", "points")


@dataclass
class Parsed:
    """A file, understood but not yet expanded, so that a few people can be picked from very many.

    Attributes:
        shape: how the file was read, to follow "Read as".
        people: their names, or only their number if they are "Voter 1", "Voter 2" and so on.
        lists: gives the tiers of the people at some positions, counted from 0.
        notes: choices that the reader made, which the user should hear of.
        free_text: whether each person typed the items' names, and so may have mistyped one.
    """

    shape: str
    people: Sequence[str] | int
    lists: Callable[[Sequence[int]], Sequence[RawList]]
    items: Sequence[str]
    notes: list[str] = field(default_factory=list)
    free_text: bool = False
    kind: str = "goods"
    shares: Mapping[str, Any] = field(default_factory=dict)
    promised: Mapping[str, Any] = field(default_factory=dict)
    declined: Mapping[str, Any] = field(default_factory=dict)
    piles: Mapping[str, Any] = field(default_factory=dict)
    points: Mapping[str, Any] = field(default_factory=dict)

    @property
    def count(self) -> int:
        return self.people if isinstance(self.people, int) else len(self.people)

    def name(self, position: int) -> str:
        return f"Voter {position + 1}" if isinstance(self.people, int) else self.people[position]

    def case(self, agents: Iterable[str | int] | None, options: Options) -> Instance:
        """The case for some of the people, or for all. Every item stays."""
        check_size(self.count if agents is None else 1, len(self.items))
        positions = range(self.count) if agents is None else self._positions(agents)
        check_size(len(positions), len(self.items))
        names = [self.name(position) for position in positions]
        if len(set(names)) < len(names):
            twice = next(name for name in names if names.count(name) > 1)
            raise InputError(f'"{twice}" appears twice among the people. Keep one.')
        lists, items = dict(zip(names, self.lists(positions), strict=True)), self.items
        terms = {term: given for term in _TERMS if (given := getattr(self, term))}
        if self.free_text and (fixes := corrections(lists, options.typos)):
            self.notes += [f'"{wrong}" was read as "{right}".' for wrong, right in fixes.items()]
            lists = {name: [[fixes.get(x, x) for x in tier] for tier in tiers] for name, tiers in lists.items()}
            items = [item for item in items if item not in fixes]
            terms["declined"] = {name: [fixes.get(x, x) for x in own] for name, own in self.declined.items()}
            terms["points"] = {name: {fixes.get(x, x): n for x, n in own.items()} for name, own in self.points.items()}
        if agents is not None:
            kept = {name_key(name) for name in names}
            terms = {term: {a: v for a, v in given.items() if name_key(a) in kept} for term, given in terms.items()}
        return Instance(lists, items, options.kind or self.kind, **terms)

    def _positions(self, agents: Iterable[str | int]) -> list[int]:
        if isinstance(agents, str) or not isinstance(agents, Iterable):
            raise InputError('agents must be a list of names or positions, as in ["Ana", "Ben"] or [1, 2].')
        known = {} if isinstance(self.people, int) else {name_key(name): k for k, name in enumerate(self.people)}
        positions = []
        for agent in agents:
            key = name_key(str(agent))
            digits = key.removeprefix("voter ") if isinstance(self.people, int) else key
            if isinstance(agent, str) and key in known:
                positions.append(known[key])
            elif digits.isdecimal() and len(digits) < 20 and 1 <= int(digits) <= self.count:
                positions.append(int(digits) - 1)
            else:
                raise InputError(
                    f'"{tidy(str(agent))}" is not among the people. Give a name, such as "{self.name(0)}", '
                    f"or a position from 1 to {self.count:,}."
                )
            check_size(len(positions), 1)
        return positions


def add_item(items: Names, name: str, place: str) -> str:
    item = items.add(name, place)
    if len(items.names) > MAX_ITEMS:
        raise InputError(f"{place}: there are more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
    return item
