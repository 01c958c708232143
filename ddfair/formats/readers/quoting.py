"""A file's own text within a message, between the quotation marks of the reader's language."""

from ddfair.translation import _


def quoted(text: str) -> str:
    # Translators: Text from the organiser's file. Use your language's quotation marks.
    return _('"{text}"', text=text)


def with_excerpt(label: str, text: str) -> str:
    """A row's number or a column's letter, with some text to know it by: 'B ("Class")'."""
    # Translators: {label} is a row's number or a column's letter, and {text} stands in that row or column.
    return _('{label} ("{text}")', label=label, text=text)
