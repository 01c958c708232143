"""Read one sheet of the workbook on standard input, and print it as JSON. Run as a script by workbook.py."""

import contextlib
import io
import json
import sys
from operator import attrgetter
from typing import Any


def text_of(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return str(cell).upper() if isinstance(cell, bool) else str(cell)


def read(wanted: str | int | None, max_area: int, fatal: list[str]) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    too_large: list[str] = []
    if wanted is None:
        shown = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        sizes = {}
        for name in (name for name in shown if name not in fatal):
            if len(shown) > 1:
                # Should this sheet be the end of us, the parent starts again with it among the `fatal`.
                print(json.dumps({"trying": name}), flush=True)
            sizes[name] = attrgetter("height", "width")(book.get_sheet_by_name(name))
        print("{}", flush=True)
        too_large = [name for name, (height, width) in sizes.items() if height * width > max_area]
        # A sheet with a single row or column holds notes, unless it is all there is.
        tables = [name for name, size in sizes.items() if min(size) > 1 and name not in too_large]
        rest = [] if fatal else too_large[:1] or [name for name, size in sizes.items() if min(size)] or names[:1]
        matches = tables or rest
        names = matches
    else:
        matches = [n for n in names if isinstance(wanted, str) and n.strip().casefold() == wanted.strip().casefold()]
        matches = matches or [name for k, name in enumerate(names, 1) if str(k) == str(wanted)]
    if len(matches) != 1:
        return {"sheets": names}
    sheet = book.get_sheet_by_name(matches[0])
    if sheet.height * sheet.width > max_area:
        return {"end": sheet.end}
    rows = [list(map(text_of, row)) for row in sheet.to_python()]
    return {"start": sheet.start or (0, 0), "rows": rows, "too_large": too_large}


if __name__ == "__main__":
    memory, *arguments = json.loads(sys.argv[1])
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    print(json.dumps(read(*arguments)))
