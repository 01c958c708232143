"""Produce allocations.

registry.py     Every rule by name, with its source, its needs and its guarantee. Start here
needs.py        What a rule may need of a case
table.py        All the rules on one case, each judged by the criteria
paper/          Round-robin, the algorithms for chores, and the conditions under which nothing is NDDPR
classic/        Picking orders, envy cycles, AL and the lottery
welfare/        Nash welfare and leximin
search/         `find`: an allocation that meets a criterion, or a proof that none does
recommended/    `divide`: the division that comes nearest to a sure fair share
augmenting.py   Grow a matching, for the lottery and for Nash welfare
"""
