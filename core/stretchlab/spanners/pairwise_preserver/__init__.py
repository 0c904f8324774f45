"""The pairwise distance preserver: one shortest path for each pair, with ties broken consistently.

Don Coppersmith and Michael Elkin, “Sparse source-wise and pair-wise distance preservers”, ACM–SIAM Symposium
on Discrete Algorithms, 2005.
"""

import math
from functools import partial

import numpy as np

from stretchlab.base.arrays import NONE, as_ids, ids_of
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.paths import promised_pairs
from stretchlab.samples import families, textbook
from stretchlab.spanners.pairwise_preserver.branchings import Branchings
from stretchlab.spanners.pairwise_preserver.routes import find_routes
from stretchlab.spanners.pairwise_preserver.story import RouteStory
from stretchlab.spanners.pairwise_preserver.ties import argue_time
from stretchlab.trace import CHECK, Balance, Fold, Listing, Moment, Recorder

PSEUDOCODE = Listing(
    "Distance preserver",
    """
    H ← no edges;  P ← the pairs              @start
    for each pair of P:
      find its best path: the shortest,       @search
        then that with fewer edges, then
        the first vertex the other lacks
      keep the path                           @keep
    return H                                  @done
    """,
)

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    H holds a shortest path of the pair       @path
    so dʜ(u, v) = d(u, v)                     @answer
    """,
)

PATHS_SHOWN = 8


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    pairs = promised_pairs.choose_pairs(graph, params)
    builder = SpannerBuilder(graph, promised_pairs.promise_to_pairs(graph, pairs, 0), trace)
    routes = find_routes(graph, pairs)
    us, vs = (as_ids([path[end] for path in routes.paths]) for end in (0, -1))
    promised_pairs.show_pairs(us, vs, trace)
    trace.phase("Paths")
    story, count = RouteStory(routes), 2 * len(routes.paths)
    lines, fold = (("search", "keep"), np.arange(count) % 2), Fold(story.the_rest, shown=2 * PATHS_SHOWN)
    steps = trace.steps(count, lines, story.narrate, fold=fold)[1::2]
    if not count:
        trace.step("search", Moment("With no pair there is no path to keep."))
    edges = ids_of(routes.holder != NONE)
    builder.keep(edges, steps[routes.holder[edges]])
    trace.scanned(routes.scanned)
    if routes.checked:
        trace.scanned(routes.checked, CHECK)
    trace.charge(partial(Branchings(routes).line, steps, trace))
    trace.argue_time(partial(argue_time, routes))
    return builder.finish(story.prove)


BALANCE = Balance(
    "At most n vertices owe 1 + √(2b) each, and there are fewer than |P|² branchings in all.",
    "So up to √n pairs need only O(n) edges, on any graph. Without the tie rule, two paths could branch "
    "anywhere.",
    "n + √(2·n·|P|²) = n + |P|·√(2n)",
)

CONSTRUCTION = Construction(
    id="pairwise-preserver",
    title="Distance preserver",
    kind="spanner",
    idea=(
        "Keeps one shortest path for each pair. Ties are broken alike everywhere, so two paths share at "
        "most one piece, and few edges are needed."
    ),
    promise="d for the pairs of P",
    size="O(n + √n·|P|) edges",
    size_bound=lambda graph, params: graph.n + promised_pairs.count_pairs(params) * math.sqrt(2 * graph.n),
    balance=lambda graph, params: BALANCE,
    build_time="O(|P|·m·(log n + ℓ)) time, if no best path has over ℓ edges",
    reference="Coppersmith and Elkin (2005)",
    takes_weights=True,
    parameters=(promised_pairs.PAIRS,),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(textbook.small_town, {"pairs": [(7, 4), (2, 9), (8, 1), (6, 0)]}, pair=(6, 0)),
    demo=Example(
        families.road_map,
        {"pairs": [(8, 39), (21, 49), (51, 4), (10, 36), (18, 57), (5, 22), (51, 2)]},
        pair=(51, 2),
    ),
)
