"""The candidate with the best evidence, among those that the user's options and corrections allow."""

from collections.abc import Iterator, Mapping, Sequence

from ddfair.errors import InputError
from ddfair.explain.words import listing
from ddfair.formats.readers.layout import ANSWERS, RANKING_ROLES, Role
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.options import Ambiguous, NeedsRoles, Options
from ddfair.formats.readers.proposing.clues import headings
from ddfair.formats.readers.proposing.clues.columns import Column, is_form
from ddfair.formats.readers.proposing.shapes import lists
from ddfair.formats.readers.proposing.shapes.branches import with_branches
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence, all_as, as_choices
from ddfair.formats.readers.proposing.shapes.choices import choice_candidates
from ddfair.formats.readers.proposing.shapes.grids import grid_candidates
from ddfair.formats.readers.proposing.shapes.long_tables import long_candidates
from ddfair.formats.readers.proposing.shapes.numbered_items import AS_NAMES
from ddfair.formats.readers.proposing.shapes.signatures import signature_candidates
from ddfair.names import name_key

_HOLD = {"choice": "choices", "rank": "ranks or scores", "list": "a whole list in each cell", "person": "people"}
_NOTHING = "No columns look like rankings: none name the same items, hold ranks or scores, or have a list in each cell."


def best_candidate(
    columns: Sequence[Column], given: Mapping[Column, Role], options: Options, header_known: bool
) -> tuple[Candidate, InputError | None]:
    """With a question if another is as good, or if little speaks even for the best."""
    chosen = [column for column, role in given.items() if role.kind in ANSWERS]
    allowed = [c for c in _candidates(columns, options) if c.answers and _allows(c, given, options)]
    if not chosen and (worded := _answered_in(columns, options.answers or ())):
        # The user has said that these words are answers, so they name no items.
        grids = [c for c in allowed if c.shape == "grid" and c.evidence and not set(worded).isdisjoint(c.answers)]
        allowed = grids or [Candidate(all_as(worded, "rank"), Evidence.FAIR)]
    if chosen:
        overlapping = [candidate for candidate in allowed if not set(chosen).isdisjoint(candidate.answers)]
        # One column joins the best candidate of its kind. Several that no candidate has stand for themselves.
        joinable = [c for c in allowed if len(chosen) == 1 and c.evidence >= Evidence.FAIR]
        within = [c for c in joinable if any(c.roles.keys() <= o.roles.keys() and not o.evidence for o in overlapping)]
        allowed = [*overlapping, *within] or joinable
        if not allowed or len(chosen) > 1 and not any(candidate.evidence for candidate in allowed):
            return Candidate({column: given[column] for column in chosen}, Evidence.STRONG), _mixed(given)
    if not allowed or not (chosen or any(candidate.evidence for candidate in allowed)):
        if (options.people or options.shape) and allowed:
            return allowed[0], None
        return Candidate({}, Evidence.NONE), None if Role("item") in given.values() else NeedsRoles(_NOTHING)
    best, *rivals = _best(allowed, chosen, is_form(columns))
    if chosen:
        return best, _mixed(given)
    if options.header == 0:
        # The user has said that the first row is a person's list, and a grid would have no names for its items.
        best, *rivals = [c for c in (best, *rivals) if AS_NAMES in c.notes] or [best, *rivals]
    if (joined := with_branches(best, allowed)) is not best:
        best, rivals = joined, [rival for rival in rivals if not rival.roles.items() <= joined.roles.items()]
    if rivals:
        return best, _ask_between([best, *rivals], columns)
    if best.evidence == Evidence.FAIR and not best.notes and len(columns) > len(best.roles) + 1:
        others = [c for c in allowed if c.evidence and set(c.answers).isdisjoint(best.answers)][:3]
        said = f"This reading assumes that {_summary(best)}."
        best.notes.append(Note("columns", said, "columns", {_pointer(c, allowed): f"Use {_where(c)}" for c in others}))
    if best.evidence > Evidence.WEAK or options.shape or options.people:
        return best, None
    if best.people == "columns" and not header_known:
        return best, _ask_orientation([c.heading.label for c in columns], [columns[0].heading.label, *columns[0].cells])
    question = f"Little shows that this table holds rankings. Could it be that {_summary(best)}?"
    return best, Ambiguous(question, "columns", {_pointer(best, ()): "Yes, read it so"})


def _candidates(columns: Sequence[Column], options: Options) -> Iterator[Candidate]:
    headed = any(column.heading.texts for column in columns)
    if options.shape is None:
        yield from long_candidates(columns, options.people)
    choices = list(choice_candidates(columns))
    in_cells = list(lists.list_cell_candidates(columns))
    if _has_row_per_thing(columns):
        for candidate in (c for c in (*choices, *in_cells) if not c.has_items and not c.answers[0].place):
            candidate.evidence = min(candidate.evidence, Evidence.WEAK)
    listed = {candidate.answers[0] for candidate in in_cells if candidate.evidence}
    yield from (c for c in choices if len(c.answers) > 1 or c.answers[0].place or c.answers[0] not in listed)
    yield from lists.tier_candidates(columns)
    yield from signature_candidates(columns)
    # A choice may have commas in its name.
    taken = {column for c in choices if c.evidence >= Evidence.GOOD and len(c.answers) > 1 for column in c.answers}
    yield from (candidate for candidate in in_cells if taken.isdisjoint(candidate.answers))
    yield from (grids := list(grid_candidates(columns)))
    if headed:
        as_grid = max((grid.evidence for grid in grids if grid.people == "columns"), default=Evidence.NONE)
        yield from lists.person_column_candidates(columns, as_grid)
    if len(columns) > 1 and (options.people or options.shape):
        first, *rest = columns
        yield Candidate(as_choices(rest), Evidence.NONE)
        if not grids:
            yield Candidate({first: Role("item"), **all_as(rest, "person")}, Evidence.NONE)
            yield Candidate(all_as(rest, "rank"), Evidence.NONE)


