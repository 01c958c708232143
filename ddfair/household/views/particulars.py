"""The organiser's own additions to the agreement, and changes to them, in sentences."""

from ddfair.household.records.results import Particulars, Restated
from ddfair.translation import _


def own_terms(given: Particulars) -> list[str]:
    """How to pay, and the clauses."""
    how = [_("How to pay: {instructions}", instructions=given.how_to_pay)] if given.how_to_pay else []
    return [*how, *given.clauses]


def restated_sentences(change: Restated) -> list[str]:
    """Names each change that asks people to accept again."""
    old, new = change.old, change.new
    lines = [_("The organiser changed the details on the agreement's first page.")]
    if old.how_to_pay != new.how_to_pay:
        was, now = (f"“{given.how_to_pay}”" if given.how_to_pay else _("not said") for given in (old, new))
        lines.append(_("How to pay was {old}, and is now {new}.", old=was, new=now))
    if old.pay_by != new.pay_by:
        was, now = (str(given.pay_by or _("not said")) for given in (old, new))
        lines.append(_("The day to pay by was {old}, and is now {new}.", old=was, new=now))
    lines += [_("A clause was removed: “{clause}”", clause=x) for x in old.clauses if x not in new.clauses]
    lines += [_("A clause was added: “{clause}”", clause=x) for x in new.clauses if x not in old.clauses]
    for person, name in change.renamed.items():
        lines.append(_("The legal name of {person} is now {name}.", person=person, name=name or _("not said")))
    return lines
