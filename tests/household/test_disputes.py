"""A disputed value and a refused correction cannot vanish."""

import pytest

from ddfair import InputError
from ddfair.household.choosing import disputing
from ddfair.household.preparing import inventory, splitting
from ddfair.household.settling import motions, proposals
from ddfair.household.views.disputes import standing_disputes

COMPLAINT = "Ben disputed the value of Piano, 900.00: “A dealer offered <5,000>.”"


@pytest.fixture
def disputed(family):
    family.price("information", Piano="900", Clock="10")
    family.act("Ben", disputing.dispute, family.id("Piano"), "A dealer offered <5,000>.")
    return family


def closed(family):
    family.close(*family.passes)
    return family


ANSWERS = {
    "has not answered, and the dispute stands": lambda family: None,
    "kept the value, and the dispute stands": lambda f: f.organise(disputing.keep_value, f.seen().disputes[0].id),
    "Its value was changed to 900.01.": lambda family: family.describe("Piano", value="900.01"),
    "It was taken out to be sold.": lambda family: family.organise(inventory.set_for_sale, family.id("Piano"), True),
    "The dispute was withdrawn.": lambda family: family.act("Ben", disputing.withdraw, family.seen().disputes[0].id),
}


@pytest.mark.parametrize("outcome", ANSWERS)
def test_the_agreement_has_every_dispute_and_its_first_page_those_that_stand(outcome, disputed):
    ANSWERS[outcome](disputed)
    for family in (closed(disputed), disputed.copy()):
        assert COMPLAINT in family.agreement() and outcome in family.agreement()
        assert (COMPLAINT in family.first_page()) == ("stands" in outcome)


def test_a_dispute_outlasts_a_value_that_is_put_back_a_split_and_a_join(disputed):
    for value in ("5000", "900"):
        disputed.describe("Piano", value=value)
    disputed.organise(splitting.split, disputed.id("Piano"), 2)
    disputed.organise(inventory.join, [disputed.id("Piano (1 of 2)"), disputed.id("Clock")], "Lot")
    assert [(x.person, x.item.name) for x in standing_disputes(disputed.seen())] == [("Ben", "Lot")]
    disputed.describe("Lot", value="3000")
    assert not standing_disputes(disputed.seen())


def test_a_dispute_needs_a_reason_a_value_and_an_open_round_and_only_its_maker_withdraws_it(disputed):
    piano, rug = disputed.id("Piano"), disputed.id("Rug")
    for person, item, reason, cause in (
        ("Ana", piano, " ", "Say why"),
        ("Ana", rug, "x", "no value"),
        ("Ben", piano, "x", "already"),
    ):
        with pytest.raises(InputError, match=cause):
            disputed.act(person, disputing.dispute, item, reason)
    with pytest.raises(InputError):
        disputed.act("Ana", disputing.withdraw, disputed.seen().disputes[0].id)
    with pytest.raises(InputError, match="has been closed"):
        closed(disputed).act("Ana", disputing.dispute, piano, "Too late")


def test_a_refused_correction_is_on_the_first_page(settled):
    assert not settled.organise(motions.correct, "Piano", "5000")
    settled.act("Ana", proposals.answer, *settled.seen().motions, False)
    assert "change the value of Piano from 900.00 to 5,000.00. Ana refused." in settled.first_page()
