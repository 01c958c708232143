"""The file or text that is being opened, and what the user has said about it so far."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from ddfair.errors import InputError
from ddfair.formats.readers.options import Options
from ddfair.languages import current
from ddfair.translation import _
from ddfair.ui.shared.text import say

T = TypeVar("T")


@dataclass
class Source:
    """`key` starts its widgets' keys. `fault` is why the last correction failed, and `refusal` why accepting did."""

    place: str
    key: str
    data: bytes | str
    name: str
    options: Options = field(default_factory=Options)
    is_inventory: bool | None = None
    # Who takes part, by position from 1, under the key of the menu that chose them.
    chosen: dict[str, list[int]] = field(default_factory=dict)
    fault: str = ""
    refusal: str = ""
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def answer(self, corrections: Mapping[str, Any]) -> None:
        """Take a button's corrections. Roles, names, rows and blanks add to those that were given before."""
        if "sheet" in corrections or "header" in corrections:
            # Other headings, so other columns.
            self.options = replace(self.options, answers=None, no_thanks=None)
        self.options = self.options.answered(corrections)

    def set(self, option: str, value: Any) -> None:
        """Take what a box or a menu holds, in place of what was given before."""
        self.options = replace(self.options, **{option: value})

    def kept(self, step: str, depends_on: object, work: Callable[[], T]) -> T:
        """The result of a slow step, which is done again only when `depends_on` or the language changes."""
        depends_on = depends_on, current()
        if step not in self._kept or self._kept[step][0] != depends_on:
            try:
                self._kept[step] = depends_on, work()
            except InputError as error:
                self._kept[step] = depends_on, error.with_traceback(None)
        result: T = self._kept[step][1]
        if isinstance(result, InputError):
            raise result
        return result

    def accept(self, on_open: Callable[[T], None], result: T) -> None:
        """Hand the result over, and close the panel."""
        try:
            on_open(result)
        except InputError as error:
            self.refusal = str(error)
            return
        st.session_state[f"{self.place}-panel"] = False
        self.discard()

    def discard(self) -> None:
        """Forget the file, and empty the boxes."""
        st.session_state[f"{self.place}-turn"] = st.session_state.get(f"{self.place}-turn", 0) + 1
        st.session_state.pop(f"{self.place}-source", None)


def waiting_source(place: str) -> Source | None:
    """The file or text that was given here, and is neither accepted nor discarded."""
    source: Source | None = st.session_state.get(f"{place}-source")
    return source


def ask_for_source(place: str, file_label: str, text_label: str, example: str) -> Source | None:
    """A box for a file and one for text. A file outlasts its box, which Streamlit empties when it leaves the screen."""
    turn, slot = st.session_state.get(f"{place}-turn", 0), f"{place}-source"
    source = waiting_source(place)

    def take(data: bytes | str, name: str) -> None:
        st.session_state[slot] = Source(place, f"{place}-{turn}-{hash(data):x}", data, name)

    def uploaded() -> None:
        if upload := st.session_state[f"{place}-upload-{turn}"]:
            take(upload.getvalue(), upload.name)
        else:
            st.session_state.pop(slot, None)

    left, right = st.columns(2)
    in_box = left.file_uploader(file_label, key=f"{place}-upload-{turn}", on_change=uploaded)
    if source and source.name:
        if not in_box:
            with right:
                say(_("Reading {file}.", file=source.name))
                st.button(_("Discard this file"), key=f"{place}-discard", on_click=source.discard)
        return source
    text = right.text_area(text_label, placeholder=example, key=f"{place}-paste-{turn}", persist_state="session")
    right.button(_("Read the text"), key=f"{place}-read")
    if not text.strip():
        st.session_state.pop(slot, None)
    elif source is None or source.data != text:
        take(text, "")
    return waiting_source(place)
