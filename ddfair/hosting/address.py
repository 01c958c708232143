"""The one address under which links are made, and who can reach it."""

import ipaddress
import os
from typing import Literal
from urllib.parse import urlsplit

# The address that the host has declared, and the one that `ddfair app` found on the home network.
PUBLIC_URL, HOME_URL = "DDFAIR_URL", "DDFAIR_HOME_URL"
PUBLIC_URL_VARIABLES = [PUBLIC_URL, "RENDER_EXTERNAL_URL"]

Reach = Literal["computer", "network", "anywhere"]


def one_address(page_url: str) -> str:
    """For a page that a browser has open at `page_url`. Cookies belong to a host name, so only one may be in use."""
    seen, (root, _, page) = urlsplit(page_url), page_url.rpartition("/")
    if declared := os.environ.get(PUBLIC_URL) or (os.environ.get(HOME_URL) if reach(page_url) == "computer" else ""):
        root = declared.rstrip("/")
    elif seen.scheme == "http" and seen.hostname == "localhost":
        root = root.replace("localhost", "127.0.0.1", 1)
    return f"{root}/{page}"


def declared_url() -> str | None:
    """The public address that the environment gives, if any."""
    return next(filter(None, map(os.environ.get, PUBLIC_URL_VARIABLES)), None)


def others_can_reach(host: str | None, public_url: str | None) -> bool:
    """For a server that listens at `host`, where None means everywhere. A proxy's visitors come from loopback."""
    if public_url:
        return True
    try:
        return not ipaddress.ip_address(host or "0.0.0.0").is_loopback
    except ValueError:
        return host != "localhost"


def path_under(base: str, path: str) -> str:
    """The whole path of a route. `base` is the app's own path, if it has one."""
    return "/" + "/".join(filter(None, [base.strip("/"), path]))


def same_host(url: str, other: str) -> bool:
    return urlsplit(url).hostname == urlsplit(other).hostname


def reach(url: str) -> Reach:
    """As far as the address itself tells. A firewall may still be in the way."""
    host = urlsplit(url).hostname or "localhost"
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        if host == "localhost" or host.endswith(".localhost"):
            return "computer"
        return (
            "network" if "." not in host or host.endswith((".local", ".lan", ".home.arpa", ".internal")) else "anywhere"
        )
    return "computer" if number.is_loopback or number.is_unspecified else "anywhere" if number.is_global else "network"
