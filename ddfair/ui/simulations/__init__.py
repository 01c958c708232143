"""The Simulations page: the experiment, computed live."""
