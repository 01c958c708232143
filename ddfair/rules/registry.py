"""Every rule, described once. The library, the page, the command line, the docs' table and the tests read this."""

from collections.abc import Callable
from dataclasses import dataclass

from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.fairness.numbers import Numbers
from ddfair.model import Allocation, Instance
from ddfair.rules.classic.al import al
from ddfair.rules.classic.envy_cycles import envy_cycles
from ddfair.rules.needs import Need, unmet
from ddfair.rules.paper.round_robin import follow_sequence, take_turns
from ddfair.rules.recommended.division import recommend
from ddfair.rules.welfare.optimum import leximin, nash


@dataclass(frozen=True)
class Setting:
    """A case with all else that a rule may use. `curve` gave `numbers` to whoever has no points."""

    case: Instance
    numbers: Numbers | None = None
    curve: str | None = None
    sequence: tuple[str, ...] = ()
    seed: int = 0
    first_choices: bool = False


@dataclass(frozen=True)
class Rule:
    """`how` and `guarantee` are sentences. `run` is for a setting that meets the `needs`, and may raise Stopped."""

    name: str
    title: str
    source: str
    how: str
    guarantee: str
    needs: tuple[Need, ...]
    run: Callable[[Setting, Deadline], Allocation]
    # Whether it may take long.
    searches: bool = False

    def unmet(self, setting: Setting) -> list[Need]:
        return unmet(self.needs, setting.case, setting.numbers is not None, bool(setting.sequence))


def _recommended(setting: Setting, deadline: Deadline) -> Allocation:
    return recommend(setting.case, setting.seed, deadline, setting.first_choices).allocation


def _by_numbers(rule: Callable[[Instance, Numbers, Deadline], Allocation]) -> Callable[[Setting, Deadline], Allocation]:
    def run(setting: Setting, deadline: Deadline) -> Allocation:
        assert setting.numbers is not None
        return rule(setting.case, setting.numbers, deadline)

    return run


_PLAIN_TERMS = Need.EQUAL_SHARES, Need.NO_PROMISES
LOTTERY_NEEDS = *_PLAIN_TERMS, Need.NO_DECLINES, Need.SMALL

RULES = {
    rule.name: rule
    for rule in (
        Rule(
            name="recommended",
            title="Recommended",
            source="ddfair",
            how="The division that Divide recommends.",
            guarantee="It seeks the smallest largest shortfall, and in a small case is sure to find it.",
            needs=(),
            run=_recommended,
            searches=True,
        ),
        Rule(
            name="balanced",
            title="Balanced round-robin",
            source="Segal-Halevi, Hassidim and Aziz, 2020, Algorithm 2",
            how="People pick in the order ABCCBA.",
            guarantee="With full, strict lists of goods and no other terms, it is NDDPR whenever any allocation is.",
            needs=(),
            run=lambda setting, _: take_turns(setting.case, True, setting.case.items)[0],
        ),
        Rule(
            name="round-robin",
            title="Round-robin",
            source="Folklore",
            how="People pick in the order ABCABC.",
            guarantee="For goods with equal shares and no promises, it is EF1 under all values that fit the rankings.",
            needs=(),
            run=lambda setting, _: take_turns(setting.case, False, setting.case.items)[0],
        ),
        Rule(
            name="sequence",
            title="Your picking order",
            source="Folklore",
            how="People pick in the order that you give, again and again.",
            guarantee="It has no guarantee.",
            needs=(Need.SEQUENCE,),
            run=lambda setting, _: follow_sequence(setting.case, setting.sequence),
        ),
        Rule(
            name="envy-cycles",
            title="Envy cycles",
            source="Lipton, Markakis, Mossel and Saberi, 2004",
            how="Someone whom nobody envies picks. When all are envied, a cycle of envy passes its bundles round.",
            guarantee="It is EF1 by the numbers.",
            needs=(Need.GOODS, *_PLAIN_TERMS, Need.NUMBERS),
            run=_by_numbers(envy_cycles),
        ),
        Rule(
            name="nash",
            title="Nash welfare",
            source="Caragiannis and others, 2019",
            how="As many people as possible get something of value, and then the product of values is the largest.",
            guarantee="With no promises, it is EF1 and Pareto efficient by the numbers.",
            needs=(Need.GOODS, Need.EQUAL_SHARES, Need.SMALL, Need.NUMBERS),
            run=_by_numbers(nash),
            searches=True,
        ),
        Rule(
            name="leximin",
            title="Leximin",
            source="Folklore",
            how="Whoever does worst against their fair share does as well as possible, then the next, and so on.",
            guarantee="It is proportional by the numbers whenever any allocation that keeps the promises is.",
            needs=(Need.SMALL, Need.NUMBERS),
            run=_by_numbers(leximin),
            searches=True,
        ),
        Rule(
            name="al",
            title="AL",
            source="Brams, Kilgour and Klamler, 2014",
            how=(
                "Both name their best remaining item, and get it if they differ. If not, one gets it and the other "
                "their next best, provided that the other ranks that above something which the first then holds. "
                "If that works neither way, the item is contested, and nobody gets it."
            ),
            guarantee="What it gives out is NecEF.",
            needs=(Need.GOODS, Need.TWO, *_PLAIN_TERMS, Need.NO_DECLINES, Need.STRICT),
            run=lambda setting, _: al(setting.case),
        ),
    )
}


def rule_named(name: object) -> Rule:
    """Look a rule up, whatever its letter case. Raises InputError."""
    rule = RULES.get(str(name).strip().lower().replace("_", "-"))
    if rule is None:
        raise InputError(f'"{name}" is not a rule. Choose from {", ".join(RULES)}.')
    return rule
