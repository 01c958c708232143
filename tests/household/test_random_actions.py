"""Organiser and heirs act at random, through closes and what follows. A plain model of its own keeps the books."""

import os
import random
from collections import Counter
from fractions import Fraction

from ddfair import InputError
from ddfair.household.choosing import ranking
from ddfair.household.preparing import inventory, organiser, pictures
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.records import draws
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Correction, Release, Swap
from ddfair.household.settling import amending, motions, proposals, rounds
from ddfair.household.views.guarantee import report
from ddfair.household.views.naming import kind_of
from tests.household.family import Family, jpeg
from tests.household.test_backups import content_of

NAMES = ["Piano", "Clock", "Quilt", "Rug", "Books", "Lamp", "Ring", "Vase", "Desk", "Sofa", "Bike", "Urn"]
PEOPLE = ["Ana", "Ben", "Cy", "Dee"]
WORDS = {"name": "renamed"} | {column: column for column in ("room", "note", "value", "photo", "promised")}
CURRENCIES = {"JPY": 0, "€": 2, "KWD": 3}
SEEDS = int(os.environ.get("SEEDS", 18))


def facts(seen):
    """All that a person is shown, each under the name that a sentence about it must hold."""
    shown = {"money": ("money", seen.money), "currency": ("currency", seen.currency.name)}
    shown |= {"draw": ("First choices", seen.first_choices), "shares": ("shares", {p.id: p.share for p in seen.people})}
    ids = {person.name: person.id for person in seen.people}
    shown |= {("person", person.id): (person.name, None) for person in seen.people}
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


def nets(seen):
    return {p: b.proceeds + (b.due - b.held) * (seen.money == "pay") for p, b in seen.balances().items()}


