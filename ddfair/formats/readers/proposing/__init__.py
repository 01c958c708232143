"""Work out a table's layout: from its cells first, and from the words in its headings second."""
