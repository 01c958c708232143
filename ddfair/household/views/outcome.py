"""What one person alone may see after a close: their counted lists, their explanations and their offers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial

from ddfair.currencies import money
from ddfair.explain.division import true_share_sentence
from ddfair.explain.exchanges import exchange_sentence
from ddfair.explain.why_not import NAMED, WhyNot, why_not_answer
from ddfair.fairness.relations import Comparison, against_share
from ddfair.household.entry.access import Pass, as_person
from ddfair.household.records.money import WITH_PAYMENTS
from ddfair.household.records.results import (
    Amendment,
    Motion,
    Release,
    Standing,
    Swap,
    author,
    read_proposed,
)
from ddfair.household.storage.rows import ListRow, ProposalRow, RoundRow
from ddfair.household.storage.store import Store
from ddfair.household.views.guarantee import report
from ddfair.household.views.naming import things, together
from ddfair.household.views.offers import Offer, offers_of
from ddfair.household.views.overview import Item, Overview, read_overview
from ddfair.household.views.own_limits import at_most_lines, can_pay_lines, passes_a_limit
from ddfair.household.views.own_money import net_change_sentence
from ddfair.household.views.own_round import OwnRound, forgone_in, read_own_round
from ddfair.household.views.places import place_labels
from ddfair.model import Bundle
from ddfair.rules.recommended.why_not import Miss
from ddfair.translation import _, ngettext, sentences


@dataclass(frozen=True)
class Outcome:
    """`rounds` lacks those whose list was sealed or erased by a reset, or left out of a backup.

    `refused` are the things that this person was not allowed to give up, and still has.
    """

    name: str
    overview: Overview
    rounds: dict[int, OwnRound]
    offers: tuple[Offer, ...]
    consent: bool
    refused: tuple[Release, ...]

    @cached_property
    def places(self) -> dict[str, str]:
        """Where this person put each item, in the last round that had it."""
        places: dict[str, str] = {}
        for own in self.rounds.values():
            ids = {name: self.overview.by_name[name].id for name in own.case.items}
            places |= place_labels(own.piles, own.as_sorted, ids)
        return places

    @cached_property
    def things(self) -> list[Item]:
        """What this person has now, best first."""
        return self.in_own_order(self.overview.held_by(self.name))

    @cached_property
    def computed(self) -> set[str]:
        """What the rounds gave this person, before any swap."""
        return {item for result in self.overview.results.values() for item in result.bundles[self.name]}

    @property
    def awaiting(self) -> list[Motion]:
        """The motions that wait for this person's answer."""
        return [motion for motion in self.overview.motions.values() if self.name not in motion.accepted]

    def standing(self, number: int) -> Standing | None:
        """In a round in which they did not simply count with a finished list."""
        return self.overview.results[number].standings.get(self.name)

    def opening(self, number: int) -> str:
        """How much of the top of their list they got. Of an unfinished list, only what they chose is known."""
        own, seen = self.rounds[number], self.overview
        if not self.caveat(number):
            return own.account.top
        mine = {seen.by_name[item].id for item in seen.results[number].bundles[self.name]}
        wanted = {k for k, pile in own.piles.pile_of().items() if pile != "declined"}
        if seen.kind != "goods" or not wanted:
            return ""
        return _how_many_got(len(wanted & mine), len(wanted))

    def has_bound(self, number: int) -> bool:
        """A bound says nothing to someone who made no choices, or who stopped before wanting anything that counted."""
        own = self.rounds[number]
        return bool(own.account.promise) and not (self.caveat(number) and not own.case.rankings[self.name].listed)

    def limit_lines(self, number: int) -> list[str]:
        """What this person's limits were in a round, what they cost, and what their bound is then about."""
        own = self.rounds[number]
        at_most = at_most_lines(own.limits, own.result.bundles[self.name])
        return [*at_most, *can_pay_lines(self.overview, own.piles, forgone_in(own.misses))]

    def share_comparison(self, number: int) -> Comparison:
        """What a round gave this person against their share, both trimmed by their limits. It proves the bound."""
        own = self.rounds[number]
        return against_share(own.case, self.name, own.allocation[self.name])

    def true_share(self, number: int, sizes: Mapping[str, Fraction]) -> str:
        """How they fared in a round by their own numbers. As in their bound, what they could not pay for is out."""
        own = self.rounds[number]
        forgone = set(forgone_in(own.misses))
        rest = {item: size for item, size in sizes.items() if item not in forgone}
        return true_share_sentence(own.case, self.name, own.result.bundles[self.name], rest)

    def why_not(self) -> list[WhyNot]:
        """An answer for each good that they missed and have not since been given, or for their hardest chore."""
        seen, answers = self.overview, list[WhyNot]()
        for number, own in self.rounds.items():
            weigh, named = partial(self._weighed, number, own.allocation[self.name]), partial(things, most=NAMED)
            answers += own.written.why_not if own.written else ()
            for first, *alike in together(own.misses, lambda miss: miss.item, _answered_alike):
                answers.append(why_not_answer(seen.kind, first, weigh, named, (miss.item for miss in alike)))
        hard = {miss.item for own in self.rounds.values() for miss in own.misses if seen.kind == "chores"}
        owners = seen.estate.owners
        return [x for x in answers if x.item in owners and (owners[x.item] == self.name) == (x.item in hard)]

    def caveat(self, number: int) -> tuple[str, str] | None:
        """For a list with gaps that the person never accepted: a lead, and what their bound takes for granted."""
        own = self.standing(number)
        if own is None or not own.awaited or not own.sorted or (own.sorted == own.things and not own.unagreed):
            return None
        round, lines = self.rounds[number], []
        ranking, refused = round.case.rankings[self.name], set(round.piles.declined)
        refused |= {self.overview.by_name[item].id for item in forgone_in(round.misses)}
        worthless = [item for item in ranking.declined if self.overview.by_name[item].id not in refused]
        if worthless:
            # Translators: "It" is ddfair.
            lines.append(_("It took these to be worth nothing to you: {things}.", things=things(worthless, 6)))
        has_unsorted = len(ranking.tiers) > len(ranking.listed)
        if has_unsorted and worthless:
            lines.append(_("It took the rest of what you had not sorted to be equal, and last in your list."))
        elif has_unsorted:
            lines.append(_("It took all that you had not sorted to be equal, and last in your list."))
        lines.append(_("The following is true only of such a list."))
        return _("ddfair knows only part of what matters to you."), sentences(*lines)

    @property
    def remarks(self) -> list[str]:
        """How this person counted in rounds that were closed without them, and what they had not read."""
        seen, lines = self.overview, []
        for number, result in seen.results.items():
            told = report(seen, result).own.get(self.name, ())
            lines += [seen.of_round(number, line) for line in told]
        return lines

    def in_own_order(self, items: Iterable[Item]) -> list[Item]:
        """Best first, round by round."""
        order = (item for own in self.rounds.values() for item in own.case.rankings[self.name].order)
        place = {item: at for at, item in enumerate(order)}
        return sorted(items, key=lambda item: place.get(item.name, len(place)))

    def swap_meaning(self, swap: Swap) -> str:
        """By this person's own list. The items of different rounds were never ranked against each other."""
        lose, gain = (swap.gives, swap.gets) if swap.proposer == self.name else (swap.gets, swap.gives)
        held = tuple(self.overview.estate.held_by(self.name))
        meaning = self._exchange_meaning(held, gain, lose)
        if any(passes_a_limit(own.limits, held, gain, lose) for own in self.rounds.values()):
            return sentences(meaning, _("You would then have more of these than the limit that you set."))
        return meaning

    def _exchange_meaning(self, held: Bundle, gain: Bundle, lose: Bundle) -> str:
        for number, own in reversed(self.rounds.items()):
            items = set(own.case.items)
            if {*lose, *gain} <= items:
                return self._weighed(number, tuple(item for item in held if item in items), gain, lose)
        if len(self.rounds) < len(self.overview.results):
            return _("No list that can be read holds all this, so only you can say whether you gain.")
        return _("No one list of yours holds all these things, so only you can say whether you gain.")

    def _weighed(self, number: int, held: Bundle, gain: Bundle, lose: Bundle) -> str:
        """What a round's list proves about an exchange. A gap that the person never accepted proves nothing."""
        own, standing = self.rounds[number], self.standing(number)
        placed, counted = own.piles.pile_of(), own.case.rankings[self.name]

        def is_as_chosen(item: str) -> bool:
            pile = placed.get(self.overview.by_name[item].id)
            return pile is not None and (pile == "declined") == (item in counted.declined)

        if not set(forgone_in(own.misses)).isdisjoint((*gain, *lose)):
            return _("Some of this counted as “No thanks” because of its price, so only you can say whether you gain.")
        if standing and standing.awaited and not all(map(is_as_chosen, (*gain, *lose))):
            return _("Your list did not cover all these things, so only you can say whether you gain.")
        return exchange_sentence(counted, gain, lose, held)

    def release_meaning(self, items: Bundle) -> list[str]:
        """What can follow from giving up things that have a price."""
        return [
            _("A priced thing is offered to the others first, at its price."),
            self.motion_meaning(Release(self.name, items)),
            _("If anyone refuses, it stays yours, and so does its price."),
        ]

    def motion_meaning(self, motion: Motion) -> str:
        """What follows for this person if everyone accepts it."""
        effect = self.money_meaning(motion) or _("Your own payment would stay the same.")
        if author(motion):
            return sentences(_("If nobody takes it and everyone accepts, it is left over."), effect)
        return effect

    def money_meaning(self, amendment: Amendment) -> str:
        """What it would do to this person's payment, or nothing."""
        seen = self.overview
        before, after = (sums[self.name] for sums in (seen.balances(), seen.balances(amendment)))
        now, then = (balance.net(seen.money in WITH_PAYMENTS) for balance in (before, after))
        if now == then:
            return ""
        meaning = net_change_sentence(now, then, seen.currency)
        limit = next((own.piles.can_pay for own in reversed(self.rounds.values())), None)
        payment = -after.net(paying=True)
        if seen.money == "pay" and limit is not None and payment > max(limit, -before.net(paying=True)):
            over = _("That is more than the {amount} that you said you can pay.", amount=money(limit, seen.currency))
            return sentences(meaning, over)
        return meaning


