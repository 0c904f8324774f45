"""A bar of coloured shares."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stretchlab_gui.drawing.painter import ShapePainter


class Meter(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFixedHeight(9)
        self._bars: Sequence[tuple[float, str]] = ()

    def show_bars(self, *bars: tuple[float, str]) -> None:
        """Each share of the width and its colour. All start at the left, so give the longest first."""
        self._bars = bars
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for share, colour in self._bars:
                box = QRectF(0, 0, self.width() * min(share, 1), self.height())
                ShapePainter(painter).box(box, colour, min(box.width(), box.height()) / 2)
