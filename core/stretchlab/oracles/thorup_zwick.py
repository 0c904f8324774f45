"""The Thorup–Zwick oracle (2005): stretch 2k − 1 from k·n^(1+1/k) distances in expectation."""

import numpy as np

from stretchlab.construction import Construction, Example
from stretchlab.graph import Graph
from stretchlab.params import Params
from stretchlab.phases.bunches import compute_bunches, show_balls, show_clusters
from stretchlab.phases.framing import begin_oracle, end_oracle
from stretchlab.phases.levels import LEVELS, PROBABILITY, find_pivots, levels_k, sample_levels
from stretchlab.phases.pivot_query import PIVOT_QUERY_CODE, BunchOracle
from stretchlab.samples import families
from stretchlab.structure import Promise
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Thorup–Zwick",
    """
    A₀ ← V;  Aₖ ← ∅                           @start
    Aᵢ ← each of Aᵢ₋₁ with chance p           @sample
    pᵢ(v), rᵢ(v) ← nearest in Aᵢ, how far     @nearest
    if rᵢ(v) = rᵢ₊₁(v): pᵢ(v) ← pᵢ₊₁(v)       @tie
    B(v) is to hold Aᵢ within rᵢ₊₁(v):        @ball
    for each w in Aᵢ ∖ Aᵢ₊₁:
      grow C(w); add w to its bunches         @cluster
    return the bunches and pivots             @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> BunchOracle:
    promise = Promise(factor=2 * params.k - 1)
    begin_oracle(graph, promise, trace)
    levels = sample_levels(np.arange(graph.n, dtype=np.int32), params.k, params.p, params, trace)
    pivots = find_pivots(graph.adjacency, levels, trace)
    bunches = compute_bunches(graph, graph.adjacency, levels, pivots)
    show_balls(bunches, trace)
    grown_at = show_clusters(bunches, trace)
    trace.store(bunches.store.sizes, grown_at)
    oracle = BunchOracle(bunches, grown_at, promise)
    end_oracle(graph, oracle, trace)
    return oracle


def expected_size(n: int, k: int, p: float) -> float:
    """A vertex meets 1/p members of each level before one of the next, and stores all of the top level."""
    lower_levels = sum(min(1 / p if p else n, n * p**level) for level in range(k - 1))
    return n * (lower_levels + n * p ** (k - 1))


CONSTRUCTION = Construction(
    id="thorup-zwick",
    title="Thorup–Zwick",
    kind="oracle",
    idea="Each vertex stores what is near it and a few random landmarks. Far pairs go by way of a landmark.",
    promise="(2k − 1)·d",
    size="O(k·n^(1+1/k)) distances",
    size_bound=lambda graph, params: expected_size(graph.n, params.k, params.p),
    reference="Thorup and Zwick (2005)",
    takes_weights=True,
    parameters=(levels_k(), PROBABILITY, LEVELS),
    pseudocode=PSEUDOCODE,
    query_code=PIVOT_QUERY_CODE,
    build=build,
    demo=Example(families.road_map, pair=(5, 14), seed=36),
    tight=Example(lambda: families.path(5), {"levels": [[0, 4], [4]]}, pair=(2, 1)),
)
