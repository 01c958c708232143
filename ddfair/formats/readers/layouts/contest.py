"""From every way to read a table to the one that is left, or to a question.

1. List the layouts that the table could have.
2. Keep those that the cells bear out.
3. Of those, keep the ones that a plain heading names, if there are any.
4. If one is left, it is the layout. Otherwise ask.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ddfair.errors import InputError
from ddfair.formats.readers.layouts.cell_lists import cell_list_fits
from ddfair.formats.readers.layouts.choices import choice_fits
from ddfair.formats.readers.layouts.column_lists import column_list_fits
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import HEADER_UNCLEAR, Fit, Proof, Sheet
from ddfair.formats.readers.layouts.grids import grid_fits
from ddfair.formats.readers.layouts.layout import ANSWERS, IGNORE, Role
from ddfair.formats.readers.layouts.long_tables import long_fits
from ddfair.formats.readers.layouts.word_grids import word_grid_fits
from ddfair.formats.readers.options import Options

_LAYOUTS = (long_fits, grid_fits, word_grid_fits, choice_fits, column_list_fits, cell_list_fits)


def fits_of(sheet: Sheet) -> list[Fit]:
    """Every way to read the sheet that agrees with the roles that were given."""
    if not sheet.frame.body:
        return []
    fits = [fit for fits_in in _LAYOUTS for fit in fits_in(sheet)]
    given = {column: role for column, role in sheet.given.items() if role.kind in ANSWERS}
    is_long = {"name", "item"} <= {role.kind for role in sheet.given.values()}
    if given or (is_long and not any(fit.proof for fit in fits)):
        return _completing(sheet, given, fits)
    return fits


def _completing(sheet: Sheet, given: Mapping[Column, Role], fits: Sequence[Fit]) -> list[Fit]:
    """The answers' columns that were given, with any others that plainly belong to them."""
    kinds = {role.kind for role in given.values()}
    if len(kinds) > 1:
        raise InputError(
            "The columns hold the answers in different ways. Give them all one role: choice, rank, list or person."
        )
    alike = [fit for fit in fits if {fit.roles[column].kind for column in fit.answers} == kinds]
    exact = [fit for fit in alike if set(fit.answers) == given.keys()]
    related = [fit for fit in alike if len(given) == 1 or not given.keys().isdisjoint(fit.answers)]
    is_framed_well = _is_framed_well(sheet, given)
    borne_out = [fit for fit in related if fit.proof and is_framed_well and kinds != {"list"}]
    # Several columns that are a reading by themselves stand alone. Others add to the reading that they touch.
    if len(given) > 1 and (exact or len(borne_out) > 1 or not (sheet.has_names or kinds == {"person"})):
        borne_out = []
    if borne_out:
        return [replace(fit, roles=_overlaid(fit.roles, given)) for fit in borne_out]
    # The columns of items or places that the answers need are found as they are without corrections.
    nearest = (exact or related or [Fit(sheet, {}, Proof.NONE)])[0]
    roles = {column: role for column, role in nearest.roles.items() if column in given or role.kind not in ANSWERS}
    roles |= {column: role for column, role in sheet.given.items() if role.kind in ("name", "item")}
    proof = Proof.CELLS if is_framed_well else Proof.NONE
    return [Fit(sheet, _overlaid(roles, given), proof, HEADER_UNCLEAR)]


def _overlaid(roles: Mapping[Column, Role], given: Mapping[Column, Role]) -> dict[Column, Role]:
    """A bare "choice" keeps the number that its heading gave it."""
    numbered = {
        column for column in given if given[column] == Role("choice") and roles.get(column, IGNORE).kind == "choice"
    }
    if all(column in numbered for column in given):
        return dict(roles)
    return {**roles, **given}


def _is_framed_well(sheet: Sheet, given: Mapping[Column, Role]) -> bool:
    """Whether the answers that were given show the frame to be right about the first row."""
    if sheet.frame.known:
        return True
    columns = list(given)
    if not columns:
        return False
    if given[columns[0]].kind == "person":
        return bool(sheet.frame.header)
    if all(column.sort == "number" for column in columns) and given[columns[0]].kind == "rank":
        tops = [column.heading if sheet.frame.header else column.cells[0] for column in columns]
        return bool(sheet.frame.header) and any(columns[0].facts.sort[top] == "text" for top in tops)
    return not sheet.frame.header and sheet.starts_with_data(columns)


def narrowed(fits: Sequence[Fit], options: Options) -> list[Fit]:
    """The distinct fits that agree with what was said of the people, the shape and the cells. The best come first."""
    distinct: dict[object, Fit] = {}
    for fit in sorted(fits, key=lambda fit: -fit.proof):
        if options.people in (None, fit.people) and options.shape in (None, fit.shape):
            several = options.several or fit.several
            fit = replace(fit, several=several)
            distinct.setdefault(fit.identity, fit)
    left = list(distinct.values())
    if options.several in ("order", "tie") or options.separator:
        return [fit for fit in left if fit.having("list") or fit.proof] or left
    if options.numbers in ("ranks", "scores") or options.answers:
        return [fit for fit in left if fit.shape == "grid" or fit.proof == Proof.HEADINGS] or left
    return left


def contenders(fits: Sequence[Fit]) -> list[Fit]:
    """The fits that are left when the cells and the headings have had their say. `fits` has the best first."""
    best = fits[0].proof
    left = [fit for fit in fits if fit.proof == best]
    # A heading cannot settle between two ways to read the very same columns.
    taken = [set(fit.answers) for fit in left]
    left += [fit for fit in fits if Proof.NONE < fit.proof < best and set(fit.answers) in taken]
    if best == Proof.CELLS:
        # With no heading to go by, the answers could as well be in other columns altogether.
        used = {column.index for fit in left for column in fit.roles}
        left += [fit for fit in fits if not fit.proof and used.isdisjoint(column.index for column in fit.roles)]
    return left


def is_settled(left: Sequence[Fit], options: Options) -> bool:
    """Whether one fit is left, and the table or the user vouches for it."""
    if len(left) != 1:
        return False
    frame = left[0].sheet.frame
    if len(frame.header) > 1 and not frame.known:
        return False
    is_steered = options.people or options.shape or (options.several and frame.known and left[0].having("list"))
    return bool(left[0].proof or is_steered or (frame.known and _is_given(left[0])))


def _is_given(fit: Fit) -> bool:
    return all(column in fit.sheet.given for column in fit.roles)
