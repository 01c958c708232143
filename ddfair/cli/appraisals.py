"""The file of values for `ddfair divide --even-value`, and the answers to its questions."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ddfair.cli.telling import flags, tell, tell_notes
from ddfair.errors import InputError
from ddfair.formats.readers.appraisals import read_appraisals
from ddfair.formats.readers.options import Ambiguous, Options, parse_rows
from ddfair.formats.readers.reader import file_bytes


@contextmanager
def appraisals(file: Path | None, items: Sequence[str], answers: Sequence[str]) -> Iterator[Mapping[str, Any] | None]:
    """The values by item. Once they have been used, it tells how they were read."""
    if file is None:
        if answers:
            raise InputError("--inventory corrects the file of --even-value. Give that too.")
        yield None
        return
    try:
        values, inventory = read_appraisals(file_bytes(file), file.name, items, _options(answers))
    except Ambiguous as asked:
        raise InputError(f"{file.name}: {asked.question} Give {flags(asked.option, asked.choices, _flag)}.") from None
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    try:
        if inventory and not values:
            raise InputError(f'"{file.name}" gives no item a value. It needs columns such as Item and Value.')
        yield values
        if inventory:
            tell(f"{file.name}: {inventory.summary()}")
    finally:
        tell_notes(inventory.notes if inventory else (), _flag)


def _options(answers: Sequence[str]) -> Options:
    """From texts such as "sheet=2" or "skip=7,8". Any other name is a column's, as in "C=value"."""
    options = Options()
    for answer in answers:
        name, _, value = answer.partition("=")
        if name in ("skip", "keep"):
            options = options.answered(name, parse_rows(value))
        elif name == "header":
            options = options.answered(name, int(value) if value.isdecimal() else value)
        elif name in ("sheet", "encoding", "currency", "decimal"):
            options = options.answered(name, value)
        else:
            options = options.answered("columns", answer)
    return options


def _flag(option: str, value: Any) -> str:
    text = ",".join(map(str, value)) if isinstance(value, tuple) else value
    return f"--inventory {shlex.quote(text if option == 'columns' else f'{option}={text}')}"
