"""Divide indivisible things fairly from rankings alone."""

from ddfair.errors import InputError
from ddfair.model import Instance

__all__ = ["InputError", "Instance"]
