"""The division as everyone sees it after a close: who has what, the money, the sign-offs and the papers."""

from collections.abc import Callable, Iterable

from markupsafe import Markup

from ddfair.currencies import money
from ddfair.household.records.results import RoundClosed
from ddfair.household.views import standing, wording
from ddfair.household.views.guarantee import report
from ddfair.household.views.history import amendment_sentence
from ddfair.household.views.naming import people, things
from ddfair.household.views.overview import Item, Overview, alike, as_one
from ddfair.names import isolated
from ddfair.ui.shared.cards import exactly
from ddfair.ui.shared.text import notice, say, show, table_tag, tag


def tiles(seen: Overview, ticket: str, items: Iterable[Item], remark: Callable[[Item], str] = lambda _: "") -> Markup:
    """Things as pictures, which load as they come into view. Those that are alike share one."""

    def tile(group: list[Item]) -> Markup:
        item = as_one(group)
        address = f"api/picture/{item.photo}?ticket={ticket}"
        image = Markup('<img loading="lazy" alt="" src="{}">').format(address)
        photo = tag("a", image, href=f"{address}&large", target="_blank", aria_label=f"Enlarge {item.name}")
        value = "" if item.cents is None else money(item.cents, seen.currency)
        lines = (tag("span", line, cls="quiet") for line in (remark(group[0]), value) if line)
        return tag("li", photo if item.photo else "", tag("b", tag("bdi", item.name)), lines)

    made = [tile(group) for group in alike(items, remark)]
    return tag("ul", made, cls="tiles") if made else tag("p", "None.")


def heading(text: str, count: int | None = None) -> Markup:
    return tag("h2", tag("bdi", text), "" if count is None else tag("span", f" ({count:,})", cls="quiet"))


def everyone(seen: Overview, ticket: str, late_shown: bool = False) -> None:
    """With `late_shown`, the page already has the remarks that are to be read before signing."""
    for number, result in seen.results.items():
        told = report(seen, result)
        remarks = [remark for remark in told.remarks if not (late_shown and remark in told.late)]
        notice("info", seen.of_round(number) + told.headline, " ".join([told.further, *remarks]))
        show(exactly(told.exactly))
    changes = [
        amendment_sentence(c, seen.currency, seen.money == "pay")
        for _, c in seen.amendments
        if not isinstance(c, RoundClosed)
    ]
    if changes:
        say("That is about the division as computed. These changes came afterwards:", quiet=True)
        show(tag("ul", (tag("li", line) for line in changes), cls="lines"))
    for person in seen.shares:
        items = seen.held_by(person)
        show(heading(person, len(items)), tiles(seen, ticket, items))
    left_over(seen, ticket)
    draws(seen)
    sums(seen)


def left_over(seen: Overview, ticket: str) -> None:
    givers = wording.given_up(seen)

    def remark(item: Item) -> str:
        if askers := [request.person for request in seen.requests.values() if request.item == item.name]:
            return f"Asked for by {people(askers)}"
        origin = f"Given up by {isolated(givers[item.name])}" if item.name in givers else ""
        return " · ".join(filter(None, [origin, wording.fate(seen, item)]))

    if aside := seen.set_aside:
        about = tag("p", "The terms set this aside. What it brings in is split by the shares.", cls="quiet")
        show(heading("For sale"), about, tiles(seen, ticket, aside, remark))
    if items := [item for item in seen.held_by(None) if item not in aside]:
        why = "These went to nobody, or were given up." if givers else "These went to nobody."
        about = tag("p", f"{why} Unless asked for, they are sold, given away or thrown out.", cls="quiet")
        show(heading("Left over", len(items)), about, tiles(seen, ticket, items, remark))


def draws(seen: Overview) -> None:
    show(heading("What the draw decided"))
    for number, result in seen.results.items():
        lead = seen.of_round(number)
        whole = tag("details", tag("summary", "The whole list"), tag("p", things(result.drawn)))
        text = report(seen, result).draw or "Nothing. Any draw would have given the same division."
        show(tag("p", lead + text), whole if len(result.drawn) > 6 else "")


def sums(seen: Overview) -> None:
    if wording.has_money(seen):
        lines = (tag("p", tag("b", line)) for line in wording.payments(seen))
        table = tag("div", table_tag("Money", *wording.money_table(seen)), cls="sums")
        show(heading("Money"), lines, table, tag("p", wording.money_caveat(seen), cls="quiet"))


def sign_offs(seen: Overview) -> None:
    settled = not seen.open_round and all(person.sign_off == "accepted" for person in seen.people)
    notice(
        "good" if settled else "info",
        standing.settlement(seen),
        *(standing.sign_off(seen, p) for p in seen.people if p.sign_off),
    )


def to_know(seen: Overview) -> None:
    if lines := [*standing.consent_points(seen), *standing.to_know(seen)]:
        notice("warn", "Before you sign", *lines)


def papers(ticket: str) -> None:
    def link(label: str, name: str, more: str = "", cls: str = "") -> Markup:
        return tag("a", label, href=f"api/paper/{name}?ticket={ticket}{more}", target="_blank", cls=f"button {cls}")

    links = [
        link("Agreement: print or save as PDF", "agreement.html", cls="primary"),
        link("Collection lists", "collection-lists.html"),
        link("Spreadsheet", "estate.xlsx", "&download"),
        link("Agreement as a file", "agreement.html", "&download"),
    ]
    show(heading("Papers"), tag("div", links, cls="buttons"), tag("p", "None holds anyone's ranking.", cls="quiet"))
