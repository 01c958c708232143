"""What everyone reads about a closed round, in sentences."""

from dataclasses import replace

from ddfair.explain import division as words
from ddfair.explain.glossary import assumption_sentence, method_sentence
from ddfair.explain.summary import Summary
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import Report, Result
from ddfair.household.views.changes import change_sentences
from ddfair.household.views.counting import counting_sentences
from ddfair.household.views.naming import group_names
from ddfair.household.views.overview import Overview
from ddfair.translation import _, sentences


def report(seen: Overview, result: Result) -> Report:
    """Worded from the round's facts, unless it was stored in words."""
    if result.written:
        return _isolating(seen, result.written)
    assert result.summary
    remarks = (sentences(*counting_sentences(person, own)) for person, own in result.standings.items())
    late = tuple(filter(None, remarks))
    return Report(
        headline=words.headline(result.summary),
        exactly=words.exact_headline(result.summary),
        further=_further(result, result.summary),
        method=method_sentence(seen.kind),
        assumption=assumption_sentence(seen.kind),
        draw=_draw(seen, result, result.summary),
        remarks=late,
        late=late,
        unread={
            person: tuple(change_sentences(own.changes, in_full=True))
            for person, own in result.standings.items()
            if own.changes
        },
        own={person: _own_remarks(result, person) for person in result.standings},
    )


def _further(result: Result, summary: Summary) -> str:
    lines = []
    if any(own.awaited and 0 < own.sorted < own.things for own in result.standings.values()):
        lines.append(_("That is by the lists as they counted, and not all were complete."))
    all_answered = all(own.sorted == own.things for own in result.standings.values())
    lines += [*words.further_guarantees(summary), words.even_sentence(_with_shown_name(summary), all_answered)]
    return sentences(*lines)


def _with_shown_name(summary: Summary) -> Summary:
    """The thing that keeps the totals uneven may be a piece."""
    if summary.totals is None or not summary.totals.cause:
        return summary
    return replace(summary, totals=replace(summary.totals, cause=shown_name(summary.totals.cause)))


def _draw(seen: Overview, result: Result, summary: Summary) -> str:
    # Naming the most wanted first would tell something of the lists.
    dearest = sorted(result.drawn, key=lambda item: -(seen.by_name[item].cents or 0))
    return words.draw_sentence(summary, group_names(dearest))


def _own_remarks(result: Result, person: str) -> tuple[str, ...]:
    own = result.standings[person]
    lines = counting_sentences(None, own)
    if own.changes:
        lines.append(sentences(_("You had not read these changes."), *change_sentences(own.changes)))
    return tuple(lines)


def _isolating(seen: Overview, written: Report) -> Report:
    """Stored sentences are in English, and have bare names in them."""

    def each(lines: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(seen.isolating, lines))

    return Report(
        headline=seen.isolating(written.headline),
        exactly=seen.isolating(written.exactly),
        further=seen.isolating(written.further),
        method=seen.isolating(written.method),
        assumption=seen.isolating(written.assumption),
        draw=seen.isolating(written.draw),
        remarks=each(written.remarks),
        late=each(written.late),
        unread={person: each(lines) for person, lines in written.unread.items()},
        own={person: each(lines) for person, lines in written.own.items()},
    )
