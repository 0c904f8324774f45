"""Questions about the run on screen that take long enough to go in the background."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from stretchlab.analysis.audit import Audit, audit, stretch_from
from stretchlab.analysis.cases import case_of, cases_as_found, pair_after
from stretchlab.base.arrays import Floats
from stretchlab.base.wording import num
from stretchlab.runs.arguments import Argument
from stretchlab.runs.timeline import Timeline
from stretchlab.trace import Focus
from stretchlab_gui.drawing.tint import Tint
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.model.session import Session

Found = TypeVar("Found")


class Inquiries(QObject):
    tint_changed = Signal()
    began = Signal()
    """The user has asked for a query or an argument, and it is now on screen."""

    def __init__(self, session: Session, playback: Playback, preferences: Preferences) -> None:
        super().__init__(session)
        self._session, self._playback, self._preferences = session, playback, preferences
        self._worst, self._tint = f"{session.channel} worst", f"{session.channel} tint"
        self._argue = f"{session.channel} argue"
        self.tint: Tint | None = None
        self._tinting = preferences["tint"]
        playback.timeline_changed.connect(self._start_over)
        preferences.changed.connect(self._follow_preference)

    def show_worst_pair(self, on: Playback | None = None) -> None:
        """`on` is another playback of the same graph, to choose the pair in."""
        if timeline := self._playback.timeline:
            choose = partial(self._choose_worst, on or self._playback)
            self._session.jobs.start(self._worst, "Measuring pairs", lambda: audit(timeline.run), choose)

    def step_through_query(self) -> None:
        """Of the chosen pair; or else of the example's own, or of a telling one."""
        timeline, shown = self._playback.timeline, self._session.shown
        if timeline and not timeline.query and shown and (pair := shown.example_pair):
            timeline = Timeline(timeline.run, pair)
        if timeline and timeline.query:
            self._begin(timeline, timeline.start_of())
        else:
            self.show_case()

    def show_case(self, line: int | None = None) -> None:
        """Step through a pair that uses this line of the query's listing, or else one of the next case."""
        if not (old := self._playback.timeline):
            return

        def search() -> Timeline | str:
            cases = cases_as_found(old.run)
            if line is not None:
                pair = next((pair for case, pair in cases if line in case), None)
                lacking = "None of the pairs that were tried has a step on this line."
            else:
                pair = pair_after(cases, case_of(old.query) if old.query else None, old.ends)
                lacking = "The pairs that were tried show no other case of the proof."
            return Timeline(old.run, pair) if pair else lacking

        def play(found: Timeline | str) -> None:
            if isinstance(found, str):
                self._session.remarked.emit(found)
            else:
                self._begin(found, found.start_of())

        self.look("Looking for a pair", search, play)

    def argue(self, argument: Argument, bill_line: int | None = None) -> None:
        """Play it from its start, or from a line of the bill."""
        self._prepare(argument, lambda timeline: self._begin(timeline, timeline.start_of(bill_line)))

    def refocus(self, focus: Focus) -> None:
        """Make the argument's example of what was clicked, staying at the same step of it."""
        playback, old = self._playback, self._playback.timeline
        assert old and old.argument and playback.snapshot
        line = playback.snapshot.moment.bill_line
        offset = playback.position - old.start_of(line)
        if line is not None:
            offset = max(offset, 1)  # The first step of a line has no example yet.

        def play(timeline: Timeline) -> None:
            playback.take_up(timeline, timeline.start_of(line) + offset, diagrams=playback.diagrams)

        self._prepare(old.argument._replace(focus=focus), play)

    def look(self, activity: str, search: Callable[[], Found], show: Callable[[Found], None]) -> None:
        """In the background. A newer search, or another pair or run, ends it."""
        self._session.jobs.start(self._argue, activity, search, show)

    def _prepare(self, argument: Argument, play: Callable[[Timeline], None]) -> None:
        if old := self._playback.timeline:
            self.look(argument.title, partial(Timeline, old.run, (), argument), play)

    def _begin(self, timeline: Timeline, position: int) -> None:
        self._playback.take_up(timeline, position, diagrams=True)
        self.began.emit()

    def _choose_worst(self, playback: Playback, result: Audit) -> None:
        if not (pair := result.worst()):
            self._session.remarked.emit(
                "There is no worst pair: the promise covers no two connected vertices."
            )
            return
        playback.set_ends(pair)
        playback.go_to_end()
        if result.sampled:
            self._session.remarked.emit(f"This is the worst of a sample of {num(len(result.us))} pairs.")

    def _follow_preference(self) -> None:
        if self._tinting != self._preferences["tint"]:
            self._tinting = not self._tinting
            self._start_over()

    def _start_over(self) -> None:
        jobs, timeline = self._session.jobs, self._playback.timeline
        jobs.drop(self._worst)
        jobs.drop(self._argue)
        jobs.drop(self._tint)
        self._set_tint(None)
        if timeline and self._tinting and len(timeline.ends) == 1:
            jobs.start(
                self._tint,
                "Measuring stretch",
                lambda: stretch_from(timeline.run, timeline.ends[0]),
                self._set_tint,
            )

    def _set_tint(self, stretch: Floats | None) -> None:
        if self.tint or stretch is not None:
            self.tint = None if stretch is None else Tint(stretch)
            self.tint_changed.emit()
