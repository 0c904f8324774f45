"""Which panels of the window show, and how wide its side columns are. A lesson's scene has a say in both."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from stretchlab.scene import Staging

SIDE_WIDTHS = (252, 312)
NARROW_SIDE_WIDTHS = (226, 286)
NARROW = 1150
"""In a window narrower than this, the side columns give some of their width to the graph."""
LOW = 700
RIGHT_PANELS = ("code", "card", "stored", "size", "bill")
LESSON_SHARE = 0.34
LESSON_SHARE_BESIDE_PANELS = 0.28
WIDEST_LESSON = 560
PROOF_SHARE = 0.255
WIDEST_PROOF = 480
NARROWEST_CENTRE = 480


class Columns:
    def __init__(self, window: QWidget) -> None:
        self._window = window
        self._optional: list[tuple[QWidget, tuple[str, ...]]] = []
        self._by_mode: list[tuple[QWidget, bool]] = []
        self._sides: tuple[QWidget, ...] = ()
        self._staging: Staging | None = None
        self._editing = False
        self._proving = False

    def optional(self, widget: QWidget, *panels: str, in_lessons: bool | None = None) -> QWidget:
        """A holder that shows while a scene wants one of these panels. The widget may still hide itself.

        With `in_lessons`, it shows only in a lesson, or only outside one.
        """
        holder = QWidget()
        layout = QVBoxLayout(holder)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(widget)
        self._optional.append((holder, panels))
        if in_lessons is not None:
            self._by_mode.append((holder, in_lessons))
        if in_lessons:  # Showing the others now, with no parent, would open a window.
            holder.hide()
        return holder

    def set_sides(self, left: QWidget, right: QWidget) -> None:
        self._sides = left, right

    def arrange(self, staging: Staging | None, editing: bool) -> None:
        """None is outside any lesson. The lesson's editor needs the width that its text would take."""
        if (staging, editing) == (self._staging, self._editing):
            return
        self._staging, self._editing = staging, editing
        self.fit()

    def widen_for_a_proof(self, proving: bool) -> None:
        if proving != self._proving:
            self._proving = proving
            self._set_widths()

    def fit(self) -> None:
        """Call it when the window changes size."""
        self._show_panels()
        self._set_widths()

    def _show_panels(self) -> None:
        staging = self._staging
        # In a low window, the editor needs the room of what only lessons show.
        cramped = self._editing and self._window.height() < LOW
        unwanted = [
            holder
            for holder, in_lessons in self._by_mode
            if (not staging or cramped if in_lessons else staging)
        ]
        for holder, panels in self._optional:
            wanted = staging is None or any(map(staging.shows, panels))
            holder.setVisible(wanted and holder not in unwanted)

    def _set_widths(self) -> None:
        """The left column widens for a lesson's text, or a proof."""
        width = self._window.width()
        left, right = NARROW_SIDE_WIDTHS if width < NARROW else SIDE_WIDTHS
        crowded = bool(self._staging and any(map(self._staging.shows, RIGHT_PANELS)))
        if self._staging and not (crowded and self._editing):
            left = min(
                round(width * (LESSON_SHARE_BESIDE_PANELS if crowded else LESSON_SHARE)), WIDEST_LESSON
            )
        elif self._proving:
            left = min(round(width * PROOF_SHARE), WIDEST_PROOF, width - right - NARROWEST_CENTRE)
        for side, side_width in zip(self._sides, (left, right), strict=False):
            side.setFixedWidth(side_width)
