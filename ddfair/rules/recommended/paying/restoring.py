"""Take back the declines that later ones made needless: someone who gives up a piano may afford the ring after all."""

from collections.abc import Mapping

from ddfair.model import Instance, has_room, owners_in
from ddfair.rules.recommended.paying.cutting import Forgone
from ddfair.rules.recommended.paying.purses import Purses


def with_left_overs_given(case: Instance, purses: Purses, start: Mapping[str, str], forgone: Forgone) -> dict[str, str]:
    """The owners once nothing is left over that a person declined, and could pay for and has room for.

    `case` is without the declines. What one person takes adds to everyone's due, so the others are asked again.
    """
    owners = dict(start)
    while True:
        before = len(owners)
        for person in case.agents:
            _give(case, purses, owners, person, forgone[person])
        if len(owners) == before:
            return owners


def _give(case: Instance, purses: Purses, owners: dict[str, str], person: str, declined: set[str]) -> None:
    """Give a person the left-overs that they can take, best first."""
    ranking, promised = case.rankings[person], owners_in(case.promised)
    bundle = [item for item, owner in owners.items() if owner == person]
    left_over = [item for item in ranking.wanted if item in declined and item not in owners]
    too_dear = float("inf")
    for item in left_over:
        if purses.prices[item] >= too_dear or not has_room(ranking, bundle, item):
            continue
        if purses.overdrawn({**owners, item: person}, promised):
            too_dear = purses.prices[item]
        else:
            owners[item] = person
            bundle.append(item)


def still_forgone(case: Instance, purses: Purses, owners: Mapping[str, str], forgone: Forgone) -> Forgone:
    """The declines without what a person has, or could buy from the others with what they have to spare, best first."""
    still = {person: {item for item in own if owners.get(item) != person} for person, own in forgone.items()}
    for person, spare in purses.slack(owners).items():
        for item in case.rankings[person].wanted:
            if item in still[person] and item in owners and purses.prices[item] <= spare:
                still[person].remove(item)
                spare -= purses.prices[item]
    return still
