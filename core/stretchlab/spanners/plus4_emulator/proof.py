"""Why the emulator keeps every distance within +4: one new edge spans all between the heavy ends."""

from dataclasses import dataclass, replace

from stretchlab.base.arrays import Mask, ids_of
from stretchlab.base.wording import num
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.additive_proof import all_light_diagram, missing_along, outcome, outside
from stretchlab.phases.sampled_clusters.stars import Stars
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Arcs, Edges, Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

EMULATOR_PROOF_CODE = Listing(
    "Why the promise holds",
    """
    if no edge of the path has two
        heavy ends: H holds it              @light
    x, y ← first, last heavy on the path    @ends
    a, b ← their dominators                 @ties
    if a = b: no edge is needed             @same
    else H joins them: ≤ 1 + d(x, y) + 1    @edge
    a new edge is as long as a real path    @real
    so dʜ(u, v) ≤ d(u, v) + 2 + 2           @answer
    """,
)


@dataclass(frozen=True)
class DominatorProof:
    heavy: Mask
    stars: Stars

    def __call__(self, emulator: Spanner, pair: Pair, trace: Recorder) -> None:
        graph, path, heavy = emulator.graph, pair.path, self.heavy[pair.path]
        result, d = outcome(pair, "emulator"), term(num(pair.exact), Role.EXACT)
        shows: list[Overlay] = [Marks(Role.HEAVY, ids_of(self.heavy), "Heavy"), pair.exact_walk]
        if not (heavy[:-1] & heavy[1:]).any():
            because = "Every edge of this shortest path has a light end, so it is kept."
            held = all_light_diagram(path, self.heavy)
            trace.step("light", Moment(result, shows, because, diagram=held, claim="all-light"))
            return

        places = ids_of(heavy)
        part = slice(places[0], places[-1] + 1)
        x, y, span = path[part][0], path[part][-1], len(path[part]) - 1
        (head, tail), missing = outside(path, part), missing_along(emulator, path)
        says = (
            f"The first and last heavy vertices of this shortest path are x = {chip(x)} "
            f"and y = {chip(y)}, {span} apart."
        )
        because = "Any edge before the first or after the last has a light end, so it is kept."
        diagram = Straightened(
            path,
            [*head, Leg(path[part], str(span), Role.EXACT), *tail] if head or tail else [],
            missing=missing,
            letters={"x": x, "y": y},
            formula=[
                "d(u, v) = d(u, x) + d(x, y) + d(y, v)",
                term(f"{len(path) - 1} = {part.start} + {span} + {len(path) - part.stop}", Role.EXACT),
            ],
        )
        shows = [*shows, Marks(Role.FOCUS, [x, y], "First or last heavy")]
        trace.step("ends", Moment(says, shows, because, diagram=diagram, claim="heavy-ends"))

        up, down = self.stars.way_to_centre(x), self.stars.way_to_centre(y)[::-1]
        a, b = up[-1], down[0]
        first, last = ([Leg(way, "1", Role.DETOUR)] if len(way) > 1 else [] for way in (up, down))
        says = " ".join(
            f"{chip(end)} is its own dominator {letter}."
            if end == own
            else f"{chip(end)} keeps its edge to the dominator {letter} = {chip(own)}."
            for end, own, letter in ((x, a, "a"), (y, b, "b"))
        )
        ties = Edges(Role.ADDED, [*graph.edges_along(up), *graph.edges_along(down)], "Edge to a dominator")
        shows = [*shows, ties, Marks(Role.LIT, [a, b], "Dominator of a heavy end")]
        steps = " and ".join(term(f"{len(way) - 1} ≤ 1", Role.DETOUR) for way in (up, down))
        diagram = replace(
            diagram,
            letters={**diagram.letters, "a": a, "b": b},
            legs=[*diagram.legs, *(leg._replace(braced=False) for leg in first + last)],
            formula=["dʜ(x, a) ≤ 1 and dʜ(b, y) ≤ 1", steps],
        )
        trace.step(
            "ties",
            Moment(
                says,
                shows,
                "So each heavy end is at most 1 from its dominator.",
                diagram=diagram,
                claim="to-dominators",
            ),
        )

        across = breadth_first(graph.adjacency, a, b).path_to(b)
        weight = len(across) - 1
        bound = f"{weight} ≤ 1 + {span} + 1"
        middle = [Leg(across, bound, Role.ROUTE, as_one_edge=weight > 1)] if weight else []
        if weight:
            says = (
                f"The emulator joins {chip(a)} and {chip(b)} by one edge, which weighs "
                f"their distance: {weight}."
            )
            because = (
                f"That is no longer than stepping down to {chip(x)}, following the path to "
                f"{chip(y)} and stepping up: {bound}."
            )
            shows = [*shows, Arcs(Role.ADDED, [(a, b)], [weight], "The edge that serves")]
        else:
            says, because = (
                f"Both have the same dominator, {chip(a)}.",
                "So no edge between dominators is needed.",
            )
        legs = [*head, *first, *middle, *last, *tail]
        formula = ["d(a, b) ≤ 1 + d(x, y) + 1", term(bound, Role.ROUTE)]
        diagram = replace(diagram, legs=legs, formula=formula)
        trace.step(
            "edge" if weight else "same", Moment(says, shows, because, diagram=diagram, claim="one-edge")
        )
        if weight > 1:
            trace.step("real", _stands_for(across))

        length = sum(len(leg.walk) - 1 for leg in legs)
        closing = (
            f"So {length}"
            if pair.reported == length
            else f"There is a shorter way still: {num(pair.reported)} ≤ {length}"
        )
        because = (
            f"By way of the dominators it is {length}: visiting each adds at most 2 to d. "
            f"{closing} ≤ {num(pair.exact)} + 4."
        )
        lengths = " + ".join(term(len(leg.walk) - 1, leg.role) for leg in legs)
        diagram = replace(
            diagram,
            formula=[
                f"walk ≤ {term('d', Role.EXACT)} + 2 (at a) + 2 (at b)",
                f"{lengths} ≤ {d} + 2 + 2",
            ],
        )
        trace.step(
            "answer", Moment(result, [each for each in shows if each is not ties], because, diagram=diagram)
        )


def _stands_for(path: list[int]) -> Moment:
    """A new edge above the shortest path between its ends."""
    a, b, weight = path[0], path[-1], len(path) - 1
    says = (
        f"The graph lacks that edge, but it has a path of {weight} edges from {chip(a)} to {chip(b)}. "
        "So the new edge is no short cut."
    )
    because = "Put such a path for each new edge, and any way in the emulator is as long a walk in the graph."
    shows = [
        Walk(Role.DETOUR, path, "The path it stands for"),
        Arcs(Role.ADDED, [(a, b)], [weight], "The edge that serves"),
    ]
    formula = [
        "weight of a new edge ab = d(a, b)",
        f"{term(weight, Role.ROUTE)} = {term(weight, Role.EXACT)}",
    ]
    diagram = Straightened(
        path,
        [Leg(path, "", braced=False, as_one_edge=True)],
        whole=f"d(a, b) = {weight}",
        letters={"a": a, "b": b},
        formula=formula,
    )
    return Moment(says, shows, because, diagram=diagram, claim="no-shrinking")
