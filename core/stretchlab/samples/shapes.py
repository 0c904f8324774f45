"""Arrangements of points for the families whose drawing is made for them."""

import math
from collections.abc import Sequence

import numpy as np

from stretchlab.arrays import Floats

ASPECT = 1.45
"""Width over height of the canvas that drawings are shaped for."""


def on_circle(angles: Floats) -> Floats:
    return np.column_stack((np.cos(angles), np.sin(angles)))


def ring(n: int, first: float = math.pi / 2) -> Floats:
    """Clockwise round the unit circle, from the angle `first`."""
    return on_circle(first - np.linspace(0, math.tau, n, endpoint=False))


def lattice(rows: int, columns: int) -> Floats:
    """Row by row from the top left, as text is read."""
    row, column = np.divmod(np.arange(rows * columns), columns)
    return np.column_stack((column, rows - 1 - row)).astype(np.float64)


def serpentine(n: int, columns: int) -> Floats:
    """A lattice whose every other row runs backwards, so that consecutive points are neighbours."""
    row, column = np.divmod(np.arange(n), columns)
    return np.column_stack((np.where(row % 2, columns - 1 - column, column), -row)).astype(np.float64)


def ribbon(n: int, period: float) -> Floats:
    angles = np.linspace(1.4 * math.pi, -0.4 * math.pi, n)
    across = 65 * np.sin(math.tau * np.arange(n) / period)
    return on_circle(angles) * (np.array([300, 185]) + across[:, None])


def necklace(sizes: Sequence[int]) -> Floats:
    """A ring for each size, clockwise round an empty hub that each ring's first and last points face."""
    radii = np.array([_clique_radius(size) for size in sizes])
    hub = 0.45 * radii.max() + 0.25 * len(sizes)
    while (shares := 2 * np.arcsin(np.minimum((radii + 0.8) / (radii + hub), 1))).sum() > 0.95 * math.tau:
        hub *= 1.1
    shares += (math.tau - shares.sum()) / len(sizes)
    bearings = math.pi - (np.cumsum(shares) - shares / 2 - shares[0] / 2)
    centres = on_circle(bearings) * (hub + radii)[:, None]
    rings = [
        centre + radius * ring(size, bearing + math.pi - math.pi / size)
        for size, radius, bearing, centre in zip(sizes, radii, bearings, centres, strict=True)
    ]
    return np.concatenate(rings)


def _clique_radius(size: int) -> float:
    return 0.3 * size + 0.3 if size > 1 else 0.0
