"""The Thorup–Zwick spanner: the shortest-path trees of all of the oracle's clusters.

Mikkel Thorup and Uri Zwick, “Approximate distance oracles”, Journal of the ACM 52(1), 2005.
"""

from functools import partial

import numpy as np

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.balls.bunch_bill import balance_levels
from stretchlab.phases.balls.bunches import compute_bunches
from stretchlab.phases.balls.level_story import show_levels, show_pivots
from stretchlab.phases.balls.levels import (
    LEVELS,
    PROBABILITY,
    draw_levels,
    expected_size,
    find_pivots,
    levels_k,
)
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.phases.balls.search_time import argue_bunch_time
from stretchlab.phases.balls.small_maps import busy_villages
from stretchlab.samples import families, textbook
from stretchlab.spanners.thorup_zwick_spanner.cluster_trees import TreeBill, keep_cluster_trees
from stretchlab.spanners.thorup_zwick_spanner.proof import TREE_PROOF_CODE, TreeProof
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Thorup–Zwick spanner",
    """
    A₀ ← all vertices;  Aₖ ← none             @start
    landmarks Aᵢ ← a sample of Aᵢ₋₁           @sample
    pivot pᵢ(v) ← v’s nearest in Aᵢ           @nearest
      (a tie goes to the higher level)        @tie
    for each w, whose top level is i:
      cluster ← all nearer to w than to Aᵢ₊₁
      H keeps its shortest-path tree          @cluster
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(factor=2 * params.k - 1), trace)
    trace.phase("Sample")
    levels = draw_levels(np.arange(graph.n, dtype=np.int32), params.k, params.p, params)
    show_levels(levels, params, trace)
    trace.phase("Nearest")
    pivots = find_pivots(graph.adjacency, levels)
    show_pivots(pivots, trace)
    trace.phase("Clusters")
    bunches = compute_bunches(graph, graph.adjacency, levels, pivots)
    grown_at = keep_cluster_trees(builder, bunches, trace)
    oracle = BunchOracle(bunches, grown_at, builder.promise)
    TreeBill(oracle, params).charge(trace)
    trace.argue_time(partial(argue_bunch_time, bunches, params))
    return builder.finish(TreeProof(oracle))


CONSTRUCTION = Construction(
    id="thorup-zwick-spanner",
    title="Thorup–Zwick spanner",
    kind="spanner",
    idea="Keeps the shortest-path tree of each of the oracle’s clusters, and so every route that it reports.",
    promise="(2k − 1)·d",
    size="O(k·n^(1+1/k)) edges",
    size_bound=lambda graph, params: expected_size(graph.n, params.k, params.p),
    balance=lambda graph, params: balance_levels(graph.n, params.k, params.p),
    build_time="O(k·m·n^(1/k)) scans on average",
    improves_on="greedy",
    reference="Thorup and Zwick (2005)",
    takes_weights=True,
    parameters=(levels_k(), PROBABILITY, LEVELS),
    pseudocode=PSEUDOCODE,
    query_code=TREE_PROOF_CODE,
    build=build,
    demo=Example(
        textbook.weighted_king, {"levels": [[0, 5, 10, 14, 16, 27, 29, 30], [10, 16]]}, pair=(17, 4)
    ),
    small=Example(busy_villages, pair=(11, 6), seed=83),
    tight=Example(lambda: families.cycle(6), {"levels": [[0, 1, 2, 3], [1, 2]]}, pair=(4, 5)),
)
