"""What a person sends from their open list besides its order: comments, limits and disputes."""

from typing import IO

from msgspec import Struct
from starlette.requests import Request

from ddfair.household.choosing import commenting, disputing, limiting
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.heir.fields import Number


class Said(Struct):
    text: str
    item: int | None = None


class AtMost(Struct):
    items: list[int]
    most: int | None


class Withdrawn(Struct):
    dispute: Number


@endpoint()
def message(request: Request, body: IO[bytes]) -> None:
    said = decoded(body, Said)
    commenting.comment(store(), entry(request), said.item, said.text)


@endpoint()
def at_most(request: Request, body: IO[bytes]) -> None:
    limit = decoded(body, AtMost)
    limiting.set_at_most(store(), entry(request), limit.items, limit.most)


@endpoint()
def can_pay(request: Request, body: IO[bytes]) -> None:
    limiting.set_can_pay(store(), entry(request), decoded(body, Said).text)


@endpoint()
def dispute(request: Request, body: IO[bytes]) -> None:
    said = decoded(body, Said)
    disputing.dispute(store(), entry(request), said.item or 0, said.text)


@endpoint()
def withdraw_dispute(request: Request, body: IO[bytes]) -> None:
    disputing.withdraw(store(), entry(request), decoded(body, Withdrawn).dispute)
