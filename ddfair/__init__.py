"""Divide indivisible things fairly from rankings alone.

The names in `__all__` are the public interface. The modules behind them may change.
"""

from ddfair.api import check, divide, find
from ddfair.comparing import compare
from ddfair.errors import InputError
from ddfair.examples.all_cases import all_instances
from ddfair.examples.random_cases import random_instance
from ddfair.exploring import allocate, compare_rules, lottery
from ddfair.formats.readers.reader import load
from ddfair.model import Instance
from ddfair.notebook import plot
from ddfair.simulation.engine import simulate

__all__ = [
    "InputError",
    "Instance",
    "all_instances",
    "allocate",
    "check",
    "compare",
    "compare_rules",
    "divide",
    "find",
    "load",
    "lottery",
    "plot",
    "random_instance",
    "simulate",
]
