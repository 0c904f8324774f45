"""The two phases that keep a clustering's edges, as steps."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import click_one
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.path_telling import NEW, new_edges
from stretchlab.phases.paths.cluster_time import argue_clustering_time
from stretchlab.phases.paths.clustering import Clustering, find_clusters
from stretchlab.phases.paths.clustering_bill import stars_line, unclustered_line
from stretchlab.trace import Badges, Details, Edges, Fold, Marks, Moment, Partition, Recorder, Role, chip

CLUSTERS_SHOWN = 4


def add_clusters(builder: SpannerBuilder, h: int, trace: Recorder) -> Clustering:
    """Finds the clusters and keeps their stars, on the line `cluster`. It argues their size and time."""
    clusters = find_clusters(builder.graph, h)
    story = _ClusterStory(clusters)
    fold = Fold(story.the_rest, shown=CLUSTERS_SHOWN, fewest=3)
    steps = trace.steps(len(clusters.centres), "cluster", story.star, Details(1, story.count), fold)
    if len(steps):
        builder.keep(clusters.spokes, steps[clusters.turn[clusters.clustered]])
        trace.show(Partition(clusters.owner, "Cluster"), steps[clusters.turn])
        trace.show(Marks(Role.CENTRE, clusters.centres, "Centre"), steps)
    else:
        trace.step("cluster", story.idle)
    trace.scanned(clusters.scanned)
    trace.charge(partial(stars_line, clusters, steps, trace))
    if not trace.is_nested:
        trace.argue_time(partial(argue_clustering_time, clusters))
    return clusters


def add_unclustered(builder: SpannerBuilder, clusters: Clustering, trace: Recorder) -> None:
    """Keeps every edge with an end in no cluster, on the line `loose`."""
    loose = ids_of(clusters.free & ~builder.kept)
    step = trace.step("loose", partial(_ClusterStory(clusters).unclustered, loose))
    builder.keep(loose, step)
    trace.scanned(builder.graph.m)
    trace.charge(partial(unclustered_line, clusters, step, trace))


@dataclass(frozen=True)
class _ClusterStory:
    clusters: Clustering

    def waiting(self, item: int) -> Mask:
        return np.asarray((self.clusters.turn == NONE) | (self.clusters.turn >= item))

    def counts(self, item: int) -> Ints:
        """How many unclustered neighbours each vertex has before this cluster forms."""
        graph = self.clusters.graph
        return np.bincount(graph.edges[self.waiting(item)[graph.edges[:, ::-1]]], minlength=graph.n)

    def badges(self, item: int) -> Badges:
        counts = self.counts(item)
        return Badges(ids_of(counts > 0), counts[counts > 0], "Unclustered neighbours")

    def stars(self, items: slice) -> Edges:
        turns = self.clusters.turn[self.clusters.clustered]
        spokes = self.clusters.spokes[(turns >= items.start) & (turns < items.stop)]
        return Edges(Role.ADDED, spokes, "Edge to the centre")

    def count(self, item: int, _: int) -> Moment:
        best = f"The best count is {num(self.counts(item).max())} ≥ h = {self.clusters.h}."
        return Moment(f"Each vertex counts its unclustered neighbours. {best}", [self.badges(item)])

    def star(self, item: int) -> Moment:
        clusters, counts = self.clusters, self.counts(item)
        centre, h = clusters.centres[item], clusters.h
        says = (
            f"{chip(centre)} has {plural(counts[centre], 'unclustered neighbour')}, and no vertex has more. "
            f"{'It forms' if counts[centre] == 1 else 'They form'} a cluster, "
            f"and the spanner joins each member to the centre {chip(centre)}."
        )
        if item == 0:
            because = "Any two members are now at most 2 apart in the spanner. The centre is not a member."
        elif NONE < clusters.turn[centre] < item:
            own = chip(clusters.owner[centre])
            because = f"{chip(centre)} stays a member of the cluster of {own}: a vertex can be both."
        else:
            most = plural(clusters.graph.n // h, "cluster")
            because = f"Each cluster uses up at least h = {h} vertices, so there is room for only {most}."
        prompt = "Click a vertex with the most unclustered neighbours: it is the next centre."
        unclustered = Marks(Role.HEAVY, ids_of(self.waiting(item)), "Unclustered")
        asks = click_one(prompt, ids_of(counts == counts[centre]), [unclustered])
        shows = self.stars(slice(item, item + 1)), Marks(Role.FOCUS, centre, "New centre")
        return Moment(says, shows, because, asks)

    def the_rest(self, items: slice) -> Moment:
        stars = self.stars(items)
        says = (
            f"{plural(items.stop - items.start, 'more cluster')} form in the same way, "
            f"with {plural(len(stars.edges), 'member')} in all."
        )
        return Moment(says, [stars])

    def idle(self) -> Moment:
        most = int(self.clusters.graph.degrees.max(initial=0))
        says = f"No vertex has h = {plural(self.clusters.h, 'neighbour')}, so no cluster forms."
        because = f"Lower h to {num(most)} or less to get one." if most else "The graph has no edge."
        return Moment(says, [self.badges(0)], because)

    def unclustered(self, loose: Ints) -> Moment:
        clusters, added = self.clusters, Edges(Role.ADDED, loose, NEW)
        left, missing = ids_of(clusters.turn == NONE), int((~clusters.free).sum())
        if len(clusters.centres) == 0:
            says = "With no cluster, every edge has an unclustered end, so the spanner takes them all."
            return Moment(says, [added])
        if len(loose):
            centres = ", centres included" if (clusters.turn[clusters.centres] == NONE).any() else ""
            says = (
                f"No vertex has h = {plural(clusters.h, 'unclustered neighbour')} any more. The spanner "
                f"takes every edge at the {plural(len(left), 'vertex')} in no cluster{centres}: "
                f"{new_edges(len(loose))}."
            )
        elif len(left):
            says = "No further cluster can form. The spanner already has every edge at an unclustered vertex."
        else:
            says = "Every vertex is in a cluster, so there is no edge at an unclustered vertex to take."
        because = (
            f"So far it has at most n·h edges. It lacks {plural(missing, 'edge') if missing else 'none'}: "
            "only an edge with both ends clustered can be left out."
        )
        return Moment(says, [added, Marks(Role.HEAVY, left, "Unclustered")], because)
