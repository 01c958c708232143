"""Why a person missed a good or got a chore, told with things, and in words that name nobody else's ranks."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ddfair.explain.words import noun, portion
from ddfair.model import Bundle, Kind
from ddfair.notation import listing
from ddfair.rules.recommended.why_not import Cause, Miss
from ddfair.translation import _, ngettext

# Things in one list of a sentence.
NAMED = 3


class WhyNot(NamedTuple):
    """`detail` has the fractions, for those who ask."""

    item: str
    text: str
    detail: str = ""


_SETTLED: dict[Kind, dict[Cause, str]] = {
    "goods": {
        "": "{item} went to {holder}.",
        "promise": "{item} had been promised to {holder} beforehand.",
        "first choice": "{item} went to {holder} as a first choice, and the terms put first choices before all else.",
        "first-choice draw": "{item} went to {holder} by the draw for first choices, which you were in too.",
        "draw": "{item} went to {holder} by the draw. An equally good division gives {it} to you.",
    },
    "chores": {
        "": "{item} is the hardest of your chores.",
        "promise": "{item} is the hardest of your chores. It had been put down as yours beforehand.",
        "draw": "{item}, the hardest of your chores, fell to you by the draw. An equally good division spares you.",
    },
}
# By whether the person would give something, and get something.
_EXCHANGES: dict[Kind, dict[tuple[bool, bool], str]] = {
    "goods": {
        (True, False): "{way}, you would give up {gives}.",
        (True, True): "{way}, you would get {gets} too, but give up {gives}.",
        (False, False): "{way}, you would give up nothing yourself.",
        (False, True): "{way}, you would get {gets} too, and give up nothing yourself.",
    },
    "chores": {
        (False, True): "{way}, you would take on {gets}.",
        (True, True): "{way}, you would be spared {gives} too, but take on {gets}.",
        (False, False): "{way}, you would take on nothing else.",
        (True, False): "{way}, you would be spared {gives} too, and take on nothing else.",
    },
}
# For an alternative that was only found, and for one that is proved to be the best.
_WAYS: dict[Kind, tuple[str, str]] = {
    "goods": ("In the best way we found to give {it} to you", "To have {it}"),
    "chores": ("In the best way we found to spare you it", "To be spared it"),
}
_COSTS: dict[Cause, str] = {
    "envy": "Someone could then have reason to envy another, and now nobody has.",
    "more envy": "Someone could then envy another by more than one {thing}, and now nobody can.",
    "assumption": "Someone's fair share would then rest on an assumption, and now nobody's does.",
    "no gain": "By ddfair's estimate of your values, you would not gain. {weighed}",
    "others lose": "By ddfair's estimates of the values, that would cost the others more than it would gain you.",
    "temptation": "By ddfair's estimates of the values, someone would then come closer to envying another.",
    "trade": "That would leave a swap undone that helps someone and harms nobody.",
}
# By whether anyone can miss their share as it is.
_SHORTFALLS: dict[Kind, tuple[str, str]] = {
    "goods": (
        "{who} could then get less than a fair share.",
        "{who} could then end up further short of a fair share than anyone can now.",
    ),
    "chores": (
        "{who} could then do more than a fair share.",
        "{who} could then go further over a fair share than anyone can now.",
    ),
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
    if miss.cause in ("limit", "payment"):
        where = _whereabouts(things(pieces), len(pieces), miss.holder)
        return WhyNot(miss.item, f"{where} {own_limit_sentence(miss)}")
    it = "one of them" if pieces[1:] else "it"
    words = {
        "way": _WAYS[kind][miss.complete].format(it=it),
        "item": things(pieces),
        "it": it,
        "holder": things([miss.holder]),
        "gives": things(miss.gives),
        "gets": things(miss.gets),
        "large": things([miss.large]),
        "thing": noun(kind),
        "who": "You" if miss.own else "Someone else",
    }
    if miss.cause == "no gain":
        gain, lose = ((miss.item, *miss.gets), miss.gives) if goods else (miss.gets, (miss.item, *miss.gives))
        words["weighed"] = weigh(gain, lose)
    lines = [_SETTLED[kind].get(miss.cause, _SETTLED[kind][""])]
    if miss.cause == "totals":
        aim = "give {it} to you" if goods else "spare you it"
        lines.append(f"{'There is' if miss.proved else 'We found'} no way to {aim} and keep the totals as even.")
    elif miss.cause == "close call":
        lines += [_EXCHANGES[kind][bool(miss.gives), bool(miss.gets)]] * bool(miss.gives if goods else miss.gets)
        lines.append(
            "It was a close call: the other way would do no worse, but the search did not come upon it in time."
        )
    elif miss.cause not in _SETTLED[kind]:
        cost = _SHORTFALLS[kind][miss.now > 0] if miss.cause == "shortfall" else _COSTS[miss.cause]
        lines.append(_EXCHANGES[kind][bool(miss.gives), bool(miss.gets)])
        if goods and miss.large:
            lines.append("That is because {large} is worth more than a share, and the totals must stay even.")
        lines += [cost, *_certainty(miss)]
    return WhyNot(miss.item, " ".join(lines).format_map(words), _fractions(kind, miss))


def own_limit_sentence(miss: Miss) -> str:
    """The cause of a miss that is down to one of the person's own limits."""
    if miss.cause == "payment":
        return _("You went without, so as not to pay more than you said you can.")
    return _("You got as many such things as your own limit allows.")


def _whereabouts(pieces: str, count: int, holder: str) -> str:
    """It says nothing of why nobody else has a left-over: they may have a limit too, or have said No thanks."""
    if holder:
        return _("{things} went to {person}.", things=pieces, person=holder)
    return ngettext("{things} was left over.", "{things} were left over.", count, things=pieces)


def _certainty(miss: Miss) -> list[str]:
    if miss.complete:
        return ["There is no better way."]
    return ["However the rest is divided, someone runs that risk."] * miss.proved


def _fractions(kind: Kind, miss: Miss) -> str:
    if miss.cause != "shortfall":
        return ""
    if kind == "goods":
        then = f"In that division someone could be short by {portion(miss.otherwise)} their favourite's worth."
    else:
        then = f"In that division someone could go over by {portion(miss.otherwise)} their hardest chore's effort."
    if not miss.now:
        return then
    now = portion(miss.now)
    alike = now == portion(miss.otherwise)
    return f"{then} As it is, the worst case is {'a little smaller' if alike else f'{now} that'}."
