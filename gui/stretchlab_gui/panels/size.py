"""The size so far, against the input's edges or the n × n table."""

from PySide6.QtWidgets import QWidget

from stretchlab.analysis.weight import Weight, forest_weight
from stretchlab.base.wording import num
from stretchlab.phases.oracle_opening import table_to_beat
from stretchlab.runs.arguments import QUICK, SMALL, Argument
from stretchlab_gui.drawing.theme import mix
from stretchlab_gui.panels.bill import BillPanel
from stretchlab_gui.panels.kit import Button, column, heading, label, row
from stretchlab_gui.panels.meter import Meter
from stretchlab_gui.workspace import Workspace


class SizePanel(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        playback, preferences = space.playback, space.preferences
        self._playback, self._preferences = playback, preferences
        self._heading, self._meter, self._words = (
            heading("Size"),
            Meter("Size"),
            label(look="quiet", wrap=True),
        )
        self._words.setObjectName("size")
        self._words.setToolTip("Lightness is a spanner’s weight over that of a minimum spanning forest.")
        bill = BillPanel(playback, preferences)
        bill.line_chosen.connect(lambda line: space.inquiries.argue(Argument(SMALL), line))
        small, quick = (
            Button.doing(space.commands[name], text=title, look="link")
            for name, title in (("why_small", SMALL), ("why_quick", QUICK))
        )
        links = QWidget()
        links.setLayout(row(small, None, quick, spacing=0))
        lines, why = (space.columns.optional(each, "bill") for each in (bill, links))
        self.setLayout(column(self._heading, self._meter, self._words, lines, why, spacing=4))
        playback.moved.connect(self._refresh)
        preferences.changed.connect(self._refresh)

    def hasHeightForWidth(self) -> bool:
        return False  # Or Qt would give it all that it prefers, and squash the card.

    def _refresh(self) -> None:
        timeline, snapshot, theme = self._playback.timeline, self._playback.snapshot, self._preferences.theme
        if not (timeline and snapshot):
            return
        graph, frame = timeline.run.graph, snapshot.frame
        if timeline.run.construction.kind == "oracle":
            self._heading.setText(f"{timeline.run.construction.unit.upper()}S STORED")
            cells, table = table_to_beat(graph, timeline.run.structure.promise)
            self._words.setText(f"{num(frame.stored)}, against {num(cells)} in {table}")
            self._meter.show_bars((1, theme.rule), (frame.stored / max(cells, 1), theme.blue))
            return
        kept, dropped, m = int(frame.kept.sum()), int(frame.dropped.sum()), max(graph.m, 1)
        rest = f" · {num(graph.m - kept - dropped)} to go" if kept + dropped < graph.m else ""
        new = f" · {num(frame.stored)} new" if frame.stored else ""
        self._heading.setText("EDGES")
        if graph.weighted and kept:
            weight = Weight.of(float(graph.weights @ frame.kept), forest_weight(graph))
            rest += f"\nWeight {num(weight.total)}"
            rest += f" · lightness {num(weight.lightness)}" if snapshot.finished else ""
        self._words.setText(f"{num(kept)} kept{new} · {num(dropped)} dropped{rest}")
        faded = mix(theme.rule, theme.vermilion, 0.3)
        self._meter.show_bars((1, theme.rule), ((kept + dropped) / m, faded), (kept / m, theme.blue))
