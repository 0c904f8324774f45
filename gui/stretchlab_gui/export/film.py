"""The steps of one export, laid out alike."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from stretchlab import work
from stretchlab.errors import LimitError
from stretchlab.graph import Graph
from stretchlab.reel import Reel, Shot
from stretchlab.run import Run
from stretchlab.trace import Depth, Moment
from stretchlab_gui.drawing.compose import shapes_of
from stretchlab_gui.drawing.legend import legend_of
from stretchlab_gui.drawing.page import Layout, Page, Words, page_units
from stretchlab_gui.drawing.painter import text_width
from stretchlab_gui.drawing.sheet import Sheet, Style, whole_view
from stretchlab_gui.drawing.stage import Stage, stage_of
from stretchlab_gui.drawing.theme import DARK, LIGHT
from stretchlab_gui.export.options import ExportOptions, Format, counted, counted_range
from stretchlab_gui.model.verdict import verdict

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
"""Controls, marks that would reverse the rest of a line, and what XML forbids."""


def printable(text: str) -> str:
    """White space becomes a space, and other control characters are spelt out."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else ascii(found[0])[1:-1], text)


def reading_time(moment: Moment) -> int:
    """In milliseconds: enough to read what the step says, and to skim why."""
    return round(900 + 38 * len(moment.says) + 14 * len(moment.because), -1)


class Film:
    def __init__(self, run: Run, options: ExportOptions, kind: Format) -> None:
        self.run, self.options, self.kind = run, options, kind
        self.reel = Reel(run, options.pair or ())
        self.positions = _positions(self.reel, options, kind)
        self.style = Style(
            DARK if options.dark else LIGHT, weights=options.weights, dropped_edges=options.dropped_edges
        )
        self.stage, self.graph = _with_printable_labels(options.stage or stage_of(run.graph), run.graph)

    def shots(self, activity: str) -> Iterator[tuple[int, Shot]]:
        """Each with its position, reporting progress on the way."""
        for done, position in enumerate(self.positions):
            work.checkpoint(activity, done / len(self.positions))
            with work.quietly():
                shot = self.options.shot or self.reel.shot(position)
            yield position, shot

    def pages(self) -> Iterator[Page]:
        for _, shot in self.shots(f"Drawing the {self.kind.name}"):
            yield self.page(shot)

    def page(self, shot: Shot) -> Page:
        graph = shapes_of(self.sheet, shot.frame, tint=self.options.tint)
        work.checkpoint()
        return self.layout.page(graph, self._words(self.sheet, shot))

    @cached_property
    def layout(self) -> Layout:
        size = self.options.width, self.options.height
        # The legend of a graph that had the whole page is never shorter than the real one.
        roomy = self._sheet(*page_units(*size)[:2])
        layout = Layout(size, roomy, text_width)
        for _, shot in self.shots("Laying out the pages"):
            layout.make_room(self._words(roomy, shot))
        return layout

    @cached_property
    def sheet(self) -> Sheet:
        return self._sheet(*self.layout.graph_size)

    def _sheet(self, width: float, height: float) -> Sheet:
        if view := self.options.view:
            scale = view.scale * min(width / view.width, height / view.height)
            view = replace(view, width=width, height=height, scale=scale)
        return Sheet(self.stage, self.graph, view or whole_view(self.stage, width, height), self.style)

    def _words(self, sheet: Sheet, shot: Shot) -> Words:
        title = f"{self.run.construction.title} · {shot.step.phase}"
        legend = legend_of(sheet, shot.frame, self.options.tint)
        pair = None if shot.veiled else shot.pair
        return Words(title, shot.moment, legend, pair, verdict(self.run, shot) if pair else "")


def _positions(reel: Reel, options: ExportOptions, kind: Format) -> list[int]:
    """A range means its main steps, or if it lies between two of them, the lesser ones that it holds."""
    if options.step is not None or not (options.steps or kind.plays):
        return [counted(-1 if options.step is None else options.step, len(reel))]
    first, last = counted_range(options.steps or (0, -1), len(reel))
    within = (stops[(first <= stops) & (stops <= last)] for stops in map(reel.stops, Depth))
    positions = next(stops for stops in within if len(stops))
    if len(positions) > kind.most_steps == 1:
        raise LimitError(f"{kind.name} holds one step. For several, export a PDF, a GIF or an HTML page.")
    if len(positions) > kind.most_steps:
        raise LimitError(
            f"{kind.name} takes at most {kind.most_steps:,} main steps, and these are {len(positions):,}. "
            f"Export one phase or a shorter range, such as steps {first}:{positions[kind.most_steps - 1]}."
        )
    return list(map(int, positions))


def _with_printable_labels(stage: Stage, graph: Graph) -> tuple[Stage, Graph]:
    if not any(isinstance(label, str) and _UNPRINTABLE.search(label) for label in graph.labels):
        return stage, graph
    labels = [printable(str(label)) for label in graph.labels]
    graph = replace(graph, labels=labels)
    return replace(stage, graph=graph, longest_name=max(map(len, labels))), graph
