"""Why Baswana–Sen keeps its promise: the pass that dropped an edge had a way round it, by a centre."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural, summed
from stretchlab.graph import Graph
from stretchlab.phases.edgewise import Witness
from stretchlab.phases.sampled_clusters.live_edges import Turns
from stretchlab.spanners.baswana_sen.rounds import Forest
from stretchlab.trace import Edges, Marks, Moment, Overlay, Partition, Role, Walk, chip, edge_chip, term
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened

MOST_WEIGHTS_WRITTEN = 6


def witness_of(forests: Sequence[Forest], passes: Sequence[Turns], edge: int) -> Witness:
    """`passes[i]` was decided from `forests[i]`. No edge of the detour is heavier than the dropped one."""
    live = passes[0].live
    number, (x, y) = int(live.pass_of(edge)[0]), live.graph.edges[edge].tolist()
    number = min(number, passes[-1].number)
    forest, turns = next(each for each in zip(forests, passes, strict=True) if each[1].number >= number)
    radius, rounds = forest.radius, plural(forest.radius, "round")
    if number < turns.number:
        line, reason, caps = "inside", f"After {rounds} both ends were in one cluster", (radius, radius)
        there = forest.climb(x)
        why = "It was live at both ends, so no edge of either way to the centre is heavier."
    else:
        x, y = (y, x) if live.retired_in[2 * edge + 1] == number else (x, y)
        heads = turns.offers(x).heads
        entry = heads[forest.owner[heads] == forest.owner[y]][0]
        kept = f"{chip(x)}–{chip(entry)}"
        line, reason = "served", f"{chip(x)} kept {kept}, its lightest live edge into {chip(y)}’s cluster"
        there, caps = [x, *forest.climb(entry)], (radius + 1, radius)
        why = f"Both edges were live, so no edge is heavier on the ways from {chip(entry)} and {chip(y)}."
    back = forest.climb(y)
    most = summed(*[1] * (line == "served"), radius, radius)
    because = f"{why} After {rounds} a way has at most {plural(radius, 'edge')}, so at most {most} in all."
    facts = [
        f"dropped edge, then {chip(way[0])} to {chip(way[-1])}: {_falling(live.graph, edge, way)}"
        for way in (there, back)
        if len(way) > 1
    ]
    ways = [[x, *back], [y, *there]] if line == "inside" else [[x, *back]]
    return Witness(
        line,
        line,
        there + back[-2::-1],
        reason,
        because,
        there[-1],
        caps,
        ids_of(forest.owner == there[-1]),
        facts,
        {"z": there[1]} if line == "served" else {},
        lemmas=partial(_invariant, forests[: radius + 1], passes, ways),
        scene=clusters_of(forest, "at that time"),
    )


def clusters_of(forest: Forest, when: str) -> list[Overlay]:
    """In place of the last round's, which the build has left on the map. Single vertices are not drawn."""
    owner = forest.owner if forest.radius else np.full_like(forest.owner, NONE)
    centres = forest.centres if forest.radius else forest.centres[:0]
    return [Partition(owner, f"Cluster {when}"), Marks(Role.CENTRE, centres, f"Centre {when}")]


def _falling(graph: Graph, live_edge: int, way: Sequence[int]) -> str:
    """The live edge's weight, and those from one of its ends to the centre."""
    weights = [term(num(weight), Role.DETOUR) for weight in graph.weights[graph.edges_along(way)]]
    if len(weights) > MOST_WEIGHTS_WRITTEN:
        weights[MOST_WEIGHTS_WRITTEN - 2 : -1] = ["…"]
    return " ≥ ".join([term(num(graph.weights[live_edge]), Role.EXACT), *weights])


def _invariant(
    forests: Sequence[Forest], passes: Sequence[Turns], ways: Sequence[list[int]]
) -> list[tuple[str, Moment]]:
    """Each of the `ways` is the dropped edge, and then the way from its second end to the centre."""
    other, *way = max(ways, key=len)
    if len(way) < 2:
        return []
    member = _Member(forests, passes, other, way)
    return [("join", member.joins_lightly()), ("way", member.way_to_centre())]


