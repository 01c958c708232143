"""One person's account of a division: what they get, what they are sure of, and why not more."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from ddfair.deadline import Deadline
from ddfair.explain.bounds import exact_sentences, promise_sentence
from ddfair.explain.exchanges import exchange_sentence
from ddfair.explain.tops import top_sentences
from ddfair.explain.why_not import WhyNot, why_not_answer
from ddfair.explain.words import place_name, places_in
from ddfair.fairness.relations import against_person, against_share, up_to_one
from ddfair.fairness.shortfall import cover, worst_case
from ddfair.fairness.utilities import CONSTANT, Assumption
from ddfair.model import Allocation, Bundle, Instance, parts, read_amounts, whole_case
from ddfair.rules.recommended.division import Division, deliberate
from ddfair.rules.recommended.why_not import Miss, why_not
from ddfair.translation import _


@dataclass(frozen=True)
class Account:
    """What one person reads. `top` opens it, `promise` is the bound, and `exactly` is that as a fraction.

    `items` pairs each of theirs with where they ranked it, and `why_not` each missed favourite with the reason.
    The places in `items` are always in English, since Family words its own.
    """

    agent: str
    items: tuple[tuple[str, str], ...]
    assured: bool
    promise: str
    certainty: str
    comparisons: tuple[str, ...]
    top: str = ""
    why_not: tuple[WhyNot, ...] = ()
    exactly: str = ""


def divide_with_misses(
    case: Instance, seed: int, first_choices: bool = False, even_value: Mapping[str, Any] | None = None
) -> tuple[Division, dict[str, tuple[Miss, ...]]]:
    """The recommended division, and the facts behind everyone's "why not?"."""
    values = None if even_value is None else read_amounts(even_value, case.items)
    made = deliberate(case, seed, Deadline(), first_choices, values)
    return made.division, why_not(made, Deadline())


def account(
    case: Instance, allocation: Allocation, agent: str, misses: Iterable[Miss] = (), named: Callable[[str], str] = str
) -> Account:
    """The account of any allocation. Of the lists it reads only this person's. `named` is how an item is shown."""
    if not case.rankings[agent].tiers:
        items = _places(case, agent, allocation[agent])
        declined = _('You said "No thanks" to everything.')
        return Account(agent, items, True, _("So you are short of nothing."), "", (), declined)
    share = against_share(case, agent, allocation[agent])
    short, cause = worst_case(share)
    regardless = worst_case(share, Assumption.ANY)[0] <= short and cover(share, Assumption.ANY) == cover(share)
    weigh = partial(exchange_sentence, case.rankings[agent], held=allocation[agent])
    if regardless:
        certainty = _("This holds even without the assumption below.")
    else:
        certainty = _("This rests on the assumption below.")
    return Account(
        agent,
        _places(case, agent, allocation[agent]),
        not short,
        promise_sentence(share, short, named),
        certainty,
        tuple(_comparison(case, allocation, agent, other, named) for other in case.agents if other != agent),
        top_sentences(case, agent, set(allocation[agent]), named),
        tuple(why_not_answer(case.kind, miss, weigh) for miss in misses),
        exact_sentences(case, agent, short, cause == CONSTANT, named),
    )


def _places(case: Instance, agent: str, bundle: Bundle) -> tuple[tuple[str, str], ...]:
    ranking = whole_case(case).rankings[agent]
    place = places_in(ranking.listed)
    places = {
        x: f"{'joint ' * (len(tier) > 1)}{place_name(place[x], case.kind)}" for tier in ranking.listed for x in tier
    }
    places |= dict.fromkeys(ranking.declined, "no thanks")
    promised = case.promised.get(agent, ())
    return tuple((x, places.get(x, "no preference") + (", promised" if x in promised else "")) for x in bundle)


def _comparison(case: Instance, allocation: Allocation, agent: str, other: str, named: Callable[[str], str]) -> str:
    """What the person's list proves about their bundle beside another's."""
    comparison = against_person(case, allocation, agent, other)
    goods, equal_shares = case.kind == "goods", parts(case)[agent] == parts(case)[other]
    if comparison.necessarily(Assumption.DD):
        return _no_envy(goods, equal_shares, other)
    less, item = up_to_one(comparison)
    if less.necessarily(Assumption.DD):
        return _envy_of_one(goods, equal_shares, other, named(str(item)))
    return _more_envy(goods, equal_shares, other)


def _no_envy(goods: bool, equal_shares: bool, other: str) -> str:
    if goods:
        if equal_shares:
            return _("Your items are worth at least as much to you as {person}'s.", person=other)
        # Translators: "Allowing for your shares": the two have unequal shares, and the comparison is scaled by them.
        return _("Allowing for your shares, your items are worth at least as much to you as {person}'s.", person=other)
    if equal_shares:
        return _("Your chores are no harder for you than {person}'s.", person=other)
    return _("Allowing for your shares, your chores are no harder for you than {person}'s.", person=other)


def _envy_of_one(goods: bool, equal_shares: bool, other: str, item: str) -> str:
    if goods:
        if equal_shares:
            return _("You might prefer {person}'s items, but only because of {thing}.", person=other, thing=item)
        return _(
            "Allowing for your shares, you might prefer {person}'s items, but only because of {thing}.",
            person=other,
            thing=item,
        )
    if equal_shares:
        return _("You might prefer {person}'s chores, but only because you have {chore}.", person=other, chore=item)
    return _(
        "Allowing for your shares, you might prefer {person}'s chores, but only because you have {chore}.",
        person=other,
        chore=item,
    )


def _more_envy(goods: bool, equal_shares: bool, other: str) -> str:
    if goods:
        if equal_shares:
            return _("You might prefer {person}'s items, and by more than one item.", person=other)
        return _(
            "Allowing for your shares, you might prefer {person}'s items, and by more than one item.", person=other
        )
    if equal_shares:
        return _("You might prefer {person}'s chores, and by more than one chore.", person=other)
    return _("Allowing for your shares, you might prefer {person}'s chores, and by more than one chore.", person=other)
