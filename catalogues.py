"""Bring each catalogue in ddfair/locales/ up to date with the sentences that the source marks: `make messages`.

A new sentence is added with no translation, and one that was reworded keeps its old one, marked "fuzzy". An empty file
becomes the catalogue of the language that it is named for. What is left to do is then listed, and the tests fail until
nothing is.
"""

import gettext
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import Any

from babel.messages import Catalog, Message
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from ddfair.languages import CATALOGUES

_KINDS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract"), ("**.js", "javascript")]
_OPTIONS: dict[str, dict[str, Any]] = {
    "**.html": {"silent": "false"},
    "**.js": {"jsx": False, "template_string": True, "parse_template_string": True},
}
_MARKERS = {"_": (1,), "deferred": (1,), "ngettext": (1, 2), "pgettext": ((1, "c"), 2)}
_FAULTS_SHOWN = 20


def marked_sentences() -> Catalog:
    """With the files that use each. Line numbers are left out, since they would change with every edit."""
    marked = Catalog(project="ddfair")
    found = extract_from_dir(CATALOGUES.parent, _KINDS, _OPTIONS, _MARKERS, ["Translators:"], strip_comment_tags=True)
    for path, _line, sentence, comments, context in found:
        marked.add(sentence, None, [(Path(path).as_posix(), 0)], auto_comments=comments, context=context)
    return marked


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def updated(path: Path, marked: Catalog) -> Catalog:
    catalogue = read(path) if path.stat().st_size else _new_catalogue(path.stem)
    catalogue.update(marked, update_creation_date=False)
    return catalogue


def _new_catalogue(language: str) -> Catalog:
    """Babel knows the language's rule for plurals. Left to itself, it would fill the header with placeholders."""
    nobody: dict[str, Any] = dict.fromkeys(["version", "msgid_bugs_address", "last_translator", "language_team"], "-")
    return Catalog(language, project="ddfair", header_comment="# ddfair's sentences.", fuzzy=False, **nobody)


def write(path: Path, catalogue: Catalog) -> None:
    for message in catalogue:
        # Babel takes "5% of" for a format, and editors would then refuse good translations of it.
        message.flags.discard("python-format")
    with path.open("wb") as file:
        write_po(file, catalogue, width=0, ignore_obsolete=True, include_lineno=False)


def faults(catalogue: Catalog, marked: Catalog) -> list[str]:
    """Each message that is missing, outdated or left over, or whose gaps differ from the English."""
    found = []
    counts_served = Counter(map(gettext.c2py(catalogue.plural_expr), range(200)))
    for english in _messages(marked):
        own = catalogue.get(english.id, english.context)
        fault = _fault(own, english, counts_served) if own else "missing"
        if fault:
            found.append(f"{fault}: {english.id!r}")
    unused = (own for own in _messages(catalogue) if not marked.get(own.id, own.context))
    return found + [f"no longer used: {own.id!r}" for own in unused]


def _messages(catalogue: Catalog) -> Iterator[Message]:
    """Without the header."""
    return (message for message in catalogue if message.id)


def _fault(own: Message, english: Message, counts_served: Counter[int]) -> str:
    """`counts_served` says for how many counts each plural form stands."""
    # A script gets a message only if the catalogue says that a script uses it.
    if own.fuzzy or forms(own.id) != forms(english.id) or _files(own) != _files(english):
        return "outdated"
    if not all(forms(own.string)):
        return "not translated"
    singular, plural = gaps(forms(english.id)[0]), gaps(forms(english.id)[-1])
    for index, form in enumerate(forms(own.string)):
        # A form that stands for one count alone may say it in a word, as "One more change" does.
        is_for_one_count = english.pluralizable and counts_served[index] == 1
        needed = (singular & plural) - {"count"} if is_for_one_count else plural
        allowed = singular | plural | ({"count"} if english.pluralizable else set())
        if not needed <= gaps(form) <= allowed:
            return "gaps differ"
    return ""


def forms(text: str | tuple[str, ...] | list[str] | None) -> tuple[str, ...]:
    """A message's one text, or each of its plural forms."""
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)


def gaps(sentence: str) -> set[str]:
    """A stray brace, or anything more than a name between braces, counts as a gap that no sentence has."""
    try:
        fields = list(Formatter().parse(sentence))
    except ValueError:
        return {"{"}
    return {f"{name}{spec}{conversion or ''}" for _text, name, spec, conversion in fields if name is not None}


def _files(message: Message) -> set[str]:
    return {path for path, _line in message.locations}


def main() -> None:
    marked = marked_sentences()
    for path in sorted(CATALOGUES.glob("*.po")):
        catalogue = updated(path, marked)
        write(path, catalogue)
        to_do = faults(catalogue, marked)
        print(f"{path.name}: {len(to_do):,} of {len(marked):,} messages need work.")
        for fault in to_do[:_FAULTS_SHOWN]:
            print(f"  {fault}")


if __name__ == "__main__":
    main()
