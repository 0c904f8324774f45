"""The phase that gives the expensive paths their trees: its steps, and its line of the bill."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.questions import click_one, yes_or_no
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.phases.covers.trees import Trees, add_trees, argue_tree
from stretchlab.phases.path_telling import cost_braces, priced_walk, share_of
from stretchlab.phases.paths.cluster_time import argue_table_time
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.expensive_time import RootWork, argue_roots_time
from stretchlab.phases.paths.prices import Prices, Roots, exactly, waiting_counts
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Argue, Badges, Focus, Fold, Marks, Moment, Overlay, Recorder, Role, chip
from stretchlab.trace.diagrams import Diagram, Line, LineUp, Pile, Piles, Straightened, Table

LEFT_OUT = "Left out by clustering: costs 1"
MOST_TABLED = 12
MOST_ROUNDS_SHOWN = 7
MOST_RECOUNTED = 1_000_000
"""Steps along paths. To tally more again would make a step slow to show."""


def add_root_trees(builder: SpannerBuilder, roots: Roots, trace: Recorder, finding: int = 0) -> Prices:
    """Tells how the roots were chosen, and keeps their trees. Uses the lines `price`, `cover` and `tree`.

    `finding` is the work of finding the paths, if the caller did that.
    """
    storing, counting = roots.hitters.table.scanned, roots.hitters.scanned
    story, chosen = _RootStory(roots), roots.cover.chosen
    trace.step("price", story.price)
    steps = trace.steps(len(chosen), "cover", story.choice, fold=Fold(story.the_rest, shown=3, fewest=2))
    trace.show(Marks(Role.ROOT, chosen, "Root of a tree"), steps)
    trace.scanned(finding + roots.scanned)
    trees = add_trees(builder, chosen, trace)
    charge_trees(trees, "root", lambda focus: story.argue(trees, focus), trace)
    trace.argue_time(partial(argue_table_time, builder.graph, roots.searched, bar="Trees"))
    work = RootWork(finding, roots.scanned - storing - counting, storing, counting, trees.scanned)
    trace.argue_time(partial(argue_roots_time, roots, work))
    return Prices(roots.clusters, roots.tariff, trees)


def charge_trees(trees: Trees, noun: str, argue: Argue, trace: Recorder) -> None:
    """The line of the bill on which each root, called `noun`, pays for n − 1 edges."""
    count = len(trees.roots)
    reason = f"n − 1 for {'each of ' * (count > 1)}{plural(count, noun)}"
    trace.charge(lambda: trace.edge_line("Trees", trees.steps, trees.most_edges, reason, argue))


def argue_many_clusters(clusters: Clustering, path: list[int], lead: str = "", so: str = "") -> Moment:
    """On a shortest path of which clustering left out an edge. The caller's sentences come first and last."""
    edges, met = clusters.graph.edges_along(path), len(clusters.met_by(path))
    costly = ~clusters.free[edges]
    cost = int(costly.sum())
    says = (
        f"{lead} Clustering left out c = {plural(cost, 'edge')} of this shortest path. Each has both ends "
        f"clustered, so the path has at least {cost + 1} clustered vertices."
    )
    because = f"Two members of a cluster are at most 2 apart, so a shortest path has at most 3 of them. {so}"
    formula = ["clusters met ≥ (c + 1) / 3", f"{met} ≥ ({cost} + 1) / 3", *clusters.caveat(path)]
    diagram = Straightened(
        path, cost_braces(path, costly), clusters.areas(path), costly=edges[costly], formula=formula
    )
    shows = priced_walk(path, edges[costly], "A shortest path", crossed=LEFT_OUT)
    return Moment(says.strip(), shows, because.strip(), diagram=diagram, claim="many-clusters")


