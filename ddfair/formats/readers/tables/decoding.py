"""Bytes to text."""

import re

from ddfair.errors import InputError
from ddfair.limits import MAX_FILE_BYTES
from ddfair.notation import listing

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "mac-roman": "Western European, from a Mac",
    "cp1254": "Turkish",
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
# These can be chosen, but are not looked for: a few Western accents pass for them too easily.
RARE_CODE_PAGES = {"cp1257": "Baltic", "cp850": "Western European, from DOS"}
_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_NOT_TEXT = "This is not plain text or a spreadsheet{where}. Save it as .csv, .xlsx or .txt."


def detected_encoding(data: bytes) -> str | None:
    """None for a file that is no text, such as a picture."""
    import chardet

    candidates = [*_UNICODE, *CODE_PAGES]
    return chardet.detect(data, max_bytes=MAX_FILE_BYTES, include_encodings=candidates, compat_names=False)["encoding"]


def as_text(data: bytes | str, encoding: str | None, notes: list[str]) -> str:
    """The text of a file or of a paste, with plain line ends. `notes` hears of an encoding that is not Unicode."""
    text = data if isinstance(data, str) else _decode(data, encoding, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    control = re.search("[\x00-\x08\x0e-\x1b]", text)
    if control:
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(_NOT_TEXT.format(where=f": line {line} holds a control character"))
    if text.startswith(("%PDF", "{\\rtf")):
        raise InputError(_NOT_TEXT.format(where=""))
    if text.lstrip().startswith("```"):
        # A chat program's code block.
        text = re.sub(r"(?m)^```\w*$", "", text)
    if not text.strip():
        raise InputError("The file is empty. Save it again, or choose another.")
    return text


def _decode(data: bytes, given: str | None, notes: list[str]) -> str:
    encoding = given or detected_encoding(data)
    if encoding is None:
        raise InputError(_NOT_TEXT.format(where=": it may be a picture or a document"))
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f'"{encoding}" is not a known encoding. Try utf-8, utf-16 or cp1252.') from None
    except ValueError:
        raise InputError(f"The file is not valid {encoding} text. Save it as UTF-8, or give its encoding.") from None
    if not given and encoding in CODE_PAGES:
        words = dict.fromkeys(word[:30] for word in re.findall(r'[^\s,;:>"]+', text[:20_000]) if not word.isascii())
        examples = listing(f'"{word}"' for word in list(words)[:4]) or "its accents"
        notes.append(
            f"The file is not UTF-8, and was read as {encoding} ({CODE_PAGES[encoding]}). "
            f"Check the letters in {examples}. If they are wrong, give another encoding, such as cp1252 or mac-roman."
        )
    return text


def check_length(data: bytes | str) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"The file is larger than {MAX_FILE_BYTES // 10**6} MB, the limit. Keep only the table in it.")
