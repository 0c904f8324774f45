"""The +4k spanner for far pairs of Varma (2014): up to k reroutes for each cheap path.

Nithin M. Varma, “Small stretch pairwise spanners and D-spanners”, master’s project report, Tata Institute of
Fundamental Research, 2014, section 4.2.
"""

import math
from dataclasses import replace

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.kernels.reroute import Terms
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.paths import promised_pairs
from stretchlab.phases.paths.cluster_parameters import TAU, cluster_size
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.expensive_story import add_root_trees
from stretchlab.phases.paths.market import offer_all
from stretchlab.phases.paths.prices import choose_roots, trees_bound
from stretchlab.phases.paths.rate import Rate, as_ratio
from stretchlab.phases.paths.reroute_proofs import RerouteProof
from stretchlab.phases.paths.rerouting_story import add_rerouted_paths
from stretchlab.samples import buying_examples, families, textbook
from stretchlab.stores.path_table import MOST_VERTICES
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "Far pairs by rerouting",
    """
    H ← stars of h or more: the clusters      @start @cluster
    keep edges at unclustered vertices        @loose
    roots ← next to all paths of cost ≥ τ     @price @cover
    keep a BFS tree from each root            @tree
    for each other path of length ≥ D:        @offer
      c ← its edges that H now lacks          @missing
      value ← vertex–cluster gaps it shrinks  @value
      if c > 6·value·f/D: reroute, recount    @reroute
      else: buy it                            @buy
    return H                                  @done
    """,
)

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G             @path
    if it is expensive: go by a root, +2      @root
    else it lacks c < τ ≤ fᵏ. If refused:
      an end piece meets > c/(6f) clusters    @pieces
      some w gains with neither C₁ nor C₂     @low
      go round by w: +4, and c falls to c/f   @reroute
      tidy the new route                      @tidy
    repeat, at most k times                   @repeat
    so dʜ(u, v) ≤ d(u, v) + 4k                @answer
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    least, factor = params.min_distance, shrink_factor(params)
    builder = SpannerBuilder(graph, promised_pairs.promise_to_far_pairs(least, 4 * params.k), trace)
    promised_pairs.show_far_pairs(graph, least, trace)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Trees")
    prices = add_root_trees(builder, choose_roots(clusters, params.tau), trace)
    trace.phase("Buying")
    terms = Terms(by_vertex=True, power=1, rate=6 * factor / least, shrink=factor, tau=float(params.tau))
    origin = f"6f/D with f = {factor:.6g}"
    rate = Rate(terms.rate, as_ratio(6 * factor, least), by_vertex=True, reroutes=params.k, origin=origin)
    rerouting = add_rerouted_paths(
        builder, clusters, offer_all(clusters, builder.kept, least), terms, rate, trace
    )
    return builder.finish(RerouteProof(rerouting, f"it is closer than D = {least}", prices, least))


def shrink_factor(params: Params) -> float:
    """f, raised until k reroutes are sure to make a cheap path free."""
    return float(max(params.shrink, params.tau ** (1 / params.k)))


def default_h(graph: Graph, params: Params) -> float:
    k = params.k
    return float(math.sqrt((4 * k + 3) * graph.n) * (log_n(graph) / params.min_distance) ** (k / (2 * k + 2)))


def default_shrink(graph: Graph, params: Params) -> float:
    return float(max(1.5, (params.min_distance * log_n(graph) ** params.k) ** (1 / (params.k + 1))))


def size_bound(graph: Graph, params: Params) -> float:
    """Each vertex comes closer to each cluster at most 4k + 3 times, and pays for 6f/D edges each time."""
    n, h = graph.n, params.h
    bought = (4 * params.k + 3) * n**2 / h * 6 * shrink_factor(params) / params.min_distance
    return float(n * h + trees_bound(n, h, params.tau) + bought)


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    k, least = params.k, params.min_distance

    def bought(h: float) -> float:
        factor = max(params.shrink, (n * log_n(graph) / h**2) ** (1 / k))
        return float((4 * k + 3) * 6 * factor * n**2 / (least * h))

    terms = balance_of_h(
        graph,
        params.h,
        default_h(graph, params),
        ("(4k + 3)·(6f/D)·n²/h", bought),
        says="With the theorem’s τ = n·log n / h² there are O(h) trees, so clusters and trees keep O(n·h) "
        "edges. Buying adds 6f/D for each of at most (4k + 3)·n²/h gains.",
        because="Constants aside, they meet at h² = (4k + 3)·n·f/D. The theorem’s f has f^k ≥ τ. "
        "Õ hides factors of log n.",
        formula="n·h + k·f·n²/(D·h) is Õ(n^(3/2) / D^(k/(2k+2))) there, for a fixed k",
        tau=params.tau,
    )
    # No cluster has more than n members.
    return replace(terms, span=(terms.span[0], min(terms.span[1], max(n, params.h))))


CONSTRUCTION = Construction(
    id="d-spanner-4k",
    title="D-spanner +4k",
    kind="spanner",
    idea="Buys a long path if it is worth the edges it lacks, and otherwise reroutes it. "
    "Each reroute adds 4 at most, and k of them are enough.",
    promise="d + 4k where d ≥ D",
    size="Õ(n^(3/2) / D^(k/(2k+2))) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(k·n⁵) time at worst",
    reference="Varma (2014)",
    most_vertices=MOST_VERTICES,
    parameters=(
        Number(
            "k",
            "Most reroutes, k",
            "A distance may grow by 4 for each reroute.",
            2,
            least=1,
            most=100,
            why="A path that is not bought needs a reroute.",
        ),
        promised_pairs.MIN_DISTANCE,
        cluster_size("√((4k + 3)·n)·(log n / D)^(k/(2k+2))", default_h),
        TAU,
        Number(
            "shrink",
            "Reroute factor, f",
            "A reroute divides the missing edges by f, which is raised to τ^(1/k) if it is lower. "
            "The paper takes (D·logᵏ n)^(1/(k+1)).",
            default_shrink,
            least=1,
            whole=False,
            above_least=True,
            why="A reroute must leave fewer edges missing.",
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(
        buying_examples.two_rows,
        {"k": 2, "min_distance": 2, "h": 3, "tau": 3, "shrink": 2},
        pair=(7, 13),
    ),
    demo=Example(
        lambda: families.band(48, 4),
        {"k": 2, "min_distance": 3, "h": 5, "tau": 7, "shrink": 3},
        pair=(17, 36),
    ),
    more_examples=(
        Example(
            buying_examples.rerouted_twice,
            {"k": 3, "min_distance": 5, "h": 3, "tau": 8, "shrink": 2},
            pair=(3, 13),
        ),
        Example(
            buying_examples.crowded_cluster,
            {"k": 3, "min_distance": 3, "h": 3, "tau": 8, "shrink": 2},
            pair=(0, 9),
        ),
        Example(
            buying_examples.loop_to_cut,
            {"k": 4, "min_distance": 5, "h": 3, "tau": 5, "shrink": 1.5},
            pair=(0, 13),
        ),
    ),
    tight=Example(
        lambda: textbook.dumbbell(55),
        {"k": 1, "min_distance": 55, "h": 5, "tau": 3, "shrink": 3},
        pair=(6, 7),
    ),
)
