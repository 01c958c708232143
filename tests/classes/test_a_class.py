import random
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest

from ddfair import InputError, check, find, load, simulate
from ddfair.classes import attending, findings, teaching
from ddfair.classes.answers import SETS, Answers, checked_things, made_up
from ddfair.classes.attending import answer, attend
from ddfair.classes.results import own_group
from ddfair.classes.teaching import Stage
from ddfair.deadline import Deadline
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import parse
from ddfair.household.storage.store import Store
from ddfair.simulation.values import read_values
from tests import oracles

THINGS = SETS["6 treats"]


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path)


def filled(store, students):
    code = teaching.start(store, "desk", THINGS)
    for k, row in enumerate(made_up(THINGS, students).rows):
        attend(store, f"phone {k}", code.lower())
        answer(store, f"phone {k}", code, row)
    return code


def on_disk(store):
    return b"".join(path.read_bytes() for path in store.path.parent.glob("ddfair.sqlite3*"))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_download_is_read_as_it_was_meant_whatever_the_numbers(tmp_path):
    for seed in range(60):
        rng = random.Random(seed)
        things = checked_things(
            [*rng.choice(list(SETS.values()))[1:], rng.choice(["<b>Mug", "=1+1", "Tea, green", "Pen"])]
        )
        size, pool = len(things), [10, 50, 100, 1000] if seed % 3 == 1 else range(1, 101)
        rows = [
            rng.choices(pool, k=size) if seed % 3 else rng.sample(range(1, size + 1), size)
            for _ in range(rng.randint(2, 14))
        ]
        answers = Answers(things, tuple(map(tuple, rows)))
        (file := tmp_path / "answers.csv").write_bytes(answers.as_csv())
        assert load(file, points=False).rankings == answers.case(range(len(answers.rows))).rankings, seed
    assert len(simulate(2, 3, trials=5, values=file))


def test_a_pasted_list_loses_its_numbers_and_bullets():
    typed = ["1. Pizza", "2) Tea", "- Hat", "• Pen", "1.5 litres of milk", "7 Up"]
    assert checked_things(typed) == ("Pizza", "Tea", "Hat", "Pen", "1.5 litres of milk", "7 Up")


def test_the_figures_are_those_of_find_and_of_the_definitions():
    answers = made_up(THINGS, 7)
    for size in (2, 3):
        trial = findings.trial(answers, size, Deadline())
        assert list(trial.outcomes) == list(combinations(range(7), size))
        for group, outcomes in trial.outcomes.items():
            case = answers.case(group)
            for name, outcome in outcomes.items():
                assert (outcome.status == "found") == bool(oracles.Brute(case).count(name))
                if allocation := find(case, name).allocation:
                    own = (
                        sum(answers.rows[k][THINGS.index(x)] for x in bundle)
                        for k, bundle in zip(group, allocation.values(), strict=True)
                    )
                    fair = all(size * has >= sum(answers.rows[k]) for k, has in zip(group, own, strict=True))
                    assert check(case, allocation, name).holds and outcome.fair == fair
        assert trial.model["NecPR"].fair == trial.model["NecPR"].met < trial.model["NDDPR"].met


def test_the_gaps_are_in_percent_from_the_top():
    gaps = findings.gaps(Answers(THINGS, ((50, 25, 12, 7, 4, 2), (20, 20, 20, 20, 19, 1), (1, 19, 20, 20, 20, 20))))
    assert gaps.means == pytest.approx([25 / 3, 13 / 3, 5 / 3, 5 / 3, 38 / 3]) and gaps.diminishing == 1


def test_everyone_is_in_one_group_of_two_or_three():
    for students in range(2, 40):
        groups = {own_group(students, k) for k in range(students)}
        assert sorted(k for group in groups for k in group) == list(range(students))
        assert set(map(len, groups)) <= {2, 3}
    assert own_group(1, 0) == ()


