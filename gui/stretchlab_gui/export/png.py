"""A page as pixels."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from stretchlab_gui.drawing.page import Page
from stretchlab_gui.drawing.pixels import PixelPainter, blank_image


def page_image(page: Page, scale: float = 1.0) -> QImage:
    image = blank_image(page.width, page.height, scale, page.paper)
    with QPainter(image) as painter:
        for box in page.boxes:
            painter.save()
            painter.translate(box.x, box.y)
            if box.clip:
                painter.setClipRect(QRectF(0, 0, *box.clip))
            PixelPainter(painter).draw(box.shapes)
            painter.restore()
    return image