def outcome(store: Store, entry: Pass) -> Outcome:
    with store.reading() as db:
        division, person = as_person(db, entry)
        seen, offers = read_overview(db, division), offers_of(db, person)
        numbers = {round.id: round.number for round in db.all(RoundRow, division=division.id)}
        stored = {numbers[own.round]: own for own in db.all(ListRow, person=person.id)}
        ended = [read_proposed(row.content) for row in db.all(ProposalRow, division=division.id, state="refused")]
    held = set(seen.estate.held_by(person.name))
    proposed_again = {motion.items for motion in seen.motions.values() if isinstance(motion, Release)}
    given_up = (x for x in ended if isinstance(x, Release) and x.person == person.name)
    refused = (x for x in given_up if set(x.items) <= held and x.items not in proposed_again)
    rounds = {}
    for number, result in seen.results.items():
        if (own := stored.get(number)) and (own.account or own.misses):
            rounds[number] = read_own_round(seen, person.name, result, own)
    return Outcome(person.name, seen, rounds, tuple(offers), bool(person.consent), tuple(refused))


def _answered_alike(miss: Miss) -> tuple[str, str]:
    """Pieces share an answer if they went to one person, unless the reader's own limit cost them only some."""
    return miss.holder, miss.cause if miss.cause in ("limit", "payment") else ""


def _how_many_got(got: int, chosen: int) -> str:
    if chosen == 1 and got:
        return _("You get the one thing that you chose.")
    if chosen == 1:
        return _("You do not get the one thing that you chose.")
    if not got:
        return ngettext(
            "You get none of the {count} thing that you chose.",
            "You get none of the {count} things that you chose.",
            chosen,
        )
    return ngettext(
        "You get {number} of the {count} thing that you chose.",
        "You get {number} of the {count} things that you chose.",
        chosen,
        number=got,
    )
