"""A case in the making. Unlike an Instance it may still lack people or items. Every edit returns a new draft."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.fairness.criteria import FINDABLE
from ddfair.limits import MAX_NAME, check_page_size
from ddfair.model import NO_PILES, Bundle, Frozen, Instance, Kind, Piles, Tiers, owners_in, read_share, without_items
from ddfair.names import Names, name_key, successors

T = TypeVar("T")
RECOMMENDED, TURNS = "recommended", "turns"
METHODS = (RECOMMENDED, TURNS, *FINDABLE)
# Up to this many items, a new list starts in order, ready to drag. Longer ones start under "no preference".
SHORT_LIST = 20


@dataclass(frozen=True)
class Draft:
    """`promised` and `board`, a division made by hand, map items to people. `aside` stays in the lists.

    Declines, piles and points are kept even while they cannot count, as for chores, so that nothing typed is lost.
    A `blank` draft has only the lists that it was given to start from.
    """

    lists: Mapping[str, Tiers] = field(default_factory=Frozen)
    items: Bundle = ()
    kind: Kind = "goods"
    shares: Mapping[str, Fraction] = field(default_factory=Frozen)
    promised: Mapping[str, str] = field(default_factory=Frozen)
    aside: Bundle = ()
    seed: int = 0
    method: str = RECOMMENDED
    board: Mapping[str, str] = field(default_factory=Frozen)
    declined: Mapping[str, Bundle] = field(default_factory=Frozen)
    piles: Mapping[str, Piles] = field(default_factory=Frozen)
    points: Mapping[str, Mapping[str, Fraction]] = field(default_factory=Frozen)
    first_choices: bool = False
    blank: bool = False

    @property
    def people(self) -> tuple[str, ...]:
        return tuple(self.lists)

    @cached_property
    def case(self) -> Instance | None:
        """The case to divide, without what is set aside, or None while people or items are missing."""
        if not self.lists or len(self.aside) == len(self.items):
            return None
        shares = {person: self.shares.get(person, 1) for person in self.lists}
        promised = {person: [item for item, to in self.promised.items() if to == person] for person in self.lists}
        declined, piles = (self.declined, self.piles) if self.kind == "goods" else ({}, {})
        points = {person: own for person, own in self.points.items() if self._agree(person, declined, piles)}
        whole = Instance(self.lists, self.items, self.kind, shares, promised, declined, piles, points)
        return without_items(whole, self.aside) if self.aside else whole

    def _agree(self, person: str, declined: Mapping[str, Bundle], piles: Mapping[str, Piles]) -> bool:
        """Whether a person's points, which come from a file, still agree with their list."""
        refused = {person: declined.get(person, ())}
        try:
            Instance(
                {person: self.lists[person]},
                self.items,
                self.kind,
                declined=refused,
                points={person: self.points[person]},
            )
        except InputError:
            return False
        return person not in piles


def draft_of(case: Instance) -> Draft:
    check_page_size(len(case.agents), len(case.items))
    # Pile lines stand among ranked items, so the unranked ones become a tie if a pile holds them.
    lists = Frozen(
        {a: r.tiers if sum(r.piles) > sum(map(len, r.listed)) else r.listed for a, r in case.rankings.items()}
    )
    shares = Frozen({agent: share for agent, share in case.shares.items() if share != 1})
    draft = Draft(lists, case.items, case.kind, shares, Frozen(owners_in(case.promised)))
    blank = not any(lists.values()) and not case.declined
    return replace(draft, declined=case.declined, piles=case.piles, points=case.points, blank=blank)


def typed_names(text: str, place: str, current: Sequence[str] = ()) -> tuple[str, ...]:
    """A name on each line. A single line may hold several, between commas or tabs."""
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 1 and lines[0].strip() not in current:
        lines = [name for name in lines[0].split("\t" if "\t" in lines[0] else ",") if name.strip()]
    return tuple(Names(lines, place).names)


def as_typed(draft: Draft) -> list[str]:
    """The people whose lists are still as they began."""
    if len(draft.items) < 3:
        return []
    spoken = {*draft.declined, *draft.piles, *draft.points}
    return [
        person for person, tiers in draft.lists.items() if tiers == first_list(draft.items) and person not in spoken
    ]


def first_list(items: Sequence[str]) -> Tiers:
    return tuple((item,) for item in items) if len(items) <= SHORT_LIST else ()


def with_people(draft: Draft, people: Sequence[str]) -> Draft:
    check_page_size(len(people), 0)
    now = successors(draft.people, people)
    lists = {now[person]: tiers for person, tiers in draft.lists.items() if person in now}
    promised, board = (Frozen({x: now[to] for x, to in d.items() if to in now}) for d in (draft.promised, draft.board))

    def carried(given: Mapping[str, T]) -> Mapping[str, T]:
        return Frozen({now[person]: value for person, value in given.items() if person in now})

    return replace(
        draft,
        lists=Frozen({person: lists.get(person, first_list(draft.items)) for person in people}),
        shares=carried(draft.shares),
        declined=carried(draft.declined),
        piles=carried(draft.piles),
        points=carried(draft.points),
        blank=draft.blank or not now,
        promised=promised,
        board=board,
    )


