"""A small text field that opens on a vertex or an edge."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from stretchlab.errors import StretchlabError
from stretchlab_gui.panels.kit import described, label

NARROWEST, WIDEST = 56, 240


class Field(QLineEdit):
    """Enter or a click elsewhere accepts, and Esc cancels. Refused text stays, with the reason beside it."""

    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas, alignment=Qt.AlignmentFlag.AlignCenter)
        described(self, "Name or weight").setObjectName("editField")
        self._canvas, self._centre = canvas, QPoint()
        self._accept: Callable[[str], None] | None = None
        self._reason = label(look="problem")
        self._reason.setParent(canvas)
        self._reason.setObjectName("editRefusal")
        self._reason.setStyleSheet("font-size: 12px; padding: 4px 8px")
        self.textChanged.connect(self._fit)
        self.cancel()

    def ask(self, name: str, text: str, centre: QPoint, accept: Callable[[str], None]) -> None:
        """`accept` raises StretchlabError to refuse."""
        self._centre, self._accept = centre, accept
        described(self, name, f"{name}. Enter accepts, and Esc cancels")
        self.setText(text)
        self._fit()
        self.show()
        self.setFocus()
        self.selectAll()

    def submit(self) -> bool:
        """Whether the field is now closed."""
        accept, self._accept = self._accept, None
        try:
            if accept:
                accept(self.text())
        except StretchlabError as error:
            self._accept = accept
            self._refuse(str(error))
            return False
        self.cancel()
        return True

    def cancel(self) -> None:
        self._accept = None
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()
        self._reason.hide()

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.key() not in _ENDINGS:
            return super().event(event)
        event.accept()  # As a shortcut override, this keeps Esc from leaving the mode.
        if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self.cancel()
        elif event.type() == QEvent.Type.KeyPress:
            self.submit()
        return True

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.submit()

    def _fit(self) -> None:
        self._reason.hide()
        width = self.fontMetrics().horizontalAdvance(self.text()) + 30
        self.resize(min(max(width, NARROWEST), WIDEST), self.sizeHint().height())
        self._put(self, self._centre)

    def _refuse(self, reason: str) -> None:
        self.setAccessibleDescription(reason)
        self._reason.setText(reason)
        self._reason.adjustSize()
        room_below = self.geometry().bottom() + 36 < self._canvas.height()
        self._put(self._reason, self.geometry().center() + QPoint(0, 30 if room_below else -30))
        self._reason.show()
        self.selectAll()

    def _put(self, widget: QWidget, centre: QPoint) -> None:
        """As near as the canvas allows."""
        corner, room = centre - widget.rect().center(), self._canvas.size() - widget.size()
        widget.move(max(min(corner.x(), room.width()), 0), max(min(corner.y(), room.height()), 0))


_ENDINGS = (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter)
