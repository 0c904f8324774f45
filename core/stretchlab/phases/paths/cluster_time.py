"""Where the time goes in clustering, in finding the fixed paths, and in choosing roots."""

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.prices import Roots
from stretchlab.stores.shortest_trees import Survey
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, UnfoldedTree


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
        "it becomes a centre."
    )
    shows = [
        Edges(Role.TESTED, graph.adjacency.edges_at(member), "It lowers a count"),
        Marks(Role.FOCUS, member, "Clustered now"),
    ]
    line = Line(neighbours, np.full(len(neighbours), -1), len(neighbours), f"neighbours of {name}", "count")
    formula = ["looks at an edge ≤ 3 × 2m", f"{num(clusters.scanned)} ≤ 3 × {num(2 * graph.m)}"]
    return [Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="clustering-time")]


def argue_table_time(graph: Graph, targets: Ints, focus: Focus) -> list[Moment]:
    """One search gives all the fixed paths that end at one of the `targets`."""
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
        f"The paths of this run end at {plural(len(targets), 'vertex')}."
    )
    shows = [
        Edges(Role.TREE, graph.edge_ids(order[1:], step[order[1:]]), "Step of a fixed path"),
        Marks(Role.FOCUS, target, "Where they end"),
    ]
    counts = ["", *(f"length {length}" for length in range(1, int(lengths.max()) + 1))]
    formula = ["looks at an edge ≤ searches × 2m", product(len(targets), 2 * graph.m)]
    diagram = UnfoldedTree(order, step[order], counts, formula=formula)
    return [Moment(says, shows, because, diagram=diagram, claim="table-time")]


def argue_roots_time(roots: Roots, _: Focus) -> list[Moment]:
    """A round for each root goes through the paths that still wait."""
    chosen, gains, table = roots.cover.chosen, roots.cover.gains, roots.hitters.table
    if len(chosen) == 0:
        return []
    waiting, graph = len(table) - np.cumsum(gains) + gains, table.graph
    says = (
        "Each root takes one round: count the waiting paths that meet each cluster, and strike out those of "
        f"the best. Here {plural(len(table), 'expensive path')} took {plural(len(chosen), 'round')}."
    )
    because = (
        f"These paths end at {plural(len(table.targets), 'vertex')}. A round takes no longer than to search "
        "again from each, up to a constant factor. The root’s own tree is one more search."
    )
    line = Line(chosen, waiting, len(chosen), "a round for each root", "paths waiting", Role.CLUSTER)
    formula = [
        "time = O(roots × searches × m)",
        f"{num(len(chosen))} × {num(len(table.targets))} × {num(graph.m)}",
    ]
    shows = [Badges(chosen, waiting, "Paths waiting in its round")]
    return [Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="roots-time")]
