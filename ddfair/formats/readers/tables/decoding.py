"""Bytes to text."""

import re

from ddfair.errors import InputError
from ddfair.formats.readers.quoting import quoted
from ddfair.limits import MAX_FILE_BYTES
from ddfair.notation import listing
from ddfair.translation import _, deferred, sentences

CODE_PAGES = {
    # Translators: This and the names like it are those of text encodings, in a menu.
    "cp1252": deferred("Western European"),
    "cp1250": deferred("Central European"),
    "mac-roman": deferred("Western European, from a Mac"),
    "cp1254": deferred("Turkish"),
    "cp1251": deferred("Cyrillic"),
    "cp1253": deferred("Greek"),
    "cp1255": deferred("Hebrew"),
    "cp1256": deferred("Arabic"),
    "cp874": deferred("Thai"),
    "cp932": deferred("Japanese"),
    "gb18030": deferred("Simplified Chinese"),
    "cp950": deferred("Traditional Chinese"),
    "cp949": deferred("Korean"),
}
# These can be chosen, but are not looked for: a few Western accents pass for them too easily.
RARE_CODE_PAGES = {"cp1257": deferred("Baltic"), "cp850": deferred("Western European, from DOS")}
_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")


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
        raise _not_text(
            _("This is not plain text or a spreadsheet: line {line} holds a control character.", line=str(line))
        )
    if text.startswith(("%PDF", "{\\rtf")):
        raise _not_text(_("This is not plain text or a spreadsheet."))
    if text.lstrip().startswith("```"):
        # A chat program's code block.
        text = re.sub(r"(?m)^```\w*$", "", text)
    if not text.strip():
        raise InputError(_("The file is empty. Save it again, or choose another."))
    return text


def _decode(data: bytes, given: str | None, notes: list[str]) -> str:
    encoding = given or detected_encoding(data)
    if encoding is None:
        raise _not_text(_("This is not plain text or a spreadsheet: it may be a picture or a document."))
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f'"{encoding}" is not a known encoding. Try utf-8, utf-16 or cp1252.') from None
    except ValueError:
        message = _("The file is not valid {encoding} text. Save it as UTF-8, or give its encoding.", encoding=encoding)
        raise InputError(message) from None
    if not given and encoding in CODE_PAGES:
        notes.append(_encoding_note(text, encoding))
    return text


def _encoding_note(text: str, encoding: str) -> str:
    name = _(CODE_PAGES[encoding])
    # Translators: {encoding} is a code such as cp1252, and {name} its name, such as "Western European".
    read_as = _("The file is not UTF-8, and was read as {encoding} ({name}).", encoding=encoding, name=name)
    words = dict.fromkeys(word[:30] for word in re.findall(r'[^\s,;:>"]+', text[:20_000]) if not word.isascii())
    if words:
        check = _("Check the letters in {words}.", words=listing(map(quoted, list(words)[:4])))
    else:
        check = _("Check the letters that have accents.")
    return sentences(read_as, check, _("If they are wrong, give another encoding, such as cp1252 or mac-roman."))


def _not_text(cause: str) -> InputError:
    return InputError(sentences(cause, _("Save it as .csv, .xlsx or .txt.")))


def check_length(data: bytes | str) -> None:
    if len(data) > MAX_FILE_BYTES:
        most = MAX_FILE_BYTES // 10**6
        raise InputError(_("The file is larger than {most} MB, the limit. Keep only the table in it.", most=most))
