"""Why the build takes quadratic time: the paper's Lemma 5.2, and searches of a sparse spanner."""

import math

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import num, plural, product, sub, summed
from stretchlab.engine.values import Params
from stretchlab.oracles.baswana_sen_oracle.query import BothEndsOracle
from stretchlab.phases.balls.bunches import Bunches
from stretchlab.phases.balls.pictures import line_up
from stretchlab.phases.balls.search_time import pivot_searches, scanned_vertex, scans_of, why_it_may_stop
from stretchlab.phases.sampled_clusters.stars import edges_at
from stretchlab.trace import Badges, Edges, Focus, Marks, Moment, Role, chip, term
from stretchlab.trace.diagrams import LineUp, Pile, Piles, Tally

LEVELS_SHOWN = 6
NO_CHANCE = 1e-30
"""Below it, the powers of 1/p that are shown could overflow."""


def argue_quadratic_time(oracle: BothEndsOracle, params: Params, focus: Focus) -> list[Moment]:
    bunches, moments = oracle.bunches, pivot_searches(oracle.bunches)
    if bunches.store.scanned:
        charged = scans_of(bunches, scanned_vertex(bunches, focus), "ball" if oracle.top == 1 else "balls")
        moments += [
            *why_it_may_stop(bunches, focus),
            charged,
            _busy(bunches, focus),
            *_lemma(bunches, params),
        ]
    return [*moments, _spanner_size(oracle), _top_searches(oracle)]


def _busy(bunches: Bunches, focus: Focus) -> Moment:
    degrees = bunches.adjacency.degrees
    ordinary = bunches.level_of == 0
    vertex = (
        focus[0] if focus and degrees[focus[0]] else int((degrees * (1 + len(degrees) * ordinary)).argmax())
    )
    name, radius = chip(vertex), bunches.pivots.radius[1, vertex]
    outcome = {
        0: "It is a landmark itself, so its ball is empty",
        1: "A landmark is among them, so its ball is just itself",
    }
    says = (
        f"High degree and a large ball seldom go together. {name} has "
        f"{plural(degrees[vertex], 'neighbour')}, all "
        f"at distance 1. {outcome.get(radius, 'None is a landmark, so its ball goes on')}."
    )
    because = (
        "Each of a vertex’s δ neighbours is a coin toss. Unless they all fail, with chance (1 − p)^(δ), its "
        "ball holds at most itself, and its δ edges are scanned at most once."
    )
    shows = [
        bunches.ball(vertex),
        Marks(Role.FOCUS, vertex, "Charged"),
        Edges(Role.TESTED, bunches.adjacency.edges_at(vertex), "To a neighbour"),
    ]
    formula = [
        "level 0: the j-th other counts with chance ≤ (1 − p)^(max(j, δ))",
        f"here δ = {num(degrees[vertex])}: even a neighbour has only ≤ (1 − p)^{degrees[vertex]}",
    ]
    diagram = LineUp(line_up(bunches, vertex, [0]), formula=formula, letters={"v": vertex})
    return Moment(says, shows, because, diagram=diagram, claim="busy")


def _lemma(bunches: Bunches, params: Params) -> list[Moment]:
    p, degrees = params.p, bunches.adjacency.degrees
    scans = bunches.ball_sizes(0) * degrees
    shows = [Badges(ids_of(scans > 0), scans[scans > 0], "Scans charged to it")]
    if p < NO_CHANCE:
        says = f"With p = {num(p)} no toss can be counted on, so this argument gives no bound."
        return [Moment(says, shows, "Raise p.")]
    cap = degrees.mean() + p**-2
    tally = Tally(scans, "Every vertex, by the scans for its lowest ball", cap, "mean degree + 1/p²")
    formula = [
        f"level 0: mean of δ·{term('ball', Role.BALL)} ≤ δ + δ·(1 − p)^(δ)·(δ + 1/p) ≤ δ + 1/p²",
    ]
    each = Moment(
        "If the ball does go on, it takes the δ neighbours, and fewer than 1/p more on average. "
        "The search from each of those scans the δ edges again.",
        shows,
        "But (1 − p)^(δ) falls faster than δ² grows: δ²·(1 − p)^(δ) < 0.6/p² and "
        "δ·(1 − p)^(δ) < 0.4/p, whatever the degree.",
        diagram=LineUp([], tally, formula=formula),
        claim="vertex-cost",
    )
    return [each, _all_levels(bunches, params)]


