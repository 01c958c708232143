"""Rows in and out, within one transaction. Table and column names come from rows.py, and never from a user."""

import sqlite3
from collections.abc import Mapping
from typing import Any, TypeVar

from msgspec.structs import asdict, replace

from ddfair.household.storage.rows import DivisionRow, ItemRow, ListRow, PersonRow, PhotoRow, Row

R = TypeVar("R", bound=Row)
# Deleting one of these must leave no trace on the disk.
_PERSONAL = (DivisionRow, PhotoRow, ListRow, PersonRow, ItemRow)


class Tables:
    """Keyword arguments pick rows by their columns. `erased` says that something personal was deleted."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        self.erased = False

    def all(self, kind: type[R], /, **where: object) -> list[R]:
        columns = kind.__struct_fields__
        query = f"SELECT {', '.join(columns)} FROM {kind.table} {_where(where)} ORDER BY {kind.order}"
        return [kind(**dict(zip(columns, row, strict=True))) for row in self._db.execute(query, [*where.values()])]

    def columns(self, kind: type[Row], /, *names: str, **where: object) -> list[Any]:
        """Tuples, for when the other columns are large."""
        query = f"SELECT {', '.join(names)} FROM {kind.table} {_where(where)} ORDER BY {kind.order}"
        return self._db.execute(query, [*where.values()]).fetchall()

    def find(self, kind: type[R], /, **where: object) -> R | None:
        return next(iter(self.all(kind, **where)), None)

    def one(self, kind: type[R], /, **where: object) -> R:
        (row,) = self.all(kind, **where)
        return row

    def count(self, kind: type[Row], /, **where: object) -> int:
        query = f"SELECT count(*) FROM {kind.table} {_where(where)}"
        return int(self._db.execute(query, [*where.values()]).fetchone()[0])

    def insert(self, row: R) -> R:
        """The row with its id."""
        values = {column: value for column, value in asdict(row).items() if column != "id"}
        query = f"INSERT INTO {row.table} ({', '.join(values)}) VALUES ({', '.join('?' * len(values))})"
        return replace(row, id=self._db.execute(query, [*values.values()]).lastrowid)

    def update(self, row: R, /, **changes: object) -> R:
        """Only the named columns are written."""
        changed = replace(row, **changes)
        columns = ", ".join(f"{column} = ?" for column in changes)
        self._db.execute(f"UPDATE {row.table} SET {columns} WHERE id = ?", [*changes.values(), row.id])
        return changed

    def delete(self, kind: type[Row], /, **where: object) -> None:
        deleted = self._db.execute(f"DELETE FROM {kind.table} {_where(where)}", [*where.values()]).rowcount
        self.erased |= bool(deleted) and kind in _PERSONAL

    def size(self) -> int:
        """The bytes in use."""
        pages, free, size = (
            self._db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count", "page_size")
        )
        return int((pages - free) * size)


def _where(conditions: Mapping[str, object]) -> str:
    return f"WHERE {' AND '.join(f'{column} IS ?' for column in conditions)}" if conditions else ""
