"""Lists of things to divide, with their rooms and values."""
