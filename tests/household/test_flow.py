import hashlib
import random
from fractions import Fraction

import pytest

from ddfair import InputError, Instance, divide
from ddfair.household.choosing import ranking
from ddfair.household.entry import access
from ddfair.household.entry.access import Pass
from ddfair.household.papers.invitations import address
from ddfair.household.preparing import inventory, organiser
from ddfair.household.preparing.inventory import NewItem
from ddfair.household.preparing.pictures import set_photo
from ddfair.household.records import money
from ddfair.household.records.account import dues
from ddfair.household.settling import amending, motions, proposals
from ddfair.household.storage import store as storage
from ddfair.household.storage.rows import ListRow, RoundRow
from ddfair.household.views import wording
from ddfair.household.views.changes import change_sentences
from tests.cases import HEIRLOOMS
from tests.household.family import Family, jpeg

PEOPLE = list(HEIRLOOMS.agents)


def test_the_result_is_divide_with_the_committed_seed(family):
    (before,) = family.seen().rounds
    assert before.seed is None
    family.finish()
    family.close()
    (after,) = family.seen().rounds
    assert hashlib.sha256(after.seed.encode()).hexdigest() == before.seal
    expected = divide(HEIRLOOMS, int(after.seed)).allocation
    assert after.result.bundles == {a: tuple(x for x in HEIRLOOMS.items if x in expected[a]) for a in expected}
    assert [item for item, _ in family.outcome("Ben").rounds[1].account.items] == list(expected["Ben"])


def test_piles_reach_the_rule_and_the_unsorted_count_as_would_take(store, quick_pins):
    items = [f"x{k}" for k in range(20)]
    family = Family(store, people=["Ana", "Ben"], items=items)
    family.confirm("Ana", ["x5"], treasure=["x1", "x0"], declined=["x2", "x3"], ordered=("treasure",))
    family.confirm("Ben", [], treasure=["x0"], declined=["x3"], ordered=("treasure",))
    family.close()
    case = Instance(
        {"Ana": ["x1", "x0"], "Ben": ["x0"]},
        items,
        declined={"Ana": ["x2", "x3"], "Ben": ["x2", "x3"]},
        piles={"Ana": (2, 0), "Ben": (1, 0)},
    )
    expected = divide(case, int(family.seen().rounds[0].seed)).allocation
    held = family.holdings()
    assert {person: set(held[person]) for person in expected} == {a: set(b) for a, b in expected.items()}
    assert held[None] == ["x2", "x3"]
    places = family.outcome("Ana").places
    assert [places[x] for x in ("x0", "x2", "x5", "x6")] == [
        "Treasure, no. 2",
        "No thanks",
        "Would take",
        "Not sorted",
    ]


def test_first_choices_by_draw_is_a_term(family):
    family.organise(organiser.set_first_choices, True)
    family.share({"Ana": Fraction(20), "Ben": Fraction(20), "Zoë": Fraction(1)})
    family.finish()
    family.close()
    assert "Quilt" in family.holdings()["Zoë"] and "First choices go by draw" in family.agreement()


def test_each_person_starts_a_short_list_from_a_shuffle_of_their_own(store, quick_pins):
    family = Family(store, items=[f"x{k}" for k in range(15)])
    ana, ben = (family.own(person).draft.take for person in ("Ana", "Ben"))
    assert ana != ben and sorted(ana) == sorted(ben) == sorted((item.id,) for item in family.seen().items)


def test_changed_items_keep_the_order_and_only_they_are_asked_about(family):
    family.finish()
    terms = family.seen().terms
    family.describe("Piano", name="Grand piano")
    family.organise(inventory.remove, [family.id("Rug")])
    family.organise(inventory.add_items, [NewItem("Lamp")])
    own = family.own("Ben")
    assert own.draft == family.piles(["Clock", "Books", "Quilt", "Café table"]) and own.finished
    changes = ["Rug was removed.", "Piano was renamed Grand piano.", "Lamp was added."]
    assert change_sentences(own.choices.changes) == changes
    assert all(change in family.log()[-1] for change in changes)
    with pytest.raises(ranking.Outdated):
        family.act("Ben", ranking.acknowledge, 1, own.revision, terms)
    with pytest.raises(InputError, match="waiting for Ana, Ben and Zoë"):
        family.close()


def test_a_replacement_inherits_nothing(family):
    family.finish()
    with pytest.raises(InputError, match="another window"):
        family.organise(organiser.set_people, ["Ana", "Ben"], ["Dave", "Ben"])
    family.organise(organiser.set_people, PEOPLE, ["Dave", "Ben", "Zoë"], renaming=False)
    assert not access.holder(family.store, Pass(family.organise(organiser.links)["Dave"])).has_pin
    with pytest.raises(access.NoEntry, match=r"removed you from the division on \d+ \w+ 20"):
        family.own("Ana")


def test_shares_and_promises_are_logged_and_kept(family):
    family.share({"Ana": Fraction(4), "Ben": Fraction(1), "Zoë": Fraction(1)})
    family.promise({"Piano": "Ben"})
    assert "Ana about 66.67%" in family.log()[-2] and "Piano is now promised to Ben." in family.log()[-1]
    family.finish()
    family.close()
    assert family.holdings()["Ben"] == ["Piano"] and len(family.holdings()["Ana"]) == 4
    assert "Promised in advance: Piano." in family.agreement()


