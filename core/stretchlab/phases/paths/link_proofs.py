"""Why links suffice: a path is expensive and near a root, or one as short was bought in its place."""

from dataclasses import dataclass, replace

import numpy as np

from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import missing_along, say_no_promise, settled_as_held
from stretchlab.phases.paths.cluster_proofs import (
    Case,
    conclude,
    held_outside,
    open_proof,
    settled_by_tree,
    within_one_cluster,
)
from stretchlab.phases.paths.links import Links
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Listing, Marks, Recorder, Role, chip, term

PLUS_FOUR_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G             @path
    x, y ← its first, last clustered vertex
    if x, y share a cluster: cross it, +2     @same
    else take their fixed path                @fixed
    if it is expensive: go by a root, +2      @root
    else a link joins their clusters: +4      @link
    so dʜ(u, v) ≤ d(u, v) + 4                 @answer
    """,
)


@dataclass(frozen=True)
class LinkProof:
    """+4 by a link between two clusters, or +2 by one from a source."""

    links: Links

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if np.isinf(pair.bound):
            say_no_promise(pair, "neither end is a source", trace)
            return
        prices, sources = self.links.prices, self.links.sources
        clusters, path = prices.clusters, fixed_path(spanner.graph, pair.u, pair.v)
        if settled_as_held(spanner, pair, path, trace):
            return
        first, last = clusters.span(path)
        outward = sources is None or pair.u in sources
        if sources is not None:
            first, last = (0, last) if outward else (first, len(path) - 1)
        start, stop = path[first], path[last]
        ends = {"x": start, "y": stop} if outward else {"x": stop, "y": start}
        if clusters.owner[start] == clusters.owner[stop]:
            self._open(spanner, pair, path, ends, trace)
            case = within_one_cluster(clusters, start, stop)
            if sources is not None:
                x, y, centre = chip(ends["x"]), chip(ends["y"]), chip(clusters.owner[start])
                says = f"The source x = {x} is in the same cluster as y = {y}: that of {centre}."
                because = f"The spanner joins them through {centre}, and has every edge beyond {y}."
                case = replace(case, says=says, because=because, letters=ends)
            conclude(spanner, clusters, pair, path, case, trace)
            return
        # Roots and links were chosen for each pair's own path, so the proof must follow that of x and y.
        path[first : last + 1] = part = fixed_path(spanner.graph, start, stop)
        if len(missing_along(spanner, path)):
            self._open(spanner, pair, path, ends, trace)
        if not settled_by_tree(spanner, prices, pair, path, part, trace, ends):
            conclude(spanner, clusters, pair, path, self._by_link(part, ends), trace)

    def _open(
        self, spanner: Spanner, pair: Pair, path: list[int], ends: dict[str, int], trace: Recorder
    ) -> None:
        clusters = self.links.prices.clusters
        if self.links.sources is None:
            open_proof(spanner, clusters, pair, path, trace)
            return
        beyond = "so none is beyond y."
        if ends["y"] in (pair.u, pair.v):
            beyond = "so any part beyond y is held. Here there is none."
        because = (
            f"Call its source x = {chip(ends['x'])}, and its clustered vertex farthest from there y = "
            f"{chip(ends['y'])}. Only an edge between clustered vertices can be missing, {beyond}"
        )
        legs = held_outside(path, *sorted(map(path.index, ends.values())))
        open_proof(spanner, clusters, pair, path, trace, because, legs, "clustered-ends", ends)

    def _by_link(self, part: list[int], ends: dict[str, int]) -> Case:
        clusters, x, y = self.links.prices.clusters, ends["x"], ends["y"]
        found = self.links.ends(x, y)
        assert found, "a cheap path has a link"
        a, b = found
        near, far = (a, b) if x == part[0] else (b, a)
        link, length = fixed_path(clusters.graph, near, far), len(part) - 1
        if self.links.sources is None:
            which = f"between the clusters of {chip(clusters.owner[x])} and {chip(clusters.owner[y])}"
            letters, start = {**ends, "a": a, "b": b}, "a"
        else:
            which = f"from {chip(x)} to the cluster of {chip(clusters.owner[y])}"
            letters, start = {**ends, "b": b}, "x"
        return Case(
            "link",
            [clusters.crossing(part[0], near), clusters.crossing(far, part[-1])],
            f"The spanner holds a link: the shortest cheap path {which}. It joins {start} = {chip(a)} to "
            f"b = {chip(b)}.",
            f"The fixed path from {chip(x)} to {chip(y)} is cheap, so it was one of the choices, and the one "
            f"chosen is no longer: {len(link) - 1} ≤ {length}.",
            f"It holds a link {which}, no longer than this path.",
            [Marks(Role.FOCUS, [a, b], "End of the link")],
            {(near, far): length},
            link,
            claim="by-link",
            letters=letters,
            about=[x, y] if self.links.sources is None else [y],
            formula=[
                f"{term(f'd({start}, b)', Role.ROUTE)} ≤ {term('d(x, y)', Role.EXACT)}",
                f"{term(len(link) - 1, Role.ROUTE)} ≤ {term(length, Role.EXACT)}",
            ],
        )
