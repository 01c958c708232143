"""What differs from one machine to the next: a cache that cannot be kept, and Windows' line ends."""

import importlib.util
import io
import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest
from numba.core import caching, config

from ddfair.cli import main
from ddfair.simulation import warming

ESTATE = Path(__file__).parents[1] / "samples" / "inputs" / "estate.json"


@pytest.fixture
def doubler(tmp_path, monkeypatch):
    """Import a small kernel afresh, as a new process would."""
    monkeypatch.setattr(config, "CACHE_DIR", "")
    source = tmp_path / "doubling.py"
    source.write_text("from ddfair.compiling import kernel\n\n@kernel\ndef double(x):\n    return 2 * x\n")

    def load():
        spec = importlib.util.spec_from_file_location("doubling", source)
        monkeypatch.setitem(sys.modules, "doubling", module := importlib.util.module_from_spec(spec))
        spec.loader.exec_module(module)
        return module.double

    return load


def test_a_kernel_runs_where_no_folder_can_hold_the_cache(doubler, tmp_path, monkeypatch):
    # A file in a folder's place stops root as well.
    (tmp_path / "__pycache__").touch()
    for name in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "__pycache__"))
    double = doubler()
    assert double(4) == 8 and double.stats.cache_path is None


def test_a_kernel_runs_on_a_full_disk(doubler, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(caching.IndexDataCacheFile, "_open_for_write", full)
    assert doubler()(4) == 8


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_made_anew(pattern, doubler, tmp_path):
    doubler()(4)
    [file] = (tmp_path / "__pycache__").glob(pattern)
    file.write_bytes(file.read_bytes()[:40])
    assert doubler()(4) == 8
    again = doubler()
    assert again(4) == 8 and sum(again.stats.cache_hits.values()) == 1


def test_every_kernel_is_compiled_that_way():
    sources = (Path(__file__).parents[2] / "ddfair").rglob("*.py")
    assert [path.name for path in sources if "cache=True" in path.read_text("utf-8")] == ["compiling.py"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["simulate", "--trials", "5", "--noise", "0.5"],
        ["simulate", "--trials", "5", "--noise", "0.5", "--output", "table.csv"],
        ["divide", str(ESTATE), "--csv", "--seed", "0"],
    ],
    ids=["simulate", "simulate to a file", "divide"],
)
def test_on_windows_a_line_of_csv_ends_once(arguments, tmp_path, monkeypatch):
    pipe = io.TextIOWrapper(io.BytesIO(), newline="\r\n", write_through=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "linesep", "\r\n")
    monkeypatch.setattr(sys, "stdout", pipe)
    monkeypatch.setattr(sys, "argv", ["ddfair", *arguments])
    with pytest.raises(SystemExit, match="0"):
        main()
    written = (tmp_path / "table.csv").read_bytes() if "--output" in arguments else pipe.buffer.getvalue()
    # A division's six items are followed by a row for the assumption.
    lines = 8 if "divide" in arguments else 7
    assert written.count(b"\r\n") == written.count(b"\r") == written.count(b"\n") == lines


def test_warming_gets_a_folder_of_its_own_where_numba_has_none(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    started = []
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(warming, "_cache_folders", lambda: [tmp_path / "file"])
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: started.append(dict(os.environ)) or Mock())
    warming.warm_in_background()
    assert Path(started[0]["NUMBA_CACHE_DIR"]).is_dir()


def test_warming_ends_with_the_server(tmp_path):
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-m", warming.__name__], input=b"", env=env, check=True)
    assert not list(tmp_path.rglob("*count_envy_free*"))


def test_the_first_points_wait_for_neither_numba_nor_pandas():
    script = """
import sys
from ddfair.charts.simulation import sweeps_figure
from ddfair.simulation import engine, experiments, plan
first = plan.Plan(2, plan.grid(5, [0.1, 0.5]), 10)
figure = sweeps_figure([experiments.of_plan(first, engine.rows(first, engine.run(first)), first.cells[0])])
assert figure.to_json() and len(figure.data[0].y) == 2
assert not {"numba", "pandas"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
