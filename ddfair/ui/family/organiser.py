"""The organiser's view. It shows no ranking."""

import streamlit as st

from ddfair.explain.words import listing
from ddfair.household import organiser
from ddfair.household.access import Pass
from ddfair.household.backup import backup
from ddfair.household.closing import close
from ddfair.household.invitations import address, invitation, is_local, qr_code
from ddfair.household.money import money
from ddfair.household.overview import Overview, Person, overview, photos
from ddfair.model import Instance
from ddfair.ui.family import common
from ddfair.ui.family.common import calmly, store
from ddfair.ui.family.start import typed_case
from ddfair.ui.text import literal, notice, say, show, tag
from ddfair.workspace.draft import draft_of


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
        _lists(link, seen)
        _terms(link, seen)
        _items(link, seen)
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


def _done(message: str) -> None:
    st.session_state["family-done"] = message
    st.rerun()


def _lists(link: str, seen: Overview) -> None:
    terms = draft_of(seen.case({}))
    with st.expander("People and items"), st.form(f"lists-{seen.terms}", border=False):
        left, right = st.columns(2)
        people = left.text_area("People, one on each line", "\n".join(terms.people), height=170)
        items = right.text_area("Items, one on each line", "\n".join(terms.items), height=170)
        st.caption(
            "A line changed in place is a renaming. Removing a person erases their list. All must confirm again."
        )
        if st.form_submit_button("Save the lists"):
            with calmly():
                organiser.revise(store(), link, typed_case(terms, people, items, seen.kind), seen.terms)
                _done("The lists are saved.")


def _terms(link: str, seen: Overview) -> None:
    draft = draft_of(seen.case({}))
    with st.expander("Unequal shares and promised items"), st.form(f"terms-{seen.terms}", border=False):
        st.caption("A share of 2 is twice a share of 1. A promised item counts toward that person's share.")
        entered = []
        for person in seen.people:
            left, right = st.columns([1, 3])
            mine = [item.name for item in seen.items if item.promised == person.name]
            share = left.text_input(f"{literal(person.name)}'s share", str(person.share))
            entered.append(
                (
                    person.name,
                    share,
                    right.multiselect(f"Promised to {literal(person.name)}", draft.items, mine, placeholder="Nothing"),
                )
            )
        if st.form_submit_button("Save shares and promises"):
            with calmly():
                shares, promised = (
                    {name: share for name, share, _ in entered},
                    {name: items for name, _, items in entered},
                )
                case = Instance(draft.lists, draft.items, seen.kind, shares, promised)
                organiser.revise(store(), link, case, seen.terms)
                _done("The shares and promises are saved.")


def _items(link: str, seen: Overview) -> None:
    panel = st.expander("Notes, photos and appraised values", key="items-panel", on_change="rerun")
    if not panel.open:
        return
    with panel:
        items = {item.name: item for item in seen.items}
        item = items[st.selectbox("Item", list(items))]
        turn = st.session_state.setdefault("item-saves", 0)
        with st.form(f"item-{item.id}-{turn}", border=False):
            note = st.text_input("Note", item.note, key=f"note-{item.id}-{turn}")
            shown = "" if item.cents is None else money(item.cents)
            value = (
                st.text_input("Appraised value", shown, key=f"value-{item.id}-{turn}") if seen.kind == "goods" else ""
            )
            upload = st.file_uploader(
                "Photo", ["jpg", "jpeg", "png", "webp"], key=f"photo-{item.id}-{turn}", max_upload_size=15
            )
            remove = False
            if item.has_photo:
                st.image(photos(store(), Pass(link))[item.name], width=160, alt=item.name)
                remove = st.checkbox("Remove the photo", key=f"remove-{item.id}-{turn}")
            if st.form_submit_button("Save this item"):
                with calmly():
                    organiser.describe_item(store(), link, item.id, note, value)
                    if upload or remove:
                        organiser.set_photo(store(), link, item.id, upload.getvalue() if upload else None)
                    st.session_state["item-saves"] += 1
                    st.rerun()
        described = [
            (x.name, " · ".join(filter(None, [common.item_remark(x, seen), "photo" * x.has_photo]))) for x in seen.items
        ]
        show(
            tag(
                "ul",
                (tag("li", tag("b", tag("bdi", name)), f": {text}") for name, text in described if text),
                cls="plain",
            )
        )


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
            left.code(invitation(seen.name, person.name, url), language=None, wrap_lines=True)
            right.image(qr_code(url), width=190, alt=f"QR code of the link for {person.name}")
            with left.container(horizontal=True):
                if st.button("Hand over this device", key=f"hand-{person.id}"):
                    st.session_state["family-guest"] = links[person.name]
                    st.rerun()
                with st.popover("Reset this link"):
                    say(f"This erases {person.name}'s ranking and PIN, and everyone will see that you did it.")
                    if st.button("Erase and reset", key=f"reset-{person.id}"):
                        _reset(link, person)


def _reset(link: str, person: Person) -> None:
    with calmly():
        organiser.reset_link(store(), link, person.id)
        _done(f"{person.name} has a new link. The old one no longer works.")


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
            _done("The division is closed. Everyone can see it through their own link.")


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
                _done(f"“{seen.name}” has been deleted.")
