"""What can be proved of the labels' size: the earlier hubs wall each search in."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import Ints
from stretchlab.base.wording import num, plural
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.kernels.hubs import piece_sizes
from stretchlab.oracles.hub_labels.query import HubOracle
from stretchlab.oracles.hub_labels.story import PrunedSearch
from stretchlab.phases.balls.pictures import stored_cells, telling
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.trace import (
    Badges,
    Balance,
    BillLine,
    Edges,
    Focus,
    Marks,
    Moment,
    Recorder,
    Region,
    Role,
    chip,
)
from stretchlab.trace.diagrams import Line, LineUp


@dataclass(frozen=True)
class LabelBill:
    oracle: HubOracle

    @cached_property
    def pieces(self) -> Ints:
        return piece_sizes(self.oracle.labels.graph.adjacency, self.oracle.labels.order)

    def line(self) -> BillLine:
        added, reason = self.oracle.labels.added, "for each hub, all that earlier hubs do not wall off"
        return Recorder.entry_line(
            "Labels", added, self.oracle.searched_at, self.pieces.sum(), reason, self._size
        )

    def _search(self, focus: Focus) -> PrunedSearch:
        labels = self.oracle.labels
        if focus and labels.added[labels.rank[focus[-1]]]:
            return PrunedSearch(labels, int(labels.rank[focus[-1]]))
        return PrunedSearch(
            labels, telling(np.arange(len(labels.order)), self.pieces * (labels.added > 0), 9)
        )

    def _size(self, focus: Focus) -> list[Moment]:
        labels, search = self.oracle.labels, self._search(focus)
        graph, name = labels.graph, chip(search.hub)
        later = labels.rank >= search.rank
        walled = dijkstra(
            graph.adjacency.only(later[graph.edges[:, 0]] & later[graph.edges[:, 1]]), search.hub
        )
        piece = walled.order
        neighbours = np.unique(graph.adjacency.head[graph.adjacency.arcs_of(piece)])
        shows = [
            Region(Role.SEARCH, piece, f"Piece of {name}"),
            Marks(Role.CENTRE, neighbours[~later[neighbours]], "Earlier hub beside it"),
            Marks(Role.LIT, search.members, f"Lists {name}"),
            Marks(Role.FOCUS, search.hub, "Pays"),
        ]
        one = Moment(
            "Let each hub pay for the labels that list it. The search from "
            f"{name} never enters an earlier hub.",
            shows,
            "So it stays in its piece, the component left once they are taken "
            f"out: {plural(len(piece), 'vertex')}. "
            f"It owes at most that, and in fact {num(len(search.members))}.",
            claim="hub-piece",
        )

        def colour_of(storers: Ints, hubs: Ints) -> Ints:
            return np.isfinite(labels.look_up(hubs, storers)).astype(np.int8)

        wanted, marked = (
            [search.hub, *labels.order[:12], *search.members],
            [(search.hub, search.hub, Role.LIT)],
        )
        formula = [
            "entries ≤ Σ pieces ≤ n(n + 1)/2",
            f"{num(self.oracle.size)} ≤ {num(self.pieces.sum())} ≤ {num(graph.n * (graph.n + 1) // 2)}",
        ]
        table = stored_cells(
            labels.order, colour_of, wanted, "A row is a label; the hubs are in order.", marked, formula
        )
        everyone = Moment(
            "Add up the pieces of all hubs. Labels are short if the first hubs "
            "cut the graph into small pieces: "
            f"here a label lists {num(self.oracle.size / graph.n)} on average.",
            [Badges(labels.order, self.pieces, "Size of its piece")],
            "A piece lacks all earlier hubs, so nothing is lit above the diagonal.",
            diagram=table,
            claim="piece-sum",
        )
        return [one, everyone, self._halving(focus), *self._forced()]

    def _halving(self, focus: Focus) -> Moment:
        labels = self.oracle.labels
        sizes, n = labels.arrays.size, labels.graph.n
        vertex = focus[0] if focus else int(sizes.argmax())
        hubs = list(labels.label(vertex))
        pieces = self.pieces[labels.rank[hubs]]
        halved = int((2 * pieces[1:] <= pieces[:-1]).sum())
        says = (
            f"{chip(vertex)} lists {plural(len(hubs), 'hub')}, and lies in the piece of each. "
            "So each of those pieces lies within the one before."
        )
        because = "If each had at most half the size of the one before, there could be only log₂ n + 1."
        if len(hubs) > 1:
            because += f" Here that holds for {num(halved)} of the {num(len(hubs) - 1)} after the first."
        halves = [num(n >> times) for times in range(n.bit_length())]
        halves = halves if len(halves) <= 8 else [*halves[:4], "…", "1"]
        formula = [
            "if each hub halves its piece: a label ≤ log₂ n + 1",
            f"the pieces would be at most {', '.join(halves)}: {plural(n.bit_length(), 'hub')}",
            f"this label has {num(len(hubs))}",
        ]
        line = Line(hubs, pieces, len(hubs), f"the label of {chip(vertex)}", "piece", Role.CLUSTER)
        shows = [
            Marks(Role.CENTRE, hubs, "Hub of its label"),
            Marks(Role.FOCUS, vertex, "In all their pieces"),
            Badges(hubs, pieces, "Size of its piece"),
        ]
        return Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="halving")

    def _forced(self) -> list[Moment]:
        """Nothing if the graph has no edge, or one of weight 0."""
        labels = self.oracle.labels
        graph = labels.graph
        # Any other path has two edges or more.
        only = graph.weights < 2 * graph.weights.min(initial=np.inf)
        if not only.any():
            return []
        count = int(only.sum())
        which = "Each edge" if only.all() else "An edge of less than twice the least weight"
        says = (
            f"No order can do without some entries. {which} is the only shortest path between its ends, "
            f"so one end must list the other: {plural(count, 'entry', 'entries')}."
        )
        because = (
            "Each vertex lists itself too. In an unweighted clique that fills the whole triangle: "
            "n(n + 1)/2 entries."
        )

        def colour_of(storers: Ints, hubs: Ints) -> Ints:
            forced = np.append(only, False)[graph.edge_ids(storers, hubs)] | (storers == hubs)
            return np.asarray(np.isfinite(labels.look_up(hubs, storers)) * (1 + forced))

        formula = ["entries ≥ n + such edges", f"{num(self.oracle.size)} ≥ {num(graph.n)} + {num(count)}"]
        caption = "A row is a label. In the second colour: the entries that are forced."
        table = stored_cells(labels.order, colour_of, graph.edges[only][:12].ravel(), caption, (), formula)
        shows = [Edges(Role.TESTED, np.flatnonzero(only), "The only shortest path")]
        return [Moment(says, shows, because, diagram=table, claim="edge-entry")]


def no_bound_in_general(graph: Graph, params: Params) -> Balance:
    return Balance(
        "Nothing is traded here, and no order helps on every graph: in a "
        "clique each piece is all that is left.",
        "No exact oracle is small on every graph, since its answers tell which edges there are. "
        "That is what stretch buys: a size that is promised.",
        "at worst n + (n − 1) + … + 1 = n(n + 1)/2",
    )
