"""The one reader behind `load`, the command line, the upload and the paste box."""

import inspect
import os
import re
import textwrap
import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import describe
from ddfair.formats.readers.layouts.recognition import recognise
from ddfair.formats.readers.options import RANKINGS, Options, options_for
from ddfair.formats.readers.parsed import Parsed, Reading
from ddfair.formats.readers.rankings.rankings import apply
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.decoding import as_text, check_length
from ddfair.formats.readers.tables.delimited import read_table
from ddfair.formats.readers.tables.peers import is_saved, peer_table
from ddfair.formats.readers.tables.table import Table
from ddfair.formats.readers.texts import preflib
from ddfair.formats.readers.texts.saved import read_saved
from ddfair.formats.readers.texts.typed import as_message, looks_typed, read_typed
from ddfair.limits import MAX_FILE_BYTES
from ddfair.model import Instance


def load(
    path: str | os.PathLike[str], agents: Iterable[str | int] | None = None, *, layout: bool = False, **corrections: Any
) -> Instance:
    """Read rankings from JSON, CSV, a workbook, a form's export, typed text or a PrefLib file.

    A file that can be read in more than one way raises InputError, which names the arguments for each reading.
    Whatever is left out, such as a title or a column of emails, is named in a UserWarning.

    Args:
        agents: who takes part, by name or by position from 1. All the items stay.
        layout: print the layout by which a table is read, also when a question follows.
    """
    unknown = corrections.keys() - options_for(RANKINGS).keys()
    if unknown:
        raise TypeError(f"load() got an unexpected keyword argument '{min(unknown)}'")
    options = Options(**{name: value for name, value in corrections.items() if value is not None})
    reading = read_file(path, agents, options, print if layout else None)
    for note in reading.notes:
        warnings.warn(note, stacklevel=2)
    return reading.case


def _show_corrections(function: Callable[..., Any]) -> None:
    """Put each correction into a function's signature and docstring, where `help` and notebooks look for it."""
    signature = inspect.signature(function)
    parameters = list(signature.parameters.values())[:-1]
    lines = [inspect.cleandoc(function.__doc__ or "")]
    defaults = Options()
    for name, option in options_for(RANKINGS).items():
        parameters.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=getattr(defaults, name)))
        lines.append(textwrap.indent(f"{name}: {option.help}", "    "))
    function.__doc__ = "\n".join(lines)
    vars(function)["__signature__"] = signature.replace(parameters=parameters)


_show_corrections(load)


class Text(NamedTuple):
    """A file whose format states its lists outright. `format` is "saved", "preflib" or "typed"."""

    format: str
    text: str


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
            size = os.fstat(file.fileno()).st_size or MAX_FILE_BYTES
            return file.read(min(size, MAX_FILE_BYTES) + 1)
    except (OSError, ValueError, TypeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "not a file name"
        raise InputError(f'Cannot open "{str(path)[:200]}": {str(cause).lower()}. Check the path.') from None


def parse(data: bytes | str, name: str, options: Options, show_layout: Callable[[str], None] | None = None) -> Parsed:
    """Understand a file's content, or pasted text: bytes, then a table, then its layout, then the lists."""
    notes: list[str] = []
    return parse_content(open_content(data, name, options, notes), options, notes, show_layout)


def open_content(data: bytes | str, name: str, options: Options, notes: list[str]) -> Table | Text:
    """A table, or a format that needs no layout. The content decides, and `name` only breaks ties."""
    check_length(data)
    if isinstance(data, bytes) and workbook.is_workbook(data):
        table = workbook.read_sheet(data, options.sheet, notes)
        if len(table.across) > 1:
            return table
        # A message or a CSV file pasted into a sheet lands in one column.
        lines = dict(zip(table.down, table.column(0), strict=True))
        data = "\n".join(lines.get(number, "") for number in range(1, table.down[-1] + 1))
    text, extension = as_text(data, options.encoding, notes), Path(name).suffix.lower()
    if extension == ".json" or re.match(r'\s*(\{\s*["}]|\[\s*[\[{"])', text):
        return Text("saved", text) if is_saved(text) else peer_table(text, options.sheet, notes)
    if extension in preflib.EXTENSIONS or preflib.looks_like_preflib(text):
        return Text("preflib", text)
    if not (options.columns or options.name_rows):
        named_csv = extension in (".csv", ".tsv")
        message = text if named_csv else as_message(text)
        if looks_typed(message, named_csv):
            return Text("typed", as_message(message) if named_csv else message)
    return read_table(text)


def parse_content(
    content: Table | Text, options: Options, notes: list[str], show_layout: Callable[[str], None] | None = None
) -> Parsed:
    """`notes` are those from opening the content. They are not changed."""
    if isinstance(content, Text):
        parsed = _parse_text(content, options, list(notes))
        if options.columns:
            raise InputError(f"The file is {parsed.shape}, with no columns to give roles to. Leave the roles out.")
        if show_layout:
            show_layout(f"Read as {parsed.shape}. Only a table has a layout.")
        return parsed
    recognition = recognise(content, options)
    if show_layout:
        show_layout(describe(content, recognition.layout))
    if recognition.obstacle:
        raise recognition.obstacle
    return apply(content, recognition.layout, options, notes + recognition.notes)


def _parse_text(content: Text, options: Options, notes: list[str]) -> Parsed:
    if content.format == "typed":
        return read_typed(content.text, options, notes)
    if options.header or options.skip:
        notes.append("This format has no rows, so none were skipped. Say who takes part instead.")
    if content.format == "saved":
        return replace(read_saved(content.text), notes=notes)
    return preflib.read_preflib(content.text, notes)
