"""Which layout a table has. It is recognised where it fits only one, and asked about otherwise."""
