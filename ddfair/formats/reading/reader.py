"""The one reader behind `load`, the command line, the upload and the paste box."""

import os
import re
import warnings
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ddfair.errors import InputError
from ddfair.formats.reading import preflib
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.parsed import Parsed
from ddfair.formats.reading.saved import read_saved
from ddfair.formats.reading.shapes import read_shape
from ddfair.formats.reading.tables import workbook
from ddfair.formats.reading.tables.decoding import decode
from ddfair.formats.reading.tables.delimited import read_table
from ddfair.formats.reading.typed import as_message, looks_typed, read_typed
from ddfair.limits import MAX_FILE_BYTES
from ddfair.model import Instance


def load(
    path: str | os.PathLike[str],
    agents: Iterable[str | int] | None = None,
    *,
    kind: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    shape: str | None = None,
    people: str | None = None,
    numbers: str | None = None,
    typos: str | None = None,
) -> Instance:
    """Read rankings from JSON, CSV, a workbook, a form's export, typed text or a PrefLib file.

    Args:
        agents: who takes part, by name or by position from 1. All the items stay.
        kind: "goods" or "chores", in place of what the file says.
        sheet: a workbook's sheet, by name or by position from 1.
        encoding: a text file's encoding, in place of the detected one.
        shape: whether numbers in a table name items ("lists") or rank them ("grid").
        people: whether each person has one of the "rows" or one of the "columns".
        numbers: "ranks" (1 is best) or "scores" (high is best).
        typos: whether to "merge" a likely typo with the item that it resembles, or "keep" it apart.

    A file that can be read two ways raises InputError, which names the argument that decides. A choice that the
    reader makes itself, such as using the later of two answers, comes as a UserWarning.
    """
    case, notes = read_file(path, agents, Options(kind, sheet, encoding, shape, people, numbers, typos))
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return case


def read_file(
    path: str | os.PathLike[str], agents: Iterable[str | int] | None, options: Options
) -> tuple[Instance, list[str]]:
    parsed = parse(file_bytes(path), os.fspath(path), replace(options, everyone=agents is None))
    return parsed.case(agents, options), parsed.notes


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            # A pipe has no size. Asking a small file for the whole limit would set that much memory aside.
            return file.read(min(os.fstat(file.fileno()).st_size or MAX_FILE_BYTES, MAX_FILE_BYTES) + 1)
    except (OSError, ValueError, TypeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "not a file name"
        raise InputError(f'Cannot open "{str(path)[:200]}": {str(cause).lower()}. Check the path.') from None


def parse(data: bytes | str, name: str, options: Options) -> Parsed:
    """Understand a file's content, or pasted text. The content decides the format, and `name` only breaks ties."""
    notes: list[str] = []
    check_length(data)
    if isinstance(data, bytes) and workbook.is_workbook(data):
        table = workbook.read_sheet(data, options.sheet, notes)
        if len(table.across) > 1:
            return read_shape(table, options, notes)
        # A message or a CSV file pasted into a sheet lands in one column.
        lines = dict(zip(table.down, table.column(0), strict=True))
        data = "\n".join(lines.get(number, "") for number in range(1, table.down[-1] + 1))
    text, extension = as_text(data, options.encoding, notes), Path(name).suffix.lower()
    if extension == ".json" or re.match(r'\s*(\{\s*["}]|\[\s*[\[{"])', text):
        parsed = read_saved(text)
        parsed.notes += notes
        return parsed
    if extension in preflib.EXTENSIONS or preflib.looks_like_preflib(text):
        return preflib.read_preflib(text, notes)
    named_csv = extension in (".csv", ".tsv")
    if looks_typed(message := text if named_csv else as_message(text), named_csv):
        return read_typed(message, notes, options.everyone)
    return read_shape(read_table(text), options, notes)


def check_length(data: bytes | str) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(
            f"The file is larger than {MAX_FILE_BYTES // 10**6} MB, the limit. Keep only the rankings in it."
        )


def as_text(data: bytes | str, encoding: str | None, notes: list[str]) -> str:
    text = data if isinstance(data, str) else decode(data, encoding, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if (odd := re.search("[\x00-\x08\x0e-\x1b]", text)) or text.startswith(("%PDF", "{\\rtf")):
        where = f": line {text.count(chr(10), 0, odd.start()) + 1} holds a control character" if odd else ""
        raise InputError(f"This is not plain text or a spreadsheet{where}. Save the rankings as .csv, .xlsx or .txt.")
    if text.lstrip().startswith("```"):
        # A chat program's code block.
        text = re.sub(r"(?m)^```\w*$", "", text)
    if not text.strip():
        raise InputError("The file is empty. It needs a list for each person.")
    return text
