"""Light and heavy vertices, the edges that are cheap to keep, and levels of degree."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from stretchlab.base.arrays import Ints, Mask, ids_of
from stretchlab.base.wording import num, plural, product, sub
from stretchlab.engine.parameters import Number
from stretchlab.engine.questions import click_all, yes_or_no
from stretchlab.engine.spanner import SpannerBuilder
from stretchlab.graph import Adjacency, Graph
from stretchlab.trace import (
    Badges,
    Choice,
    Edges,
    Focus,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Role,
    chip,
    edge_chip,
)
from stretchlab.trace.diagrams import Line, LineUp

LIGHT_THRESHOLD = Number(
    "threshold",
    "Threshold t",
    "A vertex of degree t or less is light, and keeps all its edges. The usual value is ⌊√n⌋.",
    lambda graph, params: math.isqrt(graph.n),
    why="No degree is below 0.",
)


def log_n(graph: Graph) -> float:
    return math.log2(max(graph.n, 2))


def edge_degrees(graph: Graph) -> Ints:
    """The degree of an edge is the smaller degree of its ends."""
    return np.minimum(graph.degrees[graph.edges[:, 0]], graph.degrees[graph.edges[:, 1]])


def light_edges(graph: Graph, heavy: Mask) -> Mask:
    """Those with at least one end that is not heavy."""
    return np.asarray(~(heavy[graph.edges[:, 0]] & heavy[graph.edges[:, 1]]))


def light_part(graph: Graph, heavy: Mask) -> Adjacency:
    """The edges with no heavy end."""
    return graph.adjacency.only(~(heavy[graph.edges[:, 0]] | heavy[graph.edges[:, 1]]))


def heaviest_edge(graph: Graph, path: list[int]) -> int:
    """The place on the path at which its edge of highest degree starts."""
    degrees = graph.degrees[path]
    return int(np.argmax(np.minimum(degrees[:-1], degrees[1:])))


def degree_badges(graph: Graph, vertices: Ints | list[int] | None = None) -> Badges:
    shown = np.arange(graph.n) if vertices is None else vertices
    return Badges(shown, graph.degrees[shown], "Degree")


def find_heavy(graph: Graph, least: int, trace: Recorder, parameter: str = "the threshold") -> Mask:
    """The vertices of degree `least` or more, with a step on the line `heavy`.

    `parameter` names the one that sets `least`, and is empty if none does.
    """
    heavy = graph.degrees >= least
    count = int(heavy.sum())

    def narrate() -> Moment:
        shows = [Marks(Role.HEAVY, ids_of(heavy), "Heavy"), degree_badges(graph)]
        if count == 0:
            says = f"No vertex is heavy: that takes degree {num(least)}, and the highest is "
            can_lower = parameter and graph.m
            cure = f"Lower {parameter} to make some heavy." if can_lower else "That takes a denser graph."
            because = f"So no vertex needs covering. {cure}"
            return Moment(f"{says}{num(graph.degrees.max(initial=0))}.", shows, because)
        says = (
            f"A vertex of degree {num(least)} or more is heavy: {num(count)} of the {num(graph.n)} "
            f"{'is' if count == 1 else 'are'}. {'The others are' if count < graph.n else 'None is'} light."
        )
        because = (
            "A light vertex has few edges. A heavy one has many neighbours, so it is easy to get next to."
        )
        prompt = f"Click the heavy vertices: those of degree {num(least)} or more."
        return Moment(says, shows, because, click_all(prompt, ids_of(heavy)))

    trace.step("heavy", narrate)
    return heavy


def is_it_light(
    graph: Graph, heavy: Mask, among: Mask, prompt: str, shows: Sequence[Overlay]
) -> Choice | None:
    """Asks about one of the edges `among`, whose name goes in the prompt's {}.

    Yes means it has a light end.
    """
    heavy_ends = heavy[graph.edges].sum(axis=1)
    # One heavy end is the case that is easiest to get wrong. The counts toss a coin between that and two.
    kinds = [edges for count in (1, 2) if len(edges := ids_of(among & (heavy_ends == count)))]
    if not kinds:
        return None
    edges = kinds[(graph.m + int(heavy.sum())) % len(kinds)]
    edge = edges[len(edges) // 2]
    scene = [*shows, Edges(Role.TESTED, edge, "Under test")]
    return yes_or_no(prompt.format(edge_chip(graph, edge)), bool(heavy_ends[edge] == 1), scene)


def keep_light_edges(builder: SpannerBuilder, least: int, trace: Recorder) -> None:
    """Keeps and charges every edge with an end of degree below `least`, on the line `light`."""
    graph, undecided = builder.graph, ~builder.kept
    heavy = graph.degrees >= least
    light = light_edges(graph, heavy)
    new = ids_of(light & undecided)

    def narrate() -> Moment:
        shaded, count = Marks(Role.HEAVY, ids_of(heavy), "Heavy"), int(light.sum())
        if count == 0:
            return Moment("No edge has a light end, so this step keeps none.", [shaded])
        says = f"The {builder.noun} keeps every edge with a light end: {plural(count, 'edge')}"
        says += "." if len(new) == count else f", {num(len(new))} of them new."
        because = f"No light vertex here has more than {plural(graph.degrees[~heavy].max(), 'edge')}."
        prompt = "Heavy vertices are shaded. Is {} among the edges kept next?"
        asks = is_it_light(graph, heavy, undecided, prompt, [shaded])
        return Moment(says, [shaded, Edges(Role.ADDED, new, "Has a light end")], because, asks)

    at, payers = trace.step("light", narrate), int((~heavy).sum())
    builder.keep(new, at)
    trace.scanned(graph.m)
    reason = f"{num(least - 1)} for each of {plural(payers, 'light vertex')}"
    argue = partial(_argue_light, graph, least, new)
    trace.charge(lambda: trace.edge_line("Light edges", at, payers * (least - 1), reason, argue))


def _argue_light(graph: Graph, least: int, new: Ints, focus: Focus) -> list[Moment]:
    degrees, cap, count = graph.degrees, least - 1, len(new)
    order, payers = np.argsort(degrees, kind="stable"), int((degrees < least).sum())
    payer = focus[0] if focus and degrees[focus[0]] < least else int(order[payers - 1])
    shaded, in_hand = Marks(Role.HEAVY, order[payers:], "Heavy"), Marks(Role.FOCUS, payer, "The payer")
    says = (
        "Each of these edges has a light end, and that end pays. "
        f"{chip(payer)} is light, with {plural(degrees[payer], 'edge')}."
    )
    because = f"A vertex with more than {plural(cap, 'edge')} is heavy, and pays nothing here."
    own = Edges(Role.ADDED, graph.adjacency.edges_at(payer), f"Edge at {chip(payer)}")
    if earlier := len(np.setdiff1d(own.edges, new)):
        because += f" Another line kept {num(earlier)} of these edges first, and counts them."
    one = Moment(says, [shaded, own, in_hand, degree_badges(graph, [payer])], because, claim="light-edges")
    says = (
        f"Line the vertices up by degree: {plural(payers, 'light one')}, and none owes more than {num(cap)}."
    )
    line = Line(order, degrees[order], payers, f"light: degree ≤ {num(cap)}", "degree")
    diagram = LineUp(
        [line],
        formula=["edges ≤ light vertices × the most that one owes", f"{num(count)} ≤ {product(payers, cap)}"],
    )
    return [
        one,
        Moment(
            says,
            [shaded, in_hand],
            f"Even if all n were light, they would owe at most n × {num(cap)}.",
            diagram=diagram,
            claim="light-edges",
        ),
    ]


@dataclass(frozen=True, eq=False)
class DegreeLevel:
    """Vertices to cover, and edges to search in: all those at a vertex of degree `most` or less."""

    graph: Graph
    index: int
    delta: float
    most: int

    @property
    def least(self) -> int:
        """The lowest degree to cover."""
        return math.ceil(self.delta)

    @property
    def vertices(self) -> Mask:
        """Vᵢ."""
        return np.asarray(self.graph.degrees >= self.least)

    @property
    def edges(self) -> Mask:
        """Eᵢ."""
        return np.asarray(edge_degrees(self.graph) <= self.most)

    @property
    def edges_name(self) -> str:
        return f"E{sub(self.index)}"

    @property
    def subgraph(self) -> Edges:
        return Edges(Role.SUBGRAPH, ids_of(self.edges), f"{self.edges_name}: an end of degree ≤ {self.most}")

    @property
    def restriction(self) -> Edges:
        """`subgraph`, or nothing where it is the whole graph and would only hide what is drawn on it."""
        return replace(self.subgraph, edges=[]) if self.edges.all() else self.subgraph


def halving_levels(graph: Graph, top: int) -> list[DegreeLevel]:
    """For i = 0..top and δ = n/2ⁱ: degree at least δ, edge degree below 2δ. Empty levels are left out."""
    deltas = [graph.n / 2**index for index in range(top + 1)]
    return [
        DegreeLevel(graph, index, delta, math.ceil(2 * delta) - 1)
        for index, delta in enumerate(deltas)
        if 0 < delta <= graph.degrees.max(initial=0)
    ]


def doubling_levels(graph: Graph, first: int) -> list[DegreeLevel]:
    """For δ = first·2ⁱ, up to the highest degree: degree at least δ, edge degree at most 2δ."""
    count = (int(graph.degrees.max(initial=0)) // first).bit_length()
    return [DegreeLevel(graph, index, first << index, 2 * first << index) for index in range(count)]


def level_of(levels: list[DegreeLevel], vertex: int) -> int:
    """The place in the list of the level that covers the vertex and may use all of its edges."""
    fits = [place for place, level in enumerate(levels) if level.least <= level.graph.degrees[vertex]]
    return max(fits, key=lambda place: levels[place].least)


def show_level(level: DegreeLevel, trace: Recorder) -> int:
    """One step, on the line `level`. Picking out the level's edges looks at each from both ends."""

    def narrate() -> Moment:
        graph, targets, usable = level.graph, ids_of(level.vertices), level.subgraph
        says = (
            f"V{sub(level.index)} holds the vertices of degree {num(level.least)} or more: "
            f"{num(len(targets))} of {num(graph.n)}. {level.edges_name} holds the edges with an end of "
            f"degree {num(level.most)} or less: "
            f"{num(len(usable.edges))} of {num(graph.m)}."
        )
        because = "A lower degree can take more vertices to cover, but it never leaves more edges to search."
        if usable.empty:
            because = "No edge has an end of so low a degree, so no shortest path needs this level."
        shows = [usable, Marks(Role.HEAVY, targets, f"Degree ≥ {level.least}"), degree_badges(graph, targets)]
        return Moment(says, shows, because)

    trace.scanned(2 * level.graph.m)
    return trace.step("level", narrate)
