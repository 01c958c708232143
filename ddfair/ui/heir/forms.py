"""What a person sends from a screen. Each form's function carries it out, and returns what to tell them."""

from collections.abc import Callable
from typing import IO

from starlette.requests import Request

from ddfair.errors import InputError
from ddfair.household.choosing import commenting, ranking
from ddfair.household.entry.access import Pass
from ddfair.household.settling import amending, motions, proposals
from ddfair.household.views.overview import overview
from ddfair.translation import _
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.heir.fields import Fields, person_named, things_named


@endpoint()
def submit(request: Request, body: IO[bytes]) -> object:
    carry_out = _FORMS.get(request.path_params["name"])
    if carry_out is None:
        raise InputError(_("There is no such form. Reload the page."))
    return {"said": carry_out(entry(request), decoded(body, Fields))}


def _offer(person: Pass, fields: Fields) -> str:
    seen = overview(store(), person)
    other = person_named(seen, fields.other)
    proposals.offer(store(), person, other, things_named(seen, fields.gives), things_named(seen, fields.gets))
    return _("Your offer is waiting for {person}. Let them know.", person=other)


def _accept_offer(person: Pass, fields: Fields) -> str:
    proposals.answer(store(), person, fields.proposal, accepts=True)
    return _("The swap is made.")


def _accept_motion(person: Pass, fields: Fields) -> str:
    proposals.answer(store(), person, fields.proposal, accepts=True)
    return _("You have agreed.")


def _refuse(person: Pass, fields: Fields) -> str:
    proposals.answer(store(), person, fields.proposal, accepts=False)
    return _("You refused it, so all stays as it was.")


def _withdraw(person: Pass, fields: Fields) -> str:
    proposals.withdraw(store(), person, fields.proposal)
    return _("It is withdrawn.")


def _take(person: Pass, fields: Fields) -> str:
    motions.take(store(), person, fields.proposal, _items(person, fields))
    return _("It is yours.")


def _give_up(person: Pass, fields: Fields) -> str:
    if motions.release(store(), person, _items(person, fields)):
        return _("They are left over now.")
    return _("What has a price is offered to the others. Let them know.")


def _request(person: Pass, fields: Fields) -> str:
    proposals.request(store(), person, _items(person, fields))
    return _("Your request is with the organiser, who can open a further round.")


def _accept_division(person: Pass, fields: Fields) -> str:
    amending.sign_off(store(), person, fields.amendments)
    return _("Thank you. You have accepted, and will be asked again if anything changes.")


def _object(person: Pass, fields: Fields) -> str:
    amending.sign_off(store(), person, fields.amendments, fields.text)
    return _(
        "Your objection is recorded, and there is no agreement to sign while it stands. Talk to the others: they can "
        "swap with you, and the organiser can correct a value."
    )


def _consent(person: Pass, fields: Fields) -> str:
    ranking.set_consent(store(), person, fields.agrees)
    return _("Backups may now hold your lists.") if fields.agrees else _("New backups will not hold your lists.")


def _comment(person: Pass, fields: Fields) -> str:
    commenting.comment(store(), person, fields.about or None, fields.text)
    return _("It is posted.")


def _keep_sealed(person: Pass, fields: Fields) -> str:
    ranking.acknowledge(store(), person, fields.round, fields.revision, fields.terms, done=True)
    return ""


def _start_again(person: Pass, fields: Fields) -> str:
    ranking.start_again(store(), person)
    return ""


def _items(person: Pass, fields: Fields) -> tuple[str, ...]:
    return things_named(overview(store(), person), fields.items)


_FORMS: dict[str, Callable[[Pass, Fields], str]] = {
    "offer": _offer,
    "accept-offer": _accept_offer,
    "accept-motion": _accept_motion,
    "refuse": _refuse,
    "withdraw": _withdraw,
    "take": _take,
    "give-up": _give_up,
    "request": _request,
    "accept-division": _accept_division,
    "object": _object,
    "consent": _consent,
    "comment": _comment,
    "keep-sealed": _keep_sealed,
    "start-again": _start_again,
}
