"""Lists of items: choices across a row, a list down a column, or a whole list in one cell."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ddfair.errors import InputError
from ddfair.formats.readers.headings import meaning_of, mentions, series_of
from ddfair.formats.readers.layouts.columns import Column
from ddfair.formats.readers.layouts.fits import Fit, Proof, Sheet, all_as
from ddfair.formats.readers.layouts.layout import Role
from ddfair.formats.readers.layouts.lines import runs_like_ranks
from ddfair.formats.readers.layouts.scales import known_order
from ddfair.formats.readers.layouts.stocks import are_lists, rows_across, sharing_groups
from ddfair.formats.readers.texts.lists import separator_in, split_list, unusual_separator

Columns = list[Column]
Places = dict[Column, int]
_HEADER_UNCLEAR = "The first row could hold headings, or someone's list."
_SAMPLED = 50


def list_fits(sheet: Sheet) -> Iterator[Fit]:
    yield from _name_and_list(sheet)
    yield from _headed_choices(sheet)
    yield from _numbered_choices(sheet)
    for group in _groups_with_a_stock(sheet):
        yield from _bare_choices(sheet, group)
        yield from _lists_down_columns(sheet, group)
    for column in sheet.open_columns[:200]:
        if column.sort in ("text", "number") and not column.place and not column.question:
            yield from _lists_in_cells(sheet, column)
    yield from _names_beside_items(sheet)


def _name_and_list(sheet: Sheet) -> Iterator[Fit]:
    """The simplest reading of a table with no plain heading: a name in each row, and then that person's list."""
    listed = sheet.open_columns[1:]
    if not listed:
        return
    if sheet.frame.header:
        is_possible = not sheet.frame.known and all(column.sort == "text" for column in listed)
    else:
        # Words above numbers are headings.
        tops = [column.facts.sort[column.cells[0]] for column in listed if column.sort == "number"]
        is_possible = sheet.frame.known or not tops or "number" in tops
    if is_possible:
        yield Fit(sheet, all_as(listed, "choice"), Proof.NONE, _HEADER_UNCLEAR)


def _as_choices(places: Places) -> dict[Column, Role]:
    return {column: Role("choice", place) for column, place in places.items()}


def _headed_choices(sheet: Sheet) -> Iterator[Fit]:
    """Columns under headings such as "1st choice" and "2nd choice"."""
    places = {column: column.place for column in sheet.open_columns if column.place}
    if not places or sheet.headed("item") and not sheet.names_people:
        return
    runs = _runs_of(places)
    for run in runs:
        proof, flaw = Proof.HEADINGS, ""
        if min(run.values()) > 1 or any(mentions(column.heading.partition("(")[0], "against") for column in run):
            proof, flaw = Proof.NONE, "The headings do not begin with a first choice."
        elif not sheet.frame.known and len(run) < 2:
            proof, flaw = Proof.NONE, _HEADER_UNCLEAR
        yield Fit(sheet, _as_choices(run), proof, flaw)
        yield from _with_further_choices(sheet, run, proof, flaw)
        # A form may ask whether two choices are equally good.
        later = sheet.columns[min(column.index for column in run) + 2 :][:200]
        marks = [c for c in later if c not in sheet.given and mentions(c.heading, "tie") and known_order(c.keys)]
        if marks:
            yield Fit(sheet, _as_choices(run) | all_as(marks, "tie"), proof, flaw)
    if len(runs) > 1:
        # A form that branches, or lists of people that stand side by side.
        names = sheet.headed("name", "person")
        roles = _as_choices(places) | (all_as(names, "name") if len(names) == len(runs) else {})
        yield Fit(sheet, roles, Proof.HEADINGS)


def _runs_of(places: Places) -> list[Places]:
    """A new run begins where a place comes a second time."""
    runs: list[Places] = [{}]
    taken: set[int] = set()
    for column, place in places.items():
        if place in taken:
            runs.append({})
            taken.clear()
        runs[-1][column] = place
        taken.add(place)
    return runs


def _with_further_choices(sheet: Sheet, run: Places, proof: Proof, flaw: str) -> Iterator[Fit]:
    """A column with no place in its heading, such as "Backup", may go on with the list if it names the same items."""
    stock = set().union(*(column.keys for column in run))
    unplaced = [c for c in sheet.open_columns if not c.place and sheet.meaning(c) in (None, "question", "choice")]
    further = [c for c in unplaced if not stock.isdisjoint(c.keys) and not c.is_counter]
    for added in [further] + ([[column] for column in further[:3]] if len(further) > 1 else []):
        if added:
            in_order = sorted([*run, *added], key=lambda column: column.index)
            yield Fit(sheet, all_as(in_order, "choice"), proof, flaw)


