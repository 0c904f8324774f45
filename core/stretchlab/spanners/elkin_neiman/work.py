"""Why Elkin and Neiman's spanner is quick: one search finds the best offers, and the others stop early."""

import numpy as np

from stretchlab.base.wording import num, plural, product
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.spanners.elkin_neiman.bill import offers_in_hand
from stretchlab.spanners.elkin_neiman.offers import Decomposition, NearOffers
from stretchlab.trace import Focus, Marks, Moment, Region, Role, chip
from stretchlab.trace.diagrams import Line, LineUp


def argue_time(near: NearOffers, focus: Focus) -> list[Moment]:
    clusters, graph = near.clusters, near.clusters.graph
    if not near.counts.any():
        return [_one_search(clusters)]
    vertex, row, shows = offers_in_hand(near, focus)
    degree = graph.degrees[vertex]
    formula = [
        f"degree × near offers: {product(degree, row.counted)}",
        "all vertices: 2m × O(n^(1/k)) on average",
    ]
    each_offer = Moment(
        f"So only the searches of its {plural(row.counted, 'near offer')} can read the "
        f"{plural(degree, 'edge')} of {chip(vertex)}.",
        shows[:-1],
        "A vertex has O(n^(1/k)) near offers on average, whatever its degree, and the degrees add up to 2m. "
        "All these searches make the bar “Near offers”.",
        diagram=LineUp([row], formula=formula),
        claim="scans-per-offer",
    )
    rivals = row.vertices[1 : row.counted]
    source = int(rivals[np.argmax(clusters.shift[rivals])])
    return [_one_search(clusters), _search_stops(clusters, source), each_offer]


def _one_search(clusters: Decomposition) -> Moment:
    order = np.argsort(-clusters.best, kind="stable")
    own = clusters.owner[order] == order
    rows = [
        Line(vertices, clusters.best[vertices].round(2), len(vertices), brace, name)
        for vertices, brace, name in (
            (order[own], "the sorted shifts, without the beaten ones", "shift"),
            (order[~own], "the queue: those that gained from a neighbour", "best"),
            (order, "taken in this order: the two rows, merged", "best"),
        )
        if len(vertices)
    ]
    return Moment(
        "One search takes the vertices by falling best offer. Each passes its best, less 1, to its "
        "neighbours.",
        [Marks(Role.CENTRE, clusters.centres, "Centre")],
        "The next is the head of a queue, or the highest shift that is left. So once the shifts are sorted, "
        "no heap is needed. This search is the bar “Decompose”.",
        diagram=LineUp(rows, formula=[f"each vertex reads its edges once: 2m = {num(clusters.scanned)}"]),
        claim="one-search",
    )


def _search_stops(clusters: Decomposition, source: int) -> Moment:
    search = dijkstra(clusters.graph.adjacency, source, clusters.k + 1)
    behind = clusters.best[search.order] - clusters.shift[source] + search.distance[search.order]
    order, near = np.argsort(behind, kind="stable"), int((behind <= 1).sum())
    row = Line(search.order[order], behind[order].round(2), near, "near: the search enters", "best − offer")
    return Moment(
        f"Then each vertex searches on its own. The search from {chip(source)} enters only where its offer "
        f"is near: {plural(near, 'vertex')}.",
        [
            Marks(Role.FOCUS, source, "Makes the offer"),
            Region(Role.SEARCH, row.vertices[:near], "Its offer is near"),
        ],
        "Along a shortest path, the offer loses 1 an edge and the best at most 1. So once it is more than 1 "
        "behind, it never catches up.",
        diagram=LineUp([row], formula=["go on while best − offer ≤ 1"]),
        claim="search-stops",
    )
