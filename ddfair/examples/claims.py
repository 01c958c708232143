"""Claims about a case, such as "NDDPR exists" or "Nash welfare is EFX", and how each is settled."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ddfair.deadline import Deadline, Stopped
from ddfair.explain.claims import claim_sentence
from ddfair.explain.reasons import reason
from ddfair.explain.rules import bundles_text
from ddfair.explain.verdicts import evidence
from ddfair.fairness.criteria import CRITERIA, FINDABLE, for_kind, ladder, main_criteria
from ddfair.fairness.verdicts import judge
from ddfair.model import Allocation, Kind, allocation_from_owners
from ddfair.notation import listing
from ddfair.rules.needs import Need
from ddfair.rules.paper.obstacles import Obstacle
from ddfair.rules.registry import RULES, Setting
from ddfair.rules.search.decide import decide
from ddfair.rules.table import contested

# The items of a bundle that an answer names.
NAMED = 15


class Claim(NamedTuple):
    """That `rule` gives an allocation which meets `criterion`, or with no rule, that some allocation meets it."""

    rule: str | None
    criterion: str

    @property
    def key(self) -> str:
        """Its name in a link, which is the same for goods and chores."""
        return f"{self.rule or 'exists'} {for_kind(self.criterion, 'goods')}"

    @property
    def by_numbers(self) -> bool:
        return CRITERIA[self.criterion].by_numbers or (self.rule is not None and Need.NUMBERS in RULES[self.rule].needs)


class Answer(NamedTuple):
    """Whether a claim is true, with the rule's allocation, or one that meets the criterion, or why there is none."""

    claim: Claim
    true: bool
    allocation: Allocation | None
    obstacles: tuple[Obstacle, ...] = ()

    @property
    def rests_on_search(self) -> bool:
        """Whether only a search shows it, with no short argument that a reader could check."""
        if self.claim.rule:
            return RULES[self.claim.rule].searches
        return not self.true and all(obstacle.cause == "conflict" for obstacle in self.obstacles)


def implies(stronger: Claim, weaker: Claim, kind: Kind) -> bool:
    """Whether the first claim's criterion is above the second's in a ladder, such as NecPR above NDDPR."""
    rungs = ladder(CRITERIA[stronger.criterion].family, kind)
    if stronger.rule != weaker.rule or not {stronger.criterion, weaker.criterion} <= set(rungs):
        return False
    return rungs.index(stronger.criterion) < rungs.index(weaker.criterion)


def all_claims(kind: Kind) -> list[Claim]:
    """Those about existence, and then those about each rule that needs no picking order."""
    criteria = main_criteria([name for name, criterion in CRITERIA.items() if kind in criterion.kinds])
    rules = [name for name, rule in RULES.items() if Need.SEQUENCE not in rule.needs]
    if kind == "chores":
        rules = [name for name in rules if Need.GOODS not in RULES[name].needs]
    return [Claim(rule, criterion) for rule in (None, *rules) for criterion in criteria]


def settle(claim: Claim, setting: Setting, deadline: Deadline) -> Answer:
    """For strict lists and plain terms that the claim's rule fits. Raises Stopped if the answer is unknown."""

    def meets(allocation: Allocation) -> bool:
        verdict = judge(setting.case, allocation, CRITERIA[claim.criterion], setting.numbers, deadline)
        if verdict.holds is None:
            raise Stopped
        return verdict.holds

    if claim.rule:
        allocation = RULES[claim.rule].run(setting, deadline)
        return Answer(claim, meets(allocation), allocation)
    if claim.criterion in FINDABLE:
        outcome = decide(setting.case, CRITERIA[claim.criterion], deadline)
        if outcome.status == "unknown":
            raise Stopped
        return Answer(claim, outcome.status == "found", outcome.allocation, outcome.obstacles)
    found = next(filter(meets, _candidates(setting, deadline)), None)
    return Answer(claim, found is not None, found)


def answer_sentences(setting: Setting, answer: Answer) -> list[str]:
    """The verdict on a claim, and then its allocation and the reason."""
    case, criterion, allocation = setting.case, CRITERIA[answer.claim.criterion], answer.allocation
    verdict = claim_sentence(*answer.claim, answer.true)
    if allocation is None:
        if not answer.obstacles:
            return [verdict, f"Each of the {len(case.agents) ** len(case.items):,} allocations was tried."]
        first, *others = (reason(case, obstacle, criterion) for obstacle in answer.obstacles)
        return [verdict, f"{first.text} {first.example}".strip(), *(other.text for other in others)]
    sentences = [verdict, f"{bundles_text(allocation, NAMED)}."]
    if pile := contested(case, allocation):
        sentences.append(f"Contested: {listing(pile, NAMED)}.")
    if not (answer.true and criterion.necessary):
        sentences.append(evidence(case, judge(case, allocation, criterion, setting.numbers)))
    return sentences


def _candidates(setting: Setting, deadline: Deadline) -> Iterator[Allocation]:
    """Every allocation, after the two that are likeliest to do."""
    case = setting.case
    for name in ("balanced", "round-robin"):
        yield RULES[name].run(setting, deadline)
    for owners in product(case.agents, repeat=len(case.items)):
        deadline.check()
        yield allocation_from_owners(case, dict(zip(case.items, owners, strict=True)))
