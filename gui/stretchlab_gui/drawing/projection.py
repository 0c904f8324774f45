"""A geometry seen through a viewport: where things fall in pixels, how large they are, and what has room."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import Floats, Ints, Mask, ids_of
from stretchlab.base.wording import num
from stretchlab.graph import Graph
from stretchlab_gui.drawing.geometry import LONGEST_NAME, Geometry
from stretchlab_gui.drawing.label_space import LabelSpace
from stretchlab_gui.drawing.shapes import rough_width
from stretchlab_gui.drawing.theme import LIGHT, Theme
from stretchlab_gui.drawing.viewport import Viewport

MOST_TEXTS = 450
MOST_EDGES_MEASURED = 5_000
LONGEST_NAME_INSIDE = 3
OFF_SCREEN = 40
"""Pixels beyond the edge within which a vertex may still show."""


@dataclass(frozen=True)
class Style:
    theme: Theme = LIGHT
    emphasis: float = 1.0
    """Above 1 for a projector: larger type and thicker lines."""
    weights: bool = True
    dropped_edges: bool = True


class Placed(NamedTuple):
    """Texts that found room, each for a vertex or an edge."""

    ids: Ints
    points: Floats
    texts: list[str]


def whole_view(geometry: Geometry, width: float, height: float, emphasis: float = 1.0) -> Viewport:
    overhang = (
        rough_width("n" * min(geometry.longest_name, LONGEST_NAME), 4.5)
        if geometry.graph.n < MOST_TEXTS
        else 0
    )
    margins = max(34, overhang) * emphasis, 30 * emphasis
    return Viewport.fitting(geometry.positions, geometry.spacing, width, height, margins)


@dataclass(frozen=True, eq=False)
class Projection:
    geometry: Geometry
    graph: Graph
    """The geometry's graph as the run sees it, which may be without its weights."""
    viewport: Viewport
    style: Style = Style()

    @property
    def theme(self) -> Theme:
        return self.style.theme

    # Sizes

    @cached_property
    def spacing(self) -> float:
        """Pixels between close neighbours. The sparse outskirts of a large graph count as roomier."""
        usual = self.geometry.spacing * self.viewport.scale
        if self.graph.n <= MOST_TEXTS:
            return usual
        area_each = self.viewport.width * self.viewport.height / max(int(self.vertex_shown.sum()), 1)
        return max(usual, min(0.2 * math.sqrt(area_each), 24))

    @cached_property
    def names_inside(self) -> bool:
        return (
            self.geometry.longest_name <= LONGEST_NAME_INSIDE
            and self.spacing >= 19 + 3 * self.geometry.longest_name
            and not self.bare_points
        )

    @cached_property
    def radius(self) -> float:
        if self.names_inside:
            return min(
                max(0.29 * self.spacing, 8.0 + self.geometry.longest_name / 2), 12.5 * self.style.emphasis
            )
        return min(max((0.13 if self.bare_points else 0.26) * self.spacing, 0.8), 7 * self.style.emphasis)

    @property
    def bare_points(self) -> bool:
        """Whether close points with all pairs as edges go without names, to leave room for the kept edges."""
        return self.graph.joins_all_pairs and self.graph.n > 100 and self.spacing < 45

    @property
    def padding(self) -> float:
        """How far a region reaches round its vertices and edges."""
        if self.teeming:
            return max(0.9 * self.spacing, 1.2)
        return max(min(0.47 * self.spacing, self.radius + 11 * self.style.emphasis), self.radius + 1.8)

    @property
    def dotted(self) -> bool:
        """Whether the graph is large and its vertices are mere dots."""
        return self.radius < 3.5 and self.graph.n > MOST_TEXTS

    @property
    def teeming(self) -> bool:
        """Whether vertices are so many and so close that they read as a texture, not one by one."""
        return self.spacing < 4.5 and self.graph.n > 20_000

    @property
    def weight(self) -> float:
        """What the widths of lines in bulk are multiplied by."""
        crowding = min(1.0, (4 * self.graph.n / max(self.graph.m, 1)) ** 0.3) * (0.45 if self.teeming else 1)
        crowding = 0.7 if self.graph.joins_all_pairs else crowding  # Only its kept edges are drawn.
        return min(max(self.spacing / 26, 0.5), 1.0) * crowding * self.style.emphasis

    @property
    def small_type(self) -> float:
        return 9.5 * math.pow(self.style.emphasis, 0.8)

    # What is on screen

    @cached_property
    def points(self) -> Floats:
        return self.viewport.to_pixels(self.geometry.positions)

    @cached_property
    def tangle(self) -> float:
        """The length of edge on screen, in spacings, for each square spacing. A road map has about 2."""
        width, height = self.viewport.width, self.viewport.height
        if len(edges := ids_of(self.edge_shown)) > MOST_EDGES_MEASURED:
            return 0.0  # So many are hairlines already.
        ends = np.clip(self.segments(edges), 0, [width, height, width, height])
        return float(np.hypot(*(ends[:, 2:] - ends[:, :2]).T).sum() * self.spacing / (width * height))

    @cached_property
    def _beyond(self) -> Ints:
        """A bit for each side of the screen that a vertex lies beyond."""
        x, y = self.points.T
        sides = (
            x < -OFF_SCREEN,
            x > self.viewport.width + OFF_SCREEN,
            y < -OFF_SCREEN,
            y > self.viewport.height + OFF_SCREEN,
        )
        return np.asarray(sum(side.view(np.int8) << bit for bit, side in enumerate(sides)))

    @cached_property
    def vertex_shown(self) -> Mask:
        return np.asarray(self._beyond == 0)

    @cached_property
    def edge_shown(self) -> Mask:
        return np.asarray(self._beyond[self.graph.edges[:, 0]] & self._beyond[self.graph.edges[:, 1]] == 0)

    @cached_property
    def long_edges(self) -> Ints:
        """Those on screen that a region runs along. Among dots, the discs at its ends cover a short one."""
        if not self.dotted:
            return ids_of(self.edge_shown)
        shortest = (2.6 if self.teeming else 1.6) * self.padding / self.viewport.scale
        return ids_of(self.edge_shown & (self.geometry.edge_lengths > shortest))

    def segments(self, edges: Ints) -> Floats:
        return self.points.take(self.graph.edges.take(edges, axis=0), axis=0).reshape(-1, 4)

    # Text

    @cached_property
    def _room(self) -> LabelSpace:
        room = LabelSpace(self.viewport.width, self.viewport.height)
        for x, y in self.points[self.vertex_shown].tolist():
            room.fill(x, y, 1.6 * self.radius, 1.6 * self.radius)
        return room

    @property
    def name_size(self) -> float:
        if self.names_inside:
            return self.radius * (1.0, 0.9, 0.76)[max(self.geometry.longest_name, 1) - 1]
        return 1.1 * self.small_type

    @cached_property
    def names(self) -> Placed:
        """Inside the vertices, or else beside as many as have room, the best connected first."""
        vertices = ids_of(self.vertex_shown)
        if len(vertices) > MOST_TEXTS * (4 if self.names_inside else 1) or self.bare_points:
            vertices = vertices[:0]
        if self.names_inside:
            return Placed(vertices, self.points[vertices], [self.geometry.name(v) for v in vertices])
        placed = []
        for vertex in vertices[np.argsort(-self.graph.degrees[vertices], kind="stable")]:
            name = self.geometry.name(vertex)
            box = 0.9 * rough_width(name, self.name_size) + 4, 1.2 * self.name_size
            neighbours = self.points[self.graph.adjacency.neighbours(vertex)[:12]]
            if spot := self._room.claim_beside(self.points[vertex], 1.15 * self.radius + 2, *box, neighbours):
                placed.append((vertex, spot, name))
        return _as_placed(placed)

    @cached_property
    def weights(self) -> Placed:
        """Beside each edge that is long enough, unless most are not."""
        edges = ids_of(self.edge_shown)
        wanted = self.graph.weighted and self.style.weights and not self.graph.joins_all_pairs
        if not wanted or len(edges) > MOST_TEXTS or self.vertex_shown.sum() > MOST_TEXTS:
            return _as_placed([])
        _ = self.names  # Names have first claim on the room.
        placed, segments = [], self.segments(edges)
        middles = (segments[:, :2] + segments[:, 2:]) @ [0.5, 0.5j]
        crossing = (np.abs(middles[:, None] - middles) < self.small_type).sum(axis=1) > 1
        for edge, (x1, y1, x2, y2), crosses in zip(edges, segments.tolist(), crossing, strict=True):
            text, length = num(self.graph.weights[edge]), math.hypot(x2 - x1, y2 - y1)
            width, height = rough_width(text, self.small_type), 0.8 * self.small_type
            if length < 2 * self.radius + width + 10:
                continue
            across, down = (y2 - y1) / length, (x1 - x2) / length
            gap = math.copysign((abs(across) * width + abs(down) * height) / 2 + 2.5, -down)
            for side in (gap, -gap):
                share = 0.31 if crosses else 0.5
                spot = x1 + (x2 - x1) * share + side * across, y1 + (y2 - y1) * share + side * down
                if self._room.claim(*spot, width, height):
                    placed.append((edge, spot, text))
                    break
        wholly_shown = self.vertex_shown[self.graph.edges[edges]].all(axis=1).sum()
        return _as_placed(placed if 2 * len(placed) >= wholly_shown or self.spacing > 60 else [])


def _as_placed(rows: list[tuple[int, tuple[float, float], str]]) -> Placed:
    ids, points = np.array([row[0] for row in rows], np.int32), np.array([row[1] for row in rows], float)
    return Placed(ids, points.reshape(-1, 2), [row[2] for row in rows])
