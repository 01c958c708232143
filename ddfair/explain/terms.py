"""The terms of a result, which every page and download states beside it."""

from collections.abc import Mapping
from typing import NamedTuple

from ddfair.explain.words import percentages
from ddfair.limits import MAX_ITEMS
from ddfair.model import Allocation, Instance, broken_promises, has_equal_shares
from ddfair.notation import listing

SET_ASIDE_CAVEAT = (
    "The guarantee leaves out what is set aside. It is about the rest, ranked afresh as a shorter list, "
    "so check that the assumption about gaps fits that list too."
)


class Origin(NamedTuple):
    """How a division came about. `seed` is None unless it is the recommended one, which may hold a draw."""

    seed: int | None = None
    redraws: int = 0
    by_hand: bool = False


NO_DRAW, BY_HAND = Origin(), Origin(by_hand=True)


def terms_sentences(case: Instance) -> list[str]:
    """Unequal shares, promises, what is set aside, and who counts as indifferent. Nothing is cut short."""
    sentences = []
    if not has_equal_shares(case):
        sentences.append(f"The shares are unequal: {percentages(case.shares)}.")
    for person, items in case.promised.items():
        sentences.append(f"Promised to {person}: {listing(items, MAX_ITEMS)}.")
    if case.aside:
        sentences.append(f"Set aside: {listing(case.aside, MAX_ITEMS)}.")
        sentences.append(SET_ASIDE_CAVEAT)
    silent = [person for person, ranking in case.rankings.items() if not ranking.listed and not ranking.declined]
    if silent and len(case.items) > 1:
        sentences.append(f"Counted as having no preference: {listing(silent, MAX_ITEMS)}.")
    return sentences


def broken_promises_sentence(broken: Mapping[str, str]) -> str:
    """`broken` maps items to the people whom they are promised to. Empty if there are none."""
    if not broken:
        return ""
    missing = listing((f"{person} does not get {item}" for item, person in broken.items()), MAX_ITEMS)
    if len(broken) == 1:
        return f"This division breaks a promise: {missing}."
    return f"This division breaks {len(broken):,} promises: {missing}."


def redraw_sentence(origin: Origin) -> str:
    """Empty for a first draw."""
    if not origin.redraws:
        return ""
    if origin.redraws == 1:
        return "This is not the first draw: it was drawn again once."
    return f"This is not the first draw: it was drawn again {origin.redraws:,} times."


def result_terms(case: Instance, allocation: Allocation, origin: Origin) -> list[str]:
    """All that a reader of this allocation must know besides who gets what."""
    sentences = [
        "This division was made by hand." if origin.by_hand else "",
        broken_promises_sentence(broken_promises(case, allocation)),
        *terms_sentences(case),
        redraw_sentence(origin),
    ]
    return [sentence for sentence in sentences if sentence]
