"""Items that are set aside: they keep their places in everyone's list, but are not divided."""

from collections.abc import Iterable

from ddfair.errors import InputError
from ddfair.model.instance import Instance, without_items
from ddfair.model.values import as_list
from ddfair.names import Names


def set_aside(case: Instance, items: Iterable[str]) -> Instance:
    """The case of the other items, ranked afresh. It names `items` in its `aside`, and remembers the whole lists."""
    place = "The items set aside"
    things = Names(case.items)
    aside = tuple(dict.fromkeys(things.require(name, place, "items") for name in as_list(items, place)))
    if not aside:
        return case
    if len(aside) == len(case.items):
        raise InputError("Every item is set aside, so there is nothing to divide. Put one back.")
    rest = without_items(case, aside)
    vars(rest).update(aside=aside, _whole=case)
    return rest


def whole_case(case: Instance) -> Instance:
    """The case as people ranked it, with anything that is set aside still in its place."""
    whole: Instance = vars(case).get("_whole", case)
    return whole
