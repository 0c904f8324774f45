"""Balls, clusters and bunches: each vertex stores what is nearer to it than the next level of landmarks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stretchlab.arrays import NONE, Ints, Mask, as_ids, ids_of
from stretchlab.cluster_store import Cluster, ClusterStore, grow_clusters
from stretchlab.graph import Adjacency, Graph
from stretchlab.phases.layers import count_layers, layer_counts, layer_radius
from stretchlab.phases.levels import Pivots
from stretchlab.phases.questions import click_all
from stretchlab.search import dijkstra
from stretchlab.structure import TOLERANCE, Entry
from stretchlab.trace import (
    Badges,
    Details,
    Edges,
    Fold,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Region,
    Role,
    Walk,
    chip,
    chips,
)
from stretchlab.wording import num, plural, sub

BALLS_SHOWN = 3
CLUSTERS_SHOWN = 4


@dataclass(frozen=True)
class Bunches:
    graph: Graph
    adjacency: Adjacency
    """The edges that the clusters grew along."""
    levels: Sequence[Ints]
    pivots: Pivots
    store: ClusterStore

    @cached_property
    def level_of(self) -> Ints:
        """The highest level of each vertex, or NONE if it is not even in A₀."""
        level_of = np.full(self.graph.n, NONE, np.int8)
        for level, members in enumerate(self.levels):
            level_of[members] = level
        return level_of

    def centres(self, level: int) -> Ints:
        return ids_of(self.level_of == level)

    def ball(self, vertex: int, level: int = 0, role: Role = Role.BALL) -> Region:
        """All that is strictly nearer to the vertex than the level above. Its members of Aᵢ are stored."""
        radius = float(self.pivots.radius[level + 1, vertex])
        search = dijkstra(self.adjacency, vertex, radius * (1 + TOLERANCE))
        near, distances = search.order, search.distance[search.order]
        # On the rim rounding may differ from the build's, which summed the other way: trust the store.
        stored = np.isfinite(self.store.look_up(near, vertex)) & (self.level_of[near] == level)
        inside = stored | ((distances < radius * (1 - TOLERANCE)) & (self.level_of[near] != level))
        caption = f"Ball of {chip(vertex)}" + (f", out to A{sub(level + 1)}" if len(self.levels) > 2 else "")
        reach = radius if np.isfinite(radius) and self.adjacency is self.graph.adjacency else None
        return Region(role, near[inside], caption, distances[inside], vertex, reach)

    def entries(self, vertex: int, stored_at: Ints) -> list[Entry]:
        """The bunch as rows of a table; `stored_at` is the step in which each centre's cluster grew."""
        centres, distances = self.store.bunch(vertex)
        kinds = ["ball", *(["landmark"] if len(self.levels) == 2 else [])]
        kinds += [f"landmark of A{sub(level)}" for level in range(len(kinds), len(self.levels))]
        rows = zip(centres.tolist(), distances.tolist(), strict=True)
        return [Entry(w, kinds[self.level_of[w]], distance, int(stored_at[w])) for w, distance in rows]


def compute_bunches(
    graph: Graph,
    adjacency: Adjacency,
    levels: Sequence[Ints],
    pivots: Pivots,
    below: int | None = None,
    only: Mask | None = None,
) -> Bunches:
    """Grows the cluster of every vertex whose highest level is under `below` (all of them by default).

    With `only`, just those vertices get a bunch.
    """
    above = [*levels[1:], as_ids([])]
    groups = [
        (as_ids(np.setdiff1d(levels[level], above[level], assume_unique=True)), pivots.radius[level + 1])
        for level in range(len(levels) if below is None else below)
    ]
    return Bunches(graph, adjacency, levels, pivots, grow_clusters(adjacency, groups, only))


