"""A frame's diagram laid out for one view, with the inset map, and the glide to it and from it."""

from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from stretchlab.base.arrays import Floats, as_ids
from stretchlab.trace import Edges, Frame, Marks, Role, Walk
from stretchlab.trace.diagrams import Curves, Diagram, LineUp, Piles, Straightened, Table, UnfoldedTree
from stretchlab_gui.drawing.diagrams.board import SMALLEST_TYPE, Area, Board, Spot
from stretchlab_gui.drawing.diagrams.line_up import draw_line_up
from stretchlab_gui.drawing.diagrams.piles import draw_curves, draw_piles
from stretchlab_gui.drawing.diagrams.straightened import draw_straightened
from stretchlab_gui.drawing.diagrams.table import draw_table
from stretchlab_gui.drawing.diagrams.tree import draw_tree
from stretchlab_gui.drawing.projection import Projection
from stretchlab_gui.drawing.shapes import Blob, Labels, Lines, Markers, Shape, Symbol, Triangles
from stretchlab_gui.drawing.theme import Theme, readable_on, stroke_of, symbol_of
from stretchlab_gui.drawing.vertices import RINGED, Dress, marker, ring
from stretchlab_gui.drawing.viewport import Viewport

USUAL_SIZE = 790, 470
INSET_SIZE = 126, 80
MOST_INSET_EDGES = 2_500
FORMULA_TYPE = 19
SWITCH_CORNER = 72
"""Pixels at the bottom right, where the window has its switch to the map."""


@dataclass(frozen=True)
class LaidOut:
    board: Board
    inset: Area
    inset_view: Projection
    inset_shapes: list[Shape]
    looks: dict[int, tuple[Symbol, str]]
    rings: list[tuple[Role, set[int]]]
    second_roles: list[tuple[Symbol, str, set[int]]]
    """As on the map, a root that is also a centre has its triangle behind its square."""

    def inset_point(self, vertex: int) -> Floats:
        return np.asarray(self.inset_view.points[vertex] + self.inset[:2])

    def vertex_at(self, x: float, y: float) -> int | None:
        if not self.inset.holds(x, y):
            return self.board.vertex_at(x, y)
        view = self.inset_view
        gap, vertex = view.geometry.tree.query(
            view.viewport.to_drawing(x - self.inset.left, y - self.inset.top)
        )
        return int(vertex) if gap * view.viewport.scale <= 6 else None


_laid_out: WeakKeyDictionary[Frame, LaidOut] = WeakKeyDictionary()


def lay_out(projection: Projection, frame: Frame) -> LaidOut | None:
    """None if the frame shows the map."""
    if frame.diagram is None:
        return None
    known = _laid_out.get(frame)
    if known is None or known.board.projection is not projection:
        known = _laid_out[frame] = _lay_out(projection, frame, frame.diagram)
    return known


def _lay_out(projection: Projection, frame: Frame, diagram: Diagram) -> LaidOut:
    width, height, geometry = projection.viewport.width, projection.viewport.height, projection.geometry
    unit = float(np.clip(min(width / USUAL_SIZE[0], height / USUAL_SIZE[1]), 0.72, 4))
    board, margin = Board(projection, frame.overlays, unit), 22 * unit
    inset = Area(margin, height - (INSET_SIZE[1] + 4) * unit, INSET_SIZE[0] * unit, INSET_SIZE[1] * unit)
    _draw(board, diagram, Area(margin, 6 * unit, max(width - 2 * margin, 99), max(inset.top - 12 * unit, 99)))
    board.tag(diagram.letters)
    _write_formula(board, diagram, inset, width - max(margin, SWITCH_CORNER))
    fitted = Viewport.fitting(geometry.positions, geometry.spacing, inset.width, inset.height, (7, 7))
    view = replace(projection, viewport=fitted)
    dress, shown = Dress(view, frame.overlays, None), as_ids([spot.vertex for spot in board.spots])
    looks = {vertex: dress.looks[dress.look[vertex]][:2] for vertex in shown.tolist()}
    ringed = (each for each in frame.overlays if isinstance(each, Marks) and each.role in RINGED)
    rings = [(marks.role, set(np.intersect1d(marks.vertices, shown).tolist())) for marks in ringed]
    behind = [
        (*shaped, {x for x in np.intersect1d(each.vertices, shown).tolist() if looks[x][0] != shaped[0]})
        for each in frame.overlays
        if isinstance(each, Marks) and each.role is Role.ROOT
        if (shaped := symbol_of(each.role, each.level, projection.theme))
    ]
    return LaidOut(board, inset, view, _inset(view, frame, inset, looks), looks, rings, behind)


