"""Keep each person's total of appraised values near their due, which is their share of all the totals.

- `levelling`: finds how even the totals can be, and sets the limits that the aims then keep to.
- `balance`: local search for owners within those limits.
- `evenness`: reports how even a division's totals are, and what stands in the way.
"""
