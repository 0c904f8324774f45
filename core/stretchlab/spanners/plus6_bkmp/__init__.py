"""The +6 spanner of Baswana, Kavitha, Mehlhorn and Pettie (2005): clusters, then path buying.

Surender Baswana, Telikepalli Kavitha, Kurt Mehlhorn and Seth Pettie, “New constructions of (α, β)-spanners
and purely additive spanners”, ACM–SIAM Symposium on Discrete Algorithms, 2005.
"""

from functools import partial

import numpy as np

from stretchlab.base.arrays import as_ids
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.paths.buying import buy_paths
from stretchlab.phases.paths.cluster_parameters import cluster_size
from stretchlab.phases.paths.cluster_time import argue_table_time
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.market import offer_all
from stretchlab.phases.paths.rate import Rate
from stretchlab.samples import buying_examples, families, textbook
from stretchlab.spanners.plus6_bkmp.proof import QUERY_CODE, ThreeClusters
from stretchlab.stores.path_table import MOST_VERTICES
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "+6 spanner by path buying",
    """
    H ← no edges                              @start
    while c has ≥ h unclustered neighbours:
      cluster them; keep their edges to c     @cluster
    keep edges at unclustered vertices        @loose
    for each shortest path, short first:      @offer
      cost ← its edges not kept above         @cost
      value ← cluster pairs it shortens       @value
      if cost ≤ 3·value: buy it               @buy
      else: refuse it                         @refuse
    return H                                  @done
    """,
)


TIGHT_EDGES = (
    "0-5 0-7 0-10 0-23 1-6 1-14 1-24 2-9 2-18 2-25 3-13 3-21 3-26 4-17 4-20 4-22 4-27 5-6 7-8 8-9 "
    "10-11 11-12 12-13 14-15 15-16 16-17 18-19 19-20 21-22 23-24 24-25 25-26 26-27"
)

H = cluster_size("n^(1/3)", lambda graph, _: graph.n ** (1 / 3))


def plus6_spanner(graph: Graph, h: int, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(additive=6), trace)
    trace.phase("Clusters")
    clusters = add_clusters(builder, h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Buying")
    offers = offer_all(clusters, builder.kept)
    if offers.total and not trace.is_nested:
        trace.argue_time(partial(argue_table_time, graph, as_ids(np.arange(graph.n))))
    purchases = buy_paths(builder, clusters, offers, Rate(3, "3"), trace)
    return builder.finish(ThreeClusters(clusters, purchases))


def size_bound(graph: Graph, params: Params) -> float:
    """Each pair of clusters comes closer at most 5 times, and pays for 3 edges each time."""
    return float(graph.n * params.h + 15 * (graph.n / params.h) ** 2 / 2)


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    return balance_of_h(
        graph,
        params.h,
        (15 * n) ** (1 / 3),
        ("15·(n/h)²/2", lambda h: 7.5 * (n / h) ** 2),
        says=(
            "Clustering keeps at most n·h edges. Buying adds at most 3 for each of 5 gains of each of "
            "(n/h)²/2 pairs of clusters."
        ),
        because="A higher h makes the first dearer and the second cheaper. The theorem drops the 15 and "
        "takes h = ∛n, which also gives O(n^(4/3)).",
        formula="n·h + 15·(n/h)²/2 is least at h = ∛(15n): O(n^(4/3))",
    )


CONSTRUCTION = Construction(
    id="plus6-bkmp",
    title="+6 path buying (BKMP)",
    kind="spanner",
    idea="Forms clusters, then buys a shortest path only if it brings enough pairs of clusters "
    "closer to be worth its edges.",
    promise="d + 6",
    size="O(n^(4/3)) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(n⁴) time at worst",
    reference="Baswana, Kavitha, Mehlhorn and Pettie (2005)",
    most_vertices=MOST_VERTICES,
    parameters=(H,),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=lambda graph, params, trace: plus6_spanner(graph, params.h, trace),
    small=Example(buying_examples.three_crossings, {"h": 3}, pair=(17, 15)),
    demo=Example(lambda: families.band(45, 3), {"h": 5}, pair=(20, 41)),
    tight=Example(lambda: textbook.from_edges(TIGHT_EDGES, "Five stars"), {"h": 3}, pair=(23, 27)),
)
