from itertools import accumulate, combinations, permutations

import pytest

from ddfair import InputError, Instance, all_instances, allocate, random_instance
from ddfair.deadline import Deadline
from ddfair.examples.answer_key import answer_key
from ddfair.examples.case_search import Query, Size, random_cases, smallest_case
from ddfair.examples.claims import Claim, all_claims, settle
from ddfair.examples.exercise_sheet import sheet
from ddfair.examples.exercises import make_exercises
from ddfair.examples.search_report import nothing_sentences, sheet_sentences
from ddfair.exploring import make_setting
from ddfair.formats.writers.handout import handout
from ddfair.formats.writers.tables import Table
from tests.oracles import Brute, all_allocations, by_definition, level

NDDPR, NECPR = Claim(None, "NDDPR"), Claim(None, "NecPR")
NEEDS_THE_ASSUMPTION = Query((NDDPR,), (NECPR,))


def size_of(case):
    return len(case.agents), len(case.items)


def test_a_smallest_example_is_one_and_brute_force_finds_none_smaller():
    def fits(case):
        return Brute(case).count("NDDPR") and not Brute(case).count("NecPR")

    case = smallest_case(NEEDS_THE_ASSUMPTION, Size(3, 6), Deadline()).examples[0].setting.case
    assert size_of(case) == (2, 4) and fits(case)
    assert not any(fits(smaller) for size in ((2, 2), (2, 3)) for smaller in all_instances(*size))


def test_nash_welfare_can_miss_nddpr_where_it_exists():
    query = Query((NDDPR,), (Claim("nash", "NDDPR"),))
    case = smallest_case(query, Size(3, 6), Deadline()).examples[0].setting.case
    assert Brute(case).count("NDDPR") and not Brute(case).meets(allocate(case, "nash", curve="Borda"), "NDDPR")


def test_a_claim_about_a_rule_is_tried_with_the_people_in_every_order():
    impossible = Query((), (Claim("round-robin", "NDDEF1"),))
    findings = smallest_case(impossible, Size(3, 3), Deadline())
    assert findings.complete and not findings.examples and findings.tried == 2 + 6 + 6**2


def test_none_exists_is_said_only_after_a_complete_search():
    impossible = Query((NDDPR,), (Claim("balanced", "NDDPR"),))
    for search in (
        lambda deadline: smallest_case(impossible, Size(2, 4), deadline),
        lambda deadline: random_cases(impossible, Size(2, 4), 0.3, 0, 1, deadline),
    ):
        assert nothing_sentences(impossible, search(Deadline()))[0].startswith("None exists")
        assert "unknown" in nothing_sentences(impossible, search(Deadline(0)))[0]
    endless = random_cases(impossible, Size(3, 9), 0.3, 0, 1, Deadline(0.1))
    assert not endless.complete and not endless.cleared


@pytest.mark.parametrize("kind", ["goods", "chores"])
def test_every_claim_can_be_settled_and_existence_is_that_of_brute_force(kind):
    for seed in range(3):
        case = random_instance(2, 3 + seed % 2, 1, seed, kind)
        for claim in all_claims(kind):
            answer = settle(claim, make_setting(case, "Borda"), Deadline())
            if claim.rule is None and not claim.by_numbers and not claim.criterion.endswith("PE"):
                assert answer.true == any(by_definition(case, x, claim.criterion) for x in all_allocations(case))


@pytest.mark.parametrize("kind", ["goods", "chores"])
def test_with_no_claims_a_random_case_is_that_of_random_instance(kind):
    found = random_cases(Query(kind=kind), Size(4, 7), 0.5, 11, 1, Deadline()).examples[0].setting.case
    assert found == random_instance(4, 7, 0.5, 11, kind)


def alike(one, other):
    """Whether some renaming of people and items makes them equal."""
    orders = sorted(ranking.order for ranking in other.rankings.values())
    renamings = (dict(zip(one.items, names, strict=True)) for names in permutations(other.items))
    return any(sorted(tuple(map(to.get, r.order)) for r in one.rankings.values()) == orders for to in renamings)


