"""A division to act on in tests, by names instead of ids."""

import html
import io
import random
import re
from datetime import timedelta
from fractions import Fraction

from PIL import Image

from ddfair.household.backups.restoring import restore
from ddfair.household.backups.writing import backup
from ddfair.household.choosing import ranking
from ddfair.household.dividing import closing
from ddfair.household.entry import access, pins
from ddfair.household.entry.access import Pass
from ddfair.household.papers.agreement import agreement
from ddfair.household.preparing import bookkeeping, inventory, organiser
from ddfair.household.preparing.bookkeeping import TypedBooking
from ddfair.household.records.log import stored_time, time_of
from ddfair.household.records.piles import Piles
from ddfair.household.storage.rows import ListRow
from ddfair.household.views.history import history
from ddfair.household.views.outcome import outcome
from ddfair.household.views.overview import overview
from ddfair.household.views.own_list import own_list
from tests.cases import HEIRLOOMS


def jpeg(size=(60, 40), seed=0, **options):
    output = io.BytesIO()
    Image.frombytes("RGB", size, random.Random(seed).randbytes(size[0] * size[1] * 3)).save(output, "JPEG", **options)
    return output.getvalue()


class Family:
    def __init__(
        self, store, name="Estate", link=None, people=HEIRLOOMS.agents, items=HEIRLOOMS.items, kind="goods", device=""
    ):
        self.store = store
        link = link or organiser.create(store, name, dict.fromkeys(people, Fraction(1)), kind, items)
        self.organiser, self.passes = Pass(link, device=device), {}
        for person in organiser.links(store, self.organiser):
            self.sign_in(person)

    def sign_in(self, person):
        entry = Pass(organiser.links(self.store, self.organiser)[person], device=f"{person}'s phone")
        enter = pins.unlock if access.holder(self.store, entry).has_pin else pins.set_pin
        self.passes[person] = enter(self.store, entry, "2468")

    def organise(self, action, *given, **named):
        return action(self.store, self.organiser, *given, **named)

    def act(self, person, action, *given, **named):
        return action(self.store, self.passes[person], *given, **named)

    def seen(self):
        return self.organise(overview)

    def id(self, name):
        seen = self.seen()
        return next(entry.id for entry in (*seen.items, *seen.people) if entry.name == name)

    def describe(self, item, **columns):
        number = self.id(item)
        for column, text in columns.items():
            seen = self.seen()
            before = inventory.shown_text(next(x for x in seen.items if x.id == number), column, seen.currency)
            self.organise(inventory.describe, number, column, text, before)

    def promises(self):
        return {item.name: item.promised for item in self.seen().in_play if item.promised}

    def promise(self, promised):
        self.organise(organiser.set_promises, self.promises(), promised)

    def share(self, shares):
        self.organise(organiser.set_shares, self.seen().shares, shares)

    def days_pass(self, days):
        """As far as anyone's time to read a change goes."""
        with self.store.writing() as db:
            for row in (row for row in db.all(ListRow) if row.unread_since):
                db.update(row, unread_since=stored_time(time_of(row.unread_since) - timedelta(days)))

    def price(self, term="pay", **values):
        self.organise(organiser.set_money, term)
        for item, value in values.items():
            self.describe(item, value=value)

    def book(self, kind, label, amount, paid_by=""):
        """Adds the line, or changes the one of that label. With no amount it removes that."""
        old = next((booking for booking in self.seen().bookings if booking.label == label), None)
        typed = TypedBooking(kind, label, amount, paid_by) if amount else None
        return self.organise(bookkeeping.book, old, typed)

    def own(self, person):
        return self.act(person, own_list)

    def outcome(self, person):
        return self.act(person, outcome)

    def piles(self, take=(), declined=(), treasure=(), ordered=("take", "treasure", "want")):
        ids = {item.name: item.id for item in self.seen().items}
        treasure, take = (tuple((ids[name],) for name in pile) for pile in (treasure, take))
        return Piles(treasure, (), take, tuple(ids[name] for name in declined), ordered)

    def save(self, person, *given, **named):
        own = self.own(person)
        return self.act(
            person,
            ranking.save,
            len(own.overview.rounds),
            self.piles(*given, **named),
            own.revision,
            own.overview.terms,
        )

    def confirm(self, person, take=None, **named):
        self.save(person, HEIRLOOMS.rankings[person].order if take is None else take, **named)
        self.declare(person, ranking.acknowledge, done=True)

    def declare(self, person, action, **named):
        own = self.own(person)
        self.act(person, action, len(own.overview.rounds), own.revision, own.overview.terms, **named)

    def log(self):
        return [line.text for line in self.organise(history)]

    def finish(self):
        for person in self.passes:
            self.confirm(person)

    def close(self, *without):
        self.organise(closing.close, without)

    def holdings(self):
        seen = self.seen()
        return {person: [item.name for item in seen.held_by(person)] for person in (*seen.shares, None)}

    def paper(self, make=agreement):
        return make(self.store, self.organise(access.ticket))

    def agreement(self):
        return html_text(self.paper())

    def first_page(self):
        return re.split("Who (?:has|does) what now", self.agreement())[0]

    def backup(self):
        self.organise(backup, file := io.BytesIO())
        return file.getvalue()

    def copy(self, data=None):
        return Family(self.store, link=restore(self.store, io.BytesIO(data or self.backup())))


def html_text(document):
    body = document.decode().partition("<main>")[2]
    return re.sub(r"[ \n]+", " ", html.unescape(re.sub("<[^>]*>", "", re.sub("<li>|</td>|</div>|</p>", " ", body))))
