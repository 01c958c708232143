"""Divisions, reasons and lists as markup."""

from collections.abc import Iterable, Mapping, Sequence

from markupsafe import Markup

from ddfair.explain.accounts import Account
from ddfair.explain.reasons import Reason
from ddfair.model import Allocation, Instance, owners_in
from ddfair.ui.shared.text import chips, tag


def card(name: str, items: Sequence[tuple[str, str]], *more: str, tone: str = "info") -> Markup:
    """A person's items, each with a remark."""
    rows = [tag("li", tag("bdi", item), tag("span", remark, cls="quiet")) for item, remark in items]
    bundle = tag("ul", rows or tag("li", "Nothing"), cls="bundle", **({"tabindex": "0"} if len(rows) > 6 else {}))
    return tag("div", tag("h3", tag("bdi", name)), bundle, *more, cls=f"card {tone}")


def account_card(account: Account, compare: bool = False) -> Markup:
    """With `compare`, the comparisons with the others are open from the start."""
    lines = [tag("p", account.promise, cls="promise"), tag("p", account.certainty, cls="quiet")]
    if account.comparisons:
        comparisons = tag("ul", (tag("li", line, cls="quiet") for line in account.comparisons))
        opened = {"open": ""} if compare else {}
        lines.append(tag("details", tag("summary", "Compared with the others"), comparisons, **opened))
    return card(account.agent, account.items, *lines, tone="good" if account.assured else "warn")


def cards(members: Iterable[Markup]) -> Markup:
    return tag("div", members, cls="cards")


def reasons_tag(reasons: Iterable[Reason]) -> Iterable[Markup]:
    for reason in reasons:
        example = tag("details", tag("summary", "An example"), tag("p", reason.example, cls="quiet"))
        fix = tag("p", f"What would fix this one: {reason.fix}", cls="quiet")
        yield tag("div", tag("p", tag("b", reason.text)), fix, example if reason.example else "", cls="notice info")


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
        # A long list keeps its start, and the person's own items.
        if len(entries) > most:
            entries = [*entries[:most], ("…", ""), *(entry for entry in entries[most:] if entry[1] == "good")]
        yield tag("div", tag("b", tag("bdi", agent)), chips(entries), cls="list-row")
