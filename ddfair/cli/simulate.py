"""ddfair simulate."""

import re
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, TypeVar, cast

import typer

from ddfair.cli.telling import tell_notes
from ddfair.errors import InputError
from ddfair.formats.readers.options import OPTIONS, Options
from ddfair.formats.writers.results import table_csv
from ddfair.model import Kind
from ddfair.notebook import plot
from ddfair.simulation import engine
from ddfair.simulation.plan import PANELS, Plan, duration, grid
from ddfair.simulation.values import value_table

T = TypeVar("T")
Option = typer.Option
_PICTURES = re.compile(r"\.(png|svgz?|pdf|e?ps|emf|jpe?g|gif|webp|avif|heic|bmp|tiff?)")


def simulate(
    agents: int = 2,
    items_per_agent: Annotated[str, Option(help="One or more, with commas between.")] = "5",
    noise: Annotated[str, Option(help="One or more from 0 to 1, with commas between.")] = "0.1,0.3,0.5,0.7,0.9",
    trials: int = 1000,
    family: Annotated[str, Option(help="PR or EF.")] = "PR",
    seed: int = 0,
    kind: Annotated[str, Option(help="goods or chores.")] = "goods",
    model: Annotated[str, Option(help="market, or dd for truly DD utilities.")] = "market",
    values: Annotated[
        Path | None,
        Option(help="Draw from real values in place of the noise: a row for each person, a column for each item."),
    ] = None,
    column: Annotated[
        list[str] | None, Option(help="For a column of --values: B=ignore leaves it out, and B=score makes it an item.")
    ] = None,
    as_published: Annotated[bool, Option("--as-published", help="Follow the published numbers' two quirks.")] = False,
    recommended: Annotated[bool, Option("--recommended", help="Add a line for the recommended division.")] = False,
    study: Annotated[
        bool, Option("--study", help="Run the whole study, with 2 and 3 agents, in place of the cells given.")
    ] = False,
    workers: Annotated[int | None, Option(min=1, max=256, help="Threads. The table does not depend on it.")] = None,
    scheduler: Annotated[str | None, Option(help="The address of a Dask scheduler. Needs the dask extra.")] = None,
    max_seconds: Annotated[
        float, Option(help="Refuse a run estimated to take longer on one core.")
    ] = engine.MAX_SECONDS,
    output: Annotated[
        Path | None,
        Option(help="A .csv or .json file for the table, or .html for the figure. By default, standard output."),
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Write JSON in place of CSV.")] = False,
) -> None:
    """Run the experiment, and write a table of recall and precision, or its figure."""
    import pandas as pd

    suffix = output.suffix.lower() if output else ""
    if _PICTURES.fullmatch(suffix):
        raise InputError(
            f"--output cannot write a {suffix} picture. Use a name that ends in .html: that page shows the figure, and "
            "has buttons to download it as SVG or PNG. For the table, use .csv or .json."
        )
    if values and study:
        raise InputError("--study runs the paper's own model. Leave out either it or --values.")
    roles = OPTIONS["columns"].form.from_flags(column or [])
    real = value_table(values, Options(columns=roles)) if values else None
    tell_notes(real.notes if real else ())
    cells = grid(_numbers(items_per_agent, int, "--items-per-agent"), 0 if real else _numbers(noise, float, "--noise"))
    runs = [(p.agents, p.cells, p.family) for p in PANELS.values()] if study else [(agents, cells, family.upper())]
    plans = [Plan(n, c, trials, f, seed, as_published, cast(Kind, kind), model, recommended, real) for n, c, f in runs]
    for plan in plans:
        plan.require_within(max_seconds)
    if output:
        _write(output, b"", "ab")
    tables = []
    with _executor(workers, scheduler) as executor:
        for plan in plans:
            label = f"{plan.agents} agents, {plan.family} (about {duration(plan.seconds)} on one core)"
            with typer.progressbar(length=100, label=label, file=sys.stderr) as bar:
                results = engine.run(plan, executor, lambda done, _: bar.update(round(100 * done) - bar.pos))
            tables.append(engine.table(plan, results).assign(**({"family": plan.family} if study else {})))
    table = pd.concat(tables)
    as_json = as_json or suffix == ".json"
    if output and suffix in (".html", ".htm") and not as_json:
        from ddfair.charts.page import figure_page

        _write(output, figure_page(plot(table)).encode(), "wb")
    elif output:
        _write(
            output, table.to_json(orient="records", double_precision=15).encode() if as_json else table_csv(table), "wb"
        )
    else:
        # Standard output turns "\n" into the system's line end by itself.
        csv = table.to_csv(index=False, lineterminator="\n").strip()
        print(table.to_json(orient="records", double_precision=15) if as_json else csv)


def _numbers(text: str, convert: Callable[[str], T], flag: str) -> list[T]:
    try:
        return [convert(word) for word in text.split(",")]
    except ValueError:
        raise InputError(f'{flag} takes numbers with commas between, not "{text}".') from None


def _write(path: Path, content: bytes, mode: str) -> None:
    try:
        with path.open(mode) as file:
            file.write(content)
    except OSError as error:
        raise InputError(f'Cannot write "{path}": {str(error.strerror).lower()}. Choose another --output.') from None


@contextmanager
def _executor(workers: int | None, scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler:
        try:
            from distributed import Client

            client = Client(scheduler, timeout=10)
        except ImportError:
            raise InputError('--scheduler needs Dask. In the ddfair folder, run: pip install ".[dask]"') from None
        except (OSError, ValueError):
            raise InputError(f'No Dask scheduler answers at "{scheduler}". Check the address.') from None
        with client:
            yield client.get_executor(pure=False)
    elif workers:
        with ThreadPoolExecutor(workers) as pool:
            yield pool
    else:
        yield None
