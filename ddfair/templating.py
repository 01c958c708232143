"""The one way to make HTML for heirs and for papers: Jinja templates, in which every value is escaped."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ddfair.translation import _, ngettext


def templates_in(*folders: Path) -> Environment:
    """A template can use those of the other folders, and mark its sentences with `_` and `ngettext`."""
    environment = Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(_=_, ngettext=ngettext)
    return environment
