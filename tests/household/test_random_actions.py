"""Organiser and heirs act at random, through closes and what follows. A plain model of its own keeps the books.

The organiser is an heir too, on the same browser, and has a second tab that is often out of date.
"""

import os
import random
import re
from collections import Counter
from contextlib import contextmanager
from fractions import Fraction

from msgspec.structs import replace

from ddfair import InputError
from ddfair.household.choosing import limiting, ranking
from ddfair.household.entry import devices, pins
from ddfair.household.entry.access import Pass
from ddfair.household.preparing import bookkeeping, inventory, organiser, pictures, splitting
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records import draws
from ddfair.household.records.pieces import kind_of
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Correction, Rebooking, Release, Swap
from ddfair.household.settling import amending, motions, proposals, rounds
from ddfair.household.settling.disowning import disown
from ddfair.household.views.guarantee import report
from tests.household.family import Family, jpeg
from tests.household.test_backups import content_of

NAMES = ["Piano", "Clock", "Quilt", "Rug", "Books", "Lamp", "Ring", "Vase", "Desk", "Sofa", "Bike", "Urn"]
PEOPLE = ["Ana", "Ben", "Cy", "Dee"]
WORDS = {"name": "renamed"} | {column: column for column in ("room", "note", "value", "photo", "promised")}
LINES = {"Bank": "cash", "Savings": "cash", "Flat": "sale", "Funeral": "expense", "Taxi": "expense", "Tax": "debt"}
CURRENCIES = {"JPY": 0, "€": 2, "EUR": 2, "KWD": 3}
SEEDS = int(os.environ.get("SEEDS", 26))


def facts(seen):
    """All that a person is shown, each under the name that a sentence about it must hold."""
    shown = {"money": ("money", seen.money), "currency": ("currency", seen.currency.name.replace("EUR", "€"))}
    shares = {person.id: person.share / sum(seen.shares.values()) for person in seen.people}
    shown |= {"draw": ("First choices", seen.first_choices), "shares": ("shares", shares)}
    ids = {person.name: person.id for person in seen.people}
    shown |= {("person", person.id): (person.name, None) for person in seen.people}
    shown |= {("gift", x.id): (x.name, (x.name, x.gift)) for x in seen.gifts if x.round == len(seen.rounds)}
    for x in seen.bookings if len(seen.rounds) == 1 else ():
        shown["booking", x.label] = x.label, (x.kind, Fraction(x.cents, 10**seen.currency.digits), x.paid_by)
    for x in seen.in_play:
        about = {"name": x.name, "room": x.room, "note": x.note, "photo": x.photo}
        about["value"] = None if x.cents is None else Fraction(x.cents, 10**seen.currency.digits)
        shown |= {(column, x.id): (x.name, value) for column, value in about.items()}
        shown["promised", x.id] = x.name, ids.get(x.promised)
    return shown


def still_means(item, then, now):
    """Whether a choice that was made under the facts `then` is still of the same thing."""
    if ("name", item) not in now:
        return False
    was, has = ({c: shown[c, item][1] for c in ("name", "note", "photo", "value")} for shown in (then, now))
    retold = any(was[c] and was[c] != has[c] for c in ("note", "photo"))
    return was["name"] == has["name"] and not retold and (was["value"] == has["value"] or now["money"][1] != "pay")


def same_price(item, then, now):
    keys = "money", "shares", "currency", ("value", item)
    return all(key in then and then[key][1] == now[key][1] for key in keys)


def must_read(then, now):
    """Whether a promise, a share, the people or a term differs from what was read."""
    people = [{key: fact for key, fact in shown.items() if key[0] == "person"} for shown in (then, now)]
    terms = any(then[key] != now[key] for key in ("money", "draw", "shares"))
    promises = any(then.get(key, (None, None))[1] != now[key][1] for key in now if key[0] == "promised")
    gifts = any(then.get(key) != now[key] for key in now if key[0] == "gift")
    before, after = ([fact[1] for key, fact in shown.items() if key[0] == "booking"] for shown in (then, now))
    return people[0] != people[1] or terms or promises or gifts or leaves_less(before, after)


