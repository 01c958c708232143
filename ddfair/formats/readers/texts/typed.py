"""Rankings typed in a message: a name, then items with ">" and "=", commas, numbers or bullets."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from ddfair.errors import InputError
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed, RawList, add_item
from ddfair.formats.readers.tables.cells import is_blank
from ddfair.formats.readers.tables.table import LINE_BREAK
from ddfair.limits import MAX_ITEMS, MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key, tidy

_NAMED = re.compile(r'(?!\d{1,4}[-/.]\d\d?[-/.]\d{1,4} \d)([^:：,;\t|"]{1,250})[:：](?![0-9]{2}\b:|//)(.*)')
_MARKED = re.compile(
    r"(?:[-*–—] |[•·▪◦] ?|#?([0-9]{1,6})(?:[.)](?![0-9,;|])|st\b|nd\b|rd\b|th\b)[.:)]? ?|#([0-9]{1,6}) )(.+)"
)
_SEPARATOR = re.compile(r"[,;|]|[^:\s]\s*\t\s*\S")
_NUMBERED = re.compile(r"1[.):] ?\D.*\s2[.):] ?\D")
_ARROW = r"(?:-?>+|→|≻)"
# What a chat program puts before a copied message, and a name with a dash in place of a colon.
_STAMP = re.compile(r"(?m)^\[?[0-9/.:, ]{0,20}[0-9]:[0-9]{2}(?:\s?[AaPp][Mm])?(?:, [0-9/.]{6,10})?(?:\] ?| - )")
_DASHED = re.compile(r"(?m)^([^:,;\t|\n]{1,40}?) [-–—] (?=.*[,>])")
MAX_LINES = 100_000
# What may part the items of a list in one cell. The first that is there counts.
SEPARATORS = (">", "→", ";", "|", "┋", LINE_BREAK, ",", "、", "，", "/", " ")


@dataclass
class _Block:
    """One person's lines: each has its line number, the number that it was given if any, and its text."""

    name: str
    line: int
    inline: bool
    entries: list[tuple[int, int | None, str]] = field(default_factory=list)


def as_message(text: str) -> str:
    """Text copied from a chat, with each list as "Name: …"."""
    if len(text) > 100_000:
        return text
    text = _STAMP.sub("", text)
    lines = [line for line in text.split("\n") if line.strip()]
    return _DASHED.sub(r"\1: ", text) if all(map(_DASHED.match, lines)) else text


def looks_typed(text: str, named_csv: bool) -> bool:
    """Lines start with a name and a colon, or with a bullet or a number, rather than being rows of cells."""
    lines = [line.strip() for line in text[:100_000].split("\n") if line.strip()][:500]
    tabbed = sum(bool(re.search(r"[^:.)•\s*-] *\t", line)) for line in lines)
    named = [line for line in lines if _NAMED.match(line) and not _MARKED.match(tidy(line))]
    marked = [line for line in lines if _MARKED.match(tidy(line))]
    rows = sum(bool(_SEPARATOR.search(line)) for line in set(lines) - {*named, *marked})
    if 2 * tabbed > len(lines) or (rows and (named_csv or rows > len(named) or len(named) < 2)):
        return False
    return bool(named or marked) or any(" > " in line for line in lines)


