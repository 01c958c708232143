"""The recommended division in which nobody pays more than they can, and what that cost each person."""

from collections.abc import Mapping
from dataclasses import replace

from ddfair.deadline import Deadline
from ddfair.model import Instance, owners_in, reordered, with_declined
from ddfair.rules.recommended.division import Deliberation, Division, deliberate
from ddfair.rules.recommended.paying.cutting import Forgone, cut_back, to_forgo
from ddfair.rules.recommended.paying.purses import Purses
from ddfair.rules.recommended.paying.repair import repaired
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
    while overdrawn := purses.overdrawn(owners_in(made.division.allocation), promised):
        # The search's own order settles ties, so that names and the order of entry do not.
        ordered = reordered(made.case, made.agents, made.items)
        owners = owners_in(made.division.allocation)
        if not repeats:
            kept, declined = cut_back(ordered, purses, owners)
            forgone = {person: forgone[person] | declined[person] for person in case.agents}
            return repaired(made.division, with_declined(ordered, declined), purses, kept, deadline), forgone
        repeats -= 1
        for person, excess in overdrawn.items():
            forgone[person] |= to_forgo(ordered, purses, owners, person, excess)
        made = deliberate(with_declined(case, forgone), seed, deadline, first_choices)
    return made, forgone
