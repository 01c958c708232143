"""Everyone's links, handing the device over, and resets."""

from functools import partial
from urllib.parse import urlencode

import streamlit as st

from ddfair.household.entry import devices, pins
from ddfair.household.entry.access import Pass
from ddfair.household.papers.invitations import address, invitation, qr_code, subject
from ddfair.household.preparing import organiser
from ddfair.household.views.counting import progress_line
from ddfair.household.views.overview import Overview, Person
from ddfair.household.views.progress import progress
from ddfair.translation import _, sentences
from ddfair.ui.family import browser
from ddfair.ui.family.common import act, next_step, showing_errors, succeeded
from ddfair.ui.family.organiser.languages import languages_panel
from ddfair.ui.family.organiser.terms import offer_to_sell
from ddfair.ui.family.organiser.things import unnamed_warning
from ddfair.ui.family.organiser.welcome import due_date, welcome_box
from ddfair.ui.family.reach import further_advice, note_invited
from ddfair.ui.family.routes.cookies import tag_of
from ddfair.ui.family.routes.handling import store
from ddfair.ui.family.signing_in import leave_for, pin_boxes
from ddfair.ui.shared.reach import reach_notice
from ddfair.ui.shared.text import say, show, tag


def full_address(link: str) -> str:
    return address(link, st.context.url or "")


def mount_message(place: str, seen: Overview, person: Person, text: str, **more: object) -> None:
    """An invitation or a reminder, to copy or send. The `text` is in the person's language."""
    about = {"person": person.name, "language": seen.language_of(person).tag, "subject": subject(seen, person.name)}
    browser.mount("invitation", place, text=text, forOther=True, **about, **more)


def invite(entry: Pass, seen: Overview, has_pin: bool, ticket: str) -> None:
    reach_notice(further_advice(), only_if_short=True)
    if unnamed_warning(seen) and not any(person.opened for person in seen.people):
        st.button(_("Name them first"), key="name-first", type="primary", on_click=succeeded, args=["", "Things"])
        if not st.checkbox(_("Invite anyway"), key="invite-anyway"):
            return
    if seen.money != "pay" and not any(person.opened for person in seen.people):
        offer_to_sell(entry, seen)
    standings = progress(store(), entry) if seen.open_round else {}
    note_invited(entry, seen)
    if seen.open_round:
        welcome_box(entry, seen)
        due_date(entry, seen)
    st.caption(
        _(
            "Send each person their own link. If you take part, open yours on another device. In this browser a link "
            "opens only as a hand-over, behind your PIN, and the agreement says so."
        )
    )
    sheet = f"api/invitations?{urlencode({'link': tag_of(entry.link), 'page': st.context.url or ''})}"
    papers = {sheet: _("Print everyone's codes")}
    if seen.open_round:
        sorting_sheet = f"api/paper/sorting-sheet.html?ticket={ticket}"
        papers[sorting_sheet] = _("Print a sorting sheet, for someone with no phone")
    buttons = (tag("a", label, href=href, target="_blank", cls="button") for href, label in papers.items())
    if links := organiser.links(store(), entry):
        show(tag("div", buttons, cls="buttons"))
    languages_panel(entry, seen, ticket)
    for person in seen.people:
        with st.container(border=True, key=f"invitation-{person.id}"):
            own = standings.get(person.name)
            far = ""
            if person.opened:
                far = progress_line(own) if own else _("Has opened the link")
            if person.disowned_at:
                far = _("Needs a new link. Reset this one.")
            show(tag("h3", tag("bdi", person.name), tag("span", f" {far}", cls="quiet")))
            if link := links.get(person.name, ""):
                url = full_address(link)
                mount_message(f"link-{person.id}", seen, person, invitation(seen, person.name, url), code=qr_code(url))
            else:
                say(
                    _(
                        "This person's link still works. It is older than your own, so it cannot be shown again. "
                        "If they do not have it, reset it."
                    )
                )
            _other_ways(entry, person, has_pin, link, bool(seen.open_round))
    if seen.open_round:
        next_step("Close")


def _reset(entry: Pass, person: Person) -> None:
    what = _("This gives {person} a new link, with no PIN.", person=person.name)
    if person.disowned_at:
        # Translators: "They" is the one person whose link is reset.
        lists = _("They start with no list.")
    else:
        lists = _("A list that is still open goes on counting, sealed, and earlier ones are erased.")
    say(sentences(what, lists, _("The old link and the agreement will say that you did it.")))
    reset = partial(organiser.reset_link, store(), entry, person.id)
    message = _("{person} has a new link. The old one no longer works.", person=person.name)
    act(_("Reset it"), reset, message, key=f"reset-link-{person.id}")


def _other_ways(entry: Pass, person: Person, has_pin: bool, link: str, sorting: bool) -> None:
    with st.container(horizontal=True):
        if link and st.button(_("Hand over this device"), key=f"hand-{person.id}"):
            st.session_state["family-handing"] = person.id, False
        if link and sorting and st.button(_("Hand over to enter a sheet"), key=f"paper-{person.id}"):
            st.session_state["family-handing"] = person.id, True
        with st.popover(_("Reset this link"), key=f"reset-{person.id}-{link[:8]}"):
            _reset(entry, person)
    whose, from_paper = st.session_state.get("family-handing", (None, False))
    if whose != person.id:
        return
    with showing_errors():
        if not has_pin:
            with st.form("choose-pin"):
                say(
                    _(
                        "First choose an organiser's PIN. From then on your link needs it, here and in every other "
                        "browser."
                    )
                )
                pin, again = pin_boxes(_("The organiser's PIN"), "choose-pin")
                if not st.form_submit_button(_("Set the PIN and hand over"), type="primary"):
                    return
            devices.set_organiser_pin(store(), entry, pins.typed_twice(pin, again))
        del st.session_state["family-handing"]
        leave_for(devices.hand_over(store(), entry, person.id, from_paper))
