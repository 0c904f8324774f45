"""What the web player is told: the steps as SVG, the graph, and the answers for all pairs."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from stretchlab.analysis.audit import audit
from stretchlab.base import progress
from stretchlab.base.arrays import as_ids
from stretchlab.engine.structure import TOLERANCE, Pair
from stretchlab.proofs import DISPLAYED, proof_of
from stretchlab.runs.run import Run
from stretchlab.runs.timeline import Snapshot, Timeline
from stretchlab.search.shortest_paths import dijkstra
from stretchlab.trace import Listing, Role
from stretchlab.trace.sentence import parts_of, with_powers_apart
from stretchlab_gui.drawing.arcs import arc_shapes
from stretchlab_gui.drawing.diagrams.compose import LaidOut, diagram_shapes, lay_out
from stretchlab_gui.drawing.edges import edge_strokes, is_backdrop, weight_labels
from stretchlab_gui.drawing.geometry import shortened
from stretchlab_gui.drawing.legend import LegendItem, legend_of
from stretchlab_gui.drawing.motion import STILL
from stretchlab_gui.drawing.projection import Projection
from stretchlab_gui.drawing.regions import region_shapes
from stretchlab_gui.drawing.shapes import Blob, Shape
from stretchlab_gui.drawing.strokes import LANE, edges_in_hand, stroke_shapes
from stretchlab_gui.drawing.theme import fill_of, readable_on, stroke_of
from stretchlab_gui.drawing.typeset import typeset
from stretchlab_gui.drawing.vertices import dots, vertex_shapes
from stretchlab_gui.export.exported_steps import reading_time
from stretchlab_gui.export.svg import element, markup

MOST_BARS = 1_500
_ANY_PAIR = Pair(0, 1, 1, [0, 1], 1, [0, 1], 1)
_WALKS = _ANY_PAIR.exact_walk, _ANY_PAIR.route_walk


class SharedParts:
    """Steps share their pieces of SVG and their listings, and refer to them by number."""

    def __init__(self) -> None:
        self.pieces: dict[str, int] = {}
        self.listings: dict[Listing, int] = {}

    def records(self) -> Iterator[tuple[str, Any]]:
        yield from (("pieces", piece) for piece in self.pieces)
        yield from (("listings", {"title": each.title, "lines": each.lines}) for each in self.listings)


class StepRecords:
    """Draws steps in one view."""

    def __init__(self, projection: Projection, for_diagrams: Projection, parts: SharedParts) -> None:
        self.projection, self.for_diagrams = projection, for_diagrams
        self._pieces, self._listings = parts.pieces, parts.listings

    def record(self, position: int, snapshot: Snapshot) -> dict[str, Any]:
        projection, overlays = self.projection, snapshot.frame.overlays
        frame, as_diagram = replace(snapshot.frame, diagram=None), snapshot.as_diagram().frame
        diagram = lay_out(self.for_diagrams, as_diagram)
        weights = weight_labels(projection, frame, edges_in_hand(projection, overlays))
        strokes = [*stroke_shapes(projection, overlays, STILL), *arc_shapes(projection, overlays)]
        labels = projection.graph.labels
        return {
            "position": position,
            "phase": snapshot.step.phase,
            "listing": self._listings.setdefault(snapshot.step.listing, len(self._listings)),
            "line": snapshot.step.line,
            "says": sentence_record(snapshot.moment.says, labels),
            "because": sentence_record(snapshot.moment.because, labels),
            "dwell": reading_time(snapshot.moment),
            "backdrop": is_backdrop(frame),
            "stored": frame.stored,
            "regions": self.numbers(list(map(_thinned, region_shapes(projection, overlays, STILL)))),
            "strokes": self.numbers([*dots(projection), *strokes]),
            "vertices": self.numbers([*weights, *vertex_shapes(projection, overlays, None)]),
            "diagram": diagram and self.numbers(diagram_shapes(diagram)),
            "spots": diagram and _spot_records(diagram),
            "diagramLegend": diagram and legend_entries(legend_of(self.for_diagrams, as_diagram)),
            "legend": legend_entries(legend_of(projection, frame)),
            "legendWithPair": legend_entries(
                legend_of(projection, replace(frame, passing=(*frame.passing, *_WALKS)))
            ),
        }

    def numbers(self, shapes: list[Shape]) -> list[int]:
        return [self._pieces.setdefault(piece, len(self._pieces)) for piece in map(element, shapes) if piece]


def _spot_records(diagram: LaidOut) -> list[dict[str, Any]]:
    """Enough to draw each vertex on its way there."""
    theme, records = diagram.board.theme, []
    for spot in diagram.board.spots:
        fill = diagram.looks[spot.vertex][1]
        place = {"x": round(spot.x), "y": round(spot.y), "radius": round(spot.radius)}
        look = {"fill": fill, "ink": theme.ink if fill == theme.paper else readable_on(fill)}
        records.append({"vertex": spot.vertex, **place, **look, "named": spot.name_at is None})
    return records


def proof_record(timeline: Timeline) -> dict[str, Any] | None:
    """The written proof of the query or argument that follows the build, if it has one."""
    if not (timeline.topic and (proof := proof_of(timeline.run.construction.id, timeline.topic))):
        return None

    def paragraphs(parts: Sequence[str]) -> list[tuple[str, bool]]:
        return [(typeset(part.removeprefix(DISPLAYED)), part.startswith(DISPLAYED)) for part in parts]

    claims = [
        {"key": each.key, "says": typeset(each.says), "why": paragraphs(each.why)} for each in proof.claims
    ]
    return {"theorem": typeset(proof.theorem), "setting": paragraphs(proof.setting), "claims": claims}


def sentence_record(sentence: str, labels: Sequence[Hashable]) -> list[str | int | list[str]]:
    """A number stands for a vertex, and a list for an exponent."""
    parts = with_powers_apart(parts_of(sentence, labels))
    return [
        [part.text] if part.raised else part.text if part.vertex is None else part.vertex for part in parts
    ]


def _thinned(shape: Shape) -> Shape:
    """In a dense graph a region follows only its shortest edges. It still covers just its own vertices."""
    if not isinstance(shape, Blob) or len(shape.bars) <= MOST_BARS:
        return shape
    lengths = np.hypot(*(shape.bars[:, 2:] - shape.bars[:, :2]).T)
    return replace(shape, bars=shape.bars[np.sort(np.argsort(lengths, kind="stable")[:MOST_BARS])])


def legend_entries(legend: list[LegendItem]) -> list[tuple[str, str]]:
    return [(caption, markup(swatch)) for caption, swatch in legend]


def answer_records(run: Run) -> Iterator[dict[str, Any]]:
    """From each vertex in turn to every vertex, since an oracle need not be symmetric."""
    n, structure = run.graph.n, run.structure
    everyone = as_ids(np.arange(n))
    for u in range(n):
        progress.checkpoint("Answering every pair", u / n)
        with progress.quietly():
            search, us = dijkstra(run.graph.adjacency, u), as_ids(np.full(n, u))
            reported = structure.distances(us, everyone)
            bounds = structure.promise.bounds(us, everyone, search.distance)
        answered = np.isfinite(reported).tolist()
        yield {
            "parent": search.parent.tolist(),
            "reported": [float(f"{value:.12g}") if answered[v] else None for v, value in enumerate(reported)],
            "bound": [bound if np.isfinite(bound) else None for bound in bounds.tolist()],
            "via": [_via(run, u, v) if answered[v] and u != v else [] for v in range(n)],
        }


def _via(run: Run, u: int, v: int) -> list[int] | None:
    """None where a user's own oracle answers with a number that no route is known for."""
    progress.checkpoint()
    route = run.structure.route(u, v)
    return [int(vertex) for vertex in route[1:-1]] if len(route) else None


