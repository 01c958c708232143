"""The organiser's page, a module for each step. It shows no ranking."""
