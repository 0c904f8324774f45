"""Telling a Baswana–Sen query that reaches the top level, and the case of the proof that covers it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, ClassVar, NamedTuple

import numpy as np

from stretchlab.base.arrays import as_ids
from stretchlab.base.wording import num, summed
from stretchlab.engine.questions import yes_or_no
from stretchlab.engine.structure import Pair
from stretchlab.oracles.baswana_sen_oracle.spanner_facts import dropped_edge, kept_nearby, three_for_one
from stretchlab.phases.balls.ladder import Turn
from stretchlab.phases.balls.pictures import coloured_sum, multiple, times
from stretchlab.phases.balls.query_story import QueryStory
from stretchlab.search.shortest_paths import shortest_path
from stretchlab.trace import Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

if TYPE_CHECKING:
    from stretchlab.oracles.baswana_sen_oracle.query import BothEndsOracle

KEPT_NEARBY = "A vertex with no top landmark at or beside it is in no star, and keeps all its edges."
ONE_FOR_A_STAR = "Each edge into a star has a stand-in: 2 steps to its landmark, and 1 more to any member."
CLAIM_OF_CASE = {"kept": "path-kept", "at": "three-for-one", "beside": "beside", "ends": "ends-kept"}


class Piece(NamedTuple):
    """The spanner leads on to `goal` within `cap`, which is a term of the proof."""

    goal: int
    cap: str
    role: Role


class LandmarkCase(NamedTuple):
    """The way through the top landmark of `end` is at most `times` the distance, for this reason."""

    end: int
    times: int
    reason: str
    pieces: list[Piece]
    why: str
    """What the reason rests on, in the spanner's rules."""
    line: str


