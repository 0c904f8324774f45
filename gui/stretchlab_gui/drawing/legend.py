"""The legend of a frame: just what is on screen, with swatches made like the real thing."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stretchlab.trace import Arcs, Badges, Edges, Frame, Marks, Overlay, Partition, Region, Role, Walk
from stretchlab.trace.diagrams import Straightened
from stretchlab.trace.sentence import plain
from stretchlab_gui.drawing.arcs import bowed, segments_of
from stretchlab_gui.drawing.diagrams.compose import LaidOut, lay_out
from stretchlab_gui.drawing.diagrams.straightened import cost_mark
from stretchlab_gui.drawing.edges import edge_strokes, is_backdrop
from stretchlab_gui.drawing.projection import Projection
from stretchlab_gui.drawing.regions import region_colour
from stretchlab_gui.drawing.shapes import Blob, Shape, Symbol
from stretchlab_gui.drawing.strokes import arrowheads, crosses, stroked
from stretchlab_gui.drawing.theme import Stroke, Theme, fill_of, stroke_of, symbol_of
from stretchlab_gui.drawing.tint import Tint
from stretchlab_gui.drawing.vertices import RINGED, badge, marker, ring

SWATCH_WIDTH = 28
_MIDDLE = np.array([[SWATCH_WIDTH / 2, 0.0]])
_ACROSS = np.array([[0.0, 0.0, SWATCH_WIDTH, 0.0]])


class LegendItem(NamedTuple):
    caption: str
    swatch: list[Shape]
    """From x = 0 to `SWATCH_WIDTH`, centred on y = 0."""


def legend_of(projection: Projection, frame: Frame, tint: Tint | None = None) -> list[LegendItem]:
    items: dict[str, LegendItem] = {}
    laid_out = lay_out(projection, frame)
    for item in _diagram_items(projection, frame, laid_out) if laid_out else _items(projection, frame, tint):
        items.setdefault(item.caption, item)
    return list(items.values())


def _items(projection: Projection, frame: Frame, tint: Tint | None) -> Iterator[LegendItem]:
    theme, strokes = projection.theme, edge_strokes(projection.theme, is_backdrop(frame))
    inside_oracle = frame.stored > 0 and not any(isinstance(each, Arcs) for each in frame.lasting)
    if frame.kept.any():
        yield LegendItem("In the spanner" if inside_oracle else "Kept", _line(strokes.kept, theme))
    others_drawn = not projection.graph.joins_all_pairs
    if others_drawn and frame.dropped.any() and projection.style.dropped_edges:
        yield LegendItem("Not in it" if inside_oracle else "Dropped", _line(strokes.dropped, theme))
    if others_drawn and (decided := frame.kept | frame.dropped).any() and not decided.all():
        yield LegendItem("Undecided", _line(strokes.undecided, theme))
    overlays = frame.overlays
    fills = [each for each in overlays if isinstance(each, Marks) and fill_of(each.role, theme)]
    ends = {int(mark.vertices[0]) for mark in fills if mark.role in (Role.START, Role.END)}
    for overlay in overlays:
        if overlay in fills and len(overlay.vertices) <= 2 and ends.issuperset(overlay.vertices.tolist()):
            continue  # The pair's own colours hide it, and the card explains those.
        if not isinstance(overlay, Badges) or projection.spacing >= 24:
            yield LegendItem(
                plain(overlay.caption, projection.graph.labels), _swatch(projection, overlay, overlays)
            )
    for _, colour, caption in tint.bands(theme) if tint else ():
        yield LegendItem(caption, [marker(_MIDDLE, "circle", colour, 6, theme)])


def _diagram_items(projection: Projection, frame: Frame, laid_out: LaidOut) -> Iterator[LegendItem]:
    """A diagram labels its own lines, which leaves the path, the areas and the vertices that it shows."""
    diagram, theme, areas = frame.diagram, projection.theme, list[Overlay]()
    if isinstance(diagram, Straightened):
        exact, areas = stroke_of(Role.EXACT, theme), list(diagram.areas)
        yield LegendItem(diagram.caption, _line(exact, theme))
        if len(diagram.missing):
            whole = "emulator" if any(isinstance(each, Arcs) for each in frame.lasting) else "spanner"
            yield LegendItem(f"Missing from the {whole}", _line(exact._replace(dash=3.5), theme))
        if len(diagram.costly):
            yield LegendItem("Costs 1", [*_line(exact, theme), cost_mark(SWATCH_WIDTH / 2, 0, 1, theme)])
    shown = list(laid_out.looks)
    marks = [
        each for each in frame.overlays if isinstance(each, Marks) and np.isin(shown, each.vertices).any()
    ]
    for overlay in (*areas, *marks):
        if getattr(overlay, "role", None) not in (Role.START, Role.END):
            caption = plain(overlay.caption, projection.graph.labels)
            yield LegendItem(caption, _swatch(projection, overlay, frame.overlays))


def _swatch(projection: Projection, overlay: Overlay, overlays: tuple[Overlay, ...]) -> list[Shape]:
    theme = projection.theme
    match overlay:
        case Marks() if overlay.role in RINGED:
            return [
                marker(_MIDDLE, "circle", theme.paper, 4, theme),
                ring(_MIDDLE, overlay.role, 4, theme, 1),
            ]
        case Marks():
            plain_look = _symbol_worn(overlay, overlays, theme), fill_of(overlay.role, theme) or theme.paper
            symbol, fill = symbol_of(overlay.role, overlay.level, theme) or plain_look
            return [marker(_MIDDLE, symbol, fill, 5 if symbol in ("triangle", "star") else 6, theme)]
        case Edges() | Walk():
            stroke = stroke_of(overlay.role, theme)
            return _line(stroke._replace(arrows=stroke.arrows and isinstance(overlay, Walk)), theme)
        case Arcs():
            arc = bowed(_ACROSS[:, :2], _ACROSS[:, 2:], 8) + np.array([0, 3])
            return stroked(segments_of(arc), stroke_of(overlay.role, theme), 0.8)
        case Region():
            return [_area(7, 21, region_colour(projection, overlay, overlays), theme)]
        case Partition():
            return [_area(7, 7, theme.clusters[0], theme), _area(21, 21, theme.clusters[1], theme)]
    return [badge(_MIDDLE, ["7"], 9.2, theme)]


def _symbol_worn(marks: Marks, overlays: tuple[Overlay, ...], theme: Theme) -> Symbol:
    """The vertex in hand keeps the shape of its other role, and so does its swatch."""
    if marks.role is not Role.FOCUS or len(marks.vertices) != 1:
        return "circle"
    held = (each for each in overlays if isinstance(each, Marks) and marks.vertices[0] in each.vertices)
    by_rank = sorted(held, key=lambda each: (each.role.value, -each.level))
    return next((look[0] for each in by_rank if (look := symbol_of(each.role, each.level, theme))), "circle")


def _line(stroke: Stroke, theme: Theme) -> list[Shape]:
    if stroke.crossed:
        return crosses(_ACROSS, stroke, 1, theme)
    if stroke.arrows:
        return [*stroked(_ACROSS * 0.8, stroke, 0.9), arrowheads(_ACROSS, stroke.colour, 0.9, 0)]
    return stroked(_ACROSS, stroke, 0.9)


def _area(left: float, right: float, colour: str, theme: Theme) -> Blob:
    bar = np.array([[left, 0.0, right, 0.0]])
    return Blob(bar, 7, np.empty((0, 3, 2)), np.empty((0, 2)), 0, colour, 1.4 * theme.region_opacity)
