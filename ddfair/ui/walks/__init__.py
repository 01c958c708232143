"""The Walks page: the proof of a comparison, drawn."""
