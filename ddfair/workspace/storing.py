"""A draft in a link or in a saved file. Both come back from outside, so everything read is validated."""

import base64
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.reading.reader import as_text
from ddfair.formats.reading.texts.saved import parse_json
from ddfair.formats.writing.saved import write_saved
from ddfair.limits import check_page_size
from ddfair.model import NO_PILES, Bundle, Frozen, Instance, Piles, Tiers, read_number, read_share
from ddfair.names import Names
from ddfair.workspace.draft import METHODS, Draft, draft_of, with_lists, with_sorting

# Format 2 adds declines, piles, points and first choices by draw. A link that has none of them stays at format 1.
LINK_FORMATS = ("1", "2")
# The server refuses a request line of 64 kB.
MAX_LINK = 50_000
_MAX_UNPACKED = 2_000_000
_MISFIT = "A list does not fit the items. Reload the page and try again."
_DAMAGED = "This link is damaged, perhaps cut short when it was copied. Ask for it again, or open a saved file."


def tiers_to_ids(tiers: Tiers, items: Sequence[str]) -> list[list[int]]:
    number = {item: k for k, item in enumerate(items)}
    return [[number[item] for item in tier if item in number] for tier in tiers if not number.keys().isdisjoint(tier)]


def tiers_from_ids(raw: object, items: Sequence[str]) -> Tiers:
    """Tiers from a browser or a link, which must name each item at most once."""
    if isinstance(raw, list) and all(isinstance(tier, list) and tier for tier in raw):
        ids = [k for tier in raw for k in tier]
        if all(type(k) is int and 0 <= k < len(items) for k in ids) and len(set(ids)) == len(ids):
            return tuple(tuple(items[k] for k in tier) for tier in raw)
    raise InputError(_MISFIT)


def moved(draft: Draft, moves: object) -> Draft:
    """The draft after moves in the browser: everyone's tiers, and for goods their declined items and piles too."""
    raw = moves.get("lists") if isinstance(moves, dict) else moves
    if not isinstance(raw, list) or len(raw) != len(draft.people):
        raise InputError(_MISFIT)
    after = with_lists(draft, [tiers_from_ids(tiers, draft.items) for tiers in raw])
    if isinstance(moves, dict):
        return sorting_from_ids(after, moves.get("declined"), moves.get("piles"))
    # Declines and piles wait out of sight while the items are chores. They cannot outlast a change of the list.
    changed = [after.lists[person] != draft.lists[person] for person in draft.people]
    declined = [() if new else draft.declined.get(p, ()) for p, new in zip(draft.people, changed, strict=True)]
    piles = [NO_PILES if new else draft.piles.get(p, NO_PILES) for p, new in zip(draft.people, changed, strict=True)]
    return with_sorting(after, declined, piles)


def sorting_from_ids(draft: Draft, declined: object, piles: object) -> Draft:
    """The draft with everyone's declined items and piles, as a browser or a link gives them."""
    if not (isinstance(declined, list) and isinstance(piles, list) and len(declined) == len(piles) == len(draft.lists)):
        raise InputError(_MISFIT)
    for counts, tiers in zip(piles, draft.lists.values(), strict=True):
        whole = isinstance(counts, list) and len(counts) == 2 and all(type(n) is int and n >= 0 for n in counts)
        if not whole or sum(counts) > sum(map(len, tiers)):
            raise InputError(_MISFIT)
    bundles = [tiers_from_ids([ids], draft.items)[0] if ids else () for ids in declined]
    return with_sorting(draft, bundles, [Piles(*counts) for counts in piles])


def sorting_to_ids(draft: Draft) -> dict[str, list[list[int]]]:
    number = {item: k for k, item in enumerate(draft.items)}
    return {
        "declined": [[number[item] for item in draft.declined.get(person, ())] for person in draft.people],
        "piles": [list(draft.piles.get(person, NO_PILES)) for person in draft.people],
    }


def make_link(draft: Draft, view: Mapping[str, Any]) -> str:
    packed = zlib.compress(json.dumps([_to_plain(draft), view], separators=(",", ":"), ensure_ascii=False).encode())
    link = f"{LINK_FORMATS[_is_newer(draft)]}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    if len(link) > MAX_LINK:
        raise InputError("This case is too large for a link, so a refresh would lose it. Save it as a file.")
    return link


