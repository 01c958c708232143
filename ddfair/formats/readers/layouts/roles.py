"""The roles that a user gives to columns, as `columns=` or `--column`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.layout import ANSWERS, Layout, Role
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.tables.table import Table
from ddfair.names import name_key
from ddfair.notation import listing
from ddfair.translation import _


def given_roles(columns: Sequence[Column], given: Mapping[str, str], known: Mapping[str, str]) -> dict[Column, Role]:
    """From roles by heading, by letter, or by a range such as C:F. `known` has the kinds of role that there are."""
    if not given:
        return {}
    by_heading: dict[str, list[Column]] = {}
    for column in columns:
        for key in {name_key(text) for text in (*column.texts, column.label) if text}:
            by_heading.setdefault(key, []).append(column)
    roles = {}
    for address, text in given.items():
        role = _read_role(text, known)
        for column in _addressed(address, by_heading.get(name_key(address), []), columns):
            roles[column] = role
    return roles


def as_correction(roles: Mapping[Column, Role]) -> dict[str, str]:
    """These roles as a user would give them. Neighbours with one role share a range, such as C:F."""
    runs: list[list[Column]] = []
    for column in sorted(roles, key=lambda column: column.index):
        before = runs[-1][-1] if runs else None
        if before and before.index == column.index - 1 and roles[before] == roles[column]:
            runs[-1].append(column)
        else:
            runs.append([column])
    correction = {}
    for run in runs:
        address = f"{run[0].letter}:{run[-1].letter}" if len(run) > 1 else run[0].address
        correction[address] = str(roles[run[0]])
    return correction


def _read_role(text: str, known: Mapping[str, str]) -> Role:
    match = re.fullmatch(r"([a-z]+) ?([0-9]{1,6})?", name_key(text).replace("score", "rank"))
    if not match or match[1] not in known or (match[2] and match[1] not in ("choice", "name")):
        raise InputError(f'"{text[:40]}" is not a role. The roles are {listing(list(known), 12)}.')
    return Role(match[1], int(match[2] or 0))


def _addressed(address: str, headed: Sequence[Column], columns: Sequence[Column]) -> Sequence[Column]:
    """The columns that an address means. `headed` are those that have it for a heading."""
    if headed:
        meant = dict.fromkeys([*headed, *(column for column in columns if column.letter == address)])
        if len(meant) > 1:
            ranges = listing((f"{column.letter}:{column.letter}" for column in meant), last="or")
            raise InputError(
                _('"{text}" could mean more than one column. Write {ranges}.', text=address[:40], ranges=ranges)
            )
        return headed
    span = re.fullmatch(r"([A-Z]{1,3})(?::([A-Z]{1,3}))?", address.strip().upper())
    if span:
        first, last = _in_order(span[1]), _in_order(span[2] or span[1])
        lettered = [column for column in columns if first <= _in_order(column.letter) <= last]
        if lettered:
            return lettered
    extent = f"The table has columns {columns[0].letter} to {columns[-1].letter}."
    raise InputError(f'No column is headed or lettered "{address[:40]}". {extent}')


def _in_order(letters: str) -> tuple[int, str]:
    """A key by which Z comes before AA."""
    return len(letters), letters


def with_role(options: Options, table: Table, layout: Layout, changed: range, role: Role) -> Options:
    """The options after a menu has given some columns a role. The other answers stay as `layout` shows them, unless
    they are of another kind, since a table holds its answers in one way.
    """

    def address(first: int, last: int) -> str:
        # A bare letter could also be a heading.
        return f"{table.letter(first)}:{table.letter(last)}"

    def is_replaced(kind: str) -> bool:
        return role.kind in ANSWERS and kind in ANSWERS and kind != role.kind

    earlier = {key: text for key, text in options.columns.items() if not is_replaced(text.split()[0])}
    staying = [column for column in layout.columns(*ANSWERS) if not is_replaced(layout.roles[column].kind)]
    roles = {address(column, column): str(layout.roles[column]) for column in staying}
    roles.pop(address(changed[0], changed[0]), None)
    roles[address(changed[0], changed[-1])] = role.kind
    roles[address(changed[0], changed[0])] = str(role)
    header = table.down[layout.header[-1]] if layout.header else 0
    return replace(options, columns=earlier, header=header, people=None, shape=None).answered({"columns": roles})
