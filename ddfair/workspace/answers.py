"""What the Divide page shows for a draft: an answer at once, the full one, and remedies."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from ddfair.api import Finding, find_within
from ddfair.deadline import Deadline, Stopped
from ddfair.explain.division import assured_sentence, exact_headline, headline
from ddfair.explain.existence import sought
from ddfair.explain.reasons import Reason, reason
from ddfair.explain.summary import summarise
from ddfair.explain.terms import BY_HAND, NO_DRAW, SET_ASIDE_CAVEAT, Origin
from ddfair.fairness.criteria import CRITERIA, FINDABLE, for_kind
from ddfair.fairness.relations import against_share
from ddfair.fairness.shortfall import worst_case
from ddfair.limits import PAGE_PEOPLE
from ddfair.model import Allocation, Bundle, Frozen, Instance, allocation_from_owners, owners_in
from ddfair.notation import listing
from ddfair.rules.paper.obstacles import Obstacle, plain_obstacles
from ddfair.rules.paper.round_robin import Pick, take_turns
from ddfair.rules.recommended.division import Division, assess, deliberate, recommend, starting_point
from ddfair.rules.recommended.remedies import items_to_set_aside, lot_suggestion
from ddfair.rules.recommended.why_not import Miss, why_not
from ddfair.rules.search.decide import decide
from ddfair.workspace.draft import RECOMMENDED, TURNS, Draft, accepted, drawn_again, with_aside, with_lot

# The most items whose recommended division is quick, and the seconds that count as no wait.
QUICK_ITEMS, MOMENT = 14, 0.1


@dataclass(frozen=True)
class Answer:
    """`reasons` says why the guarantee asked for, or else a sure fair share, cannot be had.

    `exists` says that another division is known to have it, although this one does not.
    """

    division: Division | None
    reasons: tuple[Reason, ...] = ()
    picks: tuple[Pick, ...] = ()
    finding: Finding | None = None
    misses: Mapping[str, tuple[Miss, ...]] = field(default_factory=Frozen)
    exists: bool = False

    def meets(self, name: str) -> bool:
        return self.division is not None and name in self.division.guarantees


@dataclass(frozen=True)
class Remedy:
    """A change to the draft, with the guarantee that would follow."""

    action: str
    detail: str
    guarantee: str
    caution: str
    draft: Draft


def question(draft: Draft) -> str:
    """The criterion that the verdict is about."""
    return for_kind(draft.method if draft.method in FINDABLE else "NDDPR", draft.kind)


def origin(draft: Draft, by_hand: bool = False) -> Origin:
    """How the draft's division came about. Only the recommended one is drawn."""
    if by_hand:
        return BY_HAND
    return Origin(draft.seed, draft.redraws) if draft.method == RECOMMENDED else NO_DRAW


def waiting_sentences(draft: Draft) -> list[str]:
    """Who has yet to rank, and who has only some new items to place."""
    unranked = [person for person, items in draft.unplaced.items() if len(items) == len(draft.items)]
    placing: dict[Bundle, list[str]] = {}
    for person, items in draft.unplaced.items():
        if person not in unranked:
            placing.setdefault(items, []).append(person)
    sentences = [f"{_have_yet(unranked)} to rank."] if unranked else []
    return sentences + [f"{_have_yet(people)} to place {listing(items, 4)}." for items, people in placing.items()]


def _have_yet(people: Sequence[str]) -> str:
    verb = "has" if len(people) == 1 else "have"
    return f"{listing(people, PAGE_PEOPLE)} {verb} yet"


def division_title(draft: Draft, answer: Answer) -> str:
    """Which division an answer holds, when it is not simply the one with the guarantee."""
    if not answer.division or draft.method == TURNS:
        return "The division from taking turns"
    if draft.first_choices:
        return "The division with first choices by draw"
    return "The closest division" if answer.division.optimal else "The closest division found"


def board_sentence(draft: Draft, answer: Answer) -> str:
    """Which division the board on Check holds."""
    if draft.board:
        unmoved = [item for item in draft.items if item not in draft.board and item not in draft.aside]
        but = f", but nobody has yet chosen who gets {listing(unmoved, 4)}" if unmoved else ""
        return f"This division was made by hand{but}."
    if answer.division:
        return "This is the result from Divide."
    return f"Divide has no {question(draft)} division to show, so this one is from taking turns."


def drawn_sentence(draft: Draft, answer: Answer, by_hand: bool) -> str:
    """Which division a proof is of, where a reader could take it for another."""
    name = question(draft)
    if by_hand:
        return "This draws the division held by hand."
    if answer.meets(name):
        return ""
    title = division_title(draft, answer).lower()
    if not answer.reasons:
        return f"This draws {title}."
    assert draft.case
    return f"No {sought(draft.case, name)} exists, so this draws {title}."


