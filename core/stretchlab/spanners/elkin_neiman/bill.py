"""Why Elkin and Neiman's spanner is small: few offers are within 1 of a vertex's best."""

import math
from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import Ints, as_ids
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.sampled_clusters.star_bill import payer_among
from stretchlab.spanners.elkin_neiman.offers import Decomposition, NearOffers, rate
from stretchlab.spanners.elkin_neiman.story import shift_badges
from stretchlab.trace import (
    Badges,
    Balance,
    BillLine,
    Edges,
    Focus,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Role,
    chip,
)
from stretchlab.trace.diagrams import Line, LineUp, Tally

CLEAR_ROW = 3
"""A payer with about so many offers to pay for makes the clearest example."""


def mean_near_offers(n: int, k: int) -> float:
    """Beside the best: e^β − 1 for free draws, of which at least 3/4 have all shifts below k."""
    return 4 / 3 * math.expm1(rate(n, k))


def tree_line(clusters: Decomposition, at: Ints, trace: Recorder) -> BillLine:
    members, n = clusters.members, clusters.graph.n

    def argue(focus: Focus) -> Sequence[Moment]:
        depths = as_ids(clusters.shift[clusters.owner] - clusters.best)
        payer = members[payer_among(members, depths[members], focus)]
        in_hand, centre = Marks(Role.FOCUS, payer, "Payer"), clusters.owner[payer]
        cluster = members[clusters.owner[members] == centre]
        row = Line(
            cluster,
            np.ones(len(cluster)),
            len(cluster),
            f"the cluster of {chip(centre)}",
            "pays",
        )
        formula = ["n − centres ≤ n", f"{num(n)} − {num(n - len(members))} = {num(len(members))}"]
        return [
            Moment(
                f"{chip(payer)} pays for its edge towards {chip(centre)}, whose offer is its best. "
                "Each vertex that is no centre pays for one such edge.",
                [in_hand, Edges(Role.ADDED, clusters.tree_edge[payer], "It pays for this")],
                "A centre’s best offer is its own, which costs nothing. So the trees have fewer than n "
                "edges, whatever the shifts.",
                diagram=LineUp([row], formula=formula),
                claim="best-edge",
            )
        ]

    return trace.edge_line("Cluster trees", at, len(members), "1 for each vertex that is no centre", argue)


def offers_in_hand(near: NearOffers, focus: Focus) -> tuple[int, Line, list[Overlay]]:
    """A vertex with near offers, all its offers in a row, and the same on the map."""
    payers = np.flatnonzero(near.counts)
    payer = int(payers[payer_among(payers, -abs(near.counts[payers] - CLEAR_ROW), focus)])
    sources, values, count = near.clusters.offers(payer)
    shows = [
        Marks(Role.FOCUS, payer, "Payer"),
        Marks(Role.LIT, sources[:count], "Within 1 of the best"),
        Badges(sources, values.round(2), f"Offer to {chip(payer)}"),
        Edges(Role.ADDED, near.kept_by(payer), "It pays for these"),
    ]
    return (
        payer,
        Line(
            sources[: count + 7], values[: count + 7].round(2), count, "near: within 1 of the best", "offer"
        ),
        shows,
    )


def near_line(near: NearOffers, at: Ints, trace: Recorder) -> BillLine:
    clusters, n = near.clusters, near.clusters.graph.n
    cap, beta = mean_near_offers(n, clusters.k), rate(n, clusters.k)

    def argue(focus: Focus) -> Sequence[Moment]:
        payer, row, shows = offers_in_hand(near, focus)
        ends = clusters.graph.edges[near.kept_by(payer)].sum(axis=1) - payer
        paid = Line(ends, np.ones(len(ends)), len(ends), "the far ends of the edges that it pays for", "pays")
        lined_up = Moment(
            f"Line up the offers to {chip(payer)}, best first: {num(row.counted)} are near. "
            "It pays at most one edge for each, and the best is paid for already.",
            shows,
            "Its own offer costs nothing. So how many offers can be near? That depends on the shifts.",
            diagram=LineUp(
                [row, paid] if len(ends) else [row],
                formula=[
                    "it pays ≤ near offers − 1",
                    f"{num(len(near.kept_by(payer)))} ≤ {num(row.counted)} − 1",
                ],
            ),
            claim="pays-near",
        )
        caption = f"Near offers of each, besides its best and own. The mean is {num(near.counts.mean())}."
        tally = Tally(near.counts, caption, cap, "bound on the mean", int(near.counts[payer]))
        return [
            lined_up,
            _no_memory(clusters, beta),
            _none_far_ahead(row, beta, shows),
            _chances_add_up(row, beta, shows),
            _drawing_again(near, beta, tally),
        ]

    reason = f"{num(cap)} for each of {plural(n, 'vertex')}"
    return trace.edge_line("Near offers", at, n * cap, reason, argue, certain=False)


