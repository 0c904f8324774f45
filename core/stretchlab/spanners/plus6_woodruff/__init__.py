"""A +6 spanner by path hitting, in near-quadratic time. Both of its methods are reconstructions.

After David P. Woodruff, “Additive spanners in nearly quadratic time”,
International Colloquium on Automata, Languages and Programming (ICALP), 2010.
"""

import math
from functools import partial

from stretchlab.engine.chance import Chance
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number, Option
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import find_heavy, keep_light_edges, log_n
from stretchlab.phases.covers.domination import cover_bound, dominate, show_cover
from stretchlab.phases.covers.ties import tie_to_dominators
from stretchlab.phases.paths.cluster_parameters import heavy_degree
from stretchlab.samples import families, textbook
from stretchlab.spanners.plus6_woodruff import hitters, levels
from stretchlab.spanners.plus6_woodruff.bill import balance
from stretchlab.spanners.plus6_woodruff.check import check_and_repair
from stretchlab.spanners.plus6_woodruff.examples import grid_and_strip
from stretchlab.spanners.plus6_woodruff.groups import Base, HitterLinks
from stretchlab.spanners.plus6_woodruff.links import link_hitters
from stretchlab.spanners.plus6_woodruff.proof import HITTER_PROOF_CODE, HitterProof
from stretchlab.spanners.plus6_woodruff.time_arguments import why_quadratic, why_table_is_slow
from stretchlab.stores.path_table import all_paths
from stretchlab.trace import CHECK, Listing, Recorder

