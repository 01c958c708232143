"""Which things a person goes without, when a division would have them pay more than they can."""

from collections.abc import Mapping
from fractions import Fraction

from ddfair.model import Instance, has_room, owners_in
from ddfair.rules.recommended.estimates import estimates
from ddfair.rules.recommended.paying.purses import Purses

# For each person, the things that count as "No thanks" because of their limit.
Forgone = dict[str, set[str]]


def to_forgo(case: Instance, purses: Purses, owners: Mapping[str, str], person: str, excess: int) -> set[str]:
    """What a person who is `excess` over their limit must decline. It includes something that they hold.

    That is whatever is too dear for them even alone, and then as little of their own things as makes up the excess.
    """
    ranking, promised = case.rankings[person], owners_in(case.promised)
    priced = [item for item in ranking.wanted if purses.prices.get(item) and item not in promised]
    own = {item: purses.prices[item] for item in priced if owners.get(item) == person}
    budget = sum(own.values()) - excess
    too_dear = {item for item in priced if item in owners and purses.prices[item] > budget}
    rest = {item: price for item, price in own.items() if item not in too_dear}
    worth = dict(zip(ranking.wanted, estimates(ranking, case.kind), strict=True))
    return too_dear | _least_loss(rest, worth, sum(rest.values()) - max(0, budget))


def _least_loss(prices: Mapping[str, int], worth: Mapping[str, int], needed: int) -> set[str]:
    """Things whose prices come to `needed` or more, and whose worth is small. None of them could be spared.

    Things are taken in order of worth for their price. At each point, every one thing that would finish is considered.
    """
    if needed <= 0:
        return set()
    in_order = sorted(prices, key=lambda item: Fraction(worth[item], prices[item]))
    options, taken, missing = [], list[str](), needed
    for item in in_order:
        if prices[item] >= missing:
            options.append([*taken, item])
        else:
            taken.append(item)
            missing -= prices[item]
    chosen = min(options, key=lambda option: sum(worth[item] for item in option))
    surplus = sum(prices[item] for item in chosen) - needed
    for item in sorted(chosen, key=worth.__getitem__, reverse=True):
        if prices[item] <= surplus:
            chosen.remove(item)
            surplus -= prices[item]
    return set(chosen)


def cut_back(case: Instance, purses: Purses, start: Mapping[str, str]) -> tuple[dict[str, str], Forgone]:
    """Owners near `start` by which nobody is overdrawn, and what people had to decline for that.

    What one person gives up passes to another, who may then be over in turn. Each round adds a decline, so it ends.
    """
    owners, promised = dict(start), owners_in(case.promised)
    forgone: Forgone = {person: set() for person in case.agents}
    while overdrawn := purses.overdrawn(owners, promised):
        for person, excess in overdrawn.items():
            forgone[person] |= to_forgo(case, purses, owners, person, excess)
        owners = {item: person for item, person in owners.items() if item not in forgone[person]}
        _pass_on(case, purses, owners, forgone)
    return owners, forgone


def _pass_on(case: Instance, purses: Purses, owners: dict[str, str], forgone: Forgone) -> None:
    """Give each thing that has no owner to someone who would take it and has room, and if possible can pay for it."""
    slack = purses.slack(owners)
    bundles: dict[str, list[str]] = {person: [] for person in case.agents}
    for item, person in owners.items():
        bundles[person].append(item)

    def would_take(person: str, item: str) -> bool:
        ranking = case.rankings[person]
        return ranking.levels[item] > 0 and item not in forgone[person] and has_room(ranking, bundles[person], item)

    def claim(person: str, item: str) -> tuple[bool, Fraction]:
        ranking, price = case.rankings[person], purses.prices.get(item, 0)
        return price <= slack.get(person, price), Fraction(ranking.levels[item], len(ranking.tiers))

    for item in case.items:
        claims = {} if item in owners else {x: claim(x, item) for x in case.agents if would_take(x, item)}
        if claims:
            taker = max(claims, key=claims.__getitem__)
            owners[item] = taker
            bundles[taker].append(item)
            if taker in slack:
                slack[taker] -= purses.prices.get(item, 0)
