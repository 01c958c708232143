"""A draft in a link or in a saved file. Both come back from outside, so everything read is validated."""

import base64
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ddfair.errors import InputError
from ddfair.formats.readers.tables.decoding import as_text
from ddfair.formats.readers.texts.saved import parse_json
from ddfair.formats.writers.saved import write_saved
from ddfair.limits import check_page_size
from ddfair.model import NO_PILES, Bundle, Frozen, Instance, Piles, Tiers, read_number, read_share
from ddfair.names import Names
from ddfair.workspace.draft import METHODS, Draft, accepted, draft_of, first_list, with_lists, with_sorting

# Format 2 added declines, piles, points and first choices by draw, and format 3 what is unplaced and the redraws.
LINK_FORMATS = ("1", "2", "3")
# Characters. The largest case that a page takes fits, unless it also has points and very long names.
MAX_LINK = 200_000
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
    """The draft after moves in the browser: everyone's lists, what is unplaced, and for goods declines and piles."""
    if not isinstance(moves, dict):
        raise InputError(_MISFIT)
    after = _lists_from_ids(draft, moves.get("lists"), moves.get("unplaced"))
    if draft.kind == "goods":
        return sorting_from_ids(after, moves.get("declined"), moves.get("piles"))
    # Declines and piles wait out of sight while the items are chores. They cannot outlast a change of the list.
    changed = [after.lists[person] != draft.lists[person] for person in draft.people]
    declined = [() if new else draft.declined.get(p, ()) for p, new in zip(draft.people, changed, strict=True)]
    piles = [NO_PILES if new else draft.piles.get(p, NO_PILES) for p, new in zip(draft.people, changed, strict=True)]
    return with_sorting(after, declined, piles)


def _lists_from_ids(draft: Draft, lists: object, unplaced: object) -> Draft:
    if not (isinstance(lists, list) and isinstance(unplaced, list) and len(lists) == len(unplaced) == len(draft.lists)):
        raise InputError(_MISFIT)
    tiers = [tiers_from_ids(raw, draft.items) for raw in lists]
    return with_lists(draft, tiers, [_bundle_from_ids(ids, draft.items) for ids in unplaced])


def _bundle_from_ids(ids: object, items: Sequence[str]) -> Bundle:
    return tiers_from_ids([ids], items)[0] if ids else ()


def sorting_from_ids(draft: Draft, declined: object, piles: object) -> Draft:
    """The draft with everyone's declined items and piles, as a browser or a link gives them."""
    if not (isinstance(declined, list) and isinstance(piles, list) and len(declined) == len(piles) == len(draft.lists)):
        raise InputError(_MISFIT)
    for counts, tiers in zip(piles, draft.lists.values(), strict=True):
        whole = isinstance(counts, list) and len(counts) == 2 and all(type(n) is int and n >= 0 for n in counts)
        if not whole or sum(counts) > sum(map(len, tiers)):
            raise InputError(_MISFIT)
    bundles = [_bundle_from_ids(ids, draft.items) for ids in declined]
    return with_sorting(draft, bundles, [Piles(*counts) for counts in piles])


def lists_to_ids(draft: Draft) -> dict[str, list[Any]]:
    """Everyone's lists as a browser or a link holds them, with numbers for the items. `moved` reads the same back."""
    number = {item: k for k, item in enumerate(draft.items)}
    return {
        "lists": [tiers_to_ids(tiers, draft.items) for tiers in draft.lists.values()],
        "unplaced": [[number[item] for item in draft.unplaced.get(person, ())] for person in draft.people],
        "declined": [[number[item] for item in draft.declined.get(person, ())] for person in draft.people],
        "piles": [list(draft.piles.get(person, NO_PILES)) for person in draft.people],
    }


def make_link(draft: Draft, view: Mapping[str, Any]) -> str:
    packed = zlib.compress(json.dumps([_to_plain(draft), view], separators=(",", ":"), ensure_ascii=False).encode())
    link = f"{LINK_FORMATS[-1]}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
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
    """What people have said, as any reader sees it. The rest of the draft, its seed included, goes under "page"."""
    assert draft.said
    return write_saved(draft.said, _to_plain(draft))


