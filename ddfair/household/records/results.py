"""What is stored from the first close on: each round's result, and the amendments on top of it.

People and items are named, since their names are fixed by then.
"""

import re
from datetime import date
from fractions import Fraction
from typing import Annotated, Literal

from msgspec import Meta, Struct, json

from ddfair.explain.summary import Summary
from ddfair.household.records.account import Booking
from ddfair.household.records.terms import Change
from ddfair.model import Bundle
from ddfair.rules.recommended.why_not import Miss
from ddfair.translation import deferred

Cents = Annotated[int, Meta(ge=0, lt=10**17)]
LanguageTag = Annotated[str, Meta(pattern=r"^[A-Za-z0-9-]{0,20}$")]
Fate = Literal["sell", "give", "discard", "undecided"]
FATES: dict[Fate, str] = {
    # Translators: What is to become of left-overs.
    "undecided": deferred("Undecided"),
    # Translators: What is to become of left-overs.
    "sell": deferred("Sell"),
    # Translators: What is to become of left-overs.
    "give": deferred("Give away"),
    # Translators: What is to become of left-overs.
    "discard": deferred("Throw out"),
}


class Particulars(Struct, frozen=True, omit_defaults=True):
    """The optional details on the agreement's first page, and the tag of the language that the agreement is in."""

    estate: str = ""
    organiser: str = ""
    role: str = ""
    values_from: str = ""
    pay_by: date | None = None
    how_to_pay: str = ""
    clauses: tuple[str, ...] = ()
    language: LanguageTag = "en"


class Standing(Struct, frozen=True, omit_defaults=True):
    """How far a person has got: whether they said that they are `done`, and how many of the `things` are `sorted`.

    `again` have changed since they were sorted, and `new` counts those added since. With `unagreed`, priced things were
    sorted under other terms for money. `priced` says that anything has a price, and `changes` are those not yet read.
    If the close waits for one of those, `unread_since` is when it was made. `unaccepted` are the things that are
    promised to the person at a price, and that they have not chosen at it. `sealed` and `on_loan` are as in ListRow.
    """

    done: bool
    sorted: int
    things: int
    again: Bundle = ()
    new: int = 0
    unagreed: bool = False
    priced: bool = False
    changes: tuple[Change, ...] = ()
    unread_since: str = ""
    unaccepted: Bundle = ()
    sealed: bool = False
    on_loan: bool = False

    @property
    def awaited(self) -> bool:
        return not self.done or bool(self.again or self.new or self.unagreed or self.unread_since or self.unaccepted)


class Report(Struct, frozen=True, omit_defaults=True):
    """A round in sentences, for everyone to read.

    Attributes:
        headline, exactly, further: the guarantee, the same in figures, and what else is proved.
        remarks: how those counted who had no finished list. Those in `late` are to be read before signing.
        unread: for each person, the changes that they had not read.
        own: for each person, what their own page says of how they counted.
    """

    headline: str
    exactly: str = ""
    further: str = ""
    method: str = ""
    assumption: str = ""
    draw: str = ""
    remarks: tuple[str, ...] = ()
    late: tuple[str, ...] = ()
    unread: dict[str, tuple[str, ...]] = {}
    own: dict[str, tuple[str, ...]] = {}


class Result(Struct, frozen=True, omit_defaults=True):
    """Stored at the close. Bundles are in the order of the item list, which says nothing of anyone's ranking.

    Its report is worded from the `summary` and the `standings`, unless it was `written` at the time and so may have
    been signed in those words. What is `for_sale` is also in `left_over`.
    """

    closed: str
    bundles: dict[str, Bundle]
    left_over: Bundle = ()
    promised: Bundle = ()
    drawn: Bundle = ()
    standings: dict[str, Standing] = {}
    summary: Summary | None = None
    for_sale: Bundle = ()
    written: Report | None = None

    @property
    def items(self) -> Bundle:
        return (*(item for bundle in self.bundles.values() for item in bundle), *self.left_over)


class RoundClosed(Struct, frozen=True, tag=True):
    number: int


class Swap(Struct, frozen=True, tag=True):
    """A gift is a swap that `gets` nothing."""

    proposer: str
    other: str
    gives: Bundle
    gets: Bundle


class Release(Struct, frozen=True, tag=True):
    """A person puts things of theirs with the left-overs. `accepted` is empty where it moved no money."""

    person: str
    items: Bundle
    accepted: tuple[str, ...] = ()


class Correction(Struct, frozen=True, tag=True):
    """Of an appraised value. `accepted` is empty where it moved no money."""

    item: str
    old: Cents | None
    new: Cents | None
    accepted: tuple[str, ...] = ()


class Disposal(Struct, frozen=True, tag=True):
    """What becomes of left-overs. `proceeds` is for all of them together, once they are sold."""

    items: Bundle
    fate: Fate
    proceeds: Cents | None = None
    accepted: tuple[str, ...] = ()


class Rebooking(Struct, frozen=True, tag=True):
    """A line of the account is added, changed or removed. `accepted` is empty where that cost nobody anything."""

    old: Booking | None
    new: Booking | None
    accepted: tuple[str, ...] = ()


class Restated(Struct, frozen=True, tag=True):
    """The organiser changed the particulars.

    With `binding`, that was the language, a legal name, a clause, or when or how to pay.
    `renamed` has the new legal name of each person whose name changed. Older records have none of the last three.
    """

    binding: bool = True
    old: Particulars = Particulars()
    new: Particulars = Particulars()
    renamed: dict[str, str] = {}


class Request(Struct, frozen=True, tag=True):
    """A person asks for a left-over to be in the next round."""

    person: str
    item: str


# One of these that would cost anyone money waits until everyone has accepted it.
Motion = Release | Correction | Disposal | Rebooking
Amendment = RoundClosed | Swap | Motion | Restated
Proposed = Swap | Motion | Request


def read_fraction(_: type, text: str) -> Fraction:
    """For a decoder's `dec_hook`."""
    if not re.fullmatch(r"[0-9]{1,60}(/[1-9][0-9]{0,59})?", text):
        raise ValueError("This is not a fraction.")
    return Fraction(text)


read_misses = json.Decoder(tuple[Miss, ...], dec_hook=read_fraction).decode
read_particulars = json.Decoder(Particulars).decode
read_result = json.Decoder(Result, dec_hook=read_fraction).decode
read_amendment = json.Decoder(Amendment).decode
read_proposed = json.Decoder(Proposed).decode


def author(proposed: Proposed) -> str | None:
    """None for the organiser."""
    return proposed.proposer if isinstance(proposed, Swap) else getattr(proposed, "person", None)


def stored(record: object) -> str:
    return json.encode(record, enc_hook=str).decode()
