"""What Family's Streamlit page needs to be in another language: the menu, the direction, and Streamlit's own words.

The styles are part of the page, so they leave with it, and the other pages stay English and left-to-right.
"""

import re
from pathlib import Path

import streamlit as st

from ddfair.languages import current
from ddfair.templating import css_string
from ddfair.translation import _, pgettext
from ddfair.ui.family import browser
from ddfair.ui.family.session_language import note_choice

_HERE = Path(__file__).parent


def use_language() -> None:
    language = current()
    if language.catalogue != "en":
        words = "".join(f"--{name}: {css_string(text)};" for name, text in _streamlit_words().items())
        st.html(f"<style>body {{ {words} }}</style>")
        st.html(_HERE / "streamlit_words.css")
    if language.direction == "rtl":
        st.html(_HERE / "right_to_left.css")


def language_menu(in_place: bool = False) -> None:
    """A choice reloads the page, unless it is `in_place`, for a page whose form is not stored yet."""
    browser.mount("language_menu", "language-menu", note_choice, inPlace=in_place)


def date_format() -> str:
    """For a date box: the locale's order and mark, as nearly as Streamlit's formats allow."""
    language = current()
    if language.tag == "en":
        return "YYYY-MM-DD"
    pattern = language.locale.date_formats["short"].pattern
    first = re.search("[yMd]", pattern)
    orders = {"y": ("YYYY", "MM", "DD"), "M": ("MM", "DD", "YYYY"), "d": ("DD", "MM", "YYYY")}
    mark = next((mark for mark in "/." if mark in pattern), "-")
    return mark.join(orders[first[0] if first else "y"])


def _streamlit_words() -> dict[str, str]:
    """What streamlit_words.css shows in place of the texts for which Streamlit has no parameter."""
    return {
        "choose-file": _("Choose a file"),
        "drop-file": _("Drop the file here"),
        "file-refused": _("This file could not be taken. It may be too large."),
        "no-results": _("Nothing matches."),
        # Translators: The first entry of a menu. It chooses all the entries below it.
        "select-all": pgettext("menu", "Choose all of these"),
        # Translators: An entry of a menu of names. It takes the name that has just been typed.
        "use-typed": _("Use the name as typed"),
        # Translators: What an empty date box shows in place of the day, as in dd/mm/yyyy.
        "day": pgettext("date box", "dd"),
        "month": pgettext("date box", "mm"),
        "year": pgettext("date box", "yyyy"),
        "day-refused": _("That day cannot be chosen."),
    }
