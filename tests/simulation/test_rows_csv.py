"""The page writes its CSV without pandas."""

import pytest

from ddfair.formats.writers.results import rows_csv, table_csv
from ddfair.simulation import engine
from ddfair.simulation.plan import Plan, grid


@pytest.mark.parametrize(
    "plan", [Plan(2, grid([2, 3], [0, 0.5]), 20), Plan(6, grid(4, 1), 1)], ids=["counted", "too large to count"]
)
def test_the_rows_make_the_same_file_as_the_table(plan):
    results = engine.run(plan)
    rows = [row | engine.settings(plan) for row in engine.rows(plan, results)]
    assert rows_csv(rows) == table_csv(engine.table(plan, results))
