"""Vertices with the shapes, fills and rings of their roles, their names and their badges."""

from collections.abc import Sequence

import numpy as np

from stretchlab.arrays import NONE, Floats, Ints, Mask, as_ids, ids_of
from stretchlab.trace import Badges, Marks, Overlay, Partition, Role, Walk
from stretchlab.wording import num
from stretchlab_gui.drawing.regions import centre_colours
from stretchlab_gui.drawing.room import Room
from stretchlab_gui.drawing.shapes import Labels, Markers, Shape, Symbol, plate_size, rough_width
from stretchlab_gui.drawing.sheet import MOST_TEXTS, Sheet
from stretchlab_gui.drawing.theme import Theme, fill_of, mix, readable_on, symbol_of
from stretchlab_gui.drawing.tint import Tint

FEW_VERTICES = 12
"""Up to this many marked vertices are large and named, however small the drawing."""
RINGED = (Role.LIT, Role.REJECTED, Role.GUESSED, Role.RIGHT, Role.MISSED, Role.WRONG)
_FILL_ORDER = (Role.FOCUS, Role.START, Role.END)


def dots(sheet: Sheet) -> list[Shape]:
    """All vertices, where they are so small that they belong with the edges, under the paths."""
    if not sheet.dotted:
        return []
    shown = sheet.vertex_shown & (sheet.graph.degrees == 0) if sheet.teeming else sheet.vertex_shown
    return [marker(sheet.points[shown], "circle", sheet.theme.paper, sheet.radius, sheet.theme)]


def vertex_shapes(sheet: Sheet, overlays: Sequence[Overlay], tint: Tint | None) -> list[Shape]:
    marks = [overlay for overlay in overlays if isinstance(overlay, Marks)]
    dress = _Dress(sheet, overlays, marks, tint)
    rings = [
        ring(
            sheet.points[_shown(sheet, mark)],
            mark.role,
            _size(sheet, mark),
            sheet.theme,
            sheet.style.emphasis,
        )
        for mark in marks
        if mark.role in RINGED and (sheet.radius > 3 or len(mark.vertices) <= MOST_TEXTS)
    ]
    badges = [overlay for overlay in overlays if isinstance(overlay, Badges)]
    room = Room(sheet.viewport.width, sheet.viewport.height)
    plates = _called_out(sheet, overlays, room)
    names = dress.names(room if plates else None)
    return [*dress.markers(), *rings, *names, *plates, *_badges(sheet, badges, room)]


def marker(points: Floats, symbol: Symbol, fill: str, radius: float, theme: Theme) -> Markers:
    if radius < 2.5:
        return Markers(points, symbol, radius, theme.tint(theme.muted, 0.8) if fill == theme.paper else fill)
    outline = theme.tint(theme.muted, 0.8) if fill == theme.paper else mix(fill, theme.ink, 0.4)
    return Markers(points, symbol, radius, fill, outline, min(max(radius / 10, 0.8), 1.8))


def ring(points: Floats, role: Role, radius: float, theme: Theme, scale: float) -> Markers:
    scale *= min(1.0, 0.5 + radius / 16)
    if role is Role.LIT:
        return Markers(points, "circle", 1.45 * radius + 2.5, None, theme.ink, 2.2 * scale)
    if role is Role.REJECTED:
        return Markers(points, "circle", 1.25 * radius + 2.5, None, theme.vermilion, 1.7 * scale, 3.2 * scale)
    if role in (Role.MISSED, Role.WRONG):
        colour, dash = (theme.purple, 4.5) if role is Role.MISSED else (theme.vermilion, 0.0)
        return Markers(points, "square", 1.35 * radius + 2, None, colour, 3 * scale, dash * scale)
    colour = theme.green if role is Role.RIGHT else theme.blue
    return Markers(points, "circle", 1.55 * radius + 2, None, colour, 3.2 * scale)


def badge(points: Floats, texts: Sequence[str], size: float, theme: Theme) -> Labels:
    plate = mix(theme.muted, theme.ink, 0.35)
    return Labels(points, texts, size, readable_on(plate), True, plate)


