"""What the tie rule gives, and what it costs in time."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE, ids_of
from stretchlab.base.wording import num, plural
from stretchlab.spanners.pairwise_preserver.routes import Routes
from stretchlab.trace import Focus, Marks, Moment, Overlay, Region, Role, Walk, chip
from stretchlab.trace.diagrams import Leg, Straightened

MOST_SEARCHED = 4
"""Paths. To find a tie takes a search for each."""


class Tie(NamedTuple):
    """A piece of a kept path, and another path between its ends that is as short."""

    path: list[int]
    winner: list[int]
    loser: list[int]

    @property
    def by_a_vertex(self) -> bool:
        return len(self.winner) == len(self.loser)

    @property
    def shows(self) -> list[Overlay]:
        return [
            Walk(Role.EXACT, self.path, "Best path"),
            Walk(Role.REFUSED, self.loser, "As short, but it loses"),
        ]

    def diagram(self, winner: str, loser: str, *formula: str) -> Straightened:
        legs = [Leg(self.winner, winner, Role.EXACT), Leg(self.loser, loser, Role.REFUSED, braced=False)]
        numbered = set(self.winner) ^ set(self.loser) if self.by_a_vertex else set()
        notes = {vertex: f"no. {vertex + 1}" for vertex in numbered}
        letters = {"x": self.winner[0], "y": self.winner[-1]}
        return Straightened(self.path, legs, notes=notes, formula=formula, letters=letters)


def _ties(routes: Routes) -> Iterator[Tie]:
    for vertices in routes.paths[:MOST_SEARCHED]:
        if rival := routes.rival(vertices):
            path = vertices.tolist()
            start, stop = _alike(path, rival) - 1, _alike(path[::-1], rival[::-1]) - 1
            yield Tie(path, path[start : len(path) - stop], rival[start : len(rival) - stop])


def _alike(one: list[int], other: list[int]) -> int:
    """How many vertices they begin with in common."""
    return len(list(takewhile(lambda two: two[0] == two[1], zip(one, other, strict=False))))


def argue_pieces(routes: Routes) -> Moment:
    """A piece of a best path is a best path. There must be a path."""
    because = (
        "The rule compares only what two paths do not share. So a better piece from x to y would make "
        "the whole path better too."
    )
    if tie := next(_ties(routes), None):
        x, y, length = tie.winner[0], tie.winner[-1], num(routes.finder.graph.length_of(tie.winner))
        decider = min(set(tie.winner) ^ set(tie.loser))
        wins = (
            f"has {chip(decider)}, the lowest-numbered vertex that only one has"
            if tie.by_a_vertex
            else "has fewer edges"
        )
        says = (
            f"Two paths from x = {chip(x)} to y = {chip(y)} have length {length}. One {wins}, so every best "
            "path through x and y takes it."
        )
        shows = [*tie.shows, Marks(Role.FOCUS, [decider] * tie.by_a_vertex, "It breaks the tie")]
        diagram = tie.diagram(f"best: {length}", f"loses: {length}", "a piece of a best path is a best path")
        return Moment(says, shows, because, diagram=diagram, claim="best-pieces")
    path = max(routes.paths[:MOST_SEARCHED], key=len).tolist()
    piece = path[1:-1] if len(path) > 3 else path
    says = (
        f"The piece of this path from x = {chip(piece[0])} to y = {chip(piece[-1])} is their best path too."
    )
    diagram = Straightened(path, [Leg(piece, "best", Role.EXACT)], letters={"x": piece[0], "y": piece[-1]})
    return Moment(says, [Walk(Role.EXACT, path, "Best path")], because, diagram=diagram, claim="best-pieces")


def argue_time(routes: Routes, _: Focus) -> list[Moment]:
    """A search for each pair, and a walk back for each tie in it."""
    if not routes.paths:
        return []
    graph, path = routes.finder.graph, routes.paths[0].tolist()
    found = routes.finder.find(path[0], path[-1])
    says = (
        f"Each pair takes one search, which stops at its other end. That from {chip(path[0])} to "
        f"{chip(path[-1])} looked at an edge {plural(found.scanned, 'time')}."
    )
    because = (
        f"It looks from each vertex at most once, so at most 2m = {num(2 * graph.m)} times. "
        f"The searches of all pairs make the bar “Paths”: {num(routes.scanned)}."
    )
    shows = [
        Region(Role.SEARCH, np.union1d(ids_of(found.parent != NONE), path[:1]), "Reached by the search"),
        Walk(Role.EXACT, path, "Best path"),
        Marks(Role.FOCUS, path[0], "Start of the search"),
    ]
    steps = [Moment(says, shows, because, claim="one-search")]
    if tie := next((each for each in _ties(routes) if each.by_a_vertex), None):
        back = len(tie.winner) - 1
        says = (
            f"Two paths to y = {chip(tie.winner[-1])} tie in length and in edges. The search walks back "
            f"along both until they meet, at x = {chip(tie.winner[0])}, to find the lowest number that only "
            "one has."
        )
        because = (
            "That takes at most ℓ steps, the most edges of any best path. The count of work leaves them out."
        )
        formula = ["steps back ≤ edges of the path to y ≤ ℓ", f"{back} ≤ {tie.path.index(tie.winner[-1])}"]
        diagram = tie.diagram(f"{back} steps back", f"{back} steps back", *formula)
        steps.append(Moment(says, tie.shows, because, diagram=diagram, claim="tie-time"))
    return steps
