"""The simplest +2 spanner: the edges of light vertices, and the trees of roots next to all heavy ones.

After Donald Aingworth, Chandra Chekuri, Piotr Indyk and Rajeev Motwani, “Fast estimation of diameter and
shortest paths (without matrix multiplication)”, SIAM Journal on Computing 28(4), 1999.
"""

from functools import partial

import numpy as np

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import VertexSet
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.cover_argument import argue_cover
from stretchlab.phases.covers.cover_time import CoverBars, argue_cover_and_searches
from stretchlab.phases.covers.covered_trees import CoveredTrees, balance_of_trees, charge_trees
from stretchlab.phases.covers.degrees import LIGHT_THRESHOLD, find_heavy, keep_light_edges
from stretchlab.phases.covers.domination import cover_bound, hit_neighbourhoods, show_cover
from stretchlab.phases.covers.heavy_edge_proof import HEAVY_EDGE_CODE, HeavyEdgeProof
from stretchlab.phases.covers.trees import add_trees, argue_tree
from stretchlab.samples import families, textbook
from stretchlab.trace import Focus, Listing, Moment, Recorder, Role

PSEUDOCODE = Listing(
    "+2 by a hitting set",
    """
    H ← no edges                              @start
    heavy ← the vertices of degree > t        @heavy
    keep each edge with a light end           @light
    until each heavy vertex is by a root:
      add the root that covers the most       @cover
    for each root r:
      keep a breadth-first tree from r        @tree
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(additive=2), trace)
    trace.phase("Light edges")
    heavy = find_heavy(graph, params.threshold + 1, trace)
    keep_light_edges(builder, params.threshold + 1, trace)
    trace.phase("Roots")
    cover = hit_neighbourhoods(graph.adjacency, heavy, params.given.get("roots", ()))
    params.came_to("roots", np.sort(cover.members))
    show_cover(cover, trace, "root", Role.ROOT)
    trace.phase("Trees")
    trees = add_trees(builder, cover.members, trace)
    groups = [CoveredTrees(cover, trees)]
    charge_trees(groups, partial(why_few_tree_edges, groups[0], params.threshold + 1), trace)
    bars = CoverBars("Roots", "Trees", ties=False)
    trace.argue_time(partial(argue_cover_and_searches, graph, cover, "root", Role.ROOT, bars))
    return builder.finish(HeavyEdgeProof(heavy, groups))


def why_few_tree_edges(group: CoveredTrees, least: int, focus: Focus) -> list[Moment]:
    """A root pays n − 1, and there are few roots."""
    return [argue_tree(group.trees, focus), *argue_cover(group.cover, least, focus, "root", Role.ROOT)]


def size_bound(graph: Graph, params: Params) -> float:
    roots = len(params.given.get("roots", ())) + cover_bound(graph.n, params.threshold + 1)
    return float(graph.n * (params.threshold + roots))


CONSTRUCTION = Construction(
    id="plus2-hitting-set",
    title="+2 by a hitting set",
    kind="spanner",
    idea="Keeps the edges of light vertices, and the trees of a few roots that are next to all heavy ones.",
    promise="d + 2",
    size="O(n^(3/2)·log n) edges",
    size_bound=size_bound,
    balance=lambda graph, _: balance_of_trees(graph, "threshold", levels=False),
    build_time="O(m·√n·log n) time",
    reference="After Aingworth, Chekuri, Indyk and Motwani (1999)",
    parameters=(
        LIGHT_THRESHOLD,
        VertexSet(
            "roots",
            "Roots",
            "Roots of your own. More are added until each heavy vertex is next to one.",
            role=Role.ROOT,
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=HEAVY_EDGE_CODE,
    build=build,
    demo=Example(
        lambda: families.geometric(34, seed=63, degree=14).unweighted(), {"threshold": 7}, pair=(4, 31)
    ),
    small=Example(textbook.king_with_tail, {"threshold": 4}, pair=(9, 13)),
    tight=Example(lambda: families.cycle(4), {"threshold": 1}, pair=(2, 3)),
)