def books(lines, sold=0):
    """From lines of kind, sum and payer: what is left after all bills, and exactly what each payer gets back."""
    money_in = sold + sum(amount for kind, amount, _ in lines if kind in ("cash", "sale"))
    paid = Counter()
    for kind, amount, payer in lines:
        paid[payer] += amount * (kind == "expense")
    part = min(1, Fraction(money_in) / paid.total()) if paid.total() else 0
    left = money_in - sum(amount for kind, amount, _ in lines if kind in ("expense", "debt"))
    return left, Counter({payer: part * amount for payer, amount in paid.items()})


def leaves_less(before, after):
    (left, repaid), (now_left, now_repaid) = books(before), books(after)
    return now_left < left or any(now_repaid[payer] < amount for payer, amount in repaid.items())


def nets(seen):
    """What each person has received once every payment that the agreement lists is made."""
    received = Counter(seen.payouts())
    for payer, payee, cents in seen.payments():
        received.update({payer: -cents, payee: cents})
    return {person: received[person] for person in seen.shares}


class Run:
    def __init__(self, store, seed):
        self.rng, self.done = random.Random(seed), Counter()
        self.family = Family(store, people=PEOPLE[:3], items=NAMES[:5])
        self.family.organise(organiser.set_currency, list(CURRENCIES)[seed % 4])
        self.family.price(("pay", "information", "pay", "even", "pay")[seed % 5], Piano="1000", Clock="34")
        # By person: each thing's latest pile with the facts at that tap, and the facts that they last read.
        self.chosen, self.read, self.finished = {}, {}, set()
        self.resets, self.owners, self.values, self.results = [], {}, {}, {}
        self.accepting, self.signed = {}, set()
        # By label: each line of the account, in whole units. By person: their groups of things, and what they can pay.
        self.lines, self.groups, self.can_pay, self.waiting_lines = {}, {}, {}, {}
        # By person: whose list is sealed, and whose was entered on the organiser's browser.
        self.sealed, self.on_loan, self.waited = set(), set(), False
        self.other_tab, self.heir = self.family.seen(), self.family.id("Ana")
        self.family.organiser = self.family.organiser._replace(device="laptop")
        self.family.organise(devices.set_organiser_pin, "1357")

    def step(self):
        seen, edits = self.family.seen(), [*[self.describe] * 3, self.change_items, self.change_terms, self.stale_edit]
        edits += [self.rng.choice([self.book, self.book, self.give])]
        early = [
            *edits,
            *[self.draft] * 3,
            self.acknowledge,
            self.change_people,
            self.confirm,
            self.close,
            self.start_again,
            self.limit,
        ]
        late = [self.offer, self.answer, self.withdraw, self.release, self.request, self.correct, self.dispose]
        late += [self.book] * 2
        actions = early * bool(seen.open_round) + [*[self.answer] * 25, *[self.take] * 9] * bool(seen.motions)
        actions += [
            *late,
            self.offer,
            self.answer,
            self.answer,
            self.release,
            self.dispose,
            self.sign,
            self.another_round,
        ] * bool(seen.results)
        action = self.rng.choice([self.reset] * 3 + [self.disown] if self.rng.random() < 0.06 else actions)
        if self.rng.random() < 0.1:
            self.other_tab = seen
        if action == self.close and self.rng.random() < 0.8:
            # The case that matters most: some stop half-way or change their minds, and the organiser goes on editing.
            for person in self.rng.sample(seen.people, len(seen.people) - self.rng.randrange(2)):
                for act in self.rng.choice([[self.confirm], [self.confirm], [self.draft], [self.confirm, self.draft]]):
                    self.attempt(act, person)
                for _ in range(self.rng.choice([0, 0, 1, 2])):
                    self.attempt(self.limit, person)
            for edit in self.rng.choices(edits, k=self.rng.choice([0, 2, 4, 6])):
                self.attempt(edit)
            if self.rng.random() < 0.3:
                self.attempt(self.reset)
            for person in self.family.seen().people:
                self.attempt(self.rng.choice([self.choose_promised, self.choose_promised, self.acknowledge]), person)
            if self.rng.random() < 0.8:
                self.family.days_pass(7)
                self.waited = True
        self.attempt(action)

    def attempt(self, action, person=None):
        seen = self.seen = self.family.seen()
        self.person = person or self.rng.choice(seen.people)
        self.consenting = set()
        try:
            action()
            self.done[action.__name__] += 1
        except InputError:
            assert self.family.seen() == seen, "a refused action changed something"
        if seen.open_round and must_read(facts(seen), facts(self.family.seen())):
            self.waited = False
        if seen.results:
            # A share of the odd unit can move when a total does.
            after = nets(self.family.seen())
            assert {p for p, net in nets(seen).items() if after[p] < net - 1} <= self.consenting
        self.check()

    def some(self, entries, most=2):
        return self.rng.sample(list(entries), min(len(entries), self.rng.randint(1, most)))

    def things_of(self, person):
        """Now and then someone tries with a thing that is not theirs."""
        return self.some([x for x, owner in self.owners.items() if owner == person or self.rng.random() < 0.05])

    def standing(self, person):
        now = facts(self.seen)
        return {k: choice for k, choice in self.chosen.get(person.id, {}).items() if still_means(k, choice[1], now)}

    @contextmanager
    def own_page(self):
        """The organiser opens their own link as an heir in the same browser, and then goes back."""
        name, store = self.person.name, self.family.store
        if self.person.id != self.heir:
            yield
            return
        elsewhere = self.family.passes[name]
        devices.hand_over_by_link(store, here := elsewhere._replace(device="laptop"))
        try:
            self.family.passes[name] = pins.unlock(store, here, "2468")
            yield
            self.on_loan.add(self.person.id)
        finally:
            self.family.passes[name] = elsewhere
            devices.unlock_organiser(store, here, "1357")

    def choose_promised(self):
        self.draft(0, [item.id for item in self.seen.in_play if item.promised == self.person.name])

    def draft(self, most=3, wanted=()):
        """A few taps, on top of what stands."""
        if not (most or wanted):
            return
        own, now, chosen = self.family.own(self.person.name), facts(self.seen), self.standing(self.person)
        tapped = [item.id for item in self.rng.sample(self.seen.in_play, min(most, len(self.seen.in_play)))]
        chosen |= {k: (self.rng.choice(["treasure", "want", "take", "declined"]), now) for k in tapped}
        chosen |= dict.fromkeys(wanted, ("take", now))
        members = [[k for k in chosen if chosen[k][0] == pile] for pile in ("treasure", "want", "take", "declined")]
        tiers = [tuple((k,) for k in ids) for ids in members[:3]]
        piles = Piles(*tiers, tuple(members[3]), ("treasure", *self.some(["want", "take"])[1:]))
        given = (
            len(self.seen.rounds),
            replace(piles, at_most=own.draft.at_most, can_pay=own.draft.can_pay),
            own.revision,
            self.seen.terms,
            {k: own.meanings[k] for k in (*tapped, *wanted)},
        )
        with self.own_page():
            self.family.act(self.person.name, ranking.save, *given)
        assert self.person.id not in self.sealed
        self.chosen[self.person.id] = chosen
        self.read.setdefault(self.person.id, now)

    def acknowledge(self, done=False):
        self.family.declare(self.person.name, ranking.acknowledge, done=done)
        now = self.read[self.person.id] = facts(self.seen)
        self.chosen[self.person.id] = {k: (pile, now) for k, (pile, _) in self.standing(self.person).items()}
        self.finished |= {self.person.id} if done else set()

    def confirm(self):
        self.draft(self.rng.choice([4, 99]))
        self.acknowledge(done=True)

    def forget(self, *people):
        for person in people:
            self.chosen.pop(person.id, None)
            for kept in (self.read, self.groups, self.can_pay):
                kept.pop(person.id, None)
            for people in (self.finished, self.sealed, self.on_loan):
                people.discard(person.id)

    def limit(self):
        person = self.person
        if person.id not in self.chosen:
            raise InputError("In this model, a limit follows a first choice.")
        with self.own_page():
            if self.rng.random() < 0.5:
                amount = self.rng.choice([0, 10, 300])
                self.family.act(person.name, limiting.set_can_pay, str(amount))
                self.can_pay[person.id] = amount
            else:
                ids = [item.id for item in self.rng.sample(self.seen.in_play, min(3, len(self.seen.in_play)))]
                self.family.act(person.name, limiting.set_at_most, ids, 1)
                self.groups.setdefault(person.id, []).append(set(ids))

    def book(self):
        label, kind = self.rng.choice(list(LINES.items()))
        amount = self.rng.choice([0, 7, 100, 1001])
        line = (kind, amount, self.rng.choice([self.person.name, "Neighbour"]) if kind == "expense" else "")
        if self.family.book(kind, label, str(amount or ""), line[2]):
            self.enter(label, line)
        else:
            self.waiting_lines[max(self.family.seen().motions)] = label, line

    def enter(self, label, line):
        self.lines[label] = line
        if not line[1]:
            del self.lines[label]
        if self.results and self.family.seen().reckoning() != self.seen.reckoning():
            self.signed = set()

    def give(self):
        for item in self.some([*self.seen.in_play[3:], *self.seen.gifts], 1):
            recipient = "" if item.gift else self.rng.choice([self.person.name, "Neighbour"])
            self.family.organise(bookkeeping.set_gift, item.id, recipient)

    def describe(self):
        for item in self.some(self.seen.in_play, 1):
            column, texts = self.rng.choice(
                [("name", NAMES), ("note", ["", "Old", "New"]), ("value", ["", "7", "900"])]
            )
            if self.rng.random() < 0.25:
                self.family.organise(pictures.set_photo, item.id, self.rng.choice([None, jpeg((8, 8))]))
            else:
                self.family.describe(item.name, **{column: self.rng.choice(texts)})

    def change_items(self):
        ids = [item.id for item in self.some(self.seen.in_play)] or [0]
        new = [NewItem(self.rng.choice(NAMES), cents=self.rng.choice([None, 1001]))]
        choices = [(inventory.add_items, new)] * 4 + [(inventory.remove, ids[:1]), (inventory.join, ids)]
        self.family.organise(*self.rng.choice([*choices, (splitting.split, ids[0]), (inventory.move, ids, "Hall")]))

    def change_terms(self):
        choices = [
            (organiser.set_shares, self.seen.shares, self.some_shares(self.seen)),
            (
                organiser.set_promises,
                self.family.promises(),
                {item.name: self.person.name for item in self.some(self.seen.in_play)[1:]},
            ),
            (organiser.set_money, self.rng.choice(["pay", "pay", "pay", "information", "even"])),
            (organiser.set_currency, self.rng.choice(list(CURRENCIES))),
            (organiser.set_first_choices, self.rng.random() < 0.5),
        ]
        self.family.organise(*self.rng.choice(choices))

    def some_shares(self, seen):
        return {person: Fraction(self.rng.randint(1, 2)) for person in seen.shares}

    def stale_edit(self):
        """From the second tab. Whatever it did not see and did not mean to change stays as it is."""
        old, now = self.other_tab, self.seen
        for item in self.some(old.in_play, 1):
            promises = {x.name: x.promised for x in old.in_play if x.promised}
            self.family.organise(
                *self.rng.choice(
                    [
                        (organiser.set_promises, promises, promises | {item.name: self.person.name}),
                        (organiser.set_shares, old.shares, self.some_shares(old)),
                        (inventory.describe, item.id, "note", "From the other tab", item.note),
                    ]
                )
            )
        was = {x.name: x for x in old.in_play} | {x.id: x for x in old.in_play}
        after = self.family.seen()
        assert after.shares == now.shares or now.shares == old.shares
        for first, then in zip(now.in_play, after.in_play, strict=True):
            assert then.promised == first.promised or first.promised == was[first.name].promised
            assert then.note == first.note or first.note == was[first.id].note

    def change_people(self):
        names = self.rng.sample(PEOPLE, self.rng.randint(2, 3))
        self.family.organise(organiser.set_people, list(self.seen.shares), names, self.rng.random() < 0.5)
        after = {person.id: person.name for person in self.family.seen().people}
        renamed = {person.name: after.get(person.id, person.name) for person in self.seen.people}
        self.lines = {label: (kind, amount, renamed.get(by, by)) for label, (kind, amount, by) in self.lines.items()}
        for name in names:
            self.family.sign_in(name)

    def reset(self):
        self.family.organise(organiser.reset_link, self.person.id)
        self.family.sign_in(self.person.name)
        if self.person.id in self.chosen:
            self.sealed.add(self.person.id)
        self.signed.discard(self.person.name)
        self.resets.append(self.person.name)

    def start_again(self):
        self.family.act(self.person.name, ranking.start_again)
        assert self.person.id in self.sealed
        self.forget(self.person)

    def disown(self):
        """The organiser then gives them a new link."""
        disown(self.family.store, Pass(self.family.passes[self.person.name].link))
        self.forget(self.person)
        self.signed.discard(self.person.name)
        for accepting in self.accepting.values():
            accepting.discard(self.person.name)
        assert not self.results or "that someone else had set the PIN" in self.family.first_page()
        self.reset()

    def close(self):
        number = len(self.seen.rounds)
        most = {person: self.family.own(person).most_cost for person in self.seen.shares}
        self.family.close(*self.seen.shares)
        seen, text = self.family.seen(), self.family.agreement()
        result = seen.results[number]
        assert sorted(result.items) == sorted(item.name for item in self.seen.in_play)
        for person in self.seen.people:
            self.check_counted(person, result)
            self.check_consent(person, number)
            self.check_told(person, report(seen, result).unread.get(person.name, []), text)
            if self.seen.money == "pay" and person.id not in self.sealed:
                assert -nets(seen)[person.name] <= most[person.name]
            self.check_limits(person, result, seen)
        for item in self.seen.in_play:
            piles = {own[item.id][0] for own in map(self.standing, self.seen.people) if item.id in own}
            if piles == {"declined"} and not item.promised:
                assert item.name in result.left_over
                self.done["no claim"] += 1
        self.consenting = {name for name, bundle in result.bundles.items() if bundle}
        self.owners |= dict.fromkeys(result.left_over) | {x: p for p, xs in result.bundles.items() for x in xs}
        self.values |= {item.name: item.cents for item in self.seen.in_play}
        self.results[number], self.signed = result, set()
        self.done[f"{seen.currency.digits} digits"] += bool(seen.payments())
        self.done[f"{seen.currency.digits} digits with an account"] += bool(seen.payouts() and seen.bookings)
        assert seen.currency.digits == CURRENCIES[seen.currency.name]
        self.forget(*self.seen.people)

    def check_counted(self, person, result):
        now, chosen = facts(self.seen), self.standing(person)
        shown = self.family.outcome(person.name).rounds.get(len(self.seen.rounds))
        if person.id in self.sealed:
            assert shown is None
            self.done["closed sealed"] += 1
        else:
            assert shown.piles.pile_of() == {k: pile for k, (pile, _) in chosen.items()}
        self.done["stopped half-way"] += bool(chosen) and person.id not in self.finished
        for item in (item for item in self.seen.in_play if item.name in result.bundles[person.name]):
            (pile, then), promised = chosen.get(item.id, ("", {})), item.promised == person.name
            assert pile != "declined" or promised
            if self.seen.money == "pay" and item.cents:
                assert pile not in ("", "declined") and same_price(item.id, then, now)
                self.done["billed"] += 1

    def check_limits(self, person, result, seen):
        """Only a promise can break one, or for a payment, what earlier rounds had left."""
        got = [item for item in self.seen.in_play if item.name in result.bundles[person.name]]
        for ids in self.groups.get(person.id, ()):
            of_group = [item for item in got if item.id in ids]
            assert len(of_group) <= 1 or all(item.promised for item in of_group)
            self.done["held to a group"] += 1
        if person.id in self.can_pay and seen.money == "pay" and any(x.cents and not x.promised for x in got):
            assert -nets(seen)[person.name] <= self.can_pay[person.id] * 10**seen.currency.digits
            self.done["held to a sum"] += 1

    def check_consent(self, person, number):
        """No close rests on unread terms, or on the organiser's typing, unless the first page says so."""
        page = self.family.first_page()
        which = "The division" if number == 1 else f"Round {number}"
        unread = person.id in self.read and must_read(self.read[person.id], facts(self.seen))
        for holds, sentence in (
            (unread, "was closed on terms that (.*?) had not read"),
            (person.id in self.on_loan, "counted what was entered for (.*?) on the organiser's device"),
        ):
            named = re.search(f"{which} {sentence}", page)
            assert holds == bool(named and person.name in named[1])
        assert self.waited or not unread
        self.done["closed on unread terms"] += unread
        self.done["entered by the organiser"] += person.id in self.on_loan

    def check_told(self, person, told, text):
        """The agreement names each change that a person had neither read nor seen in choosing."""
        now, then, chosen = facts(self.seen), self.read.get(person.id), self.standing(person)
        if then is None:
            assert f"{person.name} had made no choices" in text
            return
        differing = [key for key in then | now if key not in then or key not in now or then[key][1:] != now[key][1:]]
        differing += [key for key in then if key[0] == "person" and key in now and then[key] != now[key]]
        assert all(sentence in text for sentence in told) and (differing or not told)
        for key in differing:
            if key[0] in WORDS and key[1] in chosen and chosen[key[1]][1].get(key) == now[key] != then.get(key):
                continue
            subject = kind_of(now.get(key, then.get(key))[0])[0].lower()[:-1]
            sentences = [sentence for sentence in told if subject in sentence.lower()]
            assert sentences
            if key in then and key in now and key[0] in WORDS:
                assert any(WORDS[key[0]] in sentence for sentence in sentences)
                self.done[f"unseen {key[0]}"] += 1
        self.done["changed terms" if told else "same terms"] += 1

    def offer(self):
        other = self.rng.choice(self.seen.people).name
        self.family.act(
            self.person.name, proposals.offer, other, self.things_of(self.person.name), self.things_of(other)[1:]
        )

    def any_proposal(self):
        offers = [offer for name in self.seen.shares for offer in self.family.outcome(name).offers]
        waiting = {offer.id: offer.swap for offer in offers if offer.state == "open" or self.rng.random() < 0.1}
        waiting |= {**self.seen.motions, **self.seen.requests}
        return self.rng.choice(list(waiting.items()) or [(0, None)])

    def answer(self):
        (k, proposed), accepts, name = self.any_proposal(), self.rng.random() < 0.9, self.person.name
        if k in self.seen.motions:
            name = self.rng.choice([name, *sorted(set(self.seen.shares) - self.accepting.setdefault(k, set())) * 3])
        elif hasattr(proposed, "other") and self.rng.random() < 0.8:
            name = proposed.other
        self.family.act(name, proposals.answer, k, accepts)
        if accepts and k in self.seen.motions:
            self.accepting[k].add(name)
            if self.accepting[k] | {getattr(proposed, "person", name)} == set(self.seen.shares):
                self.consenting = set(self.seen.shares)
                if nets(self.family.seen()) != nets(self.seen):
                    self.signed = set()
                self.done[f"{type(proposed).__name__} by all"] += 1
                if isinstance(proposed, Correction):
                    self.values[proposed.item] = proposed.new
                elif isinstance(proposed, Release):
                    self.move(proposed.items, proposed.person, None)
                elif isinstance(proposed, Rebooking):
                    self.enter(*self.waiting_lines[k])
        elif accepts:
            assert isinstance(proposed, Swap) and name == proposed.other
            self.move(proposed.gives, proposed.proposer, name)
            self.move(proposed.gets, name, proposed.proposer)
            self.consenting = {name, proposed.proposer}
            self.done["swapped"] += 1

    def take(self):
        k, motion = self.rng.choice(list(self.seen.motions.items()))
        self.family.act(self.person.name, motions.take, k, items := getattr(motion, "items", ())[:1])
        self.move(items, motion.person, self.person.name)
        self.consenting = {self.person.name}

    def move(self, items, giver, taker):
        assert all(self.owners[item] == giver for item in items)
        self.owners |= dict.fromkeys(items, taker)
        self.signed = set()

    def withdraw(self):
        self.family.act(self.person.name, proposals.withdraw, self.any_proposal()[0])

    def release(self):
        priced = [x for x, owner in self.owners.items() if owner == self.person.name and self.values[x]]
        items = list(dict.fromkeys(self.things_of(self.person.name) + priced[:1]))
        self.family.act(self.person.name, motions.release, items)
        if free := [item for item in items if not (self.values[item] and self.seen.money == "pay")]:
            self.move(free, self.person.name, None)

    def request(self):
        self.family.act(self.person.name, proposals.request, self.things_of(None))

    def correct(self):
        item, whole = self.rng.choice(list(self.owners)), self.rng.randrange(500)
        if self.family.organise(motions.correct, item, str(whole)):
            assert self.family.seen().payments() == self.seen.payments()
            self.values[item] = whole * 10**self.seen.currency.digits

    def dispose(self):
        sale = self.rng.choice([("sell", "1001"), ("sell", "7"), ("sell", ""), ("give", ""), ("discard", "")])
        if self.family.organise(motions.dispose, items := self.things_of(None), *sale):
            assert all(self.owners[item] is None for item in items)
            if nets(self.family.seen()) != nets(self.seen):
                self.signed = set()

    def sign(self):
        self.family.act(self.person.name, amending.sign_off, len(self.seen.amendments), self.rng.choice([None, "No"]))
        self.signed.add(self.person.name)

    def another_round(self):
        self.family.organise(rounds.cancel if self.seen.open_round else rounds.open_another)
        self.forget(*self.seen.people)

    def check(self):
        seen = self.family.seen()
        places = [(x.name, person) for person in (*seen.shares, None) for x in seen.held_by(person)]
        elsewhere = [x.name for x in (*seen.in_play, *seen.gifts)]
        assert sorted([*(name for name, _ in places), *elsewhere]) == sorted(seen.by_name)
        assert all(self.owners[name] == person for name, person in places) and seen.results == self.results
        assert all(self.owners.get(item.name) is None for item in seen.in_play)
        assert all(seen.by_name[name].cents == cents for name, cents in self.values.items())
        assert {p.name for p in seen.people if p.sign_off in ("accepted", "objected")} == self.signed
        self.check_money(seen)
        for person in seen.people if seen.open_round else ():
            unread = person.id in self.read and must_read(self.read[person.id], facts(seen))
            assert person.finished == (person.id in self.finished and not unread)
            if person.id in self.sealed:
                shown = self.family.own(person.name)
                assert shown.sealed and not (shown.choices.piles or shown.choices.basis or shown.choices.row.draft)

    def check_money(self, seen):
        """Money in equals money out, to the smallest unit, and everyone is within the odd units of their part."""
        unit, sold, whole = 10**seen.currency.digits, seen.estate.proceeds, sum(seen.shares.values())
        lines = [(kind, amount * unit, payer) for kind, amount, payer in self.lines.values()]
        left, repaid = books(lines, sold)
        money_in = sold + sum(amount for kind, amount, _ in lines if kind in ("cash", "sale"))
        reckoning, received = seen.reckoning(), nets(seen)
        to_others = sum(cents for payer, cents in reckoning.repaid.items() if payer not in seen.shares)
        assert money_in == sum(received.values()) + to_others + reckoning.kept
        assert reckoning.uncovered == max(0, -left) and not (money_in and seen.payments())
        assert all(seen.money == "pay" and cents > 0 for _, _, cents in seen.payments())
        held = {p: sum(self.values[x] or 0 for x, owner in self.owners.items() if owner == p) for p in seen.shares}
        for person, share in seen.shares.items():
            for_things = sum(held.values()) * share / whole - held[person] if seen.money == "pay" else 0
            exact = max(0, left) * share / whole + repaid[person] + for_things
            assert abs(received[person] - exact) < (2 if money_in else 1)
        self.done["short of money"] += left < 0 and bool(self.results)

    def check_end(self):
        if self.results:
            text = self.family.agreement()
            assert all(text.count(f"reset {name}'s link") >= count for name, count in Counter(self.resets).items())
        for name in self.family.seen().shares:
            own = self.family.outcome(name)
            assert all(name in (offer.swap.proposer, offer.swap.other) for offer in own.offers)
            for account, case in ((round.account, round.case) for round in own.rounds.values()):
                others = [case.rankings[other] for other in case.agents if other != name]
                assert account.agent == name and not any(other.listed or other.declined for other in others)
        assert not any(round["lists"] for round in content_of(self.family.backup())["rounds"])
        copy = self.family.copy()
        assert (copy.holdings(), nets(copy.seen())) == (self.family.holdings(), nets(self.family.seen()))


def test_no_sequence_of_actions_breaks_a_promise(store, quick_pins, monkeypatch):
    monkeypatch.setattr(draws.secrets, "randbits", random.Random(0).getrandbits)
    done = Counter()
    for seed in range(SEEDS):
        run = Run(store, seed)
        for _ in range(80):
            run.step()
        run.check_end()
        done += run.done
    rare = "changed terms", "same terms", "billed", "swapped", "another_round", "reset", "dispose", "stopped half-way"
    rare += (
        "Correction by all",
        "Release by all",
        "Disposal by all",
        "take",
        "no claim",
        "0 digits",
        "2 digits",
        "3 digits",
    )
    rare += "closed on unread terms", "closed sealed", "entered by the organiser", "stale_edit", "disown", "start_again"
    rare += "Rebooking by all", "give", "short of money", "held to a group", "held to a sum"
    rare += tuple(f"{digits} digits with an account" for digits in (0, 2, 3))
    unseen = "unseen name", "unseen note", "unseen value", "unseen photo"
    assert [event for event in (*rare, *unseen) if done[event] < 2] == []