def _numbered_choices(sheet: Sheet) -> Iterator[Fit]:
    """Columns under headings such as "Project 1" and "Project 2", which may hold choices or be a grid's items."""
    series: dict[str, Places] = {}
    for column in sheet.open_columns:
        numbered = series_of(column.heading) if not (column.place or column.question) else None
        if numbered:
            series.setdefault(numbered[0], {})[column] = numbered[1]
    for stem, places in series.items():
        columns, numbers = list(places), sorted(places.values())
        counts_up = numbers[0] <= 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        if len(places) < 2 or not counts_up or meaning_of(stem) == "person" or sheet.headed("item"):
            continue
        are_numbers = all(column.sort != "text" for column in columns)
        if (are_numbers and meaning_of(stem) == "item") or not are_lists(rows_across(columns)):
            continue
        if known_order(set().union(*(column.keys for column in columns))):
            continue
        roles = _as_choices({column: number - numbers[0] + 1 for column, number in places.items()})
        has_names = sheet.names_people or sheet.has_ids or any(column not in places for column in sheet.unexplained)
        if has_names and (stem or sheet.frame.known) and not mentions(stem, "against"):
            yield Fit(sheet, roles, Proof.CELLS)
        else:
            yield Fit(sheet, roles, Proof.NONE, "Nothing says that these columns hold choices.")


def _groups_with_a_stock(sheet: Sheet) -> list[Columns]:
    """The groups of columns that share items. If none do, all the columns of text, which may still be lists."""
    bare = [c for c in sheet.open_columns if c.sort != "blank" and not (c.place or c.question)]
    bare = [column for column in bare if sheet.meaning(column) in (None, "question", "choice")]
    if _place_column(sheet) in bare and any(column.sort == "text" for column in bare):
        bare = bare[1:]
    largest = sorted(sharing_groups(bare), key=len, reverse=True)[:2]
    return largest or [[column for column in bare if column.sort == "text" and not column.meaning]]


def _place_column(sheet: Sheet) -> Column | None:
    """A first column that numbers the places in everyone's lists."""
    given = sheet.headed("place")
    first = sheet.columns[0]
    if given or first in sheet.given or first.sort != "number":
        return given[0] if given else None
    numbers = [number for number in first.numbers if number is not None]
    is_headed = first.meaning in ("rank", "number", "choice") or not first.heading
    return first if is_headed or (numbers == sorted(numbers) and runs_like_ranks(numbers)) else None


def _lists_down_columns(sheet: Sheet, group: Columns) -> Iterator[Fit]:
    """A column for each person, with their name at the top."""
    if not sheet.frame.header or not group or sheet.headed("item", "time") or len(sheet.frame.header) > 2:
        return
    place = _place_column(sheet)
    are_numbers = all(column.sort == "number" for column in group)
    if place in group and place.heading and not place.meaning:
        place = None
    people = [column for column in group if column is not place]
    if not people or not are_lists([column.facts.key[cell] for cell in column.filled] for column in people):
        return
    # Someone who has not answered yet has an empty column, and someone else may share no item with the others.
    silent = [c for c in sheet.open_columns if c.sort == "blank" and not (c.meaning or c.place or c.question)]
    apart = [c for c in sheet.unexplained if c.sort == "text" and c not in group]
    proof, flaw = Proof.CELLS, ""
    if sheet.names_people or any(column.meaning for column in people):
        proof, flaw = Proof.NONE, "The headings are not all people's names."
    elif len(people) < 2 or not sharing_groups(people):
        proof, flaw = Proof.NONE, "The columns have no item in common."
    elif sum(bool(column.repeats) for column in people) > 1 + len(people) // 10:
        proof, flaw = Proof.NONE, "Several columns name an item twice."
    elif not sheet.frame.known and sheet.starts_with_data(people):
        proof, flaw = Proof.NONE, "The first row names the same things as the others."
    elif are_numbers and not place:
        proof, flaw = Proof.NONE, "The numbers could be the names of items, or their ranks or scores."
    if (are_numbers and apart) or (sheet.names_people and (are_numbers or len(people) < 2)):
        return
    placed = {place: Role("place")} if place else {}
    for added in ([], silent, apart, silent + apart):
        in_order = sorted([*people, *added], key=lambda column: column.index)
        yield Fit(sheet, placed | all_as(in_order, "person"), proof, flaw)


