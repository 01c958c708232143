import json
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from ddfair.cli.serve import announcement
from tests.latex import assert_compiles

INPUTS = Path(__file__).parent / "samples" / "inputs"
ESTATE = INPUTS / "estate.json"


def ddfair(*arguments):
    return subprocess.run([sys.executable, "-m", "ddfair", *map(str, arguments)], capture_output=True, encoding="utf-8")


def test_find_answers_both_ways_with_status_0():
    found = json.loads(ddfair("find", ESTATE, "--agents", "1,Zoë", "--json").stdout)
    assert (found["status"], list(found["allocation"]), found["reasons"]) == ("found", ["Ana", "Zoë"], [])
    done = ddfair("find", INPUTS / "refuse-ranks-or-points.csv", "--numbers", "ranks", "--json")
    assert (
        done.returncode == 0 and "5 items cannot be split evenly among 2 people." in json.loads(done.stdout)["reasons"]
    )


@pytest.mark.parametrize("flag", ["--json", "--csv"])
def test_check_reads_what_divide_writes(flag, tmp_path):
    (tmp_path / "result").write_text(ddfair("divide", ESTATE, "--seed", 4, flag).stdout, "utf-8")
    assert ddfair("check", ESTATE, tmp_path / "result", "--criterion", "nddef").stdout.startswith("NDDEF holds.")


def test_a_failed_check_gives_its_witness(tmp_path):
    (tmp_path / "typed.txt").write_text("Ana: Rug, Books\nBen: Piano, Clock, Quilt, café table", "utf-8")
    done = ddfair("check", ESTATE, tmp_path / "typed.txt", "--json")
    verdict = json.loads(done.stdout)
    assert (done.returncode, verdict["holds"], verdict["witness"]["agent"]) == (0, False, "Ana")


def test_divide_speaks_plainly_and_notes_go_to_standard_error():
    done = ddfair("divide", INPUTS / "rank-grid-european-excel.csv")
    table, verdict, *_ = done.stdout.split("\n\n")
    assert [row.split()[0] for row in table.splitlines()] == ["Person", "Ana", "Ben", "Zoë"]
    assert verdict.startswith("Everyone gets at least a fair share.") and "cp1252" in done.stderr


def test_simulate_writes_a_file(tmp_path):
    assert ddfair("simulate", "--trials", 10, "--noise", "0.5", "--output", tmp_path / "a.json").returncode == 0
    assert [row["criterion"] for row in json.loads((tmp_path / "a.json").read_text())][:2] == ["NecPR", "NDDPR"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["find", "missing.csv"],
        ["find", INPUTS],
        ["find", ESTATE, "--agents", "9"],
        ["find", ESTATE, "--criterion", "PosPE"],
        ["find", ESTATE, "--numbers", "stars"],
        ["check", ESTATE, ESTATE],
        ["simulate", "--noise", "much"],
        ["simulate", "--output", INPUTS],
        ["app", "--public-url", "example"],
    ],
)
def test_bad_input_gives_one_message_and_status_2(arguments):
    done = ddfair(*arguments)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "already in use" in ddfair("app", "--port", taken.getsockname()[1]).stderr


