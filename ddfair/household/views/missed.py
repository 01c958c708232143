"""One line for each favourite that a person did not get: who has it, and the plain cause where that is known."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ddfair.explain.why_not import WhyNot, own_limit_sentence
from ddfair.household.records.pieces import kind_of
from ddfair.household.views.naming import together
from ddfair.household.views.outcome import Outcome
from ddfair.household.views.overview import Item, as_one
from ddfair.household.views.own_round import OwnRound
from ddfair.rules.recommended.why_not import Miss
from ddfair.translation import _, ngettext, sentences


class Missed(NamedTuple):
    """`item` stands for all the pieces of a thing. `answers` have the whole reasoning, for those who ask."""

    item: Item
    line: str
    answers: list[WhyNot]


def missed(own: Outcome) -> list[Missed]:
    """Best first. Of chores, it is the hardest one that the person has to do."""
    seen = own.overview
    misses = {miss.item: miss for round in own.rounds.values() for miss in round.misses}
    answers = own.why_not()
    names = dict.fromkeys(name for round in own.rounds.values() for name in _worth_a_line(own, round))
    lines = []
    for group in together(names, str):
        if seen.kind == "chores":
            pieces, line = [seen.by_name[name] for name in group], _of_a_chore(misses.get(group[0]))
        else:
            pieces = [item for item in seen.items if kind_of(item.name) == kind_of(group[0])]
            line = _whereabouts(own, pieces, [misses.get(name) for name in group])
        lines.append(Missed(as_one(pieces), line, [answer for answer in answers if answer.item in group]))
    return lines


def _worth_a_line(own: Outcome, round: OwnRound) -> Iterator[str]:
    """Their Treasures, or else their Wants, or else their top places. Nothing that they never sorted is among them."""
    seen, pile_of = own.overview, round.piles.pile_of()
    explained = {miss.item for miss in round.misses}
    if round.written:
        explained |= {answer.item for answer in round.written.why_not}
    being_divided = {item.name for item in seen.in_play}
    top_pile = next((pile for pile in ("treasure", "want") if round.piles.members(pile)), None)
    order = round.case.rankings[own.name].order
    # Nobody asks why they got a chore from the easier half of their list.
    for name in order[len(order) // 2 :] if seen.kind == "chores" else order:
        pile = pile_of.get(seen.by_name[name].id)
        is_theirs = seen.estate.owners[name] == own.name
        was_theirs = name in round.result.bundles[own.name]
        stands_out = pile == top_pile if top_pile else pile is not None and name in explained
        went_badly = is_theirs if seen.kind == "chores" else not (is_theirs or was_theirs)
        if stands_out and went_badly and name not in being_divided:
            yield name


def _whereabouts(own: Outcome, pieces: Sequence[Item], misses: Sequence[Miss | None]) -> str:
    owners = own.overview.estate.owners
    counts = Counter(owners.get(piece.name) for piece in pieces)
    if len(counts) > 1:
        return sentences(*_shared_out(own.name, counts), *_own_limits(misses))
    (holder,) = counts
    if holder is None:
        where = _("It is left over.") if len(pieces) == 1 else _("They are left over.")
        return sentences(where, *_own_limits(misses))
    whose = _("{person} has it.", person=holder) if len(pieces) == 1 else _("{person} has them.", person=holder)
    causes = {_cause(miss) if miss and miss.holder == holder else "" for miss in misses}
    cause = causes.pop() if len(causes) == 1 else ""
    return sentences(whose, cause) if cause else sentences(whose, *_own_limits(misses))


def _own_limits(misses: Sequence[Miss | None]) -> list[str]:
    """A sentence for each kind of the person's own limits that cost them any of the pieces, wherever those are now."""
    limited = (miss for miss in misses if miss and miss.cause in ("limit", "payment"))
    return list(dict.fromkeys(map(own_limit_sentence, limited)))


def _shared_out(reader: str, counts: Counter[str | None]) -> list[str]:
    """How many of the pieces of one thing each person has, the reader first."""
    lines = []
    if counts[reader]:
        # Translators: So many of the pieces of one thing, such as chairs.
        lines.append(ngettext("You have {count}.", "You have {count}.", counts[reader]))
    for holder, count in counts.items():
        if holder is None:
            lines.append(ngettext("{count} is left over.", "{count} are left over.", count))
        elif holder != reader:
            # Translators: So many of the pieces of one thing, such as chairs.
            lines.append(ngettext("{person} has {count}.", "{person} has {count}.", count, person=holder))
    return lines


def _cause(miss: Miss) -> str:
    """Empty where the cause rests on estimates, or on a search that proved nothing."""
    match miss.cause:
        case "promise":
            return _("That was promised beforehand.")
        case "first choice":
            return _("First choices came before all else.")
        case "first-choice draw":
            return _("The draw for first choices decided.")
        case "draw":
            return _("The draw decided.")
        case "totals" if miss.proved:
            return _("Otherwise the totals would be less even.")
        case "shortfall" if miss.proved and miss.now:
            return _("Otherwise someone could fall further short of a fair share.")
        case "shortfall" if miss.proved:
            return _("Otherwise someone could get less than a fair share.")
    return ""


def _of_a_chore(miss: Miss | None) -> str:
    match miss:
        case Miss(cause="promise"):
            return _("It had been put down as yours beforehand.")
        case Miss(cause="draw"):
            return _("It fell to you by the draw.")
        case Miss(cause="shortfall", proved=True):
            return _("Any other way risks a less even load.")
    return _("It is the hardest of those that fell to you.")
