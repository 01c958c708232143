"""Close a division: work the result out once, and store it."""

import json
from dataclasses import asdict

from ddfair.api import divide
from ddfair.errors import InputError
from ddfair.explain import division as words
from ddfair.explain.accounts import account
from ddfair.explain.glossary import assumption_sentence, method_sentence
from ddfair.explain.words import listing
from ddfair.household import money
from ddfair.household.access import as_organiser
from ddfair.household.overview import Overview, Result, read_overview, unpack
from ddfair.household.storage.store import Store, log, now
from ddfair.model import Instance
from ddfair.rules.recommended.division import Division

ATTEMPTS = 5


def close(store: Store, link: str, without: frozenset[str] = frozenset()) -> None:
    """Everyone must have finished, but for those named in `without`.

    The work is done outside any lock. It is stored only if nothing changed meanwhile, and is otherwise done again,
    so a list confirmed during the close either counts or is refused. Nobody sees a result that is not stored.
    """
    for _ in range(ATTEMPTS):
        with store.reading() as db:
            before = as_organiser(db, link)
            seen = read_overview(db, before)
            query = "SELECT name, confirmed FROM people WHERE division = ? AND confirmed IS NOT NULL"
            lists = {name: unpack(stored, seen.items) for name, stored in db.execute(query, (before["id"],))}
        if seen.result:
            raise InputError("The division was already closed. Its result stands, and was not worked out again.")
        late = [person.name for person in seen.people if not person.finished]
        if waiting := [name for name in late if name not in without]:
            raise InputError(f"The division was not closed, because it is still waiting for {listing(waiting, 30)}.")
        case = seen.case(lists)
        division = divide(case, int(before["seed"]))
        counted = {True: "with the list last confirmed", False: "as having no preferences"}
        remarks = [f"{name} had not finished, and counted {counted[name in lists]}." for name in late]
        result = _result(seen, case, division, remarks)
        accounts = {p.id: account(case, division.allocation, p.name) for p in seen.people}
        with store.writing() as db:
            latest = as_organiser(db, link)
            if latest["result"] is None and latest["changes"] == before["changes"]:
                db.execute("UPDATE divisions SET result = ? WHERE id = ?", (json.dumps(asdict(result)), latest["id"]))
                rows = [(json.dumps(asdict(told)), person) for person, told in accounts.items()]
                db.executemany("UPDATE people SET account = ?, draft = NULL WHERE id = ?", rows)
                log(db, latest["id"], " ".join(["The organiser closed the division.", *remarks]))
                return
    raise InputError("The division was not closed, because people are still changing their lists. Try again shortly.")


def _result(seen: Overview, case: Instance, division: Division, remarks: list[str]) -> Result:
    bundles = {agent: [item for item in case.items if item in bundle] for agent, bundle in division.allocation.items()}
    values = {item.name: item.cents for item in seen.items if item.cents is not None}
    held = {agent: sum(values.get(item, 0) for item in bundle) for agent, bundle in bundles.items()}
    due = money.dues(sum(held.values()), case.shares)
    return Result(
        now(),
        bundles,
        words.headline(case, division),
        words.further_guarantees(case, division),
        assumption_sentence(case.kind),
        method_sentence(case.kind),
        [line for line in (words.draw_sentence(division), *remarks) if line],
        {agent: [held[agent], due[agent]] for agent in case.agents} if values else {},
        money.payments(held, due),
    )
