"""Joining every two dominators by an edge that weighs their distance."""

from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NEVER, Ints, as_ids, ids_of
from stretchlab.base.limits import require_memory
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.graph import Graph
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.spanners.plus4_emulator.emulator import NewEdges
from stretchlab.stores.distance_table import distance_table, table_bytes
from stretchlab.trace import (
    Arcs,
    BillLine,
    Choice,
    Edges,
    Focus,
    Fold,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Role,
    Walk,
    chip,
)
from stretchlab.trace.diagrams import Table, part_of

BYTES_PER_PAIR = 130
"""At the peak, when the emulator becomes a graph that can be searched."""
BYTES_PER_BATCH = 50e6
MOST_DRAWN = 1_500


def distances_between(graph: Graph, vertices: Ints, trace: Recorder) -> Ints:
    """A square table, with NONE where no path joins the two. It takes a search from each."""
    count = len(vertices)
    require_memory(
        BYTES_PER_PAIR * count**2 / 2 + BYTES_PER_BATCH, "Raise the threshold, for fewer dominators."
    )
    between = np.empty((count, count), np.int32)
    for rows in progress.batches(count, int(BYTES_PER_BATCH / table_bytes(1, graph.n + 1))):
        progress.checkpoint("Searching", rows.start / count)
        with progress.quietly():
            table = distance_table(graph.adjacency, vertices[rows])
        between[rows] = table.hops[:, vertices]
        trace.scanned(table.scanned)
    return between


def join_dominators(builder: SpannerBuilder, dominators: Ints, trace: Recorder) -> NewEdges:
    """A step for each but the last, on the line `join`. Two that are neighbours keep their own edge."""
    graph, between = builder.graph, distances_between(builder.graph, dominators, trace)
    firsts, seconds = map(as_ids, np.nonzero(np.triu(between > 0)))
    ends = np.column_stack((dominators[firsts], dominators[seconds]))
    story = _JoinStory(graph, dominators, between, firsts, ends, between[firsts, seconds])
    steps = trace.steps(
        max(len(dominators) - 1, 0), "join", story.one, fold=Fold(story.the_rest, shown=3, fewest=2)
    )
    if not len(steps):
        trace.step(
            "join",
            Moment(
                "With fewer than two dominators there is nothing to join.",
                because="A lower threshold may need more.",
            ),
        )

    far, since = story.weights > 1, steps[firsts]
    own = graph.edge_ids(*ends[~far].T)
    unkept = builder.kept_since[own] == NEVER
    builder.keep(own, since[~far])
    new = NewEdges(ends[far], story.weights[far], since[far])
    trace.store(1, new.since)
    part = f" ({num(MOST_DRAWN)} are drawn)" * (len(new.ends) > MOST_DRAWN)
    drawn = Arcs(Role.SHORTCUT, new.ends[:MOST_DRAWN], new.weights[:MOST_DRAWN], f"New edge{part}")
    trace.show(drawn, new.since[:MOST_DRAWN])

    at, pairs = np.append(new.since, since[~far][unkept]), len(dominators) * (len(dominators) - 1) // 2
    reason = f"1 for each two of {plural(len(dominators), 'dominator')}"
    lit = replace(drawn, role=Role.ADDED, caption=f"Between dominators{part}")
    trace.charge(
        lambda: BillLine(
            "Between dominators", len(at), pairs, True, reason, story.why_few, at, 1, own[unkept], [lit]
        )
    )
    return new


