"""The file of values for `ddfair divide --even-value`, and the answers to its questions."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ddfair.cli.telling import tell, tell_notes
from ddfair.errors import InputError
from ddfair.formats.readers.inventories.appraisals import read_appraisals
from ddfair.formats.readers.options import INVENTORIES, OPTIONS, Options, options_for
from ddfair.formats.readers.questions import Answer, Question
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
    except Question as question:
        lines = [f"  {answer.words}: {_flags(answer)}" for answer in question.answers]
        raise InputError("\n".join([f"{file.name}: {question.cause}", *lines])) from None
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None
    try:
        if inventory and not values:
            raise InputError(f'"{file.name}" gives no item a value. It needs columns such as Item and Value.')
        yield values
        if inventory:
            tell(f"{file.name}: {inventory.summary()}")
    finally:
        tell_notes(inventory.notes if inventory else ())


def _options(answers: Sequence[str]) -> Options:
    """From texts such as "sheet=2" or "skip=7,8". Any other name is a column's, as in "C=value"."""
    options = Options()
    for answer in answers:
        name, _, text = answer.partition("=")
        if name not in options_for(INVENTORIES):
            name, text = "columns", answer
        options = options.answered({name: OPTIONS[name].form.from_flags([text])})
    return options


def _flags(answer: Answer) -> str:
    flags = []
    for name, value in answer.corrections.items():
        for text in OPTIONS[name].form.to_flags(value):
            correction = text if name == "columns" else f"{name}={text}"
            flags.append(f"--inventory {shlex.quote(correction)}")
    return " ".join(flags)