def test_a_late_answer_changes_nothing_until_the_lecturer_adds_it(store):
    code = filled(store, 4)
    teaching.show(store, "desk", code, Stage.OWN)
    before = attend(store, "phone 0", code)
    attend(store, "late", code)
    answer(store, "late", code, [9, 8, 7, 3, 2, 1])
    with pytest.raises(InputError, match="cannot be changed"):
        answer(store, "phone 0", code, [1] * 6)
    assert attend(store, "late", code).state == "late" and attend(store, "phone 0", code) == before
    assert attend(store, "phone 0", code, before.draw) == before._replace(result=None)
    assert teaching.roll(store, "desk", code)[-3:] == (5, 5, 1)
    teaching.count_the_late(store, "desk", code)
    results = [attend(store, phone, code, before.draw).result for phone in ("late", *(f"phone {k}" for k in range(4)))]
    assert sorted(len(result.bundles) for result in results) == [2, 2, 3, 3, 3]
    assert all(sorted(x for _, own in result.bundles for x in own) == sorted(THINGS) for result in results)


def test_only_the_lecturers_device_runs_the_class_and_it_can_be_moved(store):
    code = filled(store, 2)
    calls = {teaching.roll: [], teaching.answers: [], teaching.show: [Stage.GAPS], teaching.count_the_late: []}
    calls |= {teaching.set_door: [False], teaching.remove_answer: [1], teaching.moving_link: [], teaching.end: []}
    link = teaching.moving_link(store, "desk", code)
    assert teaching.move_here(store, "hall", link) == code and teaching.own_classes(store, "hall") == [code]
    for device in ("desk", "phone 0", ""):
        for call, given in calls.items():
            with pytest.raises(InputError, match="another computer"):
                call(store, device, code, *given)
    with pytest.raises(InputError, match="only once"):
        teaching.move_here(store, "phone 0", link)


def test_the_door_the_limit_and_a_removal_each_say_so(store, monkeypatch):
    code = filled(store, 3)
    monkeypatch.setattr(attending, "MAX_STUDENTS", 8)

    def join(phone):
        try:
            return attend(store, f"more {phone}", code).state
        except InputError as error:
            return str(error)

    teaching.set_door(store, "desk", code, False)
    assert "closed the door" in join(0) and attend(store, "phone 1", code).state == "sent"
    teaching.set_door(store, "desk", code, True)
    with ThreadPoolExecutor(8) as pool:
        told = list(pool.map(join, range(12)))
    assert told.count("answering") == 5 and sum("This class is full" in text for text in told) == 7
    for seat in teaching.answers(store, "desk", code, late_too=True)[1]:
        teaching.remove_answer(store, "desk", code, seat)
    with pytest.raises(InputError, match="removed your answer"):
        answer(store, "phone 1", code, [1] * 6)
    assert teaching.roll(store, "desk", code)[-3:] == (5, 0, 0)


@pytest.mark.parametrize("numbers", [[], [1] * 7, [0, 1, 2, 3, 4, 5], [1001] * 6])
def test_bad_numbers_are_refused(store, numbers):
    with pytest.raises(InputError, match="whole number from 1 to 1,000"):
        answer(store, "phone 0", filled(store, 1), numbers)


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (THINGS[1:], "this list has 5"),
        ([*THINGS, "pizza"], "izza"),
        ([*THINGS, "x" * 61], "longer"),
    ],
)
def test_bad_things_are_refused(names, words):
    with pytest.raises(InputError, match=words):
        checked_things(names)


def test_the_answers_read_back_whatever_the_things_are_called():
    answers = made_up(("Total", "Age", "Name", "1st choice", "Rank [x]", "007"), 5)
    options = Options(points=False)
    assert parse(answers.as_csv(), "a.csv", options).case(None, options).rankings == answers.case(range(5)).rankings
    assert read_values(answers.as_csv()).whole.shape == (5, 6)


def test_a_class_is_erased_when_it_is_ended_or_after_thirty_days(store, monkeypatch):
    teaching.end(store, "desk", filled(store, 2))
    assert b"Pizza" not in on_disk(store)
    code, start = filled(store, 2), time.time()
    for days, kept in ((29.9, True), (30.1, False)):
        monkeypatch.setattr(time, "time", lambda days=days: start + days * 86_400)
        teaching.delete_expired(store)
        assert (b"Pizza" in on_disk(store)) == kept == (teaching.own_classes(store, "desk") == [code])
