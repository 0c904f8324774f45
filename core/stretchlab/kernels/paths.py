"""The loops of the path table, which follows one shortest-path tree for each vertex at which paths end."""

from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask
from stretchlab.graph import Adjacency
from stretchlab.kernels import index, inlined, kernel


class PathTrees(NamedTuple):
    """A row for each target and a column for each vertex. NONE fills what does not apply."""

    distance: Ints
    step: Ints
    """The lowest neighbour that is one closer to the target."""
    cost: Ints
    """The total over the vertices and edges on the way to the target."""


@kernel
def grow_trees(adjacency: Adjacency, targets: Ints, of_vertex: Ints, of_edge: Ints, trees: PathTrees) -> int:
    """Fills the trees, which start as NONE. Returns the arcs scanned."""
    start, head, edge, _ = adjacency
    n, scanned = len(start) - 1, 0
    order, toll = np.empty(n, np.int32), np.empty(n, np.int32)
    for row in range(len(targets)):
        distance, step, cost, target = trees.distance[row], trees.step[row], trees.cost[row], targets[row]
        distance[target], cost[target], reached = 0, of_vertex[target], 0
        for arc in range(start[target], start[target + 1]):  # Its neighbours need not look for it.
            order[reached], toll[head[arc]] = head[arc], of_edge[edge[arc]]
            distance[head[arc]], step[head[arc]], reached = 1, target, reached + 1
        done, scanned = 0, scanned + reached
        while done < reached:
            x, done = index(order[done]), done + 1
            here, lost = distance[x], step[x] == NONE
            for arc in range(index(start[x]), index(start[x + 1])):
                if not lost and reached == n - 1:
                    break
                y, scanned = index(head[arc]), scanned + 1
                if distance[y] == NONE:
                    distance[y], order[reached], reached = here + 1, y, reached + 1
                elif lost and distance[y] < here:
                    step[x], toll[x], lost = y, of_edge[edge[arc]], False
            cost[x] = of_vertex[x] + toll[x] + cost[index(step[x])]
    return scanned


@kernel
def find_meetings(step: Ints, rows: Ints, starts: Ints, marked: Mask, meets: Mask) -> None:
    for path in range(len(rows)):
        x = starts[path]
        while x != NONE and not marked[x]:
            x = step[rows[path], x]
        meets[path] = x != NONE


@inlined
def _merge_paths(step: Ints, starts: Ints, merged: Ints, load: Ints) -> int:
    """Lists the vertices of paths to one target from `merged[top]` on, each before its step. Returns top.

    Their `load`, which was NONE, becomes the number of the paths that start there.
    """
    top = len(merged)
    for origin in starts:
        x, fresh = origin, 0
        while x != NONE and load[x] == NONE:
            x, fresh = step[x], fresh + 1
        x, top = origin, top - fresh
        for place in range(top, top + fresh):
            merged[place], load[x], x = x, 0, step[x]
        load[origin] += 1
    return top


@kernel
def tally_hitters(step: Ints, rows: Ints, starts: Ints, first: Ints, hitters: Ints, counts: Ints) -> int:
    """Counts the paths that each candidate hits. Those of x are `hitters[first[x] : first[x + 1]]`.

    Consecutive paths of one row are walked as one tree, depth first from their target. Each is counted where
    a candidate hits it last, so a vertex's candidates are read only twice. Returns the steps walked.
    """
    n = len(counts)
    merged, load, hits_above = np.empty(n, np.int32), np.full(n, NONE, np.int32), np.zeros(n, np.int32)
    child, sibling = np.full(n, NONE, np.int32), np.empty(n, np.int32)
    begin = walked = 0
    for end in range(1, len(rows) + 1):
        if end < len(rows) and rows[end] == rows[begin]:
            continue
        onward = step[rows[begin]]
        top = _merge_paths(onward, starts[begin:end], merged, load)
        for x in merged[top : n - 1]:
            load[onward[x]] += load[x]
            sibling[x], child[onward[x]] = child[onward[x]], x
        x = merged[n - 1]
        while x != NONE:
            for hitter in hitters[first[x] : first[x + 1]]:
                counts[index(hitter)] += load[x] * (hits_above[index(hitter)] == 0)
                hits_above[index(hitter)] += 1
            while x != NONE and child[x] == NONE:
                for hitter in hitters[first[x] : first[x + 1]]:
                    hits_above[index(hitter)] -= 1
                load[x], x = NONE, onward[x]
            if x != NONE:
                child[x], x = sibling[child[x]], child[x]
        begin, walked = end, walked + n - top
    return walked


@kernel
def claim_edges(adjacency: Adjacency, step: Ints, rows: Ints, starts: Ints, first: int, holder: Ints) -> None:
    """Gives each edge that has no holder to the first of these paths on it. They count from `first`."""
    start, head, edge, _ = adjacency
    for path in range(len(rows)):
        x, y = starts[path], step[rows[path], starts[path]]
        while y != NONE:
            arc, last = start[x], start[x + 1] - 1
            while arc < last:
                middle = (arc + last) // 2
                arc, last = (middle + 1, last) if head[middle] < y else (arc, middle)
            if holder[edge[arc]] == NONE:
                holder[edge[arc]] = first + path
            x, y = y, step[rows[path], y]
