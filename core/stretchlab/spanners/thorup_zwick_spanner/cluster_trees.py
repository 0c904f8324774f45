"""The trees of the Thorup–Zwick clusters as a spanner, and who pays for their edges."""

from dataclasses import replace
from functools import partial

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.balls.bunch_bill import BunchBill
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.cluster_story import ClusterStory, tell_clusters
from stretchlab.trace import (
    BillLine,
    Edges,
    Focus,
    Marks,
    Moment,
    Recorder,
    Role,
    chip,
)
from stretchlab.trace.diagrams import Line, LineUp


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
        argue = partial(self.argue if np.isin(trace.kept_since, earlier).any() else self._as_entries, level)
        return trace.edge_line(self.name(level), at, bound, self.reason(level), argue, self.is_certain(level))

    def _as_entries(self, level: int, focus: Focus) -> list[Moment]:
        """For the first line that has an edge."""
        payer = self.payer(level, focus)
        centres, distances = self.bunches.store.bunch(payer)
        own = self.bunches.level_of[centres] == level
        centres, distances = centres[own], distances[own]
        parents = [
            self.oracle.way_up(payer, centre)[1] for centre in centres[centres != payer][:200].tolist()
        ]
        edges = np.unique(self.bunches.graph.edge_ids(np.full(len(parents), payer), parents))
        says = (
            f"In a tree, each member pays for its edge towards the centre. On this level {chip(payer)} is in "
            f"{plural(len(centres), 'tree')}, and owes at most one edge for each."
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
        formula.append(f"{chip(payer)}, on this level: {num(len(edges))} ≤ {num(len(centres))}")
        row = Line(centres, distances, len(centres), "at most an edge for each")
        diagram = LineUp([row], formula=formula, letters={"v": payer}) if len(centres) else None
        first = Moment(says, shows, because, diagram=diagram, claim="edge-per-entry")
        return [first, *self.argue(level, (payer,))]
