"""Thorup–Zwick between sources only: the number of distances depends on them, not on n.

Mikkel Thorup and Uri Zwick, “Approximate distance oracles”, Journal of the ACM 52(1), 2005.
"""

from dataclasses import replace
from functools import partial

from stretchlab.base.arrays import mask_of
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import VertexSet
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.thorup_zwick_restricted.source_bunches import (
    SOURCE_QUERY_CODE,
    SourceOracle,
    as_searched,
    begin_with_sources,
    count_sources,
    end_with_sources,
    grow_for_sources,
    sample_sources,
    show_source_clusters,
)
from stretchlab.phases.balls.ball_story import show_balls
from stretchlab.phases.balls.bunch_bill import BunchBill, balance_levels
from stretchlab.phases.balls.hashing import show_hashing
from stretchlab.phases.balls.level_story import show_levels, show_pivots
from stretchlab.phases.balls.levels import PROBABILITY, draw_levels, expected_size, find_pivots, levels_k
from stretchlab.phases.balls.search_time import argue_bunch_time
from stretchlab.phases.balls.small_maps import apart_from_proofs, villages
from stretchlab.samples import families
from stretchlab.trace import Listing, Recorder, Role

PSEUDOCODE = Listing(
    "Thorup–Zwick for sources",
    """
    A₀ ← the sources;  Aₖ ← none              @start
    landmarks Aᵢ ← a sample of Aᵢ₋₁           @sample
    pivot pᵢ(v) ← v’s nearest in Aᵢ           @nearest
      (a tie goes to the higher level)        @tie
    ballᵢ(v) ← all of Aᵢ nearer than Aᵢ₊₁     @ball
    for each w, whose top level is i:
      cluster ← each v with w in ballᵢ(v)     @cluster
      the sources among them store d(v, w)
    return each source’s bunch                @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> SourceOracle:
    sources, factor = sample_sources(graph, params), 2 * params.k - 1
    is_source = mask_of(sources, graph.n)
    promise = Promise(factor, covers=lambda us, vs, _: is_source[us] & is_source[vs], ends=sources)
    trace.phase("Start")
    begin_with_sources(graph, sources, factor, trace)
    trace.phase("Sample")
    levels = draw_levels(sources, params.k, params.p, params)
    show_levels(levels, params, trace, noun="source")
    trace.phase("Nearest")
    pivots = find_pivots(graph.adjacency, levels)
    show_pivots(pivots, trace)
    trace.phase("Balls")
    bunches = grow_for_sources(graph, levels, pivots)
    show_balls(bunches, trace, among=sources)
    trace.phase("Clusters")
    oracle = SourceOracle(bunches, show_source_clusters(bunches, pivots, trace), promise)
    trace.phase("Done")
    end_with_sources(oracle, trace)
    BunchBill(oracle, params, "source").charge(trace)
    trace.argue_time(lambda focus: argue_bunch_time(as_searched(bunches, pivots), params, focus))
    trace.argue_time(partial(show_hashing, oracle))
    return oracle


CONSTRUCTION = Construction(
    id="thorup-zwick-restricted",
    title="Thorup–Zwick for sources",
    kind="oracle",
    idea="When only some vertices are asked about, the landmarks come from them, and only they keep a bunch.",
    promise="(2k − 1)·d between sources",
    size="O(k·|S|^(1+1/k)) distances",
    size_bound=lambda graph, params: expected_size(count_sources(graph, params), params.k, params.p),
    balance=lambda graph, params: balance_levels(count_sources(graph, params), params.k, params.p, "|S|"),
    build_time="O(k·m·|S|^(1/k)) scans on average",
    query_time="at most k look-ups",
    improves_on="thorup-zwick",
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
    small=Example(villages, {"sources": [0, 2, 4, 6, 8, 9, 11, 12]}, pair=(0, 6), seed=18),
    tight=Example(lambda: families.path(5), {"sources": [0, 2, 4]}, pair=(0, 2), seed=3),
    more_examples=(
        Example(
            lambda: apart_from_proofs(villages(), "Ten sources, three levels"),
            {"k": 3, "sources": [0, 1, 2, 4, 6, 7, 8, 9, 11, 12]},
            pair=(9, 0),
            seed=113,
        ),
    ),
)
