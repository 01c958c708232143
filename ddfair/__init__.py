"""Divide indivisible things fairly from rankings alone.

The names in `__all__` are the public interface. The modules behind them may change.
"""

from ddfair.api import check, divide, find
from ddfair.errors import InputError
from ddfair.formats.reading.reader import load
from ddfair.model import Instance
from ddfair.simulation.engine import simulate

__all__ = ["InputError", "Instance", "check", "divide", "find", "load", "simulate"]
