"""Rankings typed in a message: a name, then items with ">" and "=", commas, numbers or bullets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.formats.readers.headings import mentions
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed, RawList, add_item
from ddfair.formats.readers.questions import Answer, Question
from ddfair.formats.readers.texts.lists import (
    COMMAS,
    MARKED,
    check_commas,
    separator_in,
    split_list,
    split_tie,
    unusual_separator,
)
from ddfair.limits import MAX_LISTED, check_size, too_many_listed
from ddfair.names import Names, name_key, tidy, visible
from ddfair.notation import listing

MAX_LINES = 100_000
# A name and a colon. The colon of a time or of a link is none.
_NAMED = re.compile(
    r"(?!\d{1,4}[-/.]\d\d?[-/.]\d{1,4} \d)"
    r'([^:：︓﹕,;\t|"]{1,250})(?:(?<![0-9])[:：︓﹕]|[:：︓﹕](?![0-9]{2}\b(?![,>]| [,>])))(?!//)(.*)'
)
_BETWEEN_CELLS = re.compile(r"[,;|]|[^:\s]\s*\t\s*\S")
# What a chat program puts before a copied message: a time with perhaps a date, in brackets or before a dash.
_STAMP = re.compile(
    r"(?m)^(?=[\[0-9])[^\n:]{0,30}?[0-9][:.][0-9]{2}(?::[0-9]{2})?[^\n:\]]{0,20}?(?:\] ?| [-–] )(?=.*[:：])"
)
_DASHED = re.compile(rf"(?m)^([^:,;\t|\n]{{1,40}}?) [-–—] (?=.*[{COMMAS}>])")
_FINAL_AND = re.compile(r"(.*,)([^,]*) and ([^,]+)")
_SMALL = 100_000


class _Entry(NamedTuple):
    """A line of a list. `place` is the number that it was given, if any."""

    line: int
    place: int | None
    text: str
    is_marked: bool = False


@dataclass
class _Block:
    """One person's lines. It is `inline` if the list starts in the line of the name."""

    name: str
    line: int
    inline: bool
    entries: list[_Entry] = field(default_factory=list)

    @property
    def is_one_line(self) -> bool:
        return len(self.entries) == 1 and self.entries[0].place is None


def as_message(text: str) -> str:
    """Text copied from a chat, with each list as "Name: …"."""
    text = _STAMP.sub("", visible(text))
    if len(text) > _SMALL:
        return text
    lines = [line for line in text.split("\n") if line.strip()]
    return _DASHED.sub(r"\1: ", text) if all(map(_DASHED.match, lines)) else text


def looks_typed(text: str, named_csv: bool) -> bool:
    """Whether lines start with a name and a colon, or with a bullet or a number, rather than being rows of cells."""
    lines = [line.strip() for line in text[:_SMALL].split("\n") if line.strip()][:500]
    tabbed = sum(bool(re.search(r"[^:.)•\s*-] *\t", line)) for line in lines)
    marked = {line for line in lines if MARKED.match(tidy(line[:300]))}
    named = [line for line in lines if _NAMED.match(line) and line not in marked]
    rows = sum(bool(_BETWEEN_CELLS.search(line)) for line in set(lines) - {*named, *marked})
    if 2 * tabbed > len(lines) or (rows and (named_csv or rows > len(named) or len(named) < 2)):
        return False
    return bool(named or marked) or any(" > " in line for line in lines)


def read_typed(text: str, options: Options, notes: list[str]) -> Parsed:
    blocks = _blocks(text, options, notes)
    if not blocks:
        raise InputError('No list starts with a name. Write each like "Ana: Piano > Clock > Rug".')
    if len(blocks) > MAX_LISTED:
        raise too_many_listed()
    check_size(len(blocks) if options.everyone else 1, 1)
    separator = _settle_separators(blocks, options)
    people, items = Names(), Names()
    rankings = []
    for name, block in _one_each(blocks, options.twice, notes).items():
        people.add(name, f"Line {block.line}")
        rankings.append(_ranking(block, items, separator))
        if options.everyone:
            check_size(len(blocks), len(items.names))
        if not rankings[-1]:
            notes.append(f"{name} (line {block.line}) lists nothing.")
    shape = "typed lists, best first"
    return Parsed(shape, people.names, lambda chosen, _: [rankings[k] for k in chosen], items.names, notes, True)


