"""A whole picture for export: the sentence, the graph, the legend and the pair's figures."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stretchlab.reel import Shot
from stretchlab.wording import num
from stretchlab_gui.drawing.compose import shapes_of
from stretchlab_gui.drawing.legend import SWATCH_WIDTH, LegendItem, legend_of
from stretchlab_gui.drawing.motion import STILL, Motion
from stretchlab_gui.drawing.prose import Measure, moment_shapes
from stretchlab_gui.drawing.shapes import Labels, Shape
from stretchlab_gui.drawing.sheet import Sheet

MARGIN = 24
HEAD = 100
FOOT = 64
LEGEND_TYPE = 13
LEGEND_ROW = 24


class Box(NamedTuple):
    """Shapes whose origin is at (x, y) of the page."""

    x: float
    y: float
    shapes: list[Shape]
    clip: tuple[float, float] | None = None


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    paper: str
    boxes: list[Box]


def graph_size(width: float, height: float) -> tuple[float, float]:
    """The room that a page of this size has for the graph."""
    return width, height - HEAD - FOOT


def page_of(sheet: Sheet, shot: Shot, measure: Measure, motion: Motion = STILL) -> Page:
    width, height, theme = sheet.viewport.width, sheet.viewport.height, sheet.theme
    figures = _figures(sheet, shot)
    room = width - 2 * MARGIN - 100 * len(figures) // 2, HEAD - 16
    boxes = [
        Box(0, HEAD, shapes_of(sheet, shot.frame, motion), (width, height)),
        Box(MARGIN, 14, moment_shapes(shot.moment, sheet.graph.labels, room, 19, theme, measure)),
        Box(width - MARGIN, 14, figures),
        *_legend_boxes(legend_of(sheet, shot.frame), HEAD + height + 20, width, theme.ink, measure),
    ]
    return Page(width, HEAD + height + FOOT, theme.paper, boxes)


def _figures(sheet: Sheet, shot: Shot) -> list[Shape]:
    if not (pair := shot.pair):
        return []
    theme, shapes = sheet.theme, list[Shape]()
    columns = (
        ("exact", pair.exact, theme.green),
        ("reported", pair.reported, theme.vermilion),
        ("at most", pair.bound, theme.muted),
    )
    for place, (name, value, colour) in enumerate(columns):
        x, text = 100.0 * place - 245, num(value)
        shapes.append(Labels(np.array([[x, 22]]), [text], min(30, 140 / len(text)), colour, bold=True))
        shapes.append(Labels(np.array([[x, 52]]), [name], 13, theme.muted))
    return shapes


def _legend_boxes(items: list[LegendItem], top: float, width: float, ink: str, measure: Measure) -> list[Box]:
    boxes, x, y = [], float(MARGIN), top
    for caption, swatch in items:
        extent = SWATCH_WIDTH + 8 + measure(caption, LEGEND_TYPE, False)
        if x + extent > width - MARGIN and x > MARGIN:
            x, y = MARGIN, y + LEGEND_ROW
        words = Labels(np.array([[SWATCH_WIDTH + 8.0, 0]]), [caption], LEGEND_TYPE, ink, anchor="start")
        boxes.append(Box(x, y, [*swatch, words]))
        x += extent + 22
    return boxes
