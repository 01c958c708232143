"""What a division means for one person's money, in sentences."""

from ddfair.currencies import Currency, money
from ddfair.household.views import wording
from ddfair.household.views.account import shortage
from ddfair.household.views.overview import Overview
from ddfair.translation import _


def own_money(seen: Overview, person: str) -> list[str]:
    """The first sentence has their one net amount, and the rest say how it comes about. Empty without any money."""
    if not wording.has_money(seen):
        return []
    balance = seen.balances()[person]
    lines = [_net_amount(balance.net(seen.money == "pay"), seen)]
    held, due, cash, repaid = (money(cents, seen.currency) for cents in balance)
    if wording.has_values(seen) and seen.money == "information":
        lines.append(_("Your things are appraised at {held}.", held=held))
    elif wording.has_values(seen):
        lines.append(
            _("Your things are appraised at {held}, and your share of the things is {due}.", held=held, due=due)
        )
    if balance.cash:
        lines.append(_("Your share of the estate's money is {sum}.", sum=cash))
    if balance.repaid:
        lines.append(_("You are paid back {sum} for expenses.", sum=repaid))
    for payer, payee, cents in seen.payments():
        if person in (payer, payee):
            lines.append(_payment(seen, person, payer, payee, money(cents, seen.currency)))
    payout = seen.payouts().get(person, 0)
    if payout > 0:
        lines.append(_("The organiser pays you {sum}.", sum=money(payout, seen.currency)))
    elif payout < 0:
        lines.append(_("You pay the organiser {sum}.", sum=money(-payout, seen.currency)))
    return [*lines, *shortage(seen), *wording.still_to_sell(seen)]


def _net_amount(net: int, seen: Overview) -> str:
    amount = money(abs(net), seen.currency)
    if net > 0:
        return _("You receive {sum}.", sum=amount)
    if net < 0:
        return _("You pay {sum}.", sum=amount)
    return _("You pay nothing.")


def _payment(seen: Overview, reader: str, payer: str, payee: str, amount: str) -> str:
    if seen.money == "suggested":
        return _("To even things out, {payer} could pay {payee} {sum}.", payer=payer, payee=payee, sum=amount)
    if reader == payer:
        return _("You pay {person} {sum}.", person=payee, sum=amount)
    return _("{person} pays you {sum}.", person=payer, sum=amount)


def net_change_sentence(now: int, then: int, currency: Currency) -> str:
    """How a person's net amount would change. The two amounts differ, and what they pay is negative."""
    old, new = money(abs(now), currency), money(abs(then), currency)
    if then > 0:
        if now > 0:
            return _("In all you would receive {new}, where now you receive {old}.", new=new, old=old)
        if now < 0:
            return _("In all you would receive {new}, where now you pay {old}.", new=new, old=old)
        return _("In all you would receive {new}, where now you pay nothing.", new=new)
    if then < 0:
        if now > 0:
            return _("In all you would pay {new}, where now you receive {old}.", new=new, old=old)
        if now < 0:
            return _("In all you would pay {new}, where now you pay {old}.", new=new, old=old)
        return _("In all you would pay {new}, where now you pay nothing.", new=new)
    if now > 0:
        return _("In all you would pay nothing, where now you receive {old}.", old=old)
    return _("In all you would pay nothing, where now you pay {old}.", old=old)
