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
from ddfair.translation import _, ngettext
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
        st.caption(_("Name yourself too, if you take part. Everyone is told of a change."))
        next_step("Things")
        return
    now_called, save = successors(before, names), partial(organiser.set_people, store(), entry, before, names)
    renamed = {name: now_called[name] for name in gone if name in now_called}
    removed = [name for name in gone if name not in now_called]
    notice("warn", _("Not saved yet."), *_consequences(renamed, removed), _("The agreement will list this change."))
    saved = _("The people are saved.")
    with st.container(horizontal=True):
        if renamed:
            act(_("The same: keep their link and list"), save, saved, key="same-person")
            act(_("Someone else: erase the old list"), partial(save, renaming=False), saved, key="other-person")
        else:
            act(_("Remove"), save, saved, key="remove-people")
        act(_("Leave it as it was"), lambda: None, "", key="keep-people")


def _consequences(renamed: dict[str, str], removed: list[str]) -> list[str]:
    lines = [
        _("You changed {old_name} to {new_name}. Is that the same person?", old_name=old, new_name=new)
        for old, new in renamed.items()
    ]
    if removed:
        lines.append(
            ngettext(
                "Removing {people} erases their list.",
                "Removing {people} erases their lists.",
                len(removed),
                people=listing(removed),
            )
        )
    return lines


def _draft(names: tuple[str, ...]) -> Draft:
    return Draft(Frozen(dict.fromkeys(names, ())))
