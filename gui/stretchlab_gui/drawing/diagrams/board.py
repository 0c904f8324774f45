"""The surface that a diagram is laid out on: shapes in pixels, and the spots at which vertices stand."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from stretchlab.base.arrays import Floats
from stretchlab.trace import Overlay, Role
from stretchlab.trace.sentence import parts_of, terms_of, with_powers_apart
from stretchlab_gui.drawing.geometry import shortened
from stretchlab_gui.drawing.painter import fitted, text_width
from stretchlab_gui.drawing.projection import LONGEST_NAME_INSIDE, Projection
from stretchlab_gui.drawing.shapes import POWER_RISE, POWER_SIZE, Blob, Labels, Lines, Shape, plate_size
from stretchlab_gui.drawing.theme import stroke_of

SMALLEST_TYPE = 9.0
Align = Literal["left", "middle", "right"]


class Area(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def middle(self) -> float:
        return self.left + self.width / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom


class Spot(NamedTuple):
    """One appearance of a vertex. A line-up or a table may show it more than once."""

    vertex: int
    x: float
    y: float
    radius: float
    name: str
    name_at: tuple[float, float] | None
    """From the middle to a name that stands outside. None puts it inside."""


class Board:
    def __init__(self, projection: Projection, overlays: Sequence[Overlay], unit: float) -> None:
        self.projection, self.overlays, self.theme = projection, overlays, projection.theme
        self.unit = unit
        """Pixels for each unit of type, line and gap."""
        self.shapes: list[Shape] = []
        self.spots: list[Spot] = []
        self.links: list[tuple[int, int, str]] = []
        """Two spots and a colour: a line that glides along with them."""
        self.tags: list[Shape] = []
        """Drawn over the vertices."""
        self.cells: list[tuple[Area, tuple[int, int]]] = []
        self.names_inside = projection.geometry.longest_name <= LONGEST_NAME_INSIDE

    def place(
        self,
        vertex: Any,
        x: float,
        y: float,
        radius: float,
        room: float = 120,
        side: tuple[int, int] = (0, -1),
    ) -> int:
        """Returns its spot. A long name stands to that side, cut to the `room` in pixels."""
        name, name_at = self.projection.geometry.name(int(vertex)), None
        if not self.names_inside or radius < 4 + 1.6 * len(name):
            size, radius = self.name_size, min(radius, 8 * self.unit)
            name = fitted(name, size, room) if room >= 1.2 * size else ""
            gap = 1.4 * radius + 3
            name_at = side[0] * (gap + text_width(name, size) / 2), side[1] * (gap + 0.55 * size)
        self.spots.append(Spot(int(vertex), x, y, radius, name, name_at))
        return len(self.spots) - 1

    def tag(self, letters: Mapping[str, int]) -> None:
        """Each letter goes on the shoulder of its vertex, where that first appears."""
        size, plate = max(12.5 * self.unit, SMALLEST_TYPE), self.theme.tint(self.theme.orange, 0.3)
        width, ink = self.projection.viewport.width, self.theme.ink
        for vertex in dict.fromkeys(letters.values()):
            if spot := next((spot for spot in self.spots if spot.vertex == vertex), None):
                text = " = ".join(letter for letter, its in letters.items() if its == vertex)
                half = plate_size(text_width(text, size, True), size)[0] / 2
                if self.cells:
                    self.tags.append(
                        Labels(self._beside_a_head(spot, half, size), [text], size, ink, True, plate)
                    )
                    continue
                name_above = spot.name_at is not None and spot.name_at[1] < 0
                rise = 0 if name_above else 0.8 * spot.radius + 0.62 * size
                away = half + (spot.radius + 4 if name_above else 0.55 * spot.radius)
                outward = 1 if spot.x > width / 2 else -1  # Most lines leave it towards the middle.
                fits = half < spot.x + outward * away < width - half
                x = spot.x + away * (outward if fits else -outward)
                at = np.array([[x, max(spot.y - rise, 0.8 * size)]])
                self.tags.append(Labels(at, [text], size, ink, True, plate))

    def _beside_a_head(self, spot: Spot, half: float, size: float) -> Floats:
        """In a table: left of a row's head or above a column's, past its name."""
        if spot.x < min(area.left for area, _ in self.cells):
            name = (
                0 if spot.name_at is None else text_width(spot.name, self.name_size) + 0.4 * spot.radius + 3
            )
            return np.array([[max(spot.x - spot.radius - name - half - 5, half), spot.y]])
        name = 0 if spot.name_at is None or not spot.name else 1.3 * self.name_size
        return np.array([[spot.x, max(spot.y - spot.radius - name - 0.75 * size - 3, 0.8 * size)]])

    @property
    def name_size(self) -> float:
        return max(11 * self.unit, SMALLEST_TYPE)

    def colour_of(self, role: Role | None) -> str:
        if role is Role.TREE:
            return self.theme.muted
        return self.theme.ink if role is None else stroke_of(role, self.theme).colour

    def _runs(self, text: str) -> list[tuple[str, Role | None, bool]]:
        """Each with the role that colours it, and whether it is an exponent."""
        labels = self.projection.graph.labels
        return [
            (shortened(part.text) if part.vertex is not None else part.text, role, part.raised)
            for piece, role in terms_of(text)
            for part in with_powers_apart(parts_of(piece, labels))
        ]

    def width_of(self, text: str, size: float, bold: bool = False) -> float:
        sizes = size * self.unit, POWER_SIZE * size * self.unit
        return sum(text_width(run, sizes[raised], bold) for run, _, raised in self._runs(text))

    def write(
        self,
        x: float,
        y: float,
        text: str,
        size: float = 13,
        colour: str = "",
        align: Align = "middle",
        room: float = np.inf,
        bold: bool = False,
    ) -> None:
        """One line, which may hold chips and terms. It shrinks to the room, and then is cut short."""
        pixels = size * self.unit * min(1, max(room, 1) / max(self.width_of(text, size, bold), 1))
        pixels, used = max(pixels, SMALLEST_TYPE), 0.0
        labels = []
        for run, role, raised in self._runs(text):
            own = POWER_SIZE * pixels if raised else pixels
            if used + text_width(run, own, bold) > room + 1:
                run = fitted(run, own, max(room - used, 0), bold)
            # Some formats drop the spaces at the start of a text.
            start = used + text_width(run[: len(run) - len(run.lstrip())], own, bold)
            at = np.array([[start, y - POWER_RISE * pixels * raised]])
            ink = self.colour_of(role) if role else colour or self.theme.ink
            labels += [Labels(at, [run.strip()], own, ink, bold, anchor="start")] if run.strip() else []
            used += text_width(run, own, bold)
        for label in labels:
            label.points[0, 0] += x - used * {"left": 0, "middle": 0.5, "right": 1}[align]
        self.shapes += labels

    def lines(self, segments: Any, colour: str, width: float = 1.2, dash: float = 0) -> None:
        if len(segments := np.asarray(segments, float).reshape(-1, 4)):
            self.shapes.append(Lines(segments, colour, width * self.unit, dash=dash * self.unit, blocks=True))

    def polyline(self, points: Any, colour: str, width: float = 1.2, dash: float = 0) -> None:
        points = np.asarray(points, float)
        self.lines(np.hstack((points[:-1], points[1:])), colour, width, dash)

    def brace(self, left: float, right: float, y: float, colour: str) -> None:
        tip = y - 6 * self.unit
        self.polyline([(left, tip), (left, y), (right, y), (right, tip)], colour, 1.4)

    def box(self, area: Area, colour: str, rounding: float, opacity: float = 1.0) -> None:
        rounding = min(rounding * self.unit, area.width / 2, area.height / 2)
        left, right = area.left + rounding, area.right - rounding
        top, bottom = area.top + rounding, area.bottom - rounding
        corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
        sides, halves = np.hstack((corners, np.roll(corners, 1, axis=0))), corners[[[0, 1, 2], [0, 2, 3]]]
        self.shapes.append(Blob(sides, rounding, halves, np.empty((0, 2)), 0, colour, opacity))

    def frame(self, area: Area, colour: str, width: float = 1.2, dash: float = 0) -> None:
        xs, ys = (area.left, area.right), (area.top, area.bottom)
        corners = [(xs[0], ys[0]), (xs[1], ys[0]), (xs[1], ys[1]), (xs[0], ys[1]), (xs[0], ys[0])]
        self.polyline(corners, colour, width, dash)

    def vertex_at(self, x: float, y: float) -> int | None:
        near = [(np.hypot(spot.x - x, spot.y - y) - spot.radius, spot.vertex) for spot in self.spots]
        return min(near)[1] if near and min(near)[0] <= 5 else None

    def cell_at(self, x: float, y: float) -> tuple[int, int] | None:
        return next((cell for area, cell in self.cells if area.holds(x, y)), None)
