"""Why the (2,1)-spanner keeps its promise: go by the centre of every second vertex of a shortest path."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.phases.edgewise import show_if_intact
from stretchlab.phases.sampled_clusters.stars import Stars
from stretchlab.trace import Edges, Fold, Listing, Marks, Moment, Recorder, Region, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

STAR_PROOF_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G           @path
    a cluster’s neighbours are within 2     @near
      of its centre in H
    for each two edges x–y–z of the path:
      by y’s centre: dʜ(x, z) ≤ 2 + 2, or   @leg
      y is in no cluster, and kept both     @loose
    a last single edge takes ≤ 2 + 1        @odd
    so dʜ(u, v) ≤ 2d + 1                    @answer
    """,
)

MOST_PIECES = 6
"""A diagram has room for so many. The last then stands for all the rest of the path."""


def _seconds(path: list[int]) -> Marks:
    return Marks(Role.FOCUS, path[1::2], "Every second vertex")


@dataclass(frozen=True)
class StarProof:
    stars: Stars

    def approach(self, spanner: Spanner, x: int, y: int) -> list[int]:
        """At most 2 edges of H from x to the centre of its neighbour y, or to y if that is in no cluster."""
        owner, near = self.stars.owner, spanner.adjacency.neighbours(x)
        if owner[y] == NONE:
            return [x, y]
        if owner[x] == owner[y]:
            return self.stars.way_to_centre(x)
        entry = y if y in near else int(near[owner[near] == owner[y]][0])
        return [x, *self.stars.way_to_centre(entry)]

    def leg(self, spanner: Spanner, path: list[int], place: int) -> list[int]:
        """From the vertex before `place` to the one after it, or to the end of the path."""
        y, last = path[place], place + 1 == len(path)
        back = self.stars.way_to_centre(y) if last else self.approach(spanner, path[place + 1], y)
        return self.approach(spanner, path[place - 1], y) + back[-2::-1]

    def walk(self, spanner: Spanner, path: list[int]) -> list[int]:
        legs = (self.leg(spanner, path, place) for place in range(1, len(path), 2))
        return [path[0], *(vertex for leg in legs for vertex in leg[1:])]

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        if show_if_intact(spanner, pair, trace):
            return
        path, d = pair.path, len(pair.path) - 1
        edges = spanner.graph.edges_along(path)
        missing = Edges(Role.MISSING, edges[~spanner.kept[edges]], "Dropped from the path")
        says = f"A shortest path has {plural(d, 'edge')}. The spanner lacks {num(len(missing.edges))}."
        because = "Follow it two edges at a time, going by the centre of every second vertex that has one."
        trace.step(
            "path",
            Moment(
                says,
                [pair.exact_walk, missing, _seconds(path)],
                because,
                diagram=self._diagram(spanner, path, 0),
            ),
        )

        if lemma := self._near_centre(spanner, path):
            trace.step("near", lemma)

        def the_rest(legs: slice) -> Moment:
            says = (
                f"{plural(legs.stop - legs.start, 'more pair')} of edges cost at most 4 each in the same way."
            )
            walk = self.walk(spanner, path[2 * legs.start : 2 * legs.stop + 1])
            shows = [pair.exact_walk, Walk(Role.DETOUR, walk, "Way by the centres")]
            return Moment(says, shows, diagram=self._diagram(spanner, path, 2 * legs.stop))

        lines = ("leg", "loose"), (self.stars.owner[path[1:d:2]] == NONE).astype(int)
        trace.steps(
            d // 2, lines, lambda leg: self._leg(spanner, pair, 2 * leg + 1), fold=Fold(the_rest, shown=3)
        )
        if d % 2:
            trace.step("odd", lambda: self._leg(spanner, pair, d))
        trace.step("answer", lambda: self._answer(spanner, pair))

    def _near_centre(self, spanner: Spanner, path: list[int]) -> Moment | None:
        """The key lemma, on an edge of the path that needs it most."""
        owner, graph = self.stars.owner, spanner.graph
        sides = [
            (path[beside], path[place])
            for place in range(1, min(len(path), 2 * MOST_PIECES), 2)
            for beside in (place - 1, place + 1)
            if beside < len(path) and owner[path[place]] not in (NONE, path[beside])
        ]
        if not sides:
            return None
        x, y = max(sides, key=lambda side: (len(way := self.approach(spanner, *side)), side[1] not in way))
        walk, centre, edge = self.approach(spanner, x, y), int(owner[y]), graph.edge_ids(x, y)
        if owner[x] == centre:
            case = "is in it too, so kept its own edge to the centre"
        elif owner[x] == NONE:
            case = "is in no cluster, so kept all its edges"
        else:
            case = f"is in another cluster, so has a kept edge into this one: to {chip(walk[1])}"
        legs = [
            Leg(
                [a, b],
                "to the centre" if owner[a] == centre else "into the cluster",
                Role.DETOUR,
                braced=False,
            )
            for a, b in pairwise(walk)
        ]
        cluster = Region(Role.CLUSTER, ids_of(owner == centre), "Cluster", centre=centre)
        formula = [
            "a neighbour to the centre ≤ 1 + 1",
            f"{chip(x)} to {chip(centre)}: {term(len(walk) - 1, Role.DETOUR)} ≤ 2",
        ]
        return Moment(
            f"{chip(y)} is in the cluster of {chip(centre)}. Its neighbour {chip(x)} {case}.",
            [Walk(Role.DETOUR, walk, "Way to the centre"), Marks(Role.LIT, centre, "Centre of the cluster")],
            "Any neighbour is in the cluster or has a kept edge into it, and each member kept its edge to "
            "the centre. So the spanner has it within 2 of the centre.",
            diagram=Straightened(
                [x, y],
                legs,
                [cluster],
                edge[~spanner.kept[edge]],
                whole="neighbours",
                formula=formula,
                letters={"x": x, "y": y, "c": centre},
            ),
            claim="near-centre",
        )

    def _diagram(self, spanner: Spanner, path: list[int], until: int, in_hand: int = NONE) -> Straightened:
        """With the pieces that start before the place `until`. That round the place `in_hand` is split."""
        owner, d = self.stars.owner, len(path) - 1
        if in_hand >= 2 * MOST_PIECES - 1 and d > 2 * MOST_PIECES:  # No room for it: it is shown on its own.
            part = path[in_hand - 1 : in_hand + 2]
            return replace(self._diagram(spanner, part, 1, 1), whole=f"{len(part) - 1} of the path’s {d}")
        cuts = [*range(0, d, 2)][:MOST_PIECES]
        legs, areas, walked, allowed = [], {}, [], []
        for first, last in pairwise([*cuts, d]):
            if first >= until:
                break
            walk, centre = self.walk(spanner, path[first : last + 1]), int(owner[path[first + 1]])
            walked.append(len(walk) - 1)
            allowed.append(2 * (last - first) + (last - first) % 2)
            if centre != NONE:
                areas[centre] = Region(Role.CLUSTER, ids_of(owner == centre), "Cluster", centre=centre)
            if first + 1 == in_hand and centre != NONE:
                turn = walk.index(centre)
                halves = zip((walk[: turn + 1], walk[turn:]), (2, allowed[-1] - 2), strict=True)
                legs += [
                    Leg(half, f"{len(half) - 1} ≤ {most}", Role.DETOUR) for half, most in halves if half[1:]
                ]
            else:
                legs.append(Leg(walk, f"{walked[-1]} ≤ {allowed[-1]}", Role.DETOUR))
        left, right = (" + ".join(term(each, Role.DETOUR) for each in side) for side in (walked, allowed))
        formula = [f"{left} + …", f"≤ {right} + …"] if walked else []
        if len(walked) == len(cuts):
            total = f" = {sum(walked)}" if len(walked) > 1 else ""
            formula = [left + total, f"≤ {right} = 2 × {term(d, Role.EXACT)}{' + 1' if d % 2 else ''}"]
            formula = [" ".join(formula)] if len(walked) == 1 else formula
        if walked:
            odd = ", an odd last one ≤ 2 + 1: in all ≤ 2d + 1" if d % 2 else ": in all ≤ 2d"
            formula.insert(0, f"two edges cost ≤ 2 + 2{odd}")
        edges = spanner.graph.edges_along(path)
        return Straightened(path, legs, [*areas.values()], edges[~spanner.kept[edges]], formula=formula)

    def _leg(self, spanner: Spanner, pair: Pair, place: int) -> Moment:
        walk, y = self.leg(spanner, pair.path, place), pair.path[place]
        centre, most = int(self.stars.owner[y]), 3 if y == pair.v else 4
        ends = (
            f"the spanner leads from {chip(walk[0])} to {chip(walk[-1])} in {plural(len(walk) - 1, 'edge')}"
        )
        ends += f", where the proof allows {most}"
        shows = [pair.exact_walk, Walk(Role.DETOUR, walk, "Way in the spanner"), _seconds(pair.path)]
        diagram = self._diagram(spanner, pair.path, place, in_hand=place)
        letters = dict(zip("xyz", pair.path[place - 1 : place + 2], strict=False))
        diagram = replace(diagram, letters=letters if centre == NONE else {**letters, "c": centre})
        claim = "odd-edge" if y == pair.v else "loose" if centre == NONE else "two-edges"
        if centre == NONE:
            says = f"{chip(y)} is in no cluster and kept all its edges, so {ends}."
            return Moment(says, shows, diagram=diagram, claim=claim)
        by = f"{chip(y)}, itself a centre" if centre == y else f"{chip(centre)}, the centre of {chip(y)}"
        because = (
            f"One edge is left over. {chip(walk[0])} is within 2 of that centre, and {chip(y)} itself "
            "within 1."
            if y == pair.v
            else f"Both {chip(walk[0])} and {chip(walk[-1])} are neighbours of {chip(y)}, "
            "so each is within 2 of that centre. Two edges of the path cost at most 4."
        )
        lit = Marks(Role.LIT, centre, "Its centre")
        return Moment(f"By way of {by}, {ends}.", [*shows, lit], because, diagram=diagram, claim=claim)

    def _answer(self, spanner: Spanner, pair: Pair) -> Moment:
        walk, d = self.walk(spanner, pair.path), len(pair.path) - 1
        centres = np.setdiff1d(self.stars.owner[pair.path[1::2]], [NONE])
        says = (
            f"In the spanner the distance from {chip(pair.u)} to {chip(pair.v)} is {num(pair.reported)}, "
            f"{'as' if pair.reported == d else f'against {d}'} in the graph. "
            f"The proof’s walk by the centres takes {len(walk) - 1}."
        )
        costs = "Each two edges of the path cost at most 4" + (
            ", and the last one at most 3" if d % 2 else ""
        )
        because = (
            f"{costs if d > 1 else 'A single edge costs at most 3'}: "
            f"{num(pair.reported)} ≤ {len(walk) - 1} ≤ 2 × {d}{' + 1' if d % 2 else ''}."
        )
        longer = walk if len(walk) - 1 > pair.reported or not set(centres) <= set(pair.route) else []
        shows = (
            _seconds(pair.path),
            Marks(Role.LIT, centres, "Centre that serves"),
            Walk(Role.DETOUR, longer, "Way by the centres"),
        )
        return Moment(says, shows, because, diagram=self._diagram(spanner, pair.path, d))
