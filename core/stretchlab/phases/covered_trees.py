"""The +2 spanners' common idea: cover the heavy vertices, and keep a tree from each member of the cover."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from stretchlab.arrays import Mask
from stretchlab.graph import Adjacency, Graph
from stretchlab.phases.degrees import (
    DegreeLevel,
    degree_badges,
    heaviest_edge,
    level_of,
    light_edges,
    show_level,
)
from stretchlab.phases.domination import Cover, cover_bound, show_cover
from stretchlab.phases.questions import yes_or_no
from stretchlab.phases.spanner import Draft, Spanner
from stretchlab.phases.trees import Trees, add_trees, prove_by_root
from stretchlab.structure import Pair
from stretchlab.trace import Edges, Listing, Marks, Moment, Recorder, Role, chip, edge_chip
from stretchlab.wording import num, plural

PLUS_TWO_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G
    if every edge of it has a light end:
      H holds it: dH(u, v) = d              @light
    else w ← an end of its heaviest edge    @heavy
      a root r is w or next to w            @root
      dH(u, r) + dH(r, v) ≤ d + 2           @answer
    """,
)


@dataclass(frozen=True)
class CoveredTrees:
    cover: Cover
    trees: Trees
    level: DegreeLevel | None = None
    """None where the trees grew in the whole graph."""


def add_level_trees(
    draft: Draft, level: DegreeLevel, rule: Callable[[Adjacency, Mask], Cover], trace: Recorder
) -> CoveredTrees:
    """One phase, on the lines `level`, `cover` and `tree`."""
    adjacency = draft.graph.adjacency
    trace.phase(f"Degree ≥ {level.least}")
    with trace.scope():
        show_level(level, trace)
        cover = rule(adjacency, level.vertices)
        show_cover(cover, trace, "root", Role.ROOT)
        trees = add_trees(draft, cover.members, trace, adjacency.only(level.edges), level.edges_name)
    return CoveredTrees(cover, trees, level)


def show_all_roots(groups: Sequence[CoveredTrees], trace: Recorder) -> None:
    """Each level's roots left with its phase. This step, on the line `done`, brings them back to stay."""
    if groups:
        roots = np.concatenate([group.cover.members for group in groups])
        says = (
            f"In all, H holds {plural(len(roots), 'tree')} from {plural(len(groups), 'level')} of degree, "
            f"with {plural(len(np.unique(roots)), 'distinct root')}."
        )
        because = "A path is served by the level of its heaviest edge."
        trace.phase("Done")
        trace.show(
            Marks(Role.ROOT, np.unique(roots), "Root"), trace.step("done", Moment(says, because=because))
        )


def size_bound(graph: Graph, light_degree: int, levels: Sequence[DegreeLevel]) -> float:
    """The edges of the light vertices, and a tree for each root of each level."""
    return graph.n * (light_degree + sum(cover_bound(graph.n, level.least) for level in levels))


@dataclass(frozen=True)
class PlusTwoProof:
    """H holds every edge with an end that is not `heavy`, and these trees."""

    heavy: Mask
    groups: Sequence[CoveredTrees]

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        graph = spanner.graph
        shaded = Marks(Role.HEAVY, np.flatnonzero(self.heavy), "Heavy")
        all_light = bool(light_edges(graph, self.heavy)[graph.edges_along(pair.path)].all())
        prompt = "Heavy vertices are shaded. Does every edge of this shortest path have a light end?"
        asks = yes_or_no(prompt, all_light, [shaded, pair.exact_walk])
        if all_light:
            says = (
                f"Every edge of a shortest path from {chip(pair.u)} to {chip(pair.v)} has a light end, "
                f"so H holds the whole path and its distance is exact: {num(pair.exact)}."
            )
            trace.step(
                "light", Moment(says, [shaded], "Only an edge between heavy vertices is ever dropped.", asks)
            )
            return

        place = heaviest_edge(graph, pair.path)
        ends = pair.path[place : place + 2]
        edge, w = graph.edges_along(ends), min(ends, key=graph.degrees.__getitem__)
        group = self._group_of(w)
        says = (
            f"Weigh each edge of the path by the lower degree of its ends. The heaviest, "
            f"{edge_chip(graph, edge[0])}, has two heavy ends, so H may lack it. "
            f"The lower degree is {num(graph.degrees[w])}, at {chip(w)}."
        )
        because = f"But the roots were chosen to cover every heavy vertex, {chip(w)} among them."
        if level := group.level:
            because = (
                f"But the roots for degree ≥ {level.least} cover {chip(w)}, and their trees grew in "
                f"{level.edges_name}, which holds the whole path and every edge at {chip(w)}."
            )
        shows = [
            pair.exact_walk,
            Edges(Role.TESTED, edge, "Its heaviest edge"),
            degree_badges(graph, pair.path),
        ]
        trace.step("heavy", Moment(says, [shaded, *shows], because, asks))
        prove_by_root(group.trees, pair, trace, w, int(group.cover.covered_by[w]))

    def _group_of(self, vertex: int) -> CoveredTrees:
        levels = [group.level for group in self.groups if group.level]
        return self.groups[level_of(levels, vertex) if levels else 0]
