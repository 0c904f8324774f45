"""Why some level has a short way for every pair: the heaviest edge of a path has a landmark beside it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stretchlab.base.wording import num, plural
from stretchlab.engine.structure import Pair
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import degree_badges, heaviest_edge, level_of
from stretchlab.phases.covers.level_tables import Attempt, LevelTable
from stretchlab.trace import Edges, Marks, Moment, Overlay, Role, chip, edge_chip, term
from stretchlab.trace.diagrams import Leg, Straightened

MOST_RANKS = 8
SPANNER_ERROR = 6


@dataclass(frozen=True)
class LevelWitness:
    """The try that the proof vouches for, and the steps that lead to it."""

    graph: Graph
    pair: Pair
    attempt: Attempt
    place: int
    """Where on the path its heaviest edge starts."""
    vertex: int
    """x: the end of that edge that is nearest to an end of the path."""
    gap: int
    """a: how near."""

    @property
    def edge(self) -> int:
        return int(self.graph.edges_along(self.pair.path)[self.place])

    @property
    def beside(self) -> int:
        """The level's landmark at or next to `vertex`."""
        return int(self.attempt.stored.table.nearest.origin[self.vertex])

    @property
    def scene(self) -> list[Overlay]:
        return [self.pair.exact_walk, Edges(Role.TESTED, self.edge, "Its heaviest edge")]

    @property
    def letters(self) -> dict[str, int]:
        """The proof calls the nearer end u, whichever was asked first."""
        return {"u": self.attempt.near, "v": self.attempt.far, "x": self.vertex}

    def moments(self) -> list[Moment]:
        return [self._heaviest_edge(), self._own_level(), self._near_landmark()]

    def _ranks(self, cap: str = "") -> list[Leg]:
        """A brace for each edge of a short path, and else for the heaviest alone."""
        path, degrees = self.pair.path, self.graph.degrees[self.pair.path]
        ranks = np.minimum(degrees[:-1], degrees[1:])
        places = range(len(ranks)) if len(ranks) <= MOST_RANKS else [self.place]
        return [
            Leg(path[at : at + 2], f"{ranks[at]}{cap}" if cap else f"rank {ranks[at]}", Role.EXACT)
            for at in places
        ]

    def _to_vertex(self) -> list[Leg]:
        path, from_u = self.pair.path, self.attempt.near == self.pair.u
        piece = path[: self.gap + 1] if from_u else path[len(path) - 1 - self.gap :]
        return [Leg(piece, f"a = {self.gap}", Role.EXACT)] if self.gap else []

    def _step_aside(self, label: str) -> list[Leg]:
        step = Leg([self.vertex, self.beside], label, Role.TREE, braced=False)
        return [step] if self.beside != self.vertex else []

    def _heaviest_edge(self) -> Moment:
        x, near, d = chip(self.vertex), chip(self.attempt.near), num(self.pair.exact)
        where = f"is a = {plural(self.gap, 'edge')} from {near}" if self.gap else "ends the path, so a = 0"
        says = (
            "Rank each edge by the lower degree of its ends. The path’s heaviest edge is "
            f"{edge_chip(self.graph, self.edge)}. Its end x = {x} {where}."
        )
        because = (
            f"That edge leaves d − 1 others, and at most half of them lie towards {near}. Call that end u."
        )
        shows = [*self.scene, Marks(Role.LIT, self.vertex, "x"), degree_badges(self.graph, self.pair.path)]
        formula = ["2a ≤ d − 1", f"2 × {self.gap} ≤ {term(d, Role.EXACT)} − 1"]
        diagram = Straightened(
            self.pair.path, [*self._ranks(), *self._to_vertex()], formula=formula, letters=self.letters
        )
        return Moment(says, shows, because, diagram=diagram, claim="heaviest-edge")

    def _own_level(self) -> Moment:
        level, x = self.attempt.stored.level, chip(self.vertex)
        degree, most = num(self.graph.degrees[self.vertex]), num(level.most)
        says = (
            f"{x} has degree {degree}, and that is level {level.index}. "
            f"Its {level.edges_name} holds every edge of rank {most} or less."
        )
        because = (
            f"No edge of the path ranks above the degree of {x}, and no edge at {x} does. "
            "So this level’s searches could use them all."
        )
        formula = [
            "δ ≤ degree(x) < 2δ, and each rank ≤ degree(x)",
            f"in whole numbers: {num(level.least)} ≤ {degree} ≤ {most}",
        ]
        legs = [*self._ranks(f" ≤ {degree}"), *self._step_aside("an edge at x")]
        shows = [level.restriction, *self.scene, Marks(Role.LIT, self.vertex, "x")]
        diagram = Straightened(self.pair.path, legs, formula=formula, letters=self.letters)
        return Moment(says, shows, because, diagram=diagram, claim="own-level")

    def _near_landmark(self) -> Moment:
        attempt, x, r = self.attempt, chip(self.vertex), num(self.attempt.radius)
        covered = (
            "is a landmark" if self.beside == self.vertex else f"is next to the landmark {chip(self.beside)}"
        )
        says = (
            f"On level {attempt.stored.level.index}, {x} {covered}. So {chip(attempt.near)} has a landmark "
            f"within a + 1 = {self.gap + 1}. Its nearest is {chip(attempt.landmark)}, at r = {r}."
        )
        because = f"The landmarks cover each vertex of degree {num(attempt.stored.level.least)} or more."
        way = attempt.stored.table.climb(attempt.near, attempt.landmark)
        another = attempt.landmark not in (self.beside, attempt.near)
        # Two labels at one end would overlap.
        legs = [*self._to_vertex(), *self._step_aside("" if another and not self.gap else "1")]
        legs += [Leg(way, f"r = {r}", Role.DETOUR, braced=False)] * another
        formula = [
            f"{term('r', Role.DETOUR)} ≤ a + 1, so 2r ≤ {term('d', Role.EXACT)} + 1",
            f"{term(r, Role.DETOUR)} ≤ {self.gap} + 1, "
            f"so 2 × {r} ≤ {term(num(self.pair.exact), Role.EXACT)} + 1",
        ]
        shows = [
            *self.scene,
            Edges(Role.DETOUR, self.graph.edges_along(way), "Way to the landmark"),
            Marks(Role.LIT, attempt.landmark, "Nearest landmark"),
        ]
        diagram = Straightened(self.pair.path, legs, formula=formula, letters=self.letters)
        return Moment(says, shows, because, diagram=diagram, claim="near-landmark")

    def bounded(self, used: Attempt, letter: str, by_spanner: bool = False) -> Straightened:
        """Going on from the landmark is no longer than going back, and along the path or the spanner."""
        r, d = int(self.attempt.radius), num(self.pair.exact)
        out, more = ("r − 3", f" + {SPANNER_ERROR}") if by_spanner else ("r", "")
        reach = r - SPANNER_ERROR // 2 * by_spanner
        diagram = used.diagram(self.pair, (f" ≤ {out}", f" ≤ {out} + d{more}"))
        first = f"({out})" if by_spanner else out
        formula = [
            f"try ≤ {term(first, Role.DETOUR)} + {term(f'({out} + d{more})', Role.ROUTE)} = 2r + d",
            f"{used.terms} ≤ {term(reach, Role.DETOUR)} + {term(f'({reach} + {d}{more})', Role.ROUTE)} "
            f"= {num(2 * r + self.pair.exact)}",
        ]
        edges = self.graph.edges_along(self.pair.path)
        missing = edges[~np.isin(edges, used.stored.table.adjacency.edge)]
        letters = {"u": used.near, "v": used.far, letter: used.landmark}
        return replace(diagram, missing=missing, formula=formula, letters=letters)


def find_witness(levels: Sequence[LevelTable], pair: Pair, graph: Graph) -> LevelWitness:
    place = heaviest_edge(graph, pair.path)
    after = len(pair.path) - 2 - place
    path, gap = (pair.path[::-1], after) if place > after else (pair.path, place)
    # The level is that of the vertex's own degree: the edge's level may lack its edge to a landmark.
    stored = levels[level_of([stored.level for stored in levels], path[gap])]
    return LevelWitness(graph, pair, Attempt(stored, path[0], path[-1]), place, path[gap], gap)
