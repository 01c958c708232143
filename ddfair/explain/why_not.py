"""Why a person missed a good or got a chore, told with things, and in words that name nobody else's ranks."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from ddfair.explain.alternatives import alternative_sentence
from ddfair.explain.portions import portion, rounded_up
from ddfair.model import Bundle, Kind
from ddfair.notation import listing
from ddfair.rules.recommended.why_not import Cause, Miss
from ddfair.translation import _, deferred, ngettext, sentences

# Things in one list of a sentence.
NAMED = 3


class WhyNot(NamedTuple):
    """`detail` has the fractions, for those who ask."""

    item: str
    text: str
    detail: str = ""


# The causes that the first sentence of an answer tells in full.
_SETTLED: dict[Kind, tuple[Cause, ...]] = {
    "goods": ("", "promise", "first choice", "first-choice draw", "draw"),
    "chores": ("", "promise", "draw"),
}
_COSTS: dict[Cause, str] = {
    "envy": deferred("Someone could then have reason to envy another, and now nobody has."),
    "assumption": deferred("Someone's fair share would then rest on an assumption, and now nobody's does."),
    "no gain": deferred("By ddfair's estimate of your values, you would not gain."),
    "others lose": deferred(
        "By ddfair's estimates of the values, that would cost the others more than it would gain you."
    ),
    "temptation": deferred("By ddfair's estimates of the values, someone would then come closer to envying another."),
    "trade": deferred("That would leave a swap undone that helps someone and harms nobody."),
}


def _some(names: Iterable[str]) -> str:
    return listing(names, NAMED)


def why_not_answer(
    kind: Kind,
    miss: Miss,
    weigh: Callable[[Bundle, Bundle], str],
    things: Callable[[Iterable[str]], str] = _some,
    alike: Iterable[str] = (),
) -> WhyNot:
    """`weigh(gain, lose)` says what the person's list proves about an exchange.

    `things` puts names into a sentence. `alike` are further pieces that went the same way.
    """
    pieces, goods = [miss.item, *alike], kind == "goods"
    named, several = things(pieces), len(pieces) > 1
    if miss.cause in ("limit", "payment"):
        return WhyNot(miss.item, sentences(_whereabouts(named, len(pieces), miss.holder), own_limit_sentence(miss)))
    if goods:
        lines = [_good_opening(miss.cause, named, len(pieces), things([miss.holder]))]
    else:
        lines = [_chore_opening(miss.cause, named)]
    if miss.cause == "totals":
        lines.append(_totals_sentence(kind, miss.proved, several))
    elif miss.cause == "close call":
        has_a_price = bool(miss.gives if goods else miss.gets)
        if has_a_price:
            lines.append(alternative_sentence(kind, miss, several, things))
        lines.append(
            _("It was a close call: the other way would do no worse, but the search did not come upon it in time.")
        )
    elif miss.cause not in _SETTLED[kind]:
        lines.append(alternative_sentence(kind, miss, several, things))
        if goods and miss.large:
            large = things([miss.large])
            lines.append(
                _("That is because {thing} is worth more than a share, and the totals must stay even.", thing=large)
            )
        lines.append(_cost_sentence(kind, miss))
        if miss.cause == "no gain":
            gain, lose = ((miss.item, *miss.gets), miss.gives) if goods else (miss.gets, (miss.item, *miss.gives))
            lines.append(weigh(gain, lose))
        lines.append(_certainty(miss))
    return WhyNot(miss.item, sentences(*lines), _fractions(kind, miss))


def own_limit_sentence(miss: Miss) -> str:
    """The cause of a miss that is down to one of the person's own limits."""
    if miss.cause == "payment":
        return _("You went without, so as not to pay more than you said you can.")
    return _("You got as many such things as your own limit allows.")


def _whereabouts(pieces: str, count: int, holder: str) -> str:
    """It says nothing of why nobody else has a left-over: they may have a limit too, or have said No thanks."""
    if holder:
        return _went_to(pieces, count, holder)
    return ngettext("{things} was left over.", "{things} were left over.", count, things=pieces)


def _went_to(pieces: str, count: int, holder: str) -> str:
    # Translators: {things} is one thing, or several alike ones such as "Chair (4 of the 12)".
    return ngettext("{things} went to {person}.", "{things} went to {person}.", count, things=pieces, person=holder)


