"""A written proof as an outline. The claim in hand is lit and opened, and a click on another draws it."""

from typing import cast

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QTextEdit

from stretchlab import catalogue
from stretchlab.proofs import DISPLAYED, Lemma, Topic, WrittenProof
from stretchlab_gui.drawing.theme import Theme, mix
from stretchlab_gui.drawing.typeset import typeset
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.model.proof_reading import ProofReading
from stretchlab_gui.panels.kit import looking

TYPE = 13
BAR = 9
PADDING = 4
NEXT_LINE = 22
"""So much shows of what follows the claim in hand."""
EXAMPLE = "example"
TOPIC_NAMES: dict[Topic, str] = {"close": "Stretch", "small": "Size", "quick": "Time"}


def _link(anchor: str, words: str, theme: Theme) -> str:
    return f'<a href="{anchor}" style="color: {theme.blue}; text-decoration: none">{words}</a>'


class ProofView(QTextEdit):
    def __init__(self, reading: ProofReading, preferences: Preferences, scale: float = 1.0) -> None:
        super().__init__(readOnly=True)
        self._reading, self._preferences, self._scale = reading, preferences, scale
        self._all_open = False
        self._written: tuple[object, ...] = ()
        self._pointed = ""
        self.setAccessibleName("Written proof")
        looking(self, "proof")
        self.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setLineWrapMode(QTextEdit.LineWrapMode.FixedPixelWidth)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.viewport().setMouseTracking(True)
        self._page = QTextDocument(self, documentMargin=6 * scale)
        self._numbers: dict[str, QTextCursor] = {}
        self.setDocument(self._page)
        reading.changed.connect(self.refresh)
        preferences.changed.connect(self.refresh)

    def open_all(self, all_open: bool) -> None:
        self._all_open = all_open
        self.refresh()

    def refresh(self) -> None:
        reading, theme = self._reading, self._preferences.theme
        state = reading.proof, reading.lit, reading.drawn, reading.elsewhere, self._all_open, theme
        if not (proof := reading.proof) or state == self._written:
            return
        bar = self.verticalScrollBar()
        scrolled = bar.value() if self._written and self._written[0] is proof else 0
        # No claim has a place while the text changes, which may move the scroll bar and so resize the view.
        self._written, self._numbers = state, {}
        self.setHtml(self._markup(proof, theme))
        self._numbers = self._find_numbers(proof)
        self._page.size()  # Lays it out, so that the bar has its range.
        bar.setValue(scrolled)
        self._reveal(self._in_hand())

    def box_of(self, key: str) -> QRectF:
        """Where the claim is, in the viewport."""
        tops = [self.cursorRect(number).top() - PADDING * self._scale for number in self._numbers.values()]
        end = self._page.size().height() - self._page.documentMargin() - self.verticalScrollBar().value()
        top, bottom = [*tops, end][self._keys().index(key) :][:2]
        return QRectF(0, top, self.width() - BAR, bottom - top)

    def _find_numbers(self, proof: WrittenProof) -> dict[str, QTextCursor]:
        numbers: dict[str, QTextCursor] = {}
        for block in map(self._page.findBlockByNumber, range(self._page.blockCount())):
            if block.text() == str(len(numbers) + 1):
                numbers[proof.claims[len(numbers)].key] = QTextCursor(block)
        return numbers

    def _keys(self) -> list[str]:
        return list(self._numbers)

    def _in_hand(self) -> str:
        return self._reading.elsewhere.key if self._reading.elsewhere else self._reading.lit

    def _reveal(self, key: str) -> None:
        """Scrolls no more than it must. The top of a long claim comes first."""
        if key in self._keys():
            box, bar = self.box_of(key), self.verticalScrollBar()
            below = box.bottom() + NEXT_LINE * self._scale - self.viewport().height()
            bar.setValue(bar.value() + round(min(max(below, 0), box.top())))

    def _markup(self, proof: WrittenProof, theme: Theme) -> str:
        size = round(TYPE * self._scale)
        theorem = (
            f'<p style="margin: 0; font-size: {size + 1}px"><b>Theorem.</b> {typeset(proof.theorem)}</p>'
        )
        claims = (
            self._claim(number, claim, len(proof.claims), theme)
            for number, claim in enumerate(proof.claims, 1)
        )
        setting = self._paragraphs(proof.setting, theme.muted, last_gap=12)
        return f'<body style="font-size: {size}px; color: {theme.ink}">{theorem}{setting}{"".join(claims)}'

    def _claim(self, number: int, claim: Lemma, count: int, theme: Theme) -> str:
        drawn, in_hand = self._reading.drawn, claim.key == self._in_hand()
        colour = theme.ink if in_hand or drawn is None or claim.key in drawn else theme.muted
        weight = 600 if in_hand or self._all_open else 400
        text = f'<p style="margin: 0; color: {colour}; font-weight: {weight}">{typeset(claim.says)}</p>'
        if in_hand or self._all_open:
            text += self._paragraphs(claim.why, theme.ink)
            for name, topic in claim.see:
                words = f"{catalogue.find(name).title}: {TOPIC_NAMES[topic].lower()} ›"
                text += f'<p style="margin: 4px 0 0 0">{_link(f"{name} {topic}", words, theme)}</p>'
        if in_hand:
            text += self._where_else(theme)
        width, pad = round((16 if count < 10 else 22) * self._scale), round(PADDING * self._scale)
        cells = (
            f'<td width="{width}" style="padding: {pad}px 0; color: {theme.blue}"><b>{number}</b></td>'
            f'<td style="padding: {pad}px 0">{text}</td>'
        )
        return f'<table width="100%" cellspacing="0"><tr>{cells}</tr></table>'

    def _where_else(self, theme: Theme) -> str:
        if not (elsewhere := self._reading.elsewhere):
            return ""
        lacking = (
            "No pair that was tried draws it."
            if self._reading.topic == "close"
            else "This run does not draw it."
        )
        link = _link(EXAMPLE, "Show it on an example", theme) if elsewhere.setup else ""
        return f'<p style="margin: 5px 0 0 0"><i>{lacking}</i> {link}</p>'

    def _paragraphs(self, parts: tuple[str, ...], colour: str, last_gap: int = 0) -> str:
        size, written = round((TYPE - 1) * self._scale), []
        for place, part in enumerate(parts, 1):
            indent = round(12 * self._scale) * part.startswith(DISPLAYED)
            margin = f"{round(4 * self._scale)}px 0 {last_gap * (place == len(parts))}px {indent}px"
            text = typeset(part.removeprefix(DISPLAYED))
            style = f"margin: {margin}; font-size: {size}px; line-height: 110%; color: {colour}"
            written.append(f'<p style="{style}">{text}</p>')
        return "".join(written)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._preferences.theme
        fills = {self._pointed: mix(theme.panel, theme.muted, 0.12)}
        fills[self._in_hand()] = mix(
            theme.panel, theme.muted if self._reading.elsewhere else theme.orange, 0.2
        )
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for key in fills.keys() & self._keys():
                painter.setBrush(QColor(fills[key]))
                painter.drawRoundedRect(self.box_of(key), 6, 6)
        super().paintEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        # Room is kept for the bar, so that the lines break alike whichever claim is open.
        self.setLineWrapColumnOrWidth(self.width() - BAR)
        super().resizeEvent(event)
        self._reveal(self._in_hand())

    def _point_at(self, key: str) -> None:
        self._pointed = key
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if key else Qt.CursorShape.ArrowCursor)
        self.viewport().update()

    def _key_at(self, point: QPoint) -> str:
        return next((key for key in self._keys() if self.box_of(key).contains(point)), "")

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point_at(self._key_at(event.position().toPoint()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if (anchor := self.anchorAt(point)) == EXAMPLE:
            self._reading.load_example()
        elif anchor:
            name, topic = anchor.split()
            self._reading.open_proof(name, cast(Topic, topic))
        elif key := self._key_at(point):
            self._reading.show_claim(key)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys, elsewhere = self._keys(), self._reading.elsewhere
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and keys:
            move = 1 if event.key() == Qt.Key.Key_Down else -1
            self._point_at(
                keys[(keys.index(self._pointed) + move) % len(keys) if self._pointed in keys else 0]
            )
            self._reveal(self._pointed)
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()
        elif elsewhere and elsewhere.key == self._pointed:
            self._reading.load_example()
        elif self._pointed in keys:
            self._reading.show_claim(self._pointed)

    def leaveEvent(self, event: object) -> None:
        self._point_at("")
