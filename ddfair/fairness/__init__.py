"""Judge any allocation, in exact arithmetic, and return the evidence."""
