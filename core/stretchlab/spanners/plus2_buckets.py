"""A +2 spanner in near-quadratic time, by buckets of degree.

After Dorit Dor, Shay Halperin and Uri Zwick, “All-pairs almost shortest paths”,
SIAM Journal on Computing 29(5), 2000.
"""

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.covered_trees import (
    add_level_trees,
    balance_of_trees,
    size_bound,
    sum_up_levels,
)
from stretchlab.phases.covers.degrees import LIGHT_THRESHOLD, doubling_levels, find_heavy, keep_light_edges
from stretchlab.phases.covers.domination import hit_neighbourhoods
from stretchlab.phases.covers.heavy_edge_proof import HEAVIEST_EDGE_CODE, HeavyEdgeProof
from stretchlab.samples import families, textbook
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "+2 by degree buckets",
    """
    H ← no edges                              @start
    heavy ← the vertices of degree > t        @heavy
    keep each edge with a light end           @light
    for i = 0, 1, … and δ = 2ⁱ·(t + 1):
      Vᵢ ← the vertices of degree ≥ δ
      Eᵢ ← edges with an end of deg ≤ 2δ      @level
      choose roots next to all of Vᵢ          @cover
      keep each root’s BFS tree in Eᵢ         @tree
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(additive=2), trace)
    trace.phase("Light edges")
    heavy = find_heavy(graph, params.threshold + 1, trace)
    keep_light_edges(builder, params.threshold + 1, trace)
    groups = []
    for level in doubling_levels(graph, params.threshold + 1):
        trace.phase(f"Degree ≥ {level.least}")
        groups.append(add_level_trees(builder, level, hit_neighbourhoods, trace))
    trace.phase("Done")
    sum_up_levels(groups, trace)
    return builder.finish(HeavyEdgeProof(heavy, groups))


CONSTRUCTION = Construction(
    id="plus2-buckets",
    title="+2 by degree buckets",
    kind="spanner",
    idea="Sorts heavy vertices into buckets by degree. A bucket with many roots searches few edges.",
    promise="d + 2",
    size="O(n^(3/2)·log n) edges",
    size_bound=lambda graph, params: size_bound(
        graph, params.threshold, doubling_levels(graph, params.threshold + 1)
    ),
    balance=lambda graph, _: balance_of_trees(graph, "threshold", levels=True),
    build_time="O(n²·log² n) time",
    improves_on="plus2-hitting-set",
    reference="After Dor, Halperin and Zwick (2000)",
    parameters=(LIGHT_THRESHOLD,),
    pseudocode=PSEUDOCODE,
    query_code=HEAVIEST_EDGE_CODE,
    build=build,
    demo=Example(families.clique_chain, {"threshold": 5}, pair=(3, 25)),
    small=Example(lambda: textbook.without_e(textbook.king_with_tail()), {"threshold": 2}, pair=(10, 13)),
    tight=Example(lambda: families.cycle(4), {"threshold": 1}, pair=(2, 3)),
)
