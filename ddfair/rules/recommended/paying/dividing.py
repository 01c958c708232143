"""The recommended division in which nobody pays more than they can, and what that cost each person."""

from collections.abc import Mapping
from dataclasses import replace

from ddfair.deadline import Deadline
from ddfair.model import Instance, owners_in, reordered, with_declined
from ddfair.rules.recommended.division import Deliberation, Division, deliberate
from ddfair.rules.recommended.paying.cutting import Forgone, cut_back, to_forgo
from ddfair.rules.recommended.paying.purses import Purses
from ddfair.rules.recommended.paying.repair import repaired
from ddfair.rules.recommended.paying.restoring import still_forgone, with_left_overs_given
from ddfair.rules.recommended.why_not import Miss, why_not

# A case is divided again up to so many times, and for up to so many people × items in all.
MAX_REPEATS, MAX_CELLS = 10, 2_000


def divide_within_means(
    case: Instance, purses: Purses, seed: int, first_choices: bool, deadline: Deadline
) -> tuple[Division, dict[str, tuple[Miss, ...]]]:
    """The division and everyone's misses. Each thing that a person had to decline is a miss with the cause "payment".

    The division's shortfalls and guarantees are of the case with those declines.
    """
    made, forgone = deliberate_within_means(case, purses, seed, first_choices, deadline)
    owners, promised = owners_in(made.division.allocation), owners_in(case.promised)
    slack = purses.slack(owners)

    def affordable(other_owners: Mapping[str, str]) -> bool:
        return not purses.overdrawn(other_owners, promised)

    def told(person: str, miss: Miss) -> Miss:
        """Another draw is no answer if it would give the person something that they might not afford."""
        price = purses.prices.get(miss.item, 0)
        too_dear = price > max(0, slack.get(person, price))
        return replace(miss, cause="") if miss.cause == "draw" and too_dear else miss

    misses = {}
    for person, own in why_not(made, deadline, affordable).items():
        declined = (item for item in case.rankings[person].wanted if item in forgone[person])
        for_payment = (Miss(item, owners.get(item, ""), "payment") for item in declined)
        misses[person] = (*for_payment, *(told(person, miss) for miss in own))
    return made.division, misses


def deliberate_within_means(
    case: Instance, purses: Purses, seed: int, first_choices: bool, deadline: Deadline
) -> tuple[Deliberation, Forgone]:
    """A division by which nobody is overdrawn, and what each person had to decline for that.

    Nobody declines anything until a division would put them over their limit.
    """
    promised = owners_in(case.promised)
    forgone: Forgone = {person: set() for person in case.agents}
    repeats = min(MAX_REPEATS, MAX_CELLS // (len(case.agents) * len(case.items)))
    made = deliberate(case, seed, deadline, first_choices)
    for _ in range(repeats):
        owners = owners_in(made.division.allocation)
        overdrawn = purses.overdrawn(owners, promised)
        if not overdrawn:
            break
        for person, excess in overdrawn.items():
            forgone[person] |= to_forgo(_in_order(made.case, made), purses, owners, person, excess)
        made = deliberate(with_declined(case, forgone), seed, deadline, first_choices)
    return _mended(_in_order(case, made), purses, made, forgone, deadline)


def _in_order(case: Instance, made: Deliberation) -> Instance:
    """The search's own order settles ties, so that names and the order of entry do not."""
    return reordered(case, made.agents, made.items)


def _mended(
    case: Instance, purses: Purses, made: Deliberation, forgone: Forgone, deadline: Deadline
) -> tuple[Deliberation, Forgone]:
    """Cut back whoever is still over their limit, and take back needless declines. `made` has those in `forgone`."""
    owners = owners_in(made.division.allocation)
    kept, further = cut_back(_in_order(made.case, made), purses, owners)
    declined = {person: forgone[person] | further[person] for person in case.agents}
    kept = with_left_overs_given(case, purses, kept, declined)
    declined = still_forgone(case, purses, kept, declined)
    while (kept, declined) != (owners, forgone):
        made, forgone = repaired(made.division, with_declined(case, declined), purses, kept, deadline), declined
        # The trades may have left someone with enough to spare for another left-over.
        owners = owners_in(made.division.allocation)
        kept = with_left_overs_given(case, purses, owners, forgone)
        declined = {person: {item for item in own if kept.get(item) != person} for person, own in forgone.items()}
    return made, forgone
