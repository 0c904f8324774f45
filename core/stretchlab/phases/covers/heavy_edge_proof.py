"""Why roots that cover the heavy vertices keep every distance within +2."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from stretchlab.base.arrays import Mask, ids_of
from stretchlab.base.wording import num
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import held_diagram, missing_along, outcome, prove_by_root
from stretchlab.phases.covers.covered_trees import CoveredTrees
from stretchlab.phases.covers.degrees import degree_badges, heaviest_edge, level_of, light_edges
from stretchlab.trace import Edges, Listing, Marks, Moment, Overlay, Recorder, Role, chip, edge_chip, term
from stretchlab.trace.diagrams import Leg, Straightened

MOST_RANKED = 10
"""Vertices of a path whose edges each get a brace."""

HEAVY_EDGE_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G
    if every edge of it has a light end:
      H holds the whole path                @light
    else it has a heavy vertex w            @heavy
      go by the root that covers w, +2      @root
    so dʜ(u, v) ≤ d(u, v) + 2                 @answer
    """,
)
HEAVIEST_EDGE_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G
    if every edge of it has a light end:
      H holds the whole path                @light
    else rank edges by their lower degree
      w ← the lower end of the top edge     @heavy
      the Eᵢ of w’s level holds the path
      go by its root that covers w, +2      @root
    so dʜ(u, v) ≤ d(u, v) + 2                 @answer
    """,
)
"""Where trees grow in levels, not every heavy vertex will do: its level may lack an edge of the path."""


@dataclass(frozen=True)
class HeavyEdgeProof:
    """The spanner holds every edge with an end that is not `heavy`, and these trees."""

    heavy: Mask
    groups: Sequence[CoveredTrees]

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        graph, shaded = spanner.graph, Marks(Role.HEAVY, ids_of(self.heavy), "Heavy")
        all_light = bool(light_edges(graph, self.heavy)[graph.edges_along(pair.path)].all())
        prompt = "Heavy vertices are shaded. Does every edge of this shortest path have a light end?"
        asks = yes_or_no(prompt, all_light, [shaded, pair.exact_walk])
        if all_light:
            says = f"{outcome(pair)} Every edge of this shortest path has a light end, so it is kept."
            because = "Only an edge between heavy vertices is ever dropped."
            held = held_diagram(pair.path)
            trace.step("light", Moment(says, [shaded], because, asks, diagram=held, claim="all-light"))
            return

        place = heaviest_edge(graph, pair.path)
        ends = pair.path[place : place + 2]
        edge, w = graph.edges_along(ends)[0], min(ends, key=graph.degrees.__getitem__)
        group = self._group_of(w)
        shows: list[Overlay] = [shaded, pair.exact_walk, Edges(Role.TESTED, edge, "Both ends heavy")]
        says = (
            f"The edge {edge_chip(graph, edge)} of this path has two heavy ends, so the spanner may lack it."
        )
        because = f"But the roots were chosen to cover every heavy vertex, w = {chip(w)} among them."
        ranks = []
        if level := group.level:
            degree, edges = num(graph.degrees[w]), level.edges_name
            says = (
                "Not every heavy vertex will do here. Rank each edge by the lower degree of its ends. "
                f"The top one of this path is {edge_chip(graph, edge)}, and its lower end w = {chip(w)} "
                f"is heavy, of degree {degree}."
            )
            because = (
                f"So a root for degree ≥ {level.least} covers w. Its tree grew only in {edges}: the edges of "
                f"rank at most {level.most}. No edge of the path, and none at w, ranks above {degree}, so "
                f"{edges} holds them all."
            )
            shows = [level.restriction, *shows, degree_badges(graph, pair.path)]
            ranks = [f"any rank on the path ≤ degree of w ≤ top rank in {edges}", f"{degree} ≤ {level.most}"]
        if w not in (pair.u, pair.v):
            shows.append(Marks(Role.FOCUS, w, "Heavy, on the path"))
        at = pair.path.index(w)
        parts = pair.path[: at + 1], pair.path[at:]
        legs = [Leg(part, str(len(part) - 1), Role.EXACT) for part in parts if len(part) > 1]
        if level and len(pair.path) <= MOST_RANKED:
            legs = [
                Leg(two, f"rank {graph.degrees[list(two)].min()}", Role.EXACT) for two in pairwise(pair.path)
            ]
        formula = [
            *ranks,
            f"d = {term(' + '.join(str(len(part) - 1) for part in parts), Role.EXACT)}, split at {chip(w)}",
        ]
        diagram = Straightened(pair.path, legs, missing=missing_along(spanner, pair.path), formula=formula)
        trace.step("heavy", Moment(says, shows, because, asks, diagram=diagram, claim="heavy-on-path"))
        prove_by_root(group.trees, pair, pair.path, (w, int(group.cover.covered_by[w])), trace)

    def _group_of(self, vertex: int) -> CoveredTrees:
        levels = [group.level for group in self.groups if group.level]
        return self.groups[level_of(levels, vertex) if levels else 0]
