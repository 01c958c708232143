"""Search for an allocation that meets a criterion, or for a proof that none does.

- `decide`: the way in, for `find`. It tries the theorems, round-robin, a matching, and then the searches.
- `profile`: a case as arrays, and a criterion as a `Goal`. Read it first: it defines the words that the rest use.
- `matching`: gives people items from the tops of their lists, by maximum flow.
- `schedule`: the order of the searches, and the work that each gets.
- `local_search`: swaps and gifts toward a goal. `violations` measures how far off an allocation is.
- `solver`: a complete search with CP-SAT. `top_tiers` is a quicker one, of the tops of the lists alone.
- `envy`: an exact test of envy-freeness, for all pairs of people at once.
- `prices`: the limits on each person's total of appraised values.
- `room`: people's own limits, "at most k of these". Only `divide` takes them.
"""
