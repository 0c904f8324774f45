"""The Baswana–Sen oracle: the stretch and size of Thorup and Zwick's, built in expected time O(n²).

Surender Baswana and Sandeep Sen, “Approximate distance oracles for unweighted graphs in expected O(n²) time”,
ACM Transactions on Algorithms 2(4), 2006.
"""

from functools import partial

import numpy as np

from stretchlab.base.arrays import Ints
from stretchlab.base.wording import num, plural, sub
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.baswana_sen_oracle.quadratic_time import argue_quadratic_time
from stretchlab.oracles.baswana_sen_oracle.query import BOTH_ENDS_QUERY_CODE, BothEndsOracle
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
from stretchlab.phases.balls.small_maps import apart_from_proofs, small_board
from stretchlab.phases.oracle_opening import begin_oracle, end_oracle
from stretchlab.phases.searches import show_searches
from stretchlab.samples import families
from stretchlab.samples.textbook import small_graph
from stretchlab.spanners import baswana_sen_2_1
from stretchlab.stores.distance_table import distance_table
from stretchlab.trace import Listing, Moment, Recorder

PSEUDOCODE = Listing(
    "Baswana–Sen oracle",
    """
    A₀ ← all vertices                         @start
    landmarks Aᵢ ← a sample of Aᵢ₋₁           @sample
    pivot pᵢ(v) ← v’s nearest in Aᵢ           @nearest
      (a tie goes to the higher level)        @tie
    ballᵢ(v) ← all of Aᵢ nearer than Aᵢ₊₁     @ball
    below the top level, v stores its balls   @cluster
    H ← (2,1)-spanner round the top level     @spanner
    search H from each top landmark           @search
    return the balls and distances in H       @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> BothEndsOracle:
    promise, top = Promise(factor=2 * params.k - 1), params.k - 1
    begin_oracle(graph, promise, trace)
    trace.phase("Sample")
    levels = draw_levels(np.arange(graph.n, dtype=np.int32), params.k, params.p, params)
    show_levels(levels, params, trace)
    trace.phase("Nearest")
    pivots = find_pivots(graph.adjacency, levels)
    show_pivots(pivots, trace)
    trace.phase("Balls")
    bunches = compute_bunches(graph, graph.adjacency, levels, pivots, below=top)
    show_balls(bunches, trace)
    trace.phase("Clusters")
    grown_at = store_clusters(bunches, trace, below=top)
    trace.phase("Spanner")
    spanner = _spanner_round(levels[top], f"A{sub(top)}", graph, trace)
    table = distance_table(spanner.adjacency, levels[top], "Raise k, or lower p.")
    trace.phase("Searches")
    because = f"It has the spanner’s {plural(spanner.size, 'edge')} to scan, of the graph’s {num(graph.m)}."
    searched_at = show_searches(table, trace, "the spanner", because)
    oracle = BothEndsOracle(bunches, grown_at, promise, table, searched_at, spanner)
    end_oracle(graph, oracle, trace)
    BunchBill(oracle, params).charge(trace)
    trace.argue_time(partial(argue_quadratic_time, oracle, params))
    trace.argue_time(partial(show_hashing, oracle))
    return oracle


def _spanner_round(landmarks: Ints, name: str, graph: Graph, trace: Recorder) -> Spanner:
    """Its stars and the pivots both take the lowest landmark. The promise needs them to agree."""
    says = (
        f"Searching the whole graph from each landmark of {name} can be slow, so first thin it to a spanner."
    )
    because = f"With {name} as its centres, it keeps the way from every vertex to its nearest landmark exact."
    trace.step("spanner", Moment(says, because=because))
    with trace.nested("Spanner", baswana_sen_2_1.PSEUDOCODE, argues_time=False):
        return baswana_sen_2_1.span_round(
            landmarks, SpannerBuilder(graph, baswana_sen_2_1.PROMISE, trace), trace
        )


def _two_tries() -> Graph:
    edges = "0-1 1-2 1-4 1-5 2-3 2-7 3-7 4-8 4-9 5-9 5-10 6-10 6-11 7-11 10-11"
    places = [(column, -row) for row in range(3) for column in range(4)]
    return apart_from_proofs(small_graph(edges, "", places), "Both ends are needed")


CONSTRUCTION = Construction(
    id="baswana-sen-oracle",
    title="Baswana–Sen oracle",
    kind="oracle",
    idea="Thorup–Zwick, built faster: the top landmarks search only a spanner, and a query tries both ends.",
    promise="(2k − 1)·d",
    size="O(k·n^(1+1/k)) distances",
    size_bound=lambda graph, params: expected_size(graph.n, params.k, params.p),
    balance=lambda graph, params: balance_levels(graph.n, params.k, params.p),
    build_time="O(n² + k·m) scans on average, for k ≤ log₂ n",
    query_time="at most k + 1 look-ups",
    improves_on="thorup-zwick",
    reference="Baswana and Sen (2006)",
    parameters=(
        levels_k(2, "Distances in the spanner are not exact, so the stretch cannot be 1."),
        PROBABILITY,
        LEVELS,
    ),
    pseudocode=PSEUDOCODE,
    query_code=BOTH_ENDS_QUERY_CODE,
    build=build,
    demo=Example(lambda: families.king(6, 7), {"levels": [[8, 12, 29]]}, pair=(10, 31)),
    small=Example(lambda: small_board(3, 5, diagonals=True), pair=(14, 12), seed=24),
    tight=Example(lambda: families.path(5), {"levels": [[0, 4], [4]]}, pair=(2, 1)),
    more_examples=(
        Example(_two_tries, {"levels": [[4, 11]]}, pair=(6, 5)),
        Example(
            lambda: apart_from_proofs(families.king(2, 8), "Far from the top landmark"),
            {"k": 3},
            pair=(4, 6),
            seed=138,
        ),
    ),
)
