"""A form's headings: the question that several columns share, what it is about, and each column's own label."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ddfair.formats.readers.lexicon import CHOICE_WORDS, plain
from ddfair.formats.readers.proposing.clues import headings
from ddfair.names import name_key

_NO_LABEL = re.compile(r'\{"ImportId.*|(Open-Ended )?Response|\?')
_DESIRE = re.compile(
    rf"\b(?!rank|place\b){CHOICE_WORDS}\b|\b(want|would (you )?(most )?(like|love)|interes|prefer|happy|willing"
    r"|keen|excit|bid|request|mocht|souhait|aimer|envie|veux|liefst|love|dream|gustaria|gostaria|minat|chce)"
)
_ONESELF = re.compile(
    r"\b(skill|experien|confiden|proficien|familiar|comfort|levels?\b|agree|yourself|knowledge|abilit|strength|satisf"
    r"|matters|important|have you|taken|niveau|nivel|\w*kenntnis|erfahrung|competen|conocimiento|kemampuan)"
)
_ANSWER = re.compile(r"item|rank(ing)?|order|priority|points|score|rating|bid")
_LONGEST, _WIDEST = 600, 400


class Heading(NamedTuple):
    """A column's own `label`, the `question` that it shares with others if any, and the `texts` in the header."""

    label: str = ""
    question: str = ""
    texts: tuple[str, ...] = ()


def read_headings(header: Sequence[Sequence[str]]) -> list[Heading]:
    """The lowest header row names a column. A question is in a row above it, or around the label."""
    found, spanning = [], ""
    coded = len(header) > 1 and all(header[0])
    for texts in zip(*header, strict=True):
        *upper, label = [text for text in texts if text and not _NO_LABEL.fullmatch(text)] or [""]
        # A question over several columns is written above the first of them only.
        spanning = texts[0] or spanning
        if not texts[0] and label and len(header) > 1:
            upper = [spanning]
        question, own = _parted(label, len(header) > 1, coded)
        if len(header) == 2 and texts[0] and upper and header[1].count(label) > 1 and _ANSWER.fullmatch(plain(label)):
            # "Ana" over "Rank" and "Why".
            question, own, upper = "", upper[0], []
        # A row of counts or prices asks nothing.
        upper = [] if coded and texts[0].replace(".", "").isdecimal() else upper
        found.append(Heading(own, question or (upper[0] if upper and len(header) == 2 else ""), texts))
    sharing = Counter(name_key(heading.question) for heading in found)
    # An untitled row of a grid may stand alone before titled ones.
    sharing["[]"] += any(count > 1 for question, count in sharing.items() if question)
    found = [h if sharing[name_key(h.question)] > 1 or not h.question else _unsplit(h) for h in found]
    return list(_with_stems(found)) if len(found) <= _WIDEST else found


def topic(question: str) -> int:
    """1 if it asks what people want, -1 if it asks about themselves or their company, and otherwise 0."""
    words = headings.gist(question)
    if headings.COMPANY.search(words) and not headings.ITEM_WORD.search(words):
        return -1
    if _DESIRE.search(words) or re.match(r"top |back ?up", words):
        return 1
    if _ONESELF.search(words):
        return -1
    return int(bool(headings.ORDERING.search(words) or _DESIRE.search(plain(question))))


def _parted(text: str, has_rows_above: bool, coded: bool) -> tuple[str, str]:
    """The question and the label in "Rank these [Piano]", "Rank these - Piano" or Moodle's "Q01_Rank->Piano"."""
    # LimeSurvey puts each question's code in front.
    text = re.sub(r"^\w+\[\w+\]\. ", "", text)
    if text.endswith("]") and "[" in text:
        question, _, inner = text[:-1].partition("[")
        return question.strip() or "[]", inner.strip()
    # Qualtrics names the box that each item was dragged to.
    if split := re.fullmatch(r"(Q[0-9]+_.*?)->(.+)", text) or re.fullmatch(r"(.+? - Ranks - .+?) - (.+)", text):
        return split[1], split[2].removesuffix(" - Rank")
    if split := re.fullmatch(r"(.+?)( [-–—] |: |_)(.+)", text):
        # A dash between two times parts nothing.
        plain_dash = split[2] != ": " and not (split[1][0].isdigit() and split[3][0].isdigit())
        asks = _is_question(split[1]) and not (split[2] == ": " and headings.choice_place(plain(split[1])))
        if asks or (has_rows_above and (plain_dash or coded)):
            return split[1], split[3]
    return "", text


def _with_stems(found: Sequence[Heading]) -> Iterator[Heading]:
    """Neighbours such as "How keen are you on the piano? (1-5)" put one question about each item."""
    words = [[] if h.question or len(h.label) > _LONGEST else re.findall(r"\w+|\W", h.label) for h in found]
    start = 0
    while start < len(found):
        end, before, after = _run(words, start)
        run = words[start:end]
        question = "".join([*run[0][:before], "…", *run[0][len(run[0]) - after :]])
        labels = ["".join(own[before : len(own) - after]).strip(" \"'“”:") for own in run]
        asks = len(run) > 2 and question.count(" ") > 2 and (_is_question(question) or topic(question))
        numbered = asks and any(headings.choice_place(plain(text)) for text in (*labels, found[start].label))
        if asks and all(labels) and not (numbered and not headings.stated_direction(question)):
            yield from (Heading(label, question, h.texts) for label, h in zip(labels, found[start:end], strict=True))
            start = end
        else:
            # The last of them may begin another run.
            yield from found[start : max(start + 1, end - 1)]
            start = max(start + 1, end - 1)


def _run(words: Sequence[list[str]], start: int) -> tuple[int, int, int]:
    """Where the run of like headings from `start` ends, and how many words they share at each end."""
    first, end, before, after = words[start], start + 1, 0, 0
    for other in words[start + 1 :]:
        head = _shared(first[: before if end > start + 1 else None], other)
        tail = _shared(first[head:][::-1][: after if end > start + 1 else None], other[head:][::-1])
        if head + tail < max(5, 0.6 * (before + after)):
            break
        end, before, after = end + 1, head, tail
    return end, before, after


def _shared(first: Sequence[str], second: Sequence[str]) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))))


def _is_question(text: str) -> bool:
    """ "Chair - red" is an item, and "Put these in order - Piano" a question about one."""
    words = plain(text)
    return "?" in text or bool(headings.CHOICE_WORD.search(words) or headings.hinted_meaning(words))


def _unsplit(heading: Heading) -> Heading:
    label = next(text for text in reversed(heading.texts) if text and not _NO_LABEL.fullmatch(text))
    return Heading(label, "", heading.texts)
