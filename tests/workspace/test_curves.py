from fractions import Fraction

import pytest

from ddfair import Instance
from ddfair.fairness.relations import against_share
from ddfair.workspace.curves import dragged_values, true_values

CASE = Instance({"Ana": ["Piano", ["Clock", "Rug"]], "Ben": ["Rug", "Clock"]}, declined={"Ben": ["Piano"]})
ANA = against_share(CASE, "Ana", ("Piano",))


def test_a_dragged_curve_is_read_exactly():
    values = dragged_values({"sizes": [1, 33], "digits": 1}, ANA)
    assert values == {"Piano": Fraction(33, 10), "Clock": Fraction(1, 10), "Rug": Fraction(1, 10)}


@pytest.mark.parametrize(
    ("sizes", "digits"),
    [([1], 0), ([2, 2], 0), ([0, 1], 0), ([1, 2.5], 0), ([1, 10**30], 0), ([1, 2], 10**9), ([1, 2], "1"), (None, 0)],
)
def test_a_curve_that_does_not_fit_is_ignored(sizes, digits):
    assert dragged_values({"sizes": sizes, "digits": digits}, ANA) is None


def test_true_values_count_only_while_the_rankings_follow_them():
    assert true_values([[3, 0.1, 0.1], [0, 1, 2]], CASE)["Ana"]["Rug"] == Fraction(1, 10)
    for table in ([[3, 1, 2], [0, 1, 2]], [[3, 1, 1], [1, 2, 3]], [[3, 1, 1]], [[3, 1, 1], [0, 1, float("nan")]], "x"):
        assert true_values(table, CASE) is None
