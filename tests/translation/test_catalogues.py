"""Every catalogue translates every marked sentence, with the gaps that the English has."""

import pytest
from babel.messages import Catalog

import catalogues
from ddfair.languages import CATALOGUES, offered


@pytest.fixture(scope="module")
def marked():
    return catalogues.marked_sentences()


def test_five_languages_are_shipped():
    assert {"en", "de", "es", "fr", "he", "zh_Hans"} <= {language.catalogue for language in offered()}


@pytest.mark.parametrize("path", sorted(CATALOGUES.glob("*.po")), ids=lambda path: path.name)
def test_a_catalogue_is_whole(path, marked):
    catalogue = catalogues.read(path)
    assert str(catalogue.locale) == path.stem
    assert catalogues.faults(catalogue, marked) == [], "Run `make messages`, and translate what it lists."


PAYS, THINGS = "{person} pays {sum}.", ("One thing for {person}", "{count} things for {person}")


@pytest.mark.parametrize(
    ("language", "english", "message", "fault"),
    [
        ("de", PAYS, {"string": "{person} zahlt {sum}."}, None),
        ("de", PAYS, None, "missing"),
        ("de", PAYS, {"string": ""}, "not translated"),
        ("de", PAYS, {"string": "{person} zahlt {sum}.", "flags": ["fuzzy"]}, "outdated"),
        ("de", PAYS, {"string": "{person} zahlt {sum}.", "locations": [("moved.js", 0)]}, "outdated"),
        ("de", PAYS, {"string": "{person} zahlt."}, "gaps differ"),
        ("de", PAYS, {"string": "{person} zahlt {Summe}."}, "gaps differ"),
        ("de", PAYS, {"string": "{person} zahlt {sum} {."}, "gaps differ"),
        ("de", PAYS, {"string": "{person} zahlt {sum:>9}."}, "gaps differ"),
        ("de", THINGS, {"string": ("Eins für {person}", "{count} für {person}")}, None),
        ("de", THINGS, {"string": ("Eins für {person}", "")}, "not translated"),
        ("de", THINGS, {"string": ("Eins für {person}", "Viele für {person}")}, "gaps differ"),
        ("de", THINGS, {"id": (THINGS[0], "Old"), "string": ("Eins {person}", "{count} {person}")}, "outdated"),
        # The first form of Russian is for 21 too.
        ("ru", THINGS, {"string": ("Одна {person}", "{count} {person}", "{count} {person}")}, "gaps differ"),
        ("he", THINGS, {"string": ("אחד {person}", "שניים {person}", "{count} {person}")}, None),
    ],
)
def test_each_kind_of_fault_is_found(language, english, message, fault):
    marked, catalogue = Catalog(), Catalog(language)
    marked.add(english)
    if message:
        catalogue.add(**{"id": english} | message)
    assert [line.partition(":")[0] for line in catalogues.faults(catalogue, marked)] == ([fault] if fault else [])


def test_a_message_that_nothing_uses_is_found():
    catalogue = Catalog("de")
    catalogue.add("Gone", "Weg")
    assert catalogues.faults(catalogue, Catalog()) == ["no longer used: 'Gone'"]
