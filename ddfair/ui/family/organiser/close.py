"""Closing a round, in two presses."""

from functools import partial

import streamlit as st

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
from ddfair.translation import _, ngettext, sentences
from ddfair.ui.family.common import act, done, showing_errors, turn
from ddfair.ui.family.conversation import latest
from ddfair.ui.family.organiser.disputes import disputes, open_disputes
from ddfair.ui.family.organiser.invite import full_address, mount_message
from ddfair.ui.family.organiser.things import unnamed_warning
from ddfair.ui.family.reach import further_advice
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.reach import here, reach_notice
from ddfair.ui.shared.text import notice, say, show, table_tag, tag


def close(entry: Pass, seen: Overview) -> None:
    standings, asked = progress(store(), entry), f"family-closing-{turn()}"
    rows = ([tag("bdi", name), _so_far(own)] for name, own in standings.items())
    show(table_tag(_("How far everyone has got"), [_("Person"), _("So far")], rows))
    disputes(entry, seen)
    latest(entry, seen)
    unnamed_warning(seen)
    late = {name: own for name, own in standings.items() if own.awaited}
    _reminders(entry, seen, late)
    # The second press counts only for the people and the changes that the question named.
    if hindrances := obstacles(standings, seen.zone):
        notice("warn", _("The division cannot be closed yet."), *hindrances)
    elif st.session_state.get(asked) != late:
        say(sentences(_how_many(seen), _("Every saved choice counts.")))
        st.button(
            _("Close and divide…"),
            key="close",
            type="secondary" if late else "primary",
            on_click=st.session_state.update,
            args=[{asked: late}],
        )
    else:
        _question(entry, late, [dispute_sentence(seen, dispute) for dispute in open_disputes(seen)])
    if seen.results:
        with st.expander(_("Call this round off")):
            say(_("Its late finds and everyone's lists for it are erased. The agreement will say so."))
            cancel = partial(rounds.cancel, store(), entry)
            act(_("Call it off"), cancel, _("The round is called off."), key="call-off")


def _so_far(own: Standing) -> str:
    return progress_line(own) if own.awaited else f"✓ {progress_line(own)}"


def _how_many(seen: Overview) -> str:
    count = len(seen.in_play)
    if seen.kind == "goods":
        return ngettext("There is {count} thing to divide.", "There are {count} things to divide.", count)
    return ngettext("There is {count} chore to divide.", "There are {count} chores to divide.", count)


def _reminders(entry: Pass, seen: Overview, late: dict[str, Standing]) -> None:
    if seen.due:
        say(_("You asked everyone to be done by {day}.", day=day_name(seen.due)))
    if not late:
        return
    panel = st.expander(_("Remind those who are not done"), key="reminders-panel", on_change="rerun")
    if panel.open:
        links = organiser.links(store(), entry)
        with panel:
            if reach(here()) == "computer":
                reach_notice(further_advice())
            for person in (person for person in seen.people if person.name in late):
                text = reminder(seen, person, full_address(links[person.name]) if person.name in links else None)
                mount_message(f"reminder-{person.id}", seen, person, text, isReminder=True)


def _question(entry: Pass, late: dict[str, Standing], disputed: list[str]) -> None:
    final = _("Closing is final. The result is worked out once, and no list can change after it.")
    if late:
        notice("warn", _("You would not be waiting for {people}.", people=people(late)), final)
        told = [sentences(*counting_sentences(person, own)) for person, own in late.items()]
        if unread := [person for person, own in late.items() if own.unread_since]:
            told.append(
                ngettext(
                    "On its first page: it was closed on terms that {people} had not read.",
                    "On its first page: it was closed on terms that {people} had not read.",
                    len(unread),
                    people=people(unread),
                )
            )
        notice("info", _("The agreement will say:"), *told)
    else:
        notice("good", _("Everyone has finished."), final)
    if disputed:
        notice("warn", _("The agreement's first page will say:"), *disputed)
    with st.container(horizontal=True):
        label = _("Yes, close without them") if late else _("Yes, close and divide")
        closed = st.button(label, key="close-without" if late else "close-with-all", type="primary")
        act(_("Not yet"), lambda: None, "", key="not-yet")
    if closed:
        if CLOSES.full:
            doing = _("Waiting for another close, and then dividing.")
        else:
            doing = _("Dividing. That takes some seconds.")
        with showing_errors(), st.spinner(doing):
            closing.close(store(), entry, late)
            done(_("It is closed. Everyone can see the result through their own link, so let them know."))
