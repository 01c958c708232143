"""The parts of a screen that load when they are opened, or that follow what is chosen in a form. None changes anything.

Each has a template of its name in templates/panels/, and a function here that gives what that template needs.
"""

from collections.abc import Callable
from typing import IO

from starlette.requests import Request

from ddfair.errors import InputError
from ddfair.explain.walks import flaw_sentence, level_sentence, utility_sentence
from ddfair.explain.words import valuation
from ddfair.fairness.utilities import Assumption, find_flaw
from ddfair.household.entry import access
from ddfair.household.entry.access import Pass
from ddfair.household.records.pieces import shown_name, typed_name
from ddfair.household.records.results import Release, Swap
from ddfair.household.views.comments import comments, subjects, threads
from ddfair.household.views.history import history
from ddfair.household.views.labels import labelled_comparison, labelled_ranking, labels_of
from ddfair.household.views.outcome import Outcome, outcome
from ddfair.translation import _
from ddfair.ui.family.routes.handling import decoded, endpoint, entry, store
from ddfair.ui.heir.fields import Fields, person_named, things_named
from ddfair.ui.heir.rendering import render
from ddfair.ui.heir.screens import context
from ddfair.workspace.numbers import WORST, named_values, read_sizes, sizes_text

Content = dict[str, object]


@endpoint()
def panel(request: Request, body: IO[bytes]) -> str:
    name, person = request.path_params["name"], entry(request)
    if name not in _PANELS:
        raise InputError(_("There is no such part of the page. Reload it."))
    own = outcome(store(), person)
    content = _PANELS[name](person, own, decoded(body, Fields))
    return render(f"panels/{name}", **context(own, access.ticket(store(), person)), **content)


def _log(person: Pass, own: Outcome, fields: Fields) -> Content:
    return {"lines": history(store(), person)}


def _conversation(person: Pass, own: Outcome, fields: Fields) -> Content:
    return {"threads": threads(own.overview, comments(store(), person)), "names": subjects(own.overview)}


def _in_return(person: Pass, own: Outcome, fields: Fields) -> Content:
    return {"other": person_named(own.overview, fields.other) if fields.other else None}


def _offer(person: Pass, own: Outcome, fields: Fields) -> Content:
    """What an offer would mean, once it has someone to go to and something to give."""
    seen = own.overview
    gives = things_named(seen, fields.gives)
    if not gives or not fields.other:
        return {"swap": None}
    return {"swap": Swap(own.name, person_named(seen, fields.other), gives, things_named(seen, fields.gets))}


def _taking(person: Pass, own: Outcome, fields: Fields) -> Content:
    """What it would cost to take things that someone is giving up."""
    given, wanted = own.overview.motions.get(fields.proposal), things_named(own.overview, fields.items)
    if not isinstance(given, Release) or not wanted:
        return {"cost": ""}
    return {"cost": own.money_meaning(Swap(given.person, own.name, wanted, ()))}


def _giving_up(person: Pass, own: Outcome, fields: Fields) -> Content:
    seen = own.overview
    unwanted = things_named(seen, fields.items)
    priced = tuple(name for name in unwanted if seen.money == "pay" and seen.by_name[name].cents)
    return {"lines": own.release_meaning(priced) if priced else [], "at_once": len(priced) < len(unwanted)}


def _numbers(person: Pass, own: Outcome, fields: Fields) -> Content:
    case = own.rounds[_round_number(own, fields)].case
    labels = labels_of(case.rankings[own.name], typed_name)
    return {"made_up": sizes_text(labelled_ranking(case.rankings[own.name], labels), case.kind)}


def _true_share(person: Pass, own: Outcome, fields: Fields) -> Content:
    """By the person's own numbers, which are never stored."""
    case = own.rounds[_round_number(own, fields)].case
    labels = labels_of(case.rankings[own.name], typed_name)
    ranking = labelled_ranking(case.rankings[own.name], labels)
    sizes = read_sizes(fields.text, ranking)
    if sizes == read_sizes(sizes_text(ranking, case.kind), ranking):
        raise InputError(_("These are still the made-up figures. Replace them with your own."))
    flaw = find_flaw(ranking, case.kind, sizes)
    return {
        "share": own.true_share(fields.round, {name: sizes[label] for name, label in labels.items()}),
        "fits": not flaw,
        "fit": flaw_sentence(flaw, case.kind),
    }


def _proof(person: Pass, own: Outcome, fields: Fields) -> Content:
    # Plotly takes a second to import, and most heirs never open this.
    from ddfair.charts.walks import walk_figure

    stored = own.share_comparison(_round_number(own, fields))
    comparison = labelled_comparison(stored, labels_of(stored.ranking, shown_name))
    holds = comparison.necessarily(Assumption.DD)
    utility = "Borda" if holds else WORST
    values = named_values(comparison, utility)
    has_steps = bool(comparison.mine or comparison.theirs)
    return {
        "holds": holds,
        "verdict": level_sentence(comparison),
        "figure": walk_figure(comparison, values, (_("Yours"), _("All")), utility).to_json() if has_steps else "",
        "sample": valuation(values),
        "sample_verdict": utility_sentence(comparison, values),
    }


def _round_number(own: Outcome, fields: Fields) -> int:
    if fields.round not in own.rounds:
        raise InputError(_("No list of yours can be read for that round."))
    return fields.round


_PANELS: dict[str, Callable[[Pass, Outcome, Fields], Content]] = {
    "log": _log,
    "conversation": _conversation,
    "in_return": _in_return,
    "offer": _offer,
    "taking": _taking,
    "giving_up": _giving_up,
    "numbers": _numbers,
    "true_share": _true_share,
    "proof": _proof,
}
