"""Draws shapes with a QPainter, as vectors. `pixels.PixelPainter` is faster where pixels are the goal."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QGuiApplication,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
)

from stretchlab.base.arrays import Floats
from stretchlab_gui.drawing.shapes import Blob, Labels, Lines, Markers, Shape, Triangles, corners, plate_size

REFERENCE_SIZE = 32
"""Text is set at this size and scaled, so that any size is exact on any device."""


@lru_cache(maxsize=2)
def reference_font(bold: bool) -> QFont:
    font = QFont(QGuiApplication.font())
    font.setPixelSize(REFERENCE_SIZE)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font


@lru_cache(maxsize=8192)
def _reference_width(text: str, bold: bool) -> float:
    return QFontMetricsF(reference_font(bold)).horizontalAdvance(text)


def text_width(text: str, size: float, bold: bool = False) -> float:
    return _reference_width(text, bold) * size / REFERENCE_SIZE


def fitted(text: str, size: float, room: float, bold: bool = False) -> str:
    """The text, cut short with an ellipsis if it is wider than the room."""
    metrics = QFontMetricsF(reference_font(bold))
    return metrics.elidedText(text, Qt.TextElideMode.ElideRight, room * REFERENCE_SIZE / size + 1)


def fitted_but_for_its_end(text: str, size: float, room: float) -> str:
    """As `fitted`, but what follows the last colon stays whole, such as the cap after a bill's reason."""
    start, colon, end = text.rpartition(": ")
    if not colon:
        return fitted(text, size, room)
    return fitted(start, size, room - text_width(colon + end, size)) + colon + end


def translucent(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(min(max(opacity, 0.0), 1.0))
    return result


def polygon(points: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


class ShapePainter:
    def __init__(self, painter: QPainter) -> None:
        self.painter = painter
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)

    def draw(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            self.painter.save()
            self.painter.setPen(Qt.PenStyle.NoPen)
            match shape:
                case Lines() if len(shape.segments):
                    self.lines(shape)
                case Markers() if len(shape.points):
                    self.markers(shape)
                case Blob() if len(shape.bars):
                    self.blob(shape)
                case Triangles():
                    self.triangles(shape)
                case Labels():
                    self.labels(shape)
            self.painter.restore()

    def box(self, rectangle: QRectF, colour: str, rounding: float) -> None:
        path = QPainterPath()
        path.addRoundedRect(rectangle, rounding, rounding)
        self.painter.fillPath(path, QColor(colour))

    def text(self, x: float, y: float, text: str, size: float, colour: str, bold: bool = False) -> None:
        """From x, centred on y."""
        self.draw([Labels(np.array([[x, y]]), [text], size, colour, bold, anchor="start")])

    def lines(self, lines: Lines) -> None:
        self.painter.setPen(_pen(translucent(lines.colour, lines.opacity), lines.width, lines.dash))
        self.painter.drawLines([QLineF(*segment) for segment in lines.segments.tolist()])

    def markers(self, markers: Markers) -> None:
        if markers.outline:
            self.painter.setPen(_pen(QColor(markers.outline), markers.outline_width, markers.dash))
        self.painter.setBrush(QColor(markers.fill) if markers.fill else Qt.BrushStyle.NoBrush)
        outline = None if markers.symbol == "circle" else polygon(corners(markers.symbol, markers.radius))
        for x, y in markers.points.tolist():
            if outline is None:
                self.painter.drawEllipse(QPointF(x, y), markers.radius, markers.radius)
            else:
                self.painter.drawPolygon(outline.translated(x, y))

    def triangles(self, triangles: Triangles) -> None:
        self.painter.setBrush(QColor(triangles.colour))
        for triangle in triangles.corners:
            self.painter.drawPolygon(polygon(triangle))

    def blob(self, blob: Blob) -> None:
        """One path whose pieces all wind the same way, so that it fills as their union."""
        area, radius = QPainterPath(), blob.radius
        area.setFillRule(Qt.FillRule.WindingFill)
        for x1, y1, x2, y2 in blob.bars.tolist():
            angle = QLineF(x1, y1, x2, y2).angle()
            first, second = (
                QRectF(x - radius, y - radius, 2 * radius, 2 * radius) for x, y in ((x1, y1), (x2, y2))
            )
            area.arcMoveTo(first, angle + 90)
            area.arcTo(first, angle + 90, 180)
            area.arcTo(second, angle - 90, 180)
            area.closeSubpath()
        for triangle in blob.triangles:
            (ax, ay), (bx, by) = triangle[1:] - triangle[0]
            area.addPolygon(polygon(triangle if ax * by < ay * bx else triangle[::-1]))
            area.closeSubpath()
        if len(blob.holes):
            allowed = QPainterPath()
            allowed.addRect(area.boundingRect())
            for x, y in blob.holes.tolist():
                allowed.addEllipse(QPointF(x, y), blob.hole_radius, blob.hole_radius)
            self.painter.setClipPath(allowed, Qt.ClipOperation.IntersectClip)
        self.painter.fillPath(area, translucent(blob.colour, blob.opacity))

    def labels(self, labels: Labels) -> None:
        painter, scale = self.painter, labels.size / REFERENCE_SIZE
        painter.scale(scale, scale)
        painter.setFont(reference_font(labels.bold))
        placed = [
            (x / scale, y / scale, text, _reference_width(text, labels.bold))
            for (x, y), text in zip(labels.points.tolist(), labels.texts, strict=True)
        ]
        if labels.plate:
            painter.setBrush(QColor(labels.plate))
            for x, y, _, width in placed:
                across, down = plate_size(width, REFERENCE_SIZE)
                painter.drawRoundedRect(
                    QRectF(x - across / 2, y - down / 2, across, down), 0.35 * down, 0.35 * down
                )
        painter.setPen(QColor(labels.colour))
        for x, y, text, width in placed:
            left = x if labels.anchor == "start" else x - width / 2
            painter.drawText(QPointF(left, y + 0.36 * REFERENCE_SIZE), text)


def _pen(colour: QColor, width: float, dash: float) -> QPen:
    # Round caps cost Qt about twenty times as much.
    pen = QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
    if dash:
        pen.setDashPattern([dash / width, dash / width])
    return pen
