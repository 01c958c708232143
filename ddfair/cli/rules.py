"""ddfair rules."""

import sys
from typing import Annotated

import typer

from ddfair.api import read_time_limit
from ddfair.cli.questions import Json, TimeLimit
from ddfair.cli.reading import reads_rankings
from ddfair.deadline import Deadline
from ddfair.errors import InputError
from ddfair.explain.rules import row_title
from ddfair.exploring import TIME_LIMIT, make_setting
from ddfair.fairness.criteria import main_criteria
from ddfair.fairness.numbers import CURVES
from ddfair.formats.writers.results import rules_json
from ddfair.formats.writers.scorecards import rules_notes, rules_table, who_gets_what
from ddfair.formats.writers.tables import as_csv, as_latex
from ddfair.model import Instance
from ddfair.rules.table import RuleTable, criteria_for

_MARKS = {True: "✓", False: "✗", None: "?"}
# The items of a bundle that the text names.
_NAMED = 8


@reads_rankings
def rules(
    case: Instance,
    curve: Annotated[str, typer.Option(help=f"Numbers for whoever has no points: {', '.join(CURVES)}.")] = "Borda",
    sequence: Annotated[str | None, typer.Option(help="A picking order to add as a row, such as ABBA.")] = None,
    seed: Annotated[int, typer.Option(help="For the recommended division.")] = 0,
    time_limit: TimeLimit = TIME_LIMIT,
    every: Annotated[bool, typer.Option("--all", help="Every criterion, as in the JSON.")] = False,
    as_json: Json = False,
    latex: Annotated[bool, typer.Option("--latex", help="Print a LaTeX document.")] = False,
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV for a spreadsheet.")] = False,
) -> None:
    """Run every well-known rule on one case, and judge each by the criteria."""
    if as_json + latex + csv > 1:
        raise InputError("Give only one of --json, --latex and --csv.")
    setting, seconds = make_setting(case, curve, sequence, seed), read_time_limit(time_limit)
    criteria = criteria_for(setting)
    if not (every or as_json):
        criteria = main_criteria(criteria)
    table = RuleTable(setting, criteria)
    if not (as_json or latex or csv):
        _print_as_it_fills(table, seconds)
        return
    table.fill(seconds, Deadline())
    if as_json:
        print(rules_json(table))
    elif latex:
        print(as_latex(rules_table(table)), end="")
    else:
        sys.stdout.buffer.write(as_csv(rules_table(table)))


def _print_as_it_fills(table: RuleTable, seconds: float) -> None:
    width = max(len(row_title(name)) for name in table.rows)
    print("Rule".ljust(width), "Shortfall", *table.criteria)
    for row in table.filling(seconds, Deadline()):
        marks = " ".join(_MARKS[row.holds(name)].center(len(name)) for name in table.criteria)
        shortfall = "?" if row.shortfall is None else str(row.shortfall)
        print(row_title(row.name).ljust(width), shortfall.center(len("Shortfall")), marks.rstrip())
        print(f"  {who_gets_what(row, _NAMED)}", flush=True)
    print("", *rules_notes(table), sep="\n")