def split_list(text: str, place: str) -> list[list[str]]:
    """The tiers in "a > b = c" or "a, b = c". Quotation marks keep a name whole."""
    if sum(map(text.count, ">,;")) > 2 * MAX_ITEMS:
        raise InputError(f"{place} has more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
    if _NUMBERED.match(text):
        return [_tie(part.strip().rstrip(",;>").strip()) for part in _split(text, r"(?:^|\s)[0-9]+[.):](?![0-9])")]
    bare = re.sub(r'"[^"]*"', "x", text)
    if " < " in bare:
        raise InputError(f'{place} uses "<". Write the best item first, with ">" between items.')
    separator = next((s for s in (" > ", f" {_ARROW} ", ";", ",") if re.search(s, bare)), _ARROW)
    if separator in ";," and re.search(r"\w>\w", bare) and "</" not in bare:
        raise InputError(f'{place} mixes ">" and "{separator}". Use ">" with spaces around it, and "=" for a tie.')
    return [_tie(part) for part in _split(text, f" {_ARROW} " if " " in separator else separator)]


def split_cell(cell: str, separator: str, place: str, whole: Collection[str] = ()) -> list[list[str]]:
    """The tiers in a table's cell, which may be a program's list, such as ['a', 'b']. Placeholders are dropped.

    The names in `whole` have commas of their own.
    """
    if cell.count(separator) > 2 * MAX_ITEMS:
        raise InputError(f"{place} has more than {MAX_ITEMS:,} items, the limit. Join some items into lots.")
    if separator == LINE_BREAK and (LINE_BREAK in cell or not _NUMBERED.match(cell)):
        lines = (re.sub(r"^([0-9]+): ", r"\1. ", line.strip().rstrip(",;")) for line in cell.split(LINE_BREAK))
        names = (marked[3] if (marked := _MARKED.fullmatch(line)) else line for line in lines)
        return [name.split(" = ") for name in names if not is_blank(name)]
    cell = cell.replace(f" {LINE_BREAK} ", " ")
    if whole:
        known = "|".join(map(re.escape, sorted(whole, key=len, reverse=True)))
        cell = re.sub(rf"(?:^|(?<=, ))({known})(?=, |$)", r'"\1"', cell)
    if separator == " " and is_blank(cell):
        return []
    if re.fullmatch(r"(\{[^{}]*\} *){2,}", cell):
        # Moodle's export of a drag-and-drop answer.
        return [[name.strip()] for name in re.findall(r"\{([^{}]*)", cell) if name.strip()]
    if coded := re.fullmatch(r"[\[({]([^\[\]()]*)[\])}]", cell):
        cell = re.sub(r"(?<!\w)'|'(?!\w)", '"', coded[1])
    if re.match(r"\(?a\) ?\S.* \(?b\)", cell):
        return [_tie(part) for part in _split(cell, r"(?:^| )\(?[a-z]\)")]
    if _NUMBERED.match(cell):
        return split_list(cell, place)
    parts = cell.split(";") if separator == ";" else _split(cell, _ARROW if separator == ">" else re.escape(separator))
    # People end a list of numbers with "4 and 7", and join names with "then".
    parts = [re.sub(r"^ ?(and )?then ", "", piece) for part in parts for piece in _split_numbers(part, len(parts))]
    tiers = [part.strip().split(" = ") if separator == ";" else _tie(part) for part in parts if part.strip()]
    return [tier for tier in tiers if tier and not (is_blank(tier[0]) and (len(tiers) == 1 or not tier[0].isalpha()))]


def _split_numbers(part: str, among: int) -> Sequence[str]:
    pair = re.fullmatch(r"([0-9]+) (?:and|y|e|et|und|en) ([0-9]+)", part.strip()) if among > 1 else None
    return pair.groups() if pair else [part]


def read_typed(text: str, notes: list[Note], options: Options) -> Parsed:
    people, items = Names(), Names()
    lists: dict[str, RawList] = {}
    lines: dict[str, int] = {}
    blocks = _blocks(text, options, notes)
    if len(blocks) > MAX_LISTED:
        raise too_many_listed()
    if options.several != "whole":
        _split_final_ands(blocks if " and " in text and len(text) <= 100_000 else [], notes)
        _split_at_spaces(blocks, notes)
    for block in blocks:
        if options.everyone:
            check_size(len(blocks), len(items.names))
        name = people.add(block.name, f"Line {block.line}")
        if name in lines:
            raise InputError(f"{name} has two lists, in lines {lines[name]} and {block.line}. Keep one.")
        lines[name], lists[name] = block.line, _ranking(block, name, items)
    if not lists:
        raise InputError('No list starts with a name. Write each like "Ana: Piano > Clock > Rug".')
    notes += [Note("people", f"{name} (line {lines[name]}) lists nothing.") for name in lists if not lists[name]]
    rankings = list(lists.values())
    shape = "typed lists, best first"
    return Parsed(shape, people.names, lambda chosen, _: [rankings[k] for k in chosen], items.names, notes, True)


def _split(text: str, separator: str) -> list[str]:
    parts, start = [], 0
    for match in re.finditer(rf'"[^"]*"|({separator})', text):
        if match[1]:
            parts.append(text[start : match.start()])
            start = match.end()
    return [part.strip() for part in [*parts, text[start:]] if part.strip()]


def _tie(text: str) -> list[str]:
    return [name[1:-1] if len(name) > 2 and name[0] == name[-1] == '"' else name for name in _split(text, "(?<=.)=")]


def _blocks(text: str, options: Options, notes: list[Note]) -> list[_Block]:
    if text.count("\n") > MAX_LINES:
        raise InputError(f"The text has more than {MAX_LINES:,} lines, the limit. Use a table for a case this large.")
    top, unwanted = options.header or 0, set(options.skip or ())
    lines = [(number, tidy(line)) for number, line in enumerate(text.split("\n"), 1) if number > top]
    lines = [(number, line) for number, line in lines if line and not (line.startswith("# ") or number in unwanted)]
    blocks: list[_Block] = []
    titles = []
    for (number, line), (_, following) in zip(lines, [*lines[1:], (0, "")], strict=False):
        current = blocks[-1] if blocks else None
        marked, named = _MARKED.fullmatch(line), _NAMED.fullmatch(line)
        if marked and (bulleted := _NAMED.fullmatch(marked[3])) and (current is None or current.inline):
            marked, named = None, bulleted
        if marked and current:
            current.entries.append((number, int(digits) if (digits := marked[1] or marked[2]) else None, marked[3]))
        elif marked or (current is None and not named and " > " in line):
            raise InputError(f'Line {number} has items but no person. Put a name before them, as in "Ana:".')
        elif named:
            rest = named[2].strip()
            blocks.append(_Block(named[1].strip("*_ ") if line[:2] == "**" else named[1], number, bool(rest)))
            blocks[-1].entries += [(number, None, rest)] if rest else []
        elif _MARKED.fullmatch(following) and not _NAMED.fullmatch(following.partition(" ")[2]):
            blocks.append(_Block(line, number, False))
        elif current and current.inline:
            first, _, start = current.entries[-1]
            if start[-1] not in ",;>=" and line[0] not in ",;>=":
                raise InputError(
                    f'Line {number} ("{line[:40]}") belongs to no list. Start it with a name and a colon, or remove it.'
                )
            current.entries[-1] = first, None, f"{start} {line}"
        elif current:
            current.entries.append((number, None, line))
        else:
            titles.append(line)
    # A heading such as "Our rankings:" lists nothing either, but comes first.
    if len(blocks) > 1 and not blocks[0].entries and " " in blocks[0].name:
        titles.append(blocks.pop(0).name)
    notes += [Note("rows", f'Left out as a title: "{title[:60]}".') for title in titles[:12]]
    return blocks


def _split_final_ands(blocks: list[_Block], notes: list[Note]) -> None:
    """In "a, b and c" the last two are separate items if either stands alone somewhere, unlike "salt and pepper"."""
    alone = {name_key(piece) for block in blocks for *_, text in block.entries for piece in re.split("[,>=]", text)}
    for block in blocks:
        match = re.fullmatch(r"(.*,)([^,]*) and ([^,]+?)\.?", block.entries[0][2]) if len(block.entries) == 1 else None
        if match and (not match[2].strip() or alone & {name_key(match[2]), name_key(match[3])}):
            block.entries[0] = block.line, None, f"{match[1]}{match[2]}, {match[3]}"
            said = f'In {block.name}\'s list, the last "and" was read as parting two items.'
            notes.append(Note("cells", said, "several", {"whole": "It is part of one name"}))


def _split_at_spaces(blocks: list[_Block], notes: list[Note]) -> None:
    """ "3 1 2" is three items, and so is "B A C" if another list has the same words in another order."""
    texts = [block.entries[0][2] for block in blocks if len(block.entries) == 1]
    if len(texts) < len(blocks) or any(re.search("[,;>=→≻]", text) for text in texts) or " " not in "".join(texts):
        return
    reordered = len({frozenset(text.split()) for text in texts}) < len(set(texts))
    if reordered or all(re.fullmatch(r"[0-9 ]+", text) for text in texts):
        for block, text in zip(blocks, texts, strict=True):
            block.entries[0] = block.line, None, text.replace(" ", ", ")
        said = "The lists have no commas, so each word was read as an item."
        notes.append(Note("cells", said, "several", {"whole": "Each line names one item"}))


def _ranking(block: _Block, name: str, items: Names) -> RawList:
    seen: dict[str, int] = {}

    def known(tier: list[str], line: int) -> list[str]:
        found = [add_item(items, item, f"Line {line}") for item in tier]
        for item in found:
            if item in seen:
                where = f"line {line}" if seen[item] == line else f"lines {seen[item]} and {line}"
                raise InputError(f"{name} lists {item} twice, in {where}. Keep one.")
            seen[item] = line
        return found

    if len(block.entries) == 1 and block.entries[0][1] is None:
        line, _, text = block.entries[0]
        return [known(tier, line) for tier in split_list(text.removesuffix("."), f"Line {line}") if tier]
    entries = [(number or 0, known(_tie(text.rstrip(",;")), line)) for line, number, text in block.entries]
    numbers = {number for number, _ in entries}
    if 0 in numbers or len(numbers) == 1:
        return [tier for _, tier in entries if tier]
    ordered = groupby(sorted(entries, key=lambda entry: entry[0]), key=lambda entry: entry[0])
    return [tier for _, tied in ordered if (tier := [item for _, names in tied for item in names])]
