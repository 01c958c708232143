"""Pictures and papers, for whoever has a ticket, and the organiser's own files."""

import io
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import PurePath
from typing import IO

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response, StreamingResponse

from ddfair.capped import spare_memory
from ddfair.errors import InputError
from ddfair.household.backups import restoring, writing
from ddfair.household.entry.access import Pass
from ddfair.household.papers.agreement import agreement, collection_lists
from ddfair.household.papers.invitations import invitation_sheet
from ddfair.household.papers.open_round import calendar_entry, sorting_sheet
from ddfair.household.papers.spreadsheet import spreadsheet
from ddfair.household.preparing import pictures
from ddfair.household.storage.faults import DiskFull, StorageError, explaining_faults
from ddfair.translation import _
from ddfair.ui.family.routes.handling import endpoint, entry, store

_MEDIA_TYPES = {
    ".html": "text/html",
    ".ics": "text/calendar",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@endpoint()
def picture(request: Request, body: IO[bytes]) -> Response:
    query, photo = request.query_params, min(request.path_params["photo"], 2**62)
    image = pictures.picture(store(), query.get("ticket", ""), photo, small="large" not in query)
    return Response(image, media_type="image/jpeg", headers={"cache-control": "private, max-age=86400, immutable"})


@endpoint()
def paper(request: Request, body: IO[bytes]) -> Response:
    """`language` asks for the agreement in translation, and `person` for one person's sorting sheet."""
    name, query = request.path_params["name"], request.query_params
    ticket, as_file = query.get("ticket", ""), "download" in query
    match name:
        case "agreement.html":
            content = agreement(store(), ticket, query.get("language", ""), with_links=not as_file)
        case "collection-lists.html":
            content = collection_lists(store(), ticket)
        case "sorting-sheet.html":
            content = sorting_sheet(store(), ticket, query.get("person", ""))
        case "date.ics":
            content = calendar_entry(store(), ticket)
        case "estate.xlsx":
            content = spreadsheet(store(), ticket)
        case _:
            raise InputError(_("There is no such paper."))
    headers = _attached(name) if as_file else {}
    return Response(content, media_type=_MEDIA_TYPES[PurePath(name).suffix], headers=headers)


@endpoint()
def invitations(request: Request, body: IO[bytes]) -> Response:
    return HTMLResponse(invitation_sheet(store(), entry(request), request.query_params.get("page", "")))


@endpoint()
def backup(request: Request, body: IO[bytes]) -> Response:
    """On a full disk it is made in memory, since a backup is what one wants before deleting to make room."""
    try:
        file = _written_backup(entry(request), tempfile.TemporaryFile)
    except DiskFull:
        if spare_memory() < restoring.MAX_BYTES:
            raise StorageError(
                _("The backup cannot be made, because the server's disk is full. Ask whoever runs ddfair to make room.")
            ) from None
        file = _written_backup(entry(request), io.BytesIO)
    return StreamingResponse(_chunks(file), media_type="application/zip", headers=_attached("ddfair-backup.zip"))


def _written_backup(organiser: Pass, new_file: Callable[[], IO[bytes]]) -> IO[bytes]:
    """It is written whole before the download starts, so that a refusal comes first. The caller closes it."""
    with explaining_faults(), ExitStack() as on_failure:
        file = on_failure.enter_context(new_file())
        writing.backup(store(), organiser, file)
        file.seek(0)
        on_failure.pop_all()
    return file


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        yield from iter(lambda: file.read(2**20), b"")


def _attached(name: str) -> dict[str, str]:
    return {"content-disposition": f'attachment; filename="{name}"'}