def test_nobody_is_billed_for_what_they_did_not_sort(family):
    family.price(Piano="900", Clock="300")
    assert family.own("Ana").most_cost == 0
    family.confirm("Ana", ["Clock"])
    assert family.own("Ana").most_cost == 200_00
    family.confirm("Ben", ["Rug"])
    family.close("Zoë")
    assert family.holdings()[None] == ["Piano"]
    assert sorted(family.seen().payments()) == [("Ana", "Ben", 100_00), ("Ana", "Zoë", 100_00)]


def test_nobody_is_billed_for_a_promise_that_they_never_saw(family):
    family.price(Piano="900")
    family.finish()
    family.confirm("Ben", ["Rug"])
    family.promise({"Piano": "Ben"})
    family.days_pass(7)
    with pytest.raises(InputError, match="Ben has not agreed to pay for what is promised to them: Piano"):
        family.close(*PEOPLE)


def test_for_information_moves_no_money(family):
    family.price("information", Piano="900")
    family.finish()
    family.close()
    assert family.seen().payments() == [] and "nobody pays anyone" in family.agreement()


def test_a_large_item_gets_a_warning(family):
    family.price(Piano="100", Clock="100", Rug="100")
    assert wording.large_item(family.seen()) is None
    family.price(Piano="300")
    assert wording.large_item(family.seen())[1][0] == "Piano is 60% of the appraised total."


def test_a_large_item_can_be_taken_out_and_sold_for_all(family):
    family.price("even", Piano="9000", Clock="100", Rug="100", Quilt="100")
    rest = {name: [x for x in ranking.order if x != "Piano"] for name, ranking in HEIRLOOMS.rankings.items()}
    family.confirm("Ana")
    for for_sale in (True, False, True):
        family.organise(inventory.set_for_sale, family.id("Piano"), for_sale)
        assert ("Piano" in [item.name for item in family.seen().in_play]) != for_sale
    assert wording.large_item(family.seen()) is None
    assert [change.what for change in family.own("Ana").choices.changes] == ["for sale"]
    family = family.copy()
    for name, order in rest.items():
        family.confirm(name, order)
    family.close()
    assert family.holdings()[None] == ["Piano"]
    own = family.outcome("Ana").rounds[1]
    assert "Piano" not in own.case.items and "Piano" not in own.account.promise
    with pytest.raises(InputError, match="set aside for sale"):
        family.act("Ben", proposals.request, ["Piano"])
    assert family.agreement().count("Piano, appraised at 9,000.00, is still to be sold.") == 1
    family.organise(motions.dispose, ["Piano"], "sell", "8100")
    assert {balance.cash for balance in family.seen().balances().values()} == {270_000}
    assert "To be sold and not divided, with the proceeds split by the shares: Piano." in family.copy().agreement()


def test_a_round_stores_facts_and_words_them_when_shown(store):
    chairs = [f"Chair ({k} of 6)" for k in range(1, 7)]
    family = Family(store, people=["Ana", "Ben"], items=[*chairs, "Rug", "Lamp"])
    for name in family.passes:
        family.confirm(name, ["Rug", "Lamp"], treasure=chairs)
    family.close()
    with store.reading() as db:
        kept = db.one(RoundRow).result + "".join(row.misses + (row.account or "") for row in db.all(ListRow))
    assert "fair share" not in kept and "went to" not in kept
    for each in (family, family.copy()):
        assert "one favourite thing short" in each.agreement()
    answer, count = family.outcome("Ana").why_not()[0], len(set(chairs) & set(family.holdings()["Ben"]))
    assert answer.text.startswith(f"Chair ({count} of the 6) went to Ben") and "one of them" in answer.text


def test_payments_even_out_to_the_cent():
    for seed in range(200):
        rng = random.Random(seed)
        held = {name: rng.randrange(10 ** rng.randint(1, 9)) for name in "abcde"[: rng.randint(2, 5)]}
        shares = {name: Fraction(rng.randint(1, 5), 3) for name in held}
        total, after = sum(held.values()), dict(held)
        made = money.payments(held, dues(total, shares))
        for payer, payee, cents in made:
            after[payer] -= cents
            after[payee] += cents
        assert len(made) < len(held) and all(cents > 0 for *_, cents in made)
        assert all(abs(after[name] - total * shares[name] / sum(shares.values())) < 1 for name in held)


def test_the_limits_on_divisions_and_storage(store, family, monkeypatch):
    monkeypatch.setattr(storage, "MAX_DIVISIONS", 1)
    with pytest.raises(InputError, match="limit of 1 division"):
        Family(store)
    monkeypatch.setattr(storage, "MAX_BYTES", 1)
    with pytest.raises(InputError, match="holds its limit"):
        family.organise(set_photo, family.id("Piano"), jpeg((400, 400)))
    family.organise(inventory.remove, [family.id("Rug")])
    family.confirm("Ana", ["Piano"])
    assert family.own("Ana").finished
    family.close("Ben", "Zoë")
    with pytest.raises(InputError, match="holds its limit"):
        family.act("Ana", amending.sign_off, 1, "An objection is logged, and so takes room.")


def test_a_public_address_replaces_the_organisers_own(monkeypatch):
    monkeypatch.setenv("DDFAIR_URL", "https://divide.example.org/")
    assert address("abc", "http://localhost:8501/family") == "https://divide.example.org/private#link=abc"
