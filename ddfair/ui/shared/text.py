"""Put text on a page. Streamlit reads Markdown almost everywhere, so anything with a name in it goes through here."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal

import streamlit as st
from markupsafe import Markup

Tone = Literal["good", "warn", "bad", "info"]


def tag(name: str, *content: str | Iterable[str], **attributes: str) -> Markup:
    """An element. Plain strings in it are escaped, and other elements are not. Write `cls` for its class."""
    pairs = "".join(f' {"class" if k == "cls" else k.replace("_", "-")}="{escape(v)}"' for k, v in attributes.items())
    parts = (part for entry in content for part in ((entry,) if isinstance(entry, str) else entry))
    inner = "".join(part if isinstance(part, Markup) else escape(part) for part in parts)
    return Markup(f"<{name}{pairs}>{inner}</{name}>")


def show(*content: str | Iterable[str]) -> None:
    st.html(str(tag("div", *content, cls="dd")))


def say(text: str, quiet: bool = False) -> None:
    show(tag("p", text, cls="quiet" if quiet else ""))


def notice_tag(tone: Tone, lead: str, *more: str) -> Markup:
    """The first line is bold if others follow."""
    lines = [line for line in more if line]
    body = [tag("p", tag("b", lead) if lines else lead), (tag("p", line) for line in lines)]
    return tag("div", *body, cls=f"notice {tone}", role="alert" if tone == "bad" else "status")


def notice(tone: Tone, lead: str, *more: str) -> None:
    show(notice_tag(tone, lead, *more))


def table_tag(label: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Markup:
    """A row's first cell heads it. A cell may be a ready `td`."""

    def cell(content: str) -> Markup:
        return content if isinstance(content, Markup) and content.startswith("<td") else tag("td", content)

    head = tag("tr", (tag("th", name, scope="col") if name else tag("td") for name in header))
    body = (tag("tr", tag("th", row[0], scope="row"), map(cell, row[1:])) for row in rows)
    return tag(
        "div",
        tag("table", tag("thead", head), tag("tbody", body)),
        cls="wide",
        tabindex="0",
        role="group",
        aria_label=label,
    )


def chips(entries: Iterable[tuple[str, str]]) -> Markup:
    """Small labels, each with a class."""
    return tag("ul", (tag("li", tag("bdi", text), cls=f"chip {cls}") for text, cls in entries), cls="chips")


def literal(text: str) -> str:
    """For a widget's label. The word joiner stops what a backslash does not, such as arrows and links."""
    return re.sub(r"[!-/:-@\[-`{-~]", lambda match: f"\u2060\\{match[0]}", text)
