"""The screens behind a person's PIN: their list while a round is open, and after a close the four views of it."""

from collections.abc import Sequence
from functools import partial
from typing import IO

from starlette.requests import Request

from ddfair.currencies import money
from ddfair.household.entry import access
from ddfair.household.entry.access import Holder, Pass, digest
from ddfair.household.records.results import Correction, Disposal, Motion, Rebooking, Release, author
from ddfair.household.views.changes import change_sentences
from ddfair.household.views.missed import missed
from ddfair.household.views.news import news
from ddfair.household.views.offers import Offer, offers
from ddfair.household.views.outcome import Outcome, outcome
from ddfair.household.views.overview import Item, Overview, alike, as_one, overview
from ddfair.household.views.own_list import is_sealed, own_list
from ddfair.household.views.own_money import own_money
from ddfair.translation import _, pgettext
from ddfair.ui.family import division
from ddfair.ui.family.routes.handling import endpoint, entry, store
from ddfair.ui.heir.rendering import render


def own_screen(visitor: Pass, holder: Holder, view: str, stays: bool) -> str:
    """A `view` that does not fit where the division stands gives way to the first that does."""
    own = outcome(store(), visitor)
    seen, views = own.overview, _views(own.overview)
    template = view = view if view in views else next(iter(views))
    content = context(own, access.ticket(store(), visitor))
    content |= {"holder": holder, "stays": stays, "views": views, "view": view, "news": _digest(seen, own.offers)}
    if view == "list" and is_sealed(store(), visitor):
        sealed = own_list(store(), visitor)
        template = "sealed"
        content |= {"sealed": sealed, "changes": change_sentences(sealed.choices.changes)}
    return render(template, **content)


def context(own: Outcome, ticket: str) -> dict[str, object]:
    """What the screens and their panels can use, besides what division.html can."""
    return division.context(own.overview, ticket) | {
        "own": own,
        "own_money": own_money,
        "missed": missed,
        "remark": partial(_remark, own),
        "place": lambda item: own.places.get(item.name, ""),
        "items_named": lambda names: [own.overview.by_name[name] for name in names],
        "choices": partial(_choices, own),
        "motion_title": _motion_title,
        "author": author,
    }


@endpoint()
def latest_news(request: Request, body: IO[bytes]) -> str:
    """The page draws its screen again when this is not what the screen came with."""
    visitor = entry(request)
    return _digest(overview(store(), visitor), offers(store(), visitor))


def _digest(seen: Overview, own_offers: Sequence[Offer]) -> str:
    return digest(repr((news(seen), seen.terms, own_offers)))[:16]


def _views(seen: Overview) -> dict[str, str]:
    """Each with the title of its tab."""
    views = {}
    if seen.open_round:
        views["list"] = _("Round {number}", number=seen.open_round.number)
    if seen.results:
        views |= {
            "yours": pgettext("tab: your own result", "Yours"),
            "everyone": pgettext("tab: who has what", "Everyone"),
            "swap": pgettext("tab: exchange things", "Swap"),
            "sign_off": _("Sign off"),
        }
    return views


def _remark(own: Outcome, item: Item) -> str:
    """Where the person put a thing, and how it came to them if it was not by the division."""
    remarks = [own.places.get(item.name, "")]
    if item.promised == own.name:
        remarks.append(_("Promised to you"))
    elif own.overview.estate.owners.get(item.name) == own.name and item.name not in own.computed:
        remarks.append(_("By a swap"))
    return " · ".join(filter(None, remarks))


def _choices(own: Outcome, items: Sequence[Item]) -> list[tuple[str, str, list[str]]]:
    """Things to pick from, best first. Those that are alike share a name and a price, beside the ids of them all."""
    seen, choices = own.overview, []
    for group in alike(own.in_own_order(items)):
        cents = group[0].cents
        price = money(cents, seen.currency) if cents and seen.money == "pay" else ""
        if price and len(group) > 1:
            price = _("{value} each", value=price)
        choices.append((as_one(group).name, price, [str(item.id) for item in group]))
    return choices


def _motion_title(motion: Motion) -> str:
    titles = {
        Correction: _("A corrected value"),
        Release: _("A thing that is being given up"),
        Disposal: _("A corrected sale"),
        Rebooking: _("A change to the account"),
    }
    return titles[type(motion)]