class Run:
    def __init__(self, store, seed):
        self.rng, self.done = random.Random(seed), Counter()
        self.family = Family(store, people=PEOPLE[:3], items=NAMES[:5])
        self.family.organise(organiser.set_currency, list(CURRENCIES)[seed % 3])
        self.family.price(("pay", "information", "pay", "even", "pay")[seed % 5], Piano="1000", Clock="34")
        # By person: each thing's latest pile with the facts at that tap, and the facts that they last read.
        self.chosen, self.read, self.finished = {}, {}, set()
        self.resets, self.owners, self.values, self.results = [], {}, {}, {}
        self.accepting, self.signed = {}, set()

    def step(self):
        seen, edits = self.family.seen(), [*[self.describe] * 3, self.change_items, self.change_terms]
        early = [*edits, *[self.draft] * 3, self.acknowledge, self.change_people, self.confirm, self.close]
        late = [self.offer, self.answer, self.withdraw, self.release, self.request, self.correct, self.dispose]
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
        action = self.reset if self.rng.random() < 0.03 else self.rng.choice(actions)
        if action == self.close and self.rng.random() < 0.8:
            # The case that matters most: some stop half-way or change their minds, and the organiser goes on editing.
            for person in self.rng.sample(seen.people, len(seen.people) - self.rng.randrange(2)):
                for act in self.rng.choice([[self.confirm], [self.confirm], [self.draft], [self.confirm, self.draft]]):
                    self.attempt(act, person)
            for edit in self.rng.choices(edits, k=self.rng.choice([0, 2, 4, 6])):
                self.attempt(edit)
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

    def draft(self, most=3):
        """A few taps, on top of what stands."""
        own, now, chosen = self.family.own(self.person.name), facts(self.seen), self.standing(self.person)
        tapped = [item.id for item in self.rng.sample(self.seen.in_play, min(most, len(self.seen.in_play)))]
        chosen |= {k: (self.rng.choice(["treasure", "want", "take", "declined"]), now) for k in tapped}
        members = [[k for k in chosen if chosen[k][0] == pile] for pile in ("treasure", "want", "take", "declined")]
        tiers = [tuple((k,) for k in ids) for ids in members[:3]]
        piles = Piles(*tiers, tuple(members[3]), ("treasure", *self.some(["want", "take"])[1:]))
        given = len(self.seen.rounds), piles, own.revision, self.seen.terms, {k: own.meanings[k] for k in tapped}
        self.family.act(self.person.name, ranking.save, *given)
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
            self.read.pop(person.id, None)
            self.finished.discard(person.id)

    def describe(self):
        for item in self.some(self.seen.in_play, 1):
            column, texts = self.rng.choice(
                [("name", NAMES), ("note", ["", "Old", "New"]), ("value", ["", "7", "900"])]
            )
            if self.rng.random() < 0.25:
                self.family.organise(pictures.set_photo, item.id, self.rng.choice([None, jpeg((8, 8))]))
            else:
                self.family.organise(inventory.describe, item.id, column, self.rng.choice(texts))

    def change_items(self):
        ids = [item.id for item in self.some(self.seen.in_play)] or [0]
        new = [NewItem(self.rng.choice(NAMES), cents=self.rng.choice([None, 1001]))]
        choices = [(inventory.add_items, new)] * 4 + [(inventory.remove, ids[:1]), (inventory.join, ids)]
        self.family.organise(*self.rng.choice([*choices, (inventory.split, ids[0]), (inventory.move, ids, "Hall")]))

    def change_terms(self):
        choices = [
            (organiser.set_shares, {person: Fraction(self.rng.randint(1, 2)) for person in self.seen.shares}),
            (organiser.set_promises, {item.name: self.person.name for item in self.some(self.seen.in_play)[1:]}),
            (organiser.set_money, self.rng.choice(["pay", "pay", "pay", "information", "even"])),
            (organiser.set_currency, self.rng.choice(list(CURRENCIES))),
            (organiser.set_first_choices, self.rng.random() < 0.5),
        ]
        self.family.organise(*self.rng.choice(choices))

    def change_people(self):
        names = self.rng.sample(PEOPLE, self.rng.randint(2, 3))
        self.family.organise(organiser.set_people, list(self.seen.shares), names, self.rng.random() < 0.5)
        for name in names:
            self.family.sign_in(name)

    def reset(self):
        self.family.organise(organiser.reset_link, self.person.id)
        self.family.sign_in(self.person.name)
        self.forget(self.person)
        self.signed.discard(self.person.name)
        self.resets.append(self.person.name)

    def close(self):
        before, number = nets(self.seen), len(self.seen.rounds)
        most = {person: self.family.own(person).most_cost for person in self.seen.shares}
        self.family.close(*self.seen.shares)
        seen, text = self.family.seen(), self.family.agreement()
        result = seen.results[number]
        assert sorted(result.items) == sorted(item.name for item in self.seen.in_play)
        for person in self.seen.people:
            self.check_counted(person, result)
            self.check_told(person, report(seen, result).unread.get(person.name, []), text)
            assert self.seen.money != "pay" or before[person.name] - nets(seen)[person.name] <= most[person.name] + 1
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
        assert seen.currency.digits == CURRENCIES[seen.currency.name]
        self.forget(*self.seen.people)

    def check_counted(self, person, result):
        now, chosen = facts(self.seen), self.standing(person)
        counted = self.family.outcome(person.name).rounds[len(self.seen.rounds)].piles
        assert counted.pile_of() == {k: pile for k, (pile, _) in chosen.items()}
        self.done["stopped half-way"] += bool(chosen) and person.id not in self.finished
        for item in (item for item in self.seen.in_play if item.name in result.bundles[person.name]):
            (pile, then), promised = chosen.get(item.id, ("", {})), item.promised == person.name
            assert pile != "declined" or promised
            if self.seen.money == "pay" and item.cents:
                read = self.read[person.id]
                accepted = promised and same_price(item.id, read, now) and read["promised", item.id][1] == person.id
                assert (pile not in ("", "declined") and same_price(item.id, then, now)) or accepted
                self.done["billed"] += 1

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
                self.consenting, self.signed = set(self.seen.shares), set()
                self.done[f"{type(proposed).__name__} by all"] += 1
                if isinstance(proposed, Correction):
                    self.values[proposed.item] = proposed.new
                elif isinstance(proposed, Release):
                    self.move(proposed.items, proposed.person, None)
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
            self.values[item], self.signed = whole * 10**self.seen.currency.digits, set()

    def dispose(self):
        sale = self.rng.choice([("sell", "1001"), ("sell", "7"), ("sell", ""), ("give", ""), ("discard", "")])
        if self.family.organise(motions.dispose, items := self.things_of(None), *sale):
            self.move(items, None, None)

    def sign(self):
        self.family.act(self.person.name, amending.sign_off, len(self.seen.amendments), self.rng.choice([None, "No"]))
        self.signed.add(self.person.name)

    def another_round(self):
        self.family.organise(rounds.cancel if self.seen.open_round else rounds.open_another)
        self.forget(*self.seen.people)

    def check(self):
        seen = self.family.seen()
        places = [(x.name, person) for person in (*seen.shares, None) for x in seen.held_by(person)]
        assert sorted([*(name for name, _ in places), *(x.name for x in seen.in_play)]) == sorted(seen.by_name)
        assert all(self.owners[name] == person for name, person in places) and seen.results == self.results
        assert all(self.owners.get(item.name) is None for item in seen.in_play)
        assert all(seen.by_name[name].cents == cents for name, cents in self.values.items())
        assert {p.name for p in seen.people if p.sign_off in ("accepted", "objected")} == self.signed
        held = {p: sum(self.values[x] or 0 for x, owner in self.owners.items() if owner == p) for p in seen.shares}
        after = Counter(held)
        for payer, payee, cents in seen.payments():
            assert seen.money == "pay" and cents > 0
            after.update({payer: -cents, payee: cents})
        assert after.total() == sum(held.values())
        for person, share in seen.shares.items() if seen.money == "pay" else ():
            assert abs(after[person] - after.total() * share / sum(seen.shares.values())) < 1
        assert sum(nets(seen).values()) == seen.estate.proceeds
        assert sum(balance.proceeds for balance in seen.balances().values()) == seen.estate.proceeds
        for person in seen.people if seen.open_round else ():
            assert person.finished == (person.id in self.finished)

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
        assert (copy.holdings(), copy.seen().payments()) == (self.family.holdings(), self.family.seen().payments())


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
    unseen = "unseen name", "unseen note", "unseen value", "unseen photo"
    assert [event for event in (*rare, *unseen) if done[event] < 2] == []
