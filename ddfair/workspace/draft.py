"""A case in the making. Unlike an Instance it may still lack people or items. Every edit returns a new draft."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from ddfair.errors import InputError
from ddfair.fairness.criteria import FINDABLE
from ddfair.limits import MAX_NAME, check_page_size
from ddfair.model import (
    NO_PILES,
    Bundle,
    Frozen,
    Instance,
    Kind,
    Piles,
    Tiers,
    owners_in,
    read_share,
    set_aside,
    whole_case,
)
from ddfair.names import Names, clean_name, name_key
from ddfair.notation import listing
from ddfair.rules.recommended.draw import new_seed

T = TypeVar("T")
RECOMMENDED, TURNS = "recommended", "turns"
METHODS = (RECOMMENDED, TURNS, *FINDABLE)
# Up to this many items, a new list starts in order, ready to drag. Longer ones start under "no preference".
SHORT_LIST = 20


@dataclass(frozen=True)
class Draft:
    """What the Divide page holds.

    Declines, piles and points are kept even while they cannot count, as for chores, so that nothing typed is lost.

    Attributes:
        promised, board: each maps items to people. The board is a division made by hand.
        aside: the items that stay in the lists, but are not divided.
        unplaced: for each person who has yet to rank, the items that stand where they were typed or where an edit
            put them. A list counts only once it has none.
        redraws: how often the result has been drawn again.
    """

    lists: Mapping[str, Tiers] = field(default_factory=Frozen)
    items: Bundle = ()
    kind: Kind = "goods"
    shares: Mapping[str, Fraction] = field(default_factory=Frozen)
    promised: Mapping[str, str] = field(default_factory=Frozen)
    aside: Bundle = ()
    seed: int = field(default_factory=new_seed)
    method: str = RECOMMENDED
    board: Mapping[str, str] = field(default_factory=Frozen)
    declined: Mapping[str, Bundle] = field(default_factory=Frozen)
    piles: Mapping[str, Piles] = field(default_factory=Frozen)
    points: Mapping[str, Mapping[str, Fraction]] = field(default_factory=Frozen)
    first_choices: bool = False
    unplaced: Mapping[str, Bundle] = field(default_factory=Frozen)
    redraws: int = 0

    @property
    def people(self) -> tuple[str, ...]:
        return tuple(self.lists)

    @property
    def case(self) -> Instance | None:
        """The case to judge and to divide. There is none until everyone has ranked."""
        return None if self.unplaced else self.said

    @cached_property
    def said(self) -> Instance | None:
        """What people have said so far, with nothing unplaced in any list. None while people or items are missing."""
        if not self.lists or len(self.aside) == len(self.items):
            return None
        if self.unplaced:
            return _without_unplaced(self).said
        shares = {person: self.shares.get(person, 1) for person in self.lists}
        promised = {person: [item for item, to in self.promised.items() if to == person] for person in self.lists}
        declined, piles = (self.declined, self.piles) if self.kind == "goods" else ({}, {})
        points = {person: own for person, own in self.points.items() if self._agree(person, declined, piles)}
        whole = Instance(self.lists, self.items, self.kind, shares, promised, declined, piles, points)
        return set_aside(whole, self.aside)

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


def _without_unplaced(draft: Draft) -> Draft:
    placed = {}
    for person in draft.people:
        unplaced = set(draft.unplaced.get(person, ()))
        placed[person] = {item: item for item in draft.items if item not in unplaced}
    lists = {person: _renamed(tiers, placed[person]) for person, tiers in draft.lists.items()}
    return replace(draft, lists=Frozen(lists), piles=_piles_of_kept(draft, placed), unplaced=Frozen())


def accepted(draft: Draft) -> Draft:
    """The draft once everyone has kept their list as it stands."""
    return replace(draft, unplaced=Frozen()) if draft.unplaced else draft


def draft_of(case: Instance, seed: int | None = None) -> Draft:
    """A draft to go on from, with a new seed unless one is given. Whoever said nothing in `case` has yet to rank."""
    whole = whole_case(case)
    check_page_size(len(whole.agents), len(whole.items))
    lists, unplaced = {}, {}
    for person, ranking in whole.rankings.items():
        # Pile lines stand among ranked items, so the unranked ones become a tie if a pile holds them.
        piles_pass_the_list = sum(ranking.piles) > sum(map(len, ranking.listed))
        lists[person] = ranking.tiers if piles_pass_the_list else ranking.listed
        if not (lists[person] or ranking.declined or ranking.points):
            unplaced[person] = whole.items
    return Draft(
        Frozen(lists),
        whole.items,
        whole.kind,
        shares=Frozen({person: share for person, share in whole.shares.items() if share != 1}),
        promised=Frozen(owners_in(whole.promised)),
        aside=case.aside,
        seed=new_seed() if seed is None else seed,
        declined=whole.declined,
        piles=whole.piles,
        points=whole.points,
        unplaced=Frozen(unplaced),
    )


def typed_names(text: str, place: str, current: Sequence[str] = ()) -> tuple[str, ...]:
    """A name on each line. A single line may hold several, between commas or tabs."""
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 1 and lines[0].strip() not in current:
        lines = [name for name in lines[0].split("\t" if "\t" in lines[0] else ",") if name.strip()]
    return tuple(Names(lines, place).names)


def first_list(items: Sequence[str]) -> Tiers:
    return tuple((item,) for item in items) if len(items) <= SHORT_LIST else ()


def with_people(draft: Draft, people: Sequence[str]) -> Draft:
    """Whoever keeps their name keeps their list and terms. Any other name is someone new, who has yet to rank."""
    check_page_size(len(people), 0)
    kept = _with_people_called(draft, _same_names(draft.people, people))
    lists = {person: kept.lists.get(person, first_list(draft.items)) for person in people}
    unplaced = {person: kept.unplaced.get(person, ()) if person in kept.lists else draft.items for person in people}
    return replace(kept, lists=Frozen(lists), unplaced=_given(unplaced))


def with_items(draft: Draft, items: Sequence[str]) -> Draft:
    """An item that keeps its name keeps its places. Any other name is a new item, which everyone has yet to place."""
    check_page_size(0, len(items))
    kept = _with_items_called(draft, _same_names(draft.items, items))
    added = tuple(item for item in items if item not in kept.items)
    lists, unplaced = {}, {}
    for person, tiers in kept.lists.items():
        unplaced[person] = (*kept.unplaced.get(person, ()), *added)
        complete = sum(map(len, tiers)) + len(kept.declined.get(person, ())) == len(kept.items)
        if len(unplaced[person]) == len(items) and person not in kept.points:
            lists[person] = first_list(items)
        elif complete and len(items) <= SHORT_LIST:
            lists[person] = tiers + first_list(added)
        else:
            lists[person] = tiers
    return replace(kept, lists=Frozen(lists), items=tuple(items), unplaced=_given(unplaced))


def with_person_renamed(draft: Draft, person: str, name: str) -> Draft:
    return _with_people_called(draft, _renaming(draft.people, person, name, "The people"))


def with_item_renamed(draft: Draft, item: str, name: str) -> Draft:
    return _with_items_called(draft, _renaming(draft.items, item, name, "The items"))


def with_kind(draft: Draft, kind: Kind) -> Draft:
    """A high score may be a wish or an effort, so a list that came from scores has to be accepted again."""
    if kind == draft.kind:
        return draft
    scored = draft.said.points if draft.said else {}
    unplaced = {person: draft.items if person in scored else draft.unplaced.get(person, ()) for person in draft.people}
    return replace(draft, kind=kind, unplaced=_given(unplaced))


def with_lists(draft: Draft, lists: Sequence[Tiers], unplaced: Sequence[Bundle]) -> Draft:
    """Everyone's list, and what each has still to place."""
    waiting = _given(dict(zip(draft.people, unplaced, strict=True)))
    return replace(draft, lists=Frozen(zip(draft.people, lists, strict=True)), unplaced=waiting)


