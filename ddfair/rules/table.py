"""All the rules on one case, each judged by the criteria. Slow work is put off, so that it holds up no other row."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ddfair.deadline import Deadline, Stopped
from ddfair.errors import InputError
from ddfair.fairness.criteria import CRITERIA, Criterion
from ddfair.fairness.shortfall import shortfall
from ddfair.fairness.verdicts import Verdict, judge
from ddfair.model import Allocation, Bundle, Frozen, Instance, has_equal_shares, owners_in, without_owner
from ddfair.rules.needs import Need
from ddfair.rules.registry import RULES, Setting

# The name of the row that holds a division made by hand.
OWN = "own"
# Every row first gets so many seconds. Those that are not done start again with the next number, and then the limit.
FIRST_TRIES = 0.5, 1.5


@dataclass(frozen=True)
class Row:
    """A rule's allocation with its largest shortfall and verdicts. There is none while the rule is out of time.

    `contested` is what the rule gave to nobody, though someone would take it. The row is not `final` while more time
    may add to it.
    """

    name: str
    allocation: Allocation | None = None
    shortfall: Fraction | None = None
    contested: Bundle = ()
    verdicts: Mapping[str, Verdict] = field(default_factory=Frozen)
    final: bool = False

    def holds(self, criterion: str) -> bool | None:
        """None if it is unknown."""
        return self.verdicts[criterion].holds if criterion in self.verdicts else None


def criteria_for(setting: Setting) -> list[str]:
    """The criteria that can be asked of this setting's allocations."""
    return [name for name, criterion in CRITERIA.items() if _applies(criterion, setting)]


def _applies(criterion: Criterion, setting: Setting) -> bool:
    if criterion.by_numbers and setting.numbers is None:
        return False
    if criterion.family == "MMS" and not has_equal_shares(setting.case):
        return False
    return setting.case.kind in criterion.kinds


def contested(case: Instance, allocation: Allocation) -> Bundle:
    return without_owner(case, owners_in(allocation))


class RuleTable:
    """`rows` has the rules that fit, and `misfits` what the others need. Another thread may read it while it fills."""

    def __init__(self, setting: Setting, criteria: Sequence[str] | None = None, own: Allocation | None = None) -> None:
        self.setting = setting
        self.criteria = criteria_for(setting) if criteria is None else list(criteria)
        needs = {name: rule.unmet(setting) for name, rule in RULES.items()}
        self.misfits: dict[str, list[Need]] = {name: unmet for name, unmet in needs.items() if unmet}
        self.rows = {name: Row(name) for name in RULES if name not in self.misfits}
        if own is not None:
            self.rows[OWN] = self._row(OWN, own)
        # Rules often agree, so verdicts are kept by allocation.
        self._verdicts: dict[Allocation, dict[str, Verdict]] = {}

    def snapshot(self) -> "RuleTable":
        """The table as it stands, which further filling leaves alone."""
        return copy.copy(self)

    def fill(self, time_limit: float, deadline: Deadline) -> None:
        for _ in self.filling(time_limit, deadline):
            pass

    def filling(self, time_limit: float, deadline: Deadline) -> Iterator[Row]:
        """Work the rows out, and yield each once it is final. A rule gets `time_limit` seconds, and so does a verdict.

        Raises Stopped when `deadline` ends.
        """
        searching = {name for name, rule in RULES.items() if rule.searches}
        for allowed in (*FIRST_TRIES, time_limit):
            for row in sorted(self._unfinished(), key=lambda row: row.name in searching):
                # The last row that is left can hold up no other.
                seconds = time_limit if len(self._unfinished()) == 1 else min(allowed, time_limit)
                row = self._advanced(row, seconds, deadline)
                deadline.check()
                complete = row.allocation is not None and len(row.verdicts) == len(self.criteria)
                self.rows = self.rows | {row.name: replace(row, final=complete or seconds == time_limit)}
                if self.rows[row.name].final:
                    yield self.rows[row.name]

    def _unfinished(self) -> list[Row]:
        return [row for row in self.rows.values() if not row.final]

    def _row(self, name: str, allocation: Allocation) -> Row:
        case = self.setting.case
        largest = max(shortfall(case, agent, bundle) for agent, bundle in allocation.items())
        return Row(name, allocation, largest, contested(case, allocation))

    def _advanced(self, row: Row, seconds: float, deadline: Deadline) -> Row:
        if row.allocation is None:
            with suppress(Stopped):
                row = self._row(row.name, RULES[row.name].run(self.setting, deadline.within(seconds)))
        if row.allocation is None:
            return row
        known = self._verdicts.setdefault(row.allocation, {})
        for name in self.criteria:
            deadline.check()
            if name not in known:
                known |= self._verdict(row.allocation, name, deadline.within(seconds))
        return replace(row, verdicts=Frozen(known))

    def _verdict(self, allocation: Allocation, name: str, deadline: Deadline) -> dict[str, Verdict]:
        """The verdict under its name, or nothing if more time might settle it."""
        try:
            verdict = judge(self.setting.case, allocation, CRITERIA[name], self.setting.numbers, deadline)
        except InputError:
            # With declines, efficiency needs a solver, which has a limit of size.
            return {name: Verdict(name, None)}
        return {} if verdict.holds is None else {name: verdict}
