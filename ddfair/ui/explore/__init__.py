"""The Explore page: every rule on the visitor's case, the lottery, and searches for cases."""

RULES, MAP, LOTTERY, FIND, EXERCISES = VIEWS = "Rules", "Map", "Lottery", "Find a case", "Exercises"
# The name of the open view in a link.
VIEW = "explore view"
