"""A lesson's Markdown as a widget. It has no raw HTML, no live links and no images, and loads nothing."""

import math
import re
from collections.abc import Iterator

from PySide6.QtCore import QRegularExpression, QSize
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QPainter,
    QPaintEvent,
    QPalette,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from stretchlab.lessons.figures import PLACEHOLDER, VERTEX_PLACEHOLDERS, Figures
from stretchlab_gui.drawing.theme import Theme

_FEATURES = QTextDocument.MarkdownFeature
_POWER = re.compile(r"\^\(([^()]+)\)")
_OBJECT = "\ufffc"
"""What stands for an image in a document's text."""
_UNSEEN = str.maketrans("", "", "\u2060\u202f")
PROPORTIONAL = 1


class Prose(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self._document = QTextDocument()
        self._colour = QColor()
        self._covered = False

    def text(self) -> str:
        """As far as it can be read."""
        return "" if self._covered else self._document.toPlainText().translate(_UNSEEN)

    def cover(self, covered: bool) -> None:
        """Covered, it keeps its room but shows nothing."""
        self._covered = covered
        self.setAccessibleName(self.text())
        self.update()

    def set_markdown(self, markdown: str, figures: Figures, theme: Theme, colour: str) -> None:
        """Follow it with `set_type`."""
        self._document, self._colour = _document_of(markdown, figures, theme), QColor(colour)
        self.setAccessibleName(self.text())

    def set_type(self, size: float, bold: bool = False) -> None:
        font = QFont(self.font())
        font.setPixelSize(round(size))
        font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
        self._document.setDefaultFont(font)
        self._document.setIndentWidth(1.3 * size)
        for block in _blocks(self._document):
            look = block.blockFormat()
            look.setTopMargin(0 if block.blockNumber() == 0 else (0.25 if block.textList() else 0.6) * size)
            look.setBottomMargin(0)
            look.setLineHeight(112, PROPORTIONAL)
            look.setNonBreakableLines(False)
            QTextCursor(block).setBlockFormat(look)
        self.updateGeometry()
        self.update()

    def heightForWidth(self, width: int) -> int:
        self._document.setTextWidth(width)
        return math.ceil(self._document.size().height())

    def sizeHint(self) -> QSize:
        return QSize(0, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._covered:
            return
        self._document.setTextWidth(self.width())
        context = QAbstractTextDocumentLayout.PaintContext()
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.Text, self._colour)
        context.palette = palette
        with QPainter(self) as painter:
            self._document.documentLayout().draw(painter, context)


def _document_of(markdown: str, figures: Figures, theme: Theme) -> QTextDocument:
    """Formulas are kept from breaking across lines.

    Images go before anything is laid out, and figures come in last, so a label is never read as markup.
    """
    document = QTextDocument()
    document.setUndoRedoEnabled(False)
    document.setLayoutEnabled(False)
    document.setMarkdown(markdown, _FEATURES.MarkdownDialectCommonMark | _FEATURES.MarkdownNoHTML)
    for cursor in _matches(document, _OBJECT):
        alternative = cursor.charFormat().stringProperty(QTextFormat.Property.ImageAltText)
        cursor.removeSelectedText()
        cursor.insertText(alternative, QTextCharFormat())
    for cursor in _matches(document, _POWER.pattern):
        raised = cursor.charFormat()
        raised.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignSuperScript)
        cursor.insertText("\u2060".join(["", *cursor.selectedText()[2:-1]]), raised)
    for cursor in _matches(document, " [=≤<>≥+×−] "):
        cursor.insertText(cursor.selectedText().replace(" ", "\u00a0"))
    for cursor in _matches(document, "/"):
        cursor.insertText("/\u2060")
    for cursor in _matches(document, PLACEHOLDER.pattern):
        _fill(cursor, figures, theme)
    document.setDocumentMargin(0)
    document.setLayoutEnabled(True)
    return document


def _fill(cursor: QTextCursor, figures: Figures, theme: Theme) -> None:
    """A vertex is set on a plate, as in the sentence."""
    name, look = cursor.selectedText()[1:-1], cursor.charFormat()
    text = figures.fill(cursor.selectedText())
    if name in VERTEX_PLACEHOLDERS and name in figures.values:
        look.setFontWeight(QFont.Weight.DemiBold)
        look.setBackground(QColor(theme.tint(theme.muted, 0.2)))
        text = f"\u202f{text}\u202f"
    cursor.insertText(text, look)


def _matches(document: QTextDocument, pattern: str) -> Iterator[QTextCursor]:
    """Each search resumes after whatever has replaced the last match."""
    wanted, cursor = QRegularExpression(pattern), QTextCursor(document)
    while not (cursor := document.find(wanted, cursor, QTextDocument.FindFlag.FindCaseSensitively)).isNull():
        yield cursor


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))
