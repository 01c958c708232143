"""The host's list of divisions, with what can be done to one."""

import streamlit as st

from ddfair.household import host
from ddfair.household.papers.invitations import address_at
from ddfair.household.storage.store import MAX_BYTES, MAX_DIVISIONS
from ddfair.languages import isolated
from ddfair.ui.family import browser
from ddfair.ui.family.common import act, last_message, showing_errors, turn
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.reach import site_root
from ddfair.ui.shared.text import notice, say, show, table_tag, tag


def divisions_view() -> None:
    last_message()
    listed = {row.id: row for row in host.divisions(store())}
    used = sum(row.size for row in listed.values()) / 10**6
    say(f"It holds {len(listed)} of {MAX_DIVISIONS} divisions, in about {used:,.0f} of {MAX_BYTES // 10**6:,} MB.")
    if not listed:
        return
    rows = ([str(x.id), tag("bdi", x.name), x.size_in_words, x.last_change] for x in listed.values())
    show(table_tag("Divisions", ["Id", "Name", "Size", "Last change"], rows))
    chosen = st.selectbox(
        "A division to act on",
        listed,
        index=None,
        format_func=lambda k: f"{k}: {listed[k].name}",
        placeholder="Choose",
        key=f"hosted-{turn()}",
    )
    if chosen is not None:
        _new_link(listed[chosen])
        st.header("Delete it")
        if st.checkbox("I want to delete this division, with all its lists and photos", key=f"sure-{chosen}"):
            gone = f"“{isolated(listed[chosen].name)}” has been deleted."
            act("Delete for good", lambda: host.delete(store(), chosen), gone)


def _new_link(division: host.Listed) -> None:
    st.header("A new link for its organiser")
    say(
        "First look under Family in the browser that created the division, which may still offer it. "
        "A new link stops the old one, and the log and the agreement will say that you made it. "
        "Everyone else's link goes on working. But the organiser can no longer show a person's link or hand them "
        "a device, except after resetting that link, which erases their list."
    )
    sure = st.checkbox("The organiser's link is lost", key=f"lost-{division.id}")
    if st.button("Make a new link", disabled=not sure):
        with showing_errors():
            url = address_at(site_root(), host.new_link(store(), division.id)) + "&new"
            notice("good", "Give this to the organiser alone. It is shown only now.")
            browser.mount("invitation", "new-link", text=url, forOther=True)
