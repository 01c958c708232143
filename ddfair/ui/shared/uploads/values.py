"""Read an uploaded table of real values, with any question about it."""

from markupsafe import Markup

from ddfair.errors import InputError
from ddfair.explain.words import counted
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Question
from ddfair.notation import listing
from ddfair.simulation.values import ValueTable, read_values
from ddfair.ui.shared.text import notice, tag
from ddfair.ui.shared.uploads import corrections
from ddfair.ui.shared.uploads.questions import show_notes, show_obstacle
from ddfair.ui.shared.uploads.source import Source


def values_view(source: Source) -> ValueTable | None:
    """None while a question is open, or if the file cannot serve."""

    def read(options: Options) -> ValueTable:
        assert isinstance(source.data, bytes)
        return read_values(source.data, options)

    table = None
    try:
        table = source.kept("values", source.options, lambda: read(source.options))
        show_notes([f"The items: {listing(table.items, 60)}.", *table.notes])
    except Question as question:
        show_obstacle(source, question, read, _sample, has_menus=False)
    except InputError as error:
        notice("bad", f"{source.name} could not be used.", str(error))
    corrections.start_again(source)
    return table


def _sample(table: ValueTable) -> Markup:
    size = f"{counted(len(table.people), 'person')} and {counted(len(table.items), 'item')}"
    return tag("p", f"{size}: {listing(table.items)}.", cls="quiet")
