from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import product
from typing import get_args

from ddfair import Instance, divide
from ddfair.explain.accounts import account, divide_with_misses
from ddfair.explain.division import draw_sentence
from ddfair.explain.summary import summarise
from ddfair.explain.why_not import why_not_answer
from ddfair.model import owners_in
from ddfair.rules.recommended import exhaustive
from ddfair.rules.recommended.why_not import Cause, Miss
from tests import oracles

AIMS = (("shortfall",), ("envy", "more envy"), ("assumption",), ("no gain", "others lose", "temptation"))


def accounts(case, **terms):
    division, misses = divide_with_misses(case, 0, **terms)
    return {agent: account(case, division.allocation, agent, misses[agent]) for agent in case.agents}


def answers(count):
    """Each miss, with the division and all those in which the item goes the other way."""
    for seed in range(count):
        case = (
            oracles.estate(seed, (2, 3), (3, 5), strengths=True)
            if seed % 2
            else oracles.random_case(seed, (2, 3), (3, 5))
        )
        (division, everyones), goods = divide_with_misses(case, seed), case.kind == "goods"
        for agent, miss in ((agent, miss) for agent, misses in everyones.items() for miss in misses):
            assert miss.holder == owners_in(division.allocation)[miss.item] and (miss.holder == agent) != goods
            assert oracles.wants(case, agent, miss.item)
            if not goods:
                levels = [oracles.level(case, agent, x) for x in division.allocation[agent]]
                assert oracles.level(case, agent, miss.item) == min(levels)
            options = [x for x in oracles.all_allocations(case) if (miss.item in x[agent]) == goods]
            assert bool(options) == (miss.cause != "promise")
            if options and miss.cause:
                yield oracles.Brute(case), division, agent, miss, options


def aims(brute, allocation):
    return *brute.guarantees(allocation), brute.merit(allocation)


def test_why_not_names_what_the_best_other_division_costs():
    seen = Counter()
    for brute, division, agent, miss, options in answers(60):
        seen[miss.cause, brute.case.kind] += 1
        assert miss.proved
        # A chore has a best division for each person who could take it.
        ways = ([x for x in options if miss.item in x[taker]] for taker in brute.case.agents)
        best = oracles.all_best([x for way in ways if way for x in brute.best(way)], partial(aims, brute))
        now, then = aims(brute, division.allocation), aims(brute, best[0])
        if miss.cause in ("draw", "trade"):
            assert then >= now and (miss.cause == "trade" or miss.item in division.drawn)
            continue
        assert then < now and miss.cause in next(aim for aim, a, b in zip(AIMS, then, now, strict=True) if a != b)
        assert (miss.now, miss.otherwise, miss.complete) == (-now[0], -then[0], True)
        bundle = (set(division.allocation[agent]) - set(miss.gives) | set(miss.gets)) ^ {miss.item}
        other = next(x for x in best if set(x[agent]) == bundle)
        if miss.cause == "shortfall":
            assert miss.own == (brute.shortfall(agent, other[agent]) == miss.otherwise)
        if miss.cause in AIMS[-1]:
            before, after = (brute.estimates(agent, x)[agent] for x in (division.allocation, other))
            now_held = division.allocation
            someone_loses = any(brute.estimates(a, other)[a] < brute.estimates(a, now_held)[a] for a in other)
            assert (miss.cause == "no gain") == (after < before or (after == before and not someone_loses))
    assert set(product(["draw", "shortfall"], ["goods", "chores"])) | {
        ("others lose", "goods"),
        ("no gain", "goods"),
    } <= set(seen)


def test_without_a_complete_search_only_what_is_proved_is_called_so(monkeypatch):
    monkeypatch.setattr(exhaustive, "MAX_BUNDLES", 0)
    proved = Counter()
    for brute, division, _, miss, options in answers(24):
        if miss.cause != "draw" and miss.proved and not miss.complete:
            assert miss.cause == "shortfall" and max(map(brute.safety, options)) < brute.safety(division.allocation)
        proved[miss.proved and miss.cause != "draw"] += 1
    assert min(proved[True], proved[False]) > 3


def test_the_heir_who_alone_put_the_car_first_is_told_why_not():
    rest = [f"x{k}" for k in range(22)]
    case = Instance({"Ana": ["Ring", "Car", *rest], "Ben": ["Car", *rest[::-1]], "Cy": ["Ring", "Car", *rest[5:]]})
    division, misses = divide_with_misses(case, 0)
    assert division == divide(case, 0)
    miss, answer = misses["Ben"][0], accounts(case)["Ben"].why_not[0]
    assert answer.text.startswith(f"Car went to {miss.holder}. ") and answer.text.endswith(
        "Someone else could then end up further short of a fair share than anyone can now. "
        "However the rest is divided, someone runs that risk."
    )
    assert "third" not in answer.text and "the worst case is a third of a favourite's worth" in answer.detail
    division = divide(case, 0, first_choices=True)
    winner = division.first_choices["Ring"]
    told = accounts(case, first_choices=True)["Cy" if winner == "Ana" else "Ana"].why_not[0].text
    assert told == f"Ring went to {winner} by the draw for first choices, which you were in too."
    assert draw_sentence(summarise(case, division), division.headlines).startswith("A draw decided who gets Ring")


def test_every_missed_treasure_has_a_line_even_among_too_many_to_search():
    items = [f"x{k}" for k in range(62)]
    for people in (3, 31):
        names = [f"p{k}" for k in range(people)]
        case = Instance(dict.fromkeys(names, items), piles=dict.fromkeys(names, (40, 0)))
        for told in accounts(case).values():
            assert [answer.item for answer in told.why_not] == [x for x in items[:40] if x not in dict(told.items)]


def test_every_cause_has_words_and_names_stay_text():
    for kind, cause, proved, gives in product(("goods", "chores"), get_args(Cause), (True, False), ((), ("{0}",))):
        if kind == "goods" or "first" not in cause:
            miss = Miss("{item}", "%s", cause, proved, False, gives, gives, False, Fraction(1, 3), Fraction(1, 2))
            text = why_not_answer(kind, miss, lambda gain, lose: "Weighed.").text
            assert (
                text.startswith("{item}") and text.endswith(".") and not any(map(str.isdigit, text.replace("{0}", "")))
            )
            assert proved or not any(claim in text for claim in ("There is no", "However"))


def test_a_chore_that_was_got_is_explained():
    case = Instance(
        {"Ana": ["Dust", "Cook", "Iron", "Drains"], "Ben": ["Cook", "Iron", "Dust", "Drains"]}, kind="chores"
    )
    for told in accounts(case).values():
        ((item, text, _),) = told.why_not
        assert item == told.items[-1][0] and text.startswith(item) and "the hardest of your chores" in text


def test_an_account_opens_with_the_top_of_the_list():
    items = [f"x{k}" for k in range(30)]
    case = Instance({"A": items, "B": items[::-1], "C": []}, piles={"B": (2, 3)}, declined={"C": items})
    assert [told.top for told in accounts(case).values()] == [
        "You get all of your top 10.",
        "You get all of your top 10. In all you get both your Treasures. You get all 3 of your Wants.",
        'You said "No thanks" to everything.',
    ]
    chores = accounts(Instance({"A": list("abcd"), "B": list("dcba")}, kind="chores"))
    assert chores["A"].top == "You are spared 2 of your 3 hardest chores."
