"""Draw the walks of a comparison, to read or to push on."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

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

# How much of the verdict a walk gives away: it in words, only the mark where L fails, or nothing.
Telling = Literal["words", "mark", "nothing"]


def compared(case: Instance, allocation: Allocation, agent: str, other: str | None) -> Comparison:
    if other is None:
        return against_share(case, agent, allocation[agent])
    return against_person(case, allocation, agent, other)


def sides_of(agent: str, other: str | None) -> tuple[str, str]:
    return agent, "All" if other is None else other


def show_walk(
    comparison: Comparison,
    values: Mapping[str, Fraction],
    sides: Sequence[str] = ("Yours", "All"),
    key: str = "walk",
    utility: str = "",
) -> None:
    """Read-only. It puts nothing in the view or the address. `utility` names the values in a download."""
    opening = f"{utility_sentence(comparison, values)} From the ranking alone:"
    _draw(key, comparison, values, utility, sides, opening)


def push_walk(
    comparison: Comparison, utility: Utility, sides: Sequence[str], question: str = "", telling: Telling = "words"
) -> None:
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

    curve = view[utility.curve_key] if utility.name == DRAGGED else None
    pushing: dict[str, Any] = {"draggable": not utility.private, "curve": curve, "held": view.get("hold") is True}
    drawn = _draw("walk", comparison, utility.values, utility.name, sides, question, heard, telling, **pushing)
    if drawn and utility.values and telling == "words":
        say(f"{utility_sentence(comparison, utility.values)} {utility.remark}")


def _draw(
    key: str,
    comparison: Comparison,
    values: Mapping[str, Fraction] | None,
    utility: str,
    sides: Sequence[str],
    opening: str,
    heard: drawing.Listener | None = None,
    telling: Telling = "words",
    **pushing: object,
) -> bool:
    """Say what L proves, and draw the walks if there are any. The browser picks the banner by where U ends."""
    steps = bool(comparison.mine or comparison.theirs)
    tone: Tone = "good" if comparison.necessarily(Assumption.DD) else "warn"
    proved = f"{opening * steps} {level_sentence(comparison)}".strip()
    neutral: tuple[Tone, str] = "info", opening
    if not steps or not values:
        notice(*((tone, proved) if telling == "words" else neutral))
        return False
    words = chart_words(comparison)
    banner = {"above": (tone, proved), "below": ("warn", f"{proved} {below_zero_sentence(comparison)}".strip())}
    if telling != "words":
        dare = "info", "Drag the points of the curve.", "Watch where U ends."
        words |= {"challenge": dict.fromkeys(words["challenge"], dare)}
        banner = dict.fromkeys(banner, neutral)
    marked = telling != "nothing"
    data = exact_walk(comparison, values, marked) | {
        "figure": drawing.plain(walk_figure(comparison, values, sides, utility, marked)),
        "sides": side_names(comparison, sides),
        "words": words,
        "banner": banner,
        "session": state.session().name,
    }
    drawing.mount(Path(__file__).with_name("walk.js"), key, data | pushing, heard)
    return True
