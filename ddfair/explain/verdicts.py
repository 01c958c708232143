"""The evidence behind a verdict, in words."""

from ddfair.explain.glossary import value_class
from ddfair.explain.words import amount, valuation
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.efficiency import Cycle, Exchange, Swap, Unused
from ddfair.fairness.verdicts import Verdict
from ddfair.fairness.witnesses import Cut, Dilemma, Shortage
from ddfair.model import Instance, has_equal_shares
from ddfair.notation import listing


def answer_word(holds: bool | None) -> str:
    return {True: "Yes", False: "No", None: "Unknown"}[holds]


def outcome_sentence(verdict: Verdict) -> str:
    outcome = {True: "holds", False: "fails", None: "is unknown"}[verdict.holds]
    return f"{verdict.criterion} {outcome}."


def evidence(case: Instance, verdict: Verdict) -> str:
    """Why the criterion fails or holds."""
    criterion = CRITERIA[verdict.criterion]
    values = value_class(criterion.assumption, case.kind)
    if verdict.holds is None:
        return "It could not be settled within the limits of time and size."
    match verdict.witness:
        case Shortage() as shortage if criterion.by_numbers:
            return _by_numbers_sentence(case, shortage)
        case Cut() as cut:
            return _cut_sentence(case, cut)
        case Unused(agent, item):
            return f"Nobody has {item}, and {agent} would take it."
        case Shortage() as shortage:
            always = "" if criterion.necessary else f" It is so under all {values}."
            return shortage_sentence(case, shortage) + always
        case Dilemma(agent, others):
            return f"Under all {values}, {agent} envies {listing(others, last='or')}. None suit every pair at once."
        case Cycle(trades):
            ring = "; ".join(f"{trade.agent} gives {trade.gives} for {trade.gets}" for trade in trades)
            return f"A ring of trades leaves nobody worse off and {trades[0].agent} better off: {ring}."
        case Swap(agent, other, gives, gets):
            return (
                f"{agent} ranks {gets} above both {listing(gives)}. If {agent} gave those two to {other} for it, "
                "both might gain."
            )
        case Exchange(((item, giver, taker),)):
            return f'{giver} said "No thanks" to {item}, and {taker} would take it.'
        case Exchange(moves):
            steps = listing(f"{move.item} from {move.giver} to {move.taker}" for move in moves)
            return f"Under some {values}, someone gains and nobody loses by passing {steps}."
    if criterion.family == "PE" and criterion.necessary and case.declined:
        return f"No exchange helps someone and harms nobody, under any {values}."
    if criterion.family == "PE":
        return "There is no trading cycle" + (" and no one-for-two swap." if criterion.necessary else ".")
    if criterion.by_numbers:
        return "Every comparison holds by the numbers."
    if verdict.values:
        shown = [f"{agent} puts {valuation(own, 6)}" for agent, own in list(verdict.values.items())[:3]]
        return f"It holds if {'; '.join(shown)}{'; and so on' if len(verdict.values) > 3 else ''}."
    return f"Every comparison holds under {'all' if criterion.necessary else 'some'} {values}."


def shortage_sentence(case: Instance, shortage: Shortage) -> str:
    return f"If {shortage.agent} puts {valuation(shortage.values)}, then {_two_sides(case, shortage)}."


def _by_numbers_sentence(case: Instance, shortage: Shortage) -> str:
    return f"{shortage.agent}'s numbers put {valuation(shortage.values)}. So {_two_sides(case, shortage)}."


def _two_sides(case: Instance, shortage: Shortage) -> str:
    """Such as "Ana's items are worth 5, and Ben's without Rug 6"."""
    without = f" without {shortage.without}" if shortage.without else ""
    plus = f", even with {shortage.plus}," if shortage.plus else ""
    scaled = "" if has_equal_shares(case) else ", scaled to the shares,"
    has, needs = amount(shortage.has), amount(shortage.needs)
    if case.kind == "goods":
        target = f"{shortage.other}'s{without}{scaled}" if shortage.other else "a fair share"
        return f"{shortage.agent}'s items{plus} are worth {has}, and {target} {needs}"
    target = f"{shortage.other}'s{scaled}" if shortage.other else "a fair share"
    return f"{shortage.agent}'s chores{without} cost {has}, and {target} only {needs}"


def _cut_sentence(case: Instance, cut: Cut) -> str:
    bundles = listing((f"{{{', '.join(bundle)}}}" for bundle in cut.bundles), 5)
    has, needs = amount(cut.has), amount(cut.needs)
    opening = f"{cut.agent}'s numbers put {valuation(cut.values)}. {cut.agent} could make the bundles {bundles}."
    if case.kind == "goods":
        return f"{opening} The worst is worth {needs}, and {cut.agent}'s items only {has}."
    return f"{opening} The hardest costs only {needs}, and {cut.agent}'s chores {has}."