def _draw(board: Board, diagram: Diagram, area: Area) -> None:
    match diagram:
        case Straightened():
            draw_straightened(board, diagram, area)
        case LineUp():
            draw_line_up(board, diagram, area)
        case UnfoldedTree():
            draw_tree(board, diagram, area)
        case Table():
            draw_table(board, diagram, area)
        case Curves():
            draw_curves(board, diagram, area)
        case Piles(beside=None):
            width = min(area.width, 620 * board.unit)
            draw_piles(board, diagram, area._replace(left=area.middle - width / 2, width=width))
        case Piles(beside=Diagram() as other):
            half = area._replace(width=0.47 * area.width)
            draw_piles(board, diagram, half)
            _draw(board, other, half._replace(left=area.right - half.width))


def _write_formula(board: Board, diagram: Diagram, inset: Area, right: float) -> None:
    """In the middle of the picture if there is room, and else in what the inset leaves."""
    lines, left = diagram.formula, inset.right + 14 * board.unit
    size = FORMULA_TYPE if len(lines) < 3 else 16
    widest = max((board.width_of(line, size) for line in lines), default=0)
    middle = min(max((inset.left + right) / 2, left + widest / 2), (left + right) / 2)
    for number, line in enumerate(lines):
        y = inset.top + inset.height / 2 + (number - (len(lines) - 1) / 2) * 1.5 * size * board.unit
        board.write(middle, y, line, size, room=right - left)


