"""At most 2d + 1 from Õ(n^(5/3)) distances, built in near-quadratic time and asked in constant time.

Christian Sommer, “All-pairs approximate shortest paths and distance oracle preprocessing”,
International Colloquium on Automata, Languages and Programming (ICALP), 2016.
"""

from dataclasses import replace
from itertools import count

import numpy as np

from stretchlab.base.arrays import Mask, ids_of
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number, Option, VertexSet
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles import patrascu_roditty
from stretchlab.oracles.patrascu_roditty.landmarks import choose_landmarks, default_cap, default_sample
from stretchlab.oracles.patrascu_roditty.query import TWICE_PLUS_ONE, BallOracle
from stretchlab.oracles.sommer.arguments import (
    balance,
    light_time,
    portal_time,
    spanner_searches,
    spanner_time,
)
from stretchlab.oracles.sommer.halves import search_level, split_edges
from stretchlab.oracles.sommer.portals import select_portals
from stretchlab.oracles.sommer.query import PORTAL_QUERY_CODE, PortalOracle
from stretchlab.oracles.sommer.size import light_size
from stretchlab.phases.covers.degrees import DegreeLevel, edge_degrees, halving_levels
from stretchlab.phases.covers.domination import dominate, most_members
from stretchlab.phases.covers.level_tables import account_for_levels
from stretchlab.phases.oracle_opening import begin_oracle, end_oracle
from stretchlab.samples import landmark_maps, textbook
from stretchlab.spanners import plus6_bkmp, plus6_woodruff
from stretchlab.stores.distance_table import require_rows
from stretchlab.trace import Edges, Listing, Moment, Recorder, Role

