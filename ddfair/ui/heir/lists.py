"""An heir's page saves its list, and learns what has changed, in one exchange."""

from datetime import date
from fractions import Fraction
from typing import IO, Literal

from msgspec import Struct
from starlette.requests import Request

from ddfair.currencies import money
from ddfair.explain.words import percentage
from ddfair.household.choosing import ranking
from ddfair.household.choosing.ranking import Outdated
from ddfair.household.entry import access
from ddfair.household.entry.access import Pass
from ddfair.household.records.draws import Closed
from ddfair.household.records.meanings import Meaning
from ddfair.household.records.piles import Piles
from ddfair.household.views import wording
from ddfair.household.views.account import has_account
from ddfair.household.views.changes import change_sentences
from ddfair.household.views.comments import comments
from ddfair.household.views.disputes import dispute_sentence, standing_disputes
from ddfair.household.views.naming import things
from ddfair.household.views.overview import Item, as_one
from ddfair.household.views.own_list import OwnList, own_list
from ddfair.household.views.particulars import own_terms
from ddfair.household.views.standing import disowned_links
from ddfair.notation import day_name, short_day
from ddfair.translation import _
from ddfair.ui.family import division
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.heir.rendering import render

# From this part of the appraised total, a card always says what its price means.
DEAR = Fraction(1, 20)


class Sent(Struct):
    """What the page has seen, with a list to save, or else perhaps a word about the saved one."""

    round: int
    terms: int
    revision: int
    piles: Piles | None = None
    chosen: dict[int, Meaning] = {}
    confirm: bool = False
    act: Literal["", "read"] = ""
    comments: int = 0


@endpoint()
def exchange(request: Request, body: IO[bytes]) -> object:
    sent, outdated = decoded(body, Sent), ""
    try:
        try:
            _carry_out(sent, entry(request))
        except Outdated as error:
            outdated = str(error)
        own = own_list(store(), entry(request))
    except Closed:
        return {"closed": True}
    seen = own.overview
    if len(seen.rounds) != sent.round:
        return {"closed": True}
    answer = _state(own) | {"outdated": outdated}
    # Which things share a card can depend on the list, so one that was changed elsewhere brings them again.
    if outdated or sent.terms != seen.terms or own.revision != sent.revision + bool(sent.piles):
        answer |= _things(own, access.ticket(store(), entry(request)))
    if sent.comments != seen.comments:
        answer["said"] = [said._asdict() for said in comments(store(), entry(request))]
    return answer


def _carry_out(sent: Sent, person: Pass) -> None:
    if sent.piles:
        ranking.save(store(), person, sent.round, sent.piles, sent.revision, sent.terms, sent.chosen)
    elif sent.confirm or sent.act == "read":
        ranking.acknowledge(store(), person, sent.round, sent.revision, sent.terms, done=sent.confirm)


def _state(own: OwnList) -> dict[str, object]:
    seen, choices = own.overview, own.choices
    return {
        "terms": seen.terms,
        "revision": own.revision,
        "comments": seen.comments,
        "piles": own.draft,
        "dealt": own.dealt,
        "finished": own.finished,
        "again": sorted(choices.again),
        "changed": sorted({change.item for change in choices.changes}),
        "unagreed": bool(choices.unagreed),
        "note": choices.note,
        "unaccepted": things(own.unaccepted, 8),
        "disowned": disowned_links(seen),
        "changes": change_sentences(choices.changes),
        "people": [(person.name, person.finished) for person in seen.people],
        "cost": _cost_so_far(own),
        "worst": _worst_case(own),
        "canPay": "" if own.draft.can_pay is None else money(own.draft.can_pay, seen.currency),
        "disputes": [
            {"id": x.id, "item": x.item.id, "isOwn": x.person == own.name, "sentence": dispute_sentence(seen, x)}
            for x in standing_disputes(seen)
        ],
    }


def _cost_so_far(own: OwnList) -> str:
    if own.most_cost is None or own.most_cost <= 0:
        return ""
    return _("So far this could cost you up to {sum}.", sum=money(own.most_cost, own.overview.currency))


def _worst_case(own: OwnList) -> list[str]:
    """What the list could cost, and when. Empty where nobody pays."""
    seen, cost = own.overview, own.most_cost
    if cost is None:
        return []
    amount = money(abs(cost), seen.currency)
    if cost < 0:
        lines = [_("Whatever this list gets you, you receive at least {sum}.", sum=amount)]
    else:
        lines = [_("This list could cost you at most {sum}.", sum=amount)]
    if cost == own.draft.can_pay:
        return [*lines, _("That is your own limit.")]
    lines.append(_("That figure arises if you get every priced thing that you would take, and nobody else takes any."))
    if has_account(seen):
        lines.append(_("Your part of the estate's money is counted in."))
    if seen.results:
        lines.append(_("The earlier rounds are counted in."))
    return lines


def _things(own: OwnList, ticket: str) -> dict[str, object]:
    """What changes only with the terms: the cards, and the words around them."""
    seen = own.overview
    rooms = dict.fromkeys(item.room for item in sorted(seen.in_play, key=lambda item: not item.room))
    total = sum(item.cents or 0 for item in seen.in_play)
    share = seen.shares[own.name] / sum(seen.shares.values())
    words = {
        "seen": seen,
        "ticket": ticket,
        "account": division.section("account", seen),
        "terms": [*wording.terms(seen, equal_shares=False), *own_terms(seen.particulars)],
        "method": wording.method(seen),
        "percent": percentage(100 * share) if len(set(seen.shares.values())) > 1 else "",
        "day": day_name(seen.due) if seen.due else "",
        "short_day": short_day(seen.due) if seen.due else "",
        "overdue": seen.due is not None and (date.today() - seen.due).days > 1,
    }
    return {
        "items": [_card(own, group, total) for group in own.cards],
        "rooms": list(rooms),
        "ordering": own.ordering,
        "byDraw": seen.first_choices,
        "intro": render("intro", **words),
        "termsInFull": words["terms"],
        "conditions": render("conditions", **words),
    }


def _card(own: OwnList, group: list[Item], total: int) -> dict[str, object]:
    """Things that are alike take one card, which shows the value of one of them. `total` is that of all things."""
    seen, one = own.overview, as_one(group)
    dearest = max(item.cents or 0 for item in group)
    priced = bool(dearest) and seen.money == "pay"
    photos = [one.photo, *(photo for _name, photo in one.parts)]
    return {
        "id": one.id,
        "meanings": {item.id: own.meanings[item.id] for item in group},
        "count": len(group),
        "name": one.name,
        "room": one.room,
        "note": one.note,
        "photo": one.photo,
        "photos": list(dict.fromkeys(filter(None, photos))),
        "parts": one.parts,
        "set": things(name for name, _photo in one.parts),
        "promised": one.promised,
        "value": "" if one.cents is None else money(dearest, seen.currency),
        "priced": priced,
        "dear": priced and (one.cents or 0) >= DEAR * total,
    }
