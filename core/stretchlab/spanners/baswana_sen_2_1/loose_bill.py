"""Who pays for the edges at the vertices that no star takes."""

from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of, mask_of
from stretchlab.base.wording import num, plural
from stretchlab.graph import Graph
from stretchlab.phases.sampled_clusters.star_bill import payer_among
from stretchlab.trace import BillLine, Edges, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Tally


def loose_line(
    graph: Graph, owner: Ints, centres: Ints, p: float, picked: bool, at: int, trace: Recorder
) -> BillLine:
    """A vertex with no centre beside it pays for all its edges."""
    loose, n = ids_of(owner == NONE), graph.n
    degrees = graph.degrees[loose]
    sampled = p > 0 and not picked
    if sampled:
        bound, reason = n / p, f"1/p ≈ {num(1 / p)} for each of {plural(n, 'vertex')}"
    else:
        bound, reason = float(degrees.sum()), f"its degree for each of {plural(len(loose), 'vertex')}"

    def row(vertex: int) -> Line:
        neighbours = graph.adjacency.neighbours(vertex)
        before = int(np.argmax(np.append(mask_of(centres, n)[neighbours], True)))
        brace = "no centre: pays for all" if before == len(neighbours) else "then a centre: pays for none"
        return Line(neighbours, np.arange(len(neighbours)) + 1, before, brace, f"place at {chip(vertex)}")

    def argue(focus: Focus) -> Sequence[Moment]:
        payers = loose[degrees > 0]
        payer = int(payers[payer_among(payers, graph.degrees[payers], focus)])
        members = ids_of((owner != NONE) & (owner != np.arange(n)))
        rows = [row(payer)]
        if len(members):
            rows.append(row(max(members[:50].tolist(), key=lambda member: row(member).counted)))
        shows = [
            Marks(Role.FOCUS, payer, "Payer"),
            Marks(Role.CENTRE, centres, "Centre"),
            Edges(Role.ADDED, graph.adjacency.edges_at(payer), "It pays for these"),
        ]
        paid = np.where(owner == NONE, graph.degrees, 0)
        tally = Tally(paid, "What each vertex pays", 1 / p if p else np.inf, "1/p", int(paid[payer]))
        opening = Moment(
            f"Line up the neighbours of {chip(payer)}. None is a centre, so it pays for "
            f"{plural(paid[payer], 'edge')}.",
            shows,
            "A vertex that meets a centre in its row joins a star instead, and pays nothing here.",
            diagram=LineUp(rows),
            claim="loose-vertex",
        )
        chances = rows[0]._replace(values=((1 - p) ** rows[0].values).round(2), name="chance")
        mean = f"(1 − p) + (1 − p)² + … < 1/p{f' ≈ {num(1 / p)}' if p else ''}"
        coins = Moment(
            f"Left to chance, each neighbour is a centre with chance p = {num(p)}, by a toss of its own. "
            "Below each is the chance that all tosses so far fail.",
            shows,
            "A vertex pays for place j only if the first j tosses fail, which has chance (1 − p)^j. "
            "Those chances add up to less than 1/p, however long the row is.",
            diagram=LineUp([chances], formula=[mean]),
            claim="loose-vertex",
        )
        if sampled:
            because, here = "Any one vertex may pay more than 1/p.", f"n/p ≈ {num(bound)}"
        else:
            because = (
                "No toss chose this example’s centres, so the bill takes a certain cap: "
                f"the degrees of the unclustered vertices, {num(bound)} in all."
            )
            here = f"here, for certain: ≤ {num(bound)}"
        total = Moment(
            "Means add up. So with centres left to chance, all n vertices together pay at most n/p on "
            "average.",
            shows,
            because,
            diagram=LineUp([], tally, formula=["≤ n × 1/p on average", here]),
            claim="loose-edges",
        )
        return [opening, coins, total]

    return trace.edge_line("At unclustered vertices", at, bound, reason, argue, certain=not sampled)
