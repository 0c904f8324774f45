"""Thorup–Zwick built on a Baswana–Sen spanner: fewer edges to search, for the product of the stretches."""

import numpy as np

from stretchlab.construction import Construction, Example
from stretchlab.graph import Graph
from stretchlab.oracles.thorup_zwick import expected_size
from stretchlab.parameters import Number
from stretchlab.params import Params
from stretchlab.phases.bunches import compute_bunches, show_balls, show_clusters
from stretchlab.phases.framing import begin_oracle, end_oracle
from stretchlab.phases.levels import LEVELS, MOST_LEVELS, PROBABILITY, find_pivots, levels_k, sample_levels
from stretchlab.phases.spanner import Spanner
from stretchlab.phases.stacked_query import STACKED_QUERY_CODE, StackedOracle
from stretchlab.samples import textbook
from stretchlab.spanners import baswana_sen
from stretchlab.structure import Promise
from stretchlab.trace import Listing, Moment, Recorder

PSEUDOCODE = Listing(
    "Thorup–Zwick on a spanner",
    """
    A₀ ← V;  Aₖ ← ∅                           @start
    H ← a (2k′−1)-spanner; forget G           @spanner
    Aᵢ ← each of Aᵢ₋₁ with chance p           @sample
    pᵢ(v), rᵢ(v) ← nearest in Aᵢ, in H        @nearest
    if rᵢ(v) = rᵢ₊₁(v): pᵢ(v) ← pᵢ₊₁(v)       @tie
    B(v) is to hold Aᵢ within rᵢ₊₁(v):        @ball
    for each w in Aᵢ ∖ Aᵢ₊₁:
      grow C(w) in H; add w to its bunches    @cluster
    return the bunches and pivots             @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> StackedOracle:
    promise = Promise(factor=(2 * params.k - 1) * (2 * params.spanner_k - 1))
    begin_oracle(graph, promise, trace)
    spanner = _thin(graph, params.spanner_k, params, trace)
    levels = sample_levels(np.arange(graph.n, dtype=np.int32), params.k, params.p, params, trace)
    pivots = find_pivots(spanner.adjacency, levels, trace)
    bunches = compute_bunches(graph, spanner.adjacency, levels, pivots)
    show_balls(bunches, trace)
    grown_at = show_clusters(bunches, trace)
    trace.store(bunches.store.sizes, grown_at)
    oracle = StackedOracle(bunches, grown_at, promise, spanner)
    end_oracle(graph, oracle, trace)
    return oracle


def _thin(graph: Graph, k: int, params: Params, trace: Recorder) -> Spanner:
    with trace.nested("Spanner", baswana_sen.PSEUDOCODE):
        spanner = baswana_sen.span(graph, k, max(graph.n, 1) ** (-1 / k), params, trace, "survivors")
    says = "From here on the oracle sees only H: every search and every stored distance uses its edges alone."
    because = "Fewer edges make the searches faster. The price is that the two stretches multiply."
    trace.step("spanner", Moment(says, because=because))
    return spanner


CONSTRUCTION = Construction(
    id="thorup-zwick-on-spanner",
    title="Thorup–Zwick on a spanner",
    kind="oracle",
    idea="Thins the graph to a spanner first, then builds the oracle on that. The two stretches multiply.",
    promise="(2k − 1)(2k′ − 1)·d",
    size="O(k·n^(1+1/k)) distances",
    size_bound=lambda graph, params: expected_size(graph.n, params.k, params.p),
    reference="Thorup and Zwick (2005); Baswana and Sen (2007)",
    takes_weights=True,
    parameters=(
        levels_k(),
        Number(
            "spanner_k",
            "Spanner’s k′",
            "The spanner stretches by at most 2k′ − 1. A larger k′ leaves fewer edges to search.",
            2,
            least=1,
            most=MOST_LEVELS,
            why="The stretch 2k′ − 1 cannot be below 1.",
        ),
        PROBABILITY,
        LEVELS,
    ),
    pseudocode=PSEUDOCODE,
    query_code=STACKED_QUERY_CODE,
    build=build,
    demo=Example(textbook.weighted_king, pair=(10, 9), seed=34),
    tight=Example(
        lambda: textbook.from_edges("0-2 0-3 1-4 1-5 2-4 2-5 3-4 3-5 5-6:3", "Two stars and a landmark"),
        {"levels": [[6]]},
        pair=(3, 5),
        seed=14,
    ),
)
