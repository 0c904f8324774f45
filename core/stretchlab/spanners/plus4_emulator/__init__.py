"""A +4 emulator: light edges, ties to dominators, and a new weighted edge between every two dominators.

After Dorit Dor, Shay Halperin and Uri Zwick, “All-pairs almost shortest paths”,
SIAM Journal on Computing 29(5), 2000.
"""

import math
from dataclasses import replace
from functools import partial

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.cover_time import CoverBars, argue_cover_and_searches
from stretchlab.phases.covers.degrees import LIGHT_THRESHOLD, find_heavy, keep_light_edges
from stretchlab.phases.covers.domination import cover_bound, dominate, show_cover
from stretchlab.phases.covers.ties import tie_to_dominators
from stretchlab.samples import families, textbook
from stretchlab.spanners.plus4_emulator.emulator import Emulator, EmulatorBuilder
from stretchlab.spanners.plus4_emulator.joining import join_dominators
from stretchlab.spanners.plus4_emulator.proof import EMULATOR_PROOF_CODE, DominatorProof
from stretchlab.trace import Balance, Listing, Recorder, Role

PSEUDOCODE = Listing(
    "+4 emulator",
    """
    H ← no edges                              @start
    heavy ← the vertices of degree > t        @heavy
    keep each edge with a light end           @light
    choose dominators of the heavy ones       @cover
    tie each heavy vertex to a dominator      @tie
    for each two dominators a and b:
      add a new edge ab of weight d(a, b)     @join
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Emulator:
    builder, least = EmulatorBuilder(graph, Promise(additive=4), trace), params.threshold + 1
    trace.phase("Light edges")
    heavy = find_heavy(graph, least, trace)
    keep_light_edges(builder, least, trace)
    trace.phase("Dominators")
    cover = dominate(graph.adjacency, heavy)
    show_cover(cover, trace)
    stars = tie_to_dominators(builder, cover, least, trace)
    trace.phase("New edges")
    new = join_dominators(builder, stars.centres, trace)
    bars = CoverBars("Dominators", "New edges", ties=True)
    trace.argue_time(partial(argue_cover_and_searches, graph, cover, "dominator", Role.DOMINATOR, bars))
    return builder.finish_with(new, DominatorProof(heavy, stars))


def most_pairs(n: int, threshold: float) -> float:
    """Of dominators."""
    return cover_bound(n, threshold + 1) ** 2 / 2


def balance(graph: Graph, params: Params) -> Balance:
    n = max(graph.n, 1)
    return Balance(
        "The light edges come to at most n·t, and the edges between dominators to about "
        "((n/t)·ln n)². A higher t raises the first and lowers the second.",
        "Without the logarithm they would meet at t = ∛n, where each is n^(4/3); with it the curves cross "
        "further right. Õ is O with logarithms left out. No +4 spanner is known to be that small.",
        "n·t + ((n/t)·ln n)² at t = ∛n: Õ(n^(4/3))",
        "threshold",
        [("n·t", lambda t: n * t), ("((n/t)·ln n)²", lambda t: (n / t * math.log(n)) ** 2)],
        (1, max(params.threshold, min(n - 1, round(6 * n ** (1 / 3))))),
    )


CONSTRUCTION = Construction(
    id="plus4-emulator",
    title="+4 emulator",
    kind="emulator",
    idea="Ties each heavy vertex to a dominator, and joins every two dominators by a new edge "
    "that weighs their distance.",
    promise="d + 4",
    size="Õ(n^(4/3)) edges",
    size_bound=lambda graph, params: graph.n * (params.threshold + 1) + most_pairs(graph.n, params.threshold),
    balance=balance,
    build_time="O(m·n^(2/3)·log n) time",
    query_time="a search of the emulator",
    reference="After Dor, Halperin and Zwick (2000)",
    parameters=(
        replace(
            LIGHT_THRESHOLD,
            meaning="A vertex of degree t or less is light, and keeps all its edges. "
            "The usual value is ⌊n^(1/3)⌋.",
            default=lambda graph, _: int(graph.n ** (1 / 3) + 1e-9),
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=EMULATOR_PROOF_CODE,
    build=build,
    demo=Example(lambda: families.geometric(44, seed=2, degree=10).unweighted(), pair=(3, 28)),
    small=Example(textbook.triangle_strip, {"threshold": 2}, pair=(4, 11)),
    tight=Example(textbook.triangle_strip, {"threshold": 2}, pair=(5, 11)),
)
