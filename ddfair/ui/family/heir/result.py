"""A person's own result: their things, why they missed others, and what they are promised."""

import streamlit as st

from ddfair.fairness.relations import against_share
from ddfair.fairness.utilities import Assumption
from ddfair.household.views import wording
from ddfair.household.views.guarantee import report
from ddfair.household.views.outcome import Outcome
from ddfair.household.views.overview import Item
from ddfair.ui.family import common, division
from ddfair.ui.family.division import heading, tiles
from ddfair.ui.shared import own_numbers
from ddfair.ui.shared.cards import exactly
from ddfair.ui.shared.text import notice, notice_tag, show, tag
from ddfair.ui.walks.comparison import show_walk
from ddfair.workspace.numbers import WORST, named_values

# Answers to "why not?" with a picture, and further ones that are in sight.
PICTURED, UNFOLDED = 3, 8


def own_result(own: Outcome, ticket: str) -> None:
    seen, goods = own.overview, own.overview.kind == "goods"
    mine = own.in_own_order(seen.held_by(own.name))
    computed = {item for result in seen.results.values() for item in result.bundles[own.name]}

    def remark(item: Item) -> str:
        origin = "Promised to you" if item.promised == own.name else "By a swap" * (item.name not in computed)
        return " · ".join(filter(None, [own.places.get(item.name), origin]))

    if own.remarks:
        notice("warn", "How your list counted", *own.remarks)
    changed = computed != {item.name for item in mine}
    leads = [_when(own, number, changed) + top for number in own.rounds if (top := own.opening(number))]
    show(
        heading("Your things" if goods else "Your chores", len(mine)),
        (tag("p", line, cls="lead") for line in leads),
        tag("p", tag("b", own.payment), cls="lead") if own.payment else "",
        tiles(seen, ticket, mine, remark),
    )
    if len(own.rounds) < len(seen.results):
        notice("info", "A list of yours was sealed or is no longer stored, so nothing here explains its places.")
    _why_not(own, ticket)
    _promise(own, changed)
    division.draws(seen)
    division.left_over(seen, ticket)
    division.sums(seen)
    common.next_step("Sign off")
    if any(map(own.has_bound, own.rounds)):
        _details(own)


def _when(own: Outcome, number: int, changed: bool) -> str:
    label = f"Round {number}" if len(own.overview.results) > 1 else ""
    return f"{f'{label}, as' if label else 'As'} computed, before your changes: " if changed else label and f"{label}: "


def _why_not(own: Outcome, ticket: str) -> None:
    """The first few have a picture, and the rest a line each."""
    seen, answers = own.overview, own.why_not()
    rows = (
        tag(
            "div",
            tiles(seen, ticket, [seen.by_name[item]], lambda x: own.places.get(x.name, "")),
            tag("div", tag("p", text), exactly(detail)),
            cls="missed",
        )
        for item, text, detail in answers[:PICTURED]
    )
    lines = [tag("li", answer.text) for answer in answers[PICTURED:]]
    rest = tag("ul", lines, cls="lines") if lines else ""
    if len(lines) > UNFOLDED:
        rest = tag("details", tag("summary", f"{len(lines):,} more that you missed"), rest)
    if answers:
        show(heading("Why not these?" if seen.kind == "goods" else "Why this chore?"), rows, rest)


def _promise(own: Outcome, changed: bool) -> None:
    seen = own.overview
    for number, round in own.rounds.items():
        when, title = _when(own, number, changed), heading("Is it fair to you?") if number == min(own.rounds) else ""
        account, last = round.account, number == max(own.rounds)
        promise, certainty = seen.isolating(account.promise), seen.isolating(account.certainty)
        certainty += " It goes by your list, and not by appraised values." * wording.has_money(seen)
        figures = exactly(seen.isolating(account.exactly))
        assumption = tag("p", report(seen, round.result).assumption, cls="quiet") if last else ""
        if not own.has_bound(number):
            show(title, notice_tag("info", f"{when}ddfair cannot say, since it had too little of your list to go by."))
        elif caveat := own.caveat(number):
            show(title, notice_tag("info", when + caveat[0], caveat[1], f"{promise} {certainty}"), figures, assumption)
        else:
            comparisons = tag("ul", (tag("li", seen.isolating(line)) for line in account.comparisons), cls="lines")
            show(
                title,
                notice_tag("good" if account.assured else "warn", when + promise, certainty),
                figures,
                tag("details", tag("summary", "Compared with the others"), comparisons),
                assumption,
            )


def _details(own: Outcome) -> None:
    numbers = st.expander("Try your own numbers", key="numbers-panel", on_change="rerun")
    proof = st.expander("Details: your proof, drawn", key="proof-panel", on_change="rerun")
    for number, case in ((k, round.case) for k, round in own.rounds.items() if own.has_bound(k)):
        bundle = own.overview.results[number].bundles[own.name]
        label = f"Round {number}, as computed." if len(own.overview.amendments) > 1 else ""
        if numbers.open:
            with numbers:
                st.caption(label)
                own_numbers.true_share(case, own.name, bundle)
        if proof.open:
            with proof:
                st.caption(
                    f"{label} Copies of your items are paired off with all the items. One line is your lead in places "
                    "in your list. The other is your lead in value, for sample numbers that fit your list."
                )
                comparison = against_share(case, own.name, bundle)
                utility = "Borda" if comparison.necessarily(Assumption.DD) else WORST
                show_walk(comparison, named_values(comparison, utility), key=f"walk-{number}", utility=utility)
