"""The arguments that every command which reads rankings shares."""

import functools
import inspect
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from ddfair.formats.reading.options import Options
from ddfair.formats.reading.reader import read_file
from ddfair.model import Instance

_HELP = {
    "agents": "Who takes part: names or positions from 1, with commas between.",
    "kind": "goods or chores, in place of what the file says.",
    "sheet": "A workbook's sheet, by name or position.",
    "encoding": "A text file's encoding, such as cp1252.",
    "shape": "lists or grid: whether numbers name the items or rank them.",
    "people": "rows or columns: where each person is.",
    "numbers": "ranks (1 is best) or scores (high is best).",
    "typos": "merge or keep: what to do with a likely typo.",
}


def reads_rankings(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the reader's flags, in place of its first parameter, which gets the case."""

    @functools.wraps(command)
    def run(file: Path, agents: str | None, **given: Any) -> None:
        options = Options(**{name: given.pop(name) for name in _HELP if name != "agents"})
        case, notes = read_file(file, None if agents is None else agents.split(","), options)
        for note in notes:
            print(f"Note: {note}", file=sys.stderr)
        command(case, **given)

    def parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
        return inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default, annotation=annotation)

    case, *own = inspect.signature(command).parameters.values()
    assert case.annotation is Instance
    file = parameter("file", Annotated[Path, typer.Argument(help="The rankings, in any supported shape.")])
    flags = [parameter(name, Annotated[str | None, typer.Option(help=text)], None) for name, text in _HELP.items()]
    parameters = [file, *own, *flags]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {entry.name: entry.annotation for entry in parameters}
    return run
