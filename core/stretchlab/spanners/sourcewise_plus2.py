"""The sourcewise +2 spanner of Kavitha and Varma (2013): one cheap path from each source to each cluster.

Telikepalli Kavitha and Nithin M. Varma, “Small stretch pairwise spanners”, ICALP 2013.
"""

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.paths import promised_pairs
from stretchlab.phases.paths.cluster_parameters import TAU, cluster_size
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.expensive_story import add_root_trees
from stretchlab.phases.paths.link_proofs import LinkProof
from stretchlab.phases.paths.link_story import buy_links
from stretchlab.phases.paths.links import find_links
from stretchlab.phases.paths.prices import choose_roots, trees_bound
from stretchlab.samples import families, textbook
from stretchlab.stores.path_table import MOST_VERTICES
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "+2 from chosen sources",
    """
    H ← no edges;  S ← the sources            @start
    while c has ≥ h unclustered neighbours:
      cluster them; keep their edges to c     @cluster
    keep edges at unclustered vertices        @loose
    expensive ← cost (edges left out) ≥ τ     @price
    roots ← centres next to all such paths    @cover
    keep a BFS tree from each root            @tree
    for each source and each cluster:
      link by shortest cheap path             @buy
    return H                                  @done
    """,
)

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest path from the source x    @path
    y ← its last clustered vertex
    if x, y share a cluster: cross it, +2     @same
    else take their fixed path                @fixed
    if it is expensive: go by a root, +2      @root
    else a link joins x to y’s cluster: +2    @link
    so dʜ(u, v) ≤ d(u, v) + 2                 @answer
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    sources = promised_pairs.choose_sources(graph, params)
    builder = SpannerBuilder(graph, promised_pairs.promise_to_sources(graph, sources, 2), trace)
    promised_pairs.show_sources(sources, trace)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Trees")
    prices = add_root_trees(builder, choose_roots(clusters, params.tau), trace)
    trace.phase("Cheap paths")
    links = find_links(prices, builder.kept, sources)
    buy_links(builder, links, trace)
    return builder.finish(LinkProof(links))


def size_bound(graph: Graph, params: Params) -> float:
    n, h, tau = graph.n, params.h, params.tau
    return float(n * h + trees_bound(n, h, tau) + tau * promised_pairs.count_sources(params) * n / h)


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    sources = promised_pairs.count_sources(params)
    return balance_of_h(
        graph,
        params.h,
        (n * sources * log_n(graph)) ** 0.25,
        ("τ·|S|·n/h", lambda h: sources * n**2 * log_n(graph) / h**3),
        says="With τ = n·log n / h² there are O(h) trees, so clusters and trees keep O(n·h) edges. "
        "The paths from sources add at most τ·|S|·n/h.",
        because="A higher h makes the first dearer and the second cheaper. They are equal at h⁴ = "
        "n·|S|·log n.",
        formula="n·h + |S|·n²·log n / h³ is O(n·(n·|S|·log n)^(1/4)) at best",
        tau=params.tau,
    )


CONSTRUCTION = Construction(
    id="sourcewise-plus2",
    title="Sourcewise +2",
    kind="spanner",
    idea="A few trees serve the paths that lack many edges. For the others, "
    "one cheap path from each source to each cluster is enough.",
    promise="d + 2 from each source",
    size="O(n·(n·|S|·log n)^(1/4)) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(h·n·m) time",
    reference="Kavitha and Varma (2013)",
    most_vertices=MOST_VERTICES,
    parameters=(
        promised_pairs.SOURCES,
        cluster_size(
            "(n·|S|·log n)^(1/4)",
            lambda graph, params: (graph.n * promised_pairs.count_sources(params) * log_n(graph)) ** 0.25,
        ),
        TAU,
    ),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(
        textbook.small_king,
        {"h": 3, "tau": 3, "sources": [0, 14]},
        pair=(14, 11),
    ),
    demo=Example(lambda: families.band(48, 4), {"h": 5, "tau": 7, "sources": [0, 24, 47]}, pair=(0, 11)),
    tight=Example(lambda: families.cycle(6), {"h": 1, "sources": [3]}, pair=(3, 5)),
)
