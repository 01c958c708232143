"""How much a person got of the top of their list, or was spared of its hard end."""

from collections.abc import Callable
from itertools import accumulate

from ddfair.model import Instance, Ranking, weight, whole_case
from ddfair.rules.recommended.best import top_places
from ddfair.translation import _, ngettext, sentences


def top_sentences(case: Instance, agent: str, bundle: set[str], named: Callable[[str], str]) -> str:
    """How much of the end of the list that matters. That end is about a fair share long, and never cuts a tie."""
    aside, case = case.aside, whole_case(case)
    ranking, goods = case.rankings[agent], case.kind == "goods"
    order, tiers = (ranking.wanted, ranking.tiers) if goods else (ranking.wanted[::-1], ranking.tiers[::-1])
    if len(tiers) == 1:
        return _all_tied_sentence(ranking, goods, len(bundle.intersection(order)), named)
    aim = top_places(weight(case, agent), len(case.items))
    size = max((end for end in accumulate(map(len, tiers)) if end <= aim), default=len(tiers[0]))
    got = len(bundle.intersection(order[:size]))
    if size == 1 and order[0] in aside:
        # Only Divide sets things aside, so these stay in English.
        return "Your first choice is set aside." if goods else "Your hardest chore is set aside."
    if not goods:
        return _hardest_sentence(size - got, size)
    lines = [_favourites_sentence(got, size, has_first=len(tiers[0]) == 1 and order[0] in bundle)]
    treasures, wants = ranking.piles
    if pile := order[:treasures]:
        lines.append(_treasures_sentence(len(bundle.intersection(pile)), len(pile)))
    if pile := order[treasures : treasures + wants]:
        lines.append(_wants_sentence(len(bundle.intersection(pile)), len(pile)))
    return sentences(*lines)


def _all_tied_sentence(ranking: Ranking, goods: bool, got: int, named: Callable[[str], str]) -> str:
    """For a list that has no top, because all that the person would take is tied."""
    size = len(ranking.wanted)
    if size == 1:
        thing = named(ranking.wanted[0])
        return _("You get {thing}.", thing=thing) if got else _("You do not get {thing}.", thing=thing)
    if not goods:
        if not got:
            return ngettext("You get none of the {count} chore.", "You get none of the {count} chores.", size)
        return ngettext("You get {got} of the {count} chore.", "You get {got} of the {count} chores.", size, got=got)
    if ranking.declined:
        if not got:
            return ngettext(
                "You get none of the {count} item that you would take.",
                "You get none of the {count} items that you would take.",
                size,
            )
        return ngettext(
            "You get {got} of the {count} item that you would take.",
            "You get {got} of the {count} items that you would take.",
            size,
            got=got,
        )
    if not got:
        return ngettext("You get none of the {count} item.", "You get none of the {count} items.", size)
    return ngettext("You get {got} of the {count} item.", "You get {got} of the {count} items.", size, got=got)


def _hardest_sentence(spared: int, size: int) -> str:
    if size == 1:
        return _("You are spared your hardest chore.") if spared else _("You get your hardest chore.")
    if not spared:
        return ngettext(
            "You are spared none of your {count} hardest chore.",
            "You are spared none of your {count} hardest chores.",
            size,
        )
    return ngettext(
        "You are spared {spared} of your {count} hardest chore.",
        "You are spared {spared} of your {count} hardest chores.",
        size,
        spared=spared,
    )


def _favourites_sentence(got: int, size: int, has_first: bool) -> str:
    if size == 1:
        return _("You get your first choice.") if got else _("You do not get your first choice.")
    if got == size == 2:
        return _("You get both of your top 2.")
    if got == size:
        # Translators: "Your top 5" are the five things that stand highest in the reader's list.
        return ngettext("You get all of your top {count}.", "You get all of your top {count}.", size)
    if has_first:
        return ngettext(
            "You get {got} of your top {count}, including your first choice.",
            "You get {got} of your top {count}, including your first choice.",
            size,
            got=got,
        )
    if not got:
        return ngettext("You get none of your top {count}.", "You get none of your top {count}.", size)
    return ngettext("You get {got} of your top {count}.", "You get {got} of your top {count}.", size, got=got)


def _treasures_sentence(got: int, size: int) -> str:
    if size == 1:
        return _("In all you get your one Treasure.") if got else _("In all you get no Treasure.")
    if got == size == 2:
        return _("In all you get both your Treasures.")
    if got == size:
        return ngettext(
            "In all you get all {count} of your Treasures.", "In all you get all {count} of your Treasures.", size
        )
    if not got:
        return ngettext(
            "In all you get none of your {count} Treasure.", "In all you get none of your {count} Treasures.", size
        )
    return ngettext(
        "In all you get {got} of your {count} Treasure.",
        "In all you get {got} of your {count} Treasures.",
        size,
        got=got,
    )


def _wants_sentence(got: int, size: int) -> str:
    if size == 1:
        return _("You get your one Want.") if got else _("You get no Want.")
    if got == size == 2:
        return _("You get both your Wants.")
    if got == size:
        return ngettext("You get all {count} of your Wants.", "You get all {count} of your Wants.", size)
    if not got:
        return ngettext("You get none of your {count} Want.", "You get none of your {count} Wants.", size)
    return ngettext("You get {got} of your {count} Want.", "You get {got} of your {count} Wants.", size, got=got)
