"""A form that sends each person to one of several sections, or that was reworded halfway, asks one thing twice."""

from collections.abc import Sequence
from dataclasses import replace

from ddfair.explain.words import listing
from ddfair.formats.readers.notes import Note
from ddfair.formats.readers.proposing.clues.columns import answering_rows
from ddfair.formats.readers.proposing.shapes.candidate import Candidate, Evidence


def with_branches(best: Candidate, others: Sequence[Candidate]) -> Candidate:
    """Joined with the grids or lists that only people who left it empty filled in."""
    if best.kind not in ("rank", "list") or best.has_items:
        return best
    branches, rows = [best], answering_rows(best.answers)
    for other in others:
        fits = other.kind == best.kind and other.evidence >= Evidence.FAIR and other.topic >= best.topic
        sorts = [{column.sort for column in candidate.answers} - {"blank"} for candidate in (best, other)]
        alike = fits and not other.has_items and sorts[0] == sorts[1] and other.answers[0].heading.label
        if alike and (own := answering_rows(other.answers)) and rows.isdisjoint(own):
            branches.append(other)
            rows |= own
    if len(branches) == 1:
        return best
    starts = listing(sorted((branch.answers[0].letter for branch in branches), key=lambda k: (len(k), k)))
    return replace(
        best,
        roles=dict(sorted((pair for branch in branches for pair in branch.roles.items()), key=lambda p: p[0].index)),
        doubts={column: doubt for branch in branches for column, doubt in branch.doubts.items()},
        notes=[*best.notes, Note("columns", f"The questions at {starts} were read as one, as nobody answered two.")],
    )
