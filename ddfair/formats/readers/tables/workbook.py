"""Workbooks: .xlsx, .xls and .ods.

The parser sets aside memory for a sheet's whole rectangle and aborts when there is none, so one far-off cell
could bring the app down. It therefore runs in a child process, with limits on memory and time.
"""

import io
import json
import re
import sys
import threading
import time
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from ddfair.capped import run_capped, spare_memory
from ddfair.errors import InputError
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.tables.table import MAX_AREA, Table, make_table, too_wide
from ddfair.limits import MAX_UNPACKED_BYTES
from ddfair.notation import listing
from ddfair.translation import _, sentences

_ZIP, _LEGACY = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 30
# The child gets what the server has to spare, within these bounds. The least is enough for a family's workbook.
_LEAST_MEMORY, _MOST_MEMORY = 60 * 2**20, 700 * 2**20
# Two children at once would each count on the same spare memory.
_ONE_AT_A_TIME = threading.Lock()
_WORKER = [sys.executable, "-P", str(Path(__file__).with_name("workbook_worker.py"))]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _LEGACY))


def read_sheet(data: bytes, sheet: str | int | None, notes: list[str]) -> Table:
    """The sheet that was asked for, or the only one with a table. `notes` hears of sheets too large to look at."""
    last_cell = _inspect(data) if data.startswith(_ZIP) else ""
    too_large: list[str] = []
    with _ONE_AT_A_TIME:
        deadline = time.monotonic() + _SECONDS
        report, out_of_memory = _run_child(data, sheet, too_large, deadline)
        # One sheet's stray cell must not refuse the others.
        while out_of_memory and "trying" in report:
            too_large.append(report["trying"])
            report, out_of_memory = _run_child(data, sheet, too_large, deadline)
    if out_of_memory or (too_large and report.get("sheets") == []):
        raise _too_large(last_cell)
    if "end" in report:
        last_row, last_column = report["end"]
        raise too_wide(last_row + 1, last_column + 1)
    if "sheets" in report:
        raise _which_sheet(report["sheets"], sheet)
    if "rows" not in report:
        raise _damaged()
    for name in (*too_large, *report["too_large"]):
        notes.append(_('The sheet "{sheet}" was passed over: its area is too large.', sheet=name))
    top, left = report["start"]
    table = make_table(enumerate(report["rows"], top + 1))
    return replace(table, across=[column + left for column in table.across], exact=True)


def _run_child(data: bytes, sheet: str | int | None, fatal: list[str], deadline: float) -> tuple[dict[str, Any], bool]:
    """The last line that the child printed, and whether it ran out of memory. It passes over the `fatal` sheets."""
    memory = int(max(_LEAST_MEMORY, min(_MOST_MEMORY, spare_memory())))
    arguments = json.dumps([memory, sheet, MAX_AREA, fatal], default=str)
    ended = run_capped([*_WORKER, arguments], data, lambda: memory, deadline)
    if ended.late:
        raise InputError(
            _("The workbook took over {seconds} seconds to open. Save the sheet as .csv.", seconds=_SECONDS)
        )
    whole_lines = ended.output.split(b"\n")[:-1]
    return json.loads(whole_lines[-1]) if whole_lines else {}, ended.out_of_memory


def _which_sheet(names: list[str], asked: str | int | None) -> InputError:
    if not names:
        return _damaged()
    if asked is not None:
        return InputError(f'The workbook has no sheet "{asked}". Its sheets are {listing(names)}.')
    answers = [Answer(name, {"sheet": name}) for name in names[:20]]
    return Question(_("The workbook has several sheets: {sheets}. Which is it?", sheets=listing(names)), answers)


def _damaged() -> InputError:
    return InputError(
        _("This workbook is damaged, locked with a password, or not a spreadsheet. Save it again as .xlsx or .csv.")
    )


def _too_large(last_cell: str) -> InputError:
    if last_cell:
        cause = _(
            "The sheet covers too large an area for the memory that is free, as far as cell {cell}.", cell=last_cell
        )
    else:
        cause = _("The sheet covers too large an area for the memory that is free.")
    return InputError(sentences(cause, _("Delete any stray cell far from the table, or save the sheet as .csv.")))


def _inspect(data: bytes) -> str:
    """Refuse an archive that unpacks too large. Return the farthest cell that its sheets say they reach, if any."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.namelist()
            size = sum(entry.file_size for entry in archive.infolist())
            sheets = [name for name in members if "worksheets/" in name][:20]
            heads = b"".join(archive.open(name).read(4000) for name in sheets)
    except Exception:
        # zipfile has no one error for a damaged archive.
        raise _damaged() from None
    if any(name.endswith(".iwa") for name in members):
        raise InputError(_("This is a file of Apple's Numbers. Open it there, and export it to Excel or CSV."))
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            _(
                "The workbook unpacks to {size} MB, and the limit is {most} MB. Copy the table to a new workbook.",
                size=round(size / 1e6),
                most=round(MAX_UNPACKED_BYTES / 1e6),
            )
        )
    ends = re.findall(rb'dimension ref="[A-Z0-9]+:([A-Z]{1,3}[0-9]{1,7})"', heads)
    return max(ends, key=len).decode() if ends else ""
