"""The +2 spanner from clusters (Dor, Halperin and Zwick, 2000; Elkin and Peleg, 2004).

Dorit Dor, Shay Halperin and Uri Zwick, “All-pairs almost shortest paths”, SIAM Journal on Computing 29(5),
2000. Michael Elkin and David Peleg, “(1 + ε, β)-spanner constructions for general graphs”, SIAM Journal on
Computing 33(3), 2004.
"""

import math
from functools import partial

import numpy as np

from stretchlab.base.wording import num, plural
from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.spanner import Spanner, SpannerBuilder
from stretchlab.engine.structure import Pair, Promise
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.additive_proof import missing_along, prove_by_root, settled_as_held
from stretchlab.phases.covers.trees import Trees, add_trees, argue_tree
from stretchlab.phases.paths.cluster_parameters import cluster_size
from stretchlab.phases.paths.cluster_proofs import open_proof
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.phases.paths.clustering_bill import balance_of_h
from stretchlab.phases.paths.clustering_story import add_clusters, add_unclustered
from stretchlab.phases.paths.expensive_story import charge_trees
from stretchlab.samples import families, textbook
from stretchlab.trace import Badges, Balance, Focus, Listing, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Leg, Line, LineUp

PSEUDOCODE = Listing(
    "+2 spanner from clusters",
    """
    H ← no edges                              @start
    while c has ≥ h unclustered neighbours:
      cluster them; keep their edges to c     @cluster
    keep edges at unclustered vertices        @loose
    for each centre:
      keep a BFS tree from it                 @tree
    return H                                  @done
    """,
)

QUERY_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G             @path
    if H lacks an edge, it meets a cluster:
      go through the centre, by its tree      @root
    so dʜ(u, v) ≤ d(u, v) + 2                 @answer
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> Spanner:
    builder = SpannerBuilder(graph, Promise(additive=2), trace)
    trace.phase("Clusters")
    clusters = add_clusters(builder, params.h, trace)
    trace.phase("Unclustered")
    add_unclustered(builder, clusters, trace)
    trace.phase("Trees")
    if len(clusters.centres) == 0:
        trace.step(
            "tree",
            Moment(
                "With no centre there is no tree to add.", because="Nor is one needed: no edge is missing."
            ),
        )
    trees = add_trees(builder, clusters.centres, trace)
    charge_trees(trees, "centre", lambda focus: [argue_tree(trees, focus, "centre")], trace)
    trace.argue_time(partial(why_quick, clusters, trees))
    return builder.finish(partial(prove_by_any_centre, clusters, trees))


def prove_by_any_centre(
    clusters: Clustering, trees: Trees, spanner: Spanner, pair: Pair, trace: Recorder
) -> None:
    """A path that lacks an edge meets a cluster, and every centre has a tree."""
    if not settled_as_held(spanner, pair, pair.path, trace):
        ends = spanner.graph.edges[missing_along(spanner, pair.path)]
        # An inner vertex if there is one, so that neither half of the proof's walk is empty.
        member = next(x for x in (*pair.path[1:-1], pair.u, pair.v) if x in ends)
        centre = int(clusters.owner[member])
        because = (
            "Only an edge between clustered vertices can be missing. So the path has a clustered vertex, "
            f"such as w = {chip(member)}, and that is next to its centre r = {chip(centre)}."
        )
        legs = [Leg([member, centre], "1", Role.TREE, braced=False)] * (centre not in pair.path)
        letters = {"w": member, "r": centre}
        open_proof(spanner, clusters, pair, pair.path, trace, because, legs, "meets-a-cluster", letters)
        prove_by_root(trees, pair, pair.path, (member, centre), trace, "centre")


def why_quick(clusters: Clustering, trees: Trees, _: Focus) -> list[Moment]:
    """Only the centres search."""
    centres, graph = clusters.centres, clusters.graph
    if len(centres) == 0:
        return []
    says = (
        f"Only a centre searches for a tree, and this run has {plural(len(centres), 'centre')}. "
        "There are at most n/h, which is at most √n at the theorem’s h."
    )
    because = (
        "A search looks at each edge from both ends: 2m looks. Naming its tree’s edges takes up to 2m more."
    )
    row = np.concatenate((centres, np.setdiff1d(np.arange(graph.n), centres)))
    line = Line(row, np.isin(row, centres).astype(int), len(centres), "the centres", "searches")
    formula = [
        "the bar “Trees” ≤ centres × 4m",
        f"{num(trees.scanned)} ≤ {num(len(centres))} × {num(4 * graph.m)}",
    ]
    shows = [Badges(centres, np.ones_like(centres), "Searches")]
    return [Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="centres-search")]


def balance(graph: Graph, params: Params) -> Balance:
    n = graph.n
    return balance_of_h(
        graph,
        params.h,
        math.sqrt(n),
        ("n²/h", lambda h: n**2 / h),
        says="Clustering keeps at most n·h edges, and at most n/h trees have fewer than n²/h.",
        because="A higher h makes the first dearer and the second cheaper. They are equal at h = √n.",
        formula="n·h + n²/h is least at h = √n: O(n^(3/2))",
    )


CONSTRUCTION = Construction(
    id="plus2-clusters",
    title="+2 from clusters",
    kind="spanner",
    idea="Gathers vertices into stars, and keeps a shortest-path tree from each centre. "
    "A path that lost an edge passes next to a centre.",
    promise="d + 2",
    size="O(n^(3/2)) edges",
    size_bound=lambda graph, params: graph.n * (params.h + graph.n / params.h),
    balance=balance,
    build_time="O(m·√n) time",
    reference="Dor, Halperin and Zwick (2000); Elkin and Peleg (2004)",
    parameters=(cluster_size("√n", lambda graph, _: math.sqrt(graph.n)),),
    pseudocode=PSEUDOCODE,
    query_code=QUERY_CODE,
    build=build,
    small=Example(lambda: textbook.relettered(families.band(16, 3)), {"h": 4}, pair=(6, 8)),
    demo=Example(lambda: families.band(48, 4), {"h": 5}, pair=(30, 41)),
    tight=Example(lambda: families.cycle(4), {"h": 1}, pair=(2, 3)),
)
