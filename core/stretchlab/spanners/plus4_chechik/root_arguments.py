"""Why Chechik's random roots and centres are few, and what a repair takes."""

import math
from dataclasses import dataclass

import numpy as np

from stretchlab.base.arrays import Ints, as_ids, mask_of
from stretchlab.base.wording import num, plural, product, summed
from stretchlab.graph import Graph
from stretchlab.phases.covers.trees import Trees, argue_tree
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.prices import exactly
from stretchlab.spanners.plus4_chechik.root_story import RepairStory
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles, Table

MOST_ROWS, MOST_COLUMNS = 5, 24


@dataclass(frozen=True)
class RootArguments:
    story: RepairStory
    h: int
    picked: bool
    """Whether the first roots were given, and not drawn."""

    @property
    def graph(self) -> Graph:
        return self.story.roots.tariff.graph

    def why_few(self, trees: Trees, focus: Focus) -> list[Moment]:
        """A root pays n − 1. About h are drawn, and they leave little to repair."""
        steps = [argue_tree(trees, focus)]
        if self.story.roots.expensive:
            path, adjacency = self.story.heaviest, self.graph.adjacency
            heavy = as_ids(path)[self.story.roots.tariff.of_vertex[path]]
            near = np.unique(adjacency.head[adjacency.arcs_of(heavy)])
            steps += [self.many_neighbours(path, heavy, near), self.seldom_missed(path, near)]
        return [*steps, self.few_roots()]

    def many_neighbours(self, path: list[int], heavy: Ints, near: Ints) -> Moment:
        says = (
            "Why should a sample serve an expensive path? This one has q = "
            f"{plural(len(heavy), 'heavy vertex')}, each with h = {self.h} or more neighbours. Any of those "
            "would serve as its root."
        )
        because = (
            "Two vertices with a common neighbour are at most 2 apart. So no vertex is next to more than 3 "
            "of a shortest path: a row has h marks or more, and a column at most 3."
        )
        spokes = np.unique(self.graph.adjacency.edge[self.graph.adjacency.arcs_of(heavy)])
        rows = heavy[:MOST_ROWS]
        lists = [self.graph.adjacency.neighbours(vertex) for vertex in rows]
        columns = as_ids(list(dict.fromkeys(np.concatenate(lists).tolist()))[:MOST_COLUMNS])
        whole = len(rows) == len(heavy) and len(columns) == len(near)
        diagram = Table(
            rows,
            columns,
            np.array([np.isin(columns, each) for each in lists]),
            f"Who is next to whom{'' if whole else ', for a part of the table'}",
            row_title="heavy, on the path",
            column_title="neighbour",
            formula=[
                "neighbours ≥ q × h / 3 > cap × h / 3",
                f"{num(len(near))} ≥ {len(heavy)} × {self.h} / 3",
            ],
        )
        shows = [
            *self.story.picture(path, "An expensive path"),
            Edges(Role.TREE, spokes, "To a neighbour"),
        ]
        return Moment(says, shows, because, diagram=diagram, claim="many-neighbours")

    def seldom_missed(self, path: list[int], near: Ints) -> Moment:
        n, h, cap = self.graph.n, self.h, self.story.cap
        drawn = mask_of(self.story.roots.sampled, n)[near]
        says = (
            f"Draw each vertex as a root with chance h/n. The sample misses this path only if its "
            f"{plural(len(near), 'neighbour')} all fail."
        )
        sample = len(self.story.roots.sampled)
        outcome = f"This run’s sample has {num(drawn.sum()) if drawn.any() else 'none'} of them."
        if self.picked and not sample:
            outcome = "This run’s sample is set to be empty, so all its roots come from repairs."
        because = (
            f"{outcome} The number is for this run’s h and cap. The theorem’s h, with cap = 5h³/n, "
            "brings it below 1/n²."
        )
        failed = int(drawn.argmax()) if drawn.any() else len(near)
        line = Line(near, drawn.astype(int), failed, "not in the sample", "sampled")
        formula = [
            "chance of a miss ≤ (1 − h/n)^(cap·h/3) ≤ exp(−cap·h² / (3n))",
            f"exp(−{exactly(cap)} × {h}² / (3 × {num(n)})) ≈ {num(math.exp(-cap * h**2 / (3 * n)))}",
        ]
        sampled = Marks(Role.ROOT, self.story.roots.sampled, "Root of the sample")
        shows = [*self.story.picture(path, "An expensive path"), sampled]
        return Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="seldom-missed")

    def few_roots(self) -> Moment:
        roots, n = self.story.roots, self.graph.n
        first, added = len(roots.sampled), len(roots.repairs)
        missed = roots.repairs[0].missed if added else 0
        sample = f"a sample of {num(first)}" if first else "the sample is empty, and"
        says = (
            f"A sample has at most h = {self.h} roots on average. The repair adds at most one for each path "
            f"that it misses. Here {sample} missed {plural(missed, 'path')}."
        )
        because = (
            "There are under n²/2 paths. If each is missed with chance below 1/n², the repair adds under "
            "half a root on average. The paper’s cap, h³/n, is too low to prove that."
        )
        kinds = ("given" if self.picked else "sampled", roots.sampled), ("from the repair", roots.added)
        lines = [
            Line(
                each, np.full(len(each), n - 1), len(each), f"{num(len(each))} {kind}", "pays ≤", Role.CLUSTER
            )
            for kind, each in kinds
            if len(each)
        ]
        formula = ["roots ≤ sample + paths missed", f"{num(first + added)} ≤ {num(first)} + {num(missed)}"]
        shows = [Marks(Role.LIT, roots.added, "Added by the repair")]
        return Moment(says, shows, because, diagram=LineUp(lines, formula=formula), claim="few-roots")

    def repair_time(self, _: Focus) -> list[Moment]:
        roots, graph = self.story.roots, self.graph
        if not roots.repairs:
            return []
        missed = [repair.missed for repair in roots.repairs]
        says = (
            "Each repair makes a root, and goes through the paths that still have none, to strike out those "
            f"that it serves. This run made {plural(len(missed), 'repair')}."
        )
        because = "That takes no longer than to search again from every vertex, up to a constant factor."
        line = Line(
            roots.added, missed, len(missed), "paths with no root, before each repair", "paths", Role.CLUSTER
        )
        formula = ["time = O(repairs × n × m)", f"{num(len(missed))} × {num(graph.n)} × {num(graph.m)}"]
        shows = [Badges(roots.added, missed, "Paths without a root before it")]
        return [Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="repair-time")]

    def bars(self, trees: Trees, _: Focus) -> list[Moment]:
        """What the large bars of work are made of."""
        roots, looks = self.story.roots, 4 * self.graph.m
        if not roots.surveyed:
            return []
        says = (
            "Where the bars of the first step come from. “Roots” has the searches for the fixed paths, and "
            "the repairs. “Cheap paths” has those searches again, and those that write out the links."
        )
        because = "A root’s search takes up to 2m looks, and keeping its tree up to 2m more."
        repairing = roots.scanned - roots.surveyed
        piles = [
            Pile("Roots: the fixed paths", roots.surveyed, math.inf, "at most searches × 2m, as before"),
            Pile("Roots: the repairs", repairing, math.inf, "listing the missed paths, and walking them"),
            Pile("Trees", trees.scanned, math.inf, f"at most roots × 4m: {product(len(trees.roots), looks)}"),
        ]
        formula = ["bar “Roots” = fixed paths + repairs", summed(roots.surveyed, repairing)]
        total = "“Roots” and “Trees”", num(roots.scanned + trees.scanned)
        return [Moment(says, (), because, diagram=Piles(piles, total, formula=formula), claim="repair-time")]


def why_few_centres(clusters: Clustering, picked: bool) -> list[Moment]:
    """Each vertex is a centre with chance 1/h, so each two are with chance 1/h²."""
    n, h, centres = clusters.graph.n, clusters.h, clusters.centres
    says = (
        "How many clusters? Draw each of the n vertices as a centre with chance 1/h: n/h on average. Any two "
        "are both centres with chance 1/h²."
    )
    because = (
        f"So there are under (n/h)²/2 pairs of clusters on average. This run "
        f"{'is given' if picked else 'drew'} {plural(len(centres), 'centre')}, against n/h ≈ {num(n / h)}."
    )
    row = np.concatenate((centres, np.setdiff1d(np.arange(n), centres)))
    line = Line(
        row,
        np.isin(row, centres).astype(int),
        len(centres),
        f"k = {num(len(centres))}",
        "centre",
        Role.CLUSTER,
    )
    formula = [
        "mean of k·(k − 1) / 2 = n·(n − 1) / 2 × 1/h²",
        f"{num(n)} × {num(n - 1)} / 2 / {h}² ≈ {num(n * (n - 1) / 2 / h**2)}",
    ]
    shows = [Marks(Role.LIT, centres, "Centre of a cluster")]
    return [Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="few-centres")]