def _blocks(text: str, options: Options, notes: list[str]) -> list[_Block]:
    if text.count("\n") > MAX_LINES:
        raise InputError(f"The text has more than {MAX_LINES:,} lines, the limit. Use a table for a case this large.")
    top, unwanted = options.header or 0, set(options.skip)
    lines = [(number, tidy(line)) for number, line in enumerate(text.split("\n"), 1) if number > top]
    lines = [(number, line) for number, line in lines if line and not (line.startswith("# ") or number in unwanted)]
    blocks: list[_Block] = []
    titles: list[_Entry] = []
    strays: list[_Entry] = []
    for (number, line), (_, following) in zip(lines, [*lines[1:], (0, "")], strict=False):
        if not _take_line(blocks, number, line, following):
            (strays if blocks else titles).append(_Entry(number, None, line))
    # A heading such as "Our rankings:" lists nothing either, but comes first.
    if len(blocks) > 1 and not blocks[0].entries and " " in blocks[0].name:
        titles.append(_Entry(blocks[0].line, None, blocks.pop(0).name))
    notes += [f'Left out as a title: "{title.text[:60]}".' for title in titles[:12]]
    if strays:
        cause = f'Line {strays[0].line} ("{strays[0].text[:40]}") belongs to no list.'
        numbers = [stray.line for stray in strays]
        raise Question(cause, [Answer(f"Leave out {_lines_named(numbers)}", {"skip": numbers})])
    _check_remarks(blocks, options.keep)
    return blocks


def _lines_named(numbers: Sequence[int]) -> str:
    return f"line {numbers[0]}" if len(numbers) == 1 else f"lines {listing(map(str, numbers))}"


def _take_line(blocks: list[_Block], number: int, line: str, following: str) -> bool:
    """Start a block with the line, or add it to the last one. Returns False for a line that belongs to none."""
    current = blocks[-1] if blocks else None
    marked, named = MARKED.fullmatch(line), _NAMED.fullmatch(line)
    # A bullet may stand before a person, as in "- Ana: Piano > Rug".
    bulleted = _NAMED.fullmatch(marked[3]) if marked else None
    if bulleted and (current is None or current.inline):
        marked, named = None, bulleted
    if marked and current:
        current.entries.append(_marked_entry(number, marked))
    elif marked or (current is None and not named and " > " in line):
        raise InputError(f'Line {number} has items but no person. Put a name before them, as in "Ana:".')
    elif named:
        name = named[1].strip("*_ ") if line.startswith("**") else named[1].strip()
        blocks.append(_named_block(name, number, named[2].removeprefix("**").strip(), following))
    elif MARKED.fullmatch(following) and not _NAMED.fullmatch(following.partition(" ")[2]):
        blocks.append(_Block(line, number, False))
    elif current and current.inline:
        return _run_on(current, line)
    elif current and not (current.entries and current.entries[-1].is_marked and number > current.entries[-1].line + 1):
        current.entries.append(_Entry(number, None, line))
    else:
        # After a list with bullets and an empty line come greetings and signatures.
        return False
    return True


def _marked_entry(number: int, marked: re.Match[str]) -> _Entry:
    digits = marked[1] or marked[2]
    return _Entry(number, int(digits) if digits else None, marked[3], True)


def _named_block(name: str, number: int, rest: str, following: str) -> _Block:
    """`rest` follows the name in its line. In a chat, it may be the first of a list's numbered lines."""
    if not rest:
        return _Block(name, number, False)
    marked = MARKED.fullmatch(rest)
    if marked and MARKED.fullmatch(following):
        return _Block(name, number, False, [_marked_entry(number, marked)])
    return _Block(name, number, True, [_Entry(number, None, rest)])


def _run_on(block: _Block, line: str) -> bool:
    """A long list may go on in the next line, if a separator stands at the break. Returns whether it does."""
    last = block.entries[-1]
    separators = f"{COMMAS};>="
    if last.text[-1] not in separators and line[0] not in separators:
        return False
    block.entries[-1] = last._replace(text=f"{last.text} {line}")
    return True


def _check_remarks(blocks: Sequence[_Block], kept: Sequence[int]) -> None:
    """Ask about lines that look like a list, and may be something else: "Ana: thanks all!" or "Ana hates: …"."""
    if len(blocks) > 1000:
        return
    texts = [entry.text[:2000].casefold() for block in blocks for entry in block.entries[:300]]
    # The ">" that ends a chat's "<Media omitted>" parts nothing.
    lone = [block for block in blocks if block.is_one_line and not separator_in(block.entries[0].text.rstrip(">"))]
    if len(lone) == len(blocks):
        lone = []
    # One thing that someone else lists too is a short list.
    lone = [block for block in lone if sum(block.entries[0].text.casefold() in text for text in texts) < 2]
    chatter = [block for block in lone if re.search("[ !?]", block.entries[0].text) and block.line not in kept]
    unwanted = [block for block in blocks if mentions(block.name, "against") and block.line not in kept]
    if unwanted:
        first = unwanted[0]
        raise _ask_about(unwanted, f'Line {first.line} ("{first.name[:60]}") may not start with what is wanted most.')
    if chatter:
        said = f"{chatter[0].name}: {chatter[0].entries[0].text}"
        raise _ask_about(chatter, f'Line {chatter[0].line} ("{said[:60]}") may be a remark, and no list.')


