"""The arguments that every command which reads rankings shares."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from ddfair.cli.telling import tell, tell_notes
from ddfair.formats.readers.options import Options, parse_columns, parse_rows, parse_same, spelled
from ddfair.formats.readers.reader import read_file
from ddfair.model import Instance

_NAMED = 12
_TEXTS = {
    "agents": "Who takes part: names or positions from 1, with commas between.",
    "kind": "goods or chores, in place of what the file says.",
    "sheet": "A workbook's sheet, by name or position.",
    "encoding": "A text file's encoding, such as cp1252.",
    "shape": "lists or grid: whether numbers name the items or rank them.",
    "people": "rows or columns: where each person is.",
    "numbers": "ranks (1 is best), scores (high is best), or names (part of the items' names).",
    "typos": "merge or keep: what to do with a likely typo.",
    "twice": "latest, first or apart: what to do with two people or items that have one name.",
    "skip": "Rows to leave out, as in 7,12-15.",
    "keep": "Rows to read, although they look like totals, headings or trials.",
    "name_rows": "Rows that each name the person whose list follows, as in 1,9,17.",
    "answers": 'The order of answers in words, as in "Happy to > Rather not".',
    "no_thanks": "The answer that declines an item.",
    "several": "order, tie, whole or part: whether a cell has several items, one, or part of a name.",
    "separator": "What stands between the items in such a cell.",
}
_COLUMN = "A role for a column, by heading, letter or range: Class=ignore, B=name or C:E=choice. May be repeated."
_SAME = "Another name for an item, and the right one, as in Telly=TV. May be repeated."
_FLAGS: dict[str, tuple[Any, Any]] = {
    **{name: (Annotated[str | None, typer.Option(help=text)], None) for name, text in _TEXTS.items()},
    "column": (Annotated[list[str] | None, typer.Option(help=_COLUMN)], None),
    "blank": (Annotated[list[str] | None, typer.Option(help="A text that means no answer. May be repeated.")], None),
    "same": (Annotated[list[str] | None, typer.Option(help=_SAME)], None),
    "header": (Annotated[int | None, typer.Option(help="The last row of headings, or 0 if there is none.")], None),
    "layout": (Annotated[bool, typer.Option("--layout", help="Print how a table is read, on standard error.")], False),
}
_POINTS = typer.Option("--points/--no-points", help="Use the sizes of a grid's scores, and not only their order.")


def reads_rankings(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the reader's flags, in place of its first parameter, which gets the case."""
    # Points only choose among equally fair divisions, so the other commands have no use for them.
    flags = _FLAGS | ({"points": (Annotated[bool, _POINTS], True)} if command.__name__ == "divide" else {})

    @functools.wraps(command)
    def run(file: Path, **given: Any) -> None:
        said = {name: given.pop(name) for name in flags}
        agents, layout = said.pop("agents"), said.pop("layout")
        reading = read_file(file, agents and agents.split(","), _options(**said), tell if layout else None)
        # Last, where a long result does not scroll it away. A refusal stays one message, after any notes.
        try:
            command(reading.case, **given)
            tell(*reading.summary(_NAMED))
        finally:
            tell_notes(reading.notes, lambda option, value: spelled(option, value)[0])

    def parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
        return inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default, annotation=annotation)

    case, *own = inspect.signature(command).parameters.values()
    assert case.annotation is Instance
    file = parameter("file", Annotated[Path, typer.Argument(help="The rankings, in any supported shape.")])
    parameters = [file, *own, *(parameter(name, *flag) for name, flag in flags.items())]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {entry.name: entry.annotation for entry in parameters}
    return run


def _options(column: list[str] | None, answers: str | None, blank: list[str] | None, **plain: Any) -> Options:
    order = None if answers is None else answers.split(" > " if " > " in answers else ">" if ">" in answers else ",")
    plain["keep"] = parse_rows(plain["keep"] or "")
    plain["same"] = parse_same(plain["same"] or ())
    plain |= {name: parse_rows(plain[name]) for name in ("skip", "name_rows") if plain[name] is not None}
    return Options(columns=parse_columns(column or ()), answers=order, blank=blank or (), **plain)
