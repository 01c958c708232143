"""ddfair divide, find and check."""

import math
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated

import typer

from ddfair import api
from ddfair.cli.appraisals import appraisals
from ddfair.cli.reading import reads_rankings
from ddfair.cli.telling import tell
from ddfair.explain import division as words
from ddfair.explain.accounts import account, divide_with_misses
from ddfair.explain.glossary import assumption_sentence, definition
from ddfair.explain.summary import summarise
from ddfair.explain.terms import Origin, broken_promises_sentence, terms_sentences
from ddfair.explain.verdicts import evidence, outcome_sentence
from ddfair.explain.words import amount, counted, noun
from ddfair.formats.readers.allocation import read_allocation
from ddfair.formats.readers.reader import file_bytes
from ddfair.formats.writers.results import result_csv, result_json
from ddfair.limits import MAX_ITEMS
from ddfair.model import Instance, left_over
from ddfair.notation import listing
from ddfair.rules.recommended.division import Division
from ddfair.rules.recommended.draw import new_seed
from ddfair.rules.recommended.why_not import Miss

Json = Annotated[bool, typer.Option("--json", help="Print JSON, with the library's attribute names as keys.")]
Criterion = Annotated[str | None, typer.Option(help="By default NDDPR, or NIDPR for chores.")]
TimeLimit = Annotated[float, typer.Option(help="Seconds, after which the answer is unknown.")]


@reads_rankings
def divide(
    case: Instance,
    seed: Annotated[
        int | None, typer.Option(help="Decides among equally good divisions. By default one is drawn, and printed.")
    ] = None,
    first_choices: Annotated[
        bool, typer.Option("--first-choices", help="Give everyone their first choice, by a draw between rivals.")
    ] = False,
    even_value: Annotated[
        Path | None,
        typer.Option(help='Keep appraised totals even. An inventory with values, or JSON like {"Piano": 2500}.'),
    ] = None,
    inventory: Annotated[
        list[str] | None,
        typer.Option(help="A correction to how that inventory is read, as in C=value or sheet=2. May be repeated."),
    ] = None,
    as_json: Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV for a spreadsheet.")] = False,
) -> None:
    """Give the recommended division, with a proved bound for each person."""
    used = new_seed() if seed is None else seed
    with appraisals(even_value, case.items, inventory or ()) as values:
        if as_json:
            print(result_json(case, api.divide(case, used, first_choices, values), Origin(used)))
        elif as_csv:
            sys.stdout.buffer.write(result_csv(case, api.divide(case, used, first_choices, values)))
        else:
            _tell(case, *divide_with_misses(case, used, first_choices, values))
    if seed is None:
        tell(f"The seed {used} was drawn at random. To get this division again, give --seed {used}.")


def _print_terms(case: Instance) -> None:
    for sentence in terms_sentences(case):
        print(sentence)


def _table(case: Instance, division: Division) -> list[str]:
    """A row for each person, with the start of their bundle."""
    rows = [["Person", "Gets", *["Total"] * bool(division.evenness), "Fair share", "Which"]]
    for agent, bundle in division.allocation.items():
        total = [amount(division.evenness.totals[agent])] if division.evenness else []
        short = math.ceil(division.shortfalls[agent])
        sure = f"within {counted(short, noun(case.kind))}" if short else "certain"
        rows.append([agent, counted(len(bundle), noun(case.kind)), *total, sure, listing(bundle, 3)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _tell(case: Instance, division: Division, misses: Mapping[str, Sequence[Miss]]) -> None:
    summary = summarise(case, division)
    print(*_table(case, division), "", sep="\n")
    print(" ".join([words.headline(summary), *words.further_guarantees(summary)]))
    _print_terms(case)
    if division.evenness:
        print(words.even_sentence(summary))
    for agent in case.agents:
        told = account(case, division.allocation, agent, misses[agent])
        print(f"\n{agent}: {', '.join(f'{item} ({place})' for item, place in told.items) or 'nothing'}")
        answers = (answer.text for answer in told.why_not)
        for line in (told.top, f"{told.promise} {told.certainty}".strip(), *answers, *told.comparisons):
            print(f"  {line}")
    drawn = words.draw_sentence(summary, division.headlines, MAX_ITEMS)
    for line in (words.left_over_sentence(division, MAX_ITEMS), drawn, words.exact_headline(summary)):
        if line:
            print(f"\n{line}")
    print(f"\n{assumption_sentence(case.kind)}\nCriteria that hold: {listing(division.guarantees) or 'none'}.")


@reads_rankings
def find(
    case: Instance,
    criterion: Criterion = None,
    time_limit: TimeLimit = 10,
    as_json: Json = False,
) -> None:
    """Find a division that meets a criterion, or explain why there is none."""
    found = api.find(case, criterion, time_limit)
    if as_json:
        print(result_json(case, found))
        return
    print(f"{found.criterion}: {found.status} ({found.method}).")
    _print_terms(case)
    if found.allocation:
        print(definition(found.criterion, case.kind))
        for agent, bundle in found.allocation.items():
            print(f"{agent}: {', '.join(bundle)}")
        if unwanted := left_over(case):
            print(f"Left over: {', '.join(unwanted)}")
    for reason in found.reasons:
        print(f"\n{reason}")
        for line in filter(None, (reason.example, f"What would fix this one: {reason.fix}")):
            print(f"  {line}")


@reads_rankings
def check(
    case: Instance,
    allocation: Annotated[Path, typer.Argument(help='JSON, a result\'s CSV, or lines like "Ana: Piano, Rug".')],
    criterion: Criterion = None,
    curve: Annotated[str | None, typer.Option(help="Numbers for whoever has no points, such as Borda.")] = None,
    time_limit: TimeLimit = 10,
    as_json: Json = False,
) -> None:
    """Judge a division by a criterion, with the evidence."""
    bundles = read_allocation(case, file_bytes(allocation))
    verdict = api.check(case, bundles, criterion, curve=curve, time_limit=time_limit)
    if as_json:
        print(result_json(case, verdict))
        return
    print(f"{outcome_sentence(verdict)} {evidence(case, verdict)}")
    if verdict.broken_promises:
        print(broken_promises_sentence(verdict.broken_promises))
    _print_terms(case)
