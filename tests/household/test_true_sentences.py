"""What an heir reads about their own list is held against `compare`."""

import random
from collections import Counter

from ddfair import compare
from ddfair.explain.glossary import assumption_sentence, method_sentence
from ddfair.household.choosing import ranking
from ddfair.household.records import draws
from ddfair.household.records.piles import Piles
from ddfair.household.records.results import Swap
from ddfair.household.views.naming import things
from tests.household.family import Family

NAMES = ["Piano", "Clock", "Quilt", "Rug", "Books", "Lamp", "Ring", "Vase", "Desk", "Sofa"]
# What each claim needs of the comparison of the gain with the loss, and of the reverse.
CLAIMS = {
    "By your own list, this would leave you better off.": lambda up, down: up.nec and not down.pos,
    "By your own list, this would leave you worse off.": lambda up, down: down.nec and not up.pos,
    "By your own list, this would leave you just as well off.": lambda up, down: up.nec and down.nec,
    "are the biggest, this would leave you no worse off.": lambda up, down: up.ndd and not up.nec,
    "are the biggest, this would leave you no better off.": lambda up, down: down.ndd and not down.nec,
    "Your list does not settle whether you gain.": lambda up, down: not up.ndd and not down.ndd,
}
UNCOVERED = "Your list did not cover all these things"


def random_house(store, rng):
    """Closed, with goods under any term for money or with chores. Some people have stopped half-way."""
    goods = rng.random() < 0.7
    family = Family(store, items=NAMES[: rng.randint(6, 10)], kind="goods" if goods else "chores")
    if goods:
        prices = {name: str(rng.randint(1, 900)) for name in rng.sample(NAMES[:6], 3)}
        family.price(rng.choice(["information", "pay", "even"]), **prices)
    for person in family.passes:
        finishes, ids = rng.random() < 0.7, [item.id for item in family.seen().items]
        ids = rng.sample(ids, len(ids) if finishes else rng.randint(2, 5))
        declined = tuple(ids[-1:]) if goods and rng.random() < 0.5 else ()
        tiers = tuple((k,) for k in ids if k not in declined)
        treasures, wants = (rng.randint(0, 3), rng.randint(0, 3)) if goods else (0, 0)
        cut = treasures + wants
        piles = Piles(tiers[:treasures], tiers[treasures:cut], tiers[cut:], declined, ("take", "treasure", "want"))
        family.act(person, ranking.save, 1, piles, 0, family.seen().terms)
        if finishes:
            family.declare(person, ranking.acknowledge, done=True)
    family.close(*family.passes)
    return family


def check_exchange(own, text, gain, lose, met):
    """Returns the claim that `text` makes about getting `gain` for `lose`, once it has been found true."""
    round = own.rounds[1]
    (claim,) = [claim for claim in (*CLAIMS, UNCOVERED) if claim in text]
    sorted_all = all(own.overview.by_name[item].id in round.piles.pile_of() for item in (*gain, *lose))
    assert (claim == UNCOVERED) == (not sorted_all)
    if sorted_all:
        mine = round.case.rankings[own.name]
        assert CLAIMS[claim](compare(mine, gain, lose), compare(mine, lose, gain)), text
    met[claim] += 1
    return claim


def check_why_not(own, met):
    round, goods = own.rounds[1], own.overview.kind == "goods"
    mine, bundle = round.case.rankings[own.name], set(round.result.bundles[own.name])
    answers = {answer.item: answer.text for answer in own.why_not()}
    for miss in round.misses:
        text, after = answers[miss.item], (bundle - set(miss.gives) | set(miss.gets)) ^ {miss.item}
        gain, lose = tuple(after - bundle), tuple(bundle - after)
        assert "Going by" not in text
        if miss.cause == "no gain":
            claim = check_exchange(own, text, gain, lose, met)
            assert claim in own.swap_meaning(Swap(own.name, miss.holder, lose, gain))
            met["no gain"] += 1
        if "You could then" in text:
            assert not compare(mine, sorted(after), agents=3).ndd
            met["short, goods" if goods else "short, chores"] += 1


def check_caveat(own, met):
    round, (_, caveat) = own.rounds[1], own.caveat(1)
    mine, bundle = round.case.rankings[own.name], round.result.bundles[own.name]
    unsorted = [x.name for x in own.overview.items if x.id not in round.piles.pile_of()]
    worthless = [item for item in round.case.items if item in unsorted and compare(mine, [], [item]).nec]
    worthless = worthless if mine.kind == "goods" else []
    assert (f"worth nothing to you: {things(worthless, 6)}." in caveat) if worthless else "nothing" not in caveat
    assert not set(worthless) & set(bundle)
    rest = [item for item in unsorted if item not in worthless]
    assert ("equal, and last" in caveat) == bool(rest)
    assert all(compare(mine, [other], [item]).nec for item in rest for other in mine.wanted)
    met[f"caveat, {own.overview.money}" if mine.kind == "goods" else "caveat, chores"] += 1


def test_every_claim_about_a_list_is_what_compare_proves(store, quick_pins, monkeypatch):
    rng, met = random.Random(0), Counter()
    monkeypatch.setattr(draws.secrets, "randbits", random.Random(0).getrandbits)
    for _ in range(45):
        family = random_house(store, rng)
        for person in family.passes:
            own = family.outcome(person)
            round = own.rounds[1]
            bundle = round.result.bundles[person]
            check_why_not(own, met)
            if own.caveat(1):
                check_caveat(own, met)
            if own.has_bound(1):
                assert round.account.assured == compare(round.case.rankings[person], bundle, agents=3).ndd
            others = [item for item in round.case.items if item not in bundle]
            for _ in range(6):
                lose, gain = (tuple(rng.sample(side, min(len(side), rng.randint(1, 2)))) for side in (bundle, others))
                check_exchange(own, own.swap_meaning(Swap(person, "Other", lose, gain)), gain, lose, met)
    wanted = [*CLAIMS, UNCOVERED, "no gain", "short, goods"]
    wanted += [f"caveat, {term}" for term in ("information", "pay", "even", "chores")]
    assert [claim for claim in wanted if not met[claim] and "just as well" not in claim] == []


def test_the_agreement_states_its_method_and_its_assumption(settled):
    assert method_sentence("goods") in settled.agreement() and assumption_sentence("goods") in settled.agreement()


def test_uneven_totals_are_not_blamed_on_someone_who_never_answered(family):
    family.price("even", Piano="900", Clock="900", Quilt="900")
    for person in ("Ana", "Ben"):
        family.confirm(person, ["Rug"])
    family.close("Zoë")
    text = family.agreement()
    assert "the things that could go to one person are worth less" in text
    assert "what one person would take" not in text


def test_someone_who_made_no_choices_reads_nothing_false_about_a_promised_thing(family):
    family.promise({"Books": "Zoë"})
    for person in ("Ana", "Ben"):
        family.confirm(person, ["Piano"], declined=["Books"])
    family.close("Zoë")
    assert "Books" in family.holdings()["Zoë"]
    assert family.outcome("Zoë").remarks == [
        "You had made no choices that counted, and so had a share with no guarantee."
    ]


def test_giving_up_says_which_sum_follows_from_which_answer(settled):
    _, left_over, refused = settled.outcome("Ana").release_meaning(("Piano",))
    assert (
        left_over.startswith("If nobody takes it and everyone accepts")
        and "In all you would receive 100.00," in left_over
    )
    assert refused.startswith("If anyone refuses") and "would" not in refused
