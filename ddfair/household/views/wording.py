"""A division's terms, money and standing in sentences. The pages and the papers say the same."""

from fractions import Fraction

from ddfair.explain.glossary import assumption_sentence, first_choices_sentence, method_sentence, piles_sentence
from ddfair.explain.words import listing, percentages
from ddfair.household.records.money import MONEY_TERMS, WITH_PAYMENTS, money
from ddfair.household.records.results import FATES, Correction
from ddfair.household.views.overview import Item, Overview, Person


def method(seen: Overview) -> list[str]:
    """More than a person needs to begin."""
    piles = [piles_sentence()] if seen.kind == "goods" else []
    host = "Whoever controls the computer that runs ddfair could read what it stores."
    return [method_sentence(seen.kind), *piles, assumption_sentence(seen.kind), host]


def terms(seen: Overview, equal_shares: bool = True) -> list[str]:
    """Without `equal_shares`, those go unsaid."""
    lines = ["Everyone has an equal share."] * equal_shares
    if len(set(seen.shares.values())) > 1:
        lines = [f"The shares are {percentages(seen.shares)}."]
    if seen.first_choices:
        lines.append(f"First choices go by draw. {first_choices_sentence()} So others may learn what you put first.")
    if has_money(seen) or seen.money in ("pay", "even"):
        lines.append("Money: {}. {}".format(*MONEY_TERMS[seen.money]))
    return lines


def has_money(seen: Overview) -> bool:
    return any(item.cents is not None for item in seen.items) or bool(seen.estate.proceeds)


def large_item_warning(seen: Overview) -> list[str]:
    """For a thing that is worth more than an equal share of the appraised total, or nothing."""
    valued = [item for item in seen.items if item.cents]
    largest = max((item for item in seen.in_play if item.cents), key=lambda item: item.cents or 0, default=None)
    if largest is None or len(valued) < 2:
        return []
    part = Fraction(largest.cents or 0, sum(item.cents or 0 for item in valued))
    if part <= Fraction(1, len(seen.people)):
        return []
    return [
        f"{largest.name} is {round(100 * part)}% of the appraised total.",
        "Whoever gets it has more than an equal share of the money's worth, however the rest is divided. Families "
        "usually take such a thing off the list, sell it and split the proceeds, or else agree to pay the difference.",
        "If you keep totals even instead, whoever gets it gets almost nothing else that has a price.",
    ]


def money_table(seen: Overview) -> tuple[list[str], list[list[str]]]:
    """The header and the rows. Sales have a column only once there are some."""
    width = 3 if seen.estate.proceeds else 2
    rows = [[name, *(money(cents, seen.currency) for cents in sums[:width])] for name, sums in seen.balances().items()]
    return ["Person", "Their things", "Their share", "From sales"][: width + 1], rows


def payments(seen: Overview) -> list[str]:
    if seen.money not in WITH_PAYMENTS:
        lines = ["Under the terms, nobody pays anyone."]
    else:
        pays = "{} pays {} {}." if seen.money == "pay" else "To even these out, {} would pay {} {}."
        lines = [pays.format(a, b, money(cents, seen.currency)) for a, b, cents in seen.payments()]
    if proceeds := seen.estate.proceeds:
        sales = (
            f"Sales have brought in {money(proceeds, seen.currency)}, which the organiser is to pay out by the shares."
        )
        return [*lines, sales]
    return lines or ["The totals are even, so nobody pays."]


def money_caveat(seen: Overview) -> str:
    taken = [item for person in seen.shares for item in seen.held_by(person)]
    missing = sum(item.cents is None for item in taken)
    return (
        "These sums use the appraised values of what people have now. Left-overs are in nobody's total."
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


def particulars(seen: Overview, item: Item, room: bool = True) -> str:
    parts = f"A set: {listing((name for name, _ in item.parts), len(item.parts))}" * bool(item.parts)
    return " · ".join(filter(None, [item.room * room, item.note, parts, fate(seen, item)]))


def waiting_correction(seen: Overview, correction: Correction) -> str:
    old, new = (money(cents or 0, seen.currency) for cents in (correction.old, correction.new))
    silent = listing((person for person in seen.shares if person not in correction.accepted), 30)
    return (
        f"The organiser proposes to change the value of {correction.item} from {old} to {new}. It waits for {silent}."
    )


def sign_off(person: Person) -> str:
    if person.sign_off == "accepted":
        return f"{person.name} accepted on {person.signed_at}."
    if person.sign_off == "objected":
        return f"{person.name} objected on {person.signed_at}: “{person.objection}”"
    if person.sign_off == "stale":
        earlier = f"had objected (“{person.objection}”)" if person.objection else "had accepted"
        return f"{person.name} {earlier} on {person.signed_at}, and has not answered since the last change."
    return f"{person.name} has not answered yet."


def standing(seen: Overview) -> str:
    """Whether the division is settled."""
    if seen.open_round:
        return f"This is not final: round {seen.open_round.number} is still open."
    objectors = [person.name for person in seen.people if person.sign_off == "objected"]
    silent = [person.name for person in seen.people if person.sign_off in ("", "stale")]
    lines = [f"{listing(objectors, 30)} {'object' if objectors[1:] else 'objects'}."] * bool(objectors)
    lines += [f"Not yet accepted by {listing(silent, 30)}."] * bool(silent)
    return " ".join(lines) or "Everyone has accepted this division."


def to_know(seen: Overview) -> list[str]:
    """What could have shaped the result besides the lists, and what is still waiting."""
    lines = [f"{at}: {text}" for at, text, kind in seen.log if kind == "notable"]
    for number, result in seen.results.items():
        late = [remark for remark in result.remarks if " had not finished" in remark]
        late += [f"{name} had not confirmed the last changes. The agreement lists them." for name in result.unseen]
        lines += [f"Round {number}: {remark}" for remark in late]
    lines += [waiting_correction(seen, correction) for correction in seen.corrections.values()]
    return lines + [f"{r.person} has asked for {r.item} to be in a further round." for r in seen.requests.values()]
