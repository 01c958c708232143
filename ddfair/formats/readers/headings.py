"""What a heading says, as far as the plain words of `words.py` tell."""

import re
import unicodedata

from ddfair.formats.readers.words import ACCENTED_HEADINGS, HEADINGS, ORDINALS, POLITENESS, word_set

_MEANINGS = {
    word: meaning for language in HEADINGS.values() for meaning, words in language.items() for word in word_set(words)
}
_PLACES = {word: place for place, words in enumerate(ORDINALS, 1) for word in word_set(words)}
_POLITENESS = word_set(POLITENESS)
# Chinese and Japanese have no spaces, and German joins "Erstwunsch".
_LONGEST_FIRST = sorted((*_MEANINGS, *_PLACES, *_POLITENESS), key=len, reverse=True)
_UNSPACED = "|".join(word for word in _LONGEST_FIRST if word >= "\u3040")
_JOINED = re.compile(r"\b(erst|zweit|dritt|viert|funft|first|second|third)(?=wunsch|wahl|choice)")
_ORDINAL_ENDING = re.compile(r"(?<=[0-9])(st|nd|rd|th|er|re|ere|eme|e|ra|da|ta|ste|de)(?![a-z])")
_BARE_ORDINAL = re.compile(r"(?i)#\s?[0-9]+|[0-9]+(st|nd|rd|th|er|re|ère|ème|e|[ºª°.)])|first|second|third|[a-z]+th")
_ASIDE = re.compile(r"\([^()]*\)")
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"]
# Alone, such a word may be an item or a person: "Net", "Love" or "Veto".
_ONLY_IN_SENTENCES = ("degree", "summary", "against", "tie", "each")
_LONGEST = 400


def plain_words(heading: str) -> list[str]:
    """Lower-case words without accents or punctuation, so that "Pref_1", "pref1" and "Pref #1" are one."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:_LONGEST]).casefold()
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", re.sub("[ºª°第]", " ", text))
        text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", decomposed))
        text = re.sub(f"({_UNSPACED})", r" \1 ", text)
    text = _JOINED.sub(r"\1 ", _ORDINAL_ENDING.sub("", text))
    return re.findall(r"[0-9]+|[^\W0-9_]+", text)


def mentions(heading: str, *meanings: str) -> bool:
    """Whether any one word of the heading has one of these meanings."""
    return any(_MEANINGS.get(word) in meanings for word in plain_words(heading))


def meaning_of(heading: str) -> str | None:
    """The meaning of a heading as a whole: one of the keys in `words.HEADINGS`, or "id" for a person's number.

    >>> [meaning_of(text) for text in ("What is your name?", "Student ID", "Item name", "Piano")]
    ['name', 'id', 'item', None]
    """
    if heading == "#":
        return "number"
    # A program may put its own name before each heading, as in "app.name".
    bare = re.sub(r"^\w+\.(?=[^\W\d]{3})", "", _ASIDE.sub(" ", heading[:_LONGEST]))
    words = [word for word in plain_words(bare) if word not in _POLITENESS]
    if words[:1] == ["name"] and words[1:] in (["1"], ["2"]):
        # A form numbers its own question apart from the column that it adds itself.
        return "name"
    whole = _MEANINGS.get(" ".join(words)) or ACCENTED_HEADINGS.get(bare.strip(" :").casefold())
    if whole in _ONLY_IN_SENTENCES:
        return None
    if whole or len(words) != 2:
        return whole
    parts = {_MEANINGS.get(word) for word in words}
    if parts in ({"person", "name"}, {"group", "name"}, {"first name", "name"}):
        return "name"
    if parts in ({"person", "number"}, {"group", "number"}):
        return "id"
    if parts in ({"item", "name"}, {"item", "description"}):
        return "item"
    if parts == {"item", "number"}:
        return "number"
    if parts in ({"total", "score"}, {"total", "value"}, {"total", "price"}, {"total", "rank"}):
        return "total"
    if parts == {"value"}:
        return "value"
    if parts == {"choice", "rank"}:
        return "rank"
    return None


def place_of(text: str) -> int | None:
    """The place in "1st", "#1", "Choice 1" or "What is your first choice?". A bare number names none."""
    bare = _ASIDE.sub(" ", text[:_LONGEST]).strip()
    words = [word for word in plain_words(bare) if word not in ("no", "nr", "number")]
    if len(words) > 1 and words[-1] in _ROMAN:
        words[-1] = str(_ROMAN.index(words[-1]) + 1)
    numbered = [k for k, word in enumerate(words) if word in _PLACES or re.fullmatch("[0-9]{1,6}", word)]
    if len(numbered) != 1 or mentions(bare, "note"):
        return None
    position = numbered[0]
    neighbours = words[max(0, position - 1) : position + 3]
    if not _BARE_ORDINAL.fullmatch(bare) and not any(_MEANINGS.get(word) in ("choice", "rank") for word in neighbours):
        return None
    return _PLACES.get(words[position]) or int(words[position])


def series_of(heading: str) -> tuple[str, int] | None:
    """The words around a heading's one number, and that number. "Room 1" and "Room 2" are of one series."""
    words = plain_words(heading)
    numbers = [word for word in words if re.fullmatch("[0-9]{1,6}", word)]
    if len(numbers) != 1:
        return None
    return " ".join(word for word in words if word != numbers[0]), int(numbers[0])