@dataclass(frozen=True)
class _Member:
    """A vertex of the last of the forests. Its edge to `other` is live."""

    forests: Sequence[Forest]
    passes: Sequence[Turns]
    other: int
    way: list[int]

    def round_of(self, vertex: int) -> int:
        """The round in which it joined this cluster."""
        return next(each.radius for each in self.forests if each.owner[vertex] == self.way[-1])

    def joins_lightly(self) -> Moment:
        (x, z), number = self.way[:2], self.round_of(self.way[0])
        turns = self.passes[number - 1]
        graph, (edges, heads, _) = turns.live.graph, turns.offers(x)
        order = np.lexsort((heads != z, graph.weights[edges]))
        edges, heads, weights = edges[order], heads[order], graph.weights[edges[order]]
        lighter, stay = int(np.argmax(heads == z)), turns.live.pass_of(edges) > turns.number
        rows = [
            Line(heads, weights, lighter, "lighter: retired" if lighter else "", "live before"),
            Line(heads[stay], weights[stay], int(stay.sum()), "none is lighter than e", "live after"),
        ]
        if (others := ~stay & (np.arange(len(edges)) > lighter)).any():
            why = "into a cluster that it served, or retired by the far end"
            rows.insert(1, Line(heads[others], weights[others], int(others.sum()), why, "also retired"))
        joined, least = weights[lighter], weights[stay][0]
        says = f"In round {number}, {chip(x)} joined by its edge e to {chip(z)}, of weight {num(joined)}. "
        says += (
            f"It served each strictly nearer cluster, which retired its {plural(lighter, 'lighter edge')}."
            if lighter
            else "It had no lighter live edge. If it had, it would have served the cluster at the far end."
        )
        because = f"So no edge that stays live at {chip(x)} is lighter than e."
        if least == joined:
            because += " One that ties with e may stay: “no lighter” is all that the proof needs."
        shows = [
            *clusters_of(self.forests[number - 1], "before the round"),
            Marks(Role.FOCUS, x, "Joins"),
            Marks(Role.LIT, z, "Far end of e"),
            Edges(Role.ADDED, edges[lighter], "It joins by this"),
            Edges(Role.TESTED, edges[stay], "Still live"),
        ]
        formula = [f"w(e) ≤ each edge that stays live at {chip(x)}", f"{num(joined)} ≤ {num(least)}"]
        diagram = LineUp(rows, formula=formula, letters={"a": x, "b": z})
        return Moment(says, shows, because, diagram=diagram, claim="join-is-light")

    def way_to_centre(self) -> Moment:
        graph, way, rounds = self.passes[0].live.graph, self.way, self.forests[-1].radius
        (x, z), live_edge = way[:2], int(graph.edge_ids(self.other, way[0])[0])
        weights = graph.weights[graph.edges_along(way)]
        legs = [
            Leg(
                [a, b],
                f"{'e: ' * (a == x)}weight {num(weight)}, round {self.round_of(a)}",
                Role.DETOUR,
                False,
            )
            for a, b, weight in zip(way[:MOST_WEIGHTS_WRITTEN], way[1:], weights, strict=False)
        ]
        says = (
            f"{edge_chip(graph, live_edge)} was still live after the joins of round i = {rounds}, "
            "so is no lighter than e. "
        )
        if len(way) > 2:
            says += f"And e was live at {chip(z)}, so is no lighter than any edge of {chip(z)}’s older way."
        else:
            says += f"And e is the whole way from {chip(x)} to its centre {chip(z)}."
        because = (
            "A round puts at most one edge in front of an older way. So by induction a way has at most i "
            "edges after round i, and from a live edge, weights never rise towards the centre."
        )
        formula = [
            f"{term('live edge', Role.EXACT)} ≥ {term('w(e)', Role.DETOUR)} ≥ "
            f"{term('each edge of the older way', Role.DETOUR)}",
            _falling(graph, live_edge, way),
        ]
        shows = [
            *clusters_of(self.forests[-1], "at that time"),
            Walk(Role.DETOUR, way, "Way to the centre"),
            Marks(Role.FOCUS, x, "Member"),
            Marks(Role.LIT, way[-1], "Its centre"),
        ]
        diagram = Straightened(
            [self.other, x],
            legs,
            missing=[live_edge],
            rungs=way[1 : len(legs) + 1],
            whole=f"live at {chip(x)}",
            formula=formula,
            letters={"a": x, "b": z},
        )
        return Moment(says, shows, because, diagram=diagram, claim="way-to-centre")
