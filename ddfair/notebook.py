"""What a notebook shows: the library's answers as tables, and a simulation as a figure."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from ddfair.api import Finding
from ddfair.comparing import Relations
from ddfair.display import as_html
from ddfair.explain.plain_names import pair_verdict, rung_of
from ddfair.explain.terms import broken_promises_sentence
from ddfair.explain.verdicts import evidence, outcome_sentence
from ddfair.explain.walks import level_sentence, sides_sentence
from ddfair.explain.words import counted, noun, valuation
from ddfair.fairness.criteria import ladder
from ddfair.fairness.verdicts import Verdict
from ddfair.model import Allocation, Instance, Ranking, has_equal_shares
from ddfair.notation import listing
from ddfair.rules.classic.lottery import Lottery
from ddfair.rules.recommended.division import Division
from ddfair.simulation.experiments import of_table

if TYPE_CHECKING:
    import pandas as pd
    import plotly.graph_objects as go

# The most people in a table, and the most items in one of its cells.
MOST = 40


def plot(table: "pd.DataFrame") -> "go.Figure":
    """The paper's Figures 2 and 3 for a table from `simulate`: recall and precision along the noise and the items.

    Of a whole grid of cells it draws one row and one column. To choose which, filter the table. Raises InputError.
    """
    from ddfair.charts.simulation import sweeps_figure

    return sweeps_figure(of_table(table), named=True)


@as_html.register
def _case(case: Instance) -> str:
    agents = case.agents[:MOST]
    columns = {"Best first" if case.kind == "goods" else "Easiest first": [_order(case.rankings[a]) for a in agents]}
    terms = {
        "Share": {} if has_equal_shares(case) else {agent: str(share) for agent, share in case.shares.items()},
        "Promised": {agent: listing(items, MOST) for agent, items in case.promised.items()},
        "No thanks": {agent: listing(items, MOST) for agent, items in case.declined.items()},
        "Piles": {agent: f"{piles.treasure} Treasure, {piles.want} Want" for agent, piles in case.piles.items()},
        "Points": {a: listing((f"{x} {n}" for x, n in own.items()), MOST) for a, own in case.points.items()},
    }
    columns |= {title: [cells.get(agent, "") for agent in agents] for title, cells in terms.items() if cells}
    lead = f"{counted(len(case.agents), 'person')} and {counted(len(case.items), noun(case.kind))}."
    aside = f"Set aside: {listing(case.aside, MOST)}." if case.aside else ""
    return _block(lead, aside, table=_table(case.agents, columns))


@as_html.register
def _finding(found: Finding) -> str:
    lead = {
        "found": f"An allocation that is {found.criterion} was found, by {found.method}.",
        "impossible": f"No {found.criterion} allocation exists, by {found.method}.",
        "unknown": f"It is not proved either way whether any allocation is {found.criterion} ({found.method}).",
    }[found.status]
    table = _table(list(found.allocation), _bundles(found.allocation)) if found.allocation else ""
    return _block(lead, *(f"{reason.text} {reason.example}" for reason in found.reasons), table=table)


@as_html.register
def _verdict(verdict: Verdict) -> str:
    shown = evidence(verdict._case, verdict) if verdict._case else ""
    return _block(outcome_sentence(verdict), broken_promises_sentence(verdict.broken_promises), shown)


@as_html.register
def _relations(one: Relations) -> str:
    comparison = one._comparison
    names = [name.removesuffix("PR") for name in ladder("PR", comparison.kind)]
    answers = ["yes" if holds else "no" for holds in (one.nec, one.ndd, one.pdd, one.pos)]
    lead = f"{pair_verdict(rung_of(comparison), 'PR' if one._sides[1] == 'All' else 'EF', comparison.kind)}."
    witness = f"Mine is worse with {valuation(one.witness)}." if one.witness else ""
    table = _table(names, {"At least as good": answers})
    return _block(lead, sides_sentence(comparison), level_sentence(comparison), witness, table=table)


@as_html.register
def _division(division: Division) -> str:
    shortfalls = {"Shortfall": [str(short) for short in list(division.shortfalls.values())[:MOST]]}
    proved = "is proved" if division.optimal else "is not proved"
    return _block(
        f"Criteria that hold: {listing(division.guarantees) or 'none'}.",
        "A shortfall is the most by which a person can miss their share, in units of their favourite item or their "
        f"hardest chore. The largest {proved} to be the smallest possible.",
        f"Left over: {listing(division.left_over, MOST)}." if division.left_over else "",
        table=_table(list(division.allocation), _bundles(division.allocation) | shortfalls),
    )


@as_html.register
def _lottery(lottery: Lottery) -> str:
    agents = list(lottery.chances)
    items = list(lottery.chances[agents[0]])[:MOST]
    columns = {item: [str(lottery.chances[agent][item]) for agent in agents[:MOST]] for item in items}
    lead = f"A lottery with {counted(len(lottery.outcomes), 'outcome')}. These are everyone's chances."
    return _block(lead, table=_table(agents, columns))


def _order(ranking: Ranking) -> str:
    tiers = [" = ".join(_first(tier)) for tier in ranking.tiers[: MOST + 1]]
    return " > ".join(_first(tiers))


def _first(names: Sequence[str]) -> Sequence[str]:
    return names if len(names) <= MOST else [*names[:MOST], "…"]


def _bundles(allocation: Allocation) -> dict[str, list[str]]:
    return {"Gets": [listing(bundle, MOST) or "nothing" for bundle in list(allocation.values())[:MOST]]}


def _table(rows: Sequence[str], columns: dict[str, list[str]]) -> str:
    """The columns hold cells for the first `MOST` rows."""
    import pandas as pd

    more = _paragraphs([f"{len(rows) - MOST:,} more people are not shown."] * (len(rows) > MOST))
    return pd.DataFrame(columns, index=list(rows[:MOST])).to_html(border=0, justify="left") + more


def _paragraphs(lines: Iterable[str]) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines if line)


def _block(lead: str, *lines: str, table: str = "") -> str:
    # The classes keep a notebook from reading "$5 and $6" as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(lead)}</b></p>{_paragraphs(lines)}{table}</div>'
