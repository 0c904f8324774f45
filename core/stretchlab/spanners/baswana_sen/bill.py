"""Why Baswana–Sen is small: a vertex pays for the neighbouring clusters up to the first that survives."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import NONE, Ints
from stretchlab.base.wording import num, plural, summed
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.phases.sampled_clusters.star_bill import payer_among
from stretchlab.phases.sampled_clusters.turn_bill import neighbouring_clusters, payer_scene
from stretchlab.spanners.baswana_sen.proof import clusters_of
from stretchlab.spanners.baswana_sen.rounds import Round
from stretchlab.trace import Balance, BillLine, Edges, Focus, Marks, Moment, Recorder, Role, chip
from stretchlab.trace.diagrams import Line, LineUp, Tally

CLEAR_ROW = 8
"""A payer with about so many clusters to pay for makes the clearest example."""


def round_line(played: Round, p: float, picked: bool, at: Ints, trace: Recorder) -> BillLine:
    """If the survivors were `picked` by hand, or p = 0, the bound is a certain one."""
    payers, certain = plural(len(played.turns.vertices), "vertex"), picked or not p
    if certain:
        bound, reason = (
            float(sum(_whatever_survives(played))),
            "1 for each dying cluster beside it, 1 to join",
        )
    else:
        bound, reason = len(played.turns.vertices) / p, f"1/p ≈ {num(1 / p)} for each of {payers}"

    def argue(focus: Focus) -> Sequence[Moment]:
        payer = _RoundPayer(played, _clearest_turn(played, focus), p, bound, certain)
        if played.before.radius:
            return [payer.as_before()]
        return [payer.lined_up(), payer.pays(), payer.tosses(), payer.total()]

    line = trace.edge_line(f"Round {played.after.radius}", at, bound, reason, argue, certain)
    return replace(line, scene=clusters_of(played.after, "after the round"))


def _whatever_survives(played: Round) -> tuple[int, int]:
    """The pairs of a deciding vertex and a dying cluster that a live edge joins, and the joiners."""
    turns, graph = played.turns, played.turns.live.graph
    ends = graph.edges[turns.live.pass_of(np.arange(graph.m)) >= turns.number]
    ends = ends[~played.surviving[ends].any(axis=1)].astype(np.int64)
    pairs = np.sort((ends * graph.n + turns.owner[ends[:, ::-1]]).ravel())
    joiners = np.count_nonzero(played.ways.edges[turns.vertices] != NONE)
    return int(np.count_nonzero(np.diff(pairs, prepend=-1))), int(joiners)


def _clearest_turn(played: Round, focus: Focus) -> int:
    turns = played.turns
    counts, joins = turns.kept_counts, played.ways.edges[turns.vertices] != NONE
    clarity = 4 * CLEAR_ROW * joins + np.minimum(counts, CLEAR_ROW) * 2 - (counts > 12)
    clicked = focus if set(focus[:1]) <= set(turns.vertices[counts > 0]) else ()
    return payer_among(turns.vertices, np.where(counts > 0, clarity, -1), clicked)


class _RoundPayer:
    """One vertex of a dying cluster, and its row of clusters."""

    def __init__(self, played: Round, turn: int, p: float, bound: float, certain: bool) -> None:
        self.played, self.p, self.bound, self.certain = played, p, bound, certain
        turns = played.turns
        self.vertex, self.paid = int(turns.vertices[turn]), int(turns.kept_counts[turn])
        self.name = chip(self.vertex)
        centres, self.edges = neighbouring_clusters(turns, turn)
        before = int(np.argmax(np.append(played.surviving[centres], True)))
        self.row = Line(
            centres, turns.live.graph.weights[self.edges], before, "these die", f"from {self.name}"
        )
        self.shows = [*payer_scene(turns, turn), Marks(Role.CENTRE, played.after.centres, "Surviving centre")]

    def lined_up(self) -> Moment:
        clusters, in_hand, *_ = self.shows
        return Moment(
            f"The cluster of {self.name} dies. Line up the {plural(len(self.edges), 'cluster')} that its "
            "live edges reach, by the lightest edge to each.",
            [clusters, in_hand, Edges(Role.TESTED, self.edges, "Lightest to each cluster")],
            "Equal weights go by the far end’s number. So the whole order is fixed before it is known which "
            "clusters survive.",
            diagram=LineUp([self.row._replace(counted=0, brace="")]),
            claim="row-of-clusters",
        )

    def pays(self) -> Moment:
        centres, _, before, *_ = self.row
        because = "It keeps one edge to a cluster at most, and none beyond the first survivor."
        if before == len(centres):
            says = (
                f"None survives, so {self.name} leaves and keeps an edge to each: it pays {num(self.paid)}."
            )
            formula = ["it pays 1 for each cluster in the row"]
        else:
            says = (
                f"The first survivor is the cluster of {chip(centres[before])}, in place j = "
                f"{num(before + 1)}. {self.name} joins it and pays {num(self.paid)}."
            )
            formula = [
                "it pays ≤ j, the place of the first survivor",
                f"{num(self.paid)} ≤ {num(before + 1)}",
            ]
            if skipped := before + 1 - self.paid:
                because += f" It skips {plural(skipped, 'cluster')} that only tied with the survivor."
        diagram = LineUp([self.row], formula=formula)
        return Moment(says, self.shows, because, diagram=diagram, claim="row-of-clusters")

    def tosses(self) -> Moment:
        chances = ((1 - self.p) ** np.arange(len(self.edges))).round(2)
        row = self.row._replace(values=chances, name="chance", brace="these died")
        mean = f" ≈ {num(1 / self.p)}" if self.p else ""
        return Moment(
            f"Left to chance, each cluster in the row survives with chance p = {num(self.p)}, by a toss of "
            f"its own. Below each is the chance that {self.name} gets so far.",
            self.shows,
            "It pays for place j + 1 only if j tosses fail, which has chance (1 − p)^j. "
            "Those chances add up to the most that it pays on average, however long the row is.",
            diagram=LineUp([row], formula=[f"1 + (1 − p) + (1 − p)² + … = 1/p{mean}"]),
            claim="one-over-p",
        )

    def total(self) -> Moment:
        turns, (clusters, *_, survivors) = self.played.turns, self.shows
        counts = turns.kept_counts
        mark = 1 / self.p if self.p else np.inf
        tally = Tally(counts, f"What each pays. The mean is {num(counts.mean())}.", mark, "1/p", self.paid)
        shows = [
            clusters,
            Marks(Role.HEAVY, turns.vertices, "Pays"),
            Edges(Role.ADDED, turns.kept, "Kept in this round"),
            survivors,
        ]
        return Moment(
            "At most n vertices pay in a round, and means add up. So a round that is left to chance keeps at "
            "most n/p edges on average.",
            shows,
            self.cap_in_words(),
            diagram=LineUp([], tally, formula=self.cap_as_formula()),
            claim="round-cost",
        )

    def as_before(self) -> Moment:
        """A later round needs no new argument."""
        live = len(self.played.turns.offers(self.vertex).edges)
        return Moment(
            f"A later round is paid for in the same way, with one place and one toss for a whole cluster. "
            f"{self.name} has {plural(live, 'live edge')} into {plural(len(self.edges), 'cluster')}, and "
            f"pays {num(self.paid)}.",
            self.shows,
            self.cap_in_words(),
            diagram=LineUp([self.row], formula=self.cap_as_formula()),
            claim="round-cost",
        )

    def cap_in_words(self) -> str:
        if self.certain:
            dying, joiners = _whatever_survives(self.played)
            return (
                "No toss decided this round here, so the bill takes a certain cap. The rows of all "
                f"{plural(len(self.played.turns.vertices), 'payer')} have {plural(dying, 'place')} with a "
                f"dying cluster, and joining costs {num(joiners)}: {summed(dying, joiners)}."
            )
        payers = plural(len(self.played.turns.vertices), "vertex")
        return f"Only those of dying clusters pay: here {payers}. Any one of them may pay more than 1/p."

    def cap_as_formula(self) -> list[str]:
        payers = num(len(self.played.turns.vertices))
        here = (
            f"here, for certain: ≤ {num(self.bound)}"
            if self.certain
            else f"{payers} × 1/p ≈ {num(self.bound)}"
        )
        return ["a round ≤ n × 1/p on average", here]


def balance(graph: Graph, params: Params) -> Balance:
    n, k = max(graph.n, 1), params.k
    if k == 1:
        return Balance(
            "With k = 1 there is nothing to trade: every edge stays.", "Raise k to drop some.", "m ≤ n²"
        )
    best = n ** (-1 / k)
    return Balance(
        f"A small p makes the rounds dear, and a large p the links. "
        f"The sum is least at p = n^(−1/k) ≈ {num(best)}.",
        "There each of the k − 1 rounds costs n^(1+1/k) on average, and so do the links.",
        "(k − 1)·n/p + n²·p^(k−1) is least at p = n^(−1/k): k·n^(1+1/k)",
        "p",
        (
            ("Rounds: (k − 1)·n/p", lambda p: (k - 1) * n / p),
            ("Links: n²·p^(k−1)", lambda p: n * n * p ** (k - 1)),
        ),
        (best / 4, min(1.0, best * 4 ** (1 / (k - 1)))),
    )
