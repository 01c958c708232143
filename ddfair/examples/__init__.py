"""Worked cases, the hardness reduction and random cases."""
