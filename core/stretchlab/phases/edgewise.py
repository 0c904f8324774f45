"""Why a multiplicative spanner keeps its promise: each dropped edge of a shortest path has a short detour."""

import numpy as np

from stretchlab.phases.spanner import Spanner
from stretchlab.search import shortest_path
from stretchlab.structure import Pair
from stretchlab.trace import Edges, Fold, Listing, Moment, Recorder, Role, Walk, chip, edge_chip
from stretchlab.wording import num, plural

EDGEWISE_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G         @path
    for each edge xy of it not in H:
      H has a detour ≤ (2k−1)·w(xy)       @detour
    so dH(u, v) ≤ (2k−1)·d(u, v)          @answer
    """,
)


def prove_edgewise(spanner: Spanner, pair: Pair, trace: Recorder) -> None:
    graph, factor = spanner.graph, spanner.promise.factor
    edges = graph.edges_along(pair.path)
    gaps = np.flatnonzero(~spanner.kept[edges])
    missing = Edges(Role.MISSING, edges[gaps], "Dropped from the path")
    ends = f"from {chip(pair.u)} to {chip(pair.v)}"

    if len(gaps) == 0:
        says = f"H kept every edge of a shortest path {ends}, so its distance is exact: {num(pair.exact)}."
        trace.step("answer", Moment(says))
        return

    def detour(gap: int) -> Moment:
        place = gaps[gap]
        length, walk = shortest_path(spanner.adjacency, pair.path[place], pair.path[place + 1])
        says = (
            f"Edge {edge_chip(graph, edges[place])} was dropped, but H goes round it in "
            f"{num(length)} ≤ {num(factor)} × {num(graph.weights[edges[place]])}."
        )
        return Moment(says, [pair.exact_walk, missing, Walk(Role.DETOUR, walk, "Detour")])

    def more_detours(rest: slice) -> Moment:
        says = f"H goes round {plural(rest.stop - rest.start, 'more edge')} of the path in the same way."
        return Moment(says, [pair.exact_walk, missing])

    says = f"A shortest path {ends} is {num(pair.exact)} long. H lacks {num(len(gaps))} of its edges."
    trace.step("path", Moment(says, [pair.exact_walk, missing]))
    trace.steps(len(gaps), "detour", detour, fold=Fold(more_detours, shown=4))

    lost = float(graph.weights[edges[gaps]].sum())
    rest = float(graph.weights[np.delete(edges, gaps)].sum())
    because = (
        f"Each dropped edge has a detour of at most {num(factor)} times its length: "
        f"{num(pair.reported)} ≤ {num(rest)} + {num(factor)} × {num(lost)} ≤ {num(pair.bound)}."
    )
    says = (
        f"In H the distance {ends} is {num(pair.reported)}, against {num(pair.exact)} in G: "
        f"the shortest path lost {plural(len(gaps), 'edge')}."
    )
    trace.step("answer", Moment(says, [missing], because))
