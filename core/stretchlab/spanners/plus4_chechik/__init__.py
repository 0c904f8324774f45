"""Chechik's +4 spanner (2013): random clusters, random trees, and a cheap path between each two clusters.

Shiri Chechik, “New additive spanners”, ACM–SIAM Symposium on Discrete Algorithms, 2013.
"""

from functools import partial

import numpy as np

from stretchlab.base.arrays import NONE, as_ids
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number, VertexSet
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import find_heavy, log_n
from stretchlab.phases.covers.trees import add_trees
from stretchlab.phases.paths.cluster_parameters import heavy_degree
from stretchlab.phases.paths.cluster_time import argue_table_time
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.expensive_story import charge_trees
from stretchlab.phases.paths.link_proofs import PLUS_FOUR_CODE, LinkProof
from stretchlab.phases.paths.link_story import buy_links
from stretchlab.phases.paths.links import find_links
from stretchlab.phases.paths.prices import Prices
from stretchlab.phases.sampled_clusters.stars import form_stars, join_stars, keep_unclustered, sample_centres
from stretchlab.samples import families, strips, textbook
from stretchlab.spanners.plus4_chechik.loose_bill import loose_line
from stretchlab.spanners.plus4_chechik.root_arguments import RootArguments, why_few_centres
from stretchlab.spanners.plus4_chechik.root_story import RepairStory, sample_roots
from stretchlab.spanners.plus4_chechik.roots import by_heavy_vertices, repair_roots
from stretchlab.stores.path_table import MOST_VERTICES
from stretchlab.trace import Balance, Listing, Recorder, Role

FEW_LOOSE_EDGES = (
    "A light vertex has few edges. If the centres are random, a heavy one seldom has none beside it."
)

PSEUDOCODE = Listing(
    "Chechik’s +4 spanner",
    """
    heavy ← the vertices of degree ≥ h        @start @heavy
    sample centres, with chance 1/h           @sample
    each heavy one joins a centre beside it   @join
    all others keep all their edges           @loose
    sample roots, with chance h/n             @roots
    for each expensive path (> cap heavy):    @expensive
      if no root is near, add its middle      @repair
    keep a BFS tree from each root            @tree
    link clusters by shortest cheap paths     @buy
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder, h = SpannerBuilder(graph, Promise(additive=4), trace), params.h
    trace.phase("Heavy")
    heavy = find_heavy(graph, h, trace, "h")
    trace.phase("Centres")
    stars = form_stars(graph, sample_centres(graph, 1 / h, params, trace), heavy)
    trace.phase("Clusters")
    join_stars(builder, stars, trace, "heavy neighbour")
    turn = np.where(stars.owner == NONE, NONE, np.searchsorted(stars.centres, stars.owner))
    clusters = Clustering(graph, h, stars.centres, as_ids(turn))
    trace.phase("Unclustered")
    step = keep_unclustered(builder, stars, trace, FEW_LOOSE_EDGES)
    trace.charge(partial(loose_line, clusters, heavy, "landmarks" in params.given, step, trace))
    trace.phase("Roots")
    tariff = by_heavy_vertices(graph, heavy, params.cap)
    roots = repair_roots(clusters, tariff, sample_roots(graph.n, min(1, h / max(graph.n, 1)), params, trace))
    story = RepairStory(roots, params.cap)
    story.record(trace)
    arguments = RootArguments(story, h, "roots" in params.given)
    trace.argue_time(partial(argue_table_time, graph, clusters.clustered, bar="Roots"))
    trace.argue_time(arguments.repair_time)
    trace.phase("Trees")
    trees = add_trees(builder, roots.every, trace)
    charge_trees(trees, "root", partial(arguments.why_few, trees), trace)
    trace.argue_time(partial(arguments.bars, trees))
    trace.phase("Cheap paths")
    links = find_links(Prices(clusters, tariff, trees), builder.kept)
    buy_links(builder, links, trace, partial(why_few_centres, clusters, "landmarks" in params.given))
    return builder.finish(LinkProof(links))


def size_bound(graph: Graph, params: Params) -> float:
    """Expected: h edges for each vertex, h trees, and cap edges for each two clusters.

    Like the paper's, it has no term for the repair, which adds under half a tree once cap is 5h³/n.
    """
    n, h = graph.n, params.h
    return float(2 * n * h + params.cap * (n / h) ** 2 / 2)


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    return balance_of_h(
        graph,
        params.h,
        n**0.4 * log_n(graph) ** 0.2,
        ("n³·log n / h⁴", lambda h: n**3 * log_n(graph) / h**4),
        says=(
            "Clusters and h trees keep O(n·h) edges on average. Repairs are rare once cap = 5·n·log n / h², "
            "which falls as h rises. The links then add O(cap·(n/h)²)."
        ),
        because=(
            "A higher h makes the first dearer and the second cheaper. They are equal at h⁵ = n²·log n, and "
            "there that cap is the proof’s 5h³/n."
        ),
        formula="n·h + n³·log n / h⁴ is O(n^1.4 · log^0.2 n) at best",
    )


CONSTRUCTION = Construction(
    id="plus4-chechik",
    title="+4 Chechik",
    kind="spanner",
    idea="A path with many heavy vertices passes next to a random root, whose tree serves it. "
    "For the others, one path between each two clusters is enough.",
    promise="d + 4",
    size="O(n^1.4 · log^0.2 n) edges on average, with cap = 5h³/n",
    size_bound=size_bound,
    balance=balance,
    build_time="O(n·m + n^2.2) time on average, and O(n·m) for each repair",
    reference="Chechik (2013)",
    most_vertices=MOST_VERTICES,
    parameters=(
        heavy_degree("n^0.4 · log^0.2 n", lambda graph, _: graph.n**0.4 * log_n(graph) ** 0.2),
        Number(
            "cap",
            "Cap on heavy",
            "A path with more heavy vertices than this is expensive, and needs a root. The paper takes h³/n. "
            "At five times that, repairs are provably rare.",
            lambda graph, params: min(params.h**3 / max(graph.n, 1), graph.n),
            whole=False,
            why="A count of vertices cannot be negative.",
        ),
        VertexSet(
            "landmarks",
            "Centres",
            "The centres of the clusters. If left out, they are sampled.",
            role=Role.CENTRE,
            sampled=True,
        ),
        VertexSet(
            "roots",
            "Roots",
            "The roots before the repair. If left out, they are sampled.",
            role=Role.ROOT,
            sampled=True,
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=PLUS_FOUR_CODE,
    build=build,
    small=Example(
        textbook.small_king,
        {"h": 4, "cap": 4, "landmarks": [1, 6, 9, 13], "roots": []},
        pair=(11, 13),
    ),
    demo=Example(
        lambda: families.band(48, 4),
        {"h": 5, "cap": 6, "landmarks": [4, 13, 22, 31, 40], "roots": []},
        pair=(28, 8),
    ),
    tight=Example(
        lambda: textbook.from_edges("0-5 0-6 1-3 1-4 2-3 2-4 2-5 2-6 3-5 3-6 4-5 4-6 5-6", "Four centres"),
        {"h": 3, "landmarks": [0, 1, 2, 5], "roots": []},
        pair=(4, 6),
    ),
    more_examples=(
        Example(lambda: strips.strip(20, "Drawn, then repaired"), {"h": 3, "cap": 5}, pair=(0, 18), seed=158),
    ),
)
