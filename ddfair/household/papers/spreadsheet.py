"""Everything in one workbook, for the executor."""

import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from ddfair.household.papers.printing import division_of, log_of, require_closed
from ddfair.household.records.pieces import typed_name
from ddfair.household.storage.store import Store
from ddfair.household.views import wording
from ddfair.household.views.account import account_lines, has_account, repaid_to_others
from ddfair.household.views.history import Line
from ddfair.household.views.overview import Overview
from ddfair.household.views.particulars import own_terms
from ddfair.household.views.standing import sign_off
from ddfair.languages import current
from ddfair.names import visible
from ddfair.translation import _, pgettext

Cell = str | int | Decimal | None
_LONGEST_SHEET_NAME = 31


class Sheet(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def spreadsheet(store: Store, ticket: str) -> bytes:
    """In the reader's language. Text is stored as text, so nothing in it runs as a formula."""
    import xlsxwriter

    output, seen = io.BytesIO(), division_of(store, ticket)
    require_closed(seen)
    sheets = _sheets(seen, log_of(store, ticket))
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        sums = book.add_format({"num_format": f"#,##0.{'0' * seen.currency.digits}".rstrip(".")})
        for name, (_title, header, rows) in zip(sheet_names(sheet.title for sheet in sheets), sheets, strict=True):
            page = book.add_worksheet(name)
            if current().direction == "rtl":
                page.right_to_left()
            for c, heading in enumerate(header):
                # People look up and filter by headings and names, so those have no marks of direction.
                page.write_string(0, c, visible(heading), bold)
            for r, row in enumerate(rows, start=1):
                for c, cell in enumerate(row):
                    if isinstance(cell, str):
                        page.write_string(r, c, cell)
                    elif cell is not None:
                        page.write_number(r, c, cell, sums if isinstance(cell, Decimal) else None)
            page.autofit(420)
            page.freeze_panes(1, 0)
    return output.getvalue()


def sheet_names(titles: Iterable[str]) -> list[str]:
    """Names that Excel accepts, whatever the titles were translated into.

    >>> sheet_names(["In/out", "in out", "History", "?"])
    ['In out', 'in out 2', 'History 2', '4']
    """
    # Excel keeps this name for itself.
    taken, names = {"history"}, []
    for place, title in enumerate(titles, start=1):
        allowed = re.sub(r"[\[\]:*?/\\\s]+", " ", title)
        stem = allowed[:_LONGEST_SHEET_NAME].strip(" '") or str(place)
        name, copies = stem, 1
        while name.casefold() in taken:
            copies += 1
            ending = f" {copies}"
            name = stem[: _LONGEST_SHEET_NAME - len(ending)] + ending
        taken.add(name.casefold())
        names.append(name)
    return names


def _sheets(seen: Overview, log: Sequence[Line]) -> list[Sheet]:
    terms = filter(None, [*wording.terms(seen), wording.money_caveat(seen), *own_terms(seen.particulars)])
    amount = _with_currency(_("Amount"), seen)
    sheets = [
        _things(seen),
        _people(seen),
        Sheet(
            pgettext("name of a sheet", "Payments"),
            [pgettext("column: who pays", "From"), pgettext("column: who is paid", "To"), amount],
            ([payer, payee, _sum(cents, seen)] for payer, payee, cents in _transfers(seen)),
        ),
        Sheet(
            pgettext("name of a sheet: the division's rules", "Terms"),
            [pgettext("column: one of the division's rules", "Term")],
            ([line] for line in terms),
        ),
        Sheet(
            pgettext("name of a sheet: all that happened", "Record"),
            [pgettext("column: the time of an event", "When"), pgettext("column: what happened", "What")],
            log,
        ),
    ]
    if has_account(seen):
        header = [pgettext("column: an entry in the account", "Line"), amount]
        rows: list[list[Cell]] = [[line.text, _sum(line.cents, seen)] for line in account_lines(seen)]
        sheets.append(Sheet(pgettext("name of a sheet: the estate's money", "Account"), header, rows))
    return sheets


def _things(seen: Overview) -> Sheet:
    left_over = pgettext("one thing that nobody has", "Left over")
    computed: dict[str, str] = {}
    for result in seen.results.values():
        for person, bundle in (*result.bundles.items(), (left_over, result.left_over)):
            computed |= dict.fromkeys(bundle, person)
    places = {item.name: who or left_over for who in (*seen.shares, None) for item in seen.held_by(who)}
    places |= {item.name: _("Gift to {person}", person=item.gift) for item in seen.gifts}
    header = [
        pgettext("column: a thing or a chore", "Item"),
        pgettext("column: where in the house", "Room"),
        _with_currency(pgettext("column: the appraised value", "Value"), seen),
        pgettext("column: who has the thing", "Now with"),
        pgettext("column: what becomes of the thing", "If left over"),
        pgettext("column: who got the thing, before any swap", "As computed"),
        pgettext("column: which round of the division", "Round"),
        pgettext("column: the organiser's remark", "Note"),
        pgettext("column: the things in a set", "Parts"),
    ]
    comma = pgettext("between names", ", ")
    rows: list[list[Cell]] = [
        [
            typed_name(item.name),
            item.room,
            _sum(item.cents, seen),
            places.get(item.name) or _("Being divided"),
            wording.fate(seen, item),
            computed.get(item.name),
            item.round,
            item.note,
            comma.join(typed_name(name) for name, _photo in item.parts),
        ]
        for item in seen.items
    ]
    return Sheet(_("Things"), header, rows)


def _people(seen: Overview) -> Sheet:
    header = [
        _("Person"),
        pgettext("a person's part of the whole, such as 1/3", "Share"),
        _with_currency(_("Their things"), seen),
        _with_currency(_("Their share of all taken"), seen),
        _with_currency(_("Their share of the money") if seen.bookings else _("From sales"), seen),
        pgettext("column: whether the person has accepted", "Sign-off"),
        _with_currency(_("Net amount to receive"), seen),
        _("Legal name"),
    ]
    if seen.bookings:
        header.append(_with_currency(_("Paid back"), seen))
    balances, whole = seen.balances(), sum(seen.shares.values())
    rows: list[list[Cell]] = []
    for person in seen.people:
        balance = balances[person.name]
        rows.append(
            [
                person.name,
                str(person.share / whole),
                *(_sum(cents, seen) for cents in (balance.held, balance.due, balance.cash)),
                sign_off(seen, person),
                _sum(balance.net(seen.money == "pay"), seen),
                person.legal_name,
                _sum(balance.repaid, seen) if seen.bookings else None,
            ]
        )
    return Sheet(_("People"), header, rows)


def _with_currency(heading: str, seen: Overview) -> str:
    if not seen.currency.name:
        return heading
    # Translators: The heading of a column of sums, as in "Amount (EUR)".
    return _("{heading} ({currency})", heading=heading, currency=seen.currency.name)


def _sum(cents: int | None, seen: Overview) -> Decimal | None:
    return None if cents is None else seen.currency.decimal(cents)


def _transfers(seen: Overview) -> list[tuple[str, str, int]]:
    """Payer, payee and amount of every sum that changes hands."""
    organiser, reckoning = _("The organiser"), seen.reckoning()
    transfers = seen.payments()
    for person, cents in seen.payouts().items():
        transfers.append((organiser, person, cents) if cents > 0 else (person, organiser, -cents))
    for person, cents in repaid_to_others(seen).items():
        transfers.append((organiser, person, cents))
    if reckoning.kept:
        transfers.append((organiser, _("The debts"), reckoning.kept))
    return transfers
