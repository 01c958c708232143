"""Work out a table's layout: from its cells first, and from the words in its headings second.

Each kind of table offers candidates with their evidence. `proposal` takes the best, or asks where two are level.
"""
