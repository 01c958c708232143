"""Rules that make a function of everyone's numbers as large as possible.

optimum.py   `nash` and `leximin`, from a case to its allocation
welfare.py   The two functions, and what it takes to match the best allocation so far
search.py    The complete search that both share
"""
