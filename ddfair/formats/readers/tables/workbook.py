"""Workbooks: .xlsx, .xls and .ods.

The parser sets aside memory for a sheet's whole rectangle and aborts when there is none, so one far-off cell
could bring the app down. It therefore runs in a child process, with limits on memory and time.
"""

import io
import json
import re
import sys
import time
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from ddfair.capped import run_capped
from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous
from ddfair.formats.readers.tables.table import MAX_AREA, Table, make_table, too_wide
from ddfair.limits import MAX_UNPACKED_BYTES

_ZIP, _LEGACY = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 30
_MEMORY = 700 * 2**20
_WORKER = [sys.executable, "-P", str(Path(__file__).with_name("workbook_worker.py"))]
_DAMAGED = "This workbook is damaged, locked with a password, or not a spreadsheet. Save it again as .xlsx or .csv."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _LEGACY))


def read_sheet(data: bytes, sheet: str | int | None, notes: list[Note] | None = None) -> Table:
    """The sheet that was asked for, or the only one with a table. `notes` hears of sheets too large to look at."""
    extent = _inspect(data) if data.startswith(_ZIP) else ""
    deadline = time.monotonic() + _SECONDS
    too_large: list[str] = []
    while True:
        answers, out_of_memory = _run_child(data, [sheet, MAX_AREA, too_large], deadline)
        answer = answers[-1] if answers else {}
        if not (out_of_memory and "trying" in answer):
            break
        # One sheet's stray cell must not refuse the others.
        too_large.append(answer["trying"])
    if out_of_memory or answer.get("sheets") == [] and too_large:
        raise InputError(f"The sheet covers too large an area{extent}. Delete any stray cell far from the table.")
    if "end" in answer:
        raise too_wide(answer["end"][0] + 1, answer["end"][1] + 1)
    if "sheets" in answer:
        raise _which_sheet(answer["sheets"], sheet)
    if "rows" not in answer:
        raise InputError(_DAMAGED)
    if notes is not None:
        for name in (*too_large, *answer["too_large"]):
            notes.append(Note("file", f'The sheet "{name}" was passed over: its area is too large.'))
    top, left = answer["start"]
    table = make_table(enumerate(answer["rows"], top + 1))
    return replace(table, across=[column + left for column in table.across], exact=True)


def _run_child(data: bytes, arguments: list[Any], deadline: float) -> tuple[list[dict[str, Any]], bool]:
    """The lines that the child printed, and whether it ran out of memory."""
    ended = run_capped([*_WORKER, json.dumps([_MEMORY, *arguments])], data, lambda: _MEMORY, deadline)
    if ended.late:
        raise InputError(f"The workbook took over {_SECONDS} seconds to open. Save the sheet as .csv.")
    return [json.loads(line) for line in ended.output.split(b"\n")[:-1]], ended.out_of_memory


def _which_sheet(names: list[str], asked: str | int | None) -> InputError:
    if not names:
        return InputError(_DAMAGED)
    if asked is not None:
        return InputError(f'The workbook has no sheet "{asked}". Its sheets are {listing(names)}.')
    return Ambiguous(f"The workbook has several sheets: {listing(names)}.", "sheet", {n: n for n in names[:20]})


def _inspect(data: bytes) -> str:
    """Refuse an archive that unpacks too large. Return words on how far its sheets say that they reach."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
            sheets = [name for name in archive.namelist() if "worksheets/" in name][:20]
            heads = b"".join(archive.open(name).read(4000) for name in sheets)
    except Exception:
        # zipfile has no one error for a damaged archive.
        raise InputError(_DAMAGED) from None
    if size > MAX_UNPACKED_BYTES:
        sizes = f"{size / 1e6:,.0f} MB, and the limit is {MAX_UNPACKED_BYTES / 1e6:.0f} MB"
        raise InputError(f"The workbook unpacks to {sizes}. Copy the table to a new workbook.")
    ends = re.findall(rb'dimension ref="[A-Z0-9]+:([A-Z]{1,3}[0-9]{1,7})"', heads)
    return f", as far as cell {max(ends, key=len).decode()}" if ends else ""
