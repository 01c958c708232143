import json
from collections import Counter
from dataclasses import asdict

from ddfair import Instance, divide
from ddfair.explain.accounts import Account, divide_and_explain
from ddfair.explain.division import draw_sentence
from ddfair.rules.deadline import Deadline
from ddfair.rules.recommended import exhaustive
from ddfair.rules.recommended.division import deliberate
from ddfair.rules.recommended.why_not import why_not
from tests import oracles

AIMS = ("shortfall", "envy", "assumption", "margin", "total")


def answers(count):
    """Each miss, with the aims of the division and of the best one in which the item goes to that person."""
    for seed in range(count):
        case = (
            oracles.estate(seed, (2, 3), (3, 5), strengths=True)
            if seed % 2
            else oracles.random_case(seed, (2, 3), (3, 5))
        )
        made, brute = deliberate(case, seed, Deadline()), oracles.Brute(case)
        now = (*brute.guarantees(made.division.allocation), *brute.estimated(made.division.allocation))
        for agent, misses in why_not(made, Deadline()).items():
            for miss in misses:
                assert miss.item not in made.division.allocation[agent] and oracles.wants(case, agent, miss.item)
                assert (
                    sum(oracles.level(case, agent, x) > oracles.level(case, agent, miss.item) for x in case.items) < 3
                )
                if options := [x for x in oracles.all_allocations(case) if miss.item in x[agent]]:
                    other = brute.best(options)[0]
                    yield made.division, miss, now, (*brute.guarantees(other), *brute.estimated(other))
                else:
                    assert miss.cause == "promise"


def test_why_not_names_the_first_aim_that_suffers():
    seen = Counter()
    for division, miss, now, then in answers(25):
        seen[miss.cause] += 1
        assert miss.proved
        if miss.cause in ("draw", "trade"):
            assert then >= now and (miss.cause == "trade" or miss.item in division.drawn)
        else:
            assert then < now and miss.cause == next(aim for aim, a, b in zip(AIMS, then, now, strict=True) if a != b)
        if miss.cause == "shortfall":
            assert miss.otherwise == -then[0]
    assert {"draw", "shortfall", "margin"} <= set(seen)


def test_without_a_complete_search_only_what_is_proved_is_called_so(monkeypatch):
    monkeypatch.setattr(exhaustive, "MAX_BUNDLES", 0)
    proved = Counter()
    for _, miss, now, then in answers(12):
        if miss.proved and miss.cause == "shortfall":
            assert -now[0] < miss.otherwise <= -then[0]
        proved[miss.proved] += 1
    assert min(proved[True], proved[False]) > 3


def test_the_heir_who_alone_put_the_car_first_is_told_why_not():
    rest = [f"x{k}" for k in range(22)]
    case = Instance({"Ana": ["Ring", "Car", *rest], "Ben": ["Car", *rest[::-1]], "Cy": ["Ring", "Car", *rest[5:]]})
    division, accounts = divide_and_explain(case, 0)
    assert division == divide(case, 0)
    assert accounts["Ben"].why_not[0] == (
        "Car",
        "With Car yours, someone could fall short of a fair share by half of what their favourite is worth to them, "
        "or more. As it is, nobody can by more than a third of it.",
    )
    assert not any(name in line for told in accounts.values() for _, line in told.why_not for name in case.agents)
    assert Account(**json.loads(json.dumps(asdict(accounts["Ben"])))).top == accounts["Ben"].top
    division, accounts = divide_and_explain(case, 0, first_choices=True)
    loser = "Cy" if division.first_choices["Ring"] == "Ana" else "Ana"
    assert "Car" in division.allocation["Ben"] and "You were in the draw" in dict(accounts[loser].why_not)["Ring"]
    assert draw_sentence(division).startswith("A draw decided who gets Ring")


def test_an_account_opens_with_the_top_of_the_list():
    items = [f"x{k}" for k in range(30)]
    case = Instance({"A": items, "B": items[::-1], "C": []}, piles={"B": (2, 3)}, declined={"C": items})
    division, accounts = divide_and_explain(case, 0)
    assert [told.top for told in accounts.values()] == [
        "You get all of your top 10.",
        "You get all of your top 10. In all you get both your Treasures and all 3 of your Wants.",
        'You said "No thanks" to everything.',
    ]
    chores = divide_and_explain(Instance({"A": list("abcd"), "B": list("dcba")}, kind="chores"), 0)[1]
    assert chores["A"].top == "You are spared 2 of your 3 hardest chores."
