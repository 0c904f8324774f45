"""A (2k − 1)-spanner from exponential shifts, by way of a low-diameter decomposition.

Michael Elkin and Ofer Neiman, “Efficient algorithms for constructing very sparse spanners and emulators”,
SODA 2017. The decomposition is that of Gary Miller, Richard Peng and Shen Chen Xu, “Parallel graph
decompositions using random shifts”, SPAA 2013.
"""

from functools import partial

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.samples import families, textbook
from stretchlab.spanners.elkin_neiman.bill import balance, mean_near_offers, near_line, tree_line
from stretchlab.spanners.elkin_neiman.offers import decompose, draw_shifts, follow_near_offers
from stretchlab.spanners.elkin_neiman.proof import PROOF_CODE, prove
from stretchlab.spanners.elkin_neiman.story import tell_clusters, tell_near_offers, tell_shifts
from stretchlab.spanners.elkin_neiman.work import argue_time
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Elkin–Neiman spanner",
    """
    H ← no edges;  β ← ln(4n)/k                 @start
    each s draws r(s) < k from Exp(β)           @draw
    s offers each x the value r(s) − d(s, x)
    each x joins its best offer, own or not,    @join
      and keeps an edge towards it
    (some edges now run between clusters)       @cut
    each x keeps an edge towards each s         @near
      whose offer is within 1 of its best
    return H                                    @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(factor=2 * params.k - 1), trace)
    trace.phase("Shifts")
    shift = draw_shifts(graph.n, params.k, params.chance)
    tell_shifts(shift, params.k, trace)
    trace.phase("Decompose")
    clusters = decompose(graph, shift, params.k)
    trace.charge(partial(tree_line, clusters, tell_clusters(clusters, builder, trace), trace))
    trace.phase("Near offers")
    near = follow_near_offers(clusters)
    trace.charge(partial(near_line, near, tell_near_offers(near, builder, trace), trace))
    trace.argue_time(partial(argue_time, near))
    return builder.finish(partial(prove, clusters))


CONSTRUCTION = Construction(
    id="elkin-neiman",
    title="Elkin–Neiman spanner",
    kind="spanner",
    idea="Clusters grow from random head starts. "
    "A vertex keeps an edge towards each that arrives nearly first.",
    promise="(2k − 1)·d",
    size="O(n^(1+1/k)) edges",
    size_bound=lambda graph, params: graph.n * (1 + mean_near_offers(graph.n, params.k)),
    balance=balance,
    build_time="O(m·n^(1/k) + n·log n) time on average",
    improves_on="greedy",
    reference="Elkin and Neiman (2017); Miller, Peng and Xu (2013)",
    parameters=(
        Number(
            "k",
            "k (stretch 2k − 1)",
            "Every shift is below k. A larger k gives wider clusters, and keeps fewer edges.",
            2,
            least=1,
            most=100_000,
            why="The stretch 2k − 1 cannot be below 1.",
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=PROOF_CODE,
    build=build,
    demo=Example(lambda: families.king(6, 8), {"k": 4}, pair=(18, 42), seed=28),
    small=Example(textbook.small_king, {"k": 3}, pair=(1, 7), seed=98),
)
