"""Read a table by a layout. Nothing here guesses: what the layout leaves open is an error or a question."""
