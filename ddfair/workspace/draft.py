"""A case in the making. Unlike an Instance it may still lack people or items. Every edit returns a new draft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.fairness.criteria import FINDABLE
from ddfair.limits import MAX_NAME, check_page_size
from ddfair.model import Bundle, Frozen, Instance, Kind, Tiers, owners_in, read_share, without_items
from ddfair.names import Names, name_key, successors

RECOMMENDED, TURNS = "recommended", "turns"
METHODS = (RECOMMENDED, TURNS, *FINDABLE)
# Up to this many items, a new list starts in order, ready to drag. Longer ones start under "no preference".
SHORT_LIST = 20


@dataclass(frozen=True)
class Draft:
    """`promised` and `board`, a division made by hand, map items to people. `aside` stays in the lists."""

    lists: Mapping[str, Tiers] = field(default_factory=Frozen)
    items: Bundle = ()
    kind: Kind = "goods"
    shares: Mapping[str, Fraction] = field(default_factory=Frozen)
    promised: Mapping[str, str] = field(default_factory=Frozen)
    aside: Bundle = ()
    seed: int = 0
    method: str = RECOMMENDED
    board: Mapping[str, str] = field(default_factory=Frozen)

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
        whole = Instance(self.lists, self.items, self.kind, shares, promised)
        return without_items(whole, self.aside) if self.aside else whole


def draft_of(case: Instance) -> Draft:
    check_page_size(len(case.agents), len(case.items))
    lists = Frozen({agent: ranking.listed for agent, ranking in case.rankings.items()})
    shares = Frozen({agent: share for agent, share in case.shares.items() if share != 1})
    return Draft(lists, case.items, case.kind, shares, Frozen(owners_in(case.promised)))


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
    return [person for person, tiers in draft.lists.items() if tiers == first_list(draft.items)]


def first_list(items: Sequence[str]) -> Tiers:
    return tuple((item,) for item in items) if len(items) <= SHORT_LIST else ()


def with_people(draft: Draft, people: Sequence[str]) -> Draft:
    check_page_size(len(people), 0)
    now = successors(draft.people, people)
    lists = {now[person]: tiers for person, tiers in draft.lists.items() if person in now}
    promised, board = (Frozen({x: now[to] for x, to in d.items() if to in now}) for d in (draft.promised, draft.board))
    return replace(
        draft,
        lists=Frozen({person: lists.get(person, first_list(draft.items)) for person in people}),
        shares=Frozen({now[person]: share for person, share in draft.shares.items() if person in now}),
        promised=promised,
        board=board,
    )


def with_items(draft: Draft, items: Sequence[str]) -> Draft:
    check_page_size(0, len(items))
    now = successors(draft.items, items)
    added = tuple((item,) for item in items if item not in now.values()) if len(items) <= SHORT_LIST else ()
    lists = {
        person: _renamed(tiers, now) + (added if sum(map(len, tiers)) == len(draft.items) else ())
        for person, tiers in draft.lists.items()
    }
    return replace(_with_renamed_terms(draft, now), lists=Frozen(lists), items=tuple(items))


def with_lists(draft: Draft, lists: Sequence[Tiers]) -> Draft:
    return replace(draft, lists=Frozen(zip(draft.people, lists, strict=True)))


def with_share(draft: Draft, person: str, text: str) -> Draft:
    return replace(draft, shares=Frozen({**draft.shares, person: read_share(text.strip().removesuffix("%"), person)}))


def with_promises(draft: Draft, person: str, items: Sequence[str]) -> Draft:
    others = {item: to for item, to in draft.promised.items() if to != person}
    return replace(draft, promised=Frozen(others | dict.fromkeys(items, person)))


def with_lot(draft: Draft, members: Sequence[str]) -> Draft:
    """Join items. In each list the lot stands where its best item stood, or for chores where its worst did."""
    if len({draft.promised[item] for item in members if item in draft.promised}) > 1:
        raise InputError(f"{listing(members)} are promised to different people, so they cannot be one lot.")
    lot = " + ".join(members)
    lot = lot if len(lot) <= MAX_NAME else f"{members[0][: MAX_NAME - 20]} + {len(members) - 1} more"
    others = {item: item for item in draft.items if item not in members}
    items = tuple(Names(dict.fromkeys(others.get(item, lot) for item in draft.items), "The items").names)
    lists = {}
    for person, tiers in draft.lists.items():
        ranked = [item for tier in tiers for item in tier if item in members]
        anchor = ranked[:1] if draft.kind == "goods" else ranked[len(members) - 1 :]
        lists[person] = _renamed(tiers, others | dict.fromkeys(anchor, lot))
    return replace(_with_renamed_terms(draft, others | dict.fromkeys(members, lot)), lists=Frozen(lists), items=items)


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