def show_balls(bunches: Bunches, trace: Recorder, among: Ints | None = None) -> None:
    """A few balls grow until they meet a landmark, on the line `ball`. Clusters will fill them all."""
    candidates = np.arange(bunches.graph.n) if among is None else among
    for level in range(len(bunches.levels) - 1):
        trace.phase("Balls")
        radius = bunches.pivots.radius[level + 1]
        room = np.where(np.isfinite(radius), radius, 0)[candidates]
        roomiest = candidates[np.argsort(-room, kind="stable")][: int((room > 0).sum())]
        # From the roomy half, and each with a landmark of its own, so that the examples differ.
        examples = roomiest[len(roomiest) // 10 : len(roomiest) // 2 + 1]
        _, firsts = np.unique(bunches.pivots.pivot[level + 1, examples], return_index=True)
        for vertex in examples[np.sort(firsts)][: BALLS_SHOWN if level == 0 else 1]:
            _show_ball(bunches, int(vertex), level, trace)


def _show_ball(bunches: Bunches, vertex: int, level: int, trace: Recorder) -> None:
    ball = bunches.ball(vertex, level)
    distances, centre = ball.distances, Marks(Role.FOCUS, vertex, "Centre of the ball")
    assert distances is not None
    radius, landmark = bunches.pivots.radius[level + 1, vertex], bunches.pivots.pivot[level + 1, vertex]
    above = "landmark" if len(bunches.levels) == 2 else f"landmark of A{sub(level + 1)}"
    with_rim = np.append(distances, radius)

    def layer(_: int, number: int) -> Moment:
        reach = layer_radius(with_rim, number)
        inside = distances <= reach
        rim = None if ball.radius is None else reach
        part = Region(ball.role, ball.vertices[inside], ball.caption, distances[inside], vertex, rim)
        held = plural(inside.sum(), "vertex")
        says = f"At radius {num(reach)} the ball of {chip(vertex)} holds {held} and no {above}."
        return Moment(says, [part, centre, Badges(part.vertices[1:], distances[inside][1:], "Distance")])

    def whole() -> Moment:
        stored = bunches.level_of[ball.vertices] == level
        count = (
            plural(stored.sum(), "vertex")
            if len(bunches.levels[level]) == bunches.graph.n
            else f"{plural(stored.sum(), 'member')} of A{sub(level)}"
        )
        says = (
            f"The ball of {chip(vertex)} grows until it meets a {above}: {chip(landmark)}, at distance "
            f"{num(radius)}. {chip(vertex)} must store the {count} strictly inside."
        )
        way = dijkstra(bunches.adjacency, vertex, target=landmark).path_to(landmark)
        shows: list[Overlay] = [
            ball,
            centre,
            Walk(Role.DETOUR, way, "Way to the landmark"),
            Marks(Role.LIT, landmark, "Nearest landmark"),
            Badges(
                np.append(ball.vertices[stored], landmark), np.append(distances[stored], radius), "Distance"
            ),
        ]
        prompt = (
            f"Click the other vertices of the ball of {chip(vertex)}: those strictly nearer than any {above}."
        )
        others = ball.vertices[ball.vertices != vertex]
        because = (
            "A landmark is too coarse a stand-in for so near a vertex. Anything farther can go by way of one."
        )
        return Moment(says, shows, because, click_all(prompt, others, [centre]) if level == 0 else None)

    trace.step("ball", whole, Details(count_layers(with_rim), layer))


def show_clusters(
    bunches: Bunches, trace: Recorder, below: int | None = None, effect: str = "store it"
) -> Ints:
    """A step for each cluster on the line `cluster`, top level first. Returns each centre's step."""
    return tell_clusters(bunches, trace, lambda level: ClusterStory(bunches, level, effect), below)


def tell_clusters(
    bunches: Bunches, trace: Recorder, story_of: "Callable[[int], ClusterStory]", below: int | None = None
) -> Ints:
    """`show_clusters`, with each level told by a story of the caller's."""
    grown_at = np.zeros(bunches.graph.n, np.int32)
    trace.phase("Clusters")
    for level in reversed(range(len(bunches.levels) if below is None else below)):
        grown_at[bunches.centres(level)] = story_of(level).record(trace)
    return grown_at


def cluster_overlays(graph: Graph, centre: int, cluster: Cluster) -> list[Overlay]:
    return [
        Region(Role.CLUSTER, cluster.members, f"Cluster of {chip(centre)}", cluster.distances, centre),
        Edges(Role.TREE, graph.edge_ids(*cluster.branches), "Its shortest-path tree"),
        Marks(Role.FOCUS, centre, "Its centre"),
        Badges(cluster.members[1:], cluster.distances[1:], "Distance from the centre"),
    ]


class ClusterStory:
    """The clusters of one level. `effect` is what a cluster's members do, and may be empty."""

    def __init__(self, bunches: Bunches, level: int, effect: str) -> None:
        centres = bunches.centres(level)
        self.bunches, self.level, self.effect = bunches, level, effect
        self.centres, self.sizes = centres, bunches.store.sizes[centres]
        # The order does not matter to the result, so a few of middling to large size lead as examples.
        by_size = np.argsort(-self.sizes, kind="stable")
        leading = np.unique(by_size[np.arange(min(CLUSTERS_SHOWN, len(centres))) * len(centres) // 10])
        self.order = as_ids(np.concatenate((leading, np.delete(np.arange(len(centres)), leading))))
        self.on_top = level + 1 == len(bunches.levels) or len(bunches.levels[level + 1]) == 0

    def record(self, trace: Recorder) -> Ints:
        layers = layer_counts(self.bunches.store.rings[self.centres[self.order]])
        fold = Fold(self.the_rest, shown=2 if self.on_top else CLUSTERS_SHOWN, fewest=3)
        self.steps = trace.steps(len(self.centres), "cluster", self.whole, Details(layers, self.layer), fold)
        return self.steps[np.argsort(self.order)]

    def cluster(self, centre: int) -> Cluster:
        return self.bunches.store.cluster(centre)

    def layer(self, item: int, number: int) -> Moment:
        centre = int(self.centres[self.order[item]])
        cluster = self.cluster(centre)
        part = cluster.within(layer_radius(cluster.distances, number))
        says = (
            f"The search from {chip(centre)} has come {num(part.distances[-1])} far and settled "
            f"{plural(len(part.members), 'vertex')}."
        )
        return Moment(says, cluster_overlays(self.bunches.graph, centre, part))

    def whole(self, item: int) -> Moment:
        centre = int(self.centres[self.order[item]])
        cluster, name = self.cluster(centre), chip(centre)
        shows, size = cluster_overlays(self.bunches.graph, centre, cluster), len(cluster.members)
        above = "landmark" if len(self.bunches.levels) == 2 else f"landmark of A{sub(self.level + 1)}"
        if size == 0:
            return Moment(
                f"A {above} is at distance 0 from {name}, so the cluster of {name} is empty.", shows
            )
        table = int(cluster.members[-1])
        if self.on_top:
            says = (
                f"Nothing is above {name}, so its cluster is all that it can reach: {plural(size, 'vertex')}."
            )
            because = f"All of them {self.effect}." if size > 1 else ""
            return Moment(says, shows, because, table=table, row=centre)

        taken = f"{size:,} vertices, which {self.effect}" if self.effect else f"{size:,} vertices"
        says = (
            f"The cluster of {name} takes each vertex that is nearer to {name} than to any {above}: "
            f"{taken if size > 1 else f'just {name} itself'}."
        )
        prompt = f"Click the other vertices of the cluster of {name}: those nearer to it than to any {above}."
        asks = click_all(prompt, cluster.members[1:], [Marks(Role.FOCUS, centre, "Centre of the cluster")])
        refused, because = self._border(cluster, above)
        shows.append(Marks(Role.REJECTED, refused, "Turned away"))
        return Moment(says, shows, because, asks, table, centre)

    def _border(self, cluster: Cluster, above: str) -> tuple[Ints, str]:
        """The neighbours at which the search stopped, and the reason for one of them."""
        graph, adjacency = self.bunches.graph, self.bunches.adjacency
        distance = np.full(graph.n, np.inf)
        distance[cluster.members] = cluster.distances
        arcs = adjacency.arcs_of(cluster.members)
        offers = np.repeat(cluster.distances, adjacency.degrees[cluster.members]) + adjacency.length[arcs]
        leaving = np.isinf(distance[adjacency.head[arcs]])
        outside, offers = adjacency.head[arcs][leaving], offers[leaving]
        if len(outside) == 0:
            return outside, "It fills its whole component."
        radius = self.bunches.pivots.radius[self.level + 1, outside]
        example = int(np.lexsort((offers, radius == 0))[0])
        if radius[example] == 0:
            return np.unique(
                outside
            ), f"The search stops at {chips(np.unique(outside), 3)}, where a {above} is."
        because = (
            f"The search turns away {chip(outside[example])}: it would arrive at {num(offers[example])}, "
            f"and a {above} is only {num(radius[example])} from there."
        )
        return np.unique(outside), because

    def the_rest(self, items: slice) -> Moment:
        centres, sizes = self.centres[self.order[items]], self.sizes[self.order[items]]
        says = (
            f"The other {plural(len(centres), 'cluster')} of this level grow in the same way, "
            f"with {plural(sizes.sum(), 'member')} in all."
        )
        because = (
            ""
            if self.on_top
            else "v is in the cluster of w just when w is in the ball of v, so this fills every ball."
        )
        return Moment(says, [Badges(centres, sizes, "Size of its cluster")], because)
