"""Why roots that cover the heavy vertices keep every distance within +2."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from stretchlab.base.arrays import Ints, Mask, ids_of
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import all_light_diagram, missing_along, outcome, prove_by_root
from stretchlab.phases.covers.covered_trees import CoveredTrees
from stretchlab.phases.covers.degrees import heaviest_edge, level_of, light_edges
from stretchlab.phases.covers.level_choice import LevelChoice
from stretchlab.trace import Edges, Listing, Marks, Moment, Overlay, Recorder, Role, chip, edge_chip, term
from stretchlab.trace.diagrams import Leg, Straightened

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
      take the level of w’s degree          @level
      its Eᵢ holds the whole path           @holds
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
            held = all_light_diagram(pair.path, self.heavy)
            trace.step("light", Moment(says, [shaded], because, asks, diagram=held, claim="all-light"))
            return

        place = heaviest_edge(graph, pair.path)
        ends = pair.path[place : place + 2]
        edge, w = graph.edges_along(ends)[0], min(ends, key=graph.degrees.__getitem__)
        levels = [group.level for group in self.groups if group.level]
        group = self.groups[level_of(levels, w) if levels else 0]
        root, missing = int(group.cover.covered_by[w]), missing_along(spanner, pair.path)
        shows: list[Overlay] = [shaded, pair.exact_walk, Edges(Role.TESTED, edge, "Both ends heavy")]
        if group.level:
            choice = LevelChoice(levels, group.level, pair, w, root, group.cover.members, missing)
            trace.step("heavy", replace(choice.top_edge(edge, shows), asks=asks))
            trace.step("level", choice.its_level())
            trace.step("holds", choice.holds_the_path())
        else:
            says = (
                f"The edge {edge_chip(graph, edge)} of this path has two heavy ends, "
                "so the spanner may lack it."
            )
            because = f"But every heavy vertex has a root as a neighbour: w = {chip(w)} has r = {chip(root)}."
            in_hand = [] if w in (pair.u, pair.v) else [w]
            shows += [Marks(Role.FOCUS, in_hand, "The vertex w"), Marks(Role.LIT, root, "Its root r")]
            diagram = _split_at(pair.path, w, root, missing)
            trace.step("heavy", Moment(says, shows, because, asks, diagram=diagram, claim="heavy-on-path"))
        prove_by_root(group.trees, pair, pair.path, (w, root), trace)


def _split_at(path: list[int], w: int, root: int, missing: Ints) -> Straightened:
    at = path.index(w)
    parts = path[: at + 1], path[at:]
    legs = [Leg(part, str(len(part) - 1), Role.EXACT) for part in parts if len(part) > 1]
    if root not in path:
        legs.append(Leg([w, root], "1", Role.TREE, braced=False))
    lengths = " + ".join(str(len(part) - 1) for part in parts)
    formula = ["d(u, v) = d(u, w) + d(w, v)", term(f"{len(path) - 1} = {lengths}", Role.EXACT)]
    return Straightened(path, legs, missing=missing, formula=formula, letters={"w": w, "r": root})
