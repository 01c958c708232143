"""What a command says beside its result, on standard error."""

import sys
from collections.abc import Iterable


def tell(*lines: str) -> None:
    sys.stdout.flush()
    print(*lines, sep="\n", file=sys.stderr)


def tell_notes(notes: Iterable[str]) -> None:
    for note in notes:
        tell(f"Note: {note}")
