"""The deterministic +4 spanner of Varma (2014): clusters, trees and cheap paths.

Nithin M. Varma, “Small stretch pairwise spanners and D-spanners”, master’s project report, Tata Institute of
Fundamental Research, 2014, section 3.3.
"""

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.paths.cluster_parameters import TAU, cluster_size
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.expensive_story import add_root_trees
from stretchlab.phases.paths.link_proofs import PLUS_FOUR_CODE, LinkProof
from stretchlab.phases.paths.link_story import buy_links
from stretchlab.phases.paths.links import find_links
from stretchlab.phases.paths.prices import choose_roots, trees_bound
from stretchlab.samples import families, textbook
from stretchlab.stores.path_table import MOST_VERTICES
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "Kavitha–Varma +4 spanner",
    """
    H ← no edges                              @start
    while c has ≥ h unclustered neighbours:
      cluster them; keep their edges to c     @cluster
    keep edges at unclustered vertices        @loose
    expensive ← cost (edges left out) ≥ τ     @price
    roots ← centres next to all such paths    @cover
    keep a BFS tree from each root            @tree
    for each two clusters:
      link by shortest cheap path             @buy
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(additive=4), trace)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Trees")
    prices = add_root_trees(builder, choose_roots(clusters, params.tau), trace)
    trace.phase("Cheap paths")
    links = find_links(prices, builder.kept)
    buy_links(builder, links, trace)
    return builder.finish(LinkProof(links))


def size_bound(graph: Graph, params: Params) -> float:
    n, h, tau = graph.n, params.h, params.tau
    return float(n * h + trees_bound(n, h, tau) + tau * (n / h) ** 2 / 2)


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    return balance_of_h(
        graph,
        params.h,
        n**0.4 * log_n(graph) ** 0.2,
        ("n³·log n / h⁴", lambda h: n**3 * log_n(graph) / h**4),
        says="With τ = n·log n / h² there are O(h) trees, so clusters and trees keep O(n·h) edges. "
        "The paths between clusters add at most τ·(n/h)².",
        because="A higher h makes the first dearer and the second cheaper. They are equal at h⁵ = n²·log n.",
        formula="n·h + n³·log n / h⁴ is O(n^1.4 · log^0.2 n) at best",
        tau=params.tau,
    )


CONSTRUCTION = Construction(
    id="plus4-kavitha-varma",
    title="+4 Kavitha–Varma",
    kind="spanner",
    idea="A few trees serve the paths that lack many edges. For the others, "
    "one cheap path between each two clusters is enough.",
    promise="d + 4",
    size="O(n^1.4 · log^0.2 n) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(h·n·m) time",
    reference="Varma (2014)",
    most_vertices=MOST_VERTICES,
    parameters=(cluster_size("n^0.4 · log^0.2 n", lambda graph, _: graph.n**0.4 * log_n(graph) ** 0.2), TAU),
    pseudocode=PSEUDOCODE,
    query_code=PLUS_FOUR_CODE,
    build=build,
    small=Example(lambda: textbook.relettered(families.band(18, 2)), {"h": 3, "tau": 4}, pair=(9, 10)),
    demo=Example(lambda: families.band(48, 4), {"h": 5, "tau": 6}, pair=(0, 12)),
    tight=Example(textbook.hexagon, {"h": 2}, pair=(3, 4)),
)
