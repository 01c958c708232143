"""Formats that state their lists outright, and need no layout."""
