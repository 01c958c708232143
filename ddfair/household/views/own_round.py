"""One person's part in one closed round: their list as it counted, and their account of it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import msgspec

from ddfair.explain.accounts import Account, account
from ddfair.explain.why_not import WhyNot
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.piles import Piles, named_limits, unpack, wishes
from ddfair.household.records.results import Result, read_misses
from ddfair.household.storage.rows import ListRow
from ddfair.household.views.overview import Overview
from ddfair.model import Allocation, Bundle, Instance, Limit, Ranking, allocation_from_owners, owners_in, with_limits
from ddfair.rules.recommended.why_not import Miss


@dataclass(frozen=True)
class OwnRound:
    """`piles` are this person's own choices. `case` holds their list alone, as it was counted.

    That list has their `limits`, so every comparison in it goes by trim. What they went without so as not to pay more
    than they can is declined in it, but keeps its place in `as_sorted`.

    A round whose account was stored in sentences has it as `written`, and no `misses`.
    """

    name: str
    piles: Piles
    case: Instance
    result: Result
    misses: tuple[Miss, ...]
    written: Account | None
    as_sorted: Ranking
    limits: tuple[Limit, ...] = ()

    @cached_property
    def account(self) -> Account:
        """Nothing is promised to someone who made no choices."""
        if (own := self.result.standings.get(self.name)) and not own.sorted:
            return Account(self.name, (), False, "", "", ())
        return self.written or account(self.case, self.allocation, self.name, named=shown_name)

    @cached_property
    def allocation(self) -> Allocation:
        return allocation_from_owners(self.case, owners_in(self.result.bundles))


def read_own_round(seen: Overview, person: str, result: Result, row: ListRow) -> OwnRound:
    confirmed, misses = unpack(row.confirmed) or Piles(), read_misses(row.misses or "[]")
    items = [seen.by_name[name] for name in result.items if name not in result.for_sale]
    names = {item.id: item.name for item in items}
    forgone = [seen.by_name[name].id for name in forgone_in(misses)]
    counted = confirmed.unsorting(forgone).declining(forgone)
    limits = tuple(named_limits(counted, names))
    case = with_limits(seen.case(items, {person: wishes(counted, names)}), {person: limits})
    written = _written_account(seen, row.account) if row.account else None
    whole = seen.case(items, {person: wishes(confirmed, names)}) if forgone else case
    piles = unpack(row.draft) or confirmed
    return OwnRound(person, piles, case, result, misses, written, whole.rankings[person], limits)


def forgone_in(misses: Iterable[Miss]) -> Bundle:
    """What counted as "No thanks" because of the limit on paying."""
    return tuple(miss.item for miss in misses if miss.cause == "payment")


def _written_account(seen: Overview, content: str) -> Account:
    """A person's account of a round, where that was stored in sentences."""
    written = msgspec.json.decode(content, type=Account)
    return replace(
        written,
        top=seen.isolating(written.top),
        promise=seen.isolating(written.promise),
        exactly=seen.isolating(written.exactly),
        certainty=seen.isolating(written.certainty),
        comparisons=tuple(seen.isolating(line) for line in written.comparisons),
        why_not=tuple(WhyNot(answer.item, seen.isolating(answer.text)) for answer in written.why_not),
    )
