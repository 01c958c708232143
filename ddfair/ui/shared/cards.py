"""Divisions and lists as markup."""

from collections.abc import Iterable, Mapping, Sequence

from markupsafe import Markup

from ddfair.explain.accounts import Account
from ddfair.model import Allocation, Instance, Kind, owners_in
from ddfair.rules.recommended.best import QUESTIONS
from ddfair.ui.shared.text import chips, tag

SHOWN = 10


def card(name: str, items: Sequence[tuple[str, str]], *more: str, tone: str = "info", top: str = "") -> Markup:
    """A person's items, each with a remark. In a long bundle the later ones are folded away."""
    lead, stop, rest = top.partition(". In all")
    opening = tag("p", tag("b", lead), stop, rest, cls="top") if top else ""
    rows = [tag("li", tag("bdi", item), tag("span", remark, cls="quiet")) for item, remark in items]
    shown = len(rows) if len(rows) <= SHOWN + 2 else SHOWN
    bundle = [tag("ul", rows[:shown] or tag("li", "Nothing"), cls="bundle")]
    if rows[shown:]:
        bundle.append(
            tag("details", tag("summary", f"{len(rows) - shown} more"), tag("ul", rows[shown:], cls="bundle"))
        )
    return tag("div", tag("h3", tag("bdi", name)), opening, bundle, *more, cls=f"card {tone}")


def exactly(text: str) -> Markup:
    """Fractions wait behind a tap."""
    return (
        tag("details", tag("summary", "In figures"), tag("p", text, cls="quiet"), cls="figures") if text else Markup()
    )


def account_card(account: Account, kind: Kind, compare: bool = False, last: str = "") -> Markup:
    """With `compare`, the comparisons with the others are open from the start. So is the first "why not?"."""
    lines = [
        tag("p", account.promise, cls="promise"),
        tag("p", account.certainty, cls="quiet"),
        exactly(account.exactly),
    ]
    for number, (item, text, detail) in enumerate(account.why_not[:QUESTIONS]):
        question = tag("summary", "Why not " if kind == "goods" else "Why ", tag("bdi", item), "?")
        answer = tag("p", text, cls="quiet"), exactly(detail)
        lines.append(tag("details", question, answer, **({} if number else {"open": ""})))
    if rest := account.why_not[QUESTIONS:]:
        others = tag("ul", (tag("li", answer.text, cls="quiet") for answer in rest))
        lines.append(tag("details", tag("summary", f"{len(rest):,} more that you missed"), others))
    if account.comparisons:
        comparisons = tag("ul", (tag("li", line, cls="quiet") for line in account.comparisons))
        opened = {"open": ""} if compare else {}
        lines.append(tag("details", tag("summary", "Compared with the others"), comparisons, **opened))
    tone = "good" if account.assured else "warn"
    return card(account.agent, account.items, *lines, last, tone=tone, top=account.top)


def left_over_card(items: Sequence[str]) -> Markup:
    remark = f"Nobody wanted {'this' if len(items) == 1 else 'these'}. Sell, give away or throw out."
    return tag(
        "div", tag("h3", "Left over"), tag("p", remark, cls="quiet"), chips((x, "") for x in items), cls="card info"
    )


def cards(members: Iterable[Markup]) -> Markup:
    return tag("div", members, cls="cards")


def lists_tag(case: Instance, held: Allocation, strike: bool = False, most: int = 60) -> Iterable[Markup]:
    """Everyone's list with their own items marked, and with `strike`, those of others crossed out."""
    owners: Mapping[str, str] = owners_in(held)
    for agent, ranking in case.rankings.items():
        entries = [
            (
                "= " * (item != tier[0]) + item,
                "good" if owners.get(item) == agent else "gone" * (strike and item in owners),
            )
            for tier in ranking.tiers
            for item in tier
        ]
        entries += [(f"{item} (no thanks)", "gone") for item in ranking.declined]
        # A long list keeps its start, and the person's own items.
        if len(entries) > most:
            entries = [*entries[:most], ("…", ""), *(entry for entry in entries[most:] if entry[1] == "good")]
        yield tag("div", tag("b", tag("bdi", agent)), chips(entries), cls="list-row")
