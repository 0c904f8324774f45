"""Sommer's query: ask the oracle of the light edges, try the portals of both ends, and take the better."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import Floats, Ints, Mask, as_ids, ids_of
from stretchlab.base.wording import num, plural, sub
from stretchlab.engine.structure import Entry, Pair, Promise, Structure
from stretchlab.oracles.patrascu_roditty.overlap import both_balls
from stretchlab.oracles.patrascu_roditty.query import TWICE_PLUS_ONE, BallOracle
from stretchlab.oracles.sommer.portals import Portals
from stretchlab.oracles.sommer.proof import HeavyProof
from stretchlab.phases.covers.level_proof import find_witness
from stretchlab.phases.covers.level_tables import Attempt, look_ups
from stretchlab.trace import (
    Badges,
    Choice,
    Edges,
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
from stretchlab.trace.diagrams import Leg, Straightened

PORTAL_QUERY_CODE = Listing(
    "Query",
    """
    light ← ask the light edges’ oracle       @light
    heavy ← the shortest way through
      a portal of u, or                       @from_u
      a portal of v                           @from_v
    one is ≤ 2d + 1: the path is light,       @all_light
      or a portal’s search saw it all,        @seen
      or a nearer portal pays for the +6      @let_go
    return min(light, heavy)                  @answer
    """,
)


class Reason(NamedTuple):
    """Why the promise holds for one pair: in steps of its own, and in brief for the last step."""

    line: str
    moments: list[Moment]
    brief: str
    proven: Attempt | None = None
    """The try that keeps it, for a path with a heavy edge."""


@dataclass(eq=False)
class PortalOracle(Structure):
    light_edges: Mask
    light: BallOracle
    portals: Portals
    promise: Promise = TWICE_PLUS_ONE

    @property
    def size(self) -> int:
        return self.light.size + sum(stored.table.size for stored in self.portals.levels)

    def distances(self, us: Ints, vs: Ints) -> Floats:
        return np.minimum(self.light.distances(us, vs), self.portals.distances(us, vs))

    def halves(self, u: int, v: int) -> tuple[float, float]:
        """The light answer and the heavy one."""
        tries = self.portals.attempts(u, v) + self.portals.attempts(v, u)
        light = float(self.light.distances(as_ids(u), as_ids(v))[0])
        return light, min((each.length for each in tries), default=math.inf)

    def best_attempt(self, u: int, v: int) -> Attempt:
        return min(self.portals.attempts(u, v) + self.portals.attempts(v, u), key=lambda each: each.length)

    def route(self, u: int, v: int) -> list[int]:
        light, heavy = self.halves(u, v)
        if light <= heavy:
            return self.light.route(u, v)
        best = self.best_attempt(u, v)
        return best.stored.table.walk_through(best.landmark, u, v)

    def entries(self, vertex: int) -> list[Entry]:
        rows: list[Entry] = []
        for (level, table, stored_at), is_portal in zip(self.portals.levels, self.portals.kept, strict=True):
            nearest_first = table.entries(vertex, f"landmark of L{sub(level.index)}", stored_at)
            portal = table.nearest.origin[vertex] if is_portal[vertex] else None
            kind = f"portal, in L{sub(level.index)}"
            rows += [row._replace(kind=kind) if row.vertex == portal else row for row in nearest_first]
        return [row._replace(kind=f"light: {row.kind}") for row in self.light.entries(vertex)] + rows

    def explain(self, pair: Pair, trace: Recorder) -> None:
        trace.step("light", lambda: self._light_half(pair))
        trace.step("from_u", lambda: self._portals_of(pair, pair.u, pair.v))
        trace.step("from_v", lambda: self._portals_of(pair, pair.v, pair.u))
        if tries := self.portals.attempts(pair.u, pair.v) + self.portals.attempts(pair.v, pair.u):
            says = (
                f"That makes {plural(len(tries), 'try', 'tries')}, at two look-ups each. "
                f"The heavy half answers {num(self.halves(pair.u, pair.v)[1])}."
            )
            because = f"An end has at most K + 1 = {self.portals.most} portals, however large the graph."
            tried = sorted({each.landmark for each in tries})
            shows = [self.portals.no_other_landmarks, Marks(Role.PORTAL, tried, "Portal of an end")]
            trace.step("from_v", Moment(says, shows, because, diagram=look_ups(tries, pair)))
        all_light = self.light_edges[trace.graph.edges_along(pair.path)].all()
        reason = self._light_reason(pair) if all_light else self._heavy_reason(pair)
        trace.steps(len(reason.moments), reason.line, reason.moments.__getitem__)
        trace.step("answer", lambda: self._answer(pair, reason))

    def _light_half(self, pair: Pair) -> Moment:
        u, v, answer = pair.u, pair.v, self.halves(pair.u, pair.v)[0]
        shows: list[Overlay] = [
            self.portals.no_other_landmarks,
            Edges(Role.SUBGRAPH, ids_of(self.light_edges), "Light edge"),
            Marks(Role.LANDMARK, self.light.table.sources, "Light landmark"),
        ]
        if math.isinf(answer):
            says = f"The light half has no answer: light edges alone do not join {chip(u)} and {chip(v)}."
            diagram = Straightened(pair.path, formula=["light = ∞"])
            return Moment(
                says, shows, "So every path between them has a heavy edge.", table=u, diagram=diagram
            )
        turn = self.light.turning_point(u, v)
        local = math.isfinite(self.light.local.look_up(u, v)[0])
        how = (
            "overlap, so it has the pair stored"
            if local
            else f"do not overlap, so it goes through {chip(turn)}"
        )
        says = f"The light half answers {num(answer)}: the balls of {chip(u)} and {chip(v)} {how}."
        shows += [*both_balls(self.light.bunches, u, v), self._light_walk(pair)]
        because = "It knows the light edges only, so a path with a heavy edge may be shorter."
        return Moment(
            says, shows, because, table=v, row=u if local else turn, diagram=self._light_diagram(pair)
        )

    def _light_diagram(self, pair: Pair) -> Straightened:
        """The light half's way, cut where it turns."""
        route = self.light.route(pair.u, pair.v)
        turn = route.index(self.light.turning_point(pair.u, pair.v))
        ways = (route[: turn + 1], Role.DETOUR), (route[turn:], Role.ROUTE)
        legs = [Leg(way, str(len(way) - 1), role) for way, role in ways if len(way) > 1]
        terms = " + ".join(term(len(way) - 1, role) for way, role in ways)
        balls = both_balls(self.light.bunches, pair.u, pair.v)
        areas = [each for each in balls if isinstance(each, Region) and each.role is not Role.OVERLAP]
        u, by, v = map(chip, (pair.u, route[turn], pair.v))
        formula = [f"light = d({u}, {by}) + d({by}, {v}) = {terms} = {len(route) - 1}"]
        return Straightened(pair.path, legs, areas, formula=formula)

    def _light_walk(self, pair: Pair) -> Walk:
        return Walk(Role.DETOUR, self.light.route(pair.u, pair.v), "The light half’s way")

    def _portals_of(self, pair: Pair, near: int, far: int) -> Moment:
        attempts = self.portals.attempts(near, far)
        if not attempts:
            says = f"{chip(near)} has no portal: no level’s landmark can reach it."
            return Moment(says, table=near, diagram=Straightened(pair.path, formula=["heavy = ∞"]))
        best = min(attempts, key=lambda each: each.length)
        which = "the way through it" if len(attempts) == 1 else "the shortest way through one"
        says = (
            f"For the heavy half, {chip(near)} has {plural(len(attempts), 'portal')}, and "
            f"{which} is {best.sum}, by {chip(best.landmark)} of level {best.stored.level.index}."
        )
        shows = [
            self.portals.no_other_landmarks,
            self.portals.marks(near),
            Badges(
                [each.landmark for each in attempts], [each.length for each in attempts], "Way through it"
            ),
            best.walk(pair),
        ]
        because = "Both distances are stored on the portal’s level, so each try takes two look-ups."
        return Moment(says, shows, because, table=far, row=best.landmark, diagram=best.diagram(pair))

    def _light_reason(self, pair: Pair) -> Reason:
        u, v, answer = pair.u, pair.v, self.halves(pair.u, pair.v)[0]
        says = (
            "Every edge of this shortest path is light, so it is the light half that must keep the promise."
        )
        local = math.isfinite(self.light.local.look_up(u, v)[0])
        because = "A stored pair is exact." if local else self.light.why_within_promise(u, v, pair.exact)
        shows = [self.portals.no_other_landmarks, pair.exact_walk, *both_balls(self.light.bunches, u, v)]
        brief = (
            "A shortest path has light edges only, so the light half keeps the promise: "
            f"{num(answer)} ≤ 2d + 1 = {num(pair.bound)}."
        )
        diagram = self._light_diagram(pair)
        bound = f"{num(answer)} ≤ 2d + 1 = 2 × {term(num(pair.exact), Role.EXACT)} + 1"
        radii = " + ".join(map(num, self.light.table.nearest.distance[[u, v]]))
        formula = [*diagram.formula, *([] if local else [f"the radii: {radii} ≤ d + 1"]), bound]
        moment = Moment(says, shows, because, diagram=replace(diagram, formula=formula), claim="light-path")
        return Reason("all_light", [moment], brief)

    def _heavy_reason(self, pair: Pair) -> Reason:
        proof = HeavyProof(self.portals, find_witness(self.portals.levels, pair, self.light.bunches.graph))
        return Reason("let_go" if proof.let_go else "seen", proof.moments(), proof.brief, proof.used)

    def _answer(self, pair: Pair, reason: Reason) -> Moment:
        u, v = pair.u, pair.v
        light, heavy = self.halves(u, v)
        shows: list[Overlay] = [self.portals.no_other_landmarks]
        if light <= heavy:
            turn = self.light.turning_point(u, v)
            verdict = "They tie" if light == heavy else "The light half wins"
            if turn in self.light.table.sources:
                shows.append(Marks(Role.LANDMARK, turn, "Light landmark"))
            if light < heavy < math.inf:
                best = self.best_attempt(u, v)
                shows.append(Walk(Role.REFUSED, best.walk(pair).vertices, "The heavy half’s way"))
                shows.append(Marks(Role.PORTAL, best.landmark, "Best portal"))
        else:
            turn = self.best_attempt(u, v).landmark
            verdict = f"The heavy half wins, through the portal {chip(turn)}"
            shows.append(Marks(Role.PORTAL, turn, "Best portal"))
            if math.isfinite(light):
                shows.append(Walk(Role.REFUSED, self.light.route(u, v), "The light half’s way"))
        first, second = (
            "has no answer" if math.isinf(half) else f"answers {num(half)}" for half in (light, heavy)
        )
        says = f"The light half {first} and the heavy half {second}. {verdict}."
        asks = Choice(
            "Which half gives the smaller answer?",
            ("Light", "Heavy", "They tie"),
            2 if light == heavy else int(heavy < light),
        )
        return Moment(says, shows, reason.brief, asks, v, turn, self._winning_way(pair, reason.proven))

    def _winning_way(self, pair: Pair, proven: Attempt | None) -> Straightened:
        light, heavy = self.halves(pair.u, pair.v)
        way = self.best_attempt(pair.u, pair.v).diagram(pair) if heavy < light else self._light_diagram(pair)
        name, length = ("the proof’s try", proven.length) if proven else ("the light half’s", light)
        formula = [
            f"the answer ≤ {name} ≤ 2d + 1",
            f"{num(pair.reported)} ≤ {num(length)} ≤ 2 × {term(num(pair.exact), Role.EXACT)} + 1",
        ]
        return replace(way, formula=formula)
