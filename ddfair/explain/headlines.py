"""The forms of the guarantee for everyone together. With `only_choosers`, it leaves out those who made no choices."""

from fractions import Fraction

from ddfair.explain.portions import portion
from ddfair.translation import _, ngettext


def things_short(count: int, only_choosers: bool) -> str:
    """For goods, where nobody is short by more than `count` whole things."""
    if only_choosers:
        if not count:
            return _("Everyone who made choices gets at least a fair share.")
        if count == 1:
            return _("Everyone who made choices gets a fair share, or is at most one favourite thing short of it.")
        return ngettext(
            "At worst, someone who made choices is {count} thing short of a fair share.",
            "At worst, someone who made choices is {count} things short of a fair share.",
            count,
        )
    if not count:
        return _("Everyone gets at least a fair share.")
    if count == 1:
        return _("Everyone gets a fair share, or is at most one favourite thing short of it.")
    return ngettext(
        "At worst, someone is {count} thing short of a fair share.",
        "At worst, someone is {count} things short of a fair share.",
        count,
    )


def chores_over(count: int, only_choosers: bool) -> str:
    """For chores, where nobody goes over by more than `count` whole chores."""
    if only_choosers:
        if not count:
            return _("Nobody who made choices does more than a fair share.")
        if count == 1:
            return _("Nobody who made choices goes over a fair share by more than one hard chore.")
        return ngettext(
            "At worst, someone who made choices goes over a fair share by {count} chore.",
            "At worst, someone who made choices goes over a fair share by {count} chores.",
            count,
        )
    if not count:
        return _("Nobody does more than a fair share.")
    if count == 1:
        return _("Nobody goes over a fair share by more than one hard chore.")
    return ngettext(
        "At worst, someone goes over a fair share by {count} chore.",
        "At worst, someone goes over a fair share by {count} chores.",
        count,
    )


def portion_short(worst: Fraction, only_choosers: bool) -> str:
    """For goods, where `worst` is measured in a person's favourite."""
    if only_choosers:
        if worst < 1:
            return _(
                "At worst, someone who made choices falls short of a fair share by {portion} of what their favourite "
                "is worth to them.",
                portion=portion(worst),
            )
        if worst == 1:
            return _(
                "At worst, someone who made choices falls short of a fair share by all of what their favourite is "
                "worth to them."
            )
        return _(
            "At worst, someone who made choices falls short of a fair share by {number} times what their favourite is "
            "worth to them.",
            number=portion(worst),
        )
    if worst < 1:
        # Translators: {portion} is "half", "two thirds" or "40%", here and wherever it comes before "of".
        return _(
            "At worst, someone falls short of a fair share by {portion} of what their favourite is worth to them.",
            portion=portion(worst),
        )
    if worst == 1:
        return _("At worst, someone falls short of a fair share by all of what their favourite is worth to them.")
    return _(
        "At worst, someone falls short of a fair share by {number} times what their favourite is worth to them.",
        number=portion(worst),
    )


def portion_over(worst: Fraction, only_choosers: bool) -> str:
    """For chores, where `worst` is measured in a person's hardest chore."""
    if only_choosers:
        if worst < 1:
            return _(
                "At worst, someone who made choices goes over a fair share by {portion} of the effort of their "
                "hardest chore.",
                portion=portion(worst),
            )
        if worst == 1:
            return _(
                "At worst, someone who made choices goes over a fair share by all of the effort of their hardest chore."
            )
        return _(
            "At worst, someone who made choices goes over a fair share by {number} times the effort of their hardest "
            "chore.",
            number=portion(worst),
        )
    if worst < 1:
        return _(
            "At worst, someone goes over a fair share by {portion} of the effort of their hardest chore.",
            portion=portion(worst),
        )
    if worst == 1:
        return _("At worst, someone goes over a fair share by all of the effort of their hardest chore.")
    return _(
        "At worst, someone goes over a fair share by {number} times the effort of their hardest chore.",
        number=portion(worst),
    )
