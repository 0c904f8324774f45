"""What lies under the pointer: the nearest vertex in pixels, or else the nearest edge."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputEvent

from stretchlab.arrays import Floats, ids_of
from stretchlab_gui.drawing.sheet import Sheet

VERTEX_SLACK = 5
EDGE_SLACK = 5


class Hit(NamedTuple):
    vertex: int | None
    edge: int | None
    place: tuple[float, float]
    """In the drawing's own coordinates."""
    modifiers: Qt.KeyboardModifier


def hit_at(sheet: Sheet, x: float, y: float, event: QInputEvent) -> Hit:
    vertex = vertex_at(sheet, x, y)
    edge = edge_at(sheet, x, y) if vertex is None else None
    return Hit(vertex, edge, sheet.viewport.to_drawing(x, y), event.modifiers())


def vertex_at(sheet: Sheet, x: float, y: float) -> int | None:
    gap, vertex = sheet.stage.tree.query(sheet.viewport.to_drawing(x, y))
    return int(vertex) if gap * sheet.viewport.scale <= max(sheet.radius, 3) + VERTEX_SLACK else None


def edge_at(sheet: Sheet, x: float, y: float) -> int | None:
    edges = ids_of(sheet.edge_shown)
    if len(edges) == 0:
        return None
    x1, y1, x2, y2 = sheet.segments(edges).T
    across, down = x2 - x1, y2 - y1
    share = np.clip(((x - x1) * across + (y - y1) * down) / np.maximum(across**2 + down**2, 1e-12), 0, 1)
    gaps = np.hypot(x1 + share * across - x, y1 + share * down - y)
    return int(edges[gaps.argmin()]) if gaps.min() <= EDGE_SLACK else None


def vertex_towards(sheet: Sheet, start: int | None, direction: Floats) -> int:
    """The next vertex that way on screen. With none to start from, the one nearest to the middle."""
    if start is None:
        return int(sheet.stage.tree.query((sheet.viewport.x, sheet.viewport.y))[1])
    offsets = sheet.points - sheet.points[start]
    ahead, aside = offsets @ direction, np.abs(offsets @ direction[::-1])
    effort = np.where(ahead > 0.3 * aside, ahead + 2 * aside, np.inf)
    return int(effort.argmin()) if np.isfinite(effort.min()) else start
