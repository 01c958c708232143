"""Addresses to hand out."""

from typing import NamedTuple

import segno

from ddfair.hosting.address import one_address
from ddfair.household.entry.access import Pass
from ddfair.household.papers.printing import printed
from ddfair.household.preparing.organiser import links
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import Overview, Person, overview
from ddfair.languages import Language, speaking
from ddfair.notation import day_name
from ddfair.translation import _, sentences

# The page that every link opens.
PRIVATE_PAGE = "private"


class Slip(NamedTuple):
    """One person's part of the sheet of codes. `caption` stands for the picture of the code, for a screen reader."""

    person: str
    language: Language
    url: str
    code: str
    caption: str
    instructions: list[str]


def address(link: str, page_url: str) -> str:
    """`page_url` is any of the app's pages, as the organiser's browser sees it."""
    return address_at(one_address(page_url).rpartition("/")[0], link)


def address_at(site: str, link: str) -> str:
    """The secret stands after "#", which a browser sends to no server and no proxy."""
    return f"{site.rstrip('/')}/{PRIVATE_PAGE}#link={link}"


def subject(seen: Overview, person: str) -> str:
    """The subject of a mail that holds a person's invitation, in their language."""
    with speaking(_language_of(seen, person)):
        return _("Your private link for “{division}”", division=seen.name)


def invitation(seen: Overview, person: str, url: str) -> str:
    """In the person's language. The address has a line to itself, so that a messaging app makes a link of it."""
    with speaking(_language_of(seen, person)):
        greeting = _("Hello {person}, this is your private link for “{division}”.", person=person, division=seen.name)
        text = sentences(greeting, _task(seen), _by_when(seen), _("Keep the link to yourself."))
    return f"{text}\n{url}"


def reminder(seen: Overview, person: Person, url: str | None) -> str:
    """In the person's language. Without a `url`, they are pointed to the link that they were sent."""
    with speaking(seen.language_of(person)):
        greeting = _("Hello {person}, this is a reminder about “{division}”.", person=person.name, division=seen.name)
        if person.opened:
            state = _("Your list is not finished yet. What you have saved already counts.")
        else:
            state = _("You have not opened your link yet.")
        where = _("Here is your own link again.") if url else _("Use the link that you were sent.")
        text = sentences(greeting, state, _by_when(seen), where)
    return f"{text}\n{url}" if url else text


def _language_of(seen: Overview, name: str) -> Language:
    return next((seen.language_of(person) for person in seen.people if person.name == name), seen.language)


def _task(seen: Overview) -> str:
    if not seen.open_round:
        # Translators: "It" is the person's private link.
        return _("Open it to see the result.")
    if seen.kind == "goods":
        return _("Open it and say which things you want. The app shows your list to nobody else.")
    return _("Open it and say which chores you find easiest. The app shows your list to nobody else.")


def _by_when(seen: Overview) -> str:
    return _("Please be done by {day}.", day=day_name(seen.due)) if seen.due else ""


def qr_code(url: str) -> str:
    """As a data address."""
    return str(segno.make(url, error="m").png_data_uri(scale=6, border=4))


def invitation_sheet(store: Store, entry: Pass, page_url: str) -> bytes:
    """Everyone's codes, to cut apart. The heading is in the reader's language, and each slip in its person's."""
    addresses = {person: address(link, page_url) for person, link in links(store, entry).items()}
    seen = overview(store, entry)
    return printed("invitations.html", seen, slips=[_slip(seen, person, url) for person, url in addresses.items()])


def _slip(seen: Overview, person: str, url: str) -> Slip:
    language = _language_of(seen, person)
    with speaking(language):
        caption = _("QR code of the link for {person}", person=person)
        instructions = [_("Point your phone's camera at the code, and choose a PIN."), _by_when(seen)]
    return Slip(person, language, url, qr_code(url), caption, instructions)
