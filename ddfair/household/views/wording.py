"""A division's terms, money and things in sentences. The pages and the papers say the same."""

from fractions import Fraction

from ddfair.currencies import money
from ddfair.explain.glossary import assumption_sentence, first_choices_sentence, method_sentence, piles_sentence
from ddfair.explain.words import counted
from ddfair.household.records.money import MONEY_TERMS, WITH_PAYMENTS
from ddfair.household.records.results import FATES, Release
from ddfair.household.views.account import gift_sentences, has_account, other_outgoings
from ddfair.household.views.changes import shares_in_percent
from ddfair.household.views.naming import things
from ddfair.household.views.overview import Item, Overview
from ddfair.languages import isolated
from ddfair.translation import _


def method(seen: Overview) -> list[str]:
    """More than a person needs to begin."""
    piles = [piles_sentence()] if seen.kind == "goods" else []
    host = "Whoever controls the computer that runs ddfair could read what it stores."
    return [method_sentence(seen.kind), *piles, assumption_sentence(seen.kind), host]


def terms(seen: Overview, equal_shares: bool = True) -> list[str]:
    """Without `equal_shares`, those go unsaid."""
    lines = ["Everyone has an equal share."] if equal_shares else []
    if len(set(seen.shares.values())) > 1:
        lines = [f"The shares are {shares_in_percent(seen.shares)}."]
    if seen.first_choices:
        lines.append(f"First choices go by draw. {first_choices_sentence()} So others may learn what you put first.")
    if has_values(seen) or seen.money in ("pay", "even"):
        lines.append("Money: {}. {}".format(*MONEY_TERMS[seen.money]))
    if sold := things(item.name for item in seen.items if item.for_sale):
        lines.append(f"To be sold and not divided, with the proceeds split by the shares: {sold}.")
    if seen.bookings:
        lines.append(
            _("The estate's money pays back expenses, then covers debts, and the rest is split by the shares.")
        )
    return lines + gift_sentences(seen)


def has_values(seen: Overview) -> bool:
    return any(item.cents is not None and not item.gift for item in seen.items)


def has_money(seen: Overview) -> bool:
    return has_values(seen) or has_account(seen)


def large_item(seen: Overview) -> tuple[Item, list[str]] | None:
    """A thing that is worth more than an equal share of the appraised total, with a warning about it."""
    valued = [item for item in seen.in_play if item.cents]
    free = (item for item in valued if not item.promised)
    largest = max(free, key=lambda item: item.cents or 0, default=None)
    if largest is None or len(valued) < 2 or seen.results:
        return None
    part = Fraction(largest.cents or 0, sum(item.cents or 0 for item in valued))
    if part <= Fraction(1, len(seen.people)):
        return None
    lead = f"{isolated(largest.name)} is {round(100 * part)}% of the appraised total."
    if seen.money == "pay":
        return largest, [lead, "Whoever gets it pays the others. You could sell it instead, and split the proceeds."]
    return largest, [
        lead,
        "Whoever gets it has more than an equal share of the money's worth, however the rest is divided. You could "
        "sell it and split the proceeds by the shares, or agree to pay the difference.",
        "If you keep totals even instead, whoever gets it gets little or nothing else that has a price.",
    ]


def money_columns(seen: Overview) -> dict[str, str]:
    """The heading of each field of a Balance that has something to say."""
    columns = {}
    if has_values(seen):
        columns["held"] = _("Their things")
    if has_values(seen) and seen.money != "information":
        columns["due"] = _("Share of the things")
    if has_account(seen):
        columns["cash"] = _("Share of the money")
    if any(balance.repaid for balance in seen.balances().values()):
        columns["repaid"] = _("Paid back")
    return columns


def net_rule(seen: Overview) -> str:
    """How a net amount follows from the other sums."""
    if seen.money == "pay" and has_values(seen) and has_account(seen):
        return _("A net amount is the share of the things, less their things, plus the money and what is paid back.")
    if seen.money == "pay" and has_values(seen):
        return _("A net amount is the share of the things, less their things.")
    if has_account(seen):
        return _("A net amount is the share of the money, plus what is paid back. Things do not count in it.")
    return ""