def shortest(case: Instance, allocation: Allocation) -> str | None:
    """Whoever can miss their share by the most, if anyone can."""
    shortfalls = {agent: worst_case(against_share(case, agent, allocation[agent]))[0] for agent in case.agents}
    return max(shortfalls, key=shortfalls.__getitem__) if any(shortfalls.values()) else None


def first_answer(case: Instance, method: str, seed: int, first_choices: bool = False) -> Answer:
    """What can be said in linear time."""
    if method == RECOMMENDED:
        return _at_once(case, starting_point(case, seed, first_choices), ())
    return turns_answer(case) if method == TURNS else Answer(None)


def is_quick(draft: Draft) -> bool:
    """Whether the full answer usually comes so soon that a first one would only flicker."""
    return draft.method != RECOMMENDED or len(draft.items) - len(draft.aside) <= QUICK_ITEMS


def prompt_answer(draft: Draft) -> tuple[Answer, bool]:
    """The best answer that a moment gives, and whether it is the full one."""
    case, deadline = draft.case, Deadline(MOMENT)
    assert case
    if is_quick(draft):
        with suppress(Stopped):
            answer = full_answer(case, draft.method, draft.seed, deadline, draft.first_choices)
            # A search that ran out of time says "unknown", which the longer one behind it need not.
            deadline.check()
            return answer, True
    return first_answer(case, draft.method, draft.seed, draft.first_choices), False


def turns_answer(case: Instance, balanced: bool = True) -> Answer:
    return _at_once(case, *take_turns(case, balanced))


def _at_once(case: Instance, allocation: Allocation, picks: tuple[Pick, ...]) -> Answer:
    criterion = CRITERIA[for_kind("NDDPR", case.kind)]
    reasons = tuple(reason(case, obstacle, criterion) for obstacle in plain_obstacles(case, criterion.assumption))
    return Answer(assess(case, allocation), reasons, picks)


def full_answer(case: Instance, method: str, seed: int, deadline: Deadline, first_choices: bool = False) -> Answer:
    if method in FINDABLE:
        found = find_within(case, for_kind(method, case.kind), deadline)
        return Answer(assess(case, found.allocation) if found.allocation else None, found.reasons, found.picks, found)
    if method == TURNS:
        answer = first_answer(case, method, seed)
    else:
        made = deliberate(case, seed, deadline, first_choices)
        answer = Answer(made.division, misses=why_not(made, deadline))
    criterion = CRITERIA[for_kind("NDDPR", case.kind)]
    if answer.meets(criterion.name):
        return answer
    outcome = decide(case, criterion, deadline, quick=True)
    obstacles = outcome.obstacles
    if not obstacles and answer.division and answer.division.optimal and not answer.division.first_choices:
        obstacles = (Obstacle("conflict", case.agents),)
    reasons = tuple(reason(case, obstacle, criterion) for obstacle in obstacles)
    return replace(answer, reasons=reasons, exists=outcome.status == "found")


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
        changed = drawn_again(draft)
        found.append(_remedy("Draw again", "A new draw for all that the last one decided.", caution, changed, deadline))
    return found


def chosen_remedies(draft: Draft, members: tuple[str, ...], deadline: Deadline) -> list[Remedy]:
    """What can be done with items that the user picked."""
    assert draft.case
    found = []
    can_only_be_a_lot = len(members) > 1 and not draft.promised.keys().isdisjoint(members)
    if len(members) < len(draft.case.items) and not can_only_be_a_lot:
        found.append(_aside_remedy(draft, members, deadline))
    if len(members) > 1:
        found.append(_lot_remedy(draft, members, deadline))
    return found


def _aside_remedy(draft: Draft, members: tuple[str, ...], deadline: Deadline, fewest: bool = False) -> Remedy:
    purpose = "to sell, share or draw for" if draft.kind == "goods" else "to share or take in turns"
    detail = (
        f"{listing(members)}, {purpose}.{' No fewer would do, as the rest must also split evenly.' if fewest else ''}"
    )
    return _remedy("Set aside", detail, SET_ASIDE_CAVEAT, with_aside(draft, members), deadline)


def _lot_remedy(draft: Draft, members: tuple[str, ...], deadline: Deadline) -> Remedy:
    place = "best item" if draft.kind == "goods" else "hardest chore"
    caution = f"The lot starts in the place of its {place}. Each person then moves it, or keeps it there."
    return _remedy("Join into a lot", f"{listing(members)}, as one.", caution, with_lot(draft, members), deadline)


def _remedy(action: str, detail: str, caution: str, draft: Draft, deadline: Deadline) -> Remedy:
    case = accepted(draft).case
    assert case
    division = recommend(case, draft.seed, deadline, draft.first_choices)
    # Remedies are compared with each other, which takes the fraction.
    summary = summarise(case, division)
    condition = "If everyone keeps the lot where it starts:" if draft.unplaced else "Then:"
    guarantee = f"{condition} {exact_headline(summary) or headline(summary)} {assured_sentence(division)}".strip()
    return Remedy(action, detail, guarantee, caution, replace(draft, method=RECOMMENDED))
