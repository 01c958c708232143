"""Seeded tables of every layout, as people make them, each with the rankings or the things that it holds."""

import csv
import io
import random
from decimal import Decimal

from ddfair import Instance

PEOPLE = ["Ana", "Ben", "Cy", "Zoë", "Dee", "Eli", "Fay", "Gus", "Hal", "Ida", "Max", "Mary Ann", "Li Wei", "Noor"]
ITEMS = ["Piano", "Clock", "Rug", "Vase", "Books", "Café table", "Quilt", "Lamp", "Mum's ring", "Sofa", "Canoe"]
ITEMS += ["Tea set", "Mirror", "Bicycle", "Desk", "Oil painting of the lake", "Phone", "Toolbox"]
REMARKS = ["Thanks!", "No stairs; thanks", "I can collect it on Friday.", "Ask my sister first, please.", "", ""]
TITLES = ["Grandmother's flat", "Who gets what, March 2026", "Estate of Mrs Lee"]
# Other columns, each with a plain heading and a cell for the k-th row.
ABOUT_PEOPLE = [
    ("Timestamp", lambda r, k: f"2026/03/{k + 1:02} 9:{r.randint(10, 59)}:00"),
    ("Email", lambda r, k: f"p{k}@example.org"),
    ("ID", lambda r, k: k + 1),
    ("Student number", lambda r, k: r.randint(2_000_000, 2_999_999)),
    ("Phone number", lambda r, k: f"555-01{k:02}-{r.randint(1000, 9999)}"),
    ("Year of birth", lambda r, k: r.randint(1941, 1999)),
    ("Class", lambda r, k: r.choice(["7A", "7B"])),
    ("How many do you need?", lambda r, k: r.randint(1, 3)),
    ("Can you drive?", lambda r, k: r.choice(["Yes", "No"])),
    ("Comments", lambda r, k: r.choice(REMARKS)),
]
ABOUT_ITEMS = [
    ("#", lambda r, k: k + 1),
    ("Room", lambda r, k: r.choice(["Hall", "Kitchen", "Upstairs"])),
    ("Year", lambda r, k: r.randint(1900, 2020)),
    ("Quantity", lambda r, k: r.randint(1, 3)),
    ("Notes", lambda r, k: r.choice(REMARKS)),
    ("Photo", lambda r, k: f"https://example.org/{k}.jpg"),
]
LAYOUTS = ["choices", "lists in cells", "lists in columns", "long ranks", "long points", "form's grid"]
LAYOUTS += [f"{numbers} in {people}" for numbers in ("ranks", "points", "scores") for people in ("rows", "columns")]


def nonsense(r):
    return "".join(r.choice("bdgklmrvz") + r.choice("aeiou") for _ in range(4)).title()


def as_text(r, rows):
    output = io.StringIO()
    csv.writer(output, delimiter=r.choice(",,;\t"), lineterminator="\n").writerows(rows)
    return output.getvalue()


