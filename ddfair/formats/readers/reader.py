"""The one reader behind `load`, the command line, the upload and the paste box."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.readers.layout import describe
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed, Reading
from ddfair.formats.readers.proposing.proposal import propose
from ddfair.formats.readers.rankings.rankings import apply
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.decoding import decode
from ddfair.formats.readers.tables.delimited import read_table
from ddfair.formats.readers.tables.peers import is_saved, peer_table
from ddfair.formats.readers.tables.table import Table
from ddfair.formats.readers.texts import preflib
from ddfair.formats.readers.texts.saved import read_saved
from ddfair.formats.readers.texts.typed import as_message, looks_typed, read_typed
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
    columns: Mapping[str, str] | None = None,
    header: int | None = None,
    skip: Sequence[int] | None = None,
    keep: Sequence[int] = (),
    name_rows: Sequence[int] | None = None,
    same: Mapping[str, str] | None = None,
    answers: Sequence[str] | None = None,
    no_thanks: str | None = None,
    twice: str | None = None,
    blank: Sequence[str] = (),
    several: str | None = None,
    separator: str | None = None,
    points: bool = True,
    layout: bool = False,
) -> Instance:
    """Read rankings from JSON, CSV, a workbook, a form's export, typed text or a PrefLib file.

    Args:
        agents: who takes part, by name or by position from 1. All the items stay.
        kind: "goods" or "chores", in place of what the file says.
        sheet: a workbook's sheet, by name or by position from 1.
        encoding: a text file's encoding, in place of the detected one.
        shape: whether numbers in a table name items ("lists") or rank them ("grid").
        people: whether each person has one of the "rows" or one of the "columns".
        numbers: "ranks" (1 is best) or "scores" (high is best), or "names" if they are part of the items' names.
        typos: whether to "merge" a likely typo with the item that it resembles, or "keep" it apart.
        columns: roles by heading, letter or range of letters, as in {"Class": "ignore", "C:E": "choice"}.
        header: the number of the last row of headings, or 0 if there is none.
        skip: the numbers of rows to leave out.
        keep: the numbers of rows to read, although they look like totals, headings or trials.
        name_rows: the numbers of the rows that each name the person whose list follows, or [] if none does.
        same: other names that people used for an item, each with the right one, as in {"Telly": "TV"}.
        answers: the order of answers in words, best first.
        no_thanks: the answer that declines an item.
        twice: whether, of two rows with one name, the "latest" or the "first" counts, or they are kept "apart".
        blank: more texts that stand for no answer, as in ["0", "Other"].
        several: whether a cell has several items in "order" or as a "tie", is one "whole" name, or is only "part" of
            a name that the other columns of the same choice complete.
        separator: what stands between the items in such a cell.
        points: whether a grid's scores become the case's points. With False only their order is kept.
        layout: print the layout by which a table is read, also when a question follows.

    A file that can be read two ways raises InputError, which names the argument that decides. A choice that the
    reader makes itself, such as using the later of two answers, comes as a UserWarning.
    """
    given: dict[str, Any] = locals() | {"columns": columns or {}, "same": same or {}}
    options = Options(**{name: value for name, value in given.items() if name not in ("path", "agents", "layout")})
    reading = read_file(path, agents, options, print if layout else None)
    for note in reading.notes:
        warnings.warn(str(note), stacklevel=2)
    return reading.case


def read_file(
    path: str | os.PathLike[str],
    agents: Iterable[str | int] | None,
    options: Options,
    show_layout: Callable[[str], None] | None = None,
) -> Reading:
    parsed = parse(file_bytes(path), os.fspath(path), replace(options, everyone=agents is None), show_layout)
    return parsed.read(agents, options)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            # A pipe has no size. Asking a small file for the whole limit would set that much memory aside.
            return file.read(min(os.fstat(file.fileno()).st_size or MAX_FILE_BYTES, MAX_FILE_BYTES) + 1)
    except (OSError, ValueError, TypeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "not a file name"
        raise InputError(f'Cannot open "{str(path)[:200]}": {str(cause).lower()}. Check the path.') from None


def parse(data: bytes | str, name: str, options: Options, show_layout: Callable[[str], None] | None = None) -> Parsed:
    """Understand a file's content, or pasted text: bytes, then a table, then its layout, then the lists."""
    notes: list[Note] = []
    content = open_content(data, name, options, notes)
    if isinstance(content, Parsed):
        if options.columns:
            raise InputError(f"The file is {content.shape}, with no columns to give roles to. Leave the roles out.")
        if show_layout:
            show_layout(f"Read as {content.shape}. Only a table has a layout.")
        return content
    proposal = propose(content, options)
    if show_layout:
        show_layout(describe(content, proposal.layout))
    if proposal.obstacle:
        raise proposal.obstacle
    return apply(content, proposal.layout, options, notes + proposal.notes)


def open_content(data: bytes | str, name: str, options: Options, notes: list[Note]) -> Table | Parsed:
    """A table, or the lists of a format that needs no layout. The content decides, and `name` only breaks ties."""
    check_length(data)
    if isinstance(data, bytes) and workbook.is_workbook(data):
        table = workbook.read_sheet(data, options.sheet, notes)
        if len(table.across) > 1:
            return table
        # A message or a CSV file pasted into a sheet lands in one column.
        lines = dict(zip(table.down, table.column(0), strict=True))
        data = "\n".join(lines.get(number, "") for number in range(1, table.down[-1] + 1))
    text, extension = as_text(data, options.encoding, notes), Path(name).suffix.lower()
    is_json = extension == ".json" or re.match(r'\s*(\{\s*["}]|\[\s*[\[{"])', text)
    if is_json and not is_saved(text):
        return peer_table(text, options.sheet, notes)
    if is_json or extension in preflib.EXTENSIONS or preflib.looks_like_preflib(text):
        if options.header or options.skip:
            notes.append(Note("rows", "This format has no rows, so none were skipped. Say who takes part instead."))
        return replace(read_saved(text), notes=notes) if is_json else preflib.read_preflib(text, notes)
    named_csv = extension in (".csv", ".tsv")
    corrected = options.columns or options.name_rows
    if not corrected and looks_typed(message := text if named_csv else as_message(text), named_csv):
        return read_typed(message, notes, options)
    return read_table(text, notes)


def check_length(data: bytes | str) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES // 10**6} MB, the limit. Keep only the table in it.")


def as_text(data: bytes | str, encoding: str | None, notes: list[Note]) -> str:
    text = data if isinstance(data, str) else decode(data, encoding, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if (odd := re.search("[\x00-\x08\x0e-\x1b]", text)) or text.startswith(("%PDF", "{\\rtf")):
        where = f": line {text.count(chr(10), 0, odd.start()) + 1} holds a control character" if odd else ""
        raise InputError(f"This is not plain text or a spreadsheet{where}. Save it as .csv, .xlsx or .txt.")
    if text.lstrip().startswith("```"):
        # A chat program's code block.
        text = re.sub(r"(?m)^```\w*$", "", text)
    if not text.strip():
        raise InputError("The file is empty. Save it again, or choose another.")
    return text
