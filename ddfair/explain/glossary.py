"""Each criterion in a sentence, and the assumption behind the guarantees."""

from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.utilities import Assumption
from ddfair.model import Kind
from ddfair.translation import _, sentences


def assumption_sentence(kind: Kind) -> str:
    if kind == "goods":
        return _(
            "A fair share is your part of what everything is worth to you, with the items' values added up. "
            "The assumption: gaps near the top of your list are at least as large as gaps further down. For example, "
            "your first choice beats your second by at least as much as your second beats your third."
        )
    return _(
        "A fair share is your part of the effort that all the chores would take you, added up. "
        "The assumption: gaps among your hardest chores are at least as large as gaps among easier ones. For example, "
        "your hardest exceeds the next by at least as much as that one exceeds the third hardest."
    )


def method_sentence(kind: Kind) -> str:
    """The recommended division, for a household."""
    if kind == "goods":
        aim = _(
            "Each person ranks in private. ddfair then looks for the division in which the most that anyone could "
            "fall short of their fair share is as small as possible."
        )
    else:
        aim = _(
            "Each person ranks in private. ddfair then looks for the division in which the most that anyone could "
            "go over their fair share is as small as possible."
        )
    # Translators: "It" is ddfair. "Does the most good" means that the sum of everyone's benefit is largest.
    further_aims = _(
        "Next it avoids envy. Then it sees that everyone does well enough, and after that it does the most good. "
        "A sealed draw decides among equally good divisions."
    )
    return sentences(aim, further_aims)


def first_choices_sentence() -> str:
    return _(
        "An item goes to the person who put it first. If several did, a draw decides between them, "
        "with chances in proportion to their shares."
    )


def piles_sentence() -> str:
    # Translators: Treasure, Want, Would take and No thanks are the names of the four piles.
    return _(
        "A Want is worth about half a Treasure, and a Would take much less. Marking many Treasures makes each of them "
        "count for less. "
        'Nobody is given what they say "No thanks" to.'
    )


def value_class(assumption: Assumption, kind: Kind) -> str:
    """Words for a class of utilities, to follow "all" or "some"."""
    things = "values" if kind == "goods" else "costs"
    return {
        Assumption.ANY: f"{things} that fit the ranking",
        Assumption.DD: f"{things} with {'diminishing' if kind == 'goods' else 'increasing'} differences",
        Assumption.BINARY: f"0-or-1 {things} that fit the ranking",
        Assumption.NUMBERS: "numbers",
    }[assumption]


def definition(name: str, kind: Kind) -> str:
    criterion = CRITERIA[name]
    if kind == "goods":
        whence, easing, measure = "from the envied", "one more item", "value"
    else:
        whence, easing, measure = "off the envious", "one chore fewer", "cost"
    claim = {
        "PR": "Everyone gets at least their share" if kind == "goods" else "Nobody carries more than their share",
        "PR1": f"Everyone would have a fair share with {easing}",
        "EF": "Nobody envies anyone",
        "EF1": f"Any envy ends when one item is taken {whence}",
        "EFX": f"Any envy ends whichever item of some {measure} is taken {whence}",
        "MMS": "Everyone does as well as they could by cutting the items into bundles and choosing last",
        "PE": "No other division is better for someone and worse for nobody",
    }[criterion.family]
    if criterion.by_numbers:
        return f"{claim}, by each person's numbers."
    scope = f"{'all' if criterion.necessary else 'some'} {value_class(criterion.assumption, kind)}"
    return f"{claim}, under {scope}{', chosen afresh for each pair' if criterion.weak else ''}."


def plain_name(name: str) -> str:
    """A criterion that `find` decides, in words for a household."""
    criterion = CRITERIA[name]
    wish = "A sure fair share" if criterion.family == "PR" else "No envy"
    return wish + (", with no assumption" if criterion.assumption is Assumption.ANY else "")
