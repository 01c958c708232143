"""The seeded draw that puts people and items in order, so that neither names nor the order of entry do."""

from hashlib import blake2b

from ddfair.model import Instance, owners_in, parts
from ddfair.names import name_key


def drawn_order(case: Instance, seed: int) -> Instance:
    """The same case with people and items in the order of their lottery tickets.

    A ticket is a hash of the seed and of what the case says about its holder. Only where the case says the same
    about two holders is the name hashed too, as the label that tells their tickets apart.
    """

    def ticket(*facts: object) -> int:
        return int.from_bytes(blake2b(repr((hex(seed), facts)).encode(), digest_size=8).digest())

    promised = owners_in(case.promised)
    people = {agent: ticket(part) for agent, part in parts(case).items()}

    def facts(item: str) -> list[tuple[int, int, bool]]:
        return sorted((people[a], r.levels[item], promised.get(item) == a) for a, r in case.rankings.items())

    for _ in range(2):
        items = {item: ticket(facts(item)) for item in case.items}
        people = {
            agent: ticket(people[agent], [sum(items[x] + (promised.get(x) == agent) for x in t) for t in ranking.tiers])
            for agent, ranking in case.rankings.items()
        }
    agents = sorted(case.agents, key=lambda agent: (people[agent], ticket(name_key(agent))))
    people = {agent: place for place, agent in enumerate(agents)}
    order = sorted(case.items, key=lambda item: (ticket(facts(item)), ticket(name_key(item))))
    place = {item: number for number, item in enumerate(order)}
    lists = {agent: [sorted(tier, key=place.__getitem__) for tier in case.rankings[agent].tiers] for agent in agents}
    return Instance(lists, order, case.kind, case.shares, case.promised)
