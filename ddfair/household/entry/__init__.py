"""Links, PINs and passes: who may do what."""