def _inset(view: Projection, frame: Frame, area: Area, looks: dict[int, tuple[Symbol, str]]) -> list[Shape]:
    theme, graph, corner = view.theme, view.graph, np.array(area[:2])

    def lines(edges: np.ndarray, colour: str, width: float) -> Lines:
        some = as_ids(edges[:: 1 + len(edges) // MOST_INSET_EDGES])
        return Lines(view.segments(some) + np.tile(corner, 2), colour, width)

    board = Board(view, (), 1)
    board.box(area, theme.tint(theme.muted, 0.07), 8)
    shapes = [*board.shapes, lines(np.flatnonzero(~frame.dropped), theme.faint, 0.7)]
    for each in frame.passing:
        if isinstance(each, Edges | Walk) and each.role is not Role.MISSING and not each.empty:
            edges = each.edges if isinstance(each, Edges) else graph.edges_along(each.vertices)
            shapes.append(lines(edges, stroke_of(each.role, theme).colour, 1.6))
    for fill in sorted({fill for _, fill in looks.values()}, key=lambda fill: (fill != theme.paper, fill)):
        points = view.points[[vertex for vertex, look in looks.items() if look[1] == fill]] + corner
        plain = fill == theme.paper
        shapes.append(Markers(points, "circle", 1.5 if plain else 2.6, theme.muted if plain else fill))
    return shapes


def diagram_shapes(laid_out: LaidOut) -> list[Shape]:
    board = laid_out.board
    return [*laid_out.inset_shapes, *board.shapes, *_spot_shapes(laid_out, board.spots), *board.tags]


def _spot_shapes(laid_out: LaidOut, spots: list[Spot]) -> list[Shape]:
    board, theme = laid_out.board, laid_out.board.theme
    groups: dict[tuple[Symbol, str, float], list[Spot]] = {}
    for spot in spots:
        groups.setdefault((*laid_out.looks[spot.vertex], round(spot.radius, 1)), []).append(spot)
    discs: list[Shape] = []
    names: list[Shape] = []
    for (symbol, fill, radius), group in groups.items():
        points, plain = np.array([(spot.x, spot.y) for spot in group]), fill == theme.paper
        for second, colour, vertices in laid_out.second_roles:
            if any(both := [spot.vertex in vertices for spot in group]):
                discs.append(marker(points[both], second, colour, 1.24 * radius, theme))
        discs.append(marker(points, symbol, fill, radius * (1 if symbol == "circle" else 0.9), theme))
        for role, vertices in laid_out.rings:
            if any(ringed := [spot.vertex in vertices for spot in group]):
                discs.append(ring(points[ringed], role, 0.85 * radius, theme, 0.8 * board.unit))
        for spot, point in zip(group, points, strict=True):
            if spot.name_at is None:
                size = radius * min(0.95, 2.35 / max(len(spot.name), 1) ** 1.1)
                ink = theme.ink if plain else readable_on(fill)
                names.append(Labels(point[None], [spot.name], size, ink, bold=not plain))
            elif spot.name:
                size = max(board.name_size, SMALLEST_TYPE)
                names.append(Labels((point + spot.name_at)[None], [spot.name], size, theme.ink))
    return discs + names


def glide_shapes(
    projection: Projection, old: LaidOut | None, new: LaidOut | None, share: float
) -> list[Shape]:
    """Part-way between two pictures, of which at most one is the map. The map is drawn below these."""
    theme, view = projection.theme, projection.viewport
    moving = new or old
    assert moving
    # Towards the map, it is the glide to the diagram played backwards.
    other, share = (old, share) if new else (None, 1 - share)
    origins = {} if other is None else {spot.vertex: spot for spot in reversed(other.board.spots)}
    spots = []
    for spot in moving.board.spots:
        if origin := origins.get(spot.vertex):
            start = origin.x, origin.y, origin.radius
        else:
            place = other.inset_point(spot.vertex) if other else projection.points[spot.vertex]
            start = float(place[0]), float(place[1]), 2 if other else projection.radius
        x, y, radius = (a + (b - a) * share for a, b in zip(start, spot[1:4], strict=True))
        spots.append(spot._replace(x=x, y=y, radius=radius, name=spot.name if radius > 4 else ""))
    arrived = float(np.clip(5 * share - 4, 0, 1))
    if other is None:
        across = np.array([[0, view.height / 2, view.width, view.height / 2]])
        shapes: list[Shape] = [Lines(across, theme.paper, view.height + 2, min(1.6 * share, 1))]
        shapes += [faded(shape, arrived, theme) for shape in moving.inset_shapes if arrived]
    else:
        shapes = list(moving.inset_shapes)
        if [spot[:3] for spot in other.board.spots] == [spot[:3] for spot in moving.board.spots]:
            return diagram_shapes(moving)
        shapes += [faded(shape, 1 - 2.5 * share, theme) for shape in other.board.shapes if share < 0.4]
    for a, b, colour in moving.board.links if arrived < 1 else ():
        segment = np.array([[*spots[a][1:3], *spots[b][1:3]]])
        shapes.append(Lines(segment, colour, 2.4 * moving.board.unit, 1 - arrived))
    shapes += [faded(shape, arrived, theme) for shape in moving.board.shapes if arrived]
    return shapes + _spot_shapes(moving, spots) + (moving.board.tags if arrived == 1 else [])


def faded(shape: Shape, share: float, theme: Theme) -> Shape:
    match shape:
        case Lines() | Blob():
            return replace(shape, opacity=shape.opacity * share)
        case Labels() | Triangles():
            return replace(shape, colour=theme.tint(shape.colour, share))
    fill, outline = (colour and theme.tint(colour, share) for colour in (shape.fill, shape.outline))
    return replace(shape, fill=fill, outline=outline)


def hover_rings(laid_out: LaidOut, vertex: int) -> list[Shape]:
    """Round every appearance of the vertex, in the diagram and in the inset."""
    theme, board = laid_out.board.theme, laid_out.board
    own = [spot for spot in board.spots if spot.vertex == vertex]
    rings = [((spot.x, spot.y), spot.radius + 4) for spot in own] + [(laid_out.inset_point(vertex), 5)]
    shapes: list[Shape] = [Markers(np.array([at]), "circle", r, None, theme.sky, 2.5) for at, r in rings]
    name = board.projection.geometry.name(vertex)
    if not any(spot.name == name for spot in own):
        at = np.array([rings[0][0]]) - [0, rings[0][1] + 11]
        shapes.append(Labels(at, [name], board.name_size, theme.paper, True, theme.ink))
    return shapes
