"""The marks that ddfair puts in the files that it writes, and knows again when it reads them."""

import re

# Format 2 adds declines, piles and points, and format 3 what is set aside. A file is in the lowest that holds its case.
SAVED_FORMAT = 3
# A spreadsheet would run such a cell as a formula, so it is written behind an apostrophe.
FORMULA = re.compile(r"'*[=+\-@]")
# Our own header line, which other PrefLib readers skip. It holds the names and terms that the format lacks.
PREFLIB_KEY = "DDFAIR"
# The corner cell of our own grid, so that nothing in it is ever taken for a title, a total or a score.
CORNERS = {"goods": "Item (rank 1 is best)", "chores": "Chore (rank 1 is easiest)"}
SHARE, PROMISED, ASIDE = "share ", "promised", "set aside"
# The corner cell of a class's answers, with a row for each student.
CLASS_CORNER = "Student (points)"


def is_corner(cell: str) -> bool:
    return cell.strip().casefold() in _ALL_CORNERS


_ALL_CORNERS = {corner.casefold() for corner in (*CORNERS.values(), CLASS_CORNER)}
