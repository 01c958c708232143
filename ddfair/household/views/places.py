"""Where a person put a thing in their own list, in a few words."""

from ddfair.explain.words import places_in
from ddfair.household.records.piles import Piles
from ddfair.model import Ranking
from ddfair.translation import _


def pile_name(pile: str) -> str:
    names = {"treasure": _("Treasure"), "want": _("Want"), "take": _("Would take"), "declined": _("No thanks")}
    return names[pile]


def place_labels(piles: Piles, ranking: Ranking, ids: dict[str, int]) -> dict[str, str]:
    """A label for each item in `ids`. `piles` are the person's own choices, and `ranking` is how they counted."""
    pile_of, places = piles.pile_of(), places_in(ranking.listed)
    # In a plain ranking everything is in the last pile, whose name would then say nothing.
    is_plain = not piles.treasure and not piles.want and "take" in piles.ordered
    last_place = max(places.values(), default=0)

    def label(name: str) -> str:
        pile = pile_of.get(ids[name])
        if pile is None:
            return _("No preference") if ranking.kind == "chores" else _("Not sorted")
        if pile not in piles.ordered or name not in places:
            return pile_name(pile)
        if ranking.kind == "chores":
            return _of_a_chore(places[name], last_place + (len(places) < len(ids)))
        if is_plain:
            return _("No. {place} on your list", place=places[name])
        return _("{pile}, no. {place}", pile=pile_name(pile), place=places[name])

    return {name: label(name) for name in ids}


def _of_a_chore(place: int, hardest_place: int) -> str:
    if hardest_place == 1:
        return _("No preference")
    if place == 1:
        return _("Your easiest")
    if place == hardest_place:
        return _("Your hardest")
    if 2 * place == hardest_place + 1:
        return _("In the middle of your list")
    return _("One of your easier ones") if 2 * place <= hardest_place else _("One of your harder ones")
