"""The legend of just what is on screen."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QSizePolicy

from stretchlab_gui.canvas.picture import Picture
from stretchlab_gui.drawing.legend import SWATCH_WIDTH, LegendItem, legend_of
from stretchlab_gui.drawing.painter import fitted, text_width
from stretchlab_gui.drawing.pixels import PixelPainter
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.model.proof_reading import ProofReading
from stretchlab_gui.panels.painted import Painted

ROW = 22
TYPE = 12
HEADING = 22
LOW_ROW = 18
TIGHT_ROW = 15
UNLIMITED = 2**24 - 1


class Legend(Painted):
    """It stands on its foot, and closes its rows up a little when there are many."""

    def __init__(
        self,
        picture: Picture,
        playback: Playback,
        preferences: Preferences,
        reading: ProofReading | None = None,
    ) -> None:
        super().__init__("Legend", playback, preferences)
        self._picture, self._reading = picture, reading
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        picture.view_changed.connect(self.update)
        for changed in (playback.moved, reading.changed) if reading else ():
            changed.connect(
                self._fit_rows, Qt.ConnectionType.QueuedConnection
            )  # Once the canvas has the frame.

    def _fit_rows(self) -> None:
        """No row overlaps the next. Beside a proof it is no taller than it must be."""
        rows, low = len(self.items()), bool(self._reading and self._reading.topic)
        self.setMinimumHeight(HEADING + LOW_ROW * rows if low else HEADING + TIGHT_ROW * max(rows, 8))
        self.setMaximumHeight(self.minimumHeight() if low else UNLIMITED)

    def sizeHint(self) -> QSize:
        return QSize(200, HEADING + 10 * 19)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, HEADING + 8 * TIGHT_ROW)

    def items(self) -> list[LegendItem]:
        picture = self._picture
        return (
            legend_of(picture.projection, picture.frame, picture.tint)
            if picture.projection and picture.frame
            else []
        )

    def paint(self, shapes: PixelPainter) -> None:
        items = self.items()
        self.setAccessibleDescription(", ".join(item.caption for item in items))
        if not items:
            return
        pitch = min(ROW, (self.height() - HEADING) / len(items))
        painter, left = shapes.painter, SWATCH_WIDTH + 10
        painter.translate(1, self.height() - pitch * len(items) - HEADING)
        shapes.text(0, 8, "LEGEND", 11, self.theme.muted, bold=True)
        painter.translate(0, HEADING - pitch / 2)
        for caption, swatch in items:
            painter.translate(0, pitch)
            room = self.width() - left - 2
            size = max(10, min(TYPE, TYPE * room / text_width(caption, TYPE)))
            shapes.draw(swatch)
            shapes.text(left, 0, fitted(caption, size, room), size, self.theme.ink)
