"""The recommended division, which `divide` returns.

A person's *shortfall* is the most by which their bundle can miss their share, in units of their favourite good or worst
chore. The division pursues four aims in order: (1) the smallest largest shortfall, (2) no envy, or none beyond one
item, (3) a fair share under every utility, and (4) enough for everyone and then the most good, by estimated values.
`search/profile.py` defines owners, heights, columns and floors.

- `division`: the way in. It numbers the case, searches, draws, and proves the guarantees.
- `aims`: scores an allocation on the four aims. `estimates` guesses the values for the fourth.
- `best`: chooses between the complete search and local search, and runs them.
- `exhaustive`: compares every allocation of a small case.
- `improve`: local search for the first three aims. `bounds` proves how small the largest shortfall can be.
- `climb`: local search for the fourth aim. `cycles` then makes the trades that leave nobody worse off.
- `leftovers`: which items are left over where people have limits. `search/room.py` has the limits themselves.
- `draw`: all that the seed decides.
- `totals/`: keeps appraised totals even.
- `paying/`: keeps payments within what people can pay.
- `why_not`: why a person did not get an item.
- `remedies`: what to set aside or join, so that a fully fair division exists.
"""
