"""How large a case may be. Anything larger is refused before work starts."""

import os
from numbers import Integral, Real

from ddfair.errors import InputError
from ddfair.translation import _, ngettext

MAX_FILE_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_PEOPLE = 1_000
MAX_ITEMS = 10_000
MAX_CELLS = 2_000_000
MAX_NAME = 200
# People in a table or a typed text, from whom some can be picked. A PrefLib file may hold any number.
MAX_LISTED = 20_000
MAX_INVENTORY = 1_000
# Shares become whole numbers, and this keeps the solver's products inside 64 bits.
MAX_SHARE_PARTS = 1_000_000

# For the lottery, Nash welfare and leximin.
EXACT_PEOPLE = 100
EXACT_ITEMS = 500

# Pages that edit a case redraw it on every change.
PAGE_PEOPLE = 30
PAGE_ITEMS = 300


def cores() -> int:
    """Those that long work may use. A host that rents out part of a machine shows all of them, so it can say."""
    if (given := os.environ.get("DDFAIR_CORES", "").strip()).isdecimal():
        return max(1, int(given))
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def require_whole(value: object, what: str, least: int, most: int) -> None:
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        raise InputError(f"{what} must be a whole number from {least} to {most:,}.")


def require_noise(level: object) -> None:
    if not isinstance(level, Real) or not 0 <= float(level) <= 1:
        raise InputError("The noise must be from 0 to 1. Beyond 1, values could turn negative.")


def check_size(people: int, items: int) -> None:
    """Refuse a case with too many people, too many items, or too many of both together."""
    if people > MAX_PEOPLE:
        raise InputError(f"There are {people:,} people, and the limit is {MAX_PEOPLE:,}. Choose who takes part.")
    if items > MAX_ITEMS:
        raise InputError(f"There are {items:,} items, and the limit is {MAX_ITEMS:,}. Join some items into lots.")
    if people * items > MAX_CELLS:
        raise InputError(
            f"{people:,} people × {items:,} items is {people * items:,}, and the limit is {MAX_CELLS:,}. "
            "Use fewer people or fewer items."
        )


def too_many_listed() -> InputError:
    return InputError(
        _(
            "The file lists more than {listed} people or items. The limit is {people} people and "
            "{items} items, so keep only those who take part.",
            listed=MAX_LISTED,
            people=MAX_PEOPLE,
            items=MAX_ITEMS,
        )
    )


def check_page_size(people: int, items: int) -> None:
    """Refuse a case that is too large to edit in the app."""
    if people > PAGE_PEOPLE:
        raise InputError(
            ngettext(
                "There is {count} person, and the app takes up to {most}. "
                "Use fewer people, or the ddfair command, which takes larger cases.",
                "There are {count} people, and the app takes up to {most}. "
                "Use fewer people, or the ddfair command, which takes larger cases.",
                people,
                most=PAGE_PEOPLE,
            )
        )
    if items > PAGE_ITEMS:
        raise InputError(
            f"There are {items:,} items, and the app takes up to {PAGE_ITEMS}. "
            "Use fewer items, or the ddfair command, which takes larger cases."
        )
