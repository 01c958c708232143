"""A question about a file, with what each answer would give, and what else the reader has to say."""

from collections.abc import Callable, Sequence

import streamlit as st
from markupsafe import Markup

from ddfair.errors import InputError
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.outcomes import outcomes
from ddfair.formats.readers.questions import NeedsRoles, Question
from ddfair.translation import _, ngettext, pgettext, sentences
from ddfair.ui.shared.text import literal, notice, say, show, tag
from ddfair.ui.shared.uploads.corrections import order_answers
from ddfair.ui.shared.uploads.source import Source, T

_NOTES = 4


def show_obstacle(
    source: Source, obstacle: InputError, read: Callable[[Options], T], sample: Callable[[T], Markup], has_menus: bool
) -> None:
    """A question, or why the file cannot be read. `read` tries an answer, and `sample` shows what it gave."""
    if isinstance(obstacle, Question):
        _ask(source, obstacle, read, sample)
        return
    lead = _("This cannot be read yet.") if has_menus else _("This could not be read.")
    cause = obstacle.cause if isinstance(obstacle, NeedsRoles) else str(obstacle)
    notice("bad", sentences(lead, _("Your work is unchanged.")), cause)


def _ask(source: Source, question: Question, read: Callable[[Options], T], sample: Callable[[T], Markup]) -> None:
    notice("warn", question.cause)
    # A question is known by what its answers do, which is the same in every language.
    asked = repr((source.is_inventory, source.options, [answer.corrections for answer in question.answers]))
    found = source.kept("outcomes", asked, lambda: outcomes(question, source.options, read))
    for start in range(0, len(found), 2):
        pair = zip(st.columns(2), found[start : start + 2], strict=False)
        for position, (column, outcome) in enumerate(pair, start):
            key = f"answer-{source.key}-{hash(asked):x}-{position}"
            with column.container(border=True, gap="xsmall", height="stretch"):
                words, corrections = literal(outcome.answer.words), outcome.answer.corrections
                st.button(words, key, on_click=source.answer, args=[corrections], wrap=True, width="stretch")
                if outcome.result is not None:
                    more = "" if outcome.final else tag("p", _("Another question follows."), cls="quiet")
                    show(tag("div", sample(outcome.result), more, cls="sample"))
    orders = [answer.corrections["answers"] for answer in question.answers if "answers" in answer.corrections]
    if len(orders) > 1:
        say("Or drag the answers into another order, and mark any that declines a thing.", quiet=True)
        order_answers(source, orders[0], source.options.no_thanks, settled=False)


def show_notes(notes: Sequence[str]) -> None:
    """What was left out, in small print."""
    lines = [tag("p", note, cls="quiet") for note in notes[:200]]
    if lines:
        more = lines[_NOTES:]
        summary = ngettext("{count} more", "{count} more", len(more))
        folded = tag("details", tag("summary", summary), more) if more else ""
        show(tag("div", lines[:_NOTES], folded, role="group", aria_label=pgettext("on how a file was read", "Notes")))