@dataclass(frozen=True, eq=False)
class _JoinStory:
    graph: Graph
    dominators: Ints
    between: Ints
    firsts: Ints
    """For each pair that a path joins, the place in `dominators` of its first."""
    ends: Ints
    weights: Ints

    def added(self, pairs: Ints, caption: str = "New in this step") -> list[Overlay]:
        far, near = pairs[self.weights[pairs] > 1][:MOST_DRAWN], pairs[self.weights[pairs] == 1]
        return [
            Arcs(Role.ADDED, self.ends[far], self.weights[far], caption),
            Edges(Role.ADDED, self.graph.edge_ids(*self.ends[near].T), "Edge between two dominators"),
        ]

    def one(self, item: int) -> Moment:
        pairs, dominator = ids_of(self.firsts == item), int(self.dominators[item])
        in_hand, far = Marks(Role.FOCUS, dominator, "Dominator in hand"), int((self.weights[pairs] > 1).sum())
        if not len(pairs):
            return Moment(
                f"A search from {chip(dominator)} reaches no later dominator, so it adds no edge.", [in_hand]
            )
        says = (
            f"A search from {chip(dominator)} reaches "
            f"{plural(len(pairs), 'later dominator')}. Joining them to it takes "
        )
        says += plural(far, "new edge") + (
            "." if far == len(pairs) else f", and {num(len(pairs) - far)} of the graph’s own."
        )
        if not far:
            return Moment(
                says, [*self.added(pairs), in_hand], "Two dominators that are neighbours need no new edge."
            )
        pair = pairs[self.weights[pairs].argmax()]
        other, weight = int(self.ends[pair, 1]), int(self.weights[pair])
        path = breadth_first(self.graph.adjacency, dominator, other).path_to(other)
        because = (
            "A new edge weighs the distance between its ends: "
            f"that to {chip(other)} stands for a path of {weight} edges. "
            "So no distance shrinks."
        )
        least = max(1, weight - (dominator + other) % 3)
        prompt = (
            f"{chip(dominator)} and {chip(other)} are about to be joined by a new edge. What will it weigh?"
        )
        scene = [Marks(Role.LIT, [dominator, other], "To be joined")]
        asks = Choice(prompt, tuple(map(str, range(least, least + 3))), weight - least, scene)
        return Moment(
            says,
            [Walk(Role.EXACT, path, "The path it stands for"), *self.added(pairs), in_hand],
            because,
            asks,
        )

    def the_rest(self, items: slice) -> Moment:
        pairs = ids_of(self.firsts >= items.start)
        says = (
            f"The other {plural(items.stop - items.start + 1, 'dominator')} are joined in the same way, with "
            f"{plural((self.weights[pairs] > 1).sum(), 'new edge')}."
        )
        return Moment(says, self.added(pairs))

    def why_few(self, focus: Focus) -> list[Moment]:
        count, places = len(self.dominators), np.arange(len(self.dominators))
        chosen = np.isin(self.ends, focus).sum(axis=1) * self.graph.n + self.weights
        pair = int(chosen.argmax())
        (x, y), weight = self.ends[pair].tolist(), int(self.weights[pair])
        shown = part_of(places, places[np.isin(self.dominators, (x, y))], 12)
        cells = self.between[np.ix_(shown, shown)]
        table = Table(
            self.dominators[shown],
            self.dominators[shown],
            np.where(np.triu(cells > 0), cells, np.nan),
            "The weight of each edge."
            + f" Shown: {len(shown)} of {num(count)} dominators." * (len(shown) < count),
            "numbers",
            marked=[(x, y, Role.LIT)],
            formula=[
                "edges ≤ k × (k − 1) / 2",
                f"{num(count)} × {num(count - 1)} / 2 = {num(count * (count - 1) // 2)}",
            ],
        )
        says = (
            "Two dominators pay for one edge, however far apart they are. "
            f"{chip(x)} and {chip(y)} are {weight} apart."
        )
        because = (
            "A spanner would have to keep a whole path for them. Only neighbours use an edge of the graph: "
            f"for {num((self.weights > 1).sum())} of the {plural(len(self.weights), 'pair')} the edge "
            "is new, and is drawn as an arc."
        )
        shows = [*self.added(as_ids(pair), "Their edge"), Marks(Role.FOCUS, [x, y], "The payers")]
        every = [*self.added(as_ids(np.arange(len(self.weights))), "Between dominators"), shows[-1]]
        total = f"So these edges fill at most half of a table of k = {plural(count, 'dominator')}."
        general = (
            "There are at most (n/t)·ln n + 1 dominators, so leaving logarithms aside that is (n/t)² edges."
        )
        return [
            Moment(says, shows, because, claim="dominator-pairs"),
            Moment(total, every, general, diagram=table, claim="dominator-pairs"),
        ]
