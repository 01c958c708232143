"""From everyone's choices to the lists that the rule divides by."""

from collections.abc import Mapping

from ddfair.household.records.piles import Piles
from ddfair.household.records.terms import Terms
from ddfair.household.views.choices import Choices


def counted_lists(terms: Terms, everyone: Mapping[int, Choices], goods: bool) -> dict[int, Piles]:
    """An unsorted thing is a Would take, but no claim, and nobody pays for what they did not choose at its price."""
    ids = terms.items.keys()
    own = {person: choices.counted for person, choices in everyone.items()}
    if not goods:
        return own
    wanted = {k for piles in own.values() for k, pile in piles.pile_of().items() if pile != "declined"}
    wanted |= {k for k, item in terms.items.items() if item.promised}
    refused = {k for piles in own.values() for k in piles.declined} - wanted
    no_claim = [k for k in ids if k in refused or terms.has_price(k)]
    # Someone who chose nothing shares in what others wanted. If nobody chose anything, all is shared.
    choosers = {person for person, piles in own.items() if piles.pile_of()}
    unwanted = [k for k in ids if k not in wanted] if choosers else []
    return {
        person: piles.declining(no_claim).declining([] if person in choosers else unwanted)
        for person, piles in own.items()
    }