def with_items(draft: Draft, items: Sequence[str]) -> Draft:
    check_page_size(0, len(items))
    now = successors(draft.items, items)
    added = tuple((item,) for item in items if item not in now.values()) if len(items) <= SHORT_LIST else ()
    lists = {}
    for person, tiers in draft.lists.items():
        complete = sum(map(len, tiers)) + len(draft.declined.get(person, ())) == len(draft.items)
        lists[person] = _renamed(tiers, now) + (added if complete else ())
    return replace(
        _with_renamed_terms(draft, now),
        lists=Frozen(lists),
        items=tuple(items),
        declined=_given({person: tuple(now[x] for x in own if x in now) for person, own in draft.declined.items()}),
        piles=_piles_of_kept(draft, dict.fromkeys(draft.people, now)),
        points=_given({p: Frozen({now[x]: n for x, n in own.items() if x in now}) for p, own in draft.points.items()}),
        blank=draft.blank or not now,
    )


def with_lists(draft: Draft, lists: Sequence[Tiers]) -> Draft:
    return replace(draft, lists=Frozen(zip(draft.people, lists, strict=True)), blank=False)


def with_sorting(draft: Draft, declined: Sequence[Bundle], piles: Sequence[Piles]) -> Draft:
    """Everyone's declined items and piles."""
    piled = {person: own for person, own in zip(draft.people, piles, strict=True) if own != NO_PILES}
    return replace(draft, declined=_given(dict(zip(draft.people, declined, strict=True))), piles=Frozen(piled))


def with_share(draft: Draft, person: str, text: str) -> Draft:
    return replace(draft, shares=Frozen({**draft.shares, person: read_share(text.strip().removesuffix("%"), person)}))


def with_promises(draft: Draft, person: str, items: Sequence[str]) -> Draft:
    others = {item: to for item, to in draft.promised.items() if to != person}
    return replace(draft, promised=Frozen(others | dict.fromkeys(items, person)))


def with_lot(draft: Draft, members: Sequence[str]) -> Draft:
    """Join items. In each list the lot stands where its best item stood, or for chores where its worst did.

    A person declines the lot only if they declined all of it, and its points are those of its items together.
    """
    if len({draft.promised[item] for item in members if item in draft.promised}) > 1:
        raise InputError(f"{listing(members)} are promised to different people, so they cannot be one lot.")
    lot = " + ".join(members)
    lot = lot if len(lot) <= MAX_NAME else f"{members[0][: MAX_NAME - 20]} + {len(members) - 1} more"
    others = {item: item for item in draft.items if item not in members}
    items = tuple(Names(dict.fromkeys(others.get(item, lot) for item in draft.items), "The items").names)
    lists, kept, declined, points = {}, {}, {}, {}
    for person, tiers in draft.lists.items():
        ranked = [item for tier in tiers for item in tier if item in members]
        anchor = ranked[:1] if draft.kind == "goods" else ranked[len(members) - 1 :]
        kept[person] = others | dict.fromkeys(anchor, lot)
        lists[person] = _renamed(tiers, kept[person])
        refused = draft.declined.get(person, ())
        declined[person] = (*(x for x in refused if x in others), *[lot] * set(members).issubset(refused))
        if own := draft.points.get(person):
            together = sum((own.get(item, Fraction(0)) for item in members), Fraction(0))
            points[person] = Frozen({x: n for x, n in own.items() if x in others} | {lot: together})
    return replace(
        _with_renamed_terms(draft, others | dict.fromkeys(members, lot)),
        lists=Frozen(lists),
        items=items,
        declined=_given(declined),
        piles=_piles_of_kept(draft, kept),
        points=Frozen(points),
    )


def _given(by_person: Mapping[str, T]) -> Mapping[str, T]:
    return Frozen({person: value for person, value in by_person.items() if value})


def _piles_of_kept(draft: Draft, kept: Mapping[str, Container[str]]) -> Mapping[str, Piles]:
    """The piles when each person's list keeps only some of its items."""
    piles = {}
    for person, (treasure, want) in draft.piles.items():
        stays = [item in kept[person] for tier in draft.lists[person] for item in tier]
        piles[person] = Piles(sum(stays[:treasure]), sum(stays[treasure : treasure + want]))
    return Frozen({person: own for person, own in piles.items() if own != NO_PILES})


def _renamed(tiers: Tiers, now: Mapping[str, str]) -> Tiers:
    return tuple(kept for tier in tiers if (kept := tuple(now[item] for item in tier if item in now)))


def _with_renamed_terms(draft: Draft, now: Mapping[str, str]) -> Draft:
    promised, board = (Frozen({now[x]: to for x, to in d.items() if x in now}) for d in (draft.promised, draft.board))
    return replace(draft, promised=promised, board=board, aside=tuple(now[x] for x in draft.aside if x in now))


def typed_case(terms: Draft, people: str, items: str, kind: str, renaming: bool = True) -> Instance:
    """The people and items as typed, with the shares and promises of those in `terms` who stay or are renamed."""
    draft = terms
    for change, text, label, old in (
        (with_people, people, "People", terms.people),
        (with_items, items, "Items", terms.items),
    ):
        names = typed_names(text, label, old)
        draft = change(draft if renaming else change(draft, [name for name in old if name in names]), names)
    if draft.case is None:
        raise InputError("Name at least two people and one item.")
    return Instance(draft.case.rankings, draft.case.items, kind, draft.case.shares, draft.case.promised)


def renamings(draft: Draft, case: Instance) -> dict[str, str]:
    """The names that would count as changed in place."""
    pairs = [*successors(draft.people, case.agents).items(), *successors(draft.items, case.items).items()]
    return {old: new for old, new in pairs if name_key(old) != name_key(new)}
