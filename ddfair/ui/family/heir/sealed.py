"""In place of a list that was sealed by a reset: leave it so, or start again."""

from functools import partial

import streamlit as st

from ddfair.household.choosing import ranking
from ddfair.household.entry.access import Pass
from ddfair.household.views import wording
from ddfair.household.views.changes import change_sentences
from ddfair.household.views.naming import things
from ddfair.household.views.overview import overview
from ddfair.household.views.own_list import own_list
from ddfair.ui.family.common import act, news, watch
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.text import notice, say


def sealed_list(entry: Pass) -> None:
    own = own_list(store(), entry)
    seen = own.overview
    notice(
        "info",
        "The list that you made before your link was reset still counts.",
        "It is sealed: nobody can read it or change it, and your result will come with no explanation.",
    )
    if own.choices.changes:
        changes = change_sentences(own.choices.changes)
        notice("warn", "The organiser has made changes since.", *changes, *wording.terms(seen, equal_shares=False))
    if own.unaccepted:
        unaccepted = f"Your list does not agree to pay for what is promised to you: {things(own.unaccepted, 8)}."
        notice("warn", unaccepted, "Start again to choose it, or ask the organiser to take the promise back.")
    if own.finished and not own.choices.changes:
        notice("good", "The organiser can see that you are done. The result will be at this same link.")
    else:
        keep = partial(ranking.acknowledge, store(), entry, len(seen.rounds), own.revision, seen.terms, done=True)
        act("Leave it sealed, and say that I am done", keep, "", primary=True)
    with st.expander("Start again"):
        say("This erases the sealed list, your No thanks included. Only what you then sort counts.")
        act("Erase it and start again", partial(ranking.start_again, store(), entry), "")
    if not seen.results:
        watch(lambda: news(overview(store(), entry)), news(seen))
