"""Whatever is done to a draft, no verdict rests on an untouched list, and every output states its terms."""

import csv
import html
import io
import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from ddfair import InputError
from ddfair.examples.worked import OPENING_CASE
from ddfair.explain.glossary import assumption_sentence
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import parse
from ddfair.formats.writers.preflib import write_preflib
from ddfair.formats.writers.printout import printout
from ddfair.formats.writers.rank_sheet import rankings_csv, template
from ddfair.formats.writers.results import result_csv, result_json
from ddfair.model import whole_case
from ddfair.ui.shared.result_terms import terms_tag
from ddfair.workspace import draft as drafts
from ddfair.workspace.answers import first_answer, origin, waiting_sentences
from ddfair.workspace.storing import lists_to_ids, make_link, moved, read_link, resume, save_file, validated

PEOPLE = ["Ana", "Ben", "Zoë", "Dan", "O'Hara", "Eve"]
ITEMS = ["Piano", "Clock", "Rug", "Lamp", "Desk & chair", "Bike", "Vase", "Tent", "Kettle", "Mirror"]


class Visit:
    """A draft, and beside it a record of its own of which items each person has had before them when they acted."""

    def __init__(self, seed):
        self.rng, self.draft = random.Random(seed), drafts.draft_of(OPENING_CASE, seed)
        self.seen = {person: set(OPENING_CASE.items) for person in OPENING_CASE.agents}
        self.redraws = 0

    def step(self):
        typing = [self.type_people, self.type_items, self.rename_person, self.rename_item, self.join]
        terms = [self.share, self.promise, self.set_aside, self.put_back, self.switch_kind, self.draw_again]
        act = self.rng.choice([*typing, *terms, *[self.move, self.accept] * 9, self.refresh, self.reopen])
        try:
            self.draft = validated(act())
        except InputError as error:
            assert "promised" in str(error) or "already" in str(error)

    def some(self, names, least=1):
        return self.rng.sample(list(names), self.rng.randint(min(least, len(names)), min(4, len(names))))

    def waiting(self):
        return [person for person in self.draft.people if not self.seen[person] >= set(self.draft.items)]

    def someone(self):
        return self.rng.choice(self.waiting() or self.draft.people)

    def type_people(self):
        people = self.some(PEOPLE)
        self.seen = {person: self.seen.get(person, set()) for person in people}
        return drafts.with_people(self.draft, people)

    def type_items(self):
        items = list(dict.fromkeys([*self.some(self.draft.items, 0), *self.some(ITEMS, 2)]))
        self.seen = {person: own & set(items) for person, own in self.seen.items()}
        return drafts.with_items(self.draft, items)

    def rename_person(self):
        old, new = self.rng.choice(self.draft.people), self.rng.choice(PEOPLE)
        renamed = drafts.with_person_renamed(self.draft, old, new)
        assert renamed.lists[new] == self.draft.lists[old]
        self.seen[new] = self.seen.pop(old)
        return renamed

    def rename_item(self):
        old, new = self.rng.choice(self.draft.items), self.rng.choice(ITEMS)
        renamed = drafts.with_item_renamed(self.draft, old, new)
        self.seen = {person: {new if item == old else item for item in own} for person, own in self.seen.items()}
        return renamed

    def join(self):
        free = [item for item in self.draft.items if item not in self.draft.aside and "+" not in item]
        if len(free) < 3 or " + ".join(members := self.rng.sample(free, 2)) in self.draft.items:
            return self.draft
        joined = drafts.with_lot(self.draft, members)
        for person, own in self.seen.items():
            own -= set(members)
            if set(members) <= set(self.draft.declined.get(person, ())):
                own.add(" + ".join(members))
        return joined

    def share(self):
        return drafts.with_share(self.draft, self.rng.choice(self.draft.people), self.rng.choice(["1", "2", "1/2"]))

    def promise(self):
        return drafts.with_promises(self.draft, self.rng.choice(self.draft.people), [self.rng.choice(self.draft.items)])

    def set_aside(self):
        free = [item for item in self.draft.items if item not in self.draft.aside]
        return drafts.with_aside(self.draft, [self.rng.choice(free)]) if free[1:] else self.draft

    def put_back(self):
        return replace(self.draft, aside=())

    def switch_kind(self):
        return drafts.with_kind(self.draft, self.rng.choice(["goods", "chores"]))

    def draw_again(self):
        self.redraws += 1
        return drafts.drawn_again(self.draft)

    def sent_by(self, person):
        """What the browser sends when this person acts."""
        self.seen[person] = set(self.draft.items)
        sent, number = lists_to_ids(self.draft), self.draft.people.index(person)
        sent["unplaced"][number] = []
        return sent, number

    def accept(self):
        return moved(self.draft, self.sent_by(self.someone())[0])

    def move(self):
        sent, number = self.sent_by(self.someone())
        ids = self.rng.sample(range(len(self.draft.items)), len(self.draft.items))
        sent["declined"][number] = [ids.pop()] if self.draft.kind == "goods" and self.rng.random() < 0.2 else []
        sent["lists"][number] = [[k] for k in ids]
        return moved(self.draft, sent)

    def refresh(self):
        return read_link(make_link(self.draft, {}))[0]

    def reopen(self):
        data = save_file(self.draft)
        assert resume(opened(data), data) == self.draft
        return self.draft