def resume(case: Instance, data: bytes | str) -> Draft:
    """The draft for an opened file. Its "page" counts only if the rest of the file still matches it."""
    try:
        content = parse_json(as_text(data, None, []))
        if content == parse_json(write_saved(case).decode()):
            # Up to 0.3.0 the app left "page" out while the seed was 0. The file keeps the result that it had.
            return draft_of(case, seed=0)
        saved = _from_plain(content["page"])
    except (InputError, KeyError, TypeError):
        return draft_of(case)
    # Up to 0.3.0 the rest of the file held every list, whether or not its person had touched it.
    written = saved.said, accepted(saved).said
    return saved if case in written else draft_of(case)


def _to_plain(draft: Draft) -> dict[str, Any]:
    number = {item: k for k, item in enumerate(draft.items)}

    def owners(owner: Mapping[str, str]) -> list[list[int]]:
        return [[number[item], draft.people.index(person)] for item, person in owner.items()]

    def points(person: str) -> list[list[int | str]]:
        return [[number[item], str(size)] for item, size in draft.points.get(person, {}).items()]

    return {
        "people": draft.people,
        "items": draft.items,
        **lists_to_ids(draft),
        "points": [points(person) for person in draft.people],
        "kind": draft.kind,
        "shares": [str(draft.shares.get(person, 1)) for person in draft.people],
        "promised": owners(draft.promised),
        "aside": [number[item] for item in draft.aside],
        "seed": draft.seed,
        "redraws": draft.redraws,
        "method": draft.method,
        "first_choices": draft.first_choices,
        "board": owners(draft.board),
    }


def _from_plain(plain: Any) -> Draft:
    try:
        check_page_size(len(plain["people"]), len(plain["items"]))
        plain = plain if "unplaced" in plain else _in_format_3(plain)
        people, items = Names(plain["people"]).names, tuple(Names(plain["items"]).names)
        if plain["kind"] not in ("goods", "chores") or plain["method"] not in METHODS:
            raise ValueError
        if type(plain["seed"]) is not int or type(plain["redraws"]) is not int or plain["redraws"] < 0:
            raise ValueError
        shares = {person: read_share(text, person) for person, text in zip(people, plain["shares"], strict=True)}
        points = {
            person: Frozen({items[k]: read_number(size, person) for k, size in own})
            for person, own in zip(people, plain["points"], strict=True)
            if own
        }
        draft = Draft(
            Frozen(dict.fromkeys(people, ())),
            items,
            plain["kind"],
            shares=Frozen({person: share for person, share in shares.items() if share != 1}),
            promised=Frozen({items[k]: people[i] for k, i in plain["promised"]}),
            aside=tuple(dict.fromkeys(items[k] for k in plain["aside"])),
            seed=plain["seed"],
            method=plain["method"],
            board=Frozen({items[k]: people[i] for k, i in plain["board"]}),
            points=Frozen(points),
            first_choices=plain["first_choices"] is True,
            redraws=plain["redraws"],
        )
        draft = _lists_from_ids(draft, plain["lists"], plain["unplaced"])
        return validated(sorting_from_ids(draft, plain["declined"], plain["piles"]))
    except (ValueError, TypeError, LookupError):
        raise InputError(_DAMAGED) from None


def _in_format_3(older: dict[str, Any]) -> dict[str, Any]:
    """A draft of format 1 or 2 in today's. There the seed began at 0, and counted the redraws."""
    size = len(older["people"])
    unsorted = {"declined": [[]] * size, "piles": [[0, 0]] * size, "points": [[]] * size, "first_choices": False}
    plain: dict[str, Any] = unsorted | older
    waiting = _yet_to_rank(plain)
    everything = list(range(len(plain["items"])))
    return plain | {"redraws": plain["seed"], "unplaced": [everything if k in waiting else [] for k in range(size)]}


def _yet_to_rank(older: dict[str, Any]) -> Sequence[int]:
    """Formats 1 and 2 say only whether nobody had ranked. Otherwise a list that is still as it began tells."""
    everyone = range(len(older["people"]))
    if older.get("blank") is True:
        return everyone
    start = tiers_to_ids(first_list(older["items"]), older["items"])
    untouched = [
        k
        for k in everyone
        if older["lists"][k] == start and not (older["declined"][k] or any(older["piles"][k]) or older["points"][k])
    ]
    all_accepted = len(untouched) == len(everyone)
    # A file's items are in the order of its first list.
    first_set_the_order = untouched == [0] and bool(start)
    return () if all_accepted or first_set_the_order else untouched


def validated(draft: Draft) -> Draft:
    """Raise InputError now if the draft's case would, also once everyone has accepted their list as it stands."""
    return draft if accepted(draft).said and draft.said else replace(draft, aside=())
