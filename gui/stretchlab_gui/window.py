"""The one top-level window: three columns round a workspace."""

from collections.abc import Hashable

from PySide6.QtCore import QEvent, QPoint, QSize, Qt
from PySide6.QtGui import QCloseEvent, QIcon, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QComboBox,
    QLayout,
    QMainWindow,
    QScrollArea,
    QStackedWidget,
    QWidget,
)

from stretchlab.errors import ParameterError
from stretchlab_assets import FOLDER
from stretchlab_gui.canvas.canvas import Canvas
from stretchlab_gui.canvas.tool import AskTool
from stretchlab_gui.columns import RIGHT_PANELS, Columns
from stretchlab_gui.commands import Commands
from stretchlab_gui.drawing.theme import Theme
from stretchlab_gui.features import (
    arguments,
    authoring,
    editing,
    experiments,
    exporting,
    glossary,
    helping,
    lessons,
    lower_bounds,
    notices,
    opening,
    predicting,
    presenting,
    proofs,
    publishing,
    saving,
    stepping,
    viewing,
    worksheets,
)
from stretchlab_gui.model.inquiries import Inquiries
from stretchlab_gui.model.jobs import Jobs
from stretchlab_gui.model.lesson.navigator import LessonNavigator
from stretchlab_gui.model.lesson.open_lesson import OpenLesson
from stretchlab_gui.model.own_code import OwnCode
from stretchlab_gui.model.playback import Playback
from stretchlab_gui.model.preferences import Preferences
from stretchlab_gui.model.proof_reading import ProofReading
from stretchlab_gui.model.session import Session
from stretchlab_gui.panels import look
from stretchlab_gui.panels.banners import Banners
from stretchlab_gui.panels.card import Card
from stretchlab_gui.panels.choices import ConstructionPanel, GraphPanel
from stretchlab_gui.panels.form import ParameterForm
from stretchlab_gui.panels.kit import column, discard, label, looking, row
from stretchlab_gui.panels.legend import Legend
from stretchlab_gui.panels.legend_strip import LegendStrip
from stretchlab_gui.panels.progress import Progress
from stretchlab_gui.panels.pseudocode import Pseudocode
from stretchlab_gui.panels.scrolling import ScrollingColumn
from stretchlab_gui.panels.sentence import Sentence
from stretchlab_gui.panels.size import SizePanel
from stretchlab_gui.panels.stored import StoredPanel
from stretchlab_gui.panels.timeline_bar import TimelineBar
from stretchlab_gui.panels.transport import Transport
from stretchlab_gui.workspace import Workspace

FEATURES = (
    viewing,
    notices,
    stepping,
    arguments,
    proofs,
    lower_bounds,
    opening,
    saving,
    exporting,
    publishing,
    authoring,
    editing,
    lessons,
    predicting,
    experiments,
    presenting,
    worksheets,
    glossary,
    helping,
)
"""In the order of their commands within each menu."""
SMALLEST_SCREEN = QSize(1024, 600)
USUAL_SIZE = QSize(1440, 900)
ROOM_FOR_FRAME = QSize(8, 40)
"""The title bar and borders are added outside the window, and their size is unknown until it is shown."""


