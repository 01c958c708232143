"""Serve the app's JavaScript modules, and the copy of Plotly that came with the plotly package."""

import gzip
import hashlib
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ddfair.hosting.address import path_under
from ddfair.languages import CATALOGUES, Language, current, stored_language
from ddfair.ui.drawing.catalogue import catalogue_module

_UI = Path(__file__).parents[1]
_IMPORTS = b'import { _ } from "./family/browser/translation.js";\n'
_EXPORTS = b"export { announce, arrange, dragRoot, el, handle, kept, makeDraggable, plain, refocus };"


def route(base: str) -> Route:
    """`base` is the app's own path, if it has one."""
    return Route(path_under(base, "scripts/{version}/{language}/{name:path}"), _script)


def address_of(script: Path) -> str:
    """Relative to a page. It changes with any script, so a browser may keep what it has loaded.

    The language is in it too, so that every module imports the catalogue of the page that asked for it.
    """
    return f"scripts/{_version()}/{current().tag}/{script.relative_to(_UI).as_posix()}"


def loader_of(module: Path) -> str:
    """The script of a Streamlit component that is this module's default export."""
    return f'const url = new URL("{address_of(module)}", location.href);\nexport default (await import(url)).default;'


@cache
def _scripts() -> dict[str, bytes]:
    own = {path.relative_to(_UI).as_posix(): path.read_bytes() for path in sorted(_UI.rglob("*.js"))}
    # The components join these two into their own scripts. A page of its own needs them as a module.
    joined = own["shared/components/elements.js"] + own["shared/components/drag.js"]
    own["dragging.js"] = _IMPORTS + joined + _EXPORTS
    return own | {"plotly.min.js": files("plotly").joinpath("package_data/plotly.min.js").read_bytes()}


@cache
def _version() -> str:
    catalogues = [path.read_bytes() for path in sorted(CATALOGUES.glob("*.po"))]
    return hashlib.sha256(b"".join([*_scripts().values(), *catalogues])).hexdigest()[:12]


@lru_cache(50)
def _catalogue(language: Language) -> bytes:
    return catalogue_module(language)


@lru_cache(200)
def _packed(script: bytes) -> bytes:
    return gzip.compress(script, 4)


def _script(request: Request) -> Response:
    name, language = request.path_params["name"], request.path_params["language"]
    script = _catalogue(stored_language(language)) if name == "catalogue.js" else _scripts().get(name)
    if script is None:
        return Response("There is no such script.", 404)
    # A tab from before an upgrade still asks for the old version.
    is_current = request.path_params["version"] == _version()
    headers = {"cache-control": "max-age=31536000, immutable" if is_current else "no-store", "vary": "accept-encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(_packed(script), headers=headers | {"content-encoding": "gzip"}, media_type="text/javascript")
    return Response(script, headers=headers, media_type="text/javascript")