def opened(data):
    return parse(data, "", Options()).case(None, Options())


def assert_only_what_was_said_is_saved(visit):
    files = [save_file(visit.draft), rankings_csv(visit.draft.said)]
    if not visit.waiting():
        files.append(write_preflib(visit.draft.case))
    if visit.rng.random() < 0.02:
        files.append(template(visit.draft.said, filled=True))
    for data in files:
        read = opened(data)
        assert (read, set(read.aside)) == (visit.draft.said, set(visit.draft.aside))
        assert whole_case(read) == whole_case(visit.draft.said)
        for person, ranking in whole_case(read).rankings.items():
            assert {item for tier in ranking.listed for item in tier} <= visit.seen[person]


def assert_results_state_their_terms(draft, redraws):
    case, made = draft.case, origin(draft)
    division = first_answer(case, draft.method, draft.seed).division
    shares = {person: Fraction(draft.shares.get(person, 1)) for person in draft.people}
    weights = {person: share / sum(shares.values()) for person, share in shares.items()}
    rows = list(csv.reader(io.StringIO(result_csv(case, division, made).decode("utf-8-sig"))))
    texts = [
        html.unescape(printout(case, division, made)),
        " ".join(row[3] for row in rows),
        html.unescape(str(terms_tag(case, division.allocation, made))),
    ]
    assert assumption_sentence(case.kind) in texts[0] and assumption_sentence(case.kind) in texts[1]
    assert ("draw decided" in texts[0]) == ("draw decided" in texts[1])
    for text in texts:
        assert ("The shares are unequal" in text) == (len(set(weights.values())) > 1)
        assert ("drawn again" in text) == bool(redraws)
        assert ("ranked afresh" in text) == bool(draft.aside)
        for person, weight in weights.items() if len(set(weights.values())) > 1 else ():
            percent = f"{float(round(100 * weight, 2)):g}%"
            assert f"{person} {percent}" in text or f"{person} about {percent}" in text
        for item, person in draft.promised.items():
            assert item in text.partition(f"Promised to {person}: ")[2].partition(".")[0]
        for item in draft.aside:
            assert item in text.partition("Set aside: ")[2].partition(".")[0]
    plain = json.loads(result_json(case, division, made))
    assert plain["shares"] == {person: str(weight) for person, weight in weights.items()}
    assert {item: person for person, own in plain["promised"].items() for item in own} == draft.promised
    assert (plain["aside"], plain["seed"], plain["redraws"]) == (list(draft.aside), draft.seed, redraws)
    for person, item, place, _ in rows[1:]:
        if person and item and place[0].isdigit():
            assert draft.lists[person][int(place.partition(" ")[0][:-2]) - 1] == (item,)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_no_verdict_rests_on_an_untouched_list_and_every_output_states_its_terms():
    met = Counter()
    for seed in range(30):
        visit = Visit(seed)
        for _ in range(40):
            visit.step()
            draft, waiting = visit.draft, visit.waiting()
            assert (draft.case is None) == bool(waiting)
            told = " ".join(waiting_sentences(draft))
            assert [person for person in draft.people if person in told] == waiting
            assert_only_what_was_said_is_saved(visit)
            if not waiting:
                assert_results_state_their_terms(draft, visit.redraws)
                met.update(term for term in ("shares", "promised", "aside", "redraws") if getattr(draft, term))
            met["waiting" if waiting else "verdict"] += 1
    assert len(met) == 6 and min(met.values()) > 50
