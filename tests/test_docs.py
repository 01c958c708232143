import doctest
import re
from pathlib import Path

import pytest

from ddfair import Instance, api, comparing, currencies, exploring, load, model
from ddfair.examples import all_cases
from ddfair.fairness.criteria import CRITERIA
from ddfair.formats.readers import headings, money, numbers
from ddfair.formats.readers.texts import lists
from ddfair.rules.registry import RULES

DOCS = Path(__file__).parents[1] / "docs"
README = DOCS.parent / "README.md"
SHAPES = re.findall(r"```\w+\n(.*?)```", (DOCS / "files.md").read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("text", SHAPES, ids=lambda text: text[:12])
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_every_shape_in_the_docs_gives_the_same_case(text, tmp_path):
    (tmp_path / "file").write_text(text, "utf-8")
    expected = Instance({"Ana": ["Piano", "Clock", "Rug"], "Ben": ["Rug", "Piano", "Clock"]})
    assert load(tmp_path / "file", points=False) == expected


def test_the_examples_run():
    pages = [doctest.testfile(str(path), False, encoding="utf-8") for path in (DOCS / "reference.md", README)]
    modules = (api, comparing, exploring, all_cases, model.instance, currencies, headings, money, numbers, lists)
    runs = [*pages, *map(doctest.testmod, modules)]
    assert all(run.attempted and not run.failed for run in runs)


def test_the_guarantees_page_has_every_criterion_and_only_real_files():
    text = (DOCS / "guarantees.md").read_text("utf-8")
    assert set(CRITERIA) <= set(re.findall(r"\w+", text))
    assert all((DOCS.parent / "ddfair" / name).exists() for name in re.findall(r"`(\w+/\w+\.py)`", text))


def test_the_table_of_rules_is_the_registry():
    rows = []
    for rule in RULES.values():
        needs = ", ".join(need.value for need in rule.needs)
        rows.append(
            f"| `{rule.name}` | {rule.how} | {rule.guarantee} | {needs[:1].upper()}{needs[1:]} | {rule.source} |"
        )
    assert "\n".join(rows) in (DOCS / "reference.md").read_text("utf-8")