def with_sorting(draft: Draft, declined: Sequence[Bundle], piles: Sequence[Piles]) -> Draft:
    """Everyone's declined items and piles."""
    piled = {person: own for person, own in zip(draft.people, piles, strict=True) if own != NO_PILES}
    return replace(draft, declined=_given(dict(zip(draft.people, declined, strict=True))), piles=Frozen(piled))


def with_share(draft: Draft, person: str, text: str) -> Draft:
    shares = {**draft.shares, person: read_share(text.strip().removesuffix("%"), person)}
    if shares[person] == 1:
        del shares[person]
    return replace(draft, shares=Frozen(shares))


def with_promises(draft: Draft, person: str, items: Sequence[str]) -> Draft:
    """An item that is promised is no longer set aside."""
    others = {item: to for item, to in draft.promised.items() if to != person}
    aside = tuple(item for item in draft.aside if item not in items)
    return replace(draft, promised=Frozen(others | dict.fromkeys(items, person)), aside=aside)


def with_aside(draft: Draft, items: Sequence[str]) -> Draft:
    """Set more items aside."""
    for item in items:
        if item in draft.promised:
            raise InputError(f"{item} is promised to {draft.promised[item]}, so it cannot be set aside.")
    return replace(draft, aside=(*draft.aside, *items))


