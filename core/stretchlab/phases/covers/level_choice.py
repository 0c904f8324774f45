"""Which level of degree serves a path: that of the lower end w of its edge of the highest rank."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stretchlab.base.arrays import Ints, ids_of
from stretchlab.base.wording import num
from stretchlab.engine.structure import Pair
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import DegreeLevel, degree_badges, level_of
from stretchlab.trace import Edges, Marks, Moment, Overlay, Role, chip, edge_chip
from stretchlab.trace.diagrams import Leg, Line, LineUp, Straightened

MOST_RANKED = 10
"""Vertices of a path whose edges each get a brace."""
MOST_LEVELS = 3


@dataclass(frozen=True)
class LevelChoice:
    """Three steps of a query. The `root` covers w on the `level`, which is one of the `levels`."""

    levels: list[DegreeLevel]
    level: DegreeLevel
    pair: Pair
    w: int
    root: int
    roots: Ints
    """All those of the level."""
    missing: Ints

    @property
    def _graph(self) -> Graph:
        return self.level.graph

    @property
    def _degree(self) -> str:
        return num(self._graph.degrees[self.w])

    @property
    def _letters(self) -> dict[str, int]:
        return {"w": self.w, "r": self.root}

    @property
    def _in_hand(self) -> Marks:
        """An end of the pair keeps its own colour."""
        return Marks(Role.FOCUS, [] if self.w in (self.pair.u, self.pair.v) else self.w, "The vertex w")

    @property
    def _roots(self) -> Marks:
        return Marks(Role.ROOT, self.roots, f"Root of level {self.level.index}")

    def top_edge(self, edge: int, shows: Sequence[Overlay]) -> Moment:
        graph, path = self._graph, self.pair.path
        says = (
            f"Rank each edge by the lower degree of its ends. None on this path ranks above "
            f"{edge_chip(graph, edge)}, whose end of lower degree is w = {chip(self.w)}."
        )
        lowest = min(level.least for level in self.levels)
        because = (
            f"Its degree is that rank, {self._degree}. Some edge of the path has two heavy ends, so the "
            f"highest rank is at least {num(lowest)}: w is heavy."
        )
        formula = ["deg w = the highest rank ≥ the lowest heavy degree", f"{self._degree} ≥ {num(lowest)}"]
        diagram = Straightened(
            path, self._ranks(), missing=self.missing, formula=formula, letters={"w": self.w}
        )
        shows = [*shows, self._in_hand, degree_badges(graph, path)]
        return Moment(says, shows, because, diagram=diagram, claim="top-edge")

    def its_level(self) -> Moment:
        level, w = self.level, chip(self.w)
        says = (
            f"Each heavy degree lies between δ and 2δ for one level. For {w} that is level {level.index}, "
            f"with δ = {num(level.delta)}."
        )
        where = (
            f"r = {w} is one itself"
            if self.root == self.w
            else f"{w} has the neighbour r = {chip(self.root)}"
        )
        because = f"The roots of this level cover every vertex of degree {num(level.least)} or more: {where}."
        near = sorted(self.levels, key=lambda each: abs(each.index - level.index))[:MOST_LEVELS]
        lines = [line for each in sorted(near, key=lambda each: -each.delta) if (line := self._row(each))]
        formula = ["δ ≤ deg w < 2δ", f"{level.delta:.12g} ≤ {self._degree} < {2 * level.delta:.12g}"]
        shows = [
            self.pair.exact_walk,
            Marks(Role.HEAVY, ids_of(level.vertices), f"Degree ≥ {level.least}"),
            self._in_hand,
            self._roots,
            Marks(Role.LIT, self.root, "Its root r"),
        ]
        return Moment(
            says,
            shows,
            because,
            diagram=LineUp(lines, formula=formula, letters=self._letters),
            claim="level-of-w",
        )

    def holds_the_path(self) -> Moment:
        level, path, name = self.level, self.pair.path, self.level.edges_name
        says = (
            f"The tree of {chip(self.root)} grew only in {name}: the edges of rank at most "
            f"{num(level.most)}. No edge of the path, and none at {chip(self.w)}, ranks above "
            f"{self._degree}. So {name} holds them all."
        )
        legs, across = self._ranks(), [self.w, self.root]
        shows: list[Overlay] = [
            level.restriction,
            self.pair.exact_walk,
            self._in_hand,
            self._roots,
            Marks(Role.LIT, self.root, "Its root r"),
        ]
        if self.root not in path:
            legs.append(Leg(across, self._rank(across), Role.TREE, braced=False))
            shows.append(Edges(Role.TESTED, self._graph.edges_along(across), "Edge to the root"))
        formula = [
            f"each rank ≤ deg w ≤ the highest rank allowed in {name}",
            f"{self._degree} ≤ {num(level.most)}",
        ]
        diagram = Straightened(path, legs, missing=self.missing, formula=formula, letters=self._letters)
        return Moment(says, shows, self._why_not_another(), diagram=diagram, claim="level-holds")

    def _why_not_another(self) -> str:
        graph, path = self._graph, self.pair.path
        degrees, lowest = graph.degrees[path], min(level.least for level in self.levels)
        other = path[int(np.where(degrees >= lowest, degrees, graph.n).argmin())]
        level = self.levels[level_of(self.levels, other)]
        edges = graph.edges_along(path)
        if not len(lacking := edges[~level.edges[edges]]):
            return (
                "That is why w is chosen by rank: the level of a lower degree might lack an edge of the path."
            )
        return (
            f"Not every heavy vertex would do. {chip(other)} has degree {num(graph.degrees[other])}, and the "
            f"{level.edges_name} of its level lacks the path’s edge {edge_chip(graph, lacking[0])}."
        )

    def _rank(self, ends: Sequence[int]) -> str:
        return f"rank {num(self._graph.degrees[list(ends)].min())}"

    def _ranks(self) -> list[Leg]:
        path = self.pair.path
        edges = [two for two in pairwise(path) if len(path) <= MOST_RANKED or self.w in two]
        return [Leg(two, self._rank(two), Role.EXACT) for two in edges]

    def _row(self, level: DegreeLevel) -> Line | None:
        """The vertices of degree from δ to below 2δ. A long row is cut short, so w comes first."""
        degrees, top = self._graph.degrees, int(np.ceil(2 * level.delta)) - 1
        own = ids_of(level.vertices & (degrees <= top))
        own = own[np.lexsort((degrees[own], own != self.w))]
        brace = f"level {level.index}, δ = {num(level.delta)}: degree {num(level.least)} to {num(top)}"
        return Line(own, degrees[own], len(own), brace, "degree") if len(own) else None
