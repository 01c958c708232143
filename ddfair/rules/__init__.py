"""Produce allocations: by the paper's algorithms, by search, and by the recommended rule."""
