from itertools import combinations, product

import pytest

from ddfair import Instance
from ddfair.examples.worked import OPENING_CASE
from ddfair.explain.walks import level_sentence, utility_sentence
from ddfair.fairness.relations import Comparison, against_share
from ddfair.fairness.walks import level_walk
from ddfair.workspace.numbers import named_values


@pytest.mark.parametrize("kind", ["goods", "chores"])
def test_the_reason_given_for_a_failure_is_the_one_that_proves_it(kind):
    ranking = Instance({"A": list("abcde"), "B": list("abcde")}, kind=kind).rankings["A"]
    bundles = [bundle for size in range(6) for bundle in combinations("abcde", size)]
    seen = set()
    for mine, theirs, copies in product(bundles, bundles[1:], (1, 3)):
        comparison = Comparison(ranking, kind, mine, theirs, copies)
        totals, text = [step.total for step in level_walk(comparison)], level_sentence(comparison)
        extra = (copies * len(mine) - len(theirs)) * (1 if kind == "goods" else -1)
        always = max(totals) <= 0 and totals[-1] < 0 and extra <= 0
        assert ("worse under all" in text) == ("never rises above zero" in text) == always
        assert ("first dips" in text) == (min(totals) < 0 and not always)
        assert ("worse under some" in text) == ((min(totals) < 0 or extra < 0) and not always)
        assert "all of" not in text
        seen.add(always)
    assert seen == {True, False}


def test_the_end_of_u_is_tied_to_the_bundles_worth():
    comparison = against_share(OPENING_CASE, "Ana", ("Piano", "Rug"))
    text = utility_sentence(comparison, named_values(comparison, "Squared"))
    assert "40 against about 30.33" in text and "3 times the difference: 29 above zero" in text
