"""People's acts while a round is open."""
