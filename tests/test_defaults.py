"""What the library and the command line do when they are told nothing."""

import io
import json
import random
import re
from pathlib import Path

import pandas as pd
import pytest
from typer.testing import CliRunner

from ddfair import InputError, Instance, check, compare, divide, find, load, random_instance, simulate
from ddfair.cli import cli
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.reader import parse
from ddfair.workspace.storing import resume

CLASH = Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]})
FAIR = Instance({"Ana": ["Piano", "Rug"], "Ben": ["Rug", "Piano"]})
SPLIT = {"Ana": ["Piano"], "Ben": ["Rug"]}


def run(*arguments):
    done = CliRunner().invoke(cli, list(map(str, arguments)))
    assert done.exit_code == 0, done.output
    return done


def test_a_verdict_is_true_when_it_holds_and_a_finding_when_it_is_found():
    assert check(FAIR, SPLIT) and find(FAIR)
    assert not check(CLASH, SPLIT) and not find(CLASH)


def test_an_unknown_finding_is_neither_true_nor_false():
    unknown = find(random_instance(20, 300, 0.07, 5, "chores"), "NIDEF", time_limit=0)
    assert unknown.status == "unknown"
    with pytest.raises(ValueError, match="neither true nor false"):
        bool(unknown)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_library_the_app_and_the_command_line_divide_a_score_sheet_alike(tmp_path):
    rng, path, changed_by_points = random.Random(0), tmp_path / "scores.csv", 0
    for _ in range(30):
        rows = (f"Thing {name},{','.join(str(rng.randint(30, 900)) for _ in range(3))}" for name in "abcdefghi")
        path.write_text("\n".join(["Item,Ana,Ben,Cy", *rows]))
        by_library = divide(load(path)).allocation
        uploaded = resume(parse(path.read_bytes(), path.name, Options()).case(None, Options()), path.read_bytes())
        printed = json.loads(run("divide", path, "--seed", 0, "--json").stdout)["allocation"]
        assert by_library == divide(uploaded.case).allocation == {name: tuple(own) for name, own in printed.items()}
        changed_by_points += by_library != divide(load(path, points=False)).allocation
    assert changed_by_points > 5


def test_a_cases_ranking_knows_its_kind():
    order = ["Dust", "Dishes", "Lawn", "Toilet"]
    chores = Instance({"Ana": order}, kind="chores")
    ranking = chores.rankings["Ana"]
    # One chore is less work than two, whereas two goods are worth more than one.
    assert compare(ranking, ["Dishes"], ["Dust", "Dishes"]).nec
    assert not compare(order, ["Dishes"], ["Dust", "Dishes"]).pos
    assert not compare(ranking, ["Dishes"], ["Dust", "Dishes"], kind="goods").pos
    assert Instance(chores.rankings) == chores
    with pytest.raises(InputError, match="Some rankings are of goods and some of chores"):
        Instance({"Ana": ranking, "Ben": Instance({"Ben": order}).rankings["Ben"]})


def test_the_command_line_draws_a_seed_and_says_which(tmp_path):
    (path := tmp_path / "clash.txt").write_text("Ana: Piano > Rug\nBen: Piano > Rug")
    runs = [run("divide", path, "--csv") for _ in range(40)]
    assert len({done.stdout for done in runs}) == 2
    for done in runs[:8]:
        seed = re.search(r"give --seed (\d+)\.", done.stderr)[1]
        assert run("divide", path, "--csv", "--seed", seed).stdout == done.stdout
    printed = json.loads(run("divide", path, "--json").stdout)
    assert printed["allocation"]["Ana"] == list(divide(CLASH, printed["seed"]).allocation["Ana"])


def test_every_command_states_the_terms_and_check_a_broken_promise(tmp_path):
    saved = Path(__file__).parent / "samples" / "format-3.json"
    (split := tmp_path / "split.txt").write_text("Ana: Rug, Clock\nBen: Books\nZoë: Quilt, Café table", "utf-8")
    for command in (["divide", saved], ["divide", saved, "--csv"], ["find", saved], ["check", saved, split]):
        printed = run(*command).stdout
        assert all(words in printed for words in ("Zoë about 42.86%", "Promised to Ben: Rug.", "Set aside: Piano."))
    assert "This division breaks a promise: Ben does not get Rug." in printed
    assert json.loads(run("check", saved, split, "--json").stdout)["broken_promises"] == {"Rug": "Ben"}


def test_a_simulations_csv_says_how_to_make_it_again():
    flags = ["--trials", 64, "--seed", 7, "--noise", 0.5, "--items-per-agent", 3, "--as-published"]
    table = pd.read_csv(io.StringIO(run("simulate", *flags).stdout))
    settings = table[["trials", "seed", "as_published", "kind", "model"]].to_dict("records")[0]
    assert settings == {"trials": 64, "seed": 7, "as_published": True, "kind": "goods", "model": "market"}
    assert list(simulate(2, 3, 0.5, **settings)["recall"]) == pytest.approx(list(table["recall"]))
