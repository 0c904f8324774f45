"""Where the vertices of a straightened path go, in units of its own: along the line, and up from it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE
from stretchlab.graph import Graph
from stretchlab.trace import Role
from stretchlab.trace.diagrams import Leg, Straightened

MOST_BEADS_NAMED = 3
MOST_CORNERS = 3
FOLD_WIDTH = 1.7


class Section(NamedTuple):
    """A leg is drawn in sections, which bend only at vertices that matter."""

    leg: Leg
    walk: list[int]
    flat: bool
    """Whether it runs along the path."""


class PathPlan:
    def __init__(self, diagram: Straightened, graph: Graph, marked: set[int], slots: int) -> None:
        """`marked` vertices have a role in this step. About `slots` vertices fit side by side."""
        self.path = [int(vertex) for vertex in diagram.path]
        self.place = {vertex: place for place, vertex in enumerate(self.path)}
        self.rungs = [int(vertex) for vertex in diagram.rungs if vertex not in self.place]
        self.centres = [int(area.centre) for area in diagram.areas if area.centre != NONE]
        self._noted = set(diagram.notes)
        self._has_clusters = any(area.role is Role.CLUSTER for area in diagram.areas)
        self._marked = marked | {*self.rungs, *self.centres}
        drawn = (leg for leg in diagram.legs if len(leg.walk) > 1 or leg.even_if_empty)
        self.legs = [(leg, self._sections(leg)) for leg in drawn]
        self.sections = [section for _, sections in self.legs for section in sections]
        self.shown = self._shown(diagram, graph, slots)
        """The places on the path that are drawn. What lies between two of them is folded."""
        self.x = self._along_the_line()
        self._place_the_rest(diagram)
        self.level = self._levels()

    def _sections(self, leg: Leg) -> list[Section]:
        walk = [int(vertex) for vertex in leg.walk]
        if leg.as_one_edge:
            return [Section(leg, [walk[0], walk[-1]], False)]
        if self._is_flat(walk):
            return [Section(leg, walk, True)]
        corners = [place for place in range(1, len(walk) - 1) if walk[place] in self._marked]
        corners.sort(key=lambda place: walk[place] not in (*self.rungs, *self.centres))
        # A long leg is one stroke, unless the proof turns on a vertex of it.
        short = len(walk) <= 5 and not self.rungs
        corners = [c for c in corners if short or walk[c] in (*self.rungs, *self.centres)]
        cuts = [0, *sorted(corners[:MOST_CORNERS]), len(walk) - 1]
        parts = [walk[first : last + 1] for first, last in pairwise(cuts)]
        return [Section(leg, part, self._is_flat(part)) for part in parts]

    def _is_flat(self, walk: Sequence[int]) -> bool:
        if not all(vertex in self.place for vertex in walk):
            return False
        return set(np.diff([self.place[vertex] for vertex in walk]).tolist()) in ({1}, {-1}, set())

    def _shown(self, diagram: Straightened, graph: Graph, slots: int) -> list[int]:
        if len(self.path) <= slots:
            return list(range(len(self.path)))
        ends = (section.walk[end] for section in self.sections for end in (0, -1))
        shown = {0, len(self.path) - 1, *(self.place[vertex] for vertex in ends if vertex in self.place)}
        wanted = [[self.place[vertex]] for vertex in sorted(self._marked & self.place.keys())]
        for area in diagram.areas:
            inside = np.flatnonzero(np.isin(self.path, area.vertices)).tolist()
            wanted.append(inside[:1] + inside[-1:])
        gaps = np.flatnonzero(np.isin(graph.edges_along(self.path), diagram.missing)).tolist()
        for places in [*wanted, *([gap, gap + 1] for gap in gaps), [1, len(self.path) - 2]]:
            if FOLD_WIDTH * len(shown | set(places)) <= slots:
                shown |= set(places)
        return sorted(shown)

    def _excursions(self) -> list[list[int]]:
        """The runs of corners by which the braced legs leave the path and come back, with both anchors."""
        runs: list[list[int]] = []
        for section in self.sections:
            first, last = section.walk[0], section.walk[-1]
            if not section.leg.braced or section.flat:
                continue
            if runs and runs[-1][-1] == first and first not in self.place:
                runs[-1].append(last)
            else:
                runs.append([first, last])
        return [run for run in runs if run[0] in self.place and run[-1] in self.place]

    def _along_the_line(self) -> dict[int, float]:
        widths = np.where(np.diff(self.shown) > 1, FOLD_WIDTH, 1.0)
        needs = [(run[0], run[-1], len(run) - 1.0) for run in self._excursions()]
        needs += [
            (section.walk[0], section.walk[-1], 0.8 * min(len(section.walk) - 1, MOST_BEADS_NAMED + 1))
            for section in self.sections
            if not section.flat and section.walk[0] in self.place and section.walk[-1] in self.place
        ]
        for start, end, need in needs:
            first, last = sorted(self.shown.index(self.place[vertex]) for vertex in (start, end))
            if first < last:
                widths[first:last] *= max(1, need / widths[first:last].sum())
        xs = np.concatenate(([0], np.cumsum(widths))).tolist()
        return {self.path[place]: x for place, x in zip(self.shown, xs, strict=True)}

    def _place_the_rest(self, diagram: Straightened) -> None:
        x, middle = self.x, self.x[self.path[-1]] / 2
        in_order = {*self.rungs, *(v for run in self._excursions() if len(run) > 4 for v in run)}
        for section in self.sections:  # What is next to the path stands over its neighbour there.
            on, off = sorted((section.walk[0], section.walk[-1]), key=lambda end: end not in self.place)
            beside = on in self.place and off not in self.place and len(section.walk) == 2
            if beside and section.leg.role is Role.TREE and not section.leg.braced and off not in in_order:
                x.setdefault(off, x[on] + float(np.clip(middle - x[on], -0.2, 0.2)))
        for first, *corners, last in self._excursions():
            spread = 0.3 * len(corners) if first == last else 0
            for vertex, at in zip(
                corners, np.linspace(x[first] - spread, x[last] + spread, len(corners) + 2)[1:], strict=False
            ):
                x.setdefault(vertex, float(at))
        ties = [(section.walk[0], section.walk[-1]) for section in self.sections]
        drawn = [*x, *sum(ties, ())]
        for area in diagram.areas:
            members = np.intersect1d(area.vertices, drawn).tolist()
            ties += [(int(area.centre), member) for member in members if area.centre != NONE]
        waiting = [each for each in dict.fromkeys([*sum(ties, ()), *self.rungs]) if each not in x]
        while waiting:
            near = {v: [x[a + b - v] for a, b in ties if v in (a, b) and a + b - v in x] for v in waiting}
            vertex = max(waiting, key=lambda each: len(near[each]))
            at = float(np.mean(near[vertex] or [middle]))
            spur = len(near[vertex]) == 1 and vertex not in self.centres
            x[vertex] = at + float(np.clip(0.22 * (middle - at), -0.5, 0.5)) * spur
            waiting.remove(vertex)

    def _levels(self) -> dict[int, float]:
        """From 0 on the path to 1 at the top."""
        level = {v: 0.0 if v in self.place else 1.0 if v in self._marked else 0.52 for v in self.x}
        for number, vertex in enumerate(self.rungs, 1):
            level[vertex] = (number + 0.3) / (len(self.rungs) + 0.3)
        if max(level.values()) == 0.52:
            return {vertex: 0.8 * (height > 0) for vertex, height in level.items()}
        return level

    def is_brace_only(self, section: Section) -> bool:
        return section.leg.role is Role.EXACT and section.flat

    def corners_of(self, leg: Leg) -> list[int]:
        own = [section for section in self.sections if section.leg is leg]
        return [own[0].walk[0], *(section.walk[-1] for section in own)]

    def is_braced_aloft(self, leg: Leg) -> bool:
        """Below, the brace of a leg that ends off the path would seem to measure the path."""
        corners = self.corners_of(leg)
        if not leg.braced or corners[0] == corners[-1] or {corners[0], corners[-1]} <= self.place.keys():
            return False
        if self._noted.intersection(leg.walk[1:-1]):
            return False  # The notes stand where the brace would.
        strokes = [{each.walk[0], each.walk[-1]} for each in self.sections if each.leg.braced]
        if any(strokes.count(set(ends)) > 1 for ends in pairwise(corners)):
            return False  # Another leg runs beside it.
        steps = np.diff([self.x[corner] for corner in corners])
        # A brace cannot follow a leg that turns back, and has no room round a cluster's centre.
        return len(corners) == 2 or (not self._has_clusters and abs(np.sign(steps).sum()) == len(steps))