def read_link(link: str) -> tuple[Draft, dict[str, Any]]:
    if len(link) > MAX_LINK:
        raise InputError("This link is too long to open. Ask for the case as a saved file.")
    version, _, payload = link.partition(".")
    if version not in LINK_FORMATS and version.isdigit() and payload:
        raise InputError("This link was made by a newer ddfair. Upgrade ddfair to open it.")
    try:
        unpacker = zlib.decompressobj()
        plain, view = json.loads(unpacker.decompress(base64.urlsafe_b64decode(payload + "=="), _MAX_UNPACKED))
        if not unpacker.eof or not isinstance(view, dict):
            raise ValueError
        return _from_plain(plain), view
    except (ValueError, TypeError, zlib.error, RecursionError):
        raise InputError(_DAMAGED) from None


def save_file(draft: Draft) -> bytes:
    """The case as any reader sees it. The seed, the method and what is set aside go under "page"."""
    assert draft.case
    plain = draft_of(draft.case) == draft
    return write_saved(draft.case, None if plain else _to_plain(draft), _is_newer(draft))


def resume(case: Instance, data: bytes | str) -> Draft:
    """The draft for an opened file. Its "page" counts only if the rest of the file still matches it."""
    try:
        saved = _from_plain(parse_json(as_text(data, None, []))["page"])
    except (InputError, KeyError, TypeError):
        return draft_of(case)
    return saved if saved.case == case else draft_of(case)


def _is_newer(draft: Draft) -> bool:
    return bool(draft.declined or draft.piles or draft.points or draft.first_choices)


def _to_plain(draft: Draft) -> dict[str, Any]:
    def owners(owner: Mapping[str, str]) -> list[list[int]]:
        return [[draft.items.index(item), draft.people.index(person)] for item, person in owner.items()]

    plain: dict[str, Any] = {
        "people": draft.people,
        "items": draft.items,
        "lists": [tiers_to_ids(tiers, draft.items) for tiers in draft.lists.values()],
        "kind": draft.kind,
        "shares": [str(draft.shares.get(person, 1)) for person in draft.people],
        "promised": owners(draft.promised),
        "aside": [draft.items.index(item) for item in draft.aside],
        "seed": draft.seed,
        "method": draft.method,
        "board": owners(draft.board),
    }
    if _is_newer(draft):
        points = [[[draft.items.index(x), str(n)] for x, n in draft.points.get(p, {}).items()] for p in draft.people]
        plain |= {**sorting_to_ids(draft), "points": points, "first_choices": draft.first_choices}
    return plain | ({"blank": True} if draft.blank else {})


def _from_plain(plain: Any) -> Draft:
    try:
        check_page_size(len(plain["people"]), len(plain["items"]))
        people, items = Names(plain["people"]).names, tuple(Names(plain["items"]).names)
        if plain["kind"] not in ("goods", "chores") or plain["method"] not in METHODS or type(plain["seed"]) is not int:
            raise ValueError
        shares = {person: read_share(text, person) for person, text in zip(people, plain["shares"], strict=True)}
        aside: Bundle = tuple(dict.fromkeys(items[k] for k in plain["aside"]))
        draft = Draft(
            Frozen({person: tiers_from_ids(raw, items) for person, raw in zip(people, plain["lists"], strict=True)}),
            items,
            plain["kind"],
            Frozen({person: share for person, share in shares.items() if share != 1}),
            Frozen({items[k]: people[i] for k, i in plain["promised"]}),
            aside,
            plain["seed"],
            plain["method"],
            Frozen({items[k]: people[i] for k, i in plain["board"]}),
        )
        if "declined" in plain:
            given = zip(people, plain["points"], strict=True)
            points = {p: Frozen({items[k]: read_number(n, p) for k, n in own}) for p, own in given if own}
            draft = sorting_from_ids(draft, plain["declined"], plain["piles"])
            draft = replace(draft, points=Frozen(points), first_choices=plain["first_choices"] is True)
        return validated(replace(draft, blank=plain.get("blank") is True))
    except (ValueError, TypeError, LookupError):
        raise InputError(_DAMAGED) from None


def validated(draft: Draft) -> Draft:
    """Raise InputError now if the draft's case would."""
    return draft if draft.case else replace(draft, aside=())
