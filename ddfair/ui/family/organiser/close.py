"""Closing a round, in two presses."""

from functools import partial

import streamlit as st

from ddfair.explain.words import counted
from ddfair.hosting.address import reach
from ddfair.hosting.capacity import CLOSES
from ddfair.household.dividing import closing
from ddfair.household.dividing.waiting import obstacles
from ddfair.household.entry.access import Pass
from ddfair.household.papers.invitations import reminder
from ddfair.household.preparing import organiser
from ddfair.household.records.results import Standing
from ddfair.household.settling import rounds
from ddfair.household.views.counting import counting_sentences, progress_line
from ddfair.household.views.disputes import dispute_sentence
from ddfair.household.views.naming import people
from ddfair.household.views.overview import Overview
from ddfair.household.views.progress import progress
from ddfair.notation import day_name
from ddfair.translation import _
from ddfair.ui.family import browser
from ddfair.ui.family.common import act, done, showing_errors, turn
from ddfair.ui.family.conversation import latest
from ddfair.ui.family.organiser.disputes import disputes, open_disputes
from ddfair.ui.family.organiser.invite import full_address
from ddfair.ui.family.organiser.things import unnamed_warning
from ddfair.ui.family.reach import FURTHER
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.reach import here, reach_notice
from ddfair.ui.shared.text import notice, say, show, table_tag, tag


def close(entry: Pass, seen: Overview) -> None:
    standings, asked = progress(store(), entry), f"family-closing-{turn()}"
    rows = ([tag("bdi", name), "✓ " * (not own.awaited) + progress_line(own)] for name, own in standings.items())
    show(table_tag("How far everyone has got", ["Person", "So far"], rows))
    disputes(entry, seen)
    latest(entry, seen)
    unnamed_warning(seen)
    late = {name: own for name, own in standings.items() if own.awaited}
    _reminders(entry, seen, late)
    # The second press counts only for the people and the changes that the question named.
    if hindrances := obstacles(standings, seen.zone):
        notice("warn", "The division cannot be closed yet.", *hindrances)
    elif st.session_state.get(asked) != late:
        count = counted(len(seen.in_play), "thing" if seen.kind == "goods" else "chore")
        say(f"There {'is' if len(seen.in_play) == 1 else 'are'} {count} to divide. Every saved choice counts.")
        st.button(
            "Close and divide…",
            type="secondary" if late else "primary",
            on_click=st.session_state.update,
            args=[{asked: late}],
        )
    else:
        _question(entry, late, [dispute_sentence(seen, dispute) for dispute in open_disputes(seen)])
    if seen.results:
        with st.expander("Call this round off"):
            say("Its late finds and everyone's lists for it are erased. The agreement will say so.")
            act("Call it off", partial(rounds.cancel, store(), entry), "The round is called off.")


def _reminders(entry: Pass, seen: Overview, late: dict[str, Standing]) -> None:
    if seen.due:
        say(f"You asked everyone to be done by {day_name(seen.due)}.")
    if not late:
        return
    panel = st.expander("Remind those who are not done", key="reminders-panel", on_change="rerun")
    if panel.open:
        links = organiser.links(store(), entry)
        with panel:
            if reach(here()) == "computer":
                reach_notice(FURTHER)
            for person in (person for person in seen.people if person.name in late):
                text = reminder(seen, person, full_address(links[person.name]) if person.name in links else None)
                what = f"the reminder for {person.name}"
                browser.mount("invitation", f"reminder-{person.id}", text=text, what=what, forOther=True)


def _question(entry: Pass, late: dict[str, Standing], disputed: list[str]) -> None:
    final = "Closing is final. The result is worked out once, and no list can change after it."
    if late:
        notice("warn", f"You would not be waiting for {people(late)}.", final)
        told = [" ".join(counting_sentences(person, own)) for person, own in late.items()]
        if unread := [person for person, own in late.items() if own.unread_since]:
            told.append(f"On its first page: it was closed on terms that {people(unread)} had not read.")
        notice("info", "The agreement will say:", *told)
    else:
        notice("good", "Everyone has finished.", final)
    if disputed:
        notice("warn", _("The agreement's first page will say:"), *disputed)
    with st.container(horizontal=True):
        closed = st.button("Yes, close without them" if late else "Yes, close and divide", type="primary")
        act("Not yet", lambda: None, "")
    if closed:
        doing = "Waiting for another close, and then dividing." if CLOSES.full else "Dividing. That takes some seconds."
        with showing_errors(), st.spinner(doing):
            closing.close(store(), entry, late)
            done("It is closed. Everyone can see the result through their own link, so let them know.")
