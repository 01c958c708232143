"""A verdict as one word of eight one-byte fields, each 0 or 1, so that one addition keeps eight counts."""

import numpy as np

# A one-byte field can take this many additions.
BYTE = 255
# The fields of criteria 0 to 3, alone and when the allocation is truly fair too.
RUNGS = NECESSARY, NDD, PDD, POSSIBLE = tuple(np.uint64(0x0101 << 16 * rung) for rung in range(4))
ALONE = np.uint64(0x0001_0001_0001_0001)