def drawn_again(draft: Draft) -> Draft:
    """The next seed follows from this one, so that Undo and another try give the same second draw."""
    return replace(draft, seed=draft.seed + 1, redraws=draft.redraws + 1)


def with_lot(draft: Draft, members: Sequence[str]) -> Draft:
    """Join items. In each list the lot stands where its best item stood, or for chores where its worst did.

    That place is only a start, so everyone has yet to place the lot. A person declines it only if they declined all
    of it, and its points are those of its items together.
    """
    if len({draft.promised[item] for item in members if item in draft.promised}) > 1:
        raise InputError(f"{listing(members)} are promised to different people, so they cannot be one lot.")
    lot = " + ".join(members)
    lot = lot if len(lot) <= MAX_NAME else f"{members[0][: MAX_NAME - 20]} + {len(members) - 1} more"
    others = {item: item for item in draft.items if item not in members}
    items = tuple(Names(dict.fromkeys(others.get(item, lot) for item in draft.items), "The items").names)
    lists, kept, declined, points, unplaced = {}, {}, {}, {}, {}
    for person, tiers in draft.lists.items():
        ranked = [item for tier in tiers for item in tier if item in members]
        anchor = ranked[:1] if draft.kind == "goods" else ranked[len(members) - 1 :]
        kept[person] = others | dict.fromkeys(anchor, lot)
        lists[person] = _renamed(tiers, kept[person])
        refused = draft.declined.get(person, ())
        declined[person] = tuple(x for x in refused if x in others)
        unplaced[person] = tuple(x for x in draft.unplaced.get(person, ()) if x in others)
        if set(members).issubset(refused):
            declined[person] += (lot,)
        else:
            unplaced[person] += (lot,)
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
        unplaced=_given(unplaced),
    )


def _same_names(old: Sequence[str], new: Sequence[str]) -> dict[str, str]:
    """Each old name that is still there, with its spelling now. Case and spacing do not make another name."""
    spelling = {name_key(name): name for name in new}
    return {name: spelling[name_key(name)] for name in old if name_key(name) in spelling}


def _renaming(names: Sequence[str], old: str, new: str, place: str) -> dict[str, str]:
    """What each of `names` is called once `old` is renamed."""
    new = clean_name(new, place)
    if any(name != old and name_key(name) == name_key(new) for name in names):
        raise InputError(f'{place}: there is already a "{new}". Choose another name.')
    return {name: new if name == old else name for name in names}


def _with_people_called(draft: Draft, now: Mapping[str, str]) -> Draft:
    """The draft with only the people in `now`, under their names there."""

    def by_person(given: Mapping[str, T]) -> Mapping[str, T]:
        return Frozen({now[person]: value for person, value in given.items() if person in now})

    def by_item(owners: Mapping[str, str]) -> Mapping[str, str]:
        return Frozen({item: now[person] for item, person in owners.items() if person in now})

    return replace(
        draft,
        lists=by_person(draft.lists),
        shares=by_person(draft.shares),
        declined=by_person(draft.declined),
        piles=by_person(draft.piles),
        points=by_person(draft.points),
        unplaced=by_person(draft.unplaced),
        promised=by_item(draft.promised),
        board=by_item(draft.board),
    )


def _with_items_called(draft: Draft, now: Mapping[str, str]) -> Draft:
    """The draft with only the items in `now`, under their names there."""

    def bundles(given: Mapping[str, Bundle]) -> Mapping[str, Bundle]:
        return _given({person: tuple(now[item] for item in own if item in now) for person, own in given.items()})

    def points(own: Mapping[str, Fraction]) -> Mapping[str, Fraction]:
        return Frozen({now[item]: number for item, number in own.items() if item in now})

    return replace(
        _with_renamed_terms(draft, now),
        lists=Frozen({person: _renamed(tiers, now) for person, tiers in draft.lists.items()}),
        items=tuple(now.values()),
        declined=bundles(draft.declined),
        unplaced=bundles(draft.unplaced),
        piles=_piles_of_kept(draft, dict.fromkeys(draft.people, now)),
        points=_given({person: points(own) for person, own in draft.points.items()}),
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
