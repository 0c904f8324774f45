"""Why cheap paths suffice: a path is expensive and near a root, or one as short was bought in its place."""

from dataclasses import dataclass

import numpy as np

from stretchlab.arrays import as_ids
from stretchlab.phases.cluster_proofs import (
    Argument,
    conclude,
    say_no_promise,
    settled_as_held,
    settled_by_tree,
    within_one_cluster,
)
from stretchlab.phases.expensive import Prices
from stretchlab.phases.spanner import Spanner
from stretchlab.structure import Pair
from stretchlab.trace import Marks, Recorder, Role, chip
from stretchlab.wording import num


def _settle(
    spanner: Spanner, prices: Prices, pair: Pair, path: list[int], first: int, last: int, trace: Recorder
) -> bool:
    """Puts the table's own path between two places of `path`, then tries the cases that need no purchase."""
    x, y = path[first], path[last]
    path[first : last + 1] = prices.table.between(x, y)
    return settled_by_tree(spanner, prices, pair, path, prices.table.number(x, y), trace)


@dataclass(frozen=True)
class CheapPathProofs:
    prices: Prices

    def for_pairs(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if np.isinf(pair.bound):
            say_no_promise(pair, "it is not in P", trace)
            return
        table = self.prices.table
        settled_by_tree(
            spanner, self.prices, pair, table.between(pair.u, pair.v), table.number(pair.u, pair.v), trace
        )

    def for_sources(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if np.isinf(pair.bound):
            say_no_promise(pair, "neither end is a source", trace)
            return
        prices, clusters, path = self.prices, self.prices.clusters, self.prices.table.between(pair.u, pair.v)
        if settled_as_held(spanner, pair, path, trace):
            return
        outward = pair.u in as_ids(spanner.promise.ends)
        first, last = (0, clusters.span(path)[1]) if outward else (clusters.span(path)[0], len(path) - 1)
        if _settle(spanner, prices, pair, path, first, last, trace):
            return
        source, y = (path[first], path[last]) if outward else (path[last], path[first])
        centre = int(clusters.owner[y])
        if clusters.owner[source] == centre:
            conclude(spanner, pair, path, within_one_cluster(clusters, path[first], path[last]), trace)
            return
        _, member = prices.cheap_link([source], y)
        length = len(prices.table.between(source, member)) - 1
        argument = Argument(
            "link",
            [member, y] if outward else [y, member],
            [centre],
            f"H holds the shortest cheap path from {chip(source)} to the cluster of {chip(centre)}. "
            f"It ends at {chip(member)}, and its length is {length} ≤ {last - first}.",
            f"The path to {chip(y)} was a candidate too, so the one bought cannot be longer. "
            f"From {chip(member)}, {chip(y)} is at most 2 away.",
            f"H holds a path at least as short from {chip(source)} to {chip(member)}, "
            f"in the cluster of {chip(centre)}.",
            [Marks(Role.FOCUS, member, "End of the path bought")],
        )
        conclude(spanner, pair, path, argument, trace)

    def for_clusters(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        prices, clusters, path = self.prices, self.prices.clusters, self.prices.table.between(pair.u, pair.v)
        if settled_as_held(spanner, pair, path, trace):
            return
        first, last = clusters.span(path)
        if _settle(spanner, prices, pair, path, first, last, trace):
            return
        x, y = path[first], path[last]
        start, end = int(clusters.owner[x]), int(clusters.owner[y])
        if start == end:
            conclude(spanner, pair, path, within_one_cluster(clusters, x, y), trace)
            return
        a, b = prices.cheap_link(clusters.members(start), y)
        length = len(prices.table.between(a, b)) - 1
        argument = Argument(
            "link",
            [x, a, b, y],
            [start, end],
            f"H holds the shortest cheap path between the clusters of {chip(start)} and {chip(end)}. "
            f"It runs from {chip(a)} to {chip(b)}, and its length is {length} ≤ {num(last - first)}.",
            f"The path from {chip(x)} to {chip(y)} was a candidate too, so the one bought cannot be longer.",
            f"H holds a path at least as short between the end clusters, of {chip(start)} and {chip(end)}.",
            [Marks(Role.FOCUS, [a, b], "End of the path bought")],
        )
        conclude(spanner, pair, path, argument, trace)
