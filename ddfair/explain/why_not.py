"""Why a person did not get an item, in words that name nobody else's ranks."""

from fractions import Fraction

from ddfair.explain.words import portion
from ddfair.model import Instance
from ddfair.rules.recommended.aims import NO_ENVY, Score
from ddfair.rules.recommended.why_not import Miss


def why_not_sentence(case: Instance, score: Score, miss: Miss) -> str:
    """`score` is that of the division as it stands."""
    item = miss.item
    match miss.cause:
        case "promise":
            return f"{item} was promised to someone else beforehand."
        case "first choice":
            return f"{item} was given out in the round of first choices, which the terms put before everything else."
        case "first-choice draw":
            return f"You were in the draw for {item} as a first choice, and the draw went another way."
        case "draw":
            return f"An equally good division gives you {item}. The draw decided between them."
        case "close call":
            return (
                f"It was a close call: giving you {item} would cost no guarantee. There are too many divisions to "
                "compare them all, and this one did best for everyone of those that the search compared."
            )
        case "trade":
            return f"With {item} yours, the best division would leave a trade that helps someone and harms nobody."
        case "shortfall":
            return _shortfall(case, -score.safety, miss)
        case "envy" if score.envy == NO_ENVY:
            loss = "could give someone reason to envy, which nobody has now"
        case "envy":
            loss = "could leave envy that does not come down to a single item"
        case "totals":
            loss = "would make the appraised totals too uneven"
        case "assumption":
            loss = "would make someone's fair share rest on the assumption about gaps"
        case "margin":
            loss = "would leave someone less well served than anyone is now, by what the lists suggest things are worth"
        case _:
            loss = "would serve everyone together less well, by what the lists suggest things are worth"
    trade_off = " You would be sure of your share in it, but someone else would not." if miss.assures else ""
    if miss.proved:
        return f"Even the best division that gives you {item} {loss}.{trade_off}"
    return f"We found no way to give you {item} that is as good. The best that we found {loss}.{trade_off}"


def _shortfall(case: Instance, worst: Fraction, miss: Miss) -> str:
    goods = case.kind == "goods"
    verb = "fall short of a fair share" if goods else "go over a fair share"
    unit = "what their favourite is worth to them" if goods else "the effort of their hardest chore"
    now = f"nobody can by more than {portion(worst)} it" if worst else "nobody can"
    then = portion(miss.otherwise, round_up=False)
    if worst and (then == portion(worst) or miss.otherwise - worst < Fraction(1, 50) or worst >= 1):
        # The two would read alike, so name only the present one.
        how_much, now = f" by more than {portion(worst)} {unit}", "nobody can"
    elif miss.otherwise < Fraction(1, 100):
        how_much = ""
    else:
        how_much = f" by {then} {unit}{', or more' if miss.proved else ''}"
    opening = (
        f"With {miss.item} yours," if miss.proved else f"In the best division that we found with {miss.item} yours,"
    )
    return f"{opening} someone could {verb}{how_much}. As it is, {now}."
