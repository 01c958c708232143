"""PrefLib's .soc, .soi, .toc, .toi and .cat files."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from ddfair.errors import InputError
from ddfair.formats.marks import PREFLIB_KEY
from ddfair.formats.readers.parsed import Parsed, RawList
from ddfair.formats.readers.texts.saved import parse_json, read_terms
from ddfair.limits import check_size
from ddfair.names import Names, printable, tidy

EXTENSIONS = (".soc", ".soi", ".toc", ".toi", ".cat")
_TIER = re.compile(r"\s*(?:([0-9]{1,9})|\{([0-9,\s]*)\})\s*(?:,|$)")
_ORDER = re.compile(r"^[ \t]*([0-9]{1,18})[ \t]*:(.*)$|^[ \t]*([^#\s].*)$", re.MULTILINE)


def looks_like_preflib(text: str) -> bool:
    return bool(re.search(r"(?im)^[ \t]*#\s*(NUMBER ALTERNATIVES|ALTERNATIVE NAME)", text[:5000]))


def read_preflib(text: str, notes: list[str]) -> Parsed:
    """Multiplicities are added up, never expanded, and a line is parsed only if one of its voters is kept."""
    header = {tidy(key).upper(): value.strip() for key, value in re.findall(r"(?m)^[ \t]*#([^:\n]*):(.*)$", text)}
    items = _alternatives(header, notes)
    starts, counts = [], []
    for match in _ORDER.finditer(text):
        if match[1] is None:
            if re.match(r"[0-9]{19,}\s*:", match[3]):
                raise InputError(f"{_line(text, match.start())} counts more voters than any limit allows. Correct it.")
            raise InputError(f'{_line(text, match.start())} is not a PrefLib order. Write it like "2: 3,1,{{2,4}}".')
        starts.append(match.start(2))
        counts.append(int(match[1]))
    ends = list(accumulate(counts))
    if not any(counts):
        raise InputError('The PrefLib file has no voters. It needs lines like "2: 3,1,{2,4}".')
    if header.get("NUMBER VOTERS", str(ends[-1])) != str(ends[-1]):
        notes.append(f"The header says {header['NUMBER VOTERS'][:20]} voters, and {ends[-1]:,} follow.")

    def lists(positions: Sequence[int], _: list[str]) -> list[RawList]:
        lines = [starts[bisect_right(ends, position)] for position in positions]
        orders = {start: _order(text, start, items) for start in dict.fromkeys(lines)}
        return [orders[start] for start in lines]

    parsed = Parsed("a PrefLib election", ends[-1], lists, list(items.values()), notes)
    if PREFLIB_KEY in header:
        ours = parse_json(header[PREFLIB_KEY])
        people = ours.get("people") if isinstance(ours, dict) else None
        if not isinstance(people, list) or len(people) != ends[-1]:
            raise InputError(f"The {PREFLIB_KEY} header line does not fit the voters. Remove it.")
        parsed.people = Names(people, f"The {PREFLIB_KEY} header line").names
        read_terms(ours, parsed)
    return parsed


def _alternatives(header: dict[str, str], notes: list[str]) -> dict[int, str]:
    named = {int(m[1]): x for key, x in header.items() if (m := re.fullmatch(r"ALTERNATIVE NAME ([0-9]{1,9})", key))}
    stated = header.get("NUMBER ALTERNATIVES", str(len(named)))
    if not re.fullmatch("[0-9]{1,18}", stated) or not (int(stated) or named):
        raise InputError('The PrefLib header lacks its items. It needs a line like "# NUMBER ALTERNATIVES: 4".')
    check_size(1, max(int(stated), len(named)))
    names = Names()
    items = {}
    for k in named if len(named) >= int(stated) else sorted({*named, *range(1, int(stated) + 1)}):
        given, place = tidy(named.get(k, "")), f"Alternative {k}"
        name = printable(given) or f"Item {k}"
        if given and name != given:
            notes.append(f'{place} has an unprintable character, and was read as "{name[:60]}".')
        # Some elections give two alternatives one name.
        while names.find(name, place):
            name = f"{name} ({k})"
        items[k] = names.add(name, place)
    return items


def _line(text: str, offset: int) -> str:
    return f"Line {text.count(chr(10), 0, offset) + 1}"


def _order(text: str, start: int, items: dict[int, str]) -> RawList:
    end = text.find("\n", start)
    order = text[start : end if end >= 0 else None].strip()
    tiers, seen, position = [], set(), 0
    while position < len(order):
        match = _TIER.match(order, position)
        if match is None:
            raise InputError(
                f'{_line(text, start)}: cannot read "{order[position:][:20]}". Write it like "3,1,{{2,4}}".'
            )
        position = match.end()
        tier = [int(match[1])] if match[1] else [int(digits[:10]) for digits in re.findall("[0-9]+", match[2])]
        for number in tier:
            if number not in items or number in seen:
                fault = "appears twice" if number in seen else "is not in the header"
                raise InputError(f"{_line(text, start)}: alternative {number} {fault}. Correct the line.")
            seen.add(number)
        if tier:
            tiers.append([items[number] for number in tier])
    return tiers
