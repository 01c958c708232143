"""The result of a drop, sent ahead of Streamlit's rerun, which takes several times as long to draw.

The route changes nothing. The same moves reach the session with the rerun.
"""

from typing import IO, Any

from msgspec import Struct
from starlette.requests import Request
from starlette.routing import Route

from ddfair.errors import InputError
from ddfair.hosting.address import path_under
from ddfair.languages import ENGLISH, speaking
from ddfair.ui.divide.painted import Part
from ddfair.ui.divide.result import division_tag
from ddfair.ui.divide.verdict import verdict_tag
from ddfair.ui.family.routes.handling import decoded, endpoint
from ddfair.ui.shared import state
from ddfair.workspace.answers import Answer, prompt_answer
from ddfair.workspace.storing import moved


class Drop(Struct):
    """`revision` is that of the draft which the lists were drawn from."""

    session: str
    revision: int
    moves: dict[str, Any]


def route(base: str) -> Route:
    """`base` is the app's own path, if it has one."""
    return Route(path_under(base, "api/drop"), _dropped, methods=["POST"])


@endpoint()
def _dropped(request: Request, body: IO[bytes]) -> dict[Part, str]:
    """Divide is in English, whatever the browser asks for."""
    with speaking(ENGLISH):
        return _painted(decoded(body, Drop))


def _painted(drop: Drop) -> dict[Part, str]:
    current = state.SESSIONS.get(drop.session)
    if current is None or current.revision != drop.revision:
        raise InputError("The page has changed since these lists were drawn.")
    draft = moved(current.draft, drop.moves)
    answer, done = prompt_answer(draft) if draft.case else (Answer(None), True)
    return {"verdict": str(verdict_tag(draft, answer, done)), "division": str(division_tag(draft, answer, done))}
