"""Which columns hold the rankings. Each shape offers candidates, and `contest` takes the best or asks."""
