"""The most by which one person can miss their fair share, in whole things and as a fraction."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from ddfair.explain.portions import portion
from ddfair.fairness.relations import Comparison
from ddfair.fairness.shortfall import cover
from ddfair.model import Instance
from ddfair.translation import _, ngettext, sentences


def promise_sentence(share: Comparison, short: Fraction, named: Callable[[str], str]) -> str:
    """The bound, measured in the least of a person's own things that is sure to cover it."""
    goods, tiers = share.kind == "goods", share.ranking.tiers
    if not short:
        return _("You get at least your fair share.") if goods else _("You do no more than your fair share.")
    count, height = cover(share)
    item = named(tiers[-height if goods else height - 1][0])
    is_part = height == share.top and short < 1
    if not goods:
        return _over_in_chores(count, item, is_part)
    if height == 1 < share.top and tiers[-1][1:]:
        return ngettext(
            "At worst you are short of a fair share by {count} of the things at the bottom of your list.",
            "At worst you are short of a fair share by {count} of the things at the bottom of your list.",
            count,
        )
    return _short_in_things(count, item, is_part)


def _short_in_things(count: int, thing: str, is_part: bool) -> str:
    if count > 1:
        return ngettext(
            "At worst you are short of a fair share by {count} thing, none better than {thing}.",
            "At worst you are short of a fair share by {count} things, none better than {thing}.",
            count,
            thing=thing,
        )
    if is_part:
        return _("At worst you are short of a fair share by part of what {thing} is worth to you.", thing=thing)
    return _("At worst you are short of a fair share by what {thing} is worth to you.", thing=thing)


def _over_in_chores(count: int, chore: str, is_part: bool) -> str:
    if count > 1:
        return ngettext(
            "At worst you go over a fair share by {count} chore, none harder than {chore}.",
            "At worst you go over a fair share by {count} chores, none harder than {chore}.",
            count,
            chore=chore,
        )
    if is_part:
        return _("At worst you go over a fair share by part of the effort of {chore}.", chore=chore)
    return _("At worst you go over a fair share by the effort of {chore}.", chore=chore)


def exact_sentences(case: Instance, agent: str, short: Fraction, if_alike: bool, named: Callable[[str], str]) -> str:
    """The bound as a fraction, or nothing. With `if_alike`, it is reached when all things are worth the same."""
    if not short:
        return ""
    tiers, goods = case.rankings[agent].tiers, case.kind == "goods"
    measure = [named(item) for item in tiers[0 if goods else -1]]
    bound = _short_exactly(short, measure) if goods else _over_exactly(short, measure)
    if not if_alike or len(tiers) == 1:
        return bound
    if not goods:
        worst = _("That worst case is if all the chores were about equally hard.")
    elif agent in case.declined:
        worst = _("That worst case is if all the items that you would take were worth about the same to you.")
    else:
        worst = _("That worst case is if all the items were worth about the same to you.")
    return sentences(bound, worst)


def _short_exactly(short: Fraction, tier: Sequence[str]) -> str:
    """`tier` is the person's favourite, with any that are tied."""
    if len(tier) > 1:
        if short < 1:
            return _(
                "You cannot be short by more than {portion} of what one of your top items is worth to you.",
                portion=portion(short),
            )
        if short == 1:
            return _("You cannot be short by more than all of what one of your top items is worth to you.")
        return _(
            "You cannot be short by more than {number} times what one of your top items is worth to you.",
            number=portion(short),
        )
    if short < 1:
        return _(
            "You cannot be short by more than {portion} of what {thing} is worth to you.",
            portion=portion(short),
            thing=tier[0],
        )
    if short == 1:
        return _("You cannot be short by more than all of what {thing} is worth to you.", thing=tier[0])
    return _(
        "You cannot be short by more than {number} times what {thing} is worth to you.",
        number=portion(short),
        thing=tier[0],
    )


def _over_exactly(short: Fraction, tier: Sequence[str]) -> str:
    """`tier` is the person's hardest chore, with any that are tied."""
    if len(tier) > 1:
        if short < 1:
            return _(
                "You cannot go over by more than {portion} of the effort of one of your hardest chores.",
                portion=portion(short),
            )
        if short == 1:
            return _("You cannot go over by more than all of the effort of one of your hardest chores.")
        return _(
            "You cannot go over by more than {number} times the effort of one of your hardest chores.",
            number=portion(short),
        )
    if short < 1:
        return _(
            "You cannot go over by more than {portion} of the effort of {chore}.", portion=portion(short), chore=tier[0]
        )
    if short == 1:
        return _("You cannot go over by more than all of the effort of {chore}.", chore=tier[0])
    return _(
        "You cannot go over by more than {number} times the effort of {chore}.", number=portion(short), chore=tier[0]
    )
