"""What a reading found, in the sentences that the app and the command line show before it is used."""

from ddfair.currencies import Currency, money
from ddfair.explain.words import counted, listing, noun
from ddfair.formats.reading.inventory import Inventory
from ddfair.formats.reading.parsed import Reading


def found_rankings(reading: Reading, most: int) -> tuple[str, str]:
    """The people and the items, with up to `most` of each named."""
    case = reading.case
    people, items = (listing([f"“{name}”" for name in names], most) for names in (case.agents, case.items))
    size, stock = counted(len(case.agents), "person"), counted(len(case.items), noun(case.kind))
    return f"Read as {reading.shape}. Found {size}: {people}.", f"To divide, {stock}: {items}."


def found_things(inventory: Inventory) -> str:
    """Their count and their total."""
    rooms = {entry.room.casefold() for entry in inventory.entries} - {""}
    values = [entry.cents for entry in inventory.entries if entry.cents is not None]
    things = counted(len(inventory.entries), "item")
    total = money(sum(values), Currency(inventory.currency, inventory.digits))
    found = f"Found {things} in {counted(len(rooms), 'room')}." if rooms else f"Found {things}."
    if not values:
        return f"{found} None has a value."
    return f"{found} {len(values):,} {'have' if values[1:] else 'has'} a value, {total} in all."