def _has_row_per_thing(columns: Sequence[Column]) -> bool:
    """Whether a column names a different item in each row, and none says whose row it is."""
    things = any(c.is_headed(headings.ITEM) and c.filled > 2 and not c.repeats for c in columns[:3])
    return things and not any(c.is_headed(headings.PERSON) or c.is_stamp or c.sort == "email" for c in columns[:200])


def _answered_in(columns: Sequence[Column], answers: Sequence[str]) -> list[Column]:
    said = set(map(name_key, answers))
    return [column for column in columns if said and column.counts and column.counts.keys() <= said]


def _allows(candidate: Candidate, given: Mapping[Column, Role], options: Options) -> bool:
    kinds = {role.kind for role in given.values()}
    long = candidate.has_items and candidate.kind == "rank"
    stated = candidate.kind in kinds or all(column.place for column in candidate.answers)
    return (
        (options.people in (None, candidate.people) or long)
        and options.shape in (None, candidate.shape)
        and not (kinds & set(ANSWERS) - {candidate.kind})
        and not ("name" in kinds and candidate.people == "columns")
        and not ("item" in kinds and not candidate.has_items and not (candidate.kind == "choice" and stated))
        and not ("place" in kinds and candidate.people == "rows")
        and any(
            given.get(column, role).kind == role.kind
            for column, role in candidate.roles.items()
            if role.kind in ANSWERS
        )
    )


def _best(candidates: Sequence[Candidate], chosen: Sequence[Column], form: bool) -> list[Candidate]:
    """The best, the widest first, without any that only repeats another.

    The evidence decides how to read some columns. Which of a form's questions to read depends on their topics too.
    """
    most: dict[Column, Evidence] = {}
    for candidate in sorted(candidates, key=lambda c: c.evidence):
        most |= dict.fromkeys(candidate.answers, candidate.evidence)
    unbeaten = [c for c in candidates if all(most[column] == c.evidence for column in c.answers)]
    standings = [_standing(candidate, form) for candidate in unbeaten]
    best = max(standings)
    used = {column for c, standing in zip(unbeaten, standings, strict=True) if standing == best for column in c.answers}
    level = {tuple(c.roles.items()): c for c in unbeaten if not used.isdisjoint(c.answers)}
    return sorted(level.values(), key=lambda c: (-len(set(chosen) & set(c.answers)), -len(c.answers)))


def _standing(candidate: Candidate, form: bool) -> tuple[int, bool]:
    """Its topic lifts or lowers a candidate that needs no question, and that one wins a draw with one that does."""
    usable = candidate.evidence >= Evidence.FAIR
    return candidate.evidence + (candidate.topic if form and usable else 0), usable


def _mixed(given: Mapping[Column, Role]) -> InputError | None:
    kinds = [f'"{RANKING_ROLES[kind]}"' for kind in ANSWERS if any(role.kind == kind for role in given.values())]
    if len(kinds) < 2:
        return None
    return InputError(f"A table holds its rankings in one way, and {listing(kinds)} are different ways. Keep one.")


def _ask_between(rivals: Sequence[Candidate], columns: Sequence[Column]) -> Ambiguous:
    best, second = rivals[:2]
    same_cells = not set(best.answers).isdisjoint(second.answers)
    if same_cells and best.shape != second.shape and any(column.sort == "number" for column in best.answers):
        question = "The numbers could be the names of items, listed best first, or ranks and scores in a grid."
        return Ambiguous(question, "shape", {"lists": "They are names of items", **AS_NAMES.choices})
    if same_cells and best.people != second.people:
        down = best if best.people == "columns" else second
        side = next((column for column in down.roles if down.roles[column].kind != "person"), columns[0])
        return _ask_orientation([column.heading.label for column in down.answers], side.examples)
    question = f"The rankings could be in {listing(map(_where, rivals[:4]), last='or')}."
    return Ambiguous(question, "columns", {_pointer(c, rivals): f"Use {_where(c)}" for c in rivals[:4]})


def _ask_orientation(first_row: Sequence[str], first_column: Sequence[str]) -> Ambiguous:
    across, down = (listing([name[:30] for name in names if name], 3) for names in (first_row, first_column))
    question = f"The people could be in the columns ({across}) or in the rows ({down})."
    return Ambiguous(question, "people", {"columns": f"The people are {across}", "rows": f"The people are {down}"})


def _where(candidate: Candidate) -> str:
    first, last = candidate.answers[0], candidate.answers[-1]
    if candidate.has_items and candidate.kind == "rank":
        person, item, *_ = candidate.roles
        return f"column {first} with the people in {person} and the items in {item}"
    if question := first.heading.question.strip("[]"):
        return f'columns {first.letter} to {last.letter} ("{question[:60]}")'
    return f"column {first}" if first is last else f"columns {first} to {last}"


def _summary(candidate: Candidate) -> str:
    return f"{_where(candidate)} hold{'s' * (len(candidate.answers) == 1)} {_HOLD[candidate.kind]}"


def _pointer(candidate: Candidate, rivals: Sequence[Candidate]) -> str:
    """A correction that picks out the candidate: the role of a column that no rival of its kind has."""
    shared = {c for rival in rivals if rival is not candidate and rival.kind == candidate.kind for c in rival.answers}
    column = next((column for column in candidate.answers if column not in shared), candidate.answers[0])
    labels = [f"{c.address}={role}" for c, role in candidate.roles.items() if role.kind in ("name", "item")]
    return ";".join([*labels, f"{column.address}={candidate.kind}"])
