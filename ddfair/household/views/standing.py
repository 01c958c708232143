"""Where the people stand, in sentences: who has accepted, and what to know before signing."""

from ddfair.currencies import money
from ddfair.household.records.pieces import shown_name
from ddfair.household.records.results import Motion
from ddfair.household.views.amendments import amendment_sentence, motion_sentence
from ddfair.household.views.disputes import dispute_sentence, standing_disputes
from ddfair.household.views.guarantee import report
from ddfair.household.views.naming import people, things
from ddfair.household.views.overview import Overview, Person
from ddfair.translation import _, ngettext, sentences


def waiting_motion(seen: Overview, motion: Motion) -> str:
    silent = people(person for person in seen.shares if person not in motion.accepted)
    # Translators: "It" is a proposal, which these people have not answered.
    return sentences(motion_sentence(motion, seen.currency), _("It waits for {people}.", people=silent))


def sign_off(seen: Overview, person: Person) -> str:
    name, at, reason = person.name, seen.when(person.signed_at), person.objection
    if person.disowned_at:
        return _("{person} says that someone else has used their link, and has no new one yet.", person=name)
    if person.sign_off == "accepted" and person.signed_on_loan:
        return _("{person} accepted on {time}, on the organiser's device.", person=name, time=at)
    if person.sign_off == "accepted":
        # Translators: {time} is a date and a time of day, such as "15 Jan 2027, 14:05 CET".
        return _("{person} accepted on {time}.", person=name, time=at)
    if person.sign_off == "objected":
        return _("{person} objected on {time}: “{reason}”", person=name, time=at, reason=reason)
    if person.sign_off == "stale" and reason:
        return _(
            "{person} had objected (“{reason}”) on {time}, and has not answered since the last change.",
            person=name,
            time=at,
            reason=reason,
        )
    if person.sign_off == "stale":
        return _("{person} had accepted on {time}, and has not answered since the last change.", person=name, time=at)
    return _("{person} has not answered yet.", person=name)


def since_answering(seen: Overview, person: Person) -> list[str]:
    """What has changed since a person last accepted or objected, if that asks them to answer again."""
    if person.sign_off != "stale":
        return []
    later = seen.amendments[person.signed :]
    return [amendment_sentence(amendment, seen.currency, seen.money == "pay") for _at, amendment in later]


def settlement(seen: Overview) -> str:
    """Whether the division is settled. An objection stands until that person answers again."""
    if seen.open_round:
        return _("This is not final: round {number} is still open.", number=seen.open_round.number)
    against = [person.name for person in seen.people if person.objection]
    silent = [person.name for person in seen.people if person.sign_off != "accepted" and not person.objection]
    lines = []
    if against:
        lines.append(ngettext("{people} objects.", "{people} object.", len(against), people=people(against)))
    if silent:
        lines.append(_("Not yet accepted by {people}.", people=people(silent)))
    return sentences(*lines) or _("Everyone has accepted this division.")


def consent_points(seen: Overview) -> list[str]:
    """Where the division does not rest on a person's word from their own device. The first page has them all."""
    lines = disowned_links(seen)
    for number, result in seen.results.items():
        unread = [person for person, own in result.standings.items() if own.unread_since]
        if unread:
            lines.append(_closed_unread(seen, number, unread))
        on_loan = [person for person, own in result.standings.items() if own.on_loan]
        if on_loan:
            lines.append(_counted_on_loan(seen, number, on_loan))
    accepted = [person.name for person in seen.people if person.sign_off == "accepted" and person.signed_on_loan]
    if accepted:
        lines.append(_("The acceptance of {people} was given on the organiser's device.", people=people(accepted)))
    return lines


def _closed_unread(seen: Overview, number: int, names: list[str]) -> str:
    if len(seen.rounds) == 1:
        closed = ngettext(
            "The division was closed on terms that {people} had not read.",
            "The division was closed on terms that {people} had not read.",
            len(names),
            people=people(names),
        )
    else:
        closed = ngettext(
            "Round {number} was closed on terms that {people} had not read.",
            "Round {number} was closed on terms that {people} had not read.",
            len(names),
            number=number,
            people=people(names),
        )
    # Translators: "Them" are the terms.
    cause = _(
        "The organiser had changed them after those choices were made. The agreement's history lists the changes."
    )
    return sentences(closed, cause)


def _counted_on_loan(seen: Overview, number: int, names: list[str]) -> str:
    if len(seen.rounds) == 1:
        return _("The division counted what was entered for {people} on the organiser's device.", people=people(names))
    return _(
        "Round {number} counted what was entered for {people} on the organiser's device.",
        number=number,
        people=people(names),
    )


def disowned_links(seen: Overview) -> list[str]:
    """A sentence for each person who has said “This was not me”, until they have a new link."""
    return [
        _(
            "{person} said on {time} that someone else had set the PIN on their link. "
            "No list in an open round and no acceptance counts as theirs until they have a new link.",
            person=person.name,
            time=seen.when(person.disowned_at),
        )
        for person in seen.people
        if person.disowned_at
    ]


def parting_with(seen: Overview) -> list[str]:
    """Left-overs with a value that are to go for nothing. That voids no acceptance, so everyone is told."""
    lines, disposals = [], seen.estate.disposals
    for fate in ("discard", "give"):
        marked = [x for x in seen.claimable if x.cents and x.name in disposals and disposals[x.name].fate == fate]
        if not marked:
            continue
        worth = money(sum(item.cents or 0 for item in marked), seen.currency)
        names = things((item.name for item in marked), 8)
        if fate == "discard":
            line = _(
                "The organiser has marked these left-overs, appraised at {sum}, to be thrown out: {things}.",
                sum=worth,
                things=names,
            )
        else:
            line = _(
                "The organiser has marked these left-overs, appraised at {sum}, to be given away: {things}.",
                sum=worth,
                things=names,
            )
        lines.append(line)
    return lines


def to_know(seen: Overview) -> list[str]:
    """What is still waiting, and what could have shaped the result besides the lists."""
    lines = [dispute_sentence(seen, dispute) for dispute in standing_disputes(seen)]
    lines += [waiting_motion(seen, motion) for motion in seen.motions.values()]
    for request in seen.requests.values():
        thing = shown_name(request.item)
        lines.append(_("{person} has asked for {thing} to be in a further round.", person=request.person, thing=thing))
    lines += parting_with(seen)
    # Translators: A line of the log: when something happened, and a whole sentence that says what.
    lines += [_("{time}: {sentence}", time=at, sentence=text) for at, text in seen.notable]
    for number, result in seen.results.items():
        told = report(seen, result)
        late = list(told.late)
        awaited = {person for person, own in result.standings.items() if own.unread_since}
        if others := [person for person in told.unread if person not in awaited]:
            late.append(
                ngettext(
                    "{people} had not read the last changes. The agreement's history lists them.",
                    "{people} had not read the last changes. The agreement's history lists them.",
                    len(others),
                    people=people(others),
                )
            )
        lines += [seen.of_round(number, line) for line in late]
    return lines
