"""A +2 spanner from dominators and their trees, as the degree halves.

Dorit Dor, Shay Halperin and Uri Zwick, “All-pairs almost shortest paths”,
SIAM Journal on Computing 29(5), 2000.
"""

import math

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
from stretchlab.phases.covers.degrees import find_heavy, halving_levels, keep_light_edges, log_n
from stretchlab.phases.covers.domination import dominate
from stretchlab.phases.covers.heavy_edge_proof import HEAVIEST_EDGE_CODE, HeavyEdgeProof
from stretchlab.samples import families, textbook
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Dor–Halperin–Zwick",
    """
    H ← no edges                              @start
    for i = 0 … ⌈log √n⌉ and δ = n/2ⁱ:
      Vᵢ ← the vertices of degree ≥ δ
      Eᵢ ← edges with an end of deg < 2δ      @level
      choose roots that cover Vᵢ              @cover
      keep each root’s BFS tree in Eᵢ         @tree
    heavy ← vertices of degree ≥ last δ       @heavy
    keep each edge with a light end           @light
    return H                                  @done
    """,
)


def top_level(graph: Graph) -> int:
    return math.ceil(log_n(graph) / 2)


def least_heavy_degree(graph: Graph) -> int:
    return max(1, math.ceil(graph.n / (1 << top_level(graph))))


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(additive=2), trace)
    groups = []
    for level in halving_levels(graph, top_level(graph)):
        trace.phase(f"Degree ≥ {level.least}")
        groups.append(add_level_trees(builder, level, dominate, trace))
    trace.phase("Light edges")
    heavy = find_heavy(graph, least_heavy_degree(graph), trace, parameter="")
    keep_light_edges(builder, least_heavy_degree(graph), trace)
    trace.phase("Done")
    sum_up_levels(groups, trace)
    return builder.finish(HeavyEdgeProof(heavy, groups))


CONSTRUCTION = Construction(
    id="plus2-dhz",
    title="+2 Dor–Halperin–Zwick",
    kind="spanner",
    idea="Halves the degree level by level. A lower level may need more roots, but searches fewer edges.",
    promise="d + 2",
    size="O(n^(3/2)·log n) edges",
    size_bound=lambda graph, params: size_bound(
        graph, least_heavy_degree(graph) - 1, halving_levels(graph, top_level(graph))
    ),
    balance=lambda graph, _: balance_of_trees(graph, "", levels=True),
    build_time="O(n²·log² n) time",
    improves_on="plus2-hitting-set",
    reference="Dor, Halperin and Zwick (2000)",
    pseudocode=PSEUDOCODE,
    query_code=HEAVIEST_EDGE_CODE,
    build=build,
    demo=Example(lambda: families.geometric(34, seed=24, degree=14).unweighted(), pair=(24, 1)),
    small=Example(lambda: textbook.without_e(textbook.king_with_tail()), pair=(9, 13)),
    tight=Example(lambda: families.cycle(4), pair=(2, 3)),
)
