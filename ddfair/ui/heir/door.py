"""What a link opens: a form for a PIN, a person's own screens, or the way to the organiser's page."""

import re
from contextlib import suppress
from typing import IO

from msgspec import Struct
from starlette.requests import Request
from starlette.responses import Response

from ddfair.hosting.address import one_address, same_host
from ddfair.household.entry import access, devices, pins
from ddfair.household.entry.access import Holder, NoEntry, Pass
from ddfair.household.papers.invitations import address
from ddfair.household.settling import disowning
from ddfair.household.storage.faults import StorageError
from ddfair.languages import Language, current, language_for
from ddfair.translation import _
from ddfair.ui.family.routes.cookies import is_tag, keep_key, keep_link, kept_key, tag_of
from ddfair.ui.family.routes.handling import as_json, decoded, endpoint, entry, store
from ddfair.ui.heir.rendering import render
from ddfair.ui.heir.screens import own_screen

# The view in which a handed-over device asks for the organiser's PIN.
HAND_BACK = "hand-back"


class Asked(Struct):
    """`page` is the address as the browser sees it. `opening` is true of the first screen after the page loads.

    `new` says that the link is an organiser's which has just been made.
    """

    page: str
    view: str = ""
    opening: bool = False
    new: bool = False


class Screen(Struct):
    """Either `html` to show, or an address to `leave` for. `tag` takes the link's place in the address."""

    html: str = ""
    leave: str = ""
    tag: str = ""


class TypedPin(Struct):
    pin: str
    again: str | None = None
    stay: bool = False


@endpoint()
def screen(request: Request, body: IO[bytes]) -> Response:
    asked, visitor = decoded(body, Asked), entry(request)
    if is_tag(visitor.link) or not re.fullmatch(r"[\w-]{2,100}", visitor.link, re.ASCII):
        unknown = _("This browser does not know who you are. Open the link that you were sent.")
        return as_json(Screen(render("shut", reason=unknown)))
    holder = None
    try:
        holder = _holder(visitor)
        if holder.person is None:
            shown = _for_the_organiser(visitor, holder, asked)
        else:
            shown = _for_a_person(request, visitor, holder, asked)
    except NoEntry as refusal:
        shown = Screen(render("shut", reason=str(refusal)))
    shown.tag = tag_of(visitor.link)
    response = as_json(shown)
    if asked.opening:
        _renew_cookies(request, response, visitor, holder)
    return response


def _holder(visitor: Pass) -> Holder:
    """A person's link that is opened in a browser of the organiser's hands that browser over."""
    holder = access.holder(store(), visitor)
    if holder.person and holder.on_organisers and not holder.lent:
        devices.hand_over_by_link(store(), visitor)
        return access.holder(store(), visitor)
    return holder


def _for_a_person(request: Request, visitor: Pass, holder: Holder, asked: Asked) -> Screen:
    if holder.lent and asked.view == HAND_BACK:
        return Screen(render("organiser_pin", holder=holder))
    if holder.disowned:
        return Screen(render("disowned", holder=holder))
    if not holder.signed_in:
        return Screen(render("pin", holder=holder, own_language=_own_language(holder)))
    return Screen(own_screen(visitor, holder, asked.view, stays=_stays(request, visitor)))


def _own_language(holder: Holder) -> Language | None:
    """The language that the organiser chose for this person, if the page is in another. It is then a tap away."""
    chosen = language_for(holder.language)
    return chosen if chosen and chosen.catalogue != current().catalogue else None


def _for_the_organiser(visitor: Pass, holder: Holder, asked: Asked) -> Screen:
    flag = "&new" if asked.new else ""
    # Cookies belong to a host name, so under another one a handed-over device would not be known.
    if not same_host(asked.page, one_address(asked.page)):
        return Screen(leave=address(visitor.link, asked.page) + flag)
    if not holder.signed_in:
        return Screen(render("organiser_pin", holder=holder))
    return Screen(leave=_organisers_page(visitor.link) + flag)


def _organisers_page(link: str) -> str:
    return f"family?for={tag_of(link)}"


def _stays(request: Request, visitor: Pass) -> bool:
    return bool(visitor.key) and visitor.key == kept_key(request.cookies, visitor.link)


def _renew_cookies(request: Request, response: Response, visitor: Pass, holder: Holder | None) -> None:
    """Only a person's own link outlasts the browser. It opens nothing without their PIN, and an organiser's may."""
    is_own = holder is not None and holder.person is not None and not holder.lent
    keep_link(request, response, visitor.link, lasting=is_own)
    if holder and is_own and holder.signed_in and _stays(request, visitor):
        # On a full disk the screen must still open. The next visit tries again.
        with suppress(StorageError):
            pins.prolong(store(), visitor)
            keep_key(request, response, visitor.link, visitor.key)


@endpoint()
def sign_in(request: Request, body: IO[bytes]) -> Response:
    """A PIN that is typed twice is a new one. Answers with the key for the page to hold."""
    typed, visitor = decoded(body, TypedPin), entry(request)
    if typed.again is None:
        signed_in = pins.unlock(store(), visitor, typed.pin, typed.stay)
    else:
        signed_in = pins.set_pin(store(), visitor, pins.typed_twice(typed.pin, typed.again), typed.stay)
    response = as_json({"key": signed_in.key})
    if typed.stay:
        keep_key(request, response, signed_in.link, signed_in.key)
    return response


@endpoint()
def organiser_sign_in(request: Request, body: IO[bytes]) -> Response:
    """With the organiser's own link, or to hand a device back."""
    typed = decoded(body, TypedPin)
    link = devices.unlock_organiser(store(), entry(request), typed.pin, typed.stay)
    response = as_json({"leave": _organisers_page(link)})
    keep_link(request, response, link, lasting=typed.stay)
    return response


@endpoint()
def disown(request: Request, body: IO[bytes]) -> object:
    disowning.disown(store(), entry(request))
    return {}


@endpoint()
def lock(request: Request, body: IO[bytes]) -> Response:
    visitor = entry(request)
    pins.lock(store(), visitor)
    response = as_json({})
    keep_key(request, response, visitor.link, "")
    return response
