"""A binary min-heap of (key, tag) in two arrays that the caller owns. Equal keys leave by rising tag."""

import numpy as np

from stretchlab.arrays import Floats, Ints
from stretchlab.kernels import inlined


@inlined
def new_heap(capacity: int) -> tuple[Floats, Ints]:
    return np.empty(capacity + 2, np.float64), np.empty(capacity + 2, np.int64)


@inlined
def push(keys: Floats, tags: Ints, size: int, key: float, tag: int | np.int64) -> int:
    """Returns the new size."""
    hole = size
    while hole > 0:
        above = (hole - 1) >> 1
        if keys[above] < key or (keys[above] == key and tags[above] <= tag):
            break
        keys[hole], tags[hole] = keys[above], tags[above]
        hole = above
    keys[hole], tags[hole] = key, tag
    return size + 1


@inlined
def pop(keys: Floats, tags: Ints, size: int) -> int:
    """Removes the least entry, which the caller has read at index 0. Returns the new size."""
    size -= 1
    key, tag = keys[size], tags[size]
    hole, child = 0, 1
    while child < size:
        left, right = keys[child], keys[child + 1]
        child += (right < left) | ((right == left) & (tags[child + 1] < tags[child]))
        if key < keys[child] or (key == keys[child] and tag <= tags[child]):
            break
        keys[hole], tags[hole] = keys[child], tags[child]
        hole, child = child, 2 * child + 1
    keys[hole], tags[hole] = key, tag
    return size
