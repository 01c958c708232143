"""The route by which the menu of languages keeps a choice."""

from typing import IO

from starlette.requests import Request
from starlette.responses import Response

from ddfair.errors import InputError
from ddfair.languages import language_for
from ddfair.translation import _
from ddfair.ui.family.routes.cookies import keep_language
from ddfair.ui.family.routes.handling import as_json, decoded, endpoint


@endpoint(100)
def choose(request: Request, body: IO[bytes]) -> Response:
    language = language_for(decoded(body, str))
    if language is None:
        raise InputError(_("ddfair does not have that language."))
    response = as_json({})
    keep_language(request, response, language.tag)
    return response
