"""The Divide page: rank at one screen, and see the result."""