def _lists(r):
    """Each person's tiers. Some tables have short lists, and some have ties."""
    items = r.sample(ITEMS, r.randint(3, 14))
    are_short, have_ties = r.random() < 0.3, r.random() < 0.4
    lists = {}
    for person in r.sample(PEOPLE, r.randint(2, 9)):
        length = r.randint(max(2, len(items) // 2), len(items)) if are_short else len(items)
        tiers = []
        for item in r.sample(items, length):
            if tiers and have_ties and r.random() < 0.15:
                tiers[-1].append(item)
            else:
                tiers.append([item])
        lists[person] = tiers
    return lists


def _numbers(r, layout, tiers, leaves_gaps):
    """One person's rank, share of 1,000 points or free score for each item."""
    if "points" in layout:
        weights = sorted(r.sample(range(1, 40), len(tiers)), reverse=True)
        whole = sum(weight * len(tier) for weight, tier in zip(weights, tiers, strict=True))
        values = [round(1000 * weight / whole) for weight in weights]
        if len(tiers[0]) == 1:
            values[0] += 1000 - sum(value * len(tier) for value, tier in zip(values, tiers, strict=True))
        if sorted(set(values), reverse=True) != values:
            return _numbers(r, layout, tiers, leaves_gaps)
    elif "scores" in layout:
        values = sorted(r.sample(range(30, 900, 5), len(tiers)), reverse=True)
    else:
        values = [1 + (sum(map(len, tiers[:k])) if leaves_gaps else k) for k in range(len(tiers))]
    return {item: value for value, tier in zip(values, tiers, strict=True) for item in tier}


def _columns(r, layout, lists, plain):
    """The table's own columns, each from its heading down, and the other columns that would suit its rows."""

    def heading(*words):
        return r.choice(words) if plain else nonsense(r)

    people = list(lists)
    items = sorted({item for tiers in lists.values() for tier in tiers for item in tier})
    leaves_gaps = r.random() < 0.5
    numbers = {person: _numbers(r, layout, tiers, leaves_gaps) for person, tiers in lists.items()}
    longest = max(map(len, lists.values()))
    cells = {
        person: [" = ".join(tier) for tier in tiers] + [""] * (longest - len(tiers)) for person, tiers in lists.items()
    }
    names = [heading("Name", "Your name", "Person", "Student", "Nom"), *people]
    if layout == "choices":
        pattern = r.choice(["Choice {}", "pref_{}", "Wunsch {}", "#{}"] if plain else ["Valinta {}", ""])
        headings = [pattern.format(k + 1) or nonsense(r) for k in range(longest)]
        return [names, *([headings[k], *(cells[person][k] for person in people)] for k in range(longest))], ABOUT_PEOPLE
    if layout == "lists in cells":
        separator = r.choice([";", " > ", ", "])
        written = [separator.join(filter(None, cells[person])) for person in people]
        return [names, [heading("Ranking", "Rank these things", "Put them in order"), *written]], ABOUT_PEOPLE
    if layout == "lists in columns":
        places = [[heading("Rank", "Place", ""), *range(1, longest + 1)]] if r.random() < 0.4 else []
        return [*places, *([person, *cells[person]] for person in people)], []
    if layout.startswith("long"):
        rows = [(person, item, number) for person in people for item, number in numbers[person].items()]
        headings = [
            heading("Person", "Name"),
            heading("Item", "Thing"),
            heading("Rank" if "ranks" in layout else "Points"),
        ]
        return [[top, *cells] for top, *cells in zip(headings, *rows, strict=True)], [ABOUT_ITEMS[0], ABOUT_ITEMS[4]]
    if layout.endswith("columns"):
        by_person = ([person, *(numbers[person].get(item, "") for item in items)] for person in people)
        return [[heading("Item", "Thing", "Gegenstand"), *items], *by_person], ABOUT_ITEMS
    pattern = f"{heading('Rank these', 'Put them in order')} [{{}}]" if layout == "form's grid" else "{}"
    by_item = ([pattern.format(item), *(numbers[person].get(item, "") for person in people)] for item in items)
    return [names, *by_item], ABOUT_PEOPLE


def made_up_rankings(layout, seed, plain):
    """A table as text, and its case. Unless its headings are `plain`, those that the reader could know are nonsense."""
    r = random.Random(f"{layout} {seed} {plain}")
    lists = _lists(r)
    columns, others = _columns(r, layout, lists, plain)
    own = len(columns)
    if layout.endswith("columns") and "lists" not in layout and r.random() < 0.3:
        label = "Total" if plain or r.random() < 0.5 else nonsense(r)
        totals = [label, *(sum(cell or 0 for cell in column[1:]) for column in columns[1:])]
    else:
        totals = []
    before = []
    for heading, cell in r.sample(others, min(len(others), r.randint(0, 2))):
        # Under a strange heading, 1, 2, 3 beside people's columns of ranks is one more person to any reader.
        is_kept = plain or r.random() < 0.4 or (heading in ("#", "Quantity") and layout == "ranks in columns")
        column = [heading if is_kept else nonsense(r), *(cell(r, k) for k in range(len(columns[0]) - 1))]
        (before if r.random() < 0.4 else columns).append(column)
    rows = [list(row) for row in zip(*before, *columns, strict=True)]
    if totals:
        rows.append([""] * len(before) + totals + [""] * (len(columns) - own))
    if r.random() < 0.3:
        rows = [[r.choice(TITLES)], *([[]] if r.random() < 0.5 else []), *rows]
    return as_text(r, rows), Instance(lists)


ROOMS = ["Kitchen", "Hall", "Garage", "Living room", "Upstairs", "Barn"]
MONEY = ["{:d}", "${:,d}", "{:d}.00", "£{:,d}.00", "{:d},00 €", "{:d} kr", "EUR {:d}"]
RIVALS = ["Purchase price", "Replacement cost", "Insured value", "Market value", "High estimate"]


def made_up_inventory(seed, plain):
    """A table as text, and each thing's name, room and value. Quantities are meant as lots."""
    r = random.Random(f"{seed} {plain}")

    def heading(*words):
        return r.choice(words) if plain or r.random() < 0.3 else nonsense(r)

    names = r.sample(ITEMS, r.randint(2, 15))
    rooms = [r.choice(ROOMS) for _ in names]
    values = [r.choice([r.randint(1, 60) * 5, r.randint(10, 9000)]) for _ in names]
    counts = [r.choice([1, 1, 2, 6]) for _ in names]
    style = r.choice(MONEY)
    columns = {"name": [heading("Item", "Name", "Thing", "Description", "Objet"), *names]}
    if r.random() < 0.6:
        # A room under a strange heading changes no sum, and is named among the columns that are left out.
        columns["room"] = [r.choice(["Room", "Location", "Raum"]), *rooms]
    if r.random() < 0.3:
        columns["quantity"] = [r.choice(["Qty", "Quantity"]), *counts]
        if r.random() < 0.5:
            columns["each"] = [heading("Unit price", "Price"), *(style.format(value) for value in values)]
            values = [value * count for value, count in zip(values, counts, strict=True)]
        names = [f"{name} (× {count})" if count > 1 else name for name, count in zip(names, counts, strict=True)]
    columns["value"] = [heading("Value", "Appraised value", "Estimate", "Wert"), *map(style.format, values)]
    if r.random() < 0.4:
        columns["note"] = [heading("Notes", "Condition"), *(r.choice(REMARKS) for _ in names)]
    if r.random() < 0.3:
        columns["year"] = [heading("Year"), *(r.randint(1900, 2020) for _ in names)]
    if not plain and r.random() < 0.3:
        columns["rival"] = [r.choice(RIVALS), *(r.randint(1, 900) for _ in names)]
    order = r.sample(list(columns), len(columns)) if r.random() < 0.5 else list(columns)
    rows = [list(row) for row in zip(*(columns[key] for key in order), strict=True)]
    if r.random() < 0.4:
        total = {"name": heading("Total", "Grand total", "Summe"), "value": style.format(sum(values))}
        rows.append([total.get(key, "") for key in order])
    if r.random() < 0.3:
        rows = [[r.choice(TITLES)], *([[]] if r.random() < 0.5 else []), *rows]
    rooms = rooms if "room" in columns else [""] * len(names)
    return as_text(r, rows), list(zip(names, rooms, map(Decimal, values), strict=True))
