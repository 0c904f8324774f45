"""Where the time goes in clustering, and in finding the fixed paths."""

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.stores.shortest_trees import Survey
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, UnfoldedTree

MOST_PASSES_SHOWN = 4


def argue_clustering_time(clusters: Clustering, focus: Focus) -> list[Moment]:
    """A vertex looks at its edges to count, when it is clustered, and if it becomes a centre."""
    graph = clusters.graph
    if len(clusters.centres) == 0:
        return []
    member = focus[0] if focus and clusters.turn[focus[0]] != NONE else int(clusters.clustered[0])
    neighbours, name = graph.adjacency.neighbours(member), chip(member)
    says = (
        f"Each vertex keeps a count of its unclustered neighbours. When {name} is clustered, it lowers "
        f"{plural(len(neighbours), 'count')} by 1. That happens to a vertex only once."
    )
    because = (
        "So a vertex looks at its edges at most three times: to make its count, when it is clustered, and if "
        "it becomes a centre. That is the bar “Clusters”."
    )
    shows = [
        Edges(Role.TESTED, graph.adjacency.edges_at(member), "It lowers a count"),
        Marks(Role.FOCUS, member, "Clustered now"),
    ]
    line = Line(neighbours, np.full(len(neighbours), -1), len(neighbours), f"neighbours of {name}", "count")
    formula = ["the bar “Clusters” ≤ 3 × 2m", f"{num(clusters.scanned)} ≤ 3 × {num(2 * graph.m)}"]
    counting = Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="clustering-time")
    return [counting, _argue_passes(clusters)]


def _argue_passes(clusters: Clustering) -> Moment:
    """A pass over the vertices for each size of cluster."""
    graph, sizes = clusters.graph, np.bincount(clusters.turn[clusters.clustered])
    different = np.unique(sizes)[::-1]
    says = (
        "The highest count goes first, and counts only fall. So one pass over the vertices takes each that "
        "still has that count when its turn comes: a pass for each size of cluster."
    )
    because = (
        "Clusters of j sizes have over j²/2 members, so j ≤ √(2n). These passes look at no edge, and are in "
        f"no bar. A last pass, over the {plural(graph.m, 'edge')}, is the bar “Unclustered”."
    )
    lines = []
    for number, size in enumerate(different[:MOST_PASSES_SHOWN], 1):
        centres = clusters.centres[sizes == size]
        lines.append(Line(centres, sizes[sizes == size], len(centres), f"centres of pass {number}", "count"))
    formula = ["different sizes of cluster ≤ √(2n)", f"{len(different)} ≤ √(2 × {num(graph.n)})"]
    shows = [Badges(clusters.centres, sizes, "Its count when it was taken")]
    return Moment(says, shows, because, diagram=LineUp(lines, formula=formula), claim="clustering-time")


def argue_table_time(graph: Graph, targets: Ints, focus: Focus, bar: str = "Buying") -> list[Moment]:
    """One search gives all the fixed paths that end at one of the `targets`. Its work is in the `bar`."""
    if len(targets) == 0:
        return []
    target = focus[0] if focus and focus[0] in targets else int(targets[-1])
    (block,) = Survey(graph, target)
    lengths, step = block.lengths[0], block.step[0]
    reached = ids_of(lengths >= 0)
    order = reached[np.argsort(lengths[reached], kind="stable")]
    says = (
        f"One search from {chip(target)} gives every fixed path that ends there: each vertex notes its first "
        "neighbour that is one closer. The paths form a tree."
    )
    because = (
        "A vertex gets its path’s length and cost from that neighbour’s, so no path is written out. "
        f"The paths of this run end at {plural(len(targets), 'vertex')}. Their searches are a part of the "
        f"bar “{bar}”."
    )
    shows = [
        Edges(Role.TREE, graph.edge_ids(order[1:], step[order[1:]]), "Step of a fixed path"),
        Marks(Role.FOCUS, target, "Where they end"),
    ]
    counts = ["", *(f"length {length}" for length in range(1, int(lengths.max()) + 1))]
    formula = ["looks at an edge, in one pass ≤ searches × 2m", product(len(targets), 2 * graph.m)]
    diagram = UnfoldedTree(order, step[order], counts, formula=formula)
    return [Moment(says, shows, because, diagram=diagram, claim="table-time")]
