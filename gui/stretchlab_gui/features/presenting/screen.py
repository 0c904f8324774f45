"""What the audience sees: the sentence, the graph and its legend, beside the lesson and the distance card."""

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QWidget

from stretchlab.runs.arguments import SMALL, Argument
from stretchlab.scene import Staging
from stretchlab_gui.features.lessons.slide import Slide
from stretchlab_gui.features.presenting.code import CodeBoard
from stretchlab_gui.model.verdict import verdict
from stretchlab_gui.panels.bill import BillPanel
from stretchlab_gui.panels.figures import Figures
from stretchlab_gui.panels.kit import Button, column, label, looking, row
from stretchlab_gui.panels.legend_strip import LegendStrip
from stretchlab_gui.panels.progress import Progress
from stretchlab_gui.panels.proof import ProofView
from stretchlab_gui.panels.sentence import Sentence
from stretchlab_gui.workspace import Workspace

SIDE_WIDTH = 410
SENTENCE_TYPE = 22
LESSON_TYPE = 23
FIGURE_TYPE = 42
SMALL_TYPE = 15
PROOF_SCALE = 1.4
BOARDS = ("", "code", "bill")


class Screen(QWidget):
    """It borrows the banners, the canvas and the `strip` below it. Sizes are multiplied by `scale`."""

    resized = Signal()

    def __init__(self, space: Workspace, strip: QWidget, scale: float, board: str | None) -> None:
        super().__init__()
        self.setObjectName("presenter")
        self._space, self.scale = space, scale
        self.board = board
        """One of `BOARDS`, once the lecturer has chosen. Until then the scene chooses."""
        self.setLayout(row(self._picture(strip), self._side(), spacing=0))
        space.navigator.changed.connect(self._refresh)
        space.playback.moved.connect(self._refresh)
        space.reading.changed.connect(self._refresh)
        space.preferences.changed.connect(self._refresh)
        self._refresh()

    def turn_board(self) -> None:
        self.board = BOARDS[(BOARDS.index(self._board_on_show()) + 1) % len(BOARDS)]
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.resized.emit()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 0)  # It is laid out afresh for a smaller window.

    def _board_on_show(self) -> str:
        navigator = self._space.navigator
        if self.board is not None:
            return self.board
        named = navigator.staging.panels if navigator.following else None
        return next((each for each in BOARDS if each in (named or ())), "")

    def _picture(self, strip: QWidget) -> QWidget:
        space, gap = self._space, round(24 * self.scale)
        sentence = Sentence(space.playback, space.preferences, SENTENCE_TYPE * self.scale)
        sentence.setObjectName("presenterSentence")
        sentence.refresh()
        above = column(space.banners, sentence, spacing=0, margins=(gap, gap // 2, gap, 0))
        self._sentence, self._legend = (
            sentence,
            LegendStrip(space, SMALL_TYPE * self.scale, "presenterLegend"),
        )
        below = row(self._legend, margins=(gap, 0, gap // 2, gap // 4))
        layout = column(above, space.canvas, strip, below, spacing=0)
        layout.setStretch(1, 1)
        picture = looking(QWidget(), "paper")
        picture.setLayout(layout)
        return picture

    def _side(self) -> QWidget:
        space, scale, gap = self._space, self.scale, round(20 * self.scale)
        width = round(SIDE_WIDTH * scale)
        self._heading, self._place = self._label(SMALL_TYPE, "quiet"), self._label(SMALL_TYPE, "quiet")
        self._place.setObjectName("presenterPlace")
        self._place.setWordWrap(False)
        self._place.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        leave = Button("Leave the presenter view (Esc)", space.commands["present"].trigger, icon="close")
        turn = Button.doing(space.commands["board"], "code-braces")
        turn.setObjectName("presenterBoard")
        top = row(self._heading, self._place, turn, leave)
        top.setStretch(0, 1)

        self._slide = Slide(space, LESSON_TYPE * scale, "presenter")
        self._title, self._idea = self._label(1.22 * LESSON_TYPE, bold=True), self._label(LESSON_TYPE - 2)
        self._proof = ProofView(space.reading, space.preferences, PROOF_SCALE * scale)
        self._proof.setObjectName("presenterProof")
        self._about = QWidget()
        about = column(self._title, self._idea, self._proof, None, spacing=gap // 2)
        about.setStretchFactor(self._proof, 100)
        self._about.setLayout(about)
        self._about.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

        self._progress = Progress(space.jobs)
        self._progress.setFixedWidth(width - 2 * gap)
        bill = BillPanel(space.playback, space.preferences, 1.4 * scale)
        bill.setObjectName("presenterBill")
        bill.line_chosen.connect(lambda line: space.inquiries.argue(Argument(SMALL), line))
        self._boards: dict[str, QWidget] = {
            "code": CodeBoard(space.playback, space.preferences, width - 2 * gap),
            "bill": bill,
        }
        self._distances = self._card(width - 4 * gap)
        boards = self._boards.values()
        layout = column(top, self._slide, self._about, *boards, self._distances, spacing=gap // 3)
        layout.setStretch(1, 1)
        layout.setStretch(2, 1)
        side = looking(QWidget(), "side")
        side.setFixedWidth(width)
        side.setLayout(column(layout, self._progress, spacing=0, margins=(gap, gap // 2, gap, 0)))
        return side

    def _card(self, width: int) -> QWidget:
        gap = round(14 * self.scale)
        self._figures = Figures(round(FIGURE_TYPE * self.scale), width // 3, "presenter")
        self._verdict = self._label(SMALL_TYPE + 1)
        self._verdict.setObjectName("presenterVerdict")
        card = looking(QFrame(), "card")
        card.setLayout(column(self._figures, self._verdict, margins=(gap, gap // 3, gap, gap // 2)))
        return card

    def _label(self, size: float, look: str = "", bold: bool = False) -> QLabel:
        made = label(look=look, wrap=True)
        made.setStyleSheet(f"font-size: {round(size * self.scale)}px; font-weight: {600 if bold else 400}")
        return made

    def _refresh(self) -> None:
        space, navigator, lesson = self._space, self._space.navigator, self._space.open_lesson.lesson
        timeline, snapshot = space.playback.timeline, space.playback.snapshot
        self._slide.setVisible(navigator.following)
        self._about.setVisible(not navigator.following)
        staging, chosen = navigator.staging if navigator.following else Staging(), self._board_on_show()
        self._sentence.setVisible(staging.shows("sentence"))
        self._legend.setVisible(staging.shows("legend"))
        self._distances.setVisible(staging.shows("card") and not space.playback.arguing)
        proving = bool(space.reading.proof) and not (space.reading.set_aside or chosen)
        self._idea.setVisible(not (chosen or proving))
        self._proof.setVisible(proving)
        self._proof.refresh()
        for name, board in self._boards.items():
            board.setVisible(name == chosen)
            board.setMaximumHeight(round((260 if navigator.following else 420) * self.scale))
        if not (timeline and snapshot):
            return
        if lesson and navigator.following:
            self._heading.setText(lesson.title[:80])
            self._place.setText(f"{navigator.index + 1} / {len(lesson.scenes)}")
        else:
            stops, position = timeline.stops(), space.playback.position
            self._heading.setText(next(phase.name for phase in timeline.phases if position <= phase.last))
            self._place.setText(f"Step {max((stops <= position).sum(), 1):,} of {len(stops):,}")
            construction = timeline.run.construction
            self._title.setText(construction.title)
            self._idea.setText(f"{construction.idea}\n\nPromise: {construction.promise}")

        self._figures.show_pair(snapshot.pair, space.preferences.theme)
        self._figures.setVisible(snapshot.pair is not None)
        if snapshot.pair:
            ends = " to ".join(space.shown.geometry.name(end) for end in timeline.ends)
            self._verdict.setText(
                f"{ends}: {verdict(timeline.run, snapshot)}".replace(" + ", "\u00a0+\u00a0")
            )
        elif len(timeline.ends) == 2:
            self._verdict.setText("The distances are hidden until you have answered.")
        else:
            self._verdict.setText(
                "Now click a second vertex." if timeline.ends else "Click two vertices for a distance."
            )
