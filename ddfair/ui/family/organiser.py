"""The organiser's view. It shows no ranking."""

import streamlit as st

from ddfair.explain.words import listing
from ddfair.household import organiser
from ddfair.household.access import Pass
from ddfair.household.backup import backup
from ddfair.household.closing import close
from ddfair.household.overview import Overview, Person, overview
from ddfair.household.papers.invitations import address, invitation, is_local, qr_code
from ddfair.ui.family import common, details
from ddfair.ui.family.common import LENDER, calmly, done, store
from ddfair.ui.shared.text import literal, notice, say


def organiser_view(link: str) -> None:
    entry = Pass(link)
    seen = overview(store(), entry)
    common.title(seen.name)
    st.caption("This is the organiser's page. If you take part too, rank through your own link like everyone else.")
    common.last_message()
    with st.expander("Keep your organiser's link: it cannot be recovered", len(seen.log) == 1, icon=":material/key:"):
        st.code(_address(link), language=None, wrap_lines=True)
        st.caption("Bookmark this page, or copy the link to somewhere safe. Do not send it to the others.")
    if seen.result:
        common.whole_result(entry, seen)
    else:
        st.header("1. Check the details")
        details.lists(link, seen)
        details.terms(link, seen)
        details.items(link, seen)
    st.header("Everyone's links" if seen.result else "2. Send everyone their link")
    _invitations(link, seen)
    if not seen.result:
        st.header("3. Close when all have finished")
        common.progress(entry, seen, everything=True)
        _close(link, seen)
    st.header("Records")
    common.gallery(entry, seen)
    common.record(seen)
    _keep_or_delete(link, seen)


def _address(link: str) -> str:
    return address(link, st.context.url or "")


def _invitations(link: str, seen: Overview) -> None:
    if is_local(_address(link)):
        notice(
            "warn",
            "These links work only on this computer.",
            "Pass it around, or start ddfair with “ddfair app --host 0.0.0.0” to let phones on your home network in.",
        )
    links = organiser.links(store(), link)
    for person in seen.people:
        panel = st.expander(f"Link for {literal(person.name)}", key=f"invite-{person.id}", on_change="rerun")
        if not panel.open or person.name not in links:
            continue
        url = _address(links[person.name])
        with panel:
            left, right = st.columns([3, 1])
            left.caption("Copy this invitation into a message, or let them scan the code.")
            left.code(invitation(seen.name, person.name, url, seen.result is not None), language=None, wrap_lines=True)
            right.image(qr_code(url), width=190, alt=f"QR code of the link for {person.name}")
            with left.container(horizontal=True):
                if st.button("Hand over this device", key=f"hand-{person.id}"):
                    st.session_state[LENDER], st.query_params["link"] = link, links[person.name]
                    st.rerun()
                with st.popover("Reset this link", key=f"reset-{links[person.name][:8]}"):
                    say(f"This erases {person.name}'s ranking and PIN, and everyone will see that you did it.")
                    if st.button("Erase and reset", key=f"reset-{person.id}"):
                        _reset(link, person)


def _reset(link: str, person: Person) -> None:
    with calmly():
        organiser.reset_link(store(), link, person.id)
        done(f"{person.name} has a new link. The old one no longer works.")


def _close(link: str, seen: Overview) -> None:
    late = [person.name for person in seen.people if not person.finished]
    anyway = bool(late) and st.checkbox(f"Close without waiting for {literal(listing(late, 30))}")
    if anyway:
        st.caption(
            "They count with the last list that they confirmed, or else with no preferences. The agreement says so."
        )
    st.caption("Closing is final. The result is worked out once, and no list can change after it.")
    if st.button("Close and divide", type="primary", disabled=bool(late) and not anyway):
        with calmly(), st.spinner("Dividing…"):
            close(store(), link, frozenset(late))
            done("The division is closed. Everyone can see it through their own link.")


def _keep_or_delete(link: str, seen: Overview) -> None:
    panel = st.expander("Back up or delete", key="backup-panel", on_change="rerun")
    if not panel.open:
        return
    with panel:
        st.download_button(
            "Download a backup",
            backup(store(), link),
            "ddfair-backup.json",
            on_click="ignore",
            icon=":material/download:",
        )
        st.caption("It holds rankings only after the close, and only of those who agree to that on their own page.")
        sure = st.checkbox("I want to delete this division, with all its rankings and photos")
        if st.button("Delete for good", disabled=not sure):
            with calmly():
                organiser.delete(store(), link)
                st.query_params.clear()
                done(f"“{seen.name}” has been deleted.")
