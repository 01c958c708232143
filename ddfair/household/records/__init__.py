"""What is stored, and the sums that follow from it."""
