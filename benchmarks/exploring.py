"""Every rule and criterion through the library, the command line and the page, and then fairpyx's round-robins."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median

import numpy as np
from playwright.sync_api import Page, sync_playwright

import ddfair
from benchmarks.harness import Server, launch
from benchmarks.measure import finish, goal, timed
from benchmarks.peer_round_robins import against_fairpyx
from ddfair.examples.random_cases import case_from_values
from ddfair.exploring import make_setting
from ddfair.formats.writers.saved import write_saved
from ddfair.rules.registry import RULES
from ddfair.rules.table import criteria_for
from ddfair.workspace.draft import draft_of
from ddfair.workspace.storing import make_link

# People and items, with the seconds that the whole table may take.
GOALS = {(3, 9): 0.5, (5, 30): 2.0}
# AL needs two people. At the page's limit, Nash welfare and leximin run out of time.
FURTHER = (2, 40), (5, 300), (30, 300)
SEEDS, LIMIT = range(100, 110), 5
# The clock runs inside the page, from a press until no row is at work: all of them, and all that do not search.
STOPWATCH = """() => {
    const table = [...document.querySelectorAll("*")].find(node => node.shadowRoot?.querySelector("tr.rule"));
    const rows = () => [...table.shadowRoot.querySelectorAll("tr.rule")].map(row => row.textContent);
    const before = rows().join();
    window.took = new Promise(done => addEventListener("pointerup", () => {
        const start = performance.now();
        const arrived = {};
        const watch = () => {
            const now = rows(), seconds = (performance.now() - start) / 1000;
            if (now.join() !== before) {
                now.forEach((text, row) => { if (!/Still working|\\?/.test(text)) arrived[row] ??= seconds; });
                if (!now.join().includes("Still working")) return done([seconds, Object.values(arrived)]);
            }
            requestAnimationFrame(watch);
        };
        watch();
    }, {once: true, capture: true}));
}"""


def cases(people: int, items: int, seeds: Sequence[int] = SEEDS) -> list[ddfair.Instance]:
    """By turns: the paper's model with noise 0.3 and with 1, and whole points from 1 to 100."""
    made = []
    for seed in seeds:
        if seed % 3 < 2:
            made.append(ddfair.random_instance(people, items, (0.3, 1)[seed % 3], seed))
            continue
        values = np.random.default_rng(seed).integers(1, 101, (people, items))
        lists = case_from_values(values.astype(float))
        points = {a: dict(zip(lists.items, row, strict=True)) for a, row in zip(lists.agents, values, strict=True)}
        made.append(ddfair.Instance(lists.rankings, lists.items, points=points))
    return made


def spread(times: Sequence[float]) -> str:
    return f"{1000 * median(times):,.1f} ms, at most {1000 * max(times):,.1f}"


def each_in_library(chosen: Sequence[ddfair.Instance]) -> None:
    settings = [make_setting(case, "Borda", "ABBA") for case in chosen]
    for name in (name for name, rule in RULES.items() if not any(map(rule.unmet, settings))):
        times = []
        for case in chosen:
            with suppress(TimeoutError):
                order = "ABBA" if name == "sequence" else None
                times.append(timed(ddfair.allocate, case, name, sequence=order, curve="Borda", time_limit=LIMIT)[0])
        late = f" ({len(chosen) - len(times)} out of time)" if len(times) < len(chosen) else ""
        print(f"  {name}: {spread(times) if times else ''}{late}", flush=True)
    print(f"  lottery: {spread([timed(ddfair.lottery, case)[0] for case in chosen])}")
    # An allocation that meets a criterion takes longest to check, and one that is lopsided makes MMS search.
    given = [
        (case, ddfair.allocate(case, rule, curve="Borda")) for case in chosen for rule in ("balanced", "envy-cycles")
    ]
    for name in criteria_for(settings[0]):
        times = [timed(ddfair.check, case, allocation, name, curve="Borda")[0] for case, allocation in given]
        print(f"  {name}: {spread(times)}", flush=True)


def table_in_library(case: ddfair.Instance) -> float:
    return timed(ddfair.compare_rules, case, curve="Borda", sequence="ABBA", time_limit=LIMIT)[0]


def table_by_command(case: ddfair.Instance, folder: Path) -> tuple[float, list[float]]:
    """Seconds from the start of the process to its end, and to each row."""
    (folder / "case.json").write_bytes(write_saved(case))
    flags = ["--all", "--sequence", "ABBA", "--time-limit", str(LIMIT)]
    command = [sys.executable, "-m", "ddfair", "rules", str(folder / "case.json"), *flags]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        rows = [time.perf_counter() - start for line in process.stdout if line.startswith(b"  ")]
    assert process.returncode == 0
    return time.perf_counter() - start, rows


def table_on_page(case: ddfair.Instance, page: Page, url: str) -> tuple[float, list[float]]:
    """Seconds from sending a person's last item to the top until the table is whole, and until each row is there."""
    view = {"every criterion": True, "sequence": "ABBA"}
    page.goto("about:blank")
    page.goto(f"{url}/explore#case={make_link(draft_of(case, seed=0), view)}")
    page.locator("tr.rule").first.wait_for()
    page.get_by_text("Still working").first.wait_for(state="detached", timeout=120_000)
    page.wait_for_timeout(1500)
    page.evaluate(STOPWATCH)
    page.get_by_role("button", name=f"{case.rankings[case.agents[0]].order[-1]}: to top", exact=True).click()
    whole, rows = page.evaluate("window.took")
    return whole, rows


def report(way: str, size: tuple[int, int], runs: Sequence[tuple[float, list[float]]]) -> None:
    times = [whole for whole, _ in runs]
    text = f"{size[0]} × {size[1]}, the whole table {way}: {spread(times)}"
    if runs[0][1]:
        text += f". Five rows are there after {spread([sorted(rows)[4] for _, rows in runs])}"
    if size in GOALS:
        goal(max(times) < GOALS[size], text)
    else:
        print(text, flush=True)


if __name__ == "__main__":
    sizes = {size: cases(*size) for size in GOALS} | {size: cases(*size, (102, 103)) for size in FURTHER}
    # Loading pandas and the solvers is no part of a table.
    table_in_library(ddfair.random_instance(5, 30))
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        folder, page = Path(name), launch(playwright).new_page(viewport={"width": 1280, "height": 720})
        start_up = [
            timed(subprocess.run, [sys.executable, "-m", "ddfair", "--help"], capture_output=True)[0] for _ in range(5)
        ]
        print(f"The command only starting: {spread(start_up)}")
        server = Server(folder)
        try:
            for size, chosen in sizes.items():
                print(f"{size[0]} × {size[1]}, each through the library:")
                each_in_library(chosen)
                report("through the library", size, [(table_in_library(case), []) for case in chosen])
                report("by the command", size, [table_by_command(case, folder) for case in chosen])
                report("on the page", size, [table_on_page(case, page, server.url) for case in chosen])
        finally:
            server.stop()
    against_fairpyx()
    finish()