def _all_levels(bunches: Bunches, params: Params) -> Moment:
    """Each level's scans beside the mean that sampling allows it."""
    n, p, degrees, piles = bunches.graph.n, params.p, bunches.adjacency.degrees, []
    for level in range(params.k - 1)[:LEVELS_SHOWN]:
        mean = float(degrees.sum() * p**level + n / p ** (level + 2))
        letters = f"2m·p^{level} + n/p^{level + 2}" if level else "2m + n/p²"
        note = f"if sampled, on average ≤ {letters} ≈ {num(np.round(mean))}"
        piles.append(Pile(f"Balls in A{sub(level)}", int(bunches.ball_sizes(level) @ degrees), mean, note))
    says = (
        "Add over the vertices: with sampled landmarks, level 0 costs at most 2m + n/p² on average, however "
        "dense the graph."
    )
    because = "At p = n^(−1/2), n/p² is n²."
    if params.k > 2:
        says += " Level i is alike, but a neighbour stops it only with chance p^(i+1)."
        because = "So n/p² grows by 1/p on each level. At p = n^(−1/k) it comes to n² just below the top."
    formula = ["level i ≤ 2m·p^i + n/p^(i+2) on average"]
    diagram = Piles(piles, ("The bar “Clusters”", num(bunches.store.scanned)), formula=formula)
    return Moment(says, (), because, diagram=diagram, claim="all-levels" if params.k > 2 else "vertex-cost")


def _spanner_size(oracle: BothEndsOracle) -> Moment:
    graph, landmarks, size = oracle.bunches.graph, oracle.table.sources, oracle.spanner.size
    loose = edges_at(graph, oracle.bunches.pivots.radius[oracle.top] > 1)
    says = (
        f"That leaves the top level, with s = {plural(len(landmarks), 'landmark')}. The bar “Spanner” is "
        f"a few passes over the edges, which keep {plural(size, 'edge')} of {num(graph.m)}."
    )
    because = (
        f"Of those, z = {num(len(loose))} have an end in no star. Each of the others joins a vertex to a "
        "landmark, or is its one edge into a star: at most 2 for each pair of a vertex and a landmark."
    )
    cap = 2 * graph.n * len(landmarks)
    piles = [
        Pile("With an end in no star", len(loose), math.inf, "z"),
        Pile(
            "Between members of stars",
            size - len(loose),
            cap,
            f"≤ 2n·s = {product(2, graph.n, len(landmarks))}",
        ),
    ]
    formula = ["spanner ≤ z + 2n·s", f"{num(size)} ≤ {summed(len(loose), cap)}"]
    diagram = Piles(piles, ("Edges of the spanner", num(size)), formula=formula)
    shows = [Edges(Role.ADDED, loose, "Has an end in no star")]
    return Moment(says, shows, because, diagram=diagram, claim="spanner-size")


def _top_searches(oracle: BothEndsOracle) -> Moment:
    landmarks, kept, m = oracle.table.sources, oracle.spanner.size, oracle.bunches.graph.m
    if not len(landmarks):
        return Moment("The top level is empty, so the spanner is never searched.")
    says = (
        f"Each top landmark searches the spanner’s {plural(kept, 'edge')}"
        + (f" instead of the graph’s {num(m)}." if kept < m else ", which here is all.")
        + " Many landmarks mean many searches, but then few vertices are in no star."
    )
    because = (
        "A vertex of degree δ is in no star with chance about (1 − s/n)^(δ), so it adds at most about n/s "
        "to z. Then s·z is O(n²). So is n·s², as s is about n^(1/k) ≤ √n."
    )
    piles = [
        Pile(
            "Searches",
            oracle.table.scanned,
            2 * kept * len(landmarks),
            "a search may stop early, once it has reached all",
        )
    ]
    rival = Pile("For comparison: as many searches of the graph", 2 * m * len(landmarks), math.inf, "")
    formula = ["scans ≤ s × 2·(z + 2n·s)", f"here ≤ s × 2·spanner = {product(len(landmarks), 2 * kept)}"]
    diagram = Piles(piles, ("Scans", num(piles[0].amount)), rival=rival, formula=formula)
    shows = [Marks(Role.LIT, landmarks, "Searches the spanner")]
    return Moment(says, shows, because, diagram=diagram, claim="top-searches")
