"""The lecturer's side: start a class or the demonstration, and then show it stage by stage."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from ddfair.classes import teaching
from ddfair.classes.answers import FEWEST, MOST, SETS, made_up
from ddfair.classes.teaching import DAYS, Roll, Stage
from ddfair.errors import InputError
from ddfair.hosting.address import reach
from ddfair.household.papers.invitations import qr_code
from ddfair.household.storage.store import database_path
from ddfair.ui.classroom.live import projector
from ddfair.ui.classroom.live.managing import attempt, manage
from ddfair.ui.family.routes.cookies import DEVICE_COOKIE
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import state
from ddfair.ui.shared.admission import admitted
from ddfair.ui.shared.reach import reach_notice, site_root
from ddfair.ui.shared.text import chips, notice, say, show, tag
from ddfair.workspace.draft import typed_names

OWN_THINGS, DEMONSTRATED = "Type your own", 24
STAGES = {
    Stage.JOINING: "1. Join",
    Stage.GAPS: "2. The gaps",
    Stage.PAIRS: "3. Groups of 2",
    Stage.THREES: "4. Groups of 3",
    Stage.OWN: "5. Own results",
}
_CAMPUS = (
    "Campus Wi-Fi often keeps devices apart. Then rent a server: docs/hosting.md in ddfair's folder has the steps."
)


def live_view() -> None:
    view, device = state.session().view, st.context.cookies.get(DEVICE_COOKIE, "")
    if link := st.session_state.pop("class-link", ""):
        attempt(lambda: view.update({"class": teaching.move_here(store(), device, link)}))
    if error := st.session_state.pop("class-error", ""):
        notice("bad", error)
    own = teaching.own_classes(store(), device) if database_path().exists() else []
    if view.get("class") in own:
        _running(device, teaching.roll(store(), device, view["class"]))
    elif view.get("class") == "demonstration":
        _demonstration()
    else:
        _set_up(device, own)


def _set_up(device: str, own: list[str]) -> None:
    view = state.session().view
    say("Your students rank a few things on their phones, and put numbers on them. Their answers test the paper.")
    with st.container(horizontal=True):
        for code in own:
            st.button(f"Go on with class {code}", type="primary", on_click=view.update, args=[{"class": code}])
        st.button("See a demonstration, on made-up answers", on_click=view.update, args=[{"class": "demonstration"}])
    reach_notice(_CAMPUS)
    if not admitted("Starting a class needs this server's password. Students never do."):
        return
    chosen = st.pills(
        "The things to rank", required=True, wrap=True, **state.one_of("class things", [*SETS, OWN_THINGS])
    )
    if chosen == OWN_THINGS:
        st.text_area(f"From {FEWEST} to {MOST} things, one on each line", key="class-typed", height=200)
        st.caption(
            "Take 6 or 12. By Theorem 5.1, a group whose size does not divide the number never has a sure share."
        )
    else:
        show(chips((thing, "") for thing in SETS[chosen]))

    def start() -> None:
        things = SETS.get(chosen) or typed_names(st.session_state["class-typed"], "Things")
        view["class"] = teaching.start(store(), device, things)

    st.button("Start the class", type="primary", on_click=attempt, args=[start])
    st.caption(f"Only this browser can run it, until you move it to another. It is deleted after {DAYS} days.")


def _stages(now: Stage, change: Callable[[Stage], None]) -> None:
    state.hold("class-stage", int(now))
    st.segmented_control(
        "Stage",
        list(map(int, STAGES)),
        format_func=lambda number: STAGES[Stage(number)],
        key="class-stage",
        on_change=lambda: attempt(lambda: change(Stage(st.session_state["class-stage"]))),
        required=True,
        label_visibility="collapsed",
        wrap=True,
    )


def _running(device: str, roll: Roll) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        _stages(roll.stage, partial(teaching.show, store(), device, roll.code))
        if roll.stage != Stage.JOINING:
            _count(device, roll)
    if roll.stage == Stage.JOINING:
        _joining(device, roll)
    else:
        projector.show_stage(roll.stage, teaching.answers(store(), device, roll.code)[0])
    manage(device, roll)


def _joining(device: str, roll: Roll) -> None:
    address = f"{site_root()}/c/{roll.code}"
    if reach(address) == "computer" and not st.session_state.get("code-anyway"):
        reach_notice(_CAMPUS)
        st.button("Show the code anyway", on_click=st.session_state.update, args=[{"code-anyway": True}])
        return
    left, right = st.columns([2, 3], vertical_alignment="center")
    with left:
        show(tag("div", tag("img", src=qr_code(address), alt=f"QR code of {address}"), cls="joining"))
    with right:
        short = address.removeprefix("https://").removeprefix("http://")
        show(tag("p", "Scan the code, or type"), tag("p", short, cls="large address"))
        _count(device, roll)
        say("No name and no account. Put the things in order, and then put a number on each.")


@st.fragment(run_every=0.5)
def _count(device: str, drawn: Roll) -> None:
    try:
        now = teaching.roll(store(), device, drawn.code)
    except InputError:
        st.rerun()
    if (now.stage, now.draws) != (drawn.stage, drawn.draws):
        st.rerun()
    door = "" if now.door_open else " The door is closed."
    with st.container(horizontal=True, vertical_alignment="center"):
        size = "large" if now.stage == Stage.JOINING else ""
        count = f"{now.answered} of {now.joined} have answered." if now.joined else "Nobody has joined yet."
        show(tag("p", count + door, cls=f"answered {size}"))
        if now.late:
            adding = partial(teaching.count_the_late, store(), device, now.code)
            st.button(f"Add the {now.late} late, and regroup", key="add-late", on_click=attempt, args=[adding])


def _demonstration() -> None:
    view = state.session().view
    stage = Stage(view["class stage"]) if view.get("class stage") in range(1, len(Stage)) else Stage.GAPS
    with st.container(horizontal=True, vertical_alignment="center"):
        _stages(stage, lambda chosen: view.update({"class stage": int(chosen)} if chosen else {"class": ""}))
        st.button("End the demonstration", on_click=view.pop, args=["class", None])
    notice("warn", f"This is a demonstration. Its {DEMONSTRATED} answers are made up, and show nothing about people.")
    projector.show_stage(stage, made_up(next(iter(SETS.values())), DEMONSTRATED))
