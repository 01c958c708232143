"""A path through the paper. Each step asks a question, and its answer is worked out from what is on the screen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from ddfair.api import check, find
from ddfair.examples.census import census
from ddfair.examples.worked import LESSONS, Lesson, bundles_of, case_of
from ddfair.explain.verdicts import evidence
from ddfair.explain.words import amount, counted
from ddfair.fairness.criteria import CRITERIA, ladder
from ddfair.fairness.relations import against_person, against_share
from ddfair.fairness.utilities import Assumption
from ddfair.fairness.verdicts import holds
from ddfair.fairness.walks import level_walk, single_steps
from ddfair.model import Allocation, Instance, without_items
from ddfair.notation import listing
from ddfair.rules.paper.round_robin import take_turns
from ddfair.simulation.plan import NOISE_LEVELS, Plan, grid


class Reveal(NamedTuple):
    yes: bool
    lines: Sequence[str]


@dataclass(frozen=True)
class Step:
    """`setting` and `moral` hold no figure and no verdict on the case. A step with a `lesson` has items to move.

    `asking_utility` is drawn until the reveal, where the lesson's own would be the counterexample.
    """

    slug: str
    source: str
    title: str
    setting: str
    question: str
    moral: str
    lesson: Lesson | None = None
    judge: Callable[[Lesson, Allocation], Reveal] | None = None
    asking_utility: str = ""


# The levels that the first step draws a utility over.
LEVELS = 6
EXPERIMENT = Plan(2, grid(5, NOISE_LEVELS))
# Everyone agrees past their favourites, so the bounds of the proof are reached.
_TIGHT = case_of(A="a b c d e f g h i", B="b a c d e f g h i", C="c a b d e f g h i")
REPLAYED = {
    "As it is": _TIGHT,
    "B wants a too": case_of(A="a b c d e f g h i", B="a b c d e f g h i", C="c a b d e f g h i"),
    "Without item i": without_items(_TIGHT, ["i"]),
}


def power_gaps(power: float) -> list[float]:
    """Of u(level) = level ** power, from the top down."""
    return [high**power - low**power for high, low in pairwise(range(LEVELS, 0, -1))]


def has_dd(gaps: Sequence[float]) -> Reveal:
    rise = next((k for k, (upper, lower) in enumerate(pairwise(gaps), 1) if upper < lower), None)
    told = f"From the top, the gaps are {listing(f'{gap:.2f}' for gap in gaps)}."
    fault = f"Gap {rise} is smaller than gap {rise + 1}, which lies below it." if rise else ""
    return Reveal(rise is None, [told, fault or "None is smaller than one below it."])


def turns_work(case: Instance, balanced: bool) -> Reveal:
    allocation = take_turns(case, balanced)[0]
    short = [a for a in case.agents if not against_share(case, a, allocation[a]).necessarily(Assumption.DD)]
    if not short:
        return Reveal(True, ["No walk dips, and nobody has too few items."])
    better = (
        "An NDDPR allocation exists, but this order misses it."
        if find(case, "NDDPR").allocation
        else "No order does better."
    )
    return Reveal(False, [f"It fails for {listing(short)}.", better])


def nddpr_is_safe(rows: Sequence[Mapping[str, Any]], noise: float) -> Reveal:
    """`rows` are those of `EXPERIMENT`."""
    at = {row["criterion"]: row for row in rows if row["noise"] == noise and row["criterion"] in CRITERIA}
    lines = [
        f"{name} can be met in {row['recall']:.0%} of trials, and {row['precision']:.1%} of its allocations are fair."
        for name, row in at.items()
        if row["recall"] and name != "PDDPR"
    ]
    return Reveal(at["NDDPR"]["precision"] > 0.9, lines)


def _pair(lesson: Lesson, allocation: Allocation) -> Reveal:
    """Algorithm 1, on one person's bundle against their rival's."""
    assert lesson.rival
    one = against_person(lesson.case, allocation, lesson.person, lesson.rival)
    levels = [step.total for step in single_steps(level_walk(one))][: min(len(one.mine), len(one.theirs))]
    walk = ", ".join(f"L{str(k).translate(_LOW)} = {level}".replace("-", "−") for k, level in enumerate(levels, 1))
    sizes = f"{lesson.person} holds {counted(len(one.mine), 'item')}, and {lesson.rival} {len(one.theirs)}."
    lines = [f"{sizes} The walk is {walk}." if walk else sizes]
    for name, power in (("Levels", 1), ("Their squares", 2), ("Their square roots", 0.5)):
        values = {item: Fraction(level**power) for item, level in one.ranking.levels.items()}
        lines.append("{} add up to {} against {}.".format(name, *map(amount, one.worth(values))))
    without = "holds" if one.necessarily(Assumption.ANY) else "fails"
    return Reveal(one.necessarily(Assumption.DD), [lines[0], " ".join(lines[1:]), f"With no assumption it {without}."])


_LOW = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _verdicts(lesson: Lesson, allocation: Allocation) -> str:
    said = (f"{'is' if holds(lesson.case, allocation, name) else 'is not'} {name}" for name in lesson.criteria)
    return f"This division {listing(said)}."


def _this_division(name: str) -> Callable[[Lesson, Allocation], Reveal]:
    def judge(lesson: Lesson, allocation: Allocation) -> Reveal:
        verdict = check(lesson.case, allocation, name)
        return Reveal(bool(verdict), [_verdicts(lesson, allocation), evidence(lesson.case, verdict)])

    return judge


def _any_division(name: str) -> Callable[[Lesson, Allocation], Reveal]:
    def judge(lesson: Lesson, allocation: Allocation) -> Reveal:
        case = lesson.case
        counts = listing(f"{meeting(case, each) or 'none'} are {each}" for each in lesson.criteria)
        total = f"Of all {len(case.agents) ** len(case.items):,} allocations, {counts}."
        return Reveal(meeting(case, name) > 0, [total, _verdicts(lesson, allocation)])

    return judge


@cache
def meeting(case: Instance, name: str) -> int:
    """How many allocations meet a criterion."""
    rungs = ladder(family := CRITERIA[name].family, case.kind)
    return sum(entry.strongest in rungs[: rungs.index(name) + 1] for entry in census(case, family))


def _own(case: Instance, bundles: Mapping[str, list[str]], criteria: tuple[str, ...] = (), **more: str) -> Lesson:
    return Lesson("", "", case, bundles, criteria, "", "", **more)


_EXAMPLES = {lesson.source: lesson for lesson in LESSONS}
_AS_GOOD = "Is A's bundle at least as good as B's under every DD utility?"
STEPS = (
    Step(
        "assumption",
        "Definition 3.1",
        "Diminishing differences",
        "We know only each agent's ranking. An item's level counts up from the worst. A utility has diminishing "
        "differences (DD) if no gap between two neighbouring levels is smaller than a gap below it.",
        "Does the utility that is drawn have diminishing differences?",
        "X is NDD-better than Y if it is at least as good under every such utility, and PDD-better if under some.",
    ),
    Step(
        "walks",
        "Theorem 4.1 and Figure 1",
        "The L and U walks",
        "Sort both bundles, and pair them off. Lₖ sums the differences in level, and Uₖ those in utility. "
        "Drag the curve, and watch U.",
        _AS_GOOD,
        "Under DD, a step down is paid for by an earlier step up. So X is NDD-better exactly when it has no fewer "
        "items and L never goes below zero. Algorithm 1 checks that.",
        _own(_EXAMPLES["Example 4.3"].case, bundles_of(A="843", B="652", C="71"), rival="B", utility="Squared"),
        _pair,
    ),
    Step(
        "example-4-3",
        "Example 4.3",
        "More items, and more points",
        "Everyone ranks the items by their numbers. Count each bundle's items, and add up its levels.",
        _AS_GOOD,
        "What counts is every start of the walk, and not only its end.",
        _EXAMPLES["Example 4.3"],
        _pair,
        asking_utility="Borda",
    ),
    Step(
        "example-4-4",
        "Example 4.4",
        "What the assumption buys",
        "Compare the two bundles item by item. The curve starts as square roots, which are not DD.",
        _AS_GOOD,
        "Without the assumption, every single step must go up or stay level (Remark 4.2).",
        _EXAMPLES["Example 4.4"],
        _pair,
    ),
    Step(
        "example-4-6",
        "Theorem 4.5 and Example 4.6",
        "Possibly fair",
        "A bundle is proportional if n copies of it are as good as all the items. Can B's curve make it so?",
        "Could both have a fair share under some DD utilities (PDDPR)?",
        "The assumption narrows what is possible, just as it widens what is necessary.",
        _EXAMPLES["Example 4.6"],
        _this_division("PDDPR"),
    ),
    Step(
        "round-robin",
        "Theorem 5.1 and Algorithm 2",
        "When a sure fair share exists",
        "Agents take their best remaining item in turn.",
        "Will this end in an NDDPR allocation?",
        "One exists exactly when (a) and (b) hold. Reversing the order lets the last agent win back what they lose.",
    ),
    Step(
        "example-5-2",
        "Example 5.2",
        "And without the assumption?",
        "NecPR asks for a fair share under every utility that fits the ranking. Move items, and look for one.",
        "Is any allocation NecPR?",
        "NDDPR asks for less than NecPR, so it can be met more often.",
        _EXAMPLES["Example 5.2"],
        _any_division("NecPR"),
    ),
    Step(
        "experiment",
        "Section 6, Figures 2 and 3",
        "Is the assumption safe?",
        "Each item has a market value, and each of two agents adds noise to it. These utilities need not be DD. Every "
        "equal split is judged by the rankings, and then by the utilities.",
        "At this noise, are more than nine in ten NDDPR allocations truly fair?",
        "A criterion is useful if it can often be met, and is then seldom wrong.",
    ),
    Step(
        "envy",
        "Example 7.3 and Theorem 7.4",
        "Envy",
        "NDDEF asks that nobody prefers another's bundle, under any DD utility. Check Theorem 5.1's two conditions.",
        "Is any allocation NDDEF?",
        "For two agents NDDEF is NDDPR. In general, deciding whether it can be met is NP-complete.",
        _EXAMPLES["Example 7.3"],
        _any_division("NDDEF"),
    ),
    Step(
        "efficiency",
        "Section 8",
        "Efficiency",
        "A division is Pareto-efficient if no other is better for someone and worse for nobody. Look for a trade.",
        "Is this division efficient under every DD utility (NDDPE)?",
        "Here the assumption changes nothing. Efficient under every DD utility (NDDPE) is the same as under every "
        "utility (NecPE), by Theorem 8.2. Under some DD utility (PDDPE) is the same as under some utility (PosPE), "
        "by Theorem 8.3.",
        _own(case_of(A="4 3 2 1", B="3 4 2 1"), bundles_of(A="43", B="21"), ("NecPE", "NDDPE", "PDDPE", "PosPE")),
        _this_division("NDDPE"),
    ),
    Step(
        "chores",
        "Appendix A, Example A.8",
        "Chores",
        "For chores the mirror image is assumed: the largest gaps lie at the worst end (ID). "
        "Lists start with the easiest.",
        "The easiest chores all differ, and n divides their number. Is any allocation NIDPR?",
        "With chores the bottom of the lists decides. Theorem A.10 gives a condition on it.",
        _EXAMPLES["Example A.8"],
        _any_division("NIDPR"),
    ),
)
