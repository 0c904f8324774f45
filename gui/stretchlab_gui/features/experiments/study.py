"""The base of an experiment that measures in the background, and never shows another run's results."""

from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from stretchlab.errors import StretchlabError
from stretchlab_gui.features.experiments.chart import Chart
from stretchlab_gui.model.setup import Built
from stretchlab_gui.panels.kit import Button
from stretchlab_gui.workspace import Workspace

Result = TypeVar("Result")


class Study(QWidget, Generic[Result]):
    """It measures only while it is on screen. The first of its charts tells how the work stands."""

    def __init__(self, space: Workspace, channel: str, *charts: Chart) -> None:
        super().__init__()
        self.space, self.charts, self._channel = space, charts, channel
        self.result: Result | None = None
        self._measured: Built | None = None
        self._again = Button("Start the measurement again", self.start, text="Measure again", look="link")
        self._again.setObjectName(f"{channel}Again")
        charts[0].header.addWidget(self._again)
        space.session.built.connect(self._catch_up)
        space.preferences.changed.connect(self._redraw)

    def task(self, built: Built) -> Callable[[], Result]:
        """What to run in the background."""
        raise NotImplementedError

    def draw(self, result: Result) -> None:
        raise NotImplementedError

    def clear(self) -> None:
        for chart in self.charts:
            chart.clear()

    def start(self) -> None:
        self._measured = self.space.shown
        task = self.task(self._measured)

        def attempt() -> Result | StretchlabError:
            try:
                return task()
            except StretchlabError as refusal:
                return refusal

        self.result = None
        self.clear()
        self._again.hide()
        self.charts[0].tell("Measuring…")
        self.space.jobs.start(self._channel, "Measuring", attempt, self._finish, self._stopped)

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous() and self.space.jobs.drop(self._channel):
            self._measured = None

    def _catch_up(self) -> None:
        if self._measured is self.space.shown:
            return
        self.result = self._measured = None
        if self.isVisible():
            self.start()

    def _finish(self, result: Result | StretchlabError) -> None:
        if isinstance(result, StretchlabError):
            self.charts[0].tell(str(result))
        else:
            self.result = result
            self._redraw()

    def _stopped(self) -> None:
        self.charts[0].tell("The measurement was stopped.")
        self._again.show()

    def _redraw(self) -> None:
        if self.result is not None:
            self.clear()
            self.draw(self.result)