def net_amounts(seen: Overview) -> dict[str, str]:
    """One amount for each person, with their part of the money in it. A suggested payment is no part of it."""
    nets = {person: balance.net(seen.money == "pay") for person, balance in seen.balances().items()}
    return {
        person: f"{'Receives' if net > 0 else 'Pays'} {money(abs(net), seen.currency)}" if net else "Nothing"
        for person, net in nets.items()
    }


def payments(seen: Overview) -> list[str]:
    """How the net amounts are paid, where the rest of the money goes, and what is still to come."""
    lines = [] if seen.is_pooled and seen.money == "pay" else _between_heirs(seen)
    if seen.is_pooled:
        lines.append(_("All money passes through the organiser. Each net amount is one payment, from or to them."))
    else:
        for person, cents in seen.payouts().items():
            lines.append(_("The organiser pays {person} {sum}.", person=person, sum=money(cents, seen.currency)))
    return [*lines, *other_outgoings(seen), *still_to_sell(seen)]


def _between_heirs(seen: Overview) -> list[str]:
    if not has_values(seen):
        return []
    if seen.money not in WITH_PAYMENTS:
        return ["Under the terms, nobody pays anyone for their things."]
    pays = "{} pays {} {}." if seen.money == "pay" else "To even these out, {} would pay {} {}."
    lines = [pays.format(isolated(a), isolated(b), money(cents, seen.currency)) for a, b, cents in seen.payments()]
    return lines or [_("The totals of the things are even, so nobody pays for them.")]


def still_to_sell(seen: Overview) -> list[str]:
    """A sentence for each thing that the terms set aside, until its sale is recorded."""
    return [
        f"{isolated(item.name)}, appraised at {money(item.cents or 0, seen.currency)}, is still to be sold. "
        "What it brings in will be split by the shares, on top of these amounts."
        for item in seen.set_aside
        if not seen.estate.sold(item.name)
    ]


def money_caveat(seen: Overview) -> str:
    if not has_values(seen):
        return _("A fair share goes by the lists, and not by these sums.")
    taken = [item for person in seen.shares for item in seen.held_by(person)]
    missing = sum(item.cents is None for item in taken)
    return (
        "These sums use the appraised values of what people have now. Left-overs are in nobody's total."
        + " A fair share goes by the lists, and not by these sums."
        + f" Things with no value ({missing} of {len(taken)}) count as 0." * bool(missing)
        + " The payments are a suggestion." * (seen.money == "suggested")
    )


def fate(seen: Overview, item: Item) -> str:
    """What becomes of a left-over."""
    if (disposal := seen.estate.disposals.get(item.name)) is None or item.round > len(seen.results):
        return ""
    if disposal.proceeds is None:
        return FATES[disposal.fate]
    proceeds = money(disposal.proceeds, seen.currency)
    return (
        f"Sold in a lot of {len(disposal.items)}, for {proceeds} in all"
        if disposal.items[1:]
        else f"Sold for {proceeds}"
    )


def left_over_sentence(seen: Overview) -> str:
    unsold = seen.claimable
    value = sum(item.cents or 0 for item in unsold)
    appraised = f", appraised at {money(value, seen.currency)}" * bool(value)
    return f"Left over and not sold: {counted(len(unsold), 'thing')}{appraised}." * bool(unsold)


def given_up(seen: Overview) -> dict[str, str]:
    """The left-overs that somebody had, with that person."""
    givers: dict[str, str] = {}
    for _at, amendment in seen.amendments:
        if isinstance(amendment, Release):
            givers |= dict.fromkeys(amendment.items, amendment.person)
    return {item.name: givers[item.name] for item in seen.held_by(None) if item.name in givers}


def description(seen: Overview, item: Item, room: bool = True) -> str:
    place = isolated(item.room) if room else ""
    parts = f"A set: {things(name for name, _photo in item.parts)}" if item.parts else ""
    gift = _("A gift") if item.gift else ""
    return " · ".join(filter(None, [place, isolated(item.note), parts, fate(seen, item), gift]))
