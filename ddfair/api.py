"""The three questions: is this allocation fair, does a fair one exist, and how should we divide?"""

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, Literal

from ddfair.deadline import Deadline
from ddfair.display import Displayed
from ddfair.errors import InputError
from ddfair.explain.reasons import Reason, reason
from ddfair.fairness.criteria import FINDABLE, Criterion, criterion_for
from ddfair.fairness.numbers import Numbers, curve_named, numbers_of, without_points
from ddfair.fairness.verdicts import Verdict, judge
from ddfair.model import (
    Allocation,
    AtMost,
    Instance,
    broken_promises,
    has_equal_shares,
    make_allocation,
    read_amounts,
    with_limits,
)
from ddfair.notation import listing
from ddfair.rules.paper.round_robin import Pick
from ddfair.rules.recommended.division import Division, deliberate
from ddfair.rules.search.decide import decide


@dataclass(frozen=True)
class Finding(Displayed):
    """The answer of `find`.

    Attributes:
        status: "found", "impossible" or "unknown". Only a proof gives "impossible".
        allocation: each person's items, or None.
        reasons: why it is impossible.
        method: what settled the question, or what ended the search.
        picks: the (agent, item) picks in order, when round-robin found the allocation.
    """

    criterion: str
    status: Literal["found", "impossible", "unknown"]
    allocation: Allocation | None
    reasons: tuple[Reason, ...]
    method: str
    picks: tuple[Pick, ...]

    def __bool__(self) -> bool:
        """Whether an allocation was found. An unknown finding is neither a yes nor a no, and raises ValueError."""
        if self.status == "unknown":
            raise ValueError(
                f"It is unknown whether any allocation is {self.criterion} ({self.method}), so this finding is "
                "neither true nor false. Test .status, or search with a longer time_limit."
            )
        return self.status == "found"


def check(
    case: Instance,
    allocation: Mapping[str, Iterable[str]],
    criterion: str | None = None,
    *,
    curve: str | None = None,
    time_limit: float = 10,
) -> Verdict:
    """Judge an allocation exactly. The default criterion is NDDPR, or NIDPR for chores.

    Raises InputError unless every item goes to exactly one person, but for those that everyone declines, and the
    criterion fits the kind of item. PROP, PROP1, EF, EF1, EFX and MMS go by people's points, so everyone must have
    some, or else take them from `curve`. MMS needs equal shares, and is unknown after `time_limit` seconds.

    >>> case = Instance({"Ana": ["Piano", "Rug"], "Ben": ["Rug", "Piano"]})
    >>> check(case, {"Ana": ["Rug"], "Ben": ["Piano"]}, "NDDPR").witness.values
    {'Piano': 2, 'Rug': 1}
    """
    require_case(case)
    chosen = criterion_for(criterion, case.kind)
    bundles = make_allocation(case, allocation)
    numbers = _numbers_for(case, chosen, curve) if chosen.by_numbers else None
    verdict = judge(case, bundles, chosen, numbers, Deadline(read_time_limit(time_limit)))
    return replace(verdict, broken_promises=broken_promises(case, bundles), _case=case)


def _numbers_for(case: Instance, criterion: Criterion, curve: str | None) -> Numbers:
    if criterion.family == "MMS" and not has_equal_shares(case):
        raise InputError("MMS is for equal shares, and these are unequal. Use PROP or PROP1.")
    numbers = numbers_of(case, None if curve is None else curve_named(curve))
    if numbers is None:
        raise InputError(
            f"{criterion.name} goes by people's points, and there are none for {listing(without_points(case))}. "
            "Give points, or a curve such as Borda in their place."
        )
    return numbers


def find(case: Instance, criterion: str | None = None, time_limit: float = 10) -> Finding:
    """Find an allocation that meets NecPR, NDDPR, NIDPR, NecEF, NDDEF or NIDEF, or prove that there is none.

    The default is NDDPR, or NIDPR for chores. The steps that take linear time always run, and searching stops
    after `time_limit` seconds. Promised items stay promised.

    >>> print(find(Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]})).reasons[0])
    Ana and Ben both rank Piano first.
    """
    return find_within(case, criterion, Deadline(read_time_limit(time_limit)))


def find_within(case: Instance, criterion: str | None, deadline: Deadline) -> Finding:
    require_case(case)
    chosen = criterion_for(criterion, case.kind, FINDABLE)
    outcome = decide(case, chosen, deadline)
    reasons = tuple(reason(case, obstacle, chosen) for obstacle in outcome.obstacles)
    return Finding(chosen.name, outcome.status, outcome.allocation, reasons, outcome.method, outcome.picks)


def divide(
    case: Instance,
    seed: int = 0,
    first_choices: bool = False,
    even_value: Mapping[str, Any] | None = None,
    at_most: AtMost | None = None,
) -> Division:
    """The recommended division, which always exists. The same case and seed give the same one.

    With `first_choices`, an item that is alone at the top of a list goes to the person who put it there. Between
    rivals the seed decides, with chances in proportion to their shares. `even_value` gives items their appraised
    amounts, and then each person's total is first brought within 5% of their share, or as near as can be found.

    `at_most` gives people limits on goods: pairs of some items and the most of them that the person will take. Only
    a promise breaks one, and what nobody has room for is left over. That person's shortfall and envy then count only
    their best so many of those items, in any bundle and in the whole.

    >>> division = divide(Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]}))
    >>> max(division.shortfalls.values()), division.optimal
    (Fraction(1, 2), True)
    >>> sofas = ["Green sofa", "Blue sofa"]
    >>> divide(Instance({"Clare": sofas}), at_most={"Clare": [(sofas, 1)]}).left_over
    ('Blue sofa',)
    """
    require_case(case)
    seed = read_seed(seed)
    if first_choices not in (True, False):
        raise InputError("first_choices must be True or False.")
    values = None if even_value is None else read_amounts(even_value, case.items)
    if at_most is not None:
        case = with_limits(case, at_most)
    return deliberate(case, seed, Deadline(), bool(first_choices), values).division


def read_seed(seed: int) -> int:
    try:
        return operator.index(seed)
    except TypeError:
        raise InputError("The seed must be a whole number.") from None


def read_time_limit(seconds: object) -> float:
    if not isinstance(seconds, Real) or not float(seconds) >= 0:
        raise InputError("The time limit must be a number of seconds, 0 or more.")
    return float(seconds)


def require_case(case: object) -> None:
    if not isinstance(case, Instance):
        raise InputError("The case must be an Instance. Make one with ddfair.Instance(rankings) or ddfair.load(file).")
