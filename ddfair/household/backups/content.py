"""What a backup holds. It is a ZIP file with this as JSON, beside the photos. `older.py` converts earlier formats."""

from datetime import date
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from ddfair.explain.accounts import Account
from ddfair.household.records.account import Bookings
from ddfair.household.records.log import Event
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Amendment, Cents, LanguageTag, Particulars, Proposed, Result
from ddfair.household.storage.rows import Answer, LogKind, MoneyTerm
from ddfair.model import Kind
from ddfair.rules.recommended.why_not import Miss

FORMAT, MARK, CONTENT_FILE = 4, "ddfair backup", "backup.json"
Count = Annotated[int, Meta(ge=0, lt=10**9)]


class SavedPerson(Struct, frozen=True):
    name: str
    share: str
    signed: Count | None = None
    signed_at: str = ""
    objection: str = ""
    legal_name: str = ""
    signed_on_loan: bool = False
    language: LanguageTag = ""


class SavedItem(Struct, frozen=True):
    """`part_of` names its set. `photo` is a file in the backup."""

    name: str
    note: str
    cents: Cents | None
    promised: str | None
    photo: str
    room: str = ""
    round: Count = 1
    part_of: str | None = None
    photo_file: str = ""
    for_sale: bool = False
    gift: str = ""


class SavedList(Struct, frozen=True):
    """Items are numbered by their place in the backup, from 0. `piles` were counted, and `own` were chosen.

    The explanation is in `misses`, or where it was stored in sentences, in `account`.
    """

    piles: Piles
    account: Account | None = None
    own: Piles | None = None
    misses: tuple[Miss, ...] = ()


class SavedLine(Struct, frozen=True, array_like=True):
    at: str
    text: str
    kind: LogKind
    event: Event | None = None


class SavedComment(Struct, frozen=True):
    item: str | None
    person: str | None
    at: str
    text: str
    disputed_value: Annotated[str, Meta(pattern=r"^([0-9]{1,17}(\.[0-9]{1,4})?)?$")] = ""
    answer: Answer = ""


class SavedRound(Struct, frozen=True):
    """A closed one. `lists` has only those who agreed to that."""

    seed: Annotated[str, Meta(pattern=r"^[0-9]{1,60}$")]
    result: Result
    lists: dict[str, SavedList]


class Backup(Struct, frozen=True):
    """`is_open` says that another round follows the closed ones. Amendments and proposals have their times."""

    format: int = msgspec.field(name=MARK)
    name: str
    kind: Kind
    currency: str
    money: MoneyTerm
    first_choices: bool
    people: list[SavedPerson]
    items: list[SavedItem]
    log: list[SavedLine]
    rounds: list[SavedRound]
    is_open: bool
    amendments: list[tuple[str, Amendment]]
    proposals: list[tuple[str, Proposed]]
    digits: Annotated[int, Meta(ge=0, le=4)] = 2
    zone: str = ""
    particulars: Particulars = Particulars()
    comments: list[SavedComment] = []
    due: date | None = None
    welcome: str = ""
    account: Bookings = ()
    direct_payments: bool = False
