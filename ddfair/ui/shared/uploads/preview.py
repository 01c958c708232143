"""The rankings that were read, as a table to hold against the file."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ddfair.explain.words import amount, counted, noun, ordinal
from ddfair.languages import isolated
from ddfair.model import Instance
from ddfair.notation import listing
from ddfair.ui.shared.text import table_tag, tag

_SHOWN, _TIED = 10, 6
_SAMPLED_PEOPLE, _SAMPLED_ITEMS = 4, 8


class Sample(NamedTuple):
    """A reading that is only tried. `case` may have just the first of its `people`."""

    case: Instance
    people: int


def preview_table(case: Instance) -> Markup:
    """The shorter of the people and their places runs across, so that a family's lists fit a phone."""
    lists = {agent: case.rankings[agent].listed for agent in case.agents}
    longest = max(1, *map(len, lists.values()))
    places = [ordinal(place + 1) for place in range(longest)]
    cells = {}
    for agent, tiers in lists.items():
        cells[agent] = [*(_cell(case, agent, tier) for tier in tiers), *[""] * (longest - len(tiers))]
        if case.declined:
            cells[agent].append(_cell(case, agent, case.declined.get(agent, ())))
    if case.declined:
        places.append("No thanks")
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


def rankings_sample(sample: Sample) -> Markup:
    """The first people's first choices, by which one reading of a file is told from another."""
    case = sample.case
    size = f"{counted(sample.people, 'person')} and {counted(len(case.items), noun(case.kind))}"
    lines = []
    for agent in case.agents[:_SAMPLED_PEOPLE]:
        lines.append(tag("li", tag("b", tag("bdi", agent)), ": ", _first_choices(case.rankings[agent].listed)))
    if sample.people > _SAMPLED_PEOPLE:
        rest = [isolated(agent) for agent in case.agents[_SAMPLED_PEOPLE:]]
        lines.append(tag("li", f"Then {listing(rest)}." if sample.people == len(case.agents) else "…", cls="quiet"))
    return tag("div", tag("p", size, cls="quiet"), tag("ul", lines))


def _first_choices(tiers: Sequence[Sequence[str]]) -> str:
    if not tiers:
        return "nothing"
    names = []
    for first, *tied in tiers[: _SAMPLED_ITEMS + 1]:
        names.append(f" > {isolated(first[:40])}")
        names += [f" = {isolated(item[:40])}" for item in tied]
    shown = "".join(names[:_SAMPLED_ITEMS]).removeprefix(" > ")
    return f"{shown} …" if len(names) > _SAMPLED_ITEMS else shown
