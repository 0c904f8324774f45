"""Why the greedy spanner is small: it has no short cycle, so some vertex always has few edges left."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from stretchlab.base.arrays import NONE, Ints, Mask, ids_of, mask_of
from stretchlab.base.wording import at_most, num, plural, product
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.search.girth import Peeling, peel, unfold
from stretchlab.search.shortest_paths import AsOf, dijkstra, shortest_path
from stretchlab.spanners.greedy.detours import EdgeVerdicts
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
    Region,
    Role,
    Walk,
    chip,
    edge_chip,
    term,
)
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened, Tally, UnfoldedTree

MOST_LEVELS_WRITTEN = 5
DROPPED_EDGES_TRIED = 12


def depth_for(stretch: float) -> int:
    """The largest k with 2k − 1 ≤ stretch. The spanner has no cycle of 2k edges or fewer."""
    return (int(stretch) + 1) // 2


def tree_size(degree: int, depth: int) -> float:
    """The vertices of a tree so deep, in which all but the deepest have that degree."""
    if degree <= 2:
        return (1, 2, 1 + 2 * depth)[degree]
    return 1 + degree * ((degree - 1) ** depth - 1) // (degree - 2) if depth <= 100 else np.inf


def most_paid(n: int, depth: int) -> int:
    """The highest degree whose tree has at most n vertices. It is at most n^(1/depth) + 1."""
    degree = int(n ** (1 / depth)) + 2
    while degree and tree_size(degree, depth) > n:
        degree -= 1
    return degree


def peeled_line(verdicts: EdgeVerdicts, at: Ints, trace: Recorder) -> BillLine:
    n = verdicts.graph.n
    cap = most_paid(n, depth_for(verdicts.stretch))
    reason = f"{num(cap)} for each of {plural(n, 'vertex')}"
    return trace.edge_line("Kept edges", at, n * cap, reason, _Peeler(verdicts, cap).argue)


@dataclass(frozen=True)
class _Peeler:
    verdicts: EdgeVerdicts
    cap: int

    @cached_property
    def peeling(self) -> Peeling:
        return peel(self.verdicts.spanner[0])

    @cached_property
    def kept(self) -> Mask:
        return mask_of(self.verdicts.order[self.verdicts.kept], self.verdicts.graph.m)

    def argue(self, focus: Focus) -> Sequence[Moment]:
        graph, (order, paid) = self.verdicts.graph, self.peeling
        clicked = bool(focus) and paid[focus[0]] > 0
        place = int(np.argmax(order == focus[0] if clicked else paid[order]))
        payer = int(order[place])
        edges_left = self.kept & mask_of(order[place:], graph.n)[graph.edges].all(axis=1)
        own = np.intersect1d(graph.adjacency.edges_at(payer), ids_of(edges_left))
        in_hand = Marks(Role.FOCUS, payer, "Payer")
        scene = [
            Marks(Role.HEAVY, order[:place], "Peeled off before"),
            in_hand,
            Edges(Role.REFUSED, ids_of(self.kept & ~edges_left), "Gone with them"),
            Edges(Role.ADDED, own, "It pays for these"),
        ]
        so_far = order[: place + 1]
        gone = "The shaded ones have gone, with their edges. A badge is what a vertex paid. " if place else ""
        peeled = Moment(
            "Peel the spanner: a vertex with the fewest edges left pays for them, and goes with them. "
            f"At its turn {chip(payer)} pays δ = {num(paid[payer])}.",
            [*scene, Badges(so_far, paid[so_far], "Edges paid for")],
            f"{gone}Each edge is paid for once, by the end that goes first. So how large can δ be?",
            claim="peel",
        )
        row = Line(order, paid[order], place, f"peeled off before {chip(payer)}" if place else "", "pays")
        tally = Tally(paid, "What each vertex pays", self.cap, "cap", int(paid[payer]))
        total = product(graph.n, self.cap)
        multiplied = Moment(
            f"No vertex pays more than {num(self.cap)}, so the spanner has at most {total} edges.",
            [in_hand, Badges(order, paid[order], "Edges paid for")],
            f"Here the most that any vertex pays is {num(paid.max())}. Click a vertex to make it the payer.",
            diagram=LineUp([row], tally, formula=[f"n × cap: {total}"]),
            claim="pays-little",
        )
        cycle = replace(self.no_short_cycle(), claim="no-short-cycle")
        return [cycle, peeled, *self.unfolded(place, edges_left, scene), multiplied]

    def no_short_cycle(self) -> Moment:
        graph, stretch, k = self.verdicts.graph, self.verdicts.stretch, depth_for(self.verdicts.stretch)
        if k == 1:
            because = "The count below needs no more. Below stretch 3 it cannot give less than n² edges."
            says = "Take k = 1. Like any graph here, the spanner has no cycle of 2k = 2 edges or fewer."
            return Moment(says, because=because)
        says = f"The spanner has no cycle of 2k = {num(2 * k)} edges or fewer."
        if stretch != 2 * k - 1:
            says = f"Take k = {num(k)}, the largest for which 2k − 1 is within the stretch. {says}"
        because = (
            f"The last edge of such a cycle would find the others kept: at most {num(2 * k - 1)} edges, "
            "none heavier than itself. That is a short detour, so it would be dropped."
        )
        spanner, since = self.verdicts.spanner
        hops = spanner._replace(length=np.ones(len(spanner.head)))
        cycles = []
        for item in np.flatnonzero(~self.verdicts.kept)[:DROPPED_EDGES_TRIED].tolist():
            x, y = graph.edges[edge := self.verdicts.order[item]].tolist()
            walk = dijkstra(hops, x, 2 * k - 1, y, AsOf(since, item)).path_to(y)
            # The diagram draws the edge as a shortest path, so it must be one.
            if walk and shortest_path(graph.adjacency, x, y)[0] >= graph.weights[edge]:
                cycles.append((walk, edge))
        if not cycles:
            return Moment(says, because=because)
        walk, edge = max(cycles, key=lambda cycle: len(cycle[0]))
        others, weight = plural(len(walk) - 1, "kept edge"), num(graph.weights[edge])
        length, own = graph.length_of(walk), graph.weights[edge]
        sign = at_most([[length]], [[2 * k - 1, own]])
        formula = [
            f"{term('the others', Role.DETOUR)} ≤ (2k − 1) × {term('w', Role.EXACT)}: a short detour",
            f"{term(num(length), Role.DETOUR)} {sign} {num(2 * k - 1)} × {term(weight, Role.EXACT)}",
        ]
        leg = Leg(walk, f"{others}, none heavier than w", Role.DETOUR)
        return Moment(
            f"{says} {edge_chip(graph, edge)} would have closed one of {len(walk)}, and was dropped.",
            [Walk(Role.DETOUR, walk, "Kept before it"), Edges(Role.REFUSED, edge, "Would close the cycle")],
            because,
            diagram=Straightened(
                [walk[0], walk[-1]],
                [leg],
                missing=[edge],
                whole=f"w = {weight}",
                formula=formula,
                letters={"x": walk[0], "y": walk[-1]},
            ),
        )

    def unfolded(self, place: int, edges_left: Mask, scene: Sequence[Overlay]) -> list[Moment]:
        graph, (order, paid), k = self.verdicts.graph, self.peeling, depth_for(self.verdicts.stretch)
        payer, n = int(order[place]), graph.n
        degree, search = int(paid[payer]), unfold(graph.adjacency.only(edges_left), payer, k)
        found = np.bincount(search.distance[search.order].astype(int))
        counts = [
            _level(int(count), degree, level) for level, count in enumerate(found[: MOST_LEVELS_WRITTEN + 1])
        ]
        others = order[place:][search.origin[order[place:]] == NONE]

        def tree(total: str, *formula: str) -> UnfoldedTree:
            levels = counts if len(found) == len(counts) else ()
            parents = search.parent[search.order]
            return UnfoldedTree(search.order, parents, levels, total, others, "farther away", formula=formula)

        within = f"Within {plural(k, 'edge')}"
        shows = [
            Region(Role.SEARCH, search.order, within, search.distance[search.order], payer),
            Edges(Role.TREE, graph.edge_ids(*search.branches), "The unfolded tree"),
            *scene,
        ]
        too_many = tree_size(self.cap + 1, k)
        needed = num(too_many) if too_many < 1e15 else "over 10¹⁵"
        return [
            Moment(
                f"{chip(payer)} has the fewest edges left, so every vertex that is left has at least "
                f"δ = {num(degree)}. Walk up to k = {num(k)} of them from {chip(payer)}, never turning back.",
                shows,
                f"The walks unfold into a tree, with no vertex twice: two that met would close a cycle of "
                f"2k = {num(2 * k)} edges or fewer.",
                diagram=tree("", "each walk can go on in at least δ − 1 ways"),
                claim="unfold",
            ),
            Moment(
                "The last level alone has at least (δ − 1)^k vertices, and there are only n. "
                "So δ is at most n^(1/k) + 1.",
                shows,
                f"Counting all levels gives the bill’s cap of {num(self.cap)}: to pay {num(self.cap + 1)} "
                f"would take {needed} vertices, and there are only {num(n)}.",
                diagram=tree(
                    f"{num(len(search.order))} ≤ n = {num(n)}",
                    f"last level: (δ − 1)^k ≤ n, so δ ≤ n^(1/k) + 1 ≈ {num(n ** (1 / k) + 1)}",
                    f"all levels, for δ = {num(self.cap + 1)}: {_sum(self.cap + 1, k)} > {num(n)}, "
                    f"so δ ≤ {num(self.cap)}",
                ),
                claim="pays-little",
            ),
        ]


def _level(count: int, degree: int, level: int) -> str:
    """Such as “7 ≥ 3 × 2”."""
    if level < 2:
        return num(count)
    least = " × ".join(map(str, [degree, *[degree - 1] * (level - 1)]))
    return (
        f"{least} = {num(count)}"
        if count == degree * (degree - 1) ** (level - 1)
        else f"{num(count)} ≥ {least}"
    )


def _sum(degree: int, depth: int) -> str:
    """Such as “1 + 3 + 6 = 10”."""
    size = tree_size(degree, depth)
    if size >= 1e15:
        return "10¹⁵ and more"
    if depth > 3 or degree < 2:
        return num(size)
    return (
        " + ".join(["1", *(num(degree * (degree - 1) ** level) for level in range(depth))])
        + f" = {num(size)}"
    )


def balance(graph: Graph, params: Params) -> Balance:
    k = depth_for(params.stretch)
    if k == 1:
        return Balance(
            "Below stretch 3 the count gives only n² edges, and on some graphs nothing less will do.",
            "A complete bipartite graph keeps them all. Points in the plane need only O(n) at any stretch "
            "above 1, but that takes geometry.",
            "n × (n − 1): O(n²)",
        )
    return Balance(
        "On any graph, each of the n vertices pays at most n^(1/k) + 1. "
        f"With k = {num(k)}, the size grows no faster than n^({k + 1}/{k}).",
        "A larger stretch forbids longer cycles. The tree is then deeper, so a lower degree fills it.",
        "n × (n^(1/k) + 1): O(n^(1+1/k))",
    )
