"""The evidence behind a verdict, in words."""

from ddfair.explain.glossary import value_class
from ddfair.explain.words import amount, listing, valuation
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.efficiency import Cycle, Exchange, Swap
from ddfair.fairness.verdicts import Verdict
from ddfair.fairness.witnesses import Dilemma, Shortage
from ddfair.model import Instance, has_equal_shares


def evidence(case: Instance, verdict: Verdict) -> str:
    """Why the criterion fails or holds."""
    criterion = CRITERIA[verdict.criterion]
    values = value_class(criterion.assumption, case.kind)
    match verdict.witness:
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
    if verdict.values:
        shown = [f"{agent} puts {valuation(own, 6)}" for agent, own in list(verdict.values.items())[:3]]
        return f"It holds if {'; '.join(shown)}{'; and so on' if len(verdict.values) > 3 else ''}."
    return f"Every comparison holds under {'all' if criterion.necessary else 'some'} {values}."


def shortage_sentence(case: Instance, shortage: Shortage) -> str:
    agent, goods = shortage.agent, case.kind == "goods"
    without = f" without {shortage.without}" if shortage.without else ""
    mine = f"{agent}'s items are worth" if goods else f"{agent}'s chores{without} cost"
    if shortage.other is None:
        target = "a fair share"
    else:
        target = f"{shortage.other}'s{without if goods else ''}"
        target += "" if has_equal_shares(case) else ", scaled to the shares,"
    return (
        f"If {agent} puts {valuation(shortage.values)}, then {mine} {amount(shortage.has)}, "
        f"and {target} {'only ' * (not goods)}{amount(shortage.needs)}."
    )