def _good_opening(cause: Cause, pieces: str, count: int, holder: str) -> str:
    """Who got the `count` things that are named in `pieces`, and by which of the terms, if any."""
    match cause:
        case "promise":
            return ngettext(
                "{things} had been promised to {person} beforehand.",
                "{things} had been promised to {person} beforehand.",
                count,
                things=pieces,
                person=holder,
            )
        case "first choice":
            return ngettext(
                "{things} went to {person} as a first choice, and the terms put first choices before all else.",
                "{things} went to {person} as a first choice, and the terms put first choices before all else.",
                count,
                things=pieces,
                person=holder,
            )
        case "first-choice draw":
            return ngettext(
                "{things} went to {person} by the draw for first choices, which you were in too.",
                "{things} went to {person} by the draw for first choices, which you were in too.",
                count,
                things=pieces,
                person=holder,
            )
        case "draw":
            drawn = ngettext(
                "{things} went to {person} by the draw.",
                "{things} went to {person} by the draw.",
                count,
                things=pieces,
                person=holder,
            )
            if count > 1:
                return sentences(drawn, _("An equally good division gives one of them to you."))
            return sentences(drawn, _("An equally good division gives it to you."))
    return _went_to(pieces, count, holder)


def _chore_opening(cause: Cause, chore: str) -> str:
    if cause == "promise":
        return _("{chore} is the hardest of your chores. It had been put down as yours beforehand.", chore=chore)
    if cause == "draw":
        return _(
            "{chore}, the hardest of your chores, fell to you by the draw. An equally good division spares you.",
            chore=chore,
        )
    return _("{chore} is the hardest of your chores.", chore=chore)


def _totals_sentence(kind: Kind, proved: bool, several: bool) -> str:
    if kind == "chores":
        if proved:
            return _("There is no way to spare you it and keep the totals as even.")
        return _("We found no way to spare you it and keep the totals as even.")
    if several:
        if proved:
            return _("There is no way to give one of them to you and keep the totals as even.")
        return _("We found no way to give one of them to you and keep the totals as even.")
    if proved:
        return _("There is no way to give it to you and keep the totals as even.")
    return _("We found no way to give it to you and keep the totals as even.")


def _cost_sentence(kind: Kind, miss: Miss) -> str:
    """In what respect the alternative is worse."""
    if miss.cause == "shortfall":
        return _falling_short(miss) if kind == "goods" else _going_over(miss)
    if miss.cause == "more envy":
        if kind == "goods":
            return _("Someone could then envy another by more than one item, and now nobody can.")
        return _("Someone could then envy another by more than one chore, and now nobody can.")
    return _(_COSTS[miss.cause])


def _falling_short(miss: Miss) -> str:
    if miss.now > 0:
        if miss.own:
            return _("You could then end up further short of a fair share than anyone can now.")
        return _("Someone else could then end up further short of a fair share than anyone can now.")
    if miss.own:
        return _("You could then get less than a fair share.")
    return _("Someone else could then get less than a fair share.")


def _going_over(miss: Miss) -> str:
    if miss.now > 0:
        if miss.own:
            return _("You could then go further over a fair share than anyone can now.")
        return _("Someone else could then go further over a fair share than anyone can now.")
    if miss.own:
        return _("You could then do more than a fair share.")
    return _("Someone else could then do more than a fair share.")


def _certainty(miss: Miss) -> str:
    if miss.complete:
        return _("There is no better way.")
    return _("However the rest is divided, someone runs that risk.") if miss.proved else ""


def _fractions(kind: Kind, miss: Miss) -> str:
    """The worst case in the alternative, and as it is."""
    if miss.cause != "shortfall":
        return ""
    then = _short_otherwise(miss.otherwise) if kind == "goods" else _over_otherwise(miss.otherwise)
    if not miss.now:
        return then
    if rounded_up(miss.now) == rounded_up(miss.otherwise):
        return sentences(then, _("As it is, the worst case is a little smaller."))
    return sentences(then, _short_as_it_is(miss.now) if kind == "goods" else _over_as_it_is(miss.now))


def _short_otherwise(worst: Fraction) -> str:
    if worst < 1:
        return _(
            "In that division someone could be short by {portion} of their favourite's worth.", portion=portion(worst)
        )
    if worst == 1:
        return _("In that division someone could be short by all of their favourite's worth.")
    return _(
        "In that division someone could be short by {number} times their favourite's worth.", number=portion(worst)
    )


def _over_otherwise(worst: Fraction) -> str:
    if worst < 1:
        return _(
            "In that division someone could go over by {portion} of their hardest chore's effort.",
            portion=portion(worst),
        )
    if worst == 1:
        return _("In that division someone could go over by all of their hardest chore's effort.")
    return _(
        "In that division someone could go over by {number} times their hardest chore's effort.", number=portion(worst)
    )


def _short_as_it_is(worst: Fraction) -> str:
    if worst < 1:
        return _("As it is, the worst case is {portion} of a favourite's worth.", portion=portion(worst))
    if worst == 1:
        return _("As it is, the worst case is all of a favourite's worth.")
    return _("As it is, the worst case is {number} times a favourite's worth.", number=portion(worst))


def _over_as_it_is(worst: Fraction) -> str:
    if worst < 1:
        return _("As it is, the worst case is {portion} of a hardest chore's effort.", portion=portion(worst))
    if worst == 1:
        return _("As it is, the worst case is all of a hardest chore's effort.")
    return _("As it is, the worst case is {number} times a hardest chore's effort.", number=portion(worst))
