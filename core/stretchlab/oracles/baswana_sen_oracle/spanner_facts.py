"""The two facts about the spanner on which every case of the Baswana–Sen query rests."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from stretchlab.base.arrays import NONE
from stretchlab.base.wording import num, plural
from stretchlab.trace import Edges, Moment, Region, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Straightened

if TYPE_CHECKING:
    from stretchlab.oracles.baswana_sen_oracle.query import BothEndsOracle

Draw = Callable[[list[Leg], int, list[str]], Straightened]
"""The query’s path with these legs, which start at that end, and a formula."""


def kept_nearby(oracle: BothEndsOracle, path: Sequence[int], draw: Draw) -> Moment:
    """The spanner keeps the way from the path's first vertex to its landmark, and the path's first edges."""
    start, pivots = path[0], oracle.bunches.pivots
    radius, landmark = int(pivots.radius[oracle.top, start]), int(pivots.pivot[oracle.top, start])
    way, first, u = oracle.way_up(start, landmark), path[:radius], chip(start)
    says = (
        f"The top landmark nearest to {u} is r = {num(radius)} away. So nothing within r − 2 of {u} is "
        "at or beside one. Such a vertex is in no star, and keeps all its edges."
    )
    because = (
        f"That keeps {plural(len(first) - 1, 'edge')} of the path, and the way to {chip(landmark)} "
        "up to its last edge. That one is kept too, since it is at a landmark."
    )
    if radius == 1:
        says = f"The top landmark {chip(landmark)} is beside {u}, so r = 1. Every edge at a landmark is kept."
        because = f"So the way from {u} to its landmark is no longer in the spanner than in the graph."
    legs = [Leg(way, f"r = {num(radius)}, kept", Role.DETOUR, braced=False)]
    legs += [Leg(first, f"kept: {len(first) - 1} ≤ r − 1", Role.EXACT)] * (len(first) > 1)
    formula = [f"dʜ(u, its landmark) = {term('r', Role.DETOUR)} = {num(radius)}"]
    shows = [Walk(Role.DETOUR, way, "Way to the landmark"), Walk(Role.EXACT, first, "Kept for certain")]
    return Moment(says, shows, because, diagram=draw(legs, start, formula), claim="kept-nearby")


def dropped_edge(oracle: BothEndsOracle, path: Sequence[int]) -> tuple[int, int] | None:
    """The last edge of the path that the spanner lacks."""
    dropped = np.flatnonzero(~oracle.spanner.kept[oracle.bunches.graph.edges_along(path)])
    return (path[dropped[-1]], path[dropped[-1] + 1]) if len(dropped) else None


def three_for_one(oracle: BothEndsOracle, path: Sequence[int], x: int, y: int) -> Moment:
    """The stand-in for the dropped edge xy, by way of y's landmark."""
    pivots, edge = oracle.bunches.pivots, oracle.bunches.graph.edges_along([x, y])
    landmark = int(pivots.pivot[oracle.top, y])
    owner = np.where(pivots.radius[oracle.top] <= 1, pivots.pivot[oracle.top], NONE)
    star = Region(
        Role.CLUSTER, np.flatnonzero(owner == landmark), f"Star of {chip(landmark)}", centre=landmark
    )
    way = [x, landmark]
    if landmark not in oracle.spanner.adjacency.neighbours(x):
        way.insert(
            1, next(z for z in oracle.spanner.adjacency.neighbours(x).tolist() if owner[z] == landmark)
        )
    how = (
        "keeps an edge to that landmark"
        if len(way) == 2
        else f"keeps another edge into that star, to {chip(way[1])}"
    )
    says = (
        f"The spanner lacks the edge {chip(x)}–{chip(y)}. But {chip(y)} is in the star of {chip(landmark)}, "
        f"and {chip(x)} {how}."
    )
    because = f"So {chip(x)} is within 2 of the landmark, and within 3 of {chip(y)}. No edge costs more."
    legs = [Leg(way, f"{len(way) - 1} ≤ 2"), Leg([landmark, y], "1", Role.DETOUR)]
    formula = [f"dʜ(x, y) ≤ {term(2, Role.ROUTE)} + {term(1, Role.DETOUR)} = 3"]
    letters = {"u": path[0], "v": path[-1], "x": x, "y": y, "c": landmark}
    diagram = Straightened([x, y], legs, [star], edge, whole="one edge", formula=formula, letters=letters)
    shows = [star, Edges(Role.TESTED, edge, "Dropped edge"), Walk(Role.DETOUR, [*way, y], "Its stand-in")]
    return Moment(says, shows, because, diagram=diagram, claim="three-for-one")