def _ask_about(blocks: Sequence[_Block], cause: str) -> Question:
    starts = [block.line for block in blocks]
    numbers = sorted({*starts, *(entry.line for block in blocks for entry in block.entries)})
    leave_out = Answer(f"Leave out {_lines_named(numbers)}", {"skip": numbers})
    return Question(cause, [leave_out, Answer("Read it as a list, best first", {"keep": starts})])


def _one_each(blocks: Sequence[_Block], twice: str | None, notes: list[str]) -> dict[str, _Block]:
    """Each person's list, by name. A name that comes twice is a question, unless `twice` answers it."""
    kept: dict[str, tuple[str, _Block]] = {}
    for block in blocks:
        key = name_key(block.name)
        if key not in kept:
            kept[key] = block.name, block
            continue
        name, earlier = kept[key]
        cause = f"{name} has two lists, in lines {earlier.line} and {block.line}."
        if twice is None:
            choices = [Answer("One person: use the later list", {"twice": "latest"})]
            choices += [Answer("One person: use the first list", {"twice": "first"})]
            raise Question(cause, [*choices, Answer("Different people", {"twice": "apart"})])
        if twice == "apart":
            kept[f"{key} (line {block.line})"] = f"{block.name} (line {block.line})", block
        else:
            kept[key] = name, block if twice == "latest" else earlier
            notes.append(f"{cause} That in line {kept[key][1].line} was used.")
    return dict(kept.values())


def _settle_separators(blocks: Sequence[_Block], options: Options) -> str | None:
    """What parts the items, if it is no usual mark. Raises a Question about a mark that may be part of a name."""
    lines = [block for block in blocks if block.is_one_line]
    for block in lines:
        block.entries[0] = block.entries[0]._replace(text=block.entries[0].text.removesuffix(".").removesuffix("。"))
    if sum(len(block.entries[0].text) for block in lines) > _SMALL:
        return options.separator
    if options.several != "whole":
        _split_final_ands(lines, blocks, options)
    texts = [block.entries[0].text for block in lines]
    check_commas(texts, options)
    if options.separator or options.several == "whole":
        return options.separator
    return unusual_separator(texts)


def _split_final_ands(lines: Sequence[_Block], blocks: Sequence[_Block], options: Options) -> None:
    """Part "a, b and c" at the "and" if b and c stand alone elsewhere, and keep "salt and pepper" if it does."""
    endings = {block.line: _FINAL_AND.fullmatch(block.entries[0].text) for block in lines}
    alone: set[str] = set()
    for entry in (entry for block in blocks for entry in block.entries):
        ending = endings.get(entry.line)
        alone.update(map(name_key, re.split("[,>=]", ending[1] if ending else entry.text)))
    for block in lines:
        ending = endings[block.line]
        if not ending or separator_in(ending[0]) is not separator_in(","):
            continue
        start, first, second = ending.groups()
        if name_key(f"{first} and {second}") in alone:
            continue
        is_plain = not first.strip() or {name_key(first), name_key(second)} <= alone
        if not is_plain and options.several is None:
            choices = [Answer("Two items", {"several": "order"}), Answer("One item", {"several": "whole"})]
            raise Question(f'"{first.strip()} and {second}", in line {block.line}, could be one item or two.', choices)
        block.entries[0] = block.entries[0]._replace(text=f"{start}{first}, {second}")


def _ranking(block: _Block, items: Names, separator: str | None) -> RawList:
    lines: dict[str, int] = {}

    def known(tier: list[str], line: int) -> list[str]:
        """The tier as the items are spelled."""
        place = f"Line {line}"
        found = [add_item(items, item, place) for item in tier]
        for item in found:
            if item in lines:
                where = f"line {line}" if lines[item] == line else f"lines {lines[item]} and {line}"
                raise InputError(f"{block.name} lists {item} twice, in {where}. Keep one.")
            lines[item] = line
        return found

    if block.is_one_line:
        line, text = block.entries[0].line, block.entries[0].text
        # A list with arrows keeps them, whatever was said of the others' commas.
        own_separator = None if " > " in text and separator == "," else separator
        return [known(tier, line) for tier in split_list(text, f"Line {line}", own_separator)]
    tiers = [(entry.place or 0, known(split_tie(entry.text.rstrip(",;")), entry.line)) for entry in block.entries]
    places = {place for place, _ in tiers}
    if 0 in places or len(places) == 1:
        return [tier for _, tier in tiers if tier]
    # Lines with one number tie.
    by_place = groupby(sorted(tiers, key=lambda pair: pair[0]), key=lambda pair: pair[0])
    merged = [[item for _, tier in tied for item in tier] for _, tied in by_place]
    return [tier for tier in merged if tier]
