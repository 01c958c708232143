"""What a rule may need of a case."""

from collections.abc import Iterable
from enum import Enum

from ddfair.limits import EXACT_ITEMS, EXACT_PEOPLE
from ddfair.model import Instance, has_equal_shares


class Need(Enum):
    """Each value follows the words "It needs"."""

    GOODS = "goods"
    TWO = "two people"
    EQUAL_SHARES = "equal shares"
    NO_PROMISES = "no promises"
    NO_DECLINES = 'no "No thanks"'
    STRICT = "lists with no ties"
    SMALL = f"at most {EXACT_PEOPLE} people and {EXACT_ITEMS} items"
    NUMBERS = "numbers"
    SEQUENCE = "a picking order"


def unmet(needs: Iterable[Need], case: Instance, numbers: bool = False, sequence: bool = False) -> list[Need]:
    """The needs that the case does not meet, given whether there are numbers and a picking order."""
    met = {
        Need.GOODS: case.kind == "goods",
        Need.TWO: len(case.agents) == 2,
        Need.EQUAL_SHARES: has_equal_shares(case),
        Need.NO_PROMISES: not case.promised,
        Need.NO_DECLINES: not case.declined,
        Need.STRICT: all(len(ranking.tiers) == len(ranking.wanted) for ranking in case.rankings.values()),
        Need.SMALL: len(case.agents) <= EXACT_PEOPLE and len(case.items) <= EXACT_ITEMS,
        Need.NUMBERS: numbers,
        Need.SEQUENCE: sequence,
    }
    return [need for need in needs if not met[need]]
