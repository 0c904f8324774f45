"""Why clustering keeps at most n·h edges, and makes at most n/h clusters."""

from collections.abc import Callable
from functools import partial

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import log_n
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.trace import Badges, Balance, BillLine, Edges, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Tally, UnfoldedTree

CLUSTERS_DRAWN = 3


def stars_line(clusters: Clustering, steps: Ints, trace: Recorder) -> BillLine:
    """Of the edges from members to their centres, which these steps kept."""
    argue = partial(_argue_stars, clusters)
    return trace.edge_line("Stars", steps, clusters.graph.n, "at most one for each vertex", argue)


def unclustered_line(clusters: Clustering, step: int, trace: Recorder) -> BillLine:
    """Of the edges with an end in no cluster, which this step kept."""
    bound, reason = clusters.graph.n * (clusters.h - 1), f"fewer than h = {clusters.h} for each vertex"
    return trace.edge_line("At unclustered vertices", step, bound, reason, partial(_argue_loose, clusters))


def _argue_star(clusters: Clustering, focus: Focus) -> Moment:
    """A member, the focus if it is one, pays for its edge to the centre. There must be a member."""
    members = clusters.clustered
    if focus and focus[0] in clusters.owner:
        members = clusters.members(focus[0])
    payer = focus[0] if focus and focus[0] in members else int(members[0])
    centre, n = int(clusters.owner[payer]), clusters.graph.n
    members = clusters.members(centre)
    says = f"Each member pays for its own edge: {chip(payer)} for the one to its centre {chip(centre)}."
    because = (
        f"A vertex joins at most one cluster, so all stars together have at most n = {num(n)} edges. "
        "A centre is shaded with its cluster, but is no member of it."
    )
    shows = [
        Edges(Role.ADDED, clusters.graph.edge_ids(payer, centre), f"Paid for by {chip(payer)}"),
        Marks(Role.FOCUS, payer, "The payer"),
    ]
    counts = ["", f"{plural(len(members), 'member')}, one edge each"]
    star = UnfoldedTree([centre, *members], [NONE, *[centre] * len(members)], counts)
    return Moment(says, shows, because, diagram=star, claim="few-clusters")


def _argue_cluster_count(clusters: Clustering) -> Moment:
    """At most n/h. There must be a cluster."""
    n, h, count = clusters.graph.n, clusters.h, len(clusters.centres)
    sizes = np.bincount(clusters.turn[clusters.clustered])
    says = f"Each cluster has at least h = {h} members, and no two share one. So there are at most n/h."
    drawn = f", and the first {CLUSTERS_DRAWN} are drawn" * (count > CLUSTERS_DRAWN)
    because = f"This run has {plural(count, 'cluster')}{drawn}. Each uses up vertices of its own, of the n."
    lines = [
        Line(
            clusters.members(centre),
            np.arange(used - size, used) + 1,
            int(size),
            f"cluster of {chip(centre)}: {num(size)} ≥ h",
            "used up",
            Role.CLUSTER,
        )
        for centre, size, used in zip(clusters.centres[:CLUSTERS_DRAWN], sizes, sizes.cumsum(), strict=False)
    ]
    diagram = LineUp(lines, formula=["clusters ≤ n / h", f"{num(count)} ≤ {num(n)} / {h}"])
    shows = [Badges(clusters.centres, sizes, "Members")]
    return Moment(says, shows, because, diagram=diagram, claim="few-clusters")


def _argue_stars(clusters: Clustering, focus: Focus) -> list[Moment]:
    return [_argue_star(clusters, focus), _argue_cluster_count(clusters)]


def _argue_loose(clusters: Clustering, focus: Focus) -> list[Moment]:
    graph, h, loose = clusters.graph, clusters.h, clusters.turn == NONE
    owed = np.bincount(graph.edges[loose[graph.edges[:, ::-1]]], minlength=graph.n)
    payer = focus[0] if focus and graph.degrees[focus[0]] else int(owed.argmax())
    neighbours, name, count = graph.adjacency.neighbours(payer), chip(payer), int(owed[payer])
    is_centre = np.isin(neighbours, clusters.centres)
    row, centres = (
        neighbours[np.lexsort((is_centre, ~loose[neighbours]))],
        neighbours[is_centre & loose[neighbours]],
    )
    because = f"With h = {h} or more, clustering would not have stopped: {name} could have clustered them."
    if len(centres):
        own = clusters.owner[payer] in centres
        because += (
            f" The centre {chip(clusters.owner[payer] if own else centres[0])} is in no cluster, and counts"
        )
        because += ", though the bill has that edge under “Stars”." if own else " too."
    star = UnfoldedTree(
        [payer, *row[:count]],
        [NONE, *[payer] * count],
        ["", f"{count} < h = {h}"],
        others=row[count:],
        others_label="its clustered neighbours",
    )
    line = Line(row, loose[row].astype(int), count, f"unclustered neighbours of {name}: {count} < h", "owed")
    tally = Tally(owed, "All vertices, by their unclustered neighbours", h, f"h = {h}", count)
    shows = [
        Marks(Role.HEAVY, ids_of(loose), "Unclustered"),
        Edges(Role.ADDED, graph.adjacency.edges_at(payer)[loose[neighbours]], f"Paid for by {name}"),
        Marks(Role.FOCUS, payer, "The payer"),
    ]
    return [
        Moment(
            "An unclustered vertex may have many edges, so each is paid for by its other end. "
            f"{name} has {plural(count, 'unclustered neighbour')}, and owes at most one edge for each.",
            shows,
            because,
            diagram=star,
            claim="clustering-edges",
        ),
        Moment(
            f"The same holds of every vertex: none owes more than h − 1 = {h - 1}.",
            [shows[0], Badges(ids_of(owed > 0), owed[owed > 0], "Unclustered neighbours")],
            "With one more each for the stars, clustering keeps at most n·h edges.",
            diagram=LineUp(
                [line],
                tally,
                formula=["edges at unclustered vertices ≤ n × (h − 1)", product(graph.n, h - 1)],
            ),
            claim="clustering-edges",
        ),
    ]


def balance_of_h(
    graph: Graph,
    h: int,
    best: float,
    falling: tuple[str, Callable[[float], float]],
    *,
    says: str,
    because: str,
    formula: str,
    tau: float | None = None,
) -> Balance:
    """n·h against a term that falls as h rises. The paper takes `best`, and the run has `h` and `tau`."""
    if tau is not None and num(tau) != (usual := num(graph.n * log_n(graph) / h**2)):
        because += (
            f" The curves take that τ, which is {usual} at h = {h}. This run has τ = {num(tau)} instead."
        )
    terms = ("n·h", lambda h: graph.n * h), falling
    return Balance(says, because, formula, "h", terms, (min(h, max(1, best / 2)), max(h, 2.5 * best, 2)))
