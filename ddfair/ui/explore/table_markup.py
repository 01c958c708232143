"""The rules' table as markup. A button's `data-say` is what table.js sends back."""

import json
from collections.abc import Iterator
from itertools import groupby

from markupsafe import Markup

from ddfair.charts.style import person_colour
from ddfair.explain.glossary import definition
from ddfair.explain.plain_names import plain_title
from ddfair.explain.rules import numbers_sentence, row_title, rule_sentences, unfinished_words
from ddfair.explain.terms import broken_promises_sentence
from ddfair.explain.verdicts import answer_word, evidence
from ddfair.explain.words import fraction_text
from ddfair.fairness.criteria import CRITERIA
from ddfair.fairness.numbers import without_points
from ddfair.formats.writers.scorecards import basis
from ddfair.model import Bundle, broken_promises
from ddfair.rules.registry import RULES
from ddfair.rules.table import Row, RuleTable
from ddfair.ui.shared.text import tag

# A row that is not open names so many people, and so many items in all.
PEOPLE, ITEMS = 6, 12
_MARKS = {True: ("✓", "holds", "good"), False: ("✗", "fails", "bad"), None: ("?", "is unknown", "warn")}


def table_markup(table: RuleTable, opened: str | None, criterion: str | None) -> Markup:
    """The row `opened` is followed by its details, and by the evidence for `criterion`."""
    rows = []
    for row in table.rows.values():
        is_open = row.name == opened
        rows.append(_row(table, row, is_open, criterion if is_open else None))
        if is_open:
            rows.append(_details(table, row, criterion))
    return tag("table", _head(table), tag("tbody", rows), aria_label="The rules side by side")


def _heading(table: RuleTable, criterion: str) -> str:
    setting = table.setting
    made_up = CRITERIA[criterion].by_numbers and without_points(setting.case)
    return f"{basis(criterion)} ({setting.curve})" if made_up else basis(criterion)


def _groups(table: RuleTable) -> list[tuple[str, list[str]]]:
    return [(heading, list(names)) for heading, names in groupby(table.criteria, lambda name: _heading(table, name))]


def _head(table: RuleTable) -> Markup:
    kind = table.setting.case.kind
    above = [tag("th", "Rule", scope="col", rowspan="2"), tag("th", "Who gets what", scope="col", rowspan="2")]
    above.append(tag("th", tag("span", "Shortfall"), scope="col", rowspan="2", cls="turned"))
    below = []
    for heading, names in _groups(table):
        above.append(tag("th", heading, scope="colgroup", colspan=str(len(names)), cls="group first"))
        for name in names:
            edge = "turned first" if name == names[0] else "turned"
            below.append(tag("th", tag("span", name), scope="col", title=definition(name, kind), cls=edge))
    return tag("thead", tag("tr", above), tag("tr", below))


def _button(label: str | Markup, say: dict[str, str], **attributes: str) -> Markup:
    return tag("button", label, type="button", data_say=json.dumps(say), **attributes)


def _row(table: RuleTable, row: Row, is_open: bool, criterion: str | None) -> Markup:
    name = _button(row_title(row.name), {"rule": row.name}, aria_expanded=str(is_open).lower())
    cells = [tag("th", name, scope="row")]
    if row.allocation is None or row.shortfall is None:
        cells.append(tag("td", unfinished_words(row), colspan=str(len(table.criteria) + 2), cls="unfinished"))
    else:
        cells.append(tag("td", _bundles(table, row, is_open), cls="bundles"))
        cells.append(tag("td", tag("span", "Shortfall ", cls="narrow"), fraction_text(row.shortfall), cls="shortfall"))
        for heading, names in _groups(table):
            for one in names:
                label = tag("span", heading, cls="narrow heading") if one == names[0] else ""
                edge = "mark first" if one == names[0] else "mark"
                cells.append(tag("td", label, _mark(row, one, one == criterion), cls=edge))
    return tag("tr", cells, cls="rule open" if is_open else "rule")


def _mark(row: Row, criterion: str, is_open: bool) -> Markup:
    sign, outcome, tone = _MARKS[row.holds(criterion)]
    label = tag("span", sign, tag("span", f" {criterion}", cls="narrow"))
    spoken = f"{row_title(row.name)}: {criterion} {outcome}"
    say = {"rule": row.name, "criterion": criterion}
    return _button(label, say, cls=tone, aria_label=spoken, title=spoken, aria_pressed=str(is_open).lower())


def _bundles(table: RuleTable, row: Row, whole: bool) -> Iterator[Markup]:
    assert row.allocation is not None
    bundles = list(row.allocation.items())
    shown = bundles if whole else bundles[:PEOPLE]
    most = len(table.setting.case.items)
    if most > ITEMS and not whole:
        most = ITEMS // len(shown)
    for number, (agent, bundle) in enumerate(shown):
        yield _bundle(agent, bundle, most, style=f"--person: {person_colour(number)}")
    if len(shown) < len(bundles):
        yield tag("span", f"+{len(bundles) - len(shown)} more", cls="bundle")
    if row.contested:
        yield _bundle("Contested", row.contested, most)
    if broken_promises(table.setting.case, row.allocation):
        yield tag("span", tag("b", "Breaks a promise"), cls="bundle")


def _bundle(holder: str, bundle: Bundle, most: int, **attributes: str) -> Markup:
    items = Markup(", ").join(tag("bdi", item) for item in bundle[:most])
    more = f" +{len(bundle) - most}" if len(bundle) > most else ""
    return tag("span", tag("b", tag("bdi", holder)), " ", items or "nothing", more, cls="bundle", **attributes)


def _details(table: RuleTable, row: Row, criterion: str | None) -> Markup:
    lines = _evidence(table, row, criterion) if criterion else _about(table, row)
    buttons = []
    if row.allocation:
        buttons = [_button(f"Open in {page.capitalize()}", {"open": page}) for page in ("walks", "check")]
    buttons.append(_button("Close", {"rule": row.name, "close": "yes"}))
    panel = tag("div", lines, tag("div", buttons, cls="actions"), cls="panel", role="status")
    return tag("tr", tag("td", panel, colspan=str(len(table.criteria) + 3)), cls="details")


def _about(table: RuleTable, row: Row) -> list[Markup]:
    if row.name in RULES:
        rule = RULES[row.name]
        return [tag("p", rule_sentences(rule, table.setting)), tag("p", f"Source: {rule.source}.", cls="quiet")]
    assert row.allocation is not None
    broken = broken_promises_sentence(broken_promises(table.setting.case, row.allocation))
    return [tag("p", f"The division that you hold by hand, here and on Check. {broken}")]


def _evidence(table: RuleTable, row: Row, criterion: str) -> list[Markup]:
    case, verdict = table.setting.case, row.verdicts.get(criterion)
    answer = answer_word(row.holds(criterion))
    if verdict is not None:
        reason = evidence(case, verdict)
    else:
        reason = "The search ran out of time." if row.final else "It is still being worked out."
    asks = f"{criterion} asks: {definition(criterion, case.kind)}"
    if CRITERIA[criterion].by_numbers:
        asks += f" {numbers_sentence(table.setting)}"
    if case.promised and CRITERIA[criterion].family == "PE" and row.holds(criterion) is False:
        reason += " Efficiency takes no account of promises, so this may break one."
    lead = tag("b", f"{plain_title(criterion, case.kind)}? {answer}.")
    return [tag("p", lead, " ", reason), tag("p", asks, cls="quiet")]
