"""Landmarks on every level of degree, and the query that tries each end's nearest one on all of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stretchlab.arrays import Floats, Ints
from stretchlab.distance_table import DistanceTable
from stretchlab.graph import Graph
from stretchlab.phases.degrees import DegreeLevel, degree_badges, heaviest_edge, level_of
from stretchlab.phases.questions import click_one
from stretchlab.structure import Entry, Pair, Promise, Structure
from stretchlab.trace import Edges, Listing, Marks, Moment, Overlay, Recorder, Role, Walk, chip, edge_chip
from stretchlab.wording import num, plural, sub

LEVEL_QUERY_CODE = Listing(
    "Query",
    """
    for each level i, each end x (other y):
      try rᵢ(x) + dᵢ(pᵢ(x), y)                @try
    the heaviest edge shows one is good       @why
    return the least                          @answer
    """,
)


class LevelTable(NamedTuple):
    level: DegreeLevel
    table: DistanceTable
    stored_at: Ints


class Attempt(NamedTuple):
    """From the end `near` to its nearest landmark on one level, and on to the end `far`."""

    stored: LevelTable
    near: int
    far: int

    @property
    def landmark(self) -> int:
        return int(self.stored.table.nearest.origin[self.near])

    @property
    def radius(self) -> float:
        return float(self.stored.table.nearest.distance[self.near])

    @property
    def length(self) -> float:
        return float(self.stored.table.via_nearest([self.near], [self.far])[0])

    @property
    def sum(self) -> str:
        return f"{num(self.radius)} + {num(self.length - self.radius)} = {num(self.length)}"

    def walk(self, pair: Pair) -> Walk:
        through = self.stored.table.walk_through(self.landmark, pair.u, pair.v)
        return Walk(Role.DETOUR, through, f"Way through {chip(self.landmark)}")


@dataclass(eq=False)
class LevelOracle(Structure):
    levels: Sequence[LevelTable]
    promise: Promise

    @property
    def size(self) -> int:
        return sum(stored.table.size for stored in self.levels)

    def distances(self, us: Ints, vs: Ints) -> Floats:
        best = np.where(us == vs, 0.0, np.inf)
        for _, table, _ in self.levels:
            best = np.minimum(best, np.minimum(table.via_nearest(us, vs), table.via_nearest(vs, us)))
        return best

    def route(self, u: int, v: int) -> list[int]:
        best = _best(self.levels, u, v)
        return best.stored.table.walk_through(best.landmark, u, v)

    def entries(self, vertex: int) -> list[Entry]:
        return [
            entry
            for level, table, stored_at in self.levels
            for entry in table.entries(vertex, f"landmark of L{sub(level.index)}", stored_at)
        ]

    def explain(self, pair: Pair, trace: Recorder) -> None:
        trace.steps(len(self.levels), "try", lambda place: _try_level(self.levels[place], pair))
        witness = _find_witness(self.levels, pair, trace.graph)
        trace.step("why", _why(pair, witness, trace.graph))
        trace.step("answer", _answer(pair, _best(self.levels, pair.u, pair.v), witness))


class _Witness(NamedTuple):
    """The attempt that the proof vouches for."""

    attempt: Attempt
    edge: int
    """The heaviest edge of the shortest path."""
    vertex: int
    """The end of that edge that is nearest to an end of the path."""
    gap: int
    """How near: less than half of the path."""


def _find_witness(levels: Sequence[LevelTable], pair: Pair, graph: Graph) -> _Witness:
    path, place = pair.path, heaviest_edge(graph, pair.path)
    edge = int(graph.edges_along(path)[place])
    if place > (after := len(path) - 2 - place):
        path, place = path[::-1], after
    # The level is that of the vertex's own degree: the edge's level may lack its edge to a landmark.
    stored = levels[level_of([stored.level for stored in levels], path[place])]
    return _Witness(Attempt(stored, path[0], path[-1]), edge, path[place], place)


def _why(pair: Pair, witness: _Witness, graph: Graph) -> Moment:
    attempt, edge, vertex, gap = witness
    level, near, w = attempt.stored.level, chip(attempt.near), chip(vertex)
    where = f"is {plural(gap, 'edge')} from {near}, less than halfway" if gap else "ends the path too"
    says = (
        f"By the lower degree of its ends, the path’s heaviest edge is {edge_chip(graph, edge)}. Its end {w} "
        f"{where}, and has degree {num(graph.degrees[vertex])}: that is level {level.index}."
    )
    because = (
        f"{level.edges_name} holds the whole path, and L{sub(level.index)} has a landmark within 1 of {w}. "
        f"So the landmark nearest to {near} is close: {num(attempt.radius)} ≤ {gap} + 1."
    )
    shows = [
        pair.exact_walk,
        Edges(Role.TESTED, edge, "Its heaviest edge"),
        attempt.walk(pair),
        Marks(Role.LIT, attempt.landmark, "Nearest landmark"),
        degree_badges(graph, pair.path),
    ]
    return Moment(says, shows, because)


def _best(levels: Sequence[LevelTable], u: int, v: int) -> Attempt:
    attempts = [Attempt(stored, near, far) for stored in levels for near, far in ((u, v), (v, u))]
    return min(attempts, key=lambda attempt: attempt.length)


def _try_level(stored: LevelTable, pair: Pair) -> Moment:
    level, table, _ = stored
    landmarks = Marks(Role.FOCUS, table.sources, f"Landmark of L{sub(level.index)}")
    shows: list[Overlay] = [level.subgraph, landmarks]
    first, second = Attempt(stored, pair.u, pair.v), Attempt(stored, pair.v, pair.u)
    u, v = chip(pair.u), chip(pair.v)
    if math.isinf(first.length):
        says = (
            f"Level {level.index} has no answer: in {level.edges_name} no landmark reaches both {u} and {v}."
        )
        return Moment(says, shows)
    says = f"Level {level.index}: through {chip(first.landmark)}, the landmark nearest to "
    if first.landmark == second.landmark:
        says += f"both ends, it is {first.sum}."
    else:
        says += (
            f"{u}, it is {first.sum}. Through {chip(second.landmark)}, nearest to {v}, it is {second.sum}."
        )
    tied = table.sources[table.distance[:, pair.u] == first.radius]
    asks = click_one(
        f"Along {level.edges_name}, which landmark of L{sub(level.index)} is nearest to {u}?",
        tied,
        list(shows),
    )
    better = _best([stored], pair.u, pair.v)
    shows += [better.walk(pair), Marks(Role.LIT, [first.landmark, second.landmark], "Nearest to an end")]
    return Moment(says, shows, asks=asks, table=better.far, row=better.landmark)


def _answer(pair: Pair, best: Attempt, witness: _Witness) -> Moment:
    says = (
        f"The best try is on level {best.stored.level.index}, through {chip(best.landmark)}, the landmark "
        f"nearest to {chip(best.near)}: {best.sum}."
    )
    proven, reach = witness.attempt, witness.gap + 1
    because = (
        f"The path’s heaviest edge puts a landmark of level {proven.stored.level.index} within {reach} of "
        f"{chip(proven.near)}. Out to it, back, and along the path: "
        f"{num(pair.reported)} ≤ 2 × {reach} + {num(pair.exact)} ≤ 2d + 1 = {num(pair.bound)}."
    )
    used = Marks(Role.LIT, best.landmark, "Landmark used")
    return Moment(says, [used], because, table=best.far, row=best.landmark)
