"""Produce allocations: picking in turns, exact search and the recommended division."""
