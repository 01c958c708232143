"""What is proposed or changed after a close, in sentences."""

from ddfair.currencies import Currency, money
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import (
    FATES,
    Amendment,
    Correction,
    Disposal,
    Rebooking,
    Release,
    Restated,
    RoundClosed,
    Swap,
)
from ddfair.household.views.changes import booking_words, rebooking_sentence
from ddfair.household.views.naming import people, things
from ddfair.household.views.particulars import restated_sentences
from ddfair.translation import _, ngettext, sentences


def motion_sentence(motion: Amendment, currency: Currency) -> str:
    """An amendment that waits for everyone, because it moves money."""
    match motion:
        case Correction():
            return _proposed_correction(motion, currency)
        case Release(person, items):
            return _("{person} proposed to give up {things}.", person=person, things=things(items))
        case Disposal(items, _fate, None):
            return _("The organiser proposed to strike the sale of {things} from the record.", things=things(items))
        case Disposal(items, _fate, int(proceeds)):
            return ngettext(
                "The organiser proposed to record that {things} sold for only {sum}.",
                "The organiser proposed to record that {things} sold for only {sum}.",
                len(items),
                things=things(items),
                sum=money(proceeds, currency),
            )
        case Rebooking():
            return _proposed_rebooking(motion, currency)
    raise ValueError("Nobody is asked to accept that.")


def _proposed_correction(correction: Correction, currency: Currency) -> str:
    thing, (old, new) = shown_name(correction.item), _values(correction, currency)
    if not old:
        return _("The organiser proposed to change the value of {thing} from none to {new}.", thing=thing, new=new)
    if not new:
        return _("The organiser proposed to change the value of {thing} from {old} to none.", thing=thing, old=old)
    return _(
        "The organiser proposed to change the value of {thing} from {old} to {new}.", thing=thing, old=old, new=new
    )


def _proposed_rebooking(change: Rebooking, currency: Currency) -> str:
    was, now = (booking_words(booking, currency) if booking else "" for booking in (change.old, change.new))
    if was and now:
        # Translators: {old} and {new} are lines of the account, such as: a debt of €50.00 (“Tax”).
        return _(
            "The organiser proposed to change a line of the account. Before: {old}. After: {new}.", old=was, new=now
        )
    if now:
        return _("The organiser proposed to add a line to the account: {line}.", line=now)
    return _("The organiser proposed to take a line out of the account: {line}.", line=was)


def amendment_sentence(amendment: Amendment, currency: Currency, at_a_price: bool) -> str:
    """With `at_a_price`, people pay the difference."""
    match amendment:
        case RoundClosed(number):
            return _("Round {number} was closed and divided.", number=number)
        case Restated():
            return sentences(*restated_sentences(amendment))
        case Swap():
            return _swapped(amendment, at_a_price)
        case Release(person, items):
            act = _("{person} put {things} with the left-overs.", person=person, things=things(items))
        case Correction():
            act = _corrected(amendment, currency)
            if not amendment.accepted:
                return sentences(act, _("That moved no money."))
        case Rebooking(was_booked, now_booked):
            act = rebooking_sentence(was_booked, now_booked, currency)
        case Disposal():
            act = _disposed_of(amendment, currency)
    if not amendment.accepted:
        return act
    count, names = len(amendment.accepted), people(amendment.accepted)
    return sentences(act, ngettext("{people} accepted.", "{people} accepted.", count, people=names))


def _swapped(swap: Swap, at_a_price: bool) -> str:
    person, other, gives = swap.proposer, swap.other, things(swap.gives)
    if swap.gets:
        act = _(
            "{person} gave {things} to {other}, for {others_things}.",
            others_things=things(swap.gets),
            person=person,
            other=other,
            things=gives,
        )
    else:
        act = _("{person} gave {things} to {other}, with no thing in return.", person=person, other=other, things=gives)
    if at_a_price:
        return sentences(act, _("Both agreed, and each pays for what they got at its appraised value."))
    return sentences(act, _("Both agreed."))


def _corrected(correction: Correction, currency: Currency) -> str:
    thing, (old, new) = shown_name(correction.item), _values(correction, currency)
    if not old:
        return _("The organiser corrected the value of {thing} from none to {new}.", thing=thing, new=new)
    if not new:
        return _("The organiser corrected the value of {thing} from {old} to none.", thing=thing, old=old)
    return _("The organiser corrected the value of {thing} from {old} to {new}.", thing=thing, old=old, new=new)


def _values(correction: Correction, currency: Currency) -> list[str]:
    """The old and the new. Either is empty where the thing had or has no value."""
    return ["" if cents is None else money(cents, currency) for cents in (correction.old, correction.new)]


def _disposed_of(disposal: Disposal, currency: Currency) -> str:
    names = things(disposal.items)
    if disposal.proceeds is None:
        fate = _(FATES[disposal.fate])
        # Translators: {fate} is the name of a choice, such as "Sell" or "Give away".
        return _("The organiser marked {things} “{fate}”.", things=names, fate=fate)
    return ngettext(
        "The organiser recorded that {things} sold for {sum}.",
        "The organiser recorded that {things} sold for {sum}.",
        len(disposal.items),
        things=names,
        sum=money(disposal.proceeds, currency),
    )
