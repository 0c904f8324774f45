"""Thorup–Zwick for a set of sources: only they keep a bunch, and a tree keeps only the branches to them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base.arrays import NONE, Ints, as_ids, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.structure import Pair
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.balls.bunches import Bunches, compute_bunches
from stretchlab.phases.balls.cluster_story import ClusterStory, tell_clusters
from stretchlab.phases.balls.levels import Pivots
from stretchlab.phases.balls.pictures import times
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.stores.cluster_store import Cluster, grow_clusters
from stretchlab.trace import (
    Badges,
    Edges,
    Listing,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Region,
    Role,
    chip,
    chips,
)
from stretchlab.trace.diagrams import Straightened

MOST_TO_SEARCH_AGAIN = 1000
SOURCE_QUERY_CODE = Listing(
    "Query",
    """
    if u or v is not a source: return ∞       @outside
    w ← u;  i ← 0
    while v does not store w:                 @look
      i ← i + 1;  swap u and v
      w ← the pivot pᵢ(u)                     @pivot
    return d(u, w) + d(w, v)                  @answer
    """,
)


def sample_sources(graph: Graph, params: Params) -> Ints:
    """Those that were picked, or else a sample of about 2√n."""
    if "sources" in params.given:
        return as_ids(params.sources)
    sources = np.sort(
        params.chance.choose("sources", np.arange(graph.n, dtype=np.int32), count_sources(graph, params))
    )
    params.came_to("sources", sources)
    return sources


def count_sources(graph: Graph, params: Params) -> int:
    return len(params.sources) if "sources" in params.given else min(graph.n, round(2 * graph.n**0.5))


def begin_with_sources(graph: Graph, sources: Ints, factor: int, trace: Recorder) -> None:
    """Uses the line `start`."""
    says = (
        f"Only distances between sources will be asked for, and there {'is' if len(sources) == 1 else 'are'} "
        f"{num(len(sources))} among {plural(graph.n, 'vertex')}. Can the size depend on the sources alone?"
    )
    because = (
        "Between two sources a distance d may be reported as up to "
        f"{times(factor)}. Other pairs get no answer."
    )
    trace.show(Marks(Role.SOURCE, sources, "Source"), trace.step("start", Moment(says, because=because)))


def grow_for_sources(graph: Graph, levels: Sequence[Ints], pivots: Pivots) -> Bunches:
    """The searches need every vertex's distance to each level. Afterwards only the sources keep theirs."""
    is_source = mask_of(levels[0], graph.n)
    bunches = compute_bunches(graph, graph.adjacency, levels, pivots, only=is_source)
    radius, pivot = np.where(is_source, pivots.radius, np.inf), np.where(is_source, pivots.pivot, NONE)
    return replace(bunches, pivots=replace(pivots, radius=radius, pivot=pivot))


def as_searched(bunches: Bunches, pivots: Pivots) -> Bunches:
    """With the `pivots` of all vertices, and on a small graph with their bunches too."""
    if bunches.graph.n > MOST_TO_SEARCH_AGAIN:
        return replace(bunches, pivots=pivots)
    return compute_bunches(bunches.graph, bunches.adjacency, bunches.levels, pivots)


def show_source_clusters(bunches: Bunches, pivots: Pivots, trace: Recorder) -> Ints:
    """A step for each cluster, on the line `cluster`. `pivots` are those of all vertices."""
    searched = replace(bunches, pivots=pivots)
    grown_at = tell_clusters(bunches, trace, lambda level: _SourceStory(searched, level, ""))
    trace.store(bunches.store.stored, grown_at)
    return grown_at


def end_with_sources(oracle: BunchOracle, trace: Recorder) -> None:
    """Uses the line `done`."""
    count, store = len(oracle.bunches.levels[0]), oracle.bunches.store
    pairs = count**2
    says = (
        f"The oracle stores {plural(oracle.size, 'distance')}, against {num(pairs)} in a full table "
        "of the sources."
    )
    if store.size > oracle.size:
        says += f" Routes take {plural(store.size - oracle.size, 'more tree edge')}."
    saving = "" if oracle.size < pairs else "It saves nothing with these sources and parameters. "
    trace.step("done", Moment(says, because=f"{saving}A vertex that is not a source stores no distance."))


class _SourceStory(ClusterStory):
    def cluster(self, centre: int) -> Cluster:
        """As it was before it was pruned."""
        group = as_ids(centre), self.bunches.pivots.radius[self.level + 1]
        return grow_clusters(self.bunches.adjacency, [group]).cluster(centre)

    def whole(self, item: int) -> Moment:
        moment, centre = super().whole(item), int(self.centres[self.order[item]])
        grown, pruned = self.cluster(centre), self.bunches.store.cluster(centre)
        if len(grown.members) == 0:
            return moment
        stores = np.isfinite(pruned.distances)
        sources = pruned.members[stores]
        shows: list[Overlay] = [
            Region(Role.CLUSTER, grown.members, f"Cluster of {chip(centre)}", grown.distances, centre),
            Edges(Role.TREE, self.bunches.graph.edge_ids(*pruned.branches), "Branches to sources"),
            Marks(Role.FOCUS, centre, "Its centre"),
            Badges(sources[1:], pruned.distances[stores][1:], "Distance stored"),
        ]
        who = "the one source in it stores" if len(sources) == 1 else f"its {num(len(sources))} sources store"
        says = f"{moment.says} Only {who} {chip(centre)}."
        because = "Of its tree, just the branches that lead to a source are kept, for the routes."
        return Moment(says, shows, because, moment.asks, int(sources[-1]), centre)

    def the_rest(self, items: slice) -> Moment:
        centres = self.centres[self.order[items]]
        counts = self.bunches.store.stored[centres]
        says = (
            f"The other {plural(len(centres), 'cluster')} of this level grow in the same way, "
            f"and the sources in them store {plural(counts.sum(), 'distance')}."
        )
        return Moment(says, [Badges(centres, counts, "Sources in its cluster")])


@dataclass(eq=False)
class SourceOracle(BunchOracle):
    @property
    def size(self) -> int:
        return int(self.bunches.store.stored.sum())

    def explain(self, pair: Pair, trace: Recorder) -> None:
        outside = [end for end in (pair.u, pair.v) if self.bunches.level_of[end] == NONE]
        if not outside:
            super().explain(pair, trace)
            return
        verb = "is not a source, so it stores" if len(outside) == 1 else "are not sources, so they store"
        says = f"{chips(outside)} {verb} no bunch. The oracle has no answer and reports ∞."
        because = "The promise is only for two sources. Add both ends to the sources to get an answer."
        shows = [Marks(Role.REJECTED, outside, "Not a source")]
        trace.step("outside", Moment(says, shows, because, diagram=Straightened(pair.path)))
