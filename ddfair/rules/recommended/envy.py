"""Necessary envy-freeness for all pairs at once, in whole numbers and about people × items steps."""

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.search.profile import Array, Profile


def envy_free(profile: Profile, owners: Array, assumption: Assumption = Assumption.DD, up_to_one: bool = False) -> bool:
    """Algorithm 1, or Remark 4.2 for the class "any".

    In each comparison one bundle must be the *greater*: one's own goods, or the other person's chores. The k highest
    items of the *lesser* are held against the k·ρ highest of the greater, where ρ is the ratio of the two shares.
    Sums of highest items are concave in their number, so whole k are enough. Each entry of the arrays below is one
    such test: its row is the holder of the greater bundle, and its column an item of a lesser one.
    """
    people, size = profile.people, profile.size
    counts = np.bincount(owners, minlength=people)
    if counts.max() <= up_to_one:
        return True
    # Each person's view of all the items, bundle after bundle, and highest first within a bundle.
    span = profile.top + 1
    heights = -np.sort(owners * span - profile.height[:, :-1], axis=1) % span
    holder = np.sort(owners)
    starts = np.cumsum(counts) - counts
    sums = np.zeros((people, size + 1), np.int64)
    np.cumsum(heights, axis=1, out=sums[:, 1:])

    greater, item = np.arange(people)[:, None], np.arange(size)
    viewer = greater if profile.sign > 0 else holder
    first = starts[holder] + up_to_one
    k = np.maximum(0, item + 1 - first)
    height = heights[viewer, item]
    tested = (k > 0) & (height > 0) & (greater != holder)

    scaled_k, lesser_part = k * profile.parts[greater], profile.parts[holder]
    reach = -(-scaled_k // lesser_part)
    last = np.clip(starts[greater] + reach - 1, 0, size - 1)
    last_height = np.where(reach <= counts[greater], heights[viewer, last], 0)
    if assumption is Assumption.ANY:
        return not (tested & (last_height < height)).any()
    greater_sum = lesser_part * (sums[viewer, last + 1] - sums[viewer, starts[greater]])
    greater_sum -= (reach * lesser_part - scaled_k) * last_height
    lesser_sum = profile.parts[greater] * (sums[viewer, item + 1] - sums[viewer, first])
    return not (tested & ((last_height == 0) | (greater_sum < lesser_sum))).any()
