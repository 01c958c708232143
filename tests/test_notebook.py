import io
from html.parser import HTMLParser

import pandas as pd
import pytest

from ddfair import InputError, Instance, check, compare, divide, find, plot, random_instance, simulate
from ddfair.simulation.plan import Cell, Plan, grid
from ddfair.simulation.wording import source_sentence

ODD = "<img src=x> & $5"
CLASH = Instance({ODD: [ODD, "Rug"], "Ben": [ODD, "Rug"]}, shares={ODD: 1, "Ben": 1})
FAIR = Instance(
    {ODD: [ODD, "Rug"], "Ben": ["Rug", ODD]}, declined={"Ben": ["Mop"], ODD: ["Mop"]}, piles={"Ben": (1, 0)}
)
SPLIT = {ODD: [ODD], "Ben": ["Rug"]}


def shown(value):
    parser, tags, texts = HTMLParser(), [], []
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), texts.append
    parser.feed(value._repr_html_())
    assert "img" not in tags
    return " ".join(" ".join(texts).split())


def test_a_notebook_shows_each_answer_with_names_as_text():
    assert f"{ODD} {ODD} > Rug Mop Ben Rug > {ODD} Mop 1 Treasure, 0 Want" in shown(FAIR)
    assert "No NDDPR allocation exists" in shown(find(CLASH)) and f"both rank {ODD} first" in shown(find(CLASH))
    assert f"{ODD} {ODD} Ben Rug" in shown(find(FAIR))
    assert f"NDDPR fails. If Ben puts {ODD} at 2" in shown(check(CLASH, SPLIT))
    assert "NDDPR holds." in shown(check(FAIR, SPLIT))
    assert "Nec no NDD no PDD no Pos no" in shown(compare([ODD, "Rug"], ["Rug"], [ODD]))
    assert "NID yes" in shown(compare([ODD, "Rug"], [ODD], agents=2, kind="chores"))
    assert "Rug 1/2" in shown(divide(CLASH)) and "Left over: Mop" in shown(divide(FAIR))


def test_a_large_case_is_cut_short_and_says_so():
    text = shown(random_instance(50, 200))
    assert "10 more people are not shown" in text and text.count("…") == 40


def lines(figure, name):
    return [(trace.x, trace.y) for trace in figure.data if trace.legendgroup == name]


def test_plot_draws_the_table_along_both_sweeps_also_from_a_file():
    table = simulate(2, [2, 3, 4], [0.2, 0.5], trials=64)
    rows = table[table["criterion"] == "NDDPR"]
    sweeps = (rows[rows["items_per_agent"] == 4], "noise"), (rows[rows["noise"] == 0.5], "items_per_agent")
    expected = [(tuple(part[x]), pytest.approx(tuple(part[y]))) for y in ("recall", "precision") for part, x in sweeps]
    for source in (table, rows, pd.read_csv(io.StringIO(table.to_csv(index=False)))):
        assert lines(plot(source), "NDDPR") == expected
    assert len(lines(plot(table[table["noise"] == 0.2]), "NDDPR")) == 2


def test_plot_keeps_joined_experiments_apart():
    tables = [simulate(3, 2, [0.2, 0.5], trials=64, family=family) for family in ("PR", "EF")]
    figure = plot(pd.concat(tables))
    assert lines(figure, "baseline") == [line for table in tables for line in lines(plot(table), "baseline")]
    with pytest.raises(InputError, match="one run at a time"):
        plot(pd.concat(tables[:1] * 2))


def test_plot_takes_real_values():
    table = simulate(2, [1, 2], trials=8, values=[[9, 8, 7, 1], [1, 9, 9.5, 8], [1, 2, 2, 7]])
    rows = table[table["criterion"] == "recommended"]
    measures = "recall", "precision", "exact_dd", "bound_broken"
    assert lines(plot(table), "recommended") == [((1, 2), tuple(rows[measure])) for measure in measures]


def test_plot_names_what_is_wrong_with_a_table():
    table = simulate(2, 2, trials=8)
    for wrong, message in (
        ("study.csv", "DataFrame"),
        (table.drop(columns="recall"), "no column recall"),
        (table[:0], "no rows"),
        (table.assign(criterion="<b>"), "neither a criterion"),
        (table.assign(noise="some"), "noise must hold numbers"),
    ):
        with pytest.raises(InputError, match=message):
            plot(wrong)


def test_only_the_papers_experiment_is_called_its_figures():
    def said(agents=2, crossing=(5, 0.5), **more):
        return source_sentence(Plan(agents, grid(4, 0.5), **more), Cell(*crossing))

    assert said(as_published=True).startswith("These curves rerun Figures 2 and 3")
    assert "differ from these" in said()
    for other in ({"agents": 3}, {"family": "EF"}, {"kind": "chores"}, {"model": "dd"}, {"crossing": (4, 0.5)}):
        assert "not in the paper" in said(as_published=True, **other) and "Figure" not in said(**other)
