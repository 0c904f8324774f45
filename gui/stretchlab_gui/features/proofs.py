"""The written proof, in the left column while its argument plays."""

from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from stretchlab import catalogue
from stretchlab.proofs import Topic
from stretchlab.runs.lower_bounds import BETTER
from stretchlab_gui.panels.kit import Button, column, label, looking, row
from stretchlab_gui.panels.proof import TOPIC_NAMES, ProofView
from stretchlab_gui.workspace import Workspace

TIPS: dict[Topic, str] = {
    "close": "Why the answer is close (Q)",
    "small": "Why the structure is small (B)",
    "quick": "Why it is built quickly (K)",
}


def install(space: Workspace) -> None:
    tip = "Switch the left column between the written proof and the settings"
    space.commands.add("proof", "View", "Proof or settings", space.reading.toggle, "Y", tip)
    space.above_left.addWidget(_Tabs(space))


class _Tabs(QWidget):
    """They choose what the left column holds, while a proof is being read outside a lesson."""

    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self._page: _ProofPage | None = None
        reading = space.reading
        self._tabs: dict[Topic | None, Button] = {
            topic: Button(tip, partial(reading.turn_to, topic), text=TOPIC_NAMES[topic], look="tab")
            for topic, tip in TIPS.items()
        }
        tip = "The construction, the graph and the parameters (Y)"
        self._tabs[None] = Button(tip, reading.put_aside, text="Settings", look="tab")
        for topic, tab in self._tabs.items():
            tab.setObjectName(f"{topic or 'settings'}Tab")
            tab.setCheckable(True)
            tab.clicked.connect(self._refresh)  # It is checked only once its page is there.
        *proofs, settings = self._tabs.values()
        self.setLayout(row(settings, None, *proofs, spacing=0, margins=(8, 6, 8, 0)))
        self.hide()
        reading.changed.connect(self._refresh)
        space.navigator.changed.connect(self._refresh)

    def _refresh(self) -> None:
        space, reading = self._space, self._space.reading
        offered = reading.proof is not None and not space.navigator.following
        shown = offered and not reading.set_aside
        self.setVisible(offered)
        for topic, tab in self._tabs.items():
            tab.setChecked(topic == (reading.topic if shown else None))
        space.columns.widen_for_a_proof(offered)
        if shown:
            if not self._page:
                self._page = _ProofPage(space)
                space.left.addWidget(self._page)
            self._page.refresh()
            space.left.setCurrentWidget(self._page)
        elif self._page and space.left.currentWidget() is self._page:
            space.left.setCurrentIndex(0)


class _ProofPage(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self._title, self._view = (
            label(look="heading", wrap=True),
            ProofView(space.reading, space.preferences),
        )
        self._title.setMinimumWidth(40)
        self._view.setObjectName("proof")
        self._fold = Button(
            "Open every claim, or only the one in hand", self._unfold, text="All", look="link"
        )
        self._fold.setObjectName("wholeProof")
        copy = Button("Copy the whole proof as text", self._copy, text="Copy", look="link")
        copy.setObjectName("copyProof")
        top = row(self._title, self._fold, copy, spacing=0, margins=(6, 0, 8, 0))
        top.setStretch(0, 1)
        tip = "Return to the run and the step that you left by a link"
        self._back = Button(tip, space.reading.go_back, text="Back", look="link")
        self._back.setObjectName("proofBack")
        looking(self, "side").setLayout(
            column(top, row(self._back, None), self._view, spacing=0, margins=(8, 2, 0, 4))
        )

    def refresh(self) -> None:
        all_open = self._space.preferences["whole_proof"]
        title = BETTER if self._space.reading.topic == "better" else self._space.shown.run.construction.title
        self._title.setText(title.upper())
        self._fold.setText("Fold" if all_open else "Unfold")
        trail = self._space.reading.trail
        self._back.setVisible(bool(trail))
        if trail:
            other = catalogue.find(trail[-1].scene.construction)
            same = other is self._space.shown.run.construction
            self._back.setText(f"‹ Back to {'the graph before' if same else other.title}")
        self._view.open_all(all_open)

    def _unfold(self) -> None:
        self._space.preferences["whole_proof"] = not self._space.preferences["whole_proof"]
        self.refresh()

    def _copy(self) -> None:
        if proof := self._space.reading.proof:
            QGuiApplication.clipboard().setText(proof.as_text())
            self._space.session.remarked.emit("The proof is copied, as text.")
