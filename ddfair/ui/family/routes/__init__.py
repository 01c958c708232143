"""Plain HTTP beside Streamlit's socket, for the table of things, photos and papers. It has no session to expire."""

from starlette.routing import Route

from ddfair.hosting.address import path_under
from ddfair.ui.family.routes import downloads, handling, language_menu, remembering, things


def routes(base: str) -> list[Route]:
    """The browser reaches them as "api/…", beside the Family page. `base` is the app's own path, if it has one."""
    posted = {
        "remember": remembering.remember,
        "forget": remembering.forget,
        "language": language_menu.choose,
        "things": things.edit,
        "photo": things.photo,
        "restore": things.restore,
    }
    fetched = {
        "picture/{photo:int}": downloads.picture,
        "paper/{name}": downloads.paper,
        "invitations": downloads.invitations,
        "backup": downloads.backup,
        "health": handling.health,
    }
    return [
        Route(path_under(base, f"api/{path}"), handler, methods=[method])
        for method, handlers in (("POST", posted), ("GET", fetched))
        for path, handler in handlers.items()
    ]
