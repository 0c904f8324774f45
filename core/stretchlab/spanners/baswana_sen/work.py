"""Why Baswana–Sen is quick: a round reads each edge a few times."""

from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import num, plural
from stretchlab.phases.sampled_clusters.star_bill import payer_among
from stretchlab.spanners.baswana_sen.rounds import Round
from stretchlab.trace import Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles

MOST_ROUNDS_DRAWN = 5


def argue_finding(played: Round, focus: Focus) -> list[Moment]:
    """Of the first round, in which all edges are live."""
    graph = played.turns.live.graph
    readers = ids_of(played.surviving & (graph.degrees > 0))
    if len(readers) == 0:
        return []
    reader = readers[payer_among(readers, np.minimum(graph.degrees[readers], 8), focus)]
    edges, heads = graph.adjacency.edges_at(reader), graph.adjacency.neighbours(reader)
    rows = [
        Line(heads, graph.weights[edges], len(heads), f"the edges of {chip(reader)}", "weight"),
        Line(heads, played.ways.weights[heads], 0, "", "lightest shown"),
    ]
    looks = f"the survivors’ degrees ≤ 2m: {num(graph.degrees[readers].sum())} ≤ {num(2 * graph.m)}"
    return [
        Moment(
            f"{chip(reader)} survives round 1, and reads its {plural(len(heads), 'edge')} once. "
            "Each neighbour notes the lightest live edge that any survivor shows it.",
            [Marks(Role.FOCUS, reader, "Survivor"), Edges(Role.TESTED, edges, "Its edges")],
            "That is the edge by which the neighbour joins, if its own cluster dies. These looks are part of "
            "the bar “Round 1”. The rest is keeping and dropping edges, which comes next.",
            diagram=LineUp(rows, formula=[looks]),
            claim="find-survivor",
        )
    ]


def argue_rounds(m: int, scanned: Sequence[int], focus: Focus) -> list[Moment]:
    """`scanned` has the looks at an edge in each round, and last in the links."""
    *rounds, links = scanned
    if not rounds:
        return []
    piles = [
        Pile(f"Round {number}", count, 7 * m, f"at most 7m = {num(7 * m)}")
        for number, count in enumerate(rounds[:MOST_ROUNDS_DRAWN], 1)
    ]
    if later := rounds[MOST_ROUNDS_DRAWN:]:
        piles.append(
            Pile(plural(len(later), "more round"), sum(later), 7 * m * len(later), "at most 7m each")
        )
    piles.append(Pile("Links", links, 4 * m, f"one more pass: at most 4m = {num(4 * m)}"))
    formula = ["a round ≤ 2m + 4m + m = 7m", f"{num(max(rounds))} ≤ 7 × {num(m)}"]
    return [
        Moment(
            "A round takes at most 2m looks to find the survivors, 4m to keep and drop, and m to find the "
            "edges whose ends have one centre.",
            because="A later round has wider clusters, but the same cap: nobody walks to a centre.",
            diagram=Piles(piles, ("Edges scanned", num(sum(scanned))), formula=formula),
            claim="round-linear",
        )
    ]
