"""Where the people stand, in sentences: who has accepted, and what to know before signing."""

from ddfair.currencies import money
from ddfair.household.records.results import Motion
from ddfair.household.views.disputes import dispute_sentence, standing_disputes
from ddfair.household.views.guarantee import report
from ddfair.household.views.history import amendment_sentence, motion_sentence
from ddfair.household.views.naming import people, things
from ddfair.household.views.overview import Overview, Person
from ddfair.languages import isolated


def waiting_motion(seen: Overview, motion: Motion) -> str:
    silent = people(person for person in seen.shares if person not in motion.accepted)
    return f"{motion_sentence(motion, seen.currency)} It waits for {silent}."


def sign_off(seen: Overview, person: Person) -> str:
    name, at, words = isolated(person.name), seen.when(person.signed_at), isolated(person.objection)
    if person.disowned_at:
        return f"{name} says that someone else has used their link, and has no new one yet."
    if person.sign_off == "accepted" and person.signed_on_loan:
        return f"{name} accepted on {at}, on the organiser's device."
    if person.sign_off == "accepted":
        return f"{name} accepted on {at}."
    if person.sign_off == "objected":
        return f"{name} objected on {at}: “{words}”"
    if person.sign_off == "stale" and words:
        return f"{name} had objected (“{words}”) on {at}, and has not answered since the last change."
    if person.sign_off == "stale":
        return f"{name} had accepted on {at}, and has not answered since the last change."
    return f"{name} has not answered yet."


def since_answering(seen: Overview, person: Person) -> list[str]:
    """What has changed since a person last accepted or objected, if that asks them to answer again."""
    if person.sign_off != "stale":
        return []
    later = seen.amendments[person.signed :]
    return [amendment_sentence(amendment, seen.currency, seen.money == "pay") for _at, amendment in later]


def settlement(seen: Overview) -> str:
    """Whether the division is settled. An objection stands until that person answers again."""
    if seen.open_round:
        return f"This is not final: round {seen.open_round.number} is still open."
    against = [person.name for person in seen.people if person.objection]
    silent = [person.name for person in seen.people if person.sign_off != "accepted" and not person.objection]
    lines = []
    if against:
        lines.append(f"{people(against)} {'object' if against[1:] else 'objects'}.")
    if silent:
        lines.append(f"Not yet accepted by {people(silent)}.")
    return " ".join(lines) or "Everyone has accepted this division."


def consent_points(seen: Overview) -> list[str]:
    """Where the division does not rest on a person's word from their own device. The first page has them all."""
    lines = disowned_links(seen)
    for number, result in seen.results.items():
        which = "The division" if len(seen.rounds) == 1 else f"Round {number}"
        unread = [person for person, own in result.standings.items() if own.unread_since]
        if unread:
            lines.append(
                f"{which} was closed on terms that {people(unread)} had not read. The organiser had changed them "
                "after those choices were made. The agreement's history lists the changes."
            )
        on_loan = [person for person, own in result.standings.items() if own.on_loan]
        if on_loan:
            lines.append(f"{which} counted what was entered for {people(on_loan)} on the organiser's device.")
    accepted = [person.name for person in seen.people if person.sign_off == "accepted" and person.signed_on_loan]
    if accepted:
        lines.append(f"The acceptance of {people(accepted)} was given on the organiser's device.")
    return lines


def disowned_links(seen: Overview) -> list[str]:
    """A sentence for each person who has said “This was not me”, until they have a new link."""
    return [
        f"{isolated(person.name)} said on {seen.when(person.disowned_at)} that someone else had set the PIN on their "
        "link. No list in an open round and no acceptance counts as theirs until they have a new link."
        for person in seen.people
        if person.disowned_at
    ]


def parting_with(seen: Overview) -> list[str]:
    """Left-overs with a value that are to go for nothing. That voids no acceptance, so everyone is told."""
    lines, disposals = [], seen.estate.disposals
    for fate, words in (("discard", "thrown out"), ("give", "given away")):
        marked = [x for x in seen.claimable if x.cents and x.name in disposals and disposals[x.name].fate == fate]
        if marked:
            worth = money(sum(item.cents or 0 for item in marked), seen.currency)
            names = things((item.name for item in marked), 8)
            lines.append(f"The organiser has marked these left-overs, appraised at {worth}, to be {words}: {names}.")
    return lines


def to_know(seen: Overview) -> list[str]:
    """What is still waiting, and what could have shaped the result besides the lists."""
    lines = [dispute_sentence(seen, dispute) for dispute in standing_disputes(seen)]
    lines += [waiting_motion(seen, motion) for motion in seen.motions.values()]
    for request in seen.requests.values():
        lines.append(f"{isolated(request.person)} has asked for {isolated(request.item)} to be in a further round.")
    lines += parting_with(seen)
    lines += [f"{at}: {text}" for at, text in seen.notable]
    for number, result in seen.results.items():
        told = report(seen, result)
        late = list(told.late)
        awaited = {person for person, own in result.standings.items() if own.unread_since}
        if others := [person for person in told.unread if person not in awaited]:
            late.append(f"{people(others)} had not read the last changes. The agreement's history lists them.")
        lines += [seen.of_round(number) + line for line in late]
    return lines
