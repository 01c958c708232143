"""Compare two bundles from one ranking: Theorems 4.1 and 4.5 of the paper."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any

from ddfair.display import Displayed
from ddfair.errors import InputError
from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption, item_values, sign
from ddfair.fairness.walks import level_walk, single_steps, utility_heights
from ddfair.limits import MAX_PEOPLE, require_whole
from ddfair.model import Bundle, Instance, Ranking, read_number
from ddfair.model.values import as_list
from ddfair.names import Names
from ddfair.notation import listing

if TYPE_CHECKING:
    import plotly.graph_objects as go


@dataclass(frozen=True)
class Relations(Displayed):
    """The answer of `compare`: in which senses my bundle is at least as good as theirs.

    Attributes:
        nec, pos: under all, and under some, values that fit the ranking.
        ndd, pdd: under all, and under some, with diminishing differences. For chores, with increasing differences.
        witness: values under which mine is worse, or None if `nec` holds. They have diminishing differences unless
            `ndd` holds. Chores have negative values.
    """

    nec: bool
    ndd: bool
    pdd: bool
    pos: bool
    witness: Mapping[str, int] | None
    _comparison: Comparison = field(repr=False)
    _sides: tuple[str, str] = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        raise TypeError("A comparison has four answers. Test one of .nec, .ndd, .pdd and .pos.")

    @cached_property
    def levels(self) -> tuple[int, ...]:
        """L_0, L_1, …"""
        return 0, *(step.total for step in single_steps(level_walk(self._comparison)))

    def utilities(self, values: Mapping[str, Any]) -> tuple[Fraction, ...]:
        """U_0, U_1, …, exactly. Chores take their costs, or the negative values of a witness."""
        return tuple(utility_heights(single_steps(level_walk(self._comparison)), _values(values, self._comparison)))

    def figure(self, values: Mapping[str, Any] | None = None) -> "go.Figure":
        """The paper's Figure 1. U is drawn for `values`, or else for the squares of the levels."""
        from ddfair.charts.walks import walk_figure

        one = self._comparison
        squares = [Fraction(level**2) for level in range(1, one.top + 1)]
        chosen = item_values(one.ranking, one.kind, squares) if values is None else _values(values, one)
        try:
            return walk_figure(one, chosen, self._sides, "Squared" if values is None else "")
        except OverflowError:
            raise InputError("These values are too large to draw. Scale them to below 10^300.") from None


def compare(
    ranking: Ranking | Iterable[Any],
    mine: Iterable[str],
    theirs: Iterable[str] | None = None,
    *,
    agents: int | None = None,
    kind: str | None = None,
) -> Relations:
    """Whether `mine` is at least as good as `theirs`, or with `agents`, as a fair share among that many.

    The ranking is a list, best first, in which an inner list is a tie, or one of a case's `rankings`, which knows
    whether it is of goods or chores. A list is of goods unless `kind` says otherwise. A bundle may hold an item more
    than once. Raises InputError.

    >>> one = compare([8, 7, 6, 5, 4, 3, 2, 1], [8, 5], [7, 6])
    >>> one.nec, one.ndd, one.levels
    (False, True, (0, 1, 0))
    """
    if (theirs is None) == (agents is None):
        raise InputError("Give either the other bundle, or agents=n to compare with a fair share among n people.")
    items = ranking.order if isinstance(ranking, Ranking) else None
    if items is None and not (ranking := _ordered(ranking)):
        raise InputError("The ranking is empty. List the items, best first.")
    case = Instance({"The ranking": ranking}, items, kind)
    (known,), things = case.rankings.values(), Names(case.items)

    def bundle(raw: object, place: str) -> Bundle:
        return tuple(things.require(name, place, "ranked items") for name in as_list(raw, place))

    if agents is None:
        one = Comparison(known, case.kind, bundle(mine, "My bundle"), bundle(theirs, "Their bundle"))
    else:
        require_whole(agents, "The number of agents", 1, MAX_PEOPLE)
        one = Comparison(known, case.kind, bundle(mine, "My bundle"), case.items, int(agents))
    nec, ndd = one.necessarily(Assumption.ANY), one.necessarily(Assumption.DD)
    witness = None if nec else one.witness(Assumption.ANY if ndd else Assumption.DD)
    sides = "Mine", "Theirs" if agents is None else "All"
    return Relations(nec, ndd, one.possibly(Assumption.DD), one.possibly(Assumption.ANY), witness, one, sides)


def _ordered(ranking: object) -> list[Any]:
    if isinstance(ranking, set | frozenset):
        raise InputError("The ranking is a set, which has no order. Use a list, best first.")
    return as_list(ranking, "The ranking")


def _values(raw: object, one: Comparison) -> dict[str, Fraction]:
    """Only the items in the two bundles need one. Whole numbers and fractions may be of any size."""
    place, things = "The values", Names(one.ranking.order)
    if not isinstance(raw, Mapping):
        raise InputError(f'{place} must be given by item, as in {{"Piano": 70, "Rug": 30}}.')
    names = (things.require(name, place, "ranked items") for name in Names(raw, place).names)
    given: dict[str, Any] = dict(zip(names, raw.values(), strict=True))
    if missing := [item for item in dict.fromkeys((*one.mine, *one.theirs)) if item not in given]:
        raise InputError(f"{place} leave out {listing(missing)}. Give a number for every item in the two bundles.")
    if one.kind == "chores" and all(isinstance(n, Real | Decimal) and n <= 0 for n in given.values()):
        given = {item: -number for item, number in given.items()}

    def size(item: str, number: Any) -> Fraction:
        exact = type(number) in (int, Fraction) and number >= 0
        return Fraction(number) if exact else read_number(number, f'The value of "{item}"')

    return {item: sign(one.kind) * size(item, number) for item, number in given.items()}
