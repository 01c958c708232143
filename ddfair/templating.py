"""The one way to make HTML for heirs and for papers: Jinja templates, in which every value is escaped."""

import re
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ddfair.languages import current, isolated
from ddfair.notation import day_name
from ddfair.translation import _, ngettext, number, pgettext, sentences


def templates_in(*folders: Path) -> Environment:
    """A template can use those of the other folders, and mark its sentences as Python does."""
    environment = Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(_=_, ngettext=ngettext, pgettext=pgettext, sentences=sentences)
    environment.globals.update(language=current, number=number, day_name=day_name)
    environment.filters.update(isolated=isolated)
    return environment


def css_string(text: str) -> str:
    """In quotes, with all but letters, digits and spaces escaped, so that no text can end the string or the <style>."""
    escaped = re.sub(r"[^\w ]", lambda sign: f"\\{ord(sign[0]):x} ", text)
    return f'"{escaped}"'
