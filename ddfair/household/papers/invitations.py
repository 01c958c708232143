"""Addresses to hand out."""

import io
import os
from urllib.parse import urlsplit

import segno

# The address at which others reach this server, when the organiser's own browser uses another.
PUBLIC_URL = "DDFAIR_URL"


def address(link: str, page_url: str) -> str:
    """`page_url` is the Family page as the organiser's browser sees it."""
    public = os.environ.get(PUBLIC_URL, "").rstrip("/")
    return f"{f'{public}/family' if public else page_url}?link={link}"


def is_local(url: str) -> bool:
    """Whether the address works only on the computer that runs ddfair."""
    return urlsplit(url).hostname in ("localhost", "127.0.0.1", "::1")


def invitation(division: str, person: str, url: str, closed: bool) -> str:
    task = (
        "to see the result" if closed else "and put the list in your own order. The app shows your list to nobody else"
    )
    return (
        f"Hello {person}, this is your private link for “{division}”. Open it {task}. Keep the link to yourself.\n{url}"
    )


def qr_code(url: str) -> bytes:
    output = io.BytesIO()
    segno.make(url, error="m").save(output, kind="png", scale=6, border=4)
    return output.getvalue()
