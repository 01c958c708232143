"""A division's terms, money and things in sentences. The pages and the papers say the same."""

from fractions import Fraction

from ddfair.currencies import money
from ddfair.explain.glossary import assumption_sentence, first_choices_sentence, method_sentence, piles_sentence
from ddfair.household.records.money import MONEY_TERMS, WITH_PAYMENTS
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import FATES, Release
from ddfair.household.views.account import gift_sentences, has_account, other_outgoings
from ddfair.household.views.changes import shares_in_percent
from ddfair.household.views.naming import things
from ddfair.household.views.overview import Item, Overview
from ddfair.languages import isolated
from ddfair.notation import percent
from ddfair.translation import _, ngettext, pgettext, sentences


def method(seen: Overview) -> list[str]:
    """More than a person needs to begin."""
    piles = [piles_sentence()] if seen.kind == "goods" else []
    host = _("Whoever controls the computer that runs ddfair could read what it stores.")
    return [method_sentence(seen.kind), *piles, assumption_sentence(seen.kind), host]


def terms(seen: Overview, equal_shares: bool = True) -> list[str]:
    """Without `equal_shares`, those go unsaid."""
    lines = [_("Everyone has an equal share.")] if equal_shares else []
    if len(set(seen.shares.values())) > 1:
        lines = [_("The shares are {shares}.", shares=shares_in_percent(seen.shares))]
    if seen.first_choices:
        lead, warning = _("First choices go by draw."), _("So others may learn what you put first.")
        lines.append(sentences(lead, first_choices_sentence(), warning))
    if has_values(seen) or seen.money in ("pay", "even"):
        term = MONEY_TERMS[seen.money]
        title, meaning = _(term.title), _(term.meaning)
        # Translators: {term} is the name of a term for money, such as "Pay the difference".
        lines.append(sentences(_("Money: {term}.", term=title), meaning))
    if sold := things(item.name for item in seen.items if item.for_sale):
        lines.append(_("To be sold and not divided, with the proceeds split by the shares: {things}.", things=sold))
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
    lead = _(
        "{thing} is {percent} of the appraised total.",
        thing=shown_name(largest.name),
        percent=percent(round(100 * part)),
    )
    if seen.money == "pay":
        return largest, [lead, _("Whoever gets it pays the others. You could sell it instead, and split the proceeds.")]
    return largest, [
        lead,
        _(
            "Whoever gets it has more than an equal share of the money's worth, however the rest is divided. You could "
            "sell it and split the proceeds by the shares, or agree to pay the difference."
        ),
        _("If you keep totals even instead, whoever gets it gets little or nothing else that has a price."),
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
    return {person: _net_amount(seen, net) for person, net in nets.items()}


def _net_amount(seen: Overview, net: int) -> str:
    amount = money(abs(net), seen.currency)
    if net > 0:
        # Translators: In a table, beside a person's name.
        return _("Receives {sum}", sum=amount)
    if net < 0:
        # Translators: In a table, beside a person's name.
        return _("Pays {sum}", sum=amount)
    return pgettext("a net amount, neither paid nor received", "Nothing")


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
        return [_("Under the terms, nobody pays anyone for their things.")]
    lines = []
    for payer, payee, cents in seen.payments():
        amount = money(cents, seen.currency)
        if seen.money == "pay":
            lines.append(_("{payer} pays {payee} {sum}.", payer=payer, payee=payee, sum=amount))
        else:
            lines.append(_("To even these out, {payer} would pay {payee} {sum}.", payer=payer, payee=payee, sum=amount))
    return lines or [_("The totals of the things are even, so nobody pays for them.")]


def still_to_sell(seen: Overview) -> list[str]:
    """A sentence for each thing that the terms set aside, until its sale is recorded."""
    return [
        _(
            "{thing}, appraised at {sum}, is still to be sold. "
            "What it brings in will be split by the shares, on top of these amounts.",
            thing=shown_name(item.name),
            sum=money(item.cents or 0, seen.currency),
        )
        for item in seen.set_aside
        if not seen.estate.sold(item.name)
    ]


def money_caveat(seen: Overview) -> str:
    if not has_values(seen):
        return _("A fair share goes by the lists, and not by these sums.")
    taken = [item for person in seen.shares for item in seen.held_by(person)]
    missing = sum(item.cents is None for item in taken)
    lines = [
        _("These sums use the appraised values of what people have now. Left-overs are in nobody's total."),
        _("A fair share goes by the lists, and not by these sums."),
    ]
    if missing:
        lines.append(_("Things with no value ({number} of {total}) count as 0.", number=missing, total=len(taken)))
    if seen.money == "suggested":
        lines.append(_("The payments are a suggestion."))
    return sentences(*lines)


def fate(seen: Overview, item: Item) -> str:
    """What becomes of a left-over."""
    if (disposal := seen.estate.disposals.get(item.name)) is None or item.round > len(seen.results):
        return ""
    if disposal.proceeds is None:
        return _(FATES[disposal.fate])
    proceeds = money(disposal.proceeds, seen.currency)
    if len(disposal.items) == 1:
        return _("Sold for {sum}", sum=proceeds)
    return ngettext(
        "Sold in a lot of {count}, for {sum} in all",
        "Sold in a lot of {count}, for {sum} in all",
        len(disposal.items),
        sum=proceeds,
    )


def left_over_sentence(seen: Overview) -> str:
    unsold = seen.claimable
    if not unsold:
        return ""
    value = sum(item.cents or 0 for item in unsold)
    if not value:
        return ngettext(
            "Left over and not sold: {count} thing.", "Left over and not sold: {count} things.", len(unsold)
        )
    return ngettext(
        "Left over and not sold: {count} thing, appraised at {sum}.",
        "Left over and not sold: {count} things, appraised at {sum}.",
        len(unsold),
        sum=money(value, seen.currency),
    )


def given_up(seen: Overview) -> dict[str, str]:
    """The left-overs that somebody had, with that person."""
    givers: dict[str, str] = {}
    for _at, amendment in seen.amendments:
        if isinstance(amendment, Release):
            givers |= dict.fromkeys(amendment.items, amendment.person)
    return {item.name: givers[item.name] for item in seen.held_by(None) if item.name in givers}


def description(seen: Overview, item: Item, room: bool = True) -> str:
    place = isolated(item.room) if room else ""
    parts = _("A set: {things}", things=things(name for name, _photo in item.parts)) if item.parts else ""
    gift = _("A gift") if item.gift else ""
    return " · ".join(filter(None, [place, isolated(item.note), parts, fate(seen, item), gift]))
