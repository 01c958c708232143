"""A dispute of a thing's value. It is stored as a comment, so it follows the thing through a split or a join."""

from decimal import Decimal

from ddfair.currencies import Currency
from ddfair.household.storage.rows import CommentRow, ItemRow
from ddfair.household.storage.tables import Tables


def value_text(cents: int | None, currency: Currency) -> str:
    """As a decimal, so that it reads the same whatever the digits. It is empty for no value."""
    return "" if cents is None else f"{currency.decimal(cents).normalize():f}"


def cents_in(text: str, currency: Currency) -> int:
    return int(Decimal(text).scaleb(currency.digits))


def note_new_value(db: Tables, item: ItemRow, cents: int | None, currency: Currency) -> None:
    """Another value answers the disputes of a thing. If the disputed one comes back, so do they."""
    if cents == item.cents:
        return
    for row in (item, *db.all(ItemRow, part_of=item.id)):
        for dispute in db.all(CommentRow, item=row.id, disputes=1):
            if dispute.answer != "withdrawn":
                db.update(dispute, answer="" if value_text(cents, currency) == dispute.value else "changed")
