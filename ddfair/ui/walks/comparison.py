"""Draw the walks of a comparison, to read or to push on."""

import secrets
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.charts.walks import walk_figure
from ddfair.explain.walks import below_zero_sentence, chart_words, level_sentence, side_names, utility_sentence
from ddfair.fairness.relations import Comparison, against_person, against_share
from ddfair.fairness.utilities import Assumption
from ddfair.model import Allocation, Instance
from ddfair.ui import drawing
from ddfair.ui.shared import state
from ddfair.ui.shared.text import Tone, notice, say
from ddfair.ui.walks.utility import Utility
from ddfair.workspace.curves import DRAGGED, dragged_values, exact_walk


def compared(case: Instance, allocation: Allocation, agent: str, other: str | None) -> Comparison:
    if other is None:
        return against_share(case, agent, allocation[agent])
    return against_person(case, allocation, agent, other)


def sides_of(agent: str, other: str | None) -> tuple[str, str]:
    return agent, "All" if other is None else other


def show_walk(
    comparison: Comparison, values: Mapping[str, Fraction], sides: Sequence[str] = ("Yours", "All"), key: str = "walk"
) -> None:
    """Read-only. It puts nothing in the view or the address."""
    _draw(key, comparison, values, sides, f"{utility_sentence(comparison, values)} From the ranking alone:")


def push_walk(
    comparison: Comparison, utility: Utility, sides: Sequence[str], question: str = "", telling: bool = True
) -> None:
    """With a curve to drag, which the view keeps. A person's own numbers are private, so they cannot be dragged.

    Unless it is `telling`, no sentence gives the verdict away.
    """
    view = state.session().view

    def heard(message: dict[str, Any]) -> None:
        if message.get("reset"):
            view[utility.key] = utility.origin
            return
        view["hold"] = message.get("held") is True
        if dragged_values(curve := message.get("curve"), comparison):
            view[utility.curve_key] = {"digits": curve["digits"], "sizes": curve["sizes"], "origin": utility.origin}  # type: ignore[index]
            view[utility.key] = DRAGGED

    curve = view[utility.curve_key] if utility.name == DRAGGED else None
    pushing: dict[str, Any] = {"draggable": not utility.private, "curve": curve, "held": view.get("hold") is True}
    if (
        _draw("walk", comparison, utility.values, sides, question, heard, telling, **pushing)
        and utility.values
        and telling
    ):
        say(f"{utility_sentence(comparison, utility.values)} {utility.remark}")


def _draw(
    key: str,
    comparison: Comparison,
    values: Mapping[str, Fraction] | None,
    sides: Sequence[str],
    opening: str,
    heard: drawing.Listener | None = None,
    telling: bool = True,
    **pushing: object,
) -> bool:
    """Say what L proves, and draw the walks if there are any. The browser picks the banner by where U ends."""
    steps = bool(comparison.mine or comparison.theirs)
    tone: Tone = "good" if comparison.necessarily(Assumption.DD) else "warn"
    proved = f"{opening * steps} {level_sentence(comparison)}".strip()
    if not steps or not values:
        notice(tone, proved)
        return False
    words = chart_words(comparison)
    banner = {"above": (tone, proved), "below": ("warn", f"{proved} {below_zero_sentence(comparison)}".strip())}
    if not telling:
        dare = "Drag the points of the curve.", "Watch where U ends."
        words |= {"challenge": dict.fromkeys(words["challenge"], dare)}
        banner = dict.fromkeys(banner, ("info", opening))
    data = exact_walk(comparison, values) | {
        "figure": drawing.plain(walk_figure(comparison, values, sides)),
        "sides": side_names(comparison, sides),
        "words": words,
        "banner": banner,
        "session": st.session_state.setdefault("session-name", secrets.token_hex(4)),
    }
    drawing.mount(Path(__file__).with_name("walk.js"), key, data | pushing, heard)
    return True
