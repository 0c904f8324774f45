"""Keeps texts from overlapping: a coarse map of the pixels that are taken."""

import numpy as np

from stretchlab.arrays import Floats

CELL = 2


class Room:
    """Boxes are given by their middle, width and height."""

    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._taken = np.zeros((int(height / CELL) + 1, int(width / CELL) + 1), np.bool_)

    def fill(self, x: float, y: float, width: float, height: float) -> None:
        self._taken[_cells(y, height), _cells(x, width)] = True

    def claim(self, x: float, y: float, width: float, height: float) -> bool:
        on_screen = width / 2 <= x <= self._width - width / 2 and height / 2 <= y <= self._height - height / 2
        if not on_screen or self._taken[_cells(y, height), _cells(x, width)].any():
            return False
        self.fill(x, y, width, height)
        return True

    def claim_beside(
        self, point: Floats, gap: float, width: float, height: float
    ) -> tuple[float, float] | None:
        """The first free place of below, above, right and left."""
        x, y = point.tolist()
        across, down = gap + width / 2, gap + height / 2
        spots = (x, y + down), (x, y - down), (x + across, y), (x - across, y)
        return next((spot for spot in spots if self.claim(*spot, width, height)), None)


def _cells(middle: float, extent: float) -> slice:
    return slice(max(0, int((middle - extent / 2) / CELL)), max(0, int((middle + extent / 2) / CELL) + 1))
