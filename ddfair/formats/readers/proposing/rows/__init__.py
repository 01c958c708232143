"""Which rows are headings, titles, totals or names, and which are data."""
