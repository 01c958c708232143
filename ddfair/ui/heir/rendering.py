"""The templates of an heir's pages."""

from pathlib import Path

from ddfair.templating import templates_in
from ddfair.ui.family import division

_TEMPLATES = templates_in(Path(__file__).with_name("templates"), division.FOLDER)


def render(template: str, **content: object) -> str:
    return _TEMPLATES.get_template(f"{template}.html").render(**content)
