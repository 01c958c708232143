"""Lets a notebook show a value. What it shows is in `notebook.py`, which needs parts of the package far above this."""

from functools import singledispatch


@singledispatch
def as_html(value: object) -> str | None:
    return None


class Displayed:
    def _repr_html_(self) -> str | None:
        return as_html(self)
