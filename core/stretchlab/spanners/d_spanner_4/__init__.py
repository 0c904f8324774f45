"""The +4 spanner for far pairs of Varma (2014): a long path has many vertices that could gain.

Nithin M. Varma, “Small stretch pairwise spanners and D-spanners”, master’s project report, Tata Institute of
Fundamental Research, 2014, section 4.1.
"""

import math

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.paths import promised_pairs
from stretchlab.phases.paths.buying import buy_paths
from stretchlab.phases.paths.cluster_parameters import TAU, cluster_size
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.expensive_story import add_root_trees
from stretchlab.phases.paths.market import offer_all
from stretchlab.phases.paths.prices import choose_roots, trees_bound
from stretchlab.phases.paths.rate import Rate, as_ratio
from stretchlab.samples import buying_examples, families, textbook
from stretchlab.spanners.d_spanner_4.proof import QUERY_CODE, OneVertex
from stretchlab.stores.path_table import MOST_VERTICES
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "+4 for far pairs",
    """
    H ← stars of h or more: the clusters      @start @cluster
    keep edges at unclustered vertices        @loose
    cost ← a path’s edges not kept above      @cost
    roots ← next to all paths of cost ≥ τ     @price @cover
    keep a BFS tree from each root            @tree
    for each shortest path of length ≥ D:     @offer
      value ← vertex–cluster gaps it shrinks  @value
      if cost ≤ value·τ/D: buy it             @buy
      else: refuse it                         @refuse
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    least, tau = params.min_distance, params.tau
    builder = SpannerBuilder(graph, promised_pairs.promise_to_far_pairs(least, 4), trace)
    promised_pairs.show_far_pairs(graph, least, trace)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Trees")
    prices = add_root_trees(builder, choose_roots(clusters, params.tau), trace)
    trace.phase("Buying")
    rate = Rate(tau / least, as_ratio(tau, least), by_vertex=True, origin="τ/D")
    purchases = buy_paths(builder, clusters, offer_all(clusters, builder.kept, least), rate, trace)
    return builder.finish(OneVertex(prices, purchases, least))


def size_bound(graph: Graph, params: Params) -> float:
    """Each vertex comes closer to each cluster at most 3 times, and pays for τ/D edges each time."""
    n, h, tau = graph.n, params.h, params.tau
    return float(n * h + trees_bound(n, h, tau) + 3 * n**2 / h * tau / params.min_distance)


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    return balance_of_h(
        graph,
        params.h,
        math.sqrt(n) * (log_n(graph) / params.min_distance) ** 0.25,
        ("3·(τ/D)·n²/h", lambda h: 3 * n**3 * log_n(graph) / (params.min_distance * h**3)),
        says="With the theorem’s τ = n·log n / h² there are O(h) trees, so clusters and trees keep O(n·h) "
        "edges. Buying adds τ/D for each of at most 3n²/h gains.",
        because="A higher h makes the first dearer and the second cheaper. Constants aside, they meet at "
        "h⁴ = n²·log n / D.",
        formula="n·h + n³·log n / (D·h³) is O(n^(3/2)·(log n / D)^(1/4)) at best",
        tau=params.tau,
    )


CONSTRUCTION = Construction(
    id="d-spanner-4",
    title="D-spanner +4",
    kind="spanner",
    idea="Buys a long path only if it brings enough of its vertices closer to its clusters. "
    "Otherwise one of them is well connected already.",
    promise="d + 4 where d ≥ D",
    size="O(n^(3/2)·(log n / D)^(1/4)) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(n⁴) time at worst",
    reference="Varma (2014)",
    most_vertices=MOST_VERTICES,
    parameters=(
        promised_pairs.MIN_DISTANCE,
        cluster_size(
            "√n·(log n / D)^(1/4)",
            lambda graph, params: math.sqrt(graph.n) * (log_n(graph) / params.min_distance) ** 0.25,
        ),
        TAU,
    ),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(buying_examples.two_rows, {"h": 3, "tau": 3, "min_distance": 2}, pair=(7, 13)),
    demo=Example(lambda: families.band(48, 4), {"h": 5, "tau": 7, "min_distance": 4}, pair=(26, 41)),
    tight=Example(lambda: textbook.dumbbell(10), {"h": 5, "tau": 3, "min_distance": 10}, pair=(6, 7)),
)