def test_the_address_for_phones_is_printed(monkeypatch):
    cards = {"lo": "127.0.0.1", "bridge": "172.17.0.1", "wifi": "192.168.1.7"}
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {name: SimpleNamespace(isup=True) for name in cards})
    addresses = {name: [SimpleNamespace(family=socket.AF_INET, address=address)] for name, address in cards.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    assert "should use http://192.168.1.7:8501 or" in announcement("0.0.0.0", 8501, None)[1]
    assert not any("Phones" in line for line in announcement("127.0.0.1", 8501, None))


def test_a_missing_file_argument_is_named():
    # Typer before 0.18 lets a newer Click pass None instead, hence the floor in pyproject.toml.
    done = ddfair("divide")
    assert done.returncode == 2 and "Missing argument" in done.stderr


def test_divide_takes_declines_first_choices_and_appraisals(tmp_path):
    lists = {"Ana": ["Car", "Ring", "Lamp"], "Ben": ["Car", "Lamp", "Ring"]}
    (tmp_path / "case.json").write_text(json.dumps({"rankings": lists, "declined": dict.fromkeys(lists, ["Mop"])}))
    (tmp_path / "values.csv").write_text("Item,Value\nCar,9000\nRing,700\nLamp,300\nMop,5\n")
    done = ddfair("divide", tmp_path / "case.json", "--first-choices", "--even-value", tmp_path / "values.csv")
    for words in (
        "by the draw for first choices, which you were in too",
        "Nobody wanted Mop",
        "The furthest is 80%",
        "A draw decided who gets",
    ):
        assert words in done.stdout


def test_a_question_names_its_flags_and_the_people_and_items_that_were_found_are_told():
    path = INPUTS.parent / "field" / "23-square-grid-with-tie-read-sideways.csv"
    asked = ddfair("find", path)
    assert (asked.returncode, asked.stdout) == (2, "") and "Python" not in asked.stderr
    assert {"--people rows", "--people columns"} <= {line.split(": ")[-1] for line in asked.stderr.splitlines()}
    people, items = ddfair("find", path, "--people", "rows").stderr.splitlines()
    assert "3 people: “Ida”, “Omar” and “Pia”" in people and "3 items: “Kettle”, “Sofa” and “Bicycle”" in items


def test_an_inventory_with_quantities_needs_no_flag():
    sample = INPUTS.parent / "inventories" / "07-even-value-asks-for-missing-flag.csv"
    done = ddfair("divide", sample.with_suffix(".rankings.txt"), "--even-value", sample, "--json")
    result, values = json.loads(done.stdout), {"Teacup": 90, "Mirror": 80, "Fender": 40}
    totals = {person: int(total) for person, total in result["evenness"]["totals"].items()}
    assert totals == {person: sum(map(values.get, own)) for person, own in result["allocation"].items()}
    assert "Found 3 items. 3 have a value, 210.00 in all." in done.stderr


def test_each_question_about_an_inventory_names_a_flag_that_divide_takes(tmp_path):
    (tmp_path / "lists.txt").write_text("Ana: Rug > Cup\nBen: Cup > Rug")
    (tmp_path / "values.csv").write_text("Item;Cost;Price\nRug;$1.250;7\nCup;€2.50;9", "utf-8")
    command = ["divide", tmp_path / "lists.txt", "--even-value", tmp_path / "values.csv"]
    for answer in ("B=value", "decimal=none", "currency=all"):
        done = ddfair(*command)
        assert done.returncode == 2 and f"--inventory {answer}\n" in done.stderr
        command += ["--inventory", answer]
    assert "$1,252.50 in all" in ddfair(*command).stderr


def test_rows_of_names_and_other_names_of_items_are_given(tmp_path):
    (path := tmp_path / "lists.csv").write_text("Ana\nTelly\nRug\nBen\nRug\nTV\n")
    done = ddfair("find", path, "--name-rows", "1,4", "--same", "Telly=TV", "--json")
    assert json.loads(done.stdout)["allocation"] == {"Ana": ["TV"], "Ben": ["Rug"]}
    assert "as in Telly=TV" in ddfair("find", path, "--same", "Telly").stderr


def test_a_table_is_corrected_and_its_layout_printed():
    words = INPUTS.parent / "field" / "12-answers-in-words.csv"
    flags = ["--column", "Bins=ignore", "--answers", "Happy to > If I must", "--no-thanks", "Rather not", "--layout"]
    done = ddfair("find", words, *flags, "--json")
    assert json.loads(done.stdout)["allocation"] == {"Ana": ["Dishes"], "Ben": ["Laundry"]}
    assert "E  ignore     Bins" in done.stderr


@pytest.mark.parametrize("name", ["fig.png", "fig.SVG", "fig.pdf"])
def test_simulate_refuses_a_picture_and_writes_nothing(name, tmp_path):
    done = ddfair("simulate", "--output", tmp_path / name)
    assert done.returncode == 2 and "ends in .html" in done.stderr and not list(tmp_path.iterdir())


def test_rules_prints_the_table_as_text_json_and_latex(tmp_path):
    (tmp_path / "points.csv").write_text("Name,Piano,50% off,Rug\nAna,70,20,10\nBen,50,10,40", "utf-8")
    command = "rules", tmp_path / "points.csv", "--numbers", "scores"
    text = ddfair(*command, "--sequence", "BBA").stdout
    assert "Ana: 50% off; Ben: Piano and Rug" in text and "each person's own points" in text
    nash = json.loads(ddfair(*command, "--json").stdout)["rules"]["nash"]
    assert nash["allocation"] == {"Ana": ["Piano", "50% off"], "Ben": ["Rug"]}
    assert (nash["criteria"]["EF1"], nash["criteria"]["EF"], nash["witnesses"]["EF"]["needs"]) == (True, False, "60")
    assert_compiles(ddfair(*command, "--latex").stdout, tmp_path)
    assert "made up: the Squared curve" in ddfair(*command, "--no-points", "--curve", "squared", "--csv").stdout
    assert ddfair(*command, "--sequence", "ABC").returncode == 2
