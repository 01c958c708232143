"""The algorithms and conditions of existence in "Fair Allocation with Diminishing Differences".

- `round_robin`: people pick items in turn (Algorithm 2).
- `chores`: fair allocations of chores for two people, and for three who nearly agree (Thms A.11 and A.12).
- `obstacles`: proofs that no allocation is sure to be fair, each with example values (Thms 5.1 and A.10).
"""
