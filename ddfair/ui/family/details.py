"""The organiser's edits to an open division."""

from collections.abc import Callable

import streamlit as st

from ddfair.errors import InputError
from ddfair.explain.words import listing, percentages
from ddfair.household import organiser
from ddfair.household.access import Pass
from ddfair.household.money import money
from ddfair.household.overview import Overview, photos
from ddfair.model import Instance
from ddfair.ui.family.common import calmly, done, item_remark, store
from ddfair.ui.shared.text import literal, notice, show, tag
from ddfair.workspace.draft import draft_of, renamings, typed_case


def lists(link: str, seen: Overview) -> None:
    before = draft_of(seen.case({}))
    with st.expander("People and items"), st.form(f"lists-{seen.terms}", border=False):
        left, right = st.columns(2)
        people = left.text_area("People, one on each line", "\n".join(before.people), height=170)
        things = right.text_area("Items, one on each line", "\n".join(before.items), height=170)
        st.caption("Removing a person erases their list. After any change, everyone must confirm again.")
        saving = st.form_submit_button("Save the lists")
        with calmly():
            renamed = renamings(before, typed_case(before, people, things, seen.kind))
            renaming = True
            if renamed:
                changes = listing(f"{old} to {new}" for old, new in renamed.items())
                notice("warn", f"Not saved yet. You changed {changes}.", "Is each the same person or thing as before?")
                renaming = st.form_submit_button("The same: keep the link, list, note and photo")
                saving = st.form_submit_button("Different: remove the old, and add the new") or renaming
            if saving:
                case = typed_case(before, people, things, seen.kind, renaming)
                organiser.revise(store(), link, case, seen.terms, renaming)
                done("The lists are saved.")


def terms(link: str, seen: Overview) -> None:
    draft = draft_of(seen.case({}))
    with st.expander("Unequal shares and promised items"), st.form(f"terms-{seen.terms}", border=False):
        st.caption("Only the ratios count, as in 2, 1, 1 or 50, 25, 25. A promised item counts toward a share.")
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
                done(f"Saved. The shares are {percentages(case.shares)}.")


def items(link: str, seen: Overview) -> None:
    """Each box is saved as it is left, so that choosing the next item loses nothing."""
    panel = st.expander("Notes, photos and appraised values", key="items-panel", on_change="rerun")
    if not panel.open:
        return
    state = st.session_state
    with panel:
        by_name = {item.name: item for item in seen.items}
        item = by_name[st.selectbox("Item", list(by_name))]
        note, value = f"note-{item.id}", f"value-{item.id}"
        photo = f"photo-{item.id}-{state.setdefault('photos-saved', 0)}"

        def describe() -> None:
            organiser.describe_item(store(), link, item.id, state[note], state.get(value, ""))

        def set_photo(data: bytes | None) -> None:
            state["photos-saved"] += 1
            organiser.set_photo(store(), link, item.id, data)

        def attempt(action: Callable[[], None]) -> None:
            try:
                action()
            except InputError as error:
                state["item-error"] = f"{item.name}: {error}"

        st.text_input("Note", item.note, key=note, on_change=attempt, args=[describe])
        if seen.kind == "goods":
            shown = "" if item.cents is None else money(item.cents)
            st.text_input("Appraised value", shown, key=value, on_change=attempt, args=[describe])
        with st.container(key="item-messages"):
            if error := state.pop("item-error", None):
                notice("bad", error)
        upload = [lambda: set_photo(state[photo].getvalue()) if state[photo] else None]
        st.file_uploader(
            "Photo", ["jpg", "jpeg", "png", "webp"], key=photo, on_change=attempt, args=upload, max_upload_size=15
        )
        if picture := item.has_photo and photos(store(), Pass(link)).get(item.name):
            st.image(picture, width=160, alt=item.name)
            st.button("Remove the photo", on_click=attempt, args=[lambda: set_photo(None)])
        st.caption("Each box is saved when you leave it. Saved so far:")
        saved = [(x.name, " · ".join(filter(None, [item_remark(x, seen), "photo" * x.has_photo]))) for x in seen.items]
        rows = [tag("li", tag("b", tag("bdi", name)), f": {text}") for name, text in saved if text]
        show(tag("ul", rows or tag("li", "Nothing yet"), cls="plain"))
