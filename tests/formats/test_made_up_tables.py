"""Seeded tables of every layout, with ties, other columns, unknown headings, titles and totals, are never misread."""

from collections import Counter

import pytest

from ddfair import InputError
from tests.formats.made_up import LAYOUTS, made_up_inventory, made_up_rankings
from tests.formats.readings import LOTS, ORDER_ONLY, after_answers, reading, things_in


def outcome(read, options, right):
    """ "read", "asked", or "stopped" if no answer gives the right reading. A misreading fails the test."""
    try:
        found = read(options)
    except InputError:
        return "asked" if any(result == right for result, _ in after_answers(read, options)) else "stopped"
    assert found == right
    return "read"


def outcomes_of_rankings(layout, seeds, plain):
    tables = (made_up_rankings(layout, seed, plain) for seed in range(seeds))
    return Counter(outcome(lambda o, text=text: reading(text, o).case, ORDER_ONLY, case) for text, case in tables)


def outcomes_of_inventories(seeds, plain):
    tables = (made_up_inventory(seed, plain) for seed in range(seeds))
    return Counter(outcome(lambda o, text=text: things_in(text, o), LOTS, things) for text, things in tables)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_with_plain_headings_at_most_2_in_100_tables_get_a_question(layout):
    found = outcomes_of_rankings(layout, 200, plain=True)
    assert found["asked"] <= 4 and not found["stopped"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_with_unknown_headings_an_answer_gives_the_reading(layout):
    assert not outcomes_of_rankings(layout, 60, plain=False)["stopped"]


def test_with_plain_headings_at_most_2_in_100_inventories_get_a_question():
    found = outcomes_of_inventories(400, plain=True)
    assert found["asked"] <= 8 and not found["stopped"]


def test_with_unknown_headings_an_answer_gives_the_things_and_their_total():
    assert not outcomes_of_inventories(200, plain=False)["stopped"]
