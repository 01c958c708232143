"""Which columns and rows of a list of things hold what."""
