"""The pseudocode with the current line lit. Clicking a line runs to its next use.

Long lines wrap and a long listing scrolls, since a user's own source can be of any size.
"""

import re
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar

from stretchlab.trace import Listing
from stretchlab_gui.drawing.painter import fitted, text_width
from stretchlab_gui.drawing.pixels import PixelPainter
from stretchlab_gui.drawing.theme import mix
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.panels.kit import described
from stretchlab_gui.panels.painted import Painted

HEADING = 22
ROW = 22
TIGHT_ROW = 17
WRAPPED_ROW = 15
BLANK_ROW = 8
SHARE = 0.28
"""Of the window's height. Rows close up to keep within it."""
MOST_SHARE = 0.36
"""Beyond this the listing scrolls."""
TYPE = 13
SMALLEST_TYPE = 11.5
GUTTER = 27
INDENT = 6
"""Pixels for each leading space; half as many in source code, which indents by four."""
HANG = 14
BAR = 9
MOST_PIECES = 8
"""Of one wrapped line. The rest of it is cut."""


class CodeLine(NamedTuple):
    top: float
    height: float
    number: str
    left: float
    pieces: list[str]


def laid_out(listing: Listing, width: float, row: int) -> tuple[float, list[CodeLine]]:
    """The size of type, and the lines. Type shrinks a little before any line is wrapped."""
    numbers = [str(number) for number in listing.file_lines or range(1, len(listing.lines) + 1)]
    gutter, indent = GUTTER + 7 * max(len(numbers[-1]) - 2, 0), INDENT / (2 if listing.file_lines else 1)
    codes = [re.sub(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e]", "\ufffd", line.strip()) for line in listing.lines]
    lefts = [min(gutter + indent * (len(line) - len(line.lstrip())), width / 2) for line in listing.lines]
    fitting = (
        TYPE * (width - left - 4) / max(text_width(code, TYPE), 1)
        for left, code in zip(lefts, codes, strict=True)
    )
    size = min(TYPE, *fitting)
    if wraps := size < SMALLEST_TYPE:
        size = SMALLEST_TYPE
    lines, top = [], 0.0
    for number, left, code in zip(numbers, lefts, codes, strict=True):
        pieces = _wrapped(code, size, width - left - 4 - BAR * bool(listing.file_lines)) if wraps else [code]
        height = row + WRAPPED_ROW * (len(pieces) - 1) if code else BLANK_ROW
        lines.append(CodeLine(top, height, number if code else "", left, pieces))
        top += height
    return size, lines


def _wrapped(code: str, size: float, room: float) -> list[str]:
    """After a space or an opening bracket where it can be, and else anywhere."""
    pieces = [""]
    for word in re.findall(r"[^ (\[]*[ (\[]*", code[:2000]):
        for part in word if text_width(word, size) > room - HANG else [word]:
            if pieces[-1] and text_width((pieces[-1] + part).rstrip(), size) > room - HANG * (
                len(pieces) > 1
            ):
                pieces.append("")
            pieces[-1] += part
    return pieces if len(pieces) <= MOST_PIECES else [*pieces[: MOST_PIECES - 1], "…"]


class Pseudocode(Painted):
    def __init__(self, playback: Playback, preferences: Preferences) -> None:
        super().__init__("Pseudocode", playback, preferences)
        described(self, "Pseudocode", "Click a line to run to its next use")
        self.setObjectName("pseudocode")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._pointed, self._row = 0, ROW
        self._layouts: dict[Listing, tuple[float, list[CodeLine]]] = {}
        self._bar = described(QScrollBar(Qt.Orientation.Vertical, self), "Scroll the pseudocode")
        self._bar.setCursor(Qt.CursorShape.ArrowCursor)
        self._bar.setSingleStep(ROW)
        self._bar.hide()
        self._bar.valueChanged.connect(lambda: self.update())
        playback.timeline_changed.connect(self.make_room)

    @property
    def listing(self) -> Listing | None:
        return self.playback.snapshot.step.listing if self.playback.snapshot else None

    def line_middle(self, line: int) -> float:
        shown = self._lines()[line - 1]
        return HEADING + shown.top + shown.height / 2 - self._bar.value()

    def _layout(self, listing: Listing) -> tuple[float, list[CodeLine]]:
        if listing not in self._layouts:
            self._layouts[listing] = laid_out(listing, self.width(), self._row)
        return self._layouts[listing]

    def _lines(self) -> list[CodeLine]:
        return self._layout(self.listing)[1] if self.listing else []

    def make_room(self) -> None:
        """For the longest listing of the run, so that the card below stays put."""
        if timeline := self.playback.timeline:
            listings = {
                timeline.run.construction.query_code,
                *(block.listing for block in timeline.run.steps.blocks),
            }
            height, most_lines = self.window().height(), max(len(listing.lines) for listing in listings)
            row = min(max(int(SHARE * height / most_lines), TIGHT_ROW), ROW)
            if row != self._row:
                self._row, self._layouts = row, {}
            self._layouts = {listing: self._layout(listing) for listing in listings}
            tallest = max(lines[-1].top + lines[-1].height for _, lines in self._layouts.values())
            self.setFixedHeight(HEADING + round(min(tallest, MOST_SHARE * height)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._layouts = {}
            self.make_room()
        self._bar.setGeometry(self.width() - BAR, HEADING, BAR, self.height() - HEADING)
        self.refresh()

    def refresh(self) -> None:
        if snapshot := self.playback.snapshot:
            step, last, room = snapshot.step, self._lines()[-1], self.height() - HEADING
            line = step.listing.lines[step.line - 1]
            self.setAccessibleDescription(f"Line {self._lines()[step.line - 1].number}: {line}")
            self._bar.setRange(0, max(round(last.top + last.height - room), 0))
            self._bar.setPageStep(room)
            self._bar.setVisible(self._bar.maximum() > 0)
            if not snapshot.asking:
                self._reveal(step.line)
        self.update()

    def _reveal(self, line: int) -> None:
        """A line that is in view stays where it is, so that a loop does not jitter."""
        shown, room = self._lines()[line - 1], self.height() - HEADING
        if not self._bar.value() <= shown.top <= self._bar.value() + room - shown.height:
            self._bar.setValue(round(shown.top - (room - shown.height) / 2))

    def paint(self, shapes: PixelPainter) -> None:
        assert self.playback.snapshot
        step, theme = self.playback.snapshot.step, self.theme
        title = fitted(step.listing.title.upper(), 11, self.width() - 8, bold=True)
        shapes.text(6, 8, title, 11, theme.muted, bold=True)
        size, lines = self._layout(step.listing)
        width, edge = self.width() - BAR * self._bar.isVisible(), 18 + 7 * max(len(lines[-1].number) - 2, 0)
        shapes.painter.setClipRect(0, HEADING, width, self.height() - HEADING)
        for place, line in enumerate(lines, 1):
            top = HEADING + line.top - self._bar.value()
            if not HEADING - line.height < top < self.height():
                continue
            lit = place == step.line and self.playback.snapshot.lights_a_line
            if lit or place == self._pointed:
                colour = mix(theme.panel, theme.orange if lit else theme.muted, 0.28 if lit else 0.12)
                shapes.box(QRectF(0, top, width, line.height), colour, 6)
            y = top + (line.height - WRAPPED_ROW * (len(line.pieces) - 1)) / 2
            shapes.text(
                edge - text_width(line.number, 11, lit),
                y,
                line.number,
                11,
                theme.ink if lit else theme.muted,
                lit,
            )
            for row, piece in enumerate(line.pieces):
                shapes.text(line.left + HANG * (row > 0), y + WRAPPED_ROW * row, piece, size, theme.ink)

    def _point_at(self, line: int) -> None:
        self._pointed = line if self.listing and 1 <= line <= len(self.listing.lines) else 0
        self.update()

    def _run_to_pointed(self) -> None:
        if self.listing and self._pointed:
            self.playback.run_to_line(self.listing, self._pointed)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._bar.setValue(self._bar.value() - (event.pixelDelta().y() or event.angleDelta().y() * ROW // 40))
        self._point_at(0)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        y = event.position().y() - HEADING
        under = (
            place
            for place, line in enumerate(self._lines(), 1)
            if y + self._bar.value() < line.top + line.height
        )
        self._point_at(next(under, 0) if y >= 0 else 0)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        self._run_to_pointed()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.listing:
            move = 1 if event.key() == Qt.Key.Key_Down else -1
            self._point_at((self._pointed - 1 + move) % len(self.listing.lines) + 1)
            self._reveal(self._pointed)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._run_to_pointed()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Leave, QEvent.Type.FocusOut, QEvent.Type.FocusIn):
            self._point_at(int(event.type() == QEvent.Type.FocusIn))
        return super().event(event)
