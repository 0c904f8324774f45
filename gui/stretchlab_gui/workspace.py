"""The parts of a window that its panels and features share."""

from collections.abc import Callable
from dataclasses import dataclass, field

from PySide6.QtWidgets import QBoxLayout, QMainWindow, QStackedWidget

from stretchlab_gui.canvas.canvas import Canvas
from stretchlab_gui.columns import Columns
from stretchlab_gui.commands import Commands
from stretchlab_gui.model.inquiries import Inquiries
from stretchlab_gui.model.jobs import Jobs
from stretchlab_gui.model.lesson.navigator import LessonNavigator
from stretchlab_gui.model.lesson.open_lesson import OpenLesson
from stretchlab_gui.model.own_code import OwnCode
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.model.proof_reading import ProofReading
from stretchlab_gui.model.session import Make, Session
from stretchlab_gui.model.setup import Built
from stretchlab_gui.panels.banners import Banners


@dataclass(eq=False, frozen=True)
class Workspace:
    window: QMainWindow
    jobs: Jobs
    session: Session
    playback: Playback
    preferences: Preferences
    inquiries: Inquiries
    reading: ProofReading
    open_lesson: OpenLesson
    navigator: LessonNavigator
    own_code: OwnCode
    commands: Commands
    canvas: Canvas
    banners: Banners
    columns: Columns
    pages: QStackedWidget
    """What fills the window. The first page is the usual three columns."""
    above_left: QBoxLayout
    """Room at the head of the left column."""
    left: QStackedWidget
    """The left column above the legend. The first page holds the choices and parameters."""
    below_graph: QBoxLayout
    """Room in the centre column, between the graph and the timeline."""
    on_escape: list[Callable[[], bool]] = field(default_factory=list)
    """Each ends a mode of its own if that is on, and says whether it did. The last is asked first."""
    on_close: list[Callable[[], None]] = field(default_factory=list)

    @property
    def shown(self) -> Built:
        """For code that runs only once something is on screen."""
        assert self.session.shown
        return self.session.shown

    def open(self, activity: str, make: Make, document: bool = False) -> None:
        """Bring in another graph: see `Session.load`. A document takes the place of the lesson too."""
        self.session.load(activity, make, lesson_too=document)
