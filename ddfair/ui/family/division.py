"""The division as everyone sees it after a close. The organiser's page and an heir's both show division.html."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from ddfair.currencies import money
from ddfair.household.records.results import RoundClosed
from ddfair.household.views import account, standing, wording
from ddfair.household.views.amendments import amendment_sentence
from ddfair.household.views.guarantee import report
from ddfair.household.views.naming import people, things
from ddfair.household.views.overview import Item, Overview, alike, as_one
from ddfair.languages import isolated
from ddfair.templating import templates_in
from ddfair.translation import _

FOLDER = Path(__file__).parent
_TEMPLATES = templates_in(FOLDER)


class Tile(NamedTuple):
    """A thing, or several that are alike, with a remark and its value."""

    name: str
    photo: int | None
    remark: str
    value: str


def tiles_of(seen: Overview, items: Iterable[Item], remark: Callable[[Item], str] = lambda item: "") -> list[Tile]:
    tiles = []
    for group in alike(items, remark):
        item = as_one(group)
        value = "" if item.cents is None else money(item.cents, seen.currency)
        tiles.append(Tile(item.name, item.photo, remark(group[0]), value))
    return tiles


def context(seen: Overview, ticket: str) -> dict[str, object]:
    """What the macros of division.html use."""
    return {
        "seen": seen,
        "ticket": ticket,
        "accounts": account,
        "sum_of": lambda cents: isolated(money(cents, seen.currency)),
        "standing": standing,
        "wording": wording,
        "report": report,
        "things": things,
        "tiles_of": tiles_of,
        "left_over_tiles": _left_over_tiles,
        "gift_tiles": _gift_tiles,
        "later_changes": _later_changes,
    }


def section(name: str, seen: Overview, ticket: str = "", **given: object) -> Markup:
    """What the macro of this name makes."""
    macros = _TEMPLATES.get_template("division.html").make_module(context(seen, ticket))
    return Markup('<div class="division">{}</div>').format(getattr(macros, name)(**given))


def _left_over_tiles(seen: Overview, items: Iterable[Item]) -> list[Tile]:
    givers = wording.given_up(seen)

    def remark(item: Item) -> str:
        askers = [request.person for request in seen.requests.values() if request.item == item.name]
        if askers:
            return _("Asked for by {people}", people=people(askers))
        origin = _("Given up by {person}", person=givers[item.name]) if item.name in givers else ""
        return " · ".join(filter(None, [origin, wording.fate(seen, item)]))

    return tiles_of(seen, items, remark)


def _gift_tiles(seen: Overview, gifts: Iterable[Item]) -> list[Tile]:
    return tiles_of(seen, gifts, lambda item: _("A gift to {person}", person=item.gift))


def _later_changes(seen: Overview) -> list[str]:
    changes = (change for _at, change in seen.amendments if not isinstance(change, RoundClosed))
    return [amendment_sentence(change, seen.currency, seen.money == "pay") for change in changes]
