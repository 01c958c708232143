"""The rankings that were read, as a table to hold against the file."""

from collections.abc import Sequence

from markupsafe import Markup

from ddfair.explain.words import amount, ordinal
from ddfair.model import Instance
from ddfair.ui.shared.text import table_tag, tag

_SHOWN, _TIED = 10, 6


def preview_table(case: Instance) -> Markup:
    """The shorter of the people and their places runs across, so that a family's lists fit a phone."""
    lists = {agent: case.rankings[agent].listed for agent in case.agents}
    longest = max(1, *map(len, lists.values()))
    places = [ordinal(place + 1) for place in range(longest)] + ["No thanks"] * bool(case.declined)
    cells = {
        agent: [*(_cell(case, agent, tier) for tier in tiers), *[""] * (longest - len(tiers))]
        + [_cell(case, agent, case.declined.get(agent, ()))] * bool(case.declined)
        for agent, tiers in lists.items()
    }
    grid = [["Person", *places], *([agent, *own] for agent, own in cells.items())]
    if len(places) > len(lists):
        grid = [list(column) for column in zip(*grid, strict=True)]
        grid[0][0] = "Place"
    header, *rows = grid
    rest = rows[_SHOWN:]
    folded = tag("details", tag("summary", f"The other {len(rest):,} rows"), table_tag("The rest", header, rest))
    tied = any(tier[1:] for tiers in lists.values() for tier in tiers)
    key = tag("p", "Things in one cell tie.", cls="quiet") if tied else ""
    return tag("div", table_tag("Preview", header, rows[:_SHOWN]), folded if rest else "", key, cls="preview")


def _cell(case: Instance, agent: str, items: Sequence[str]) -> Markup:
    """A line for each item, with any points that it was given."""
    own = case.points.get(agent, {})
    points = {item: tag("span", f" ({amount(own[item])})", cls="quiet") for item in items if item in own}
    lines = [tag("div", tag("bdi", item), points.get(item, "")) for item in items]
    more = lines[_TIED:]
    return tag("td", lines[:_TIED], tag("details", tag("summary", f"{len(more):,} more"), more) if more else "")