def _no_memory(clusters: Decomposition, beta: float) -> Moment:
    order = np.argsort(-clusters.shift, kind="stable")
    shifts, rows = clusters.shift[order], []
    for least in range(min(max(clusters.k - 1, 1), 2)):
        reach, beyond = int((shifts >= least).sum()), int((shifts >= least + 1).sum())
        if reach:
            brace = f"{num(beyond)} of these {num(reach)} reach {least + 1}"
            rows.append(Line(order[:reach], shifts[:reach].round(2), beyond, brace, f"shift ≥ {least}"))
    return Moment(
        f"Shifts are exponential, with rate β = ln(4n)/k ≈ {num(beta)}. Such a draw has no memory: "
        f"however far it has got, it gets 1 farther with chance e^(−β) ≈ {num(math.exp(-beta))}.",
        [shift_badges(clusters.shift)],
        "So each row should shade about that share. For now take the draws as free: forget that one of k or "
        "more is drawn again.",
        diagram=LineUp(rows, formula=["e^(−β(a+1)) / e^(−βa) = e^(−β), for any a ≥ 0"]),
        claim="no-memory",
    )


def _none_far_ahead(row: Line, beta: float, shows: Sequence[Overlay]) -> Moment:
    ahead = row.counted - 1
    leads = (row.values[: ahead + 1] - row.values[ahead]).round(2)
    leading = Line(row.vertices[: ahead + 1], leads, ahead, "none leads by more than 1", "lead")
    formula = [
        "chance of more than j near offers ≤ (1 − e^(−β))^j",
        f"for j = {num(ahead)}: about {num((-math.expm1(-beta)) ** ahead)}",
    ]
    return Moment(
        f"Fix the offer of {chip(row.vertices[ahead])}, in place j + 1 = {num(ahead + 1)}, and who is ahead "
        "of it. It is near only because none of those leads it by more than 1.",
        shows,
        "Of each we know only that its shift got far enough to lead. With no memory, it gets 1 farther with "
        "chance at least e^(−β), and each does so independently.",
        diagram=LineUp([row, leading], formula=formula),
        claim="near-tail",
    )


def _chances_add_up(row: Line, beta: float, shows: Sequence[Overlay]) -> Moment:
    chances = np.ceil(100 * (-math.expm1(-beta)) ** np.arange(len(row.vertices))) / 100
    formula = ["with q = 1 − e^(−β):  1 + q + q² + … = e^β", f"e^β = (4n)^(1/k) ≈ {num(math.exp(beta))}"]
    return Moment(
        "Below each place is that bound on the chance that its offer is near. Their sum bounds the mean "
        "number of near offers.",
        shows,
        "However long the row is, that sum is at most e^β.",
        diagram=LineUp([row._replace(values=chances, name="chance ≤")], formula=formula),
        claim="near-mean",
    )


def _drawing_again(near: NearOffers, beta: float, tally: Tally) -> Moment:
    n = near.clusters.graph.n
    formula = [
        "all below k: chance ≥ 1 − n·e^(−βk) = 3/4",
        f"a vertex pays ≤ 4/3 × (e^β − 1) ≈ {num(tally.mark)} on average",
        f"all vertices: {product(n, tally.mark)}",
    ]
    return Moment(
        "Our shifts are free draws, given that all are below k. At least 3/4 of the outcomes are such, "
        "so leaving out the rest multiplies a mean by at most 4/3.",
        [Edges(Role.ADDED, near.edges, "Towards a near offer")],
        f"Without the best offer, the free mean is at most e^β − 1 ≈ {num(math.expm1(beta))}. "
        "The mark bounds only the mean, so a single vertex may lie beyond it.",
        diagram=LineUp([], tally, formula=formula),
        claim="redraw",
    )


def balance(graph: Graph, params: Params) -> Balance:
    return Balance(
        "A lower rate β would leave fewer near offers, but too many shifts would reach k. "
        f"β = ln(4n)/k ≈ {num(rate(graph.n, params.k))} keeps all n shifts below k with chance 3/4 or more.",
        "Then e^β = (4n)^(1/k). Unlike the bound of Baswana and Sen, this one has no factor k.",
        "n + 4/3·n·((4n)^(1/k) − 1): O(n^(1+1/k))",
    )
