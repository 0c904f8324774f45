"""The greedy spanner: any stretch t ≥ 1. With t = 2k − 1 its girth is above 2k.

Ingo Althöfer, Gautam Das, David Dobkin, Deborah Joseph and José Soares, “On sparse spanners of weighted
graphs”, Discrete & Computational Geometry 9, 1993.
"""

from dataclasses import replace
from functools import partial

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number, Option
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.edgewise import EDGEWISE_CODE, prove_edgewise
from stretchlab.samples import families, textbook
from stretchlab.spanners.greedy.bill import balance, depth_for, peeled_line
from stretchlab.spanners.greedy.detours import keep_edges_without_detour, lightest_first
from stretchlab.spanners.greedy.proof import witness_of
from stretchlab.spanners.greedy.story import tell_order, tell_verdicts
from stretchlab.spanners.greedy.work import argue_time
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Greedy spanner",
    """
    H ← no edges;  t ← the stretch, 2k − 1      @start
    for each edge xy, lightest first:           @sort
      search H from x for a detour to y         @search
      by weight: if one is ≤ t·w(xy), drop      @drop
      or by hops: if one has ≤ t edges, drop    @drop-by-hops
      if there is no such detour: keep xy       @keep
    return H                                    @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    by_hops = params.detour == "hops"
    builder = SpannerBuilder(graph, Promise(factor=params.stretch), trace)
    trace.phase("Sort")
    order = lightest_first(graph)
    tell_order(graph, order, trace)
    trace.phase("Test each edge")
    verdicts = keep_edges_without_detour(graph, order, params.stretch, by_hops)
    steps = tell_verdicts(verdicts, builder, trace, "drop-by-hops" if by_hops else "drop")
    trace.charge(partial(peeled_line, verdicts, steps, trace))
    trace.argue_time(partial(argue_time, verdicts))
    return builder.finish(partial(prove_edgewise, witness_of=partial(witness_of, verdicts)))


CONSTRUCTION = Construction(
    id="greedy",
    title="Greedy spanner",
    kind="spanner",
    idea="Takes the edges lightest first, and keeps one only when no short detour is kept already.",
    promise="(2k − 1)·d",
    size="O(n^(1+1/k)) edges",
    size_bound=lambda graph, params: (graph.n ** (1 + 1 / depth_for(params.stretch)) + graph.n) / 2,
    balance=balance,
    build_time="O(m·n^(1+1/k)·log n) time",
    reference="Althöfer, Das, Dobkin, Joseph and Soares (1993)",
    takes_weights=True,
    parameters=(
        Number(
            "k",
            "k (stretch 2k − 1)",
            "A detour may be 2k − 1 times as long as its edge. A larger k drops more.",
            lambda graph, params: depth_for(params.given.get("stretch", 3)),
            least=1,
            why="The stretch 2k − 1 cannot be below 1.",
        ),
        Number(
            "stretch",
            "Stretch t",
            "Any real stretch of at least 1. If given, it takes the place of 2k − 1.",
            lambda graph, params: 2 * params.given.get("k", 2) - 1,
            least=1,
            most=2e9,
            whole=False,
            why="A spanner cannot shorten a distance.",
            instead_of="k",
            slider=(1, 3),
        ),
        Option(
            "detour",
            "Detour by",
            "Measure a detour by its weight, or by its number of edges. Both keep the promise.",
            "weight",
            options=("weight", "hops"),
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=EDGEWISE_CODE,
    build=build,
    demo=Example(families.road_map, pair=(21, 30)),
    small=Example(textbook.small_town, pair=(5, 8)),
    more_examples=(
        Example(families.points, {"stretch": 1.5}, pair=(7, 22)),
        Example(families.heawood, pair=(0, 7)),
        Example(
            lambda: replace(textbook.small_town(), name="Small town, by hops"),
            {"detour": "hops"},
            pair=(0, 6),
        ),
    ),
    tight=Example(lambda: families.cycle(4), pair=(2, 3)),
)
