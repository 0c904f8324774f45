"""Telling the ball oracle's query: balls that overlap cover the path, and balls that do not fit on it."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from stretchlab.base.arrays import NONE
from stretchlab.base.wording import num, summed
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.structure import Pair
from stretchlab.oracles.patrascu_roditty.overlap import WHY_EXACT, both_balls, sum_through
from stretchlab.phases.balls.pictures import coloured_sum
from stretchlab.trace import Choice, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

if TYPE_CHECKING:
    from stretchlab.oracles.patrascu_roditty.query import BallOracle


class BallQueryStory:
    def __init__(self, oracle: BallOracle, pair: Pair) -> None:
        self.oracle, self.pair, self.table = oracle, pair, oracle.table
        self.radius, self.landmark = oracle.table.nearest.distance, oracle.table.nearest.origin
        self.balls = both_balls(oracle.bunches, pair.u, pair.v)

    def record(self, trace: Recorder) -> None:
        u, v = self.pair.u, self.pair.v
        if self.oracle.local.meeting_point(u, v) != NONE:
            trace.step("local", self._shared_on_path)
            trace.step("local", self._hit)
            return
        trace.step("local", self._miss)
        trace.step("from_u", partial(self._by_landmark, u, v))
        trace.step("from_v", partial(self._by_landmark, v, u))
        trace.step("answer", self._cells_read)
        trace.step("answer", self._answer)

    def _ask(self, local: bool) -> Choice:
        return yes_or_no(f"Do the balls of {chip(self.pair.u)} and {chip(self.pair.v)} overlap?", local, [])

    def _shared_on_path(self) -> Moment:
        u, v, path = self.pair.u, self.pair.v, self.pair.path
        first, second = self.radius[[u, v]]
        out = int(min(first - 1, len(path) - 1))
        says = (
            f"Is the pair local? Yes: the balls of {chip(u)} and {chip(v)} share a vertex. "
            f"Follow a shortest path from {chip(u)} to its last vertex in that ball, {chip(path[out])}."
        )
        because = (
            "A shared vertex is less than a radius from each end. That makes the path so short that what is "
            f"left of it lies in the ball of {chip(v)}."
        )
        pieces = (path[: out + 1], first), (path[out:], second)
        legs = [Leg(way, f"{len(way) - 1} < {num(r)}", Role.EXACT) for way, r in pieces if len(way) > 1]
        radii = f"({term(num(first), Role.BALL)} − 1) + ({term(num(second), Role.OTHER_BALL)} − 1)"
        formula = [
            "d ≤ (rᵤ − 1) + (rᵥ − 1)",
            f"{term(num(self.pair.exact), Role.EXACT)} ≤ {radii}",
        ]
        shows = [*self.balls, self.pair.exact_walk, Marks(Role.LIT, path[out], "In both, on the path")]
        diagram = Straightened(path, legs, self.balls[:2], formula=formula, letters={"w": path[out]})
        return Moment(says, shows, because, self._ask(True), u, diagram=diagram, claim="local-exact")

    def _hit(self) -> Moment:
        u, v, store = self.pair.u, self.pair.v, self.oracle.bunches.store
        shared = self.oracle.turning_point(u, v)
        says = (
            f"The balls of {chip(u)} and {chip(v)} overlap, so the pair is local and one look-up answers: "
            f"{sum_through(self.oracle.bunches, shared, u, v)}, through {chip(shared)}."
        )
        out, back = store.look_up(shared, [u, v])
        legs = [
            Leg(store.climb(u, shared), num(out), Role.DETOUR),
            Leg(store.climb(v, shared)[::-1], num(back)),
        ]
        formula = [f"{coloured_sum((out, Role.DETOUR), (back, Role.ROUTE))} = {term('d', Role.EXACT)}"]
        diagram = Straightened(self.pair.route, legs, self.balls[:2], formula=formula)
        shows = [*self.balls, Marks(Role.LIT, shared, "Where the balls meet")]
        return Moment(says, shows, WHY_EXACT, None, u, v, diagram)

    def _radii(self) -> str:
        first, second = self.radius[[self.pair.u, self.pair.v]]
        radii = f"{term(num(first), Role.BALL)} + {term(num(second), Role.OTHER_BALL)}"
        return f"radii: {radii} ≤ {term('d', Role.EXACT)} + 1 = {num(self.pair.exact + 1)}"

    def _miss(self) -> Moment:
        u, v, path = self.pair.u, self.pair.v, self.pair.path
        says = f"Is the pair local? No: the balls of {chip(u)} and {chip(v)} share no vertex."
        first, second = self.radius[[u, v]]
        because = (
            f"A ball of radius r takes the r vertices of the path nearest its centre. The path has d + 1 = "
            f"{num(len(path))}, and none is in both, so {num(first)} + {num(second)} ≤ d + 1."
        )
        diagram = Straightened(path, areas=self.balls[:2], formula=["rᵤ + rᵥ ≤ d + 1", self._radii()])
        return Moment(says, self.balls, because, self._ask(False), u, diagram=diagram, claim="radii-fit")

    def _way(self, near: int, far: int, formula: list[str]) -> Straightened:
        landmark = int(self.landmark[near])
        out, back = self.table.look_up(landmark, [near, far])
        legs = [
            Leg(self.table.climb(near, landmark), f"r = {num(out)}", Role.DETOUR),
            Leg(self.table.climb(far, landmark)[::-1], f"{num(back)} ≤ r + d"),
        ]
        if near != self.pair.u:
            legs = [leg._replace(walk=leg.walk[::-1]) for leg in reversed(legs)]
        return Straightened(
            self.pair.path,
            legs,
            self.balls[:2],
            formula=[self._radii(), *formula],
            letters={"p(u)" if near == self.pair.u else "p(v)": landmark},
        )

    def _sum(self, near: int, far: int) -> str:
        out, back = self.table.look_up(self.landmark[near], [near, far])
        return coloured_sum((out, Role.DETOUR), (back, Role.ROUTE))

    def _triangle(self, near: int, far: int) -> str:
        most = 2 * self.radius[near] + self.pair.exact
        return (
            f"{self._sum(near, far)} ≤ {term('r', Role.DETOUR)} + {term('(r + d)', Role.ROUTE)} = {num(most)}"
        )

    def _by_landmark(self, near: int, far: int) -> Moment:
        landmark = int(self.landmark[near])
        says = (
            f"The landmark nearest to {chip(near)} is {chip(landmark)}, and {chip(far)} stores its distance "
            f"from it. That way takes {summed(*self.table.look_up(landmark, [near, far]))}."
        )
        because = (
            f"The first leg is the radius r of the ball of {chip(near)}. The second is no longer than going "
            "back and along the path: r + d."
        )
        shows: list[Overlay] = [
            self.balls[near != self.pair.u],
            Marks(Role.LIT, landmark, "Nearest landmark"),
            Walk(Role.DETOUR, self.table.walk_through(landmark, near, far), "Way through the landmark"),
        ]
        diagram = self._way(near, far, [self._triangle(near, far)])
        return Moment(says, shows, because, None, far, landmark, diagram, claim="by-a-pivot")

    def _cells_read(self) -> Moment:
        u, v = self.pair.u, self.pair.v
        first, second = self.landmark[[u, v]].tolist()
        cells = [(min(u, v), max(u, v), Role.REJECTED), (v, first, Role.LIT), (u, second, Role.LIT)]
        says = (
            "The query has searched nothing: it tried the pair’s own cell, and "
            "a landmark’s column for each end."
        )
        shows = [*self.balls, Marks(Role.LIT, [first, second], "Landmark tried")]
        table = self.oracle.stored_cells([u, v, first, second], cells)
        return Moment(
            says, shows, "Of the table of all distances only the lit cells are stored.", diagram=table
        )

    def _answer(self) -> Moment:
        u, v, d = self.pair.u, self.pair.v, self.pair.exact
        landmark = self.oracle.turning_point(u, v)
        says = (
            f"The balls of {chip(u)} and {chip(v)} do not overlap, so the oracle goes through the better of "
            f"their nearest landmarks, {chip(landmark)}: {summed(*self.table.look_up(landmark, [u, v]))}."
        )
        near, far = (u, v) if self.radius[u] <= self.radius[v] else (v, u)
        last = (
            f"the smaller radius has 2r ≤ d + 1, so {num(self.pair.reported)} ≤ "
            f"2r + d ≤ 2d + 1 = {num(2 * d + 1)}"
        )
        diagram = self._way(near, far, [self._triangle(near, far), last])
        shows = [*self.balls, Marks(Role.LIT, landmark, "Landmark used")]
        return Moment(says, shows, self.oracle.why_within_promise(u, v, d), None, v, landmark, diagram)
