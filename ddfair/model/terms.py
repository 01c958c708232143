"""Shares and promises."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Real

from ddfair.errors import InputError
from ddfair.limits import MAX_SHARE_PARTS
from ddfair.model.values import Allocation, Frozen, as_list, by_person, in_whole_numbers
from ddfair.names import Names
from ddfair.notation import decimal, decimal_mark
from ddfair.translation import _

_SHARE = re.compile(r"\d{1,20}(\.\d{0,20})?|\.\d{1,20}|\d{1,20}/\d{1,20}")
_MAY_HAVE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def read_share(raw: object, agent: str) -> Fraction:
    """A positive share from a number, or from text such as "2", "0.5", "1/3" or "25%".

    Where the reader's locale has a decimal comma, "0,5" is read too.
    """
    share = Fraction(0)
    if isinstance(raw, str):
        text = _with_decimal_point(raw.strip().removesuffix("%").strip())
        if _SHARE.fullmatch(text) and not re.search(r"/0+$", text):
            share = Fraction(text) / (100 if "%" in raw else 1)
    elif isinstance(raw, int | Fraction):
        share = Fraction(0 if isinstance(raw, bool) else raw)
    elif isinstance(raw, Real | Decimal) and math.isfinite(raw):
        share = Fraction(float(raw)).limit_denominator(MAX_SHARE_PARTS)
    if share <= 0:
        half = decimal(Decimal("0.5"))
        # Translators: {half} is 0.5 or 0,5, as the reader writes it.
        message = _("{person}'s share must be a number above 0, such as 2, {half} or 1/3.", person=agent, half=half)
        raise InputError(message)
    return share


def _with_decimal_point(text: str) -> str:
    """Empty for "1.000" where decimals follow a comma, since that may mean a thousand."""
    depends_on_locale = "," in text or _MAY_HAVE_THOUSANDS.fullmatch(text)
    if not depends_on_locale or decimal_mark() == ".":
        return text
    return text.replace(",", ".") if "," in text else ""


def read_shares(shares: object, people: Names) -> Mapping[str, Fraction]:
    given = by_person(shares, people, "The shares") if shares is not None else {}
    if not given:
        return Frozen(dict.fromkeys(people.names, Fraction(1)))
    missing = [agent for agent in people.names if agent not in given]
    if missing:
        raise InputError(f"The shares leave out {missing[0]}. Give a share for everyone, or for nobody.")
    if len({isinstance(share, str) and "%" in share for share in given.values()}) > 1:
        raise InputError("Some shares are percentages and some are not. Write them all the same way.")
    result = Frozen({agent: read_share(given[agent], agent) for agent in people.names})
    if sum(in_whole_numbers(result).values()) > MAX_SHARE_PARTS:
        raise InputError(_("The shares are finer than one part in {parts}. Round them.", parts=MAX_SHARE_PARTS))
    return result


def read_bundles(bundles: object, people: Names, things: Names, place: str) -> Allocation:
    owners: dict[str, str] = {}
    result = {}
    for agent, raw in by_person(bundles, people, place).items():
        bundle = tuple(things.require(name, place, "items") for name in as_list(raw, f"{place}: {agent}'s items"))
        for item in bundle:
            if item in owners:
                raise InputError(f'{place}: "{item}" goes to {owners[item]} and again to {agent}. Keep one.')
            owners[item] = agent
        if bundle:
            result[agent] = bundle
    return Frozen(result)
