"""The straightened path: a shortest path on a line, the proof's walk above it, and braces below."""

from collections import Counter
from itertools import pairwise

import numpy as np

from stretchlab.base.arrays import NONE, Floats
from stretchlab.base.wording import num, plural
from stretchlab.trace import Marks, Region, Role
from stretchlab.trace.diagrams import Leg, Straightened
from stretchlab_gui.drawing.diagrams.board import Area, Board
from stretchlab_gui.drawing.diagrams.braces import BRACE_TYPE, brace_along, brace_rows
from stretchlab_gui.drawing.diagrams.path_plan import MOST_BEADS_NAMED, PathPlan, Section
from stretchlab_gui.drawing.regions import region_colour
from stretchlab_gui.drawing.shapes import Blob, Lines, Markers, Shape
from stretchlab_gui.drawing.strokes import arrowheads
from stretchlab_gui.drawing.theme import Theme

BRACE_ROW = 33
TALLEST_ARCH = 190
ARC = 40
_BACKGROUND_ROLES = (Role.HEAVY, Role.START, Role.END)


def draw_straightened(board: Board, diagram: Straightened, area: Area) -> None:
    _Drawing(board, diagram, area).draw()


def cost_mark(x: float, y: float, unit: float, theme: Theme) -> Shape:
    """On an edge that costs."""
    return Markers(np.array([[x, y]]), "diamond", 4.2 * unit, theme.vermilion, theme.paper)


def _lengths_along(curve: Floats) -> Floats:
    """From its start to each of its points."""
    return np.concatenate(([0], np.cumsum(np.hypot(*np.diff(curve, axis=0).T))))


