"""Why a refused path is harmless: its value was below D, so some vertex on it is well joined to both ends."""

from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import num
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import missing_along, say_no_promise, shortest
from stretchlab.phases.paths.buying import Purchases
from stretchlab.phases.paths.cluster_proofs import Case, conclude, settled_by_tree
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.gain_table import gain_table
from stretchlab.phases.paths.prices import Prices, exactly
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Listing, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Straightened

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G             @path
    if it is expensive: go by a root, +2      @root
    else it was refused: its value is < D     @low
      so some w gains with neither its
        first cluster nor its last            @idle
      go by w, and cross the two: +4          @vertex
    so dʜ(u, v) ≤ d(u, v) + 4                 @answer
    """,
)


@dataclass(frozen=True)
class OneVertex:
    prices: Prices
    purchases: Purchases
    min_distance: int

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if np.isinf(pair.bound):
            say_no_promise(pair, f"it is closer than D = {self.min_distance}", trace)
            return
        clusters, path = self.prices.clusters, fixed_path(spanner.graph, pair.u, pair.v)
        if settled_by_tree(spanner, self.prices, pair, path, path, trace):
            return
        ends = _Ends(clusters, spanner, path)
        trace.step("low", self.show_low_value(spanner, path))
        trace.step("idle", ends.show_gains())
        conclude(spanner, clusters, pair, path, ends.by_the_vertex(), trace)

    def show_low_value(self, spanner: Spanner, path: list[int]) -> Moment:
        clusters, tariff, least = self.prices.clusters, self.prices.tariff, self.min_distance
        says = (
            "The spanner lacks the path, so it was refused: its cost was above value × τ/D. "
            f"Its cost is below τ, so its value was below D = {least}."
        )
        value, edges = self.purchases.in_its_turn(path).value, spanner.graph.edges_along(path)
        because = (
            f"In its turn the value was {value}. That is fewer gains than vertices: the path is at least D "
            f"long, and has {len(path)} of those."
        )
        formula = [
            "value < cost × D/τ < D < vertices",
            f"{value} < {tariff.cost(path)} × {least}/{exactly(tariff.limit)} < {least} < {len(path)}",
        ]
        missing, costly = missing_along(spanner, path), edges[tariff.of_edge[edges]]
        diagram = Straightened(path, (), clusters.areas(path), missing, costly=costly, formula=formula)
        return Moment(says, [shortest(path)], because, diagram=diagram, claim="low-value")


class _Ends:
    """The first and last clusters of a path, and a vertex w that the spanner joins well to both."""

    def __init__(self, clusters: Clustering, spanner: Spanner, path: list[int]) -> None:
        self.clusters, self.path, self.span = clusters, path, clusters.span(path)
        self.centres = [int(clusters.owner[path[place]]) for place in self.span]
        self.searches = [breadth_first(spanner.adjacency, clusters.members(each)) for each in self.centres]
        self.along = np.array([clusters.along(path, centre) for centre in self.centres])
        self.gains = np.array([search.distance[path] for search in self.searches]) > self.along
        idle = ids_of(self.gains.sum(axis=0) == 0)
        # Any will do. In a single cluster, the first member spares a second crossing.
        middle = sum(self.span) if self.centres[0] != self.centres[1] else 2 * self.span[0]
        self.place = int(idle[np.abs(2 * idle - middle).argmin()])
        self.w = path[self.place]
        self.letters = {"C₁": self.centres[0], "C₂": self.centres[1], "w": self.w}
        self.mark = Marks(Role.FOCUS, self.w, "w, which gains with neither end")

    def show_gains(self) -> Moment:
        first, last = map(chip, self.centres)
        says = "With fewer gains than vertices, some vertex " + (
            f"gains with neither the first cluster C₁, of {first}, nor the last, C₂, of {last}."
            if first != last
            else f"has none with the cluster of {first}, which is both the first, C₁, and the last, C₂."
        )
        says += f" Take w = {chip(self.w)}."
        because = (
            "A vertex and a cluster gain if they are closer along the path than in the spanner. These are "
            "gains against the finished spanner, so each was one in the path’s turn too."
        )
        rows = list(dict.fromkeys(self.centres))
        table = gain_table(
            rows,
            self.path,
            lambda centre, vertex: self.gains[self.centres.index(centre), self.path.index(vertex)],
            [(centre, self.w) for centre in rows],
            "The end clusters with the path’s vertices",
            [
                "a 1 in every column would make value ≥ vertices",
                f"but gains ≤ value < vertices: {self.gains[: len(rows)].sum()} < {len(self.path)}",
            ],
            self.letters,
        )
        return Moment(says, [shortest(self.path), self.mark], because, diagram=table, claim="idle-vertex")

    def by_the_vertex(self) -> Case:
        (first, last), (out, back), w = self.span, self.searches, self.w
        x, y, a, b = self.path[first], self.path[last], int(out.origin[w]), int(back.origin[w])
        most_out, most_back = self.along[:, self.place].tolist()
        before = [self.clusters.crossing(x, a)] if self.place > first else []
        after = [self.clusters.crossing(b, y)] if self.place < last else []
        return Case(
            "vertex",
            [*before, [w], *after],
            f"In the spanner w = {chip(w)} is {num(out.distance[w])} from the path’s first cluster and "
            f"{num(back.distance[w])} from its last. "
            f"That is no worse than {most_out} and {most_back} along the path.",
            "So the spanner leads from the first cluster to w, and on to the last, at no loss. Only crossing "
            "those two adds to the length.",
            f"The walk goes by {chip(w)}, which gains with neither end.",
            [self.mark],
            {(a, w): most_out, (w, b): most_back},
            claim="by-the-vertex",
            about=[x, y],
            letters={"x": x, "y": y, **self.letters},
        )
