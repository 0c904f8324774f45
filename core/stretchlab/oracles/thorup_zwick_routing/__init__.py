"""Compact routing with stretch 3: small tables of next hops, and addresses that name a landmark.

Lenore Cowen, “Compact routing with minimum stretch”, Symposium on Discrete Algorithms (SODA), 1999.
Mikkel Thorup and Uri Zwick, “Compact routing schemes”, Symposium on Parallel Algorithms and Architectures
(SPAA), 2001.
"""

from dataclasses import replace

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import VertexSet
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.thorup_zwick_routing.arguments import RoutingBill
from stretchlab.oracles.thorup_zwick_routing.query import PACKET_CODE, Router
from stretchlab.oracles.thorup_zwick_routing.story import begin, end, show_balls, show_landmarks, show_trees
from stretchlab.oracles.thorup_zwick_routing.tables import (
    draw_landmarks,
    grow_tables,
    one_for_each_other_component,
)
from stretchlab.phases.balls.bunch_bill import balance_levels
from stretchlab.phases.balls.levels import PROBABILITY, expected_size
from stretchlab.phases.balls.small_maps import villages
from stretchlab.samples import families
from stretchlab.trace import Balance, Listing, Recorder

PSEUDOCODE = Listing(
    "Thorup–Zwick routing",
    """
    every table ← empty                       @start
    landmarks ← a sample of the vertices      @sample
      and one in each component with none     @stranded
    for each landmark ℓ:
      everyone stores a next hop to ℓ         @tree
    for each other v:
      search until the first landmark, ℓ      @ball
      those before ℓ store a next hop to v
      address ← v, ℓ, and ℓ’s hop to v
    return the tables and addresses           @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Router:
    trace.phase("Start")
    begin(graph, trace)
    trace.phase("Landmarks")
    drawn = draw_landmarks(graph, params)
    added = one_for_each_other_component(graph.adjacency, drawn, trace)
    show_landmarks(drawn, added, params, trace)
    tables = grow_tables(graph, drawn, added)
    trace.scanned(tables.trees.scanned, "Trees and balls")
    trace.phase("Trees")
    stored_at = show_trees(tables, trace)
    trace.phase("Balls")
    stored_at += show_balls(tables, trace)
    trace.store(tables.trees.sizes, stored_at)
    RoutingBill(tables, stored_at, params).charge(trace)
    trace.phase("Done")
    end(tables, trace)
    return Router(tables, stored_at)


def balance(graph: Graph, params: Params) -> Balance:
    return replace(
        balance_levels(graph.n, 2, params.p),
        says="With sampled landmarks, a larger p shrinks the balls but makes more landmarks, to which every "
        "table needs a next hop. The sum is least where the two parts are equal.",
    )


CONSTRUCTION = Construction(
    id="thorup-zwick-routing",
    title="Thorup–Zwick routing",
    kind="oracle",
    idea="A packet heads for its target’s landmark, and turns off at the first vertex that knows the target.",
    promise="3d",
    size="O(n^(3/2)) next hops",
    entry="next hop",
    size_bound=lambda graph, params: expected_size(graph.n, 2, params.p) + graph.n,
    balance=balance,
    build_time="O(Δ·n^(3/2)) scans on average, if no degree is above Δ",
    query_time="two look-ups at each hop",
    reference="Cowen (1999); Thorup and Zwick (2001)",
    takes_weights=True,
    parameters=(
        replace(
            PROBABILITY,
            meaning="The chance that a vertex becomes a landmark. n^(−1/2) makes "
            "the tables smallest on average.",
            default=lambda graph, _: max(graph.n, 1) ** -0.5,
        ),
        VertexSet(
            "landmarks",
            "Landmarks",
            "Left out, they are sampled. A component with none gets one.",
            sampled=True,
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=PACKET_CODE,
    build=build,
    demo=Example(families.road_map, pair=(30, 11), seed=24),
    small=Example(villages, pair=(12, 9), seed=9),
    tight=Example(lambda: families.cycle(4), {"landmarks": [0]}, pair=(2, 1)),
)
