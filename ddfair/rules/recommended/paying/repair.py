"""Mend a division from which things were taken, by trades that keep everyone within what they can pay."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ddfair.deadline import Deadline
from ddfair.model import Frozen, Instance, allocation_from_owners, owners_in, with_promised
from ddfair.rules.recommended.aims import Aims
from ddfair.rules.recommended.best import Best, finished
from ddfair.rules.recommended.bounds import plain_bound
from ddfair.rules.recommended.climb import Climber
from ddfair.rules.recommended.division import Deliberation, Division, assess
from ddfair.rules.recommended.improve import Improver
from ddfair.rules.recommended.paying.purses import Purses
from ddfair.rules.search.prices import MAX_TOTAL
from ddfair.rules.search.profile import NOBODY, Array, Profile

# How much of a full search's budgets a repair gets.
EFFORT, CLIMB_STEPS = 0.25, 10


def repaired(
    earlier: Division, case: Instance, purses: Purses, start: Mapping[str, str], deadline: Deadline
) -> Deliberation:
    """The best division of `case` found from the owners `start`, which are what was kept of an `earlier` division.

    The same things stay left over, so everyone's due stays the same, and a limit on paying is one on their total.
    """
    first_choices = {item: person for item, person in earlier.first_choices.items() if start.get(item) == person}
    whole = Profile(with_promised(case, first_choices))
    holders = whole.owners(allocation_from_owners(case, start))
    profile = whole.leaving(holders == NOBODY)
    aims = Aims(whole).on(profile)
    owners = profile.parked(holders)
    taken = sum(purses.totals(start).values())
    if taken == 0:
        owners = _improved(aims, owners, deadline)
    elif taken <= MAX_TOTAL:
        # The search would round larger sums, and so could pass a limit.
        owners = _improved(aims.on(_capped(profile, purses, start)), owners, deadline)

    allocation = profile.allocation(owners)
    bound, given = plain_bound(whole), owners_in(allocation)
    drawn = tuple(item for item in earlier.drawn if item in given)
    division = replace(
        assess(case, allocation, bound, whole),
        drawn=drawn,
        first_choices=Frozen(first_choices),
        headlines=tuple(item for item in earlier.headlines if item in given),
        traced=earlier.traced,
    )
    best = Best(aims, owners[None], aims.score(owners), bound, complete=False)
    holds = profile.holders(owners) == np.arange(profile.people)[:, None]
    return Deliberation(case, division, best, owners, case.agents, profile.items, holds)


def _capped(profile: Profile, purses: Purses, start: Mapping[str, str]) -> Profile:
    """Someone whom promises have put over their limit may keep their total, and add nothing to it."""
    totals, slack = purses.totals(start), purses.slack(start)
    everything = sum(totals.values())
    ceilings = [min(everything, totals[x] + max(0, slack.get(x, everything))) for x in profile.case.agents]
    amounts = [purses.prices.get(item, 0) if item in start else 0 for item in profile.items]
    return profile.under_ceilings(amounts, ceilings)


def _improved(aims: Aims, start: Array, deadline: Deadline) -> Array:
    improver = Improver(aims.profile, start, deadline, EFFORT)
    improver.lessen_shortfall()
    improver.end_envy()
    improver.drop_assumption()
    climbed = Climber(aims, aims.score(improver.owners), deadline).climb(improver.owners, CLIMB_STEPS)
    return finished(aims, climbed, deadline)
