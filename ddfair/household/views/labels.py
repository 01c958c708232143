"""A person's list under the names that they are shown, for the proof and for their own numbers."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from ddfair.fairness.relations import Comparison
from ddfair.limits import MAX_NAME
from ddfair.model import Bundle, Ranking
from ddfair.names import name_key


def labels_of(ranking: Ranking, named: Callable[[str], str]) -> dict[str, str]:
    """What each stored name is `named`. If those would not do as names, the stored ones stay."""
    labels = {name: named(name) for name in ranking.order}
    are_distinct = len(set(map(name_key, labels.values()))) == len(labels)
    are_short = all(len(label) <= MAX_NAME for label in labels.values())
    return labels if are_distinct and are_short else {name: name for name in labels}


def labelled_ranking(ranking: Ranking, labels: Mapping[str, str]) -> Ranking:
    """Only its order and what it declines."""
    tiers = tuple(_labelled(tier, labels) for tier in ranking.tiers)
    return Ranking(tiers, tiers[: len(ranking.listed)], _labelled(ranking.declined, labels), kind=ranking.kind)


def labelled_comparison(comparison: Comparison, labels: Mapping[str, str]) -> Comparison:
    mine, theirs = _labelled(comparison.mine, labels), _labelled(comparison.theirs, labels)
    return replace(comparison, ranking=labelled_ranking(comparison.ranking, labels), mine=mine, theirs=theirs)


def _labelled(names: Bundle, labels: Mapping[str, str]) -> Bundle:
    return tuple(labels[name] for name in names)
