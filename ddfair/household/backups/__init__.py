"""A division as one file, and back. It never holds a link, a PIN, or the seed of an open round."""
