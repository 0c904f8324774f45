"""Berman and Kasiviswanathan's query: on every level of degree, try the landmark nearest to each end."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base.arrays import Floats, Ints
from stretchlab.base.wording import num, plural, sub
from stretchlab.engine.questions import click_one
from stretchlab.engine.structure import Entry, Pair, Promise, Structure
from stretchlab.phases.covers.level_proof import LevelWitness, find_witness
from stretchlab.phases.covers.level_tables import Attempt, LevelTable, look_ups
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.trace import Listing, Marks, Moment, Overlay, Recorder, Role, chip, edge_chip, term

LEVEL_QUERY_CODE = Listing(
    "Query",
    """
    for each level i:
      try u → pᵢ(u) → v  and  u → pᵢ(v) → v   @try
    some try is at most 2d + 1                @why
    return the shortest try                   @answer
    """,
)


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
        answering = [each for each in self.levels if math.isfinite(Attempt(each, pair.u, pair.v).length)]
        trace.steps(len(answering), "try", lambda place: _try_level(answering[place], pair))
        trace.step("try", lambda: _all_tries(self.levels, len(self.levels) - len(answering), pair))
        witness = find_witness(self.levels, pair, trace.graph)
        proof = [
            replace(moment, shows=[witness.attempt.stored.marks, *moment.shows])
            for moment in (*witness.moments(), _out_and_back(pair, witness))
        ]
        trace.steps(len(proof), "why", proof.__getitem__)
        trace.step("answer", _answer(pair, _best(self.levels, pair.u, pair.v), witness))


def _out_and_back(pair: Pair, witness: LevelWitness) -> Moment:
    attempt = witness.attempt
    landmark, level = chip(attempt.landmark), attempt.stored.level
    says = f"So take the try through {landmark} on level {level.index}: {attempt.sum}."
    because = (
        f"Its first leg is r. The search from {landmark} could use the whole path, "
        "so the second is no longer "
        f"than back to {chip(attempt.near)} and along it: r + d."
    )
    shows = [pair.exact_walk, attempt.walk(pair), Marks(Role.LIT, attempt.landmark, "Landmark of the proof")]
    return Moment(says, shows, because, diagram=witness.bounded(attempt, "p"), claim="out-and-back")


def _attempts(levels: Sequence[LevelTable], u: int, v: int) -> list[Attempt]:
    return [Attempt(stored, near, far) for stored in levels for near, far in ((u, v), (v, u))]


def _best(levels: Sequence[LevelTable], u: int, v: int) -> Attempt:
    return min(_attempts(levels, u, v), key=lambda attempt: attempt.length)


def _all_tries(levels: Sequence[LevelTable], silent: int, pair: Pair) -> Moment:
    best, diagram = _best(levels, pair.u, pair.v), look_ups(_attempts(levels, pair.u, pair.v), pair)
    says = (
        f"That makes two tries on each of {plural(len(levels), 'level')}, at two look-ups each. "
        f"The least sum is {num(best.length)}."
    )
    shows = [best.walk(pair), Marks(Role.LIT, best.landmark, "Landmark used")]
    because = "The query cannot tell which level suits the pair, so it tries them all."
    if silent:
        because += f" On {num(silent)} of them no landmark reaches both ends, so there is no answer."
    return Moment(says, shows, because, table=best.far, row=best.landmark, diagram=diagram)


def _try_level(stored: LevelTable, pair: Pair) -> Moment:
    level, table, _ = stored
    shows: list[Overlay] = [level.restriction, stored.marks]
    first, second = Attempt(stored, pair.u, pair.v), Attempt(stored, pair.v, pair.u)
    u, v = chip(pair.u), chip(pair.v)
    says = f"Level {level.index}: through {chip(first.landmark)}, the landmark nearest to "
    if first.landmark == second.landmark:
        says += f"both ends, it is {first.sum}."
    else:
        says += (
            f"{u}, it is {first.sum}. Through {chip(second.landmark)}, nearest to {v}, it is {second.sum}."
        )
    tied = table.sources[table.column(pair.u) == first.radius]
    asks = (
        click_one(
            f"Along {level.edges_name}, which landmark of L{sub(level.index)} is nearest to {u}?",
            tied,
            list(shows),
        )
        if len(tied) < len(table.sources)
        else None
    )
    better = _best([stored], pair.u, pair.v)
    shows += [better.walk(pair), Marks(Role.LIT, [first.landmark, second.landmark], "Nearest to an end")]
    because = f"The try through {chip(better.landmark)} is drawn. " * (first.landmark != second.landmark)
    because += _what_it_lacks(better)
    return Moment(says, shows, because.strip(), asks, better.far, better.landmark, better.diagram(pair))


def _what_it_lacks(attempt: Attempt) -> str:
    """Why a leg of the try is longer than the distance in the graph, if one is."""
    level, table, _ = attempt.stored
    search = breadth_first(level.graph.adjacency, attempt.landmark)
    for end in (attempt.far, attempt.near):
        if search.distance[end] < table.look_up(attempt.landmark, end)[0]:
            edges = level.graph.edges_along(search.path_to(end))
            return (
                f"{level.edges_name} lacks {edge_chip(level.graph, edges[~level.edges[edges]][0])}, so its "
                f"way from {chip(attempt.landmark)} to {chip(end)} is longer than the graph’s "
                f"{num(search.distance[end])}."
            )
    return ""


def _answer(pair: Pair, best: Attempt, witness: LevelWitness) -> Moment:
    says = (
        f"The best try is on level {best.stored.level.index}, through {chip(best.landmark)}, the landmark "
        f"nearest to {chip(best.near)}: {best.sum}."
    )
    proven, reach = witness.attempt, witness.gap + 1
    because = (
        f"The path’s heaviest edge ensures that {chip(proven.near)} has a landmark within {reach}: "
        f"{chip(proven.landmark)}, on level {proven.stored.level.index}. "
        "Out to it, back, and along the path: "
        f"{num(pair.reported)} ≤ 2 × {reach} + {num(pair.exact)} ≤ 2d + 1 = {num(pair.bound)}."
    )
    shows = [Marks(Role.LIT, best.landmark, "Landmark used")]
    if proven.landmark not in (best.landmark, pair.u, pair.v):
        shows.append(Marks(Role.FOCUS, proven.landmark, "Landmark of the proof"))
    formula = [
        "the best try ≤ the proof’s try ≤ 2d + 1",
        f"{best.terms} ≤ {num(proven.length)} ≤ 2 × {term(num(pair.exact), Role.EXACT)} + 1",
    ]
    diagram = replace(best.diagram(pair), formula=formula)
    return Moment(says, shows, because, table=best.far, row=best.landmark, diagram=diagram)
