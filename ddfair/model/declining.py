"""A case in which people decline more than they did."""

from collections.abc import Collection, Mapping

from ddfair.model.at_most import with_limits
from ddfair.model.instance import Instance
from ddfair.model.values import Bundle


def with_declined(case: Instance, further: Mapping[str, Collection[str]]) -> Instance:
    """The case in which these people also say "No thanks" to these items. The rest are ranked afresh, in order."""

    def kept(agent: str, items: Bundle) -> list[str]:
        return [item for item in items if item not in further.get(agent, ())]

    lists, declined, piles, points = {}, {}, {}, {}
    for agent, ranking in case.rankings.items():
        tiers = (kept(agent, tier) for tier in ranking.listed)
        lists[agent] = [tier for tier in tiers if tier]
        declined[agent] = {*ranking.declined, *further.get(agent, ())}
        treasure, want = ranking.piles
        treasures, wants = ranking.wanted[:treasure], ranking.wanted[treasure : treasure + want]
        piles[agent] = len(kept(agent, treasures)), len(kept(agent, wants))
        points[agent] = {item: ranking.points[item] for item in kept(agent, tuple(ranking.points))}
    changed = Instance(lists, case.items, case.kind, case.shares, case.promised, declined, piles, points)
    return with_limits(changed, {agent: ranking.at_most for agent, ranking in case.rankings.items()})
