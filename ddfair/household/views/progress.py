"""How far each person has got. It says nothing of what anyone chose."""

from ddfair.household.entry.access import Pass, as_organiser
from ddfair.household.records.draws import open_round
from ddfair.household.records.results import Standing
from ddfair.household.storage.store import Store
from ddfair.household.views.choices import Choices, OpenRound


def progress(store: Store, entry: Pass) -> dict[str, Standing]:
    with store.reading() as db:
        division = as_organiser(db, entry)
        round = OpenRound(db, division, open_round(db, division.id))
        return {name: standing(round, round.choices(person)) for person, name in round.terms.names.items()}


def standing(round: OpenRound, choices: Choices) -> Standing:
    items = round.terms.items
    return Standing(
        done=bool(choices.row.done),
        sorted=len(choices.counted.pile_of()),
        things=len(items),
        again=tuple(item.name for k, item in items.items() if k in choices.again),
        new=len(choices.new),
        unagreed=bool(choices.unagreed),
        priced=any(map(round.terms.has_price, items)),
        changes=choices.changes,
        unread_since=choices.row.unread_since,
        unaccepted=round.unaccepted(choices),
        sealed=bool(choices.row.sealed),
        on_loan=bool(choices.row.on_loan),
    )
