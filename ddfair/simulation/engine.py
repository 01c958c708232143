"""Share a plan out over an executor, and turn the sums into a table."""

import math
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from itertools import islice
from typing import TYPE_CHECKING, Any, cast

from ddfair.deadline import Deadline
from ddfair.formats.readers.options import Options
from ddfair.limits import cores
from ddfair.model import Kind
from ddfair.simulation.plan import BOUND_BROKEN, EXACT_DD, Cell, Plan, grid
from ddfair.simulation.tasks import Sums, run_task
from ddfair.simulation.values import value_table

if TYPE_CHECKING:
    import pandas as pd

Results = Mapping[Cell, Mapping[str, Sums]]
COLUMNS = (
    *("agents", "items_per_agent", "noise", "criterion", "recall", "recall_se", "precision", "precision_se"),
    *("mean_count", "unknown", "note"),
)
MAX_SECONDS = 3600


def simulate(
    agents: int = 2,
    items_per_agent: int | Iterable[int] = (5,),
    noise: float | Iterable[float] = (0.5,),
    trials: int = 1000,
    family: str = "PR",
    seed: int = 0,
    as_published: bool = False,
    executor: Executor | None = None,
    *,
    kind: str = "goods",
    model: str = "market",
    recommended: bool = False,
    max_seconds: float = MAX_SECONDS,
    values: Any = None,
    columns: Mapping[str, str] | None = None,
) -> "pd.DataFrame":
    """Measure the recall and precision of each criterion on random cases. One row for each cell and criterion.

    Args:
        family: "PR" or "EF".
        as_published: follow the two quirks of the published numbers in place of the paper's definitions.
        executor: any `concurrent.futures.Executor`. The table does not depend on it.
        kind: "goods", or "chores" with the values as costs.
        model: "market" as in the paper, or "dd" for the same rankings with truly DD utilities.
        recommended: add a line for `divide`, which is far slower than the counting.
        max_seconds: a run whose estimated time on one core is longer raises InputError before it starts.
        values: real values in place of the model, with a row for each person and a column for each item: a
            DataFrame, an array, a list of rows, or the path of a CSV file or workbook. Each trial draws its people
            and items from them, and `noise` is not used. Equal values are a tie, and a good worth 0 is declined.
            It adds the line for `divide`, and two shares of the people drawn: `exact_dd`, whose values have
            diminishing differences, and `bound_broken`, who miss their share by more than `divide` allowed.
        columns: roles for columns of `values`, as in `load`: "ignore" leaves one out, and "score" makes it an item.

    Where a cell is too large to count, criteria get recall only, `unknown` is the share of trials left undecided,
    and `note` says so.
    """
    real = None if values is None else value_table(values, Options(columns=columns or {}))
    for note in real.notes if real else ():
        warnings.warn(note, stacklevel=2)
    cells = grid(items_per_agent, 0 if real else noise)
    plan = Plan(agents, cells, trials, family, seed, as_published, cast(Kind, kind), model, recommended, real)
    plan.require_within(max_seconds)
    return table(plan, run(plan, executor))


def run(
    plan: Plan,
    executor: Executor | None = None,
    report: Callable[[float, Results], None] | None = None,
    deadline: Deadline | None = None,
) -> Results:
    """`report` hears the fraction done and the finished cells. Few tasks wait at once, so memory stays flat."""
    deadline = deadline or Deadline()
    cells = list(dict.fromkeys(plan.cells))
    totals = {cell: dict.fromkeys(plan.tallies, Sums()) for cell in cells}
    finished: dict[Cell, Mapping[str, Sums]] = {}
    waiting: dict[Future[dict[str, Sums]], Cell] = {}
    tasks, done, whole = _tasks(plan, cells), 0.0, plan.trials * sum(map(plan.trial_seconds, cells))
    window = 256 if executor else 4 * default_workers(plan)
    with ExitStack() as stack:
        executor = executor or stack.enter_context(ThreadPoolExecutor(default_workers(plan)))
        stack.callback(lambda: [future.cancel() for future in waiting])
        while len(finished) < len(cells):
            for task in islice(tasks, window - len(waiting)):
                waiting[executor.submit(run_task, plan, *task)] = task[0]
            for future in wait(waiting, 0.2, FIRST_COMPLETED).done:
                cell, sums = waiting.pop(future), future.result()
                totals[cell] = {name: total.plus(sums[name]) for name, total in totals[cell].items()}
                done += sums[plan.lines[0]].trials * plan.trial_seconds(cell)
                if totals[cell][plan.lines[0]].trials == plan.trials:
                    finished = finished | {cell: totals[cell]}
            if report:
                report(min(1.0, done / whole), finished)
            deadline.check()
    return finished


def default_workers(plan: Plan) -> int:
    """The kernels release Python's lock, so they can use every core. The searches mostly hold it."""
    if plan.divides or not all(map(plan.counts, plan.cells)):
        return 1
    return min(8, cores())


def table(plan: Plan, results: Results) -> "pd.DataFrame":
    """The figures, and in the last columns the settings that would make them again."""
    import pandas as pd

    figures = pd.DataFrame(rows(plan, results), columns=[*COLUMNS, *([EXACT_DD, BOUND_BROKEN] if plan.values else [])])
    return figures.assign(**settings(plan))


def settings(plan: Plan) -> dict[str, Any]:
    """The table's last columns, which are the same in every row."""
    return {
        "trials": plan.trials,
        "seed": plan.seed,
        "as_published": plan.as_published,
        "kind": plan.kind,
        "model": "values" if plan.values else plan.model,
    }


def rows(plan: Plan, results: Results) -> list[dict[str, Any]]:
    """The table without pandas, which is slow to import."""
    found = []
    for cell in (cell for cell in dict.fromkeys(plan.cells) if cell in results):
        sums = results[cell]
        real = {name: sums[name].f / sums[name].c for name in (EXACT_DD, BOUND_BROKEN) if plan.values}
        found += [dict(zip(COLUMNS, _row(plan, cell, name, sums[name]), strict=True)) | real for name in plan.lines]
    return found


def left_out(plan: Plan) -> str:
    return f"Too many splits to count, so no precision or mean count. {plan.limit_sentence()}"


def _tasks(plan: Plan, cells: list[Cell]) -> Iterator[tuple[Cell, int, int]]:
    """Tasks of about a twentieth of a second. The kernels need whole batches of trials to be quick."""
    for cell in cells:
        size = max(1, min(1024, int(0.05 / plan.trial_seconds(cell))))
        if plan.counts(cell) and not plan.divides:
            size = -(-size // 64) * 64
        yield from ((cell, start, min(start + size, plan.trials)) for start in range(0, plan.trials, size))


def _row(plan: Plan, cell: Cell, name: str, s: Sums) -> tuple[Any, ...]:
    recall, spread = s.exists / s.trials, s.trials - 1
    recall_se = math.sqrt(recall * (1 - recall) / spread) if spread else math.nan
    precision = s.f / s.c if s.c else math.nan
    # The standard error of a ratio, over trials. The sum of (f − precision · c)², times c², is a whole number.
    residual = s.ff * s.c**2 - 2 * s.cf * s.f * s.c + s.cc * s.f**2
    precision_se = math.sqrt(residual * s.trials / (spread * s.c**4)) if s.c and spread else math.nan
    counted = plan.counts(cell) or name not in plan.criteria
    figures = recall, recall_se, precision, precision_se, s.c / s.trials if counted else math.nan
    where = plan.agents, cell.items_each, math.nan if plan.values else cell.noise
    return *where, name, *figures, s.unknown / s.trials, "" if counted else left_out(plan)
