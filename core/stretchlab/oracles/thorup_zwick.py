"""The Thorup–Zwick oracle: stretch 2k − 1 from k·n^(1+1/k) distances in expectation.

Mikkel Thorup and Uri Zwick, “Approximate distance oracles”, Journal of the ACM 52(1), 2005.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.balls.ball_story import show_balls
from stretchlab.phases.balls.bunch_bill import BunchBill, balance_levels
from stretchlab.phases.balls.bunches import compute_bunches
from stretchlab.phases.balls.cluster_story import store_clusters
from stretchlab.phases.balls.hashing import show_hashing
from stretchlab.phases.balls.level_story import show_levels, show_pivots
from stretchlab.phases.balls.levels import (
    LEVELS,
    PROBABILITY,
    draw_levels,
    expected_size,
    find_pivots,
    levels_k,
)
from stretchlab.phases.balls.pivot_query import PIVOT_QUERY_CODE, BunchOracle
from stretchlab.phases.balls.search_time import argue_bunch_time
from stretchlab.phases.balls.small_maps import apart_from_proofs, villages
from stretchlab.phases.oracle_opening import begin_oracle, end_oracle
from stretchlab.samples import families
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Thorup–Zwick",
    """
    A₀ ← all vertices;  Aₖ ← none             @start
    landmarks Aᵢ ← a sample of Aᵢ₋₁           @sample
    pivot pᵢ(v) ← v’s nearest in Aᵢ           @nearest
      (a tie goes to the higher level)        @tie
    ballᵢ(v) ← all of Aᵢ nearer than Aᵢ₊₁     @ball
    for each w, whose top level is i:
      cluster ← each v with w in ballᵢ(v)     @cluster
      each of them stores d(v, w)
    return each v’s bunch: what it stores     @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> BunchOracle:
    promise = Promise(factor=2 * params.k - 1)
    begin_oracle(graph, promise, trace)
    trace.phase("Sample")
    levels = draw_levels(np.arange(graph.n, dtype=np.int32), params.k, params.p, params)
    show_levels(levels, params, trace)
    trace.phase("Nearest")
    pivots = find_pivots(graph.adjacency, levels)
    show_pivots(pivots, trace)
    trace.phase("Balls")
    bunches = compute_bunches(graph, graph.adjacency, levels, pivots)
    show_balls(bunches, trace)
    trace.phase("Clusters")
    grown_at = store_clusters(bunches, trace)
    oracle = BunchOracle(bunches, grown_at, promise)
    end_oracle(graph, oracle, trace)
    BunchBill(oracle, params).charge(trace)
    trace.argue_time(partial(argue_bunch_time, bunches, params))
    trace.argue_time(partial(show_hashing, oracle))
    return oracle


CONSTRUCTION = Construction(
    id="thorup-zwick",
    title="Thorup–Zwick",
    kind="oracle",
    idea="Each vertex stores what is near it and a few random landmarks. Far pairs go by way of a landmark.",
    promise="(2k − 1)·d",
    size="O(k·n^(1+1/k)) distances",
    size_bound=lambda graph, params: expected_size(graph.n, params.k, params.p),
    balance=lambda graph, params: balance_levels(graph.n, params.k, params.p),
    build_time="O(k·m·n^(1/k)) scans on average",
    query_time="at most k look-ups",
    reference="Thorup and Zwick (2005)",
    takes_weights=True,
    parameters=(levels_k(), PROBABILITY, LEVELS),
    pseudocode=PSEUDOCODE,
    query_code=PIVOT_QUERY_CODE,
    build=build,
    demo=Example(families.road_map, pair=(5, 14), seed=36),
    small=Example(villages, pair=(0, 6), seed=11),
    tight=Example(lambda: families.path(5), {"levels": [[0, 4], [4]]}, pair=(2, 1)),
    more_examples=(
        Example(lambda: apart_from_proofs(villages(), "Four levels"), {"k": 4}, (12, 10), seed=192),
        Example(
            lambda: replace(families.road_map(), name="Road map, three levels"), {"k": 3}, (21, 42), seed=2
        ),
    ),
)
