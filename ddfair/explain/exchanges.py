"""What a person's list proves about an exchange. “Why not?” and a swap both say it in these words."""

from ddfair.fairness.relations import Comparison
from ddfair.fairness.utilities import Assumption
from ddfair.model import Bundle, Ranking, trim


def exchange_sentence(ranking: Ranking, gain: Bundle, lose: Bundle, held: Bundle = ()) -> str:
    """Whether the person is better off for getting the items in `gain` and parting with those in `lose`.

    With limits, that depends on all that they have `held` until then.
    """
    if ranking.at_most:
        kept = tuple(item for item in held if item not in lose)
        gain, lose = trim(ranking, (*kept, *gain)), trim(ranking, (*kept, *lose))
    end = "top" if ranking.kind == "goods" else "hard end"
    for assumption, basis in ((Assumption.ANY, ""), (Assumption.DD, f", if gaps near its {end} are the biggest")):
        no_worse = Comparison(ranking, ranking.kind, gain, lose).necessarily(assumption)
        no_better = Comparison(ranking, ranking.kind, lose, gain).necessarily(assumption)
        if no_worse and no_better:
            return f"By your own list{basis}, this would leave you just as well off."
        if no_worse or no_better:
            verdict = _verdict(no_worse, strict=assumption is Assumption.ANY)
            return f"By your own list{basis}, this would leave you {verdict}."
    return "Your list does not settle whether you gain. It depends on how much each thing matters to you."


def _verdict(no_worse: bool, strict: bool) -> str:
    """Equal gaps fit the assumption, and can make two sides level. So under it only the weak claim is proved."""
    if strict:
        return "better off" if no_worse else "worse off"
    return "no worse off" if no_worse else "no better off"