PSEUDOCODE = Listing(
    "+6 after Woodruff",
    """
    heavy ← the vertices of degree ≥ h        @start @heavy
    keep each edge with a light end           @light
    tie heavy vertices to dominators          @cover @tie
    for each level j, with δ = h·2ʲ:
      Eⱼ ← edges with an end of deg < 2δ      @level
      for class i (cost ≈ 2ⁱ), pick hitters
        with chance c·ln n/max(δ, 2ⁱ·h/3)     @sample
    link hitters to dominators within Eⱼ      @link
    a pair still too far gets a hitter        @check
    return H                                  @done
    """,
)
TABLE_PSEUDOCODE = Listing(
    "+6 after Woodruff, by a table",
    """
    heavy ← the vertices of degree ≥ h        @start @heavy
    keep each edge with a light end           @light
    choose dominators of the heavy ones       @cover
    tie each heavy vertex to a dominator      @tie
    class i ← paths of cost 2ⁱ … 2ⁱ⁺¹ − 1     @class
    sample hitters Sᵢ: c·ln n/(h·2ⁱ) each     @sample
    top Sᵢ up until it hits all class i       @top_up
    for s in Sᵢ and dominator r, keep the
        shortest s–r path of cost ≤ 2ⁱ⁺¹      @link
    return H                                  @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    method = by_table if params.method == "table" else in_quadratic_time
    return method(graph, params.h, params.c, params.chance, trace)


def begin(graph: Graph, h: int, c: float, trace: Recorder) -> tuple[SpannerBuilder, Base]:
    """The lines that both methods share."""
    builder = SpannerBuilder(graph, Promise(additive=6), trace)
    trace.phase("Light edges")
    heavy = find_heavy(graph, h, trace, "h")
    keep_light_edges(builder, h, trace)
    trace.phase("Dominators")
    cover = dominate(graph.adjacency, heavy)
    show_cover(cover, trace)
    stars = tie_to_dominators(builder, cover, h, trace)
    return builder, Base(graph, h, c, heavy, ~builder.kept, stars)


def in_quadratic_time(graph: Graph, h: int, c: float, chance: Chance, trace: Recorder) -> Spanner:
    """The steps of `PSEUDOCODE`."""
    builder, base = begin(graph, h, c, trace)
    trace.phase("Hitters")
    sampled = levels.sample_hitters(base, chance, trace)
    trace.phase("Links")
    link_hitters(builder, base, sampled, trace)
    trace.argue_time(partial(why_quadratic, base, sampled))
    trace.phase(CHECK)
    groups = sampled + check_and_repair(builder, base, trace)
    return builder.finish(HitterProof(HitterLinks(base, groups, partial(levels.serving, base, groups))))


def by_table(graph: Graph, h: int, c: float, chance: Chance, trace: Recorder) -> Spanner:
    """The steps of `TABLE_PSEUDOCODE`."""
    trace.follow(TABLE_PSEUDOCODE)
    builder, base = begin(graph, h, c, trace)
    trace.phase("Classes")
    table = all_paths(graph)
    costs, scanned = hitters.price_paths(table, base)
    trace.scanned(table.scanned + scanned)
    classes = hitters.hit_classes(table, costs, c / h, chance)
    hitters.show_classes(table, base.costly, classes, trace)
    trace.phase("Hitters")
    hitters.show_hitters(table, classes, trace)
    trace.phase("Links")
    link_hitters(builder, base, classes, trace)
    trace.argue_time(partial(why_table_is_slow, base, table, classes))
    return builder.finish(
        HitterProof(HitterLinks(base, classes, partial(hitters.serving, base, table, classes)))
    )


def size_bound(graph: Graph, params: Params) -> float:
    """Each vertex keeps fewer than h edges at first; then every hitter buys its limit for each dominator.

    A path of class i has h·2ⁱ/3 vertices next to it, which bounds the table's top-up. With k
    dominators the check adds at most 3k² edges on average. That needs c ≥ 1, so a lower c counts as 1.
    """
    n, h, log = graph.n, params.h, math.log(max(graph.n, 2))
    if params.method == "table":
        classes = range(math.ceil(log_n(graph)))
        each = sum(min(n, (params.c + 6) * n * log / (h * 2**i) + 1) * 2 ** (i + 1) for i in classes)
    else:
        each = 3 * cover_bound(n, h) + sum(
            n
            * min(1, max(params.c, 1) * log / levels.fewest_neighbours(level.least, h, i))
            * (5 * 2 ** (i + 1) + 4)
            for level in levels.occupied_levels(graph, h)
            for i in range(levels.class_count(n, h))
        )
    return float(n * h + cover_bound(n, h) * each)


CONSTRUCTION = Construction(
    id="plus6-woodruff",
    title="+6 after Woodruff",
    kind="spanner",
    idea="A path that lacks many edges has many neighbours, so a few hitters are next to all such paths. "
    "Each hitter is linked cheaply to the dominators.",
    promise="d + 6",
    size="Õ(n^(4/3)) edges",
    size_bound=size_bound,
    balance=balance,
    build_time="Õ(n²) time on average before the check, or Õ(m·n²/h) by the table method",
    improves_on="plus6-bkmp",
    reference="After Woodruff (2010)",
    parameters=(
        heavy_degree("n^(1/3)", lambda graph, _: graph.n ** (1 / 3)),
        Number(
            "c",
            "Sampling factor c",
            "Scales the chance that a vertex is sampled as a hitter. "
            "With 0 the check, or the top-up, picks them all.",
            1,
            whole=False,
            why="A chance cannot be negative.",
        ),
        Option(
            "method",
            "Method",
            "Quadratic samples hitters for each level of degree and lists no path. "
            "Table lists the paths of all pairs.",
            "quadratic",
            options=("quadratic", "table"),
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=HITTER_PROOF_CODE,
    build=build,
    demo=Example(lambda: families.band(48, 4), {"h": 7, "c": 0.3}, pair=(41, 19)),
    small=Example(
        lambda: textbook.without_e(textbook.triangle_strip()), {"h": 3, "c": 0.1}, pair=(5, 13), seed=2
    ),
    tight=Example(
        lambda: textbook.from_edges(
            "0-2 0-6 1-8 1-9 1-10 2-5 2-8 2-10 3-4 3-6 4-8 4-10 5-6 5-7", "Three detours"
        ),
        {"h": 3, "c": 0, "method": "table"},
        pair=(4, 10),
    ),
    more_examples=(Example(grid_and_strip, {"h": 3, "c": 0.05}, pair=(9, 16), seed=189),),
)
