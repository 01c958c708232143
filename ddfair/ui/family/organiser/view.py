"""The organiser's page: the steps that fit where the division stands, and what is kept below them."""

from collections.abc import Callable, Hashable
from functools import partial

import streamlit as st

from ddfair.household.entry import access, devices
from ddfair.household.entry.access import Holder, Pass
from ddfair.household.preparing import organiser
from ddfair.household.views.news import news
from ddfair.household.views.overview import Overview, overview
from ddfair.translation import _
from ddfair.ui.family import browser, common
from ddfair.ui.family.common import Step
from ddfair.ui.family.conversation import conversation
from ddfair.ui.family.organiser import afterwards, close, invite, people, terms, things
from ddfair.ui.family.organiser.particulars import adopt_zone
from ddfair.ui.family.reach import changed_address_warning
from ddfair.ui.family.routes.cookies import tag_of
from ddfair.ui.family.routes.handling import store
from ddfair.ui.family.signing_in import organiser_pin_panel, remember_here
from ddfair.ui.shared.text import show, tag


def organiser_view(entry: Pass, holder: Holder) -> None:
    seen, ticket = overview(store(), entry), access.ticket(store(), entry)
    devices.note_device(store(), entry)
    adopt_zone(entry, seen)
    common.title(seen.name)
    common.last_message()
    common.disowned_links(seen)
    just_begun = not any(person.opened for person in seen.people) and common.turn() <= 1
    changed_address_warning(entry, seen)
    with (panel := st.expander(_("Keep this organiser's link"), just_begun or "new" in st.query_params)):
        st.caption(
            _(
                "Copy it to somewhere safe, since a bookmark of this page works only in this browser. Do not send it "
                "to the others. If it is lost, only whoever runs ddfair can make a new one."
            )
        )
        browser.mount("invitation", "own-link", text=invite.full_address(entry.link))
    remember_here(entry, panel)
    every: dict[Step, Callable[[], None]] = {
        "Result": partial(afterwards.result, entry, seen, ticket),
        "People": partial(people.people, entry, seen),
        "Things": partial(things.things, entry, seen, ticket),
        "Terms": partial(terms.terms, entry, seen),
        "Left over": partial(afterwards.left_overs, entry, seen, ticket),
        "Changes": partial(afterwards.changes, entry, seen),
        "Invite": partial(invite.invite, entry, seen, holder.has_pin, ticket),
        "Close": partial(close.close, entry, seen),
    }
    names, first = _steps(seen)
    common.steps({name: every[name] for name in names}, first, phase=len(seen.rounds) + len(seen.results))
    # Only two steps show how far people have got, so only they are drawn again as people sort.
    following = st.session_state["family-step"] in ("Invite", "Close")

    def watched(now: Overview) -> Hashable:
        return news(now), now.changes * following

    common.watch(lambda: watched(overview(store(), entry)), watched(seen))
    st.space()
    conversation(entry, seen)
    common.record(entry, seen)
    organiser_pin_panel(entry, holder)
    _keep_or_delete(entry, seen)


def _steps(seen: Overview) -> tuple[list[Step], Step]:
    """And the one to open at."""
    if not seen.open_round:
        if seen.kind == "goods":
            return ["Result", "Left over", "Changes", "Invite"], "Result"
        return ["Result", "Changes", "Invite"], "Result"
    opened = [person.opened for person in seen.people]
    preparing = not any(person.finished for person in seen.people) if seen.results else not any(opened)
    under_way: Step = "Close" if all(opened) else "Invite"
    first: Step = "Things" if preparing else under_way
    return ["Result" if seen.results else "People", "Things", "Terms", "Invite", "Close"], first


def _keep_or_delete(entry: Pass, seen: Overview) -> None:
    with st.expander(_("Back up or delete")):
        show(tag("a", _("Download a backup"), href=f"api/backup?link={tag_of(entry.link)}", download="", cls="button"))
        st.caption(_("It holds lists only after their close, and only of those who agree to that on their own page."))
        sure = st.checkbox(_("I want to delete this division, with all its lists and photos"), key="sure-to-delete")
        if st.button(_("Delete for good"), key="delete", disabled=not sure):
            with common.showing_errors():
                organiser.delete(store(), entry)
                st.query_params.clear()
                common.done(_("“{division}” has been deleted.", division=seen.name))
