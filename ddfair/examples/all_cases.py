"""Every case of a size, for searches for counterexamples."""

from collections.abc import Iterator, Sequence

from ddfair.examples.random_cases import item_names, person_names, require_size
from ddfair.model import Instance

Order = tuple[int, ...]


def all_instances(agents: int = 3, items: int = 6, kind: str = "goods") -> Iterator[Instance]:
    """Every profile of strict rankings, lazily, and once up to renaming the people and the items. Raises InputError.

    There are about (items!) ** (agents - 1) / agents! of them.

    >>> sum(1 for _ in all_instances(agents=3, items=3))
    10
    """
    require_size(agents, items, kind)
    people, things = person_names(agents), item_names(items, kind)
    return (
        Instance({person: [things[x] for x in order] for person, order in zip(people, profile, strict=True)}, kind=kind)
        for profile in all_profiles(int(agents), int(items))
    )


def all_profiles(agents: int, items: int) -> Iterator[list[Order]]:
    """Everyone's order of numbered items, for the profiles that are their own `standard_form`."""
    for profile in _sorted_profiles(agents, items):
        if all(profile <= _seen_by(order, profile) for order in set(profile[1:])):
            yield profile


def standard_form(profile: Sequence[Order]) -> tuple[Order, ...]:
    """The same for two profiles exactly when they differ only in the names of people and items."""
    return tuple(min(_seen_by(order, profile) for order in profile))


def _sorted_profiles(agents: int, items: int) -> Iterator[list[Order]]:
    """The first person ranks 0, 1, 2, …, and the others follow in dictionary order. Nothing is listed in advance."""
    profile = [tuple(range(items))] * agents
    while True:
        yield profile
        for person in range(agents - 1, 0, -1):
            if order := _next_order(profile[person]):
                profile = profile[:person] + [order] * (agents - person)
                break
        else:
            return


def _next_order(order: Order) -> Order | None:
    for place in range(len(order) - 2, -1, -1):
        if order[place] < order[place + 1]:
            larger = min(x for x in order[place:] if x > order[place])
            return *order[:place], larger, *sorted(set(order[place:]) - {larger})
    return None


def _seen_by(first: Order, profile: Sequence[Order]) -> list[Order]:
    """The sorted profile once the items are renamed so that `first` ranks 0, 1, 2, …."""
    name = {item: place for place, item in enumerate(first)}
    return sorted(tuple(name[item] for item in order) for order in profile)
