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
from ddfair.household.settling import amending, proposals, rounds
from tests.household.family import Family, jpeg
from tests.household.test_backups import content_of

NAMES = ["Piano", "Clock", "Quilt", "Rug", "Books", "Lamp", "Ring", "Vase", "Desk", "Sofa", "Bike", "Urn"]
PEOPLE = ["Ana", "Ben", "Cy", "Dee"]
WORDS = {"name": "renamed"} | {column: column for column in ("room", "note", "value", "photo", "promised")}
SEEDS = int(os.environ.get("SEEDS", 12))


def facts(seen):
    """All that a person is shown when they confirm, each under the name that a sentence about it must hold."""
    shown = {"money": ("money", seen.money), "currency": ("currency", seen.currency)}
    shown |= {"draw": ("First choices", seen.first_choices), "shares": ("shares", {p.id: p.share for p in seen.people})}
    ids = {person.name: person.id for person in seen.people}
    shown |= {("person", person.id): (person.name, None) for person in seen.people}
    for x in seen.in_play:
        about = {"name": x.name, "room": x.room, "note": x.note, "value": x.cents, "photo": x.photo}
        shown |= {(column, x.id): (x.name, value) for column, value in about.items()}
        shown["promised", x.id] = x.name, ids.get(x.promised)
    return shown


