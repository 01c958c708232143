"""The draw tells the truth, and first choices go by the shares. Give the folder that has bids.csv, and any rankings."""

import sys
from pathlib import Path

import numpy as np

from benchmarks.measure import finish, goal
from benchmarks.real_values import PILES, RANKINGS, entered, groups, holdings, read_bids, truly_fair
from ddfair import Instance, divide, load
from ddfair.model import owners_in

SEEDS, GROUPS, DRAWS = 50, 4, 600


def follow(label: str, cases: list[Instance], first_choices: bool) -> None:
    listed = moved = outside = 0
    for case in cases:
        divisions = [divide(case, seed, first_choices) for seed in range(SEEDS)]
        owners = [owners_in(division.allocation) for division in divisions]
        changed = {item for item in owners[0] if len({each[item] for each in owners}) > 1}
        outside += len(changed - set.intersection(*(set(division.drawn) for division in divisions)))
        listed, moved = listed + len(divisions[0].drawn), moved + len(changed)
    label += ", first choices by draw" * first_choices
    goal(not outside, f"{label}: {listed} items in drawn, {moved} changed hands, {outside} of them outside drawn")


if __name__ == "__main__":
    bids = read_bids(Path(sys.argv[1]) / "bids.csv")
    for first_choices in (False, True):
        for path in sys.argv[2:]:
            follow(Path(path).name, [load(path)], first_choices)
        for form in (RANKINGS, PILES):
            cases = [entered(bids[group], form) for group in groups(bids, 4, 30, GROUPS)]
            follow(f"{GROUPS} groups of 4 × 30 with {form}", cases, first_choices)

    items = list("abcdefghij")
    for label, listed, share in (
        ("a full list", items, 1),
        ("a list of three", items[:3], 1),
        ("a list of three", items[:3], 2),
    ):
        case = Instance(
            {"Ana": listed, "Ben": ["a", *items[:0:-1]], "Cy": items[1:]}, shares={"Ana": share, "Ben": 1, "Cy": 1}
        )
        won = np.mean(["a" in divide(case, seed, True).allocation["Ana"] for seed in range(DRAWS)])
        due = share / (share + 1)
        text = f"{label} with share {share} wins {won:.0%} of {DRAWS} draws against a full list with share 1"
        goal(abs(won - due) < 3 * (due * (1 - due) / DRAWS) ** 0.5, text)

    tables = [bids[group] for group in groups(bids, 3, 10, DRAWS)]
    wins = []
    for seed, values in enumerate(tables):
        lists = {agent: ranking.order for agent, ranking in entered(values, RANKINGS).rankings.items()}
        favourite = lists["0"][0]
        lists["1"] = favourite, *(item for item in lists["1"] if item != favourite)
        winner = owners_in(divide(Instance(lists | {"0": lists["0"][:3]}), seed).allocation)[favourite]
        wins += [winner == "0"] * (winner != "2")
    print(f"Without that term, a list of three wins a favourite from a full list {np.mean(wins):.0%} of the time")
    for first_choices in (False, True):
        found = (divide(entered(values, PILES), seed, first_choices) for seed, values in enumerate(tables))
        fair = [truly_fair(values, holdings(each.allocation, 10)) for values, each in zip(tables, found, strict=True)]
        print("3 × 10 with piles, first choices {}: {:.0%} / {:.0%}".format(first_choices, *np.mean(fair, axis=0)))
    finish()
