"""Draw the walks of a comparison, to read or to push on."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

import streamlit as st

from ddfair.charts.walks import walk_data
from ddfair.explain.walks import level_sentence, theorem_sentence, utility_sentence
from ddfair.fairness.relations import Comparison, against_person, against_share
from ddfair.fairness.utilities import Assumption
from ddfair.model import Allocation, Instance
from ddfair.ui import drawing
from ddfair.ui.shared import state
from ddfair.ui.shared.text import notice, say, show, tag
from ddfair.ui.walks.utility import Utility
from ddfair.workspace.curves import DRAGGED, dragged_values

_SCRIPTS = [Path(__file__).with_name(f"{name}.js") for name in ("shaping", "curve", "steps", "walk")]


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
    if not comparison.mine and not comparison.theirs:
        _lead(comparison)
        return
    has, needs = comparison.worth(values)
    good = has >= needs and comparison.necessarily(Assumption.DD)
    lines = tag("p", utility_sentence(comparison, values)), tag("p", theorem_sentence(comparison, values))
    show(tag("div", lines, cls=f"notice {'good' if good else 'warn'}", role="status"))
    _draw(key, walk_data(comparison, values, sides), False, None, False, None)


def push_walk(comparison: Comparison, utility: Utility, sides: Sequence[str], question: str = "") -> None:
    """With a curve to drag, which the view keeps. A person's own numbers are private, so they cannot be dragged."""
    view = state.session().view

    def heard(message: dict[str, Any]) -> None:
        if message.get("reset"):
            view[utility.key] = utility.origin
            return
        view["hold"] = message.get("held") is True
        if dragged_values(curve := message.get("curve"), comparison):
            view[utility.curve_key] = {"digits": curve["digits"], "sizes": curve["sizes"], "origin": utility.origin}  # type: ignore[index]
            view[utility.key] = DRAGGED

    if _lead(comparison, before=question) and utility.values:
        curve = view[utility.curve_key] if utility.name == DRAGGED else None
        data = walk_data(comparison, utility.values, sides)
        _draw("walk", data, not utility.private, curve, view.get("hold") is True, heard)
        say(f"{utility_sentence(comparison, utility.values)} {utility.remark}")


def _lead(comparison: Comparison, before: str = "") -> bool:
    """Say what L proves. Returns whether there is a walk to draw."""
    steps = bool(comparison.mine or comparison.theirs)
    tone = "good" if comparison.necessarily(Assumption.DD) else "warn"
    notice(tone, f"{before * steps} {level_sentence(comparison)}".strip())  # type: ignore[arg-type]
    return steps


def _draw(
    key: str,
    data: dict[str, Any],
    draggable: bool,
    curve: object,
    held: bool,
    heard: Callable[[dict[str, Any]], None] | None,
) -> None:
    session = st.session_state.setdefault("session-name", secrets.token_hex(4))
    more = {"draggable": draggable, "curve": curve, "held": held, "session": session}
    drawing.mount(_SCRIPTS, key, data | more, heard)
