"""Who pays for the links between clusters, and why the passes over the live edges are quick."""

from collections.abc import Sequence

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


def links_line(turns: Turns, at: Ints, expected: str, trace: Recorder) -> BillLine:
    """`expected` is a sentence on how many clusters there are on average."""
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

        def table(*formula: str) -> Table:
            return Table(
                rows, columns, cells, caption, "lit", 0, marked, "vertex", "cluster", formula=formula
            )

        shows = [*payer_scene(turns, turn), Marks(Role.CENTRE, centres, "Centre")]
        return [
            Moment(
                f"{chip(payer)} pays for its {plural(len(reached), 'link')}: "
                "one for each cluster that its live edges reach.",
                shows,
                f"However many edges it has into a cluster, it keeps one. So it pays at most {num(cap)}: "
                "one for each cluster but its own.",
                diagram=table(f"{num(len(reached))} ≤ {num(len(centres))} − 1"),
            ),
            Moment(
                "Each link fills a cell of this table, and no cell is filled twice: "
                f"{product(len(payers), cap)} at most.",
                shows,
                expected,
                diagram=table(f"vertices × other clusters: {product(len(payers), cap)}"),
            ),
        ]

    reason = f"{plural(cap, 'other cluster')} for each of {plural(len(payers), 'vertex')}"
    return trace.edge_line("Links", at, len(payers) * cap, reason, argue)


def argue_linear(passes: Sequence[Turns], conclusion: str, focus: Focus) -> list[Moment]:
    """A turn reads its vertex's edges at most twice, and nothing else."""
    turns = next((each for each in passes if each.retired_counts.any()), None)
    if turns is None:
        return []
    graph = turns.live.graph
    clicked = focus if focus and focus[0] in turns.vertices[turns.retired_counts > 0] else ()
    turn = payer_among(turns.vertices, turns.retired_counts, clicked)
    vertex = int(turns.vertices[turn])
    edges, heads, _ = turns.offers(vertex)
    row = Line(heads, graph.weights[edges], len(heads), f"the live edges of {chip(vertex)}", "weight")
    shows = [
        *payer_scene(turns, turn)[:-2],
        Marks(Role.FOCUS, vertex, "Vertex in hand"),
        Edges(Role.TESTED, edges, "Its live edges"),
        Marks(Role.LIT, np.setdiff1d(turns.owner[heads], [NONE]), "Has a slot"),
    ]
    looks = f"at most 2 × degree: {product(2, graph.degrees[vertex])}"
    return [
        Moment(
            f"{chip(vertex)} reads its edges once, and notes the lightest into each cluster in that "
            "cluster’s slot. It reads them at most once more, to keep or drop them.",
            shows,
            "It measures no distance and sorts nothing: a neighbour’s cluster is one look-up.",
            diagram=LineUp([row], formula=[looks]),
            claim="one-pass",
        ),
        Moment(
            f"The degrees add up to 2m, so a pass over all vertices takes at most "
            f"{product(4, graph.m)} looks.",
            shows,
            conclusion,
            diagram=LineUp([row], formula=[looks, f"all vertices: 2 × 2m = {num(4 * graph.m)}"]),
            claim="one-pass",
        ),
    ]