class Window(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("Stretchlab")
        self.setWindowIcon(QIcon(str(FOLDER / "icon.svg")))
        self.setMinimumSize(SMALLEST_SCREEN - ROOM_FOR_FRAME)
        self._may_close = False
        self._theme: Theme | None = None

        jobs, preferences = Jobs(self), Preferences(self)
        session = Session(jobs, self)
        session.built.connect(self._raise_curtain, Qt.ConnectionType.SingleShotConnection)
        playback, open_lesson = Playback(session, self), OpenLesson(self)
        inquiries = Inquiries(session, playback, preferences)
        self.space = space = Workspace(
            window=self,
            jobs=jobs,
            session=session,
            playback=playback,
            preferences=preferences,
            inquiries=inquiries,
            reading=ProofReading(session, playback, inquiries),
            open_lesson=open_lesson,
            navigator=LessonNavigator(open_lesson, session, playback, self),
            own_code=OwnCode(session, self),
            commands=Commands(self),
            canvas=Canvas(AskTool(playback, inquiries.refocus)),
            banners=Banners(),
            columns=Columns(self),
            pages=QStackedWidget(),
            above_left=column(),
            left=QStackedWidget(),
            below_graph=column(margins=(20, 0, 20, 0)),
        )
        usual, choices = QWidget(), looking(QScrollArea(widgetResizable=True), "side")
        space.pages.addWidget(usual)
        space.left.addWidget(choices)
        preferences.changed.connect(self._apply_theme)
        self._apply_theme()
        self.resize((self.screen().availableSize() - ROOM_FOR_FRAME).boundedTo(USUAL_SIZE))
        for feature in FEATURES:
            feature.install(space)
        space.commands.separate("File")
        space.commands.add("quit", "File", "Quit", self.close, "Ctrl+Q")

        left, centre, right = _left(space, choices), _centre(space), _right(space)
        usual.setLayout(row(left, centre, right, spacing=0))
        space.columns.set_sides(left, right)
        self.setCentralWidget(space.pages)
        self.menuBar().setNativeMenuBar(False)
        self._curtain = _curtain(space)
        space.pages.setCurrentIndex(space.pages.addWidget(self._curtain))
        space.pages.currentChanged.connect(self._keep_empty_columns_covered)
        for choice in self.findChildren(QComboBox):
            choice.activated.connect(self._back_to_the_graph)

    def seek(self, step: int) -> None:
        """Jump to a step with no transition.

        Args:
            step: A place in `run.steps`. Negative numbers count from the end of the build.

        Raises:
            ParameterError: There is no such step.
        """
        playback = self.space.playback
        assert playback.timeline
        if not -len(playback.timeline.run.steps) <= step < len(playback.timeline):
            raise ParameterError(
                f"There is no step {step}: the steps run from 0 to {len(playback.timeline) - 1}."
            )
        playback.set_playing(False)
        playback.seek(step if step >= 0 else len(playback.timeline.run.steps) + step)

    def point_of(self, label: Hashable) -> QPoint:
        """Find where a vertex is drawn.

        Args:
            label: The vertex's label, or its text.

        Returns:
            Its middle, in the window's coordinates.

        Raises:
            ParameterError: The graph has no such vertex.
        """
        canvas = self.space.canvas
        return canvas.mapTo(self, canvas.point_of(self.space.shown.run.graph.index.of(label)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.space.columns.fit()

    def closeEvent(self, event: QCloseEvent) -> None:
        def agree() -> None:
            self._may_close = True
            if not event_is_open:
                self.close()

        event_is_open = True
        if not self._may_close:
            self.space.session.guards.ask(agree, lesson_too=True)
        event_is_open = False
        event.setAccepted(self._may_close)
        if self._may_close:
            self.space.playback.set_playing(False)
            for tidy in self.space.on_close:
                tidy()
            self.space.jobs.shut_down()

    def event(self, event: QEvent) -> bool:
        # Space plays, unless the keyboard is on a control that needs it.
        asked = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and event.key()
        if asked == Qt.Key.Key_Space and isinstance(self.focusWidget(), QAbstractButton | QComboBox):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(
            self.focusWidget(), QAbstractSpinBox
        ):
            self._back_to_the_graph()
        super().keyPressEvent(event)

    def _keep_empty_columns_covered(self) -> None:
        if self.space.pages.currentIndex() == 0 and not self.space.session.shown:
            self.space.pages.setCurrentWidget(self._curtain)

    def _raise_curtain(self) -> None:
        if self.space.pages.currentWidget() is self._curtain:
            self.space.pages.setCurrentIndex(0)
        self.space.pages.removeWidget(self._curtain)
        discard(self._curtain)
        self._progress = Progress(self.space.jobs)
        self.menuBar().setCornerWidget(self._progress)
        self._progress.show()
        self._back_to_the_graph()

    def _back_to_the_graph(self) -> None:
        """So that the next key steps or plays."""
        self.space.canvas.setFocus()

    def _apply_theme(self) -> None:
        if (theme := self.space.preferences.theme) is not self._theme:
            self._theme = theme
            self.setPalette(look.palette_of(theme))
            self.setStyleSheet(look.style_sheet(theme, FOLDER.as_posix()))


def _curtain(space: Workspace) -> QWidget:
    """What the window shows until its first graph is ready."""
    icon = label()
    icon.setPixmap(space.window.windowIcon().pixmap(72))
    curtain = looking(QWidget(), "paper")
    progress = Progress(space.jobs, centred=True)
    curtain.setLayout(column(None, row(None, icon, None), row(None, progress, None), None, spacing=18))
    return curtain


def _left(space: Workspace, choices: QScrollArea) -> QWidget:
    panels = ConstructionPanel(space), GraphPanel(space), ParameterForm(space)
    inside = looking(QWidget(), "side")
    inside.setLayout(column(*panels, None, spacing=13, margins=(14, 8, 10, 4)))
    choices.setWidget(inside)
    choices.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    choices.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    legend = Legend(space.canvas, space.playback, space.preferences, space.reading)
    space.inquiries.tint_changed.connect(legend.update)
    side = looking(QWidget(), "side")
    legend_box = space.columns.optional(legend, "legend", in_lessons=False)
    legend_box.setContentsMargins(14, 0, 8, 10)
    if box_layout := legend_box.layout():  # So that the box shrinks with the legend.
        box_layout.setSizeConstraint(QLayout.SizeConstraint.SetMinAndMaxSize)
    layout = column(space.above_left, space.left, legend_box, spacing=2)
    layout.setStretch(1, 4)
    layout.setStretch(2, 1)
    side.setLayout(layout)
    return side


def _centre(space: Workspace) -> QWidget:
    playback, preferences = space.playback, space.preferences
    optional = space.columns.optional
    sentence = optional(Sentence(playback, preferences), "sentence")
    above = column(space.banners, sentence, spacing=0, margins=(20, 10, 16, 0))
    below = column(
        optional(LegendStrip(space, 12, "lessonLegend"), "legend", in_lessons=True),
        optional(TimelineBar(playback, preferences), "steps"),
        optional(Transport(playback, space.commands), "steps"),
        spacing=4,
        margins=(18, 2, 18, 8),
    )
    strip = QWidget()  # A widget, so that the presenter view can borrow it.
    strip.setLayout(space.below_graph)
    layout = column(above, space.canvas, strip, below, spacing=0)
    layout.setStretch(1, 1)
    centre = looking(QWidget(), "paper")
    centre.setLayout(layout)
    return centre


def _right(space: Workspace) -> QWidget:
    playback, preferences, card = space.playback, space.preferences, Card(space)
    space.commands.add("type_pair", "Run ▸ The pair", "Type the pair’s names", card.focus_names, "Ctrl+F")
    optional = space.columns.optional
    stored, size = optional(StoredPanel(space), "stored"), optional(SizePanel(space), "size", "bill")
    tables = column(stored, size, spacing=10, margins=(6, 0, 6, 0))
    tables.setStretch(0, 1)
    tables.addStretch(0)
    code = Pseudocode(playback, preferences)
    panels = optional(code, "code"), optional(card, "card"), tables
    layout = column(*panels, spacing=11, margins=(10, 14, 10, 12))
    layout.setStretch(2, 1)
    side = ScrollingColumn(layout)
    side.resized.connect(code.make_room)
    return optional(side, *RIGHT_PANELS)
