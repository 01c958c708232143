"""Addresses to hand out."""

import os
from urllib.parse import urlsplit

import segno

from ddfair.household.entry.access import Pass
from ddfair.household.papers.printing import printed
from ddfair.household.preparing.organiser import links
from ddfair.household.storage.store import Store
from ddfair.household.views.overview import overview
from ddfair.names import isolated

# The address at which others reach this server, when the organiser's own browser uses another.
PUBLIC_URL = "DDFAIR_URL"


def address(link: str, page_url: str) -> str:
    """`page_url` is the Family page as the organiser's browser sees it."""
    public = os.environ.get(PUBLIC_URL, "").rstrip("/")
    return f"{f'{public}/family' if public else page_url}?link={link}"


def is_local(url: str) -> bool:
    """Whether the address works only on the computer that runs ddfair."""
    return urlsplit(url).hostname in ("localhost", "127.0.0.1", "::1")


def invitation(division: str, person: str, url: str, closed: bool, goods: bool) -> str:
    ask = "which things you want" if goods else "which chores you find easiest"
    task = "to see the result" if closed else f"and say {ask}. The app shows your list to nobody else"
    greeting = f"Hello {isolated(person)}, this is your private link for “{isolated(division)}”."
    return f"{greeting} Open it {task}. Keep the link to yourself.\n{url}"


def qr_code(url: str) -> str:
    """As a data address."""
    return str(segno.make(url, error="m").png_data_uri(scale=6, border=4))


def invitation_sheet(store: Store, entry: Pass, page_url: str) -> bytes:
    """Everyone's codes, to cut apart."""
    addresses = {person: address(link, page_url) for person, link in links(store, entry).items()}
    codes = {person: (url, qr_code(url)) for person, url in addresses.items()}
    return printed("invitations.html", overview(store, entry), codes=codes)
