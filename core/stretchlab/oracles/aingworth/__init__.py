"""Distances within +2, with little searching.

Donald Aingworth, Chandra Chekuri, Piotr Indyk and Rajeev Motwani, “Fast estimation of diameter and shortest
paths (without matrix multiplication)”, SIAM Journal on Computing 28(4), 1999.
"""

import math

from stretchlab.base.arrays import ids_of
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.aingworth.arguments import account_for, balance
from stretchlab.oracles.aingworth.query import DOMINATOR_QUERY_CODE, DominatorOracle
from stretchlab.phases.covers.degrees import find_heavy, light_part, log_n
from stretchlab.phases.covers.domination import cover_bound, dominate, show_cover
from stretchlab.phases.oracle_opening import begin_estimates, end_estimates
from stretchlab.phases.searches import show_searches
from stretchlab.samples import families, landmark_maps, textbook
from stretchlab.stores.distance_table import distance_table, require_rows
from stretchlab.trace import Listing, Marks, Recorder, Role

PSEUDOCODE = Listing(
    "Aingworth et al.",
    """
    dominators ← ∅                            @start
    heavy ← the vertices of degree ≥ s        @heavy
    while some heavy vertex is uncovered:
      add the vertex that covers most         @cover
    search G from each dominator              @search
    search from each light vertex,            @light
      through light vertices only
    return the distances found                @done
    """,
)
THROUGH_DOMINATORS = "Any shortest path with a heavy vertex passes within one edge of a dominator."
AMONG_LIGHT = "Such a search never meets a heavy vertex, so it looks at fewer than s edges for each vertex."


def build(graph: Graph, params: Params, trace: Recorder) -> DominatorOracle:
    promise = Promise(additive=2)
    begin_estimates(graph, promise, trace)
    trace.phase("Dominators")
    heavy = find_heavy(graph, params.threshold, trace)
    cover = dominate(graph.adjacency, heavy)
    show_cover(cover, trace)
    require_rows(
        len(cover.members) + int((~heavy).sum()), graph.n, "Lower the threshold, or try a smaller graph."
    )
    trace.phase("Full searches")
    full = distance_table(graph.adjacency, cover.members)
    full_at = show_searches(full, trace, because=THROUGH_DOMINATORS)
    trace.phase("Light searches")
    trace.show(Marks(Role.HEAVY, ids_of(heavy), "Heavy"), full_at.max(initial=0) + 1)
    trace.scanned(2 * graph.m)  # Picking out the light part.
    light = distance_table(light_part(graph, heavy), ids_of(~heavy))
    light_at = show_searches(light, trace, "the light part", AMONG_LIGHT, line="light")
    end_estimates(graph, [full, light], promise, trace)
    oracle = DominatorOracle(heavy, cover, full, full_at, light, light_at, promise)
    account_for(oracle, params.threshold, trace)
    return oracle


def size_bound(graph: Graph, params: Params) -> float:
    light = int((graph.degrees < params.threshold).sum())
    return graph.n * cover_bound(graph.n, params.threshold) + light**2


CONSTRUCTION = Construction(
    id="aingworth",
    title="Aingworth et al. +2",
    kind="oracle",
    idea="Searches the whole graph only from a few dominators of the heavy vertices. The rest is sparse.",
    promise="d + 2",
    size="O(n²) distances",
    size_bound=size_bound,
    balance=balance,
    build_time="O(n^(5/2)·√log n) time",
    query_time="one look-up, and two more for each dominator",
    reference="Aingworth, Chekuri, Indyk and Motwani (1999)",
    parameters=(
        Number(
            "threshold",
            "Threshold s",
            "A vertex of degree s or more is heavy. The paper takes ⌈√(n log n)⌉.",
            lambda graph, params: max(1, math.ceil(math.sqrt(graph.n * log_n(graph)))),
            least=1,
            why="A heavy vertex needs a neighbour.",
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=DOMINATOR_QUERY_CODE,
    build=build,
    demo=Example(families.clique_chain, {"threshold": 6}, pair=(19, 28)),
    small=Example(landmark_maps.tailed_king, {"threshold": 5}, pair=(10, 13)),
    tight=Example(lambda: textbook.from_edges("0-3 1-3 2-3", "Star"), {"threshold": 3}, pair=(1, 2)),
)
