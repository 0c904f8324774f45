"""Compiled loops that fill pixels, for shapes in numbers that QPainter is too slow for.

Coverage is one byte for each pixel. Shapes take the maximum, so overlaps do not darken.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stretchlab.arrays import Floats
from stretchlab.kernels import inlined, kernel

Coverage = NDArray[np.uint8]


@inlined
def _span(low: float, high: float, size: int) -> tuple[int, int]:
    """The pixels whose middles lie from low to high."""
    return int(min(max(low + 0.5, 0.0), size)), int(min(max(high + 0.5, 0.0), size))


@kernel
def cover_bars(
    coverage: Coverage, bars: Floats, place: Floats, radius: float, dash: float, erase: bool
) -> None:
    """Round-ended bars. `place` is the scale, then the left and top, that take them to pixels."""
    height, width = coverage.shape
    reach, strongest = radius + 0.5, min(1.0, 2 * radius)
    for bar in range(len(bars)):
        x1, y1 = bars[bar, 0] * place[0] - place[1], bars[bar, 1] * place[0] - place[2]
        dx, dy = (bars[bar, 2] - bars[bar, 0]) * place[0], (bars[bar, 3] - bars[bar, 1]) * place[0]
        length = math.sqrt(dx * dx + dy * dy)
        ux, uy = (dx / length, dy / length) if length > 1e-9 else (1.0, 0.0)
        slope, half = (ux / uy, reach / abs(uy)) if abs(uy) > 1e-6 else (0.0, np.inf)
        top, bottom = _span(y1 + min(dy, 0.0) - reach, y1 + max(dy, 0.0) + reach, height)
        for row in range(top, bottom):
            py = row + 0.5 - y1
            low, high = (
                max(min(dx, 0.0) - reach, py * slope - half),
                min(max(dx, 0.0) + reach, py * slope + half),
            )
            left, right = _span(x1 + low, x1 + high, width)
            for column in range(left, right):
                px = column + 0.5 - x1
                along = min(max(px * ux + py * uy, 0.0), length)
                gap = math.sqrt((px - along * ux) ** 2 + (py - along * uy) ** 2)
                level = int(255 * min(max(reach - gap, 0.0), strongest))
                if erase:
                    coverage[row, column] = min(coverage[row, column], 255 - level)
                elif dash == 0 or int(along / dash) % 2 == 0:
                    coverage[row, column] = max(coverage[row, column], level)


@kernel
def cover_triangles(coverage: Coverage, triangles: Floats, place: Floats) -> None:
    """With hard sides: bars run along those that show."""
    height, width = coverage.shape
    for corners in triangles:
        highest = min(corners[0, 1], corners[1, 1], corners[2, 1]) * place[0] - place[2]
        lowest = max(corners[0, 1], corners[1, 1], corners[2, 1]) * place[0] - place[2]
        top, bottom = _span(highest, lowest, height)
        for row in range(top, bottom):
            y, low, high = (row + 0.5 + place[2]) / place[0], np.inf, -np.inf
            for side in range(3):
                a, b = corners[side], corners[(side + 1) % 3]
                if (a[1] <= y) != (b[1] <= y):
                    x = (a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])) * place[0] - place[1]
                    low, high = min(low, x), max(high, x)
            left, right = _span(low - 0.5, high + 0.5, width)
            for column in range(left, right):
                coverage[row, column] = 255


@kernel
def stamp(pixels: NDArray[Any], sprite: NDArray[Any], points: Floats, place: Floats) -> None:
    """Lays a square sprite over the pixels at each point. Both are premultiplied ARGB in uint32."""
    size = len(sprite)
    for point in points:
        left = math.floor(point[0] * place[0] - place[1] - size / 2 + 0.5)
        top = math.floor(point[1] * place[0] - place[2] - size / 2 + 0.5)
        for row in range(max(top, 0), min(top + size, pixels.shape[0])):
            for column in range(max(left, 0), min(left + size, pixels.shape[1])):
                over, under = np.int64(sprite[row - top, column - left]), np.int64(pixels[row, column])
                clear = 256 - (over >> 24)
                red_blue = ((under & 0xFF00FF) * clear >> 8) & 0xFF00FF
                alpha_green = ((under >> 8 & 0xFF00FF) * clear) & 0xFF00FF00
                pixels[row, column] = over + red_blue + alpha_green


def compile_kernels() -> None:
    """Call off the UI thread before the first picture."""
    place = np.array([1.0, 0.0, 0.0])
    cover_bars(np.zeros((2, 4), np.uint8), np.zeros((0, 4)), place, 1.0, 0.0, False)
    cover_triangles(np.zeros((2, 4), np.uint8), np.zeros((0, 3, 2)), place)
    stamp(np.zeros((2, 2), np.uint32), np.zeros((2, 2), np.uint32), np.zeros((0, 2)), place)
