"""Why the ball oracle is quick: only the landmarks search the whole graph."""

import math

from stretchlab.base.wording import num, plural, product
from stretchlab.oracles.patrascu_roditty.arguments import MEMBERS_SHOWN, paying_cluster
from stretchlab.oracles.patrascu_roditty.landmarks import Sampling
from stretchlab.oracles.patrascu_roditty.query import BallOracle
from stretchlab.oracles.patrascu_roditty.rounds import MOST_PILES
from stretchlab.phases.balls.search_time import scanned_vertex, scans_of, why_it_may_stop
from stretchlab.trace import Focus, Marks, Moment, Region, Role, chip
from stretchlab.trace.diagrams import Pile, Piles, Table


def argue_ball_time(oracle: BallOracle, sampling: Sampling, focus: Focus) -> list[Moment]:
    bunches, moments = oracle.bunches, []
    if bunches.store.scanned:
        moments += [
            *why_it_may_stop(bunches, focus),
            scans_of(bunches, scanned_vertex(bunches, focus), "ball"),
        ]
        moments += [_all_clusters(oracle, sampling)] if sampling.rounds else []
        moments.append(_overlap_reads(oracle, focus))
    return moments + ([_landmark_searches(oracle)] if len(sampling.landmarks) else [])


def _all_clusters(oracle: BallOracle, sampling: Sampling) -> Moment:
    arcs, s, last = len(sampling.adjacency.head), sampling.sample, oracle.bunches.store.scanned
    grown = [
        (f"Round {number}", each.grown, len(each.pool)) for number, each in enumerate(sampling.rounds, 1)
    ]
    piles = [
        Pile(name, scans, most, f"on average ≤ {num(arcs)} × {num(pool)}/{num(s)} ≈ {num(most)}")
        for name, scans, pool in [*grown[:MOST_PILES], ("Clusters, at the end", last, oracle.local.n)]
        for most in [arcs * pool / s]
    ]
    says = (
        "Each round grows the clusters of its pool W, and a vertex is in at most |W|/s of them on average. "
        f"The degrees add up to 2m = {num(arcs)}."
    )
    because = (
        f"The bar “Landmarks” is these rounds, and {num(sum(each.searched for each in sampling.rounds))} "
        "scans to find the nearest landmarks in them. “Nearest” and “Clusters” do both once more, at the end."
    )
    total = "Scans for clusters", num(last + sum(each.grown for each in sampling.rounds))
    diagram = Piles(piles, total, formula=["on average, the scans of a round ≤ 2m·|W|/s"])
    return Moment(says, (), because, diagram=diagram, claim="cluster-scans")


def _overlap_reads(oracle: BallOracle, focus: Focus) -> Moment:
    store, n = oracle.bunches.store, oracle.local.n
    w = paying_cluster(store, focus)
    members, distances, _ = store.cluster(w)
    shown, largest = members[:MEMBERS_SHOWN], int(store.sizes.max())
    on_rim = (distances == oracle.table.nearest.distance[members] - 1)[:MEMBERS_SHOWN]
    says = (
        f"No pair is tested for overlap. Each vertex that has {chip(w)} in its ball reads the cluster of "
        f"{chip(w)} at most once, and finds its partners there."
    )
    because = (
        "Balls that meet share the far end itself, or a vertex 1 short of the reader’s radius. So it reads "
        f"the whole cluster only if {chip(w)} is that far away, and else just {chip(w)}."
    )
    caption = f"Lit: a read in the cluster of {chip(w)}."
    caption += f" These are {len(shown)} of its {num(len(members))} members." * (len(shown) < len(members))
    formula = [
        "the bar “Overlap”: reads ≤ n × (largest cluster)²",
        f"{num(oracle.local.reads)} ≤ {product(n, largest, largest)}",
    ]
    cells = (on_rim[:, None] | (shown == w)).astype(float)
    table = Table(shown, shown, cells, caption, row_title="reader", column_title="reads", formula=formula)
    shows = [Region(Role.CLUSTER, members, f"Cluster of {chip(w)}", distances, w)]
    return Moment(says, shows, because, diagram=table, claim="overlap-reads")


def _landmark_searches(oracle: BallOracle) -> Moment:
    table = oracle.table
    count, arcs = len(table.sources), len(table.adjacency.head)
    says = (
        "Only a landmark searches all that is within its reach, "
        f"and this run has {plural(count, 'landmark')}. Their searches are the bar “Far pairs”."
    )
    because = "At the paper’s s there are O(n^(2/3)·log n) on average. On a large graph they cost the most."
    pile = Pile("Far pairs", table.scanned, count * arcs, f"≤ {product(count, arcs)}")
    rival = Pile("A search from every vertex", oracle.local.n * arcs, math.inf, "")
    formula = ["scans ≤ landmarks × 2m", f"{num(table.scanned)} ≤ {product(count, arcs)}"]
    diagram = Piles(
        [pile], ("Landmarks", f"{num(count)} of {num(oracle.local.n)}"), rival=rival, formula=formula
    )
    shows = [Marks(Role.LIT, table.sources, "Searches")]
    return Moment(says, shows, because, diagram=diagram, claim="landmark-searches")