class _Drawing:
    def __init__(self, board: Board, diagram: Straightened, area: Area) -> None:
        self.board, self.diagram, self.area, self.unit = board, diagram, area, board.unit
        self.graph = board.projection.graph
        marks = (each for each in board.overlays if isinstance(each, Marks))
        in_legs = [vertex for leg in diagram.legs for vertex in leg.walk] + list(diagram.path)
        marked = {
            int(vertex)
            for mark in marks
            if mark.role not in _BACKGROUND_ROLES
            for vertex in np.intersect1d(mark.vertices, in_legs)
        }
        margin = (34 if board.names_inside else 54) * self.unit
        slots = int((area.width - 2 * margin) / ((46 if board.names_inside else 74) * self.unit)) + 1
        self.plan = plan = PathPlan(diagram, self.graph, marked, slots)
        low, high = min(plan.x.values()), max(plan.x.values())
        self.pitch = min((area.width - 2 * margin) / max(high - low, 1), 330 * self.unit)
        self.radius = min(14.5 * self.unit, max(0.3 * self.pitch, 5))
        self.x = {vertex: area.middle + (x - (low + high) / 2) * self.pitch for vertex, x in plan.x.items()}
        self._spread_each_level()
        self.braces = brace_rows(board, plan, self.x)
        self.under = self.radius + (20 if board.names_inside else 32) * self.unit
        below = self.under + BRACE_ROW * self.unit * (len(self.braces) + 0.65)
        aloft = any(plan.is_braced_aloft(leg) and len(leg.walk) > 2 for leg, _ in plan.legs)
        headroom = (36 + 10 * aloft + (ARC - 10) * any(leg.as_one_edge for leg in diagram.legs)) * self.unit
        self.rise = max(min(area.height - below - headroom, TALLEST_ARCH * self.unit), 30)
        lifted = any(plan.level.values()) or not all(section.flat for section in plan.sections)
        above = self.rise * lifted + headroom
        self.base = area.top + above + max(area.height - above - below, 0) / 2
        self.spot: dict[int, int] = {}

    def point(self, vertex: int) -> Floats:
        return np.array([self.x[vertex], self.base - self.rise * self.plan.level[vertex]])

    def draw(self) -> None:
        board, plan = self.board, self.plan
        for vertex in self.x:
            side = 0, 1 if vertex in plan.place else -1
            x, y = self.point(vertex).tolist()
            self.spot[vertex] = board.place(vertex, x, y, self.radius, self._room_at(vertex), side)
        self._draw_path()
        passes: Counter[object] = Counter()
        for section in plan.sections:
            if not plan.is_brace_only(section):
                self._draw_section(section, passes)
        for leg, _ in plan.legs:
            if plan.is_braced_aloft(leg) and not leg.as_one_edge:
                corners = np.array([self.point(corner) for corner in plan.corners_of(leg)])
                brace_along(board, leg, corners, self.radius, self.area.middle)
        self._draw_braces()
        self._write_notes()
        board.shapes[:0] = [shape for region in self.diagram.areas for shape in self._area(region)]

    def _write_notes(self) -> None:
        """Below a vertex of the path, and on the outer side of any other."""
        board = self.board
        for spot in (spot for spot in board.spots if spot.vertex in self.diagram.notes):
            note, gap = self.diagram.notes[spot.vertex], spot.radius + 9 * self.unit
            if spot.vertex in self.plan.place:
                board.write(spot.x, self.base + self.under - 12 * self.unit, note, 12, bold=True)
            elif spot.x < self.area.middle - 1:
                board.write(spot.x - gap, spot.y - 4 * self.unit, note, 12, align="right", bold=True)
            else:
                board.write(spot.x + gap, spot.y - 4 * self.unit, note, 12, align="left", bold=True)

    def _room_at(self, vertex: int) -> float:
        level = self.plan.level
        gaps = [
            abs(x - self.x[vertex]) for v, x in self.x.items() if v != vertex and level[v] == level[vertex]
        ]
        return min([*gaps, 112 * self.unit]) - 4

    def _spread_each_level(self) -> None:
        gap = 2 * self.radius + 12 * self.unit
        for height in set(self.plan.level.values()) - {0.0}:
            row = sorted((v for v in self.x if self.plan.level[v] == height), key=self.x.__getitem__)
            wanted, steps = np.array([self.x[vertex] for vertex in row]), gap * np.arange(len(row))
            pushed = np.maximum.accumulate(wanted - steps) + steps
            self.x.update(zip(row, (pushed - (pushed - wanted).mean()).tolist(), strict=True))

    def _draw_path(self) -> None:
        board, plan, green = self.board, self.plan, self.board.colour_of(Role.EXACT)
        edges = self.graph.edges_along(plan.path)
        missing, costly = np.isin(edges, self.diagram.missing), np.isin(edges, self.diagram.costly)
        for first, last in pairwise(plan.shown):
            start, end = plan.path[first], plan.path[last]
            left, right, y = self.x[start], self.x[end], self.base
            board.links.append((self.spot[start], self.spot[end], green))
            lacking = int(missing[first:last].sum())
            board.lines([left, y, right, y], green, 3.4, 3.2 * (lacking == last - first))
            if last - first == 1 and costly[first]:
                board.shapes.append(cost_mark((left + right) / 2, y, self.unit, board.theme))
            note = num(self.graph.weights[edges[first]]) if self.graph.weighted else ""
            if last - first > 1:
                note = f"… {plural(last - first, 'edge')} …"
            room = right - left - (self.radius if board.names_inside else 0)
            board.write((left + right) / 2, y + 13 * self.unit, note, 10.5, board.theme.muted, room=room)

    def _draw_section(self, section: Section, passes: Counter[object]) -> None:
        board, leg, walk = self.board, section.leg, section.walk
        colour, ends = board.colour_of(leg.role), (walk[0], walk[-1])
        width = 2.7 if leg.braced else 1.9
        if not leg.braced and len(walk) == 2 and passes[frozenset(ends)] and leg.role is Role.TREE:
            return  # The walk has drawn this edge already.
        dash = 4.5 if leg.role is Role.REFUSED else 0
        if section.flat:
            low, high = sorted(self.plan.place[end] for end in ends)
            lane = 1 + max(passes[place] for place in range(low, high))
            passes.update(range(low, high))
            stops = [vertex for vertex in walk if vertex in self.x]
            curve = np.array([self.point(vertex) for vertex in stops]) - [0, 5 * lane * self.unit]
            heads = np.hstack((curve[:-1], curve[1:]))
        else:
            curve = self._arc(*ends) if leg.as_one_edge else self._curve(*ends, passes[frozenset(ends)])
            passes[frozenset(ends)] += not leg.as_one_edge
            clear = np.flatnonzero(np.hypot(*(curve - curve[-1]).T) > 1.2 * self.radius)
            last = max(int(clear[-1]) if len(clear) else 0, 1)
            heads = np.hstack((curve[last - 1], curve[last]))[None]
            board.links.append((self.spot[ends[0]], self.spot[ends[1]], colour))
        board.polyline(curve if not dash else curve[::4] if len(curve) > 16 else curve, colour, width, dash)
        if leg.role not in (Role.TREE, Role.REFUSED):
            clearance = self.board.spots[self.spot[ends[1]]].radius if section.flat else 0
            board.shapes.append(arrowheads(heads, colour, self.unit, clearance, every=True))
        if not section.flat:
            self._draw_beads(walk[1:-1], curve, colour)
        if leg.braced and not section.flat:
            self._write_lengths(walk, curve, colour, self.plan.is_braced_aloft(leg))
        if leg.as_one_edge:
            x, y = curve[len(curve) // 2]
            weight = leg.label if self.plan.is_braced_aloft(leg) else num(self.graph.length_of(leg.walk))
            board.write(x, y - 11 * self.unit, f"weight {weight}", 12.5, colour)
        elif not leg.braced and section is self._longest_of(leg):
            self._label(leg, curve, colour)

    def _longest_of(self, leg: Leg) -> Section:
        own = (section for section in self.plan.sections if section.leg is leg)
        return max(own, key=lambda each: np.hypot(*(self.point(each.walk[0]) - self.point(each.walk[-1]))))

    def _curve(self, start: int, end: int, earlier: int) -> Floats:
        """Straight; or an arch between two vertices of the path; and bent aside if the way is taken."""
        first, last, shares = self.point(start), self.point(end), np.linspace(0, 1, 49)[:, None]
        straight, bulge = first + (last - first) * shares, 4 * shares * (1 - shares)
        if start == end:
            loop = np.hstack((np.sin(2 * np.pi * shares), np.cos(2 * np.pi * shares) - 1))
            return np.asarray(first + loop * [-0.2 * self.rise, 0.25 * self.rise])
        if start in self.plan.place and end in self.plan.place:
            height = min(0.5 * abs(last[0] - first[0]) + 12 * self.unit, 0.72 * self.rise)
            return np.asarray(straight - bulge * [0, height + 24 * self.unit * earlier])
        across = (last - first)[::-1] * [1, -1] / max(float(np.hypot(*(last - first))), 1)
        return np.asarray(straight + bulge * across * 20 * self.unit * earlier)

    def _arc(self, start: int, end: int) -> Floats:
        """Above any walk between the two."""
        shares = np.linspace(0, 1, 49)[:, None]
        return np.asarray(self._curve(start, end, 0) - 4 * shares * (1 - shares) * [0, ARC * self.unit])

    def _draw_beads(self, vertices: list[int], curve: Floats, colour: str) -> None:
        """The vertices on the way: by name if they are few and stand nowhere else, and else as dots."""
        if not vertices:
            return
        along = _lengths_along(curve)
        drawn = {spot.vertex for spot in self.board.spots}
        named = len(vertices) <= MOST_BEADS_NAMED and not drawn & set(vertices)
        # A ball would have to bend round them, and would no longer look like one.
        named &= all(area.role is Role.CLUSTER for area in self.diagram.areas)
        named &= along[-1] / (len(vertices) + 1) > 2.5 * self.radius
        count = len(vertices) if named else min(len(vertices), int(along[-1] / (22 * self.unit)) - 2)
        stops = np.linspace(0, along[-1], max(count, 0) + 2)[1:-1]
        points = np.column_stack([np.interp(stops, along, axis) for axis in curve.T])
        if not named:
            theme = self.board.theme
            self.board.shapes.append(Markers(points, "circle", 3 * self.unit, theme.paper, colour, 1.3))
            return
        for vertex, (x, y) in zip(vertices, points.tolist(), strict=True):
            self.board.place(vertex, x, y, 0.85 * self.radius, along[-1] / (count + 1))

    def _write_lengths(self, walk: list[int], curve: Floats, colour: str, labelled: bool) -> None:
        """Each weight, where the edges are few enough to tell apart; or else the length of them all.

        They go below a leg that is `labelled` above it.
        """
        edges = self.graph.edges_along(walk)
        if (edges == NONE).any() or not (self.graph.weighted or len(edges) > MOST_BEADS_NAMED):
            return
        along = _lengths_along(curve)
        weights = self.graph.weights[edges]
        apart = self.graph.weighted and along[-1] / len(edges) > 3.2 * self.radius
        if labelled and not apart:
            return
        texts = list(map(num, weights)) if apart else [f"{num(weights.sum())} in all"]
        for number, text in enumerate(texts):
            at = min(int(np.searchsorted(along, along[-1] * (number + 0.5) / len(texts))), len(curve) - 1)
            dx, dy = (step := curve[at] - curve[at - 1]) / max(float(np.hypot(*step)), 1e-9)
            above = np.array([dy, -dx]) * (1 if (dx >= 0) != labelled else -1)
            x, y = curve[at] + above * (11 * self.unit + abs(dy) * self.board.width_of(text, 11) / 2)
            self.board.write(x, y, text, 11, colour)

    def _label(self, leg: Leg, curve: Floats, colour: str) -> None:
        x, y = (curve[len(curve) // 2] + curve[(len(curve) - 1) // 2]) / 2
        run, drop = np.abs(curve[-1] - curve[0])
        gap = 0.85 * self.radius + 7 * self.unit
        if drop < 0.45 * run:
            self.board.write(x, y - gap - 4 * self.unit, leg.label, 12.5, colour)
            return
        high, low = sorted((curve[0], curve[-1]), key=lambda end: end[1])
        upper_side = low[0] - high[0] if run > 0.15 * drop else x - self.area.middle
        outward, width = 1 if upper_side > 0 else -1, self.board.width_of(leg.label, 12.5)
        y -= 8 * self.unit * min(run / drop, 1.5)
        if not self.area.holds(x + outward * (gap + width), y):
            outward = -outward
        self.board.write(x + outward * gap, y, leg.label, 12.5, colour, "left" if outward > 0 else "right")

    def _draw_braces(self) -> None:
        path = self.plan.path
        label = self.diagram.whole or f"d = {num(self.graph.length_of(path))}"
        whole = self.x[path[0]], self.x[path[-1]], Leg(path, label, Role.EXACT)
        for number, row in enumerate([*self.braces, [whole]]):
            y = self.base + self.under + number * BRACE_ROW * self.unit
            for left, right, leg in row:
                colour = self.board.colour_of(leg.role)
                self.board.brace(left + 2, right - 2, y, colour)
                room = max(right - left, 0.85 * self.board.width_of(leg.label, BRACE_TYPE))
                self.board.write(
                    (left + right) / 2, y + 12 * self.unit, leg.label, BRACE_TYPE, colour, room=room
                )

    def _area(self, region: Region) -> list[Shape]:
        board = self.board
        points = np.array([(spot.x, spot.y) for spot in board.spots])
        vertices = np.array([spot.vertex for spot in board.spots])
        inside = np.isin(vertices, region.vertices) | (vertices == region.centre)
        if not inside.any():
            return []
        colour, members = region_colour(board.projection, region, board.overlays), points[inside]
        a, b = np.triu_indices(len(members))
        fan = np.stack((members[np.zeros_like(a)], members[a], members[b]), axis=1)
        reach = min(self.radius + 10 * self.unit, max(0.47 * self.pitch, self.radius + 3))
        bars = np.hstack((members[a], members[b]))
        opacity = board.theme.region_opacity
        shapes: list[Shape] = [Blob(bars, reach, fan, points[~inside], self.radius + 5, colour, opacity)]
        if region.role is Role.CLUSTER and region.centre != NONE and region.centre in self.x:
            spokes = inside & (self.graph.edge_ids(vertices, np.full(len(vertices), region.centre)) != NONE)
            centre = np.tile(self.point(region.centre), (int(spokes.sum()), 1))
            shapes.append(Lines(np.hstack((points[spokes], centre)), board.theme.tint(colour, 0.7), 1.3))
        return shapes
