"""Everything in one workbook, for the executor."""

import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

from ddfair.household.papers.printing import closed_division, log_of
from ddfair.household.storage.store import Store
from ddfair.household.views import wording
from ddfair.household.views.account import account_lines, has_account, repaid_to_others
from ddfair.household.views.history import Line
from ddfair.household.views.overview import Overview
from ddfair.household.views.particulars import own_terms
from ddfair.household.views.standing import sign_off
from ddfair.translation import _

Cell = str | int | Decimal | None
# Its header and its rows.
Sheet = tuple[Sequence[Cell], Iterable[Sequence[Cell]]]


def spreadsheet(store: Store, ticket: str) -> bytes:
    """Text is stored as text, so nothing in it runs as a formula."""
    import xlsxwriter

    output, seen = io.BytesIO(), closed_division(store, ticket, pictures=False)[0]
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        sums = book.add_format({"num_format": f"#,##0.{'0' * seen.currency.digits}".rstrip(".")})
        for title, (header, rows) in _sheets(seen, log_of(store, ticket)).items():
            sheet = book.add_worksheet(title)
            for r, row in enumerate([header, *rows]):
                for c, cell in enumerate(row):
                    if isinstance(cell, str):
                        sheet.write_string(r, c, cell, None if r else bold)
                    elif cell is not None:
                        sheet.write_number(r, c, cell, sums if isinstance(cell, Decimal) else None)
            sheet.autofit(420)
            sheet.freeze_panes(1, 0)
    return output.getvalue()


def _sheets(seen: Overview, log: Sequence[Line]) -> dict[str, Sheet]:
    def amount(cents: int | None) -> Decimal | None:
        return None if cents is None else seen.currency.decimal(cents)

    unit, balances = f" ({seen.currency.name})" if seen.currency.name else "", seen.balances()
    computed = {
        x: who
        for r in seen.results.values()
        for who, xs in (*r.bundles.items(), ("Left over", r.left_over))
        for x in xs
    }
    terms = filter(None, [*wording.terms(seen), wording.money_caveat(seen), *own_terms(seen.particulars)])
    places = {item.name: who or "Left over" for who in (*seen.shares, None) for item in seen.held_by(who)}
    places |= {item.name: _("Gift to {person}", person=item.gift) for item in seen.gifts}
    sheets: dict[str, Sheet] = {
        "Things": (
            ["Item", "Room", f"Value{unit}", "Now with", "If left over", "As computed", "Round", "Note", "Parts"],
            (
                [
                    x.name,
                    x.room,
                    amount(x.cents),
                    places.get(x.name, "Being divided"),
                    wording.fate(seen, x),
                    computed.get(x.name),
                    x.round,
                    x.note,
                    ", ".join(name for name, _photo in x.parts),
                ]
                for x in seen.items
            ),
        ),
        "People": (
            [
                "Person",
                "Share",
                f"Their things{unit}",
                f"Their share of all taken{unit}",
                f"Their share of the money{unit}" if seen.bookings else f"From sales{unit}",
                "Sign-off",
                f"Net amount to receive{unit}",
                "Legal name",
                *([f"Paid back{unit}"] if seen.bookings else []),
            ],
            (
                [
                    p.name,
                    str(p.share / sum(seen.shares.values())),
                    *map(amount, balances[p.name][:3]),
                    sign_off(seen, p),
                    amount(balances[p.name].net(seen.money == "pay")),
                    p.legal_name,
                    amount(balances[p.name].repaid) if seen.bookings else None,
                ]
                for p in seen.people
            ),
        ),
        "Payments": (["From", "To", f"Amount{unit}"], ([a, b, amount(cents)] for a, b, cents in _transfers(seen))),
        "Terms": (["Term"], ([line] for line in terms)),
        "Record": (["When", "What"], log),
    }
    if has_account(seen):
        rows = ([line.text, amount(line.cents)] for line in account_lines(seen))
        sheets["Account"] = ["Line", f"Amount{unit}"], rows
    return sheets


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
