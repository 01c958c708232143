"""Each student's own result. The class is parted into threes, and a pair or two for those left."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from string import ascii_uppercase
from typing import NamedTuple

from ddfair.api import divide
from ddfair.charts.walks import level_heights
from ddfair.classes.answers import Answers, Numbers, shown_things, student
from ddfair.classes.findings import Group, has_dd
from ddfair.explain.accounts import account
from ddfair.explain.walks import level_sentence
from ddfair.explain.words import amount
from ddfair.fairness.relations import against_share
from ddfair.model import Allocation
from ddfair.translation import _, sentences


class OwnResult(NamedTuple):
    """In the student's language. `bundles` each have a label, and the student's own is first.

    The others are not numbered as on the projector.
    """

    bundles: list[tuple[str, list[str]]]
    assured: bool
    promise: str
    levels: list[int]
    walk: str
    by_numbers: str


def own_group(students: int, number: int) -> Group:
    """Empty if there is nobody to divide with."""
    sizes = [3] * (students // 3 - (students % 3 == 1)) + [2] * (-students % 3) if students > 1 else []
    start = 0
    for size in sizes:
        if number < start + size:
            return tuple(range(start, start + size))
        start += size
    return ()


def own_result(answers: Answers, number: int) -> OwnResult | None:
    if not (group := own_group(len(answers.rows), number)):
        return None
    rows = tuple(answers.rows[k] for k in group)
    things = shown_things(answers.things)
    # The stored names are divided, so that a group's members get one result whatever their languages.
    shown = dict(zip(answers.things, things, strict=True))
    divided = _divided(Answers(answers.things, rows))
    allocation = {agent: tuple(shown[thing] for thing in bundle) for agent, bundle in divided.items()}
    case, me = Answers(things, rows).case(range(len(group))), student(group.index(number))
    told, share = account(case, allocation, me), against_share(case, me, allocation[me])
    has, due = share.worth(dict(zip(things, answers.rows[number], strict=True)))
    return OwnResult(
        _bundles(things, allocation, me),
        told.assured,
        sentences(told.promise, _("That goes by your ranking, if gaps near its top are the largest.")),
        level_heights(share),
        level_sentence(share),
        _by_own_numbers(has, due, answers.rows[number]),
    )


def _bundles(things: Sequence[str], allocation: Allocation, me: str) -> list[tuple[str, list[str]]]:
    # Translators: The student's own things follow.
    bundles = [(_("You:"), list(allocation[me]))]
    others = (bundle for agent, bundle in allocation.items() if agent != me)
    for letter, bundle in zip(ascii_uppercase, others, strict=False):
        # In the order of the list of things, which says nothing of anyone's ranking.
        theirs = [thing for thing in things if thing in bundle]
        bundles.append((_("Classmate {letter}:", letter=letter), theirs))
    return bundles


def _by_own_numbers(has: Fraction, due: Fraction, numbers: Numbers) -> str:
    # Translators: {has} and {due} are numbers, such as "120" or "about 83.33".
    worth = _(
        "By your own numbers your things come to {has}, and a fair share is {due}.", has=amount(has), due=amount(due)
    )
    if has_dd(numbers):
        return sentences(worth, _("Your numbers have diminishing differences."))
    return sentences(worth, _("Your numbers do not have diminishing differences."))


@lru_cache(256)
def _divided(group: Answers) -> Allocation:
    return divide(group.case(range(len(group.rows)))).allocation
