"""What the library and the command line do when they are told nothing."""

import json
import random

import pytest
from typer.testing import CliRunner

from ddfair import InputError, Instance, check, compare, divide, find, load, random_instance
from ddfair.cli import cli
from ddfair.formats.reading.options import Options
from ddfair.formats.reading.reader import parse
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
