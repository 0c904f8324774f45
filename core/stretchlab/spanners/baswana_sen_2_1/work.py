"""Why the (2,1)-spanner is quick, apart from its links: each rule reads an edge once or twice."""

import numpy as np

from stretchlab.base.arrays import NONE, ids_of, mask_of
from stretchlab.base.wording import num, product
from stretchlab.graph import Graph
from stretchlab.phases.sampled_clusters.stars import Stars, edges_at
from stretchlab.trace import Edges, Focus, Marks, Moment, Role
from stretchlab.trace.diagrams import Line, LineUp


def argue_rules(graph: Graph, stars: Stars, focus: Focus) -> list[Moment]:
    centres, (low, high) = stars.centres, stars.owner[graph.edges.T]
    kept = edges_at(graph, (stars.owner == NONE) | mask_of(centres, graph.n))
    inside = np.setdiff1d(ids_of(low == high), kept)
    by_the_ends = Moment(
        f"An edge at a centre, or at a vertex in no cluster, is kept: {num(len(kept))} here. Any other "
        f"inside a cluster is dropped: {num(len(inside))}. The rest stay live, for the links.",
        [
            Edges(Role.ADDED, kept, "At a centre, or in no cluster"),
            Edges(Role.REFUSED, inside, "Both ends have one centre"),
        ],
        "Each of the three rules looks at each edge once. Those are the bars “At centres”, “Unclustered” and "
        f"“Inside”: {product(3, graph.m)} looks.",
        claim="by-the-ends",
    )
    if len(centres) == 0:
        return [by_the_ends]
    degrees = graph.degrees[centres]
    row = Line(centres, degrees, len(centres), "the centres", "degree")
    formula = ["the centres’ degrees ≤ 2m", f"{num(degrees.sum())} ≤ {num(2 * graph.m)}"]
    clusters = Moment(
        "Each centre reads its edges once. A neighbour that is no centre joins the lowest one that it "
        "hears from.",
        [Marks(Role.CENTRE, centres, "Centre")],
        "That is the bar “Clusters”. From then on, a vertex’s cluster is one look-up.",
        diagram=LineUp([row], formula=formula),
        claim="stars-linear",
    )
    return [clusters, by_the_ends]
