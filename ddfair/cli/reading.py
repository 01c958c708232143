"""The arguments that every command which reads rankings shares."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from ddfair.cli.telling import tell, tell_notes
from ddfair.errors import InputError
from ddfair.formats.readers.options import OPTIONS, RANKINGS, Options, flag_name, options_for
from ddfair.formats.readers.questions import Question
from ddfair.formats.readers.reader import read_file
from ddfair.model import Instance

_NAMED = 12
_FILE = Annotated[Path, typer.Argument(help="The rankings, in any supported shape.")]
_AGENTS = Annotated[str | None, typer.Option(help="Who takes part: names or positions from 1, with commas between.")]
_LAYOUT = Annotated[bool, typer.Option("--layout", help="Print how a table is read, on standard error.")]
_POINTS = Annotated[bool, typer.Option("--points/--no-points", help=OPTIONS["points"].help)]
# Each of these takes text, and may be given several times.
_CORRECTIONS = [name for name in options_for(RANKINGS) if name != "points"]


def reads_rankings(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the reader's flags, in place of its first parameter, which gets the case."""

    @functools.wraps(command)
    def run(file: Path, agents: str | None, layout: bool, points: bool = True, **given: Any) -> None:
        texts = {name: given.pop(name) for name in _CORRECTIONS}
        said = {name: OPTIONS[name].form.from_flags(texts[name]) for name in texts if texts[name]}
        chosen = agents.split(",") if agents else None
        try:
            reading = read_file(file, chosen, Options(points=points, **said), tell if layout else None)
        except Question as question:
            lines = [f"  {answer.words}: {answer.flags}" for answer in question.answers]
            raise InputError("\n".join([question.cause, *lines])) from None
        # Last, where a long result does not scroll it away. A refusal stays one message, after any notes.
        try:
            command(reading.case, **given)
            tell(*reading.summary(_NAMED))
        finally:
            tell_notes(reading.notes)

    case, *own = inspect.signature(command).parameters.values()
    assert case.annotation is Instance
    parameters = [_parameter("file", _FILE), *own, _parameter("agents", _AGENTS, None)]
    for name in _CORRECTIONS:
        flag = typer.Option(flag_name(name), help=OPTIONS[name].help, rich_help_panel="Answers and corrections")
        parameters.append(_parameter(name, Annotated[list[str] | None, flag], None))
    parameters.append(_parameter("layout", _LAYOUT, False))
    # `find` goes by the rankings alone, so it has no use for points.
    if command.__name__ != "find":
        parameters.append(_parameter("points", _POINTS, True))
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default, annotation=annotation)
