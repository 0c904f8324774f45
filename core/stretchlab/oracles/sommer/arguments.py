"""Why Sommer's two halves meet at Δ = n^(1/3), in space and in time."""

from collections.abc import Sequence

import numpy as np

from stretchlab.base.arrays import Mask, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.sommer.portals import Portals
from stretchlab.phases.covers.level_arguments import MOST_PILES
from stretchlab.phases.covers.level_tables import LevelTable
from stretchlab.trace import Balance, Edges, Focus, Marks, Moment, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Pile, Piles


def light_time(graph: Graph, light: Mask, threshold: int) -> Moment:
    order, count = np.argsort(graph.degrees, kind="stable"), int(light.sum())
    low = int((graph.degrees <= threshold).sum())
    says = (
        f"The light half sees only the light edges: {num(count)} of {num(graph.m)}. "
        f"Charge each to an end of degree Δ = {num(threshold)} or less."
    )
    because = (
        "The bar “Light edges” picks them out. “Light oracle” takes O(n^(2/3)·log n) time for each edge "
        "and vertex, on average. With Δ near n^(1/3), there are O(n^(4/3)) of those."
    )
    formula = [
        f"light edges ≤ n·Δ: {num(count)} ≤ {product(graph.n, threshold)}",
        "n^(4/3) × n^(2/3)·log n = n²·log n",
    ]
    line = Line(order, graph.degrees[order], low, "degree ≤ Δ", "degree")
    shows = [Edges(Role.SUBGRAPH, ids_of(light), "Light edge")]
    return Moment(says, shows, because, diagram=LineUp([line], formula=formula), claim="light-time")


def spanner_time(graph: Graph, spanner: Mask, params: Params) -> Moment:
    says = f"The +6 spanner keeps {num(spanner.sum())} of the {plural(graph.m, 'edge')}. "
    if params.spanner == "bkmp":
        says += "This one, BKMP, takes a search from every vertex, so the whole is not near-quadratic."
        because = "Choose Woodruff’s spanner for the paper’s running time."
    else:
        says += "On average Woodruff’s has Õ(n^(4/3)), and takes Õ(n²) time."
        because = (
            "That is the bar “+6 spanner”. Õ hides powers of log n, which weigh much on a small graph. "
            "Our check of the spanner is in no bar."
        )
    return Moment(says, (), because, claim="spanner-time")


def spanner_searches(levels: Sequence[LevelTable], spanner: Mask) -> Moment:
    lent = [
        (each.level, len(each.table.sources), int((spanner & ~each.level.edges).sum())) for each in levels
    ]
    landmarks, added = sum(count for _, count, _ in lent), sum(count * edges for _, count, edges in lent)
    says = (
        "Each landmark also searches those edges of the spanner that its level lacks. "
        "That is part of the “Searches from landmarks”."
    )
    because = (
        "With Δ near n^(1/3) the levels have Õ(n^(2/3)) landmarks. "
        "A +6 spanner has Õ(n^(4/3)) edges; a +2 spanner could have too many."
    )
    piles = [
        Pile(
            f"Degree ≥ {num(level.least)}",
            count * edges,
            count * int(spanner.sum()),
            f"landmarks × added edges: {product(count, edges)}",
        )
        for level, count, edges in lent[-MOST_PILES:]
    ]
    formula = [
        "added ≤ landmarks × spanner = Õ(n^(2/3)) × Õ(n^(4/3)) = Õ(n²)",
        f"{num(added)} ≤ {product(landmarks, spanner.sum())}",
    ]
    diagram = Piles(piles, ("Added on all levels", num(added)), formula=formula)
    return Moment(says, (), because, diagram=diagram, claim="spanner-searches")


def portal_time(portals: Portals, focus: Focus) -> Moment:
    levels, n = portals.radius.shape
    fits = focus and portals.kept[:, focus[0]].any()
    vertex = focus[0] if fits else int(portals.candidate.sum(axis=0).argmax())
    row, radii = portals.nearest(vertex)
    says = (
        "One search on each level finds every vertex’s nearest landmark. "
        f"Then a vertex such as {chip(vertex)} reads its row once, and notes each that beats all before it."
    )
    because = f"A query tries only the last K + 1 = {portals.most} of those at each end, however many levels."
    formula = ["the bar “Portals” = n × levels", product(n, levels)]
    lines = [Line(row, radii, len(row), f"read: the nearest to {chip(vertex)}, by level", role=Role.SEARCH)]
    if kept := portals.landmarks(vertex, portals.kept):
        distances = portals.radius[portals.kept[:, vertex], vertex]
        lines.append(Line(kept, distances, len(kept), "kept as portals", role=Role.CLUSTER))
    diagram = LineUp(lines, formula=formula)
    shows = [
        portals.no_other_landmarks,
        Marks(Role.FOCUS, vertex, "Choosing its portals"),
        portals.marks(vertex),
    ]
    return Moment(says, shows, because, diagram=diagram, claim="portal-time")


def balance(graph: Graph, params: Params) -> Balance:
    """The light half's size does not depend on Δ, so the levels may stop where theirs matches it."""
    n = max(graph.n, 1)
    return Balance(
        "The last δ is of the order of Δ, so the levels store about n·(n/Δ). "
        "The light half stores about n^(5/3), whatever Δ is. Portals only point into these rows.",
        "Δ = n^(1/3) brings the levels down to the light half. "
        "A higher Δ could at best halve the sum, and would make the light half slower to build.",
        "n²/Δ + n^(5/3) at Δ = ∛n, times log n: O(n^(5/3)·log n)",
        "threshold",
        [
            ("Levels, without logarithms", lambda delta: n * n / max(delta, 1)),
            ("Light half", lambda _: n ** (5 / 3)),
        ],
        (1, max(params.threshold, round(4 * n ** (1 / 3)))),
    )
