"""The reader grows linearly below its limits, and refuses what is past them quickly, under a cap of 1 GB."""

import io
import json
import random
import resource
import tempfile
import tracemalloc
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

import xlsxwriter

import ddfair
from benchmarks.measure import finish, goal, in_new_process, timed
from ddfair import random_instance
from ddfair.formats.writers.preflib import write_preflib
from ddfair.formats.writers.rank_sheet import rankings_csv, template
from ddfair.formats.writers.saved import write_saved


def lines(rows: Iterable[Iterable[object]]) -> bytes:
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def grid(people: int, items: int) -> bytes:
    ranks = ",".join(str(random.randint(1, 9)) for _ in range(people))
    return lines([["Item", *(f"p{i}" for i in range(people))], *([f"x{k}", ranks] for k in range(items))])


def far_cell(row: int, column: int) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "Ana")
        sheet.write(row, column, "stray")
    return output.getvalue()


def archive(files: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in files.items():
            packed.writestr(name, content)
    return output.getvalue()


def repeated_cells() -> bytes:
    cell = '<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="90000">{cell}</table:table-row>'
    table = f'<table:table table:name="S">{row}</table:table>'
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<m/>",
        "content.xml": table,
    }
    return archive({name: text.encode() for name, text in parts.items()})


SHAPES: dict[str, Callable[[ddfair.Instance], bytes]] = {
    "json": write_saved,
    "grid.csv": rankings_csv,
    "lists.csv": lambda case: lines([case.agents, *zip(*(r.order for r in case.rankings.values()), strict=True)]),
    "long.csv": lambda case: lines(
        [["person", "item", "rank"], *([a, x, k] for a, r in case.rankings.items() for k, x in enumerate(r.order, 1))]
    ),
    "txt": lambda case: "\n".join(f"{a}: {' > '.join(r.order)}" for a, r in case.rankings.items()).encode(),
    "soc": write_preflib,
    "xlsx": lambda case: template(case, filled=True),
}
TOO_MUCH: dict[str, Callable[[], bytes]] = {
    "a file of 11 MB": lambda: b"x" * 11_000_000,
    "a workbook that unpacks to 500 MB": lambda: archive({"xl/sharedStrings.xml": bytes(500_000_000)}),
    "a cell at XFD1048576": lambda: far_cell(1_048_575, 16_383),
    "a cell at CB1000000": lambda: far_cell(999_999, 79),
    "a cell at J1000000": lambda: far_cell(999_999, 9),
    "an .ods cell repeated 90 million times": repeated_cells,
    "JSON nested 5 million deep": lambda: b'{"rankings":' + b"[" * 5_000_000,
    "JSON of 500,000 people": lambda: json.dumps({"rankings": {k: [1] for k in range(500_000)}}).encode(),
    "JSON of a million items": lambda: json.dumps({"rankings": {"A": list(range(1_000_000))}}).encode(),
    "JSON of 1,000 × 2,001": lambda: json.dumps(
        {"rankings": dict.fromkeys(range(1000), list(range(2001)))}, separators=(",", ":")
    ).encode(),
    "a PrefLib count of 10^15": lambda: b"# NUMBER ALTERNATIVES: 2\n1000000000000000: 1,2",
    "1.4 million PrefLib lines": lambda: b"# NUMBER ALTERNATIVES: 2\n" + b"1: 1,2\n" * 1_400_000,
    "a grid of 1,001 people": lambda: grid(1001, 1900),
    "a grid of 10,001 items": lambda: grid(190, 10_001),
    "a grid of 1,000 × 4,900": lambda: grid(1000, 4900),
    "lists of 1,000 × 2,001": lambda: lines(
        [[f"p{i}" for i in range(1000)], *([f"{k:x}z"] * 1000 for k in range(2001))]
    ),
    "600,000 rows of lists": lambda: lines([[f"p{k}", "x", "y"] for k in range(600_000)]),
    "a long table of 600,000 people": lambda: lines(
        [["person", "item", "rank"], *([f"p{k}", "x", 1] for k in range(600_000))]
    ),
    "a long table of 1,001 × 700": lambda: lines(
        [["person", "item", "rank"], *([f"p{i}", f"x{k}", k + 1] for i in range(1001) for k in range(700))]
    ),
    "typed lists of 1,001 × 1,000": lambda: "".join(
        f"p{i}: {', '.join(map(str, range(1000)))}\n" for i in range(1001)
    ).encode(),
    "5 million rows": lambda: b"a\n" * 4_999_000,
    "5 million columns": lambda: b"a," * 4_999_000 + b"\nb,c",
    "10 million empty lines": lambda: b"\n" * 9_900_000 + b"a" * 300,
    "250,000 typed lists": lambda: "".join(f"p{k}: x > y > z\n" for k in range(250_000)).encode(),
    "a typed list of a million items": lambda: ("A: " + ", ".join(map(str, range(1_000_000)))).encode(),
    "a name of 9 million characters": lambda: b"A: " + b"x" * 9_000_000,
}


def refusal(path: Path) -> tuple[float, str]:
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    def attempt() -> str:
        try:
            ddfair.load(path)
        except ddfair.InputError as error:
            return str(error)
        return ""

    return timed(attempt)


def peak(path: Path) -> float:
    tracemalloc.start()
    ddfair.load(path)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most / 1e6


def times(small: Path, large: Path) -> tuple[float, float]:
    """Ten small loads alternate with one large one, so that a change in the machine's speed touches both alike."""
    rounds = [(sum(timed(ddfair.load, small)[0] for _ in range(10)), timed(ddfair.load, large)[0]) for _ in range(5)]
    return min(ten for ten, _ in rounds) / 10, min(one for _, one in rounds)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for ending, write in SHAPES.items():
            small, large = Path(folder, f"small.{ending}"), Path(folder, f"large.{ending}")
            for path, items in ((small, 300), (large, 3000)):
                path.write_bytes(write(case := random_instance(30, items, 0.3, 0)))
                assert ddfair.load(path) == case
            (small_time, time), memory = times(small, large), peak(large)
            slower, larger = time / small_time, memory / peak(small)
            growth = f"{slower:.1f} and {larger:.1f} times 30 × 300"
            goal(max(slower, larger) < 15, f"{ending}, 30 × 3,000: {time:.2f} s and {memory:.0f} MB, {growth}")
        for label, make in TOO_MUCH.items():
            (path := Path(folder, "large")).write_bytes(make())
            seconds, message = in_new_process(refusal, path)
            goal(message and seconds < 2, f"{label}: {seconds:.2f} s. {message[:90]}")
    finish()
