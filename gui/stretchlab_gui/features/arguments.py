"""“Why so small?” and “Why so quick?”, and the switch between the map and a step's diagram."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QSlider, QWidget

from stretchlab.base.wording import num
from stretchlab.engine.parameters import Number
from stretchlab.runs.arguments import QUICK, SMALL, Argument
from stretchlab.trace import Moment
from stretchlab_gui.panels.kit import Button, described, label, looking, row
from stretchlab_gui.workspace import Workspace

NOTCHES = 100


def install(space: Workspace) -> None:
    playback, commands, inquiries = space.playback, space.commands, space.inquiries

    def switch() -> None:
        playback.show_diagrams(not playback.diagrams)

    def enable() -> None:
        commands["diagram"].setEnabled(bool(playback.snapshot and playback.snapshot.has_diagram))

    commands.separate("Run")
    tip = "Step through a pair that shows another case of the proof"
    commands.add("another_case", "Run", "Another case of the proof", inquiries.show_case, "A", tip)
    playback.case_wanted.connect(inquiries.show_case)
    tip = "Go down the bill: who pays for each part, and how much at most"
    commands.add("why_small", "Run", SMALL, partial(inquiries.argue, Argument(SMALL)), "B", tip)
    tip = "See where the build’s work went"
    commands.add("why_quick", "Run", QUICK, partial(inquiries.argue, Argument(QUICK)), "K", tip)
    commands.add("diagram", "View", "Map or diagram", switch, "V", "Switch between the map and the diagram")
    playback.moved.connect(enable)
    _Switch(space)
    for strip in (_CaseStrip(space), _BillStrip(space)):
        space.below_graph.addWidget(space.columns.optional(strip, "steps"))


class _Switch(Button):
    """In the corner of the canvas, while the step has a diagram."""

    def __init__(self, space: Workspace) -> None:
        super().__init__("Switch between the map and the diagram (V)", space.commands["diagram"].trigger)
        self._space = space
        looking(self, "pill").setObjectName("diagramSwitch")
        self.setParent(space.canvas)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.hide()
        space.canvas.installEventFilter(self)
        space.playback.moved.connect(self._refresh)

    def _refresh(self) -> None:
        playback, canvas = self._space.playback, self._space.canvas
        self.setVisible(bool(playback.snapshot and playback.snapshot.has_diagram))
        offer = "Diagram" if playback.timeline and playback.timeline.argument else "Straighten"
        self.setText("Map" if playback.diagrams else offer)
        self.adjustSize()
        self.move(canvas.width() - self.width() - 14, canvas.height() - self.height() - 2)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._refresh()
        return False


class _CaseStrip(QWidget):
    """While the proof of stretch is being read."""

    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        another = Button.doing(space.commands["another_case"], text="Another case", look="link")
        another.setObjectName("anotherCase")
        self.setLayout(row(None, another, leave_link(space)))
        self.hide()
        space.reading.changed.connect(self._refresh)
        space.navigator.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.setVisible(self._space.reading.topic == "close" and not self._space.navigator.following)


def leave_link(space: Workspace) -> Button:
    """For a strip below the graph, while a query or an argument plays."""
    return Button("Back to the run (Esc)", partial(space.playback.set_ends, ()), text="Leave", look="link")


class _BillStrip(QWidget):
    """While a bill plays: a slider that moves its piles, and many draws of a random build."""

    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self._values: list[float] = []
        self._parameter = ""
        self._name = label(look="quiet")
        self._name.setMinimumWidth(70)
        self._slider = described(QSlider(Qt.Orientation.Horizontal), "Parameter", "Drag to move the piles")
        self._slider.setObjectName("balance")
        self._slider.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._slider.setMaximumWidth(260)
        self._slider.valueChanged.connect(self._slide)
        tip = "Build again with many other seeds, and compare the mean with the cap"
        self._redraw = Button(tip, self._draw_many, text="Draw many times", look="link")
        self._redraw.setObjectName("drawMany")
        tip = "Let chance choose the picked sets, as the theorem has it"
        self._unpick = Button(tip, self._leave_to_chance, text="Draw at random", look="link")
        self._unpick.setObjectName("drawAtRandom")
        layout = row(self._name, self._slider, None, self._unpick, self._redraw, leave_link(space))
        layout.setStretch(1, 3)
        self.setLayout(layout)
        self.hide()
        space.playback.timeline_changed.connect(self._refresh)

    def _refresh(self) -> None:
        timeline = self._space.playback.timeline
        self.setVisible(bool(timeline and timeline.argument and timeline.argument.title == SMALL))
        if not timeline or self.isHidden():
            return
        run = timeline.run
        self._redraw.setVisible(not all(line.certain for line in run.bill()))
        self._unpick.setVisible(bool(run.params.picked_samples()))
        balance = run.construction.balance and run.construction.balance(run.graph, run.params)
        declared = run.params.declared.get(balance.parameter) if balance else None
        for widget in (self._name, self._slider):
            widget.setVisible(isinstance(declared, Number))
        if not (balance and isinstance(declared, Number)):
            return
        now, self._parameter = getattr(run.params, declared.name), declared.name
        self._name.setText(f"{declared.symbol} = {num(now)}")
        if not self._slider.isSliderDown():
            self._values = _notches(declared, balance.span, now)
            self._slider.blockSignals(True)
            self._slider.setRange(0, len(self._values) - 1)
            self._slider.setValue(self._values.index(now))
            self._slider.blockSignals(False)

    def _slide(self, notch: int) -> None:
        self._space.session.set_parameter(self._parameter, self._values[notch])

    def _leave_to_chance(self) -> None:
        setup, picked = self._space.shown.setup, self._space.shown.run.params.picked_samples()
        names = {each.name for each in picked}
        settings = {name: value for name, value in setup.scene.settings.items() if name not in names}
        self._space.session.change(setup.with_scene(settings=settings), "random draw")

    def _draw_many(self) -> None:
        from stretchlab.analysis.redraws import redrawn

        playback = self._space.playback
        timeline, snapshot = playback.timeline, playback.snapshot
        assert timeline and snapshot
        line = snapshot.moment.bill_line
        line = None if line is None or timeline.run.bill()[line].certain else line

        def show(moment: Moment) -> None:
            if playback.timeline is timeline:
                playback.take_up(timeline, playback.position, moment, diagrams=True)

        self._space.jobs.start("redraw", "Drawing again", partial(redrawn, timeline.run, line), show)


def _notches(parameter: Number, span: tuple[float, float], now: float) -> list[float]:
    """The values in the span that the parameter accepts, and the present one."""
    low, high = span
    spread = (low + (high - low) * notch / NOTCHES for notch in range(NOTCHES + 1))
    values = {round(value) if parameter.whole else float(f"{value:.3g}") for value in spread}
    allowed = (v for v in values if parameter.least + 1e-12 * parameter.above_least <= v <= parameter.most)
    return sorted({now, *allowed})
