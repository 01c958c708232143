"""Changes to the terms, in sentences. A long run of one kind is summed up."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ddfair.currencies import Currency, currency_named, money
from ddfair.explain.words import percentages
from ddfair.household.records.account import Booking
from ddfair.household.records.disputes import cents_in
from ddfair.household.records.money import MONEY_TERMS
from ddfair.household.records.terms import Change
from ddfair.household.views.naming import things
from ddfair.languages import isolated
from ddfair.translation import _

LONG_RUN = 4
_RUNS = {
    "added": "{count} things were added: {things}.",
    "removed": "{count} things were removed: {things}.",
    "room": "{count} things changed rooms: {things}.",
    "first photo": "{count} things got a photo: {things}.",
    "photo": "The photos of {count} things were replaced or removed: {things}.",
}
# Summing these up loses what they were and what they became.
_DETAILED_RUNS = {
    "name": "{count} things were renamed, and are now {things}.",
    "note": "The notes on {count} things changed: {things}.",
    "value": "The values of {count} things changed: {things}.",
    "promise": "The promises of {count} things changed: {things}.",
}


def change_sentences(changes: Iterable[Change], in_full: bool = False) -> list[str]:
    """`in_full` names every thing, and gives every old and new name, note and value."""
    runs: dict[str, list[Change]] = {}
    for change in changes:
        runs.setdefault("first photo" if change.what == "photo" and not change.old else change.what, []).append(change)
    summed = _RUNS if in_full else _RUNS | _DETAILED_RUNS
    return [line for what, run in runs.items() for line in _run(run, summed.get(what), in_full)]


def _run(run: Sequence[Change], summary: str | None, in_full: bool) -> list[str]:
    names = list(dict.fromkeys(change.name for change in run))
    if summary is None or len(names) < LONG_RUN:
        return [change_sentence(change) for change in run]
    return [summary.format(count=f"{len(names):,}", things=things(names, 10_000 if in_full else 6))]


def change_sentence(change: Change) -> str:
    name, old, new = map(isolated, (change.name, change.old, change.new))
    match change.what:
        case "added" if new:
            return f"{name} was added, valued at {_amount(new, change.currency)}."
        case "added":
            return f"{name} was added."
        case "removed":
            return f"{name} was removed."
        case "for sale":
            return f"{name} was taken off the list to be sold, with the proceeds split by the shares."
        case "name" | "renamed":
            return f"{old} was renamed {name}."
        case "room":
            return f"The room of {name} changed from {old or 'none'} to {new or 'none'}."
        case "note":
            before, after = (f"“{note}”" if note else "none" for note in (old, new))
            return f"The note on {name} changed from {before} to {after}."
        case "photo":
            return f"The photo of {name} was {'added' if not old else 'replaced' if new else 'removed'}."
        case "value":
            return (
                f"The value of {name} changed from {_amount(old, change.currency)} to {_amount(new, change.currency)}."
            )
        case "promise":
            return f"{name} is now promised to {new or 'nobody'}."
        case "joined":
            return f"{name} was added to the people."
        case "left":
            return f"{name} was removed from the people."
        case "shares":
            return f"The shares are now {shares_in_percent({p: Fraction(s) for p, s in change.shares.items()})}."
        case "money":
            titles = {str(term): wording.title for term, wording in MONEY_TERMS.items()}
            return f"The term for money changed from “{titles[old]}” to “{titles[new]}”."
        case "currency":
            return f"The currency changed from {old or 'none'} to {new or 'none'}."
        case "draw":
            return "First choices now go by draw." if new else "First choices no longer go by draw."
        case "gift":
            return _("{thing} is now a gift to {person}, outside the shares.", thing=change.name, person=change.new)
        case "booking":
            return rebooking_sentence(change.was, change.now, Currency(change.currency, change.digits))
        case "less money":
            return _("That leaves less money for some or all of you.")
        case "described":
            return change.new


def rebooking_sentence(old: Booking | None, new: Booking | None, currency: Currency) -> str:
    was, now = (booking_words(booking, currency) if booking else "" for booking in (old, new))
    if was and now:
        return _("In the account, {old} became {new}.", old=was, new=now)
    if now:
        return _("The account now has {new}.", new=now)
    return _("The account no longer has {old}.", old=was)


def booking_words(booking: Booking, currency: Currency) -> str:
    label, amount = booking.label, money(booking.cents, currency)
    match booking.kind:
        case "cash":
            return _("cash of {sum} (“{label}”)", label=label, sum=amount)
        case "sale":
            return _("a sale for {sum} (“{label}”)", label=label, sum=amount)
        case "expense":
            return _(
                "an expense of {sum} that {person} paid (“{label}”)", label=label, sum=amount, person=booking.paid_by
            )
        case "debt":
            return _("a debt of {sum} (“{label}”)", label=label, sum=amount)


def shares_in_percent(shares: Mapping[str, Fraction]) -> str:
    return percentages({isolated(person): share for person, share in shares.items()})


def _amount(value: str, currency: str) -> str:
    if not value:
        return "none"
    digits = max(currency_named(currency).digits, len(value.partition(".")[2]))
    unit = Currency(currency, digits)
    return money(cents_in(value, unit), unit)
