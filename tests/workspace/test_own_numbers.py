from fractions import Fraction
from itertools import product

import pytest

from ddfair import Instance
from ddfair.errors import InputError
from ddfair.languages import Language, speaking
from ddfair.workspace.numbers import read_sizes, sizes_text

PIANO = Instance({"Ana": ["Piano"]}).rankings["Ana"]


def writing_as(tag):
    """The locale's numbers, with English sentences."""
    return speaking(Language(tag, "en"))


@pytest.mark.parametrize(
    ("tag", "typed", "size"),
    [
        ("de", "Piano: 1,5", "3/2"),
        ("de", "Piano: 1.250", "1250"),
        ("de", "Piano: 1.250,5", "2501/2"),
        ("fr", "Piano : 1\u202f250,5", "2501/2"),
        ("en", "Piano: 1,250", "1250"),
        ("en-IN", "Piano: 1,50,000", "150000"),
        ("zh-Hans", "Piano：１.５", "3/2"),
    ],
)
def test_a_number_is_typed_as_the_locale_writes_it(tag, typed, size):
    with writing_as(tag):
        assert read_sizes(typed, PIANO) == {"Piano": Fraction(size)}


@pytest.mark.parametrize(
    ("tag", "figure", "advice"),
    [("de", "1,250", "1250 or 1,25."), ("fr", "1.125", "1125 or 1,1250."), ("en", "1.250", "1250 or 1.25.")],
)
def test_a_figure_that_could_be_read_in_two_ways_is_refused(tag, figure, advice):
    with writing_as(tag), pytest.raises(InputError) as refusal:
        read_sizes(f"Piano: {figure}", PIANO)
    assert str(refusal.value) == f"Line 1: {figure} could be read in two ways. Write {advice}"


def test_what_is_prefilled_reads_back_the_same_in_every_locale():
    points = {"a": "1250000", "b": "1250", "c": "12.5", "d": "1.125", "e": "0.125", "f": "0.000015"}
    sizes = {item: Fraction(figure) for item, figure in points.items()}
    ranking = Instance({"Ana": list(sizes)}, points={"Ana": sizes}).rankings["Ana"]
    for shown_in, read_in in product(("en", "en-IN", "es", "es-MX", "fr", "de", "de-CH", "he", "zh-Hans"), repeat=2):
        with writing_as(shown_in):
            text = sizes_text(ranking, "goods")
        with writing_as(read_in):
            assert read_sizes(text, ranking) == sizes
