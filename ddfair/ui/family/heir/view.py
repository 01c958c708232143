"""A person's page, once their PIN has opened it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from ddfair.household.entry import access
from ddfair.household.entry.access import Holder, Pass
from ddfair.household.views.offers import offers
from ddfair.household.views.outcome import outcome
from ddfair.household.views.overview import overview
from ddfair.household.views.own_list import SHORT_LIST, is_sealed
from ddfair.ui.family import browser, common, division
from ddfair.ui.family.conversation import conversation
from ddfair.ui.family.due import due_line
from ddfair.ui.family.heir import result, sealed, signing_off, swaps
from ddfair.ui.family.routes.handling import store
from ddfair.ui.family.signing_in import guard


def heir_view(entry: Pass, holder: Holder) -> None:
    own, ticket = outcome(store(), entry), access.ticket(store(), entry)
    seen = own.overview
    common.title(seen.name)
    guard(entry, holder)
    common.last_message()
    with st.container(key="due"):
        due_line(seen, ticket)

    def own_list() -> None:
        if is_sealed(store(), entry):
            sealed.sealed_list(entry)
            return
        about = {"ticket": ticket, "round": len(seen.rounds), "goods": seen.kind == "goods", "short": SHORT_LIST}
        browser.mount("heir", "own-list", link=entry.link, key=entry.key, **about)

    if not seen.results:
        own_list()
    else:
        common.disowned_links(seen)
        swaps.waiting_notices(own)
        pages: dict[str, Callable[[], None]] = {f"Round {len(seen.rounds)}": own_list} if seen.open_round else {}
        pages |= {
            "Yours": partial(result.own_result, own, ticket),
            "Everyone": partial(division.everyone, seen, ticket),
            "Swap": partial(swaps.swaps, entry, own, ticket),
            "Sign off": partial(signing_off.signing_off, entry, own, ticket),
        }
        common.steps(pages, next(iter(pages)), phase=len(seen.rounds) + len(seen.results))
        common.watch(
            lambda: (common.news(overview(store(), entry)), offers(store(), entry)), (common.news(seen), own.offers)
        )
        conversation(entry, seen)
    common.record(entry, seen)
