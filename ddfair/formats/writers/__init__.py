"""Rankings and results out."""