def _bare_choices(sheet: Sheet, group: Columns) -> Iterator[Fit]:
    """A row for each person, with their choices under no headings or under unknown ones."""
    if not group or (sheet.headed("item") and not sheet.names_people) or any(column.place for column in sheet.columns):
        return
    if sheet.frame.header and len(group) > 1 and all(series_of(column.heading) for column in group):
        # Numbered headings give the order themselves.
        return
    shares_items = bool(sharing_groups(group))
    spare = [column for column in sheet.unexplained if column not in group]
    has_names = (
        sheet.names_people
        or sheet.has_ids
        or any(column.index < group[0].index or column.sort == "text" for column in spare)
    )
    are_numbers = all(column.sort == "number" for column in group)
    if are_numbers and sheet.frame.header:
        return
    if not has_names and len(group) == 1 < len(sheet.columns):
        return
    if not has_names and len(group) > 1:
        # The people may rank each other, or no two of them the same item.
        yield Fit(sheet, all_as(group[1:], "choice"), Proof.NONE, "No column plainly holds the people's names.")
    if sheet.frame.header and not sheet.frame.known and sheet.starts_with_data(group):
        return
    if not are_lists(rows_across(group)):
        return
    proof, flaw = Proof.CELLS, ""
    if not has_names:
        proof, flaw = Proof.NONE, "No column plainly holds the people's names."
    elif not shares_items or any(column.meaning for column in group):
        proof, flaw = Proof.NONE, "Nothing says that these columns hold choices."
    elif are_numbers:
        proof, flaw = Proof.NONE, "The numbers could be the names of items, or their ranks or scores."
    elif known_order(set().union(*(column.keys for column in group))):
        proof, flaw = Proof.NONE, "The words could be items, or answers on a scale."
    elif not sheet.frame.known and (sheet.frame.header or not sheet.starts_with_data(group)):
        proof, flaw = Proof.NONE, _HEADER_UNCLEAR
    yield Fit(sheet, all_as(group, "choice"), proof, flaw)
    # A late choice may be nobody else's.
    names = next((column for column in spare if column.sort == "text"), spare[0] if spare else None)
    alike = [column for column in spare if column.sort == group[0].sort]
    further = alike if sheet.has_names else [column for column in alike if column is not names]
    for added in [further] + ([[column] for column in further[:3]] if len(further) > 1 else []):
        if added:
            yield Fit(sheet, all_as(sorted(group + added, key=lambda column: column.index), "choice"), proof, flaw)


def _lists_in_cells(sheet: Sheet, column: Column) -> Iterator[Fit]:
    """A row for each person, with their whole list in this column."""
    if sheet.meaning(column) not in (None, "question", "rank", "choice", "choices") or sheet.headed("item"):
        return
    cells = [sheet.table.unfolded.get(cell, cell) for cell in column.examples]
    says_order = mentions(column.heading, "rank")
    says_wishes = says_order or mentions(column.heading, "choice", "choices")
    if column.sort == "number" and not says_wishes:
        return
    separator = unusual_separator(cells) if says_wishes else None
    if not separator and not any(map(separator_in, cells)):
        if says_wishes and column.sort == "text":
            yield Fit(sheet, {column: Role("choice", 1)}, Proof.NONE, "Each person names only one thing.")
        return
    lists = [_keys_in(cell, separator) for cell in cells]
    stock = [key for listed in lists for key in set(listed)]
    if not says_order and (len(set(stock)) == len(stock) or 2 * sum(len(listed) > 1 for listed in lists) < len(lists)):
        return
    if sheet.frame.header and not sheet.frame.known and not set(stock).isdisjoint(_keys_in(column.heading, separator)):
        return
    has_header = sheet.frame.known or says_wishes
    starts_with_list = not sheet.frame.header and not set(lists[0]).isdisjoint(
        key for rest in lists[1:] for key in rest
    )
    if not sheet.frame.header and not sheet.frame.known and len(lists[0]) < 2 and not starts_with_list:
        return
    # A form writes ticked boxes in its own order, so lists that disagree are in the people's.
    is_ordered = says_order or any(" > " in cell for cell in cells) or _disagree(lists)
    are_whole = len(lists) > 1 and all(set(listed) == set(lists[0]) for listed in lists)
    proof, flaw = (Proof.HEADINGS if says_wishes or are_whole else Proof.CELLS), ""
    if not is_ordered:
        proof, flaw = Proof.NONE, "The items in a cell could be in order, or be ticked boxes."
    elif not are_lists(lists) or mentions(column.heading, "against") and not says_order:
        proof, flaw = Proof.NONE, "Nothing says that these lists start with the best."
    elif not (has_header or starts_with_list):
        proof, flaw = Proof.NONE, _HEADER_UNCLEAR
    yield Fit(sheet, {column: Role("list")}, proof, flaw, "order")
    if not is_ordered:
        yield Fit(sheet, {column: Role("list")}, proof, flaw, "tie")


def _keys_in(cell: str, separator: str | None) -> list[str]:
    try:
        return [item.casefold() for tier in split_list(cell[:20_000], "", separator) for item in tier]
    except InputError:
        return []


def _disagree(lists: Sequence[Sequence[str]]) -> bool:
    """Whether some list has two items one way round, and another list the other way."""
    pairs = {pair for listed in lists for pair in combinations(listed[:_SAMPLED], 2)}
    return any((second, first) in pairs for first, second in pairs if first != second)


def _names_beside_items(sheet: Sheet) -> Iterator[Fit]:
    """A row for each item, with the names of the people who want it."""
    items = sheet.headed("item")
    if not items or sheet.names_people:
        return
    placed = {column: column.place for column in sheet.open_columns if column.place}
    wanting = [c for c in sheet.open_columns if c.sort == "text" and "want" in c.heading.casefold()]
    wanting += [c for c in sheet.open_columns if c.sort == "text" and sheet.meaning(c) in ("choice", "choices")]
    roles = _as_choices(placed or dict.fromkeys(wanting[:1], 1))
    if roles and placed and items[0] in sheet.given:
        yield Fit(sheet, {items[0]: Role("item")} | roles, Proof.HEADINGS)
    elif roles:
        yield Fit(
            sheet, {items[0]: Role("item")} | roles, Proof.NONE, "The names beside the items could be those of people."
        )
