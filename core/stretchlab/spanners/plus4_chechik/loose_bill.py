"""Why the vertices that join no cluster can keep all their edges."""

import numpy as np

from stretchlab.base.arrays import NONE, Mask, ids_of, mask_of
from stretchlab.base.wording import num, plural, product
from stretchlab.phases.paths.clustering import Clustering
from stretchlab.trace import BillLine, Edges, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Tally


def loose_line(clusters: Clustering, heavy: Mask, picked: bool, step: int, trace: Recorder) -> BillLine:
    """Each unclustered vertex pays for its edges, which this step kept. Centres are `picked` or drawn."""
    graph, h = clusters.graph, clusters.h
    paid = np.where(clusters.turn == NONE, graph.degrees, 0)
    light, unlucky = int((~heavy).sum()), ids_of(heavy & (clusters.turn == NONE))
    if picked:
        bound, reason = (h - 1) * light + paid[unlucky].sum(), f"under h = {h} if light, else its degree"
    else:
        bound, reason = h * graph.n, f"under h = {h} for each vertex"

    def one_payer(payer: int) -> Moment:
        neighbours, name, degree = graph.adjacency.neighbours(payer), chip(payer), int(paid[payer])
        if heavy[payer]:
            says = (
                f"{name} is heavy, but none of its {plural(degree, 'neighbour')} is a centre. It pays for "
                "those of its edges that are not kept yet."
            )
            if payer in clusters.centres:
                says += " It is a centre, but no member of its own cluster."
            because = (
                "A vertex of degree δ pays δ only if all δ neighbours fail to be centres. If each is one "
                "with chance 1/h, it pays δ·(1 − 1/h)^δ on average, which is below h for every δ."
            )
        else:
            says = f"{name} is light, and pays for no more than its {plural(degree, 'edge')}."
            because = f"That is what light means: fewer than h = {h} neighbours."
        brace = "no centre among them" if heavy[payer] else f"{degree} < h = {h}"
        line = Line(neighbours, np.arange(degree) + 1, degree, brace, f"at {name}")
        shows = (
            Marks(Role.FOCUS, payer, "The payer"),
            Edges(Role.ADDED, graph.adjacency.edges_at(payer), "It pays"),
        )
        return Moment(says, shows, because, diagram=LineUp([line]), claim="unclustered-mean")

    def argue(focus: Focus) -> list[Moment]:
        interest = (paid > 0) * (paid + graph.n * mask_of(focus[:1], graph.n))
        payers = [int((interest * kind).argmax()) for kind in (~heavy, heavy) if paid[kind].any()]
        says = (
            "Draw each centre with chance 1/h. A heavy vertex of degree δ then pays only if all δ neighbours "
            "fail. So any vertex, light or heavy, pays for under h edges on average: n·h in all."
        )
        formula = [
            "mean for a heavy vertex = δ·(1 − 1/h)^δ ≤ δ·e^(−δ/h) < h",
            f"n × h = {product(graph.n, h)}",
        ]
        because = "A heavy vertex with a centre beside it joins that cluster, and pays nothing here."
        if picked:
            owed = num(paid[unlucky].sum())
            because = (
                "This run is given its centres, so the cap on its bill is counted from the degrees: h − 1 "
                f"for each light vertex, and {owed} for the heavy ones with no centre beside them."
            )
            formula.append(f"with these centres: {num(light)} × {h - 1} + {owed} = {num(bound)}")
        diagram = LineUp([], Tally(paid, "What each vertex pays", h, f"h = {h}"), formula=formula)
        shows = [Marks(Role.LIT, unlucky, "Heavy, with no centre")]
        return [
            *map(one_payer, payers),
            Moment(says, shows, because, diagram=diagram, claim="unclustered-mean"),
        ]

    return trace.edge_line("At unclustered vertices", step, bound, reason, argue, certain=picked)
