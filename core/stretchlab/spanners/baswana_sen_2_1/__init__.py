"""The parameterised (2,1)-spanner: d becomes at most 2d + 1, in linear time.

Surender Baswana and Sandeep Sen, “Approximate distance oracles for unweighted graphs in expected O(n²)
time”, ACM Transactions on Algorithms 2(4), 2006.
"""

from functools import partial

from stretchlab.base.arrays import Ints
from stretchlab.base.wording import num
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number, VertexSet
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.sampled_clusters.live_edges import LiveEdges
from stretchlab.phases.sampled_clusters.stars import (
    form_stars,
    join_stars,
    keep_unclustered,
    sample_centres,
)
from stretchlab.phases.sampled_clusters.turn_bill import argue_linear, few_clusters, links_line
from stretchlab.phases.sampled_clusters.turn_story import TurnStory
from stretchlab.samples import clustered, families, textbook
from stretchlab.spanners.baswana_sen_2_1.centre_edges import keep_at_centres
from stretchlab.spanners.baswana_sen_2_1.loose_bill import loose_line
from stretchlab.spanners.baswana_sen_2_1.proof import STAR_PROOF_CODE, StarProof
from stretchlab.spanners.baswana_sen_2_1.work import argue_rules
from stretchlab.trace import Balance, Listing, Recorder, Role

PROMISE = Promise(factor=2, additive=1)

PSEUDOCODE = Listing(
    "(2,1)-spanner",
    """
    H ← no edges                            @start
    centres ← each vertex with chance p     @sample
    each neighbour of a centre joins one    @join
    the others keep all their edges         @loose
    drop the other edges inside clusters    @inside
    each clustered v keeps one edge         @link
      to each adjacent cluster
    keep every edge at a centre             @centres
    return H                                @done
    """,
)

WHY_LINEAR = "The spanner’s other rules read an edge at most twice each, so it takes O(m) time."
BAR = "This pass is the bar “Links”."


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, PROMISE, trace)
    trace.phase("Centres")
    centres = sample_centres(graph, params.p, params, trace)
    return span_round(centres, builder, trace, params.p, "landmarks" in params.given)


def span_round(
    centres: Ints, builder: SpannerBuilder, trace: Recorder, p: float = 0, picked: bool = True
) -> Spanner:
    """Unless the centres were `picked`, each vertex became one with chance `p`. Only the bill asks."""
    graph, stars = builder.graph, form_stars(builder.graph, centres)
    trace.phase("Clusters")
    join_stars(builder, stars, trace)
    trace.phase("Unclustered")
    step = keep_unclustered(builder, stars, trace)
    trace.charge(partial(loose_line, graph, stars.owner, centres, p, picked, step, trace))
    live = LiveEdges(graph, settled=builder.kept)
    story = TurnStory(live, builder, trace)
    trace.phase("Inside")
    story.tell_inside(live.retire_inside(stars.owner), radius=1)
    trace.scanned(live.take_scanned())
    trace.phase("Links")
    links = live.link(stars.owner)
    steps = story.tell_links(links, radius=1)
    clusters = partial(few_clusters, graph.n, [stars.centres], p, picked)
    trace.charge(partial(links_line, links, steps, clusters, trace))
    trace.scanned(live.take_scanned())
    if not trace.is_nested:
        trace.argue_time(partial(argue_rules, graph, stars))
    trace.argue_time(partial(argue_linear, [links], WHY_LINEAR if trace.is_nested else BAR))
    trace.phase("At centres")
    keep_at_centres(builder, stars.centres, trace)
    story.record_drops()
    return builder.finish(StarProof(stars))


def expected_edges(graph: Graph, params: Params) -> float:
    """A vertex keeps 1/p edges before it meets a centre, then one for each cluster. Centres keep all."""
    n, p = graph.n, float(params.p)
    return n * (min(1 / p if p else n, n) + n * p) + 2 * p * graph.m


def balance(graph: Graph, params: Params) -> Balance:
    n = max(graph.n, 1)
    return Balance(
        "A small p leaves vertices of high degree unclustered, and a large p makes many clusters to link to. "
        f"The paper takes p = 1/√n ≈ {num(n**-0.5)}.",
        "There the terms are n^(3/2) and twice that. The very least sum, at p = 1/√(2n), is only 6% lower. "
        "The stars add at most n.",
        "at p = 1/√n, n/p + 2n²·p = 3·n^(3/2)",
        "p",
        (("Unclustered: n/p", lambda p: n / p), ("Links, centres: 2n²·p", lambda p: 2 * n * n * p)),
        (n**-0.5 / 5, min(1.0, 3 * n**-0.5)),
    )


CONSTRUCTION = Construction(
    id="baswana-sen-2-1",
    title="Baswana–Sen (2,1)-spanner",
    kind="spanner",
    idea="Vertices gather in stars round random centres. Each keeps one edge to each star beside it.",
    promise="2d + 1",
    size="O(n^(3/2)) edges",
    size_bound=expected_edges,
    balance=balance,
    build_time="O(m) time",
    improves_on="greedy",
    reference="Baswana and Sen (2006)",
    parameters=(
        Number(
            "p",
            "Probability p",
            "The chance that a vertex becomes a centre. The paper takes n^(−1/2).",
            lambda graph, params: max(graph.n, 1) ** -0.5,
            most=1,
            whole=False,
            sampling=True,
        ),
        VertexSet(
            "landmarks",
            "Centres",
            "The centres of the clusters. Left out, they are sampled.",
            sampled=True,
            role=Role.CENTRE,
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=STAR_PROOF_CODE,
    build=build,
    demo=Example(lambda: families.king(6, 6), {"landmarks": [7, 9, 25, 28]}, pair=(31, 34)),
    small=Example(textbook.small_king, pair=(0, 14), seed=363),
    tight=Example(
        lambda: textbook.from_edges("0-1 0-5 1-2 1-4 2-3 2-5 3-4 4-5", "Two stars"),
        {"landmarks": [1, 2]},
        pair=(4, 5),
    ),
    more_examples=(Example(clustered.three_pieces, {"landmarks": [0, 1, 2, 3, 4]}, pair=(9, 14)),),
)
