"""Distances within 2d + 1 in near-quadratic time.

Piotr Berman and Shiva Prasad Kasiviswanathan, “Faster approximation of distances in graphs”,
Workshop on Algorithms and Data Structures (WADS), 2007.
"""

import math

from stretchlab.base.wording import sub
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.berman_kasiviswanathan.query import LEVEL_QUERY_CODE, LevelOracle
from stretchlab.oracles.berman_kasiviswanathan.size import why_few
from stretchlab.phases.balls.level_story import show_nearest
from stretchlab.phases.covers.degrees import DegreeLevel, halving_levels, log_n, show_level
from stretchlab.phases.covers.domination import Cover, cover_bound, dominate, show_cover
from stretchlab.phases.covers.level_tables import LevelTable, account_for_levels
from stretchlab.phases.oracle_opening import begin_estimates, end_estimates
from stretchlab.phases.searches import show_searches
from stretchlab.samples import families, landmark_maps, textbook
from stretchlab.stores.distance_table import distance_table, require_rows
from stretchlab.trace import Balance, Listing, Marks, Recorder, Role

PSEUDOCODE = Listing(
    "Berman–Kasiviswanathan",
    """
    for i = 0 … ⌈log n⌉, with δ = n/2ⁱ:       @start
      Vᵢ ← the vertices of degree ≥ δ         @level
      Eᵢ ← edges with an end of degree < 2δ
      Lᵢ ← landmarks that cover Vᵢ            @cover
      search Eᵢ from each landmark            @search
      pivot pᵢ(v) ← v’s nearest in Lᵢ         @nearest
    return the distances found                @done
    """,
)
FEW_EDGES = "A level of degree δ needs about (n/δ)·ln n landmarks, but each searches at most 2δ·n edges."


def all_levels(graph: Graph) -> list[DegreeLevel]:
    """Down to degree 1: with fewer levels, a path of low degrees would have no landmark."""
    return halving_levels(graph, math.ceil(log_n(graph)))


def store_level(level: DegreeLevel, cover: Cover, trace: Recorder) -> LevelTable:
    """The landmarks' distances in Eᵢ, and the pivots. Uses the lines from `level` to `nearest`."""
    with trace.scope():
        trace.show(level.restriction, show_level(level, trace))
        show_cover(cover, trace, "landmark", shown=2)
        table = distance_table(level.graph.adjacency.only(level.edges), cover.members)
        stored_at = show_searches(table, trace, level.edges_name, FEW_EDGES)
        show_nearest(table.nearest, f"L{sub(level.index)}", sub(level.index), trace)
    trace.scanned(table.nearest.scanned)
    return LevelTable(level, table, stored_at)


def build(graph: Graph, params: Params, trace: Recorder) -> LevelOracle:
    promise = Promise(factor=2, additive=1)
    begin_estimates(graph, promise, trace)
    covers = {level: dominate(graph.adjacency, level.vertices) for level in all_levels(graph)}
    require_rows(sum(len(cover.members) for cover in covers.values()), graph.n)
    levels = []
    for level, cover in covers.items():
        trace.phase(f"Level {level.index}")
        levels.append(store_level(level, cover, trace))
    account_for_levels(levels, list(covers.values()), trace, why_few)
    done = end_estimates(graph, [level.table for level in levels], promise, trace)
    landmarks = sorted({int(landmark) for cover in covers.values() for landmark in cover.members})
    trace.show(Marks(Role.DOMINATOR, landmarks, "Landmark of some level"), done)
    return LevelOracle(levels, promise)


CONSTRUCTION = Construction(
    id="berman-kasiviswanathan",
    title="Berman–Kasiviswanathan",
    kind="oracle",
    idea="Picks landmarks on every level of degree. A pair goes through the one nearest to either end.",
    promise="2d + 1",
    size="O(n²) distances",
    size_bound=lambda graph, params: (
        graph.n * sum(cover_bound(graph.n, level.least) for level in all_levels(graph))
    ),
    balance=lambda graph, _: Balance(
        "The levels go down to degree 1, where a fixed share of the vertices may be "
        "landmarks. So the size can stay near n²: this oracle saves searching, not space.",
        "Sommer’s oracle stops at degree n^(1/3), and saves space too.",
        "n for each of at most 9n landmarks: O(n²)",
    ),
    build_time="O(n²·log² n) time",
    query_time="four look-ups on each of log n levels",
    reference="Berman and Kasiviswanathan (2007)",
    pseudocode=PSEUDOCODE,
    query_code=LEVEL_QUERY_CODE,
    build=build,
    demo=Example(textbook.cliques_and_lanes, pair=(19, 31)),
    small=Example(landmark_maps.tailed_king, pair=(9, 13)),
    tight=Example(lambda: families.cycle(4), pair=(2, 3)),
    more_examples=(Example(landmark_maps.outskirts, pair=(13, 0)),),
)
