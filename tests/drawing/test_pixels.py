"""The compiled loops against QPainter, drawing the same shapes."""

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stretchlab_gui.drawing.painter import ShapePainter
from stretchlab_gui.drawing.pixels import PixelPainter, blank_image
from stretchlab_gui.drawing.shapes import Blob, Lines, Markers

RNG = np.random.default_rng(0)
GRID = np.indices((50, 50)).reshape(2, -1).T * 12.0 - 40
CORNERS = np.array([[[20.0, 30], [170, 60], [90, 190]]])
SIDES = np.hstack((CORNERS[0], np.roll(CORNERS[0], 1, axis=0)))
SHAPES = {
    "lines": Lines(RNG.uniform(-300, 500, (60, 4)), "#000000", 2.5),
    "hairlines": Lines(np.hstack((GRID, GRID + RNG.uniform(-9, 9, GRID.shape))), "#000000", 0.7),
    "markers": Markers(GRID * 2, "diamond", 5, "#000000"),
    "blob": Blob(SIDES, 14, CORNERS, np.array([[95.0, 45]]), 9, "#000000", 0.6),
}


def darkness(painter_class, shape, ratio):
    image = blank_image(200, 200, ratio, "#ffffff")
    with QPainter(image) as painter:
        painter.translate(10, 6)
        painter.setClipRect(QRectF(0, 0, 170, 180))
        painter_class(painter).draw([shape])
    return 1 - np.array(image.constBits()).reshape(200 * ratio, -1, 4)[..., 0] / 255


@pytest.mark.parametrize("ratio", [1, 2])
@pytest.mark.parametrize("name", SHAPES)
def test_they_draw_alike(qapp, name, ratio):
    ours, size = darkness(PixelPainter, SHAPES[name], ratio), 200 * ratio
    # Qt only approximates a line that is thinner than a pixel, so it draws four times as fine.
    qts = darkness(ShapePainter, SHAPES[name], 4 * ratio).reshape(size, 4, size, 4).mean(axis=(1, 3))
    assert ours.sum() == pytest.approx(qts.sum(), rel=0.08) and qts.sum() > 500
    assert (np.abs(ours - qts) > 0.55).mean() < 0.01
    assert ours[:, 180 * ratio :].sum() == ours[: 6 * ratio].sum() == 0
