"""Bytes to text."""

import codecs
import re

from ddfair.errors import InputError
from ddfair.formats.readers.notes import Note

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PICTURES = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"GIF87a", b"GIF89a")
_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
_SAMPLE = 50_000
# cp1254 has the Turkish ğ, ı and ş where cp1252 has the Icelandic ð, ý and þ, so the other letters have to tell.
_TURKISH, _ICELANDIC = "çü", "áæéíóú"
ENCODINGS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "mac_roman": "Western European, from a Mac",
    "cp850": "Western European, from DOS",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}


def decode(data: bytes, encoding: str | None, notes: list[Note]) -> str:
    """A legacy code page has to be guessed, and `notes` then says so."""
    if data.startswith(_PICTURES):
        raise InputError("The file is a picture, whatever its name says. Save the table itself as CSV or a workbook.")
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
            said = f"The file is not UTF-8 and was read as {encoding}, so names may have wrong letters."
            notes.append(Note("encoding", said, "encoding", {k: ENCODINGS[k] for k in ENCODINGS if k != encoding}))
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
    sample = _sample(data)
    # Shift JIS has ASCII letters inside its characters, but no other code page gives a run of kana by chance.
    if re.search("[\u3041-\u30ff]{3}", japanese := sample.decode("cp932", "replace")) and "\ufffd" not in japanese:
        return "cp932"
    words = re.findall(rb"[A-Za-z\x80-\xff]+", sample)
    foreign = b"".join(word for word in words if not word.isascii())
    if 2 * sum(byte > 127 for byte in foreign) > len(foreign) and re.search(rb"[\x80-\xff]{3}", foreign):
        from charset_normalizer import from_bytes

        # The detector's own best is the tidiest text, even one that resembles no language. A few letters show none.
        if matches := from_bytes(sample, cp_isolation=_OTHER):
            weight = 0.5 if len(foreign) > 24 else 0
            best = min(matches, key=lambda match: match.chaos - weight * match.coherence).encoding
            return _chinese_or_korean(sample, best) or best
    latin = min(_LATIN, key=lambda encoding: _oddness(sample.decode(encoding, "replace")))
    return "cp1254" if latin == "cp1252" and _is_turkish(sample.decode(latin, "replace").lower()) else latin


def _chinese_or_korean(sample: bytes, guess: str) -> str | None:
    """Common Chinese characters start with a byte from B0 to D7, and Korean syllables with one from B0 to C8."""
    runs = set(re.findall(rb"[\x80-\xff]+", sample))
    # An alphabet's words may all have an even length, but only if they are few.
    if any(len(run) % 2 or min(run) < 0xA1 for run in runs) or (guess in _OTHER[:5] and len(runs) < 4):
        return None
    leads = [byte for run in runs for byte in run[::2] if byte >= 0xB0]
    if len(leads) < 2 or 5 * sum(byte > 0xD7 for byte in leads) > len(leads):
        return None
    return "gb18030" if 10 * sum(byte > 0xC8 for byte in leads) > len(leads) else "cp949" if len(leads) > 5 else None


def _sample(data: bytes) -> bytes:
    """Whole characters, from about the first one that is not ASCII. No code page has a byte below "0" inside one."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 100) if first else 0
    if len(data) - start <= _SAMPLE:
        return data[start:]
    boundary = re.compile(rb"[\x00-\x2f]").search(data, start + _SAMPLE)
    return data[start : boundary.start() if boundary else None]


def _oddness(text: str) -> int:
    pairs = ((text[match.start() - 1], match[0]) for match in re.finditer(r"[^\x00-\x7f\xa0’–—€£°“”]", text))
    return sum(not letter.isalpha() or (letter.isupper() and before.islower()) for before, letter in pairs)


def _is_turkish(as_cp1252: str) -> bool:
    def count(letters: str) -> int:
        return sum(map(as_cp1252.count, letters))

    # Icelandic and Czech, which has ý too, have about one acute accent for each of those letters. Turkish has none.
    return count("ðýþ") > 0 and count(_TURKISH) + count("ðýþ") > 3 * count(_ICELANDIC + "èìøšž")
