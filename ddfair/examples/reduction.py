"""The reduction from exact cover by 3-sets to NDDEF (Appendix C), which shows that NDDEF is NP-complete."""

import re
from collections.abc import Sequence

from ddfair.errors import InputError
from ddfair.model import Allocation, Instance

Triple = tuple[int, int, int]
MAX_TRIPLES = 6


def read_triples(text: str, elements: int) -> list[Triple]:
    """One triple a line, as three different numbers from 1 to `elements`."""
    triples = []
    for number, line in enumerate(text.splitlines(), 1):
        words = re.findall(r"[^\s,{}]+", line)
        if not words:
            continue
        members = [int(word) for word in words if re.fullmatch("[0-9]{1,3}", word) and 1 <= int(word) <= elements]
        if len(words) != 3 or len(set(members)) != 3:
            raise InputError(f"Line {number} must hold three different numbers from 1 to {elements}, such as 1 2 3.")
        triples.append((members[0], members[1], members[2]))
    if not elements // 3 <= len(triples) <= MAX_TRIPLES:
        raise InputError(f"Give from {elements // 3} to {MAX_TRIPLES} triples. There are {len(triples)}.")
    return triples


def reduce_cover(elements: int, triples: Sequence[Triple], repaired: bool = True) -> Instance:
    """A case with an NDDEF allocation exactly when some of the triples cover 1…`elements` once each.

    Without the two repairs that docs/guarantees.md proves, an allocation can exist where no cover does: an extra
    agent's favourite parts the main items from the auxiliary ones, and main items rotate against the dummies.
    """
    main = [f"m{element}" for element in range(1, elements + 1)]
    dummies = [[f"d{t + 1}{letter}" for letter in "abc"] for t in range(len(triples))]
    auxiliaries = [[f"x{g + 1}{letter}" for letter in "abc"] for g in range(len(triples) - elements // 3)]
    spacer, last, direction = (["s"], ["z"], -1) if repaired else ([], [], 1)
    rankings = {}
    for t, triple in enumerate(triples):
        own = [main[element - 1] for element in triple]
        rest = [item for group in dummies if group is not dummies[t] for item in group]
        rest += [item for item in main if item not in own]
        for turn in range(3):
            spare = [item for group in auxiliaries for item in _rotated(group, turn)]
            leading = _rotated(dummies[t], turn) + _rotated(own, direction * turn)
            rankings[_agent(t, turn)] = leading + spacer + spare + rest + last
    if repaired:
        rankings["S"] = spacer + last + [item for item in rankings[_agent(0, 0)] if item not in spacer + last]
    return Instance(rankings)


def _rotated(three: list[str], turn: int) -> list[str]:
    return three[turn:] + three[:turn]


def cover_in(allocation: Allocation, triples: Sequence[Triple]) -> list[Triple]:
    """The triples whose agents hold main items."""
    return [triple for t, triple in enumerate(triples) if any(x.startswith("m") for x in allocation[_agent(t, 0)])]


def _agent(triple: int, turn: int) -> str:
    return f"T{triple + 1}{'abc'[turn]}"