def worst_pair(run: Run) -> tuple[int, ...]:
    return audit(run, run.graph.n**2).worst() or ()


def about_record(run: Run) -> dict[str, Any]:
    construction, promise = run.construction, run.structure.promise
    return {
        "idea": construction.idea,
        "reference": construction.reference,
        "kind": construction.kind,
        "promise": {
            "text": str(promise),
            "additive": float(promise.additive),
        },
        "tolerance": TOLERANCE,
        "lastBuilt": len(run.steps) - 1,
    }


def graph_record(run: Run, projection: Projection) -> dict[str, Any]:
    graph = projection.graph
    return {
        "labels": list(map(str, graph.labels)),
        "names": [shortened(str(label)) for label in graph.labels],
        "points": projection.points.round(1).tolist(),
        "edges": graph.edges.tolist(),
        "weights": graph.weights.tolist(),
        "weighted": graph.weighted,
        "keptSince": run.steps.kept_since.tolist(),
        "droppedSince": run.steps.dropped_since.tolist(),
    }


def look_record(projection: Projection, for_diagrams: Projection) -> dict[str, Any]:
    """How to draw what the page works out for itself: the edges, and the reader's pair."""
    theme = projection.theme
    fills = [fill_of(role, theme) or theme.ink for role in (Role.START, Role.END)]
    return {
        "size": (projection.viewport.width, projection.viewport.height),
        "diagramSize": (for_diagrams.viewport.width, for_diagrams.viewport.height),
        "radius": projection.radius,
        "nameSize": projection.name_size if projection.names_inside else None,
        "named": projection.names.ids.tolist(),
        "lane": LANE,
        "edges": _edge_strokes(projection, backdrop=False),
        "backdrop": _edge_strokes(projection, backdrop=True),
        "walks": [{"caption": walk.caption, **stroke_of(walk.role, theme)._asdict()} for walk in _WALKS],
        "ends": [{"fill": fill, "ink": readable_on(fill)} for fill in fills],
    }


def _edge_strokes(projection: Projection, backdrop: bool) -> dict[str, Any]:
    return {
        state: stroke._replace(width=stroke.width * projection.weight)._asdict()
        for state, stroke in edge_strokes(projection.theme, backdrop)._asdict().items()
        if state != "dropped" or projection.style.dropped_edges
        if state == "kept" or not projection.graph.joins_all_pairs
    }