def test_a_sheet_has_different_cases_and_a_seed_makes_it_again():
    def printed(seed, count):
        examples = make_exercises(NEEDS_THE_ASSUMPTION, Size(3, 6), 0.3, seed, count, Deadline()).examples
        return [example.setting.case for example in examples], handout("", sheet(NEEDS_THE_ASSUMPTION, examples))

    cases, page = printed(5, 40)
    assert len(cases) == 40 and (cases, page) == printed(5, 40) and cases[:3] != printed(6, 3)[0]
    assert not any(alike(*pair) for pair in combinations(cases[:8], 2))
    assert all(Brute(case).count("NDDPR") and not Brute(case).count("NecPR") for case in cases[:4])
    assert "No allocation" not in page and "fails at" not in page


def test_a_mixed_sheet_has_no_case_twice_with_its_people_in_another_order():
    query = Query((Claim("round-robin", "PROP"),))
    examples = make_exercises(query, Size(2, 4), 0.3, 0, 40, Deadline(), mixed=True).examples
    assert {example.answers[0].true for example in examples} == {True, False}
    assert not any(alike(one.setting.case, other.setting.case) for one, other in combinations(examples, 2))


def test_a_size_with_few_cases_gives_them_all_and_says_so():
    findings = make_exercises(Query((NDDPR,)), Size(2, 4), 0, 0, 40, Deadline())
    assert len(findings.examples) == sum(Brute(case).count("NDDPR") > 0 for case in all_instances(2, 4))
    assert "no more" in sheet_sentences(findings, 40, 0)[1]


def test_the_key_has_the_walks_of_algorithm_1():
    query = Query((Claim("balanced", "NDDPR"),))
    examples = make_exercises(query, Size(3, 6), 0.5, 0, 10, Deadline(), mixed=True).examples
    assert sum(Brute(example.setting.case).count("NDDPR") > 0 for example in examples) == 5
    for example, section in zip(examples, answer_key(query, examples, 0)[1:], strict=True):
        case = example.setting.case
        walks = [part for part in section.parts if isinstance(part, Table)][-1]
        for (agent, bundle), row in zip(allocate(case, "balanced").items(), walks.rows, strict=True):
            mine = sorted((level(case, agent, item) for item in bundle * 3), reverse=True)
            walk = list(accumulate(own - whole for own, whole in zip(mine, range(6, 0, -1), strict=True)))
            dips = [f"fails at L{k}" for k, total in enumerate(walk, 1) if total < 0]
            assert row[1:] == [[*dips, "passes"][0], "6 : 6", *walk]


def test_the_homework_in_the_docs_has_a_case_for_forty_students():
    query = Query((Claim("balanced", "NDDPR"),), (Claim("round-robin", "NDDPR"), NECPR))
    examples = make_exercises(query, Size(3, 9), 0.3, 0, 40, Deadline(60)).examples
    cases = [example.setting.case for example in examples]
    assert len(cases) == 40 and not any(Brute(case).meets(allocate(case, "round-robin"), "NDDPR") for case in cases)


def test_a_search_that_makes_no_sense_says_why():
    for query, size, message in (
        (Query((NDDPR,), (NDDPR,)), Size(2, 4), "both hold and fail"),
        (Query((Claim("al", "NecPR"),)), Size(3, 6), "two people"),
        (Query((NECPR,), (NDDPR,)), Size(3, 6), "NecPR implies NDDPR"),
        (Query((Claim("recommended", "EF"),)), Size(3, 6), "by hand"),
        (Query(), Size(2, 4), "at least one"),
        (Query((NDDPR,)), Size(2, 40), "at most"),
    ):
        with pytest.raises(InputError, match=message):
            make_exercises(query, size, 0.3, 0, 3, Deadline())
    assert isinstance(random_cases(Query(), Size(1, 1), 0, 0, 1, Deadline()).examples[0].setting.case, Instance)