class Run:
    def __init__(self, store, seed):
        self.rng, self.done = random.Random(seed), Counter()
        self.family = Family(store, people=PEOPLE[:3], items=NAMES[:5])
        self.family.price(("pay", "information", "pay", "even", "pay")[seed % 5], Piano="900", Clock="33.33")
        self.confirmed, self.resets, self.owners, self.values, self.results = {}, [], {}, {}, {}
        self.accepting, self.signed = {}, set()

    def step(self):
        seen, edits = self.family.seen(), [*[self.describe] * 3, self.change_items, self.change_terms]
        early = [*edits, self.draft, self.change_people, *[self.confirm] * 3, self.close]
        late = [self.offer, self.answer, self.withdraw, self.release, self.request, self.correct, self.dispose]
        actions = early * bool(seen.open_round) + [self.answer] * 25 * bool(seen.corrections)
        actions += [*late, self.offer, self.answer, self.answer, self.sign, self.another_round] * bool(seen.results)
        action = self.reset if self.rng.random() < 0.03 else self.rng.choice(actions)
        if action == self.close and self.rng.random() < 0.8:
            # The case that matters most: nearly all have confirmed, and the organiser goes on editing.
            for person in self.rng.sample(seen.people, len(seen.people) - self.rng.randrange(2)):
                self.attempt(self.confirm, person)
            for edit in self.rng.choices(edits, k=self.rng.choice([0, 2, 4, 6])):
                self.attempt(edit)
        self.attempt(action)

    def attempt(self, action, person=None):
        seen = self.seen = self.family.seen()
        self.person = person or self.rng.choice(seen.people)
        try:
            action()
            self.done[action.__name__] += 1
        except InputError:
            assert self.family.seen() == seen, "a refused action changed something"
        self.check()

    def some(self, entries, most=2):
        return self.rng.sample(list(entries), min(len(entries), self.rng.randint(1, most)))

    def things_of(self, person):
        """Now and then someone tries with a thing that is not theirs."""
        return self.some([x for x, owner in self.owners.items() if owner == person or self.rng.random() < 0.05])

    def draft(self):
        piles = {pile: [] for pile in ("treasure", "want", "take", "declined", "unsorted")}
        for item in self.rng.sample(self.seen.in_play, len(self.seen.in_play)):
            piles[self.rng.choice(list(piles))].append(item.id)
        tiers = [tuple((k,) for k in piles[pile]) for pile in ("treasure", "want", "take")]
        piles = Piles(*tiers, tuple(piles["declined"]), ("treasure", *self.some(["want", "take"])[1:]))
        revision = self.family.own(self.person.name).revision
        return piles, self.family.act(self.person.name, ranking.save, len(self.seen.rounds), piles, revision)

    def confirm(self):
        piles, revision = self.draft()
        self.family.act(self.person.name, ranking.confirm, len(self.seen.rounds), revision, self.seen.terms)
        self.confirmed[self.person.id] = piles, facts(self.seen), self.family.own(self.person.name).most_cost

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
        new = [NewItem(self.rng.choice(NAMES), cents=self.rng.choice([None, 10_01]))]
        choices = [(inventory.add_items, new)] * 4 + [(inventory.remove, ids[:1]), (inventory.join, ids)]
        self.family.organise(*self.rng.choice([*choices, (inventory.split, ids[0]), (inventory.move, ids, "Hall")]))

    def change_terms(self):
        choices = [
            (organiser.set_shares, {person: Fraction(self.rng.randint(1, 2)) for person in self.seen.shares}),
            (organiser.set_promises, {item.name: self.person.name for item in self.some(self.seen.in_play)[1:]}),
            (organiser.set_money, self.rng.choice(["pay", "pay", "pay", "information", "even"])),
            (organiser.set_currency, self.rng.choice(["", "€"])),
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
        self.confirmed.pop(self.person.id, None)
        self.signed.discard(self.person.name)
        self.resets.append(self.person.name)

    def close(self):
        before, number = self.seen.balances(), len(self.seen.rounds)
        self.family.close(*self.seen.shares)
        result, text = self.family.seen().results[number], self.family.agreement()
        assert sorted(result.items) == sorted(item.name for item in self.seen.in_play)
        for person in self.seen.people:
            self.check_counted(person, result, text)
            after, most = self.family.seen().balances()[person.name], self.confirmed.get(person.id, (0, 0, 0))[2]
            if self.seen.money == "pay" and person.finished:
                assert (after.held - after.due) - (before[person.name].held - before[person.name].due) <= most + 1
        self.owners |= dict.fromkeys(result.left_over) | {x: p for p, xs in result.bundles.items() for x in xs}
        self.values |= {item.name: item.cents for item in self.seen.in_play}
        self.results[number], self.confirmed, self.signed = result, {}, set()

    def check_counted(self, person, result, text):
        now, counted = facts(self.seen), self.family.outcome(person.name).rounds[len(self.seen.rounds)].piles
        piles, then, _ = self.confirmed.get(person.id, (Piles(), None, None))
        told = result.unseen.get(person.name, ())
        if then is None:
            assert f"{person.name} had not finished, and counted as having no preferences" in text
        else:
            differing = [
                key for key in then | now if key not in then or key not in now or then[key][1:] != now[key][1:]
            ]
            differing += [key for key in then if key[0] == "person" and key in now and then[key] != now[key]]
            subjects = {now.get(key, then.get(key))[0] for key in differing}
            assert all(any(subject in sentence for sentence in told) for subject in subjects)
            assert all(sentence in text and any(subject in sentence for subject in subjects) for sentence in told)
            for key in (key for key in differing if key in then and key in now and key[0] in WORDS):
                assert any(now[key][0] in sentence and WORDS[key[0]] in sentence for sentence in told)
                self.done[f"unseen {key[0]}"] += 1
            self.done["changed terms" if told else "same terms"] += 1
        placed, was_placed = counted.pile_of(), piles.pile_of()
        for item in self.seen.in_play:
            same = {
                c: bool(then) and then.get((c, item.id), (0, 0))[1] == now[c, item.id][1] for c in ("name", "value")
            }
            if placed.get(item.id, "declined") != "declined":
                assert same["name"] and placed[item.id] == was_placed[item.id]
                assert all(then[c, item.id][1] in (now[c, item.id][1], None, "") for c in ("note", "photo"))
            elif not told and item.id in was_placed:
                assert was_placed[item.id] == "declined"
            if self.seen.money == "pay" and item.cents and item.name in result.bundles[person.name]:
                promised = then["promised", item.id][1] == person.id and item.promised == person.name
                assert same["value"] and then["money"] == now["money"] and then["shares"] == now["shares"]
                assert promised or was_placed.get(item.id, "declined") != "declined"
                self.done["billed"] += 1

    def offer(self):
        other = self.rng.choice(self.seen.people).name
        self.family.act(
            self.person.name, proposals.offer, other, self.things_of(self.person.name), self.things_of(other)[1:]
        )

    def any_proposal(self):
        offers = [offer for name in self.seen.shares for offer in self.family.outcome(name).offers]
        waiting = {offer.id: offer.swap for offer in offers if offer.state == "open" or self.rng.random() < 0.1}
        waiting |= {**self.seen.corrections, **self.seen.requests}
        return self.rng.choice(list(waiting.items()) or [(0, None)])

    def answer(self):
        (k, proposed), accepts, name = self.any_proposal(), self.rng.random() < 0.9, self.person.name
        if k in self.seen.corrections:
            name = self.rng.choice([name, *sorted(set(self.seen.shares) - self.accepting.setdefault(k, set())) * 3])
        elif hasattr(proposed, "other") and self.rng.random() < 0.8:
            name = proposed.other
        self.family.act(name, proposals.answer, k, accepts)
        if accepts and k in self.seen.corrections:
            self.accepting[k].add(name)
            if self.accepting[k] == set(self.seen.shares):
                self.values[proposed.item], self.signed = proposed.new, set()
                self.done["corrected by all"] += 1
        elif accepts:
            assert name == proposed.other
            self.move(proposed.gives, proposed.proposer, name)
            self.move(proposed.gets, name, proposed.proposer)
            self.done["swapped"] += 1

    def move(self, items, giver, taker):
        assert all(self.owners[item] == giver for item in items)
        self.owners |= dict.fromkeys(items, taker)
        self.signed = set()

    def withdraw(self):
        self.family.act(self.person.name, proposals.withdraw, self.any_proposal()[0])

    def release(self):
        self.family.act(self.person.name, amending.release, items := self.things_of(self.person.name)[:1])
        self.move(items, self.person.name, None)

    def request(self):
        self.family.act(self.person.name, proposals.request, self.things_of(None))

    def correct(self):
        item, whole = self.rng.choice(list(self.owners)), self.rng.randrange(500)
        if self.family.organise(proposals.correct, item, str(whole)):
            assert self.family.seen().payments() == self.seen.payments()
            self.values[item], self.signed = 100 * whole, set()

    def dispose(self):
        sale = self.rng.choice([("sell", "10.01"), ("sell", ""), ("give", ""), ("discard", "")])
        self.family.organise(amending.dispose, items := self.things_of(None), *sale)
        self.move(items, None, None)

    def sign(self):
        self.family.act(self.person.name, amending.sign_off, len(self.seen.amendments), self.rng.choice([None, "No"]))
        self.signed.add(self.person.name)

    def another_round(self):
        self.family.organise(rounds.cancel if self.seen.open_round else rounds.open_another)
        self.confirmed = {}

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
        assert sum(balance.proceeds for balance in seen.balances().values()) == seen.estate.proceeds
        for person in seen.people if seen.open_round else ():
            assert not person.finished or self.confirmed[person.id][1] == facts(seen)

    def check_end(self):
        if self.results:
            text = self.family.agreement()
            assert all(text.count(f"reset {name}'s link") == count for name, count in Counter(self.resets).items())
        for name in self.family.seen().shares:
            own = self.family.outcome(name)
            assert all(name in (offer.swap.proposer, offer.swap.other) for offer in own.offers)
            for _, account, case in own.rounds.values():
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
        for _ in range(60):
            run.step()
        run.check_end()
        done += run.done
    rare = "changed terms", "same terms", "billed", "swapped", "corrected by all", "another_round", "reset", "dispose"
    unseen = "unseen name", "unseen note", "unseen value", "unseen photo"
    assert [event for event in (*rare, *unseen) if done[event] < 2] == []
