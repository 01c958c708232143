"""The file or text that is being opened, and what the user has said about it so far."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from ddfair.errors import InputError
from ddfair.formats.reading.options import Options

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
    fault: str = ""
    refusal: str = ""
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def answer(self, option: str, value: object, in_full: bool = False) -> None:
        """A button adds to the rows or texts that were given before, and a box holds them `in_full`."""
        before = replace(self.options, **{option: ()}) if in_full else self.options  # type: ignore[arg-type]
        self.options = before.answered(option, value)
        if option in ("sheet", "header"):
            # Other headings, so other columns.
            self.options = self.options.answered("answers", None).answered("no_thanks", None)

    def kept(self, step: str, depends_on: object, work: Callable[[], T]) -> T:
        """The result of a slow step, which is done again only when `depends_on` changes."""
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
        """Hand the result over, and then empty the boxes."""
        try:
            on_open(result)
        except InputError as error:
            self.refusal = str(error)
            return
        st.session_state[f"{self.place}-turn"] = st.session_state.get(f"{self.place}-turn", 0) + 1
        st.session_state[f"{self.place}-panel"] = False
        st.session_state.pop(f"{self.place}-source", None)


def ask_for_source(place: str, file_label: str, text_label: str, example: str) -> Source | None:
    """A box for a file, and while that is empty one for text."""
    turn, slot = st.session_state.get(f"{place}-turn", 0), f"{place}-source"
    left, right = st.columns(2)
    data: bytes | str
    if upload := left.file_uploader(file_label, key=f"{place}-upload-{turn}"):
        data, name = upload.getvalue(), upload.name
    else:
        data = right.text_area(text_label, placeholder=example, key=f"{place}-paste-{turn}", persist_state="session")
        name = ""
        right.button("Read the text", key=f"{place}-read")
        if not data.strip():
            st.session_state.pop(slot, None)
            return None
    source: Source | None = st.session_state.get(slot)
    if source is None or source.data != data:
        source = st.session_state[slot] = Source(place, f"{place}-{turn}-{hash(data):x}", data, name)
    return source
