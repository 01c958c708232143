"""Bytes to text."""

import codecs
import re

from ddfair.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_SAMPLE = 50_000


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """A legacy code page has to be guessed, and `notes` then says so."""
    encoding = encoding or _marked(data)
    if encoding is None:
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError as error:
            # Text in a code page is hardly ever valid UTF-8 by chance, so more good accents than bad bytes is damage.
            rest = data.decode("utf-8", "ignore")
            if len(rest.encode()) - len(rest) > len(data) - len(rest.encode()):
                line = data.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"Line {line} has a byte that is not UTF-8 like the rest. Type it again, or give the encoding."
                ) from None
            encoding = _code_page(data)
            notes.append(f"The file is not UTF-8 and was read as {encoding}. If names look wrong, give the encoding.")
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f'"{encoding}" is not a known encoding. Try utf-8, utf-16 or cp1252.') from None
    except ValueError:
        raise InputError(f"The file is not valid {encoding} text. Save it as UTF-8, or give its encoding.") from None


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > min(len(data), _SAMPLE) // 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(data: bytes) -> str:
    """Detectors need long texts. A few accents inside Latin words are better judged by how odd they look."""
    words = re.findall(rb"[A-Za-z\x80-\xff]+", data[:_SAMPLE])
    foreign = b"".join(word for word in words if not word.isascii())
    if 2 * sum(byte > 127 for byte in foreign) > len(foreign) and re.search(rb"[\x80-\xff]{3}", foreign):
        from charset_normalizer import from_bytes

        if best := from_bytes(data[:_SAMPLE], cp_isolation=_OTHER).best():
            return best.encoding
    return min(_LATIN, key=lambda encoding: _oddness(data[:_SAMPLE].decode(encoding, "replace")))


def _oddness(text: str) -> int:
    pairs = ((text[match.start() - 1], match[0]) for match in re.finditer(r"[^\x00-\x7f\xa0’–—€£°“”]", text))
    return sum(not letter.isalpha() or (letter.isupper() and before.islower()) for before, letter in pairs)
