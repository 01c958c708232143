"""What a person's list proves about an exchange. “Why not?” and a swap both say it in these words."""

from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.model import Bundle, Kind, Ranking, trim
from ddfair.translation import _


def exchange_sentence(ranking: Ranking, gain: Bundle, lose: Bundle, held: Bundle = ()) -> str:
    """Whether the person is better off for getting the items in `gain` and parting with those in `lose`.

    With limits, that depends on all that they have `held` until then.
    """
    if ranking.at_most:
        kept = tuple(item for item in held if item not in lose)
        gain, lose = trim(ranking, (*kept, *gain)), trim(ranking, (*kept, *lose))
    for assumption in (Assumption.ANY, Assumption.DD):
        no_worse = Comparison(ranking, ranking.kind, gain, lose).necessarily(assumption)
        no_better = Comparison(ranking, ranking.kind, lose, gain).necessarily(assumption)
        if not no_worse and not no_better:
            continue
        if assumption is Assumption.ANY:
            return _certain_verdict(no_worse, no_better)
        return _assumed_verdict(ranking.kind, no_worse, no_better)
    return _("Your list does not settle whether you gain. It depends on how much each thing matters to you.")


def _certain_verdict(no_worse: bool, no_better: bool) -> str:
    if no_worse and no_better:
        return _("By your own list, this would leave you just as well off.")
    if no_worse:
        return _("By your own list, this would leave you better off.")
    return _("By your own list, this would leave you worse off.")


def _assumed_verdict(kind: Kind, no_worse: bool, no_better: bool) -> str:
    """Equal gaps fit the assumption, and can make two sides level. So under it only the weak claim is proved."""
    if kind == "goods":
        if no_worse and no_better:
            return _("By your own list, if gaps near its top are the biggest, this would leave you just as well off.")
        if no_worse:
            # Translators: "No worse off" allows for being just as well off. It must not become "better off".
            return _("By your own list, if gaps near its top are the biggest, this would leave you no worse off.")
        # Translators: "No better off" allows for being just as well off. It must not become "worse off".
        return _("By your own list, if gaps near its top are the biggest, this would leave you no better off.")
    if no_worse and no_better:
        # Translators: The "hard end" of a list of chores is where the hardest ones stand.
        return _("By your own list, if gaps near its hard end are the biggest, this would leave you just as well off.")
    if no_worse:
        return _("By your own list, if gaps near its hard end are the biggest, this would leave you no worse off.")
    return _("By your own list, if gaps near its hard end are the biggest, this would leave you no better off.")
