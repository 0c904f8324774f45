"""Breadth-first search and Dijkstra's algorithm. `stretchlab.search` is their friendly face."""

import numpy as np

from stretchlab.arrays import NONE, Floats, Ints
from stretchlab.graph import Adjacency
from stretchlab.kernels import kernel
from stretchlab.kernels.heap import new_heap, pop, push


@kernel
def breadth_first(
    adjacency: Adjacency, sources: Ints, distance: Floats, parent: Ints, origin: Ints, order: Ints
) -> int:
    """Fills the last four arrays, of which `distance` starts infinite. Returns how many were reached."""
    start, head, _, _ = adjacency
    reached = 0
    for source in sources:
        distance[source], parent[source], origin[source] = 0.0, NONE, source
        order[reached] = source
        reached += 1
    done = 0
    while done < reached:
        x = order[done]
        done += 1
        for arc in range(start[x], start[x + 1]):
            y = head[arc]
            if distance[y] == np.inf:
                distance[y], parent[y], origin[y] = distance[x] + 1.0, x, origin[x]
                order[reached] = y
                reached += 1
    return reached


@kernel
def dijkstra(
    adjacency: Adjacency,
    sources: Ints,
    radius: float,
    target: int,
    distance: Floats,
    parent: Ints,
    origin: Ints,
    order: Ints,
) -> int:
    """As `breadth_first`, out to `radius` or until `target` is settled. Ties go to the lowest source."""
    start, head, _, length = adjacency
    keys, tags = new_heap(len(head) + len(sources))
    size = settled = 0
    for source in sources:
        distance[source], parent[source], origin[source] = 0.0, NONE, source
        size = push(keys, tags, size, 0.0, np.int64(source) << 32 | source)
    while size:
        here, source, x = keys[0], tags[0] >> 32, tags[0] & 0xFFFFFFFF
        size = pop(keys, tags, size)
        if here > distance[x] or source != origin[x]:
            continue
        order[settled] = x
        settled += 1
        if x == target:
            break
        for arc in range(start[x], start[x + 1]):
            y, there = head[arc], here + length[arc]
            lower_source = there == distance[y] and source < origin[y]
            if there <= radius and (there < distance[y] or lower_source):
                distance[y], parent[y], origin[y] = there, x, source
                size = push(keys, tags, size, there, source << 32 | y)
    for entry in range(size):  # Forget what was reached but not settled.
        y = tags[entry] & 0xFFFFFFFF
        if keys[entry] == distance[y] and tags[entry] >> 32 == origin[y]:
            distance[y], parent[y], origin[y] = np.inf, NONE, NONE
    return settled
