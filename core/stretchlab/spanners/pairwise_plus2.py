"""The pairwise +2 spanner of Kavitha and Varma (2013): trees for dear pairs, their own paths for the rest.

Telikepalli Kavitha and Nithin M. Varma, “Small stretch pairwise spanners”, ICALP 2013.
"""

from functools import partial

import numpy as np

from stretchlab.base.wording import num, plural
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Pair
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.additive_proof import outcome, say_no_promise, shortest
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.path_telling import how_many_new
from stretchlab.phases.paths import promised_pairs
from stretchlab.phases.paths.cheap_story import CheapPurchases, Purpose, buy_cheap_paths
from stretchlab.phases.paths.cluster_parameters import TAU, cluster_size
from stretchlab.phases.paths.cluster_proofs import settled_by_tree
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.expensive_story import add_root_trees
from stretchlab.phases.paths.prices import Prices, choose_roots, trees_bound
from stretchlab.samples import families, strips, textbook
from stretchlab.stores.path_table import PathTable, paths_of
from stretchlab.stores.shortest_trees import fixed_path
from stretchlab.trace import Balance, Focus, Listing, Moment, Recorder
from stretchlab.trace.diagrams import LineUp, Straightened, Tally

PSEUDOCODE = Listing(
    "+2 for chosen pairs",
    """
    H ← no edges;  P ← the pairs              @start
    while c has ≥ h unclustered neighbours:
      cluster them; keep their edges to c     @cluster
    keep edges at unclustered vertices        @loose
    expensive ← cost (edges left out) ≥ τ     @price
    roots ← centres next to all such paths    @cover
    keep a BFS tree from each root            @tree
    keep the cheap paths of P                 @buy
    return H                                  @done
    """,
)

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take the fixed path of the pair           @path
    if it is cheap: H holds it                @cheap
    else go by a root next to it, +2          @root
    so dʜ(u, v) ≤ d(u, v) + 2                 @answer
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    pairs = promised_pairs.choose_pairs(graph, params)
    builder = SpannerBuilder(graph, promised_pairs.promise_to_pairs(graph, pairs, 2), trace)
    table = paths_of(graph, pairs)
    promised_pairs.show_pairs(table.us, table.vs, trace, table.path)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Trees")
    roots = choose_roots(clusters, params.tau, table)
    prices = add_root_trees(builder, roots, trace, table.scanned)
    trace.phase("Cheap paths")
    buy_cheap_paths(builder, prices, table, roots.cheap, partial(purpose, table), why_few_edges, trace)
    return builder.finish(partial(prove, prices))


def purpose(table: PathTable, number: int, new: int) -> Purpose:
    """Why a path is bought."""
    asks = how_many_new("This path is cheap, so the spanner buys it.", table.path(number), new, number)
    return Purpose("a cheap path of P", "So all such paths together add fewer than τ·|P| edges.", asks, [])


def why_few_edges(bought: CheapPurchases, focus: Focus) -> list[Moment]:
    """A pair pays for its own path, and there are |P| pairs."""
    table, paths = bought.table, bought.paths
    brought = np.bincount(bought.buyer, minlength=len(table))[paths]
    clicked = np.isin(table.us[paths], focus) | np.isin(table.vs[paths], focus)
    place = int(np.lexsort((brought, clicked))[-1])
    example = bought.argue_path(int(paths[place]), "A pair pays", [])
    says = (
        f"Each pair of P buys at most one path. Here {num(len(paths))} of {plural(len(table), 'pair')} did."
    )
    most = bought.prices.tariff.most_missing
    tally = Tally(brought, "The cheap paths, by their new edges", most, "cap", int(brought[place]))
    diagram = LineUp([], tally, formula=["cheap paths ≤ |P|", f"{num(len(paths))} ≤ {num(len(table))}"])
    because = "So cheap paths add fewer than τ·|P| edges."
    return [example, Moment(says, example.shows, because, diagram=diagram, claim="few-paths")]


def prove(prices: Prices, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
    """The spanner holds a cheap path, and a tree serves an expensive one."""
    if np.isinf(pair.bound):
        say_no_promise(pair, "it is not in P", trace)
        return
    path = fixed_path(spanner.graph, pair.u, pair.v)
    if (cost := prices.tariff.cost(path)) < prices.tariff.limit:
        because = f"The path {prices.tariff.describe(cost)}. So it is cheap, and the spanner bought it whole."
        legs, costly = prices.tariff.drawn(path)[0], prices.tariff.costly(path)
        diagram = Straightened(path, legs, costly=costly, formula=prices.tariff.verdict(cost))
        trace.step(
            "cheap", Moment(outcome(pair), [shortest(path)], because, diagram=diagram, claim="cheap-held")
        )
    else:
        settled_by_tree(spanner, prices, pair, path, path, trace)


def size_bound(graph: Graph, params: Params) -> float:
    n, h, tau = graph.n, params.h, params.tau
    return float(n * h + trees_bound(n, h, tau) + tau * promised_pairs.count_pairs(params))


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    pairs = promised_pairs.count_pairs(params)
    return balance_of_h(
        graph,
        params.h,
        (pairs * log_n(graph)) ** (1 / 3),
        ("τ·|P|", lambda h: pairs * n * log_n(graph) / h**2),
        says="With τ = n·log n / h² there are O(h) trees, so clusters and trees keep O(n·h) edges. "
        "The cheap paths add at most τ·|P|.",
        because="A higher h makes the first dearer and the second cheaper. They are equal at h³ = |P|·log n.",
        formula="n·h + |P|·n·log n / h² is O(n·(|P|·log n)^(1/3)) at best",
        tau=params.tau,
    )


CONSTRUCTION = Construction(
    id="pairwise-plus2",
    title="Pairwise +2",
    kind="spanner",
    idea="Keeps a pair’s shortest path if it lacks few edges. The other paths meet many clusters, "
    "so a few trees serve them all.",
    promise="d + 2 for the pairs of P",
    size="O(n·(|P|·log n)^(1/3)) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="O(m·(√n + h·|P|)) time",
    reference="Kavitha and Varma (2013)",
    parameters=(
        promised_pairs.PAIRS,
        cluster_size(
            "(|P|·log n)^(1/3)",
            lambda graph, params: (promised_pairs.count_pairs(params) * log_n(graph)) ** (1 / 3),
        ),
        TAU,
    ),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(
        lambda: strips.strip(16),
        {"h": 4, "tau": 4, "pairs": [(1, 15), (3, 8), (9, 14)]},
        pair=(1, 15),
    ),
    demo=Example(
        lambda: families.band(48, 4),
        {"h": 5, "tau": 6, "pairs": [(3, 47), (1, 24), (25, 46), (16, 32), (2, 16)]},
        pair=(3, 47),
    ),
    tight=Example(
        lambda: textbook.from_edges("0-2 0-3 0-4 1-2 1-3 1-4", "Two hubs"),
        {"h": 1, "tau": 1, "pairs": [(1, 3)]},
        pair=(1, 3),
    ),
    more_examples=(
        Example(
            lambda: strips.strip(21, "Several expensive paths"),
            {"h": 4, "tau": 3, "pairs": [(0, 5), (1, 11), (3, 8), (4, 9), (10, 19), (13, 18)]},
            pair=(1, 11),
        ),
    ),
)
