"""The pseudocode in large type."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtWidgets import QSizePolicy

from stretchlab_gui.drawing.pixels import PixelPainter
from stretchlab_gui.drawing.theme import mix
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.panels.painted import Painted
from stretchlab_gui.panels.pseudocode import laid_out

WIDTH = 280
"""It is laid out as the panel is, at this width, and then enlarged."""
ROW = 19


class CodeBoard(Painted):
    """If it lacks the height, it keeps the current line in the middle."""

    def __init__(self, playback: Playback, preferences: Preferences, width: int) -> None:
        super().__init__("Pseudocode", playback, preferences)
        self.setObjectName("presenterCode")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._zoom = width / WIDTH
        playback.moved.connect(self.updateGeometry)

    def sizeHint(self) -> QSize:
        if not (snapshot := self.playback.snapshot):
            return QSize()
        last = laid_out(snapshot.step.listing, WIDTH, ROW)[1][-1]
        return QSize(0, round((last.top + last.height) * self._zoom))

    def paint(self, shapes: PixelPainter) -> None:
        snapshot, theme, room = self.playback.snapshot, self.theme, self.height() / self._zoom
        assert snapshot
        size, lines = laid_out(snapshot.step.listing, WIDTH, ROW)
        current, whole = lines[snapshot.step.line - 1], lines[-1].top + lines[-1].height
        shapes.painter.scale(self._zoom, self._zoom)
        shapes.painter.translate(0, -max(min(current.top + (current.height - room) / 2, whole - room), 0))
        if snapshot.lights_a_line:
            shapes.box(QRectF(0, current.top, WIDTH, current.height), mix(theme.panel, theme.orange, 0.28), 5)
        for line in lines:
            shapes.text(4, line.top + ROW / 2, line.number, 10, theme.muted)
            pitch = (line.height - ROW) / max(len(line.pieces) - 1, 1)
            for place, piece in enumerate(line.pieces):
                y = line.top + ROW / 2 + place * pitch
                shapes.text(line.left + size * bool(place), y, piece, size, theme.ink)
