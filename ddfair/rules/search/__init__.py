"""Search for an allocation that meets a goal, or for a proof that none does."""
