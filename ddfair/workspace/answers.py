"""What the Divide page shows for a draft: an answer at once, the full one, and remedies."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ddfair.api import Finding, find_within
from ddfair.explain.accounts import why_not_lines
from ddfair.explain.division import assured_sentence, headline, set_aside_warning
from ddfair.explain.reasons import Reason, reason
from ddfair.explain.words import listing
from ddfair.fairness.criteria import CRITERIA, for_kind
from ddfair.model import Allocation, Frozen, Instance, allocation_from_owners, owners_in
from ddfair.rules.deadline import Deadline
from ddfair.rules.paper.obstacles import Obstacle, plain_obstacles
from ddfair.rules.paper.round_robin import Pick, take_turns
from ddfair.rules.recommended.division import Division, assess, deliberate, recommend, starting_point
from ddfair.rules.recommended.remedies import items_to_set_aside, lot_suggestion
from ddfair.rules.search.decide import decide
from ddfair.workspace.draft import RECOMMENDED, TURNS, Draft, with_lot


@dataclass(frozen=True)
class Answer:
    """`reasons` says why the guarantee asked for, or else a sure fair share, cannot be had."""

    division: Division | None
    reasons: tuple[Reason, ...] = ()
    picks: tuple[Pick, ...] = ()
    finding: Finding | None = None
    why_not: Mapping[str, tuple[tuple[str, str], ...]] = field(default_factory=Frozen)


@dataclass(frozen=True)
class Remedy:
    """A change to the draft, with the guarantee that would follow."""

    action: str
    detail: str
    guarantee: str
    caution: str
    draft: Draft


def first_answer(case: Instance, method: str, seed: int, first_choices: bool = False) -> Answer:
    """What can be said in linear time."""
    if method not in (RECOMMENDED, TURNS):
        return Answer(None)
    allocation, picks = take_turns(case) if method == TURNS else (starting_point(case, seed, first_choices), ())
    criterion = CRITERIA[for_kind("NDDPR", case.kind)]
    reasons = tuple(reason(case, obstacle, criterion) for obstacle in plain_obstacles(case, criterion.assumption))
    return Answer(assess(case, allocation), reasons, picks)


def full_answer(case: Instance, method: str, seed: int, deadline: Deadline, first_choices: bool = False) -> Answer:
    if method == TURNS:
        return first_answer(case, method, seed)
    if method != RECOMMENDED:
        found = find_within(case, for_kind(method, case.kind), deadline)
        return Answer(assess(case, found.allocation) if found.allocation else None, found.reasons, found.picks, found)
    made = deliberate(case, seed, deadline, first_choices)
    division, why_not = made.division, why_not_lines(made, deadline)
    if not max(division.shortfalls.values()):
        return Answer(division, why_not=why_not)
    criterion = CRITERIA[for_kind("NDDPR", case.kind)]
    obstacles = decide(case, criterion, deadline, quick=True).obstacles
    if not obstacles and division.optimal and not division.first_choices:
        obstacles = (Obstacle("conflict", case.agents),)
    return Answer(division, tuple(reason(case, obstacle, criterion) for obstacle in obstacles), why_not=why_not)


def shown_allocation(draft: Draft, answer: Answer, by_hand: bool) -> Allocation:
    """The answer's allocation, or round-robin's if it has none. With `by_hand`, the board's moves are applied."""
    assert draft.case
    allocation = answer.division.allocation if answer.division else take_turns(draft.case)[0]
    return allocation_from_owners(draft.case, {**owners_in(allocation), **draft.board}) if by_hand else allocation


def remedies(draft: Draft, division: Division | None, deadline: Deadline) -> list[Remedy]:
    case, found = draft.case, []
    assert case
    if division is None or max(division.shortfalls.values()):
        if (plan := items_to_set_aside(case, draft.seed, deadline)) and plan.items:
            found.append(_aside_remedy(draft, plan.items, deadline, plan.fewest))
        if members := lot_suggestion(case, draft.seed):
            found.append(_lot_remedy(draft, members, deadline))
    if division and division.drawn:
        caution = "Agree on this first. Drawing until someone likes the result is not fair."
        changed = replace(draft, seed=draft.seed + 1)
        found.append(_remedy("Draw again", "A new draw for all that the last one decided.", caution, changed, deadline))
    return found


def chosen_remedies(draft: Draft, members: tuple[str, ...], deadline: Deadline) -> list[Remedy]:
    """What can be done with items that the user picked."""
    assert draft.case
    aside = [_aside_remedy(draft, members, deadline)] if len(members) < len(draft.case.items) else []
    return aside + ([_lot_remedy(draft, members, deadline)] if len(members) > 1 else [])


def _aside_remedy(draft: Draft, members: tuple[str, ...], deadline: Deadline, fewest: bool = False) -> Remedy:
    purpose = "to sell, share or draw for" if draft.kind == "goods" else "to share or take in turns"
    detail = (
        f"{listing(members)}, {purpose}.{' No fewer would do, as the rest must also split evenly.' if fewest else ''}"
    )
    return _remedy(
        "Set aside", detail, set_aside_warning(members), replace(draft, aside=draft.aside + members), deadline
    )


def _lot_remedy(draft: Draft, members: tuple[str, ...], deadline: Deadline) -> Remedy:
    place = "best item" if draft.kind == "goods" else "hardest chore"
    caution = (
        f"In each list the lot takes the place of its {place}. Everyone should check that, and move it if need be."
    )
    return _remedy("Join into a lot", f"{listing(members)}, as one.", caution, with_lot(draft, members), deadline)


def _remedy(action: str, detail: str, caution: str, draft: Draft, deadline: Deadline) -> Remedy:
    assert draft.case
    division = recommend(draft.case, draft.seed, deadline, draft.first_choices)
    guarantee = f"{headline(draft.case, division)} {assured_sentence(division)}".strip()
    return Remedy(action, detail, guarantee, caution, replace(draft, method=RECOMMENDED))
