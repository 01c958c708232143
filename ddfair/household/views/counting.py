"""How far a person has got, and how their list counts, in sentences."""

from ddfair.explain.words import counted
from ddfair.household.records.results import Standing
from ddfair.household.views.naming import things
from ddfair.languages import isolated


def progress_line(own: Standing) -> str:
    """For the organiser, beside a name."""
    if not own.sorted and not own.done and not own.again and not own.unagreed:
        return "No choices yet"
    state = "Done" if own.done and not own.unread_since else "Not done"
    lines = [f"{state}, with {own.sorted:,} of {own.things:,} sorted"]
    if own.sealed:
        lines.append("Sealed since the reset")
    if own.again or own.new:
        lines.append(f"{counted(len(own.again) + own.new, 'new or changed thing')} to look at")
    if own.unread_since or own.unagreed:
        lines.append("Has yet to read the new terms")
    if own.unaccepted:
        lines.append("Has not chosen what is promised at a price")
    return ". ".join(lines)


def counting_sentences(person: str | None, own: Standing) -> list[str]:
    """How someone counts, where that is not simply by a finished list. With no `person`, it is told to them."""
    name, lines = isolated(person) if person else "you", []
    first = isolated(person) if person else "You"
    if not own.sorted:
        lines.append(f"{first} had made no choices that counted, and so had a share with no guarantee.")
    elif not own.done:
        lines.append(f"{first} had not finished, and counted with the {own.sorted:,} of {own.things:,} sorted so far.")
    if own.again:
        they, them = ("they", "them") if own.again[1:] else ("it", "it")
        changed = things(own.again, 10_000 if person else 12)
        lines.append(f"{changed} had changed since {name} sorted {them}, so {they} counted as not sorted.")
    if own.new and own.sorted:
        lines.append(f"{first} had not looked at {counted(own.new, 'thing')} added later.")
    if own.unagreed:
        lines.append(f"{first} had not read the new terms for money, so no priced thing chosen before them counted.")
    if lines and own.priced:
        lines.append(f"Nothing with a price went to {name} unless {name} had agreed to it at that price.")
    if own.sealed:
        lines.append(f"{first} had a list from before the reset. It counted, although nobody could read it.")
    return lines
