"""Well-known procedures from outside the paper.

sequence.py      Read a picking order such as ABBA
envy_cycles.py   Envy-cycle elimination
al.py            The AL procedure for two people
lottery.py       Simultaneous eating, as a lottery over allocations
"""
