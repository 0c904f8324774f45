"""Thorup–Zwick between sources only (after Thorup and Zwick, 2005): the size depends on them, not on n."""

from dataclasses import replace

from stretchlab.arrays import mask_of
from stretchlab.construction import Construction, Example
from stretchlab.graph import Graph
from stretchlab.oracles.thorup_zwick import expected_size
from stretchlab.parameters import VertexSet
from stretchlab.params import Params
from stretchlab.phases.bunches import show_balls
from stretchlab.phases.levels import PROBABILITY, find_pivots, levels_k, sample_levels
from stretchlab.phases.source_bunches import (
    SOURCE_QUERY_CODE,
    SourceOracle,
    begin_with_sources,
    choose_sources,
    count_sources,
    end_with_sources,
    grow_for_sources,
    show_source_clusters,
)
from stretchlab.samples import families
from stretchlab.structure import Promise
from stretchlab.trace import Listing, Recorder, Role

PSEUDOCODE = Listing(
    "Thorup–Zwick for sources",
    """
    A₀ ← the sources S;  Aₖ ← ∅               @start
    Aᵢ ← each of Aᵢ₋₁ with chance p           @sample
    pᵢ(v), rᵢ(v) ← nearest in Aᵢ, how far     @nearest
    if rᵢ(v) = rᵢ₊₁(v): pᵢ(v) ← pᵢ₊₁(v)       @tie
    B(v) is to hold Aᵢ within rᵢ₊₁(v):        @ball
    for each w in Aᵢ ∖ Aᵢ₊₁:
      grow C(w); its sources store w          @cluster
    return the sources’ bunches and pivots    @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> SourceOracle:
    sources, factor = choose_sources(graph, params), 2 * params.k - 1
    is_source = mask_of(sources, graph.n)
    promise = Promise(factor, covers=lambda us, vs, _: is_source[us] & is_source[vs], ends=sources)
    begin_with_sources(graph, sources, factor, trace)
    levels = sample_levels(sources, params.k, params.p, params, trace, noun="source")
    pivots = find_pivots(graph.adjacency, levels, trace)
    bunches = grow_for_sources(graph, levels, pivots)
    show_balls(bunches, trace, among=sources)
    oracle = SourceOracle(bunches, show_source_clusters(bunches, pivots, trace), promise)
    end_with_sources(oracle, trace)
    return oracle


CONSTRUCTION = Construction(
    id="thorup-zwick-restricted",
    title="Thorup–Zwick for sources",
    kind="oracle",
    idea="When only some vertices are asked about, the landmarks come from them, and only they keep a bunch.",
    promise="(2k − 1)·d between sources",
    size="O(k·|S|^(1+1/k)) distances",
    size_bound=lambda graph, params: expected_size(count_sources(graph, params), params.k, params.p),
    reference="After Thorup and Zwick (2005)",
    takes_weights=True,
    parameters=(
        levels_k(),
        VertexSet(
            "sources",
            "Sources",
            "The vertices that can be asked about. Left out, 2√n are sampled.",
            role=Role.SOURCE,
        ),
        replace(
            PROBABILITY,
            meaning="The chance that a source rises to the next level. The paper takes |S|^(−1/k).",
            default=lambda graph, params: max(count_sources(graph, params), 1) ** (-1 / params.k),
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=SOURCE_QUERY_CODE,
    build=build,
    demo=Example(families.road_map, {"sources": list(range(0, 60, 3))}, pair=(15, 39), seed=17),
    tight=Example(lambda: families.path(5), {"sources": [0, 2, 4]}, pair=(0, 2), seed=3),
)
