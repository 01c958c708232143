"""The organiser's acts before a close: the people, the things and the terms."""
