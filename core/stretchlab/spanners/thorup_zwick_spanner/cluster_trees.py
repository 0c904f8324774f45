"""The trees of the Thorup–Zwick clusters as a spanner, and who pays for their edges."""

from dataclasses import replace
from functools import partial

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.balls.bunch_bill import BunchBill
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.cluster_story import ClusterStory, tell_clusters
from stretchlab.phases.balls.pictures import telling
from stretchlab.trace import (
    BillLine,
    Edges,
    Focus,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Role,
    chip,
)
from stretchlab.trace.diagrams import Line, LineUp, UnfoldedTree


def keep_cluster_trees(builder: SpannerBuilder, bunches: Bunches, trace: Recorder) -> Ints:
    """A step for each cluster, on the line `cluster`, keeps its tree. Returns each centre's step."""
    grown_at = tell_clusters(bunches, trace, lambda level: _ClusterTreeStory(bunches, level, builder))
    for centres, children, parents in bunches.store.branches():
        progress.checkpoint()
        builder.keep(builder.graph.edge_ids(children, parents), grown_at[centres])
    return grown_at


def _new_edges(added: Edges) -> str:
    return "no new edge" if added.empty else plural(len(added.edges), "new edge")


class _ClusterTreeStory(ClusterStory):
    def __init__(self, bunches: Bunches, level: int, builder: SpannerBuilder) -> None:
        super().__init__(bunches, level, "")
        self.builder = builder

    def added(self, items: slice) -> Edges:
        steps, kept_since = self.steps[items], self.builder.kept_since
        return Edges(
            Role.ADDED, ids_of((kept_since >= steps[0]) & (kept_since <= steps[-1])), "New in the spanner"
        )

    def whole(self, item: int) -> Moment:
        moment, added = super().whole(item), self.added(slice(item, item + 1))
        says = f"{moment.says} Its tree adds {_new_edges(added)}."
        because = (
            "The spanner now holds a shortest path from it to each of them."
            if self.on_top
            else moment.because
        )
        return replace(moment, says=says, shows=[*moment.shows, added], because=because, table=None, row=None)

    def the_rest(self, items: slice) -> Moment:
        added = self.added(items)
        says = (
            f"The other {plural(items.stop - items.start, 'cluster')} of this level grow in the same way. "
            f"Their trees add {_new_edges(added)}."
        )
        return Moment(
            says, [added], "A tree has fewer edges than members, so the spanner is no larger than the oracle."
        )


class TreeBill(BunchBill):
    """The oracle's bill, since a tree has one edge for each member but its centre."""

    def line(self, level: int, trace: Recorder) -> BillLine:
        bound, at = len(self.payers) * self.cap(level), self.oracle.stored_on(level)[1]
        earlier = self.oracle.stored_at[self.bunches.level_of < level]
        argue = partial(self.argue, level)
        if not np.isin(trace.kept_since, earlier).any():
            argue = partial(self._as_entries, level, trace.kept_since)
        return trace.edge_line(self.name(level), at, bound, self.reason(level), argue, self.is_certain(level))

    def _everyone(self, level: int, payer: int) -> Moment:
        moment = super()._everyone(level, payer)
        assert moment.diagram is not None
        mean, here = moment.diagram.formula
        formula = [mean, f"{here} members; the bill counts only their new edges"]
        return replace(moment, diagram=replace(moment.diagram, formula=formula))

    def _one_tree(self, level: int, kept_since: Ints) -> tuple[int, Moment]:
        """A small tree that was the first to keep an edge, and the member that pays for that edge."""
        store, centres = self.bunches.store, self.bunches.centres(level)
        centres = centres[np.isin(self.oracle.stored_at[centres], kept_since)]
        centre = telling(centres, store.sizes[centres], 6)
        tree = store.cluster(centre)
        children, parents = tree.branches
        edges = self.bunches.graph.edge_ids(children, parents)
        new = int(np.argmax(kept_since[edges] == self.oracle.stored_at[centre]))
        payer = int(children[new])
        says = (
            f"This is the tree of {chip(centre)}. Each other member pays for its one edge towards that "
            f"centre: {chip(payer)} pays for the edge to {chip(parents[new])}."
        )
        shows: list[Overlay] = [
            Edges(Role.TREE, edges, f"Tree of {chip(centre)}"),
            Edges(Role.ADDED, edges[new : new + 1], "Its edge towards the centre"),
            Marks(Role.FOCUS, payer, "Pays"),
        ]
        formula = ["edges of a tree = members − 1", f"{num(len(edges))} = {num(len(tree.members))} − 1"]
        letters = {"w": centre, "v": payer}
        diagram = UnfoldedTree(tree.members, np.append(NONE, parents), formula=formula, letters=letters)
        because = "So every edge of the tree is paid for, and no member pays twice."
        return payer, Moment(says, shows, because, diagram=diagram, claim="edge-per-entry")

    def _as_entries(self, level: int, kept_since: Ints, focus: Focus) -> list[Moment]:
        """For the first line that has an edge."""
        member, tree = self._one_tree(level, kept_since)
        payer = self.payer(level, focus or (member,))
        centres, distances = self.bunches.store.bunch(payer)
        own = self.bunches.level_of[centres] == level
        centres, distances = centres[own], distances[own]
        parents = [
            self.oracle.way_up(payer, centre)[1] for centre in centres[centres != payer][:200].tolist()
        ]
        edges = np.unique(self.bunches.graph.edge_ids(np.full(len(parents), payer), parents))
        says = (
            f"On this level {chip(payer)} is in {plural(len(centres), 'tree')}, and owes at most one edge "
            "for each. Trees may share that edge."
        )
        because = (
            "Those centres are what it would store in the oracle, so it is enough to count them. "
            "An edge that a higher level kept first is on that level’s line, so this one may be far less."
        )
        shows = [
            Marks(Role.FOCUS, payer, "Pays"),
            Marks(Role.LIT, centres, "Centre of such a tree"),
            Edges(Role.ADDED, edges, "Its edge towards a centre"),
        ]
        formula = ["edges that v pays for ≤ distances that v would store"]
        formula.append(f"{chip(payer)}, on this level: {plural(len(edges), 'edge')} ≤ {num(len(centres))}")
        row = Line(centres, distances, len(centres), "at most an edge for each")
        diagram = LineUp([row], formula=formula, letters={"v": payer}) if len(centres) else None
        first = Moment(says, shows, because, diagram=diagram, claim="edge-per-entry")
        return [tree, first, *self.argue(level, (payer,))]
