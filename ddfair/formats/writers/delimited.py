"""CSV for a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Sequence

from ddfair.formats.marks import FORMULA


def write_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte-order mark, which is how Excel knows the accents."""
    output = io.StringIO()
    guarded = ([f"'{c}" if isinstance(c, str) and FORMULA.match(c) else c for c in row] for row in rows)
    csv.writer(output, quoting=csv.QUOTE_NONNUMERIC).writerows(guarded)
    return output.getvalue().encode("utf-8-sig")
