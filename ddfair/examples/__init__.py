"""Worked cases, the hardness reduction, random cases, searches for cases, and exercises."""
