"""What is stored from the first close on: each round's result, and the amendments on top of it.

People and items are named, since their names are fixed by then.
"""

from typing import Annotated, Final, Literal

from msgspec import Meta, Struct, json

from ddfair.model import Bundle

Cents = Annotated[int, Meta(ge=0, lt=10**17)]
Fate = Literal["sell", "give", "discard", "undecided"]
FATES: dict[Fate, str] = {"undecided": "Undecided", "sell": "Sell", "give": "Give away", "discard": "Throw out"}
RESULT_VERSION: Final = 2


class Result(Struct, frozen=True):
    """Stored at the close, with its wording, so that no later version of ddfair changes it.

    Bundles are in the order of the item list, which says nothing of anyone's ranking. `unseen` holds, for each
    person whose list was counted under other terms than they had confirmed, how those differ. Version 1 ends at
    `remarks`.
    """

    closed: str
    bundles: dict[str, Bundle]
    headline: str
    guarantees: tuple[str, ...]
    assumption: str
    method: str
    remarks: tuple[str, ...]
    left_over: Bundle = ()
    promised: Bundle = ()
    draw: str = ""
    drawn: Bundle = ()
    unseen: dict[str, tuple[str, ...]] = {}
    version: Literal[1, 2] = 1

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
    """A person puts things of theirs with the left-overs."""

    person: str
    items: Bundle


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


class Request(Struct, frozen=True, tag=True):
    """A person asks for a left-over to be in the next round."""

    person: str
    item: str


Amendment = RoundClosed | Swap | Release | Correction | Disposal
Proposed = Swap | Correction | Request

read_result = json.Decoder(Result).decode
read_amendment = json.Decoder(Amendment).decode
read_proposed = json.Decoder(Proposed).decode


def stored(record: object) -> str:
    return json.encode(record).decode()
