"""The pairwise spanner of Cygan, Grandoni and Kavitha (2013): reroute a path until it is worth buying.

Marek Cygan, Fabrizio Grandoni and Telikepalli Kavitha, “On pairwise spanners”, Symposium on Theoretical
Aspects of Computer Science, 2013.
"""

import math
from functools import partial

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.kernels.reroute import Terms
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.paths import promised_pairs
from stretchlab.phases.paths.cluster_parameters import cluster_size
from stretchlab.phases.paths.cluster_time import argue_table_time
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.market import offer_table
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.reroute_proofs import RerouteProof
from stretchlab.phases.paths.rerouting_story import add_rerouted_paths
from stretchlab.samples import buying_examples, families
from stretchlab.stores.path_table import MOST_VERTICES, paths_of
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "Pairwise spanner by rerouting",
    """
    H ← no edges;  P ← the pairs              @start
    keep stars of h or more: the clusters     @cluster
    keep edges at unclustered vertices        @loose
    for each pair’s shortest path:            @offer
      c ← its edges that H now lacks          @missing
      value ← cluster pairs it shortens       @value
      if c > 12·√value: reroute it            @reroute
        through H, and count both again
      else: buy it                            @buy
    return H                                  @done
    """,
)

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take the shortest path of the pair        @path
    if it lacks c edges, and is refused:
      each end piece meets > c/12 clusters    @pieces
      so some C₁ and C₂ do not gain           @low
      go round by them: +4, and c halves      @reroute
      tidy the new route                      @tidy
    repeat, at most ⌊log₂ n⌋ times            @repeat
    so dʜ(u, v) ≤ d(u, v) + 4⌊log₂ n⌋         @answer
    """,
)

TERMS = Terms(by_vertex=False, power=2, rate=144.0, shrink=2.0, tau=math.inf)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    pairs, most = promised_pairs.choose_pairs(graph, params), int(log_n(graph))
    builder = SpannerBuilder(graph, promised_pairs.promise_to_pairs(graph, pairs, 4 * most), trace)
    table = paths_of(graph, pairs)
    promised_pairs.show_pairs(table.us, table.vs, trace, table.path)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Buying")
    trace.argue_time(partial(argue_table_time, graph, table.targets))
    rate = Rate(12, "12", by_root=True, reroutes=most)
    rerouting = add_rerouted_paths(builder, clusters, offer_table(table), TERMS, rate, trace)
    return builder.finish(RerouteProof(rerouting, "it is not in P"))


def size_bound(graph: Graph, params: Params) -> float:
    """Each pair of clusters adds to a value at most 4·log n + 5 times; then Cauchy–Schwarz."""
    values = (4 * log_n(graph) + 5) * (graph.n / params.h) ** 2 / 2
    return float(graph.n * params.h + 12 * math.sqrt(promised_pairs.count_pairs(params) * values))


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    pairs = promised_pairs.count_pairs(params)
    return balance_of_h(
        graph,
        params.h,
        (72 * pairs * (4 * log_n(graph) + 5)) ** 0.25,
        ("12·√(|P|·gains)", lambda h: 12 * math.sqrt(pairs * (4 * log_n(graph) + 5) / 2) * n / h),
        says="Clustering keeps at most n·h edges. There are O((n/h)²·log n) gains, so buying adds "
        "O(√(|P|·log n)·n/h).",
        because="A higher h makes the first dearer and the second cheaper. Constants aside, they meet at "
        "h⁴ = |P|·log n.",
        formula="n·h + √(|P|·log n)·n/h is O(n·(|P|·log n)^(1/4)) at best",
    )


CONSTRUCTION = Construction(
    id="pairwise-cgk",
    title="Pairwise (Cygan et al.)",
    kind="spanner",
    idea=(
        "Buys a pair’s path if it is worth the edges that it lacks. If not, the spanner has a good way "
        "round its middle, and the rerouted path lacks half as many."
    ),
    promise="d + 4·log n for the pairs of P",
    size="O(n·(|P|·log n)^(1/4)) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(n⁴ + |P|·n³·log n) time at worst",
    reference="Cygan, Grandoni and Kavitha (2013)",
    most_vertices=MOST_VERTICES,
    parameters=(
        promised_pairs.PAIRS,
        cluster_size(
            "(|P|·log n)^(1/4)",
            lambda graph, params: (promised_pairs.count_pairs(params) * log_n(graph)) ** 0.25,
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(
        buying_examples.two_lanes, {"h": 3, "pairs": [(12, 13), (12, 15), (16, 10)]}, pair=(16, 10)
    ),
    demo=Example(
        lambda: families.band(48, 4),
        {"h": 5, "pairs": [(0, 47), (1, 24), (25, 46), (16, 32), (2, 16)]},
        pair=(16, 32),
    ),
    more_examples=(
        Example(buying_examples.crowded_route, {"h": 3, "pairs": [(6, 12), (2, 9), (0, 11)]}, pair=(0, 11)),
    ),
)
