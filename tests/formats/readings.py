"""Helpers for the readers' tests: short ways to write cases, and every reading that some answers lead to."""

from decimal import Decimal

from ddfair import InputError, Instance
from ddfair.formats.readers.inventories.inventory import read_inventory
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Question
from ddfair.formats.readers.reader import parse

ORDER_ONLY = Options(points=False)
LOTS = Options(quantities="lot")


def case_of(text):
    """From "Ana: Piano > Clock = Rug | Ben: Rug"."""
    lists = dict(own.strip().split(": ", 1) for own in text.split("|"))
    return Instance({name: [tier.split(" = ") for tier in listed.split(" > ")] for name, listed in lists.items()})


def lines(text):
    return text.replace(" / ", "\n")


def reading(data, options=ORDER_ONLY, name="a.csv"):
    return parse(data, name, options).read(None, options)


def notes_on(text, **options):
    return list(reading(text, Options(**options)).notes)


def after_answers(read, options, taps=4):
    """What `read(options)` gives after each way to answer its questions, with the number of answers that it took."""
    try:
        yield read(options), 0
    except Question as question:
        for answer in question.answers if taps else ():
            assert options.answered(answer.corrections) != options, f"{answer} changes nothing"
            for result, count in after_answers(read, options.answered(answer.corrections), taps - 1):
                yield result, count + 1
    except InputError:
        return


def taps_to(case, data, name="a.csv"):
    """How many answers lead to this case: 0 if it is read at once. Fails if it is misread, or no answers lead there."""
    results = list(after_answers(lambda options: reading(data, options, name).case, ORDER_ONLY))
    counts = [count for result, count in results if result == case]
    assert counts, (data, [(dict(result.rankings), count) for result, count in results[:3]])
    return min(counts)


def things_in(data, options=LOTS, assumed=""):
    """Each thing's name, room and value."""
    found = read_inventory(data, options, assumed)
    return [(x.name, x.room, x.cents and Decimal(x.cents).scaleb(-found.digits)) for x in found.entries]


def taps_to_things(things, data):
    """As `taps_to`, for an inventory whose quantities are lots."""
    results = list(after_answers(lambda options: things_in(data, options), LOTS))
    counts = [count for result, count in results if result == things]
    assert counts, (data, results[:3])
    return min(counts)
