"""Other rules beside ddfair's own: one of them, all of them side by side, and a fair lottery."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ddfair.api import read_seed, read_time_limit, require_case
from ddfair.deadline import Deadline, Stopped
from ddfair.errors import InputError
from ddfair.explain.rules import misfit_sentence, misfit_sentences, numbers_sentence
from ddfair.fairness.numbers import curve_named, numbers_of
from ddfair.model import Allocation, Instance
from ddfair.rules.classic.lottery import Lottery, eating_lottery
from ddfair.rules.classic.sequence import read_sequence
from ddfair.rules.needs import unmet
from ddfair.rules.registry import LOTTERY_NEEDS, Setting, rule_named
from ddfair.rules.table import RuleTable

if TYPE_CHECKING:
    import pandas as pd

TIME_LIMIT = 10


def allocate(
    case: Instance,
    rule: str,
    *,
    sequence: str | Iterable[str] | None = None,
    curve: str | None = None,
    seed: int = 0,
    time_limit: float = TIME_LIMIT,
) -> Allocation:
    """The allocation that a rule gives. "al" may leave contested items out of it.

    The rule "sequence" takes a picking order. "envy-cycles", "nash" and "leximin" go by people's points, and `curve`
    gives numbers to whoever has none. Raises InputError if the rule does not fit the case, and TimeoutError if its
    search does not end within the limit.

    >>> case = Instance({"Ana": ["Piano", "Clock", "Rug"], "Ben": ["Piano", "Rug", "Clock"]})
    >>> allocate(case, "sequence", sequence="BA")
    {'Ana': ('Clock',), 'Ben': ('Piano', 'Rug')}
    >>> allocate(case, "nash", curve="Borda")
    {'Ana': ('Piano', 'Clock'), 'Ben': ('Rug',)}
    """
    chosen = rule_named(rule)
    if sequence is not None and chosen.name != "sequence":
        raise InputError(f'{chosen.title} takes no picking order. Leave it out, or use the rule "sequence".')
    setting = make_setting(case, curve, sequence, seed)
    if needs := chosen.unmet(setting):
        raise InputError(misfit_sentence(chosen.title, needs))
    try:
        return chosen.run(setting, Deadline(read_time_limit(time_limit)))
    except Stopped:
        raise TimeoutError(f"{chosen.title} ran out of time or memory, so its allocation is unknown.") from None


def compare_rules(
    case: Instance,
    *,
    sequence: str | Iterable[str] | None = None,
    curve: str | None = None,
    seed: int = 0,
    time_limit: float = TIME_LIMIT,
) -> "pd.DataFrame":
    """A row for each rule that fits, and a column of booleans for each criterion. What is unknown is `pandas.NA`.

    The arguments are those of `allocate`, and each rule has the time limit to itself. `attrs["misfits"]` says why each
    other rule has no row, and `attrs["numbers"]` where the numbers come from. Raises InputError.

    >>> case = Instance({"Ana": ["Piano", "Clock", "Rug", "Vase"], "Ben": ["Clock", "Piano", "Rug", "Vase"]})
    >>> compare_rules(case)["NDDPR"].to_dict()
    {'recommended': True, 'balanced': True, 'round-robin': True, 'al': False}
    """
    import pandas as pd

    table = RuleTable(make_setting(case, curve, sequence, seed))
    table.fill(read_time_limit(time_limit), Deadline())
    columns = {}
    for name in table.criteria:
        cells = [row.holds(name) for row in table.rows.values()]
        columns[name] = pd.array(cells, "boolean" if None in cells else "bool")
    frame = pd.DataFrame(columns, pd.Index(list(table.rows), name="rule"))
    frame.attrs["misfits"] = misfit_sentences(table.misfits)
    frame.attrs["numbers"] = numbers_sentence(table.setting)
    return frame


def lottery(case: Instance) -> Lottery:
    """A lottery in which nobody envies anybody's chances, and every outcome is NDDEF1, or NIDEF1 for chores.

    Raises InputError for unequal shares, promises or declines, for which that is not proved.

    >>> lottery(Instance({"Ana": ["Piano", "Rug"], "Ben": ["Piano", "Rug"]})).chances["Ana"]
    {'Piano': Fraction(1, 2), 'Rug': Fraction(1, 2)}
    """
    require_case(case)
    return lottery_within(case, Deadline())


def lottery_within(case: Instance, deadline: Deadline) -> Lottery:
    if needs := unmet(LOTTERY_NEEDS, case):
        raise InputError(misfit_sentence("The lottery", needs))
    return eating_lottery(case, deadline)


def make_setting(
    case: Instance, curve: str | None = None, sequence: str | Iterable[str] | None = None, seed: int = 0
) -> Setting:
    """Check what a caller gave. Raises InputError."""
    require_case(case)
    curve = None if curve is None else curve_named(curve)
    pickers = () if sequence is None else read_sequence(case, sequence)
    return Setting(case, numbers_of(case, curve), curve, pickers, read_seed(seed))