PSEUDOCODE = Listing(
    "Sommer",
    """
    build a ball oracle on the light edges    @start @split
    H ← a +6 spanner of G                     @spanner
    for δ = n/2ⁱ, down to Δ + 1 or less:
      Vᵢ ← the vertices of degree ≥ δ         @level
      Eᵢ ← edges with an end of degree < 2δ
      Lᵢ ← landmarks that cover Vᵢ            @cover
      search Eᵢ ∪ H from each landmark        @search
    candidates ← v’s ever nearer landmarks    @candidate
    portals ← the last K + 1 candidates       @portal
    return both halves                        @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> PortalOracle:
    begin_oracle(graph, TWICE_PLUS_ONE, trace)
    trace.phase("Light edges")
    light = split_edges(graph, params.threshold, trace)
    light_oracle = build_light_oracle(graph, light, params, trace)
    spanner = build_spanner(graph, params, trace)
    trace.phase("Levels")
    covers = {level: dominate(graph.adjacency, level.vertices) for level in degree_levels(graph, params)}
    rows = sum(len(cover.members) for cover in covers.values()) + len(light_oracle.table.sources)
    require_rows(rows, graph.n, "Raise Δ, or try a smaller graph.")
    levels = [search_level(level, cover, spanner, trace) for level, cover in covers.items()]
    trace.argue_time(
        lambda _: [light_time(graph, light, params.threshold), spanner_time(graph, spanner, params)]
    )
    account_for_levels(levels, list(covers.values()), trace)
    trace.phase("Portals")
    oracle = PortalOracle(light, light_oracle, select_portals(levels, params.portals, trace))
    if levels:
        trace.argue_time(
            lambda focus: [spanner_searches(levels, spanner), portal_time(oracle.portals, focus)]
        )
    end_oracle(graph, oracle, trace)
    return oracle


def build_light_oracle(graph: Graph, light: Mask, params: Params, trace: Recorder) -> BallOracle:
    adjacency, sample = graph.adjacency.only(light), default_sample(graph.n)
    cap = default_cap(graph.n, sample)
    with trace.nested("Light oracle", patrascu_roditty.PSEUDOCODE):
        says = "The light half is a Pătraşcu–Roditty oracle that sees the light edges and nothing else."
        because = "It keeps the promise for every pair that has a shortest path of light edges."
        at = trace.step("start", Moment(says, because=because))
        trace.show(Edges(Role.SUBGRAPH, ids_of(light), "Light edge"), at)
        sampling = choose_landmarks(adjacency, sample, cap, params, trace)
        return patrascu_roditty.build_on(sampling, "the light edges", trace)


def build_spanner(graph: Graph, params: Params, trace: Recorder) -> Mask:
    trace.phase("+6 spanner")
    says = "The heavy half begins with a +6 spanner of the whole graph."
    because = (
        "Every search will add the spanner to its own few edges, so that no distance it finds is far off."
    )
    if params.spanner == "woodruff":
        because += " Its build has levels Eⱼ of its own, which are forgotten afterwards."
    trace.step("spanner", Moment(says, because=because))
    if params.spanner == "bkmp":
        with trace.nested("+6 spanner", plus6_bkmp.PSEUDOCODE, argues_time=False):
            return plus6_bkmp.plus6_spanner(graph, params.h, trace).kept
    with trace.nested("+6 spanner", plus6_woodruff.PSEUDOCODE, argues_time=False):
        return plus6_woodruff.in_quadratic_time(graph, params.h, 1, params.chance, trace).kept


def degree_levels(graph: Graph, params: Params) -> list[DegreeLevel]:
    """Down to n^(1/3) inclusive or, if Δ is given, to the lowest degree of a heavy edge."""
    n = graph.n
    if "threshold" in params.given:
        return halving_levels(graph, next(i for i in count() if n <= (params.threshold + 1) * 2**i))
    return halving_levels(graph, next(i for i in count() if 8**i >= n**2))


def size_bound(graph: Graph, params: Params) -> float:
    """The light half's expected size, and n for each landmark that the greedy rule can need here."""
    n = graph.n
    degrees = [graph.degrees[level.vertices] for level in degree_levels(graph, params)]
    heavy = n * sum(most_members(n, len(each), each + 1) for each in degrees)
    light_ends = graph.edges[edge_degrees(graph) <= params.threshold].ravel()
    return heavy + light_size(np.bincount(light_ends, minlength=n))


CONSTRUCTION = Construction(
    id="sommer",
    title="Sommer",
    kind="oracle",
    idea="A ball oracle serves paths of light edges. Any other path passes a landmark, "
    "so each vertex keeps a few near ones to try: its portals.",
    promise="2d + 1",
    size="Õ(n^(5/3)) distances",
    size_bound=size_bound,
    balance=balance,
    build_time="Õ(n²) time on average with Woodruff’s spanner, apart from its check",
    query_time="a query of the light half, and at most 2K + 2 tries",
    improves_on="patrascu-roditty",
    reference="Sommer (2016)",
    parameters=(
        Number(
            "threshold",
            "Light degree Δ",
            "An edge with an end of degree Δ or less is light. "
            "The paper takes the first power of 2 above n^(1/3).",
            lambda graph, _: next(2**i for i in count() if 8**i > graph.n),
            why="No degree is below 0.",
        ),
        Number(
            "portals",
            "Portals K",
            "Each vertex keeps at most K + 1 portals. The paper takes 12.",
            12,
            least=2,
            why="With fewer, the nearest portal need not be near enough to pay for the spanner’s +6.",
        ),
        Option(
            "spanner",
            "+6 spanner",
            "Woodruff’s is built in near-quadratic time, as the paper needs. "
            "BKMP weighs the paths of all pairs.",
            "woodruff",
            options=("woodruff", "bkmp"),
        ),
        replace(
            plus6_bkmp.H,
            label="Spanner’s h",
            meaning="The spanner’s heavy degree or, for BKMP, its cluster size. The papers take n^(1/3).",
        ),
        VertexSet(
            "landmarks",
            "Light landmarks",
            "Those of the light oracle. If left out, they are sampled.",
            sampled=True,
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=PORTAL_QUERY_CODE,
    build=build,
    demo=Example(textbook.cliques_and_lanes, {"portals": 2, "landmarks": [25], "h": 5}, pair=(21, 31)),
    small=Example(landmark_maps.tailed_king, {"threshold": 3, "landmarks": [3], "h": 4}, pair=(9, 13)),
    tight=Example(
        lambda: textbook.from_edges("0-2 1-3 2-4 2-5 3-4 3-5", "Square with two tails"),
        {"landmarks": [1, 2], "h": 2, "spanner": "bkmp"},
        pair=(3, 5),
    ),
    more_examples=(
        Example(
            landmark_maps.outskirts, {"threshold": 0, "portals": 2, "h": 4, "landmarks": []}, pair=(15, 0)
        ),
        Example(landmark_maps.star, pair=(1, 2), seed=6),
    ),
)
