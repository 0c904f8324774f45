"""“Why no better?”, with the offer of a graph on which its argument works."""

from functools import partial

from PySide6.QtWidgets import QWidget

from stretchlab.runs.arguments import Argument
from stretchlab.runs.lower_bounds import BETTER, fitting_sample, promise_settings, promises_all_pairs
from stretchlab.samples import SAMPLES
from stretchlab.scene import Bookmark
from stretchlab_gui.features.arguments import leave_link
from stretchlab_gui.model.opening import sample_setup
from stretchlab_gui.panels.kit import Button, row
from stretchlab_gui.workspace import Workspace

FOR_ALL_PAIRS = "greedy"
"""It stands in for a construction whose promise is only for some pairs."""


def install(space: Workspace) -> None:
    tip = "See why no spanner or oracle with this promise can be much smaller"
    space.commands.add("why_better", "Run", BETTER, partial(_argue, space), "Shift+B", tip)
    space.below_graph.addWidget(space.columns.optional(_SampleStrip(space), "steps"))


def _argue(space: Workspace) -> None:
    """An example has too low a girth, and can give way. A graph of the user's choice stays."""
    shown = space.session.shown
    if shown and shown.setup.origin.is_example and not space.session.history.count():
        _load_sample(space)
    else:
        space.inquiries.argue(Argument(BETTER))


class _SampleStrip(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        tip = "Play the argument on a graph whose girth is high enough for this promise"
        self._load = Button(tip, partial(_load_sample, space), text="Load", look="link")
        self._load.setObjectName("fittingSample")
        self.setLayout(row(self._load, None, leave_link(space)))
        self.hide()
        space.playback.timeline_changed.connect(self._refresh)

    def _refresh(self) -> None:
        timeline, shown = self._space.playback.timeline, self._space.session.shown
        self.setVisible(bool(timeline and timeline.argument and timeline.argument.title == BETTER))
        if timeline and shown and not self.isHidden():
            name, size = fitting_sample(timeline.run)
            loaded = shown.setup.origin.sample == name and size in (None, shown.run.graph.n)
            self._load.setText(f"Load the sample “{SAMPLES[name].title}”")
            self._load.setVisible(not (loaded and promises_all_pairs(timeline.run)))


def _load_sample(space: Workspace) -> None:
    assert space.playback.timeline
    run = space.playback.timeline.run
    same = promises_all_pairs(run)
    setup = sample_setup(*fitting_sample(run), 1, run.construction.id if same else FOR_ALL_PAIRS)
    settings = promise_settings(run) if same else {}
    setup = setup.with_scene(settings=settings, step=Bookmark(BETTER, 0), diagram=True)
    space.session.load("Making the graph", lambda _: (setup, None))
