"""Why no allocation exists, with an example and a fix."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ddfair.explain.words import amount, counted, noun, valuation
from ddfair.fairness.criteria import Criterion
from ddfair.model import Bundle, Instance, has_equal_shares, left_over, parts, weight
from ddfair.notation import listing
from ddfair.rules.paper.obstacles import Obstacle


@dataclass(frozen=True)
class Reason:
    """One reason why a criterion cannot be met. `str()` gives the sentence in `text`.

    Under `values`, one of the people in it ends up short in every allocation; `example` says so in words.
    Both are empty when only a complete search shows the impossibility. Chores have negative values.
    """

    text: str
    example: str
    fix: str
    agents: tuple[str, ...]
    items: Bundle
    values: Mapping[str, Mapping[str, int]]

    def __str__(self) -> str:
        return self.text


def reason(case: Instance, obstacle: Obstacle, criterion: Criterion) -> Reason:
    if obstacle.cause == "conflict":
        text, example, fix = _conflict(case, obstacle, criterion)
    else:
        tell = {"count": _count, "favourite": _favourite, "crowded": _crowded, "unwanted": _unwanted}[obstacle.cause]
        text, outcome, fix = tell(case, obstacle)
        example = f"{_suppose(case, obstacle)} {outcome}"
    return Reason(text, example, fix, obstacle.agents, obstacle.items, obstacle.values)


def _suppose(case: Instance, obstacle: Obstacle) -> str:
    verb = "value" if case.kind == "goods" else "put the effort of"
    (first, values), *others = obstacle.values.items()
    numbers = list(values.values())
    one_of_each = {theirs.pattern: theirs for _, theirs in others}.values()
    if others and all(list(theirs.values()) == numbers for theirs in one_of_each):
        shown = [f"{abs(number):,}" for number in numbers]
        sequence = ", ".join(shown if len(shown) <= 10 else [*shown[:4], "…", *shown[-2:]])
        who = listing(obstacle.values)
        return f"Suppose {who} each {verb} the {noun(case.kind)}s, from the top of their own list down, at {sequence}."
    verb = "values" if case.kind == "goods" else "puts the effort of"
    shown = [f"{agent} {verb} {valuation(theirs)}" for agent, theirs in [(first, values), *others[:2]]]
    return f"Suppose {'; '.join(shown)}{'; and likewise for the others' if len(others) > 2 else ''}."


def _share(case: Instance, obstacle: Obstacle, agent: str) -> Fraction:
    return weight(case, agent) * sum(obstacle.values[agent].values())


def _count(case: Instance, obstacle: Obstacle) -> tuple[str, str, str]:
    if case.declined:
        return _count_of_wanted(case, obstacle)
    size, thing, whole = len(case.items), noun(case.kind), sum(parts(case).values())
    if has_equal_shares(case):
        text = f"{counted(size, thing)} cannot be split evenly among {counted(len(case.agents), 'person')}."
    else:
        ratio = " : ".join(map(str, list(parts(case).values())[:8])) + (" : …" if len(case.agents) > 8 else "")
        text = f"{counted(size, thing)} cannot be split exactly in the shares {ratio}."
    agent = case.agents[0]
    quota, numbers = obstacle.quotas[agent], list(obstacle.values[agent].values())
    share, total = amount(_share(case, obstacle, agent)), sum(obstacle.quotas.values())
    if case.kind == "goods":
        best = f"the best {counted(quota - 1, thing)} would give only {amount(sum(numbers[: quota - 1]))}"
        outcome = (
            f"{agent}'s fair share is then {share}, {'and ' + best + ', ' if quota > 1 else ''}so {agent} needs "
            f"{counted(quota, thing)}. Together they need {total:,}, and there are only {size:,}."
        )
    else:
        outcome = (
            f"{agent}'s fair share is then {share}, and the easiest {counted(quota + 1, thing)} would already come to "
            f"{amount(sum(numbers[: quota + 1]))}. Together they can fairly take {total:,}, and there are {size:,}."
        )
    extra = size % whole
    if size < whole:
        return text, outcome, f"Add {counted(whole - size, thing)}, or split some into smaller ones."
    aside = "to sell, share or draw for" if case.kind == "goods" else "to share or take in turns"
    fix = f"Set {counted(extra, thing)} aside {aside}, join {extra + 1:,} into one lot, or add {whole - extra:,} more."
    return text, outcome, fix


def _count_of_wanted(case: Instance, obstacle: Obstacle) -> tuple[str, str, str]:
    needed, size = sum(obstacle.quotas.values()), len(case.items) - len(left_over(case))
    needs = listing(f"{agent} needs {quota:,}" for agent, quota in obstacle.quotas.items())
    return (
        f"Sure fair shares would take {counted(needed, 'item')} in all, and only {size:,} "
        f"{'is' if size == 1 else 'are'} wanted.",
        f"Of the items that each would take, {needs}.",
        "Set an item aside, or join some into one lot. It also helps if people decline what they do not want.",
    )


def _favourite(case: Instance, obstacle: Obstacle) -> tuple[str, str, str]:
    (item,), agent = obstacle.items, obstacle.agents[0]
    values = obstacle.values[agent]
    together = "both" if len(obstacle.agents) == 2 else "all"
    rivals = f"{listing(obstacle.agents)} {together}"
    return (
        f"Of what is not set aside, {rivals} rank {item} highest." if case.aside else f"{rivals} rank {item} first.",
        f"{agent}'s fair share is then {amount(_share(case, obstacle, agent))}, but without {item} even all the rest "
        f"comes to only {amount(sum(values.values()) - values[item])}. Each of them needs it, and one gets it.",
        f"Set {item} aside to sell, share or draw for. It also helps if someone likes another item just as much.",
    )


def _crowded(case: Instance, obstacle: Obstacle) -> tuple[str, str, str]:
    needed, size = sum(obstacle.quotas.values()), len(obstacle.items)
    whole_lists = all(set(case.rankings[agent].wanted) <= set(obstacle.items) for agent in obstacle.agents)
    where = "their lists" if whole_lists else "the tops of their lists"
    needs = listing(f"{agent} needs {quota}" for agent, quota in obstacle.quotas.items())
    return (
        f"{listing(obstacle.agents)} together need {counted(needed, 'item')} from {where}, "
        f"which hold only {size:,}: {listing(obstacle.items)}.",
        f"To reach a fair share, {needs} of those items.",
        "Set some of those items aside, or accept a weaker guarantee.",
    )


def _unwanted(case: Instance, obstacle: Obstacle) -> tuple[str, str, str]:
    takers = {agent: quota for agent, quota in obstacle.quotas.items() if quota}
    chores, one = listing(obstacle.items), len(obstacle.items) == 1
    if takers:
        text = (
            f"Only {listing(takers)} can fairly take any of {chores}, and only {sum(takers.values()):,} "
            f"of those {len(obstacle.items):,} in all."
        )
        outcome = "However those chores are dealt, someone then carries more than a fair share."
    else:
        text = f"Nobody can fairly take {chores}: {'it is' if one else 'they are'} too near the bottom of every list."
        outcome = f"Whoever takes {obstacle.items[0]} then carries more than a fair share."
    return text, outcome, f"Take {'that chore' if one else 'one of those chores'} in turns, share it, or split it up."


def _conflict(case: Instance, obstacle: Obstacle, criterion: Criterion) -> tuple[str, str, str]:
    wish = "a fair share" if criterion.family == "PR" else "envying nobody"
    who = listing(obstacle.agents, most=30)
    together = "" if len(obstacle.agents) == 1 else " both" if len(obstacle.agents) == 2 else " all"
    promises = " while the promises are kept" if case.promised else ""
    return (
        f"{who} cannot{together} be sure of {wish}{promises}: a search of all divisions shows it.",
        "",
        f"{'Take back a promise, set' if case.promised else 'Set'} something aside, or accept a weaker guarantee.",
    )
