"""Tree addition: a path that lacks many edges meets many clusters, so a few trees serve all such paths."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from stretchlab.arrays import Ints, Mask, as_ids, ids_of, mask_of
from stretchlab.path_table import Cover, Hitters, PathTable
from stretchlab.phases.clustering import Clustering
from stretchlab.phases.questions import click_one, yes_or_no
from stretchlab.phases.spanner import Draft
from stretchlab.phases.trees import Trees, add_trees
from stretchlab.trace import Badges, Edges, Fold, Marks, Moment, Overlay, Recorder, Role, Walk, chip
from stretchlab.wording import num, plural


@dataclass(frozen=True, eq=False)
class Prices:
    """The table's paths with their costs, and the trees that serve the expensive ones."""

    clusters: Clustering
    table: PathTable
    costs: Ints
    cheap: Mask
    trees: Trees

    def cheap_link(self, starts: Any, member: int) -> tuple[int, int]:
        """The ends of the shortest cheap path from one of `starts` to the cluster of `member`."""
        table, owner = self.table, self.clusters.owner
        here, there = mask_of(starts, table.graph.n), owner == owner[member]
        forward, backward = here[table.us] & there[table.vs], here[table.vs] & there[table.us]
        number = int((self.cheap & (forward | backward)).argmax())
        u, v = int(table.us[number]), int(table.vs[number])
        return (u, v) if forward[number] else (v, u)

    def root_beside(self, path: list[int]) -> tuple[int, int]:
        """A vertex of an expensive path, and the root of its cluster."""
        owners = self.clusters.owner[path]
        place = int(np.isin(owners, self.trees.roots).argmax())
        return path[place], int(owners[place])


def trees_bound(n: int, h: int, tau: float) -> float:
    """Edges. Each tree serves a share τh/3n of the fewer than n² paths that still wait."""
    return n * min(n / h, 1 + 6 * n / (tau * h) * math.log(max(n, 1)))


def ends_of(table: PathTable, number: int) -> str:
    return f"from {chip(table.us[number])} to {chip(table.vs[number])}"


def cover_expensive_paths(
    draft: Draft, clusters: Clustering, table: PathTable, tau: float, trace: Recorder
) -> Prices:
    """Uses the lines `price`, `cover` and `tree`."""
    trace.phase("Trees")
    costs = table.edge_sums(~clusters.free)
    expensive, hitters = ids_of(costs >= tau), Hitters.clusters(table, clusters.owner)
    cover = hitters.cover(expensive)
    story = _TreeStory(clusters, hitters, costs, tau, expensive, cover)
    trace.step("price", story.price)
    steps = trace.steps(
        len(cover.chosen), "cover", story.choice, fold=Fold(story.the_rest, shown=3, fewest=2)
    )
    trace.show(Marks(Role.ROOT, cover.chosen, "Root of a tree"), steps)
    return Prices(clusters, table, costs, costs < tau, add_trees(draft, cover.chosen, trace))


@dataclass(frozen=True)
class _TreeStory:
    clusters: Clustering
    hitters: Hitters
    costs: Ints
    tau: float
    expensive: Ints
    cover: Cover

    def picture(self, number: int, caption: str) -> list[Overlay]:
        edges = self.hitters.table.edges(number)
        return [
            Walk(Role.TESTED, self.hitters.table.path(number), caption),
            Edges(Role.MISSING, edges[~self.clusters.free[edges]], "Missing from H"),
        ]

    def price(self) -> Moment:
        table, tau, count = self.hitters.table, num(self.tau), len(self.expensive)
        if not self.costs.any():
            because = "H holds them all already." + (
                "" if len(self.clusters.centres) else " Lower h to change that."
            )
            return Moment(
                "No path lacks an edge, so none is expensive and no tree is needed.", because=because
            )
        dearest = int(self.costs.argmax())
        cost, shows = int(self.costs[dearest]), self.picture(dearest, "Dearest path")
        says = (
            f"A path costs 1 for each edge that H lacks. The dearest, {ends_of(table, dearest)}, costs {cost}"
        )
        if count:
            says += (
                f". At τ = {tau} or more a path is expensive: {num(count)} of {plural(len(table), 'path')}."
            )
            because = (
                "Missing edges join clustered vertices, so an expensive path meets many clusters: "
                "at least τ/3."
            )
        else:
            says += f", below τ = {tau}. So none is expensive, and no tree is needed."
            because = f"Lower τ to {cost} or less to see trees."
        prompt = f"A path is expensive if H lacks at least τ = {tau} of its edges. Is this one?"
        return Moment(says, shows, because, yes_or_no(prompt, count > 0, shows[:1], "Expensive", "Cheap"))

    def choice(self, item: int) -> Moment:
        centres, root = self.clusters.centres, self.cover.chosen[item]
        waiting = self.expensive[self.cover.turn >= item]
        # Tallying a large table again would make this step slow to show.
        counted = self.hitters.table.lengths[waiting].sum() < 1_000_000
        served = self.expensive[self.cover.turn == item]
        shows = self.picture(int(served[self.costs[served].argmax()]), "One path that it serves")
        shows.append(Marks(Role.FOCUS, root, "New root"))
        asks = None
        if counted:
            counts = self.hitters.counts(waiting)[centres]
            shows.append(Badges(centres, counts, "Expensive paths it meets"))
            prompt = (
                "Each centre shows how many unserved expensive paths meet its cluster. Which gets a tree?"
            )
            asks = click_one(prompt, as_ids(centres[counts == counts.max()]), shows[-1:])
        share = "all" if len(served) == len(waiting) else num(len(served))
        met = (
            f"{share} of the {num(len(waiting))} expensive paths"
            if len(waiting) > 1
            else "the one expensive path"
        )
        says = (
            f"The cluster of {chip(root)} meets {met} not yet served, and none meets more. "
            f"{chip(root)} becomes a root."
        )
        because = "One tree costs fewer than n edges, and brings every path that meets the cluster within +2."
        return Moment(says, shows, because, asks)

    def the_rest(self, items: slice) -> Moment:
        roots, served = self.cover.chosen[items], self.cover.gains[items]
        says = f"{plural(len(roots), 'more root')} serve the other {plural(served.sum(), 'expensive path')}."
        return Moment(says, [Marks(Role.FOCUS, roots, "New root"), Badges(roots, served, "Paths it serves")])
