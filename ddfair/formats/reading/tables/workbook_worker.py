"""Read one sheet of the workbook on standard input, and print it as JSON. Run as a script by workbook.py."""

import contextlib
import io
import json
import sys
from typing import Any

MEMORY = 700 * 2**20


def text_of(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def read(wanted: str | int | None, max_area: int) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        shown = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        # A sheet with a single row or column holds notes, unless it is all there is.
        sizes = {name: min(s.height, s.width) for name in shown for s in [book.get_sheet_by_name(name)]}
        matches = [n for n in shown if sizes[n] > 1] or [n for n in shown if sizes[n]] or names[:1]
        names = matches
    else:
        matches = [n for n in names if isinstance(wanted, str) and n.strip().casefold() == wanted.strip().casefold()]
        matches = matches or [name for k, name in enumerate(names, 1) if str(k) == str(wanted)]
    if len(matches) != 1:
        return {"sheets": names}
    sheet = book.get_sheet_by_name(matches[0])
    if sheet.height * sheet.width > max_area:
        return {"end": sheet.end}
    return {"start": sheet.start or (0, 0), "rows": [list(map(text_of, row)) for row in sheet.to_python()]}


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    print(json.dumps(read(*json.loads(sys.argv[1]))))
