"""Find a trial behind a point of the results, and a division in it that shows something."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from ddfair.deadline import Deadline, Stopped
from ddfair.model import Allocation, Instance, allocation_from_owners
from ddfair.rules.search.profile import Array
from ddfair.simulation import tasks
from ddfair.simulation.plan import RECOMMENDED, RULES, Cell, Plan
from ddfair.simulation.splits import find_split
from ddfair.simulation.trials import (
    BLOCK,
    baseline,
    draw_trials,
    favourites_differ,
    round_robin,
    trial_case,
    trial_sizes,
    truly_fair,
)

# A division meets the criterion, or comes from the rule, and is truly unfair or truly fair. Or there is none.
Outcome = Literal["unfair", "fair", "none"]
OUTCOMES: tuple[Outcome, ...] = ("unfair", "fair", "none")


class Specimen(NamedTuple):
    """`trial` counts from 0. With the outcome "none", `allocation` is round-robin's. `sizes` are the true values."""

    trial: int
    outcome: Outcome
    case: Instance
    allocation: Allocation
    sizes: list[list[float]]


def find_specimen(plan: Plan, cell: Cell, line: str, wanted: Outcome, start: int, deadline: Deadline) -> Specimen:
    """The first trial from `start` on with the outcome wanted. Failing that in time, the nearest thing to it."""
    first: dict[Outcome, tuple[int, Array | None]] = {}
    with suppress(Stopped):
        for trial, outcome, owners in _outcomes(plan, cell, line, start):
            first.setdefault(outcome, (trial, owners))
            if outcome == wanted:
                break
            deadline.check()
    outcome = next(outcome for outcome in (wanted, *OUTCOMES) if outcome in first)
    trial, owners = first[outcome]
    utilities = draw_trials(plan, cell, trial, trial + 1).utilities
    if outcome == "none":
        owners = round_robin(utilities)[0]
    elif owners is None:
        owners = find_split(utilities[0], plan.family, plan.kind, plan.criteria.index(line), outcome == "fair")
    assert owners is not None
    case = trial_case(plan, cell, trial)
    # An item that everyone declines is left over, though an equal split deals it out.
    kept = (owners >= 0) & (utilities[0].any(axis=0) | (plan.kind == "chores"))
    held = {item: case.agents[owner] for item, owner, keep in zip(case.items, owners, kept, strict=True) if keep}
    return Specimen(trial, outcome, case, allocation_from_owners(case, held), trial_sizes(plan, cell, trial))


def _outcomes(plan: Plan, cell: Cell, line: str, start: int) -> Iterator[tuple[int, Outcome, Array | None]]:
    """What each trial offers. Where splits are only counted, the owners are yet to be found."""
    counted = line in plan.criteria and plan.counts(cell)
    size = BLOCK if line in RULES or (counted and not plan.values) else 1
    for first in range(start, plan.trials, size):
        trials = draw_trials(plan, cell, first, min(first + size, plan.trials))
        if counted:
            counts = tasks.count(plan, trials.utilities)[:, plan.criteria.index(line)]
            for trial, (meeting, fair) in enumerate(counts.tolist(), first):
                offers = zip(OUTCOMES, (meeting > fair, fair, not meeting), strict=True)
                yield from ((trial, outcome, None) for outcome, offered in offers if offered)
            continue
        if line in RULES:
            owners = round_robin(trials.utilities) if line == RULES[0] else baseline(trials)
            exists = favourites_differ(trials.utilities).tolist()
        else:
            case = trial_case(plan, cell, first)
            found = tasks.divide(case, first).allocation if line == RECOMMENDED else tasks.search(plan, case)[line][1]
            owners, exists = tasks.owners_of(case, found or {})[None], [found is not None]
        for k, fair in enumerate(truly_fair(trials.utilities, owners, plan.family)):
            yield first + k, "none" if not exists[k] else "fair" if fair else "unfair", owners[k]
