"""The braces of a straightened path: in rows below it, or along a leg that ends off it."""

from collections.abc import Mapping

import numpy as np

from stretchlab.base.arrays import Floats
from stretchlab.trace import Role
from stretchlab.trace.diagrams import Leg
from stretchlab_gui.drawing.diagrams.board import Board
from stretchlab_gui.drawing.diagrams.path_plan import PathPlan

BRACE_TYPE = 13.5


def brace_rows(board: Board, plan: PathPlan, x: Mapping[int, float]) -> list[list[tuple[float, float, Leg]]]:
    """Each brace goes in the first row where neither it nor its label meets another."""
    rows: list[list[tuple[float, float, Leg]]] = []

    def extent(left: float, right: float, leg: Leg) -> tuple[float, float]:
        half = max(right - left, 0.85 * board.width_of(leg.label, BRACE_TYPE) + 5) / 2
        return (left + right) / 2 - half + 0.5, (left + right) / 2 + half - 0.5

    for leg, sections in sorted(plan.legs, key=lambda each: each[0].role is Role.EXACT):
        if not leg.braced or plan.is_braced_aloft(leg):
            continue
        left, right = sorted(x[end] for end in (sections[0].walk[0], sections[-1].walk[-1]))
        pad = max(12 * board.unit - (right - left), 0) / 2
        brace = left - pad, right + pad, leg
        low, high = extent(*brace)
        free = (row for row in rows if all(b <= low or high <= a for a, b in (extent(*e) for e in row)))
        if (row := next(free, None)) is None:
            rows.append(row := [])
        row.append(brace)
    return rows


def brace_along(board: Board, leg: Leg, points: Floats, radius: float, middle: float) -> None:
    """Round the corners of the leg, on its upper side, with its label by the longest stroke."""
    colour = board.colour_of(leg.role)
    points = points if points[0, 0] <= points[-1, 0] else points[::-1]
    lengths = np.maximum(np.hypot(*np.diff(points, axis=0).T), 1e-9)
    along = np.diff(points, axis=0) / lengths[:, None]
    up = along[:, ::-1] * [1, -1]
    if len(up) == 1 and abs(along[0, 0]) < 0.3 and up[0, 0] * (points[0, 0] - middle) > 0:
        up = -up  # An upright leg near an end has its room towards the middle.
    several = len(leg.walk) > 2  # Beside one edge, a brace would look like a second edge.
    gap = radius + 8 * board.unit if several else 4 * board.unit
    mitres = (up[:-1] + up[1:]) / np.maximum(1 + (up[:-1] * up[1:]).sum(axis=1), 0.5)[:, None]
    brace = points + gap * np.vstack((up[0], mitres, up[-1]))
    brace[[0, -1]] += np.minimum(1.1 * radius, 0.3 * lengths[[0, -1], None]) * [along[0], -along[-1]]
    if several:
        tips = brace[[0, -1]] - 5 * board.unit * up[[0, -1]]
        board.polyline([tips[0], *brace, tips[1]], colour, 1.4)
    longest, half = (
        int(lengths.argmax()),
        np.array([board.width_of(leg.label, BRACE_TYPE) / 2, 7 * board.unit]),
    )
    x, y = brace[longest : longest + 2].mean(axis=0) + up[longest] * (
        3 * board.unit + np.abs(up[longest]) @ half
    )
    x = float(np.clip(x, half[0] + 2, 2 * middle - half[0] - 2))
    board.write(x, max(y, half[1]), leg.label, BRACE_TYPE, colour)
