"""Show how a file of rankings is read, take corrections, and preview the lists."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import streamlit as st

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.layout import ANSWERS, RANKING_ROLES, Layout, Recognition, Role
from ddfair.formats.readers.layouts.recognition import recognise
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.parsed import Parsed, Reading
from ddfair.formats.readers.questions import Answer, NotRankings, Question
from ddfair.formats.readers.rankings.rankings import apply
from ddfair.formats.readers.reader import Text, open_content, parse_content
from ddfair.formats.readers.tables.table import Table
from ddfair.limits import PAGE_PEOPLE
from ddfair.model import Kind
from ddfair.ui.shared import state
from ddfair.ui.shared.case_form import KINDS
from ddfair.ui.shared.text import show, tag
from ddfair.ui.shared.uploads import corrections
from ddfair.ui.shared.uploads.cell_settings import cell_settings, number_setting
from ddfair.ui.shared.uploads.preview import Sample, preview_table, rankings_sample
from ddfair.ui.shared.uploads.questions import show_notes, show_obstacle
from ddfair.ui.shared.uploads.source import Source
from ddfair.workspace.draft import Draft
from ddfair.workspace.storing import resume

MAX_OFFERED = 5000
_MOST_CHOICES, _NAMED = 30, 10


def lists_things(source: Source) -> bool | None:
    """Whether the file is an inventory. None until a question such as that of the sheet is answered."""
    try:
        content, _ = _content(source, source.options)
    except InputError:
        return None
    if not isinstance(content, Table):
        return False
    recognition = _recognition(source, content, source.options)
    return (len(content.across) == 1 and not recognition.layout.heads) or isinstance(recognition.obstacle, NotRankings)


def rankings_view(source: Source, kind: Kind, on_open: Callable[[Draft], None]) -> bool:
    """`kind` is what the page divides. Returns whether the file might be an inventory after all."""

    def sample(options: Options) -> Sample:
        content, notes = _content(source, options)
        parsed = parse_content(content, replace(options, kind=options.kind or kind), notes)
        first_people = range(1, min(parsed.count, PAGE_PEOPLE) + 1)
        return Sample(
            parsed.case(first_people, replace(options, kind=options.kind or parsed.kind or kind)), parsed.count
        )

    try:
        content, notes = _content(source, source.options)
        options = replace(source.options, kind=source.options.kind or _kind_of(source, content, kind))
        recognition = _recognition(source, content, options) if isinstance(content, Table) else None
    except InputError as error:
        corrections.encoding_menu(source)
        show_obstacle(source, error, sample, rankings_sample, has_menus=False)
        corrections.start_again(source)
        return source.is_inventory is not None
    _kind_menu(source, options.kind)
    corrections.encoding_menu(source)
    # The menus keep their place in the page's structure whatever comes and goes around them.
    outcome, menus, accepting = st.container(), st.container(), st.container()
    if isinstance(content, Table) and recognition:
        with menus:
            _menus(source, content, recognition.layout)
    with outcome:
        try:
            parsed = _parsed(source, content, notes, options)
            chosen = _who_takes_part(source, parsed)
            if chosen != []:
                reading = _reading(parsed, chosen, options)
                draft = resume(reading.case, source.data)
                people, items = reading.summary(_NAMED)
                show(tag("p", people), tag("p", items, cls="quiet"), preview_table(reading.case))
                show_notes(reading.notes)
                with accepting:
                    if parsed.free_text:
                        corrections.join_names(source, reading.case.items)
                    corrections.accept_button(source, "Use these rankings", on_open, draft)
        except InputError as error:
            show_obstacle(source, error, sample, rankings_sample, has_menus=recognition is not None)
    with menus:
        corrections.show_fault(source)
    corrections.start_again(source)
    return recognition is not None


def _content(source: Source, options: Options) -> tuple[Table | Text, list[str]]:
    def read() -> tuple[Table | Text, list[str]]:
        notes: list[str] = []
        return open_content(source.data, source.name, options, notes), notes

    # Trying another sheet must not push out the one that is shown.
    step = "content" if options.sheet == source.options.sheet else "tried content"
    return source.kept(step, (options.sheet, options.encoding), read)


def _kind_of(source: Source, content: Table | Text, on_page: Kind) -> str:
    """The page's kind, unless the file is ddfair's own and names one. Goods under "Chores" are asked about."""
    if isinstance(content, Table):
        in_file = _recognition(source, content, source.options).layout.own
    else:
        in_file = None if content.format == "typed" else _parsed(source, content, [], source.options).kind
    if in_file == "goods" and on_page == "chores":
        cause = "You chose Chores, but this file says that it ranks things that people want. Which are they?"
        raise Question(cause, [Answer(words, {"kind": kind}) for kind, words in KINDS.items()])
    return in_file or on_page


def _kind_menu(source: Source, kind: str | None) -> None:
    key = f"{source.key}-kind"
    st.segmented_control(
        "These rankings are of",
        list(KINDS),
        format_func=KINDS.__getitem__,
        required=True,
        on_change=lambda: source.set("kind", st.session_state[key]),
        **state.hold(key, kind),
    )


def _recognition(source: Source, table: Table, options: Options) -> Recognition:
    # Goods are what a table is read as when nothing is said, so both share one recognition.
    options = replace(options, kind=None) if options.kind == "goods" else options
    return source.kept(f"recognition for {options.kind}", options, lambda: recognise(table, options))


def _parsed(source: Source, content: Table | Text, notes: list[str], options: Options) -> Parsed:
    if isinstance(content, Text):
        return source.kept(f"text for {options.kind}", options, lambda: parse_content(content, options, notes))
    layout, more_notes, obstacle = _recognition(source, content, options)
    if obstacle:
        raise obstacle
    return source.kept("parsed", options, lambda: apply(content, layout, options, notes + more_notes))


def _reading(parsed: Parsed, chosen: Sequence[int] | None, options: Options) -> Reading:
    # A later correction may have taken away an item that was joined with another.
    items = parsed.case(chosen, replace(options, same={}, typos="keep")).items if options.same else ()
    same = {
        other: right for other, right in options.same.items() if other in items and (right in items or "," in right)
    }
    return parsed.read(chosen, replace(options, same=same))


def _menus(source: Source, table: Table, layout: Layout) -> None:
    if layout.answers or layout.no_thanks:
        corrections.order_answers(source, layout.answers, layout.no_thanks, settled=True)
    places = [Role("choice", place) for place in range(1, min(len(table.across), _MOST_CHOICES) + 1)]
    menu = [(Role(kind), words) for kind, words in RANKING_ROLES.items() if kind != "choice"]
    menu.insert(2, (Role("name", 2), "Surname"))
    choices = [(role, role.words) for role in places]
    if layout.columns("item") and len(layout.columns("choice")) == 1:
        choices[0] = places[0], "Who wants it"
    corrections.role_menus(source, table, layout, [*menu, *choices])
    if layout.numbers and not layout.own and layout.columns("rank", "person"):
        number_setting(source, layout.numbers)
    with st.expander("Headings, rows to leave out, and what the cells mean"):
        corrections.row_settings(source, table, layout)
        corrections.name_rows(source, table, layout)
        if not layout.own and layout.columns(*ANSWERS):
            cell_settings(source, table, layout)


def _who_takes_part(source: Source, parsed: Parsed) -> list[int] | None:
    if parsed.count <= 6:
        return None
    offered = range(1, min(parsed.count, MAX_OFFERED) + 1)
    everyone = parsed.count <= PAGE_PEOPLE and not isinstance(parsed.people, int)
    limit = f", and the most that can take part is {PAGE_PEOPLE}" if parsed.count > PAGE_PEOPLE else ""
    key = f"{source.key}-who-{parsed.count}-{parsed.name(0)}"
    chosen = source.chosen.get(key, list(offered if everyone else offered[:3]))
    return st.multiselect(
        f"Who takes part? The file has {parsed.count:,} people{limit}.",
        offered,
        format_func=lambda position: parsed.name(position - 1),
        max_selections=PAGE_PEOPLE,
        on_change=lambda: source.chosen.update({key: st.session_state[key]}),
        **state.hold(key, chosen),
    )
