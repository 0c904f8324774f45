"""Draws shapes on an image or a widget, sending regions and large batches through compiled loops."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from stretchlab.arrays import Floats
from stretchlab_gui.drawing import raster
from stretchlab_gui.drawing.painter import ShapePainter
from stretchlab_gui.drawing.shapes import WIDEST_SYMBOL, Blob, Lines, Markers, Shape
from stretchlab_gui.drawing.theme import channels

MANY_LINES = 40
MANY_MARKERS = 150


def blank_image(width: float, height: float, ratio: float = 1.0, paper: str | None = None) -> QImage:
    """Transparent unless it has paper, with `ratio` pixels to each unit."""
    size = max(1, math.ceil(width * ratio)), max(1, math.ceil(height * ratio))
    image = QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(QColor(paper) if paper else Qt.GlobalColor.transparent)
    return image


class PixelPainter(ShapePainter):
    """The painter may be moved and scaled, but not turned."""

    @classmethod
    def layer(cls, shapes: Sequence[Shape], width: float, height: float, ratio: float) -> QImage | None:
        """The shapes on a transparent image, if there are any."""
        if not shapes:
            return None
        image = blank_image(width, height, ratio)
        with QPainter(image) as painter:
            cls(painter).draw(shapes)
        return image

    def lines(self, lines: Lines) -> None:
        if len(lines.segments) < MANY_LINES:
            super().lines(lines)
        elif patch := _Patch.round(self.painter, lines.segments, lines.width):
            coverage = patch.blank(np.uint8)
            patch.cover(coverage, lines.segments, lines.width / 2, lines.dash)
            patch.paint(coverage, lines.colour, lines.opacity)

    def blob(self, blob: Blob) -> None:
        if patch := _Patch.round(self.painter, blob.bars, blob.radius):
            coverage = patch.blank(np.uint8)
            patch.cover(coverage, blob.bars, blob.radius)
            raster.cover_triangles(coverage, np.ascontiguousarray(blob.triangles), patch.place)
            patch.cover(coverage, np.hstack((blob.holes, blob.holes)), blob.hole_radius, erase=True)
            patch.paint(coverage, blob.colour, blob.opacity)

    def markers(self, markers: Markers) -> None:
        reach = markers.radius * (1 if markers.symbol == "circle" else WIDEST_SYMBOL) + markers.outline_width
        if len(markers.points) < MANY_MARKERS:
            super().markers(markers)
        elif patch := _Patch.round(self.painter, markers.points, reach):
            sprite = blank_image(2 * reach, 2 * reach, patch.scale)
            with QPainter(sprite) as painter:
                middle = np.full((1, 2), sprite.width() / patch.scale / 2)
                ShapePainter(painter).draw([replace(markers, points=middle)])
            pixels = patch.blank(np.uint32)
            stamp = np.frombuffer(sprite.constBits(), np.uint32).reshape(sprite.height(), -1).copy()
            raster.stamp(pixels, stamp, np.ascontiguousarray(markers.points), patch.place)
            patch.show(QImage(pixels.data, patch.width, patch.height, sprite.format()))


class _Patch:
    """A rectangle of the device's pixels."""

    def __init__(self, painter: QPainter, left: int, top: int, width: int, height: int) -> None:
        self.painter, self.left, self.top, self.height = painter, left, top, height
        self.width = -(-width // 4) * 4  # Qt wants rows of whole words.
        moved, self.ratio = painter.worldTransform(), painter.device().devicePixelRatioF()
        self.scale = moved.m11() * self.ratio
        self.place = np.array([self.scale, left - moved.dx() * self.ratio, top - moved.dy() * self.ratio])

    @classmethod
    def round(cls, painter: QPainter, points: Floats, margin: float) -> "_Patch | None":
        """The visible pixels within `margin` of the points' bounding box, if there are any."""
        device, whole = painter.device(), cls(painter, 0, 0, 0, 0)
        pixels_per_unit = 1 if isinstance(device, QImage) else whole.ratio
        size = np.array([device.width(), device.height()]) * pixels_per_unit
        low, high = np.zeros(2), size
        if len(points) < 2_000:
            points = points.reshape(-1, 2) * whole.scale - whole.place[1:]
            low = np.maximum(points.min(axis=0) - margin * whole.scale - 1, 0)
            high = np.minimum(points.max(axis=0) + margin * whole.scale + 1, size)
        width, height = np.ceil(high) - np.floor(low)
        return (
            cls(painter, int(low[0]), int(low[1]), int(width), int(height))
            if min(width, height) > 0
            else None
        )

    def blank(self, dtype: type) -> raster.Coverage:
        return np.zeros((self.height, self.width), dtype)

    def cover(
        self, coverage: raster.Coverage, bars: Floats, radius: float, dash: float = 0, erase: bool = False
    ) -> None:
        bars = np.ascontiguousarray(bars, np.float64)
        raster.cover_bars(coverage, bars, self.place, radius * self.scale, dash * self.scale, erase)

    def paint(self, coverage: raster.Coverage, colour: str, opacity: float) -> None:
        red, green, blue = channels(colour)
        alphas = np.rint(np.arange(256) * min(max(opacity, 0), 1)).astype(np.int64)
        image = QImage(coverage.data, self.width, self.height, self.width, QImage.Format.Format_Indexed8)
        image.setColorTable((alphas << 24 | red << 16 | green << 8 | blue).tolist())
        self.show(image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied))

    def show(self, image: QImage) -> None:
        image.setDevicePixelRatio(self.ratio)
        self.painter.resetTransform()
        self.painter.drawImage(QPointF(self.left / self.ratio, self.top / self.ratio), image)
