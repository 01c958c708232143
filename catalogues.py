"""Bring each catalogue in ddfair/locales/ up to date with the sentences that the source marks: `make messages`.

A new sentence is added with no translation, and one that was reworded keeps its old one, marked "fuzzy". An empty file
becomes the catalogue of the language that it is named for.
"""

from pathlib import Path
from typing import Any

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from ddfair.languages import CATALOGUES

_KINDS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract"), ("**.js", "javascript")]
_OPTIONS: dict[str, dict[str, Any]] = {
    "**.html": {"silent": "false"},
    "**.js": {"jsx": False, "template_string": True, "parse_template_string": True},
}
_MARKERS = {"_": (1,), "deferred": (1,), "ngettext": (1, 2), "pgettext": ((1, "c"), 2)}


def marked_sentences() -> Catalog:
    """With the files that use each. Line numbers are left out, since they would change with every edit."""
    marked = Catalog(project="ddfair")
    found = extract_from_dir(CATALOGUES.parent, _KINDS, _OPTIONS, _MARKERS, ["Translators:"], strip_comment_tags=True)
    for path, _line, sentence, comments, context in found:
        marked.add(sentence, None, [(Path(path).as_posix(), 0)], auto_comments=comments, context=context)
    return marked


def update(path: Path, marked: Catalog) -> Catalog:
    with path.open("rb") as file:
        catalogue = read_po(file, path.stem, abort_invalid=True)
    if not len(catalogue):
        catalogue = Catalog(path.stem, project="ddfair", header_comment="", fuzzy=False)
    catalogue.update(marked, update_creation_date=False)
    write(path, catalogue)
    return catalogue


def write(path: Path, catalogue: Catalog) -> None:
    with path.open("wb") as file:
        write_po(file, catalogue, width=0, ignore_obsolete=True, include_lineno=False)


def main() -> None:
    marked = marked_sentences()
    for path in sorted(CATALOGUES.glob("*.po")):
        catalogue = update(path, marked)
        waiting = [message for message in catalogue if message.id and (message.fuzzy or not any(message.string or ""))]
        print(f"{path.name}: {len(waiting)} of {len(marked)} messages to translate")


if __name__ == "__main__":
    main()
