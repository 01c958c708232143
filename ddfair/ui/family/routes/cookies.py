"""The cookies that keep someone's way in, and their language.

The server sets them, since Safari drops a script's after a week.

An address never holds a link that has been opened. It holds the link's *tag*, which opens nothing by itself, and under
which this browser's cookies have the link.
"""

import re
from collections.abc import Mapping, Sequence

from starlette.requests import Request
from starlette.responses import Response

from ddfair.household.entry import pins
from ddfair.household.entry.access import Pass, digest

DEVICE_COOKIE = "ddfair-device"
LANGUAGE_COOKIE = "ddfair-language"
# The organiser's links of the divisions that a browser created, the latest first.
OWN_COOKIE, MOST_OWN = "ddfair-own", 10
# No browser keeps a cookie for longer.
LONGEST = 400 * 86_400
_LINK_COOKIE, _STAY_COOKIE = "ddfair-link-{}", "ddfair-stay-{}"


def tag_of(link: str) -> str:
    return digest(link)[:12]


def is_tag(text: str) -> bool:
    return bool(re.fullmatch("[0-9a-f]{12}", text))


def pass_of(cookies: Mapping[str, str], link_or_tag: str, key: str = "") -> Pass:
    """A tag that this browser does not know stays in the link's place. Without a `key`, it is the one that was kept."""
    own = {tag_of(link): link for link in own_links(cookies)}
    link = cookies.get(_LINK_COOKIE.format(link_or_tag)) or own.get(link_or_tag, link_or_tag)
    return Pass(link, key or kept_key(cookies, link), cookies.get(DEVICE_COOKIE, ""))


def kept_key(cookies: Mapping[str, str], link: str) -> str:
    """That of a person who chose to stay signed in."""
    return cookies.get(_STAY_COOKIE.format(tag_of(link)), "")


def own_links(cookies: Mapping[str, str]) -> list[str]:
    return [link for link in cookies.get(OWN_COOKIE, "").split(".")[:MOST_OWN] if link]


def keep_link(request: Request, response: Response, link: str, lasting: bool) -> None:
    """Unless it is `lasting`, the link is forgotten when the browser closes."""
    _set(request, response, _LINK_COOKIE.format(tag_of(link)), link, LONGEST if lasting else None)


def keep_key(request: Request, response: Response, link: str, key: str) -> None:
    """An empty key removes the one that was kept."""
    _set(request, response, _STAY_COOKIE.format(tag_of(link)), key, pins.STAY if key else 0)


def keep_own_links(request: Request, response: Response, links: Sequence[str]) -> None:
    latest = list(dict.fromkeys(links))[:MOST_OWN]
    _set(request, response, OWN_COOKIE, ".".join(latest), LONGEST if latest else 0)


def keep_language(request: Request, response: Response, tag: str) -> None:
    _set(request, response, LANGUAGE_COOKIE, tag, LONGEST)


def _set(request: Request, response: Response, name: str, value: str, seconds: int | None) -> None:
    # Behind a proxy only the browser knows whether it uses HTTPS.
    secure = request.headers.get("origin", "").startswith("https:")
    response.set_cookie(name, value, seconds, secure=secure, httponly=True, samesite="lax")
