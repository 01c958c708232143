"""Necessary envy-freeness for all pairs at once, in whole numbers and about people × items steps."""

import numpy as np

from ddfair.fairness.utilities import Assumption
from ddfair.rules.search.profile import Array, Profile

# Among fewer people, testing only the pairs that changed saves nothing.
MANY = 8


def envy_free(
    profile: Profile,
    owners: Array,
    assumption: Assumption = Assumption.DD,
    up_to_one: bool = False,
    changed: Array | None = None,
) -> bool:
    """Whether nobody envies anyone under any utility of the class, or with `up_to_one`, by more than one item.

    It is Algorithm 1, or Remark 4.2 for the class "any". With `changed`, only the pairs that include one of those
    people need be tested.
    """
    everyone, worth = np.arange(profile.people), profile.as_seen(profile.height, owners)
    if changed is None or profile.people < MANY:
        return _holds(profile, worth, owners, everyone, everyone, assumption, up_to_one)
    sides = (everyone, changed), (changed, everyone)
    return all(_holds(profile, worth, owners, viewers, rivals, assumption, up_to_one) for viewers, rivals in sides)


def _holds(
    profile: Profile,
    worth: Array,
    owners: Array,
    viewers: Array,
    rivals: Array,
    assumption: Assumption,
    up_to_one: bool,
) -> bool:
    """Whether none of the viewers envies any of the rivals. Both are in rising order. `worth` has the heights.

    In each comparison one bundle must be the *greater*: one's own goods, or the other person's chores. The k highest
    items of the *lesser* are held against the k·ρ highest of the greater, where ρ is the ratio of the two shares.
    Sums of highest items are concave in their number, so whole k are enough. Each entry of the arrays below is one
    such test: its row is the holder of the greater bundle, and its column an item of a lesser one.
    """
    counts, span = np.bincount(owners, minlength=profile.people), profile.top + 1
    if counts.max() <= up_to_one:
        return True
    # One array holds everyone's view of their own bundle, and then each viewer's of the rivals', all highest first.
    shown = np.zeros(profile.people, bool)
    shown[rivals] = True
    items = np.flatnonzero(shown[owners])
    keys = (owners * span).astype(np.int32)
    own = np.sort(keys - worth[owners, np.arange(profile.size)].astype(np.int32))
    seen = np.sort(keys[items] - worth[viewers[:, None], items].astype(np.int32), axis=1)
    heights = -np.append(own, seen) % span
    sums = np.append(0, np.cumsum(heights, dtype=np.int64))
    own_start, seen_start = np.cumsum(counts) - counts, np.cumsum(counts * shown) - counts
    row_start = np.zeros(profile.people, int)
    row_start[viewers] = profile.size + len(items) * np.arange(len(viewers))

    greater, lessers = (viewers[:, None], rivals) if profile.sign > 0 else (rivals[:, None], viewers)
    lesser = np.repeat(lessers, counts[lessers])
    place = np.arange(len(lesser)) - np.repeat(np.cumsum(counts[lessers]) - counts[lessers], counts[lessers])
    if profile.sign > 0:
        greater_start, lesser_start = own_start[greater], row_start[greater] + seen_start[lesser]
    else:
        greater_start, lesser_start = row_start[lesser] + seen_start[greater], own_start[lesser]
    item, k = lesser_start + place, np.maximum(0, place + 1 - up_to_one)
    height = heights[item]
    tested = (k > 0) & (height > 0) & (greater != lesser)

    scaled_k, lesser_part = k * profile.parts[greater], profile.parts[lesser]
    reach = -(-scaled_k // lesser_part)
    last = np.clip(greater_start + reach - 1, 0, len(heights) - 1)
    last_height = np.where(reach <= counts[greater], heights[last], 0)
    if assumption is Assumption.ANY:
        return not (tested & (last_height < height)).any()
    greater_sum = lesser_part * (sums[last + 1] - sums[greater_start]) - (reach * lesser_part - scaled_k) * last_height
    lesser_sum = profile.parts[greater] * (sums[item + 1] - sums[lesser_start + up_to_one])
    return not (tested & ((last_height == 0) | (greater_sum < lesser_sum))).any()