@dataclass(frozen=True)
class _RootStory:
    roots: Roots

    def picture(self, path: list[int], caption: str) -> list[Overlay]:
        edges = self.roots.clusters.graph.edges_along(path)
        return priced_walk(path, edges[self.roots.tariff.of_edge[edges]], caption, crossed=LEFT_OUT)

    def price(self) -> Moment:
        roots, clusters = self.roots, self.roots.clusters
        tau, count = exactly(roots.tariff.limit), len(roots.expensive)
        if not len(roots.dearest):
            which = "path" if clusters.free.all() else "path that is promised"
            says = f"No {which} lacks an edge, so none is expensive and no tree is needed."
            return Moment(says, because="The spanner holds them all already.")
        path, cost = (
            fixed_path(clusters.graph, roots.dearest.us[0], roots.dearest.vs[0]),
            roots.dearest.costs[0],
        )
        says = (
            "The cost of a path is its edges that clustering left out. "
            f"The dearest, from {chip(path[0])} to {chip(path[-1])}, costs {cost}"
        )
        if count:
            says += (
                f". From τ = {tau} on a path is expensive: that is {share_of(count, roots.priced, 'path')}."
            )
            because = (
                "Any other is cheap. An edge left out joins clustered vertices, and a shortest path has at "
                "most 3 in any cluster, so an expensive one meets at least τ/3 clusters."
            )
        else:
            says += f", below τ = {tau}. So none is expensive, and no tree is needed."
            because = f"Lower τ to {cost} or less to see trees."
        prompt = f"A path is expensive if clustering left out at least τ = {tau} of its edges. Is this one?"
        shows = self.picture(path, "Dearest path")
        return Moment(says, shows, because, yes_or_no(prompt, count > 0, shows[:1], "Expensive", "Cheap"))

    def choice(self, item: int) -> Moment:
        roots, centres, root = self.roots, self.roots.clusters.centres, self.roots.cover.chosen[item]
        waiting, served = roots.cover.turn >= item, ids_of(roots.cover.turn == item)
        example = roots.hitters.table.path(served[roots.expensive.costs[served].argmax()])
        shows = [*self.picture(example, "One path that it serves"), Marks(Role.FOCUS, root, "New root")]
        asks = None
        if roots.expensive.lengths[waiting].sum() < MOST_RECOUNTED:
            counts = waiting_counts(roots, item)
            shows.append(Badges(centres, counts, "Expensive paths it meets"))
            prompt = (
                "Each centre shows how many unserved expensive paths its cluster meets. Which gets a tree?"
            )
            asks = click_one(prompt, centres[counts == counts.max()], shows[-1:])
        met = share_of(len(served), int(waiting.sum()), "expensive path")
        says = (
            f"The cluster of {chip(root)} meets {met} not yet served, and none meets more. "
            f"{chip(root)} becomes a root."
        )
        because = "One tree has fewer than n edges, and brings every path that meets the cluster within +2."
        return Moment(says, shows, because, asks)

    def the_rest(self, items: slice) -> Moment:
        roots, served = self.roots.cover.chosen[items], self.roots.cover.gains[items]
        says = f"{plural(len(roots), 'more root')} serve the other {plural(served.sum(), 'expensive path')}."
        return Moment(says, [Marks(Role.FOCUS, roots, "New root"), Badges(roots, served, "Paths it serves")])

    def argue(self, trees: Trees, focus: Focus) -> list[Moment]:
        least = math.ceil((math.ceil(self.roots.tariff.limit) + 1) / 3)
        path, tau = self.roots.hitters.table.path(0), exactly(self.roots.tariff.limit)
        so = f"With τ = {tau}, every expensive path meets at least {plural(least, 'cluster')}."
        many = argue_many_clusters(self.roots.clusters, path, "Why so few roots?", so)
        if len(self.roots.expensive) == 1:
            says = "This run has just one expensive path, so the centre of any cluster on it is root enough."
            because = (
                "With many, each root serves a large share of them. For an example, click the proof’s claim "
                "on the number of roots."
            )
            return [argue_tree(trees, focus), many, Moment(says, many.shows, because)]
        return [argue_tree(trees, focus), many, self.best_share(least), self.few(least)]

    def best_share(self, least: int) -> Moment:
        centres, paths = self.roots.clusters.centres, len(self.roots.expensive)
        counts = waiting_counts(self.roots, 0)
        says = (
            f"Count the meetings of the {plural(paths, 'expensive path')} with the "
            f"{plural(len(centres), 'cluster')}: at least {least} for each path. "
            "The best cluster has no fewer than the average."
        )
        because = (
            f"So each root serves a share of at least {least}/{len(centres)} of the paths that still wait. "
            "With at most n/h clusters, that is τh/(3n) or more."
        )
        formula = [
            "paths that the best meets ≥ paths × meetings of each / clusters",
            f"{num(counts.max())} ≥ {num(paths)} × {least} / {len(centres)}",
        ]
        shows = [Badges(centres, counts, "Expensive paths it meets")]
        diagram = replace(self.meetings(counts), formula=formula)
        return Moment(says, shows, because, diagram=diagram, claim="few-roots")

    def meetings(self, counts: Ints) -> Diagram:
        """A row for each expensive path, if they are few and start apart. Else only the columns' sums."""
        clusters, table, best = self.roots.clusters, self.roots.hitters.table, int(self.roots.cover.chosen[0])
        centres = clusters.centres
        if max(len(table), len(centres)) > MOST_TABLED or len(np.unique(table.us)) < len(table):
            order = np.lexsort((centres, -counts))
            return LineUp([Line(centres[order], counts[order], 1, "first root", "paths met", Role.CLUSTER)])
        cells = np.array([np.isin(centres, clusters.met_by(table.path(row))) for row in range(len(table))])
        marked = [(int(start), best, Role.LIT) for start in table.us[cells[:, centres == best].ravel()]]
        caption = "The fullest column gives a root"
        return Table(
            table.us, centres, cells, caption, marked=marked, row_title="path from", column_title="cluster of"
        )

    def few(self, least: int) -> Moment:
        cover, clusters, paths = self.roots.cover, self.roots.clusters, len(self.roots.expensive)
        count, centres = len(cover.chosen), len(clusters.centres)
        worst = [paths]
        while worst[-1]:
            worst.append(worst[-1] * (centres - least) // centres)
        most, waiting = len(worst) - 1, [paths, *(paths - np.cumsum(cover.gains))]
        says = (
            f"Each root leaves at most {centres - least}/{centres} of the waiting paths. Even at that pace, "
            f"none of these {plural(paths, 'path')} is left after {plural(most, 'root')}. "
            f"This run took {num(count)}."
        )
        because = (
            "On any graph fewer than n² wait at first, and a root serves a share σ = τh/(3n). So j roots "
            "leave fewer than n²·e^(−jσ). That gives the general bound, which is looser."
        )
        n = clusters.graph.n
        general = 6 * n / (self.roots.tariff.limit * clusters.h) * math.log(n) + 1
        piles = [
            Pile(
                f"After {plural(j, 'root')}, at most" if j else "Waiting at first",
                worst[j],
                math.inf,
                f"in this run: {num(waiting[j])}" if 0 < j <= count else "",
            )
            for j in (*range(min(most, MOST_ROUNDS_SHOWN - 1)), most)
        ]
        formula = [
            "roots ≤ at this pace ≤ (6n/(τh))·ln n + 1",
            f"{num(count)} ≤ {num(most)} ≤ {num(general)}",
        ]
        diagram = Piles(piles, ("Roots, at this pace", num(most)), formula=formula)
        shows = [Badges(cover.chosen, cover.gains, "Paths it serves")]
        return Moment(says, shows, because, diagram=diagram, claim="few-roots")
