"""Appraised values, and the payments that would even them out. All sums are whole hundredths."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from ddfair.errors import InputError
from ddfair.household.storage.rows import MoneyTerm

_AMOUNT = re.compile(
    r"([0-9]{1,12}|[1-9][0-9]{0,2}(?P<group>[,. '])[0-9]{3}(?:(?P=group)[0-9]{3}){0,2})(?:(?P<point>[.,])([0-9]{1,2}))?"
)


class Wording(NamedTuple):
    title: str
    meaning: str


MONEY_TERMS: Mapping[MoneyTerm, Wording] = {
    "information": Wording("For information", "Values and totals are shown. Nobody pays anything."),
    "pay": Wording(
        "Pay the difference",
        "If your things come to more than your share of all that is taken, you pay the difference, and otherwise you "
        "receive it. So choose each thing at its price. A priced thing that you do not sort counts as “No thanks”. "
        "Left-overs are in nobody's total, and later swaps and rounds change the payments.",
    ),
    "even": Wording(
        "Keep totals even",
        "No money moves. Everyone's total is first brought within 5% of their share, or as near as can be found, so "
        "you may miss a thing that you ranked high.",
    ),
    "suggested": Wording(
        "Suggest payments", "Payments that would even out the totals are suggested. Nobody is bound by them."
    ),
}
# The terms under which payments are worked out.
WITH_PAYMENTS = ("pay", "suggested")


def read_cents(text: str) -> int | None:
    """From "1200", "1,200.50" or "1.200,5". Three digits after a mark are thousands. Nothing gives None."""
    if not text.strip():
        return None
    match = _AMOUNT.fullmatch(" ".join(text.split()).strip(" $€£"))
    if not match or (match["point"] and match["point"] == match["group"]):
        raise InputError(f'"{text[:30]}" is not an amount. Write it like 1200 or 1200.50.')
    return int(re.sub("[^0-9]", "", match[1])) * 100 + int((match[4] or "").ljust(2, "0"))


def money(cents: int, currency: str = "") -> str:
    """With a space that does not break."""
    return f"{currency}\u00a0{cents // 100:,}.{cents % 100:02}".strip()


def dues(total: int, shares: Mapping[str, Fraction]) -> dict[str, int]:
    """Each person's share of `total`. The odd hundredths go to the largest remainders."""
    exact = {person: total * share / sum(shares.values()) for person, share in shares.items()}
    whole = {person: int(amount) for person, amount in exact.items()}
    for person in sorted(exact, key=lambda person: whole[person] - exact[person])[: total - sum(whole.values())]:
        whole[person] += 1
    return whole


def payments(held: Mapping[str, int], due: Mapping[str, int]) -> list[tuple[str, str, int]]:
    """Who pays whom how much. There are fewer payments than people."""
    surplus = {person: held[person] - due[person] for person in held}
    made = []
    while any(surplus.values()):
        payer, payee = max(surplus, key=surplus.__getitem__), min(surplus, key=surplus.__getitem__)
        amount = min(surplus[payer], -surplus[payee])
        surplus[payer] -= amount
        surplus[payee] += amount
        made.append((payer, payee, amount))
    return made
