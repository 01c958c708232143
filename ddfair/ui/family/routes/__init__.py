"""Plain HTTP beside Streamlit's socket, for taps, photos and papers. It has no session to expire."""

from starlette.routing import Route

from ddfair.hosting.address import path_under
from ddfair.ui.family.routes import cookies, downloads, handling, things
from ddfair.ui.heir import lists


def routes(base: str) -> list[Route]:
    """The browser reaches them as "api/…", beside the Family page. `base` is the app's own path, if it has one."""
    posted = {
        "list": lists.exchange,
        "message": lists.message,
        "lock": cookies.lock,
        "stay": cookies.stay,
        "remember": cookies.remember,
        "forget": cookies.forget,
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