def _shown(sheet: Sheet, marks: Marks) -> Ints:
    return np.asarray(marks.vertices[sheet.vertex_shown[marks.vertices]])


def _size(sheet: Sheet, marks: Marks) -> float:
    count = len(marks.vertices)
    least = (
        6.5
        if count <= FEW_VERTICES
        else 4.2
        if count <= 150
        else 2.6
        if count <= 800
        else 1.5
        if count <= 5000
        else 0
    )
    return max(sheet.radius, least * sheet.style.emphasis)


class _Dress:
    """Each vertex's symbol, fill and size, as numbers into short lists, so that like ones draw at once."""

    def __init__(
        self, sheet: Sheet, overlays: Sequence[Overlay], marks: list[Marks], tint: Tint | None
    ) -> None:
        self.sheet, theme = sheet, sheet.theme
        self.looks: list[tuple[Symbol, str, float]] = [("circle", theme.paper, sheet.radius)]
        self.look = np.zeros(sheet.graph.n, np.int16)
        self.second_roles: list[Shape] = []

        for mark in marks:
            if mark.role is Role.HEAVY:
                self._wear(mark.vertices, fill=fill_of(mark.role, theme))
        shaded = self.look > 0
        self._give_symbols(overlays, marks)
        self._shade_behind_symbols(shaded)
        for vertices, colour, _ in tint.bands(theme) if tint else ():
            self._wear(vertices, fill=colour)
        for role in _FILL_ORDER:
            for mark in (mark for mark in marks if mark.role is role):
                self._wear(mark.vertices, fill=fill_of(role, theme), radius=_size(sheet, mark))

    def _give_symbols(self, overlays: Sequence[Overlay], marks: list[Marks]) -> None:
        sheet, theme = self.sheet, self.sheet.theme
        role = np.full(sheet.graph.n, NONE, np.int8)
        in_colour = any(isinstance(overlay, Partition) for overlay in overlays)
        for mark in sorted(marks, key=lambda mark: (mark.role.value, mark.level)):
            if not (shaped := symbol_of(mark.role, mark.level, theme)):
                continue
            symbol, fill = shaped
            vertices, radius = _shown(sheet, mark), _size(sheet, mark)
            taken = (role[vertices] != NONE) & (role[vertices] != mark.role.value)
            self.second_roles.append(
                marker(sheet.points[vertices[taken]], symbol, fill, 1.38 * radius, theme)
            )
            vertices = vertices[~taken]
            role[vertices] = mark.role.value
            self._wear(vertices, symbol, fill, radius)
            if mark.role is Role.CENTRE and in_colour:
                colours = centre_colours(sheet, overlays)[vertices]
                for number, colour in enumerate(theme.clusters):
                    self._wear(vertices[colours == number], fill=colour)

    def _shade_behind_symbols(self, shaded: Mask) -> None:
        """A symbol has a fill of its own, so the shade becomes a disc behind it."""
        sheet = self.sheet
        shaped = np.array([symbol != "circle" for symbol, _, _ in self.looks])[self.look]
        points, shade = sheet.points[shaded & shaped & sheet.vertex_shown], fill_of(Role.HEAVY, sheet.theme)
        if len(points):
            self.second_roles.append(Markers(points, "circle", 1.75 * sheet.radius, shade))

    def _wear(
        self, vertices: Ints, symbol: Symbol | None = None, fill: str | None = None, radius: float = 0
    ) -> None:
        worn = self.look[vertices]
        for number in np.flatnonzero(np.bincount(worn)):
            old_symbol, old_fill, old_radius = self.looks[number]
            self.looks.append((symbol or old_symbol, fill or old_fill, max(radius, old_radius)))
            self.look[vertices[worn == number]] = len(self.looks) - 1

    def markers(self) -> list[Shape]:
        sheet = self.sheet
        shown = ids_of(sheet.vertex_shown & (self.look > 0) if sheet.dotted else sheet.vertex_shown)
        worn = self.look[shown]
        plain, *dressed = (
            marker(sheet.points[shown[worn == number]], *look, sheet.theme)
            for number, look in enumerate(self.looks)
        )
        return [plain, *self.second_roles[::-1], *dressed]

    def names(self, room: Room | None) -> list[Shape]:
        """Those that stand beside their vertices give way to whatever has taken the room."""
        sheet = self.sheet
        vertices, points, texts = sheet.names
        if not sheet.names_inside:
            size = sheet.name_size
            boxes = (
                (x, y, 0.8 * rough_width(text, size), 0.7 * size)
                for (x, y), text in zip(points, texts, strict=True)
            )
            free = [place for place, box in enumerate(boxes) if room is None or room.claim(*box)]
            return [Labels(points[free], [texts[place] for place in free], size, sheet.theme.ink)]
        labels: list[Shape] = []
        for number in np.unique(self.look[vertices]):
            chosen, (_, fill, _) = ids_of(self.look[vertices] == number), self.looks[number]
            colour = sheet.theme.ink if number == 0 else readable_on(fill)
            size = sheet.name_size * (0.94 if number else 1)
            labels.append(Labels(points[chosen], [texts[i] for i in chosen], size, colour, bold=bool(number)))
        return labels


