"""From one source, the shortest path to each vertex among those with few enough costly edges."""

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, mask_of
from stretchlab.graph import Adjacency
from stretchlab.kernels import budget as kernels


class BudgetSearch:
    def __init__(self, adjacency: Adjacency, costly: Mask, source: int, budget: int) -> None:
        n = len(adjacency.start) - 1
        room = n * (min(budget, n) + 1)  # Each return to a vertex is cheaper than the last.
        self._visits = kernels.Visits(*(np.empty(room, np.int32) for _ in kernels.Visits._fields))
        self._first = np.full(n, NONE, np.int32)
        self._count, self.scanned = kernels.search_within(
            adjacency, costly, int(source), int(budget), self._visits, self._first
        )

    def reached(self, targets: Ints) -> Ints:
        return np.asarray(targets[self._first[targets] != NONE])

    def costs(self, reached: Ints) -> Ints:
        return self._visits.cost[self._first[reached]]

    def visits_to_each(self) -> Ints:
        return np.bincount(self._visits.vertex[: self._count], minlength=len(self._first))

    def path_to(self, target: int) -> list[int]:
        """From the source; empty if the target is beyond the budget."""
        path, visit = [], int(self._first[target])
        while visit != NONE:
            path.append(int(self._visits.vertex[visit]))
            visit = int(self._visits.above[visit])
        return path[::-1]

    def edges_to(self, targets: Ints) -> Ints:
        """Of the paths to all the targets that are reached."""
        on_path = mask_of(self._first[self.reached(targets)], self._count)
        kernels.mark_ancestors(self._visits.above, on_path)
        return np.unique(self._visits.edge[1 : self._count][on_path[1:]])
