"""Who takes part."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from ddfair.household.entry.access import Pass
from ddfair.household.preparing import organiser
from ddfair.household.views.overview import Overview
from ddfair.model import Frozen
from ddfair.names import name_key, successors
from ddfair.notation import listing
from ddfair.ui.family.common import act, next_step, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared import case_form, state
from ddfair.ui.shared.text import notice
from ddfair.workspace.draft import Draft


def people(entry: Pass, seen: Overview) -> None:
    """A change to someone who has opened their link waits for a second press."""
    before, waiting = tuple(seen.shares), f"family-people-{turn()}"

    def affected(names: tuple[str, ...]) -> list[str]:
        staying = set(map(name_key, names))
        return [person.name for person in seen.people if person.opened and name_key(person.name) not in staying]

    def edit(change: Callable[[Draft], Draft], place: str) -> None:
        with state.noting_errors(place):
            st.session_state[waiting] = names = change(_draft(before)).people
            if not affected(names):
                del st.session_state[waiting]
                organiser.set_people(store(), entry, before, names)

    names = st.session_state.get(waiting, before)
    case_form.people(_draft(names), edit)
    if not (gone := affected(names)):
        st.caption("Name yourself too, if you take part. Everyone is told of a change.")
        next_step("Things")
        return
    now_called, save = successors(before, names), partial(organiser.set_people, store(), entry, before, names)
    renamed = [f"{name} to {now_called[name]}" for name in gone if name in now_called]
    lines = [f"You changed {listing(renamed)}. Is that the same person?"] * bool(renamed)
    if removed := [name for name in gone if name not in now_called]:
        lines.append(f"Removing {listing(removed)} erases their list.")
    notice("warn", "Not saved yet.", *lines, "The agreement will list this change.")
    with st.container(horizontal=True):
        act("The same: keep their link and list" if renamed else "Remove", save, "The people are saved.")
        if renamed:
            act("Someone else: erase the old list", partial(save, renaming=False), "The people are saved.")
        act("Leave it as it was", lambda: None, "")


def _draft(names: tuple[str, ...]) -> Draft:
    return Draft(Frozen(dict.fromkeys(names, ())))
