"""From a table and its layout to people's lists. What the layout leaves open is an error or a question."""
