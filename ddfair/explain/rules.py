"""The rules side by side, and the lottery, in words."""

from collections.abc import Iterable, Mapping

from ddfair.explain.words import counted
from ddfair.fairness.criteria import for_kind
from ddfair.fairness.numbers import without_points
from ddfair.limits import EXACT_ITEMS, EXACT_PEOPLE
from ddfair.model import Allocation, Instance, Kind, has_equal_shares
from ddfair.notation import listing
from ddfair.rules.needs import Need
from ddfair.rules.registry import RULES, Rule, Setting
from ddfair.rules.table import OWN, Row

_CAUSES = {
    Need.GOODS: "it is for goods, and these are chores",
    Need.TWO: "it is for two people",
    Need.EQUAL_SHARES: "it needs equal shares",
    Need.NO_PROMISES: "it cannot keep promises",
    Need.NO_DECLINES: 'it has no place for "No thanks"',
    Need.STRICT: "it needs full lists with no ties",
    Need.SMALL: f"it takes at most {EXACT_PEOPLE} people and {EXACT_ITEMS} items",
    Need.NUMBERS: "it needs everyone's points, or a curve in their place",
    Need.SEQUENCE: "it needs a sequence, such as ABBA",
}
_BEST = {"goods": "best", "chores": "easiest"}
_MOST_LISTED = 200
_CURVE_VALUES = {
    "Borda": "1, 2, 3, …",
    "Squared": "1, 4, 9, …",
    "Lexicographic": "2, 4, 8, …",
    "Square root": "√1, √2, √3, …",
}


def row_title(name: str) -> str:
    return "Your division" if name == OWN else RULES[name].title


def rule_sentences(rule: Rule, setting: Setting) -> str:
    """How a rule works on this case, and what it guarantees."""
    case, sentences = setting.case, [rule.how]
    if rule.name == "recommended":
        sentences.append(draw_sentence(setting))
    if rule.name in ("balanced", "round-robin") and not has_equal_shares(case):
        sentences.append("Here the shares are unequal, so each turn goes instead to whoever is furthest behind theirs.")
    if rule.name in ("balanced", "round-robin", "sequence") and case.promised:
        sentences.append("A promised item counts as a turn taken.")
    return " ".join([*sentences, rule.guarantee])


def draw_sentence(setting: Setting) -> str:
    return f"Among equally good divisions, Recommended draws one, here with the seed {setting.seed}."


def lists_sentence(case: Instance) -> str:
    """Everyone's list, for a table that is read apart from the page. Empty if they are too long for a note."""
    if len(case.agents) * len(case.items) > _MOST_LISTED:
        return ""
    lists = []
    for agent, ranking in case.rankings.items():
        order = " > ".join(" = ".join(tier) for tier in ranking.tiers)
        lists.append(f"{agent}: {order or 'nothing'}")
    return f"The lists, {_BEST[case.kind]} first, are {'; '.join(lists)}."


def misfit_sentence(title: str, needs: Iterable[Need]) -> str:
    return f"{title} does not fit: {'; '.join(_CAUSES[need] for need in needs)}."


def misfit_sentences(misfits: Mapping[str, list[Need]]) -> dict[str, str]:
    return {name: misfit_sentence(row_title(name), needs) for name, needs in misfits.items()}


def misfit_remarks(misfits: Mapping[str, list[Need]]) -> list[str]:
    """For a reader. A picking order that nobody has given is not worth a remark."""
    return [sentence for name, sentence in misfit_sentences(misfits).items() if name != "sequence"]


def numbers_sentence(setting: Setting) -> str:
    """Where the numbers come from."""
    case, lacking = setting.case, without_points(setting.case)
    if not lacking:
        return "The numbers are each person's own points."
    if setting.curve is None:
        return f"There are no points for {listing(lacking)}, so nothing is judged by the numbers."
    start = "the worst item" if case.kind == "goods" else "the easiest chore"
    curve = f"the {setting.curve} curve, {_CURVE_VALUES[setting.curve]} from {start} up"
    if case.points:
        return f"The numbers are people's own points, but for {listing(lacking)} they are made up: {curve}."
    return f"Nobody gave points, so the numbers are made up: {curve}."


def shortfall_sentence(kind: Kind) -> str:
    if kind == "goods":
        return (
            "The shortfall is the most by which anyone can miss a fair share if top gaps are biggest, "
            "in units of their favourite item."
        )
    return (
        "The shortfall is the most by which anyone can go over a fair share if the hardest gaps are biggest, "
        "in units of their hardest chore."
    )


def sequence_sentence(setting: Setting) -> str:
    """Who picks when. Empty if there is no picking order."""
    if not setting.sequence:
        return ""
    order = f"The picking order is {listing(setting.sequence, 12)}, again and again."
    left_out = [agent for agent in setting.case.agents if agent not in setting.sequence]
    return f"{order} It leaves out {listing(left_out)}." if left_out else order


def unfinished_words(row: Row) -> str:
    """For a row with no allocation."""
    return "Unknown: the search ran out of time or memory." if row.final else "Still working on this one…"


def bundles_text(allocation: Allocation, most: int) -> str:
    """Such as "Ana: Piano and Rug; Ben: nothing"."""
    return "; ".join(f"{agent}: {listing(bundle, most) or 'nothing'}" for agent, bundle in allocation.items())


def map_sentence(case: Instance, allocations: int) -> str:
    """How to read the map of all allocations."""
    better = "more is better" if case.kind == "goods" else "less is better"
    scope = f"This case has {counted(allocations, 'allocation')}"
    if case.promised or case.declined:
        scope += " in which promises are kept and nobody else gets what they declined"
    return (
        f"{scope}. The legend counts each under the strongest criterion that it meets. "
        "Those with the same shares are one point, which has the mark of the fairest of them. "
        f"A Borda share of 1 is an exact share of a person's levels, and {better}."
    )


def lottery_sentences(kind: Kind) -> tuple[str, str]:
    """What holds before the draw, and what holds after it."""
    before = "Before the draw nobody envies anybody's chances, whatever values lie behind the rankings."
    name = for_kind("NDDEF1", kind)
    if kind == "goods":
        return before, f"After it, any envy ends when one item is taken from the envied: every outcome is {name}."
    return before, f"After it, any envy ends when one chore is taken off the envious: every outcome is {name}."
