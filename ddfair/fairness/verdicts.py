"""Judge an allocation by a criterion, with the evidence."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ddfair.deadline import Deadline, Stopped
from ddfair.display import Displayed
from ddfair.fairness.by_numbers import find_complaint
from ddfair.fairness.criteria import CRITERIA, Criterion
from ddfair.fairness.efficiency import Cycle, Exchange, Swap, Unused, find_cycle, find_gift, find_swap, find_unused
from ddfair.fairness.exchange import find_exchange
from ddfair.fairness.joint import common_values
from ddfair.fairness.numbers import Numbers
from ddfair.fairness.relations import Comparison, against_person, against_share, up_to_one
from ddfair.fairness.witnesses import Cut, Dilemma, Shortage
from ddfair.model import Allocation, Frozen, Instance

Witness = Shortage | Dilemma | Cut | Cycle | Swap | Exchange | Unused


@dataclass(frozen=True)
class Verdict(Displayed):
    """Whether a criterion holds, which is also the verdict's truth. It is None if time ran out, as it can for MMS.

    `witness` is the evidence when it does not. When a "possibly" criterion of the PR or EF family holds,
    `values` gives each person values that show it, except for the Weak ones, where no single set need exist.
    `broken_promises` maps each promised item that went elsewhere to the person it is promised to. No criterion is
    about promises, so `holds` does not depend on it.
    """

    criterion: str
    holds: bool | None
    witness: Witness | None = None
    values: Mapping[str, Mapping[str, int]] = field(default_factory=Frozen)
    broken_promises: Mapping[str, str] = field(default_factory=Frozen)
    _case: Instance | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        """An unknown verdict is neither a yes nor a no, and raises ValueError."""
        if self.holds is None:
            raise ValueError(
                f"It is unknown whether {self.criterion} holds, so this verdict is neither true nor false. "
                "Test .holds, or check with a longer time_limit."
            )
        return self.holds


def judge(
    case: Instance,
    allocation: Allocation,
    criterion: Criterion,
    numbers: Numbers | None = None,
    deadline: Deadline | None = None,
) -> Verdict:
    """A criterion by the numbers needs `numbers`. Only MMS heeds the deadline."""
    if criterion.by_numbers:
        assert numbers is not None
        try:
            complaint = find_complaint(case, allocation, criterion.family, numbers, deadline or Deadline())
        except Stopped:
            return Verdict(criterion.name, None)
        return Verdict(criterion.name, complaint is None, complaint)
    if criterion.family == "PE":
        trade: Witness | None = find_unused(case, allocation) or find_gift(case, allocation)
        trade = trade or find_cycle(case, allocation)
        if criterion.necessary:
            trade = trade or find_swap(case, allocation)
        if criterion.necessary and case.declined:
            trade = trade or find_exchange(case, allocation, criterion.assumption)
        return Verdict(criterion.name, trade is None, trade)
    values: dict[str, Mapping[str, int]] = {}
    for agent in case.agents:
        verdict = judge_person(case, allocation, criterion, agent)
        if not verdict.holds:
            return verdict
        values |= verdict.values
    return Verdict(criterion.name, True, values=Frozen(values))


def holds(case: Instance, allocation: Allocation, name: str) -> bool:
    return bool(judge(case, allocation, CRITERIA[name]))


def judge_person(case: Instance, allocation: Allocation, criterion: Criterion, agent: str) -> Verdict:
    """The verdict on a PR, EF or EF1 criterion for one person."""
    passed = {}
    for other, comparison, without in comparisons_for(case, allocation, criterion, agent):
        if not meets(comparison, criterion):
            values = comparison.witness(criterion.assumption)
            return Verdict(criterion.name, False, Shortage(agent, other, values, *comparison.worth(values), without))
        passed[other] = comparison
    if criterion.necessary or criterion.weak or not passed:
        return Verdict(criterion.name, True)
    comparisons = list(passed.values())
    if len(comparisons) == 1:
        found: Mapping[str, int] | list[int] = comparisons[0].witness(criterion.assumption, ahead=True)
    else:
        found = common_values(comparisons, criterion.assumption)
    if isinstance(found, list):
        others = [other for other in case.agents if other != agent]
        return Verdict(criterion.name, False, Dilemma(agent, tuple(others[position] for position in found)))
    return Verdict(criterion.name, True, values=Frozen({agent: found}))


def meets(comparison: Comparison, criterion: Criterion) -> bool:
    relation = comparison.necessarily if criterion.necessary else comparison.possibly
    return relation(criterion.assumption)


def comparisons_for(
    case: Instance, allocation: Allocation, criterion: Criterion, agent: str
) -> Iterator[tuple[str | None, Comparison, str | None]]:
    """What the criterion asks of one person: the other person or None, the comparison, and any item left out."""
    if criterion.family == "PR":
        yield None, against_share(case, agent, allocation[agent]), None
        return
    for other in case.agents:
        if other != agent:
            comparison = against_person(case, allocation, agent, other)
            yield (other, *up_to_one(comparison)) if criterion.family == "EF1" else (other, comparison, None)
