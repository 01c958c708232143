"""What every shape is read into, and how that becomes a case."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ddfair.errors import InputError
from ddfair.explain.words import counted, noun
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.typed_numbers import by_typed_numbers
from ddfair.formats.readers.typos import check_run_together, corrections, given_names
from ddfair.limits import MAX_ITEMS, check_size
from ddfair.model import Instance, set_aside
from ddfair.names import Names, name_key, tidy
from ddfair.notation import listing

RawList = Sequence[Sequence[str]]
TERMS = ("shares", "promised", "declined", "piles", "points")


class Reading(NamedTuple):
    case: Instance
    shape: str
    notes: tuple[str, ...]

    def summary(self, most: int) -> tuple[str, str]:
        """Sentences on the people and on the items, with up to `most` of each named."""
        case = self.case
        people = listing((f"“{name}”" for name in case.agents), most)
        items = listing((f"“{name}”" for name in case.items), most)
        on_people = f"Read as {self.shape}. Found {counted(len(case.agents), 'person')}: {people}."
        on_items = f"To divide, {counted(len(case.items), noun(case.kind))}: {items}."
        if case.aside:
            on_items += f" Set aside: {listing(case.aside, most)}."
        return on_people, on_items


@dataclass
class Parsed:
    """A file, understood but not yet expanded, so that a few people can be picked from very many.

    Attributes:
        shape: how the file was read, to follow "Read as".
        people: their names, or only their number if they are "Voter 1", "Voter 2" and so on.
        lists: gives the tiers of the people at some positions, counted from 0, and adds any notes on them to a list.
        notes: what the reader left out, which the user should hear of.
        free_text: whether each person typed the items' names, and so may have mistyped one.
        rated: whether the order comes from numbers in cells of their own.
        kind: what the file says that its items are, if it says.
        aside: the items that are ranked, but not to be divided.
    """

    shape: str
    people: Sequence[str] | int
    lists: Callable[[Sequence[int], list[str]], Sequence[RawList]]
    items: Sequence[str]
    notes: list[str] = field(default_factory=list)
    free_text: bool = False
    rated: bool = False
    kind: str | None = None
    shares: Mapping[str, Any] = field(default_factory=dict)
    promised: Mapping[str, Any] = field(default_factory=dict)
    declined: Mapping[str, Any] = field(default_factory=dict)
    piles: Mapping[str, Any] = field(default_factory=dict)
    points: Mapping[str, Any] = field(default_factory=dict)
    aside: Sequence[str] = ()

    @property
    def count(self) -> int:
        return self.people if isinstance(self.people, int) else len(self.people)

    def name(self, position: int) -> str:
        return f"Voter {position + 1}" if isinstance(self.people, int) else self.people[position]

    def case(self, agents: Iterable[str | int] | None, options: Options) -> Instance:
        return self.read(agents, options).case

    def read(self, agents: Iterable[str | int] | None, options: Options) -> Reading:
        """The case for some of the people, or for all. Every item stays."""
        check_size(self.count if agents is None else 1, len(self.items))
        positions = range(self.count) if agents is None else self._positions(agents)
        check_size(len(positions), len(self.items))
        names = [self.name(position) for position in positions]
        if not names and agents is None:
            raise InputError("No column is a person's. Say which columns hold the answers.")
        if len(set(names)) < len(names):
            twice = next(name for name in names if names.count(name) > 1)
            raise InputError(f'"{twice}" appears twice among the people. Keep one.')
        notes = list(self.notes)
        lists, items = dict(zip(names, self.lists(positions, notes), strict=True)), self.items
        terms = {term: getattr(self, term) for term in TERMS if getattr(self, term)}
        if self.free_text and not self.rated and options.several not in ("whole", "part"):
            reordered = by_typed_numbers(lists, options.numbers, notes)
            if reordered:
                lists = reordered
                items = list(dict.fromkeys(item for tiers in lists.values() for tier in tiers for item in tier))
        renamed = given_names(items, options.same)
        if renamed:
            lists, items, terms = _renamed(lists, items, terms, renamed)
        if self.free_text and options.typos is None and options.several != "whole":
            check_run_together(lists)
        fixes = corrections(lists, options.typos) if self.free_text else {}
        if fixes:
            notes += [f'"{wrong}" was read as "{right}".' for wrong, right in fixes.items()]
            lists, items, terms = _renamed(lists, items, terms, fixes)
        if agents is not None:
            kept = {name_key(name) for name in names}
            terms = {term: {a: v for a, v in given.items() if name_key(a) in kept} for term, given in terms.items()}
        case = set_aside(Instance(lists, items, options.kind or self.kind, **terms), self.aside)
        return Reading(case, self.shape, tuple(dict.fromkeys(notes)))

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
                advice = f'Give a name, such as "{self.name(0)}", or a position from 1 to {self.count:,}.'
                raise InputError(f'"{tidy(str(agent))}" is not among the people. {advice}')
            check_size(len(positions), 1)
        return positions


def _renamed(
    lists: Mapping[str, RawList], items: Sequence[str], terms: Mapping[str, Any], names: Mapping[str, str]
) -> tuple[dict[str, RawList], list[str], dict[str, Any]]:
    """With each of `names` replaced by the right one. Someone who has both keeps the better place."""
    if "promised" in terms or "piles" in terms:
        raise InputError("Items cannot be joined in a case with promises or piles. Open it, and make them one lot.")
    joined: dict[str, RawList] = {}
    terms = {**terms, "declined": dict(terms.get("declined", {})), "points": dict(terms.get("points", {}))}
    for person, tiers in lists.items():
        joined[person] = first_mentions([[names.get(x, x) for x in tier] for tier in tiers])
        if person in terms["declined"]:
            listed = {item for tier in joined[person] for item in tier}
            declined = dict.fromkeys(names.get(x, x) for x in terms["declined"][person])
            terms["declined"][person] = [item for item in declined if item not in listed]
        if person in terms["points"]:
            by_size = sorted(terms["points"][person].items(), key=lambda pair: pair[1])
            terms["points"][person] = {names.get(x, x): points for x, points in by_size}
    kept = [item for item in items if item not in names]
    return joined, list(dict.fromkeys([*kept, *names.values()])), terms


def first_mentions(tiers: RawList) -> RawList:
    """Each item at its best place only."""
    seen: set[str] = set()
    kept = []
    for tier in tiers:
        new = [item for item in dict.fromkeys(tier) if item not in seen]
        seen.update(new)
        if new:
            kept.append(new)
    return kept


def add_item(items: Names, name: str, place: str) -> str:
    item = items.add(name, place)
    if len(items.names) > MAX_ITEMS:
        raise InputError(f"{place}: there are more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
    return item
