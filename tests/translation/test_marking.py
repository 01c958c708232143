"""What a family reads is marked for gettext, in whole sentences whose gaps are all filled."""

import ast
import re
from pathlib import Path

import pytest
from jinja2 import Environment, nodes

import catalogues
import ddfair

PACKAGE = Path(ddfair.__file__).parent
FOLDERS = ["ui/heir", "ui/family", "ui/classroom/live", "household/papers"]
TEMPLATES = [path for folder in FOLDERS for path in sorted((PACKAGE / folder).rglob("*.html"))]
SCRIPTS = [path for folder in FOLDERS for path in sorted((PACKAGE / folder).rglob("*.js"))]
# For each marker, which of its arguments are English.
MARKERS = {"_": slice(0, 1), "ngettext": slice(0, 2), "pgettext": slice(1, 2), "deferred": slice(0, 1)}


@pytest.fixture(scope="module")
def marked():
    """Each form of each sentence that Babel finds."""
    return {form for message in catalogues.marked_sentences() for form in catalogues.forms(message.id)}


def calls_in_python(path):
    for call in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in MARKERS:
            texts = [getattr(given, "value", None) for given in call.args]
            yield call.func.id, texts, {keyword.arg for keyword in call.keywords}


def calls_in_template(path):
    for call in Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
        if getattr(call.node, "name", "") in MARKERS:
            texts = [getattr(given, "value", None) for given in call.args]
            yield (
                call.node.name,
                texts,
                {keyword.key for keyword in call.kwargs} | ({None} if call.dyn_kwargs else set()),
            )


def all_calls():
    """Each call of a marker on plain text: its name, its English forms and the gaps that it fills, or None for `**`."""
    found = [call for path in sorted(PACKAGE.rglob("*.py")) for call in calls_in_python(path)]
    found += [call for path in TEMPLATES for call in calls_in_template(path)]
    in_english = ((name, texts[MARKERS[name]], filled) for name, texts, filled in found)
    return [call for call in in_english if all(isinstance(text, str) for text in call[1])]


def test_babel_finds_every_marked_sentence_and_each_call_fills_its_gaps(marked):
    calls = all_calls()
    assert len(calls) > 1000
    assert [form for _name, forms, _filled in calls for form in forms if form not in marked] == []
    for name, forms, filled in calls:
        if name != "deferred" and None not in filled:
            assert set().union(*map(catalogues.gaps, forms)) - {"count"} <= filled, forms
            assert name == "ngettext" or "count" in filled or "count" not in catalogues.gaps(forms[0]), forms


def test_no_sentence_is_marked_both_with_and_without_a_plural():
    """A catalogue can hold only one of the two."""
    singulars = {forms[0] for name, forms, _filled in all_calls() if name == "ngettext"}
    assert not singulars & {forms[0] for name, forms, _filled in all_calls() if name in ("_", "deferred")}


def test_every_gap_has_a_name_and_no_sentence_waits_for_more(marked):
    assert [sentence for sentence in marked if re.search(r"\{\d*\}|^ |\w $", sentence)] == []


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.name)
def test_a_template_has_no_word_that_is_not_marked(path):
    source = re.sub(r"(?s)<style>.*?</style>|{% block style %}.*?{% endblock %}", "", path.read_text("utf-8"))
    own_text = "".join(node.data for node in Environment().parse(source).find_all(nodes.TemplateData))
    assert not re.findall(r"[A-Za-z]{2,}", re.sub(r"<[^>]*>|&\w+;", "", own_text))
    assert not re.findall(r'(?:aria-label|placeholder|title|alt)="[^"]*[A-Za-z]', own_text)


@pytest.mark.parametrize("path", SCRIPTS, ids=lambda path: path.name)
def test_babel_finds_every_sentence_of_a_script(path, marked):
    code = re.sub(r"(?m)^\s*//.*", "", path.read_text("utf-8"))
    capitalised = set(re.findall(r'"([A-Z“][^"\n]*)"', code)) - {"Escape", "Enter", "POST", "Apple", "NFKC"}
    assert capitalised <= marked
