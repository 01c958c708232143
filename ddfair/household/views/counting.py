"""How far a person has got, and how their list counts, in sentences."""

from ddfair.household.records.results import Standing
from ddfair.household.views.naming import things
from ddfair.translation import _, ngettext, sentences


def progress_line(own: Standing) -> str:
    """For the organiser, beside a name."""
    if not own.sorted and not own.done and not own.again and not own.unagreed:
        return _("No choices yet")
    if own.done and not own.unread_since:
        lines = [
            ngettext(
                "Done, with {count} of {total} sorted.",
                "Done, with {count} of {total} sorted.",
                own.sorted,
                total=own.things,
            )
        ]
    else:
        lines = [
            ngettext(
                "Not done, with {count} of {total} sorted.",
                "Not done, with {count} of {total} sorted.",
                own.sorted,
                total=own.things,
            )
        ]
    if own.sealed:
        # Translators: Of a person's list, which counts but cannot be read since their link was reset.
        lines.append(_("Sealed since the reset."))
    if own.again or own.new:
        waiting = len(own.again) + own.new
        lines.append(
            ngettext("{count} new or changed thing to look at.", "{count} new or changed things to look at.", waiting)
        )
    if own.unread_since or own.unagreed:
        # Translators: Beside a person's name.
        lines.append(_("Has yet to read the new terms."))
    if own.unaccepted:
        # Translators: Beside a person's name.
        lines.append(_("Has not chosen what is promised at a price."))
    return sentences(*lines)


def counting_sentences(person: str | None, own: Standing) -> list[str]:
    """How someone counts, where that is not simply by a finished list. With no `person`, it is told to them."""
    return _told_to_others(person, own) if person else _told_to_them(own)


def _told_to_others(person: str, own: Standing) -> list[str]:
    lines = []
    if not own.sorted:
        lines.append(
            _("{person} had made no choices that counted, and so had a share with no guarantee.", person=person)
        )
    elif not own.done:
        lines.append(
            ngettext(
                "{person} had not finished, and counted with the {count} of {total} sorted so far.",
                "{person} had not finished, and counted with the {count} of {total} sorted so far.",
                own.sorted,
                person=person,
                total=own.things,
            )
        )
    if own.again:
        lines.append(
            ngettext(
                "{things} had changed since {person} sorted it, so it counted as not sorted.",
                "{things} had changed since {person} sorted them, so they counted as not sorted.",
                len(own.again),
                things=things(own.again),
                person=person,
            )
        )
    if own.new and own.sorted:
        lines.append(
            ngettext(
                "{person} had not looked at {count} thing added later.",
                "{person} had not looked at {count} things added later.",
                own.new,
                person=person,
            )
        )
    if own.unagreed:
        lines.append(
            _(
                "{person} had not read the new terms for money, so no priced thing chosen before them counted.",
                person=person,
            )
        )
    if lines and own.priced:
        lines.append(
            _("Nothing with a price went to {person} unless {person} had agreed to it at that price.", person=person)
        )
    if own.sealed:
        lines.append(
            _("{person} had a list from before the reset. It counted, although nobody could read it.", person=person)
        )
    return lines


def _told_to_them(own: Standing) -> list[str]:
    lines = []
    if not own.sorted:
        lines.append(_("You had made no choices that counted, and so had a share with no guarantee."))
    elif not own.done:
        lines.append(
            ngettext(
                "You had not finished, and counted with the {count} of {total} sorted so far.",
                "You had not finished, and counted with the {count} of {total} sorted so far.",
                own.sorted,
                total=own.things,
            )
        )
    if own.again:
        lines.append(
            ngettext(
                "{things} had changed since you sorted it, so it counted as not sorted.",
                "{things} had changed since you sorted them, so they counted as not sorted.",
                len(own.again),
                things=things(own.again, 12),
            )
        )
    if own.new and own.sorted:
        lines.append(
            ngettext(
                "You had not looked at {count} thing added later.",
                "You had not looked at {count} things added later.",
                own.new,
            )
        )
    if own.unagreed:
        lines.append(_("You had not read the new terms for money, so no priced thing chosen before them counted."))
    if lines and own.priced:
        lines.append(_("Nothing with a price went to you unless you had agreed to it at that price."))
    if own.sealed:
        lines.append(_("You had a list from before the reset. It counted, although nobody could read it."))
    return lines
