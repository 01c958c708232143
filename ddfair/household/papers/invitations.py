"""Addresses to hand out."""

import segno

from ddfair.hosting.address import one_address
from ddfair.household.entry.access import Pass
from ddfair.household.papers.printing import printed
from ddfair.household.preparing.organiser import links
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import Overview, Person, overview
from ddfair.languages import isolated
from ddfair.notation import day_name

# The page that every link opens.
PRIVATE_PAGE = "private"


def address(link: str, page_url: str) -> str:
    """`page_url` is any of the app's pages, as the organiser's browser sees it."""
    return address_at(one_address(page_url).rpartition("/")[0], link)


def address_at(site: str, link: str) -> str:
    """The secret stands after "#", which a browser sends to no server and no proxy."""
    return f"{site.rstrip('/')}/{PRIVATE_PAGE}#link={link}"


def invitation(seen: Overview, person: str, url: str) -> str:
    ask = "which things you want" if seen.kind == "goods" else "which chores you find easiest"
    task = f"and say {ask}. The app shows your list to nobody else" if seen.open_round else "to see the result"
    greeting = f"Hello {isolated(person)}, this is your private link for “{isolated(seen.name)}”."
    return f"{greeting} Open it {task}.{_by_when(seen)} Keep the link to yourself.\n{url}"


def reminder(seen: Overview, person: Person, url: str | None) -> str:
    """Without a `url`, the person is pointed to the link that they were sent."""
    greeting = f"Hello {isolated(person.name)}, this is a reminder about “{isolated(seen.name)}”."
    if person.opened:
        state = "Your list is not finished yet. What you have saved already counts."
    else:
        state = "You have not opened your link yet."
    where = f"Here is your own link again.\n{url}" if url else "Use the link that you were sent."
    return f"{greeting} {state}{_by_when(seen)} {where}"


def _by_when(seen: Overview) -> str:
    return f" Please be done by {day_name(seen.due)}." if seen.due else ""


def qr_code(url: str) -> str:
    """As a data address."""
    return str(segno.make(url, error="m").png_data_uri(scale=6, border=4))


def invitation_sheet(store: Store, entry: Pass, page_url: str) -> bytes:
    """Everyone's codes, to cut apart."""
    addresses = {person: address(link, page_url) for person, link in links(store, entry).items()}
    codes = {person: (url, qr_code(url)) for person, url in addresses.items()}
    return printed("invitations.html", overview(store, entry), codes=codes)
