"""Why a refused path is harmless: its value was low, so some cluster on it is well joined to both ends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.graph import Adjacency
from stretchlab.phases.additive_proof import missing_along, settled_as_held, shortest
from stretchlab.phases.paths.buying import Purchases
from stretchlab.phases.paths.cluster_proofs import Case, conclude, open_proof, within_one_cluster
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.gain_table import gain_table
from stretchlab.search.shortest_paths import Search, breadth_first
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Edges, Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G             @path
    C₁, C₂ ← its first and last clusters
    if C₁ = C₂: cross it, +2                  @same
    link ← a shortest path from C₁ to C₂      @link
    if H joins them as well as it: +4         @ends
    else it was refused: its value is low     @low
      so some C₃ on it gains with neither     @idle
      cross C₁, C₃ and C₂: +6                 @middle
    so dʜ(u, v) ≤ d(u, v) + 6                 @answer
    """,
)


class Gap(NamedTuple):
    """The nearest two members of two clusters."""

    start: int
    end: int
    length: float


@dataclass(frozen=True)
class ThreeClusters:
    """The count is made on the link, as it would be one short for a path that meets an end cluster twice."""

    clusters: Clustering
    purchases: Purchases

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        clusters, path = self.clusters, fixed_path(spanner.graph, pair.u, pair.v)
        if settled_as_held(spanner, pair, path, trace):
            return
        open_proof(spanner, clusters, pair, path, trace)
        x, y = (path[place] for place in clusters.span(path))
        if clusters.owner[x] == clusters.owner[y]:
            conclude(spanner, clusters, pair, path, within_one_cluster(clusters, x, y), trace)
            return
        link = self.link(path, int(clusters.owner[x]), int(clusters.owner[y]))
        trace.step("link", self.show_link(spanner, path, link))
        out, back = (self.search(spanner.adjacency, clusters.owner[end]) for end in (x, y))
        direct = self.gap(out, clusters.owner[y])
        if direct.length < len(link):
            case = self.by_the_ends(x, y, direct, link)
        else:
            middle = self.middle(out, back, link)
            trace.step("low", self.show_low_value(spanner, path, link, direct))
            trace.step("idle", self.show_gains(path, link, (out, back), middle))
            case = self.by_the_middle(x, y, out, back, link, middle)
        conclude(spanner, clusters, pair, path, case, trace)

    def search(self, adjacency: Adjacency, centre: int) -> Search:
        return breadth_first(adjacency, self.clusters.members(centre))

    def gap(self, search: Search, centre: int) -> Gap:
        """From the cluster that the search started in, to that of the centre."""
        members = self.clusters.members(centre)
        end = int(members[search.distance[members].argmin()])
        return Gap(int(search.origin[end]), end, float(search.distance[end]))

    def link(self, path: list[int], start: int, end: int) -> list[int]:
        """The path of two nearest members of the clusters. Where it can be, it is a piece of `path`."""
        graph, owners = self.clusters.graph, self.clusters.owner[path]
        nearest = self.gap(self.search(graph.adjacency, start), end)
        for first in ids_of(owners == start):
            piece = path[first : first + int(nearest.length) + 1]
            if self.clusters.owner[piece[-1]] == end and piece == fixed_path(graph, piece[0], piece[-1]):
                return piece
        return fixed_path(graph, nearest.start, nearest.end)

    def picture(self, spanner: Spanner, path: list[int], link: list[int], formula: list[str]) -> Straightened:
        on_path = link[0] in path and path[path.index(link[0]) :][: len(link)] == link
        leg = Leg(link, f"link: {len(link) - 1}", Role.EXACT if on_path else Role.ROUTE)
        areas = self.clusters.areas(link)
        missing, (x, y) = missing_along(spanner, path), (path[place] for place in self.clusters.span(path))
        letters = {"x": x, "y": y, **self.letters(link)}
        return Straightened(path, [leg], areas, missing, formula=formula, letters=letters)

    def letters(self, link: list[int]) -> dict[str, int]:
        return {"C₁": int(self.clusters.owner[link[0]]), "C₂": int(self.clusters.owner[link[-1]])}

    def overlays(self, path: list[int], link: list[int]) -> list[Overlay]:
        edges = self.clusters.graph.edges_along(link)
        return [
            shortest(path),
            Walk(Role.TESTED, link, "The link"),
            Edges(Role.MISSING, edges[~self.clusters.free[edges]], "Edge of the link that costs 1"),
        ]

    def show_link(self, spanner: Spanner, path: list[int], link: list[int]) -> Moment:
        start, end = (chip(self.clusters.owner[link[place]]) for place in (0, -1))
        first, last = self.clusters.span(path)
        says = (
            f"Its first and last clusters are C₁, of {start}, and C₂, of {end}. Their link joins "
            f"two nearest members, {chip(link[0])} and {chip(link[-1])}, by {plural(len(link) - 1, 'edge')}."
        )
        because = (
            "x and y are members of these too, so the link is no longer than the path between them. It was "
            "on offer, like every pair’s path."
        )
        formula = [
            f"link ≤ d(x, y) ≤ {term('d', Role.EXACT)}",
            f"{len(link) - 1} ≤ {last - first} ≤ {term(len(path) - 1, Role.EXACT)}",
        ]
        diagram = self.picture(spanner, path, link, formula)
        return Moment(says, self.overlays(path, link), because, diagram=diagram, claim="link")

    def show_low_value(self, spanner: Spanner, path: list[int], link: list[int], direct: Gap) -> Moment:
        """The link is on the line, as it is the path that was refused."""
        clusters = self.clusters
        edges, value = clusters.graph.edges_along(link), self.purchases.in_its_turn(link).value
        costly = edges[~clusters.free[edges]]
        met, cost = len(clusters.met_by(link)), len(costly)
        says = (
            f"In the spanner C₁ and C₂ are {num(direct.length)} apart, more than along the link. So the link "
            f"was refused: its value, {value}, was below a third of its cost, {cost}. It meets t = {met} "
            "clusters."
        )
        because = (
            "It has one member of C₁, one of C₂, and at most 3 of each other cluster. Only an edge from one "
            "clustered vertex to the next can cost."
        )
        formula = [
            "cost < clustered vertices ≤ 3(t − 2) + 2 < 3(t − 1)",
            f"{cost} < {(clusters.owner[link] != NONE).sum()} ≤ 3 × {met - 2} + 2 < 3 × {met - 1}",
            f"value < cost / 3 < t − 1: {value} < {cost}/3 < {met - 1}",
        ]
        diagram = Straightened(
            link,
            (),
            clusters.areas(link),
            missing_along(spanner, link),
            costly=costly,
            whole=f"link: {len(link) - 1}",
            caption="The link",
            formula=formula,
            letters=self.letters(link),
        )
        return Moment(says, self.overlays(path, link), because, diagram=diagram, claim="low-value")

    def along(self, link: list[int], centre: int) -> tuple[int, int]:
        """How far a cluster is from each end of the link, along it."""
        places = ids_of(self.clusters.owner[link] == centre)
        return int(places[0]), len(link) - 1 - int(places[-1])

    def gains(self, search: Search, end: int, link: list[int], centre: int) -> bool:
        """Whether the link beats the finished spanner, from its first (0) or last (1) cluster to another."""
        return self.gap(search, centre).length > self.along(link, centre)[end]

    def middle(self, out: Search, back: Search, link: list[int]) -> int:
        for centre in self.clusters.met_by(link)[1:-1]:
            if not (self.gains(out, 0, link, centre) or self.gains(back, 1, link, centre)):
                return centre
        raise AssertionError("a path of low value has a cluster that gains with neither end")

    def show_gains(self, path: list[int], link: list[int], searches: Sequence[Search], middle: int) -> Moment:
        met = self.clusters.met_by(link)
        ends = met[0], met[-1]
        says = (
            f"C₁ gains with C₂. If each of the t − 2 = {len(met) - 2} inner clusters gained with one of them "
            f"too, the value would be t − 1 or more. So some C₃ gains with neither: that of {chip(middle)}."
        )
        because = (
            "Two clusters gain if they are closer along the link than in the spanner. These are gains "
            "against the finished spanner, so each was one in the link’s turn too."
        )

        def cell(row: int, column: int) -> float:
            end = ends.index(row)
            return math.nan if (end, column) == (1, ends[1]) else self.gains(searches[end], end, link, column)

        table = gain_table(
            ends,
            met[1:],
            cell,
            [(end, middle) for end in ends],
            "The end clusters with the link’s others",
            ["if each column had a 1: value ≥ t − 1", f"but value < t − 1 = {len(met) - 1}"],
            self.letters(link) | {"C₃": middle},
        )
        shows = [*self.overlays(path, link), Marks(Role.LIT, middle, "Centre of C₃")]
        return Moment(says, shows, because, diagram=table, claim="idle-cluster")

    def by_the_ends(self, x: int, y: int, direct: Gap, link: list[int]) -> Case:
        return Case(
            "ends",
            [self.clusters.crossing(x, direct.start), self.clusters.crossing(direct.end, y)],
            f"In the spanner the two clusters are {num(direct.length)} apart, just as along the link.",
            "So cross the first cluster by its centre, follow the spanner to the last, and cross that.",
            "The path’s first and last clusters are as close as in the graph.",
            limits={(direct.start, direct.end): len(link) - 1},
            way=link,
            claim="two-crossings",
            about=[x, y],
            letters={"x": x, "y": y, **self.letters(link)},
        )

    def by_the_middle(self, x: int, y: int, out: Search, back: Search, link: list[int], middle: int) -> Case:
        there, onward = self.gap(out, middle), self.gap(back, middle)
        most_there, most_onward = self.along(link, middle)
        stops = (x, there.start), (there.end, onward.end), (onward.start, y)
        crossed = sum(a != b for a, b in stops)
        because = "Together these ways are no longer than the link. " + (
            "But they start and end at other members, so C₁, C₃ and C₂ must each be crossed."
            if crossed == 3
            else f"Joining them up takes at most three crossings, and here {crossed or 'none'}."
        )
        return Case(
            "middle",
            [self.clusters.crossing(*stop) for stop in stops],
            f"The spanner has C₃, the cluster of {chip(middle)}, {num(there.length)} from C₁ and "
            f"{num(onward.length)} from C₂. That is no worse than {most_there} and {most_onward} along "
            "the link.",
            because,
            f"The walk goes by the cluster of {chip(middle)}, which gains with neither end.",
            limits={(there.start, there.end): most_there, (onward.end, onward.start): most_onward},
            way=link,
            claim="three-crossings",
            letters={"x": x, "y": y, **self.letters(link), "C₃": middle},
            about=[x, y, there.end],
        )
