from collections import Counter
from fractions import Fraction

import pytest

from ddfair import InputError, Instance, lottery, random_instance
from tests.oracles import Brute, level, random_case


@pytest.mark.parametrize("kind", ["goods", "chores"])
def test_nobody_envies_anybodys_chances_and_every_outcome_is_envy_free_up_to_one(kind):
    for seed in range(200):
        case = random_case(seed, (1, 5), (1, 11), kind, shares=False)
        made, brute = lottery(case), Brute(case)
        assert sum(chance for chance, _ in made.outcomes) == 1
        assert len({allocation for _, allocation in made.outcomes}) == len(made.outcomes)
        added = {agent: dict.fromkeys(case.items, 0) for agent in case.agents}
        for chance, allocation in made.outcomes:
            assert type(chance) is Fraction and chance > 0
            assert sorted(sum(allocation.values(), ())) == sorted(case.items)
            assert brute.meets(allocation, "NDDEF1") and brute.meets(allocation, "NecEF1")
            for agent, bundle in allocation.items():
                for item in bundle:
                    added[agent][item] += chance
        assert added == made.chances
        # Every utility is a mix of steps, so it is enough to compare the chances of each top part, or of each worst.
        for agent in case.agents:
            for cut in range(1, len(case.rankings[agent].tiers) + 1):
                ends = [x for x in case.items if (level(case, agent, x) - cut) * (1 if kind == "goods" else -1) >= 0]
                expected = {other: sum(added[other][item] for item in ends) for other in case.agents}
                assert expected[agent] == (max if kind == "goods" else min)(expected.values())


def test_the_chances_are_those_of_eating_by_hand():
    chances = lottery(Instance({"A": list("abc"), "B": list("acb"), "C": list("bac")})).chances
    quarters = {agent: [4 * own[item] for item in "abc"] for agent, own in chances.items()}
    assert quarters == {"A": [2, 1, 1], "B": [2, 0, 2], "C": [0, 3, 1]}


def test_a_draw_follows_the_probabilities_and_repeats():
    made = lottery(random_instance(3, 8, seed=1))
    drawn = Counter(made.draw(seed) for seed in range(3000))
    assert len({chance for chance, _ in made.outcomes}) > 1
    assert all(drawn[allocation] / 3000 == pytest.approx(chance, abs=0.03) for chance, allocation in made.outcomes)
    assert [made.draw(seed) for seed in range(20)] == [made.draw(seed) for seed in range(20)]


@pytest.mark.parametrize(
    ("terms", "cause"),
    [
        ({"shares": {"A": 2, "B": 1}}, "equal shares"),
        ({"promised": {"A": ["a"]}}, "promises"),
        ({"declined": {"B": ["b"]}}, "No thanks"),
        ({"items": ["a", *map(str, range(500))]}, "500 items"),
    ],
)
def test_what_is_not_proved_is_refused(terms, cause):
    with pytest.raises(InputError, match=cause):
        lottery(Instance({"A": ["a"], "B": ["a"]}, **terms))
