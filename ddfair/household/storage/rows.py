"""A row of each table. Records that are stored as JSON are plain text here."""

from typing import ClassVar, Literal

from msgspec import Struct

from ddfair.model import Kind

# "suggested" is not offered for new divisions: it is what those stored in format 1 have.
MoneyTerm = Literal["information", "pay", "even", "suggested"]
LogKind = Literal["", "notable", "message"]
Answer = Literal["", "kept", "changed", "withdrawn"]
ProposalState = Literal["open", "accepted", "refused", "withdrawn", "lapsed"]


class Row(Struct, frozen=True):
    table: ClassVar[str]
    order: ClassVar[str] = "id"
    id: int = 0


class PinHolder(Row, frozen=True):
    pin_hash: str | None = None
    wrong_pins: int = 0
    locked_until: float = 0


class DivisionRow(PinHolder, frozen=True, kw_only=True):
    """`changes` counts all that could change a result. `terms` is that count when the present terms arose.

    Every sum of the division is a whole number of 10 ** -`digits`. `zone` is the organiser's time zone.
    `changed_at` is when `changes` last grew, and `invited_to` is the address under which links were handed out.
    `welcome` is the organiser's own words, which everyone reads first. `account` is the estate's bookings.
    With `direct_payments` heirs pay each other even if there is money to share, as a closed division has agreed.
    """

    table = "divisions"
    link_hash: str
    name: str
    kind: Kind
    currency: str
    money: MoneyTerm = "information"
    first_choices: int = 0
    terms: int = 1
    changes: int = 1
    digits: int = 2
    zone: str = ""
    particulars: str = "{}"
    changed_at: str = ""
    invited_to: str = ""
    welcome: str = ""
    account: str = "[]"
    direct_payments: int = 0


class PersonRow(PinHolder, frozen=True, kw_only=True):
    """`signed` is how many amendments there were when they accepted or, with an `objection`, objected.

    A later amendment that moves no money and no heir's things is counted in. `signed_on_loan` says that they answered
    on the organiser's device. `disowned_at` is when the link's holder said that someone else had set its PIN.
    `language` is that of their invitation and sorting sheet. If it is empty, they have the division's.
    """

    table, order = "people", "position"
    division: int
    position: int
    name: str
    salt: str
    link_hash: str
    share: str = "1"
    consent: int = 0
    signed: int | None = None
    signed_at: str = ""
    objection: str = ""
    legal_name: str = ""
    signed_on_loan: int = 0
    disowned_at: str = ""
    language: str = ""


class ItemRow(Row, frozen=True, kw_only=True):
    """`round` is the number of the last round that it was in. A part of a set is hidden behind the set's own row.

    A thing that is `for_sale` is in nobody's list, and is left over when its round closes. One that is a `gift`, to
    the person of that name, is in no list and no result.
    """

    table, order = "items", "position, id"
    division: int
    position: int
    name: str
    round: int
    room: str = ""
    note: str = ""
    cents: int | None = None
    promised: int | None = None
    part_of: int | None = None
    photo: int | None = None
    photo_file: str = ""
    for_sale: int = 0
    gift: str = ""


class PhotoRow(Row, frozen=True, kw_only=True):
    """A photo never changes, so its id can stand for it."""

    table = "photos"
    item: int
    thumbnail: bytes
    image: bytes


class RoundRow(Row, frozen=True, kw_only=True):
    """`due` is the day by which everyone is asked to be done, as in 2027-01-31."""

    table = "rounds"
    division: int
    number: int
    seed: str
    result: str | None = None
    due: str | None = None


class ListRow(Row, frozen=True, kw_only=True):
    """`draft` has the person's choices, and `basis` what each rests on. `terms` are the last that they have read.

    After the close `confirmed` is the list as it was counted, and `misses` has the facts of its explanation. Where
    that was stored in sentences, it is the `account`.

    `unread_since` is the time of the last change that the close waits for this person to read, if there is one.
    A `sealed` list outlived a reset: it counts, and nobody can read it. One `on_loan` was entered on the organiser's
    device.
    """

    table = "lists"
    person: int
    round: int
    terms: int
    draft: str | None = None
    revision: int = 0
    confirmed: str | None = None
    account: str | None = None
    basis: str | None = None
    misses: str | None = None
    done: int = 0
    unread_since: str = ""
    sealed: int = 0
    on_loan: int = 0


class SnapshotRow(Row, frozen=True, kw_only=True):
    """Earlier terms, kept while a list rests on them."""

    table = "snapshots"
    division: int
    terms: int
    content: str


class AmendmentRow(Row, frozen=True, kw_only=True):
    table = "amendments"
    division: int
    at: str
    content: str


class ProposalRow(Row, frozen=True, kw_only=True):
    table = "proposals"
    division: int
    at: str
    content: str
    state: ProposalState = "open"


class LogRow(Row, frozen=True, kw_only=True):
    """A line with a `kind` is printed in the agreement. Formats 1 and 2 have a `text`, and later ones an `event`."""

    table = "log"
    division: int
    at: str
    text: str
    kind: LogKind = ""
    event: str | None = None


class CommentRow(Row, frozen=True, kw_only=True):
    """With no `person` it is the organiser's, and with no `item` it is about the list as a whole.

    One that `disputes` the thing's value has that `value` as a decimal, and the `answer` that it has had.
    """

    table = "comments"
    division: int
    item: int | None
    person: int | None
    at: str
    text: str
    disputes: int = 0
    value: str = ""
    answer: Answer = ""


class SignInRow(Row, frozen=True, kw_only=True):
    table = "sign_ins"
    person: int
    key_hash: str
    device_hash: str
    expires: float


class DeviceRow(Row, frozen=True, kw_only=True):
    """A browser that has acted as the organiser. Only its cookie unseals the organiser's link, for handing it back.

    Where the organiser has a PIN, their link opens in this browser until `unlocked_until`.
    """

    table = "devices"
    division: int
    device_hash: str
    sealed_link: bytes
    unlocked_until: float = 0


class LoanRow(Row, frozen=True, kw_only=True):
    """A device that the organiser has handed over.

    `paper` is the person whose list is about to be entered from a sorting sheet.
    """

    table = "loans"
    division: int
    device_hash: str
    paper: int | None = None


class RetiredLinkRow(Row, frozen=True, kw_only=True):
    """A link that was reset, or whose person was removed. With `person` 0 it was the organiser's."""

    table = "retired_links"
    division: int
    link_hash: str
    person: int
    at: str


class ClassRow(Row, frozen=True, kw_only=True):
    """A live class. The lecturer is known by their device, and `link_hash` is for moving the class to another.

    `draws` counts the times that the answers behind the figures and the groups have changed.
    """

    table = "classes"
    code: str
    device_hash: str
    link_hash: str | None = None
    things: str
    salt: str
    expires: float
    door_open: int = 1
    stage: int = 0
    draws: int = 0


class SeatRow(Row, frozen=True, kw_only=True):
    """A student in the class `lecture`. Their order follows from the `numbers`, which are `drawn` once they count.

    The order of the rows tells nothing of who came when.
    """

    table, order = "seats", "key_hash"
    lecture: int
    key_hash: str
    numbers: str | None = None
    drawn: int = 0
    removed: int = 0
