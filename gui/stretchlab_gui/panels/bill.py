"""The bill as it fills in during the build: a row for each line, with its count beside its cap."""

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QSizePolicy

from stretchlab.base.wording import num
from stretchlab.runs.arguments import cap_of
from stretchlab.trace import BillLine
from stretchlab_gui.drawing.painter import fitted, fitted_but_for_its_end, text_width
from stretchlab_gui.drawing.pixels import PixelPainter
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.panels.painted import Painted

TYPE = 12
ROOMY_ROW = 44
TIGHT_ROW = 19


class BillPanel(Painted):
    """With room, each row gives its reason too. Sizes are multiplied by `scale`."""

    line_chosen = Signal(int)

    def __init__(self, playback: Playback, preferences: Preferences, scale: float = 1.0) -> None:
        super().__init__("The bill", playback, preferences)
        self.setObjectName("bill")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._scale = scale
        playback.timeline_changed.connect(self.updateGeometry)

    @property
    def lines(self) -> list[BillLine]:
        return self.playback.timeline.run.bill() if self.playback.timeline else []

    def sizeHint(self) -> QSize:
        timeline = self.playback.timeline
        # An oracle's table of stored entries needs the room.
        roomy = timeline and (timeline.argument or timeline.run.construction.kind != "oracle")
        return QSize(200, round(len(self.lines) * (ROOMY_ROW if roomy else TIGHT_ROW) * self._scale))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, round(min(len(self.lines), 3) * 15 * self._scale))

    def refresh(self) -> None:
        counts = (f"{line.name}: {num(line.count_at(self.playback.position))}" for line in self.lines)
        self.setAccessibleDescription(", ".join(counts))
        self.update()

    def _row(self) -> float:
        return min(self.height() / max(len(self.lines), 1), ROOMY_ROW * self._scale)

    def paint(self, shapes: PixelPainter) -> None:
        snapshot, theme, row, width = self.playback.snapshot, self.theme, self._row(), self.width() - 8
        assert snapshot
        size, roomy = min(TYPE * self._scale, 0.85 * row), row >= 38 * self._scale
        most = max((line.count for line in self.lines), default=0) or 1
        for number, line in enumerate(self.lines):
            top, count = number * row, line.count_at(self.playback.position)
            if number == snapshot.moment.bill_line:
                shapes.box(QRectF(0, top, self.width(), row), theme.tint(theme.orange, 0.25), 5)
            y, figure = top + row * (0.24 if roomy else 0.5), num(count)
            room = width - text_width(figure, size, True) - 6 if roomy else 0.56 * width
            ink = theme.ink if count else theme.muted
            shapes.text(4, y, fitted(line.name, size, room), size, ink)
            shapes.text(4 + width - text_width(figure, size, True), y, figure, size, ink, bold=True)
            bar = QRectF(4, top + 0.46 * row, width, 5 * self._scale)
            if roomy:
                cap = cap_of(line)
                small = max(min(size - 1, (size - 1) * width / text_width(cap, size - 1)), 9)
                cap = fitted_but_for_its_end(cap, small, width + 1)
                shapes.text(4, top + 0.78 * row, cap, small, theme.muted)
            else:
                bar = QRectF(4 + 0.58 * width, y - 3, 0.42 * width - text_width(num(most), size, True) - 6, 6)
            shapes.box(bar, theme.rule, 2.5)
            # Beside its cap, a full bar means that the cap is reached.
            bar.setWidth(bar.width() * count / (max(line.bound, line.count, 1) if roomy else most))
            shapes.box(bar, theme.blue, 2.5)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (number := int(event.position().y() / max(self._row(), 1))) < len(self.lines):
            self.line_chosen.emit(number)
