"""The loops of the path table, which keeps one shortest-path tree for each vertex at which paths end."""

from typing import NamedTuple

import numpy as np

from stretchlab.arrays import NONE, Ints, Mask
from stretchlab.graph import Adjacency
from stretchlab.kernels import kernel
from stretchlab.kernels.search import breadth_first


class Trees(NamedTuple):
    """A row for each target and a column for each vertex. NONE fills what does not apply."""

    distance: Ints
    step: Ints
    """The lowest neighbour that is one closer to the target."""
    edge: Ints
    """The edge to that neighbour."""
    order: Ints
    """The vertices that reach the target, nearest first."""


@kernel
def grow_trees(adjacency: Adjacency, targets: Ints, trees: Trees, first: int, stop: int) -> None:
    start, head, edge, _ = adjacency
    n = len(start) - 1
    distance, parent, origin = np.empty(n), np.empty(n, np.int32), np.empty(n, np.int32)
    for row in range(first, stop):
        for x in range(n):
            distance[x] = np.inf
        reached = breadth_first(adjacency, targets[row : row + 1], distance, parent, origin, trees.order[row])
        for place in range(reached):
            x = trees.order[row, place]
            trees.distance[row, x] = distance[x]
            for arc in range(start[x], start[x + 1]):
                if distance[head[arc]] < distance[x]:
                    trees.step[row, x], trees.edge[row, x] = head[arc], edge[arc]
                    break


@kernel
def sum_along(trees: Trees, of_vertex: Ints, of_edge: Ints, sums: Ints) -> None:
    """For each row and vertex, the total over the vertices and edges on the way to the target."""
    for row in range(len(sums)):
        for x in trees.order[row]:
            if x == NONE:
                break
            sums[row, x] = of_vertex[x]
            if trees.step[row, x] != NONE:
                sums[row, x] += of_edge[trees.edge[row, x]] + sums[row, trees.step[row, x]]


@kernel
def find_meetings(step: Ints, rows: Ints, starts: Ints, marked: Mask, meets: Mask) -> None:
    for path in range(len(rows)):
        x = starts[path]
        while x != NONE and not marked[x]:
            x = step[rows[path], x]
        meets[path] = x != NONE


@kernel
def tally_hitters(step: Ints, rows: Ints, starts: Ints, first: Ints, hitters: Ints, counts: Ints) -> None:
    """Counts the paths that each candidate hits. Those of x are `hitters[first[x] : first[x + 1]]`."""
    last_hit = np.full(len(counts), NONE, np.int32)
    for path in range(len(rows)):
        x = starts[path]
        while x != NONE:
            for place in range(first[x], first[x + 1]):
                hitter = hitters[place]
                counts[hitter] += last_hit[hitter] != path
                last_hit[hitter] = path
            x = step[rows[path], x]


@kernel
def claim_edges(trees: Trees, rows: Ints, starts: Ints, first: int, holder: Ints) -> None:
    """Gives each edge that has no holder to the first of these paths on it. They count from `first`."""
    for path in range(len(rows)):
        row, x = rows[path], starts[path]
        while trees.step[row, x] != NONE:
            if holder[trees.edge[row, x]] == NONE:
                holder[trees.edge[row, x]] = first + path
            x = trees.step[row, x]
