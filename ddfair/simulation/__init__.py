"""The experiment of the paper's section 6, with exact counts, and what goes beyond it."""
