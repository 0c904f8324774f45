"""One web page that needs nothing else: the steps as SVG, the answers for all pairs, and a player."""

from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from stretchlab.runs.timeline import Timeline
from stretchlab_gui.drawing.projection import Projection, whole_view
from stretchlab_gui.export.exported_steps import ExportedSteps
from stretchlab_gui.export.web_page import packed, web_page
from stretchlab_gui.export.web_records import (
    SharedParts,
    StepRecords,
    about_record,
    answer_records,
    graph_record,
    look_record,
    proof_record,
    worst_pair,
)

LARGEST_SHEET = 840, 560
SMALLEST_SHEET = 560, 380
MARGINS = 130, 64


def write(exported: ExportedSteps, path: Path) -> None:
    title, data = escape(exported.run.construction.title), packed(_records(exported))
    path.write_text(web_page("page.html", exported.style.theme, title=title, data=data), "utf-8")


def _records(exported: ExportedSteps) -> Iterator[tuple[str, Any]]:
    projection, parts = _projection(exported), SharedParts()
    steps, unpaired = StepRecords(projection, projection, parts), Timeline(exported.run)
    if exported.positions[0] > unpaired.last_built:  # Another pair needs a picture without this one's query.
        yield "steps", steps.record(unpaired.last_built, unpaired.snapshot(unpaired.last_built))
    for position, snapshot in exported.snapshots("Drawing the steps"):
        # The page draws the reader's own pair on the steps of the build.
        built = position <= unpaired.last_built
        record = steps.record(position, unpaired.snapshot(position) if built else snapshot)
        yield "steps", {**record, "claim": exported.timeline.claims.get(position)}
    yield from parts.records()
    yield from (("answers", row) for row in answer_records(exported.run))
    opening: dict[str, Any] = {"diagrams": exported.options.diagram, "opensAt": exported.positions[0]}
    opening["proof"] = proof_record(exported.timeline)
    pair = [int(end) for end in exported.timeline.ends]
    yield "about", {**about_record(exported.run), **opening, "worst": worst_pair(exported.run), "pair": pair}
    yield "graph", graph_record(exported.run, projection)
    yield "look", look_record(projection, projection)


def _projection(exported: ExportedSteps) -> Projection:
    """In the drawing's own proportions, so that the browser can fill its room with it."""
    points = whole_view(exported.geometry, *LARGEST_SHEET).to_pixels(exported.geometry.positions)
    extent = np.ptp(points, axis=0) if len(points) else np.zeros(2)
    size = np.clip(extent + MARGINS, SMALLEST_SHEET, LARGEST_SHEET).round().tolist()
    return Projection(exported.geometry, exported.graph, whole_view(exported.geometry, *size), exported.style)
