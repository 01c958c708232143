"""The organiser's own additions to the agreement, and changes to them, in sentences."""

from datetime import date

from ddfair.household.records.results import Particulars, Restated
from ddfair.languages import isolated, stored_language
from ddfair.notation import day_name
from ddfair.translation import _


def own_terms(given: Particulars) -> list[str]:
    """How to pay, and the clauses."""
    how = [_("How to pay: {instructions}", instructions=given.how_to_pay)] if given.how_to_pay else []
    return [*how, *map(isolated, given.clauses)]


def restated_sentences(change: Restated) -> list[str]:
    """Names each change that asks people to accept again."""
    old, new = change.old, change.new
    lines = [_("The organiser changed the details on the agreement's first page.")]
    if old.language != new.language:
        lines.append(_language_changed(old.language, new.language))
    if old.how_to_pay != new.how_to_pay:
        lines.append(_way_to_pay_changed(old.how_to_pay, new.how_to_pay))
    if old.pay_by != new.pay_by:
        lines.append(_day_to_pay_changed(old.pay_by, new.pay_by))
    lines += [_("A clause was removed: “{clause}”", clause=x) for x in old.clauses if x not in new.clauses]
    lines += [_("A clause was added: “{clause}”", clause=x) for x in new.clauses if x not in old.clauses]
    for person, name in change.renamed.items():
        if name:
            lines.append(_("The legal name of {person} is now {name}.", person=person, name=name))
        else:
            lines.append(_("The legal name of {person} is now not said.", person=person))
    return lines


def _language_changed(old_tag: str, new_tag: str) -> str:
    was, now = stored_language(old_tag).name, stored_language(new_tag).name
    if was == now:
        # They are two countries' forms of one language, or this server lacks one of them.
        was, now = old_tag, new_tag
    # Translators: Each language is named in itself, such as "Español".
    return _("The agreement's language was {old}, and is now {new}.", old=was, new=now)


def _way_to_pay_changed(old: str, new: str) -> str:
    if not old:
        return _("How to pay was not said, and is now “{new}”.", new=new)
    if not new:
        return _("How to pay was “{old}”, and is now not said.", old=old)
    return _("How to pay was “{old}”, and is now “{new}”.", old=old, new=new)


def _day_to_pay_changed(old: date | None, new: date | None) -> str:
    was, now = (day_name(day, "long") if day else "" for day in (old, new))
    if not was:
        return _("The day to pay by was not said, and is now {new}.", new=now)
    if not now:
        return _("The day to pay by was {old}, and is now not said.", old=was)
    return _("The day to pay by was {old}, and is now {new}.", old=was, new=now)
