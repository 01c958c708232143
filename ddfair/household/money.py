"""Appraised values, and the payments that would even them out. All sums are whole hundredths."""

import re
from collections.abc import Mapping
from fractions import Fraction

from ddfair.errors import InputError

_AMOUNT = re.compile(
    r"([0-9]{1,12}|[1-9][0-9]{0,2}(?P<group>[,. '])[0-9]{3}(?:(?P=group)[0-9]{3}){0,2})(?:(?P<point>[.,])([0-9]{1,2}))?"
)


def read_cents(text: str) -> int | None:
    """From "1200", "1,200.50" or "1.200,5". Three digits after a mark are thousands. Nothing gives None."""
    if not text.strip():
        return None
    match = _AMOUNT.fullmatch(text.strip(" $€£"))
    if not match or (match["point"] and match["point"] == match["group"]):
        raise InputError(f'"{text[:30]}" is not an amount. Write it like 1200 or 1200.50.')
    return int(re.sub("[^0-9]", "", match[1])) * 100 + int((match[4] or "").ljust(2, "0"))


def money(cents: int, currency: str = "") -> str:
    return f"{currency} {cents // 100:,}.{cents % 100:02}".strip()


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
