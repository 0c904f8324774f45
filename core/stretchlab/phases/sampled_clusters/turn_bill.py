"""Who pays for the links between clusters, and why the passes over the live edges are quick."""

from collections.abc import Callable, Sequence

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.phases.sampled_clusters.live_edges import Turns
from stretchlab.phases.sampled_clusters.star_bill import payer_among
from stretchlab.trace import BillLine, Edges, Focus, Marks, Moment, Overlay, Partition, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Table, part_of


def neighbouring_clusters(turns: Turns, turn: int) -> tuple[Ints, Ints]:
    """The centres of those that its live edges reach, and its lightest edge to each, lightest first."""
    edges, heads, leads = turns.offers(turns.vertices[turn])
    return turns.owner[heads[leads]], edges[leads]


def payer_scene(turns: Turns, turn: int) -> list[Overlay]:
    """The clusters as they were, the vertex and its edges. While each vertex is a cluster, none is drawn."""
    singles = (turns.owner == np.arange(len(turns.owner))).all()
    return [
        Partition(np.full_like(turns.owner, NONE) if singles else turns.owner, "Cluster"),
        Marks(Role.FOCUS, turns.vertices[turn], "Payer"),
        Edges(Role.ADDED, turns.kept_in(turn), "It pays for these"),
    ]


def links_line(turns: Turns, at: Ints, clusters: Callable[[], Moment], trace: Recorder) -> BillLine:
    """`clusters` tells how many there are on average."""
    owner, graph = turns.owner, turns.live.graph
    centres, payers = ids_of(owner == np.arange(graph.n)), turns.vertices[turns.kept_counts > 0]
    cap = max(len(centres) - 1, 0)

    def argue(focus: Focus) -> Sequence[Moment]:
        turn = payer_among(turns.vertices, turns.kept_counts, focus if set(focus[:1]) <= set(payers) else ())
        payer, (reached, _) = turns.vertices[turn], neighbouring_clusters(turns, turn)
        rows, columns = part_of(payers, payer, 12), part_of(centres, [owner[payer], *reached[:11]], 12)
        cells = np.array(
            [
                np.isin(columns, neighbouring_clusters(turns, each)[0])
                for each in turns.vertices.searchsorted(rows)
            ],
            float,
        )
        cells[owner[rows][:, None] == columns] = np.nan
        caption = "Lit: the vertex keeps a link to the cluster"
        if len(rows) < len(payers) or len(columns) < len(centres):
            caption += f" (a part of {num(len(payers))} × {num(len(centres))})"
        marked = [(int(payer), int(centre), Role.LIT) for centre in np.intersect1d(reached, columns)]
        formula = ["links ≤ vertices × other clusters ≤ n·c", f"{product(len(payers), cap)} at most"]
        table = Table(rows, columns, cells, caption, "lit", 0, marked, "vertex", "cluster", formula=formula)
        pays = Moment(
            f"{chip(payer)} pays for its {plural(len(reached), 'link')}: "
            "one for each cluster that its live edges reach. "
            f"The payers are the {plural(len(payers), 'vertex')} with a live edge left.",
            [*payer_scene(turns, turn), Marks(Role.CENTRE, centres, "Centre")],
            "However many edges it has into a cluster, it keeps one. So each link has a cell of its own in "
            f"this table, which has a column for each of the c = {num(len(centres))} clusters.",
            diagram=table,
            claim="links",
        )
        return [pays, clusters()]

    reason = f"{plural(cap, 'other cluster')} for each of {plural(len(payers), 'vertex')}"
    return trace.edge_line("Links", at, len(payers) * cap, reason, argue)


def few_clusters(n: int, levels: Sequence[Ints], p: float, picked: bool) -> Moment:
    """`levels` has the centres that are left after each toss."""
    tosses = len(levels)
    if tosses == 0:
        says = "With no round, every vertex is still a cluster, so this is no better than all pairs."
        return Moment(says, claim="few-clusters")
    won = np.bincount(np.concatenate(levels), minlength=n)
    order, left = np.argsort(-won, kind="stable"), len(levels[-1])
    chance, wins = ("p", "its toss") if tosses == 1 else ("p^(k−1)", f"all k − 1 = {tosses} tosses")
    mean = f"c = n·{chance} on average, so links ≤ n²·{chance}"
    here = f"n·{chance} ≈ {num(n * p**tosses)} at p = {num(p)}; here c = {num(left)}"
    row = Line(order, won[order], left, f"the {plural(left, 'centre')}", "picked" if picked else "tosses won")
    return Moment(
        f"How many clusters are there? Left to chance, a vertex ends as a centre if it wins {wins}, "
        f"which has chance {chance}.",
        [Marks(Role.CENTRE, levels[-1], "Centre")],
        "This example’s centres were picked by hand, so the bill counts those instead."
        if picked
        else "Add that up over the n vertices. The bill counts the clusters that this draw gave.",
        diagram=LineUp([row], formula=[mean, here]),
        claim="few-clusters",
    )


def argue_linear(passes: Sequence[Turns], conclusion: str, focus: Focus) -> list[Moment]:
    """A turn reads its vertex's edges at most twice, and nothing else."""
    # The slots matter most where a vertex has several edges into one cluster.
    turns = max(
        passes, key=lambda each: (each.retired_counts - each.kept_counts).sum() + each.kept_counts.any()
    )
    if not turns.retired_counts.any():
        return []
    graph = turns.live.graph
    clicked = focus if focus and focus[0] in turns.vertices[turns.retired_counts > 0] else ()
    turn = payer_among(turns.vertices, turns.retired_counts, clicked)
    vertex = int(turns.vertices[turn])
    edges, heads, _ = turns.offers(vertex)
    (centres, lightest), as_read = neighbouring_clusters(turns, turn), np.argsort(heads)
    read = edges[as_read]
    if graph.weighted:
        name, which, values, noted = "weight", "lightest", graph.weights[read], graph.weights[lightest]
    else:
        name, which, values = "place", "first", np.arange(1, len(read) + 1, dtype=np.float64)
        noted = values[np.isin(read, lightest)]
    rows = [
        Line(heads[as_read], values, len(heads), f"the live edges of {chip(vertex)}", name),
        Line(centres, noted, len(centres), "a slot for each cluster’s centre", which),
    ]
    shows = [
        *payer_scene(turns, turn)[:-2],
        Marks(Role.FOCUS, vertex, "Vertex in hand"),
        Edges(Role.TESTED, edges, "Its live edges"),
        Marks(Role.LIT, centres, "Has a slot"),
    ]
    formula = [
        f"{chip(vertex)} looks at most 2 × degree times: {product(2, graph.degrees[vertex])}",
        f"all vertices, at most 2 × 2m: {product(2, 2 * graph.m)}",
    ]
    return [
        Moment(
            f"{chip(vertex)} reads its edges once, and notes the {which} into each cluster in that "
            "cluster’s slot. It reads them at most once more, to keep or drop them.",
            shows,
            f"It measures no distance and sorts nothing: a neighbour’s cluster is one look-up. {conclusion}",
            diagram=LineUp(rows, formula=formula),
            claim="one-pass",
        )
    ]