class BothEndsStory(QueryStory):
    """Also uses the lines `one`, `other` and `least`, and one for each case."""

    oracle: BothEndsOracle
    for_any_k = "A hit on any level i below the top gives at most (2i + 1){d}."
    extra_cells = 1
    claims: ClassVar[Mapping[str, str]] = {"first-rung": "ladder", "own-pivot": ""}

    def __init__(self, oracle: BothEndsOracle, pair: Pair) -> None:
        edges = oracle.bunches.graph.edges_along(pair.path)
        super().__init__(oracle, replace(oracle.ladder(pair), missing=edges[~oracle.spanner.kept[edges]]))
        self.radius, self.landmark = (
            rows[oracle.top] for rows in (self.bunches.pivots.radius, self.bunches.pivots.pivot)
        )

    def question(self, turn: Turn) -> str:
        return f"Does {chip(turn.far)} store {chip(turn.pivot)} on level {turn.level}?"

    def denial(self, turn: Turn) -> str:
        if np.isinf(self.oracle.look_up(turn.pivot, turn.far)[0]):
            return super().denial(turn)
        if self.bunches.level_of[turn.pivot] == self.oracle.top:
            return "No: its entry for that landmark is on the top level, measured in the spanner."
        return "No: its entry for that landmark is on a higher level."

    def lack(self, turn: Turn) -> str:
        return f"{chip(turn.pivot)} is outside the ball of {chip(turn.far)}"

    def conclude(self, trace: Recorder) -> None:
        level, near, far, _ = self.turns[-1]
        if level < self.oracle.top:
            super().conclude(trace)
            return
        trace.step("one", partial(self._one_way, near, far, "a"))
        trace.step("other", partial(self._one_way, far, near, "b"))
        line, path = self.case().line, self.pair.path if near == self.pair.u else self.pair.path[::-1]
        if sum(self._lengths(near, far)) > self.pair.bound:
            trace.step("other", self._one_is_not_enough)
        if line in ("kept", "ends"):
            trace.step(line, partial(kept_nearby, self.oracle, path, self._drawn))
        if (edge := dropped_edge(self.oracle, path)) is not None:
            trace.step(line, partial(three_for_one, self.oracle, path, *edge))
        trace.step(line, self._proof)
        trace.step("least", self._least)

    def case(self) -> LandmarkCase:
        """Which of the proof's cases holds. In them r is the distance from `end` to its landmark."""
        _, near, far, _ = self.turns[-1]
        top, d, radius = self.oracle.top, int(self.pair.exact), self.radius
        path = self.pair.path if near == self.pair.u else self.pair.path[::-1]
        if d < radius[near]:
            reason = (
                f"{chip(far)} is nearer to {chip(near)} than any top landmark, "
                "so the spanner keeps their path"
            )
            out = [Piece(int(each), times(top), Role.DETOUR) for each in (self.landmark[near], near)]
            return LandmarkCase(
                near, 2 * top + 1, reason, [*out, Piece(far, "d", Role.EXACT)], KEPT_NEARBY, "kept"
            )
        for end, other in ((far, near), (near, far)):
            if radius[end] == 0:
                reason = f"{chip(end)} is itself a landmark, and the spanner stretches an edge to at most 3"
                return LandmarkCase(end, 3, reason, [Piece(other, "3d", Role.ROUTE)], ONE_FOR_A_STAR, "at")
        if radius[far] == 1:
            reason = f"In the spanner, the landmark beside {chip(far)} is within 2 of the path’s next vertex"
            out = [Piece(int(self.landmark[far]), "1", Role.DETOUR), Piece(path[-2], "2", Role.DETOUR)]
            onward = Piece(near, "3(d − 1)", Role.ROUTE)
            reason += ", and each further edge costs at most 3"
            return LandmarkCase(far, 3, reason, [*out, onward], ONE_FOR_A_STAR, "beside")
        reason = (
            f"No top landmark is beside {chip(far)}, so the spanner keeps the path’s edge there, and its "
            f"r − 1 edges nearest {chip(near)}. The other d − r cost at most 3 each"
        )
        pieces = [
            *(Piece(int(each), "r", Role.DETOUR) for each in (self.landmark[near], near)),
            Piece(path[int(radius[near]) - 1], "(r − 1)", Role.EXACT),
            Piece(path[-2], "3(d − r)", Role.ROUTE),
            Piece(far, "1", Role.EXACT),
        ]
        why = "Since r ≤ d, those are r different edges. They save 2 each, which pays for going out and back."
        return LandmarkCase(near, 3, reason, pieces, why, "ends")

    def walks(self, case: LandmarkCase) -> list[list[int]]:
        """Of each piece, within the spanner."""
        walks, here = [], case.end
        for goal, _, role in case.pieces:
            if role is Role.EXACT:
                first, last = self.pair.path.index(here), self.pair.path.index(goal)
                walks.append(
                    [
                        self.pair.path[i]
                        for i in np.linspace(first, last, abs(last - first) + 1).round().astype(int)
                    ]
                )
            else:
                walks.append(shortest_path(self.oracle.spanner.adjacency, here, goal)[1])
            here = goal
        return walks

    def _drawn(self, legs: list[Leg], start: int, formula: list[str]) -> Straightened:
        if start != self.pair.u:
            legs = [leg._replace(walk=leg.walk[::-1]) for leg in reversed(legs)]
        missing, legs = self.ladder.missing, [leg for leg in legs if len(leg.walk) > 1]
        _, near, far, _ = self.turns[-1]
        return Straightened(
            self.pair.path, legs, missing=missing, formula=formula, letters={"u": near, "v": far}
        )

    def _lengths(self, end: int, other: int) -> tuple[float, float]:
        return self.radius[end], self.oracle.look_up(self.landmark[end], other)[0]

    def _way(self, end: int, other: int, formula: list[str]) -> Straightened:
        pivot, (out, onward) = int(self.landmark[end]), self._lengths(end, other)
        legs = [
            Leg(self.oracle.way_up(end, pivot), num(out), Role.DETOUR),
            Leg(self.oracle.way_up(other, pivot)[::-1], f"{num(onward)} in the spanner"),
        ]
        return self._drawn(legs, end, formula)

    def _coloured(self, end: int, other: int) -> str:
        return coloured_sum(*zip(self._lengths(end, other), (Role.DETOUR, Role.ROUTE), strict=True))

    def _one_way(self, end: int, other: int, symbol: str) -> Moment:
        pivot = int(self.landmark[end])
        says = (
            f"From {chip(end)} to its landmark {chip(pivot)}, and on to {chip(other)} in the spanner: "
            f"{symbol} = {summed(*self._lengths(end, other))}."
        )
        shows: list[Overlay] = [
            Walk(
                Role.DETOUR, self.oracle.table.walk_through(pivot, end, other), f"Way through {chip(pivot)}"
            ),
            Marks(Role.LIT, pivot, f"Landmark of {chip(end)}"),
        ]
        because = (
            "The second leg was measured in the spanner, so it may be longer than going back and along the "
            "path in the graph."
            if symbol == "a"
            else "On some graphs one end alone would break the promise, so the oracle tries both."
        )
        x, y = "uv" if symbol == "a" else "vu"
        letters = f"{term(f'rₖ₋₁({x})', Role.DETOUR)} + {term(f'dʜ(pₖ₋₁({x}), {y})', Role.ROUTE)}"
        diagram = self._way(end, other, [f"{symbol} = {letters}", f"{symbol} = {self._coloured(end, other)}"])
        return Moment(says, shows, because, table=other, row=pivot, diagram=diagram)

    def _one_is_not_enough(self) -> Moment:
        _, near, far, _ = self.turns[-1]
        bound = multiple(2 * self.oracle.top + 1, self.pair.exact)
        says = (
            f"Here b is needed. By the landmark of {chip(near)} alone, the answer would be "
            f"{num(sum(self._lengths(near, far)))}, above the promise {bound}."
        )
        because = "Thorup and Zwick need only a, since their second leg is a distance in the graph."
        pivot = int(self.landmark[near])
        shows = [Walk(Role.DETOUR, self.oracle.table.walk_through(pivot, near, far), "Too long")]
        formula = ["a > (2k − 1)·d can happen", f"a = {self._coloured(near, far)} > {bound}"]
        return Moment(says, shows, because, diagram=self._way(near, far, formula), claim="both-ends")

    def _proof(self) -> Moment:
        case = self.case()
        walks, radius = self.walks(case), self.radius[case.end]
        legs = [
            Leg(walk, _length_against(len(walk) - 1, cap, role), role)
            for walk, (_, cap, role) in zip(walks, case.pieces, strict=True)
        ]
        if any(piece.goal == case.end for piece in case.pieces[1:2]):
            # Out to the landmark and straight back is one line, with no width for a brace.
            legs[:2] = [legs[0]._replace(label=f"{legs[0].label}, out and back", braced=False)]
        if case.line == "kept":  # The path has a brace of its own.
            legs.pop()
        caps = " + ".join(term(piece.cap, piece.role) for piece in case.pieces)
        total = f"{caps} = {times(case.times)}" if len(case.pieces) > 1 else caps
        symbol = "a" if case.end == self.turns[-1].near else "b"
        walked = " + ".join(
            term(len(walk) - 1, piece.role) for walk, piece in zip(walks, case.pieces, strict=True)
        )
        formula = [f"{symbol} ≤ {total}", f"{symbol} ≤ {walked} ≤ {multiple(case.times, self.pair.exact)}"]
        if case.line == "ends":
            parts = zip(("out", "back", "kept", "at 3 an edge", "kept"), case.pieces, strict=True)
            formula.insert(0, " + ".join(term(name, piece.role) for name, piece in parts))
        because = f"{case.why} The stored way is no longer than this walk."
        if any(piece.cap == "r" for piece in case.pieces):
            because += f" Its first leg is r = {num(radius)}."
        elif self.pair.exact < radius:
            because += f" The misses put a top landmark within {times(self.oracle.top)} of {chip(case.end)}."
        walk = [case.end, *(vertex for walk in walks for vertex in walk[1:])]
        shows = [self.pair.exact_walk, Walk(Role.DETOUR, walk, "The proof’s walk")]
        diagram = self._drawn(legs, case.end, formula)
        return Moment(f"{case.reason}.", shows, because, diagram=diagram, claim=CLAIM_OF_CASE[case.line])

    def _least(self) -> Moment:
        (_, near, far, _), pair, case = self.turns[-1], self.pair, self.case()
        first, second = self.landmark[[near, far]].tolist()
        a, b = summed(*self._lengths(near, far)), summed(*self._lengths(far, near))
        says = (
            f"No ball answers, so each end goes to its landmark and on through the spanner. By {chip(first)} "
            f"that is {a}, and by {chip(second)} {b}. The answer is the smaller, {num(pair.reported)}."
        )
        if first == second:
            says = f"No ball answers, so the way is through {chip(first)}, the landmark of both ends: {a}."
        length, bound = sum(self._lengths(case.end, near + far - case.end)), multiple(case.times, pair.exact)
        because = f"{case.reason}. So by {chip(self.landmark[case.end])} it is {num(length)} ≤ {bound}."
        winner = self.oracle.meeting_point(pair.u, pair.v)
        end, other = (near, far) if winner == first else (far, near)
        shows: list[Overlay] = [
            self.ball(case.end, self.oracle.top - 1),
            Marks(Role.LIT, winner, "Landmark used"),
            Marks(Role.REJECTED, np.setdiff1d(as_ids([first, second]), winner), "The other landmark"),
        ]
        asks = yes_or_no("Is the answer exact?", pair.reported == pair.exact, [pair.exact_walk])
        diagram = self._way(end, other, [f"min(a, b) = {self._coloured(end, other)} ≤ {bound}"])
        return Moment(says, shows, because, asks, other, winner, diagram)


def _length_against(length: int, cap: str, role: Role) -> str:
    return cap if cap == str(length) else f"{length} {'=' if role is Role.EXACT else '≤'} {cap}"
