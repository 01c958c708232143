"""What an heir reads is marked for gettext, in whole sentences with named gaps."""

import re
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_file
from jinja2 import Environment, nodes

import ddfair
from ddfair.translation import _, ngettext

UI = Path(ddfair.__file__).with_name("ui")
TEMPLATES = [*sorted((UI / "heir/templates").rglob("*.html")), UI / "family/division.html"]
SCRIPTS = sorted((UI / "heir/scripts").rglob("*.js"))


def marked(method, path):
    """Each form of each sentence that Babel finds."""
    found = (message for _line, message, *_rest in extract_from_file(method, path))
    return [form for message in found for form in ([message] if isinstance(message, str) else message) if form]


def test_gaps_are_filled_once_and_keep_their_direction():
    assert _("{person} has {thing}.", person="דנה", thing="{person}") == "\u2068דנה\u2069 has {person}."
    assert [ngettext("One thing", "{count} things", count) for count in (1, 1200)] == ["One thing", "1,200 things"]


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.name)
def test_a_template_has_no_word_that_is_not_marked(path):
    parsed = Environment().parse(path.read_text("utf-8"))
    own_text = "".join(node.data for node in parsed.find_all(nodes.TemplateData))
    assert not re.findall(r"[A-Za-z]{2,}", re.sub(r"<[^>]*>", "", own_text))
    assert not re.findall(r'(?:aria-label|placeholder|title|alt)="[^"]*[A-Za-z]', own_text)


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: path.name)
def test_babel_finds_every_sentence_of_a_script(path):
    code = re.sub(r"(?m)^\s*//.*", "", path.read_text("utf-8"))
    capitalised = set(re.findall(r'"([A-Z“][^"\n]*)"', code)) - {"Escape"}
    assert capitalised <= set(marked("javascript", path))


def test_babel_finds_the_templates_sentences_and_every_gap_has_a_name():
    sentences = [sentence for path in TEMPLATES for sentence in marked("jinja2", path)]
    assert "These {count} things are yours" in sentences
    assert not [sentence for sentence in sentences if re.search(r"\{\d*\}|^(?!ddfair)[a-z ]|\s$", sentence)]
