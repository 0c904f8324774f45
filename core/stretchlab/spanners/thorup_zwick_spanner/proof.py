"""Why the cluster trees keep the promise: the oracle's query finds one that holds both ends."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from stretchlab.base.wording import num, plural, sub, summed
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import TOLERANCE, Pair
from stretchlab.phases.balls.ladder import FOR_ANY_K, Ladder, Turn
from stretchlab.phases.balls.pictures import multiple, times
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.phases.balls.query_story import tie_rule
from stretchlab.trace import (
    Listing,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Region,
    Role,
    Walk,
    chip,
    term,
)
from stretchlab.trace.diagrams import Straightened

TREE_PROOF_CODE = Listing(
    "Why the promise holds",
    """
    w ← u;  i ← 0
    while v is not in the cluster of w:       @look
      i ← i + 1;  swap u and v
      w ← the pivot pᵢ(u)                     @pivot
    H holds the tree’s way u → w → v,         @tree
    so dʜ(u, v) ≤ (2i+1)·d(u, v)              @answer
    """,
)


@dataclass(frozen=True)
class TreeProof:
    oracle: BunchOracle

    def __call__(self, spanner: Spanner, pair: Pair, trace: Recorder) -> None:
        edges = spanner.graph.edges_along(pair.path)
        ladder = replace(self.oracle.ladder(pair), missing=edges[~spanner.kept[edges]])
        for turn, following in pairwise(ladder.turns):
            trace.step("look", partial(self._miss, ladder, turn))
            trace.step("pivot", partial(self._climb, ladder, following))
        if (rival := ladder.rival()) is not None:
            trace.step("pivot", partial(tie_rule, ladder, rival))
        trace.step("look", partial(self._hit, ladder))
        if len(ladder.turns) > 1:
            trace.step("tree", partial(self._triangle, ladder))
        trace.step("answer", partial(self._answer, ladder))

    def _cluster(self, centre: int) -> list[Region]:
        members, distances, _ = self.oracle.bunches.store.cluster(centre)
        if len(members) == self.oracle.bunches.graph.n:  # A region round everything would say nothing.
            return []
        return [Region(Role.CLUSTER, members, f"Cluster of {chip(centre)}", distances, centre)]

    def _shows(self, centre: int) -> list[Overlay]:
        return [*self._cluster(centre), Marks(Role.LIT, centre, "Centre of the cluster")]

    def _miss(self, ladder: Ladder, turn: Turn) -> Moment:
        far, centre = chip(turn.far), chip(turn.pivot)
        says = f"Look for a tree that holds both ends. The cluster of {centre} does not hold {far}: a miss."
        if turn.level:
            says = f"The cluster of {centre} does not hold {far} either: another miss."
        because = (
            f"So r{sub(turn.level + 1)}, the distance from {far} to its nearest "
            f"{ladder.bunches.landmark_of(turn.level + 1)}, is at most that to {centre}."
        )
        diagram = ladder.missed(turn, *self._cluster(turn.pivot))
        return Moment(says, self._shows(turn.pivot), because, diagram=diagram, claim="miss")

    def _climb(self, ladder: Ladder, turn: Turn) -> Moment:
        says = (
            f"Now the ends swap. The pivot of {chip(turn.near)}, its nearest "
            f"{ladder.bunches.landmark_of(turn.level)}, is {chip(turn.pivot)}, "
            f"{num(ladder.height(turn))} away. Try its cluster next."
        )
        way = Walk(Role.DETOUR, self.oracle.way_up(turn.near, turn.pivot), "Way to the pivot")
        shows = [way, Marks(Role.LIT, turn.pivot, "Pivot")]
        return Moment(says, shows, ladder.why_near(turn), diagram=ladder.climbed(turn), claim=turn.claim)

    def _hit(self, ladder: Ladder) -> Moment:
        level, _, far, centre = ladder.turns[-1]
        v, w, way = chip(far), chip(centre), self.oracle.way_up(far, centre)[::-1]
        bunches, length = ladder.bunches, num(self.oracle.look_up(centre, far)[0])
        members, distances, _ = bunches.store.cluster(centre)
        area = Region(Role.CLUSTER, members, f"Cluster of {w}", distances, centre)
        above = int(bunches.level_of[centre]) + 1
        on_top = above == len(bunches.levels)
        says = f"The cluster of {w} holds {v}: a hit. It also holds every vertex of a shortest path to {v}."
        because = (
            f"If A{sub(above)} were as near as {w} to one of them, it would be as near to {v}. "
            "So the tree has such a path, and the spanner keeps it."
        )
        formula = [f"{term('dʜ(w, v)', Role.TREE)} = d(w, v)", f"dʜ({w}, {v}) = {term(length, Role.TREE)}"]
        if on_top:
            says = f"{w} is on the top level, so its cluster is all that it can reach, {v} included: a hit."
            because = "No level above stops its search. The spanner keeps the whole tree of shortest paths."
            formula = ["d(w, v) < rₖ(v) = ∞", f"d({w}, {v}) = {length}"]
        diagram = Straightened(
            way,
            areas=[area],
            whole=f"{length}, in the tree",
            formula=formula,
            letters=ladder.turns[-1].letters,
        )
        shows = [*self._shows(centre), Walk(Role.DETOUR, way, "Way in the tree")]
        claim = "top-hit" if level == len(bunches.levels) - 1 else ""
        if not on_top and len(way) > 2:
            claim = "cluster-closed"
        return Moment(says, shows, because, diagram=diagram, claim=claim)

    def _triangle(self, ladder: Ladder) -> Moment:
        level, near, far, centre = ladder.turns[-1]
        says = (
            f"The tree also holds {chip(near)}, within {times(level)} of {chip(centre)}. How far is "
            f"{chip(far)}? One way in the graph is back to {chip(near)}, and then along the path, d."
        )
        because = f"The tree’s way is a shortest one, so it is at most {times(level + 1)}."
        way = Walk(Role.DETOUR, self.oracle.route(ladder.pair.u, ladder.pair.v), "Way through the tree")
        shows = [*self._shows(centre), ladder.pair.exact_walk, way]
        return Moment(says, shows, because, diagram=ladder.crossed(False), claim="far-leg")

    def _answer(self, ladder: Ladder) -> Moment:
        (level, near, far, centre), pair = ladder.turns[-1], ladder.pair
        out, back = self.oracle.look_up(centre, np.array([near, far]))
        beside = "as" if num(pair.reported) == num(pair.exact) else f"against {num(pair.exact)}"
        longer = out + back > pair.reported * (1 + TOLERANCE)
        says = (
            f"The cluster of {chip(centre)} holds both ends, and the spanner holds its tree. In the spanner "
            f"they are {num(pair.reported)} apart, {beside} in the graph."
        )
        because = "The tree holds a shortest path from its centre to each member, so nothing is lost."
        if level:
            because = (
                f"After {plural(level, 'miss', 'misses')} the centre is within {times(level)} "
                f"of {chip(near)}, and so within {level + 1}d of {chip(far)}. "
                f"The tree gives {summed(out, back)} ≤ {multiple(2 * level + 1, pair.exact)}. "
                + FOR_ANY_K.format(d="d")
            )
        shows: list[Overlay] = [
            *self._shows(centre),
            Walk(Role.DETOUR, self.oracle.route(pair.u, pair.v) if longer else [], "Way through the tree"),
        ]
        return Moment(says, shows, because, diagram=ladder.crossed(True))
