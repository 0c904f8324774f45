"""Balls, clusters and bunches: each vertex stores what is nearer to it than the next level of landmarks."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.base.wording import sub
from stretchlab.engine.structure import TOLERANCE, Entry
from stretchlab.graph import Adjacency, Graph
from stretchlab.phases.balls.levels import Pivots
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.stores.cluster_store import ENTRIES_ALONE, ClusterStore, Room, grow_clusters
from stretchlab.trace import Region, Role, chip


@dataclass(frozen=True)
class Bunches:
    graph: Graph
    adjacency: Adjacency
    """The edges that the clusters grew along."""
    levels: Sequence[Ints]
    pivots: Pivots
    store: ClusterStore
    _ball_sizes: dict[int, Ints] = field(default_factory=dict, repr=False)

    @cached_property
    def level_of(self) -> Ints:
        """The highest level of each vertex, or NONE if it is not even in A₀."""
        level_of = np.full(self.graph.n, NONE, np.int8)
        for level, members in enumerate(self.levels):
            level_of[members] = level
        return level_of

    @property
    def has_sources(self) -> bool:
        """Whether A₀ is only some of the vertices."""
        return len(self.levels[0]) < self.graph.n

    def plainly_named(self, vertices: Ints) -> Mask:
        """Which of a few vertices cannot be taken for the set S of sources."""
        return np.array([not self.has_sources or self.graph.labels[v] != "S" for v in vertices], bool)

    def centres(self, level: int) -> Ints:
        return ids_of(self.level_of == level)

    def ball_sizes(self, level: int) -> Ints:
        """How many entries each vertex has on the level."""
        if level not in self._ball_sizes:
            self._ball_sizes[level] = self.store.held_of(self.centres(level))
        return self._ball_sizes[level]

    @cached_property
    def bunch_sizes(self) -> Ints:
        return np.asarray(np.sum([self.ball_sizes(level) for level in range(len(self.levels))], axis=0))

    def landmark_of(self, level: int) -> str:
        """What sentences call a member of the level."""
        return "landmark" if len(self.levels) == 2 else f"landmark of A{sub(level)}"

    def ball(self, vertex: int, level: int = 0, role: Role = Role.BALL) -> Region:
        """All that is strictly nearer to the vertex than the level above. Its members of Aᵢ are stored."""
        radius = float(self.pivots.radius[level + 1, vertex])
        search = dijkstra(self.adjacency, vertex, radius * (1 + TOLERANCE))
        near, distances = search.order, search.distance[search.order]
        # On the rim rounding may differ from the build's, which summed the other way: trust the store.
        stored = np.isfinite(self.store.look_up(near, vertex)) & (self.level_of[near] == level)
        inside = stored | ((distances < radius * (1 - TOLERANCE)) & (self.level_of[near] != level))
        caption = f"Ball of {chip(vertex)}" + (f", out to A{sub(level + 1)}" if len(self.levels) > 2 else "")
        caption += " (only sources count)" * (not level and self.has_sources)
        reach = radius if np.isfinite(radius) and self.adjacency is self.graph.adjacency else None
        return Region(role, near[inside], caption, distances[inside], vertex, reach)

    def entries(self, vertex: int, stored_at: Ints) -> list[Entry]:
        """The bunch as rows of a table; `stored_at` is the step in which each centre's cluster grew."""
        centres, distances = self.store.bunch(vertex)
        kinds = ["ball", *map(self.landmark_of, range(1, len(self.levels)))]
        rows = zip(centres.tolist(), distances.tolist(), strict=True)
        return [Entry(w, kinds[self.level_of[w]], distance, int(stored_at[w])) for w, distance in rows]


def compute_bunches(
    graph: Graph,
    adjacency: Adjacency,
    levels: Sequence[Ints],
    pivots: Pivots,
    below: int | None = None,
    only: Mask | None = None,
    room: Room = ENTRIES_ALONE,
) -> Bunches:
    """Grows the cluster of every vertex whose highest level is under `below` (all of them by default).

    With `only`, just those vertices get a bunch.
    """
    above = [*levels[1:], as_ids([])]
    groups = [
        (as_ids(np.setdiff1d(levels[level], above[level], assume_unique=True)), pivots.radius[level + 1])
        for level in range(len(levels) if below is None else below)
    ]
    return Bunches(graph, adjacency, levels, pivots, grow_clusters(adjacency, groups, only, room))