def _in_hand(sheet: Sheet, overlays: Sequence[Overlay]) -> set[int]:
    marks = [each for each in overlays if isinstance(each, Marks) and len(each.vertices) <= 4]
    return {int(v) for mark in marks if mark.role in (*_FILL_ORDER, Role.LIT) for v in _shown(sheet, mark)}


def _called_out(sheet: Sheet, overlays: Sequence[Overlay], room: Room) -> list[Shape]:
    """Names on plates, clear of the step's walks, for the vertices in hand that have none on show."""
    theme, size = sheet.theme, sheet.small_type + 1
    in_hand = _in_hand(sheet, overlays)
    unnamed = sorted(in_hand - set(sheet.names.ids.tolist()))
    for x, y in sheet.points[sorted(in_hand)].tolist() if unnamed else ():
        room.fill(x, y, 14, 14)
    walks = [each.vertices for each in overlays if isinstance(each, Walk)]
    walked = sheet.points[np.concatenate([as_ids([]), *(walk[:: 1 + len(walk) // 12] for walk in walks)])]
    plates: list[Shape] = []
    for vertex in unnamed:
        name = sheet.stage.name(vertex)
        box = plate_size(rough_width(name, size), size)
        if spot := room.claim_beside(sheet.points[vertex], 12, *box, walked):
            plates.append(Labels(np.array([spot]), [name], size, theme.paper, True, theme.ink))
    return plates


def _badges(sheet: Sheet, badges: list[Badges], room: Room) -> list[Shape]:
    theme, size, notes = sheet.theme, sheet.small_type, list[Shape]()
    for overlay in badges[::-1] if sheet.spacing >= 24 else ():
        shown = ids_of(sheet.vertex_shown[overlay.vertices])[:MOST_TEXTS]
        spots, texts = [], []
        for (x, y), value in zip(sheet.points[overlay.vertices[shown]], overlay.values[shown], strict=True):
            width, height = plate_size(rough_width(text := num(value), size * 0.92), size * 0.92)
            spot = x + 0.45 * sheet.radius + width / 2, y - 0.62 * sheet.radius - height / 2
            if room.claim(*spot, width, height):
                spots.append(spot)
                texts.append(text)
        notes.append(badge(np.reshape(spots, (-1, 2)), texts, size * 0.92, theme))
    return notes


def hover_shapes(sheet: Sheet, vertex: int, overlays: Sequence[Overlay]) -> list[Shape]:
    """A ring round the vertex, and its name if that is not on show."""
    point, theme = sheet.viewport.to_pixels(sheet.stage.positions[[vertex]]), sheet.theme
    radius = max(sheet.radius, 3) + 4
    shapes: list[Shape] = [Markers(point, "circle", radius, None, theme.sky, 2.5)]
    if vertex not in sheet.names.ids and vertex not in _in_hand(sheet, overlays):
        above = point - [0, (radius + 11) * (1 if point[0, 1] > 40 else -1)]
        shapes.append(
            Labels(above, [sheet.stage.name(vertex)], sheet.small_type + 1, theme.paper, True, theme.ink)
        )
    return shapes
